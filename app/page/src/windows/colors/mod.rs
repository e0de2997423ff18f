//! Options > Colors: a text and a background colour for each thing that stands out.

use arsmagna_help::HelpAt;
use arsmagna_model::settings::{COLOR_PAIRS, ColorPair};
use arsmagna_model::window::Window;
use leptos::html::Input;
use leptos::prelude::*;

use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::declaration::{Declaration, Group};
use crate::services::options::Options;

pub(crate) fn declare(options: Options) -> Vec<Declaration> {
    vec![
        Declaration::new(
            Window::named("colors"),
            "Colors",
            Icon::Colors,
            HelpAt("workbench/options#Colors"),
            move |_| view(options),
        )
        .in_menu(Group::Appearance),
    ]
}

fn view(options: Options) -> AnyView {
    let theme = move || if options.is_dark() { "dark" } else { "light" };
    let reset = move |_| {
        let is_dark = untrack(|| options.is_dark());
        options.change(|settings| settings.colors.palette(is_dark).clear());
    };
    view! {
        <div class="settings">
            <table>
                <caption>"These are for the "{theme}" theme. Each theme keeps its own."</caption>
                <thead><tr><th>"Sample"</th><th>"Text"</th><th>"Background"</th></tr></thead>
                <tbody>{COLOR_PAIRS.into_iter().map(|pair| row(options, pair)).collect_view()}</tbody>
            </table>
            <button class="button outlined" on:click=reset>"Reset Colors"</button>
        </div>
    }
    .into_any()
}

fn row(options: Options, ColorPair { label, text, surface }: ColorPair) -> AnyView {
    let colors = format!("color: var(--{text}); background: var(--{surface})");
    view! {
        <tr>
            <th scope="row"><span class="sample" style=colors>{label}</span></th>
            <td>{picker(options, format!("{label}: text"), text)}</td>
            <td>{picker(options, format!("{label}: background"), surface)}</td>
        </tr>
    }
    .into_any()
}

/// The default colours are in the style sheet, so a picker wears its variable and reads it back.
fn picker(options: Options, label: String, variable: &'static str) -> AnyView {
    let node = NodeRef::<Input>::new();
    Effect::new(move || {
        _ = options.is_dark();
        if let Some(input) = node.get() {
            dom::after_render(move || input.set_value(&color_of(&input).unwrap_or_default()));
        }
    });
    let choose = move |event| {
        let (color, is_dark) = (event_target_value(&event), untrack(|| options.is_dark()));
        options
            .change(|settings| _ = settings.colors.palette(is_dark).insert(variable.into(), color));
    };
    let worn = format!("color: var(--{variable})");
    view! { <input type="color" node_ref=node aria-label=label style=worn on:input=choose /> }
        .into_any()
}

/// As `#rrggbb`, which is all that a picker accepts.
fn color_of(element: &web_sys::Element) -> Option<String> {
    let color = window().get_computed_style(element).ok()??.get_property_value("color").ok()?;
    let channels: Vec<u8> =
        color.split(['(', ',', ')']).filter_map(|part| part.trim().parse().ok()).collect();
    let [red, green, blue] = channels.first_chunk()?;
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}
