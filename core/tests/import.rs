//! Converting yacc files and textbook notation, and the classes of the textbook's grammars.

use std::sync::Arc;

use arsmagna_core::tables::{Table, TableKind, TableQuery};
use arsmagna_core::trace::{Motion, Status, TestInput, Trace};
use arsmagna_core::{Analysis, AnalysisOptions, Code, Encoding, Method, Notation, SourceFile};
use arsmagna_core::{analyze_with, convert};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

fn analysis(name: &str, text: &str, method: Option<Method>) -> Arc<Analysis> {
    let mut options = AnalysisOptions::default();
    (options.method, options.notation) = (method, Notation::of_file(name));
    Arc::new(analyze_with(SourceFile::new(name, text, Encoding::Utf8), &[], options))
}

/// What follows the configuration section, with each production on one line.
fn rules(name: &str, text: &str) -> Vec<String> {
    let file = SourceFile::new(name, text, Encoding::Utf8);
    let converted = convert(&file, Notation::of_file(name).unwrap()).syntax_file.unwrap();
    let productions = converted.text().split("\n\n").skip(3);
    productions.map(|production| production.trim().replace('\n', "")).collect()
}

fn classes(text: &str) -> Vec<Vec<String>> {
    let query = TableQuery::new(TableKind::GrammarClasses.into());
    let table = Table::open(&analysis("g.bnf", text, None), &query).unwrap();
    (0..table.row_count()).map(|row| table.texts(row)).collect()
}

fn counts(classes: &[Vec<String>]) -> Vec<String> {
    classes.iter().map(|row| row[..5].join(" ")).collect()
}

#[test]
fn the_expression_grammar_has_twelve_states_and_is_slr() {
    assert_eq!(
        counts(&classes(EXPRESSIONS)),
        ["LR(0) no 12 2 0", "SLR(1) yes 12 0 0", "LALR(1) yes 12 0 0", "LR(1) yes 22 0 0"]
    );
    for added in ["", "E' -> E\n", "S′ → E $\n"] {
        let analysis = analysis("g.bnf", &format!("{added}{EXPRESSIONS}"), None);
        assert_eq!((analysis.summary().states, analysis.diagnostics()), (12, &[][..]));
    }
}

#[test]
fn assignments_are_lalr_but_not_slr() {
    let classes = classes("S -> L = R | R\nL -> * R | id\nR -> L");
    assert_eq!(
        counts(&classes),
        ["LR(0) no 10 1 0", "SLR(1) no 10 1 0", "LALR(1) yes 10 0 0", "LR(1) yes 14 0 0"]
    );
    assert!(classes[1][6].ends_with("follow `R` anywhere, but here `'='` cannot."), "{classes:?}");
}

#[test]
fn merging_is_blamed_only_where_lr1_has_no_conflict() {
    let merged = classes("S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c");
    assert_eq!(counts(&merged)[2..], ["LALR(1) no 13 0 2", "LR(1) yes 14 0 0"]);
    assert!(merged[2][6].contains("only from merging"), "{merged:?}");
    let ambiguous = classes("E -> E + E | id");
    assert!(ambiguous[2][6].ends_with("LR(1) has the same conflict."), "{ambiguous:?}");
}

#[test]
fn lr1_tables_past_the_limit_are_an_error() {
    // What may follow an `x` is any subset of the `t`s, and each subset has states of its own.
    let mut text = "n20 -> x".to_owned();
    for level in (0..20).rev() {
        let next = level + 1;
        text =
            format!("n{level} -> a n{next} | b n{next} o{level}\no{level} -> | t{level}\n{text}");
    }
    assert!(!analysis("g.bnf", &text, None).has_errors());
    let canonical = analysis("g.bnf", &text, Some(Method::Lr1));
    assert!(canonical.diagnostics().iter().any(|found| found.code == Code::Limit));
}

#[test]
fn textbooks_write_rules_in_many_ways() {
    for (text, expected) in [
        (
            "E → TE'\nE′ → +TE' | ε\nT → id",
            &["E $ -> T, E prime", "E prime -> '+', T, E prime ->", "T -> \"id\""][..],
        ),
        (
            "<a list> ::= <a list> \"|\" <if-part>\n  | ''\n<if-part> ::= if",
            &["a list $ -> a list, '|', if_part ->", "if_part -> \"if\""],
        ),
        ("# note\nS -> aSb | λ // more", &["S $ -> 'a', S, 'b' ->"]),
        (
            "C -> x <= x | x < x > x\n  -> C-C \\\n   ∧",
            &["C $ -> 'x', \"<=\", 'x' -> 'x', '<', 'x', '>', 'x' -> C, '-', C, '\\\\', \"∧\""],
        ),
        ("S\u{a0}→ “if” S ‘|’ | “ x ”", &["S $ -> \"if\", S, '|' -> \"“\", 'x', \"”\""]),
        ("eof -> error $ x $", &["eof $ -> \"error\", '$', 'x', eof_2"]),
    ] {
        assert_eq!(rules("g.bnf", text), expected);
        assert!(!analysis("g.bnf", text, None).has_errors(), "{text}");
    }
}

#[test]
fn a_yacc_file_keeps_its_rules_and_says_what_is_lost() {
    let text = "%{ char *s = \"%}\"; %}\n%union { int i; }\n%token <i> NUM 300 \"number\"\n\
        %left '-' \"<=\"\n%precedence NEG\n%start e\n%%\n\
        loop : loop ';'\ne[out] : \"number\" | e \"<=\" e { a('}'); }\n\
        | '-' { b(); } e %prec NEG { /* } */ } | %empty ; | loop\n%%\nint x = ';";
    assert_eq!(
        rules("g.y", text),
        [
            "grammar $ -> e, eof",
            "// loop// -> loop, ';'",
            "e -> NUM -> e, LESS_EQUAL, e -> '-', !{}, e %prec NEG ->// -> loop"
        ]
    );
    let analysis = analysis("g.y", text, None);
    let lost = analysis.diagnostics().iter().filter(|found| found.code == Code::NotCarriedOver);
    assert_eq!(
        lost.map(|found| (found.line, &found.message[18..])).collect::<Vec<_>>(),
        [
            (1, "the C of 3 actions, and the C before and after the rules"),
            (2, "`%union`"),
            (8, "rules that no input can complete, which Bison leaves out too")
        ]
    );
}

#[test]
fn diagnostics_point_into_the_original() {
    let analysis = analysis("g.y", "%%\n\ne : 'x'\n  |  e '+' e ;\nspare : 'y' ;", None);
    let places =
        analysis.diagnostics().iter().map(|at| (at.code, analysis.source().slice(at.span)));
    assert_eq!(
        places.collect::<Vec<_>>(),
        [(Code::ShiftReduce, "e '+' e"), (Code::UnusedToken, "spare")]
    );
}

#[test]
fn bad_input_gets_an_error_at_its_line() {
    let deep = format!("%%\na : {}", "{".repeat(200_000));
    for (name, text, line, message) in [
        ("g.y", "a : b ;", 1, "there is no `%%`"),
        ("g.y", "%%\n", 1, "there are no rules"),
        ("g.y", "%%\na :\n b ;", 3, "`b` has no rules"),
        ("g.y", "%token a\n%%\na : ;", 3, "cannot have rules"),
        ("g.y", "%%\na : a ;", 2, "no input can complete"),
        ("g.y", "%start b\n%%\na : ;", 1, "has no rules"),
        ("g.y", "%%\na : 'xy' ;", 2, "one character"),
        ("g.y", "%%\na : ‘x’ ;", 2, "is a curly quote"),
        ("g.y", "%%\na : %prec ;", 2, "needs a symbol"),
        ("g.y", "%token A 65\n%%\na : 'A' ;", 3, "already has the code 65"),
        ("g.y", &deep, 2, "never closed"),
        ("g.bnf", "", 1, "there are no rules"),
        ("g.bnf", "A -> b\nB c", 2, "no arrow"),
        ("g.bnf", "A -> b\nA b -> c", 2, "exactly one symbol"),
        ("g.bnf", "A -> b B -> c", 1, "one arrow"),
        ("g.bnf", "A -> \"b", 1, "never closed"),
        ("g.bnf", "A -> \0", 1, "binary"),
    ] {
        let analysis = analysis(name, text, None);
        let [found] = analysis.diagnostics() else { panic!("{:?}", analysis.diagnostics()) };
        assert!(analysis.has_errors() && found.message.contains(message), "{found:?}");
        assert_eq!(found.line, line, "{found:?}");
    }
}

fn jumble(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('~').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..10).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1965), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn whatever_converts_is_a_sound_syntax_file(
        textbook in jumble("A~b~'~′~ ~ ~\n~\n ~\nB ->~|~→~<~>~<é>~\"~\\~ε~é~$~-~/*~//~1~error~\u{1}"),
        yacc in jumble(" a~ T~.~ ~\n~\nb:~|~;~{}~{~'~'\\''~\"é\"~\"\"~<t>~%prec ~%%~%left ~ 0~ error~[x]~/*~é"),
    ) {
        for (name, text) in [("g.bnf", format!("A ->{textbook}")), ("g.y", format!("%token T\n%%\na:{yacc}"))] {
            let file = SourceFile::new(name, &text, Encoding::Utf8);
            let converts = convert(&file, Notation::of_file(name).unwrap()).syntax_file.is_some();
            let analysis = analysis(name, &text, None);
            prop_assert_eq!(converts, !analysis.has_errors(), "{:?}", analysis.diagnostics());
        }
    }
}

#[test]
fn a_textbook_grammar_is_traced_as_a_student_types_it_under_every_method() {
    for &method in Method::ALL {
        let analysis = analysis("g.bnf", EXPRESSIONS, Some(method));
        for (input, is_sentence) in [
            ("id + id * id", true),
            (" (id+id) * id\n", true),
            ("id id", false),
            ("id )", false),
            ("id ?", false),
            ("i d", false),
        ] {
            let mut trace = Trace::of_file(&analysis, TestInput::Text(input)).unwrap();
            trace.go(&Motion::ParseFile).unwrap();
            let last = trace.steps().last().unwrap().sentence;
            assert_eq!(
                trace.moment().status == Status::Complete,
                is_sentence,
                "{method} {input}: {last}"
            );
        }
    }
}
