//! Shows a drawing, and moves about in it by mouse, touch and keyboard.

use std::sync::Arc;

use arsmagna_core::drawings::{Drawing, Label, Node, NodeKind, Wire};
use arsmagna_core::tables::{RunStyle, Target};
use arsmagna_model::window::Window;
use arsmagna_sorting::CompactSort;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{FocusEvent, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::camera::{Camera, Frame, Pair, centre_of, middle_of};
use super::shared::Uses;
use crate::platform::dom;
use crate::platform::dom::Point;
use crate::platform::icons::Icon;
use crate::services::links::AuxiliaryMenu;

const ZOOM_STEP: f64 = 1.25;
const PIXELS_PER_KEY: f64 = 60.0;
/// A press that moves less than this is a click.
const DRAG_THRESHOLD: f64 = 4.0;
const KEYS: &str = "Arrow keys pan, plus and minus zoom, and 0 fits. Tab enters the boxes, and arrow keys then move among them.";

#[derive(Clone, Copy)]
pub(super) struct Canvas {
    uses: Uses,
    window: Window,
    pub(super) drawing: Memo<Option<Arc<Drawing>>>,
    /// What Search found last.
    pub(super) found: RwSignal<Option<Frame>>,
    /// The states at the top of the current trace's stack, the highest last.
    traced: Signal<Vec<usize>>,
    element: NodeRef<Div>,
    size: RwSignal<Pair>,
    /// `None` until the user moves it.
    camera: RwSignal<Option<Camera>>,
    /// The pointers that are down, and where each last moved the drawing from.
    pointers: StoredValue<Vec<Pointer>>,
    /// Whether the keyboard was on a box when the drawing was asked to change.
    had_focus: StoredValue<bool>,
}

struct Pointer {
    id: i32,
    at: Pair,
}

fn distance(one: Pair, other: Pair) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

fn direction(event: &KeyboardEvent) -> Option<Pair> {
    match event.key().as_str() {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}

impl Canvas {
    pub(super) fn new(
        uses: Uses,
        window: Window,
        drawing: Memo<Option<Arc<Drawing>>>,
        traced: Signal<Vec<usize>>,
    ) -> Self {
        let (found, element, size, camera, pointers, had_focus) = Default::default();
        Self { uses, window, drawing, found, traced, element, size, camera, pointers, had_focus }
    }

    fn current(self) -> Option<Camera> {
        let drawing = self.drawing.get()?;
        Some(self.camera.get().unwrap_or_else(|| Camera::opening(&drawing, self.size.get())))
    }

    fn change(self, change: impl FnOnce(Camera, &Drawing, Pair) -> Camera) {
        let (Some(camera), Some(drawing)) = untrack(|| (self.current(), self.drawing.get())) else {
            return;
        };
        let view = self.size.get_untracked();
        self.camera.set(Some(change(camera, &drawing, view).keeping_sight_of(&drawing, view)));
    }

    fn zoom(self, factor: f64) {
        self.change(|camera, _, view| camera.zoomed(factor, view.map(|length| length / 2.0)));
    }

    fn fit(self) {
        self.change(|_, drawing, view| Camera::fitting(drawing, view));
    }

    pub(super) fn point_out(self, frame: Frame) {
        self.found.set(Some(frame));
        self.change(|camera, _, view| camera.revealing(frame, view));
    }

    fn point(self, event: &MouseEvent) -> Pair {
        let Some(element) = self.element.get_untracked() else { return Pair::default() };
        let frame = element.get_bounding_client_rect();
        [f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top()]
    }

    /// One pointer drags, and two pinch.
    fn on_move(self, event: &PointerEvent) {
        let (id, now, element) =
            (event.pointer_id(), self.point(event), self.element.get_untracked());
        let mut pointers = self.pointers.write_value();
        let (Some(own), Some(element)) = (pointers.iter().position(|it| it.id == id), element)
        else {
            return;
        };
        let before = pointers[own].at;
        if event.buttons() == 0 {
            return pointers.clear();
        }
        if distance(before, now) < DRAG_THRESHOLD && !element.has_pointer_capture(id) {
            return;
        }
        // Capture also keeps the release from being a click on a box.
        _ = element.set_pointer_capture(id);
        pointers[own].at = now;
        let other = pointers.iter().find(|it| it.id != id).map(|it| it.at);
        self.change(|camera, _, _| match other {
            Some(other) => {
                let middle = |own: Pair| [0, 1].map(|axis| (own[axis] + other[axis]) / 2.0);
                let factor = distance(now, other).max(1.0) / distance(before, other).max(1.0);
                camera
                    .zoomed(factor, middle(before))
                    .moved([0, 1].map(|axis| (now[axis] - before[axis]) / 2.0))
            }
            None => camera.moved([0, 1].map(|axis| now[axis] - before[axis])),
        });
    }

    /// A pinch on a touchpad arrives as the wheel with Ctrl.
    fn on_wheel(self, event: &WheelEvent) {
        event.prevent_default();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { -1.0 } else { -20.0 };
        let (x, y) = (event.delta_x() * unit, event.delta_y() * unit);
        self.change(|camera, _, _| match event.ctrl_key() || event.meta_key() {
            true => camera
                .zoomed((y / 100.0).exp().clamp(1.0 / ZOOM_STEP, ZOOM_STEP), self.point(event)),
            false if event.shift_key() => camera.moved([x + y, 0.0]),
            false => camera.moved([x, y]),
        });
    }

    fn on_key(self, event: &KeyboardEvent) {
        match (event.key().as_str(), direction(event)) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            (_, Some(way)) => {
                self.change(|camera, _, _| camera.moved(way.map(|it| -it * PIXELS_PER_KEY)))
            }
            ("+" | "=", _) => self.zoom(ZOOM_STEP),
            ("-", _) => self.zoom(1.0 / ZOOM_STEP),
            ("0", _) => self.fit(),
            _ => return,
        }
        event.prevent_default();
    }

    fn node_selector(self, which: &str) -> String {
        format!("#pane-{} .node{which}", self.window.key())
    }

    /// Gives the keyboard to the nearest box in a direction.
    fn step(self, drawing: &Drawing, from: &Node, way: Pair) {
        let costs = drawing.nodes.iter().enumerate().filter_map(|(index, node)| {
            let [x, y] = [0, 1].map(|axis| middle_of(node)[axis] - middle_of(from)[axis]);
            let (along, aside) = (x * way[0] + y * way[1], x * way[1] - y * way[0]);
            (along > 0.0).then_some(((along + 3.0 * aside.abs()) as i64, index))
        });
        if let Some((_, index)) = costs.min() {
            focus(&self.node_selector(&format!("[data-index='{index}']")));
        }
    }

    pub(super) fn open_menu(self, node: &Node, at: Point) {
        if !node.links.is_empty() {
            self.uses.links.auxiliary_menu.set(Some(AuxiliaryMenu {
                at,
                links: node.links.clone(),
                source: None,
            }));
        }
    }

    fn watch(self) {
        let measure = move || {
            if let Some(element) = self.element.get_untracked().filter(|it| it.client_width() > 0) {
                self.size.set([element.client_width(), element.client_height()].map(f64::from));
            }
        };
        dom::on_resize(vec![self.element], measure);

        // An edit or a step of a trace leaves the view alone if the same things are drawn.
        let mut shown: Option<Arc<Drawing>> = None;
        Effect::new(move || {
            let last = std::mem::replace(&mut shown, self.drawing.get());
            self.found.set(None);
            let Some(drawing) = shown.clone() else { return };
            let states =
                |of: &Drawing| Vec::from_iter(of.nodes.iter().filter_map(|node| node.state));
            match last
                .filter(|last| last.title == drawing.title && states(last) == states(&drawing))
            {
                None => self.camera.set(None),
                Some(last) => {
                    if let Some(centre) =
                        centre_of(&drawing).filter(|_| last.centre != drawing.centre)
                    {
                        let view = self.size.get_untracked();
                        self.camera.update(|camera| {
                            *camera = camera.map(|it| it.revealing(Frame::of(centre), view))
                        });
                    }
                }
            }
            if std::mem::take(&mut *self.had_focus.write_value()) {
                let selector = self.node_selector("[tabindex='0']");
                // The box that had the keyboard is gone, but the user may have moved on since.
                dom::after_render(move || {
                    if document().active_element().is_none_or(|it| it.tag_name() == "BODY") {
                        focus(&selector);
                    }
                });
            }
        });
    }

    pub(super) fn view(self, why_empty: AnyView) -> AnyView {
        self.watch();
        let transform = move || {
            let Camera { origin: [x, y], scale } = self.current()?;
            Some(format!("translate({x:.1} {y:.1}) scale({scale:.4})"))
        };
        let found = move || {
            let Frame { near: [x, y], far: [right, bottom] } = self.found.get()?;
            Some(view! { <rect class="found" x=x y=y width=right - x height=bottom - y /> })
        };
        let press = move |event: PointerEvent| {
            if event.button() == 0 && !dom::came_from(&event, "button") {
                self.pointers
                    .write_value()
                    .push(Pointer { id: event.pointer_id(), at: self.point(&event) });
            }
        };
        let release = move |event: PointerEvent| {
            self.pointers.write_value().retain(|it| it.id != event.pointer_id())
        };
        let button = move |label: &'static str, icon: Icon, action: fn(Self)| {
            view! { <button class="button" aria-label=label title=label on:click=move |_| action(self)>{icon.view()}</button> }
        };
        view! {
            <div
                node_ref=self.element
                class="canvas"
                role="group"
                aria-roledescription="drawing"
                aria-label=move || self.drawing.get().map_or(self.uses.desk.title(self.window), |it| it.title.clone())
                aria-description=KEYS
                tabindex="0"
                on:pointerdown=press
                on:pointermove=move |event| self.on_move(&event)
                on:pointerup=release
                on:pointercancel=release
                on:wheel=move |event| self.on_wheel(&event)
                on:keydown=move |event| self.on_key(&event)
            >
                <svg role="none"><g class="scene" transform=transform>{move || self.drawing.get().map(|it| self.scene(&it))}{found}</g></svg>
                {why_empty}
                <div class="zoom" hidden=move || self.drawing.read().is_none()>
                    {button("Zoom Out", Icon::Minus, |canvas| canvas.zoom(1.0 / ZOOM_STEP))}
                    {button("Zoom In", Icon::Plus, |canvas| canvas.zoom(ZOOM_STEP))}
                    {button("Fit", Icon::Expand, Self::fit)}
                </div>
            </div>
        }
        .into_any()
    }

    fn scene(self, drawing: &Arc<Drawing>) -> AnyView {
        // The centre's transitions are drawn last, since they share stretches with the others.
        let is_near = |wire: &Wire| {
            wire.states.is_some_and(|(from, to)| [Some(from), Some(to)].contains(&drawing.centre))
        };
        let mut wires = Vec::from_iter(&drawing.wires);
        wires.compact_sort_by_key(|wire| is_near(wire));
        let wires = wires.into_iter().map(|wire| {
            let (traced, states) = (self.traced, wire.states);
            let is_traced = move || traced.read().windows(2).any(|pair| states == Some((pair[0], pair[1])));
            view! {
                <g class="wire" class:near=is_near(wire) class:dashed=wire.is_dashed class:traced=is_traced>
                    <path d=wire.path.clone() />
                    <path d=wire.arrows.clone() />
                </g>
            }
        });
        let nodes = (0..drawing.nodes.len()).map(|index| self.node(drawing, index));
        let labels = drawing.labels.iter().map(|label| self.label(label));
        (wires.collect_view(), nodes.collect_view(), labels.collect_view()).into_any()
    }

    fn follow(self, target: &Target) {
        match target {
            Target::Drawing(key) => _ = self.uses.drawings.turn_to(key),
            _ => self.uses.links.follow_link(target),
        }
    }

    fn label(self, label: &Label) -> AnyView {
        let runs = label.runs.iter().map(|run| {
            let class = match run.style {
                RunStyle::Faint => "faint",
                RunStyle::Marked => "mark",
                RunStyle::Strong => "strong",
                RunStyle::Warning => "warning",
                _ => "",
            };
            let target = run.target.clone();
            let on_click = move |event: MouseEvent| {
                if let Some(target) = &target {
                    event.stop_propagation();
                    self.follow(target);
                }
            };
            view! { <tspan class=class class:leads=run.target.is_some() on:click=on_click>{run.text.clone()}</tspan> }
        });
        view! { <text x=label.x y=label.y>{runs.collect_view()}</text> }.into_any()
    }

    fn node(self, drawing: &Arc<Drawing>, index: usize) -> AnyView {
        let node = &drawing.nodes[index];
        let kept = StoredValue::new(drawing.clone());
        let with_node = move |action: &dyn Fn(&Drawing, &Node)| {
            let drawing = kept.get_value();
            action(&drawing, &drawing.nodes[index]);
        };
        let activate = move || {
            with_node(&|_, node| {
                self.had_focus.set_value(node.target.is_some());
                node.target.iter().for_each(|target| self.follow(target));
            });
        };
        let on_key = move |event: KeyboardEvent| {
            match (event.key().as_str(), direction(&event)) {
                (_, Some(way)) => with_node(&|drawing, node| self.step(drawing, node, way)),
                ("Enter" | " ", _) if !event.ctrl_key() && !event.meta_key() => activate(),
                _ => return,
            }
            event.prevent_default();
            event.stop_propagation();
        };
        let on_menu = move |event: MouseEvent| {
            event.prevent_default();
            self.pointers.write_value().clear();
            with_node(&|_, node| self.open_menu(node, Point::of(&event)));
        };
        // Under a pointer, the box must stay where it is until the click is over.
        let on_focus = move |event: FocusEvent| {
            if dom::came_from(&event, ".node:focus-visible")
                && self.pointers.read_value().is_empty()
            {
                with_node(&|_, node| {
                    self.change(|camera, _, view| camera.revealing(Frame::of(node), view))
                });
            }
        };
        let class = match node.kind {
            NodeKind::Conflict => "node conflict",
            NodeKind::Terminal => "node terminal",
            NodeKind::Nonterminal => "node nonterminal",
            NodeKind::Omission => "node omission",
            _ => "node",
        };
        let (state, traced) = (node.state, self.traced);
        let is_centre = state.is_some() && state == drawing.centre;
        let is_first = if drawing.centre.is_some() { is_centre } else { index == 0 };
        let halo = is_centre.then(|| {
            view! { <rect class="halo" x=-4 y=-4 width=node.width + 8 height=node.height + 8 rx=node.radius() + 4 /> }
        });
        view! {
            <g
                class=class
                class:traced=move || state.is_some_and(|state| traced.read().contains(&state))
                transform=format!("translate({} {})", node.x, node.y)
                role=if node.target.is_some() { "link" } else { "img" }
                aria-label=node.description.clone()
                aria-current=is_centre.then_some("true")
                tabindex=if is_first { "0" } else { "-1" }
                data-index=index
                on:click=move |_| activate()
                on:keydown=on_key
                on:contextmenu=on_menu
                on:focus=on_focus
            >
                {halo}
                <rect class="box" width=node.width height=node.height rx=node.radius() />
                {node.labels.iter().map(|label| self.label(label)).collect_view()}
            </g>
        }
        .into_any()
    }
}

fn focus(selector: &str) {
    let found = document().query_selector(selector).ok().flatten();
    if let Some(element) = found.and_then(|it| it.dyn_into::<web_sys::SvgElement>().ok()) {
        _ = element.focus();
    }
}
