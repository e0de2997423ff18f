//! Rewrites the `$1` and `$$` of a yacc action as parameters and a `return`.

use super::ast::Procedure;
use super::c_scanner::{run_length, tokens};
use super::reader::is_name_part;
use crate::diagnostics::Edit;
use crate::source::Span;

/// The value of one element of the rule.
pub(super) enum Value {
    Named(String),
    /// `end` is where its parameter would go.
    Unnamed {
        end: usize,
    },
}

/// The place of the first `$1` or `$$` in `procedure`, and the edits that do away with them all.
pub(super) fn named_values(
    procedure: &Procedure,
    mut values: Vec<Value>,
    c_type: &str,
) -> Option<(Span, Vec<Edit>)> {
    let (Procedure::Block(code) | Procedure::Expression(code)) = procedure;
    let (text, base) = (code.text.as_str(), code.span.start as usize);
    let (mut edits, mut results, mut first) = (Vec::new(), Vec::new(), None);
    for (_, at, _) in tokens(text, false).filter(|&(.., token)| token == "$") {
        let after = &text[at + 1..];
        let digits = &after[..run_length(after, |next| next.is_ascii_digit())];
        let span = Span::new(base + at, base + at + 1 + digits.len().max(1));
        if text[..at].ends_with(|last| last == '$' || is_name_part(last)) {
            continue;
        } else if after.starts_with('$') {
            results.push(span);
        } else if let Ok(position @ 1..) = digits.parse::<usize>()
            && let Some(value) = values.get_mut(position - 1)
        {
            let name = match value {
                Value::Named(name) => name.clone(),
                Value::Unnamed { end } => {
                    edits.push(Edit::insertion(*end, format!(":v{position}")));
                    format!("v{position}")
                }
            };
            edits.push(Edit::new(span, &name));
            *value = Value::Named(name);
        } else {
            continue;
        }
        first.get_or_insert(span);
    }
    let is_block = matches!(procedure, Procedure::Block(_));
    if let [only] = results[..]
        && let Some(value) = last_assignment(text, only.start as usize - base)
    {
        let assignment = Span::new(only.start as usize, base + text.len() - value.len());
        edits.push(Edit::new(assignment, if is_block { "return " } else { "" }));
    } else if !results.is_empty() {
        let (opening, closing) =
            if is_block { ("", "return result; ") } else { ("{", "; return result; }") };
        let gap = if is_block { "" } else { " " };
        edits.push(Edit::insertion(base, format!("{opening} {c_type} result;{gap}")));
        edits.extend(results.into_iter().map(|span| Edit::new(span, "result")));
        edits.push(Edit::insertion(base + text.len(), closing));
    }
    Some((first?, edits))
}

/// What is assigned to the `$$` at `at`, if that is a statement of its own and the last.
fn last_assignment(code: &str, at: usize) -> Option<&str> {
    let before = code[..at].trim_end();
    let value = code[at + 2..].trim_start().strip_prefix('=')?.trim_start();
    let is_last = !value.trim_end().trim_end_matches(';').contains([';', '}']);
    (is_last && (before.is_empty() || before.ends_with([';', '}']))).then_some(value)
}
