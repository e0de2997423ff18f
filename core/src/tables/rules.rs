//! The tables of rules.

use indexmap::IndexSet;

use super::line::{Line, Piece, elements, names};
use super::names::Context;
use super::sheet::{Sheet, code_columns};
use super::subject::Subject;
use super::tokens::precedence;
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::lr::{Item, StateId};

pub(super) fn all(context: &Context) -> Sheet {
    whole_rules(context, context.grammar().rules.ids())
        .caption(format!("Every rule.{}", context.percent_note()))
}

pub(super) fn productions(context: &Context, token: TokenId) -> Sheet {
    let (grammar, label) = (context.grammar(), context.grammar().label(token));
    let owners = IndexSet::from([grammar.bare(token), token]);
    whole_rules(context, owners.iter().flat_map(|&owner| &grammar.tokens[owner].rules).copied())
        .caption(format!("The rules of {label}."))
        .if_empty(no_rules(label))
}

pub(super) fn expansion(context: &Context, token: TokenId) -> Sheet {
    let (grammar, label) = (context.grammar(), context.grammar().label(token));
    let mut rules: IndexSet<RuleId> = grammar.tokens[token].rules.iter().copied().collect();
    let mut expanded = TokenSet::default();
    let mut done = 0;
    while let Some(&rule) = rules.get_index(done) {
        done += 1;
        if let Some(&first) = grammar.rules[rule].right.first()
            && !expanded.contains(first)
        {
            expanded.insert(first);
            rules.extend(&grammar.tokens[first].rules);
        }
    }
    marked_rules(None, rules.into_iter().map(|rule| Item { rule, dot: 0 }))
        .caption(format!("Every rule that {label} can begin with."))
        .if_empty(no_rules(label))
}

fn no_rules(label: &str) -> String {
    format!("{label} is a terminal token, so it has no rules.")
}

pub(super) fn usage(context: &Context, token: TokenId) -> Sheet {
    let label = context.grammar().label(token);
    marked_rules(None, uses(context.grammar(), &[token]))
        .caption(format!("Every rule that uses {label}, marked where it does."))
        .if_empty(format!("No rule uses {label}."))
}

pub(super) fn uses_of_left_side(context: &Context, rule: RuleId) -> Sheet {
    let (grammar, text) = (context.grammar(), context.grammar().rule_text(rule, None));
    marked_rules(None, uses(grammar, &grammar.rules[rule].left))
        .caption(format!("Every use of the left side of {rule}, {text}"))
        .if_empty(format!("No rule uses the left side of {rule}."))
}

/// The places where one of `tokens` stands: itself, wrapped by `disregard`, or as part of a set.
fn uses(grammar: &Grammar, tokens: &[TokenId]) -> Vec<Item> {
    let is_same = |one: TokenId, other: TokenId| {
        let [one, other] = [one, other].map(|token| grammar.bare(token));
        // A set that is used both inside and outside lexemes is two tokens.
        let (first, second) = (&grammar.tokens[one], &grammar.tokens[other]);
        one == other || first.is_set() && first.kind == second.kind
    };
    let is_use = |element: TokenId| {
        let mut forms = grammar.properties.pieces[element].iter().copied().chain([element]);
        forms.any(|form| tokens.iter().any(|&token| is_same(form, token)))
    };
    let mut items = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        let places = (0..).zip(&rule.right).filter(|&(_, &element)| is_use(element));
        items.extend(places.map(|(dot, _)| Item { rule: id, dot }));
    }
    items
}

fn whole_rules(context: &Context, rules: impl IntoIterator<Item = RuleId>) -> Sheet {
    let has_precedence = context.grammar().rules.iter().any(|rule| rule.precedence.is_some());
    let titles = ["Rule", "Left side", "Right side", "Precedence"];
    let columns = code_columns(&titles[..if has_precedence { 4 } else { 3 }]);
    Sheet::listing(columns, rules, move |context, id| {
        let rule = &context.grammar().rules[id];
        let mut line = Line::default()
            .cell([Piece::Rule(id)])
            .cell(names(rule.left.iter().copied()))
            .cell(elements(&rule.right, None));
        line.cells.extend(has_precedence.then(|| precedence(rule.precedence)));
        line.subjects.extend(rule.left.iter().copied().map(Subject::Token));
        line.about_rule(context.grammar(), id)
    })
    .with_helpers()
}

pub(super) fn marked_rules(state: Option<StateId>, items: impl IntoIterator<Item = Item>) -> Sheet {
    Sheet::listing(code_columns(&["Rule", "Marked rule"]), items, move |context, item| {
        let line = Line { subjects: Vec::from_iter(state.map(Subject::State)), ..Line::default() };
        line.item(context.grammar(), state, item)
    })
    .with_helpers()
}
