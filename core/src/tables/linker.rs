//! What traces and drawings borrow from the tables, so that their rows read and link in the same way.

use super::line::{Line, Piece};
use super::menus;
use super::names::{Context, Names};
use super::subject::Subject;
use super::{Link, Run, TableError, TableKind};
use crate::analysis::Analysis;
use crate::grammar::TokenId;
use crate::lr::{Item, StateId};

#[derive(Default)]
pub(crate) struct Linker(Names);

/// A marked rule's text, and its Auxiliary Windows menu.
pub(crate) struct LinkedRule {
    pub(crate) runs: Vec<Run>,
    pub(crate) links: Vec<Link>,
}

impl Linker {
    /// `name` says what each token is called.
    pub(crate) fn marked_rule(
        &self,
        analysis: &Analysis,
        state: StateId,
        item: Item,
        name: &dyn Fn(TokenId) -> String,
    ) -> LinkedRule {
        let context = Context { analysis, names: &self.0 };
        let line =
            Line::default().about(Subject::State(state)).item(context.grammar(), Some(state), item);
        let run = |piece: &Piece| match *piece {
            Piece::Name(token) | Piece::MarkedName(token) => {
                Run { text: name(token), ..context.run(piece) }
            }
            _ => context.run(piece),
        };
        LinkedRule {
            runs: line.cells[1].iter().map(run).collect(),
            links: menu(&context, &line.subjects),
        }
    }

    /// The token that the subject of a key stands for.
    pub(crate) fn token(&self, analysis: &Analysis, subject: &str) -> Result<TokenId, TableError> {
        Context { analysis, names: &self.0 }.token(subject)
    }

    /// `name`, if that leads back to the token or to its twin that skips white space.
    pub(crate) fn token_subject(&self, analysis: &Analysis, token: TokenId, name: &str) -> String {
        let context = Context { analysis, names: &self.0 };
        let leads_back = context.token(name).is_ok_and(|it| context.grammar().bare(it) == token);
        if leads_back { name.to_owned() } else { context.token_subject(token) }
    }

    pub(crate) fn token_links(&self, analysis: &Analysis, token: TokenId) -> Vec<Link> {
        menu(&Context { analysis, names: &self.0 }, &[Subject::Token(token)])
    }

    pub(crate) fn links(
        &self,
        analysis: &Analysis,
        state: StateId,
        token: Option<TokenId>,
    ) -> Vec<Link> {
        let subjects: Vec<_> =
            [Subject::State(state)].into_iter().chain(token.map(Subject::Token)).collect();
        menu(&Context { analysis, names: &self.0 }, &subjects)
    }
}

fn menu(context: &Context, subjects: &[Subject]) -> Vec<Link> {
    menus::of(context, subjects, &TableKind::RuleTable.into())
}
