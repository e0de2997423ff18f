//! Asks for a little of everything that the workbench can show. All that is checked is that it comes.

use std::collections::HashSet;
use std::sync::Arc;

use arsmagna_core::Analysis;
use arsmagna_core::assist::Document;
use arsmagna_core::drawings::{self, AutomatonOptions};
use arsmagna_core::explain::Explainer;
use arsmagna_core::tables::{DrawingKey, Table, TableKind, TableQuery, Target, TraceKey};
use arsmagna_core::trace::{Folding, Motion, Stride, Trace};

pub fn editor(document: &Document) {
    let length = document.source().text().len() as u32;
    document.outline();
    for offset in [0, length / 3, length / 2, length] {
        document.completions(offset);
        document.describe(offset);
        document.rename(offset, "new name").ok();
    }
}

/// Opens each table, and follows one link of each kind to wherever it leads.
pub fn windows(analysis: &Arc<Analysis>) {
    let whole = TableKind::ALL.iter().filter_map(|kind| kind.name().parse().ok());
    let mut pending: Vec<Target> = whole.map(Target::Table).collect();
    pending.extend([Target::Trace(TraceKey::Start), Target::Drawing(DrawingKey::Automaton(0))]);
    let mut seen = HashSet::new();
    while let Some(target) = pending.pop() {
        if seen.insert(kind_of(&target)) {
            pending.extend(visit(analysis, target));
        }
    }
}

fn kind_of(target: &Target) -> String {
    match target {
        Target::Table(key) => key.kind.name().to_owned(),
        other => format!("{other:?}").split('(').take(2).collect(),
    }
}

fn visit(analysis: &Arc<Analysis>, target: Target) -> Vec<Target> {
    match target {
        Target::Table(key) => {
            return Table::open(analysis, &TableQuery::new(key)).iter().flat_map(table).collect();
        }
        Target::Trace(key) => Trace::of_grammar(analysis, &key).into_iter().for_each(trace),
        Target::Explanation(key) => {
            let explainer = Explainer::new(analysis).unwrap();
            explainer.explain(key);
            explainer.remedies(key);
        }
        Target::Drawing(DrawingKey::Automaton(state)) => {
            let drawing = drawings::automaton(analysis, &[state], AutomatonOptions::default());
            drop(drawing.map(|drawing| drawing.to_svg()));
        }
        Target::Drawing(DrawingKey::Railroad(token)) => {
            drop(drawings::railroad(analysis, &token).map(|drawing| drawing.to_svg()));
        }
        Target::Drawing(DrawingKey::Examples(token)) => {
            drop(drawings::examples(analysis, &token, 1));
        }
        other => panic!("the tour must learn to visit {other:?}"),
    }
    Vec::new()
}

/// Reads both ends of a table, and returns where their rows lead.
pub fn table(table: &Table) -> Vec<Target> {
    let count = table.heading().row_count;
    let ends = [0..3, count.saturating_sub(3)..count];
    let rows = ends.into_iter().flat_map(|rows| table.rows(rows, 0..16));
    rows.flat_map(|row| row.links).map(|link| link.target).collect()
}

pub fn trace(mut trace: Trace) {
    let middle = Motion::ToStep(trace.moment().last_step / 2);
    let (forward, back) = (Motion::Forward(Stride::Token), Motion::Back(Stride::Shift));
    for motion in [forward, middle, back, Motion::ParseFile] {
        trace.go(&motion).ok();
        let depth = trace.moment().depth;
        let top = depth.saturating_sub(8)..depth + 1;
        trace.stack(top.clone());
        trace.rule_stack(top);
        trace.allowable_input();
        trace.path_to(0, Folding::Folded);
        trace.picture(None, Folding::Folded).to_svg();
    }
    trace.auxiliary().moment();
}
