//! The line that tells a newcomer what this is, and where to go next.

use arsmagna_help::HelpAt;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::parts::buttons::command_button;
use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::command::Command;
use crate::services::desk::Desk;
use crate::services::help::Help;
use crate::services::options::Options;

const TOPIC: HelpAt = HelpAt("workbench/the-first-visit");
const LESSONS: HelpAt = HelpAt("lessons");

pub(super) fn view(desk: Desk, help: Help, options: Options) -> AnyView {
    let examples = move || {
        desk.show(Window::FILES);
        dom::after_render(|| {
            dom::find(".files .examples").inspect(|list| dom::bring_into_view(list));
            dom::focus(".files .examples button");
        });
    };
    let dismiss = move || {
        options.change(|settings| settings.show_welcome = false);
        desk.focus_active_window();
    };
    let commands = [
        Command::new("Lessons", LESSONS, move || help.show_help_on(LESSONS.0)),
        Command::new("Examples", HelpAt("examples"), examples),
        Command::new("Paste a Textbook Grammar", HelpAt("importing"), move || {
            desk.show(Window::IMPORT);
        }),
        Command::new("Dismiss Welcome", TOPIC, dismiss).with_icon(Icon::Close),
    ];
    view! {
        <aside class="welcome" aria-label="Welcome" data-help=TOPIC.0 hidden=move || !options.get().show_welcome>
            <p><strong>"Ars Magna turns a grammar into a parser in C."</strong>" Edit the rules or the input, and the tree follows."</p>
            {Vec::from(commands.map(command_button))}
        </aside>
    }
    .into_any()
}
