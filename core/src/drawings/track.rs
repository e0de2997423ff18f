//! From a token's rules back to what its author wrote: sequences, choices and loops.

use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, TokenId, TokenKind};

/// A drawing has about this many boxes at most.
const MOST_BOXES: usize = 600;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Track {
    Token(TokenId),
    /// What there is no room for.
    Omission,
    /// With nothing in it, this is a bypass.
    Sequence(Vec<Track>),
    Choice(Vec<Track>),
    /// The way forwards, and the way back.
    Loop(Box<[Track; 2]>),
    /// A loop over choices, of which none may follow itself.
    Alternation(Box<Track>),
}

const BYPASS: Track = Track::Sequence(Vec::new());

pub(super) struct Tracks<'a> {
    grammar: &'a Grammar,
    /// The virtual productions that a definition names.
    defined: FxHashMap<TokenId, &'a str>,
    boxes: usize,
}

impl<'a> Tracks<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let defined = grammar.symbols.iter().rev().filter_map(|(name, symbol)| {
            let token = grammar.bare(symbol.token?);
            (grammar.tokens[token].kind == TokenKind::Virtual).then_some((token, name.as_str()))
        });
        Self { grammar, defined: defined.collect(), boxes: 0 }
    }

    pub(super) fn is_full(&self) -> bool {
        self.boxes >= MOST_BOXES
    }

    /// Whether it has a name and productions, and so a diagram of its own.
    pub(super) fn is_named(&self, token: TokenId) -> bool {
        self.grammar.tokens[token].kind == TokenKind::Named || self.defined.contains_key(&token)
    }

    pub(super) fn name(&self, token: TokenId) -> &'a str {
        self.defined.get(&token).copied().unwrap_or_else(|| self.grammar.plain_label(token))
    }

    /// This recurses only as deep as brackets nest, which the reader limits.
    pub(super) fn of(&mut self, token: TokenId) -> Track {
        let grammar = self.grammar;
        if !self.is_named(token) && grammar.tokens[token].kind != TokenKind::Virtual {
            return Track::Token(token);
        }
        let mut rules = self.right_sides(token);
        if let Some(items) = self.alternated(&rules) {
            return Track::Alternation(Box::new(self.choice(&items)));
        }
        let is_recursive = |rule: &Vec<TokenId>| rule.len() > 1 && rule[0] == token;
        if rules.iter().all(is_recursive) {
            return self.choice(&rules);
        }
        let tails: Vec<_> =
            rules.extract_if(.., |it| is_recursive(it)).map(|it| it[1..].to_vec()).collect();
        if tails.is_empty() {
            return self.choice(&rules);
        }
        if tails == rules {
            return Track::Loop(Box::new([self.choice(&rules), BYPASS]));
        }
        if let Some(separators) = self.separators(&rules, &tails) {
            return Track::Loop(Box::new([self.choice(&rules), self.choice(&separators)]));
        }
        let first = self.choice(&rules);
        let again =
            Track::Choice(vec![BYPASS, Track::Loop(Box::new([self.choice(&tails), BYPASS]))]);
        if first == BYPASS { again } else { Track::Sequence(vec![first, again]) }
    }

    /// Without immediate actions and disregarded text.
    fn right_sides(&self, token: TokenId) -> Vec<Vec<TokenId>> {
        let grammar = self.grammar;
        let rules = grammar.tokens[token].rules.iter().map(|&rule| {
            let elements = grammar.rules[rule].right.iter().map(|&element| grammar.bare(element));
            elements.filter(|&element| grammar.tokens[element].kind != TokenKind::Action).collect()
        });
        rules.collect()
    }

    /// The choices of a `/...`, whose rules each name the runs that end in one choice.
    fn alternated(&self, rules: &[Vec<TokenId>]) -> Option<Vec<Vec<TokenId>>> {
        let item = |rule: &Vec<TokenId>| match rule[..] {
            [runs] if self.grammar.is_alternating_run(runs) => {
                self.right_sides(runs).into_iter().next()
            }
            _ => None,
        };
        rules.iter().map(item).collect()
    }

    /// For `list -> item | list, ',', item`, what comes between the items. It lies on the way back,
    /// so it is reversed.
    fn separators(
        &self,
        bases: &[Vec<TokenId>],
        tails: &[Vec<TokenId>],
    ) -> Option<Vec<Vec<TokenId>>> {
        let [item] = bases else { return None };
        let separator = |tail: &Vec<TokenId>| {
            let between = tail.strip_suffix(&item[..]).filter(|_| !item.is_empty())?;
            let is_plain = between.iter().all(|&token| !self.is_written_out(token));
            is_plain.then(|| between.iter().rev().copied().collect())
        };
        tails.iter().map(separator).collect()
    }

    fn is_written_out(&self, token: TokenId) -> bool {
        self.grammar.tokens[token].kind == TokenKind::Virtual && !self.is_named(token)
    }

    fn choice(&mut self, rules: &[Vec<TokenId>]) -> Track {
        let mut tracks = self.each(rules, |tracks, rule| tracks.sequence(rule));
        tracks.sort_by_key(|track| *track != BYPASS);
        if tracks.len() == 1 { tracks.remove(0) } else { Track::Choice(tracks) }
    }

    fn sequence(&mut self, elements: &[TokenId]) -> Track {
        let mut tracks = self.each(elements, |tracks, &token| {
            tracks.boxes += 1;
            if tracks.is_written_out(token) { tracks.of(token) } else { Track::Token(token) }
        });
        if tracks.len() == 1 { tracks.remove(0) } else { Track::Sequence(tracks) }
    }

    fn each<T>(&mut self, parts: &[T], track: impl Fn(&mut Self, &T) -> Track) -> Vec<Track> {
        let mut tracks = Vec::new();
        for part in parts {
            if self.is_full() {
                tracks.push(Track::Omission);
                break;
            }
            tracks.push(track(self, part));
        }
        tracks
    }
}
