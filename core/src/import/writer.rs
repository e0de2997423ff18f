//! Lays a draft out as a syntax file.

use super::draft::{Draft, Rule, Word};
use super::{Read, limit};
use crate::grammar::Grammar;
use crate::source::Span;
use crate::syntax::MAX_FILE_BYTES;

const WIDTH: usize = 100;

/// Where the pieces of a converted file came from: ascending pairs of a new span and an old one.
#[derive(Debug, Default)]
pub(crate) struct Origins(Vec<(Span, Span)>);

impl Origins {
    /// The place in the original. What the writer added has none, which is the empty span.
    pub(crate) fn of(&self, span: Span) -> Span {
        let first = self.0.partition_point(|(new, _)| new.end <= span.start);
        let end = self.0.partition_point(|(new, _)| new.start < span.end);
        match self.0.get(first..end) {
            Some([only]) => only.1,
            Some([first, .., last]) => first.1.to(last.1),
            _ => Span::default(),
        }
    }

    /// Makes a grammar that was built from the converted file point into the original.
    pub(crate) fn relocate(&self, grammar: &mut Grammar) {
        let tokens = grammar.tokens.iter_mut().map(|token| &mut token.span);
        let rules = grammar.rules.iter_mut().map(|rule| &mut rule.span);
        let symbols = (grammar.symbols.values_mut())
            .flat_map(|symbol| symbol.declared_at.iter_mut().chain(&mut symbol.mentions));
        tokens.chain(rules).chain(symbols).for_each(|span| *span = self.of(*span));
    }
}

pub(super) fn write(draft: &Draft, original_name: &str) -> Read<(String, Origins)> {
    let mut writer = Writer::default();
    writer.comment("", &format!("Converted from {original_name}."));
    draft.remarks.iter().for_each(|remark| writer.comment("", remark));
    if !draft.omissions.is_empty() {
        writer.put("//\n// Not carried over:\n");
        draft.omissions.iter().for_each(|(_, omission)| writer.comment("- ", omission));
    }
    writer.put("\n[\n");
    draft.settings.iter().for_each(|setting| writer.put(&format!("  {setting}\n")));
    for (statement, members) in draft.lists.iter().filter(|(_, members)| !members.is_empty()) {
        writer.put(&format!("  {statement} {{"));
        writer.list(members, "\n    ");
        writer.put("}\n");
    }
    writer.put("]\n\n");
    draft.definitions.iter().for_each(|definition| writer.put(&format!("{definition}\n")));
    let mut goal = Some(&draft.goal);
    for rules in draft.rules.chunk_by(|one, next| one.left.text == next.left.text) {
        let left = &rules[0].left;
        writer.put(if rules.iter().all(|rule| rule.is_dropped) { "\n// " } else { "\n" });
        writer.word(&left.text, left.span);
        writer.put(if goal.take_if(|goal| **goal == left.text).is_some() { " $\n" } else { "\n" });
        rules.iter().for_each(|rule| writer.rule(rule));
    }
    if writer.text.len() > MAX_FILE_BYTES {
        let message = format!("as a syntax file this would be over {} MiB", MAX_FILE_BYTES >> 20);
        return limit(Span::default(), message);
    }
    Ok((writer.text, writer.origins))
}

#[derive(Default)]
struct Writer {
    text: String,
    line_start: usize,
    origins: Origins,
}

impl Writer {
    fn put(&mut self, text: &str) {
        if self.text.len() > MAX_FILE_BYTES {
            return;
        }
        if let Some(line_end) = text.rfind('\n') {
            self.line_start = self.text.len() + line_end + 1;
        }
        self.text += text;
    }

    fn word(&mut self, text: &str, origin: Span) {
        let start = self.text.len();
        self.put(text);
        self.origins.0.push((Span::new(start, self.text.len()), origin));
    }

    /// Writes a blank, or `line_break` if `next` would not fit after it.
    fn gap_before(&mut self, next: &str, line_break: &str) {
        let fits = self.text.len() - self.line_start + next.len() + 2 <= WIDTH;
        self.put(if fits { " " } else { line_break });
    }

    fn comment(&mut self, bullet: &str, text: &str) {
        self.put(format!("// {bullet}").trim_end());
        let line_break = format!("\n// {}", " ".repeat(bullet.len()));
        for word in text.split_whitespace() {
            self.gap_before(word, &line_break);
            self.put(&word.replace(char::is_control, "?"));
        }
        self.put("\n");
    }

    fn list(&mut self, words: &[Word], line_break: &str) {
        for (position, word) in words.iter().enumerate() {
            if position > 0 {
                self.put(",");
                self.gap_before(&word.text, line_break);
            }
            self.word(&word.text, word.span);
        }
    }

    fn rule(&mut self, rule: &Rule) {
        self.put(if rule.is_dropped { "// " } else { " " });
        self.word("->", rule.span);
        self.put(if rule.right.is_empty() { "" } else { " " });
        self.list(&rule.right, if rule.is_dropped { "\n//    " } else { "\n    " });
        if let Some(word) = &rule.precedence {
            self.put(" %prec ");
            self.word(&word.text, word.span);
        }
        self.put("\n");
    }
}
