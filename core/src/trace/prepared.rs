//! Grammar Traces, and the stacks that they open with.

use std::collections::VecDeque;
use std::sync::Arc;

use super::history::{History, StepId};
use super::input::{Input, Unit};
use super::{Origin, Trace, TraceError, files, parts};
use crate::analysis::Analysis;
use crate::explain::{Graph, Scene};
use crate::grammar::{Grammar, TokenId};
use crate::index::Id;
use crate::links::TraceKey;
use crate::lr::{StateId, Tables};

#[derive(Clone)]
pub(super) struct Preparation {
    /// Each token on the stack, and the state that it leads to.
    path: Vec<(TokenId, StateId)>,
    lookahead: Option<TokenId>,
    pub(super) caption: String,
}

impl Trace {
    /// A Grammar Trace, which takes its input from [`Motion::Select`](super::Motion::Select) and
    /// [`Motion::Type`](super::Motion::Type). It stops at the first syntax error.
    pub fn of_grammar(analysis: &Arc<Analysis>, key: &TraceKey) -> Result<Self, TraceError> {
        let (grammar, tables) = parts(analysis)?;
        match *key {
            TraceKey::Start => Self::along(analysis, &[], None, String::new()),
            TraceKey::Conflict(conflict) => {
                Self::at_scene(analysis, Graph::new(grammar, tables).conflict_trace(conflict))
            }
            TraceKey::Reduction(conflict, rule) => Self::at_scene(
                analysis,
                Graph::new(grammar, tables).reduction_trace(conflict, rule),
            ),
            TraceKey::KeywordAnomaly(index) => {
                Self::at_scene(analysis, Graph::new(grammar, tables).anomaly_trace(index))
            }
            TraceKey::State(number) => {
                let state = (number < tables.rows.len()).then(|| StateId::new(number));
                let path = state.and_then(|state| shortest_path(grammar, tables, state));
                let (state, path) = state.zip(path).ok_or_else(|| {
                    TraceError::Impossible(format!("the grammar has no state {number}"))
                })?;
                Self::along(analysis, &path, None, format!("A shortest way to {state}."))
            }
        }
    }

    fn at_scene(analysis: &Arc<Analysis>, scene: Option<Scene>) -> Result<Self, TraceError> {
        let Scene { stack, lookahead, caption } = scene.ok_or_else(|| {
            TraceError::Impossible("no input leads to that choice in this grammar".to_owned())
        })?;
        Self::along(analysis, &stack, Some(lookahead), caption)
    }

    /// An Error Trace: a Grammar Trace with the stack and the lookahead of an `.etr` file.
    pub fn of_error_file(analysis: &Arc<Analysis>, bytes: &[u8]) -> Result<Self, TraceError> {
        let (grammar, tables) = parts(analysis)?;
        let file = files::error_trace(grammar, tables, bytes)?;
        let (line, column) = file.position;
        let caption =
            format!("The parser's stack at its syntax error in line {line}, column {column}.");
        Self::along(analysis, &file.path, Some(file.lookahead), caption)
    }

    /// A Grammar Trace whose stack and lookahead are given by their labels, so that they may come
    /// from before an edit. The stack ends where the grammar stops allowing it, and the caption
    /// then says so. The names that a trace shows will do, but only [`Trace::exact_stack`] and
    /// [`Trace::exact_lookahead`] are sure to lead back to the same state.
    pub fn of_labels(
        analysis: &Arc<Analysis>,
        labels: &[String],
        lookahead: Option<&str>,
        caption: &str,
    ) -> Result<Self, TraceError> {
        let (grammar, tables) = parts(analysis)?;
        let (mut path, mut state) = (Vec::new(), StateId::START);
        let moves = |state: StateId, label: &str| {
            let mut found: Vec<_> = tables.automaton.states[state].transitions.to_vec();
            found.retain(|&(token, _)| answers_to(grammar, token, label));
            found.sort_by_key(|&(token, _)| grammar.label(token) != label);
            found
        };
        for (level, label) in labels.iter().enumerate() {
            // A plain name fits a token and its bare twin. What lies above it tells which is meant.
            let is_dead_end =
                |next| labels.get(level + 1).is_some_and(|it| moves(next, it).is_empty());
            let best = moves(state, label).into_iter().min_by_key(|&(_, next)| is_dead_end(next));
            let Some((token, next)) = best else {
                let name = label.trim_end_matches('%');
                let caption =
                    format!("The stack ends here: the grammar does not allow `{name}` next.");
                return Self::along(analysis, &path, None, caption);
            };
            path.push(token);
            state = next;
        }
        let named = grammar
            .tokens
            .ids()
            .filter(|&it| lookahead.is_some_and(|label| answers_to(grammar, it, label)));
        let lookahead = named.min_by_key(|&it| {
            (Some(grammar.label(it)) != lookahead, !grammar.tokens[it].is_terminal())
        });
        Self::along(analysis, &path, lookahead, caption.to_owned())
    }

    /// An Auxiliary Trace: a Grammar Trace with this moment's stack and lookahead.
    pub fn auxiliary(&self) -> Self {
        let path =
            self.stack[1..].iter().map(|&entry| (self.at(entry).token(), self.at(entry).state));
        let caption = match self.location(self.now) {
            Some(at) => {
                format!("The File Trace's stack at line {}, column {}.", at.line, at.column)
            }
            None => "A copy of another trace's stack.".to_owned(),
        };
        let lookahead = self.lookahead(self.now).map(|lookahead| lookahead.token);
        Self::prepared(&self.analysis, Preparation { path: path.collect(), lookahead, caption })
    }

    /// A Grammar Trace with `tokens` on its stack, whatever the tables would have decided on the
    /// way, and with `lookahead` selected. A character set stands for the first piece that fits.
    fn along(
        analysis: &Arc<Analysis>,
        tokens: &[TokenId],
        lookahead: Option<TokenId>,
        caption: String,
    ) -> Result<Self, TraceError> {
        let (grammar, tables) = parts(analysis)?;
        let (mut path, mut state) = (Vec::new(), StateId::START);
        for &token in tokens {
            let mut pieces = grammar.properties.pieces[token].iter();
            let moved =
                pieces.find_map(|&piece| Some((piece, tables.automaton.target(state, piece)?)));
            let moved = moved.ok_or_else(|| {
                TraceError::Impossible(format!(
                    "{state} does not move on `{}`",
                    grammar.plain_label(token)
                ))
            })?;
            path.push(moved);
            state = moved.1;
        }
        Ok(Self::prepared(analysis, Preparation { path, lookahead, caption }))
    }

    fn prepared(analysis: &Arc<Analysis>, preparation: Preparation) -> Self {
        let mut trace = Self::new(analysis, Origin::Grammar(preparation), Input::default());
        let moment = trace.prepare();
        trace.stand_at(moment);
        trace
    }

    /// Starts a Grammar Trace afresh, and returns the moment at which it opens.
    pub(super) fn prepare(&mut self) -> StepId {
        let Origin::Grammar(preparation) = &self.origin else { return StepId::START };
        let Preparation { path, lookahead, .. } = preparation.clone();
        self.input.units =
            path.iter().map(|&(token, _)| token).chain(lookahead).map(Unit::Token).collect();
        (self.history, self.chosen) = (History::new(), Vec::new());
        let mut parser = self.parser();
        path.iter().for_each(|&(token, next)| parser.force(token, next));
        self.parse_on(None);
        StepId::new(path.len())
    }
}

/// Whether `label` is the token's exact label, or the name that a trace shows for it.
fn answers_to(grammar: &Grammar, token: TokenId, label: &str) -> bool {
    grammar.label(token) == label || grammar.plain_label(token) == label
}

/// The fewest tokens that lead to a state. A shift that lost a conflict is used only if it must be.
fn shortest_path(grammar: &Grammar, tables: &Tables, goal: StateId) -> Option<Vec<TokenId>> {
    [false, true].into_iter().find_map(|takes_any| {
        let mut reached_by = tables.rows.map(|_| None);
        let mut pending = VecDeque::from([StateId::START]);
        while let Some(state) = pending.pop_front() {
            for &(token, next) in &tables.automaton.states[state].transitions {
                let is_taken = tables.takes(grammar, state, token);
                if (is_taken || takes_any) && reached_by[next].is_none() {
                    reached_by[next] = Some((state, token));
                    pending.push_back(next);
                }
            }
        }
        let moves = std::iter::successors(reached_by[goal], |&(state, _)| reached_by[state]);
        let mut path: Vec<_> = moves.map(|(_, token)| token).collect();
        path.reverse();
        (goal == StateId::START || !path.is_empty()).then_some(path)
    })
}
