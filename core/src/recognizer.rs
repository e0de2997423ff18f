//! Runs the tables on input codes, one code at a time, as far as the first error.
//!
//! It decides as a trace and the generated C do, but keeps only a [`Configuration`], which a search
//! can copy, hash and feed in several ways. With the keyword `"if"` and the set `'a-z'`, feeding `i`
//! shifts nothing: the code waits. Feeding `n` next rules the keyword out, and both letters shift.
//! A rule with several left sides takes the first that is legal.

use std::cell::{Cell, OnceCell};
use std::ops::Range;

use crate::config::Config;
use crate::grammar::{Grammar, Keyword, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{Action, AtEnd, MAX_OVERRUN, StateId, Tables, end_code};

/// A few null rules can call for an astronomical number of reductions between two shifts. Past this
/// many the input is rejected, as it is by a trace that runs out of steps.
const MOST_REDUCTIONS: usize = 1_000_000;

pub(crate) struct Recognizer<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) tables: &'a Tables,
    /// What is read past the last code.
    pub(crate) end: i32,
    stack_limit: usize,
    reductions: Cell<usize>,
    keywords: IdVec<StateId, OnceCell<Vec<TokenId>>>,
}

/// All that decides what a parser does with the rest of its input.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Configuration {
    Reading {
        stack: Vec<StateId>,
        /// Codes that were fed and not shifted, since they may yet turn out to be a keyword.
        waiting: Vec<i32>,
    },
    /// The goal was reduced, so no further input is read.
    Accepted,
    Rejected,
}

/// A terminal that the parser took.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Shifted {
    pub(crate) token: TokenId,
    /// The state that took it.
    pub(crate) state: StateId,
    /// Its place among the codes. The end of the input lies past them.
    pub(crate) extent: Range<usize>,
}

/// What a parser did with one whole input.
#[derive(Debug, Clone, Default)]
pub(crate) struct Parse {
    pub(crate) is_accepted: bool,
    pub(crate) shifted: Vec<Shifted>,
}

impl<'a> Recognizer<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tables: &'a Tables, config: &Config) -> Self {
        let keywords = tables.rows.map(|_| OnceCell::new());
        Self {
            grammar,
            tables,
            end: end_code(grammar, config),
            stack_limit: tables.stack_limit,
            reductions: Cell::new(0),
            keywords,
        }
    }

    /// The same parser with a stack that never overflows.
    pub(crate) fn without_stack_limit(self) -> Self {
        Self { stack_limit: usize::MAX, ..self }
    }

    /// How many reductions it has made since this was last asked, for a search to pay for.
    pub(crate) fn take_reductions(&self) -> usize {
        self.reductions.take()
    }

    /// The configuration before any input.
    pub(crate) fn start(&self) -> Configuration {
        let mut start = with_waiting(&[]);
        self.advance(&mut start, false, None);
        start
    }

    /// Feeds one code, and tells whether the parser has ended with some of its input unread.
    pub(crate) fn feed(&self, configuration: &mut Configuration, code: i32) -> bool {
        let Configuration::Reading { waiting, .. } = configuration else {
            return !self.grammar.skips(code);
        };
        waiting.push(code);
        self.advance(configuration, false, None)
    }

    /// Feeds the end of the input, and tells the same.
    pub(crate) fn feed_end(&self, configuration: &mut Configuration) -> bool {
        self.advance(configuration, true, None)
    }

    /// Feeds the end of the input, and tells whether the parser accepts.
    pub(crate) fn finish(&self, mut configuration: Configuration) -> bool {
        self.feed_end(&mut configuration);
        configuration == Configuration::Accepted
    }

    pub(crate) fn accepts(&self, codes: &[i32]) -> bool {
        self.finish(with_waiting(codes))
    }

    pub(crate) fn parse(&self, codes: &[i32]) -> Parse {
        let (mut configuration, mut shifted) = (with_waiting(codes), Vec::new());
        self.advance(&mut configuration, true, Some(&mut shifted));
        Parse { is_accepted: configuration == Configuration::Accepted, shifted }
    }

    /// The keywords that a state looks for.
    pub(crate) fn keywords(&self, state: StateId) -> &[TokenId] {
        self.keywords[state].get_or_init(|| self.tables.rows[state].keywords(self.grammar))
    }

    /// Goes on until the parse ends, or needs a code that has not come. Tells whether it ended
    /// with codes unread.
    fn advance(
        &self,
        configuration: &mut Configuration,
        mut has_ended: bool,
        mut log: Option<&mut Vec<Shifted>>,
    ) -> bool {
        let Configuration::Reading { stack, waiting } = configuration else { return false };
        let (grammar, tables) = (self.grammar, self.tables);
        if tables.ending.policy == AtEnd::Stays
            && let Some(end) = waiting.iter().position(|&code| tables.ending.watches(code))
        {
            waiting.truncate(end);
            has_ended = true;
        }
        let (mut position, mut cycling) = (0, Cycling::at(stack.len()));
        let end = loop {
            while waiting.get(position).is_some_and(|&code| grammar.skips(code)) {
                position += 1;
            }
            let state = stack[stack.len() - 1];
            let row = &tables.rows[state];
            let rule = if let (false, Some(rule)) = (row.reads, row.default) {
                rule
            } else {
                let Some((token, length)) = self.lookahead(state, waiting, position, has_ended)
                else {
                    waiting.drain(..position);
                    return false;
                };
                match tables.action(state, token) {
                    Action::Reduce(rule) => rule,
                    Action::Error => break Configuration::Rejected,
                    Action::Shift(next) => {
                        if let Some(log) = &mut log {
                            log.push(Shifted { token, state, extent: position..position + length });
                        }
                        position += length;
                        stack.push(next);
                        cycling = Cycling::at(stack.len());
                        if self.overflows(stack) {
                            break Configuration::Rejected;
                        }
                        continue;
                    }
                }
            };
            if rule == RuleId::START {
                break Configuration::Accepted;
            }
            let height = stack.len() - grammar.rules[rule].right.len();
            stack.truncate(height);
            self.reductions.set(self.reductions.get().saturating_add(1));
            let after = tables.automaton.after_reducing(grammar, stack[height - 1], rule);
            stack.push(after.expect("a rule is only started where a left side is legal").1);
            if cycling.is_endless(tables, rule, height) || self.overflows(stack) {
                break Configuration::Rejected;
            }
        };
        let has_rest = position < waiting.len();
        *configuration = end;
        has_rest
    }

    fn overflows(&self, stack: &[StateId]) -> bool {
        stack.len() > self.stack_limit
            && !self.tables.is_skipped(self.grammar, stack[stack.len() - 1])
    }

    /// The terminal at `position` and its length, unless that depends on codes still to come.
    fn lookahead(
        &self,
        state: StateId,
        codes: &[i32],
        position: usize,
        has_ended: bool,
    ) -> Option<(TokenId, usize)> {
        let (grammar, keywords) = (self.grammar, self.keywords(state));
        let code = |offset| codes.get(position + offset).copied().or(has_ended.then_some(self.end));
        let first = code(0)?;
        if !has_ended {
            let rest = &codes[position..];
            let is_open = |keyword: &Keyword| {
                rest.len() < keyword.codes.len() + usize::from(keyword.word_set.is_some())
                    && (rest.iter().zip(&keyword.codes))
                        .all(|(&code, &wanted)| grammar.alphabet.folding.to_upper(code) == wanted)
            };
            if grammar.keywords_in(keywords).any(is_open) {
                return None;
            }
        }
        Some(match longest_keyword(grammar, keywords, &code) {
            Some(keyword) => (keyword.token, keyword.codes.len()),
            None if position >= codes.len() + MAX_OVERRUN => (TokenId::OTHER, 1),
            None => (grammar.alphabet.terminal_of(first), 1),
        })
    }
}

fn with_waiting(codes: &[i32]) -> Configuration {
    Configuration::Reading { stack: vec![StateId::START], waiting: codes.to_vec() }
}

/// The reductions since the last shift.
struct Cycling {
    total: usize,
    /// The lowest that the stack has been, and the reductions by cyclic rules since then.
    lowest: usize,
    count: usize,
}

impl Cycling {
    fn at(height: usize) -> Self {
        Self { total: 0, lowest: height, count: 0 }
    }

    fn is_endless(&mut self, tables: &Tables, rule: RuleId, height: usize) -> bool {
        if height < self.lowest {
            (self.lowest, self.count) = (height, 0);
        }
        self.total += 1;
        // A state that is piled on itself will be again, until the stack overflows.
        height - self.lowest > tables.rows.len()
            || self.total > MOST_REDUCTIONS
            || tables.guard.as_ref().is_some_and(|guard| {
                self.count += usize::from(guard.is_cyclic[rule]);
                self.count > guard.limit
            })
    }
}

/// The longest of `keywords` that the input starts with. `code` gives the code at each offset.
pub(crate) fn longest_keyword<'a>(
    grammar: &'a Grammar,
    keywords: &'a [TokenId],
    code: &dyn Fn(usize) -> Option<i32>,
) -> Option<&'a Keyword> {
    let alphabet = &grammar.alphabet;
    let folded = |offset| code(offset).map(|code| alphabet.folding.to_upper(code));
    let first = folded(0)?;
    let stands = |keyword: &&Keyword| {
        let runs_on = || {
            let next = keyword.word_set.zip(folded(keyword.codes.len()));
            next.is_some_and(|(set, next)| alphabet.word_sets[set].contains(next))
        };
        keyword.codes[0] == first
            && keyword.codes.iter().enumerate().all(|(offset, &code)| folded(offset) == Some(code))
            && !runs_on()
    };
    grammar.keywords_in(keywords).filter(stands).max_by_key(|keyword| keyword.codes.len())
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::trace::{TestInput, Trace};
    use crate::{Analysis, Encoding, SourceFile, analyze};

    fn analyzed(text: &str) -> Arc<Analysis> {
        Arc::new(analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]))
    }

    fn recognizer(analysis: &Analysis) -> Recognizer<'_> {
        let (grammar, tables) = analysis.parts().expect("a sound grammar");
        Recognizer::new(grammar, tables, analysis.config())
    }

    fn codes(text: &str) -> Vec<i32> {
        text.bytes().map(i32::from).collect()
    }

    #[test]
    fn it_decides_as_a_trace_does_whether_fed_at_once_or_code_by_code() {
        let grammars = [
            "eof = -1\ng $ -> [\"ab\" | \"aba\", 'b' | 'a', ' ']..., eof",
            "[distinguish keywords {'a-b'}\n~case sensitive]\ng $ -> {\"ab\" | 'a'}, ' '?, 'b'",
            "[skip blanks\naccept at eof]\neof = -1\ng $ -> 'a', g, \"bb\" | 'A'?",
            "[pointer input]\neof = 0\ng $ -> 'a', ~'b'?..., 'b' | 'b', eof, eof",
            "eof = -1\ng $ -> x, 'b' | 'b', eof\nx -> y | 'a'\ny -> x | y, 'A'",
            "g $ -> n, g, 'a' | 'b'\nn -> | ' '",
            "[disregard ' '\nsticky {w}]\ng $ -> w, \"ba\"?, 'A'\nw -> 'a-b' | w, 'a-b'",
        ];
        for text in grammars {
            let analysis = analyzed(&format!("{text}\n"));
            let recognizer = recognizer(&analysis);
            let (mut inputs, mut verdicts) = (vec![(String::new(), recognizer.start())], [0, 0]);
            while let Some((input, configuration)) = inputs.pop() {
                let verdict = Trace::judge(&analysis, TestInput::Text(&input)).unwrap();
                let expected = verdict.is_accepted;
                verdicts[usize::from(expected)] += 1;
                assert_eq!(recognizer.accepts(&codes(&input)), expected, "{input:?} in {text}");
                assert_eq!(recognizer.finish(configuration.clone()), expected, "{input:?}");
                for next in "abA ".chars().filter(|_| input.len() < 5) {
                    let mut fed = configuration.clone();
                    recognizer.feed(&mut fed, next as i32);
                    inputs.push((format!("{input}{next}"), fed));
                }
            }
            assert!(verdicts[0] > 0 && verdicts[1] > 0, "{text}");
        }
    }

    #[test]
    fn a_parse_tells_where_each_terminal_stood() {
        let analysis = analyzed("[skip blanks]\neof = -1\ng $ -> \"if\", 'a-z', eof\n");
        let parse = recognizer(&analysis).parse(&codes(" if  i"));
        let extents: Vec<_> = parse.shifted.into_iter().map(|it| it.extent).collect();
        assert!(parse.is_accepted);
        assert_eq!(extents, [1..3, 5..6, 6..7]);
    }
}
