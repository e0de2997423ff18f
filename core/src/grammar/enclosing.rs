//! Tells a whole token from the same token inside its own rules.
//!
//! With `name -> letter | name, letter`, the `a` of `ab` is a `name` too. A statement about where a
//! name ends is not meant for that one. So the rules become `name -> name%` and
//! `name% -> letter | name%, letter`, and only a whole name is reduced to `name`.

use super::builder::Builder;
use super::{Grammar, Token, TokenId, TokenSet};

impl Grammar {
    /// The tokens that the rules of `token` lead to. It is among them only if it is recursive.
    pub(super) fn parts_of(&self, token: TokenId) -> TokenSet {
        let (mut parts, mut pending) = (TokenSet::default(), vec![token]);
        while let Some(whole) = pending.pop() {
            for &part in self.tokens[whole].rules.iter().flat_map(|&it| &self.rules[it].right) {
                if !parts.contains(part) {
                    parts.insert(part);
                    pending.push(part);
                }
            }
        }
        parts
    }
}

impl Builder<'_, '_> {
    /// Returns the token that now has the rules, which is the same one unless they are recursive.
    pub(super) fn enclose(&mut self, token: TokenId) -> TokenId {
        let grammar = &mut self.grammar;
        let (parts, original) = (grammar.parts_of(token), grammar.tokens[token].clone());
        if !parts.contains(token) {
            return token;
        }
        // `disregard` takes the first `%`.
        let marks = if self.disregarded.is_empty() { "%" } else { "%%" };
        let (label, span) = (format!("{}{marks}", original.label), original.span);
        let inner = grammar.tokens.push(Token { label, lexeme: false, ..original });
        for part in parts.iter() {
            for &rule in &grammar.tokens[part].rules {
                let rule = &mut grammar.rules[rule];
                let mentions = rule.left.iter_mut().chain(&mut rule.right);
                mentions.filter(|it| **it == token).for_each(|it| *it = inner);
            }
        }
        grammar.tokens[token].rules.clear();
        grammar.has_enclosed_tokens = true;
        self.hidden.extend(self.hidden.contains(&token).then_some(inner));
        self.add_rule(vec![token], vec![inner], span);
        inner
    }
}
