//! What a share link says of the screen. A name, once released, means the same for ever.

use std::fmt;

use arsmagna_formats::link::Link;
use arsmagna_protocol::NamedStack;
use arsmagna_sorting::CompactSort;

use crate::file::Kind;
use crate::file_set::FileSet;
use crate::layout::Layout;
use crate::window::Window;

/// The current grammar with the settings that apply to it, and the windows in view from back to
/// front. `None` if there is no grammar.
pub fn link(
    files: &FileSet,
    layout: &Layout,
    stable_name: &dyn Fn(Window) -> Option<String>,
) -> Option<Link> {
    let mut project = files.project(files.current(Kind::Grammar)?)?;
    let settings = project.configuration.take().or_else(|| files.common_configuration());
    project.configuration = settings.filter(|settings| !settings.text.trim().is_empty());

    let mut shown: Vec<_> = layout.windows().filter(|&window| layout.is_in_view(window)).collect();
    shown.compact_sort_by_key(|&window| layout.depth(window));
    Some(Link { project, windows: shown.into_iter().filter_map(stable_name).collect() })
}

/// The stable name of a trace, which also says where the trace stands.
#[derive(Clone, Debug, PartialEq)]
pub enum TraceName {
    /// `file-trace:STEP`.
    File { step: usize },
    /// `grammar-trace:`, and then lines that hold the lookahead and each token of the stack.
    Grammar(NamedStack),
}

impl TraceName {
    pub fn parse(name: &str) -> Option<Self> {
        if let Some(step) = name.strip_prefix("file-trace:") {
            return Some(Self::File { step: step.parse().ok()? });
        }
        let mut lines = name.strip_prefix("grammar-trace:")?.split('\n').map(String::from);
        let lookahead = lines.next().filter(|label| !label.is_empty());
        Some(Self::Grammar(NamedStack {
            tokens: lines.collect(),
            lookahead,
            caption: String::new(),
        }))
    }
}

impl fmt::Display for TraceName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File { step } => write!(f, "file-trace:{step}"),
            Self::Grammar(stack) => {
                write!(f, "grammar-trace:{}", stack.lookahead.as_deref().unwrap_or_default())?;
                stack.tokens.iter().try_for_each(|token| write!(f, "\n{token}"))
            }
        }
    }
}
