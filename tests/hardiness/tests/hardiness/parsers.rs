//! Generated parsers on random and damaged input, under ASan and UBSan.

use std::fs::{self, File};
use std::process::Command;

use arsmagna_core::{SourceFile, analyze};
use fastrand::Rng;

use crate::damage::damaged;
use crate::support::{compiled, input_count};

const GRAMMAR: &str = include_str!("battered.syn");
const SANITIZED: &str = "-g -fsanitize=address,undefined -fno-sanitize-recover=all";

/// Text for the end of the grammar, and the macro that tells its program.
type Mode = (&'static str, &'static str);

const INPUT_MODES: [Mode; 4] = [
    ("", "STREAM"),
    ("[ pointer input ]", "POINTER"),
    ("[ pointer input\n pointer length ]", "LENGTH"),
    ("[ event driven ]", "EVENTS"),
];
const EXTRAS: [Mode; 2] = [
    ("", "PLAIN"),
    (
        "[ reentrant parser\n utf8 input\n grow stacks\n context type = int\n error frame ]",
        "REENTRANT",
    ),
];

const STATEMENTS: [&str; 6] = [
    "let b = 1 + (dx <<= 22) < 3;",
    "letter \"é → 😀\";\n",
    "loop { loop {} a(1, b); }",
    "cat();\t// let\n",
    "let d=((((((((4))))))));",
    "loop{loop{loop{letter\"\";}}}",
];

fn input(random: &mut Rng) -> Vec<u8> {
    let sound: String = (0..random.u8(1..4)).map(|_| random.choice(STATEMENTS).unwrap()).collect();
    let length = random.usize(..40);
    match random.u8(..10) {
        0 => sound.into(),
        1 => (0..length).map(|_| random.u8(..)).collect(),
        2 => (0..length).map(|_| random.choice(sound.bytes()).unwrap()).collect(),
        _ => damaged(sound.as_bytes(), random),
    }
}

/// A line for each input, which begins with the exit flag.
fn outcomes(additions: &str, macros: &str, inputs: &[Vec<u8>]) -> Vec<String> {
    let text = format!("{GRAMMAR}\n{additions}\n");
    let analysis = analyze(SourceFile::decode("battered.syn", text.as_bytes()), &[]);
    assert!(analysis.diagnostics().is_empty(), "{additions}\n{:?}", analysis.diagnostics());
    let folder = compiled(&analysis.build().unwrap(), &format!("{SANITIZED} {macros}"));
    let counted = |input: &Vec<u8>| [format!("{}:", input.len()).as_bytes(), input].concat();
    let path = folder.path().join("inputs");
    fs::write(&path, inputs.iter().map(counted).collect::<Vec<_>>().concat()).unwrap();
    let mut program = Command::new(folder.path().join("program"));
    let output = program.stdin(File::open(path).unwrap()).output().unwrap();
    let (status, report) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success() && report.is_empty(), "{additions}\n{status}\n{report}");
    String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect()
}

fn batter(recovery: &str) {
    let mut random = Rng::with_seed(1);
    let inputs: Vec<_> = (0..input_count(3_000)).map(|_| input(&mut random)).collect();
    for (mode, mode_macro) in INPUT_MODES {
        for (extras, extras_macro) in EXTRAS {
            let additions = format!("{recovery}\n{mode}\n{extras}");
            let macros = format!("-D{mode_macro} -D{extras_macro}");
            let [direct, tables] = ["direct code", "~direct code"].map(|back_end| {
                outcomes(&format!("{additions}\n[ {back_end} ]"), &macros, &inputs)
            });
            assert_eq!((direct.len(), tables.len()), (inputs.len(), inputs.len()));
            for ((direct, tables), input) in direct.iter().zip(&tables).zip(&inputs) {
                assert_eq!(direct, tables, "{additions}\non {}", input.escape_ascii());
            }
            for flag in ['1', '2', '3', '4'] {
                let is_reached = direct.iter().any(|line| line.starts_with(flag));
                assert!(is_reached, "{additions}\nno input ends with the exit flag {flag}");
            }
        }
    }
}

#[test]
fn without_recovery() {
    batter("");
}

#[test]
fn with_the_error_token() {
    batter("statement -> error, ';' = 0;\nterm -> '(', error, ')' = 0;");
}

#[test]
fn with_automatic_recovery() {
    batter("[ auto resynch ]");
}
