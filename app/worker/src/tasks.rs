//! Holds a grammar to a lesson's task, and says what is still wrong.

use std::sync::Arc;

use arsmagna_core::trace::{Folding, Motion, Status, Stride, TestInput, Trace};
use arsmagna_core::{Analysis, Encoding, Severity, SourceFile, analyze};
use arsmagna_protocol::Requirement;

/// The error is a sentence, with code between backticks.
type Outcome<T = ()> = Result<T, String>;

pub(crate) fn check(
    analysis: &Arc<Analysis>,
    requirement: &Requirement,
    is_built: bool,
) -> Outcome {
    is_sound(analysis)?;
    let summary = analysis.summary();
    match requirement {
        Requirement::Accept(input) => accepted(analysis, input).map(drop),
        Requirement::Reject(input) => {
            require(!traced(analysis, input)?.verdict().is_accepted, "It is accepted.".into())
        }
        Requirement::Group { phrase, input } => {
            let trace = at_end(accepted(analysis, input)?);
            let is_a_node = trace.outline(Folding::default()).any(|(_, node)| node.text == *phrase);
            require(is_a_node, format!("No node of its tree is just `{phrase}`."))
        }
        Requirement::Stack { most, input } => {
            let deepest = deepest_stack(accepted(analysis, input)?);
            require(deepest <= *most, format!("The stack grows to {deepest} tokens."))
        }
        Requirement::Recover { errors, input } => {
            let trace = at_end(traced(analysis, input)?);
            let found = trace.syntax_errors().count();
            let is_complete =
                matches!(trace.moment().status, Status::Complete | Status::CompleteWithErrors);
            require(is_complete, format!("The parser gives up after error {found}."))?;
            require(found == *errors, format!("It reaches the end, but reports {found}."))
        }
        Requirement::States(most) => {
            require(summary.states <= *most, format!("It has {}.", summary.states))
        }
        Requirement::Procedures(least) => {
            require(summary.procedures >= *least, format!("It has {}.", summary.procedures))
        }
        Requirement::NoConflicts(None) => has_no_conflicts(analysis),
        Requirement::NoConflicts(Some(method)) => {
            // The last setting wins.
            let text = format!("{}\n[ lr method = {method} ]\n", analysis.source().text());
            has_no_conflicts(&analyze(SourceFile::new("task.syn", &text, Encoding::Utf8), &[]))
        }
        Requirement::Built => require(is_built, "Press Build Parser.".into()),
    }
}

fn require(holds: bool, fault: String) -> Outcome {
    if holds { Ok(()) } else { Err(fault) }
}

fn is_sound(analysis: &Analysis) -> Outcome {
    let error = analysis.diagnostics().iter().find(|found| found.severity == Severity::Error);
    error.map_or(Ok(()), |error| Err(format!("Line {} has an error: see Warnings.", error.line)))
}

fn has_no_conflicts(analysis: &Analysis) -> Outcome {
    is_sound(analysis)?;
    let summary = analysis.summary();
    let counts = [(summary.shift_reduce, "shift-reduce"), (summary.reduce_reduce, "reduce-reduce")];
    let present = counts.iter().filter(|(count, _)| *count > 0);
    let kinds: Vec<_> = present.map(|(count, kind)| format!("{count} {kind}")).collect();
    require(kinds.is_empty(), format!("It has {}.", kinds.join(" and ")))
}

fn traced(analysis: &Arc<Analysis>, input: &str) -> Outcome<Trace> {
    let trace = Trace::of_file(analysis, TestInput::Text(input));
    trace.map_err(|error| format!("It cannot be traced: {error}."))
}

fn at_end(mut trace: Trace) -> Trace {
    _ = trace.go(&Motion::ToStep(trace.moment().last_step));
    trace
}

fn accepted(analysis: &Arc<Analysis>, input: &str) -> Outcome<Trace> {
    let trace = traced(analysis, input)?;
    let verdict = trace.verdict();
    if verdict.is_accepted {
        // Without `eof`, a parser accepts a prefix and never reads the rest.
        let last = trace.steps().last().and_then(|step| step.location);
        let read = last.map_or(0, |location| location.offset as usize);
        let fault = "The parser stops before the end. The goal must end with `eof`.";
        return require(read >= input.len(), fault.into()).map(|()| trace);
    }
    let Some(error) = verdict.error else { return Err("The parse does not finish.".into()) };
    let place = match error.position.filter(|_| verdict.status != Status::UnexpectedEnd) {
        Some((_, column)) => format!("character {column}"),
        None => "the end".into(),
    };
    Err(format!(
        "It is rejected at {place}, where the parser wants `{}`.",
        error.expected.join("` or `")
    ))
}

fn deepest_stack(mut trace: Trace) -> usize {
    let depths = (0..trace.moment().last_step).map(|_| {
        _ = trace.go(&Motion::Forward(Stride::Action));
        // The start state has no token.
        trace.moment().depth - 1
    });
    depths.max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use arsmagna_help::{Lesson, Topic};

    use super::*;

    fn lessons() -> Vec<Lesson> {
        let pages = Topic::all().filter(|topic| topic.id().starts_with("lessons/"));
        pages
            .map(|page| page.lesson().unwrap_or_else(|| panic!("{} is no lesson", page.id())))
            .collect()
    }

    fn faults(task: &[Requirement], grammar: &str, is_built: bool) -> Vec<String> {
        let analysis = Arc::new(analyze(SourceFile::new("a.syn", grammar, Encoding::Utf8), &[]));
        task.iter().filter_map(|line| check(&analysis, line, is_built).err()).collect()
    }

    #[test]
    fn every_task_fails_at_its_start_and_passes_with_its_solution() {
        assert_eq!(lessons().len(), 8);
        for Lesson { file_name, start, solution, task, .. } in lessons() {
            assert!(!faults(&task, start, true).is_empty(), "{file_name} needs no work");
            assert_eq!(faults(&task, solution, true), [""; 0], "{file_name}");
        }
    }

    #[test]
    fn no_task_is_met_by_accepting_everything() {
        for Lesson { file_name, task, .. } in lessons() {
            let grammar = "eof = -1\ngrammar -> ~eof?..., eof\n";
            assert!(!faults(&task, grammar, true).is_empty(), "{file_name}");
        }
    }

    #[test]
    fn each_kind_of_fault_is_put_into_words() {
        use Requirement::*;
        let grammar = "eof = -1\ngrammar -> e, eof\ne -> 'x' | e, '-', e\n";
        let input = || "x-x-x".to_owned();
        let task = [
            Accept("x-y".into()),
            Accept("x-".into()),
            Reject("x".into()),
            Group { phrase: "x-".into(), input: input() },
            Stack { most: 3, input: input() },
            Recover { errors: 2, input: "xx-y".into() },
            Recover { errors: 1, input: input() },
            States(2),
            Procedures(1),
            NoConflicts(None),
            Built,
        ];
        let said = [
            "It is rejected at character 3, where the parser wants `'x'`.",
            "It is rejected at the end, where the parser wants `'x'`.",
            "It is accepted.",
            "No node of its tree is just `x-`.",
            "The stack grows to 5 tokens.",
            "The parser gives up after error 1.",
            "It reaches the end, but reports 0.",
            "It has 7.",
            "It has 0.",
            "It has 1 shift-reduce.",
            "Press Build Parser.",
        ];
        assert_eq!(faults(&task, grammar, false), said);
        assert_eq!(
            faults(&[Reject("x".into())], "a -> (\n", true),
            ["Line 1 has an error: see Warnings."]
        );
        assert!(faults(&[Accept("xy".into())], "grammar -> 'x'\n", true)[0].contains("`eof`"));
    }
}
