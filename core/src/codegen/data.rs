//! Writes the machine as C arrays.

use super::Plan;
use super::c_text::{comment, narrowest_type, string_literal, wrapped, wrapped_integers};
use super::keyword_trees::{KeywordTrees, Node};
use super::machine::Move;
use super::output::Output;
use super::packing::Packer;
use crate::config::Parameter;
use crate::grammar::{CharSet, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{self, StateId};

pub(super) fn write(plan: &Plan, output: &mut Output) {
    output.paragraph("/* ---- Tables ---- */");
    let mut writer = Writer { plan, output };
    writer.names();
    writer.classes();
    let keyword_roots = writer.keywords();
    writer.states(&keyword_roots);
    writer.runs();
    writer.rules();
    writer.errors();
    writer.wrappers();
}

/// The kinds are those of the `enum` in `c/stack.c`.
pub(super) fn encoded(step: Move) -> i32 {
    let (argument, kind) = match step {
        Move::Error => (0, 0),
        Move::Shift(state) => (state.0, 0),
        Move::ShiftReduce(rule) => (rule.0, 1),
        Move::Reduce(rule) => (rule.0, 2),
        Move::Loop => (0, 3),
    };
    (argument << 2 | kind) as i32
}

fn number(token: Option<TokenId>) -> i32 {
    token.map_or(0, |token| token.0 as i32)
}

struct Writer<'a, 'o> {
    plan: &'a Plan<'a>,
    output: &'a mut Output<'o>,
}

impl Writer<'_, '_> {
    fn array(&mut self, purpose: &str, name: &str, values: impl IntoIterator<Item = i32>) {
        let mut values: Vec<_> = values.into_iter().collect();
        if values.is_empty() {
            values.push(0);
        }
        let c_type = narrowest_type(values.iter().copied());
        let items = wrapped_integers(&values);
        self.definition(purpose, &format!("{c_type} {name}[{}]", values.len()), &items);
    }

    fn definition(&mut self, purpose: &str, declarator: &str, items: &str) {
        self.output.line(&comment(purpose));
        self.output.line(&format!("static {}{declarator} = {{", self.plan.const_qualifier()));
        self.output.line(items);
        self.output.paragraph("};");
    }

    fn records<const N: usize>(
        &mut self,
        purpose: &str,
        name: &str,
        fields: [&str; N],
        rows: &[[i32; N]],
    ) {
        let field = |(at, field): (usize, &&str)| {
            format!("    {} {field};\n", narrowest_type(rows.iter().map(|row| row[at])))
        };
        let fields: String = fields.iter().enumerate().map(field).collect();
        let items = wrapped(
            rows.iter().map(|row| format!("{{{}}}", row.map(|value| value.to_string()).join(", "))),
        );
        self.definition(
            purpose,
            &format!("struct {name}_entry {{\n{fields}}} {name}s[{}]", rows.len()),
            &items,
        );
    }

    fn names(&mut self) {
        if !self.plan.has_names() {
            return;
        }
        let (grammar, parser) = (self.plan.grammar, &self.plan.names.parser);
        // Token 0 is never named in a message, and programs expect it to stand for the goal.
        let name = |token| {
            &grammar.tokens[if token == TokenId::OTHER { grammar.goal } else { token }].name
        };
        let qualifier = self.plan.const_qualifier();
        self.output.line(&format!(
            "const char *{qualifier}{parser}_token_names[{}] = {{",
            grammar.tokens.len()
        ));
        self.output.line(&wrapped(grammar.tokens.ids().map(|token| string_literal(name(token)))));
        self.output.paragraph("};");
    }

    fn classes(&mut self) {
        let alphabet = &self.plan.grammar.alphabet;
        match self.plan.class_starts() {
            Some(starts) => {
                let terminals: Vec<_> =
                    starts.iter().map(|&code| alphabet.terminal_of(code).0 as i32).collect();
                self.array("The first input code of each range.", "ag_class_starts", starts);
                self.array("The terminal for each range.", "ag_classes", terminals);
                let bytes = (0..256).map(|code| alphabet.terminal_of(code).0 as i32);
                self.array(
                    "The terminal for each of the commonest codes.",
                    "ag_byte_classes",
                    bytes,
                );
            }
            None => {
                let (low, high) = alphabet.universe;
                let purpose = format!("The terminal for each input code, from {low} on.");
                self.array(
                    &purpose,
                    "ag_classes",
                    (low..=high).map(|code| alphabet.terminal_of(code).0 as i32),
                );
            }
        }
    }

    /// Returns the root of each state's tree.
    fn keywords(&mut self) -> IdVec<StateId, usize> {
        let grammar = self.plan.grammar;
        let trees = KeywordTrees::new(grammar, &self.plan.machine);
        if grammar.keywords.is_empty() {
            return trees.roots;
        }
        let mut packer = Packer::default();
        let mut add = |node: &Node| {
            packer.add(node.edges.iter().map(|&(code, next)| (code as u32, next as i32)).collect())
        };
        let rows: Vec<_> =
            trees.nodes.iter().map(|node| (!node.edges.is_empty()).then(|| add(node))).collect();
        let packed = packer.pack(256);
        let record = |(node, row): (&Node, Option<usize>)| {
            let word_set = node.keyword.and_then(|token| grammar.keyword(token)?.word_set);
            [packed.start(row), number(node.keyword), word_set.map_or(0, |set| set as i32 + 1)]
        };
        let nodes: Vec<_> = trees.nodes.iter().zip(rows).map(record).collect();
        self.records(
            "The nodes of the trees of keywords.",
            "ag_keyword_node",
            ["ag_row", "ag_keyword", "ag_word_set"],
            &nodes,
        );
        self.array(
            "Their rows, overlaid: the node that each code leads to.",
            "ag_keyword_edges",
            packed.values,
        );
        self.array("The code that each of those edges is for.", "ag_keyword_owners", packed.owners);
        trees.roots
    }

    fn states(&mut self, keyword_roots: &IdVec<StateId, usize>) {
        let states = &self.plan.machine.states;
        let mut packer = Packer::default();
        let mut add = |moves: &[(TokenId, Move)]| {
            packer.add(moves.iter().map(|&(token, step)| (token.0, encoded(step))).collect())
        };
        let rows = states.map(|state| {
            state.as_ref().map(|state| {
                (state.on_terminals.as_deref().map(&mut add), add(&state.on_nonterminals))
            })
        });
        let packed = packer.pack(self.plan.grammar.tokens.len());
        let record = |id: StateId| match (&states[id], rows[id]) {
            (Some(state), Some((actions, gotos))) => [
                packed.start(actions),
                packed.start(Some(gotos)),
                encoded(state.otherwise),
                keyword_roots[id] as i32,
                state.run.map_or(0, |run| run as i32 + 1),
            ],
            _ => [0; 5],
        };
        let records: Vec<_> = states.ids().map(record).collect();
        let fields = ["ag_action_row", "ag_goto_row", "ag_default", "ag_keywords", "ag_run"];
        self.records(
            "The states. One whose action row is 0 reads nothing.",
            "ag_state",
            fields,
            &records,
        );
        self.array(
            "Their rows, overlaid. A token's action is at its row's start plus its number.",
            "ag_actions",
            packed.values,
        );
        self.array("The token that each of those actions is for.", "ag_owners", packed.owners);
    }

    fn runs(&mut self) {
        if !self.plan.has_runs() {
            return;
        }
        // Run 0 is empty, for the states that have none.
        let empty = CharSet::default();
        let runs: Vec<_> = [&empty].into_iter().chain(&self.plan.machine.runs).collect();
        let bits = runs.chunks(8).flat_map(|eight| {
            (0..256).map(move |byte| {
                eight
                    .iter()
                    .enumerate()
                    .map(|(bit, run)| i32::from(run.contains(byte)) << bit)
                    .sum()
            })
        });
        self.array(
            "The bytes in each run: a bit for each run, eight to a block of 256.",
            "ag_runs",
            bits,
        );
    }

    fn rules(&mut self) {
        let grammar = self.plan.grammar;
        let record = |(id, rule): (RuleId, &crate::grammar::Rule)| {
            // Accepting pops only the goal, which leaves its value in slot ssx.
            let length = if id == RuleId::START { 1 } else { rule.right.len() };
            [rule.left[0].0 as i32, length as i32, i32::from(grammar.has_code(id))]
        };
        let rules: Vec<_> = grammar.rules.entries().map(record).collect();
        self.records("The rules.", "ag_rule", ["ag_left", "ag_length", "ag_has_code"], &rules);
        if self.plan.has_choices() {
            let (mut starts, mut choices) = (vec![0], Vec::new());
            for rule in grammar.rules.iter() {
                choices.extend(
                    rule.left.iter().filter(|_| rule.left.len() > 1).map(|token| token.0 as i32),
                );
                starts.push(choices.len() as i32);
            }
            self.array("Where each rule's part of ag_choices starts.", "ag_choice_starts", starts);
            self.array(
                "The left sides of semantically determined productions.",
                "ag_choices",
                choices,
            );
        }
        if let Some(guard) = &self.plan.tables.guard {
            self.array(
                "The rules by which a token may derive itself.",
                "ag_cyclic_rules",
                guard.is_cyclic.iter().map(|&is| i32::from(is)),
            );
        }
    }

    fn errors(&mut self) {
        let Plan { grammar, tables, config, machine, .. } = self.plan;
        let states = || machine.states.entries().map(|(id, state)| state.as_ref().map(|_| id));
        if config.on(Parameter::DiagnoseErrors) {
            let missing = states().map(|state| {
                number(state.and_then(|state| lr::missing_token(grammar, tables, state)))
            });
            self.array(
                "The token that an error in each state calls missing, if any.",
                "ag_missing",
                missing,
            );
        }
        if config.on(Parameter::ErrorFrame) {
            let frames = lr::error_frames(grammar, &tables.automaton);
            self.array(
                "The named token that is under way in each state, if any.",
                "ag_frame_tokens",
                frames.iter().map(|frame| number(frame.token)),
            );
            self.array(
                "How far down the stack it starts, or the search goes on.",
                "ag_frame_depths",
                frames.iter().map(|frame| frame.depth as i32),
            );
        }
    }

    fn wrappers(&mut self) {
        let Plan { grammar, tables, values, .. } = self.plan;
        if !self.plan.has_wrappers() {
            return;
        }
        let entering = tables
            .automaton
            .states
            .iter()
            .map(|state| state.token.map_or(0, |token| values.wrapper(token)));
        self.array(
            "The wrapper of the token that enters each state.",
            "ag_state_wrappers",
            entering,
        );
        let result = |(id, rule): (RuleId, &crate::grammar::Rule)| {
            values.wrapper(if id == RuleId::START { grammar.goal } else { rule.left[0] })
        };
        self.array(
            "The wrapper of each rule's result.",
            "ag_rule_wrappers",
            grammar.rules.entries().map(result),
        );
    }
}
