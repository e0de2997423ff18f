//! What newcomers type, and the grammar that the fixes make of it.

use fastrand::Rng;

use crate::{Code, Diagnostic, Encoding, Fix, Severity, SourceFile, analyze};

/// Follows most samples, so that their names are defined. No fix may touch it.
const NAMES: &str = "\n\neof = -1\na = 'a'\nb = 'b'\nc = 'c'\n";

/// Each draws one error, at the `§`, whose fix gives the second text.
const ERRORS: &[(&str, &str)] = &[
    // Regular expressions
    ("g $ -> §[^\"]", "g $ -> ~(eof + '\"')"),
    ("g $ -> '\"', §[^\"\\\\\\n]*, '\"'", r#"g $ -> '"', ~(eof + '"' + '\\' + '\n')?..., '"'"#),
    ("g $ -> §[a-z]*", "g $ -> 'a-z'?..."),
    ("g $ -> §[0-9]+, '.', [0-9]+", "g $ -> '0-9'..., '.', '0-9'..."),
    ("g $ -> [a-z], §[a-zA-Z0-9_]", "g $ -> 'a-z', 'a-z' + 'A-Z' + '0-9' + '_'"),
    ("g $ -> §[+-]?, a, [ \\t]+", r"g $ -> '+' + '-'?, a, ' ' + '\t'..."),
    ("g $ -> §[a-z] + [A-Z]", "g $ -> 'a-z' + 'A-Z'"),
    ("g $ -> §[*/], [/*]", "g $ -> '*' + '/', '/' + '*'"),
    ("g $ -> ~§[\\r\\n]", r"g $ -> ~('\r' + '\n')"),
    ("g $ -> §'a-zA-Z'", "g $ -> 'a-z' + 'A-Z'"),
    ("g $ -> §'[0-9]+'", "g $ -> '0-9'..."),
    ("g $ -> a, §., b", r"g $ -> a, ~(eof + '\n'), b"),
    ("g $ §: a . [b] [item] ;\nitem : c ;", "g $ -> a, ~eof, [b], [item]\nitem -> c"),
    ("g $ -> a§{2}, \\d{1,3}, b{1,}", "g $ -> {a, a}, {'0-9', ['0-9', ['0-9']]}, {b, b?...}"),
    (
        "g $ -> one-long-name, a-b\none§-long-name -> c",
        "g $ -> one_long_name, a-b\none_long_name -> c",
    ),
    ("g $ §: g * h | h ;\nh : ( g ) | a ;", "g $ -> g, '*', h | h\nh -> '(', g, ')' | a"),
    ("g $ -> §\\d+, \\n", r"g $ -> '0-9'..., '\n'"),
    ("g $ -> §/-?\\d+(\\.\\d+|e)?/", "g $ -> {'-'?, '0-9'..., {'.', '0-9'... | 'e'}?}"),
    ("g $ -> a§*, b+, c+", "g $ -> a?..., b..., c..."),
    ("g $ -> h§+\nh -> c, a+\nd = b+\ne = 'e'", "g $ -> h...\nh -> c, a...\nd = b...\ne = 'e'"),
    ("g $ -> a+ '.', b§+", "g $ -> a..., '.', b..."),
    ("g $ -> {a | b}§*, c", "g $ -> {a | b}?..., c"),
    (
        "g $ -> §(a | b)*, (c, a)+, ('x' | 'y')?, (b...)",
        "g $ -> [a | b]..., {c, a}..., ['x' | 'y'], {b...}",
    ),
    ("g $ -> ~§(a | b)", "g $ -> ~(a + b)"),
    ("g $ -> §^'a'", "g $ -> ~'a'"),
    ("g $ -> 'a'§...'z'", "g $ -> 'a'..'z'"),
    // Quotes
    ("g $ -> §'if', a, 'x-ray', '\"\"'", r#"g $ -> "if", a, "x-ray", "\"\"""#),
    ("g $ -> §'a, b", "g $ -> 'a', b"),
    ("g $ -> §\"if, b", "g $ -> \"if\", b"),
    ("g $ -> §'\\'", r"g $ -> '\\'"),
    ("g $ -> §'''", r"g $ -> '\''"),
    ("g $ -> §\"\\x41BC\"", r#"g $ -> "\101BC""#),
    ("g $ -> §09", "g $ -> 9"),
    // Arrows
    ("g $ §: h ;\nh : i | a ;\ni: b;", "g $ -> h\nh -> i | a\ni -> b"),
    ("g $\n  §: a b 'c'\n  | c\n    a\n  |\n  ;", "g $\n  -> a, b, 'c'\n  | c,\n    a\n  |"),
    ("g $ §:\n    a h\n  | b ;\nh : c | ;\ni = a", "g $\n    -> a, h\n  | b\nh -> c\n ->\ni = a"),
    ("g $ §::= a {',' a} [b]", "g $ -> a, [',', a]..., [b]"),
    ("g $ §:= h\nh => a\nh --> b\nh <- c", "g $ -> h\nh -> a\nh -> b\nh -> c"),
    ("g $ -> h\nh §= a | b", "g $ -> h\nh -> a | b"),
    ("g $ -> h\nh §= a, {b} .", "g $ -> h\nh -> a, [b]..."),
    ("g $ §→ h, 'a'\nh → 'b'", "g $ -> h, 'a'\nh -> 'b'"),
    ("g $ -> §<one-item>, 'a'\n<one-item> -> b", "g $ -> one_item, 'a'\none_item -> b"),
    ("g $ §'a', b", "g $ -> 'a', b"),
    ("g $\n  §a, b", "g $\n  -> a, b"),
    ("g $ §->\n  'a', b", "g $\n  -> 'a', b"),
    ("g $ -> a = f();\n  §'b'", "g $ -> a = f();\n  -> 'b'"),
    ("g $ -> a §-> b", "g $ -> a\n -> b"),
    // Commas and semicolons
    ("g $ -> a §'b' b c \"if\"[a]", "g $ -> a, 'b', b, c, \"if\", [a]"),
    ("g $ -> a\n  §b", "g $ -> a,\n  b"),
    ("g $ -> h§,\nh -> a, | b,", "g $ -> h\nh -> a | b"),
    ("g $ -> h §|\nh -> a", "g $ -> h\nh -> a"),
    (
        "g $ -> h§; h -> d = {};\nd = a;\n[ pointer type = char * ];",
        "g $ -> h\nh -> d = {}\nd = a\n[ pointer type = char * ]",
    ),
    ("g $ -> a = f()§\n -> b = f()", "g $ -> a = f();\n -> b = f();"),
    ("g $ -> a = f(); §f();", "g $ -> a = { f(); f(); }"),
    ("g $ -> a = §f(g(1);", "g $ -> a = f(g(1));"),
    ("g $ -> a:x§?, b:y... = f(x);", "g $ -> a?:x, b...:y = f(x);"),
    ("g $ -> a§.., b...?, c....", "g $ -> a..., b?..., c..."),
    // Comments
    (
        "§# one\ng $ ## two\n -> a -- three\n;; four\n -> b ; five",
        "// one\ng $ // two\n -> a // three\n// four\n -> b // five",
    ),
    ("§(* one *)\ng $ -> a", "/* one */\ng $ -> a"),
    (
        "[\n §# one\n ~case sensitive # two\n]\ng $ -> a",
        "[\n // one\n ~case sensitive // two\n]\ng $ -> a",
    ),
    ("g $ -> a §/* one", "g $ -> a /* one */"),
    ("§#include <a.h>\nint x;\n\ng $ -> a", "{\n#include <a.h>\nint x;\n}\n\ng $ -> a"),
    // Null rules
    ("g $ -> h, b\nh -> a | §ε\ni = a", "g $ -> h, b\nh -> a\n ->\ni = a"),
    ("g $ -> h, i\nh -> §%empty | a\ni -> b\n | ''", "g $ -> h, i\nh -> | a\ni -> b\n |"),
    // yacc and ANTLR
    (
        "§%token X\n%left '+' a\n%start g\n%%\ng -> a",
        "\n[ left {'+', a} ]\n[ grammar token = g ]\n\ng -> a",
    ),
    ("§%{\nint x;\n%}\ng $ -> a", "{\nint x;\n}\ng $ -> a"),
    ("g $ -> a §{ f(); }\n -> { f(); }", "g $ -> a = { f(); }\n -> = { f(); }"),
    ("g $ -> a, §{ f(); }, b", "g $ -> a, !{ f(); }, b"),
    (
        "(int) g $ §: g '+' a { $$ = $1 + $3; }\n | b c\n   { $$ = $2; } ;",
        "(int) g $ -> g:v1, '+', a:v3 = { return v1 + v3; }\n | b, c:v2\n   = { return v2; }",
    ),
    ("§grammar Sum;\ng $ -> a", "[ parser name = Sum ]\ng $ -> a"),
    ("g $ §: D+ ('.' D*)? ;\nfragment D : [01] ;", "g $ -> D..., ['.', D?...]\nD -> '0' + '1'"),
    // Brackets and sections
    ("g $ -> §{a | b\nh = a", "g $ -> {a | b}\nh = a"),
    ("g $ -> [a, b§}", "g $ -> [a, b]"),
    ("g $ -> a§)", "g $ -> a"),
    ("(int g $ §-> a", "(int) g $ -> a"),
    ("§[\n ~case sensitive\ng $ -> a", "[\n ~case sensitive\n]\ng $ -> a"),
    ("[ ~case sensitive ] §g $ -> a", "[ ~case sensitive ]\ng $ -> a"),
    ("[ ~case sensitive§, ~test range ]\ng $ -> a", "[ ~case sensitive\n  ~test range ]\ng $ -> a"),
    ("[ left {'a' §'b' 'c'} ]\ng $ -> a", "[ left {'a', 'b', 'c'} ]\ng $ -> a"),
    ("[ left §{a ]\ng $ -> a", "[ left {a} ]\ng $ -> a"),
    ("[ left §a, b ]\ng $ -> a", "[ left {a, b} ]\ng $ -> a"),
];

/// The same, but these have a meaning as they stand, and so draw a warning.
const WARNINGS: &[(&str, &str)] = &[
    (
        "g $ -> §[a-z], [0-9], [eE], [^x], [A-F_]",
        "g $ -> 'a-z', '0-9', 'e' + 'E', ~(eof + 'x'), 'A-F' + '_'",
    ),
    ("g $ -> §'a'-'z'", "g $ -> 'a'..'z'"),
    (
        "g $ -> §the key value eof\nthe key -> a\nvalue -> b",
        "g $ -> the key, value, eof\nthe key -> a\nvalue -> b",
    ),
    ("g $ -> (§a b)?, c", "g $ -> {a, b}?, c"),
    ("g $ -> §h+ b\nh -> a", "g $ -> h..., b\nh -> a"),
    ("g $ -> §h+\nh\n -> a", "g $ -> h...\nh\n -> a"),
    ("g $ -> h, eof\nh -> §h + a | 'b'", "g $ -> h, eof\nh -> h, '+', a | 'b'"),
    (
        r#"g $ -> §'\d', "\d", ~'\s', '\W'"#,
        r"g $ -> '0-9', '0-9', ~(' ' + '\t-\r'), ~(eof + 'a-z' + 'A-Z' + '0-9' + '_')",
    ),
    (r#"g $ -> §"\d+", '\e', "c:\dos", '\q'"#, r#"g $ -> '0-9'..., '\033', "c:\\dos", 'q'"#),
    ("g $ -> h, b\nh -> a | §epsilon", "g $ -> h, b\nh -> a |"),
    ("g $ -> D\n§fragment D -> a", "g $ -> D\nD -> a"),
    ("(int) g $ -> a, b:y = §$1 + $2;", "(int) g $ -> a:v1, b:y = v1 + y;"),
    (
        "(long) g $ -> a = { §$$ = $1; $$ *= 2; }",
        "(long) g $ -> a:v1 = { long result; result = v1; result *= 2; return result; }",
    ),
    ("g $ -> a, §EOF", "g $ -> a, eof"),
    ("§g -> a", "g $ -> a"),
    ("g $ -> h\n§h $ -> a, g?", "g $ -> h\nh -> a, g?"),
    ("g $ -> h:§x = f(x);\nh -> a", "g $ -> h:x = f(x);\n(int) h -> a"),
    ("g $ -> a:x, b:§x = f(x);", "g $ -> a:x, b:x2 = f(x);"),
    ("(int) g $ -> a\n(§long) g -> b", "(int) g $ -> a\n(int) g -> b"),
    ("g $ -> a | §\"\"", "g $ -> a | {}"),
    ("[ event driven\n §pointer input ]\ng $ -> a", "[ event driven\n ]\ng $ -> a"),
];

/// Whole files, whose fixes add to their ends.
const FILES: &[(&str, &str)] = &[
    ("g $ -> 'a', §eof\n", "g $ -> 'a', eof\n\neof = -1\n"),
    ("g $ -> 'a', §EOF\n", "g $ -> 'a', eof\n\neof = -1\n"),
    ("[ pointer input ]\ng $ -> 'a', §eof\n", "[ pointer input ]\ng $ -> 'a', eof\n\neof = 0\n"),
    ("[ pointer input ]\n§eof = -1\ng $ -> eof\n", "[ pointer input ]\neof = 0\ng $ -> eof\n"),
    ("g $ -> §'é'\n", "g $ -> 'é'\n\n[ utf8 input ]\n"),
    ("g $ -> §[^a-z]*, 'a', .\n", "g $ -> ~'a-z'?..., 'a', ~'\\n'\n"),
    (
        "g $ §: ID ID ';' ;\nID : [a-z]+ ;\nWS : [ \\n]+ -> skip ;\n",
        "g $ -> ID, ID, ';'\nID -> 'a-z'...\nWS -> ' ' + '\\n'\n\n[\n  lexeme {ID}\n  distinguish lexemes\n]\n\n[ disregard WS ]\n",
    ),
];

/// These look like habits, but mean what they say.
const MEANT: &[&str] = &[
    "g $ -> [a-b], [^Z], [c], [']'], [\"]*\"]",
    "g $ -> d\nd = a+ b +\n  c",
    "g $ -> a +\nb = f();",
    "g $ -> a,\n  b-c",
    "g $ -> a b\na b -> a, b",
    "g $ -> 'a-z' - 'a' - 'c', 100 --1",
    "g $ -> {a = f(); | b}, (a + b)..., '\\?'",
    "g $ -> h\n  h\n    -> a\n  (int) x,\n  y\n  d = a\n  { int x; }\n  [ ~case sensitive ]\n  x = 1\n  y = 2",
    "g $ -> a = f(\"$1\", a$1);",
];

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]).diagnostics().to_vec()
}

fn applied(text: &str, fix: &Fix) -> String {
    fix.applied_to(text).unwrap_or_else(|| panic!("edits out of order in {text}: {fix:?}"))
}

/// What is wrong with how `marked` is mended, if anything.
fn fault(marked: &str, mended: &str, ending: &str, severity: Option<Severity>) -> Option<String> {
    let text = marked.replace('§', "") + ending;
    let found = diagnostics(&text);
    let [only @ Diagnostic { fix: Some(fix), .. }] = &found[..] else {
        return Some(format!("{marked}\n  draws {found:?}"));
    };
    let result = applied(&text, fix);
    let left = diagnostics(&result);
    let is_right = marked.find('§') == Some(only.span.start as usize)
        && severity.is_none_or(|severity| only.severity == severity)
        && result == format!("{mended}{ending}")
        && left.is_empty();
    (!is_right)
        .then(|| format!("{marked}\n  draws {only:?}\n  becomes {result:?}\n  with {left:?}"))
}

#[test]
fn each_habit_draws_one_message_whose_fix_gives_the_grammar_that_was_meant() {
    let mut faults = Vec::new();
    for (samples, ending, severity) in [
        (ERRORS, NAMES, Some(Severity::Error)),
        (WARNINGS, NAMES, Some(Severity::Warning)),
        (FILES, "", None),
    ] {
        faults.extend(
            samples.iter().filter_map(|(marked, mended)| fault(marked, mended, ending, severity)),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn what_only_looks_like_a_habit_draws_nothing() {
    for text in MEANT {
        assert_eq!(diagnostics(&format!("{text}{NAMES}")), [], "{text}");
    }
}

#[test]
fn different_habits_have_their_own_messages_and_can_be_mended_in_any_order() {
    let text = "# pairs\ng $ -> pair*;\npair -> 'key' [0-9]+ (a | b);".to_owned() + NAMES;
    let found = diagnostics(&text);
    assert_eq!(found.len(), 7);
    assert_eq!(found[2].related.len(), 1, "{:?}", found[2]);
    assert!(found[2].message.ends_with("(2 places, on lines 2, 3)"), "{:?}", found[2]);
    for first in found {
        let mut text = applied(&text, &first.fix.unwrap());
        for left in (1..7).rev() {
            let found = diagnostics(&text);
            assert_eq!(found.len(), left, "{text}");
            text = applied(&text, found[left - 1].fix.as_ref().unwrap());
        }
        assert_eq!(
            text,
            "// pairs\ng $ -> pair?...\npair -> \"key\", '0-9'..., {a | b}".to_owned() + NAMES
        );
    }
}

#[test]
fn a_misreading_hides_only_the_warnings_that_follow_from_it() {
    let text = "g $ -> key value, stranger\nkey -> part\npart -> a\nvalue -> b\nspare -> c";
    let found = diagnostics(&format!("{text}{NAMES}"));
    let places: Vec<_> = found.iter().map(|it| (it.line, it.code)).collect();
    assert_eq!(
        places,
        [(1, Code::UndefinedToken), (1, Code::UndefinedToken), (5, Code::UnusedToken)]
    );
}

#[test]
fn a_whole_file_in_another_notation_is_offered_its_conversion() {
    use Severity::{Error, Warning};
    for (text, severity, ending, rule) in [
        ("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n", Error, ".bnf", "T, '*', F"),
        ("E → T E'\nE' → + T E' | ε\nT → id\n", Error, ".bnf", "'+', T"),
        ("S -> ( L ) | a\nL -> L , S | S\n", Warning, ".bnf", "L, ',', S"),
        ("<n> ::= <d> | <n> <d>\n<d> ::= 0 | \"1\"\n", Error, ".bnf", "n, d"),
        ("E -> E + T | T\nT -> id\n", Warning, ".bnf", "E, '+', T"),
        ("S -> aSb | c\n", Warning, ".bnf", "'a', S, 'b'"),
        ("%token N\n%%\nsum : sum '+' N | N ;\n", Error, ".y", "sum, '+', N"),
    ] {
        let found = diagnostics(text);
        let [only] = &found[..] else { panic!("{text}: {found:#?}") };
        assert!(only.severity == severity && only.message.contains(ending), "{text}: {only:?}");
        let converted = applied(text, only.fix.as_ref().unwrap());
        assert!(converted.contains(rule), "{converted}");
        assert_eq!(diagnostics(&converted), [], "{converted}");
    }
    for text in ["list -> item*\nitem -> [a-z]+", "pair -> key 'x'\nkey -> 'a'", "s -> s, A | B"] {
        assert!(
            diagnostics(text).iter().all(|found| !found.message.contains("textbook")),
            "{text}"
        );
    }
}

#[test]
fn fixes_count_the_text_and_not_the_bytes_that_it_was_saved_in() {
    let typed = "// é\r\ng $ : 'if' [0-9]+ ;\r\n";
    let utf16 = "\u{feff}".encode_utf16().chain(typed.encode_utf16()).flat_map(u16::to_le_bytes);
    for bytes in [format!("\u{feff}{typed}").into_bytes(), utf16.collect()] {
        let analysis = analyze(SourceFile::decode("a.syn", &bytes), &[]);
        let fix = analysis.diagnostics()[0].fix.as_ref().unwrap();
        assert_eq!(applied(analysis.source().text(), fix), "// é\ng $ -> \"if\", '0-9'...\n");
    }
}

/// An editor sends every half-typed state of a file.
#[test]
fn the_fixes_of_spliced_samples_can_be_applied() {
    let samples: Vec<_> =
        ERRORS.iter().chain(WARNINGS).map(|(marked, _)| marked.replace('§', "")).collect();
    let mut random = Rng::with_seed(1);
    let mut fixes = 0;
    for _ in 0..2_000 {
        let [one, other] = [(); 2].map(|()| &samples[random.usize(..samples.len())]);
        let [end, start] =
            [one, other].map(|text| text.floor_char_boundary(random.usize(..text.len() + 1)));
        let text = format!("{}{}", &one[..end], &other[start..]);
        for found in diagnostics(&text).iter().filter(|found| found.code != Code::NoProductions) {
            fixes += found.fix.iter().inspect(|fix| assert_ne!(applied(&text, fix), text)).count();
        }
    }
    assert!(fixes > 2_000, "{fixes}");
}
