//! Checks one subject: each of its programs against the trace, and against the first program.

use std::fs;
use std::sync::{Arc, Mutex};

use fastrand::Rng;

use super::expected::{self, Line, Parse};
use super::subjects::Subject;
use super::variation::{Build, Variation};
use super::{inputs, program};
use crate::config::Parameter;
use crate::grammar::CaseFolding;
use crate::index::Id;
use crate::trace::{Coverage, Folding, MAX_ITEMS, Motion, Trace, writes_error_files};
use crate::{Analysis, Encoding, SourceFile, analyze};

/// How much was compared, to show that the checks had something to bite on.
#[derive(Debug, Default)]
pub(super) struct Tally {
    pub(super) subjects: usize,
    pub(super) accepted: usize,
    pub(super) rejected: usize,
    pub(super) procedures: usize,
    pub(super) contexts: usize,
    pub(super) reads: usize,
    pub(super) meddlings: usize,
    pub(super) error_files: usize,
    pub(super) coverage_files: usize,
}

pub(super) fn check(subject: &Subject, variation: &Variation, tally: &Mutex<Tally>) {
    let analyzed = |settings: &str| {
        let text = format!("{}\n[\n{settings}\n]\n", subject.text);
        analyze(SourceFile::new("test.syn", &text, Encoding::Utf8), &subject.configuration_files)
    };
    let original = analyzed("");
    if original.has_errors() {
        return;
    }
    let variation = &variation.fitted_to(&original);
    let settings = program::settings(&original) + &variation.settings();
    let mut traced = analyzed(&(settings.clone() + &variation.settings_of_trace()));
    assert!(!traced.has_errors(), "{:?}", traced.diagnostics());
    if variation.converts_case {
        traced.grammar_mut().unwrap().alphabet.folding = CaseFolding::Ascii;
    }
    let traced: Arc<Analysis> = Arc::new(traced);
    let inputs = inputs::of(subject, &traced, variation.converts_case);
    let mut parses = Vec::from_iter(inputs.into_iter().map(|codes| Parse::new(&traced, codes)));
    parses.retain(|parse| !runs_off_its_data(&parse.trace));
    let expected = Vec::from_iter(parses.iter().map(|parse| expected::log(parse, variation)));
    let mut coverage = Coverage::of_traces(&traced).unwrap();
    parses.iter().for_each(|parse| coverage.add(&parse.trace).unwrap());

    let mut first: Option<(Build, String)> = None;
    for &build in &variation.builds {
        let directory = tempfile::tempdir().unwrap();
        let analysis = analyzed(&format!("{settings}{}", build.back_end));
        program::compile(analysis, subject, variation, build.way, directory.path());
        let output = program::run(&parses, directory.path());
        if let Some((first_build, first_output)) = &first
            && output != *first_output
        {
            let pairs = logs(first_output).into_iter().zip(logs(&output));
            for (parse, (one, other)) in parses.iter().zip(pairs) {
                let at = one.iter().zip(&other).position(|(one, other)| one != other);
                let Some(at) = at else { continue };
                let (input, before) = (parse.shown(), &one[at.saturating_sub(3)..at]);
                let (one, other) = (one[at], other[at]);
                panic!(
                    "on \"{input}\", after {before:#?}\n{first_build:?}\n{one}\n{build:?}\n{other}"
                );
            }
        }
        if traced.config().on(Parameter::RuleCoverage) {
            let file = fs::read(directory.path().join(variation.file_name("nrc"))).unwrap();
            assert_eq!(coverage.counts, Coverage::of_file(&traced, &file).unwrap().counts);
            tally.lock().unwrap().coverage_files += 1;
        }
        if first.is_none() {
            let logs = logs(&output);
            assert_eq!(logs.len(), parses.len());
            for ((parse, expected), found) in parses.iter_mut().zip(&expected).zip(logs) {
                check_log(parse, expected, &found, tally, build);
            }
            first = Some((build, output));
        }
    }
    if let Some(check) = subject.further_check {
        parses.iter().for_each(check);
    }
    let rng = &mut Rng::with_seed(0);
    parses.iter_mut().step_by(8).for_each(|parse| look_around(&mut parse.trace, rng));
    tally.lock().unwrap().subjects += 1;
}

/// A grammar that reads a string and has no `eof` takes a NUL as data, so nothing can stop it.
fn runs_off_its_data(trace: &Trace) -> bool {
    let (grammar, last) = (trace.grammar(), trace.at(trace.history.last()));
    let config = trace.analysis.config();
    let has_eof = grammar.symbols.get(config.text(Parameter::EofToken)).is_some();
    let is_string = config.reads_string();
    is_string && !has_eof && trace.input.is_overrun(last.position as usize)
}

/// The lines for each input.
fn logs(output: &str) -> Vec<Vec<&str>> {
    output.split_terminator("\n\n").map(|log| log.lines().collect()).collect()
}

/// The trace runs no C, so it knows nothing of what follows the line `meddle`.
fn check_log(
    parse: &mut Parse,
    expected: &[Line],
    found: &[&str],
    tally: &Mutex<Tally>,
    build: Build,
) {
    let (mut rest, mut files) = (expected, Vec::new());
    let tally = || tally.lock().unwrap();
    for (index, &line) in found.iter().enumerate() {
        if let Some(file) = line.strip_prefix("file ") {
            files.push(file);
            continue;
        }
        if line == "meddle" {
            tally().meddlings += 1;
            return;
        }
        let next = rest.iter().position(|next| !next.is_optional || next.matches(line));
        let Some(next) = next.filter(|&next| rest[next].matches(line)) else {
            let (input, before) = (parse.shown(), &found[index.saturating_sub(3)..index]);
            let wanted = rest.iter().take(next.map_or(0, |next| next + 1)).map(|it| &it.text);
            let wanted = Vec::from_iter(wanted);
            panic!("on \"{input}\", after {before:#?}\n{build:?}\n{line}\nthe trace: {wanted:#?}");
        };
        rest = &rest[next + usize::from(!rest[next].is_optional)..];
        match line.split_once(' ').map(|(kind, _)| kind) {
            Some("rule") => tally().procedures += 1,
            Some("context") => tally().contexts += 1,
            Some("read") => tally().reads += 1,
            _ => {}
        }
    }
    assert!(rest.is_empty(), "the log of \"{}\" is cut short", parse.shown());
    let is_accepted = parse.trace.verdict().is_accepted;
    let has_errors = found.iter().any(|line| line.starts_with("error"));
    assert_eq!(is_accepted, found[found.len() - 1].starts_with("exit 1") && !has_errors);
    tally().accepted += usize::from(is_accepted);
    tally().rejected += usize::from(!is_accepted);
    check_error_files(&mut parse.trace, &files);
    tally().error_files += files.len();
}

/// An Error Trace must open with the states and the lookahead of the File Trace at that error.
fn check_error_files(trace: &mut Trace, files: &[&str]) {
    let states =
        |trace: &Trace| Vec::from_iter(trace.stack.iter().map(|&entry| trace.at(entry).state));
    let writes_files = writes_error_files(&trace.analysis);
    assert_eq!(files.len(), if writes_files { trace.errors.len() } else { 0 });
    for (error, file) in trace.errors.clone().into_iter().zip(files) {
        trace.stand_at(error);
        let opened =
            Trace::of_error_file(&trace.analysis, file.replace('|', "\n").as_bytes()).unwrap();
        assert_eq!(states(&opened), states(trace), "{file}");
        assert_eq!(opened.moment().lookahead, Some(trace.at(error).token().index()), "{file}");
    }
}

/// No view may fail on any grammar, and a Grammar Trace can take up any stack.
fn look_around(trace: &mut Trace, rng: &mut Rng) {
    assert!(trace.steps().take(200).all(|step| step.sentence.ends_with('.')));
    trace.go(&Motion::ToStep(rng.usize(..trace.history.steps.len()))).unwrap();
    let (moment, mut copy) = (trace.moment(), trace.auxiliary());
    assert_eq!(copy.moment().step.state, moment.step.state);
    assert_eq!(trace.rule_stack(0..moment.depth).last().unwrap().level, moment.depth - 1);
    assert!(trace.picture(None, Folding::Folded).nodes.len() <= MAX_ITEMS);
    if let Some(allowed) = rng.choice(copy.allowable_input()) {
        copy.go(&Motion::Select(allowed.token)).unwrap();
        assert!(copy.steps().take(200).all(|step| step.sentence.ends_with('.')));
    }
}
