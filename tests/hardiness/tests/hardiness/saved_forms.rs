//! A syntax file, a configuration file and a test input give one result, however they were saved.

use std::sync::Arc;

use arsmagna_core::trace::{TestInput, Trace};
use arsmagna_core::{Analysis, Encoding, Notation, SourceFile, analyze, convert};

const GRAMMAR: &str = "\
// Größe
[
  disregard ' ' + '\\t' + '\\f' + '\\n'
]
eof = -1
(int) grammar
 -> greeting..., eof = 1;
greeting
 -> \"hello\", '!' = puts(\"hi\");
unused -> 'u'
";
const CONFIGURATION: &str = "// Größe\nparser name = greet\n~case sensitive\n";

/// Forms whose text is the same once it is read.
fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let crlf = text.replace('\n', "\r\n");
    vec![
        ("LF", text.into()),
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("unmarked UTF-16", crlf.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("Windows-1252", Encoding::Windows1252.encode(text)),
        ("Ctrl-Z", format!("{crlf}\x1a").into()),
    ]
}

fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let mut forms = encodings(text);
    forms.extend([
        ("no final newline", text.trim_end().into()),
        ("tabs", text.replace("\n ", "\n\t").replace(" = ", "\t=\t").into()),
        ("form feeds", text.replace('\n', "\n\x0c").into()),
        ("trailing blanks", text.replace('\n', " \t \n").into()),
    ]);
    forms
}

fn analyzed(grammar: &[u8], configuration: &[u8]) -> Arc<Analysis> {
    let configuration = SourceFile::decode("AnaGram.cfg", configuration);
    Arc::new(analyze(SourceFile::decode("a.syn", grammar), &[configuration]))
}

#[test]
fn a_syntax_file_and_a_configuration_file() {
    let result = |grammar: &[u8], configuration: &[u8]| {
        let analysis = analyzed(grammar, configuration);
        let said: Vec<_> = analysis.diagnostics().iter().map(|it| (it.code, it.line)).collect();
        (said, analysis.summary(), analysis.build().unwrap())
    };
    let plain = result(GRAMMAR.as_bytes(), CONFIGURATION.as_bytes());
    assert!(String::from_utf8_lossy(&plain.2.header.bytes).contains("void greet(void)"));
    assert_eq!(plain.0.iter().map(|&(_, line)| line).collect::<Vec<_>>(), [10]);
    for (form, bytes) in forms(GRAMMAR) {
        assert!(result(&bytes, CONFIGURATION.as_bytes()) == plain, "a grammar with {form}");
    }
    for (form, bytes) in forms(CONFIGURATION) {
        assert!(result(GRAMMAR.as_bytes(), &bytes) == plain, "a configuration with {form}");
    }
}

#[test]
fn lines_that_a_backslash_joins() {
    let text = "grammar -> \"a\\\nb\" = { puts(\"{\\\n\"); // \\\n}\n}\n";
    for (form, bytes) in forms(text).into_iter().filter(|&(form, _)| form != "form feeds") {
        let analysis = analyzed(&bytes, b"");
        assert_eq!(analysis.diagnostics(), [], "{form}");
        assert!(Trace::judge(&analysis, TestInput::Text("ab")).unwrap().is_accepted, "{form}");
    }
}

#[test]
fn a_grammar_to_import() {
    let yacc = "/* Größe */\n%token N\n%left '+'\n%%\ne : N\n  | e '+' e { f(); } ;\n";
    for (notation, text) in [(Notation::Yacc, yacc), (Notation::Textbook, "E -> é E\n  | x\n")] {
        let converted =
            |bytes: &[u8]| convert(&SourceFile::decode("a", bytes), notation).syntax_file;
        let plain = converted(text.as_bytes());
        assert!(plain.is_some());
        for (form, bytes) in forms(text) {
            assert_eq!(converted(&bytes), plain, "{notation:?} with {form}");
        }
    }
}

#[test]
fn a_binary_test_input_keeps_what_a_text_loses() {
    let grammar = b"[ test file binary ]\ngrammar -> 0xEF, 0xBB, 0xBF, '\\r', '\\n', '\\r', ^Z";
    let is_accepted = |grammar| {
        let input = TestInput::Bytes(b"\xef\xbb\xbf\r\n\r\x1a");
        Trace::judge(&analyzed(grammar, b""), input).unwrap().is_accepted
    };
    assert!(is_accepted(grammar));
    assert!(!is_accepted(&grammar[b"[ test file binary ]".len()..]));
}

#[test]
fn a_test_input() {
    let analysis = analyzed(GRAMMAR.as_bytes(), CONFIGURATION.as_bytes());
    let misses_mark = |bytes: &[u8]| {
        let verdict = Trace::judge(&analysis, TestInput::Bytes(bytes)).unwrap();
        verdict.error.map(|error| error.range.is_some() && error.expected.contains(&"'!'".into()))
    };
    for (form, bytes) in forms("hello!\n HELLO\n !\n") {
        assert_eq!(misses_mark(&bytes), None, "{form}");
    }
    for (form, bytes) in forms("hello!\n HELLO\n é\n") {
        assert_eq!(misses_mark(&bytes), Some(true), "{form}");
    }
}

#[test]
fn the_authors_bytes_reach_the_parser_file() {
    let text = "grammar -> \"é\" = puts(\"été\");\n{\n/* à € */\n}\n";
    for (form, bytes) in encodings(text) {
        let encoding = if form == "Windows-1252" { Encoding::Windows1252 } else { Encoding::Utf8 };
        let analysis = analyzed(&bytes, b"test file binary");
        let parser = analysis.build().unwrap().parser.bytes;
        for wanted in ["puts(\"été\")", "/* à € */"].map(|piece| encoding.encode(piece)) {
            assert!(parser.windows(wanted.len()).any(|piece| piece == wanted), "{form}");
        }
        let verdict = Trace::judge(&analysis, TestInput::Bytes(&encoding.encode("é"))).unwrap();
        assert!(verdict.is_accepted, "{form}");
    }
}
