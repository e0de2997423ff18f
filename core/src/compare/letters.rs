//! The symbols that inputs are made of: one for each class that neither parser can tell apart.
//!
//! With `'a-z'` in one grammar, and `'a-f'` and `"if"` in the other, the letters are `a` (for `a`
//! to `e`), `f`, `g` (for the rest but `i`), `i`, and `1` for every character that neither uses.

use rustc_hash::FxHashSet;

use super::side::Side;
use crate::grammar::{CodeClass, Grammar, TokenId};
use crate::index::{IdVec, define_id};
use crate::input_text::{PLAINEST, is_wide};
use crate::lr::Ending;

define_id!(Letter, "L");

/// A letter as one parser meets it.
#[derive(Clone)]
pub(super) struct Form {
    pub(super) codes: Vec<i32>,
    /// How it is written in a test input.
    pub(super) text: Vec<u8>,
    /// It stands in for a token that only the other grammar has.
    pub(super) is_foreign: bool,
}

/// All that a parser can notice about a code.
#[derive(PartialEq, Eq, Hash)]
struct Traits {
    terminal: TokenId,
    is_skipped: bool,
    is_end: bool,
    /// The folded code, if some keyword holds it.
    in_keyword: Option<i32>,
    in_word_sets: Vec<bool>,
}

/// Keeps the first letter of each class.
pub(super) struct Sieve<'a> {
    grammars: [&'a Grammar; 2],
    endings: [&'a Ending; 2],
    keyword_codes: [FxHashSet<i32>; 2],
    seen: FxHashSet<[Vec<Traits>; 2]>,
    pub(super) letters: IdVec<Letter, [Form; 2]>,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(sides: &'a [Side; 2]) -> Self {
        let grammars = sides.each_ref().map(|side| side.parser.grammar);
        let endings = sides.each_ref().map(|side| &side.parser.tables.ending);
        let keyword_codes = grammars
            .map(|it| it.keywords.iter().flat_map(|keyword| &keyword.codes).copied().collect());
        Self {
            grammars,
            endings,
            keyword_codes,
            seen: FxHashSet::default(),
            letters: IdVec::default(),
        }
    }

    fn traits(&self, side: usize, code: i32) -> Traits {
        let grammar = self.grammars[side];
        let folded = grammar.alphabet.folding.to_upper(code);
        Traits {
            terminal: grammar.alphabet.terminal_of(code),
            is_skipped: grammar.skips(code),
            is_end: self.endings[side].watches(code),
            in_keyword: self.keyword_codes[side].get(&folded).copied(),
            in_word_sets: grammar.alphabet.word_sets.iter().map(|it| it.contains(folded)).collect(),
        }
    }

    pub(super) fn offer(&mut self, forms: [Form; 2]) {
        let traits = [0, 1]
            .map(|side| forms[side].codes.iter().map(|&code| self.traits(side, code)).collect());
        if self.seen.insert(traits) {
            self.letters.push(forms);
        }
    }

    pub(super) fn is_unused(&self, side: usize, code: i32) -> bool {
        let Traits { terminal, is_skipped, in_keyword, .. } = self.traits(side, code);
        terminal == TokenId::OTHER && !is_skipped && in_keyword.is_none()
    }

    /// A character of each class, and many more than that.
    pub(super) fn candidates(&self) -> Vec<char> {
        let wide = self.grammars.map(is_wide);
        let mut codes: Vec<i32> = (0..=255).collect();
        if let Some(narrow) = wide.iter().position(|&it| !it).filter(|_| wide.contains(&true))
            && (129..=255).any(|byte| self.traits(narrow, byte) != self.traits(narrow, 128))
        {
            // One parser looks at the bytes of what the other reads as one character.
            codes.extend(256..=char::MAX as i32);
        } else if wide.contains(&true) {
            // Here UTF-8 takes another byte, or the surrogates end.
            codes.extend([0x100, 0x800, 0xe000, 0x1_0000]);
            for (grammar, in_keywords) in self.grammars.iter().zip(&self.keyword_codes) {
                let classes =
                    grammar.alphabet.classes.iter().map(|&CodeClass { low, high, .. }| (low, high));
                let words = grammar.alphabet.word_sets.iter().flat_map(|set| set.ranges());
                let ranges = classes.chain(words.copied());
                for (low, high) in ranges.chain(in_keywords.iter().map(|&code| (code, code))) {
                    codes.extend([low, high.saturating_add(1)]);
                }
            }
        }
        codes.sort_unstable_by_key(|&code| (plainness(code), code));
        codes.into_iter().filter_map(|code| char::from_u32(code.try_into().ok()?)).collect()
    }
}

/// Lower is better in an example. A tab is as good as a line end.
pub(super) fn plainness(code: i32) -> usize {
    let code = if code == '\t' as i32 { '\n' as i32 } else { code };
    PLAINEST.iter().position(|&(low, high)| (low..=high).contains(&code)).unwrap_or(PLAINEST.len())
}
