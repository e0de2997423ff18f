//! Grammar Classes: the same grammar under each method, and why a method fails it.

use super::line::{Line, Piece, plain, styled};
use super::names::Context;
use super::sheet::{Sheet, column};
use super::{ColumnStyle, RunStyle};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lr::{self, Conflict, Item, Method, Reason, StateId, Tables};

/// What one method makes of the grammar.
#[derive(Debug)]
pub(crate) struct Membership {
    method: Method,
    /// States, then shift-reduce, reduce-reduce and resolved conflicts. Absent past the limits.
    counts: Option<[usize; 4]>,
    verdict: Verdict,
    reason: String,
    rule: Option<RuleId>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Verdict {
    Yes,
    /// Only because precedence or the like settles its conflicts.
    AsDeclared,
    No,
    Unknown,
}

pub(super) fn all(context: &Context) -> Sheet {
    use ColumnStyle::{Code, Number, Prose};
    let columns = [
        ("Class", Code),
        ("Member", Code),
        ("States", Number),
        ("Shift-reduce", Number),
        ("Reduce-reduce", Number),
        ("Resolved", Number),
        ("Reason", Prose),
    ];
    let columns = columns.map(|(title, style)| column(title, style)).into();
    let in_use = context.analysis.method();
    Sheet::listing(columns, 0..Method::ALL.len(), move |context, index| {
        let class = &context.analysis.classes().get_or_init(|| classify(context))[index];
        let style = if class.method == in_use { RunStyle::Strong } else { RunStyle::Plain };
        let mut line = Line::default().cell([styled(class.method.to_string(), style)]).cell([
            match class.verdict {
                Verdict::Yes => styled("yes", RunStyle::Strong),
                Verdict::AsDeclared => plain("as declared"),
                Verdict::No => styled("no", RunStyle::Warning),
                Verdict::Unknown => styled("unknown", RunStyle::Faint),
            },
        ]);
        for nth in 0..4 {
            line = line.cell(class.counts.map(|counts| Piece::Number(counts[nth] as i64)));
        }
        let span = class.rule.map(|rule| context.grammar().rules[rule].span);
        line.cell([plain(class.reason.clone())]).at(span.unwrap_or_default())
    })
    .caption(format!("The grammar under each method. The other tables now show {in_use}."))
}

fn classify(context: &Context) -> Vec<Membership> {
    let (grammar, config) = (context.grammar(), context.analysis.config());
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
        None if is_declared => {
            let reason = "It has conflicts, but precedence, `sticky` or `distinguish lexemes` \
                settles them all.";
            (Verdict::AsDeclared, reason.to_owned())
        }
        None => (Verdict::Yes, "No state has a conflict.".to_owned()),
    };
    let (shift_reduce, reduce_reduce) = (tables.shift_reduce_count(), tables.reduce_reduce_count());
    Membership {
        method,
        counts: Some([
            tables.rows.len(),
            shift_reduce,
            reduce_reduce,
            tables.resolved_conflicts().count(),
        ]),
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
