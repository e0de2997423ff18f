//! Finds a place of the analyzed text in an editor, whose text may have changed since.

use arsmagna_core::Utf16Range;
use arsmagna_core::tables::Place;
use arsmagna_protocol::Sources;

use crate::windows::Window;
use crate::workbench::Workbench;
use crate::workspace::Kind;

impl Workbench {
    /// Selects a place of the analyzed `sources` in its editor, and returns that window.
    pub(crate) fn select_source(self, sources: &Sources, place: Place) -> Option<Window> {
        let (kind, then) = match place.configuration_file {
            Some(_) => (Kind::Configuration, sources.configuration_file.as_ref()?),
            None => (Kind::Grammar, &sources.syntax_file),
        };
        let id = self.workspace.current(kind)?;
        let editor = self.editor(id);
        editor.select(carried(place.range, &then.text, &editor.text()));
        Some(Window::File(id))
    }
}

/// Where a stretch of the analyzed text is in the edited one. Within the part that changed, all
/// that is known is where the change begins.
fn carried(range: Utf16Range, then: &str, now: &str) -> Utf16Range {
    let [then, now] = [then, now].map(|text| text.encode_utf16().collect::<Vec<_>>());
    let is_same = |(one, other): &(&u16, &u16)| one == other;
    let head = then.iter().zip(&now).take_while(is_same).count();
    let tail = then[head..].iter().rev().zip(now[head..].iter().rev()).take_while(is_same).count();
    let carry = |offset: usize| match then.len().saturating_sub(offset) {
        from_end if from_end <= tail => now.len() - from_end,
        _ => offset.min(head),
    };
    let [start, end] = [range.start, range.end].map(|offset| carry(offset as usize) as u32);
    Utf16Range { start, end }
}
