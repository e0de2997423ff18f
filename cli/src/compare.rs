//! `--compare`: an input that only one of two parsers accepts, or how far the search looked.

use std::io::{self, Write};

use arsmagna_core::compare::{Comparison, Difference};
use serde_json::{Value, json};

use crate::text::{counted, harmless, wrapped};

pub(crate) struct Compared {
    /// FILE, which is the first grammar of `comparison`.
    pub(crate) path: String,
    pub(crate) other_path: String,
    pub(crate) budget: usize,
    pub(crate) comparison: Comparison,
}

impl Compared {
    /// The grammar that accepts the input, and the one that does not.
    fn sides(&self, difference: &Difference) -> [&str; 2] {
        let (path, other) = (&*self.path, &*self.other_path);
        if difference.first_accepts { [path, other] } else { [other, path] }
    }

    fn unit(&self) -> &'static str {
        if self.comparison.counts_tokens { "token" } else { "character" }
    }

    /// The length up to which all inputs were tried. There is none if the empty input differs.
    fn tried_length(&self) -> Option<usize> {
        self.comparison.agree_below.checked_sub(1).filter(|_| !self.comparison.is_same)
    }

    pub(crate) fn json(&self) -> Value {
        let Comparison { difference, is_same, sentences, notes, .. } = &self.comparison;
        let result = match (difference, is_same) {
            (Some(_), _) => "different",
            (None, true) => "same",
            (None, false) => "undecided",
        };
        let difference = difference.as_ref().map(|difference| {
            let [accepted_by, rejected_by] = self.sides(difference);
            json!({
                "input": difference.input,
                "escaped": difference.escaped,
                "accepted_by": accepted_by,
                "rejected_by": rejected_by,
                "is_shortest": difference.is_shortest,
            })
        });
        json!({
            "other": self.other_path,
            "result": result,
            "difference": difference,
            "unit": self.unit(),
            "length": self.tried_length(),
            "sentences": sentences,
            "budget": self.budget,
            "notes": notes,
        })
    }

    pub(crate) fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { path, other_path, budget, comparison } = self;
        let length = counted(self.tried_length().unwrap_or(0), self.unit());
        let mut lines = Vec::new();
        let extent = match &comparison.difference {
            Some(difference) => {
                let [accepts, rejects] = self.sides(difference);
                lines.push(format!("{accepts} accepts this input, and {rejects} does not:"));
                lines.push(match &*difference.escaped {
                    "" => "    \"\" (the empty input)".to_owned(),
                    names if comparison.counts_tokens => format!("    {names}"),
                    text => format!("    \"{}\"", text.replace('"', "\\\"")),
                });
                match difference.is_shortest {
                    true => "No shorter input tells them apart.".to_owned(),
                    false => format!(
                        "It was found among sentences derived from the grammars, so there may be a shorter one. They agree on all inputs of up to {length}."
                    ),
                }
            }
            None if comparison.is_same => {
                lines.push(format!("{path} and {other_path} accept the same inputs."));
                "That holds for inputs of every length.".to_owned()
            }
            None => {
                lines.push(format!("No difference was found between {path} and {other_path}."));
                format!(
                    "They agree on all inputs of up to {length}, and on {} derived from the grammars. Other inputs may differ: a larger --budget than {} looks further.",
                    counted(comparison.sentences, "longer sentence"),
                    budget
                )
            }
        };
        lines.extend([&extent].into_iter().chain(&comparison.notes).flat_map(|it| wrapped(it, 2)));
        lines.iter().try_for_each(|line| writeln!(out, "{}", harmless(line)))
    }
}
