//! The Auxiliary Windows menu: what the highlighted row leads to, grouped by subject.

use arsmagna_core::tables::{Link, Target};
use leptos::prelude::*;

use super::menu;
use crate::windows::Window;
use crate::workbench::Workbench;

#[derive(Clone)]
pub(crate) struct AuxiliaryMenu {
    /// In the viewport.
    pub(crate) at: (i32, i32),
    pub(crate) links: Vec<Link>,
    /// The window in which the row's text is selected, if it has any.
    pub(crate) source: Option<Window>,
}

impl Workbench {
    pub(crate) fn follow_link(self, target: &Target) {
        match target {
            Target::Table(key) => self.show(Window::table(key)),
            Target::Drawing(key) => self.show_drawing(key),
            Target::Trace(key) => self.open_trace(key),
            Target::Explanation(key) => {
                self.explained.set(Some(*key));
                self.show(Window::Explanations);
            }
            _ => {}
        }
    }
}

pub(super) fn view(bench: Workbench) -> AnyView {
    let open = bench.auxiliary_menu;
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
                item(title, Box::new(move || bench.follow_link(&target)))
            });
            view! {
                <div role="group" aria-label=label>
                    <div class="menu-subject" aria-hidden="true">{subject}</div>
                    {items.collect_view()}
                </div>
            }
        });
        let edit = source.map(|source| {
            view! { <div role="group">{item("Go to Source".into(), Box::new(move || bench.show(source)))}</div> }
        });
        let list = view! { <div class="menu-list auxiliary" role="menu" aria-label="Auxiliary Windows">{groups.collect_view()}{edit}</div> };
        menu::popup(bench, at, list.into_any(), close)
    };
    (move || open.get().map(list)).into_any()
}
