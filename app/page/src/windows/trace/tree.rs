//! The Parse Tree pane: the same nodes as a picture or as an outline.

use std::collections::HashSet;

use arsmagna_core::trace::{Folding, NodeKind, Picture, PictureNode};
use arsmagna_model::wording::counted;
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent};

use super::controls::{Button, switch};
use super::pane::pane;
use super::session::{Selection, Session};
use super::toggle::Toggle;
use crate::platform::dom;
use crate::platform::icons::Icon;

#[derive(Clone, Copy)]
struct Tree {
    session: Session,
    picture: Memo<Picture>,
    /// The ids of the nodes whose children the outline hides.
    closed: RwSignal<HashSet<usize>>,
    selected: Memo<Option<usize>>,
}

/// A node as the outline shows it.
#[derive(Clone, Copy)]
struct Row {
    /// Into the picture's nodes.
    index: usize,
    depth: usize,
}

pub(super) fn view(session: Session, stacks: Toggle) -> AnyView {
    let tree = Tree {
        session,
        picture: Memo::new(move |_| session.read(|scene| scene.picture.clone())),
        closed: RwSignal::default(),
        selected: Memo::new(move |_| session.selection.read().node),
    };
    let is_outline = RwSignal::new(false);
    let has_nodes = Memo::new(move |_| !tree.picture.read().nodes.is_empty());
    let fold = move |event| {
        let folding = if event_target_checked(&event) { Folding::Folded } else { Folding::Full };
        session.look(|look| (look.folding, look.root) = (folding, None));
    };
    let export = move || {
        session.uses.workspace.download("parse-tree.svg", tree.picture.read().to_svg().as_bytes());
    };
    let forms = [(false, "Picture", "Draw the tree"), (true, "Outline", "List the tree's nodes")];
    let tools = view! {
        <span class="tools">
            {switch("Form of the tree", is_outline, forms)}
            <label title="Leave out helper rules and white space, and draw each chain as one node">
                <input type="checkbox" checked on:change=fold />"Fold"
            </label>
            {Button::new(Icon::Download, "Export SVG", "save the picture").bare().when(has_nodes).view(export)}
        </span>
    };
    let scroller = NodeRef::<Div>::new();
    Effect::new(move || {
        _ = (tree.picture.read(), tree.selected.get(), is_outline.get(), stacks.is_on.get());
        let Some(scroller) = scroller.get() else { return };
        dom::after_render(move || {
            let find = |selector| scroller.query_selector(selector).ok().flatten();
            if let Some(node) = find(".chosen").or_else(|| find(".newest")) {
                dom::scroll_within(&scroller, &node);
            }
        });
    });
    let content = move || {
        match (has_nodes.get(), is_outline.get()) {
        (false, _) => view! { <span class="hint">"The tree grows here as the parser shifts and reduces."</span> }.into_any(),
        (_, false) => (move || tree.drawing()).into_any(),
        (_, true) => tree.outline(),
    }
    };
    let on_pointer = move |event: MouseEvent| untrack(|| tree.on_pointer(&event));
    let is_part = move || session.read(|scene| scene.root.is_some());
    let hidden_roots = move || tree.picture.read().hidden_roots;
    let body = view! {
        <div class="tree-note" hidden=move || !is_part() && hidden_roots() == 0>
            <span>{move || match hidden_roots() {
                0 => "A part of the tree.".into(),
                count => format!("{} on the left not shown.", counted(count, "tree")),
            }}</span>
            <button hidden=move || !is_part() on:click=move |_| session.look(|look| look.root = None)>"Show the whole"</button>
        </div>
        <div
            class="tree"
            role="group"
            aria-label="Parse Tree"
            tabindex=move || (!is_outline.get()).then_some("0")
            node_ref=scroller
            on:click=on_pointer
            on:dblclick=on_pointer
        >
            {content}
        </div>
    };
    pane("parse-tree", "Parse Tree", tools.into_any(), body.into_any())
}

impl Tree {
    /// Changes with the selection.
    fn class_of(self, drawn: &PictureNode, newest: Option<usize>) -> impl Fn() -> String + use<> {
        let id = drawn.node.id;
        let kind = match drawn.node.kind {
            NodeKind::Terminal => "terminal",
            NodeKind::Error => "error-token",
            _ => "nonterminal",
        };
        let age = if newest == Some(id) { " newest" } else { "" };
        move || {
            format!("{kind}{age}{}", if self.selected.get() == Some(id) { " chosen" } else { "" })
        }
    }

    fn drawing(self) -> AnyView {
        let picture = self.picture.read();
        let (Picture { width, height, nodes, .. }, newest) = (&*picture, newest(&picture));
        let edge = |child: &PictureNode| {
            let parent = &nodes[child.parent?];
            let (x, y, to) =
                (parent.x + parent.width / 2, parent.y + parent.height, child.x + child.width / 2);
            // Straight down to the foot of the row first, so as to pass under taller boxes.
            let (foot, bend) = (y.max(child.y.saturating_sub(26)), child.y.saturating_sub(13));
            Some(format!("M{x} {y}V{foot}C{x} {bend} {to} {bend} {to} {}", child.y))
        };
        let node = |(index, drawn): (usize, &PictureNode)| {
            let line = |(row, text): (u32, &String)| {
                let class = (row as usize > drawn.node.labels.len()).then_some("lexeme");
                view! { <text class=class x=drawn.width / 2 y=row * Picture::LINE_HEIGHT - 1>{text.clone()}</text> }
            };
            view! {
                <g class=self.class_of(drawn, newest) data-index=index transform=format!("translate({} {})", drawn.x, drawn.y)>
                    <rect width=drawn.width height=drawn.height rx="5" />
                    {(1..).zip(&drawn.lines).map(line).collect_view()}
                </g>
            }
        };
        let edges: String = nodes.iter().filter_map(edge).collect();
        view! {
            <svg
                role="img"
                aria-label="A picture of the parse tree. Outline lists the same nodes."
                viewBox=format!("0 0 {width} {height}")
                style=format!("--width: {width}px; --height: {height}px")
                font-size=Picture::FONT_SIZE
            >
                <path d=edges />
                {nodes.iter().enumerate().map(node).collect_view()}
            </svg>
        }
        .into_any()
    }

    /// The nodes that the outline shows, each before its children.
    fn rows(self) -> Vec<Row> {
        let (picture, closed) = (self.picture.read(), self.closed.read());
        let children = |parent: Option<usize>, depth: usize| {
            let all = picture.nodes.iter().enumerate().rev();
            all.filter(move |(_, it)| it.parent == parent)
                .map(move |(index, _)| Row { index, depth })
        };
        let (mut rows, mut pending) = (Vec::new(), Vec::from_iter(children(None, 0)));
        while let Some(Row { index, depth }) = pending.pop() {
            rows.push(Row { index, depth });
            if !closed.contains(&picture.nodes[index].node.id) {
                pending.extend(children(Some(index), depth + 1));
            }
        }
        rows
    }

    fn row_id(self, id: usize) -> String {
        format!("{}-node-{id}", self.session.window.key())
    }

    fn outline(self) -> AnyView {
        let rows = move || {
            let picture = self.picture.read();
            let newest = newest(&picture);
            let row = |Row { index, depth }| {
                let drawn = &picture.nodes[index];
                let (node, id, hidden) = (&drawn.node, drawn.node.id, drawn.hidden_children);
                let is_open = self.is_open(drawn);
                view! {
                    <li
                        id=self.row_id(id)
                        role="treeitem"
                        class=self.class_of(drawn, newest)
                        data-index=index
                        style=format!("--depth: {depth}")
                        aria-expanded=(node.child_count > 0).then(|| is_open.to_string())
                        aria-selected=move || (self.selected.get() == Some(id)).to_string()
                    >
                        <span class="twisty">{Icon::Unfold.view()}</span>
                        <span class="labels">{node.captions().join(" › ")}</span>
                        <span class="faint">{node.text.clone()}{(hidden > 0).then(|| format!("  (+{hidden} more)"))}</span>
                    </li>
                }
                .attr("aria-level", depth + 1)
            };
            self.rows().into_iter().map(row).collect_view()
        };
        let active = move || {
            let id = self.selected.get()?;
            let is_it = |&Row { index, .. }: &Row| self.picture.read().nodes[index].node.id == id;
            self.rows().iter().any(is_it).then(|| self.row_id(id))
        };
        view! {
            <ul class="outline" role="tree" tabindex="0" aria-label="Outline" aria-activedescendant=active on:keydown=move |event| untrack(|| self.on_key(&event))>
                {rows}
            </ul>
        }
        .into_any()
    }

    fn choose(self, index: usize) {
        let node = self.picture.read().nodes[index].node.clone();
        let level =
            self.session.read(|it| Some(it.stack.iter().find(|it| it.step == node.id)?.level));
        self.session.select(
            Selection { level, rule: None, node: Some(node.id), text: node.range },
            node.rule,
        );
    }

    fn zoom(self, drawn: &PictureNode) {
        if drawn.node.child_count > 0 {
            self.session.look(|look| look.root = Some(drawn.node.id));
        }
    }

    fn set_open(self, drawn: &PictureNode, is_open: bool) {
        if !is_open {
            self.closed.write().insert(drawn.node.id);
        } else if drawn.hidden_children == drawn.node.child_count {
            self.zoom(drawn);
        } else {
            self.closed.write().remove(&drawn.node.id);
        }
    }

    fn is_open(self, drawn: &PictureNode) -> bool {
        drawn.hidden_children < drawn.node.child_count
            && !self.closed.read().contains(&drawn.node.id)
    }

    fn on_pointer(self, event: &MouseEvent) {
        let element = event_target::<Element>(event).closest("[data-index]").ok().flatten();
        let index = element.and_then(|it| it.get_attribute("data-index")?.parse::<usize>().ok());
        let Some((index, drawn)) =
            index.and_then(|it| Some((it, self.picture.read().nodes.get(it)?.clone())))
        else {
            return;
        };
        match (event.type_() == "click", dom::came_from(event, ".twisty")) {
            (true, true) => self.set_open(&drawn, !self.is_open(&drawn)),
            (true, false) => self.choose(index),
            (false, false) => self.zoom(&drawn),
            (false, true) => {}
        }
    }

    fn on_key(self, event: &KeyboardEvent) {
        let (rows, nodes) = (self.rows(), self.picture.get().nodes);
        let at = rows
            .iter()
            .position(|&Row { index, .. }| Some(nodes[index].node.id) == self.selected.get());
        let Some(last) = rows.len().checked_sub(1) else { return };
        let (here, to) = (&nodes[rows[at.unwrap_or(0)].index], |row: usize| {
            self.choose(rows[row.min(last)].index)
        });
        match event.key().as_str() {
            "ArrowDown" => to(at.map_or(0, |row| row + 1)),
            "ArrowUp" => to(at.unwrap_or(0).saturating_sub(1)),
            "Home" => to(0),
            "End" => to(last),
            "ArrowRight" => self.set_open(here, true),
            "ArrowLeft" if self.is_open(here) => self.set_open(here, false),
            "ArrowLeft" => here.parent.into_iter().for_each(|parent| self.choose(parent)),
            "Enter" => self.zoom(here),
            _ => return,
        }
        event.prevent_default();
    }
}

fn newest(picture: &Picture) -> Option<usize> {
    picture.nodes.iter().map(|drawn| drawn.node.id).max()
}
