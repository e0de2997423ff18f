//! Remedies that give levels of precedence to operators, or to one rule and its lookaheads.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::levels::Levels;
use super::{Adviser, Candidate};
use crate::explain::Class;
use crate::grammar::{Associativity, Precedence, RuleId, TokenId};
use crate::import::Notation;
use crate::lr::Item;

/// The customary levels, loosest first. Operators that are not here come last, at one level.
const CUSTOM: [(&str, &str); 13] = [
    ("right", "= := += -= *= /= assign"),
    ("right", "? :"),
    ("left", "|| or"),
    ("left", "&& and"),
    ("right", "not"),
    ("left", "|"),
    ("left", "&"),
    ("left", "== != <> < <= > >= eq ne lt le gt ge"),
    ("left", "<< >>"),
    ("left", "+ - plus minus"),
    ("left", "* / % div mod times star slash mul divide"),
    ("right", "! ~"),
    ("right", "^ ** pow power"),
];
const UNARY_RANK: usize = 11;
pub(super) const UNKNOWN_RANK: usize = CUSTOM.len();

/// Which way the operators of a customary level group.
pub(super) fn side_of(rank: usize) -> &'static str {
    CUSTOM.get(rank).map_or("left", |(side, _)| side)
}

impl Adviser<'_> {
    /// An operator's place among the customary levels.
    pub(super) fn rank(&self, operator: TokenId) -> usize {
        let name = self.file.token(operator);
        let alias = self.file.yacc.aliases.iter().find(|alias| alias.name == name);
        let spelling = alias.map_or(name, |it| it.text).trim_matches(['\'', '"']).to_lowercase();
        let holds = |(_, members): &(_, &str)| members.split(' ').any(|it| it == spelling);
        CUSTOM.iter().position(holds).unwrap_or(UNKNOWN_RANK)
    }

    fn is_yacc(&self) -> bool {
        self.file.notation == Some(Notation::Yacc)
    }

    /// Operators are declared for all the rules of a token at once, since their order is what matters.
    pub(super) fn by_operators(&self) -> Vec<Candidate> {
        let (graph, grammar) = (self.graph, self.graph.grammar);
        let mut ranks: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for operator in self.unranked_operators() {
            ranks.entry(self.rank(operator)).or_default().push(self.file.token(operator));
        }
        let (unary, signs) = (self.file.fresh("UNARY"), self.signs());
        if !signs.is_empty() {
            ranks.entry(UNARY_RANK).or_default().push(&unary);
        }
        let declared =
            grammar.tokens.entries().filter_map(|(id, token)| Some((token.precedence?, id)));
        let mut declared: Vec<_> = declared.map(|(level, id)| (self.rank(id), level)).collect();
        declared.retain(|&(rank, _)| rank != UNKNOWN_RANK);
        let candidate = |title: String, side: Option<&str>| {
            let mut levels = Levels::new(self.file);
            for (&rank, names) in &ranks {
                let above = declared
                    .iter()
                    .filter(|(other, _)| *other >= rank)
                    .min_by_key(|(_, it)| it.level);
                match above.copied() {
                    Some((same, level)) if same == rank => levels.join(names, level),
                    above => levels.declare(
                        side.unwrap_or(side_of(rank)),
                        names,
                        above.map(|(_, level)| level),
                    ),
                }
            }
            for &rule in &signs {
                levels.rank(grammar.rules[rule].span, &graph.rule_text(rule, None), &unary);
            }
            Candidate { may_give_up: true, ..levels.finish(title) }
        };
        let is_new = |rank| declared.iter().all(|&(other, _)| other != rank);
        match Vec::from_iter(ranks.keys().copied())[..] {
            [] => Vec::new(),
            [only] if is_new(only) => ["left", "right"]
                .map(|side| candidate(format!("Group to the {side}"), Some(side)))
                .into(),
            _ => vec![candidate("Declare the customary precedence".to_owned(), None)],
        }
    }

    fn unranked_operators(&self) -> IndexSet<TokenId> {
        let (graph, grammar) = (self.graph, self.graph.grammar);
        let operand = graph.left(self.group.rules()[0]);
        let mut operators = IndexSet::new();
        for conflict in graph.tables.conflicts.iter().filter(|conflict| conflict.can_shift) {
            for &rule in conflict.rules.iter().filter(|&&rule| graph.left(rule) == operand) {
                let Some((_, [.., inner])) = graph.right(rule).split_last() else { continue };
                if grammar.rules[rule].precedence.is_none() && *inner != operand {
                    operators.insert(grammar.bare(*inner));
                }
                let set_in =
                    |item: Item| item.next_token(grammar).filter(|&it| grammar.tokens[it].is_set());
                let set = graph.going_on(conflict.state, conflict.token).find_map(set_in);
                operators.insert(set.unwrap_or(conflict.token));
            }
        }
        operators.retain(|&token| grammar.tokens[token].precedence.is_none());
        operators
    }

    /// In a yacc file, the rules such as `e: '-' e` whose operator, still without a level, is binary too.
    fn signs(&self) -> Vec<RuleId> {
        let (graph, grammar) = (self.graph, self.graph.grammar);
        let operand = graph.left(self.group.rules()[0]);
        let rules = &grammar.tokens[operand].rules;
        let is_binary =
            |sign| rules.iter().any(|&rule| graph.right(rule) == [operand, sign, operand]);
        let is_sign = |&rule: &RuleId| {
            matches!(*graph.right(rule), [sign, last] if last == operand && is_binary(sign))
                && grammar.rules[rule].precedence.is_none()
                && self.file.prec(rule).is_none()
        };
        rules.iter().copied().filter(|_| self.is_yacc()).filter(is_sign).collect()
    }

    /// Makes the rule tighter than its lookaheads, or looser. A syntax file has `sticky` for a rule
    /// with no level, so there only a level that has no effect is given one.
    pub(super) fn by_rule_level(&self) -> Vec<Candidate> {
        let (graph, grammar) = (self.graph, self.graph.grammar);
        let (&[rule], true) = (self.group.rules(), self.group.can_shift()) else {
            return Vec::new();
        };
        let (own, prec) = (grammar.rules[rule].precedence, self.file.prec(rule));
        if own.is_none() && prec.is_none() && !self.is_yacc() {
            return Vec::new();
        }
        let tokens = self.group.tokens();
        let level = |&token: &TokenId| grammar.tokens[token].precedence;
        let unranked = tokens.iter().filter(|it| level(it).is_none());
        let unranked: Vec<_> = unranked.map(|&token| self.file.token(token)).collect();
        let loosest = tokens.iter().filter_map(level).min_by_key(|it| it.level);
        let fresh =
            self.file.fresh(&format!("{}_RULE", graph.name(graph.left(rule)).to_uppercase()));
        let candidate = |shifts: bool| {
            let mut levels = Levels::new(self.file);
            match own {
                Some(own @ Precedence { associativity: Associativity::Unstated, .. })
                    if unranked.is_empty() =>
                {
                    levels.turn(if shifts { "right" } else { "left" }, own)
                }
                Some(own)
                    if !unranked.is_empty()
                        && own.associativity
                            == if shifts { Associativity::Right } else { Associativity::Left } =>
                {
                    levels.join(&unranked, own)
                }
                Some(own) => levels.declare("precedence", &unranked, (!shifts).then_some(own)),
                None => {
                    let name = [prec.unwrap_or(&fresh)];
                    if shifts {
                        levels.declare("precedence", &name, loosest);
                        levels.declare("precedence", &unranked, None);
                    } else {
                        levels.declare("precedence", &unranked, None);
                        levels.declare("precedence", &name, None);
                    }
                    if prec.is_none() {
                        levels.rank(grammar.rules[rule].span, &graph.rule_text(rule, None), &fresh);
                    }
                }
            }
            let title = if shifts { "Prefer the shift" } else { "Prefer the reduction" };
            let may_give_up = self.diagnosis.class == Class::Precedence;
            Candidate { may_give_up, ..levels.finish(title.to_owned()) }
        };
        vec![candidate(false), candidate(true)]
    }
}
