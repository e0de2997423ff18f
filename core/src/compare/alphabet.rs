//! All the letters of one comparison: characters, or else the tokens of an outside scanner.

use super::letters::{Form, Letter, Sieve};
use super::side::Side;
use super::token_names;
use crate::grammar::Grammar;
use crate::import::Notation;
use crate::index::IdVec;
use crate::input_text::{has_outside_scanner, is_wide};

#[derive(Default)]
pub(super) struct Alphabet {
    /// The ones that read best come first.
    pub(super) letters: IdVec<Letter, [Form; 2]>,
    pub(super) counts_tokens: bool,
    /// What was left out.
    pub(super) notes: Vec<String>,
}

impl Alphabet {
    pub(super) fn of(sides: &[Side; 2]) -> Self {
        let mut sieve = Sieve::new(sides);
        if sides.iter().any(|side| has_outside_scanner(side.parser.grammar)) {
            token_names::pair_up(sides, &mut sieve);
            return Self { letters: sieve.letters, counts_tokens: true, notes: Vec::new() };
        }
        let wide = sides.each_ref().map(|side| is_wide(side.parser.grammar));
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
