//! The tables that exist even when the grammar has errors.

use super::line::{Line, Piece, Site, faint, plain, styled};
use super::names::Context;
use super::sheet::{Sheet, code_columns, column};
use super::{ColumnStyle, RunStyle};
use crate::config::{Parameter, Value};
use crate::diagnostics::Severity;

pub(super) fn warnings(context: &Context) -> Sheet {
    use ColumnStyle::{Code, Number, Prose};
    let columns =
        [("Kind", Code), ("Line", Number), ("Column", Number), ("Message", Prose), ("Code", Code)];
    let columns = columns.map(|(title, style)| column(title, style)).into();
    Sheet::listing(columns, 0..context.analysis.diagnostics().len(), |context, index| {
        let found = &context.analysis.diagnostics()[index];
        let mut files = context.analysis.configuration_files().iter();
        let file = files.position(|file| file.name() == found.file);
        let origin = file.map(|_| plain(format!("{}: ", found.file)));
        let line = Line::default()
            .cell([match found.severity {
                Severity::Error => styled("Error", RunStyle::Error),
                Severity::Warning => styled("Warning", RunStyle::Warning),
            }])
            .cell([Piece::Number(found.line.into())])
            .cell([Piece::Number(found.column.into())])
            .cell(origin.into_iter().chain([plain(found.message.replace('\n', " "))]))
            .cell([faint(found.code.name())]);
        Line { site: Some(Site { configuration_file: file, span: found.span }), ..line }
    })
    .caption("Errors stop the analysis, and warnings do not.")
    .if_empty("No warnings. The grammar is ready for Build Parser.")
}

pub(super) fn parameters(context: &Context) -> Sheet {
    let files = context.analysis.configuration_files().iter().chain([context.analysis.source()]);
    let mut columns = code_columns(&["Parameter", "Default"]);
    columns.extend(files.map(|file| column(file.name(), ColumnStyle::Code)));
    let layers = columns.len() - 2;
    columns.push(column("Meaning", ColumnStyle::Prose));
    Sheet::listing(columns, Parameter::ALL.iter().copied(), move |context, parameter| {
        let config = context.analysis.config();
        let name_style = if config.is_set(parameter) { RunStyle::Strong } else { RunStyle::Plain };
        let mut line = Line::default().cell([styled(parameter.name(), name_style)]);
        let mut values = vec![parameter.default_value()];
        values.extend((0..layers).map(|layer| config.set_by(parameter, layer).cloned()));
        let in_force = values.iter().rposition(Option::is_some);
        for (index, value) in values.into_iter().enumerate() {
            let style = if Some(index) == in_force { name_style } else { RunStyle::Faint };
            line = line.cell(value.map(|value| styled(value_text(value), style)));
        }
        line.cell([plain(parameter.meaning())]).at(config.span(parameter).unwrap_or_default())
    })
    .caption("Each parameter's default, and what each file sets. The rightmost value is in force.")
}

fn value_text(value: Value) -> String {
    match value {
        Value::Switch(on) => if on { "on" } else { "off" }.to_owned(),
        Value::Integer(number) => number.to_string(),
        Value::Text(text) if text.is_empty() => "none".to_owned(),
        Value::Text(text) => text,
    }
}

pub(super) fn summary(context: &Context) -> Sheet {
    let summary = context.analysis.summary();
    let counts = [summary.sizes(), summary.troubles(), vec![("Errors", summary.errors)]].concat();
    let columns = vec![column("Item", ColumnStyle::Code), column("Count", ColumnStyle::Number)];
    Sheet::listing(columns, counts, |_, (name, count)| {
        Line::default().cell([plain(name)]).cell([Piece::Number(count as i64)])
    })
    .caption("The size of the grammar and its parser.")
}
