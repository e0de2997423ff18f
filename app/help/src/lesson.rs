//! A page that is a lesson. `docs/architecture.md` says how one is written.

use arsmagna_formats::{Document, Project};
use arsmagna_manual::Block;
use arsmagna_protocol::Requirement;

use crate::topic::Topic;

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    /// What the student's copy of the grammar is called.
    pub file_name: &'static str,
    /// The windows that it opens, as share links name them, the front one last.
    pub windows: Vec<&'static str>,
    /// Whether the File Trace must show its stacks.
    pub speaks_of_stack: bool,
    pub start: &'static str,
    pub solution: &'static str,
    pub task: Vec<Requirement>,
}

impl Topic {
    /// `None` too if a line of the task cannot be read.
    pub fn lesson(self) -> Option<Lesson> {
        let mut words = self.entry().lesson.split_whitespace();
        let file_name = words.next()?;
        let task = self.blocks().find_map(|block| match block {
            Block::Fence { marks: "task", text } => Some(text.as_str()),
            _ => None,
        })?;
        Some(Lesson {
            file_name,
            windows: words.collect(),
            speaks_of_stack: self.text().to_lowercase().contains("stack"),
            start: self.grammars().next()?,
            solution: self.grammars().last()?,
            task: task.lines().map(requirement).collect::<Option<_>>()?,
        })
    }
}

impl Lesson {
    /// `grammar` under the lesson's name, with the inputs of the task.
    pub fn project(&self, grammar: &str) -> Project {
        Project {
            grammar: Document::new(self.file_name, grammar),
            inputs: (0..self.task.len()).filter_map(|line| self.input(line)).collect(),
            ..Project::default()
        }
    }

    /// The test input that a line of the task is about.
    pub fn input(&self, line: usize) -> Option<Document> {
        Some(Document::new(&format!("task{}.txt", line + 1), self.task.get(line)?.input()?))
    }
}

fn requirement(line: &str) -> Option<Requirement> {
    let (verb, rest) = line.split_once(' ').unwrap_or((line, ""));
    let words: Vec<_> = rest.split_whitespace().collect();
    let input = |text: &str| text.replace("\\n", "\n");
    Some(match (verb, &words[..]) {
        ("accept", [text]) => Requirement::Accept(input(text)),
        ("reject", [text]) => Requirement::Reject(input(text)),
        ("group", [phrase, "in", text]) => {
            Requirement::Group { phrase: input(phrase), input: input(text) }
        }
        ("stack", ["at", "most", most, "tokens", "for", text]) => {
            Requirement::Stack { most: most.parse().ok()?, input: input(text) }
        }
        ("recover", ["from", errors, "error" | "errors", "in", text]) => {
            Requirement::Recover { errors: errors.parse().ok()?, input: input(text) }
        }
        ("have", ["at", "most", most, "states"]) => Requirement::States(most.parse().ok()?),
        ("have", ["at", "least", least, "procedures"]) => {
            Requirement::Procedures(least.parse().ok()?)
        }
        ("have", ["no", "conflicts"]) => Requirement::NoConflicts(None),
        ("have", ["no", "conflicts", "under", method]) => {
            Requirement::NoConflicts(Some((*method).into()))
        }
        ("build", ["the", "parser"]) => Requirement::Built,
        _ => return None,
    })
}
