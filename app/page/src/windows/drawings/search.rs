//! Search and Copy in a drawing.

use std::rc::Rc;

use arsmagna_core::drawings::{Drawing, Label};
use arsmagna_core::tables::{DrawingKey, TableKind, TableQuery, Target};
use arsmagna_model::window::Window;
use arsmagna_protocol::ask;
use arsmagna_sorting::CompactSort;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;

use super::camera::Frame;
use super::canvas::Canvas;
use super::shared::Uses;
use crate::services::content::Content;

/// Lets Search and Copy reach the drawing, for as long as the view lives.
pub(super) fn offer(uses: Uses, window: Window, canvas: Canvas) {
    let search = Search { uses, canvas, row: StoredValue::new(None) };
    uses.desk.contents.register(window, Rc::new(search));
}

struct Search {
    uses: Uses,
    canvas: Canvas,
    /// Where the last search of the State Definition Table ended.
    row: StoredValue<Option<usize>>,
}

/// A box, or a railroad diagram's heading.
struct Passage {
    state: Option<usize>,
    frame: Frame,
    text: String,
}

/// A transition's label is left out, because the state that it leaves tells of it.
fn passages(drawing: &Drawing) -> Vec<Passage> {
    let boxes = drawing.nodes.iter().map(|node| Passage {
        state: node.state,
        frame: Frame::of(node),
        text: node.description.clone(),
    });
    let heading = |label: &Label| {
        let text: String = label.runs.iter().map(|run| run.text.as_str()).collect();
        Passage { state: None, frame: Frame::around(label, text.chars().count()), text }
    };
    let has_states = drawing.nodes.iter().any(|node| node.state.is_some());
    let mut passages =
        Vec::from_iter(boxes.chain(drawing.labels.iter().filter(|_| !has_states).map(heading)));
    passages.compact_sort_by_key(|it| (it.state, it.frame.middle()[1], it.frame.near[0]));
    passages
}

fn find_drawn(canvas: Canvas, text: &str, backwards: bool) -> bool {
    let Some(Some(drawing)) = canvas.drawing.try_get_untracked() else { return false };
    let (mut passages, text) = (passages(&drawing), text.to_lowercase());
    if backwards {
        passages.reverse();
    }
    let last = passages.iter().position(|it| Some(it.frame) == canvas.found.get_untracked());
    passages.rotate_left(last.map_or(0, |index| index + 1));
    let found = passages.iter().find(|it| it.text.to_lowercase().contains(&text));
    found.inspect(|it| canvas.point_out(it.frame)).is_some()
}

/// The state of the next characteristic rule that holds `text`, whether or not it is drawn.
async fn find_state(
    uses: Uses,
    last_row: StoredValue<Option<usize>>,
    text: String,
    backwards: bool,
) -> Option<usize> {
    let edition = uses.analyzer.last_sound.get_untracked()?;
    let query = TableQuery::new(TableKind::StateDefinitionTable.into());
    let question = ask::find(query.clone(), text, last_row.try_get_value()?, backwards);
    let row = uses.analyzer.inquire(&edition, question).await.ok()?.ok()??.row;
    last_row.try_set_value(Some(row));
    let question = ask::rows(query, row..row + 1, 0..0, false);
    let rows = uses.analyzer.inquire(&edition, question).await.ok()?.ok()?.rows;
    rows.first()?.links.iter().find_map(|link| match link.target {
        Target::Drawing(DrawingKey::Automaton(state)) => Some(state),
        _ => None,
    })
}

impl Content for Search {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let Self { uses, canvas, row } = *self;
        let drawn = canvas
            .drawing
            .get_untracked()
            .map_or(0, |drawing| drawing.nodes.iter().filter(|node| node.state.is_some()).count());
        let all = uses.analyzer.summary.read_untracked().as_ref().map_or(0, |it| it.states);
        async move {
            if (1..all).contains(&drawn)
                && let Some(state) = find_state(uses, row, text.clone(), backwards).await
            {
                uses.drawings.turn_to(&DrawingKey::Automaton(state));
                return true;
            }
            find_drawn(canvas, &text, backwards)
        }
        .boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        let passages = self.canvas.drawing.get_untracked().map(|drawing| passages(&drawing));
        ready(Ok(passages.into_iter().flatten().map(|it| it.text + "\n").collect())).boxed_local()
    }
}
