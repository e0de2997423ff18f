//! Options > Fonts. Every change shows at once, here and in the other windows.

use leptos::prelude::*;

use crate::options::{FONT_SIZES, Font, Fonts};
use crate::workbench::Workbench;

type Field<T> = fn(&mut Fonts) -> &mut T;

pub(super) fn view(bench: Workbench) -> AnyView {
    let reset = move |_| bench.change_options(|options| options.fonts = Fonts::default());
    view! {
        <div class="settings">
            {font(bench, "Menus and windows", "sample", |fonts| &mut fonts.interface)}
            {font(bench, "Grammars, test files and C", "sample code", |fonts| &mut fonts.code)}
            <fieldset>
                <legend>"Marked token"</legend>
                {style(bench, "Bold", |fonts| &mut fonts.marked_bold)}
                {style(bench, "Italic", |fonts| &mut fonts.marked_italic)}
                {style(bench, "Underlined", |fonts| &mut fonts.marked_underlined)}
                <p class="sample code">"sum → sum, '+', • "<span class="marked-sample">"term"</span></p>
            </fieldset>
            <button class="button outlined" on:click=reset>"Reset Fonts"</button>
        </div>
    }
    .into_any()
}

fn font(bench: Workbench, label: &'static str, sample: &'static str, of: Field<Font>) -> AnyView {
    let font = move || of(&mut bench.options.get().fonts).clone();
    let set_family = move |event| {
        bench.change_options(|options| of(&mut options.fonts).family = event_target_value(&event));
    };
    let set_size = move |event| {
        if let Ok(size) = event_target_value(&event).parse() {
            bench.change_options(|options| of(&mut options.fonts).size = size);
        }
    };
    let size =
        move |size| view! { <option prop:selected=move || font().size == size>{size}</option> };
    view! {
        <fieldset>
            <legend>{label}</legend>
            <label class="wide">
                "Family"
                <input type="text" placeholder="The system's own" spellcheck="false" prop:value=move || font().family on:input=set_family />
            </label>
            <label>"Size"<select on:change=set_size>{FONT_SIZES.map(size).collect_view()}</select></label>
            <p class=sample>"number → '0-9' | number, '0-9'"</p>
        </fieldset>
    }
    .into_any()
}

fn style(bench: Workbench, label: &'static str, of: Field<bool>) -> AnyView {
    let is_on = move || *of(&mut bench.options.get().fonts);
    let toggle = move |_| bench.change_options(|options| *of(&mut options.fonts) ^= true);
    view! { <label><input type="checkbox" prop:checked=is_on on:change=toggle />{label}</label> }
        .into_any()
}
