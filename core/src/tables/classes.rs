//! Grammar Classes: the same grammar under each method, and why a method fails it.

use super::line::{Line, Piece, plain, styled};
use super::names::Context;
use super::sheet::{Sheet, column};
use super::{ColumnStyle, RunStyle};
use crate::classes::Verdict;
use crate::lr::Method;

pub(super) fn all(context: &Context) -> Sheet {
    use ColumnStyle::{Code, Number, Prose};
    let columns = [
        ("Class", Code),
        ("Member", Code),
        ("States", Number),
        ("Shift-reduce", Number),
        ("Reduce-reduce", Number),
        ("Resolved", Number),
        ("Reason", Prose),
    ];
    let columns = columns.map(|(title, style)| column(title, style)).into();
    let in_use = context.analysis.method();
    Sheet::listing(columns, 0..Method::ALL.len(), move |context, index| {
        let class = &context.analysis.classes()[index];
        let style = if class.method == in_use { RunStyle::Strong } else { RunStyle::Plain };
        let mut line = Line::default().cell([styled(class.method.to_string(), style)]).cell([
            match class.verdict {
                Verdict::Yes => styled("yes", RunStyle::Strong),
                Verdict::AsDeclared => plain("as declared"),
                Verdict::No => styled("no", RunStyle::Warning),
                Verdict::Unknown => styled("unknown", RunStyle::Faint),
            },
        ]);
        let counts =
            class.counts.map(|it| [it.states, it.shift_reduce, it.reduce_reduce, it.resolved]);
        for nth in 0..4 {
            line = line.cell(counts.map(|counts| Piece::Number(counts[nth] as i64)));
        }
        let span = class.rule.map(|rule| context.grammar().rules[rule].span);
        line.cell([plain(class.reason.clone())]).at(span.unwrap_or_default())
    })
    .caption(format!("The grammar under each method. The other tables now show {in_use}."))
}
