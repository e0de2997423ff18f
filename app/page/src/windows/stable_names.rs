//! What share links call the windows. A name, once released, means the same window for ever.

use super::{DrawingWindow, Output, Window};
use crate::workbench::Workbench;
use crate::workspace::Kind;

impl Window {
    /// `None` for a window that is not about a grammar. It is never shared, and stays open when
    /// another grammar opens.
    pub(crate) fn stable_name(self, bench: Workbench) -> Option<String> {
        let name = match self {
            Self::File(id) => match bench.workspace.get(id)?.kind {
                Kind::Grammar => "syntax-file",
                Kind::TestInput => "test-input",
                Kind::Configuration => "configuration-file",
            },
            Self::Files | Self::Import | Self::Fonts | Self::Colors => return None,
            Self::Help(_) | Self::HelpTopics => return None,
            Self::Table(id) => return Some(id.key().to_string()),
            Self::FileTrace | Self::GrammarTrace(_) => return Some(bench.trace_name(self)),
            Self::Tests => "tests",
            Self::TraceCoverage => "trace-coverage",
            // A link holds no `.nrc` file, so this one has nothing to open.
            Self::RuleCoverage => "rule-coverage",
            Self::Drawing(window) => window.name(),
            Self::Explanations => "conflict-explanations",
            Self::Warnings => "warnings",
            Self::Summary => "statistical-summary",
            Self::Output(Output::Header) => "header-file",
            Self::Output(Output::Parser) => "parser-file",
        };
        Some(name.into())
    }

    /// `None` for a name from a later release, or for a file that the grammar lacks.
    pub(crate) fn from_stable_name(name: &str, bench: Workbench) -> Option<Self> {
        if let Some(window) = DrawingWindow::ALL.into_iter().find(|window| window.name() == name) {
            return Some(Self::Drawing(window));
        }
        let file = |kind| bench.workspace.current(kind).map(Self::File);
        match name {
            "syntax-file" => file(Kind::Grammar),
            "test-input" => file(Kind::TestInput),
            "configuration-file" => file(Kind::Configuration),
            "conflict-explanations" => Some(Self::Explanations),
            "header-file" => Some(Self::Output(Output::Header)),
            "parser-file" => Some(Self::Output(Output::Parser)),
            "tests" => Some(Self::Tests),
            "trace-coverage" => Some(Self::TraceCoverage),
            _ => bench.named_trace(name).or_else(|| Some(Self::table(&name.parse().ok()?))),
        }
    }
}
