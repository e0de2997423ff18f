//! Lays out railroad diagrams.

use std::fmt::Write;

use super::scene::{Drawing, Label, MARGIN, Node, NodeKind, Wire};
use super::scene::{arrowhead, run, shortened, width_of};
use super::track::{Track, Tracks};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, TokenId};
use crate::links::{DrawingKey, Run, RunStyle, TableError, Target};
use crate::tables::Linker;

/// The radius of a bend.
const BEND: i32 = 10;
const HALF_BOX: i32 = 13;
const BOX_PADDING: i32 = 11;
/// The track on each side of a box.
const LEAD: i32 = 9;
const ROW_GAP: i32 = 9;
const LONGEST_NAME: usize = 40;
const ALTERNATION_NOTE: &str = "no choice twice in a row";
const NOTE_HEIGHT: i32 = 18;

/// The names of the tokens that have productions, with the goal first.
pub fn nonterminals(analysis: &Analysis) -> Vec<String> {
    let Some((grammar, _)) = analysis.parts() else { return Vec::new() };
    let tracks = Tracks::new(grammar);
    named(grammar, &tracks).into_iter().map(|token| tracks.name(token).to_owned()).collect()
}

fn named(grammar: &Grammar, tracks: &Tracks) -> Vec<TokenId> {
    let mut tokens: Vec<_> = grammar.tokens.ids().filter(|&token| tracks.is_named(token)).collect();
    tokens.sort_by_key(|&token| (token != grammar.goal, grammar.tokens[token].span.start));
    tokens
}

/// The railroad diagram of a token, given by its name or number. For an empty `subject`, the
/// diagrams of as many of the [`nonterminals`] as there is room for.
pub fn railroad(analysis: &Analysis, subject: &str) -> Result<Drawing, TableError> {
    let (grammar, _) = analysis.parts().ok_or(TableError::GrammarHasErrors)?;
    let (tracks, linker) = (Tracks::new(grammar), Linker::default());
    let (tokens, title) = match subject {
        "" => (named(grammar, &tracks), "Railroad Diagrams".to_owned()),
        _ => {
            let token = grammar.bare(linker.token(analysis, subject)?);
            (vec![token], format!("Railroad Diagram: {}", tracks.name(token)))
        }
    };
    let drawing = Drawing { title, height: MARGIN, ..Drawing::default() };
    let (path, arrows) = Default::default();
    let mut pen = Pen { analysis, linker, tracks, drawing, path, arrows };
    let mut drawn = 0;
    while drawn < tokens.len() && !pen.tracks.is_full() {
        pen.diagram(tokens[drawn]);
        drawn += 1;
    }
    let Pen { mut drawing, path, arrows, .. } = pen;
    drawing.caption = match drawn < tokens.len() {
        true => format!("The first {drawn} of {} tokens.", tokens.len()),
        false => "Follow the track from left to right.".to_owned(),
    };
    drawing.wires.push(Wire { path, arrows, states: None, is_dashed: false });
    Ok(drawing)
}

/// How far a track reaches from its start: rightwards, upwards and downwards.
#[derive(Clone, Copy, Default)]
struct Extent {
    width: i32,
    up: i32,
    down: i32,
}

/// Tracks that run one under another.
struct Stacked {
    whole: Extent,
    /// How far each runs below the first.
    drops: Vec<i32>,
}

/// How far below one track the next must run.
fn drop_between(upper: Extent, lower: Extent) -> i32 {
    (upper.down + ROW_GAP + lower.up).max(2 * BEND)
}

struct Pen<'a> {
    analysis: &'a Analysis,
    linker: Linker,
    tracks: Tracks<'a>,
    drawing: Drawing,
    path: String,
    arrows: String,
}

impl Pen<'_> {
    fn diagram(&mut self, token: TokenId) {
        let (track, name) = (self.tracks.of(token), self.text(&Track::Token(token)));
        let (extent, top) = (self.extent(&track), self.drawing.height);
        let y = top + 26 + extent.up.max(BEND);
        let (start, end) = (MARGIN + 2 * BEND, MARGIN + 2 * BEND + extent.width);
        let _ = write!(self.path, "M{MARGIN} {}v14m4 0v-14m0 7H{start}", y - 7);
        let _ = write!(self.path, "M{end} {y}h{}m0 -7v14m4 0v-14", 2 * BEND);
        self.arrows += &arrowhead(end + 2 * BEND, y, 1);
        self.draw(&track, start, y);
        let right = (end + 2 * BEND + 4).max(MARGIN + width_of(&name));
        self.drawing.width = self.drawing.width.max(right + MARGIN);
        self.drawing.height = y + extent.down.max(BEND) + MARGIN + 4;
        let heading = Run { target: self.target(token), ..run(name, RunStyle::Strong) };
        self.drawing.labels.push(Label { x: MARGIN, y: top + 13, runs: vec![heading] });
    }

    fn target(&self, token: TokenId) -> Option<Target> {
        let subject = || self.linker.token_subject(self.analysis, token, self.tracks.name(token));
        self.tracks.is_named(token).then(|| Target::Drawing(DrawingKey::Railroad(subject())))
    }

    fn text(&self, track: &Track) -> String {
        match *track {
            Track::Token(token) => shortened(self.tracks.name(token), LONGEST_NAME),
            _ => "… more".to_owned(),
        }
    }

    fn extent(&self, track: &Track) -> Extent {
        match track {
            Track::Token(_) | Track::Omission => {
                let width = width_of(&self.text(track)) + 2 * (BOX_PADDING + LEAD);
                Extent { width, up: HALF_BOX, down: HALF_BOX }
            }
            Track::Sequence(parts) => {
                (parts.iter().map(|part| self.extent(part))).fold(Extent::default(), |all, next| {
                    Extent {
                        width: all.width + next.width,
                        up: all.up.max(next.up),
                        down: all.down.max(next.down),
                    }
                })
            }
            Track::Choice(rows) => self.stack(rows, 2 * BEND).whole,
            Track::Loop(ways) => self.stack(&ways[..], BEND + 4).whole,
            Track::Alternation(body) => {
                let extent = self.extent(&looped(body));
                let width = extent.width.max(width_of(ALTERNATION_NOTE));
                Extent { width, down: extent.down + NOTE_HEIGHT, ..extent }
            }
        }
    }

    /// Tracks one under another with `side` to spare on each side.
    fn stack(&self, rows: &[Track], side: i32) -> Stacked {
        let (mut whole, mut drops, mut last) = (Extent::default(), Vec::new(), None);
        for extent in rows.iter().map(|row| self.extent(row)) {
            let drop = last.map_or(0, |(drop, above)| drop + drop_between(above, extent));
            whole = Extent {
                width: whole.width.max(extent.width + 2 * side),
                up: if last.is_none() { extent.up } else { whole.up },
                down: drop + extent.down,
            };
            drops.push(drop);
            last = Some((drop, extent));
        }
        Stacked { whole, drops }
    }

    /// Draws from a point on the track, and returns where the track has got to.
    fn draw(&mut self, track: &Track, x: i32, y: i32) -> i32 {
        let end = x + self.extent(track).width;
        match track {
            Track::Token(_) | Track::Omission => self.station(track, (x, end), y),
            Track::Sequence(parts) => _ = parts.iter().fold(x, |x, part| self.draw(part, x, y)),
            Track::Choice(rows) => {
                let (inner, outer) = (x + 2 * BEND, end - 2 * BEND);
                for (row, drop) in rows.iter().zip(self.stack(rows, 0).drops) {
                    let (b, fall) = (BEND, drop - 2 * BEND);
                    let _ = match drop {
                        0 => write!(self.path, "M{x} {y}H{inner}M{outer} {y}H{end}"),
                        _ => write!(
                            self.path,
                            "M{x} {y}q{b} 0 {b} {b}v{fall}q0 {b} {b} {b}\
                             M{end} {y}q-{b} 0 -{b} {b}v{fall}q0 {b} -{b} {b}"
                        ),
                    };
                    self.stretch(row, (inner, outer), y + drop, 0);
                }
            }
            Track::Loop(ways) => {
                let drop = self.stack(&ways[..], 0).drops[1];
                let (b, fall, inner, outer) = (BEND, drop - 2 * BEND, x + BEND + 4, end - BEND - 4);
                let _ = write!(
                    self.path,
                    "M{x} {y}H{inner}q-{b} 0 -{b} {b}v{fall}q0 {b} {b} {b}\
                     M{end} {y}H{outer}q{b} 0 {b} {b}v{fall}q0 {b} -{b} {b}"
                );
                self.arrows += &arrowhead(outer - 8, y + drop, -1);
                self.stretch(&ways[0], (inner, outer), y, 1);
                self.stretch(&ways[1], (inner, outer), y + drop, 1);
            }
            Track::Alternation(body) => {
                self.stretch(&looped(body), (x, end), y, 1);
                let (x, y) =
                    ((x + end - width_of(ALTERNATION_NOTE)) / 2, y + self.extent(track).down - 2);
                self.drawing.labels.push(Label {
                    x,
                    y,
                    runs: vec![run(ALTERNATION_NOTE, RunStyle::Faint)],
                });
            }
        }
        end
    }

    /// Draws a track between two points, with none (0) or half (1) of the spare length before it.
    fn stretch(&mut self, track: &Track, (left, right): (i32, i32), y: i32, halves: i32) {
        let start = left + (right - left - self.extent(track).width) * halves / 2;
        let end = self.draw(track, start, y);
        let _ = write!(self.path, "M{left} {y}H{start}M{end} {y}H{right}");
    }

    fn station(&mut self, track: &Track, (left, right): (i32, i32), y: i32) {
        let _ = write!(self.path, "M{left} {y}H{right}");
        let token = if let Track::Token(token) = *track { Some(token) } else { None };
        let runs = vec![run(self.text(track), RunStyle::Plain)];
        self.drawing.nodes.push(Node {
            kind: match token {
                Some(token) if self.tracks.is_named(token) => NodeKind::Nonterminal,
                Some(_) => NodeKind::Terminal,
                None => NodeKind::Omission,
            },
            x: left + LEAD,
            y: y - HALF_BOX,
            width: right - left - 2 * LEAD,
            height: 2 * HALF_BOX,
            labels: vec![Label { x: BOX_PADDING, y: HALF_BOX + 4, runs }],
            description: token
                .map_or("More, for which there is no room", |it| self.tracks.name(it))
                .into(),
            state: None,
            target: token.and_then(|token| self.target(token)),
            links: token
                .map(|token| self.linker.token_links(self.analysis, token))
                .unwrap_or_default(),
        });
    }
}

fn looped(body: &Track) -> Track {
    Track::Loop(Box::new([body.clone(), Track::Sequence(Vec::new())]))
}
