//! The compiler's messages and a crash, at their places in the text as it now is.

use arsmagna_core::Utf16Range;
use arsmagna_model::carrying::surviving;
use arsmagna_model::file::FileId;
use leptos::prelude::*;

use crate::services::runner::Runner;
use crate::services::workspace::Workspace;

#[derive(Clone, PartialEq)]
pub(crate) struct Finding {
    pub(crate) is_error: bool,
    pub(crate) message: String,
    /// `None` for one in the generated code or the library.
    pub(crate) place: Option<Place>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place {
    pub(crate) file: FileId,
    pub(crate) line: usize,
    pub(crate) range: Utf16Range,
}

/// Those of the last run. One goes away when its line is edited, and the others stay to be mended.
pub(crate) type Findings = Memo<Vec<Finding>>;

pub(crate) fn follow(runner: Runner, workspace: Workspace) -> Findings {
    Memo::new(move |_| {
        let Some(run) = runner.last.get() else { return Vec::new() };
        let carried = run.outcome.findings.iter().filter_map(|found| {
            let place = match found.place {
                Some(stretch) => {
                    let (file, then) = run.job.written.get(stretch.file)?;
                    let range = Utf16Range { start: stretch.from, end: stretch.to };
                    let (range, line) =
                        workspace.with(*file, |now| surviving(range, &then.text, &now.text))??;
                    Some(Place { file: *file, line, range })
                }
                None => None,
            };
            Some(Finding { is_error: found.is_error, message: found.message.clone(), place })
        });
        carried.collect()
    })
}
