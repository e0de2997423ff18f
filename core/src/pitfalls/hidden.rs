//! Finds keywords that a valid input needs in a state which does not look for them.
//!
//! With `sticky {path}` and the rule `path -> path, '.', name`, the parser shifts the first dot of
//! `a..b` and never sees `".."`. But that `athen` is one name is just what the author asked for, so
//! a word that a blank can set apart draws no warning.

use super::examples::{Example, Piece, quoted_input};
use super::routes::Route;
use super::words::is_word_character;
use super::{Cause, Finding, Hider, Search};
use crate::grammar::{Keyword, RuleId, TokenId, TokenSet};
use crate::lr::{Reason, Resolution, StateId};

impl<'a> Search<'a> {
    pub(super) fn hidden(&self) -> Vec<Finding<'a>> {
        let (grammar, tables) = (self.grammar, self.tables);
        let (mut findings, mut reported) = (Vec::new(), TokenSet::default());
        let mut examine = |state, keyword: &'a Keyword, by| {
            if !reported.contains(keyword.token)
                && tables.listed_action(state, keyword.token).is_none()
                && let Some(found) = self.needed(state, keyword, by)
            {
                reported.insert(keyword.token);
                findings.push(found);
            }
        };
        for settled in tables.resolutions.iter().take_while(|_| self.steps.remain()) {
            let keyword = grammar.keyword(settled.token).filter(|_| tables.hides_keyword(settled));
            let Some(keyword) = keyword else { continue };
            if self.follows_disregarded_text(settled, keyword) {
                continue;
            }
            let kernel = tables.automaton.states[settled.state].kernel.iter();
            let mut seen =
                kernel.filter_map(|it| grammar.rules[it.rule].right[..it.dot as usize].last());
            let sticky = seen
                .find(|&&token| settled.reason == Reason::Sticky && grammar.tokens[token].sticky);
            let by = match sticky {
                Some(&token) => Hider::Sticky(grammar.bare(token)),
                None if settled.reason == Reason::Identifier => Hider::Identifier,
                None => Hider::DistinguishLexemes,
            };
            examine(settled.state, keyword, Some(by));
        }
        // A subgrammar ends on any input that it cannot use, so its states list no lookaheads.
        if grammar.tokens.iter().any(|token| token.subgrammar) {
            for (state, row) in tables.rows.entries().take_while(|_| self.steps.remain()) {
                if row.reductions.iter().any(|it| it.lookaheads.contains(TokenId::OTHER))
                    && self.steps.spend(grammar.keywords.len() / 8).is_some()
                {
                    let is_shifted =
                        |it: &&Keyword| row.shifts.contains(grammar.first_character(it));
                    grammar
                        .keywords
                        .iter()
                        .filter(is_shifted)
                        .for_each(|it| examine(state, it, None));
                }
            }
        }
        findings
    }

    /// Whether it is a word, and what gave way was only the end of a lexeme or the choice to skip
    /// nothing. A blank then sets it apart. Most hidden keywords are such, and need no example.
    fn follows_disregarded_text(&self, settled: &Resolution, keyword: &Keyword) -> bool {
        let grammar = self.grammar;
        let is_lexical = |rule: RuleId| grammar.tokens[grammar.rules[rule].left[0]].lexical;
        grammar.skip.is_some()
            && is_word_character(keyword.codes[0])
            && is_lexical(settled.rule)
            && self.steps.spend(self.words.uses(keyword).len() / 8).is_some()
            && !self.words.uses(keyword).iter().any(|place| is_lexical(place.rule))
    }

    /// Without a `hider`, the blame goes to a subgrammar that ends before the keyword.
    fn needed(
        &self,
        state: StateId,
        keyword: &'a Keyword,
        hider: Option<Hider>,
    ) -> Option<Finding<'a>> {
        let (grammar, routes) = (self.grammar, self.routes());
        let before = routes.to(state, keyword.token)?;
        let example = routes.example(&routes.then(&before, &[Piece::Token(keyword.token)])?)?;
        let parse = self.recognizer.parse(&example.codes);
        let taken = parse.shifted.iter().find(|it| it.extent.start == example.mark)?;
        if parse.is_accepted || taken.state != state {
            return None;
        }
        let (first, end) = (keyword.codes[0], example.mark + keyword.codes.len());
        let is_longest_match =
            is_word_character(first) || parse.shifted.iter().any(|it| it.extent.end == end);
        if is_longest_match && self.can_be_set_apart(&before, &example) {
            return None;
        }
        let phrases = routes.phrases(&example)?;
        let mut ended = phrases.iter().filter(|phrase| phrase.extent.end == example.mark);
        let subgrammar = ended.find(|phrase| grammar.tokens[phrase.token].subgrammar);
        let by = hider.or(subgrammar.map(|phrase| Hider::Subgrammar(phrase.token)))?;
        let statement = match by {
            Hider::Sticky(token) => format!("{} is sticky", self.quoted(token)),
            Hider::Subgrammar(token) => format!("{} is a subgrammar", self.quoted(token)),
            Hider::DistinguishLexemes => "`distinguish lexemes` is on".to_owned(),
            Hider::Identifier => "an identifier takes all that it can".to_owned(),
        };
        let account = format!(
            "{} is rejected: {statement}, so after {} the parser takes {} as a character and does not look for the keyword {}",
            quoted_input(grammar, &example.codes),
            quoted_input(grammar, &example.codes[..example.mark]),
            quoted_input(grammar, example.codes.get(taken.extent.clone())?),
            self.quoted(keyword.token),
        );
        let cause =
            Cause::Hidden { by, mark: Some(first).filter(|&code| !is_word_character(code)) };
        Some(Finding::new(cause, keyword, grammar.tokens[keyword.token].span, example, account))
    }

    /// Whether the example is accepted with a blank, a comma or the like before the keyword.
    fn can_be_set_apart(&self, before: &Route, example: &Example) -> bool {
        self.routes().separators(before).into_iter().any(|separator| {
            let mut codes = example.codes.clone();
            codes.insert(example.mark, separator);
            self.recognizer.accepts(&codes)
        })
    }
}
