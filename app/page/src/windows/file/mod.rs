//! A syntax file, configuration file, test input or C file in its editor.

use arsmagna_core::assist::Document;
use arsmagna_core::{Encoding, HighlightClass, SourceFile};
use arsmagna_help::{HelpAt, Topic};
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::layout::Region;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::platform::editor::{self, Remark};
use crate::platform::icons::Icon;
use crate::services::analyzer::Analyzer;
use crate::services::declaration::{Declaration, Group};
use crate::services::desk::Desk;
use crate::services::editors::Editors;
use crate::services::findings::{Finding, Findings};
use crate::services::runner::Runner;
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) editors: Editors,
    pub(crate) runner: Runner,
    pub(crate) findings: Findings,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let Uses { desk, workspace, editors, .. } = uses;
    // Every window of this family is made by `Window::file`.
    let id = |window: Window| window.file_id().unwrap_or(FileId(0));
    let kind = move |window| workspace.get(id(window)).map(|file| file.kind);
    let current = move |kind| workspace.current(kind).map(Window::file);
    let topic = HelpAt("editor");
    let declaration = Declaration::new(Window::FILE, "File", Icon::File, topic, move |window| {
        view(uses, id(window))
    })
    .titled(move |window| workspace.label(id(window)))
    .explained_at(move |window| match kind(window) {
        Some(Kind::TestInput) => HelpAt("storage/working-with-files#New Test Input"),
        Some(Kind::CFile) => HelpAt("running/c-files-beside-a-grammar"),
        _ => topic,
    })
    .explaining(move |window, element| {
        element.closest(".cm-content").ok()??;
        setting_at_cursor(uses, id(window)).or_else(|| problem_at_cursor(uses, id(window)))
    })
    .at_home_in(Region::Left)
    .shared_by(
        move |window| Some(kind(window)?.stable_name().into()),
        move |name| current(Kind::ALL.into_iter().find(|kind| kind.stable_name() == name)?),
    )
    .focused_by(move |window| editors.editor(id(window)).focus())
    .offering(Group::Texts, move || {
        let analyzed = [Kind::Grammar, Kind::Configuration].into_iter().filter_map(current);
        analyzed.map(|window| desk.opener(window)).collect()
    });
    vec![declaration]
}

fn view(uses: Uses, id: FileId) -> AnyView {
    let kind = uses.workspace.get(id).map(|file| file.kind);
    let is_configuration = kind == Some(Kind::Configuration);
    let is_analyzed = Memo::new(move |_| {
        kind.is_some_and(|kind| kind.is_analyzed() && uses.workspace.current(kind) == Some(id))
    });
    let remark = move |Finding { is_error, message, place }| {
        Some(Remark { range: place.filter(|it| it.file == id)?.range, is_error, message })
    };
    Effect::new(move || {
        // Between one run or report and the next, the editor moves its squiggles itself.
        uses.runner.last.track();
        let remarks = uses.findings.get_untracked().into_iter().filter_map(remark).collect();
        let report = uses.analyzer.report.get().filter(|_| is_analyzed.get());
        uses.editors.editor(id).show_problems(report, is_configuration, remarks);
    });
    uses.desk.contents.register(Window::file(id), uses.editors.editor(id));
    editor::view(uses.editors.editor(id))
}

fn setting_at_cursor(uses: Uses, id: FileId) -> Option<Topic> {
    let editor = uses.editors.editor(id);
    let source = SourceFile::new("", &editor.text(), Encoding::Utf8);
    let offset = source.offset_from_utf16(editor.cursor());
    let document = match uses.workspace.get(id)?.kind {
        Kind::Grammar => Document::syntax_file(source, &[]),
        Kind::Configuration => Document::configuration_file(source),
        Kind::TestInput | Kind::CFile => return None,
    };
    let settings = document.highlights().iter().filter(|it| it.class == HighlightClass::Setting);
    let span = settings.map(|it| it.span).find(|span| (span.start..=span.end).contains(&offset))?;
    let name = document.source().text().get(span.start as usize..span.end as usize)?;
    Topic::titled("parameters", name).or_else(|| Topic::titled("attributes", name))
}

fn problem_at_cursor(uses: Uses, id: FileId) -> Option<Topic> {
    let (report, cursor) = (uses.analyzer.report.get()?, uses.editors.editor(id).cursor());
    let problem = report.problems.iter().find(|problem| {
        let kind = if problem.in_configuration_file { Kind::Configuration } else { Kind::Grammar };
        uses.workspace.current(kind) == Some(id)
            && (problem.range.start..=problem.range.end).contains(&cursor)
    })?;
    Topic::titled("diagnostics", problem.diagnostic.code.name())
}
