//! How large a grammar may grow while it is built.

use super::Parameter;
use super::builder::Builder;
use crate::config::Parameter::{EnumConstantName, ParserName};
use crate::diagnostics::Code;
use crate::source::Span;

/// A definition that no rule uses has a name but no token.
pub(super) const MAX_NAMES: usize = 100_000;
const MAX_TOKENS: usize = 30_000;
pub(super) const MAX_RULES: usize = 200_000;
/// Labels and parameters are copied wherever their rules are shown, so a short file can say a lot.
const MAX_TEXT_MEGABYTES: usize = 32;
/// Each character of a keyword is a node of the parser's search tree.
const MAX_KEYWORD_CHARACTERS: usize = 1_000_000;
pub(super) const MAX_KEYWORD_LENGTH: usize = 500;
/// Each identifier is tried on every keyword, and looked for in every state.
pub(super) const MAX_IDENTIFIERS: usize = 100;
pub(super) const MAX_SPELLING_STEPS: usize = 5_000_000;
/// Each takes a walk over the rules, and one over the keywords.
pub(super) const MAX_RESTRICTIONS: usize = 100;
/// Each use of a set's name copies its ranges.
pub(super) const MAX_RANGES: usize = 4_000_000;
/// As many as a function is sure to be allowed in C.
pub(super) const MAX_PARAMETERS: usize = 127;
/// How deep definitions may lead into other definitions.
pub(super) const MAX_DEFINITION_DEPTH: usize = 100;
/// The same, counting the brackets on the way, since all of them take room on the stack.
pub(super) const MAX_TERM_DEPTH: usize = 200;

/// What the grammar has come to, beyond the lengths of its lists.
#[derive(Default)]
pub(super) struct Size {
    /// Roughly the bytes that its rules would take, written out with one left side each.
    text: usize,
    pub(super) keyword_characters: usize,
}

impl Size {
    pub(super) fn add_text(&mut self, bytes: usize) {
        self.text = self.text.saturating_add(bytes);
    }

    pub(super) fn add_parameters(&mut self, parameters: &[Parameter]) {
        const C_AROUND_A_NAME: usize = 40;
        parameters.iter().for_each(|it| self.add_text(it.name.text.len() + C_AROUND_A_NAME));
    }
}

impl Builder<'_, '_> {
    /// Counts the types and names that the parser repeats for each parameter, procedure and token.
    pub(super) fn add_up_c_names(&mut self) {
        let (tokens, size) = (&self.grammar.tokens, &mut self.size);
        let [parser, constant] = [ParserName, EnumConstantName].map(|it| self.config.text(it));
        let parser = parser.len() + parser.matches('#').count() * self.source.name().len();
        for procedure in self.grammar.rules.iter().filter_map(|rule| rule.procedure.as_ref()) {
            let types =
                procedure.parameters.iter().filter_map(|it| tokens[it.token].c_type.as_ref());
            size.add_text(parser + types.map(String::len).sum::<usize>());
        }
        let [parsers, names] = ['$', '%'].map(|mark| constant.matches(mark).count());
        tokens.iter().for_each(|token| size.add_text(parsers * parser + names * token.name.len()));
    }

    /// The first limit that the grammar has passed: its number, and what that counts.
    fn passed_limit(&self) -> Option<(usize, &'static str)> {
        let counts = [
            (self.grammar.tokens.len(), MAX_TOKENS, "tokens"),
            (self.definitions.mentions.len(), MAX_NAMES, "names"),
            (self.grammar.rules.len(), MAX_RULES, "rules"),
            (
                self.size.text.div_ceil(1_000_000),
                MAX_TEXT_MEGABYTES,
                "MB of rules, when written out",
            ),
            (self.size.keyword_characters, MAX_KEYWORD_CHARACTERS, "characters of keywords"),
            (self.definitions.ranges_used(), MAX_RANGES, "ranges of characters"),
        ];
        counts.into_iter().find(|(count, most, _)| count > most).map(|(_, most, what)| (most, what))
    }

    /// Whatever adds to the grammar in a loop stops when this holds.
    pub(super) fn is_too_large(&self) -> bool {
        self.passed_limit().is_some()
    }

    /// `None` if the grammar is too large, which this reports.
    pub(super) fn check_size(&mut self) -> Option<()> {
        let Some((most, what)) = self.passed_limit() else { return Some(()) };
        let message = format!("the grammar expands to more than {most} {what}");
        self.report.add(Code::Limit, Span::default(), message);
        None
    }
}
