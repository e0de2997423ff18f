//! `drop unreachable states`: removes the states that only a shift overruled by precedence leads to.

use super::{Action, StateId, Tables};
use crate::grammar::Grammar;
use crate::index::{Id, IdVec};

pub(super) fn drop_unreachable(grammar: &Grammar, tables: &mut Tables) {
    if tables.resolutions.iter().all(|found| matches!(found.winner, Action::Shift(_))) {
        return;
    }
    let mut is_reached = tables.rows.map(|_| false);
    let mut pending = vec![StateId::START];
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut is_reached[state], true) {
            continue;
        }
        let transitions = tables.automaton.states[state].transitions.iter();
        let taken = transitions
            .filter(|&&(token, next)| !is_reached[next] && tables.takes(grammar, state, token));
        pending.extend(taken.map(|&(_, next)| next));
    }
    if !is_reached.contains(&false) {
        return;
    }
    let mut numbers = (0..).map(StateId::new);
    let renumbered = is_reached.map(|&is_kept| if is_kept { numbers.next() } else { None });
    let renumber = |state: &mut StateId| renumbered[*state].map(|new| *state = new).is_some();

    keep(&mut tables.rows, &is_reached);
    keep(&mut tables.automaton.states, &is_reached);
    for state in tables.automaton.states.iter_mut() {
        state.transitions.retain_mut(|(_, next)| renumber(next));
    }
    tables.conflicts.retain_mut(|conflict| renumber(&mut conflict.state));
    tables.resolutions.retain_mut(|resolution| {
        renumber(&mut resolution.state)
            && match &mut resolution.winner {
                Action::Shift(next) => renumber(next),
                _ => true,
            }
    });
}

fn keep<T>(items: &mut IdVec<StateId, T>, is_kept: &[bool]) {
    let all = std::mem::take(items).into_iter().zip(is_kept);
    *items = all.filter_map(|(item, &is_kept)| is_kept.then_some(item)).collect();
}
