//! What each token can derive.

use super::{Grammar, RuleId, TokenId, TokenSet};
use crate::graph;
use crate::index::{Id, IdVec};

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
    pub(crate) pieces: IdVec<TokenId, Vec<TokenId>>,
    /// One more than the highest number of a terminal.
    pub(super) terminal_limit: usize,
    /// Groups of tokens that derive each other and nothing else.
    pub(crate) cycles: Vec<Vec<TokenId>>,
    /// Some procedure, or the parser's caller, can see its value.
    pub(crate) value_used: IdVec<TokenId, bool>,
}

impl Properties {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let nullable = derivable(grammar, grammar.tokens.map(|_| false));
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
        Self {
            productive: derivable(grammar, grammar.tokens.map(|token| token.is_terminal())),
            reachable: reached(grammar, grammar.rules[RuleId::START].left.clone(), whole_rule),
            value_used: reached(
                grammar,
                parameters.chain(elements).chain(result).collect(),
                passed_on,
            ),
            first: first_sets(grammar, &nullable),
            terminal_limit: grammar
                .tokens
                .iter()
                .rposition(|token| token.is_terminal())
                .map_or(0, |last| last + 1),
            cycles: cycles(grammar, &nullable),
            pieces: grammar.tokens.ids().map(|token| pieces(grammar, token)).collect(),
            nullable,
        }
    }

    /// Adds the terminals that can start `tokens`, and says whether they can all be empty.
    pub(crate) fn add_first(&self, tokens: &[TokenId], set: &mut TokenSet) -> bool {
        tokens.iter().all(|&token| {
            set.add_all(&self.first[token]);
            self.nullable[token]
        })
    }
}

fn pieces(grammar: &Grammar, id: TokenId) -> Vec<TokenId> {
    match &grammar.tokens[id] {
        token if token.is_set() => {
            token.rules.iter().map(|&rule| grammar.rules[rule].right[0]).collect()
        }
        _ => vec![id],
    }
}

/// The tokens that have a rule made wholly of derivable tokens, starting from `known`.
fn derivable(grammar: &Grammar, mut known: IdVec<TokenId, bool>) -> IdVec<TokenId, bool> {
    let mut uses = grammar.tokens.map(|_| Vec::new());
    let mut missing = grammar.rules.map(|_| 0);
    for (id, rule) in grammar.rules.entries() {
        for &token in rule.right.iter().filter(|&&token| !known[token]) {
            uses[token].push(id);
            missing[id] += 1;
        }
    }
    let mut complete: Vec<_> = grammar.rules.ids().filter(|&rule| missing[rule] == 0).collect();
    while let Some(rule) = complete.pop() {
        for &token in &grammar.rules[rule].left {
            known[token] = true;
            for user in std::mem::take(&mut uses[token]) {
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

/// For each token, the tokens that `pick` finds in its rules.
fn relation(grammar: &Grammar, pick: impl Fn(&[TokenId]) -> Vec<TokenId>) -> Vec<Vec<u32>> {
    let picked = |rule: &RuleId| pick(&grammar.rules[*rule].right);
    grammar
        .tokens
        .iter()
        .map(|token| token.rules.iter().flat_map(picked).map(|id| id.0).collect())
        .collect()
}

fn first_sets(grammar: &Grammar, nullable: &IdVec<TokenId, bool>) -> IdVec<TokenId, TokenSet> {
    let mut first = grammar.tokens.map(|_| TokenSet::default());
    for (id, _) in grammar.tokens.entries().filter(|(_, token)| token.is_terminal()) {
        first[id].insert(id);
    }
    let starts_with = relation(grammar, |right| {
        let solid = right.iter().position(|&token| !nullable[token]);
        right[..solid.map_or(right.len(), |at| at + 1)].to_vec()
    });
    TokenSet::propagate(&mut first, &starts_with);
    first
}

fn cycles(grammar: &Grammar, nullable: &IdVec<TokenId, bool>) -> Vec<Vec<TokenId>> {
    let becomes = relation(grammar, |right| {
        let solid: Vec<_> = right.iter().copied().filter(|&token| !nullable[token]).collect();
        match solid.len() {
            0 => right.to_vec(),
            1 => solid,
            _ => Vec::new(),
        }
    });
    (graph::components(&becomes).into_iter())
        .filter(|members| members.len() > 1 || becomes[members[0] as usize].contains(&members[0]))
        .map(|members| members.into_iter().map(|member| TokenId::new(member as usize)).collect())
        .collect()
}
