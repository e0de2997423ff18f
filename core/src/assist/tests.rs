//! In each text, `§` marks the cursor.

use proptest::prelude::*;

use super::*;
use crate::{Encoding, Fix, analyze};

fn source(text: &str) -> SourceFile {
    SourceFile::new("a.syn", text, Encoding::Utf8)
}

fn at(marked: &str) -> (Document, u32) {
    let document = Document::syntax_file(source(&marked.replace('§', "")), &[]);
    (document, marked.find('§').unwrap() as u32)
}

fn apply(text: &str, fix: &Fix) -> String {
    fix.applied_to(text).expect("edits in order")
}

fn renamed(marked: &str, name: &str) -> Result<String, RenameError> {
    let (document, offset) = at(marked);
    Ok(apply(document.source().text(), &document.rename(offset, name)?))
}

fn offered(marked: &str) -> Vec<String> {
    let (document, offset) = at(marked);
    document.completions(offset).items.into_iter().map(|item| item.label + &item.suffix).collect()
}

fn described(marked: &str) -> String {
    let (document, offset) = at(marked);
    let Description { name, kind, facts, .. } = document.describe(offset).unwrap();
    let facts = facts.iter().map(|fact| format!("; {}: {}", fact.label, fact.value));
    format!("{name}, {kind}{}", facts.collect::<String>())
}

#[test]
fn rename_reaches_settings_and_spares_c_comments_and_longer_names() {
    let text = "[\n grammar token = a  b\n lexeme {a b}\n eof token = \"a b\"\n parser name = a b\n]\n\
        (int) a /* 🙂 */ b\na §b -> a b c, \"a b\", [a b]:a = a b; // a b\n";
    let expected = "[\n grammar token = x y\n lexeme {x y}\n eof token = \"x y\"\n parser name = a b\n]\n\
        (int) x y\nx y -> a b c, \"a b\", [x y]:a = a b; // a b\n";
    assert_eq!(renamed(text, " x   y ").unwrap(), expected);
}

#[test]
fn rename_reaches_both_sides_of_an_error() {
    for broken in [
        "b -> @, ?, @:n, {@ | 'n'} = n + 1;\n",
        "b -> @ 'x', !{ n; }, @\n",
        "b -> (@\n",
        "b → ‘n’, @\n",
        "set = @ +\n",
        "[ lexeme {@ 'a', @} ]\n",
        "[\n lexme {@}\n]\n",
    ] {
        let text = format!("§n -> 'n'\n{}", broken.replace('@', "n"));
        assert_eq!(renamed(&text, "m").unwrap(), format!("m -> 'n'\n{}", broken.replace('@', "m")));
    }
}

#[test]
fn rename_refuses_a_name_that_is_invalid_or_taken() {
    let text = "a -> §b, c, d\nc -> 'c'\n";
    for name in ["", " ", "2b", "a-b", "é", "a/**/b"] {
        assert_eq!(renamed(text, name), Err(RenameError::Invalid), "{name}");
    }
    assert_eq!(renamed(text, "c"), Err(RenameError::Taken { line: 2 }));
    assert_eq!(renamed(text, "d"), Err(RenameError::Taken { line: 1 }));
    assert_eq!(renamed("a -> 'b§'", "c"), Err(RenameError::NoName));
}

#[test]
fn a_renamed_token_keeps_the_role_that_its_name_gave_it() {
    let text = "item -> 'a' | error, ';'\ngrammar -> item..., eof\neof = -1";
    let summary = analyze(source(text), &[]).summary();
    assert_eq!(summary.warnings, 0);
    for name in ["grammar", "eof", "error"] {
        let changed = renamed(&text.replacen(name, &format!("§{name}"), 1), "other").unwrap();
        assert!(changed.ends_with(&format!("\n\n[ {name} token = other ]\n")), "{changed}");
        assert_eq!(analyze(source(&changed), &[]).summary(), summary);
    }
    assert_eq!(renamed("§grammar $ -> 'a'", "goal").unwrap(), "goal $ -> 'a'");

    let document = Document::syntax_file(source("end = 0\n"), &[source("eof token = end")]);
    let fix = document.rename(0, "stop").unwrap();
    assert_eq!(apply("end = 0\n", &fix), "stop = 0\n\n[ eof token = stop ]\n");
}

#[test]
fn the_outline_has_each_declared_name_once() {
    let (document, _) = at(
        "§(int) z\na, b -> c,\nd -> a\nc = 'c'\nk = \"k\"\na -> z\n[ enum {e} ]\nbroken = 'a' +\n",
    );
    let outline: Vec<_> = (document.outline().iter())
        .map(|entry| format!("{} {}", entry.declares.unwrap().label(), entry.name))
        .collect();
    assert_eq!(
        outline.join(", "),
        "nonterminal a, nonterminal b, nonterminal d, character set c, keyword k, enum member e, definition broken"
    );
}

#[test]
fn completions_fit_the_place() {
    let names = "whole part -> part two\npart two -> pending\n\n";
    for (typed, expected) in [
        ("a -> whole p§", &["whole part"][..]),
        ("a -> 'x', {Par§", &["part two", "whole part"]),
        ("a -> 'x',\n  wh§", &["whole part"]),
        ("a -> ?, wh§", &["whole part"]),
        ("p§", &["pending"]),
        ("[ lexeme {pending,\n wh§} ]", &["whole part"]),
        ("[\n disregard wh§\n]", &["whole part"]),
        ("[\n grammar token = wh§\n]", &["whole part"]),
        ("[\n lexeme {a}\n pointer §\n]", &["pointer input", "pointer length", "pointer type = "]),
        ("[ ~pointer §", &["pointer input", "pointer length"]),
        ("[ ident§ ]", &["identifier {}"]),
        ("[ contextual k§ ]", &["contextual keywords {}"]),
        ("[ not followed by {pending: wh§} ]", &["whole part"]),
        ("[ stic§ ]", &["sticky {}"]),
        ("[ tab sp§ = 4 ]", &["tab spacing"]),
        ("[ backtrack = § ]", &["off", "on"]),
        ("[ parser name = wh§ ]", &[]),
        ("[ enum {wh§} ]", &[]),
        ("a -> b:wh§", &[]),
        ("a -> b = wh§", &[]),
        ("a -> ? = wh§", &[]),
        ("a -> \"wh§", &[]),
        ("(wh§", &[]),
        ("// wh§", &[]),
        ("{ wh§ }", &[]),
    ] {
        assert_eq!(offered(&format!("{names}{typed}")), expected, "{typed}");
    }
    let document = Document::configuration_file(source("event d"));
    assert_eq!(document.completions(7).items[0].label, "event driven");
}

#[test]
fn descriptions_come_from_what_the_reader_understood() {
    let text = "[\n disregard ' '\n Tab  Spacing = 4\n]\nletter = 'a-z' + 'A-Z' - 'A-Y'\n\
        (long) item $ -> letter | '0-9', missing | \"if\" | maybe, ';'\nmaybe -> | '+'\nbroken -> (\n";
    let on = |word: &str| described(&text.replacen(word, &format!("§{word}"), 1));
    assert_eq!(on("letter"), "letter, character set; C type: int; Members: 'Z' + 'a-z'");
    assert_eq!(
        on("item"),
        "item, nonterminal; C type: long; First set: '+' + '0-9' + ';' + 'Z' + 'a-z', \"if\"; Nullable: no"
    );
    assert_eq!(on("maybe"), "maybe, nonterminal; C type: void; First set: '+'; Nullable: yes");
    assert_eq!(on("missing"), "missing, not defined; C type: int");
    assert_eq!(on("Spacing"), "tab spacing, parameter; Default: 8");
    assert_eq!(on("disregard"), "disregard, statement");
}

#[test]
fn one_fix_mends_each_of_these() {
    for (text, mended) in [
        ("grammar → ‘a’,\u{a0}“b→” // ‘c’", "grammar -> 'a', \"b→\" // ‘c’"),
        ("grammar ->\u{a0}\"’\" /* … */, 'a'…", "grammar -> \"’\" /* … */, 'a'..."),
        ("grammar -> 'a’", "grammar -> 'a'"),
        ("grammar -> 'a–z', '–', \"a–z\"", "grammar -> 'a-z', '–', \"a–z\""),
        ("grammar \u{f0e0} ‘0−9’, ‘a’ – ‘b’", "grammar -> '0-9', 'a' - 'b'"),
        ("grammar -> suﬃx, ﬁle\nsuffix = 1", "grammar -> suffix, file\nsuffix = 1"),
        ("grammar -> ‘\\'’ | ε", "grammar -> '\\'' |"),
        ("grammar -> digti, '.', digti\ndigit = '0'", "grammar -> digit, '.', digit\ndigit = '0'"),
        ("grammar -> digti + 'a'\ndigit = '0'", "grammar -> digit + 'a'\ndigit = '0'"),
        ("[ pointer inptu ]\ngrammar -> 'a'", "[ pointer input ]\ngrammar -> 'a'"),
        ("[ stikcy {'a'} ]\ngrammar -> 'a'", "[ sticky {'a'} ]\ngrammar -> 'a'"),
    ] {
        let analysis = analyze(source(text), &[]);
        assert_eq!(apply(text, analysis.diagnostics()[0].fix.as_ref().unwrap()), mended);
        assert!(!analyze(source(mended), &[]).has_errors(), "{mended}");
    }
}

#[test]
fn every_line_of_a_pasted_grammar_has_its_fix() {
    let text = "grammar → b\nb → ‘b’\n  → c\nc\u{a0}= ‘c’\n";
    let analysis = analyze(source(text), &[]);
    let fixes = analysis.diagnostics().iter().rev().map(|found| found.fix.as_ref().unwrap());
    assert_eq!(fixes.len(), 4);
    let mended = fixes.fold(text.to_owned(), |text, fix| apply(&text, fix));
    assert_eq!(mended, "grammar -> b\nb -> 'b'\n  -> c\nc = 'c'\n");
}

const PIECES: &[&str] = &[
    "a",
    "b c",
    " ",
    "\n",
    "->",
    "=",
    ",",
    "|",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "'",
    "\"",
    ";",
    ":",
    "~",
    "/*",
    "*/",
    "//",
    "🙂",
    "‘",
    "’",
    "\\",
    "disregard ",
    "eof token",
    "enum",
    "'x'",
    "\na -> ",
];

proptest! {
    #[test]
    fn any_text_can_be_asked_about_anywhere(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..24)) {
        let text = pieces.concat();
        for document in [Document::syntax_file(source(&text), &[]), Document::configuration_file(source(&text))] {
            prop_assert!(document.mentions.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
            for offset in 0..=text.len() as u32 + 1 {
                let span = document.completions(offset).span;
                prop_assert!(text.get(span.start as usize..span.end as usize).is_some());
                prop_assert!(document.describe(offset).is_none_or(|found| found.span.touches(offset)));
                if let Ok(fix) = document.rename(offset, "z") {
                    prop_assert!(apply(&text, &fix).contains('z'));
                }
            }
        }
    }
}
