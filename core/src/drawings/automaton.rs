//! The automaton as a drawing, and as a file for Graphviz.

use std::fmt::Write;

use super::graph::{AutomatonOptions, Graph, Move};
use super::layout::{Block, Frame, Layout, Route};
use super::scene::{Drawing, Label, Node, NodeKind, Wire, run, shortened, width_of};
use crate::analysis::Analysis;
use crate::index::Id;
use crate::links::{DrawingKey, Run, RunStyle, TableError, TableKey, TableKind, Target};
use crate::lr::{Item, Method, StateId};
use crate::tables::Linker;

const LINE_HEIGHT: i32 = 18;
const PADDING: i32 = 9;
const LONGEST_LINE: usize = 46;
const LONGEST_LABEL: usize = 18;
const MOST_RULES: usize = 8;
/// Of the transitions that are not drawn, the centre lists this many.
const MOST_LISTED: usize = 8;

/// A transition that is drawn, between two boxes that go by their indexes.
struct Edge {
    from: usize,
    to: usize,
    /// The state of the box that it leaves.
    state: StateId,
    step: Move,
}

/// Draws a small automaton whole, and a large one around a state.
///
/// `path` is the way to that state, by number: a trace's stack, say, or just the state. The centre
/// is the last of them that is not hidden. With no path it is the start.
pub fn automaton(
    analysis: &Analysis,
    path: &[usize],
    options: AutomatonOptions,
) -> Result<Drawing, TableError> {
    let (grammar, tables) = analysis.parts().ok_or(TableError::GrammarHasErrors)?;
    let total = tables.rows.len();
    if let Some(number) = path.iter().find(|&&number| number >= total) {
        return Err(TableError::NoSuchSubject(format!("the grammar has no state {number}")));
    }
    let graph = Graph::new(grammar, tables, options, analysis.method() == Method::Lr1);
    let mut way = path.iter().rev().map(|&it| StateId::new(it)).filter(|&it| graph.is_shown(it));
    let centre = match way.next() {
        Some(state) => state,
        None if path.is_empty() => StateId::START,
        None => {
            return automaton(
                analysis,
                path,
                AutomatonOptions { hide_disregard: false, ..options },
            );
        }
    };
    let (selection, mut caption) = match graph.whole() {
        Some(whole) if whole.len() == total => (whole, format!("All {total} states")),
        Some(whole) => (whole.clone(), format!("{} of {total} states", whole.len())),
        None => {
            let part = graph.around(centre, way.next());
            (part.clone(), format!("{} of {total} states, around {centre}", part.len()))
        }
    };
    let hidden = total - graph.states().count();
    caption +=
        &if hidden > 0 { format!("; {hidden} only skip disregarded text.") } else { ".".into() };

    let is_part = selection.len() < total - hidden;
    let (mut edges, mut boxes) = (Vec::new(), Vec::new());
    // The labels of what arrives at each state from the left, and from the right.
    let mut arrivals = vec![[Vec::new(), Vec::new()]; selection.len()];
    for (from, (&state, &column)) in selection.iter().enumerate() {
        let mut undrawn = Vec::new();
        for step in graph.moves(state) {
            match selection.get_full(&step.to).filter(|found| *found.2 <= column + 1) {
                Some((to, _, &next)) => {
                    let labels = &mut arrivals[to][usize::from(next <= column)];
                    if !labels.contains(&step.label) {
                        labels.push(step.label.clone());
                    }
                    edges.push(Edge { from, to, state, step });
                }
                None => undrawn.push(step),
            }
        }
        let mut lines = contents(&graph, state);
        lines.extend(exits(state, &undrawn, state == centre));
        if is_part && state == centre {
            let before = graph.predecessors(state);
            let count = before.iter().filter(|&from| !selection.contains_key(from)).count();
            lines.extend(more(count, "previous state", TableKind::PreviousStates, state));
        }
        boxes.push(lines);
    }
    let arrivals: Vec<_> = (arrivals.into_iter())
        .map(|sides| sides.map(|labels| shortened(&labels.join(" | "), LONGEST_LABEL)))
        .collect();
    let blocks: Vec<_> = (selection.values().zip(&boxes).zip(&arrivals))
        .map(|((&column, lines), labels)| Block {
            column,
            width: lines.iter().map(|line| width_of(&text_of(line))).max().unwrap_or(0)
                + 2 * PADDING,
            height: lines.len() as i32 * LINE_HEIGHT + 14,
            label_widths: labels.each_ref().map(|label| width_of(label)),
        })
        .collect();
    let layout =
        Layout::new(&blocks, &edges.iter().map(|edge| (edge.from, edge.to)).collect::<Vec<_>>());

    let (width, height) = layout.size();
    let (title, centre) = ("Automaton".to_owned(), Some(centre.index()));
    let mut drawing = Drawing { title, caption, width, height, centre, ..Drawing::default() };
    for &Edge { from, to, state, ref step } in &edges {
        let Route { line: path, arrowhead: arrows } = layout.route(from, to);
        let states = Some((state.index(), step.to.index()));
        drawing.wires.push(Wire { path, arrows, states, is_dashed: !step.is_taken });
    }
    let linker = Linker::default();
    for (index, (&state, lines)) in selection.keys().zip(boxes).enumerate() {
        for (side, text) in arrivals[index].iter().enumerate().filter(|it| !it.1.is_empty()) {
            let (x, y) = layout.label_origin(index, side, width_of(text));
            drawing.labels.push(Label { x, y, runs: vec![run(text, RunStyle::Plain)] });
        }
        let drawn = edges.iter().filter(|edge| edge.state == state);
        let moves = drawn.map(|Edge { step, .. }| format!("on {} to {}", step.label, step.to));
        let sentences: Vec<_> = lines.iter().map(|line| text_of(line)).chain(moves).collect();
        let labels = (1..).zip(lines).map(|(row, runs)| Label {
            x: PADDING,
            y: row * LINE_HEIGHT + 2,
            runs,
        });
        let Frame { left: x, top: y, width } = layout.frame(index);
        let has_conflict = !graph.conflict_tokens(state).is_empty();
        drawing.nodes.push(Node {
            kind: if has_conflict { NodeKind::Conflict } else { NodeKind::State },
            x,
            y,
            width,
            height: blocks[index].height,
            labels: labels.collect(),
            description: sentences.join("\n"),
            state: Some(state.index()),
            target: Some(Target::Drawing(DrawingKey::Automaton(state.index()))),
            links: linker.links(analysis, state, None),
        });
    }
    Ok(drawing)
}

fn text_of(line: &[Run]) -> String {
    line.iter().map(|run| run.text.as_str()).collect()
}

fn table(kind: TableKind, state: StateId) -> Option<Target> {
    Some(Target::Table(TableKey { kind, subject: state.to_string() }))
}

/// A line that says how many of something are left out, and leads to the table of them all.
fn more(count: usize, noun: &str, kind: TableKind, state: StateId) -> Option<Vec<Run>> {
    let text = format!("+ {count} {noun}{}", if count == 1 { "" } else { "s" });
    (count > 0).then(|| vec![Run { target: table(kind, state), ..run(text, RunStyle::Faint) }])
}

/// What follows a state's name: its part in the automaton, and its conflicts.
struct Remarks {
    role: &'static str,
    conflict: Option<String>,
}

fn remarks(graph: &Graph, state: StateId) -> Remarks {
    let role = if graph.accepts(state) { " accept" } else { "" };
    let tokens = graph.conflict_tokens(state);
    let conflict = (!tokens.is_empty()).then(|| format!("conflict on {}", graph.list(tokens)));
    Remarks { role: if state == StateId::START { " start" } else { role }, conflict }
}

fn contents(graph: &Graph, state: StateId) -> Vec<Vec<Run>> {
    let Remarks { role, conflict } = remarks(graph, state);
    let name = run(state.to_string(), RunStyle::Strong);
    let name = Run { target: table(TableKind::StateDefinition, state), ..name };
    let mut lines = vec![vec![name, run(role, RunStyle::Faint)]];
    lines.extend(conflict.map(|text| {
        let warning = run(shortened(&format!("▲ {text}"), LONGEST_LINE), RunStyle::Warning);
        vec![Run { target: Some(Target::Table(TableKind::Conflicts.into())), ..warning }]
    }));
    let (items, kernel) = (graph.items(state), &graph.tables.automaton.states[state].kernel);
    for &item in items.iter().take(MOST_RULES) {
        let style = if kernel.contains(&item) { RunStyle::Plain } else { RunStyle::Faint };
        lines.push(marked_rule(graph, item, style));
        let lookaheads = graph.lookaheads(state, item);
        lines.extend(
            lookaheads.map(|text| vec![run(shortened(&text, LONGEST_LINE), RunStyle::Faint)]),
        );
    }
    let left_out = items.len().saturating_sub(MOST_RULES);
    lines.extend(more(left_out, "rule", TableKind::StateExpansion, state));
    lines
}

/// A long rule keeps its left side and what is nearest to its mark.
fn marked_rule(graph: &Graph, item: Item, style: RunStyle) -> Vec<Run> {
    let rule = &graph.grammar.rules[item.rule];
    let (seen, rest) = rule.right.split_at(item.dot as usize);
    let left = shortened(&graph.list(rule.left.iter().copied()), LONGEST_LINE / 2) + " -> ";
    let (mut seen, rest) = (graph.list(seen.iter().copied()), graph.list(rest.iter().copied()));
    let room = LONGEST_LINE - left.chars().count();
    let kept = (room / 2).max(room.saturating_sub(rest.chars().count()));
    let reversed = |text: &str| text.chars().rev().collect::<String>();
    seen = reversed(&shortened(&reversed(&seen), kept));
    let rest = shortened(&rest, room - seen.chars().count());
    let [before, after] = [&seen, &rest].map(|text| if text.is_empty() { "" } else { " " });
    vec![
        run(left + &seen + before, style),
        run("•", RunStyle::Marked),
        run(after.to_owned() + &rest, style),
    ]
}

/// The transitions that are not drawn. The centre lists some, so that one can walk on by them.
fn exits(state: StateId, undrawn: &[Move], is_centre: bool) -> Vec<Vec<Run>> {
    let listed = if is_centre { undrawn.len().min(MOST_LISTED) } else { 0 };
    let lines = undrawn[..listed].iter().map(|step| {
        let target = Some(Target::Drawing(DrawingKey::Automaton(step.to.index())));
        let text = format!("on {} to {}", shortened(&step.label, LONGEST_LABEL), step.to);
        vec![Run { target, ..run(text, RunStyle::Faint) }]
    });
    lines
        .chain(more(undrawn.len() - listed, "transition", TableKind::StateActions, state))
        .collect()
}

/// The whole automaton in Graphviz's language, however large, with nothing cut short.
pub fn automaton_dot(analysis: &Analysis, options: AutomatonOptions) -> Result<String, TableError> {
    let (grammar, tables) = analysis.parts().ok_or(TableError::GrammarHasErrors)?;
    let graph = Graph::new(grammar, tables, options, analysis.method() == Method::Lr1);
    let mut dot = "digraph automaton {\n  rankdir=LR\n  node [shape=box, style=rounded, \
                   fontname=monospace]\n  edge [fontname=monospace]\n"
        .to_owned();
    for state in graph.states() {
        let Remarks { role, conflict } = remarks(&graph, state);
        let border = if conflict.is_some() { ", peripheries=2, color=\"#8a5a00\"" } else { "" };
        let rules = (graph.items(state).into_iter()).flat_map(|item| {
            let text = grammar.rule_text(item.rule, Some(item.dot as usize));
            [text].into_iter().chain(graph.lookaheads(state, item))
        });
        let lines = [format!("{state}{role}")].into_iter().chain(conflict).chain(rules);
        let label: String = lines.map(|line| as_dot_text(&line) + "\\l").collect();
        let _ = writeln!(dot, "  {state} [label=\"{label}\"{border}]");
        for Move { to, label, is_taken } in graph.moves(state) {
            let style = if is_taken { "" } else { ", style=dashed" };
            let _ = writeln!(dot, "  {state} -> {to} [label=\"{}\"{style}]", as_dot_text(&label));
        }
    }
    Ok(dot + "}\n")
}

/// Graphviz reads both backslash escapes and HTML entities in a quoted label.
fn as_dot_text(text: &str) -> String {
    (text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
        .replace(char::is_control, "\u{fffd}")
}
