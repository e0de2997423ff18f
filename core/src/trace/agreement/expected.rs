//! The log that `driver.c` should write, as far as a trace can tell.

use std::sync::Arc;

use super::program::{self, VALUE_OFFSET};
use super::variation::{CONTROLS, FIRST_COLUMN, FIRST_LINE, ITEM_MASK, NULL_VALUE, Variation};
use crate::config::Parameter;
use crate::grammar::{RuleId, TokenId, escaped};
use crate::index::IdVec;
use crate::lr::{AtEnd, Recovery};
use crate::trace::errors::{self, Tracker};
use crate::trace::history::{Event, Outcome, Step, StepId};
use crate::trace::input::{Input, Placed, Unit};
use crate::trace::text::decoded;
use crate::trace::{TestInput, Trace};
use crate::{Analysis, Utf16Range};

/// An input, and its trace.
pub(super) struct Parse {
    pub(super) codes: Vec<i32>,
    pub(super) trace: Trace,
    /// The index in `codes` of each unit that the trace reads, and then of the end.
    starts: Vec<u32>,
}

impl Parse {
    pub(super) fn new(analysis: &Arc<Analysis>, codes: Vec<i32>) -> Self {
        let mut trace = Trace::unparsed(analysis, TestInput::Text("")).unwrap();
        let places = (0..).map(|start| Utf16Range { start, end: start + 1 });
        let mut placed =
            Vec::from_iter(codes.iter().zip(places).map(|(&code, place)| Placed { code, place }));
        if trace.grammar().alphabet.is_unicode {
            placed = decoded(&placed);
        }
        trace.input.units = placed.iter().map(|it| Unit::Code(it.code)).collect();
        trace.parse_on(None);
        let starts = placed.iter().map(|it| it.place.start).chain([codes.len() as u32]);
        Self { starts: starts.collect(), codes, trace }
    }

    /// Where in `codes` the parser stands after so many units, unless that is behind the end.
    fn start(&self, position: usize) -> Option<usize> {
        let stays = self.trace.tables().ending.policy == AtEnd::Stays
            || self.trace.analysis.config().knows_length();
        let position = if stays { position.min(self.trace.input.units.len()) } else { position };
        self.starts.get(position).map(|&start| start as usize)
    }

    pub(super) fn shown(&self) -> String {
        self.codes.iter().map(|&code| escaped(code)).collect()
    }
}

/// The start of a line of the log. The word `?` stands for any.
pub(super) struct Line {
    pub(super) text: String,
    /// It may come any number of times. A trace does not know when the parser reads ahead.
    pub(super) is_optional: bool,
}

impl Line {
    pub(super) fn matches(&self, found: &str) -> bool {
        let mut rest = found;
        for (index, piece) in self.text.split(" ? ").enumerate() {
            if index > 0 {
                rest = rest.get(1..).and_then(|it| it.split_once(' ')).map_or("", |it| it.1);
            }
            let Some(after) = rest.strip_prefix(piece) else { return false };
            rest = after;
        }
        rest.starts_with(' ')
    }
}

/// What the C's stacks hold for an entry of the trace's stack.
#[derive(Clone, Copy, Default)]
struct Slot {
    value: i32,
    context: i32,
    /// `ssx` while this is on top.
    height: usize,
    /// Hashes of `ss` and `cs` up to here.
    states: u32,
    contexts: u32,
}

fn mix(hash: u32, number: i32) -> u32 {
    hash.wrapping_mul(31).wrapping_add(number as u32)
}

struct Writer<'a> {
    parse: &'a Parse,
    trace: &'a Trace,
    variation: &'a Variation,
    lines: Vec<Line>,
    slots: IdVec<StepId, Slot>,
    /// The input as the macros for lines and columns see it.
    counted: Input,
    tracker: Tracker,
    token_number: TokenId,
    /// How often `GET_CONTEXT` has run, if the grammar has contexts.
    contexts: Option<i32>,
    runs_code: bool,
    /// From an error under `auto resynch` to the next shift. The C consumes the token that it goes
    /// on with as soon as it finds it, and the trace only at that shift.
    is_resynching: bool,
}

pub(super) fn log(parse: &Parse, variation: &Variation) -> Vec<Line> {
    let (trace, config) = (&parse.trace, parse.trace.analysis.config());
    let mut counted = trace.input.clone();
    if variation.overrides {
        counted.units.iter_mut().chain(&mut counted.end).for_each(swap_controls);
    }
    let mut writer = Writer {
        parse,
        trace,
        variation,
        lines: Vec::new(),
        slots: trace.history.steps.map(|_| Slot::default()),
        counted,
        tracker: Tracker::new(trace.tables(), config),
        token_number: TokenId::OTHER,
        contexts: (!config.text(Parameter::ContextType).is_empty()).then_some(0),
        runs_code: true,
        is_resynching: false,
    };
    trace.history.steps.ids().for_each(|id| writer.step(id));
    writer.lines
}

fn swap_controls(unit: &mut Unit) {
    let code = |byte: u8| Unit::Code(byte.into());
    *unit = match CONTROLS.iter().find(|it| [code(it.1), code(it.2)].contains(unit)) {
        Some(&(_, usual, other)) if *unit == code(other) => code(usual),
        Some(&(_, _, other)) => code(other),
        None => *unit,
    };
}

impl Writer<'_> {
    fn step(&mut self, id: StepId) {
        let (trace, step) = (self.trace, self.trace.at(id));
        let lookahead = step.lookahead().filter(|&token| Some(token) != trace.grammar().error);
        self.token_number = lookahead.unwrap_or(self.token_number);
        match step.event {
            Event::Shift => {
                let before = trace.at(id.previous()).position as usize;
                let position = trace.input.past_blanks(trace.grammar(), before);
                let context = self.get_context(step.link, position as u32);
                self.push(id, self.input_value(position), context);
                self.is_resynching = false;
            }
            Event::Reduce(rule) => self.reduce(id, rule),
            Event::Assume => {
                let mut popped = trace.history.entries(id.previous());
                let first = popped.find(|&entry| trace.at(entry).link == step.link).unwrap();
                self.push(id, 0, self.slots[first].context);
            }
            Event::SyntaxError { is_reported } => {
                self.token_number = step.token();
                if is_reported {
                    self.syntax_error(step);
                }
                self.is_resynching = !self.runs_code;
            }
            Event::End(outcome) => return self.end(step, outcome),
            _ => {}
        }
        let may_read = trace.tables().rows[step.state].reads || !step.is_entry();
        if may_read && !trace.analysis.config().reads_memory() {
            let text = format!("read {}", self.block(trace.history.top(id), step.position));
            self.lines.push(Line { text, is_optional: true });
        }
    }

    fn push(&mut self, entry: StepId, value: i32, context: i32) {
        let link = self.trace.at(entry).link;
        let below = self.slots[link];
        self.slots[entry] = Slot {
            value,
            context,
            height: below.height + 1,
            states: mix(below.states, self.trace.at(link).state.0 as i32),
            contexts: mix(below.contexts, context),
        };
    }

    /// The control block, with `top` on top of the stack and so much input consumed.
    fn block(&mut self, top: StepId, position: u32) -> String {
        let (mut line, mut column) = self.tracker.advance_to(&self.counted, position as usize);
        if self.variation.overrides {
            column += if line == 1 { FIRST_COLUMN - 1 } else { 0 };
            line += FIRST_LINE - 1;
        }
        let place = match self.parse.start(position as usize) {
            // A trace passes over blanks at once, and the C only when it needs a token.
            _ if self.trace.grammar().skips_blanks || self.is_resynching => {
                "? pointer ? token".to_owned()
            }
            _ if !self.trace.analysis.config().reads_memory() => {
                format!("{line}:{column} pointer 0 token")
            }
            Some(start) => format!("{line}:{column} pointer {start} token"),
            None => format!("{line}:{column} pointer ? token"),
        };
        let Slot { height, states, .. } = self.slots[top];
        format!("sn {} ssx {height} ss {states} at {place}", self.trace.at(top).state.0)
    }

    fn write(&mut self, opening: &str, top: StepId, position: u32) {
        let text = format!("{opening} {} {}", self.block(top, position), self.token_number.0);
        self.lines.push(Line { text, is_optional: false });
    }

    fn get_context(&mut self, top: StepId, position: u32) -> i32 {
        let Some(count) = self.contexts else { return 0 };
        self.write("context", top, position);
        *self.contexts.insert(count + 1)
    }

    fn null_value(&self) -> i32 {
        if self.variation.overrides { NULL_VALUE } else { 0 }
    }

    fn input_value(&self, position: usize) -> i32 {
        let (analysis, input) = (&self.trace.analysis, &self.trace.input);
        let (config, code) = (analysis.config(), input.code(position).unwrap());
        let has_values = config.on(Parameter::InputValues);
        let is_unicode = self.trace.grammar().alphabet.is_unicode;
        if !config.reads_memory() {
            let next = self.parse.starts.get(position + 1).filter(|_| position < input.units.len());
            let last_byte = next.map_or(code, |&next| self.parse.codes[next as usize - 1]);
            return if has_values { last_byte + VALUE_OFFSET } else { code };
        }
        let items_are_values = !is_unicode && (has_values || !program::reads_bytes(analysis));
        match items_are_values {
            true if config.knows_length() && position >= input.units.len() => self.null_value(),
            true if self.variation.masks_items(analysis) => code ^ ITEM_MASK,
            _ => code,
        }
    }

    fn reduce(&mut self, id: StepId, rule_id: RuleId) {
        let (trace, grammar, step) = (self.trace, self.trace.grammar(), self.trace.at(id));
        let rule = &grammar.rules[rule_id];
        // A parameter's offset counts from the first element, and is negative for one below it.
        let element = |offset: i32| {
            let depth = rule.right.len() as i32 - 1 - offset;
            trace.history.entries(id.previous()).nth(depth as usize).unwrap()
        };
        let (mut value, context, contexts) = if rule.right.is_empty() {
            let context = self.get_context(step.link, step.position);
            (self.null_value(), context, mix(self.slots[step.link].contexts, context))
        } else {
            let (first, last) = (self.slots[element(0)], trace.history.top(id.previous()));
            (first.value, first.context, self.slots[last].contexts)
        };
        if self.runs_code && grammar.has_code(rule_id) {
            let parameters = rule.procedure.iter().flat_map(|procedure| &procedure.parameters);
            let values = parameters.map(|parameter| self.slots[element(parameter.offset)].value);
            value = values.fold(rule_id.0, mix) as i32;
            if !program::is_quiet(rule_id, self.variation) {
                let (rule, left) = (rule_id.0, step.token().0);
                let opening = format!("rule {rule} value {value} left {left} cs {contexts}");
                self.write(&opening, step.link, step.position);
            }
        }
        self.push(id, value, context);
    }

    fn syntax_error(&mut self, step: &Step) {
        let (trace, grammar, tables) = (self.trace, self.trace.grammar(), self.trace.tables());
        self.runs_code = tables.recovery != Recovery::AutoResynch;
        let mut message =
            errors::message(grammar, tables, trace.analysis.config(), &trace.input, step);
        if self.variation.overrides {
            message = match message.split_once(' ').unwrap() {
                ("Missing", name) => format!("Wanted {name}"),
                ("Unexpected", "input") if grammar.tokens[step.token()].name != "input" => {
                    "Stray thing".to_owned()
                }
                ("Unexpected", name) => format!("Stray {name}"),
                _ => message,
            };
        }
        let opening = format!("error {message} cs {}", self.slots[step.link].contexts);
        self.write(&opening, step.link, step.position);
    }

    fn end(&mut self, step: &Step, outcome: Outcome) {
        let (grammar, config) = (self.trace.grammar(), self.trace.analysis.config());
        let (report, code) = match outcome {
            Outcome::Accepted => (None, 1),
            Outcome::Rejected => (None, 2),
            Outcome::EndlessReduction => (Some("cycle"), 3),
            Outcome::StackOverflow => (Some("overflow"), 4),
            Outcome::TooLong => panic!("the trace of \"{}\" never ends", self.parse.shown()),
        };
        let hooks = if config.on(Parameter::EventDriven) { 0 } else { 11 };
        let mut exit = format!("exit {code} hooks {hooks}");
        if code == 1 && grammar.properties.value_used[grammar.goal] {
            let value =
                if self.runs_code { self.slots[step.link].value } else { self.null_value() };
            exit += &format!(" value {value}");
        }
        let lines = report.map(String::from).into_iter().chain([exit]);
        self.lines.extend(lines.map(|text| Line { text, is_optional: false }));
    }
}
