//! A drawing as plain data, and as an SVG file.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use crate::links::{Link, Run, RunStyle, Target};
use crate::svg::{as_xml_text, text_width};

/// The blank space around a drawing.
pub(super) const MARGIN: i32 = 20;

/// Boxes, lines and text, laid out in pixels for a monospaced font of 13 pixels.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Drawing {
    /// What it is, such as `Railroad Diagram: sum`.
    pub title: String,
    /// How much it shows, in a sentence.
    pub caption: String,
    /// The width of the whole, margins included.
    pub width: i32,
    /// Its height.
    pub height: i32,
    /// The lines, which lie under the boxes.
    pub wires: Vec<Wire>,
    /// The boxes, in reading order.
    pub nodes: Vec<Node>,
    /// The text outside the boxes.
    pub labels: Vec<Label>,
    /// The number of the state that it is drawn around.
    pub centre: Option<usize>,
}

/// A transition, or the track of a railroad diagram.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Wire {
    /// SVG path data for the line.
    pub path: String,
    /// SVG path data for its arrowheads, which are filled.
    pub arrows: String,
    /// The numbers of the states that it leads from and to.
    pub states: Option<(usize, usize)>,
    /// It is a shift that the parser never makes, because precedence or the like rules it out.
    pub is_dashed: bool,
}

/// A state, or a token of a railroad diagram.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Node {
    /// What it stands for.
    pub kind: NodeKind,
    /// Its left edge.
    pub x: i32,
    /// Its top edge.
    pub y: i32,
    /// Its width.
    pub width: i32,
    /// Its height.
    pub height: i32,
    /// What is written in it, placed from its top left corner.
    pub labels: Vec<Label>,
    /// All that it shows, in words.
    pub description: String,
    /// Its number, if it is a state.
    pub state: Option<usize>,
    /// Where it leads.
    pub target: Option<Target>,
    /// Its Auxiliary Windows menu.
    pub links: Vec<Link>,
}

/// What a [`Node`] stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum NodeKind {
    /// A state without a conflict.
    State,
    /// A state with one.
    Conflict,
    /// A terminal or a character set.
    Terminal,
    /// A token with productions.
    Nonterminal,
    /// What there was no room for.
    Omission,
}

/// One line of text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Label {
    /// Where it starts.
    pub x: i32,
    /// Its baseline.
    pub y: i32,
    /// Its text, in order.
    pub runs: Vec<Run>,
}

pub(super) fn run(text: impl Into<String>, style: RunStyle) -> Run {
    Run { text: text.into(), style, target: None }
}

pub(super) fn width_of(text: &str) -> i32 {
    text_width(text) as i32
}

/// At most `length` characters, of which the last may be an ellipsis.
pub(super) fn shortened(text: &str, length: usize) -> String {
    match text.chars().nth(length) {
        Some(_) => text.chars().take(length.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// An arrowhead with its tip at a point. `direction` is 1 for rightwards and -1 for leftwards.
pub(super) fn arrowhead(x: i32, y: i32, direction: i32) -> String {
    format!("M{x} {y}l{} -4v8z", -9 * direction)
}

impl Node {
    /// The radius of its corners.
    pub fn radius(&self) -> i32 {
        match self.kind {
            NodeKind::Terminal => self.height / 2,
            NodeKind::Nonterminal | NodeKind::Omission => 2,
            NodeKind::State | NodeKind::Conflict => 6,
        }
    }
}

impl Drawing {
    /// A file that stands alone, dark on white.
    pub fn to_svg(&self) -> String {
        let Self { width, height, .. } = self;
        let mut svg = crate::svg::opening(&self.title, *width as u32, *height as u32, "start");
        for Wire { path, arrows, is_dashed, .. } in &self.wires {
            let dashes = if *is_dashed { r#" stroke-dasharray="5 4""# } else { "" };
            let _ = writeln!(
                svg,
                r##"<path d="{}" fill="none" stroke="#667" stroke-width="1.3"{dashes}/><path d="{}" fill="#667"/>"##,
                as_xml_text(path),
                as_xml_text(arrows)
            );
        }
        for node @ Node { x, y, width, height, .. } in &self.nodes {
            let paint = match node.kind {
                NodeKind::State => r##"fill="#f5f6f8" stroke="#667""##,
                NodeKind::Conflict => r##"fill="#fdf4dc" stroke="#8a5a00" stroke-width="3""##,
                NodeKind::Terminal => r##"fill="#e6f4ea" stroke="#667""##,
                NodeKind::Nonterminal => r##"fill="#e9edfd" stroke="#667""##,
                NodeKind::Omission => r##"fill="#fff" stroke="#667" stroke-dasharray="3 3""##,
            };
            let _ = writeln!(
                svg,
                r#"<g transform="translate({x} {y})"><rect width="{width}" height="{height}" rx="{}" {paint}/>"#,
                node.radius()
            );
            svg.extend(node.labels.iter().map(Label::to_svg));
            svg += "</g>\n";
        }
        svg.extend(self.labels.iter().map(Label::to_svg));
        svg + "</svg>\n"
    }
}

impl Label {
    fn to_svg(&self) -> String {
        let spans = self.runs.iter().map(|run| {
            let paint = match run.style {
                RunStyle::Plain => "",
                RunStyle::Faint => r##" fill="#5c6575""##,
                RunStyle::Marked => r##" fill="#2f49b8" font-weight="bold""##,
                RunStyle::Strong => r#" font-weight="bold""#,
                RunStyle::Warning | RunStyle::Error => r##" fill="#8a5a00" font-weight="bold""##,
            };
            format!("<tspan{paint}>{}</tspan>", as_xml_text(&run.text))
        });
        format!("<text x=\"{}\" y=\"{}\">{}</text>\n", self.x, self.y, spans.collect::<String>())
    }
}
