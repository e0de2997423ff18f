//! The strip of tabs at the top of a region or a floating window, with its buttons and its menu.

use arsmagna_model::layout::{Place, Region};
use arsmagna_model::window::Window;
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{DragEvent, KeyboardEvent, MouseEvent, WheelEvent};

use super::arrangement::Arrangement;
use super::menu;
use crate::parts::buttons::badge;
use crate::platform::dom;
use crate::platform::dom::Point;
use crate::platform::icons::Icon;
use crate::services::desk::Desk;

/// What the strips share: only one tab is dragged, and only one menu is open, at a time.
#[derive(Clone, Copy)]
pub(super) struct Tabs {
    pub(super) desk: Desk,
    is_dragging: RwSignal<bool>,
    /// Where on the screen the active place's menu is open.
    menu_at: RwSignal<Option<Point>>,
}

impl Tabs {
    pub(super) fn new(desk: Desk) -> Self {
        Self { desk, is_dragging: RwSignal::default(), menu_at: RwSignal::default() }
    }

    /// `filler` takes the room between the tabs and the buttons.
    pub(super) fn strip(self, place: Place, filler: AnyView) -> AnyView {
        let layout = self.desk.layout;
        let windows = Memo::new(move |_| layout.read().windows_in(place));
        let front = Memo::new(move |_| layout.read().front_of(place));
        let node = NodeRef::<Div>::new();
        dom::on_resize(vec![node], move || {
            let tab = front.try_get_untracked().flatten().map(tab_id);
            let tab = tab.and_then(|id| dom::find(&format!("#{id}")));
            if let (Some(tabs), Some(tab)) = (node.try_get_untracked().flatten(), tab) {
                dom::scroll_within(&tabs, &tab);
            }
        });
        let on_wheel = move |event: WheelEvent| {
            if let Some(tabs) = node.get_untracked() {
                tabs.scroll_by_with_x_and_y(event.delta_y(), 0.0);
            }
        };
        let on_key = move |event: KeyboardEvent| {
            let tabs = windows.get_untracked();
            let index = tabs.iter().position(|&tab| Some(tab) == front.get_untracked());
            let next = match (event.key().as_str(), index) {
                ("ArrowRight", Some(index)) => index + 1,
                ("ArrowLeft", Some(index)) => index + tabs.len() - 1,
                ("Home", Some(_)) => 0,
                ("End", Some(_)) => tabs.len() - 1,
                _ => return,
            };
            event.prevent_default();
            dom::focus(&format!("#{}", tab_id(tabs[next % tabs.len()])));
        };
        view! {
            <div class="strip">
                <div node_ref=node class="tabs" role="tablist" aria-label="Windows" on:keydown=on_key on:wheel=on_wheel>
                    <For each=move || windows.get() key=|&window| window children=move |window| self.tab(window, place, front) />
                </div>
                {filler}
                {self.buttons(place, front)}
            </div>
        }
        .into_any()
    }

    fn tab(self, window: Window, place: Place, front: Memo<Option<Window>>) -> AnyView {
        let desk = self.desk;
        let is_front = move || front.get() == Some(window);
        let node = NodeRef::<Div>::new();
        Effect::new(move || {
            if let Some(tab) = node.get().filter(|_| is_front()) {
                dom::after_render(move || tab.scroll_into_view_with_bool(false));
            }
        });
        let on_click = move |event: MouseEvent| {
            if dom::came_from(&event, ".close") { desk.close(window) } else { desk.show(window) }
        };
        let on_middle_click = move |event: MouseEvent| {
            if event.button() == 1 {
                desk.close(window);
            }
        };
        let on_right_click = move |event: MouseEvent| {
            event.prevent_default();
            self.open_menu(window, Point::of(&event));
        };
        let on_key = move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Delete" => desk.close(window),
                "Enter" | " " => desk.show(window),
                _ => return,
            }
            event.prevent_default();
        };
        let on_drag = move |event: DragEvent| {
            if let Some(data) = event.data_transfer() {
                // Some browsers start no drag that carries nothing.
                _ = data.set_data("application/x-arsmagna-window", &window.key());
            }
            self.activate(window);
            // Chromium gives up a drag if the page changes under the pointer as it starts.
            dom::after_render(move || self.is_dragging.set(true));
        };
        let is_draggable = move || matches!(place, Place::Docked(_)) && !desk.layout.read().narrow;
        // A tab may hold no other control, so the cross is for the pointer and the keyboard has Delete.
        view! {
            <div
                node_ref=node
                id=tab_id(window)
                class="tab"
                role="tab"
                title=move || desk.title(window)
                aria-controls=format!("pane-{}", window.key())
                aria-selected=move || is_front().to_string()
                tabindex=move || if is_front() { 0 } else { -1 }
                draggable=move || is_draggable().to_string()
                on:click=on_click
                on:auxclick=on_middle_click
                on:contextmenu=on_right_click
                on:dblclick=move |_| Arrangement::Maximize.command(desk).run()
                on:dragstart=on_drag
                on:dragend=move |_| self.is_dragging.set(false)
                on:focus=move |_| self.activate(window)
                on:keydown=on_key
            >
                {desk.icon(window).view()}
                <span class="title">{move || desk.title(window)}</span>
                {badge(Memo::new(move |_| desk.count(window)))}
                <span class="close" title="Close" aria-hidden="true" on:mousedown=|event| event.prevent_default()>
                    {Icon::Close.view()}
                </span>
            </div>
        }
        .into_any()
    }

    fn buttons(self, place: Place, front: Memo<Option<Window>>) -> AnyView {
        let desk = self.desk;
        let arrange = move |arrangement: Arrangement| {
            if let Some(window) = front.get_untracked() {
                self.activate(window);
                arrangement.command(desk).run();
            }
        };
        let open_menu = move |event: MouseEvent| {
            if let Some(window) = front.get_untracked() {
                self.open_menu(window, Point::below(&event_target(&event)));
            }
        };
        let dock = matches!(place, Place::Floating(_)).then(|| {
            view! { <button class="button" aria-label="Dock" title="Dock" on:click=move |_| arrange(Arrangement::Float)>{Icon::Dock.view()}</button> }
        });
        let is_maximized = Memo::new(move |_| desk.layout.read().maximized() == Some(place));
        let size_label = move || if is_maximized.get() { "Restore Size" } else { "Maximize" };
        view! {
            {dock}
            <button
                class="button"
                aria-label=size_label
                title=size_label
                hidden=move || desk.layout.read().narrow
                on:click=move |_| arrange(Arrangement::Maximize)
            >
                {move || if is_maximized.get() { Icon::Shrink } else { Icon::Expand }.view()}
            </button>
            <button class="button" aria-label="Tab Menu" title="List and arrange these tabs" aria-haspopup="menu" on:click=open_menu>
                {Icon::Unfold.view()}
            </button>
        }
        .into_any()
    }

    pub(super) fn activate(self, window: Window) {
        let layout = self.desk.layout;
        let is_behind = layout.with_untracked(|layout| {
            layout.place_of(window).is_some() && layout.active() != Some(window)
        });
        if is_behind {
            layout.write().activate(window);
        }
    }

    fn open_menu(self, window: Window, at: Point) {
        self.activate(window);
        self.menu_at.set(Some(at));
    }

    pub(super) fn menu(self) -> AnyView {
        let desk = self.desk;
        let close = Callback::new(move |()| self.menu_at.set(None));
        let popup = move |at| {
            let groups = untrack(|| Arrangement::groups(desk, desk.layout.read().active_place()));
            menu::popup(desk, at, menu::list(desk, "Tab Menu", groups, close), close)
        };
        (move || self.menu_at.get().map(popup)).into_any()
    }

    /// Where a dragged tab can be dropped. Even a region that has given up its room has a target.
    pub(super) fn drop_zones(self) -> AnyView {
        let zone = move |arrangement: Arrangement, class: &'static str| {
            let is_under_tab = RwSignal::new(false);
            let on_over = move |event: DragEvent| {
                event.prevent_default();
                is_under_tab.set(true);
            };
            let on_drop = move |event: DragEvent| {
                event.prevent_default();
                self.is_dragging.set(false);
                arrangement.perform(self.desk);
            };
            view! {
                <div class=class class:chosen=is_under_tab on:dragover=on_over on:dragleave=move |_| is_under_tab.set(false) on:drop=on_drop>
                    <span>{arrangement.label(self.desk)}</span>
                </div>
            }
        };
        let zones = move || {
            view! {
                <div class="drop-zones">
                    {zone(Arrangement::MoveTo(Region::Left), "left")}
                    {zone(Arrangement::Float, "middle")}
                    {zone(Arrangement::MoveTo(Region::Right), "right")}
                    {zone(Arrangement::MoveTo(Region::Bottom), "bottom")}
                </div>
            }
        };
        (move || self.is_dragging.get().then(zones)).into_any()
    }
}

pub(super) fn tab_id(window: Window) -> String {
    format!("tab-{}", window.key())
}
