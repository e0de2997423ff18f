//! What `identifier` says of the grammar: which tokens make up names, and which keywords are words.
//!
//! `lr/identifiers.rs` turns that into the parser's decisions.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::limits::{MAX_IDENTIFIERS, MAX_SPELLING_STEPS};
use super::prefixes::Prefixes;
use super::{CharSet, Grammar, KeywordId, RuleId, TokenId, TokenKind, TokenSet, Word};
use crate::diagnostics::Code;
use crate::graph::Successors;
use crate::index::IdVec;
use crate::source::Span;

#[derive(Debug, Default)]
pub(crate) struct Identifiers {
    pub(crate) list: Vec<Identifier>,
    /// They, and the tokens that their rules lead to.
    pub(crate) parts: TokenSet,
    /// For each part, the characters that can follow it inside a name.
    pub(crate) follow: IdVec<TokenId, TokenSet>,
}

#[derive(Debug)]
pub(crate) struct Identifier {
    /// A whole name, without the disregarded text after it.
    pub(crate) token: TokenId,
    /// The token that has the author's rules. It is another only if they are recursive.
    pub(crate) inner: TokenId,
    /// The keywords that it could spell, but never is.
    pub(crate) reserved: TokenSet,
    /// Its place in the statement.
    span: Span,
}

impl Grammar {
    /// Whether the rule makes a name or a part of one.
    pub(crate) fn is_in_identifier(&self, rule: RuleId) -> bool {
        self.rules[rule].left.iter().any(|&left| self.identifiers.parts.contains(left))
    }
}

impl Builder<'_, '_> {
    pub(super) fn add_identifier(&mut self, token: TokenId, span: Span) {
        let list = &mut self.grammar.identifiers.list;
        if list.iter().any(|known| known.token == token) {
            return;
        }
        if list.len() == MAX_IDENTIFIERS {
            let message = format!("at most {MAX_IDENTIFIERS} tokens may be identifiers");
            return self.report.add(Code::Limit, span, message);
        }
        list.push(Identifier { token, inner: token, reserved: TokenSet::default(), span });
        self.grammar.tokens[token].lexeme = true;
    }

    /// Afterwards a name is ended by a reduction, and none begins inside another.
    pub(super) fn enclose_identifiers(&mut self) {
        for at in 0..self.grammar.identifiers.list.len() {
            let Identifier { token, span, .. } = self.grammar.identifiers.list[at];
            let (grammar, entry) = (&self.grammar, &self.grammar.tokens[token]);
            let shares_rule = entry.rules.iter().any(|&rule| grammar.rules[rule].left.len() > 1);
            if shares_rule && grammar.parts_of(token).contains(token) {
                let fault = "is recursive and shares a rule with another left side; \
                    move the recursion to a token of its own";
                self.refuse_identifier(token, span, fault);
            } else if entry.kind == TokenKind::Named {
                self.grammar.identifiers.list[at].inner = self.enclose(token);
            }
        }
    }

    /// Needs the grammar's final rules and their properties. `None` if it has reported an error.
    pub(super) fn finish_identifiers(&mut self) -> Option<()> {
        for at in 0..self.grammar.identifiers.list.len() {
            let Identifier { token, inner, span, .. } = self.grammar.identifiers.list[at];
            let [token, inner] = [token, inner].map(|it| self.grammar.bare(it));
            let mut parts = self.grammar.parts_of(token);
            if let Some(fault) = fault(&self.grammar, token, &parts) {
                self.refuse_identifier(token, span, &fault);
            }
            parts.insert(token);
            let Grammar { identifiers, properties, .. } = &mut self.grammar;
            (identifiers.list[at].token, identifiers.list[at].inner) = (token, inner);
            identifiers.parts.add_all(&parts);
            // It will stand among the lookaheads.
            properties.set_bytes =
                properties.set_bytes.max(TokenSet::bytes_for(token.0 as usize + 1));
        }
        if self.report.has_errors() {
            return None;
        }
        if let Some(&Identifier { span, .. }) = self.grammar.identifiers.list.first() {
            self.grammar.identifiers.follow = follow_inside(&self.grammar);
            if self.find_words().is_none() {
                let message = "it takes too long to find the keywords that an identifier can \
                    spell; simplify its rules";
                self.report.add(Code::Limit, span, message);
                return None;
            }
        }
        for &(keyword, span) in &self.contextual {
            let keyword = &self.grammar.keywords[keyword];
            if keyword.word.is_none() {
                let label = self.grammar.plain_label(keyword.token);
                let message =
                    format!("no `identifier` reserves `{label}`; take it out of the list");
                self.report.add(Code::BadAttribute, span, message);
            }
        }
        Some(())
    }

    fn refuse_identifier(&mut self, token: TokenId, span: Span, fault: &str) {
        let label = self.grammar.plain_label(token);
        let message = format!("`{label}` cannot be an identifier, because it {fault}");
        self.report.add(Code::BadIdentifier, span, message);
    }

    /// Marks the keywords that a name could spell. Each gets the word set of the characters with
    /// which a name could go on from there.
    fn find_words(&mut self) -> Option<()> {
        let mut is_contextual = self.grammar.keywords.map(|_| false);
        self.contextual.iter().for_each(|&(keyword, _)| is_contextual[keyword] = true);
        let (mut steps, mut word_sets) = (MAX_SPELLING_STEPS, FxHashMap::default());
        for id in standing_alone(&self.grammar) {
            let grammar = &mut self.grammar;
            let (mut next, mut is_word) = (TokenSet::default(), false);
            for at in 0..grammar.identifiers.list.len() {
                let (name, keyword) = (grammar.identifiers.list[at].token, &grammar.keywords[id]);
                let prefix = Prefixes::new(grammar, &mut steps).read(name, &keyword.codes)?;
                next.add_all(&prefix.next);
                is_word |= prefix.is_whole;
                if prefix.is_whole && !is_contextual[id] {
                    grammar.identifiers.list[at].reserved.insert(keyword.token);
                }
            }
            if !is_word {
                continue;
            }
            let key = (next, grammar.keywords[id].word_set);
            let set =
                word_sets.entry(key).or_insert_with_key(|(next, old)| widened(grammar, *old, next));
            let keyword = &mut grammar.keywords[id];
            keyword.word_set = *set;
            keyword.word = Some(if is_contextual[id] { Word::Contextual } else { Word::Reserved });
        }
        Some(())
    }
}

/// Why `token`, which is made of `parts`, does not describe a word.
fn fault(grammar: &Grammar, token: TokenId, parts: &TokenSet) -> Option<String> {
    let entry = &grammar.tokens[token];
    let fault = if entry.kind != TokenKind::Named || entry.rules.is_empty() {
        "has no productions; list a token that has, such as `name -> letter...`"
    } else if grammar.skips_blanks {
        "would go on across the blanks that `skip blanks` passes over; use `disregard` instead"
    } else if grammar.properties.nullable[token] {
        "can be empty; make it take at least one character"
    } else if parts.meets(&grammar.eof) {
        "can hold the end of the input; take `eof` out of its sets"
    } else {
        use TokenKind::{Error, External, Keyword};
        let is_foreign =
            |&it: &TokenId| matches!(grammar.tokens[it].kind, Keyword(_) | Error | External);
        let label = grammar.plain_label(parts.iter().find(is_foreign)?);
        return Some(format!("holds `{label}`; make it of characters and sets alone"));
    };
    Some(fault.to_owned())
}

fn follow_inside(grammar: &Grammar) -> IdVec<TokenId, TokenSet> {
    let (mut follow, mut ends) = (grammar.tokens.map(|_| TokenSet::default()), Vec::new());
    for (_, rule) in grammar.rules.entries().filter(|&(id, _)| grammar.is_in_identifier(id)) {
        let (mut after, mut is_last) = (TokenSet::default(), true);
        for &token in rule.right.iter().rev() {
            follow[token].add_all(&after);
            ends.extend(rule.left.iter().filter(|_| is_last).map(|&left| (token, left)));
            if !grammar.properties.nullable[token] {
                (after, is_last) = (TokenSet::default(), false);
            }
            after.add_all(&grammar.properties.first[token]);
        }
    }
    let ends = Successors::grouped(follow.len(), ends.iter().copied());
    TokenSet::propagate(&mut follow, &ends);
    follow
}

/// The keywords that can be a whole lexical unit, as the `"e"` inside a number cannot, and those of
/// `reserve keywords`.
fn standing_alone(grammar: &Grammar) -> Vec<KeywordId> {
    let outside = grammar.rules.iter().filter(|rule| !grammar.tokens[rule.left[0]].lexical);
    let mut pending: Vec<_> = outside.flat_map(|rule| &rule.right).copied().collect();
    let (wholes, mut is_unit) =
        (grammar.properties.sole_elements(grammar), grammar.tokens.map(|_| false));
    while let Some(token) = pending.pop() {
        if !std::mem::replace(&mut is_unit[token], true) {
            pending.extend(&wholes[token]);
        }
    }
    let keywords = grammar.keywords.entries();
    keywords.filter(|(_, it)| is_unit[it.token] || it.reserved).map(|(id, _)| id).collect()
}

/// The word set that holds the `old` one and the characters of `terminals`, unless that is empty.
fn widened(grammar: &mut Grammar, old: Option<usize>, terminals: &TokenSet) -> Option<usize> {
    let alphabet = &mut grammar.alphabet;
    let added = alphabet.partitions.iter().filter(|it| terminals.contains(it.token));
    let sets = added.map(|it| &it.members).chain(old.map(|set| &alphabet.word_sets[set]));
    let set = CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied());
    (!set.is_empty()).then(|| {
        alphabet.word_sets.push(set);
        alphabet.word_sets.len() - 1
    })
}
