//! The header file and the parser file that Build Parser writes.

use std::rc::Rc;
use std::sync::Arc;

use arsmagna_core::{SourceFile, highlight_c};
use arsmagna_help::HelpAt;
use arsmagna_model::window::Window;
use arsmagna_protocol::{OutputFile, Parser};
use leptos::prelude::*;

use crate::parts::buttons::command_button;
use crate::platform::editor::Editor;
use crate::platform::icons::Icon;
use crate::platform::{editor, transfer};
use crate::services::analyzer::{Analyzer, Status};
use crate::services::command::Command;
use crate::services::declaration::{Declaration, Group, Kept};
use crate::services::desk::Desk;
use crate::services::workspace::Workspace;

const TOPIC: HelpAt = HelpAt("workbench/header-file-and-parser-file");

#[derive(Clone, Copy)]
enum Output {
    Header,
    Parser,
}

impl Output {
    fn of(self, parser: &Parser) -> &OutputFile {
        match self {
            Self::Header => &parser.header_file,
            Self::Parser => &parser.parser_file,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let parser = uses.analyzer.parser;
    let file = |window, title: &'static str, output: Output| {
        Declaration::new(window, title, Icon::Code, TOPIC, move |window| view(uses, window, output))
            .titled(move |_| match &*parser.read() {
                Some(parser) => transfer::base_name(&output.of(parser).name).into(),
                None => title.into(),
            })
            .when(move |_| parser.read().is_some())
            .needing_parser()
            .kept(Kept::Never)
            .in_menu(Group::Texts)
    };
    vec![
        file(Window::HEADER_FILE, "Header File", Output::Header).shared_as("header-file"),
        file(Window::PARSER_FILE, "Parser File", Output::Parser)
            .shared_as("parser-file")
            .offering(Group::Save, move || vec![download_archive(uses)]),
    ]
}

fn view(uses: Uses, window: Window, output: Output) -> AnyView {
    let text = Memo::new(move |_| {
        let parser = uses.analyzer.parser.get()?;
        let file = output.of(&parser);
        Some(SourceFile::decode(&file.name, &file.bytes).text().to_owned())
    });
    let title = untrack(|| uses.desk.title(window));
    let viewer = Rc::new(Editor::new(&title, "", highlight_c, None));
    uses.desk.contents.register(window, viewer.clone());
    let shown = editor::view(viewer.clone());
    Effect::new(move || viewer.set_text(text.read().as_deref().unwrap_or_default()));

    let is_stale = move || uses.analyzer.status.get() != Status::Built;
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
            {command_button(download(uses, window, output))}
            {command_button(download_archive(uses))}
        </div>
        {shown}
    }
    .into_any()
}

fn download(uses: Uses, window: Window, output: Output) -> Command {
    let Uses { desk, workspace, analyzer } = uses;
    let label = move || format!("Download {}", desk.title(window));
    let save = move || {
        if let Some(parser) = analyzer.parser.get() {
            let file = output.of(&parser);
            workspace.download(&file.name, &file.bytes);
        }
    };
    Command::labelled(Arc::new(label), TOPIC, Arc::new(save))
        .with_icon(Icon::Download)
        .when(move || analyzer.parser.read().is_some())
}

fn download_archive(Uses { workspace, analyzer, .. }: Uses) -> Command {
    let save = move || {
        if let Some(parser) = analyzer.parser.get() {
            workspace.download(&parser.archive.name, &parser.archive.bytes);
        }
    };
    Command::new("Download Parser as Zip", TOPIC, save)
        .with_icon(Icon::Download)
        .when(move || analyzer.parser.read().is_some())
}
