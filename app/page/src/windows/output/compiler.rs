//! What Output shows until the browser has the compiler.

use arsmagna_help::HelpAt;
use leptos::prelude::*;

use crate::parts::buttons::command_button;
use crate::parts::empty::empty;
use crate::platform::icons::Icon;
use crate::services::command::Command;
use crate::services::compiler::Presence;
use crate::services::runner::Runner;

const TOPIC: HelpAt = HelpAt("running/the-compiler");

pub(super) fn view(runner: Runner) -> AnyView {
    let compiler = runner.compiler;
    let megabytes = |bytes: f64| (bytes / 1e6).round() as u32;
    let size = megabytes(compiler.size);
    let get = Command::new("Get the Compiler", TOPIC, move || runner.get_compiler_and_go_on());
    let get = || command_button(get.with_icon(Icon::Download).primary());
    let (heading, detail, button) = match compiler.presence.get() {
        Presence::LeftOut => {
            return empty(
                "This site has no C compiler",
                "Its host has left the compiler out. Choose Build Parser, download the two files, and compile them with `cc`.",
            );
        }
        Presence::Downloading => {
            let received = move || compiler.received.get();
            let progress = view! {
                <progress aria-label="Download" max=size prop:value=move || received() / 1e6></progress>
                {move || format!(" {} of {size} MB", megabytes(received()))}
            };
            let cancel = Command::new("Cancel", TOPIC, move || compiler.cancel());
            ("Getting the compiler…", progress.into_any(), command_button(cancel))
        }
        Presence::Failed(reason) => (
            "The compiler did not arrive",
            format!("You can try again. The trouble was that {reason}.").into_any(),
            get(),
        ),
        _ => {
            let about = format!(
                "It is Clang, a download of {size} MB from this site. It stays in this browser, and works offline."
            );
            ("Run needs a C compiler", about.into_any(), get())
        }
    };
    view! { <div class="empty get-compiler"><div><strong>{heading}</strong><p>{detail}</p></div>{button}</div> }.into_any()
}
