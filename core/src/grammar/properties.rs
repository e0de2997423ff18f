//! What each token can derive.

use super::{Grammar, RuleId, TokenId, TokenSet};
use crate::graph::{self, Successors};
use crate::index::IdVec;
use crate::lists::Lists;

#[derive(Debug, Default)]
pub(crate) struct Properties {
    /// It can derive the empty string.
    pub(crate) nullable: IdVec<TokenId, bool>,
    /// It can derive some string of terminals.
    pub(crate) productive: IdVec<TokenId, bool>,
    /// The goal leads to it.
    pub(crate) reachable: IdVec<TokenId, bool>,
    /// The terminals that it can start with.
    pub(crate) first: IdVec<TokenId, TokenSet>,
    /// The tokens on which a state moves past it: a character set's pieces, or else itself.
    pub(crate) pieces: Lists<TokenId, TokenId>,
    /// The most memory that the bits of a set of terminals can take, and what those of `first` do.
    pub(crate) set_bytes: usize,
    pub(crate) first_bytes: usize,
    /// Groups of tokens that derive each other and nothing else.
    pub(crate) cycles: Vec<Vec<TokenId>>,
    /// Some procedure, or the parser's caller, can see its value.
    pub(crate) value_used: IdVec<TokenId, bool>,
}

impl Properties {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let uses = grammar.uses();
        let nullable = derivable(grammar, &uses, grammar.tokens.map(|_| false));
        let whole_rule = |rule: RuleId| grammar.rules[rule].right.as_slice();
        let passed_on = |rule: RuleId| match &grammar.rules[rule] {
            rule if rule.procedure.is_some() => &[][..],
            rule => &rule.right[..rule.right.len().min(1)],
        };
        let procedures = grammar.rules.iter().filter_map(|rule| rule.procedure.as_ref());
        let parameters =
            procedures.flat_map(|procedure| &procedure.parameters).map(|parameter| parameter.token);
        let result = grammar.tokens[grammar.goal].c_type.is_some().then_some(grammar.goal);
        // A parameter names a set by the token that stands inside lexemes, not by its twin.
        let elements = grammar.rules.iter().flat_map(|rule| {
            let parameters = rule.procedure.iter().flat_map(|procedure| &procedure.parameters);
            parameters.filter_map(|parameter| {
                rule.right.get(usize::try_from(parameter.offset).ok()?).copied()
            })
        });
        let last_terminal = grammar.tokens.iter().rposition(|token| token.is_terminal());
        let (first, first_bytes) = first_sets(grammar, &nullable);
        Self {
            productive: derivable(grammar, &uses, grammar.tokens.map(|token| token.is_terminal())),
            reachable: reached(grammar, grammar.rules[RuleId::START].left.clone(), whole_rule),
            value_used: reached(
                grammar,
                parameters.chain(elements).chain(result).collect(),
                passed_on,
            ),
            first,
            first_bytes,
            set_bytes: TokenSet::bytes_for(last_terminal.map_or(0, |last| last + 1)),
            cycles: cycles(grammar, &nullable),
            pieces: grammar.tokens.ids().map(|token| pieces(grammar, token)).collect(),
            nullable,
        }
    }

    /// For each token, the elements that can be the whole of it, the rest of their rule being empty.
    pub(crate) fn sole_elements(&self, grammar: &Grammar) -> Successors<TokenId> {
        sole_elements(grammar, &self.nullable)
    }

    /// Adds the terminals that can start `tokens`, and says whether they can all be empty.
    pub(crate) fn add_first(&self, tokens: &[TokenId], set: &mut TokenSet) -> bool {
        tokens.iter().all(|&token| {
            set.add_all(&self.first[token]);
            self.nullable[token]
        })
    }
}

fn pieces(grammar: &Grammar, id: TokenId) -> impl Iterator<Item = TokenId> {
    let token = &grammar.tokens[id];
    let unit_rules = if token.is_set() { &token.rules[..] } else { &[] };
    unit_rules
        .iter()
        .map(|&rule| grammar.rules[rule].right[0])
        .chain((!token.is_set()).then_some(id))
}

/// The tokens that have a rule made wholly of derivable tokens, starting from `known`.
pub(crate) fn derivable(
    grammar: &Grammar,
    uses: &Lists<TokenId, RuleId>,
    mut known: IdVec<TokenId, bool>,
) -> IdVec<TokenId, bool> {
    let mut missing =
        grammar.rules.map(|rule| rule.right.iter().filter(|&&token| !known[token]).count());
    let mut complete: Vec<_> = grammar.rules.ids().filter(|&rule| missing[rule] == 0).collect();
    while let Some(rule) = complete.pop() {
        for &token in &grammar.rules[rule].left {
            if std::mem::replace(&mut known[token], true) {
                continue;
            }
            for &user in &uses[token] {
                missing[user] -= 1;
                complete.extend((missing[user] == 0).then_some(user));
            }
        }
    }
    known
}

fn reached<'a>(
    grammar: &Grammar,
    mut pending: Vec<TokenId>,
    leads_to: impl Fn(RuleId) -> &'a [TokenId],
) -> IdVec<TokenId, bool> {
    let mut reached = grammar.tokens.map(|_| false);
    while let Some(token) = pending.pop() {
        if !std::mem::replace(&mut reached[token], true) {
            pending.extend(grammar.tokens[token].rules.iter().flat_map(|&rule| leads_to(rule)));
        }
    }
    reached
}

/// The sets, and the memory that they take.
fn first_sets(
    grammar: &Grammar,
    nullable: &IdVec<TokenId, bool>,
) -> (IdVec<TokenId, TokenSet>, usize) {
    let mut first = grammar.tokens.map(|_| TokenSet::default());
    for (id, _) in grammar.tokens.entries().filter(|(_, token)| token.is_terminal()) {
        first[id].insert(id);
    }
    let starts_with = grammar.relation(|right| {
        let solid = right.iter().position(|&token| !nullable[token]);
        &right[..solid.map_or(right.len(), |at| at + 1)]
    });
    let bytes = TokenSet::propagate(&mut first, &starts_with);
    (first, bytes)
}

fn cycles(grammar: &Grammar, nullable: &IdVec<TokenId, bool>) -> Vec<Vec<TokenId>> {
    graph::cycles(&sole_elements(grammar, nullable))
}

fn sole_elements(grammar: &Grammar, nullable: &IdVec<TokenId, bool>) -> Successors<TokenId> {
    grammar.relation(|right| {
        let mut solid = right.iter().filter(|&&token| !nullable[token]);
        match (solid.next(), solid.next()) {
            (None, _) => right,
            (Some(only), None) => std::slice::from_ref(only),
            _ => &[],
        }
    })
}
