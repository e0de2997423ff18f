//! Options > Colors: a text and a background colour for each thing that stands out.

use leptos::html::Input;
use leptos::prelude::*;

use crate::dom;
use crate::options::{COLOR_PAIRS, ColorPair};
use crate::workbench::Workbench;

pub(super) fn view(bench: Workbench) -> AnyView {
    let theme = move || if bench.options.read().is_dark() { "dark" } else { "light" };
    let reset = move |_| bench.change_options(|options| options.palette_mut().clear());
    view! {
        <div class="settings">
            <table>
                <caption>"These are for the "{theme}" theme. Each theme keeps its own."</caption>
                <thead><tr><th>"Sample"</th><th>"Text"</th><th>"Background"</th></tr></thead>
                <tbody>{COLOR_PAIRS.into_iter().map(|pair| row(bench, pair)).collect_view()}</tbody>
            </table>
            <button class="button outlined" on:click=reset>"Reset Colors"</button>
        </div>
    }
    .into_any()
}

fn row(bench: Workbench, ColorPair { label, text, surface }: ColorPair) -> AnyView {
    let colors = format!("color: var(--{text}); background: var(--{surface})");
    view! {
        <tr>
            <th scope="row"><span class="sample" style=colors>{label}</span></th>
            <td>{picker(bench, format!("{label}: text"), text)}</td>
            <td>{picker(bench, format!("{label}: background"), surface)}</td>
        </tr>
    }
    .into_any()
}

/// The default colours are in the style sheet, so a picker wears its variable and reads it back.
fn picker(bench: Workbench, label: String, variable: &'static str) -> AnyView {
    let node = NodeRef::<Input>::new();
    Effect::new(move || {
        _ = bench.options.read().is_dark();
        if let Some(input) = node.get() {
            dom::after_render(move || input.set_value(&color_of(&input).unwrap_or_default()));
        }
    });
    let choose = move |event| {
        let color = event_target_value(&event);
        bench.change_options(|options| _ = options.palette_mut().insert(variable.into(), color));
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
