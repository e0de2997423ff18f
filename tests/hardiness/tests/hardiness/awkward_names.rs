//! Names and keywords that mean something to C still give a parser that compiles and works.

use std::fs::{self, File};
use std::process::Command;

use arsmagna_core::{SourceFile, analyze};

use crate::support::compiled;

/// Strict C99 has trigraphs.
const STRICT: &str = "-std=c99 -pedantic";

#[test]
fn any_file_name_gives_a_parser_that_compiles() {
    let names = [
        "my-grammar",
        "2024 lab",
        "int",
        "größe",
        "100%s",
        "it's",
        "a??=b",
        "a.b",
        "-",
        "FILE",
        "EOF",
        "NULL",
        "PCB",
        "size_t",
        "fopen",
        "memcpy",
        "ag_parse",
        "CONTEXT",
        "_Bool",
        "isspace",
        "GET_INPUT",
        "a \"b\"",
        "two\nlines",
    ];
    for name in names {
        let text =
            b"[ line numbers\n error trace\n rule coverage ]\ngrammar -> 'a' = puts(\"\");\n";
        let analysis = analyze(SourceFile::decode(&format!("{name}.SYN"), text), &[]);
        compiled(&analysis.build().unwrap(), &format!("{STRICT} -fsyntax-only"));
    }
}

#[test]
fn a_windows_1252_file_with_an_accent_in_its_name_finds_its_header() {
    let analysis = analyze(SourceFile::decode("größe €.syn", b"grammar -> '\xe9'\n"), &[]);
    compiled(&analysis.build().unwrap(), &format!("{STRICT} -fsyntax-only"));
}

#[test]
fn awkward_keywords_are_matched_and_named_in_messages() {
    let keywords = ["*/", "/*", "??/", "%s%n", "\"", "\\", "'", "??)"];
    let quoted = keywords.map(|keyword| format!("\"{}\"", keyword.escape_default()));
    for back_end in ["direct code", "~direct code"] {
        let text = format!(
            "[ {back_end}\n token names ]\ngrammar -> a b, a_b, {}\na b -> 'x'\na_b -> 'y'\n",
            quoted.join(", ")
        );
        let analysis = analyze(SourceFile::decode("awkward.syn", text.as_bytes()), &[]);
        let folder = compiled(&analysis.build().unwrap(), STRICT);
        let complaint = |input: String| {
            fs::write(folder.path().join("input"), input).unwrap();
            let mut program = Command::new(folder.path().join("program"));
            program.stdin(File::open(folder.path().join("input")).unwrap());
            String::from_utf8(program.output().unwrap().stderr).unwrap()
        };
        assert_eq!(complaint(format!("xy{}", keywords.concat())), "");
        for (count, missing) in quoted.iter().enumerate() {
            let said = complaint(format!("xy{}!", keywords[..count].concat()));
            assert!(said.starts_with(&format!("Missing {missing}, line 1")), "{missing}: {said}");
        }
    }
}
