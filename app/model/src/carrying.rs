//! Finding a stretch of an earlier text in the text as it now is.

use arsmagna_core::Utf16Range;

/// Two texts as a common head, a part that differs, and a common tail, in UTF-16 code units.
struct Change {
    head: usize,
    tail: usize,
    then_length: usize,
    now_length: usize,
}

impl Change {
    fn between(then: &str, now: &str) -> Self {
        let [then, now] = [then, now].map(|text| text.encode_utf16().collect::<Vec<_>>());
        let is_same = |(one, other): &(&u16, &u16)| one == other;
        let head = then.iter().zip(&now).take_while(is_same).count();
        let tails = then[head..].iter().rev().zip(now[head..].iter().rev());
        let tail = tails.take_while(is_same).count();
        Self { head, tail, then_length: then.len(), now_length: now.len() }
    }

    fn carry(&self, range: Utf16Range) -> Utf16Range {
        let carry = |offset: usize| match self.then_length.saturating_sub(offset) {
            from_end if from_end <= self.tail => self.now_length - from_end,
            _ => offset.min(self.head),
        };
        let [start, end] = [range.start, range.end].map(|offset| carry(offset as usize) as u32);
        Utf16Range { start, end }
    }
}

/// Within the part that changed, all that is known is where the change begins.
pub fn carried(range: Utf16Range, then: &str, now: &str) -> Utf16Range {
    Change::between(then, now).carry(range)
}

/// [`carried`], with the number of its line, unless that line has been edited.
pub fn surviving(range: Utf16Range, then: &str, now: &str) -> Option<(Utf16Range, usize)> {
    let moved = carried(range, then, now);
    let ((_, before), (number, after)) = (line_at(then, range.start)?, line_at(now, moved.start)?);
    let has_kept_length = moved.end - moved.start == range.end - range.start;
    (before == after && has_kept_length).then_some((moved, number))
}

fn line_at(text: &str, offset: u32) -> Option<(usize, &str)> {
    let mut end = 0;
    (1..).zip(text.split('\n')).find(|(_, line)| {
        end += line.encode_utf16().count() + 1;
        (offset as usize) < end
    })
}
