use super::ast::*;
use super::*;
use crate::diagnostics::Diagnostic;
use crate::source::Encoding;

fn source(text: &str) -> SourceFile {
    SourceFile::new("test.syn", text, Encoding::Utf8)
}

fn read_file(file: &SourceFile) -> (Vec<String>, Vec<Diagnostic>) {
    let mut report = Report::new(file);
    let tree = read(file, false, &mut report);
    (tree.statements.iter().map(statement).collect(), report.finish())
}

fn join<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

/// A statement on one line, with characters as numbers and all grouping spelled out.
fn statement(statement: &Statement) -> String {
    let names = |names: &[Name]| join(names, ", ", |name| name.text.clone());
    match statement {
        Statement::Production(production) => format!(
            "{}{}{} -> {}",
            production
                .c_type
                .as_ref()
                .map_or(String::new(), |c_type| format!("({}) ", c_type.text)),
            names(&production.left),
            if production.is_goal { " $" } else { "" },
            join(&production.rules, " | ", rule),
        ),
        Statement::Definition(definition) => {
            format!("{} = {}", definition.name.text, term(&definition.value))
        }
        Statement::TypeDeclaration { c_type, names: declared, is_goal } => format!(
            "({}) {}{}",
            c_type.as_ref().map_or("", |c_type| &c_type.text),
            names(declared),
            if *is_goal { " $" } else { "" }
        ),
        Statement::Configuration(items) => format!("[{}]", join(items, "; ", item)),
        Statement::EmbeddedC(code) => format!("{{{}}}", code.text),
    }
}

fn item(item: &ConfigItem) -> String {
    match item {
        ConfigItem::Setting(Setting { name, value, .. }) => match value {
            SettingValue::Words(words) => format!("{}={}", name.text, words.text),
            other => format!("{}={other:?}", name.text),
        },
        ConfigItem::Attribute { kind, members } => {
            format!("{kind:?} {}", join(members, ", ", term))
        }
        ConfigItem::RenameMacro { old, new } => format!("{}>{}", old.text, new.text),
        ConfigItem::Enum(members) => {
            join(members, ", ", |(name, code)| format!("{} {code:?}", name.text))
        }
        ConfigItem::ExtendPcb(code) => format!("pcb{}", code.text),
        ConfigItem::ExtendHeader(code) => format!("header{}", code.text),
        ConfigItem::Destructor(pairs) => {
            join(pairs, " & ", |(of, by)| format!("{}>{}", of.text, by.text))
        }
        ConfigItem::Wrapper(types) => join(types, " & ", |c_type| c_type.text.clone()),
    }
}

fn rule(rule: &Rule) -> String {
    let elements = join(&rule.elements, ", ", |element| match &element.parameter {
        Some(parameter) => format!("{}:{}", term(&element.term), parameter.text),
        None => term(&element.term),
    });
    elements
        + &rule.procedure.as_ref().map_or(String::new(), |code| format!(" ={}", procedure(code)))
}

fn procedure(procedure: &Procedure) -> String {
    match procedure {
        Procedure::Expression(code) => format!("{};", code.text),
        Procedure::Block(code) => format!("{{{}}}", code.text),
    }
}

fn term(shown: &Term) -> String {
    match &shown.kind {
        TermKind::Name(name) => name.clone(),
        TermKind::Character(code) => code.to_string(),
        TermKind::Range(low, high) => format!("{low}..{high}"),
        TermKind::Complement(inner) => format!("~{}", term(inner)),
        TermKind::SetChain(first, others) => {
            let others =
                join(others, "", |(operator, operand)| format!(" {operator:?} {}", term(operand)));
            format!("({}{others})", term(first))
        }
        TermKind::Keyword(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        TermKind::Repeat { item, optional, many } => {
            format!(
                "<{}>{}{}",
                term(item),
                if *optional { "?" } else { "" },
                if *many { "..." } else { "" }
            )
        }
        TermKind::Choice { rules, optional: true, repetition } => {
            format!("[{}]{repetition:?}", join(rules, " | ", rule))
        }
        TermKind::Choice { rules, repetition, .. } => {
            format!("{{{}}}{repetition:?}", join(rules, " | ", rule))
        }
        TermKind::Action(code) => format!("!{}", procedure(code)),
    }
}

const WELL_FORMED: &[(&str, &[&str])] = &[
    ("a  long /* c */\tname 8 $ -> b", &["a long name 8 $ -> b"]),
    ("a\n -> b |\n c\n // note\n | d\n\n ->\n -> e,\n f", &["a -> b | c | d |  | e, f"]),
    ("a\n// -> b\n\nc, d\ne $\n(int) f $", &["() a", "() c, d", "() e $", "(int) f $"]),
    ("a ->\nb -> c |", &["a -> ", "b -> c | "]),
    ("(const  char *) a, b\n -> c : x =f(x), ';';", &["(const char *) a, b -> c:x =f(x), ';';"]),
    ("(map<int, int (*)()>) a, b\nc -> d", &["(map<int, int (*)()>) a, b", "c -> d"]),
    ("a -> b =\n { '}'; /* } */\n\n \"}\"; }", &["a -> b ={ '}'; /* } */\n\n \"}\"; }"]),
    ("a -> b = f(1,\n 2) +\n 3; | c\n = 4;", &["a -> b =f(1,\n 2) +\n 3; | c =4;"]),
    ("a -> b, !f();:x, !{g();}, c", &["a -> b, !f();:x, !{g();}, c"]),
    (
        "s = -1 + 0x10 + 010 + ^Z + '\\n' -1",
        &["s = (-1 Union 16 Union 8 Union 26 Union 10 Difference 1)"],
    ),
    (
        "s = 'z-a' + 9..'\\0' +\n '\\x2d' + '+--'",
        &["s = (97..122 Union 0..9 Union 45 Union 43..45)"],
    ),
    (
        "s = ~a & b + c & (d - e)",
        &["s = ((~a Intersection b) Union (c Intersection (d Difference e)))"],
    ),
    ("a -> b + c?..., 1..., 1..2?", &["a -> <(b Union c)>?..., <1>..., <1..2>?"]),
    (
        "a -> {b, [c]... =1; |\n d\n}/..., {e}?",
        &["a -> {b, [c]Many =1; | d}Alternating, <{e}Once>?"],
    ),
    ("k = \"a\\tb\\\"\\101é\"", &["k = \"a\\tb\\\"A\\xc3\\xa9\""]),
    ("{\n#error can't\nR\"x(})x\" 1'0 }", &["{\n#error can't\nR\"x(})x\" 1'0 }"]),
    ("a -> b\n [ Hidden {a} ]\n -> c", &["a -> b | c", "[Hidden a]"]),
    (
        "[\n~x y\nz\n\nn = 3\nt = char *[2] ]",
        &["[x y=Switch(false); z=Switch(true); n=Integer(3); t=char *[2]]"],
    ),
    (r#"[enum constant name = "a\n\\b"]"#, &[r#"[enum constant name=String("a\\n\\b")]"#]),
    ("[left\n{'+',\n\n \"or\",}\ndisregard a b]", &["[Left 43, \"or\"; Disregard a b]"]),
    ("[disregard {a, b}\ndisregard {a | b}]", &["[Disregard a, b; Disregard {a | b}Once]"]),
    ("[enum {a = 'a', b c}\nrename macro A B]", &["[a Some(97), b c None; A>B]"]),
    ("[wrapper {A<b, c>, D}\nextend pcb { int x[2]; }]", &["[A<b, c> & D; pcb int x[2]; ]"]),
    (
        "[nest comments]\n/* /* */ */\n{/* /* } */ */}",
        &["[nest comments=Switch(true)]", "{/* (* } *) */}"],
    ),
];

/// Each has one mistake: its text, where it is reported, and part of the message.
const MISTAKES: &[(&str, (u32, u32), &str)] = &[
    ("a -> 'x' 'y',\n  b = f();", (1, 10), "separated by commas"),
    ("a -> b,", (1, 7), "does not end with a comma"),
    ("a -> b = 1\n -> c", (1, 11), "expected `;`"),
    ("a -> b = f(1;", (1, 10), "does not close"),
    ("a -> b = {};", (1, 12), "remove it"),
    ("a -> b*", (1, 7), "`x?...`"),
    ("a -> b+, c", (1, 7), "`x...`"),
    ("a -> (b | c)", (1, 6), "braces group rules"),
    ("a -> {b | c\n -> d", (1, 6), "add `}`"),
    ("a -> b c:1 = {\n x = 1;\n\n y = 2;\n}", (1, 10), "a C name"),
    ("a -> 'if'", (1, 6), "write `\"if\"`"),
    ("a -> \"if", (1, 6), "add the closing"),
    ("a -> '\\'", (1, 6), "a backslash"),
    ("a -> \"\\x100\"", (1, 6), "more than a byte"),
    ("a -> 09", (1, 6), "not a number"),
    ("a -> 99999999999", (1, 6), "32-bit"),
    ("a -> ‘x’", (1, 6), "curly quote (U+2018)"),
    ("a\u{a0}-> b", (1, 2), "no-break space"),
    ("a → b", (1, 3), "type `->`"),
    ("a -> 'é'", (1, 6), "several bytes"),
    ("a : b\n | c\n -> d", (1, 3), "`name -> rule`"),
    ("(int a -> b\n -> c", (1, 8), "`)` after the type"),
    ("-> b\n-> c", (1, 1), "no left side"),
    ("a = 'x';", (1, 8), "no semicolon"),
    ("#include <a.h>\nint x = 1;\n\nint f()\n {\n return 1;\n }", (1, 1), "C goes between"),
    ("[\n pointer input", (1, 1), "add `]`"),
    ("[\n lexme {a,\n b}\n]", (2, 2), "did you mean `lexeme`?"),
    ("[\n lexeme {a\n left {b}\n]", (2, 9), "add `}`"),
    ("[\n left {'a' 'b',\n 'c'\n }\n]", (2, 12), "`,` or `}`"),
    ("[ sticky a ]", (1, 10), "`sticky { ... }`"),
];

#[test]
fn well_formed_text_gives_its_tree() {
    for (text, expected) in WELL_FORMED {
        let (statements, diagnostics) = read_file(&source(text));
        assert_eq!(diagnostics, [], "{text}");
        assert_eq!(statements, *expected, "{text}");
    }
}

#[test]
fn one_mistake_gives_one_message_and_reading_goes_on() {
    for &(text, place, advice) in MISTAKES {
        let (statements, diagnostics) = read_file(&source(&format!("{text}\n\nnext -> fine\n")));
        let [only] = &diagnostics[..] else { panic!("{text}: {diagnostics:#?}") };
        assert!(only.message.contains(advice), "{text}: {}", only.message);
        assert_eq!((only.line, only.column), place, "{text}");
        assert_eq!(statements.last().unwrap(), "next -> fine", "{text}");
    }
}

#[test]
fn each_broken_rule_is_reported_and_the_others_are_kept() {
    let (statements, diagnostics) =
        read_file(&source("a\n -> b;\n -> c\n -> 09\n -> e\nf = \n\ng -> ,"));
    assert_eq!(diagnostics.iter().map(|found| found.line).collect::<Vec<_>>(), [2, 4, 6, 8]);
    assert_eq!(statements[0], "a -> b | c | e");
}

#[test]
fn trouble_with_the_whole_file_gives_one_message() {
    for (text, expected) in [
        ("a -> {b, /* c\n\nd -> e".to_owned(), "comment is never closed"),
        ("[ left {a /* c".to_owned(), "comment is never closed"),
        ("{ /* c }".to_owned(), "comment is never closed"),
        ("a -> b = { if (x) { y; }\nc -> d".to_owned(), "block of C is never closed"),
        ("%token A\n%%\na : A ;\nb : ;\n%%".to_owned(), "yacc"),
        ("\x7fELF\x02\0\0\n;;\n;;".to_owned(), "binary"),
        (" ".repeat(17 << 20), "16 MiB"),
        (format!("a -> {}", "{".repeat(100_000)), "nested more than"),
        (format!("a -> {}", "(".repeat(100_000)), "nested more than"),
        (format!("a -> {}", "~".repeat(100_000)), "nested more than"),
    ] {
        let (_, diagnostics) = read_file(&source(&text));
        assert!(
            matches!(&diagnostics[..], [only] if only.message.contains(expected)),
            "{diagnostics:#?}"
        );
    }
}

#[test]
fn reading_stops_after_a_hundred_errors() {
    let (_, diagnostics) = read_file(&source(&"a -> ,\n".repeat(500)));
    assert_eq!(diagnostics.len(), 101);
    assert!(diagnostics[100].message.contains("reading stops"));
}

#[test]
fn characters_and_keywords_are_in_the_encoding_of_the_file() {
    let (statements, diagnostics) =
        read_file(&SourceFile::decode("a.syn", b"a -> '\x80', \"\xe9\""));
    assert_eq!((statements, diagnostics), (vec![r#"a -> 128, "\xe9""#.to_owned()], vec![]));
}

#[test]
fn the_grammar_and_its_c_are_coloured() {
    let file = source("[~a b]\n(int) c d // e\n -> f:g, 'h' = {return 1;}\n{\n#if \"i\"\n}");
    let shown = join(&highlight(&file), "|", |found| match found.class {
        HighlightClass::Operator => file.slice(found.span).to_owned(),
        class => format!("{} {}", class.name(), file.slice(found.span)),
    });
    let expected = "[|~|setting a b|]|(|c-type int|)|defined-name c d|comment // e|->|name f|:|parameter g|,|\
        character 'h'|=|{|c-keyword return|number 1|}|{|c-directive #|c-directive if|c-string \"i\"|}";
    assert_eq!(shown, expected);
}

/// An editor sends every half-typed state of a file.
#[test]
fn any_piece_of_a_file_is_read_and_coloured_in_order() {
    let samples =
        WELL_FORMED.iter().map(|sample| sample.0).chain(MISTAKES.iter().map(|sample| sample.0));
    for text in samples {
        let cuts: Vec<usize> = (0..=text.len()).filter(|&cut| text.is_char_boundary(cut)).collect();
        for (index, &from) in cuts.iter().enumerate() {
            for &to in &cuts[index..] {
                let file = source(&format!("{}{}", &text[..from], &text[to..]));
                read_configuration(&file, &mut Report::new(&file));
                let mut end = 0;
                for Highlight { span, .. } in highlight(&file) {
                    assert!(end <= span.start && span.start < span.end, "{}", file.text());
                    end = span.end;
                }
                assert!(end as usize <= file.text().len());
            }
        }
    }
}

#[test]
fn identifiers_in_comments_literals_and_numbers_are_passed_over() {
    let code = "a /* b */ \"c\\\"d\" L'e' 1e5f g_1 // h \\\n i\nj";
    assert_eq!(c_identifiers(code), [(0, "a"), (27, "g_1"), (41, "j")]);
}
