//! Where names and rows lead. A line says only what it is about, and every table gets the same
//! windows for the same subject.

use super::line::Piece;
use super::names::Context;
use super::subject::{Contested, Subject, members};
use super::{DrawingKey, Link, Run, RunStyle, TableKey, TableKind, Target, TraceKey};
use crate::grammar::{Grammar, RuleId, TokenId, TokenKind};
use crate::index::Id;
use crate::links::ConflictKey;
use crate::lr::StateId;

/// The Auxiliary Windows menu of a line of the table `here`.
pub(super) fn of(context: &Context, subjects: &[Subject], here: &TableKey) -> Vec<Link> {
    let mut links: Vec<Link> = Vec::new();
    for &subject in subjects {
        let tables = keys(context, subject).into_iter().filter(|key| key != here).map(|key| Link {
            title: key.kind.title().to_owned(),
            subject: key.subject.clone(),
            target: Target::Table(key),
        });
        for link in tables
            .chain(explanation(context, subject))
            .chain(trace(context, subject))
            .chain(drawings(context, subject))
        {
            if !links.contains(&link) {
                links.push(link);
            }
        }
    }
    links
}

fn explanation(context: &Context, subject: Subject) -> Option<Link> {
    let Subject::Choice(state, token) = subject else { return None };
    let target = Target::Explanation(ConflictKey::of(context.tables().conflict(state, token)?));
    Some(Link { title: "Explanation".to_owned(), subject: state.to_string(), target })
}

fn trace(context: &Context, subject: Subject) -> Option<Link> {
    let at =
        |state: StateId, token: TokenId| ConflictKey { state: state.index(), token: token.index() };
    let (title, state, key) = match subject {
        Subject::State(state) => ("Auxiliary Trace", state, TraceKey::State(state.index())),
        Subject::Choice(state, token) => {
            ("Conflict Trace", state, TraceKey::Conflict(at(state, token)))
        }
        Subject::Contested(Contested { state, rule, token }) if rule != RuleId::START => {
            ("Reduction Trace", state, TraceKey::Reduction(at(state, token), rule.index()))
        }
        Subject::Anomaly(index) => {
            let state = context.tables().anomalies[index].state;
            ("Keyword Anomaly Trace", state, TraceKey::KeywordAnomaly(index))
        }
        _ => return None,
    };
    Some(Link { title: title.to_owned(), subject: state.to_string(), target: Target::Trace(key) })
}

fn drawings(context: &Context, subject: Subject) -> Vec<Link> {
    let link = |title: &str, subject: &str, key| Link {
        title: title.to_owned(),
        subject: subject.to_owned(),
        target: Target::Drawing(key),
    };
    match subject {
        Subject::State(state) => {
            vec![link("Automaton", &state.to_string(), DrawingKey::Automaton(state.index()))]
        }
        Subject::Token(token)
            if token_kinds(context.grammar(), token)[0] == TableKind::Productions =>
        {
            let name = context.token_subject(token);
            vec![
                link("Railroad Diagram", &name, DrawingKey::Railroad(name.clone())),
                link("Example Sentences", &name, DrawingKey::Examples(name.clone())),
            ]
        }
        _ => Vec::new(),
    }
}

fn keys(context: &Context, subject: Subject) -> Vec<TableKey> {
    use TableKind::*;
    let grammar = context.grammar();
    let (kinds, subject) = match subject {
        Subject::Token(token) => (token_kinds(grammar, token), context.token_subject(token)),
        Subject::Rule(rule) => (vec![RuleContext], context.rule_subject(rule)),
        Subject::State(state) => {
            (vec![StateDefinition, StateExpansion, StateActions, PreviousStates], state.to_string())
        }
        Subject::Reduction(_, RuleId::START) | Subject::Choice(..) | Subject::Anomaly(_) => {
            return Vec::new();
        }
        Subject::Expansion(state, rule) => {
            (vec![ExpansionChain], format!("{state}: {}", context.rule_subject(rule)))
        }
        Subject::Contested(contested) => {
            (vec![RuleDerivation, TokenDerivation, ProblemStates], contested.subject(context))
        }
        Subject::Reduction(state, rule) => {
            (vec![ReductionStates], format!("{state}: {}", context.rule_subject(rule)))
        }
        Subject::NamedSet(index) => (vec![SetElements], grammar.symbols.keys()[index].clone()),
    };
    kinds.into_iter().map(|kind| TableKey { kind, subject: subject.clone() }).collect()
}

/// The windows that have something to say about a token. Its name leads to the first.
fn token_kinds(grammar: &Grammar, token: TokenId) -> Vec<TableKind> {
    use TableKind::*;
    let bare = &grammar.tokens[grammar.bare(token)];
    match bare.kind {
        TokenKind::Set(_) => vec![SetElements, PartitionSets, TokenUsage],
        _ if token == TokenId::OTHER => vec![SetElements],
        _ if members(grammar, token).is_some() => vec![TokenUsage, SetElements],
        _ if bare.is_terminal() => vec![TokenUsage],
        _ => vec![Productions, ExpansionRules, TokenUsage, FirstSet, FollowSet],
    }
}

/// Where a click on a piece leads.
fn target(context: &Context, piece: &Piece) -> Option<Target> {
    use TableKind::*;
    let about = |kind, token| (kind, context.token_subject(token));
    let (kind, subject) = match *piece {
        Piece::Text(..) | Piece::Number(_) => return None,
        Piece::Name(token) | Piece::MarkedName(token) => {
            about(token_kinds(context.grammar(), token)[0], token)
        }
        Piece::Token(token) => about(TokenUsage, token),
        Piece::Keyword(id) => about(TokenUsage, context.grammar().keywords[id].token),
        Piece::Set(id) => about(SetElements, context.grammar().alphabet.sets[id].token),
        Piece::Partition(id) => about(SetElements, context.grammar().alphabet.partitions[id].token),
        Piece::Rule(rule) | Piece::Reduce(rule) => (RuleContext, context.rule_subject(rule)),
        Piece::State(state) | Piece::Shift(state) | Piece::Goto(state) => {
            (StateDefinition, state.to_string())
        }
    };
    Some(Target::Table(TableKey { kind, subject }))
}

impl Context<'_> {
    pub(super) fn run(&self, piece: &Piece) -> Run {
        let style = match *piece {
            Piece::Text(_, style) => style,
            Piece::MarkedName(_) => RunStyle::Marked,
            _ => RunStyle::Plain,
        };
        Run { text: self.piece_text(piece).into_owned(), style, target: target(self, piece) }
    }
}
