//! What looks like a word, and what can come after each keyword.

use std::cell::OnceCell;

use crate::grammar::{CharSet, Grammar, Keyword, RuleId, TokenId, TokenKind, TokenSet};
use crate::index::IdVec;
use crate::lists::Lists;

/// The white space that an example may use, best first.
pub(super) const BLANKS: [i32; 3] = [b' ' as i32, b'\n' as i32, b'\t' as i32];

/// The letters, digits and `_`. Whatever lies past ASCII counts as a letter.
pub(super) fn word_characters() -> CharSet {
    CharSet::from_ranges([(48, 57), (65, 90), (95, 95), (97, 122), (128, i32::MAX)])
}

pub(super) fn is_word_character(code: i32) -> bool {
    matches!(code, 48..=57 | 65..=90 | 95 | 97..=122 | 128..)
}

pub(super) fn starts_with_digit(keyword: &Keyword) -> bool {
    matches!(keyword.codes[0], 48..=57)
}

/// `"if"` and `"#if"` are words. `"<="`, `"if("` and `"0x"` are not.
pub(super) fn is_word(keyword: &Keyword) -> bool {
    keyword.codes.last().is_some_and(|&last| is_word_character(last)) && !starts_with_digit(keyword)
}

/// The characters that a terminal can start with.
pub(super) fn initials(grammar: &Grammar, terminal: TokenId) -> CharSet {
    match grammar.tokens[terminal].kind {
        TokenKind::Characters(id) => grammar.alphabet.partitions[id].members.clone(),
        TokenKind::Keyword(id) => set_of(&grammar.keywords[id].codes[..1]),
        _ => CharSet::default(),
    }
}

pub(super) fn set_of(codes: &[i32]) -> CharSet {
    CharSet::from_ranges(codes.iter().map(|&code| (code, code)))
}

/// A keyword's place in one of the author's rules.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) rule: RuleId,
    pub(super) position: usize,
}

pub(super) struct Words<'a> {
    grammar: &'a Grammar,
    uses: Lists<TokenId, Use>,
    /// The blank, and the keywords that are words.
    outside_names: TokenSet,
    /// The terminals that can come after each token.
    follow: OnceCell<IdVec<TokenId, TokenSet>>,
    /// The terminals that can stand anywhere in each token, apart from disregarded text.
    contents: OnceCell<IdVec<TokenId, TokenSet>>,
}

impl<'a> Words<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let mut uses = Vec::new();
        for (id, rule) in grammar.rules.entries() {
            let left = rule.left[0];
            if grammar.bare(left) == left && grammar.properties.reachable[left] {
                let places = rule.right.iter().map(|&token| grammar.bare(token)).enumerate();
                let keywords = places.filter(|&(_, token)| grammar.keyword(token).is_some());
                uses.extend(keywords.map(|(position, token)| (token, Use { rule: id, position })));
            }
        }
        let uses = Lists::grouped(grammar.tokens.len(), uses.iter().copied());
        let mut outside_names = TokenSet::default();
        outside_names.insert(grammar.alphabet.terminal_of(BLANKS[0]));
        grammar
            .keywords
            .iter()
            .filter(|&it| is_word(it))
            .for_each(|it| outside_names.insert(it.token));
        Self { grammar, uses, outside_names, follow: OnceCell::new(), contents: OnceCell::new() }
    }

    pub(super) fn uses(&self, keyword: &Keyword) -> &[Use] {
        &self.uses[keyword.token]
    }

    /// The elements after the keyword in its rule.
    pub(super) fn rest(&self, place: Use) -> &'a [TokenId] {
        &self.grammar.rules[place.rule].right[place.position + 1..]
    }

    /// Whether disregarded text or skipped blanks may come next.
    pub(super) fn is_spaced(&self, place: Use) -> bool {
        let element = self.grammar.rules[place.rule].right[place.position];
        self.grammar.skips_blanks || self.grammar.bare(element) != element
    }

    /// The terminals that can come next, where `rest` is all that is left of `rule`.
    pub(super) fn followers(&self, rule: RuleId, rest: &[TokenId]) -> TokenSet {
        let mut followers = TokenSet::default();
        if self.grammar.properties.add_first(rest, &mut followers) {
            let follow = self.follow.get_or_init(|| follow_sets(self.grammar));
            self.grammar.rules[rule].left.iter().for_each(|&left| followers.add_all(&follow[left]));
        }
        followers
    }

    /// The terminals that always start with a character of `set`.
    pub(super) fn starting_in(&self, set: &CharSet) -> TokenSet {
        let mut terminals = TokenSet::default();
        for token in self.grammar.tokens.ids().filter(|&token| token != TokenId::OTHER) {
            let initials = initials(self.grammar, token);
            if !initials.is_empty() && initials.difference(set).is_empty() {
                terminals.insert(token);
            }
        }
        terminals
    }

    /// One of `terminals` that is meant to touch the keyword, as a digit touches `"0x"`.
    pub(super) fn attached(
        &self,
        keyword: &Keyword,
        place: Use,
        terminals: &TokenSet,
    ) -> Option<TokenId> {
        if self.is_spaced(place) && !starts_with_digit(keyword) {
            return None;
        }
        let mut next = TokenSet::default();
        self.grammar.properties.add_first(self.rest(place), &mut next);
        let followers = self.followers(place.rule, self.rest(place));
        if followers.common_with(terminals).len() == followers.len() {
            next = followers;
        } else if self.has_blank(&next) {
            return None;
        }
        next.common_with(terminals).iter().next()
    }

    /// Whether some rule has the keyword run straight into one of `terminals`.
    pub(super) fn is_prefix(&self, keyword: &Keyword, terminals: &TokenSet) -> bool {
        self.uses(keyword).iter().any(|&place| self.attached(keyword, place, terminals).is_some())
    }

    fn has_blank(&self, terminals: &TokenSet) -> bool {
        let mut blanks = BLANKS.iter().map(|&blank| self.grammar.alphabet.terminal_of(blank));
        blanks.any(|blank| blank != TokenId::OTHER && terminals.contains(blank))
    }

    /// The characters of all the names that can hold one of `initials`.
    pub(super) fn characters_of_names(&self, initials: &TokenSet) -> CharSet {
        let grammar = self.grammar;
        let (contents, mut terminals) = (self.contents(), TokenSet::default());
        for (id, token) in grammar.tokens.entries() {
            let is_phrase = matches!(token.kind, TokenKind::Named | TokenKind::Virtual);
            if is_phrase && self.is_name_with(id, initials) {
                terminals.add_all(&contents[id]);
            }
        }
        self.characters(&terminals)
    }

    /// A name holds no blank and no keyword that is a word. So the body of a string is not a name.
    pub(super) fn is_name(&self, token: TokenId) -> bool {
        !self.contents()[token].meets(&self.outside_names)
    }

    pub(super) fn characters_of(&self, token: TokenId) -> CharSet {
        self.characters(&self.contents()[token])
    }

    /// Whether the token is a name, or part of one, that can hold one of `terminals`.
    pub(super) fn is_name_with(&self, token: TokenId, terminals: &TokenSet) -> bool {
        self.is_name(token) && self.contents()[token].meets(terminals)
    }

    fn contents(&self) -> &IdVec<TokenId, TokenSet> {
        self.contents.get_or_init(|| contents(self.grammar))
    }

    fn characters(&self, terminals: &TokenSet) -> CharSet {
        let partitions =
            self.grammar.alphabet.partitions.iter().filter(|it| terminals.contains(it.token));
        CharSet::from_ranges(partitions.flat_map(|it| it.members.ranges()).copied())
    }
}

fn follow_sets(grammar: &Grammar) -> IdVec<TokenId, TokenSet> {
    let mut follow = grammar.tokens.map(|_| TokenSet::default());
    follow[grammar.rules[RuleId::START].left[0]].insert(TokenId::OTHER);
    let mut ends = Vec::new();
    for rule in grammar.rules.iter() {
        let (mut next, mut is_last) = (TokenSet::default(), true);
        for &token in rule.right.iter().rev() {
            follow[token].add_all(&next);
            ends.extend(rule.left.iter().filter(|_| is_last).map(|&left| (token, left)));
            if !grammar.properties.nullable[token] {
                (next, is_last) = (TokenSet::default(), false);
            }
            next.add_all(&grammar.properties.first[token]);
        }
    }
    TokenSet::propagate(&mut follow, &Lists::grouped(grammar.tokens.len(), ends.iter().copied()));
    follow
}

fn contents(grammar: &Grammar) -> IdVec<TokenId, TokenSet> {
    let mut contents = grammar.tokens.map(|_| TokenSet::default());
    for (id, _) in grammar.tokens.entries().filter(|(_, token)| token.is_terminal()) {
        contents[id].insert(id);
    }
    let parts = grammar.relation(|right| match right {
        [unit @ .., last] if grammar.is_spacing(*last) => unit,
        _ => right,
    });
    TokenSet::propagate(&mut contents, &parts);
    contents
}
