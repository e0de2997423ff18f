//! Holds the importer and the tables to Bison, on random grammars from a fixed seed.

use std::fs;
use std::process::Command;

use arsmagna_core::{AnalysisOptions, Encoding, Method, Notation, SourceFile};
use arsmagna_core::{analyze_with, convert};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const NONTERMINALS: [&str; 4] = ["s", "a", "b.c", "grammar"];
const TERMINALS: [&str; 6] = ["X", "eof", "'+'", "'\\n'", "\"<=\"", "HIGH"];

fn rule() -> impl Strategy<Value = String> {
    let elements = [&NONTERMINALS[..], &NONTERMINALS, &TERMINALS, &["error", "{ f('}'); }"]];
    let elements = prop::collection::vec(select(elements.concat()), 0..5);
    (elements, prop::option::weighted(0.2, select(&TERMINALS[..]))).prop_map(|(elements, like)| {
        elements.join(" ") + &like.map(|token| format!(" %prec {token}")).unwrap_or_default()
    })
}

fn grammar() -> impl Strategy<Value = String> {
    let openers = ["\n%left", "\n%right", "\n%nonassoc", "\n%precedence", "\n%token", ""];
    let levels = prop::collection::vec(select(openers.to_vec()), TERMINALS.len());
    let options = ["", "", "", "%no-default-prec", "%define lr.keep-unreachable-state"];
    let productions = prop::collection::vec(prop::collection::vec(rule(), 1..5), 4);
    (select(options.to_vec()), levels, productions).prop_map(|(option, levels, productions)| {
        let mut text = format!("{option}\n%token LE \"<=\"\n%left LOW");
        for (opener, token) in levels.iter().zip(TERMINALS) {
            text += &format!("{opener} {}", token.replace("\"<=\"", "LE"));
        }
        text += "\n%%\n";
        for (left, rules) in NONTERMINALS.iter().zip(productions) {
            text += &format!("{left}: {} ;\n", rules.join(" | "));
        }
        text
    })
}

/// States, shift-reduce and reduce-reduce conflicts; `None` if the grammar is refused.
type Counts = Option<[usize; 3]>;

/// Also says whether Bison dropped any rules as useless.
fn by_bison(text: &str, lr_type: &str) -> (Counts, bool) {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("g.y"), text).unwrap();
    let run = Command::new("bison")
        .args(["--report=state", &format!("-Dlr.type={lr_type}"), "g.y"])
        .env("LC_ALL", "C")
        .current_dir(&directory)
        .output()
        .expect("Bison is installed; scripts/test does that");
    let report = fs::read_to_string(directory.path().join("g.output"));
    let Some(report) = report.ok().filter(|_| run.status.success()) else { return (None, false) };
    let mut counts = [0; 3];
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let words: Vec<_> = line.split([' ', ',']).collect();
        counts[0] += usize::from(words.len() == 2);
        for pair in words.windows(2) {
            match pair[1] {
                "shift/reduce" => counts[1] += pair[0].parse::<usize>().unwrap(),
                "reduce/reduce" => counts[2] += pair[0].parse::<usize>().unwrap(),
                _ => {}
            }
        }
    }
    (Some(counts), report.contains("useless in grammar"))
}

fn by_ars_magna(file: SourceFile, method: Method) -> Counts {
    let mut options = AnalysisOptions::default();
    (options.method, options.notation) = (Some(method), Notation::of_file(file.name()));
    let analysis = analyze_with(file, &[], options);
    let summary = analysis.summary();
    // The added goal, `grammar -> s, eof`, takes one state more than Bison's own start rule.
    (!analysis.has_errors())
        .then(|| [summary.states - 1, summary.shift_reduce, summary.reduce_reduce])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, max_shrink_iters: 50, rng_seed: RngSeed::Fixed(1975), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn states_and_conflicts_equal_bisons(text in grammar()) {
        let file = SourceFile::new("g.y", &text, Encoding::Utf8);
        let converted = convert(&file, Notation::Yacc).syntax_file;
        for (method, lr_type) in [(Method::Lalr, "lalr"), (Method::Lr1, "canonical-lr")] {
            let (expected, has_useless_rules) = by_bison(&text, lr_type);
            // Bison 3.8 loses canonical lookaheads once it has dropped a rule.
            if has_useless_rules && method == Method::Lr1 {
                continue;
            }
            prop_assert_eq!(by_ars_magna(file.clone(), method), expected, "{}", method);
            prop_assert_eq!(converted.clone().and_then(|file| by_ars_magna(file, method)), expected);
        }
    }
}
