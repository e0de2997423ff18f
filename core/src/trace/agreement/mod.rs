//! Holds the trace and the compiled C to the same verdict, errors, values and order of procedures,
//! and to the same control block wherever the user's C can look at it.
//!
//! A subject's C is replaced by `driver.c`, which logs. It is built with each back end, with the
//! macros defined in a different way each time. All the logs must be equal, and must hold what the
//! trace expects.
//!
//! `ONLY_GRAMMARS=recovery/ cargo test -p arsmagna-core --lib agree` runs those with that in their
//! path. `random/`, `crossed/` and `endings/` are the grammars that have no file.

#[allow(dead_code, reason = "the case runner uses the rest")]
#[path = "../../../tests/cases/case.rs"]
mod case;
mod check;
mod endings;
mod expected;
mod inputs;
mod program;
mod random_grammar;
#[allow(dead_code, reason = "the case runner uses the rest")]
#[path = "../../../tests/cases/run.rs"]
mod run;
mod subjects;
mod variation;

use std::sync::Mutex;
use std::thread;

use check::{Tally, check};
use subjects::Subject;
use variation::Variation;

/// Keywords that lower case can begin, lists, null rules, and reductions that an error must undo.
const CROSSED: &str = "eof = 0
[ disregard ' '\n lexeme {name, number} ]
(int) g $ -> items:v, eof = v;
(int) items -> | items:a, item:b, {';' | '\\n'} = a + b;
(int) item -> \"LET\", name:n, '=', sum:v = n + v; | '#', 'a-z'?..., \"END\" | '\\t', sum
(int) sum -> term | sum:a, '+', term:b = a + b;
(int) term -> number | name | '(', '-'?:sign, sum:v, ')' = sign + v;
(int) name -> 'a-z' | name, 'a-z'
(int) number -> '0-9' | number:n, '0-9':d = n + d;
";

fn wanted_path() -> String {
    std::env::var("ONLY_GRAMMARS").unwrap_or_default()
}

/// Runs the checks on all cores. There is no tally if `ONLY_GRAMMARS` has left some out.
fn check_all(trials: &[(Subject, Variation)]) -> Option<Tally> {
    let wanted = wanted_path();
    let (pending, tally) = (Mutex::new(trials.iter()), Mutex::default());
    let work = || {
        let mut failed = Vec::new();
        while let Some((subject, variation)) = { pending.lock().map(|mut it| it.next()).unwrap() } {
            if subject.name.contains(&wanted)
                && std::panic::catch_unwind(|| check(subject, variation, &tally)).is_err()
            {
                eprintln!("that was {}\n{variation:?}", subject.name);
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
    wanted.is_empty().then_some(tally)
}

#[test]
fn the_trace_and_the_compiled_parser_agree() {
    let trials = subjects::all().into_iter().map(|subject| {
        let variation = Variation::drawn_for(&subject.name);
        (subject, variation)
    });
    let trials = Vec::from_iter(trials);
    let wanted = wanted_path();
    let is_known = trials.iter().any(|(subject, _)| subject.name.contains(&wanted));
    assert!(is_known || ["crossed/", "endings/"].contains(&&*wanted), "no path has `{wanted}`");
    let Some(tally) = check_all(&trials) else { return };
    let Tally { subjects, accepted, rejected, procedures, contexts, reads, .. } = tally;
    assert!(subjects > trials.len() / 2 && tally.coverage_files > subjects / 10);
    let counts = [accepted, rejected, procedures, contexts, reads, tally.error_files];
    assert!(counts.iter().all(|&count| count > 2 * subjects) && tally.meddlings > subjects);
}

#[test]
fn every_macro_works_alike_wherever_it_is_defined() {
    let trials = [
        "pointer input",
        "pointer input\npointer length\ncontext type = int\nerror frame\nreentrant parser",
        "input values\nerror trace\nreentrant parser",
        "event driven\ncontext type = int",
    ]
    .map(|settings| {
        (Subject::made_up("crossed", format!("{CROSSED}[\n{settings}\n]\n")), Variation::crossed())
    });
    let Some(tally) = check_all(&trials) else { return };
    assert_eq!(tally.subjects, trials.len());
    let counts = [tally.accepted, tally.procedures, tally.contexts, tally.reads, tally.meddlings];
    assert!(counts.iter().all(|&count| count > 20), "{tally:?}");
}
