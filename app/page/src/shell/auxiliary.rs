//! The Auxiliary Windows menu: what the highlighted row leads to, grouped by subject.

use arsmagna_core::tables::Link;
use leptos::prelude::*;

use super::menu;
use crate::services::desk::Desk;
use crate::services::links::{AuxiliaryMenu, Links};

pub(super) fn view(desk: Desk, navigator: Links) -> AnyView {
    let open = navigator.auxiliary_menu;
    let close = Callback::new(move |()| open.set(None));
    let item = move |label: String, action: Box<dyn Fn()>| {
        let on_click = move |_| {
            action();
            close.run(());
        };
        view! { <button class="menu-item" role="menuitem" tabindex="-1" on:click=on_click><span>{label}</span></button> }
    };
    let list = move |AuxiliaryMenu { at, links, source }| {
        let groups = links.chunk_by(|one, next| one.subject == next.subject).map(|links| {
            let subject = links[0].subject.clone();
            let label = subject.clone();
            let items = links.iter().cloned().map(|Link { title, target, .. }| {
                item(title, Box::new(move || navigator.follow_link(&target)))
            });
            view! {
                <div role="group" aria-label=label>
                    <div class="menu-subject" aria-hidden="true">{subject}</div>
                    {items.collect_view()}
                </div>
            }
        });
        let edit = source.map(|source| {
            view! { <div role="group">{item("Go to Source".into(), Box::new(move || desk.show(source)))}</div> }
        });
        let list = view! { <div class="menu-list auxiliary" role="menu" aria-label="Auxiliary Windows">{groups.collect_view()}{edit}</div> };
        menu::popup(desk, at, list.into_any(), close)
    };
    (move || open.get().map(list)).into_any()
}
