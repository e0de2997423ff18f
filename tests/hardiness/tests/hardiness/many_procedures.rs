//! A parser with so many procedures that it calls them in groups.

use std::fs::{self, File};
use std::process::Command;

use arsmagna_core::{SourceFile, analyze};

use crate::support::compiled;

const PROCEDURES: usize = 400;

#[test]
fn each_rule_calls_its_own_procedure() {
    let keywords: Vec<_> = (0..PROCEDURES).map(|number| format!("k{number};")).collect();
    let rule = |(number, keyword)| format!("item -> \"{keyword}\" = printf(\"{number} \");\n");
    let rules: String = keywords.iter().enumerate().map(rule).collect();
    let expected: String = (0..PROCEDURES).map(|number| format!("{number} ")).collect();
    for setting in ["~reentrant parser", "reentrant parser"] {
        let text =
            format!("[ ~direct code\n{setting} ]\neof = -1\ngrammar -> item..., eof\n{rules}");
        let built = analyze(SourceFile::decode("many.syn", text.as_bytes()), &[]).build().unwrap();
        assert!(String::from_utf8_lossy(&built.parser.bytes).contains("ag_rule_groups"));
        let folder = compiled(&built, "-std=c99 -pedantic");
        fs::write(folder.path().join("input"), keywords.concat()).unwrap();
        let mut program = Command::new(folder.path().join("program"));
        program.stdin(File::open(folder.path().join("input")).unwrap());
        assert_eq!(String::from_utf8(program.output().unwrap().stdout).unwrap(), expected);
    }
}
