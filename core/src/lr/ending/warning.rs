//! The warnings about rules that take the end of the input and go on, and their fixes.

use super::traps::Trap;
use super::{AtEnd, Ending};
use crate::config::{Config, Parameter};
use crate::diagnostics::{Code, Edit, Fix, Report, excerpt};
use crate::grammar::{Grammar, RuleId, TokenId, TokenKind};
use crate::source::{SourceFile, Span};

/// `editable` is the syntax file, unless the grammar was imported and so can have no fixes.
pub(in crate::lr) fn warn(
    grammar: &Grammar,
    ending: &Ending,
    config: &Config,
    editable: Option<&SourceFile>,
    report: &mut Report,
) {
    Warner { grammar, ending, config, editable }.warn(report);
}

struct Warner<'a> {
    grammar: &'a Grammar,
    ending: &'a Ending,
    config: &'a Config,
    editable: Option<&'a SourceFile>,
}

impl Warner<'_> {
    fn warn(&self, report: &mut Report) {
        let end = self.end_as_written();
        let is_stopped = self.ending.policy != AtEnd::ReadsOn || self.config.knows_length();
        let outcome = match is_stopped {
            true => "the parser stops that with a syntax error",
            false => "the parser then reads past the end of the string",
        };
        for &trap in &self.ending.traps {
            let (span, message, fix) = match trap {
                Trap::RepeatedSet(set) | Trap::Overrun(set) => {
                    let harm = match trap {
                        Trap::RepeatedSet(_) => {
                            "so it can take the end of the input again and again"
                        }
                        _ => "so it can take the end of the input and go on",
                    };
                    let advice = match self.config.reads_string() {
                        true => ", or use `pointer length` if a NUL can be data",
                        false => "",
                    };
                    let label = excerpt(self.grammar.plain_label(set).to_owned());
                    let message = format!(
                        "`{label}` includes `{end}`, {harm}, and {outcome}; leave `{end}` out of the set{advice}"
                    );
                    (self.grammar.tokens[set].span, message, self.leaving_out(set, &label, &end))
                }
                Trap::RepeatedRule(rule) => {
                    let message = format!(
                        "this rule can take `{end}` again and again, and {outcome}; let each turn of the repetition take some other input"
                    );
                    (self.grammar.rules[rule].span, message, self.taking_once(rule, &end))
                }
            };
            report.add_with_fix(Code::PastEnd, span, message, fix);
        }
    }

    /// The name of the end, or else its code.
    fn end_as_written(&self) -> String {
        let name = self.config.text(Parameter::EofToken);
        let symbol = self.grammar.symbols.get(name);
        match symbol.is_some_and(|it| it.members.is_some()) || !self.grammar.eof.is_empty() {
            true => name.to_owned(),
            false => self.ending.codes.ranges()[0].0.to_string(),
        }
    }

    fn leaving_out(&self, token: TokenId, label: &str, end: &str) -> Option<Fix> {
        let (grammar, source) = (self.grammar, self.editable?);
        let set = match grammar.tokens[token].kind {
            TokenKind::Set(set) => &grammar.alphabet.sets[set],
            _ => grammar.alphabet.sets.iter().find(|set| grammar.bare(set.token) == token)?,
        };
        let edit = |&span: &Span| {
            let text = source.slice(span);
            let without = text.strip_suffix(end).and_then(|rest| rest.trim_end().strip_suffix('+'));
            let has_suffix = source.text()[span.end as usize..].starts_with(['?', '.']);
            let text = match without {
                Some(rest) if !rest.contains('~') => rest.trim_end().to_owned(),
                _ if has_suffix => format!("({text} - {end})"),
                _ => format!("{text} - {end}"),
            };
            Edit::new(span, text)
        };
        let mut edits: Vec<_> = set.written_at.iter().map(edit).collect();
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        Some(Fix {
            title: format!("Leave `{end}` out of `{label}`, so that the input cannot end there"),
            edits,
        })
    }

    /// Takes the dots off `eof...`, or removes an alternative that ends the input.
    fn taking_once(&self, id: RuleId, end: &str) -> Option<Fix> {
        let (rule, text) = (&self.grammar.rules[id], self.editable?.text());
        let (start, mut stop) = (rule.span.start as usize, rule.span.end as usize);
        if let Some(once) = text[start..stop].strip_suffix("...") {
            let edits = vec![Edit::new(rule.span, once)];
            let title = format!("Take `{end}` only once");
            return (once.trim_end_matches('?') == end).then_some(Fix { title, edits });
        }
        if let Some(procedure) = &rule.procedure {
            let code = procedure.code.text().span.end as usize;
            stop = code + text[code..].find([';', '}'])? + 1;
        }
        let (before, after) = (text[..start].trim_end(), text[stop..].trim_start());
        let has_siblings = self.grammar.tokens[rule.left[0]].rules.len() > 1;
        let own_line = before.strip_suffix("->").map(|it| it.trim_end_matches([' ', '\t']));
        let span = if let Some(kept) = before.strip_suffix('|') {
            Span::new(kept.trim_end().len(), stop)
        } else if let Some(kept) = after.strip_prefix('|') {
            Span::new(start, text.len() - kept.trim_start().len())
        } else {
            Span::new(own_line?.strip_suffix('\n').filter(|_| has_siblings)?.len(), stop)
        };
        let title = "Remove this alternative, and the inputs that end with it".to_owned();
        Some(Fix { title, edits: vec![Edit::new(span, "")] })
    }
}
