//! `--explain`: each cause of conflicts, with a counterexample and the changes that remove it.

use std::io::{self, Write};

use arsmagna_core::explain::{Cause, Explainer, Explanation, Node, Reading, Remedy, Verdict};
use arsmagna_core::{Analysis, Notation};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::options::Extent;
use crate::text::{WIDTH, counted, harmless, wrapped};

const GUTTER: usize = 4;
/// This many of a cause's states and tokens are named.
const MOST_NAMED: usize = 8;

pub(crate) struct Explained {
    cause: Cause,
    examples: Vec<Explanation>,
    remedies: Vec<Remedy>,
}

/// `None` if the grammar has errors.
pub(crate) fn find(analysis: &Analysis, extent: Extent) -> Option<Vec<Explained>> {
    let explainer = Explainer::new(analysis)?;
    let explained = |cause: Cause| {
        let count = if extent == Extent::All { cause.conflicts.len() } else { 1 };
        let examples = cause.conflicts[..count].iter().filter_map(|&key| explainer.explain(key));
        let remedies = explainer.remedies(cause.conflicts[0]);
        Explained { examples: examples.collect(), remedies, cause }
    };
    Some(explainer.causes().map(explained).collect())
}

pub(crate) fn json(causes: &[Explained]) -> Value {
    let member = |Explained { cause, examples, remedies }: &Explained| {
        let choices = cause.choices.iter();
        let choices =
            choices.map(|it| json!({"shifts": it.shifts, "rule": it.rule, "line": it.line}));
        let remedies = remedies.iter().map(|remedy| {
            let edits = remedy.fix.edits.iter();
            let edits = edits
                .map(|it| json!({"start": it.span.start, "end": it.span.end, "text": it.text}));
            json!({
                "title": remedy.fix.title,
                "statements": remedy.statements,
                "rules": remedy.rules,
                "edits": edits.collect::<Value>(),
                "effect": remedy.effect,
                "is_checked": remedy.is_checked,
                "check": remedy.check,
                "gives_up": remedy.gives_up,
            })
        });
        json!({
            "class": cause.class,
            "choices": choices.collect::<Value>(),
            "tokens": cause.tokens,
            "states": cause.states,
            "conflicts": cause.conflicts,
            "examples": examples,
            "remedies": remedies.collect::<Value>(),
        })
    };
    causes.iter().map(member).collect()
}

pub(crate) fn write_text(path: &str, causes: &[Explained], out: &mut impl Write) -> io::Result<()> {
    for explained in causes {
        explained
            .lines(path)
            .iter()
            .try_for_each(|line| writeln!(out, "{}", harmless(line).trim_end()))?;
    }
    let conflicts = causes.iter().map(|it| it.cause.conflicts.len()).sum();
    match causes.len() {
        0 => writeln!(out, "{}: no conflicts", harmless(path)),
        count => writeln!(
            out,
            "{}: {} from {}",
            harmless(path),
            counted(conflicts, "conflict"),
            counted(count, "cause")
        ),
    }
}

impl Explained {
    fn lines(&self, path: &str) -> Vec<String> {
        let Self { cause, examples, remedies } = self;
        let Some((first, last)) = examples.first().zip(cause.choices.last()) else {
            return Vec::new();
        };
        let mut lines = vec![format!("{path}:{}: {}", last.line, first.title)];
        let states: Vec<_> = cause.states.iter().map(|state| format!("S{state:03}")).collect();
        let count = counted(cause.conflicts.len(), "conflict");
        lines.extend(wrapped(
            &format!("{count}, on {} in {}", named(&cause.tokens), named(&states)),
            2,
        ));
        lines.push(String::new());
        for choice in &cause.choices {
            let verb = if choice.shifts { "shift " } else { "reduce" };
            lines.push(format!("    {verb}  {}    (line {})", choice.rule, choice.line));
        }
        for example in examples {
            lines.push(String::new());
            let state = if examples.len() > 1 {
                format!("S{:03}: ", example.conflict.state)
            } else {
                String::new()
            };
            lines.extend(wrapped(&format!("{state}{} {}", example.problem, example.finding), 2));
            lines.push(String::new());
            lines.extend(readings(example));
        }
        lines.push(String::new());
        lines.extend(wrapped(&first.advice, 2));
        for remedy in remedies {
            let heading = match remedy.gives_up {
                _ if remedy.is_checked => "Checked fix",
                Some(_) => "Fix that gives up input",
                None => "Partial fix",
            };
            lines.extend([String::new(), format!("  {heading}: {}", remedy.fix.title)]);
            let [open, close] =
                if Notation::of_file(path).is_none() { ["[ ", " ]"] } else { ["", ""] };
            lines.extend(remedy.statements.iter().map(|it| format!("    {open}{it}{close}")));
            lines.extend(
                remedy.rules.iter().flat_map(|it| it.lines()).map(|it| format!("    {it}")),
            );
            lines.extend(wrapped(&format!("{} {}", remedy.effect, remedy.check), 4));
        }
        lines.push(String::new());
        lines
    }
}

/// Side by side if they fit.
fn readings(example: &Explanation) -> Vec<String> {
    let is_ambiguous = example.verdict == Verdict::Ambiguous;
    let shared = example.readings.first().filter(|_| is_ambiguous);
    let mut lines = shared.map_or_else(Vec::new, input);
    lines.extend(shared.map(|_| String::new()));
    let column = |reading: &Reading| {
        let taken = if reading.is_taken { " (the parser's choice)" } else { "" };
        let mut lines = vec![format!("To {}{taken}:", reading.action)];
        lines.extend(if is_ambiguous { vec![reading.grouping.clone()] } else { input(reading) });
        lines.extend(reading.origin.clone());
        lines.push(String::new());
        lines.extend(drawn(&reading.tree));
        lines
    };
    let columns: Vec<Vec<String>> = example.readings.iter().map(column).collect();
    let width =
        |column: &[String]| column.iter().map(|line| line.width()).max().unwrap_or(0) + GUTTER;
    match &columns[..] {
        [left, right] if width(left) + width(right) <= WIDTH => {
            for row in 0..left.len().max(right.len()) {
                let [one, other] =
                    [left, right].map(|column| column.get(row).map_or("", String::as_str));
                lines.push(format!("{one}{}{other}", " ".repeat(width(left) - one.width())));
            }
        }
        _ => lines.extend(columns.join(&String::new())),
    }
    lines.iter().map(|line| format!("    {line}")).collect()
}

fn input(reading: &Reading) -> Vec<String> {
    let text = reading.text.iter().map(|[before, after]| {
        format!("text:    {before}•{after}")
            .replace('\n', "\\n")
            .replace('\r', "\\r")
            .replace('\t', "\\t")
    });
    [format!("symbols: {}", reading.symbols)].into_iter().chain(text).collect()
}

fn drawn(tree: &[Node]) -> Vec<String> {
    // From the last node up, it is known at each depth whether a later sibling is to come.
    let mut continues: Vec<bool> = Vec::new();
    let mut lines = Vec::new();
    for node in tree.iter().rev() {
        continues.resize(node.depth + 1, false);
        let part = |depth: usize| match (depth == node.depth, continues[depth]) {
            (true, true) => "├─ ",
            (true, false) => "└─ ",
            (false, true) => "│  ",
            (false, false) => "   ",
        };
        lines.push((1..=node.depth).map(part).collect::<String>() + &node.label);
        continues[node.depth] = true;
    }
    lines.reverse();
    lines
}

fn named(names: &[String]) -> String {
    let shown = names[..names.len().min(MOST_NAMED)].join(", ");
    match names.len().saturating_sub(MOST_NAMED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
