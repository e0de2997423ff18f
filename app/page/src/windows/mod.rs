//! The catalogue of windows, and the parts that they share.

mod colors;
mod coverage;
mod drawings;
mod explanations;
mod file;
mod files;
mod fonts;
mod import;
pub(crate) mod method;
mod output;
mod stable_names;
mod summary;
mod table;
mod tests;
mod trace;

use arsmagna_core::tables::TableKind;
use leptos::prelude::*;

use crate::dom;
use crate::help;
use crate::icons::Icon;
use crate::layout::Region;
use crate::wording::prose;
use crate::workbench::Workbench;
use crate::workspace::{FileId, Kind};
pub(crate) use drawings::{DrawingWindow, Drawings};
pub(crate) use output::Output;
pub(crate) use table::{BROWSE_MENU, TableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Window {
    File(FileId),
    Files,
    Import,
    Warnings,
    Summary,
    Explanations,
    /// Made by [`Window::table`].
    Table(TableId),
    Drawing(DrawingWindow),
    Output(Output),
    FileTrace,
    /// Made by `Workbench::new_trace`.
    GrammarTrace(usize),
    Tests,
    TraceCoverage,
    RuleCoverage,
    Fonts,
    Colors,
    /// Made by `Workbench::show_help`.
    Help(usize),
    HelpTopics,
}

impl Window {
    /// Unique among windows, and fit for an element's id.
    pub(crate) fn key(self) -> String {
        match self {
            Self::File(id) => format!("file-{}", id.0),
            Self::Files => "files".into(),
            Self::Import => "import".into(),
            Self::Warnings => "warnings".into(),
            Self::Explanations => "explanations".into(),
            Self::Summary => "summary".into(),
            Self::Table(id) => id.element_name(),
            Self::Drawing(window) => window.name().into(),
            Self::Output(Output::Header) => "header".into(),
            Self::Output(Output::Parser) => "parser".into(),
            Self::FileTrace => "file-trace".into(),
            Self::GrammarTrace(number) => format!("grammar-trace-{number}"),
            Self::Tests => "tests".into(),
            Self::TraceCoverage => "trace-coverage".into(),
            Self::RuleCoverage => "rule-coverage".into(),
            Self::Fonts => "fonts".into(),
            Self::Colors => "colors".into(),
            Self::Help(number) => format!("help-{number}"),
            Self::HelpTopics => "help-topics".into(),
        }
    }

    pub(crate) fn title(self, bench: Workbench) -> String {
        match self {
            Self::File(id) => bench.workspace.label(id),
            Self::Files => "Files".into(),
            Self::Import => "Paste a Grammar".into(),
            Self::Warnings => "Warnings".into(),
            Self::Explanations => "Conflict Explanations".into(),
            Self::Summary => "Statistical Summary".into(),
            Self::Table(id) => id.title(),
            Self::Drawing(window) => window.title().into(),
            Self::Output(output) => match (&*bench.analyzer.parser.read(), output) {
                (Some(parser), _) => dom::base_name(&output.of(parser).name).into(),
                (None, Output::Header) => "Header File".into(),
                (None, Output::Parser) => "Parser File".into(),
            },
            Self::FileTrace => "File Trace".into(),
            Self::GrammarTrace(number) => bench.traces.title(number),
            Self::Tests => "Tests".into(),
            Self::TraceCoverage => "Trace Coverage".into(),
            Self::RuleCoverage => "Rule Coverage".into(),
            Self::Fonts => "Fonts".into(),
            Self::Colors => "Colors".into(),
            Self::Help(number) => format!("Help: {}", bench.help.topic(number).title()),
            Self::HelpTopics => "Help Topics".into(),
        }
    }

    pub(crate) fn icon(self) -> Icon {
        match self {
            Self::File(_) | Self::Import => Icon::File,
            Self::Files => Icon::Files,
            Self::Warnings => Icon::Warning,
            Self::Summary => Icon::Summary,
            Self::CONFLICTS | Self::Explanations => Icon::Conflict,
            Self::Table(_) | Self::TraceCoverage | Self::RuleCoverage => Icon::Table,
            Self::Drawing(window) => window.icon(),
            Self::Output(_) => Icon::Code,
            Self::FileTrace => Icon::FileTrace,
            Self::GrammarTrace(_) => Icon::GrammarTrace,
            Self::Tests => Icon::Check,
            Self::Fonts => Icon::Fonts,
            Self::Colors => Icon::Colors,
            Self::Help(_) | Self::HelpTopics => Icon::Help,
        }
    }

    /// The region where it opens.
    pub(crate) fn home(self) -> Region {
        match self {
            Self::File(_) => Region::Left,
            Self::Warnings | Self::Summary | Self::CONFLICTS | Self::Tests => Region::Bottom,
            _ => Region::Right,
        }
    }

    pub(crate) fn has_content(self, bench: Workbench) -> bool {
        match self {
            Self::File(_) | Self::Summary | Self::Fonts | Self::Colors => true,
            Self::Files | Self::Import | Self::Help(_) | Self::HelpTopics => true,
            Self::FileTrace | Self::Tests => bench.workspace.current(Kind::Grammar).is_some(),
            Self::GrammarTrace(_) | Self::TraceCoverage | Self::Drawing(_) => {
                bench.analyzer.last_sound.read().is_some()
            }
            Self::RuleCoverage => bench.traces.count_file.read().is_some(),
            Self::Explanations => Self::CONFLICTS.has_content(bench),
            Self::Warnings => bench.analyzer.problem_count() > 0,
            Self::Table(id) => id.has_content(bench.analyzer),
            Self::Output(_) => bench.analyzer.parser.read().is_some(),
        }
    }

    /// The number of entries, shown beside the window's name when there are any.
    pub(crate) fn badge(self, bench: Workbench) -> AnyView {
        let count = move || match self {
            Self::Warnings => bench.analyzer.problem_count(),
            Self::Table(id) if self == Self::CONFLICTS => id.count(bench.analyzer).unwrap_or(0),
            Self::Tests => bench.count_tests(false),
            _ => 0,
        };
        (move || (count() > 0).then(|| view! { <span class="badge">{count()}</span> })).into_any()
    }

    pub(crate) fn view(self, bench: Workbench) -> AnyView {
        match self {
            Self::File(id) => file::view(bench, id),
            Self::Files => files::view(bench),
            Self::Import => import::view(bench),
            Self::Warnings => table::view(bench, self, TableKind::Warnings.into()),
            Self::Table(id) => table::view(bench, self, id.key()),
            Self::Explanations => explanations::view(bench),
            Self::Summary => summary::view(bench),
            Self::Drawing(window) => window.view(bench),
            Self::Output(output) => output::view(bench, output),
            Self::FileTrace => trace::file_view(bench),
            Self::GrammarTrace(number) => trace::grammar_view(bench, number),
            Self::Tests => tests::view(bench),
            Self::TraceCoverage | Self::RuleCoverage => coverage::view(bench, self),
            Self::Fonts => fonts::view(bench),
            Self::Colors => colors::view(bench),
            Self::Help(number) => help::reader_view(bench, number),
            Self::HelpTopics => help::index_view(bench),
        }
    }
}

/// What an empty window shows: why it is empty, and what to do next.
pub(crate) fn empty(reason: &'static str, advice: impl AsRef<str>) -> AnyView {
    view! { <div class="empty"><strong>{reason}</strong><p>{prose(advice.as_ref())}</p></div> }
        .into_any()
}

/// What a window shows before there has been an analysis without errors.
fn awaiting_analysis(bench: Workbench) -> AnyView {
    if bench.analyzer.has_errors() {
        empty(
            "The grammar has errors",
            "Mend the ones listed in Warnings, and this window fills in.",
        )
    } else if bench.analyzer.running.get() {
        ().into_any()
    } else {
        empty("Not analyzed yet", "Choose Analyze Grammar.")
    }
}

/// What a window says while errors keep it from following the text.
fn stale_bar() -> AnyView {
    view! { <div class="window-bar stale"><span>"Stale: from the last analysis without errors."</span></div> }
        .into_any()
}
