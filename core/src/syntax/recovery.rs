//! Finding where to go on after an error, so that one mistake gives one message.

use super::Reader;
use super::c_scanner::{CToken, block_length, first_token, is_blank, tokens};
use super::look_alikes::look_alike;

impl Reader<'_> {
    /// Skips the rest of the statement or rule that began at `start`.
    pub(super) fn skip_to_next_statement(&mut self, start: usize) {
        let mut skip_blocks = true;
        loop {
            let last = self
                .skip_rest_of_line(&mut skip_blocks, false)
                .or_else(|| self.last_character(start));
            let after_blank_line = self.skip_lines();
            let runs_on = !after_blank_line && last.is_some_and(|last| ",|=+-&(".contains(last));
            if self.at_end()
                || self.at("->")
                || self.at("|")
                || self.at_pasted_line()
                || self.at_margin() && self.at_production()
            {
                return;
            }
            if !runs_on
                && (self.at_statement() || after_blank_line && self.at_name() && !self.at_c_line())
            {
                return;
            }
        }
    }

    /// Skips the rest of the configuration item that began at `start`, and of its list.
    pub(super) fn skip_to_next_item(&mut self, start: usize) {
        let read = tokens(&self.text[start..self.offset], self.nest_comments);
        let in_list = read.fold(false, |in_list, (token, ..)| match token {
            CToken::Punctuation(brace @ ('{' | '}')) => brace == '{',
            _ => in_list,
        });
        let mut skip_blocks = true;
        loop {
            let last = self
                .skip_rest_of_line(&mut skip_blocks, true)
                .or_else(|| self.last_character(start));
            let list_goes_on = in_list
                && last != Some('}')
                && self.attempt(|reader| {
                    reader.skip_lines();
                    (last == Some(',') || reader.at("}")) && !reader.at_end() && !reader.at("]")
                });
            if !list_goes_on {
                return;
            }
        }
    }

    /// Whether a production opens here, which shows that a section above was left open.
    pub(super) fn at_production(&mut self) -> bool {
        self.look_ahead(|reader| reader.eat_left_side() && reader.skip_to_arrow())
    }

    /// This is tried at every line that is skipped, so it must not read on into the next ones.
    fn eat_left_side(&mut self) -> bool {
        self.left_side(Self::skip_blanks).is_ok()
    }

    fn at_statement(&mut self) -> bool {
        self.at("[")
            || self.at("{") && self.at_margin()
            || self.at_production()
            || !self.at_c_line()
                && self.look_ahead(|reader| reader.eat_left_side() && reader.eat_after_gap("="))
    }

    /// Whether a look-alike stands in for this line's arrow or first blank. Each such line gets its
    /// own message, and so its own fix.
    fn at_pasted_line(&mut self) -> bool {
        self.look_ahead(|reader| {
            reader.attempt(Self::eat_left_side);
            reader.skip_blanks();
            matches!(reader.peek().and_then(look_alike), Some((_, "->" | " ")))
        })
    }

    fn at_margin(&self) -> bool {
        self.text[..self.offset].ends_with('\n')
    }

    fn at_c_line(&self) -> bool {
        let line = self.rest().lines().next().unwrap_or("");
        line.trim_end().ends_with([';', '{'])
            || line.trim_end().ends_with(')') && !line.contains('=')
    }

    fn last_character(&self, start: usize) -> Option<char> {
        let line_start = self.text[..self.offset].rfind('\n').map_or(0, |offset| offset + 1);
        self.text[line_start.max(start)..self.offset].trim_end_matches(is_blank).chars().next_back()
    }

    /// Skips to the line end or, in a section, to its `]`. A block in braces is skipped whole until
    /// one proves unclosed. Returns the last character skipped that is not in a comment.
    fn skip_rest_of_line(&mut self, skip_blocks: &mut bool, in_section: bool) -> Option<char> {
        let mut last = None;
        loop {
            self.skip_blanks();
            let length = match first_token(self.rest(), self.nest_comments) {
                None | Some((CToken::Newline, _)) => return last,
                Some((CToken::Punctuation(']'), _)) if in_section => return last,
                Some((CToken::Punctuation('{'), _)) if *skip_blocks => {
                    let length = block_length(self.rest(), self.nest_comments);
                    *skip_blocks = length.is_some();
                    length.unwrap_or(1)
                }
                Some((_, length)) => length,
            };
            last = self.take_as_c(length).chars().next_back();
        }
    }
}
