//! A syntax file or configuration file in its editor.

use leptos::prelude::*;

use crate::editor;
use crate::workbench::Workbench;
use crate::workspace::{FileId, Kind};

pub(super) fn view(bench: Workbench, id: FileId) -> AnyView {
    let is_configuration =
        untrack(|| bench.workspace.with(id, |file| file.kind)) == Some(Kind::Configuration);
    Effect::new(move || {
        let report = bench.analyzer.report.get();
        let problems = report.iter().flat_map(|report| &report.problems);
        bench.editor(id).show_problems(
            problems.filter(|problem| problem.in_configuration_file == is_configuration),
        );
    });
    editor::view(bench.editor(id))
}
