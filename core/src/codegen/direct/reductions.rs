//! The code of reductions, and of the moves on their left sides.

use rustc_hash::FxHashMap;

use super::{Code, Label, Writer, indented, switch};
use crate::codegen::c_text::comment;
use crate::codegen::data::encoded;
use crate::codegen::user_code::sees_control_block;
use crate::config::Parameter;
use crate::grammar::{RuleId, TokenId};
use crate::lr::StateId;
use crate::machine::Move;

impl Writer<'_> {
    pub(super) fn reduction_block(&mut self, label: Label) -> Option<String> {
        let (about, code) = match label {
            Label::Rule(rule) => (self.plan.grammar.rule_text(rule, None), self.rule(rule, None)),
            Label::After(token) => {
                (self.plan.grammar.label(token).to_owned(), self.dispatch(token))
            }
            Label::State(_) | Label::Push(_) => return None,
        };
        Some(format!("{}\n{label}:\n{}", comment(&about), indented(&code, 1)))
    }

    /// Reduces in state `id`. `below` is the state under it, where that is known.
    pub(super) fn reduce(&mut self, id: StateId, rule: RuleId, below: Option<StateId>) -> Code {
        let grammar = self.plan.grammar;
        if !grammar.rules[rule].right.is_empty() {
            let onwards = match below {
                Some(below) => self.finish_rule(rule, below),
                None => vec![self.jump(Label::Rule(rule))],
            };
            return [vec!["ag_top--;".to_owned()], onwards].concat();
        }
        if self.is_left_to_tables(rule) {
            return vec![format!("AG_LEAVE({}, {});", id.0, encoded(Move::Reduce(rule)))];
        }
        let mut code = Vec::new();
        if self.plan.tables.backtracks {
            code.push("AG_PRESERVE()".to_owned());
        }
        code.push(format!("(PCB).ss[ag_top] = {};", id.0));
        if grammar.properties.value_used[grammar.rules[rule].left[0]] {
            code.push("(PCB).vs[ag_top] = ag_null_value;".to_owned());
        }
        if self.plan.has_context() {
            code.push(format!("AG_FILL_CONTEXT({});", id.0));
        }
        [code, self.rule(rule, Some(id))].concat()
    }

    /// Reduces a rule whose last element was seen in `last_seen_in`. For a unit rule that is the
    /// state it uncovers, so what comes next is known here and now.
    pub(super) fn finish_rule(&mut self, rule: RuleId, last_seen_in: StateId) -> Code {
        if self.plan.grammar.rules[rule].right.len() == 1 && !self.is_left_to_tables(rule) {
            self.rule(rule, Some(last_seen_in))
        } else {
            vec![self.jump(Label::Rule(rule))]
        }
    }

    fn is_left_to_tables(&self, id: RuleId) -> bool {
        let rule = &self.plan.grammar.rules[id];
        let lists_choices =
            self.plan.config.on(Parameter::ReductionChoices) && rule.procedure.is_some();
        id == RuleId::START || rule.left.len() > 1 || lists_choices
    }

    fn rule(&mut self, id: RuleId, uncovered: Option<StateId>) -> Code {
        let (grammar, rule) = (self.plan.grammar, &self.plan.grammar.rules[id]);
        if self.is_left_to_tables(id) {
            return vec![
                "ag_top++;".to_owned(),
                format!("AG_LEAVE(0, {});", encoded(Move::ShiftReduce(id))),
            ];
        }
        let (left, mut code) = (rule.left[0], Vec::new());
        if rule.right.len() > 1 {
            code.push(format!("ag_top -= {};", rule.right.len() - 1));
        }
        if grammar.has_code(id) {
            let is_call = sees_control_block(grammar, id);
            self.has_calls |= is_call;
            let how = if is_call { "AG_CALL" } else { "AG_COMPUTE" };
            code.push(format!("{how}({}, {});", id.0, left.0));
            code.extend(self.commit());
        }
        let known = uncovered.and_then(|state| self.machine_state(state).after(left));
        code.push(match known {
            Some(step) => self.take(step),
            None => self.jump(Label::After(left)),
        });
        code
    }

    fn take(&mut self, step: Move) -> String {
        match step {
            Move::Shift(next) => self.jump(Label::Push(next)),
            Move::ShiftReduce(rule) => self.jump(Label::Rule(rule)),
            _ => unreachable!("a nonterminal is always pushed"),
        }
    }

    /// The commonest move needs no test, and often it is the only one.
    fn dispatch(&mut self, token: TokenId) -> Code {
        let moves = self.moves_after[token].clone();
        let mut counts: FxHashMap<Move, usize> = FxHashMap::default();
        moves.iter().for_each(|&(_, step)| *counts.entry(step).or_default() += 1);
        let Some(&(_, commonest)) = moves.iter().max_by_key(|(_, step)| counts[step]) else {
            return vec!["AG_LEAVE(0, 0);".to_owned()];
        };
        let cases = moves.iter().map(|&(state, step)| (state.0, vec![self.take(step)])).collect();
        switch("(PCB).ss[ag_top]", cases, vec![self.take(commonest)])
    }
}
