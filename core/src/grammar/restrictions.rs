//! `not followed by`: the terminals that may not come right after a token.

use super::builder::Builder;
use super::limits::MAX_RESTRICTIONS;
use super::{Grammar, RuleId, TokenId, TokenKind, TokenSet};
use crate::diagnostics::Code;
use crate::source::Span;
use crate::syntax::ast::Term;

/// One member of the statement.
#[derive(Clone, Copy)]
pub(super) struct Restriction {
    token: TokenId,
    set: TokenId,
    span: Span,
}

impl Grammar {
    /// The terminals before which the rule must not be reduced, if there are any.
    pub(crate) fn barred_after(&self, rule: RuleId) -> Option<&TokenSet> {
        self.barred.get(&self.rules[rule].left[0])
    }
}

impl<'a> Builder<'a, '_> {
    pub(super) fn add_restriction(&mut self, member: &'a Term, characters: &'a Term) {
        if self.is_too_large() {
            return;
        }
        if self.restrictions.len() == MAX_RESTRICTIONS {
            let message = format!("`not followed by` may have at most {MAX_RESTRICTIONS} members");
            return self.report.add(Code::Limit, member.span, message);
        }
        let (token, set) = (self.term_token(member), self.term_token(characters));
        if !self.grammar.tokens[set].is_set() {
            let label = self.grammar.label(set);
            let message =
                format!("`{label}` is not a character set; write one such as `'a-z' + '.'`");
            return self.report.add(Code::BadRestriction, characters.span, message);
        }
        self.grammar.tokens[token].lexeme = true;
        self.restrictions.push(Restriction { token, set, span: member.span });
    }

    /// Makes each token end by a rule that no recursion shares. It must come before `disregard`.
    pub(super) fn enclose_restricted(&mut self) {
        if self.restrictions.is_empty() {
            return;
        }
        let (uses, mut in_names) = (self.grammar.uses(), TokenSet::default());
        for name in &self.grammar.identifiers.list {
            in_names.add_all(&self.grammar.parts_of(name.token));
        }
        for Restriction { token, set, span } in self.restrictions.clone() {
            // No rule asks for these characters, so `disregard` must not think that one does.
            if self.grammar.tokens[set].is_set() && uses[set].is_empty() {
                self.grammar.tokens[set].lexical |= !self.is_disregarded(set);
            }
            let (grammar, entry) = (&self.grammar, &self.grammar.tokens[token]);
            let fault = if entry.kind != TokenKind::Named || entry.rules.is_empty() {
                "it has no productions; write one for it, and list that"
            } else if entry.rules.iter().any(|&rule| grammar.rules[rule].left.len() > 1) {
                "it shares a rule with another left side; list the token that the rule is made of"
            } else if in_names.contains(token) {
                "it is part of an identifier; list the whole identifier"
            } else if grammar.skips_blanks {
                "`skip blanks` hides the next character; use `disregard` instead"
            } else {
                self.enclose(token);
                continue;
            };
            let message =
                format!("what follows `{}` cannot be restricted, because {fault}", entry.label);
            self.report.add(Code::BadRestriction, span, message);
        }
    }

    /// Needs the grammar's properties. A keyword is barred if its first character is.
    pub(super) fn finish_restrictions(&mut self) {
        let grammar = &mut self.grammar;
        for &Restriction { token, set, .. } in &self.restrictions {
            let mut barred = grammar.properties.first[set].clone();
            for keyword in grammar.keywords.iter() {
                if barred.contains(grammar.first_character(keyword)) {
                    barred.insert(keyword.token);
                }
            }
            grammar.barred.entry(grammar.bare(token)).or_default().add_all(&barred);
        }
    }
}
