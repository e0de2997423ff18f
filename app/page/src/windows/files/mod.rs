//! Files: the workspace's grammars, the open one's test inputs and C files, `AnaGram.cfg` and the examples.

use arsmagna_formats::{examples, names};
use arsmagna_help::HelpAt;
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::window::Window;
use arsmagna_model::wording::counted;
use arsmagna_sorting::CompactSort;
use leptos::html::Input;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::parts::buttons::command_button;
use crate::parts::{commands, test_input};
use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::command::Command;
use crate::services::declaration::{Declaration, Group};
use crate::services::desk::Desk;
use crate::services::files::Files;
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) files: Files,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    vec![
        Declaration::new(
            Window::FILES,
            "Files",
            Icon::Files,
            HelpAt("storage/working-with-files"),
            move |_| view(uses),
        )
        .in_menu(Group::Workspace),
    ]
}

fn view(uses: Uses) -> AnyView {
    let workspace = uses.workspace;
    let topic = HelpAt("storage/working-with-files#New Test Input");
    let new_input =
        Command::new("New Test Input", topic, move || uses.files.create(Kind::TestInput))
            .with_icon(Icon::Plus)
            .when(move || workspace.has_grammar());
    let topic = HelpAt("running/c-files-beside-a-grammar");
    let new_c_file = Command::new("New C File", topic, move || uses.files.create(Kind::CFile))
        .with_icon(Icon::Plus)
        .when(move || workspace.has_grammar());
    let new_configuration = move || {
        let topic = HelpAt("storage/working-with-files#applies to every grammar");
        Command::new("New AnaGram.cfg", topic, move || uses.files.create(Kind::Configuration))
            .with_icon(Icon::Plus)
    };
    let configurations = move || {
        let own = workspace.current(Kind::Grammar).map(Some);
        own.into_iter()
            .chain([None])
            .flat_map(|owner| workspace.list(Kind::Configuration, owner))
            .collect()
    };
    let has_common = Memo::new(move |_| !workspace.list(Kind::Configuration, None).is_empty());
    let inputs_title = move || match workspace.current(Kind::Grammar) {
        Some(grammar) => format!("Test inputs of {}", workspace.label(grammar)),
        None => "Test inputs".into(),
    };
    view! {
        <div class="files">
            <div class="heading">
                <h2>"Grammars"</h2>
                {command_button(commands::new_grammar(uses.files))}
                {command_button(commands::export(workspace))}
            </div>
            {list(uses, "Grammars", "No grammar is open. Start one, drop a syntax file here, or open an example.", move || workspace.list(Kind::Grammar, None))}
            <div class="heading">
                <h2>{inputs_title}</h2>
                {command_button(new_input)}
                {command_button(commands::add_inputs(workspace))}
            </div>
            {list(uses, "Test inputs", "None yet. A test input is text to try a grammar on.", move || workspace.inputs())}
            <div class="heading"><h2>"C files"</h2>{command_button(new_c_file)}</div>
            {list(uses, "C files", "None. Run compiles these with the parser.", move || workspace.list(Kind::CFile, workspace.current(Kind::Grammar)))}
            <div class="heading">
                <h2>"Configuration"</h2>
                {move || (!has_common.get()).then(|| command_button(new_configuration()))}
            </div>
            {list(uses, "Configuration", "None. AnaGram.cfg holds settings for every grammar.", configurations)}
            <div class="heading"><h2>"Examples"</h2><span class="remark">"Each opens as a copy."</span></div>
            <ul class="examples" aria-label="Examples">{gallery(uses)}</ul>
        </div>
    }
    .into_any()
}

fn list(
    uses: Uses,
    label: &'static str,
    if_empty: &'static str,
    ids: impl Fn() -> Vec<FileId> + Send + Sync + 'static,
) -> AnyView {
    let ids = Memo::new(move |_| ids());
    view! {
        <ul aria-label=label>
            <For each=move || ids.get() key=|&id| id children=move |id| row(uses, id) />
        </ul>
        {move || ids.read().is_empty().then(|| view! { <p class="remark">{if_empty}</p> })}
    }
    .into_any()
}

/// The examples, in the manual's order and with its words for what each is.
fn gallery(uses: Uses) -> AnyView {
    let rows = include_str!("../../../../../docs/examples.md").lines();
    let described = |name: String| {
        let link = format!("/{name})");
        let row = rows.clone().enumerate().find(|(_, row)| row.contains(&link));
        let (place, row) = row.unwrap_or((usize::MAX, ""));
        (place, name, row.split(" | ").nth(1).unwrap_or_default().replace('`', ""))
    };
    let mut all: Vec<_> = examples().into_iter().map(|it| described(it.grammar.name)).collect();
    all.compact_sort_by(Ord::cmp);
    all.into_iter().map(|(_, name, about)| example(uses, name, about)).collect_view().into_any()
}

fn example(uses: Uses, name: String, about: String) -> AnyView {
    let title = names::split(&name).0.replace(['_', '-'], " ");
    let label = format!("Open a copy of the {title} example");
    view! {
        <li>
            <button class="name" aria-label=label on:click=move |_| uses.files.open_example(&name)>
                {Icon::File.view()}<span>{title}</span>
            </button>
            <span class="remark">{about}</span>
        </li>
    }
    .into_any()
}

fn row(uses: Uses, id: FileId) -> AnyView {
    let workspace = uses.workspace;
    let Some((kind, owner)) = untrack(|| workspace.with(id, |file| (file.kind, file.owner))) else {
        return ().into_any();
    };
    let label = Memo::new(move |_| workspace.label(id));
    let is_current = Memo::new(move |_| kind != Kind::CFile && workspace.current(kind) == Some(id));
    let is_renaming = RwSignal::new(false);
    let tool = move |verb: &'static str, icon: Icon, action: Box<dyn Fn()>| {
        view! {
            <button class="button" title=verb aria-label=move || format!("{verb} {}", label.get()) on:click=move |_| action()>
                {icon.view()}
            </button>
        }
    };
    let delete = move || {
        uses.files.delete(id);
        // The button that had the focus is gone.
        uses.desk.show(Window::FILES);
    };
    let detail = match kind {
        Kind::TestInput => test_input::expectation(workspace, id, label),
        Kind::CFile => remark(String::new),
        Kind::Grammar => remark(move || match workspace.list(Kind::TestInput, Some(id)).len() {
            0 => String::new(),
            count => counted(count, "input"),
        }),
        Kind::Configuration => remark(move || match (owner, is_current.get()) {
            (Some(grammar), true) => format!("for {} only", workspace.label(grammar)),
            (None, true) => "in use".into(),
            (None, false) if workspace.first(kind, None) == Some(id) => "for other grammars".into(),
            (_, false) => "not in use".into(),
        }),
    };
    view! {
        <li id=format!("row-{}", id.0) class:current=is_current>
            <button class="name" hidden=is_renaming aria-current=move || is_current.get().then_some("true") on:click=move |_| uses.files.open(id)>
                {move || if is_current.get() { Icon::Check } else { Icon::File }.view()}
                <span>{label}</span>
            </button>
            {move || is_renaming.get().then(|| name_field(uses, id, is_renaming))}
            {detail}
            <div class="tools">
                {(kind != Kind::Configuration).then(|| (
                    tool("Rename", Icon::Rename, Box::new(move || is_renaming.set(true))),
                    tool("Duplicate", Icon::Duplicate, Box::new(move || uses.files.duplicate(id))),
                ))}
                {tool("Download", Icon::Download, Box::new(move || workspace.download_file(id)))}
                {tool("Delete", Icon::Delete, Box::new(delete))}
            </div>
        </li>
    }
    .into_any()
}

fn remark(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    view! { <span class="remark">{move || text()}</span> }.into_any()
}

/// Enter or leaving the field takes the name, and Escape keeps the old one.
fn name_field(uses: Uses, id: FileId, is_renaming: RwSignal<bool>) -> AnyView {
    let name = uses.workspace.get(id).map(|file| file.document.name).unwrap_or_default();
    let stem_length = names::split(&name).0.encode_utf16().count() as u32;
    let field = NodeRef::<Input>::new();
    field.on_load(move |field| {
        _ = field.focus();
        _ = field.set_selection_range(0, stem_length);
    });
    let problem = RwSignal::new(None);
    let take = move |name: String| {
        // A field that is being removed loses the focus, too.
        if is_renaming.try_get_untracked() == Some(true) {
            match uses.files.rename(id, &name) {
                Ok(()) => is_renaming.set(false),
                Err(message) => problem.set(Some(message)),
            }
        }
    };
    let on_key = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "Enter" if !event.is_composing() => take(event_target_value(&event)),
            "Escape" => is_renaming.set(false),
            _ => return,
        }
        event.prevent_default();
        dom::after_render(move || _ = dom::focus(&format!("#row-{} .name", id.0)));
    };
    view! {
        <div class="renaming">
            <input
                class="text-field"
                aria-label="New name"
                aria-invalid=move || problem.read().is_some().to_string()
                spellcheck="false"
                value=name
                node_ref=field
                on:keydown=on_key
                on:blur=move |event| take(event_target_value(&event))
            />
            {move || problem.get().map(|message| view! { <p role="alert">{message}</p> })}
        </div>
    }
    .into_any()
}
