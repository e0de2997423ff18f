//! The header file and the parser file that Build Parser writes.

use std::rc::Rc;

use arsmagna_core::{SourceFile, highlight_c};
use arsmagna_protocol::{OutputFile, Parser};
use leptos::prelude::*;

use super::Window;
use crate::analyzer::Status;
use crate::commands::Command;
use crate::editor::{self, Editor};
use crate::screen::command_button;
use crate::workbench::Workbench;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Output {
    Header,
    Parser,
}

impl Output {
    pub(crate) fn of(self, parser: &Parser) -> &OutputFile {
        match self {
            Self::Header => &parser.header_file,
            Self::Parser => &parser.parser_file,
        }
    }
}

pub(super) fn view(bench: Workbench, output: Output) -> AnyView {
    let text = Memo::new(move |_| {
        let parser = bench.analyzer.parser.get()?;
        let file = output.of(&parser);
        Some(SourceFile::decode(&file.name, &file.bytes).text().to_owned())
    });
    let title = untrack(|| Window::Output(output).title(bench));
    let viewer = Rc::new(Editor::new(&title, "", highlight_c, None));
    bench.contents.register(Window::Output(output), viewer.clone());
    let shown = editor::view(viewer.clone());
    Effect::new(move || viewer.set_text(text.read().as_deref().unwrap_or_default()));

    let is_stale = move || bench.analyzer.status.get() != Status::Built;
    let note = move || {
        if is_stale() {
            "From an earlier build".into()
        } else {
            format!("{} lines", text.read().as_deref().unwrap_or_default().lines().count())
        }
    };
    view! {
        <div class="window-bar" class:stale=is_stale>
            <span>{note}</span>
            {command_button(bench, Command::Download(output))}
            {command_button(bench, Command::DownloadArchive)}
        </div>
        {shown}
    }
    .into_any()
}
