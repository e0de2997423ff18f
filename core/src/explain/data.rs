//! What an explanation is made of. In its sentences, backquotes enclose the grammar's own text.

use serde::{Deserialize, Serialize};

use crate::diagnostics::Fix;
use crate::links::{ConflictKey, Place};

/// The kind of mistake, or of limit, that is behind a conflict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Class {
    /// Nothing says which of two operators binds tighter.
    Precedence,
    /// An optional tail could belong to the inner or the outer of two nested rules.
    DanglingElse,
    /// Nothing marks where a repetition ends.
    Repetitions,
    /// Nothing marks where a run of characters ends.
    RunTogether,
    /// Two rules have the same right side.
    DuplicateRules,
    /// The parser cannot yet tell whether an optional part is there.
    OptionalPart,
    /// An action in the middle of a rule must run before the parser knows that it is in that rule.
    ImmediateAction,
    /// Canonical LR(1) has no such conflict: LALR(1) makes it by merging states.
    MergedStates,
    /// LALR(1) has no such conflict: LR(0) or SLR(1) makes it with a lookahead that cannot occur.
    WeakMethod,
    /// What decides lies beyond the next token.
    Lookahead,
    /// An ambiguity of none of the forms above.
    Ambiguity,
    /// None of the forms above, and not known to be an ambiguity.
    Overlap,
}

/// The conflicts over one set of rules.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cause {
    /// Its class.
    pub class: Class,
    /// The class in a few words.
    pub title: String,
    /// What the parser could do. It does the first.
    pub choices: Vec<Choice>,
    /// The lookahead tokens on which it has to choose.
    pub tokens: Vec<String>,
    /// The numbers of the states in which it has to.
    pub states: Vec<usize>,
    /// Each state and token. The first is the one that shows the class best.
    pub conflicts: Vec<ConflictKey>,
}

/// One thing that the parser could do.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choice {
    /// Whether it shifts; otherwise it reduces.
    pub shifts: bool,
    /// The marked rule.
    pub rule: String,
    /// Where the rule is written.
    pub place: Place,
    /// The line of that place, from 1.
    pub line: u32,
}

/// What the search for a counterexample showed, from the gravest to the mildest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// One input has both readings.
    Ambiguous,
    /// The search ran out of budget. The readings are of two inputs.
    Undecided,
    /// No input has both readings, but they agree up to and including the lookahead.
    DecidedLater,
    /// What comes before the conflict already decides, and the tables have lost that.
    Spurious,
}

/// One conflict, with a counterexample.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The conflict that the example is of.
    pub conflict: ConflictKey,
    /// Its class, in the light of the full search.
    pub class: Class,
    /// The class in a few words.
    pub title: String,
    /// What is wrong.
    pub problem: String,
    /// What the search showed.
    pub verdict: Verdict,
    /// The same in a sentence, which introduces the readings.
    pub finding: String,
    /// A reading for each of two choices. One that is never right has none.
    pub readings: Vec<Reading>,
    /// How to rewrite the grammar.
    pub advice: String,
}

/// An input, parsed by one of the choices.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// What the parser does at the conflict.
    pub action: String,
    /// Whether the parser as built does that.
    pub is_taken: bool,
    /// Tokens, with `•` at the conflict: the tree's leaves for an ambiguity, or else the whole input.
    pub symbols: String,
    /// The tree's leaves, with brackets to show how it groups them.
    pub grouping: String,
    /// A whole input as text, before the conflict and after it, unless there is no short one.
    pub text: Option<[String; 2]>,
    /// The part of the parse tree that matters, each node before its children.
    pub tree: Vec<Node>,
    /// How that tree is drawn.
    #[serde(default)]
    pub figure: Figure,
    /// Where a reduction's lookahead comes from.
    pub origin: Option<String>,
}

/// A tree laid out in pixels, for the font of a trace's [`Picture`](crate::trace::Picture).
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figure {
    /// The width of the whole, margins included.
    pub width: u32,
    /// Its height.
    pub height: u32,
    /// For each node of the tree, the x and y of the middle of its label.
    pub centres: Vec<[u32; 2]>,
    /// The lines between them, as the data of an SVG path.
    pub edges: String,
}

/// A node of a [`Reading`]'s tree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Node {
    /// How many nodes are above it.
    pub depth: usize,
    /// Its token, or `•` or `ε`.
    pub label: String,
    /// What it stands for.
    pub role: Role,
}

/// What a [`Node`] stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// A token that is made of its children.
    Branch,
    /// A token of the input.
    Leaf,
    /// The only child of a token that matches nothing.
    Nothing,
    /// The point at which the parser has to choose.
    Conflict,
}

/// A change to the file that has been seen to remove a cause, and to add no cause and no warning.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Remedy {
    /// The change. It has no edits if only an option of `agcl` can make it.
    pub fix: Fix,
    /// The statements that it adds, in the file's own notation.
    pub statements: Vec<String>,
    /// The rules that it rewrites or adds, as they will read.
    #[serde(default)]
    pub rules: Vec<String>,
    /// What it decides.
    pub effect: String,
    /// The parser then accepts the conflict's examples, and a search found no input that is lost.
    #[serde(default)]
    pub is_checked: bool,
    /// How far that was checked, or else what fails, in sentences.
    #[serde(default)]
    pub check: String,
    /// An input that the parser accepts now, and would no longer.
    #[serde(default)]
    pub gives_up: Option<String>,
}
