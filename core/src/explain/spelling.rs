//! Turns a derivation into real text, by giving each of its leaves its shortest sentence.

use super::derivation::{Derivation, Growth, Visit};
use crate::grammar::{CharSet, Grammar, TokenId, TokenKind};
use crate::sentences::Sentences;

/// A shortest sentence can be exponentially long.
const MOST_STEPS: usize = 20_000;
/// The characters that read best as examples, best first.
const FAVOURITES: [(char, char); 6] =
    [('a', 'z'), ('1', '9'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('\n', '\n')];

pub(super) struct Speller<'a> {
    grammar: &'a Grammar,
    sentences: Sentences<'a>,
    /// An outside scanner supplies the tokens, so they are written as their names.
    writes_names: bool,
}

impl<'a> Speller<'a> {
    pub(super) fn new(grammar: &'a Grammar, writes_names: bool) -> Self {
        let sentences = Sentences::priced(grammar, |terminal| price(grammar, terminal));
        Self { grammar, sentences, writes_names }
    }

    /// The text before the conflict and after it.
    pub(super) fn text(&self, tree: &Derivation) -> Option<[String; 2]> {
        let (mut parts, mut steps) = (vec![String::new()], 0);
        let mut owes_blank = false;
        for visit in tree.walk(tree.root()) {
            let mut pending = match visit {
                Visit::Enter(node) if tree.nodes[node].growth == Growth::Leaf => {
                    vec![tree.nodes[node].token]
                }
                Visit::Conflict => {
                    parts.push(String::new());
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
                    let (word, is_name) = self.word(token);
                    let is_first = parts.iter().all(String::is_empty);
                    let part = parts.last_mut()?;
                    part.extend((!is_first && (owes_blank || is_name)).then_some(' '));
                    *part += &word;
                    owes_blank = is_name;
                }
            }
        }
        parts.try_into().ok()
    }

    /// Whether the token is a place for disregarded text, which a blank can be.
    fn takes_blank(&self, token: TokenId) -> bool {
        let blank = self.grammar.alphabet.terminal_of(' ' as i32);
        self.grammar.skip.as_ref().is_some_and(|skip| {
            token == skip.optional && self.grammar.properties.first[skip.run].contains(blank)
        })
    }

    /// A terminal's text, or else its name.
    fn word(&self, token: TokenId) -> (String, bool) {
        let grammar = self.grammar;
        let character = |&code: &i32| char::from_u32(code.try_into().ok()?);
        let text = match grammar.tokens[token].kind {
            _ if self.writes_names => None,
            TokenKind::Keyword(id) => grammar.keywords[id].codes.iter().map(character).collect(),
            TokenKind::Characters(id) => {
                let members = &grammar.alphabet.partitions[id].members;
                let any = || character(&members.ranges().first()?.0);
                favourite(members).map(|(_, it)| it).or_else(any).map(String::from)
            }
            _ => None,
        };
        text.map_or_else(|| (grammar.plain_label(token).to_owned(), true), |text| (text, false))
    }
}

/// The member that reads best, and its rank.
fn favourite(members: &CharSet) -> Option<(u32, char)> {
    (0..).zip(FAVOURITES).find_map(|(rank, (low, high))| {
        (low..=high).find(|&it| members.contains(it as i32)).map(|it| (rank, it))
    })
}

/// Of sentences that are equally long, the one in plainer characters wins.
fn price(grammar: &Grammar, terminal: TokenId) -> u32 {
    match grammar.tokens[terminal].kind {
        TokenKind::Characters(id) => {
            favourite(&grammar.alphabet.partitions[id].members).map_or(30, |(rank, _)| 10 + rank)
        }
        _ => 15,
    }
}
