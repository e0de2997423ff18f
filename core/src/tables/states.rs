//! The tables of the automaton.

use super::line::{Line, Piece, elements, faint, names, plain, styled};
use super::names::Context;
use super::rules::marked_rules;
use super::sheet::{Sheet, code_columns, column};
use super::subject::Subject;
use super::{ColumnStyle, RunStyle};
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::lr::{Action, StateId};

pub(super) fn state_line(state: StateId) -> Line {
    Line::default().cell([Piece::State(state)]).about(Subject::State(state))
}

pub(super) fn all(context: &Context) -> Sheet {
    definitions(context, context.tables().rows.ids())
        .caption("The characteristic rules of every state. The dot shows how far each has got.")
}

pub(super) fn previous(context: &Context, state: StateId) -> Sheet {
    definitions(context, context.tables().automaton.predecessors().of(state).to_vec())
        .caption(format!("The states that lead to {state}."))
        .if_empty(format!("The parser starts in {state}, and no state leads to it."))
}

pub(super) fn after_reduction(context: &Context, state: StateId, rule: RuleId) -> Sheet {
    let automaton = &context.tables().automaton;
    let next = automaton.predecessors().reduction_states(context.grammar(), automaton, state, rule);
    definitions(context, next)
        .caption(format!("The states that the parser can be in after reducing {rule} in {state}."))
        .if_empty(format!("To reduce {rule} is to accept the input."))
}

pub(super) fn definitions(context: &Context, states: impl IntoIterator<Item = StateId>) -> Sheet {
    let automaton = &context.tables().automaton;
    let sizes = states.into_iter().map(|state| (state, automaton.states[state].kernel.len()));
    Sheet::grouped(code_columns(&["State", "Rule", "Marked rule"]), sizes, |context, state, nth| {
        let item = context.tables().automaton.states[state].kernel[nth];
        state_line(state).item(context.grammar(), Some(state), item)
    })
    .with_helpers()
}

pub(super) fn definition(context: &Context, id: StateId) -> Sheet {
    let state = &context.tables().automaton.states[id];
    let entry = state.token.map_or("where the parser starts".into(), |token| {
        format!("which is entered on {}", context.grammar().label(token))
    });
    marked_rules(Some(id), state.kernel.iter().copied())
        .caption(format!("The characteristic rules of {id}, {entry}."))
}

pub(super) fn expansion(context: &Context, state: StateId) -> Sheet {
    marked_rules(Some(state), context.tables().automaton.items(context.grammar(), state))
        .caption(format!("The characteristic rules of {state}, then its expansion rules."))
}

/// What a state does with each token that it lists. A goto is given as a shift.
fn listed_actions(context: &Context, state: StateId) -> Vec<(TokenId, Action)> {
    let (grammar, tables) = (context.grammar(), context.tables());
    let row = &tables.rows[state];
    let mut actions: Vec<_> = (tables.automaton.states[state].transitions.iter())
        .filter(|&&(token, _)| tables.takes(grammar, state, token))
        .map(|&(token, next)| (token, Action::Shift(next)))
        .collect();
    for reduction in &row.reductions {
        let action = Action::Reduce(reduction.rule);
        actions.extend(reduction.lookaheads.iter().map(|token| (token, action)));
    }
    actions.extend(row.forbidden.iter().map(|token| (token, Action::Error)));
    actions
}

pub(super) fn actions(context: &Context, state: StateId) -> Sheet {
    let mut listed = listed_actions(context, state);
    listed.sort_by_key(|&(token, _)| (!context.grammar().tokens[token].is_terminal(), token));
    let default = context.tables().rows[state].default.map(|rule| (None, Action::Reduce(rule)));
    let entries = listed.into_iter().map(|(token, action)| (Some(token), action)).chain(default);
    let columns = code_columns(&["Token", "Action", "Rule reduced"]);
    Sheet::listing(columns, entries, move |context, (token, action)| {
        let grammar = context.grammar();
        let mut line = Line::default().cell([token.map_or(faint("otherwise"), Piece::Name)]);
        if let Some(token) = token {
            line = line.about_token(grammar, token);
        }
        match action {
            Action::Shift(next) => {
                let is_shift = token.is_some_and(|token| grammar.tokens[token].is_terminal());
                let verb = plain(if is_shift { "shift to " } else { "go to " });
                line.cell([verb, Piece::State(next)]).cell([]).about(Subject::State(next))
            }
            Action::Reduce(RuleId::START) => line.cell([plain("accept")]).cell([]),
            Action::Reduce(id) => {
                let rule = &grammar.rules[id];
                let left = names(rule.left.iter().copied()).into_iter().chain([faint(" -> ")]);
                line.cell([plain("reduce "), Piece::Rule(id)])
                    .cell(left.chain(elements(&rule.right, None)))
                    .about(Subject::Reduction(state, id))
                    .about_rule(grammar, id)
            }
            Action::Error => line.cell([styled("error", RunStyle::Error)]).cell([]),
        }
    })
    .caption(format!("What the parser does in {state} with each token."))
}

/// The textbook matrix: a row for each state, and a column for each token that some state lists.
pub(super) fn action_goto(context: &Context) -> Sheet {
    let (grammar, tables) = (context.grammar(), context.tables());
    let mut used = TokenSet::default();
    for (id, row) in tables.rows.entries() {
        used.add_all(&row.forbidden);
        row.reductions.iter().for_each(|reduction| used.add_all(&reduction.lookaheads));
        tables.automaton.states[id].transitions.iter().for_each(|&(token, _)| used.insert(token));
    }
    let mut tokens: Vec<_> = used.iter().collect();
    tokens.sort_by_key(|&token| (!grammar.tokens[token].is_terminal(), token == TokenId::OTHER));
    let mut columns = code_columns(&["State"]);
    let mut column_of = grammar.tokens.map(|_| 0);
    for token in tokens {
        column_of[token] = columns.len();
        columns.push(column(grammar.label(token), ColumnStyle::Entry));
    }
    let width = columns.len();
    Sheet::listing(columns, tables.rows.ids(), move |context, state| {
        let (grammar, tables) = (context.grammar(), context.tables());
        let first_rule = tables.automaton.states[state].kernel[0].rule;
        let mut line = state_line(state).at(grammar.rules[first_rule].span);
        line.cells.resize_with(width, Vec::new);
        for (token, action) in listed_actions(context, state) {
            line.cells[column_of[token]] = vec![entry(action, grammar.tokens[token].is_terminal())];
        }
        for conflict in tables.conflicts_in(state) {
            for &loser in &conflict.rules[usize::from(!conflict.can_shift)..] {
                let pieces = [styled("/", RunStyle::Error), entry(Action::Reduce(loser), true)];
                line.cells[column_of[conflict.token]].extend(pieces);
            }
        }
        line
    })
    .caption(
        "s4 shifts to state 4, r2 reduces by rule 2, and a bare number is a goto. \
         In a conflict the choice before the / is taken.",
    )
}

fn entry(action: Action, on_terminal: bool) -> Piece {
    match action {
        Action::Shift(next) if on_terminal => Piece::Shift(next),
        Action::Shift(next) => Piece::Goto(next),
        Action::Reduce(RuleId::START) => styled("acc", RunStyle::Strong),
        Action::Reduce(rule) => Piece::Reduce(rule),
        Action::Error => styled("err", RunStyle::Error),
    }
}
