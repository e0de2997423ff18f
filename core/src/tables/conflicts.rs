//! Conflicts, settled or not, and keyword anomalies.

use std::borrow::Cow;

use super::RunStyle;
use super::line::{Line, Piece, faint, plain, styled};
use super::names::Context;
use super::sheet::{Sheet, code_columns};
use super::states::state_line;
use super::subject::{Contested, Subject};
use crate::grammar::{RuleId, TokenId};
use crate::lr::{Action, Item, Reason, StateId};

/// The marked rules that would shift `token`, as they stand once they have.
fn shifted<'a>(context: &Context<'a>, state: StateId, token: TokenId) -> Cow<'a, [Item]> {
    let (grammar, automaton) = (context.grammar(), &context.tables().automaton);
    if let Some(next) = automaton.target(state, token) {
        return Cow::Borrowed(&automaton.states[next].kernel);
    }
    // The shift was overruled, and `drop unreachable states` has taken the state that it led to.
    let moves = |item: &Item| {
        item.next_token(grammar)
            .is_some_and(|next| grammar.properties.pieces[next].contains(&token))
    };
    let mut items = automaton.items(grammar, state);
    items.sort_unstable();
    items.into_iter().filter(moves).map(Item::advanced).collect()
}

/// The competing marked rules: those that shift, and then those that reduce.
struct Contest<'a> {
    state: StateId,
    token: TokenId,
    shifts: Cow<'a, [Item]>,
    reductions: &'a [RuleId],
    /// The index among `reductions` of the one that is made, or `None` if the parser shifts.
    /// Past the last of them, it does neither.
    reduced: Option<usize>,
    reason: Option<&'static str>,
}

impl Contest<'_> {
    fn size(&self) -> usize {
        self.shifts.len() + self.reductions.len()
    }

    fn line(&self, context: &Context, nth: usize) -> Line {
        let reduction = nth.checked_sub(self.shifts.len());
        let (verb, item) = match reduction {
            Some(index) => ("reduce", Item::completed(context.grammar(), self.reductions[index])),
            None => ("shift", Item { dot: self.shifts[nth].dot - 1, ..self.shifts[nth] }),
        };
        let choice = if reduction == self.reduced {
            styled(format!("{verb} (taken)"), RunStyle::Strong)
        } else {
            faint(verb)
        };
        let mut line = state_line(self.state).cell([Piece::Name(self.token)]).cell([choice]);
        let (state, token) = (self.state, self.token);
        let contested =
            reduction.map(|_| Subject::Contested(Contested { state, rule: item.rule, token }));
        line.subjects.splice(..0, [Subject::Choice(state, token)].into_iter().chain(contested));
        line.cells.extend(self.reason.map(|reason| vec![plain(reason)]));
        line.item(context.grammar(), Some(self.state), item).about(Subject::Token(self.token))
    }
}

type ContestAt = for<'a> fn(&Context<'a>, usize) -> Contest<'a>;

fn contests(context: &Context, titles: &[&str], count: usize, contest: ContestAt) -> Sheet {
    let sizes = (0..count).map(|index| (index, contest(context, index).size()));
    Sheet::grouped(code_columns(titles), sizes, move |context, index, nth| {
        contest(context, index).line(context, nth)
    })
}

pub(super) fn unresolved(context: &Context) -> Sheet {
    let titles = ["State", "Token", "Choice", "Rule", "Marked rule"];
    contests(context, &titles, context.tables().conflicts.len(), |context, index| {
        let conflict = &context.tables().conflicts[index];
        let (state, token) = (conflict.state, conflict.token);
        let shifts =
            if conflict.can_shift { shifted(context, state, token) } else { Cow::default() };
        let reduced = (!conflict.can_shift).then_some(0);
        Contest { state, token, shifts, reductions: &conflict.rules, reduced, reason: None }
    })
    .caption("Where a token leaves the parser a choice that nothing in the grammar settles.")
    .if_empty("The grammar has no unresolved conflicts.")
}

pub(super) fn resolved(context: &Context) -> Sheet {
    let titles = ["State", "Token", "Choice", "Settled by", "Rule", "Marked rule"];
    contests(context, &titles, context.tables().resolutions.len(), |context, index| {
        let resolution = &context.tables().resolutions[index];
        let (state, token) = (resolution.state, resolution.token);
        let hidden =
            context.grammar().keyword(token).filter(|_| context.tables().hides_keyword(resolution));
        let taken = hidden.map_or(token, |keyword| context.grammar().first_character(keyword));
        let reason = match resolution.reason {
            Reason::Sticky if hidden.is_some() => "sticky (hides the keyword)",
            Reason::DistinguishLexemes if hidden.is_some() => {
                "distinguish lexemes (hides the keyword)"
            }
            Reason::Identifier if hidden.is_some() => "identifier (hides the keyword)",
            Reason::Precedence if resolution.winner == Action::Error => "nonassoc (an error)",
            Reason::Precedence => "precedence",
            Reason::Sticky => "sticky",
            Reason::Identifier => "identifier",
            Reason::Disregard => "disregard",
            Reason::DistinguishLexemes => "distinguish lexemes",
        };
        Contest {
            state,
            token,
            shifts: shifted(context, state, taken),
            reductions: std::slice::from_ref(&resolution.rule),
            reduced: match resolution.winner {
                Action::Shift(_) => None,
                Action::Reduce(_) => Some(0),
                Action::Error => Some(1),
            },
            reason: Some(reason),
        }
    })
    .caption("The choices between shifting and reducing that the grammar settles.")
    .if_empty("Precedence, sticky and disregard settle no conflict in this grammar.")
}

pub(super) fn anomalies(context: &Context) -> Sheet {
    let columns = code_columns(&["State", "Keyword", "Fails in", "Rule", "Marked rule"]);
    Sheet::listing(columns, 0..context.tables().anomalies.len(), |context, index| {
        let anomaly = &context.tables().anomalies[index];
        let contested =
            Contested { state: anomaly.state, rule: anomaly.rule, token: anomaly.keyword };
        state_line(anomaly.state)
            .about(Subject::Anomaly(index))
            .about(Subject::Contested(contested))
            .cell([Piece::Name(anomaly.keyword)])
            .cell([Piece::State(anomaly.fails_in)])
            .item(
                context.grammar(),
                Some(anomaly.state),
                Item::completed(context.grammar(), anomaly.rule),
            )
            .about(Subject::Token(anomaly.keyword))
            .about(Subject::State(anomaly.fails_in))
    })
    .caption("Where a keyword makes the parser reduce a rule, and may then be illegal.")
    .if_empty("The grammar has no keyword anomalies.")
}
