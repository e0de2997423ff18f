//! Turns a derivation into real text, by giving each of its leaves its shortest sentence.

use super::derivation::{Derivation, Growth, Visit};
use crate::grammar::{CharSet, Grammar, TokenId, TokenKind};
use crate::input_text::{BLANK, PLAINEST, has_outside_scanner, is_wide, readable};
use crate::sentences::Sentences;

/// A shortest sentence can be exponentially long.
const MOST_STEPS: usize = 20_000;

pub(super) struct Speller<'a> {
    grammar: &'a Grammar,
    sentences: Sentences<'a>,
    /// An outside scanner supplies the tokens, so they are written as their names.
    writes_names: bool,
    is_wide: bool,
}

/// A whole input.
pub(super) struct Spelt {
    /// Its bytes before the conflict and after it.
    pub(super) parts: [Vec<u8>; 2],
    /// What the parser reads, unless the input holds a token that no code stands for.
    pub(super) codes: Option<Vec<i32>>,
}

impl Spelt {
    pub(super) fn text(&self) -> [String; 2] {
        self.parts.each_ref().map(|part| readable(part))
    }
}

impl<'a> Speller<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let sentences = Sentences::priced(grammar, |terminal| price(grammar, terminal));
        Self {
            grammar,
            sentences,
            writes_names: has_outside_scanner(grammar),
            is_wide: is_wide(grammar),
        }
    }

    pub(super) fn spell(&self, tree: &Derivation) -> Option<Spelt> {
        let (mut parts, mut steps) = (vec![Vec::new()], 0);
        let (mut codes, mut is_input) = (Vec::new(), true);
        // Keywords that touch are hard to read, and may spell a longer one.
        let is_spaced = self.grammar.skips(BLANK) && !self.grammar.keywords.is_empty();
        let mut owes_blank = false;
        for visit in tree.walk(tree.root()) {
            let mut pending = match visit {
                Visit::Enter(node) if tree.nodes[node].growth == Growth::Leaf => {
                    vec![tree.nodes[node].token]
                }
                Visit::Conflict => {
                    parts.push(Vec::new());
                    continue;
                }
                _ => continue,
            };
            while let Some(token) = pending.pop() {
                steps += 1;
                if steps > MOST_STEPS {
                    return None;
                }
                if !self.grammar.tokens[token].is_terminal() {
                    owes_blank |= self.takes_blank(token);
                    let rule = self.sentences.first_rule(token)?;
                    pending.extend(self.grammar.rules[rule].right.iter().rev());
                } else if !self.grammar.eof.contains(token) {
                    let word = self.codes(token);
                    let text = self.text(&word).filter(|_| !self.writes_names);
                    let (is_first, is_name) = (parts.iter().all(Vec::is_empty), text.is_none());
                    let has_blank = !is_first && (owes_blank || is_name);
                    let part = parts.last_mut()?;
                    part.extend(has_blank.then_some(b' '));
                    part.extend(text.unwrap_or_else(|| self.grammar.plain_label(token).into()));
                    is_input &= !word.is_empty() && is_name == self.writes_names;
                    codes.extend((has_blank && !is_name).then_some(BLANK).into_iter().chain(word));
                    owes_blank = is_name || is_spaced;
                }
            }
        }
        Some(Spelt { parts: parts.try_into().ok()?, codes: is_input.then_some(codes) })
    }

    /// Whether the token is a place for disregarded text, which a blank can be.
    fn takes_blank(&self, token: TokenId) -> bool {
        let blank = self.grammar.alphabet.terminal_of(BLANK);
        self.grammar.skip.as_ref().is_some_and(|skip| {
            token == skip.optional && self.grammar.properties.first[skip.run].contains(blank)
        })
    }

    /// The codes that read best for a terminal. The error token has none.
    fn codes(&self, token: TokenId) -> Vec<i32> {
        let alphabet = &self.grammar.alphabet;
        let best = match self.grammar.tokens[token].kind {
            TokenKind::Keyword(id) => return self.grammar.keywords[id].codes.clone(),
            TokenKind::Characters(id) => favourite(&alphabet.partitions[id].members),
            _ => None,
        };
        let any =
            || alphabet.classes.iter().find(|class| class.terminal == token).map(|class| class.low);
        best.map(|it| it.code).or_else(any).into_iter().collect()
    }

    /// The bytes that codes are read from, if they are characters.
    fn text(&self, codes: &[i32]) -> Option<Vec<u8>> {
        let character = |&code: &i32| char::from_u32(code.try_into().ok()?);
        match self.is_wide {
            _ if codes.is_empty() => None,
            true => codes.iter().map(character).collect::<Option<String>>().map(String::into_bytes),
            false => codes.iter().map(|&code| code.try_into().ok()).collect(),
        }
    }
}

/// The member of a set that reads best.
struct Favourite {
    code: i32,
    /// Lower is plainer.
    rank: u32,
}

fn favourite(members: &CharSet) -> Option<Favourite> {
    (0..).zip(PLAINEST).find_map(|(rank, (low, high))| {
        (low..=high).find(|&code| members.contains(code)).map(|code| Favourite { code, rank })
    })
}

/// Of sentences that are equally long, the one in plainer characters wins.
fn price(grammar: &Grammar, terminal: TokenId) -> u32 {
    match grammar.tokens[terminal].kind {
        TokenKind::Characters(id) => {
            favourite(&grammar.alphabet.partitions[id].members).map_or(30, |it| 10 + it.rank)
        }
        _ => 15,
    }
}
