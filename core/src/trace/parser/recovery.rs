//! What the parser does at a syntax error: it backtracks, reports, and looks for the error token.

use super::Parser;
use crate::grammar::TokenId;
use crate::lr::{Action, Recovery, StateId};
use crate::trace::history::{Event, Outcome};

impl Parser<'_> {
    pub(super) fn syntax_error(&mut self, token: TokenId) {
        let token = self.backtrack(token).unwrap_or(token);
        match self.recovery {
            Recovery::Stop => {
                self.note(Event::SyntaxError { is_reported: true }, token);
                self.end(Outcome::Rejected);
            }
            Recovery::ErrorToken(_) => self.shift_error_token(token),
            Recovery::AutoResynch => self.start_resynch(token),
        }
        (self.is_skipping, self.has_failed) = (true, true);
    }

    /// Goes back to the state that first saw the bad token, and returns what that read it as.
    fn backtrack(&mut self, token: TokenId) -> Option<TokenId> {
        let anchor = self.anchor.take().filter(|_| self.error_shift(self.state()).is_none())?;
        // What lies under the entries that both stacks share has not changed.
        let mut restored = Vec::new();
        for earlier in self.history.entries(anchor.top) {
            if let Ok(level) = self.stack.binary_search(&earlier) {
                self.stack.truncate(level + 1);
                break;
            }
            restored.push(earlier);
        }
        self.stack.extend(restored.into_iter().rev());
        self.note(Event::Backtrack, token);
        Some(anchor.token)
    }

    fn error_shift(&self, state: StateId) -> Option<(TokenId, StateId)> {
        let Recovery::ErrorToken(error) = self.recovery else { return None };
        match self.tables.listed_action(state, error)? {
            Action::Shift(next) => Some((error, next)),
            _ => None,
        }
    }

    fn shift_error_token(&mut self, bad_token: TokenId) {
        self.note(Event::SyntaxError { is_reported: !self.is_stalled }, bad_token);
        // With no shift since the last error, only dropping input can move the parse on.
        if std::mem::replace(&mut self.is_stalled, true) && !self.drop_unit() {
            return;
        }
        let shifts_error = |level| Some((level, self.error_shift(self.state_at(level))?));
        let Some((level, (error, next))) = (0..self.stack.len()).rev().find_map(shifts_error)
        else {
            return self.end(Outcome::Rejected);
        };
        self.pop_to(level);
        self.shift(error, next, 0);
    }

    /// After the error token: goes on if the next token fits, or else drops a unit.
    pub(super) fn skip(&mut self) -> Option<()> {
        let state = self.state();
        let token = self.lookahead(state)?.token;
        let is_listed =
            self.tables.listed_action(state, token).is_some_and(|action| action != Action::Error);
        if is_listed && token != TokenId::OTHER && self.tables.rows[state].reads {
            self.is_skipping = false;
        } else {
            self.drop_unit();
        }
        Some(())
    }

    pub(super) fn pop_to(&mut self, level: usize) {
        if level + 1 < self.stack.len() {
            self.stack.truncate(level + 1);
            self.note(Event::Pop, TokenId::OTHER);
        }
    }

    /// Ends the parse if recovery has come to the end of the input.
    pub(super) fn gives_up(&mut self) -> bool {
        let is_at_end = self.input.ends_at(self.position());
        if is_at_end {
            self.end(Outcome::Rejected);
        }
        is_at_end
    }

    /// At the end of the input this ends the parse instead, and returns false.
    pub(super) fn drop_unit(&mut self) -> bool {
        let goes_on = !self.gives_up();
        if goes_on {
            self.record(Event::Drop, self.plain_token(), None, self.state(), self.position() + 1);
        }
        goes_on
    }

    fn plain_token(&self) -> TokenId {
        self.input.plain_token(self.grammar, self.position()).unwrap_or(TokenId::OTHER)
    }
}
