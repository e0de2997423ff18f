//! The parser file as it is written, which keeps track of where the user's code came from.

use super::c_text::{comment, string_literal};
use super::names::Names;
use crate::config::{Config, Parameter};
use crate::source::{SourceFile, Span};

pub(super) struct Output<'a> {
    text: String,
    source: &'a SourceFile,
    source_name: &'a str,
    /// With `line numbers` on: the syntax file and the parser file, as `#line` names them.
    line_paths: Option<(String, String)>,
    /// How much of the text has had its lines counted, and how many there were.
    counted: (usize, usize),
}

impl<'a> Output<'a> {
    pub(super) fn new(
        source: &'a SourceFile,
        config: &Config,
        names: &'a Names,
        parser_file: &str,
    ) -> Self {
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
