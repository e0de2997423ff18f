//! Options > Fonts. Every change shows at once, here and in the other windows.

use arsmagna_help::HelpAt;
use arsmagna_model::settings::{FONT_SIZES, Font, Fonts};
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::platform::icons::Icon;
use crate::services::declaration::{Declaration, Group};
use crate::services::options::Options;

type Field<T> = fn(&mut Fonts) -> &mut T;

pub(crate) fn declare(options: Options) -> Vec<Declaration> {
    vec![
        Declaration::new(
            Window::named("fonts"),
            "Fonts",
            Icon::Fonts,
            HelpAt("workbench/options#Fonts"),
            move |_| view(options),
        )
        .in_menu(Group::Appearance),
    ]
}

fn view(options: Options) -> AnyView {
    let reset = move |_| options.change(|settings| settings.fonts = Fonts::default());
    view! {
        <div class="settings">
            {font(options, "Menus and windows", "sample", |fonts| &mut fonts.interface)}
            {font(options, "Grammars, test files and C", "sample code", |fonts| &mut fonts.code)}
            <fieldset>
                <legend>"Marked token"</legend>
                {style(options, "Bold", |fonts| &mut fonts.marked_bold)}
                {style(options, "Italic", |fonts| &mut fonts.marked_italic)}
                {style(options, "Underlined", |fonts| &mut fonts.marked_underlined)}
                <p class="sample code">"sum → sum, '+', • "<span class="marked-sample">"term"</span></p>
            </fieldset>
            <button class="button outlined" on:click=reset>"Reset Fonts"</button>
        </div>
    }
    .into_any()
}

fn font(options: Options, label: &'static str, sample: &'static str, of: Field<Font>) -> AnyView {
    let font = move || of(&mut options.get().fonts).clone();
    let set_family = move |event| {
        options.change(|settings| of(&mut settings.fonts).family = event_target_value(&event));
    };
    let set_size = move |event| {
        if let Ok(size) = event_target_value(&event).parse() {
            options.change(|settings| of(&mut settings.fonts).size = size);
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

fn style(options: Options, label: &'static str, of: Field<bool>) -> AnyView {
    let is_on = move || *of(&mut options.get().fonts);
    let toggle = move |_| options.change(|settings| *of(&mut settings.fonts) ^= true);
    view! { <label><input type="checkbox" prop:checked=is_on on:change=toggle />{label}</label> }
        .into_any()
}
