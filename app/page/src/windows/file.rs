//! A syntax file, configuration file or test input in its editor.

use leptos::prelude::*;

use crate::editor;
use crate::workbench::Workbench;
use crate::workspace::{FileId, Kind};

pub(super) fn view(bench: Workbench, id: FileId) -> AnyView {
    let kind = bench.workspace.get(id).map(|file| file.kind);
    let is_configuration = kind == Some(Kind::Configuration);
    let is_analyzed = Memo::new(move |_| {
        kind.is_some_and(|kind| {
            kind != Kind::TestInput && bench.workspace.current(kind) == Some(id)
        })
    });
    Effect::new(move || {
        let report = bench.analyzer.report.get().filter(|_| is_analyzed.get());
        bench.editor(id).show_problems(report, is_configuration);
    });
    bench.contents.register(super::Window::File(id), bench.editor(id));
    editor::view(bench.editor(id))
}
