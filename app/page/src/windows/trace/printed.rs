//! What the program had printed by this step, in a File Trace that follows a run.

use arsmagna_model::window::Window;
use leptos::prelude::*;

use super::session::Session;

const LINES_SHOWN: usize = 3;
const MOST_BYTES_SHOWN: usize = 400;

pub(super) fn view(session: Session) -> AnyView {
    let uses = session.uses;
    let text = Memo::new(move |_| {
        let (length, run) = (session.read(|scene| scene.moment.printed)?, uses.runner.last.get()?);
        let mut units = 0;
        let end = run.printed.find(|character: char| {
            units += character.len_utf16();
            units > length
        });
        // Output shows the whole, and nothing needs to be on the screen twice.
        let is_shown_elsewhere =
            end.is_none() && uses.desk.layout.read().is_in_view(Window::OUTPUT);
        let printed = run.printed[..end.unwrap_or(run.printed.len())].trim_end();
        (!printed.is_empty() && !is_shown_elsewhere).then(|| last_lines(printed))
    });
    let line =
        |text| view! { <p class="printed"><span>"Printed so far"</span><samp>{text}</samp></p> };
    (move || text.get().map(line)).into_any()
}

fn last_lines(text: &str) -> String {
    let line_start = text.rmatch_indices('\n').nth(LINES_SHOWN - 1).map_or(0, |(at, _)| at + 1);
    let start =
        line_start.max(text.floor_char_boundary(text.len().saturating_sub(MOST_BYTES_SHOWN)));
    format!("{}{}", if start > 0 { "… " } else { "" }, &text[start..])
}
