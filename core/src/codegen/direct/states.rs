//! The code of a state: read, choose, and shift.

use super::{Code, Label, Writer, indented, switch};
use crate::codegen::c_text::comment;
use crate::codegen::data::byte_set_number;
use crate::codegen::plan::Input;
use crate::grammar::{CharSet, CodeClass, Keyword, TokenId};
use crate::lr::{AtEnd, StateId};
use crate::machine::{Move, State, spelled_in_bytes};

impl Writer<'_> {
    pub(super) fn heading(&self, id: StateId) -> String {
        const SHOWN: usize = 6;
        let kernel = &self.plan.tables.automaton.states[id].kernel;
        let text = |item: &crate::lr::Item| {
            comment(&self.plan.grammar.rule_text(item.rule, Some(item.dot as usize))) + "\n"
        };
        let more = (kernel.len() > SHOWN)
            .then(|| comment(&format!("and {} more", kernel.len() - SHOWN)) + "\n");
        kernel.iter().take(SHOWN).map(text).chain(more).collect()
    }

    pub(super) fn state(&mut self, id: StateId, state: &State) -> String {
        let Some(moves) = &state.on_terminals else {
            let Move::Reduce(rule) = state.otherwise else {
                unreachable!("a state that reads nothing reduces")
            };
            return indented(&self.reduce(id, rule, None), 1);
        };
        let mut code = self.run(state);
        code.push(format!("AG_READ({});", id.0));
        let contested = self.keyword_starts(state);
        let is_input = |token: TokenId| Some(token) != self.plan.grammar.error;
        let (keywords, characters): (Vec<_>, Vec<_>) = moves
            .iter()
            .filter(|(token, _)| is_input(*token))
            .partition(|(token, _)| self.plan.grammar.keyword(*token).is_some());
        let mut cases = Vec::new();
        for &(token, step) in characters.iter().filter(|(token, _)| !contested.contains(token)) {
            cases.push((token.0, self.perform(id, token, step)));
        }
        if !contested.is_empty() {
            let mut matching = vec![self.match_keyword(id)];
            let rivals = keywords
                .iter()
                .chain(characters.iter().filter(|(token, _)| contested.contains(token)));
            let inner =
                rivals.map(|&(token, step)| (token.0, self.perform(id, token, step))).collect();
            matching.extend(switch(
                "ag_token",
                inner,
                self.perform(id, TokenId::OTHER, state.otherwise),
            ));
            cases.extend(contested.iter().map(|token| (token.0, matching.clone())));
        }
        code.extend(switch("ag_token", cases, self.perform(id, TokenId::OTHER, state.otherwise)));
        indented(&code, 1)
    }

    /// Skips the characters that the state loops on. The state was just entered by its list, which
    /// may have been reduced on this very lookahead, so the mark goes only if something is skipped.
    fn run(&self, state: &State) -> Code {
        let Some(run) = state.loop_bytes().filter(|_| self.plan.input == Input::Pointer) else {
            return Vec::new();
        };
        let commit = if self.plan.tables.backtracks { "ag_marked = -1" } else { "(void)0" };
        vec![format!("AG_RUN({}, {commit})", byte_set_number(run))]
    }

    /// The terminals on which the state must look for a keyword.
    fn keyword_starts(&self, state: &State) -> Vec<TokenId> {
        let grammar = self.plan.grammar;
        let keywords = grammar.keywords_in(&state.deciding_keywords);
        let mut starts: Vec<_> = keywords.map(|keyword| grammar.first_character(keyword)).collect();
        starts.sort_unstable();
        starts.dedup();
        starts
    }

    fn match_keyword(&mut self, id: StateId) -> String {
        if self.plan.input != Input::Pointer || self.plan.grammar.alphabet.is_unicode {
            return format!("AG_MATCH({})", id.0);
        }
        let root = self.plan.machine.keyword_trees.deciding_roots[id];
        self.keyword_roots.insert(root);
        format!("ag_token = ag_keywords_{root}(ag_at, ag_token);")
    }

    fn perform(&mut self, id: StateId, token: TokenId, step: Move) -> Code {
        let leave = || vec![format!("AG_LEAVE({}, 0);", id.0)];
        match step {
            Move::Error => leave(),
            Move::Reduce(rule) => [self.mark(id), self.reduce(id, rule, None)].concat(),
            _ if self.may_be_end(token) => leave(),
            Move::Loop => [self.consume(token, step), vec![self.jump(Label::State(id))]].concat(),
            Move::Shift(next) => {
                let onwards =
                    self.inline_run(id, next).unwrap_or_else(|| vec![self.jump(Label::Push(next))]);
                [self.shift(id, token, step), onwards].concat()
            }
            Move::ShiftReduce(rule) => {
                [self.shift(id, token, step), self.finish_rule(rule, id)].concat()
            }
        }
    }

    /// What a state notes before it reduces on its lookahead.
    fn mark(&self, id: StateId) -> Code {
        let mut line = format!("AG_MARK({});", id.0);
        if self.machine_state(id).overlooks_keywords() {
            line += &format!(" ag_token = -{};", self.plan.machine.keyword_trees.roots[id]);
        }
        vec![line]
    }

    /// Only the tables count how often the end of the input is taken.
    fn may_be_end(&self, token: TokenId) -> bool {
        let (ending, alphabet) = (&self.plan.tables.ending, &self.plan.grammar.alphabet);
        let holds_end = |&CodeClass { low, high, .. }: &CodeClass| {
            !ending.codes.intersection(&CharSet::range(low, high)).is_empty()
        };
        ending.policy != AtEnd::ReadsOn
            && alphabet.classes.iter().filter(|class| class.terminal == token).any(holds_end)
    }

    fn shift(&self, id: StateId, token: TokenId, step: Move) -> Code {
        let mut code = vec![format!("(PCB).ss[ag_top] = {};", id.0)];
        if self.plan.has_context() {
            code.push(format!("AG_FILL_CONTEXT({});", id.0));
        }
        if self.plan.grammar.properties.value_used[token] {
            code.push(match self.plan.input {
                Input::Pointer => {
                    "(PCB).pointer = ag_at; ag_get_value(PCB_POINTER, &(PCB).vs[ag_top]);"
                        .to_owned()
                }
                _ => "ag_get_value(PCB_POINTER, &(PCB).vs[ag_top]);".to_owned(),
            });
        }
        [code, self.consume(token, step)].concat()
    }

    fn consume(&self, token: TokenId, step: Move) -> Code {
        let (alphabet, keyword) = (&self.plan.grammar.alphabet, self.plan.grammar.keyword(token));
        let pass = match (keyword, self.plan.input) {
            (Some(Keyword { codes, .. }), Input::Pointer) => {
                let lowest = codes.iter().min().unwrap_or(&0);
                let width = spelled_in_bytes(codes, alphabet.is_unicode).len();
                format!("AG_PASS_TEXT({lowest}, {}, {width});", codes.len())
            }
            (Some(keyword), _) => format!("ag_consume(PCB_POINTER, {});", keyword.codes.len()),
            (None, Input::Pointer) if !self.tracked_moves.contains(&step) => {
                "AG_PASS_TEXT(' ', 1, 1);".to_owned()
            }
            (None, _) => "AG_PASS(ag_code);".to_owned(),
        };
        [pass].into_iter().chain(self.commit()).collect()
    }

    /// Space, digits and the like mostly go straight back to the state that they started in. Doing
    /// their loop right there spares finding out from the stack which state that was.
    fn inline_run(&mut self, from: StateId, id: StateId) -> Option<Code> {
        let state = self.machine_state(id);
        let Move::Reduce(rule) = state.otherwise else { return None };
        if self.plan.input != Input::Pointer
            || state.loop_bytes().is_none()
            || self.plan.grammar.rules[rule].right.len() != 1
        {
            return None;
        }
        let mut code = vec![format!("AG_PUSH({});", id.0)];
        code.extend(self.run(state));
        code.push(format!("AG_READ({});", id.0));
        // What the run has just passed over cannot come next, unless it lies outside the bytes.
        let run = &self.plan.machine.byte_sets[state.loop_bytes()?.0];
        let alphabet = &self.plan.grammar.alphabet;
        let is_in_run = |token: TokenId| {
            let mut ranges = alphabet.classes.iter().filter(|class| class.terminal == token);
            ranges.all(|&CodeClass { low, high, .. }| {
                run.contains(low)
                    && run.ranges().iter().any(|range| range.0 <= low && high <= range.1)
            })
        };
        let listed = state
            .on_terminals
            .iter()
            .flatten()
            .filter(|&&(token, step)| step != state.otherwise && !is_in_run(token));
        let others: Vec<_> =
            listed.map(|&(token, _)| token).chain(self.keyword_starts(state)).collect();
        let mut others: Vec<_> = others
            .into_iter()
            .map(|token| (token.0, vec![format!("goto {};", Label::State(id))]))
            .collect();
        others.sort();
        others.dedup();
        let reduce = [self.mark(id), self.reduce(id, rule, Some(from))].concat();
        code.extend(switch("ag_token", others, reduce));
        Some(code)
    }
}
