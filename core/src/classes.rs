//! Whether a grammar is LR(0), SLR(1), LALR(1) and LR(1), and why a method fails it.

use crate::config::Config;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lr::{self, Conflict, Item, Method, Reason, StateId, Tables};

/// What one method makes of the grammar.
#[derive(Debug)]
pub(crate) struct Membership {
    pub(crate) method: Method,
    /// Absent if the tables are too large to build.
    pub(crate) counts: Option<Counts>,
    pub(crate) verdict: Verdict,
    pub(crate) reason: String,
    pub(crate) rule: Option<RuleId>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Counts {
    pub(crate) states: usize,
    pub(crate) shift_reduce: usize,
    pub(crate) reduce_reduce: usize,
    pub(crate) resolved: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Yes,
    /// Only because precedence or the like settles its conflicts.
    AsDeclared,
    No,
    Unknown,
}

/// In the order of [`Method::ALL`].
pub(crate) fn classify(grammar: &Grammar, config: &Config) -> Vec<Membership> {
    let mut classes: Vec<Membership> = Vec::new();
    // From the strongest down: what the next method cures tells why this one fails.
    let mut stronger: Option<Tables> = None;
    for &method in Method::ALL.iter().rev() {
        let tables = lr::tables_by(method, grammar, config);
        classes.push(match &tables {
            Ok(tables) => class(method, grammar, tables, stronger.as_ref()),
            Err(limit) => Membership {
                method,
                counts: None,
                verdict: Verdict::Unknown,
                reason: format!("Too large to build: {}.", limit.message(method)),
                rule: None,
            },
        });
        stronger = tables.ok();
    }
    classes.reverse();
    if let [.., lalr, lr1] = &mut classes[..]
        && (lr1.verdict, lalr.verdict) == (Verdict::Unknown, Verdict::Yes)
    {
        lr1.verdict = Verdict::Yes;
        lr1.reason.insert_str(0, "Every LALR(1) grammar is LR(1). ");
    }
    classes
}

fn class(
    method: Method,
    grammar: &Grammar,
    tables: &Tables,
    stronger: Option<&Tables>,
) -> Membership {
    // What `disregard` settles is its own doing, and no fault of the grammar.
    let is_declared = tables.resolved_conflicts().any(|found| found.reason != Reason::Disregard);
    let (verdict, reason) = match tables.conflicts.first() {
        Some(conflict) => (Verdict::No, failure(method, grammar, tables, conflict, stronger)),
        None if tables.resolved_conflicts().any(|found| found.reason == Reason::Identifier) => {
            let reason =
                "It has conflicts, but `identifier` and the other declarations settle them all.";
            (Verdict::AsDeclared, reason.to_owned())
        }
        None if is_declared => {
            let reason = "It has conflicts, but precedence, `sticky` or `distinguish lexemes` \
                settles them all.";
            (Verdict::AsDeclared, reason.to_owned())
        }
        None => (Verdict::Yes, "No state has a conflict.".to_owned()),
    };
    Membership {
        method,
        counts: Some(Counts {
            states: tables.rows.len(),
            shift_reduce: tables.shift_reduce_count(),
            reduce_reduce: tables.reduce_reduce_count(),
            resolved: tables.resolved_conflicts().count(),
        }),
        verdict,
        reason,
        rule: tables.conflicts.first().map(|conflict| conflict.rules[0]),
    }
}

fn failure(
    method: Method,
    grammar: &Grammar,
    tables: &Tables,
    conflict: &Conflict,
    stronger: Option<&Tables>,
) -> String {
    let Conflict { state, token, .. } = *conflict;
    let mut choices: Vec<_> = (conflict.rules.iter().take(3))
        .map(|&rule| format!("reduce `{}`", grammar.rule_text(rule, None)))
        .collect();
    choices.splice(..0, conflict.can_shift.then(|| "shift".to_owned()));
    let label = grammar.plain_label(token);
    let kernel = &tables.automaton.states[state].kernel;
    let is_cured = stronger.map(|stronger| !has_conflict(stronger, kernel, token));
    let cause = match (method, is_cured) {
        (Method::Lr0, _) => "LR(0) reduces without looking at the next token.".to_owned(),
        (Method::Slr, Some(true)) => format!(
            "SLR(1) reduces on all that can follow `{}` anywhere, but here `{label}` cannot.",
            grammar.label(grammar.rules[needless_rule(conflict, kernel, stronger)].left[0])
        ),
        (Method::Lalr, Some(true)) => "The conflict comes only from merging LR(1) states that \
            have the same rules but different lookaheads; `lr method = lr1` keeps them apart."
            .to_owned(),
        (Method::Lr1, _) => {
            "The grammar is ambiguous, or needs more than one token of lookahead.".to_owned()
        }
        (Method::Slr, _) => "The exact lookaheads of LALR(1) do not settle it either.".to_owned(),
        (Method::Lalr, Some(false)) => "LR(1) has the same conflict.".to_owned(),
        (Method::Lalr, None) => String::new(),
    };
    let choices = choices.join(" or ");
    format!("In {state}, on `{label}`, the parser could {choices}. {cause}").trim_end().to_owned()
}

fn has_conflict(tables: &Tables, kernel: &[Item], token: TokenId) -> bool {
    let is_alike = |state: StateId| tables.automaton.states[state].kernel == kernel;
    tables.conflicts.iter().any(|found| found.token == token && is_alike(found.state))
}

/// One of the conflict's rules that the exact lookaheads do not reduce there.
fn needless_rule(conflict: &Conflict, kernel: &[Item], exact: Option<&Tables>) -> RuleId {
    // Under `drop unreachable states`, each method may number the states differently.
    let taken = exact.and_then(|exact| {
        let (state, _) = exact.automaton.states.entries().find(|(_, it)| it.kernel == kernel)?;
        exact.listed_action(state, conflict.token)
    });
    let mut rules = conflict.rules.iter().copied();
    rules.find(|&rule| taken != Some(lr::Action::Reduce(rule))).unwrap_or(conflict.rules[0])
}
