//! The four ways to build the tables. They differ in their states and in the lookaheads on which
//! a completed rule is reduced; everything after that is shared.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::limits::{Budget, Limited};
use super::lookahead::{self, Lookaheads};
use super::{Automaton, canonical, identifiers};
use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, RuleId, TokenSet};

/// A way to build LR tables. Each suits every grammar that the ones before it suit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// A completed rule is reduced whatever comes next.
    Lr0,
    /// It is reduced on the terminals that can follow its left side anywhere.
    Slr,
    /// It is reduced on the terminals that can follow it in that state. This is AnaGram's method.
    #[default]
    Lalr,
    /// Knuth's canonical tables: states that differ only in their lookaheads are kept apart.
    Lr1,
}

impl Method {
    /// From the weakest to the strongest.
    pub const ALL: &[Method] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];

    /// The value of `lr method`, such as `lalr`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Lr1 => "lr1",
        }
    }

    pub(crate) fn configured(config: &Config) -> Self {
        config.text(Parameter::LrMethod).parse().unwrap_or_default()
    }

    pub(super) fn automaton(self, grammar: &Grammar, budget: &mut Budget) -> Limited<Automaton> {
        match self {
            Self::Lr1 => canonical::split(grammar, budget),
            _ => Automaton::build(grammar, budget),
        }
    }

    pub(super) fn lookaheads(
        self,
        grammar: &Grammar,
        automaton: &Automaton,
        budget: &mut Budget,
    ) -> Limited<Lookaheads> {
        // In the canonical automaton nothing is merged, so there these are the LR(1) lookaheads.
        let mut lookaheads = lookahead::lalr(grammar, automaton, |token| token.subgrammar, budget)?;
        if matches!(self, Self::Lalr | Self::Lr1) {
            return Ok(lookaheads);
        }
        let mut anywhere = TokenSet::default();
        if self == Self::Lr0 {
            anywhere.add_all(&grammar.after_goal);
            automaton.states.iter().for_each(|state| anywhere.add_all(&state.terminals(grammar)));
        }
        // A token's follow set is the union of its rules' lookaheads in all states.
        let mut follow = grammar.rules.map(|_| anywhere.clone());
        follow[RuleId::START] = TokenSet::default();
        for (id, state) in automaton.states.entries() {
            for (&rule, set) in state.completed.iter().zip(&lookaheads[id]) {
                follow[rule].add_all(set);
            }
        }
        for (id, state) in automaton.states.entries() {
            for (&rule, set) in state.completed.iter().zip(&mut lookaheads[id]) {
                *set = identifiers::widened(grammar, rule, set, follow[rule].clone());
            }
        }
        Ok(lookaheads)
    }
}

/// As textbooks write it, such as `LALR(1)`.
impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
        })
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|method| method.name().eq_ignore_ascii_case(text));
        found.copied().ok_or_else(|| "the methods are lr0, slr, lalr and lr1".to_owned())
    }
}
