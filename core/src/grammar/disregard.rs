//! Writes `disregard` into the rules.
//!
//! Each lexical unit `T` that is used outside all lexemes gets the rule `T -> T%, skip`, where
//! `T%` is the bare unit and `skip` is any run of disregarded tokens. So space is consumed after a
//! unit, and the start rule consumes what comes before the first.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::virtuals::Alternative;
use super::{Grammar, Properties, RuleId, Skip, Token, TokenId, TokenKind, TokenSet};
use crate::diagnostics::{Code, Edit, Fix};
use crate::index::IdVec;
use crate::source::Span;

impl Builder<'_, '_> {
    pub(super) fn apply_disregard(&mut self) {
        let skip = self.skip_tokens();
        mark_lexical(&mut self.grammar, Vec::from_iter(skip.map(|(optional, _)| optional)));
        let in_skipped_text = self.grammar.tokens.map(|token| token.lexical);
        let lexemes = self.grammar.tokens.ids().filter(|&id| self.grammar.tokens[id].lexeme);
        let lexemes = lexemes.collect();
        mark_lexical(&mut self.grammar, lexemes);
        let Some((optional, run)) = skip else { return };
        self.mark_lexical_aliases();

        self.copy_shared_sets();
        self.report_shared_tokens(optional, run);
        let units = self.units_used_outside();
        let properties = Properties::of(&self.grammar);
        let explicit = self.explicit_terminals(&properties, &in_skipped_text);
        self.report_skipped_elements(&properties, run, &explicit);
        let bare: FxHashMap<_, _> =
            units.iter().map(|&unit| (unit, self.split_off_bare(unit))).collect();
        self.refer_to_bare(&bare);
        for unit in units {
            self.add_rule(vec![unit], vec![bare[&unit], optional], self.grammar.tokens[unit].span);
        }
        self.grammar.rules[RuleId::START].right = vec![optional, self.grammar.goal];

        let mut skip = Skip { optional, run, explicit: TokenSet::default() };
        explicit.iter().for_each(|terminal| skip.explicit.insert(self.grammar.bare(terminal)));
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

    pub(super) fn is_disregarded(&self, token: TokenId) -> bool {
        self.disregarded.iter().any(|&(disregarded, _)| disregarded == token)
    }

    /// With `stop = '.'` and `'.'` also written out, AnaGram reads `stop -> '.'`. That rule is part
    /// of a lexeme if a lexeme holds either of the two.
    fn mark_lexical_aliases(&mut self) {
        let grammar = &self.grammar;
        let written_inside: FxHashSet<_> = (grammar.tokens.iter())
            .filter(|token| token.lexical && !token.is_set())
            .flat_map(|token| &token.rules)
            .flat_map(|&rule| &grammar.rules[rule].right)
            .collect();
        let aliases = grammar.tokens.ids().filter(|&token| {
            grammar.alias_of(token).is_some_and(|written| written_inside.contains(&written))
        });
        let aliases = aliases.collect();
        mark_lexical(&mut self.grammar, aliases);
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
            if !is_shared || self.is_disregarded(set) || self.grammar.alias_of(set).is_some() {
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
            let written = self.grammar.alias_of(id);
            let is_named = token.kind == TokenKind::Named || written.is_some();
            let is_part = is_named && token.lexical && !token.lexeme;
            let is_skipped = written.into_iter().chain([id]).any(|it| self.is_disregarded(it));
            if is_part && !is_skipped && reported.insert(id) {
                let synonym = written.map_or_else(String::new, |written| {
                    format!(", also written `{}`,", self.grammar.plain_label(written))
                });
                let message = format!(
                    "`{}`{synonym} is part of a lexeme or of disregarded text, so nothing is skipped after it here; list it as a lexeme too",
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

    /// The terminals that are left to a rule which asks for them. A disregarded character is one, but
    /// the start of a disregarded phrase, such as a comment, is not: that phrase is skipped first.
    fn explicit_terminals(
        &self,
        properties: &Properties,
        in_skipped_text: &IdVec<TokenId, bool>,
    ) -> TokenSet {
        let pieces = self.disregarded.iter().flat_map(|&(token, _)| &properties.pieces[token]);
        let mut characters = TokenSet::default();
        pieces
            .filter(|&&piece| self.grammar.tokens[piece].is_terminal())
            .for_each(|&piece| characters.insert(piece));
        let mut terminals = TokenSet::default();
        for (_, id) in self.outside_elements() {
            let (token, first) = (&self.grammar.tokens[id], &properties.first[id]);
            let is_phrase = !token.is_terminal() && !token.is_set();
            if is_phrase && in_skipped_text[id] {
                terminals.add_all(&first.common_with(&characters));
            } else if !is_phrase || token.lexical {
                terminals.add_all(first);
            }
        }
        terminals
    }

    fn report_skipped_elements(
        &mut self,
        properties: &Properties,
        run: TokenId,
        explicit: &TokenSet,
    ) {
        let mut seen = FxHashSet::default();
        for (rule, id) in self.outside_elements().collect::<Vec<_>>() {
            let rule = &self.grammar.rules[rule];
            let is_harmless = properties.nullable[id]
                || (properties.nullable[rule.left[0]]
                    && rule.right == [id]
                    && rule.procedure.is_none());
            if is_harmless || !self.grammar.tokens[id].lexical || !seen.insert(id) {
                continue;
            }
            let first = &properties.first[id];
            if first.iter().all(|terminal| properties.first[run].contains(terminal))
                && first.iter().any(|terminal| !explicit.contains(terminal))
            {
                let message = format!(
                    "`{}` is disregarded, so it is skipped before this rule can take it; remove it from the rule, or stop disregarding it",
                    self.grammar.label(id)
                );
                let fix = self.removal(rule.span, self.grammar.label(id));
                self.report.add_with_fix(Code::DisregardedInRule, rule.span, message, fix);
            }
        }
    }

    /// Takes an element out of a rule that has others, with its comma.
    fn removal(&self, rule: Span, element: &str) -> Option<Fix> {
        let text = self.source.slice(rule);
        let (from, to) = text.match_indices(element).find_map(|(at, _)| {
            let (before, after) = (text[..at].trim_end(), text[at + element.len()..].trim_start());
            match (before.strip_suffix(','), after.strip_prefix(',')) {
                (_, Some(rest)) if before.is_empty() || before.ends_with(',') => {
                    Some((at, text.len() - rest.trim_start().len()))
                }
                (Some(kept), _) if after.is_empty() => Some((kept.len(), text.len())),
                _ => None,
            }
        })?;
        let span = Span::new(rule.start as usize + from, rule.start as usize + to);
        let title = format!("Remove `{element}`, which the input may then leave out");
        Some(Fix { title, edits: vec![Edit::new(span, "")] })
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
