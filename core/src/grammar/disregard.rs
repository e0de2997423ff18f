//! Writes `disregard` into the rules.
//!
//! Each lexical unit `T` that is used outside all lexemes gets the rule `T -> T%, skip`, where
//! `T%` is the bare unit and `skip` is any run of disregarded tokens. So space is consumed after a
//! unit, and the start rule consumes what comes before the first.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::virtuals::Alternative;
use super::{Grammar, Properties, RuleId, Skip, Token, TokenId, TokenKind, TokenSet};
use crate::diagnostics::Code;

impl Builder<'_, '_> {
    pub(super) fn apply_disregard(&mut self) {
        let lexemes =
            self.grammar.tokens.entries().filter(|(_, token)| token.lexeme).map(|(id, _)| id);
        let mut roots: Vec<_> = lexemes.collect();
        let skip = self.skip_tokens();
        roots.extend(skip.map(|(optional, _)| optional));
        mark_lexical(&mut self.grammar, roots);
        let Some((optional, run)) = skip else { return };
        let aliases =
            self.grammar.tokens.ids().filter(|&token| self.is_alias_of_part(token)).collect();
        mark_lexical(&mut self.grammar, aliases);

        self.copy_shared_sets();
        self.report_shared_tokens(optional, run);
        let units = self.units_used_outside();
        let explicit = self.explicit_terminals();
        let bare: FxHashMap<_, _> =
            units.iter().map(|&unit| (unit, self.split_off_bare(unit))).collect();
        self.refer_to_bare(&bare);
        for unit in units {
            self.add_rule(vec![unit], vec![bare[&unit], optional], self.grammar.tokens[unit].span);
        }
        self.grammar.rules[RuleId::START].right = vec![optional, self.grammar.goal];

        let mut skip = Skip { optional, run, explicit: TokenSet::default() };
        explicit.into_iter().for_each(|terminal| skip.explicit.insert(self.grammar.bare(terminal)));
        self.grammar.skip = Some(skip);
    }

    fn skip_tokens(&mut self) -> Option<(TokenId, TokenId)> {
        let mut seen = FxHashSet::default();
        self.disregarded.retain(|&(token, _)| seen.insert(token));
        let &(first, span) = self.disregarded.first()?;
        let item = if self.disregarded.len() == 1 {
            first
        } else {
            let each =
                self.disregarded.iter().map(|&(token, span)| Alternative::plain(vec![token], span));
            let alternatives: Vec<_> = each.collect();
            let label = format!("{{{}}}", self.alternatives_label(&alternatives));
            self.one_of(alternatives, label, span)
        };
        Some((self.repeat(item, true, true, span), self.list(item, span)))
    }

    fn is_disregarded(&self, token: TokenId) -> bool {
        self.disregarded.iter().any(|&(disregarded, _)| disregarded == token)
    }

    fn is_alias_of_part(&self, token: TokenId) -> bool {
        self.grammar.alias_of(token).is_some_and(|written| {
            self.grammar.tokens[written].is_set() && self.grammar.tokens[written].lexical
        })
    }

    fn is_outside(&self, rule: RuleId) -> bool {
        rule != RuleId::START && !self.grammar.tokens[self.grammar.rules[rule].left[0]].lexical
    }

    fn outside_elements(&self) -> impl Iterator<Item = (RuleId, TokenId)> {
        let rules = self.grammar.rules.entries().filter(|&(id, _)| self.is_outside(id));
        rules.flat_map(|(id, rule)| rule.right.iter().map(move |&token| (id, token)))
    }

    /// A set used both inside and outside lexemes needs a twin whose pieces skip what follows them.
    fn copy_shared_sets(&mut self) {
        let mut twins = FxHashMap::default();
        for (rule, set) in self.outside_elements().collect::<Vec<_>>() {
            let token = &self.grammar.tokens[set];
            let is_shared = token.is_set() && token.lexical && !token.lexeme;
            if !is_shared || self.is_disregarded(set) || self.is_alias_of_part(set) {
                continue;
            }
            let twin = *twins.entry(set).or_insert_with(|| {
                let original = self.grammar.tokens[set].clone();
                let twin = self.grammar.tokens.push(Token {
                    rules: Vec::new(),
                    lexical: false,
                    ..original.clone()
                });
                self.grammar.tokens[set].label.push('%');
                for rule in original.rules {
                    self.add_rule(
                        vec![twin],
                        self.grammar.rules[rule].right.clone(),
                        original.span,
                    );
                }
                twin
            });
            self.grammar.rules[rule]
                .right
                .iter_mut()
                .filter(|token| **token == set)
                .for_each(|token| *token = twin);
        }
    }

    /// AnaGram skips nothing after a lexeme's part, even where that part is used on its own.
    fn report_shared_tokens(&mut self, optional: TokenId, run: TokenId) {
        let mut reported = FxHashSet::from_iter([optional, run]);
        for (rule, id) in self.outside_elements().collect::<Vec<_>>() {
            let token = &self.grammar.tokens[id];
            let is_named = token.kind == TokenKind::Named || self.is_alias_of_part(id);
            let is_part = is_named && token.lexical && !token.lexeme;
            if is_part && !self.is_disregarded(id) && reported.insert(id) {
                let message = format!(
                    "`{}` is part of a lexeme or of disregarded text, so nothing is skipped after it here; list it as a lexeme too",
                    token.label
                );
                self.report.add(Code::SharedLexemePart, self.grammar.rules[rule].span, message);
            }
        }
    }

    /// The lexemes and terminals after which space is skipped, in order of first use.
    fn units_used_outside(&self) -> Vec<TokenId> {
        let mut seen = FxHashSet::default();
        let is_unit = |&id: &TokenId| {
            let token = &self.grammar.tokens[id];
            let is_exempt = token.kind == TokenKind::Error
                || self.grammar.eof.contains(id)
                || self.is_disregarded(id);
            (token.lexeme || token.is_terminal()) && !is_exempt
        };
        self.outside_elements()
            .map(|(_, token)| token)
            .filter(|&token| seen.insert(token))
            .filter(is_unit)
            .collect()
    }

    fn explicit_terminals(&self) -> Vec<TokenId> {
        let properties = Properties::of(&self.grammar);
        let mut terminals = TokenSet::default();
        self.outside_elements().for_each(|(_, token)| terminals.add_all(&properties.first[token]));
        terminals.iter().collect()
    }

    /// The unit keeps its number, and a new token takes over its rules or its characters.
    fn split_off_bare(&mut self, unit: TokenId) -> TokenId {
        let original = self.grammar.tokens[unit].clone();
        let bare =
            self.grammar.tokens.push(Token { label: format!("{}%", original.label), ..original });
        let spaced = &mut self.grammar.tokens[unit];
        spaced.kind = TokenKind::Spaced { bare };
        spaced.rules.clear();
        (spaced.lexeme, spaced.lexical, spaced.subgrammar) = (false, false, false);
        bare
    }

    fn refer_to_bare(&mut self, bare: &FxHashMap<TokenId, TokenId>) {
        let strip = |token: &mut TokenId| *token = bare.get(token).copied().unwrap_or(*token);
        let grammar = &mut self.grammar;
        for rule in grammar.rules.iter_mut() {
            rule.left.iter_mut().for_each(strip);
            if grammar.tokens[rule.left[0]].lexical {
                rule.right.iter_mut().for_each(strip);
            }
        }
        grammar.keywords.iter_mut().for_each(|keyword| strip(&mut keyword.token));
        grammar.alphabet.partitions.iter_mut().for_each(|partition| strip(&mut partition.token));
        strip(&mut grammar.goal);
    }
}

fn mark_lexical(grammar: &mut Grammar, mut pending: Vec<TokenId>) {
    while let Some(token) = pending.pop() {
        if std::mem::replace(&mut grammar.tokens[token].lexical, true) {
            continue;
        }
        for &rule in &grammar.tokens[token].rules {
            pending.extend(grammar.rules[rule].left.iter().chain(&grammar.rules[rule].right));
        }
    }
}
