//! Writes the machine as C arrays.

use super::Plan;
use super::c_text::{comment, integer, narrowest_type, string_literal, wrapped};
use super::keyword_trees::KeywordTrees;
use super::machine::{Move, State};
use super::output::Output;
use super::packing::Packer;
use crate::config::Parameter;
use crate::grammar::{RuleId, TokenId};
use crate::lr;

pub(super) fn write(plan: &Plan, output: &mut Output) {
    output.paragraph("/* ---- Tables ---- */");
    let mut writer = Writer { plan, output };
    writer.names();
    writer.classes();
    writer.keywords();
    writer.actions();
    writer.runs();
    writer.rules();
    writer.errors();
    writer.wrappers();
}

/// The kinds are those of the `enum` in `c/stack.c`.
fn encoded(step: Move, run: Option<usize>) -> i32 {
    let (argument, kind) = match step {
        Move::Error => (0, 0),
        Move::Shift(state) => (state.0, 0),
        Move::ShiftReduce(rule) => (rule.0, 1),
        Move::Reduce(rule) => (rule.0, 2),
        Move::Loop => (run.map_or(0, |run| run as u32 + 1), 3),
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
        let items = if values.contains(&i32::MIN) {
            wrapped(values.iter().copied().map(integer))
        } else {
            wrapped(&values)
        };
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

    fn keywords(&mut self) {
        let grammar = self.plan.grammar;
        if grammar.keywords.is_empty() {
            return;
        }
        let trees = KeywordTrees::new(grammar, &self.plan.machine);
        let (mut nodes, mut edges) = (Vec::new(), Vec::<(i32, usize)>::new());
        for node in &trees.nodes {
            let word_set = node
                .keyword
                .and_then(|token| grammar.keyword(token)?.word_set)
                .map_or(0, |set| set as i32 + 1);
            nodes.push([
                edges.len() as i32,
                node.edges.len() as i32,
                number(node.keyword),
                word_set,
            ]);
            edges.extend(&node.edges);
        }
        self.array(
            "The root of each state's tree of keywords.",
            "ag_keyword_roots",
            trees.roots.iter().map(|&root| root as i32),
        );
        let fields = ["ag_first_edge", "ag_edge_count", "ag_keyword", "ag_word_set"];
        self.records("The nodes of those trees.", "ag_keyword_node", fields, &nodes);
        self.array("The code on each edge.", "ag_keyword_codes", edges.iter().map(|edge| edge.0));
        self.array(
            "The node that each edge leads to.",
            "ag_keyword_targets",
            edges.iter().map(|edge| edge.1 as i32),
        );
    }

    fn actions(&mut self) {
        let (states, has_runs) = (&self.plan.machine.states, self.plan.has_runs());
        let mut packer = Packer::default();
        let mut add = |state: &State, moves: &[(TokenId, Move)]| {
            packer.add(
                moves
                    .iter()
                    .map(|&(token, step)| (token.0, encoded(step, state.run.filter(|_| has_runs))))
                    .collect(),
            )
        };
        let action_rows = states.map(|state| {
            state.as_ref().and_then(|state| Some(add(state, state.on_terminals.as_ref()?)))
        });
        let goto_rows =
            states.map(|state| state.as_ref().map(|state| add(state, &state.on_nonterminals)));
        let packed = packer.pack(self.plan.grammar.tokens.len());
        let start = |row: &Option<usize>| row.map_or(0, |row| packed.starts[row]);
        let defaults = states
            .iter()
            .map(|state| state.as_ref().map_or(0, |state| encoded(state.otherwise, None)));
        self.array(
            "Where each state's row for terminals starts; 0 if it reads nothing.",
            "ag_action_rows",
            action_rows.iter().map(start),
        );
        self.array(
            "Where each state's row for nonterminals starts.",
            "ag_goto_rows",
            goto_rows.iter().map(start),
        );
        self.array(
            "Each state's action on a terminal that its row does not list.",
            "ag_defaults",
            defaults,
        );
        self.array(
            "The rows, overlaid. A token's action is at its row's start plus its number.",
            "ag_actions",
            packed.values,
        );
        self.array("The token that each of those actions is for.", "ag_owners", packed.owners);
    }

    fn runs(&mut self) {
        if !self.plan.has_runs() {
            return;
        }
        let runs: Vec<_> = self.plan.machine.runs.iter().collect();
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
            "The bytes that each loop can skip: a bit for each loop, eight to a block of 256.",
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
