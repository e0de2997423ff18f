//! The symbols that inputs are made of: one for each class that neither parser can tell apart.
//!
//! With `'a-z'` in one grammar, and `'a-f'` and `"if"` in the other, the letters are `a` (for `a`
//! to `e`), `f`, `g` (for the rest but `i`), `i`, and `1` for every character that neither uses.

use rustc_hash::FxHashSet;

use super::contest::Side;
use super::token_names;
use crate::grammar::{Grammar, TokenId};
use crate::import::Notation;
use crate::index::{IdVec, define_id};
use crate::lr::Ending;
use crate::trace::{is_wide, reads_token_names};

define_id!(Letter, "L");

pub(super) const BLANK: i32 = b' ' as i32;

#[derive(Default)]
pub(super) struct Alphabet {
    /// The ones that read best come first.
    pub(super) letters: IdVec<Letter, [Form; 2]>,
    pub(super) counts_tokens: bool,
    /// What was left out.
    pub(super) notes: Vec<String>,
}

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
    fn new(sides: &'a [Side; 2]) -> Self {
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

    fn is_unused(&self, side: usize, code: i32) -> bool {
        let Traits { terminal, is_skipped, in_keyword, .. } = self.traits(side, code);
        terminal == TokenId::OTHER && !is_skipped && in_keyword.is_none()
    }

    /// A character of each class, and many more than that.
    fn candidates(&self) -> Vec<char> {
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
                let classes = grammar.alphabet.classes.iter().map(|&(low, high, _)| (low, high));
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

/// Lower is better in an example.
pub(super) fn plainness(code: i32) -> usize {
    let ranges = [b'a'..=b'z', b'1'..=b'9', b'A'..=b'Z', b'!'..=b'~', b' '..=b' ', b'\t'..=b'\n'];
    let holds = |byte| ranges.iter().position(|range| range.contains(&byte));
    u8::try_from(code).ok().and_then(holds).unwrap_or(ranges.len())
}

impl Alphabet {
    pub(super) fn of(sides: &[Side; 2]) -> Self {
        let mut sieve = Sieve::new(sides);
        if sides.iter().any(|side| reads_token_names(side.analysis)) {
            token_names::pair_up(sides, &mut sieve);
            return Self { letters: sieve.letters, counts_tokens: true, notes: Vec::new() };
        }
        let wide = sieve.grammars.map(is_wide);
        let mut notes = Vec::new();
        for character in sieve.candidates() {
            let code = character as i32;
            if code == 0 && sides.iter().any(Side::ends_at_nul) {
                continue;
            }
            // Textbook notation cannot say whether blanks matter, so the other grammar decides.
            let is_only_implied = |side: usize| {
                sides[side].analysis.notation() == Some(Notation::Textbook)
                    && sides[side].parser.grammar.skips(code)
                    && sieve.is_unused(1 - side, code)
            };
            if let Some(side) = (0..2).find(|&side| is_only_implied(side)) {
                let (skipper, other) = (sides[side].name, sides[1 - side].name);
                notes = vec![format!(
                    "{skipper} skips all white space. White space that {other} never uses was left out of the inputs."
                )];
                continue;
            }
            let text = match wide.contains(&true) {
                true => character.to_string().into_bytes(),
                false => vec![code as u8],
            };
            sieve.offer(wide.map(|is_wide| {
                let bytes = text.iter().map(|&byte| byte.into());
                let codes = if is_wide { vec![code] } else { bytes.collect() };
                Form { codes, text: text.clone(), is_foreign: false }
            }));
        }
        Self { letters: sieve.letters, counts_tokens: false, notes }
    }

    pub(super) fn codes(&self, side: usize, letter: Letter) -> &[i32] {
        &self.letters[letter][side].codes
    }

    pub(super) fn is_foreign(&self, side: usize, letter: Letter) -> bool {
        self.letters[letter][side].is_foreign
    }

    pub(super) fn text(&self, side: usize, input: &[Letter]) -> Vec<u8> {
        let mut text: Vec<u8> =
            input.iter().flat_map(|&letter| &self.letters[letter][side].text).copied().collect();
        text.pop_if(|last| self.counts_tokens && *last == b' ');
        text
    }

    /// The second parser's codes for a token of the `first` grammar. Characters need no translation.
    pub(super) fn translated(&self, first: &Grammar, code: i32) -> Option<&[i32]> {
        let terminal = |code| first.alphabet.terminal_of(code);
        let mut letters = self.letters.iter().filter(|_| self.counts_tokens);
        Some(&letters.find(|forms| terminal(forms[0].codes[0]) == terminal(code))?[1].codes)
    }
}

impl Side<'_> {
    /// Whether a NUL would be taken for the end of the input, so that no input can hold one.
    fn ends_at_nul(&self) -> bool {
        let grammar = self.parser.grammar;
        self.parser.end == 0 || grammar.eof.contains(grammar.alphabet.terminal_of(0))
    }
}
