//! Writes the machine as C arrays.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::c_text::{comment, narrowest_type, string_literal, wrapped, wrapped_integers};
use super::output::Output;
use super::packing::Packer;
use super::plan::Plan;
use crate::config::Parameter;
use crate::grammar::{RuleId, TokenId};
use crate::lr::{self, StateId};
use crate::machine::{ByteSet, Move, Node, OptionalRun};

pub(super) fn write(plan: &Plan, output: &mut Output) {
    output.paragraph("/* ---- Tables ---- */");
    let mut writer = Writer { plan, output };
    writer.names();
    writer.classes();
    writer.keywords();
    writer.states();
    writer.byte_sets();

    writer.rules();
    writer.errors();
    writer.wrappers();
    writer.narration();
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

/// The start of the set's block in `ag_byte_sets`, plus its bit. So set 0 is empty.
pub(super) fn byte_set_number(ByteSet(index): ByteSet) -> i32 {
    (index / 8 * 256 + (1 << (index % 8))) as i32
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
                let declarator =
                    format!("{} ag_class_starts[{}]", self.plan.code_type(), starts.len());
                self.definition(
                    "The first input code of each range.",
                    &declarator,
                    &wrapped_integers(&starts),
                );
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

    fn keywords(&mut self) {
        let grammar = self.plan.grammar;
        let trees = &self.plan.machine.keyword_trees;
        if grammar.keywords.is_empty() {
            return;
        }
        let mut packer = Packer::default();
        let mut add = |node: &Node| {
            packer.add(node.edges.iter().map(|&(code, next)| (code as u32, next as i32)).collect())
        };
        let word_set = |node: &Node| grammar.keyword(node.keyword?)?.word_set;
        let looks_on = |node: &Node| !node.edges.is_empty() || word_set(node).is_some();
        let rows: Vec<_> =
            trees.nodes.iter().map(|node| looks_on(node).then(|| add(node))).collect();
        let packed = packer.pack(256);
        let record = |(node, row): (&Node, Option<usize>)| {
            [
                packed.start(row),
                number(node.keyword),
                word_set(node).map_or(0, |set| set as i32 + 1),
            ]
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
    }

    fn states(&mut self) {
        let (states, trees) = (&self.plan.machine.states, &self.plan.machine.keyword_trees);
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
        let mut optional_runs = IndexSet::<_, FxBuildHasher>::from_iter([None]);
        let record = |id: StateId| match (&states[id], rows[id]) {
            (Some(state), Some((actions, gotos))) => [
                packed.start(actions),
                packed.start(Some(gotos)),
                encoded(state.otherwise),
                trees.roots[id] as i32,
                trees.deciding_roots[id] as i32,
                state.run.map_or(0, |run| byte_set_number(run.bytes)),
                state.run.and_then(|run| run.repeats).map_or(0, |rule| rule.0 as i32),
                optional_runs.insert_full(state.optional_run).0 as i32,
            ],
            _ => [0; 8],
        };
        let records: Vec<_> = states.ids().map(record).collect();
        let fields = [
            "ag_action_row",
            "ag_goto_row",
            "ag_default",
            "ag_keywords",
            "ag_deciding_keywords",
            "ag_run",
            "ag_repeats",
            "ag_optional_run",
        ];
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
        if optional_runs.len() > 1 {
            self.optional_runs(&Vec::from_iter(optional_runs));
        }
    }

    fn optional_runs(&mut self, runs: &[Option<OptionalRun>]) {
        let record = |OptionalRun { bytes, list, empty_ends, ends, then }| {
            let [bytes, empty_ends, ends] = [bytes, empty_ends, ends].map(byte_set_number);
            [bytes, list.0 as i32, empty_ends, ends, encoded(then)]
        };
        self.records(
            "The runs that may be empty: their bytes, what may end them, and the action then.",
            "ag_optional_run",
            ["ag_bytes", "ag_list_state", "ag_empty_ends", "ag_ends", "ag_then"],
            &runs.iter().map(|run| run.map_or([0; 5], record)).collect::<Vec<_>>(),
        );
    }

    fn byte_sets(&mut self) {
        if !self.plan.has_runs() {
            return;
        }
        let sets: Vec<_> = self.plan.machine.byte_sets.iter().collect();
        let bits = sets.chunks(8).flat_map(|eight| {
            (0..256).map(move |byte| {
                eight
                    .iter()
                    .enumerate()
                    .map(|(bit, set)| i32::from(set.contains(byte)) << bit)
                    .sum()
            })
        });
        self.array(
            "The sets of bytes that runs are made of: a bit for each, eight to a block.",
            "ag_byte_sets",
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
        if config.on(Parameter::ErrorFrame) || tables.recovery == lr::Recovery::AutoResynch {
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

    fn narration(&mut self) {
        let Plan { grammar, config, .. } = *self.plan;
        if !config.on(Parameter::NarrateSteps) {
            return;
        }
        // C99 promises no more than 4,095 characters in a string.
        let quoted = |text: &str| string_literal(&text[..text.floor_char_boundary(1000)]);
        let labels = grammar.tokens.ids().map(|token| quoted(grammar.label(token)));
        let texts = grammar.rules.ids().map(|rule| match rule {
            RuleId::START => quoted(""),
            _ => quoted(&format!("{rule} {}", grammar.rule_text(rule, None))),
        });
        let strings = |name| format!("static const char *const {name}[] = {{");
        for (name, items) in
            [("ag_token_labels", wrapped(labels)), ("ag_rule_texts", wrapped(texts))]
        {
            self.output.paragraph(&format!("{}\n{items}\n}};", strings(name)));
        }
    }

    fn wrappers(&mut self) {
        let Plan { grammar, tables, values, .. } = self.plan;
        if !self.plan.has_owned_values() {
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
