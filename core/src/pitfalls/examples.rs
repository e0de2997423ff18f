//! Writes a row of tokens out as input that a person would type.

use std::collections::VecDeque;

use super::words::{BLANKS, initials, is_word, is_word_character};
use crate::diagnostics::excerpt;
use crate::grammar::{CaseFolding, CharSet, Grammar, Keyword, TokenId, TokenSet, escaped};
use crate::index::IdVec;
use crate::input_text::PLAINEST;
use crate::recognizer::Recognizer;
use crate::sentences::Sentences;

/// What a plain character adds to the price of an example.
const LETTER_PRICE: u32 = 8;
/// An example that costs more would not be read.
const MAX_PRICE: u32 = 200 * LETTER_PRICE;
/// A few rules can make a short example take astronomically many steps to write.
const MAX_STEPS: usize = 5_000;

#[derive(Clone, Copy)]
pub(super) enum Piece {
    /// Stands for its shortest sentence.
    Token(TokenId),
    Code(i32),
    /// The place where the keyword's text starts.
    Mark,
}

/// An input that the rules allow.
#[derive(Default)]
pub(super) struct Example {
    /// Without the end of the input.
    pub(super) codes: Vec<i32>,
    /// Where the keyword's text starts.
    pub(super) mark: usize,
    /// How the rules read it.
    pub(super) terminals: Vec<Placed>,
}

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) terminal: TokenId,
    pub(super) start: usize,
}

pub(super) struct Writer<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) sentences: Sentences<'a>,
    /// What is read past the last code.
    pub(super) end: i32,
    /// For each token, the blanks that can be the whole of it.
    blanks: IdVec<TokenId, TokenSet>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(recognizer: &Recognizer<'a>) -> Self {
        let grammar = recognizer.grammar;
        let sentences = Sentences::priced(grammar, |terminal| {
            let initials = initials(grammar, terminal);
            let rank = PLAINEST.iter().position(|range| member_in(&initials, range).is_some());
            match grammar.keyword(terminal) {
                Some(_) => 2 * LETTER_PRICE,
                None if initials.is_empty() => MAX_PRICE + 1,
                None => LETTER_PRICE + rank.unwrap_or(PLAINEST.len()) as u32,
            }
        });
        let mut blanks = grammar.tokens.map(|_| TokenSet::default());
        for blank in BLANKS.map(|blank| grammar.alphabet.terminal_of(blank)) {
            blanks[blank].insert(blank);
        }
        TokenSet::propagate(&mut blanks, &grammar.properties.sole_elements(grammar));
        Self { grammar, sentences, end: recognizer.end, blanks }
    }

    /// The price of the tokens' shortest sentence, unless it is too long for an example.
    pub(super) fn price(&self, tokens: &[TokenId]) -> Option<u32> {
        let sum: Option<u64> = tokens.iter().map(|&token| self.sentences.price(token)).sum();
        u32::try_from(sum?).ok().filter(|&price| price <= MAX_PRICE)
    }

    /// `tokens`, expanded just until they start with `terminal`.
    pub(super) fn starting_with(
        &self,
        tokens: &[TokenId],
        terminal: TokenId,
    ) -> Option<Vec<TokenId>> {
        let properties = &self.grammar.properties;
        let from_starter = |form: &[TokenId]| {
            let leads = |&token: &TokenId| properties.first[token].contains(terminal);
            let at = form.iter().position(|token| leads(token) || !properties.nullable[*token])?;
            leads(&form[at]).then(|| form[at..].to_vec())
        };
        let (mut forms, mut expanded) =
            (VecDeque::from([from_starter(tokens)?]), TokenSet::default());
        loop {
            let form = forms.pop_front()?;
            if form[0] == terminal {
                return Some(form);
            }
            if !expanded.contains(form[0]) {
                expanded.insert(form[0]);
                let rules = self.grammar.tokens[form[0]].rules.iter();
                let starts =
                    rules.filter_map(|&rule| from_starter(&self.grammar.rules[rule].right));
                forms.extend(
                    starts
                        .map(|start| [&start, &form[1..]].concat())
                        .filter(|it| self.price(it).is_some()),
                );
            }
        }
    }

    /// Each token is as short as it can be, but a blank keeps two words apart where one may stand.
    pub(super) fn write(&self, form: &[Piece]) -> Option<Example> {
        let grammar = self.grammar;
        let (mut example, mut pending) =
            (Example::default(), Vec::from_iter(form.iter().rev().copied()));
        let (mut gap, mut is_marked) = (None, false);
        for _ in 0..MAX_STEPS {
            let (terminal, codes) = match pending.pop() {
                None => return self.without_end(example),
                Some(Piece::Mark) => {
                    is_marked = true;
                    continue;
                }
                Some(Piece::Code(code)) => (grammar.alphabet.terminal_of(code), vec![code]),
                Some(Piece::Token(token)) if grammar.tokens[token].is_terminal() => {
                    (token, self.spelling(token)?)
                }
                Some(Piece::Token(token)) if grammar.properties.nullable[token] => {
                    let fits = |&blank: &i32| {
                        self.blanks[token].contains(grammar.alphabet.terminal_of(blank))
                    };
                    gap = gap.or(BLANKS.into_iter().find(fits));
                    continue;
                }
                Some(Piece::Token(token)) => {
                    let right = &grammar.rules[self.sentences.first_rule(token)?].right;
                    pending.extend(right.iter().rev().map(|&element| Piece::Token(element)));
                    continue;
                }
            };
            let follows_word = example.codes.last().is_some_and(|&last| is_word_character(last));
            let touches = follows_word && is_word_character(codes[0]);
            if let Some(blank) = gap.take().filter(|_| touches) {
                example.push(grammar.alphabet.terminal_of(blank), &[blank]);
            } else if touches && grammar.skips(BLANKS[0]) {
                let neighbours =
                    example.terminals.last().map(|it| it.terminal).into_iter().chain([terminal]);
                let has_word = neighbours.filter_map(|it| grammar.keyword(it)).any(is_word);
                example.codes.extend(has_word.then_some(BLANKS[0]));
            }
            if std::mem::take(&mut is_marked) {
                example.mark = example.codes.len();
            }
            example.push(terminal, &codes);
        }
        None
    }

    fn without_end(&self, mut example: Example) -> Option<Example> {
        while example.codes.pop_if(|code| *code == self.end).is_some() {}
        example.codes.iter().all(|&code| code >= 0 && code != self.end).then_some(example)
    }

    fn spelling(&self, terminal: TokenId) -> Option<Vec<i32>> {
        if let Some(keyword) = self.grammar.keyword(terminal) {
            return Some(as_written(self.grammar, keyword));
        }
        let is_end = self.grammar.eof.contains(terminal)
            && self.grammar.alphabet.terminal_of(self.end) == terminal;
        Some(vec![if is_end { self.end } else { plainest(&initials(self.grammar, terminal))? }])
    }
}

impl Example {
    fn push(&mut self, terminal: TokenId, codes: &[i32]) {
        self.terminals.push(Placed { terminal, start: self.codes.len() });
        self.codes.extend(codes);
    }
}

pub(super) fn pieces(tokens: &[TokenId]) -> impl Iterator<Item = Piece> {
    tokens.iter().map(|&token| Piece::Token(token))
}

/// The keyword's codes, back in lower case if that is how the grammar has it.
pub(super) fn as_written(grammar: &Grammar, keyword: &Keyword) -> Vec<i32> {
    let is_lowered = grammar.alphabet.folding != CaseFolding::None
        && grammar.label(keyword.token).contains(|letter: char| letter.is_ascii_lowercase());
    let written =
        |&code: &i32| if is_lowered && matches!(code, 65..=90) { code + 32 } else { code };
    keyword.codes.iter().map(written).collect()
}

/// The member that reads best.
pub(super) fn plainest(set: &CharSet) -> Option<i32> {
    // Past ASCII, `é` is the first choice.
    let others = [(0xe9, i32::MAX), (1, i32::MAX), (i32::MIN, 0)];
    PLAINEST.iter().chain(&others).find_map(|range| member_in(set, range))
}

fn member_in(set: &CharSet, &(low, high): &(i32, i32)) -> Option<i32> {
    let range = set.ranges().iter().find(|range| range.1 >= low)?;
    Some(range.0.max(low)).filter(|&member| member <= high)
}

/// Input between backquotes, with C's escapes for what cannot be seen.
pub(super) fn quoted_input(grammar: &Grammar, codes: &[i32]) -> String {
    let shown = |&code: &i32| match char::from_u32(code as u32) {
        Some(visible @ ' '..='~') => visible.to_string(),
        Some(wide @ '\u{a1}'..) if grammar.alphabet.is_unicode => wide.to_string(),
        _ => escaped(code),
    };
    format!("`{}`", excerpt(codes.iter().map(shown).collect()))
}
