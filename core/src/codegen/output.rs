//! A generated file as it is written, which keeps track of where the user's code came from.

use super::c_text::{comment, string_literal};
use super::plan::{Plan, Purpose};
use crate::config::Parameter;
use crate::source::{SourceFile, Span};

pub(super) struct Output<'a> {
    text: String,
    source: &'a SourceFile,
    source_name: &'a str,
    /// With `line numbers` on: the syntax file and the parser file, as `#line` names them.
    line_paths: Option<(String, String)>,
    /// Whether the user's code stands in the columns that it has in the syntax file.
    keeps_columns: bool,
    /// How much of the text has had its lines counted, and how many there were.
    counted: (usize, usize),
}

impl<'a> Output<'a> {
    pub(super) fn new(source: &'a SourceFile, plan: &Plan<'a>, parser_file: &str) -> Self {
        let Plan { config, names, .. } = *plan;
        let path = match config.text(Parameter::LineNumbersPath) {
            "" => string_literal(&names.source_file),
            path if config.on(Parameter::EscapeBackslashes) => string_literal(path),
            path => format!("\"{}\"", path.replace(['"', '\n'], "_")),
        };
        let line_paths =
            config.on(Parameter::LineNumbers).then(|| (path, string_literal(parser_file)));
        Self {
            text: String::new(),
            source,
            source_name: &names.source_file,
            line_paths,
            keeps_columns: plan.purpose == Purpose::Recording,
            counted: (0, 0),
        }
    }

    pub(super) fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    /// Adds whole lines, with one blank line after them.
    pub(super) fn paragraph(&mut self, lines: &str) {
        self.line(lines.trim_end());
        self.text.push('\n');
    }

    /// Adds lines whose first holds the user's code that starts at `span`.
    pub(super) fn user_code(&mut self, code: &str, span: Span) {
        self.user_code_after("", code, span);
    }

    /// [`Output::user_code`] with some text of our own before it.
    pub(super) fn user_code_after(&mut self, opening: &str, code: &str, span: Span) {
        let lead = if self.keeps_columns {
            self.line(opening);
            let before = self.source.slice(Span { start: 0, end: span.start });
            let line = before.rsplit('\n').next().unwrap_or_default();
            " ".repeat(self.source.encoding().encode(line).len())
        } else {
            opening.to_owned()
        };
        let code = &(lead + code);
        let (line, _) = self.source.line_column(span.start);
        let origin = match &self.line_paths {
            Some((path, _)) => format!("#line {line} {path}"),
            None => comment(&format!("{}, line {line}", self.source_name)),
        };
        self.line(&origin);
        self.line(code.trim_end());
        // A last line that ends in a backslash would swallow the next.
        if code.trim_end().ends_with('\\') {
            self.text.push('\n');
        }
        if let Some((_, path)) = &self.line_paths {
            let (counted_bytes, counted_lines) = self.counted;
            let lines = counted_lines + self.text[counted_bytes..].matches('\n').count();
            self.counted = (self.text.len(), lines);
            self.text += &format!("#line {} {path}\n", lines + 2);
        }
    }

    pub(super) fn finish(mut self) -> String {
        self.text.truncate(self.text.trim_end().len());
        self.text + "\n"
    }
}
