//! The values of stack entries and tree nodes, in a trace that follows a run.

use super::Trace;
use super::history::{Event, StepId};
use crate::config::Parameter;
use crate::grammar::TokenId;
use crate::input_text::has_outside_scanner;

/// How far down a value is looked for, through rules that only pass it up.
const LONGEST_DESCENT: usize = 10_000;

impl Trace {
    /// A rule without a procedure has the value of its first element, and a character has its code.
    pub(super) fn value(&self, mut entry: StepId) -> Option<String> {
        let (grammar, recording) = (self.grammar(), self.recording.as_ref()?);
        let type_of = |entry| grammar.tokens[self.at(entry).token()].c_type.as_deref();
        let c_type = type_of(entry).filter(|_| recording.parted_by(entry).is_none())?;
        for _ in 0..LONGEST_DESCENT {
            match self.at(entry).event {
                Event::Reduce(rule) if grammar.rules[rule].procedure.is_some() => {
                    return recording.value(entry).map(String::from);
                }
                Event::Reduce(_) => {
                    let first = *self.history.children(grammar, entry).first()?;
                    entry = Some(first).filter(|&first| type_of(first) == Some(c_type))?;
                }
                Event::Shift => return self.code_of(entry, self.at(entry).token()),
                _ => return None,
            }
        }
        None
    }

    fn code_of(&self, shift: StepId, token: TokenId) -> Option<String> {
        let grammar = self.grammar();
        let is_character = Some(token) != grammar.error
            && !grammar.eof.contains(token)
            && grammar.keywords.iter().all(|keyword| keyword.token != token)
            && !self.analysis.config().on(Parameter::InputValues)
            && !has_outside_scanner(grammar);
        let position = self.history.extent(grammar, shift).start;
        self.input.code(position).filter(|_| is_character).map(|code| code.to_string())
    }

    /// [`Trace::value`], but not for `'+'` and its like, whose code would tell nobody anything.
    pub(super) fn value_beside(&self, label: &str, entry: StepId) -> Option<String> {
        let is_one_character =
            label.starts_with('\'') && !label[1..].trim_start_matches('-').contains('-');
        self.value(entry).filter(|_| !is_one_character)
    }

    /// Whether the program ran this step's procedure, and so chose its left side.
    pub(super) fn was_run(&self, step: StepId) -> bool {
        self.recording.as_ref().is_some_and(|recording| recording.value(step).is_some())
    }

    /// How much the run had printed by now.
    pub(super) fn printed(&self) -> Option<usize> {
        let is_over = matches!(self.at(self.now).event, Event::End(_) | Event::SyntaxError { .. });
        Some(self.recording.as_ref()?.printed_by(self.now, is_over))
    }

    /// Says why the values have stopped, once they have.
    pub(super) fn parting_caption(&self) -> Option<String> {
        let parting = self.recording.as_ref()?.parted_by(self.now)?;
        let reason = match self.chosen.contains(&parting) {
            true => "you chose another token there than the program did",
            false => {
                "the program stopped there, parsed other text, or had more to record than fits"
            }
        };
        Some(format!("There are no values from step {} on: {reason}.", parting.0))
    }
}
