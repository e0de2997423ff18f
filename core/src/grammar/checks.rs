//! Warnings that need the whole grammar but no tables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, TokenId, TokenKind};
use crate::config::{Config, Parameter};
use crate::diagnostics::{Code, Diagnostic, Edit, Fix, Report, did_you_mean, some_of};
use crate::graph::{self, Successors};
use crate::index::IdVec;
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::{is_name_part, run_length};

/// Looking for a near name takes time in step with the number of names, so only this many get one.
pub(super) const MAX_SUGGESTIONS: usize = 50;

pub(super) fn check(
    grammar: &Grammar,
    text: &str,
    lone_names: &[&Name],
    config: &Config,
    report: &mut Report,
) {
    check_undefined(grammar, text, lone_names, config, report);
    check_derivations(grammar, report);
    check_values(grammar, text, report);
    check_options(grammar, text, config, report);
}

/// Takes back what only follows from the `misread` places, which have their own warnings among the
/// `earlier` ones: `[a-z]` needs no word about `a`.
pub(super) fn withdraw_echoes(
    grammar: &Grammar,
    text: &str,
    misread: &[Span],
    earlier: usize,
    report: &mut Report,
) {
    if misread.is_empty() {
        return;
    }
    let mut places = misread.to_vec();
    places.sort_unstable();
    let is_misread = |span: &Span| {
        let before = &places[..places.partition_point(|place| place.start <= span.start)];
        before.last().is_some_and(|place| span.start < place.end)
    };
    let undefined = grammar.symbols.values().filter(|symbol| symbol.declared_at.is_none());
    let lost: FxHashSet<_> = undefined
        .filter(|symbol| symbol.mentions.iter().any(is_misread))
        .flat_map(|symbol| &symbol.mentions)
        .collect();
    let mut later = report.so_far().split_off(earlier);
    let words = |span: &Span| {
        text[span.start as usize..span.end as usize].split(|next| !is_name_part(next))
    };
    let misread_words: FxHashSet<_> = misread.iter().flat_map(words).collect();
    let has_lost_use = |found: &Diagnostic| {
        matches!(found.code, Code::UnusedToken | Code::UnreachableToken)
            && words(&found.span).all(|word| word.is_empty() || misread_words.contains(word))
    };
    let is_cut_off = later.iter().any(has_lost_use);
    later.retain(|found| match found.code {
        Code::UnusedToken => !has_lost_use(found),
        Code::UnreachableToken => !is_cut_off,
        Code::UndefinedToken => !lost.contains(&found.span),
        Code::NotASet | Code::EmptySet => !is_misread(&found.span),
        _ => true,
    });
    report.so_far().extend(later);
}

/// The definition of `name` that suits the parser's input.
fn eof_definition(name: &str, text: &str, config: &Config) -> Fix {
    let line = format!("{name} = {}", config.usual_end_code());
    Fix::new(format!("Add `{line}`"), vec![Edit::last_line(text, &line)])
}

fn check_undefined(
    grammar: &Grammar,
    text: &str,
    lone_names: &[&Name],
    config: &Config,
    report: &mut Report,
) {
    let alone_at: FxHashMap<_, _> = lone_names.iter().map(|name| (&name.text, name.span)).collect();
    let declared = || grammar.symbols.iter().filter(|(_, symbol)| symbol.declared_at.is_some());
    let undefined = grammar.symbols.iter().filter_map(|(name, symbol)| {
        let token = &grammar.tokens[grammar.bare(symbol.token?)];
        // An outside scanner's tokens need no definition, but a name alone may have lost its rule.
        let span = alone_at
            .get(name)
            .copied()
            .or((!grammar.reads_token_numbers()).then_some(token.span))?;
        (token.kind == TokenKind::External && symbol.declared_at.is_none()).then_some((name, span))
    });
    for (count, (name, span)) in undefined.enumerate() {
        let is_eof = name == config.text(Parameter::EofToken);
        let candidates = (count < MAX_SUGGESTIONS && !is_eof).then(declared).into_iter().flatten();
        let hint = did_you_mean(name, candidates.map(|(name, _)| name.as_str()));
        let mentions = &grammar.symbols[name].mentions;
        let mut fix = hint.fix(mentions);
        let eof = config.text(Parameter::EofToken);
        let advice = if hint.is_empty() && !is_eof && name.eq_ignore_ascii_case(eof) {
            let mut renaming = eof_definition(eof, text, config);
            renaming.title = format!("Change to `{eof}`, and define it");
            renaming.edits.extend(mentions.iter().map(|&span| Edit::new(span, eof)));
            renaming.put_in_order();
            fix = Some(renaming);
            format!("; the end of the input is called `{eof}`, and needs a definition")
        } else if is_eof {
            fix = Some(eof_definition(name, text, config));
            format!("; add `{name} = -1` for files, or `{name} = 0` for strings")
        } else if hint.is_empty() && alone_at.contains_key(name) {
            "; a name alone on its line adds no rule, so add `->` and a rule after it".to_owned()
        } else if hint.is_empty() {
            "; give it productions, a definition or a code in an `enum`".to_owned()
        } else {
            hint.to_string()
        };
        let message = format!("`{name}` is not defined{advice}");
        report.add_with_fix(Code::UndefinedToken, span, message, fix);
    }
}

fn check_derivations(grammar: &Grammar, report: &mut Report) {
    let properties = &grammar.properties;
    let is_own_obstacle = own_obstacles(grammar);
    let mut used = grammar.tokens.map(|_| false);
    for rule in grammar.rules.iter() {
        rule.right
            .iter()
            .filter(|token| !rule.left.contains(token))
            .for_each(|&token| used[token] = true);
    }
    for (id, token) in grammar.tokens.entries().filter(|(_, token)| token.kind == TokenKind::Named)
    {
        let name = grammar.plain_label(id);
        if !used[id] {
            let message = format!("no rule uses `{name}`; use it or remove it");
            report.add(Code::UnusedToken, token.span, message);
        } else if !properties.reachable[id] {
            let message =
                format!("the goal never leads to `{name}`: only other unreachable tokens use it");
            report.add(Code::UnreachableToken, token.span, message);
        } else if is_own_obstacle[id] {
            let message =
                format!("no input can complete `{name}`; give it a rule that ends the recursion");
            report.add(Code::UnproductiveToken, token.span, message);
        }
    }
    for cycle in &properties.cycles {
        let first = &grammar.tokens[cycle[0]];
        let others = some_of(cycle[1..].iter().map(|&token| format!("`{}`", grammar.label(token))));
        let way = if others.is_empty() { others } else { format!(" by way of {others}") };
        let message = format!(
            "`{}` derives itself{way} without reading anything; remove a rule of the cycle, or make what repeats non-empty",
            first.label
        );
        report.add(Code::CyclicToken, first.span, message);
    }
}

/// The unproductive tokens that lead back to themselves. For any other, the fault lies in one of
/// these, which has its own warning.
fn own_obstacles(grammar: &Grammar) -> IdVec<TokenId, bool> {
    let obstacles: Successors<TokenId> = (grammar.tokens.iter())
        .map(|token| {
            let elements = token.rules.iter().flat_map(|&rule| &grammar.rules[rule].right);
            elements.filter(|&&id| !grammar.properties.productive[id]).copied()
        })
        .collect();
    let mut found = grammar.tokens.map(|_| false);
    graph::cycles(&obstacles).into_iter().flatten().for_each(|token| found[token] = true);
    found
}

fn check_values(grammar: &Grammar, text: &str, report: &mut Report) {
    for rule in grammar.rules.iter() {
        for parameter in rule.procedure.iter().flat_map(|procedure| &procedure.parameters) {
            let token = &grammar.tokens[parameter.token];
            if token.c_type.is_none() {
                let message = format!(
                    "`{}` has no value for `{}` to name; give it a type, such as `(int)` before its left side",
                    token.label, parameter.name.text
                );
                let left_side = token.span.start as usize;
                let before = text[..left_side].trim_end_matches([' ', '\t']);
                let is_untyped =
                    token.kind == TokenKind::Named && (before.is_empty() || before.ends_with('\n'));
                let fix = is_untyped.then(|| {
                    Fix::new("Give it the type `int`", vec![Edit::insertion(left_side, "(int) ")])
                });
                report.add_with_fix(Code::VoidParameter, parameter.name.span, message, fix);
            }
        }
        let left = &grammar.tokens[rule.left[0]];
        let (Some(wanted), Some(&first), None) =
            (&left.c_type, rule.right.first(), &rule.procedure)
        else {
            continue;
        };
        let found = &grammar.tokens[first].c_type;
        if left.kind == TokenKind::Named
            && grammar.properties.value_used[rule.left[0]]
            && *found != left.c_type
        {
            let found = found.as_deref().unwrap_or("void");
            let message = format!(
                "`{}` is `{wanted}`, but this rule passes on the `{found}` of `{}` unconverted; add a reduction procedure",
                grammar.plain_label(rule.left[0]),
                grammar.plain_label(first)
            );
            report.add(Code::TypeMismatch, rule.span, message);
        }
    }
}

/// As far as the name of `pointer type` tells. A typedef such as `xmlChar` counts.
pub(crate) fn points_to_bytes(config: &Config) -> bool {
    let name = config.text(Parameter::PointerType).to_ascii_lowercase();
    let has_any = |words: &[&str]| words.iter().any(|word| name.contains(word));
    has_any(&["char", "int8", "byte"]) && !has_any(&["wchar", "char16", "char32"])
}

fn check_options(grammar: &Grammar, text: &str, config: &Config, report: &mut Report) {
    let place = |parameter| config.span(parameter).unwrap_or_default();
    let removal = |parameter| {
        Some(Fix::new("Remove this setting", vec![Edit::removal(text, config.span(parameter)?)]))
    };
    let (resynch, pointer) =
        (config.on(Parameter::AutoResynch), config.on(Parameter::PointerInput));
    if resynch && grammar.error.is_some() {
        let message = "the grammar uses the error token, so `auto resynch` is ignored; keep one kind of recovery";
        report.add_with_fix(
            Code::ConflictingOptions,
            place(Parameter::AutoResynch),
            message,
            removal(Parameter::AutoResynch),
        );
    }
    if pointer && config.on(Parameter::EventDriven) {
        let message =
            "an event driven parser is handed its input, so `pointer input` is ignored; keep one";
        report.add_with_fix(
            Code::ConflictingOptions,
            place(Parameter::PointerInput),
            message,
            removal(Parameter::PointerInput),
        );
    }
    let bounded = config.on(Parameter::PointerLength);
    if bounded && !pointer {
        let message = "`pointer length` does nothing without `pointer input`; add that";
        let fix = Fix::new("Add `pointer input`", vec![Edit::last_line(text, "[ pointer input ]")]);
        report.add_with_fix(
            Code::ConflictingOptions,
            place(Parameter::PointerLength),
            message,
            Some(fix),
        );
    }
    if pointer && config.on(Parameter::Utf8Input) && !points_to_bytes(config) {
        let message = "`utf8 input` reads bytes, so `pointer type` must point to a kind of `char`";
        report.add(Code::ConflictingOptions, place(Parameter::Utf8Input), message);
    }
    let eof_name = config.text(Parameter::EofToken);
    let needs_eof: Option<Span> = (grammar.error.map(|error| grammar.tokens[error].span))
        .or(config.on(Parameter::AcceptAtEof).then(|| place(Parameter::AcceptAtEof)))
        .or(resynch.then(|| place(Parameter::AutoResynch)))
        .or((bounded && pointer).then(|| place(Parameter::PointerLength)));
    if let Some(span) = needs_eof.filter(|_| grammar.eof.is_empty()) {
        let message = format!(
            "the parser must know where the input ends; define `{eof_name}` and use it in the goal"
        );
        report.add(Code::NoEofToken, span, message);
    }
    if pointer && !bounded && points_to_bytes(config) {
        for set in grammar.alphabet.sets.iter() {
            if set.members.ranges().last().is_some_and(|range| range.1 < 0) {
                let token = &grammar.tokens[set.token];
                let message = format!(
                    "`{}` is negative, which a byte in memory never is; a string ends in 0",
                    token.label
                );
                let fix = negative_number(text, token.span).map(|number| Fix::change(number, "0"));
                report.add_with_fix(Code::NegativeCharacter, token.span, message, fix);
            }
        }
    }
}

/// The lone negative number that is at `span`, or that the name there is defined as.
fn negative_number(text: &str, span: Span) -> Option<Span> {
    let value = text[span.end as usize..].trim_start().strip_prefix('=').map(str::trim_start);
    let is_named = text[span.start as usize..].starts_with(is_name_part);
    let number = if is_named { value? } else { &text[span.start as usize..] };
    let digits = number.strip_prefix('-')?;
    let after = &digits[run_length(digits, is_name_part)..];
    let is_lone = !after.trim_start_matches(' ').starts_with(['+', '-', '&', '.']);
    is_lone.then(|| Span::new(text.len() - number.len(), text.len() - after.len()))
}

#[cfg(test)]
mod tests {
    use crate::{Code, Encoding, SourceFile, analyze};

    fn codes(text: &str) -> Vec<Code> {
        let analysis = analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]);
        analysis.diagnostics().iter().map(|found| found.code).collect()
    }

    #[test]
    fn only_a_pointer_to_bytes_is_taken_for_one() {
        let drawn = |c_type: &str| {
            codes(&format!(
                "[\npointer input\nutf8 input\npointer type = {c_type} *\n]\ng $ -> -1\n"
            ))
        };
        for c_type in ["const char", "uint8_t", "char8_t", "xmlChar"] {
            assert_eq!(drawn(c_type), [Code::NegativeCharacter], "{c_type}");
        }
        for c_type in ["int", "wchar_t", "char16_t", "char32_t"] {
            assert_eq!(drawn(c_type), [Code::ConflictingOptions], "{c_type}");
        }
    }

    #[test]
    fn an_enum_does_not_count_past_the_last_code() {
        assert_eq!(codes("[ enum {a = 2147483646, b} ]\ng $ -> a, b\n"), []);
        assert_eq!(codes("[ enum {a = 2147483647, b} ]\ng $ -> a, b\n"), [Code::Limit]);
    }
}
