//! The direct back end: each state of the machine as a piece of C, joined by `goto`.
//!
//! The tables ask three questions for each character: which state is this, which row has it, and what
//! kind of action is that. As code, the state is the place in the program, and the processor predicts
//! each state's branch on its own. For `sum -> sum, '+', term`, in outline:
//!
//! ```c
//! ag_in_S004:                            /* sum -> sum . '+', term */
//!     AG_READ(4);
//!     switch (ag_token) {
//!     case 3: ss[ag_top] = 4; AG_PASS(ag_code); goto ag_to_S007;
//!     default: AG_LEAVE(4, 0);           /* an error: the tables take over */
//!     }
//! ag_by_R002:                            /* sum -> sum, '+', term */
//!     ag_top -= 2; AG_CALL(2, 1); goto ag_after_T001;
//! ag_after_T001:                         /* a `sum` is made: the state under it decides */
//!     switch (ss[ag_top]) { case 9: goto ag_to_S012; default: goto ag_to_S004; }
//! ```
//!
//! Where only one state can lie under a rule, the last `switch` is left out too. The input pointer and
//! the stack's height stay in locals until the user's code could see them. The cost is size: ten
//! lines or more for each state, in one function, whose compile time grows faster than its length.
//!
//! It covers only what a parser does when all goes well, on the same stack as the tables use, and
//! hands everything else to them. So errors and recovery are written once.

mod keywords;
mod reductions;
mod states;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use rustc_hash::FxHashSet;

use crate::codegen::plan::Plan;
use crate::config::Parameter;
use crate::grammar::{CodeClass, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::StateId;
use crate::machine::{Move, State};

pub(super) struct DirectCode {
    pub(super) keyword_functions: String,
    pub(super) states: String,
    /// Some procedure can see the control block.
    pub(super) has_calls: bool,
}

/// A C compiler's time grows faster than the function that it compiles, so unless `direct code` is
/// set, a parser gets only tables where its states would take more lines than this.
const MAX_LINES: usize = 20_000;
/// No state takes fewer, which rules out large machines before any of their code is written.
const LEAST_LINES_PER_STATE: usize = 10;

/// `None` if the parser is to have only tables.
pub(super) fn generate(plan: &Plan) -> Option<DirectCode> {
    if !plan.config.on(Parameter::DirectCode) || !plan.tables.skips_states {
        return None;
    }
    // Only the tables' way of reading passes over blanks.
    if plan.grammar.skips_blanks {
        return None;
    }
    let fits = |lines: usize| lines <= MAX_LINES || plan.config.is_set(Parameter::DirectCode);
    let least_lines = plan.machine.states.iter().flatten().count() * LEAST_LINES_PER_STATE;
    fits(least_lines)
        .then(|| write(plan))
        .filter(|code| fits(code.states.lines().count() + code.keyword_functions.lines().count()))
}

fn write(plan: &Plan) -> DirectCode {
    let mut writer = Writer::new(plan);
    let entered: Vec<_> = plan
        .machine
        .states
        .entries()
        .filter_map(|(id, state)| Some((id, state.as_ref()?)))
        .collect();
    let bodies: Vec<_> = entered.iter().map(|&(id, state)| writer.state(id, state)).collect();
    let mut blocks = BTreeMap::new();
    while let Some(label) = writer.pending.pop() {
        blocks.extend(writer.reduction_block(label).map(|block| (label, block)));
    }

    let mut states = String::from("    switch ((PCB).sn) {\n");
    entered
        .iter()
        .for_each(|&(id, _)| states += &format!("    case {}: goto {};\n", id.0, Label::State(id)));
    states += "    default: AG_LEAVE((PCB).sn, 0);\n    }\n";
    for (&(id, _), body) in entered.iter().zip(bodies) {
        states += &format!("\n{}", writer.heading(id));
        if writer.used.contains(&Label::Push(id)) {
            states += &format!("{}:\n    AG_PUSH({});\n", Label::Push(id), id.0);
        }
        states += &format!("{}:\n{body}", Label::State(id));
    }
    blocks.values().for_each(|block| states += &format!("\n{block}"));
    let functions = writer.keyword_roots.iter().map(|&root| keywords::function(plan, root) + "\n");
    DirectCode {
        keyword_functions: functions
            .collect::<String>()
            .strip_suffix('\n')
            .unwrap_or("")
            .to_owned(),
        states,
        has_calls: writer.has_calls,
    }
}

/// At each label but `State`, a token lies in slot `ag_top` and is not yet counted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    State(StateId),
    /// Count the token, and enter the state.
    Push(StateId),
    /// The token is the rule's last element.
    Rule(RuleId),
    /// The token is this left side, and the state below it decides what comes next.
    After(TokenId),
}

impl fmt::Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::State(state) => write!(formatter, "ag_in_{state}"),
            Self::Push(state) => write!(formatter, "ag_to_{state}"),
            Self::Rule(rule) => write!(formatter, "ag_by_{rule}"),
            Self::After(token) => write!(formatter, "ag_after_{token}"),
        }
    }
}

/// Statements, without their indentation.
type Code = Vec<String>;

fn indented(code: &[String], levels: usize) -> String {
    code.iter().map(|line| format!("{}{line}\n", "    ".repeat(levels))).collect()
}

/// A `switch` in which cases with the same code share it. Every branch ends in a jump.
fn switch(subject: &str, cases: Vec<(u32, Code)>, otherwise: Code) -> Code {
    let mut branches: indexmap::IndexMap<Code, Vec<u32>> = indexmap::IndexMap::new();
    for (value, code) in cases.into_iter().filter(|(_, code)| *code != otherwise) {
        branches.entry(code).or_default().push(value);
    }
    if branches.is_empty() {
        return otherwise;
    }
    let mut lines = vec![format!("switch ({subject}) {{")];
    let nested = |code: Code| code.into_iter().map(|line| format!("    {line}"));
    for (code, values) in branches {
        let labels = |row: &[u32]| {
            row.iter().map(|value| format!("case {value}:")).collect::<Vec<_>>().join(" ")
        };
        lines.extend(values.chunks(9).map(labels));
        lines.extend(nested(code));
    }
    lines.push("default:".to_owned());
    lines.extend(nested(otherwise));
    lines.push("}".to_owned());
    lines
}

fn tracked_moves(plan: &Plan) -> FxHashSet<Move> {
    let alphabet = &plan.grammar.alphabet;
    let mut is_plain = plan.grammar.tokens.map(|_| true);
    for &CodeClass { low, high, terminal: token } in &alphabet.classes {
        is_plain[token] &= low >= i32::from(b' ') && (high < 0x80 || !alphabet.is_unicode);
    }
    let states = plan.machine.states.iter().flatten();
    let moves = states.flat_map(|state| state.on_terminals.iter().flatten());
    moves.filter(|&&(token, _)| !is_plain[token]).map(|&(_, step)| step).collect()
}

struct Writer<'a> {
    plan: &'a Plan<'a>,

    /// For each nonterminal, what each state that takes it does.
    moves_after: IdVec<TokenId, Vec<(StateId, Move)>>,
    /// The moves on any character that may not take just one column and one unit of the input.
    tracked_moves: FxHashSet<Move>,
    /// Labels are written only if something jumps to them, or the compiler would warn.
    used: BTreeSet<Label>,
    pending: Vec<Label>,
    keyword_roots: BTreeSet<usize>,
    has_calls: bool,
}

impl<'a> Writer<'a> {
    fn new(plan: &'a Plan<'a>) -> Self {
        let mut moves_after = plan.grammar.tokens.map(|_| Vec::new());
        for (id, state) in plan.machine.states.entries() {
            for &(token, step) in state.iter().flat_map(|state| &state.on_nonterminals) {
                moves_after[token].push((id, step));
            }
        }
        Self {
            plan,
            moves_after,
            tracked_moves: tracked_moves(plan),
            used: BTreeSet::new(),
            pending: Vec::new(),
            keyword_roots: BTreeSet::new(),
            has_calls: false,
        }
    }

    fn jump(&mut self, label: Label) -> String {
        if self.used.insert(label) {
            self.pending.push(label);
        }
        format!("goto {label};")
    }

    fn machine_state(&self, id: StateId) -> &'a State {
        self.plan.machine.states[id].as_ref().expect("the machine has every state that it enters")
    }

    fn commit(&self) -> Option<String> {
        self.plan.tables.backtracks.then(|| "ag_marked = -1;".to_owned())
    }
}
