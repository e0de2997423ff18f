//! Holds the trace and the compiled C to the same verdict, errors and order of procedures, for every
//! case and example and some random grammars, on generated sentences and damaged ones.
//!
//! `ONLY_GRAMMARS=recovery/ cargo test -p arsmagna-core --lib agree` runs those with that in their path,
//! and `random/` the random ones.

#[allow(dead_code, reason = "the case runner uses the rest")]
#[path = "../../../tests/cases/case.rs"]
mod case;
mod program;
mod random_grammar;
#[allow(dead_code, reason = "the case runner uses the rest")]
#[path = "../../../tests/cases/run.rs"]
mod run;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::thread;

use fastrand::Rng;

use super::history::{Event, Outcome};
use super::input::Unit;
use super::{Coverage, Folding, MAX_ITEMS, Motion, TestInput, Trace, errors};
use crate::config::Parameter;
use crate::grammar::{RuleId, TokenId};
use crate::index::Id;
use crate::lr::Recovery;
use crate::sentences::Sentences;
use crate::{Analysis, Encoding, SourceFile, analyze, stable_hash};

const SENTENCES: usize = 40;
const RANDOM_GRAMMARS: u64 = 100;
const CYCLE_WITH_CODE: &str =
    "eof = 0\ng $ -> c, eof\nb -> a = 0;\na -> b = 0;\na -> 'x'\nc -> a\n";
const LONGEST_INPUT: usize = 5_000;
/// Added to the grammars in turn, so that the files which parsers write are checked too.
const EXTRAS: [&str; 5] = ["", "error trace", "", "rule coverage", ""];

struct Subject {
    name: String,
    text: String,
    configuration_files: Vec<SourceFile>,
    samples: Vec<Vec<u8>>,
}

#[derive(Debug, Default)]
struct Tally {
    programs: usize,
    accepted: usize,
    rejected: usize,
    procedures: usize,
    error_files: usize,
    coverage_files: usize,
}

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(&path) else { return vec![path] };
    let mut paths: Vec<_> = entries.flat_map(|entry| files_under(entry.unwrap().path())).collect();
    paths.sort();
    paths
}

fn subjects() -> Vec<Subject> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut subjects = Vec::new();
    for path in ["tests/cases", "examples"].into_iter().flat_map(|it| files_under(root.join(it))) {
        let name = path.strip_prefix(&root).unwrap().display().to_string();
        if name.ends_with(".syn") {
            let others =
                files_under(path.with_file_name("")).into_iter().filter(|other| *other != path);
            let samples = others.map(|other| fs::read(other).unwrap()).collect();
            let text = fs::read_to_string(&path).unwrap();
            subjects.push(Subject { name, text, configuration_files: Vec::new(), samples });
        } else if name.ends_with(".case") {
            for (labels, case) in case::variants(&fs::read_to_string(&path).unwrap()).unwrap() {
                let configuration = case.files.iter().filter(|(name, _)| name.ends_with(".cfg"));
                subjects.push(Subject {
                    name: format!("{name}{labels}"),
                    text: format!("{}\n[\n{}\n]\n", case.files[0].1, case.back_end),
                    configuration_files: configuration
                        .map(|(name, text)| SourceFile::new(name, text, Encoding::Utf8))
                        .collect(),
                    samples: case.runs.into_iter().map(|run| run.input).collect(),
                });
            }
        }
    }
    let texts = (0..RANDOM_GRAMMARS).map(random_grammar::text).chain([CYCLE_WITH_CODE.to_owned()]);
    subjects.extend(texts.map(|text| Subject {
        name: format!("random/\n{text}"),
        text,
        configuration_files: Vec::new(),
        samples: Vec::new(),
    }));
    subjects
}

/// The subject's samples, its shortest sentence and random ones, each whole and damaged twice.
fn inputs(subject: &Subject, analysis: &Analysis) -> Vec<Vec<i32>> {
    let grammar = analysis.parts().unwrap().0;
    let (sentences, start) = (Sentences::new(grammar), &grammar.rules[RuleId::START].right);
    let rng = &mut Rng::with_seed(stable_hash::of(&subject.name));
    let spell = |terminals: &[TokenId], rng: &mut Rng| {
        let codes = sentences.spell(terminals, rng);
        if grammar.alphabet.is_unicode { codes.into_iter().flat_map(utf8).collect() } else { codes }
    };
    let mut derived = Vec::from_iter(sentences.shortest(start));
    derived.extend((0..SENTENCES).filter_map(|size| sentences.random(start, 3 * size, rng)));
    let mut inputs: Vec<Vec<i32>> = derived.iter().map(|it| spell(it, rng)).collect();
    for codes in &mut inputs {
        codes.pop_if(|&mut code| grammar.eof.contains(grammar.alphabet.terminal_of(code)));
    }
    inputs.extend(
        subject.samples.iter().map(|bytes| bytes.iter().map(|&byte| byte.into()).collect()),
    );
    inputs.push(Vec::new());

    let terminals =
        Vec::from_iter(grammar.tokens.ids().filter(|&id| grammar.tokens[id].is_terminal()));
    for mut codes in [inputs.clone(), inputs.clone()].concat() {
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..=codes.len());
            let removed = at..codes.len().min(at + rng.usize(..3));
            match rng.u8(..6) {
                0 => codes.truncate(at),
                1 => drop(codes.drain(removed)),
                2 => drop(codes.splice(removed, [rng.i32(1..256)])),
                _ => drop(codes.splice(removed, spell(&[*rng.choice(&terminals).unwrap()], rng))),
            }
        }
        inputs.push(codes);
    }
    let takes_bytes = grammar.alphabet.is_unicode || program::reads_bytes(analysis);
    let fits = |code: &i32| !takes_bytes || (0..256).contains(code);
    inputs.retain(|codes| codes.len() <= LONGEST_INPUT && codes.iter().all(fits));
    inputs.sort();
    inputs.dedup();
    inputs
}

fn utf8(code: i32) -> Vec<i32> {
    let character = char::from_u32(code as u32);
    character.map_or(vec![code], |character| character.to_string().bytes().map(i32::from).collect())
}

fn trace_of(analysis: &Arc<Analysis>, codes: &[i32]) -> Trace {
    let mut trace = Trace::unparsed(analysis, TestInput::Text("")).unwrap();
    let mut placed = Vec::from_iter(codes.iter().map(|&code| (code, Default::default())));
    if trace.grammar().alphabet.is_unicode {
        placed = super::text::decoded(&placed);
    }
    trace.input.units = placed.into_iter().map(|(code, _)| Unit::Code(code)).collect();
    trace.parse_on(None);
    trace
}

/// What the driver should print.
fn log(trace: &Trace) -> Vec<String> {
    let (grammar, tables, config) = (trace.grammar(), trace.tables(), trace.analysis.config());
    let (mut lines, mut tracker, mut runs_code) =
        (Vec::new(), errors::Tracker::new(grammar, config), true);
    for step in trace.history.steps.iter() {
        lines.push(match step.event {
            Event::Reduce(rule) if runs_code && grammar.has_code(rule) => {
                format!("rule {}", rule.0)
            }
            Event::SyntaxError { is_reported: true } => {
                runs_code = tables.recovery != Recovery::AutoResynch;
                let (line, column) = tracker.advance_to(&trace.input, step.position as usize);
                format!(
                    "error {line}:{column} {}",
                    errors::message(grammar, tables, config, &trace.input, step)
                )
            }
            Event::End(Outcome::Accepted) => "exit 1".to_owned(),
            Event::End(Outcome::Rejected) => "exit 2".to_owned(),
            Event::End(Outcome::EndlessReduction) => "exit 3".to_owned(),
            Event::End(Outcome::StackOverflow) => "exit 4".to_owned(),
            _ => continue,
        });
    }
    lines
}

/// An Error Trace must open with the states and the lookahead of the File Trace at that error.
fn check_error_files(trace: &mut Trace, files: &[&str]) {
    let states =
        |trace: &Trace| Vec::from_iter(trace.stack.iter().map(|&entry| trace.at(entry).state));
    let writes_files = super::writes_error_files(&trace.analysis);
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

fn check(subject: &Subject, extra: &str, tally: &Mutex<Tally>) {
    let analyzed = |text: &str| {
        analyze(SourceFile::new("test.syn", text, Encoding::Utf8), &subject.configuration_files)
    };
    let original = analyzed(&subject.text);
    if original.has_errors() {
        return;
    }
    let text = format!("{}\n[\n{}{extra}\n]\n", subject.text, program::settings(&original));
    let (analysis, mut instrumented) = (Arc::new(analyzed(&text)), analyzed(&text));
    assert!(!analysis.has_errors(), "{:?}", analysis.diagnostics());
    program::instrument(&mut instrumented);

    // A parser that takes the end of input again and again stops only if it knows the length.
    let is_bounded = super::text::knows_length(analysis.config());
    let (inputs, traces): (Vec<_>, Vec<_>) = (inputs(subject, &analysis).into_iter())
        .map(|codes| (trace_of(&analysis, &codes), codes))
        .filter(|(trace, codes)| {
            is_bounded || (trace.at(trace.history.last()).position as usize) < codes.len() + 8
        })
        .map(|(trace, codes)| (codes, trace))
        .unzip();
    let directory = tempfile::tempdir().unwrap();
    let output = program::run(&instrumented, &inputs, directory.path());
    let lines: Vec<_> = output.lines().collect();
    let logs: Vec<_> = lines.split_inclusive(|line| line.starts_with("exit")).collect();
    assert_eq!(logs.len(), inputs.len());

    let (mut coverage, rng) = (Coverage::of_traces(&analysis).unwrap(), &mut Rng::with_seed(0));
    for (index, ((mut trace, codes), found)) in
        traces.into_iter().zip(&inputs).zip(logs).enumerate()
    {
        let files: Vec<_> = found.iter().filter_map(|line| line.strip_prefix("file ")).collect();
        let found: Vec<_> =
            found.iter().copied().filter(|line| !line.starts_with("file ")).collect();
        let shown: String = codes.iter().map(|&code| crate::grammar::escaped(code)).collect();
        assert_eq!(log(&trace), found, "the trace (left) and the C (right) differ on \"{shown}\"");
        let is_accepted = trace.verdict().is_accepted;
        assert_eq!(
            is_accepted,
            found.ends_with(&["exit 1"]) && !found.iter().any(|it| it.starts_with("error"))
        );
        check_error_files(&mut trace, &files);
        coverage.add(&trace).unwrap();
        if index % 8 == 0 {
            look_around(&mut trace, rng);
        }
        let tally = &mut *tally.lock().unwrap();
        *if is_accepted { &mut tally.accepted } else { &mut tally.rejected } += 1;
        tally.procedures += found.iter().filter(|line| line.starts_with("rule")).count();
        tally.error_files += files.len();
    }
    if analysis.config().on(Parameter::RuleCoverage) {
        let counted =
            Coverage::of_file(&analysis, &fs::read(directory.path().join("test.nrc")).unwrap());
        assert_eq!(coverage.counts, counted.unwrap().counts);
        tally.lock().unwrap().coverage_files += 1;
    }
    tally.lock().unwrap().programs += 1;
}

#[test]
fn the_trace_and_the_compiled_parser_agree() {
    let (subjects, wanted) = (subjects(), std::env::var("ONLY_GRAMMARS").unwrap_or_default());
    let (pending, tally) =
        (Mutex::new(subjects.iter().zip(EXTRAS.iter().cycle())), Mutex::default());
    let work = || {
        let mut failed = Vec::new();
        while let Some((subject, extra)) = { pending.lock().map(|mut rest| rest.next()).unwrap() } {
            if subject.name.contains(&wanted)
                && std::panic::catch_unwind(|| check(subject, extra, &tally)).is_err()
            {
                eprintln!("that was {} [{extra}]", subject.name);
                failed.push(subject.name.as_str());
            }
        }
        failed
    };
    let failed: Vec<_> = thread::scope(|scope| {
        let count = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..count).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    let tally = tally.into_inner().unwrap();
    println!("{tally:?}");
    assert!(failed.is_empty(), "{failed:#?}");
    assert!(tally.programs > 0, "no grammar has `{wanted}` in its path");
    if !wanted.is_empty() {
        return;
    }
    let Tally { programs, accepted, rejected, procedures, error_files, coverage_files } = tally;
    assert!(programs > subjects.len() / 2 && coverage_files > programs / 10);
    assert!(
        [accepted, rejected, procedures, error_files].iter().all(|&count| count > 2 * programs)
    );
}
