//! The tables that show where a conflict's rules and its token come from.

use super::TableError;
use super::names::Context;
use super::rules::marked_rules;
use super::sheet::Sheet;
use super::states::definitions;
use super::subject::Contested;
use crate::explain::Graph;
use crate::lr::StateId;

fn graph<'a>(context: &Context<'a>) -> Graph<'a> {
    Graph::new(context.grammar(), context.tables())
}

pub(super) fn of_rule(context: &Context, contested: Contested) -> Sheet {
    let Contested { state, rule, token } = contested;
    let items = graph(context).descent(state, token, rule).map(|descent| descent.of_rule);
    let label = context.grammar().label(token);
    marked_rules(None, items.unwrap_or_default())
        .caption(format!("From the rule that lets {label} follow, down to {rule}. Each marked token is the next rule's left side."))
        .if_empty(contested.never(context))
}

pub(super) fn of_token(context: &Context, contested: Contested) -> Sheet {
    let Contested { state, rule, token } = contested;
    let items = graph(context).descent(state, token, rule).map(|descent| descent.of_token);
    let why_empty = match items {
        Some(_) => {
            "No rule supplies it: it is whatever follows the goal or a subgrammar.".to_owned()
        }
        None => contested.never(context),
    };
    let label = context.grammar().label(token);
    marked_rules(None, items.unwrap_or_default())
        .caption(format!("From the rule that lets {label} follow {rule}, down to {label} itself."))
        .if_empty(why_empty)
}

pub(super) fn problem_states(context: &Context, contested: Contested) -> Sheet {
    let Contested { state, rule, token } = contested;
    let (grammar, tables) = (context.grammar(), context.tables());
    let next =
        tables.automaton.predecessors().reduction_states(grammar, &tables.automaton, state, rule);
    let accepts = |&next: &StateId| {
        tables.automaton.target(next, token).is_some()
            || tables.listed_action(next, token).is_some()
    };
    let label = grammar.label(token);
    definitions(context, next.into_iter().filter(accepts))
        .caption(format!(
            "The states after reducing {rule} in {state} in which {label} is acceptable."
        ))
        .if_empty(contested.never(context))
}

/// `STATE:RULE`, where the rule is one of the state's expansion rules.
pub(super) fn expansion_chain(context: &Context, subject: &str) -> Result<Sheet, TableError> {
    let (state, rule) = context.state_and_rule(subject)?;
    let chain = graph(context).expansion_chain(state, rule).ok_or_else(|| {
        TableError::NoSuchSubject(format!("{rule} is not an expansion rule of {state}"))
    })?;
    Ok(marked_rules(Some(state), chain)
        .caption(format!("How a characteristic rule of {state} brings in {rule}.")))
}
