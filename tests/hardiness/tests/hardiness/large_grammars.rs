//! Long and deep grammars and inputs go through everything on a stack no larger than wasm's.

use std::sync::Arc;
use std::thread;

use arsmagna_core::assist::Document;
use arsmagna_core::trace::{Folding, TestInput, Trace};
use arsmagna_core::{AnalysisOptions, Code, Notation, SourceFile, analyze, analyze_with};
use arsmagna_hardiness::tour;

/// A recursion this deep overflows the stack unless its frames are tiny.
const LONG: usize = 4_000;

fn on_a_small_stack(work: impl FnOnce() + Send) {
    let builder = thread::Builder::new().stack_size(1 << 20);
    thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap());
}

fn file(text: &str) -> SourceFile {
    SourceFile::decode("large.syn", text.as_bytes())
}

#[track_caller]
fn accepts(grammar: &str, input: &str) {
    on_a_small_stack(|| {
        tour::editor(&Document::syntax_file(file(grammar), &[]));
        let analysis = Arc::new(analyze(file(grammar), &[]));
        assert!(analysis.build().is_some(), "{:?}", analysis.diagnostics().first());
        assert!(analysis.diagnostics().iter().all(|found| found.message.len() < 1_000));
        tour::windows(&analysis);
        let trace = Trace::of_file(&analysis, TestInput::Text(input)).unwrap();
        assert!(trace.verdict().is_accepted);
        assert!(trace.outline(Folding::Folded).count() <= trace.moment().last_step);
        tour::trace(trace);
    });
}

/// A grammar in which each of `t0`, `t1` and so on leads to the next, whose name stands for `@`.
fn chain(length: usize, link: &str, last: &str) -> String {
    let line = |at| format!("t{at} {}\n", link.replace('@', &format!("t{}", at + 1)));
    format!("grammar -> t0, ';'\n{}t{length} {last}\n", (0..length).map(line).collect::<String>())
}

#[test]
fn a_chain_of_unit_rules() {
    accepts(&chain(LONG, "-> @", "-> 'a'"), "a;");
}

#[test]
fn a_chain_of_rules_that_read() {
    let grammar = "[ grow stacks ]\n".to_owned() + &chain(LONG, "-> 'a', @", "->");
    accepts(&grammar, &("a".repeat(LONG) + ";"));
}

#[test]
fn a_chain_that_ends_in_a_conflict() {
    accepts(&chain(LONG, "-> @", "-> 'a' | 'a', ';', '!'"), "a;!;");
}

#[test]
fn a_chain_that_is_a_cycle() {
    accepts(&chain(LONG, "-> @", "-> 'a' | t0"), "a;");
}

#[test]
fn a_chain_of_sets() {
    accepts(&chain(LONG, "= @ + @", "= 'a'"), "a;");
}

#[test]
fn rules_whose_shortest_sentence_is_astronomical() {
    accepts(&(chain(200, "-> @, @", "-> 'a' | 'a', 'a'") + "t0 -> 'b'\n"), "b;");
}

#[test]
fn one_long_rule() {
    accepts(&format!("grammar -> {}';'\n", "'a', ".repeat(LONG)), &("a".repeat(LONG) + ";"));
}

#[test]
fn the_longest_keyword() {
    let keyword = "k".repeat(500);
    accepts(&format!("grammar -> \"{keyword}\" | 'k', ';'\n"), &keyword);
}

#[test]
fn the_deepest_brackets() {
    let (opening, closing) = ("{'a', ".repeat(60), "}".repeat(60));
    accepts(&format!("grammar -> {opening}';'{closing}\n"), &("a".repeat(60) + ";"));
}

#[test]
fn deep_braces_in_c() {
    accepts(&format!("grammar -> 'a'\n{}{}\n", "{".repeat(100_000), "}".repeat(100_000)), "a");
}

#[test]
fn a_deep_input() {
    let input = format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000));
    accepts("[ grow stacks ]\ngrammar -> e\ne -> 'x' | '(', e, ')'\n", &input);
}

/// Neither limit is passed alone, but the depths multiply.
#[test]
fn brackets_within_definitions_count_together() {
    let link = format!("= {}@{}", "{'a', ".repeat(60), "}".repeat(60));
    on_a_small_stack(|| {
        let analysis = analyze(file(&chain(90, &link, "= 'a'")), &[]);
        assert_eq!(analysis.diagnostics()[0].code, Code::Limit);
    });
}

#[test]
fn imported_chains() {
    for (notation, head, arrow, end) in
        [(Notation::Yacc, "%%\n", ":", ";"), (Notation::Textbook, "", "->", "")]
    {
        let rules: String =
            (0..LONG).map(|at| format!("t{at} {arrow} t{}{end}\n", at + 1)).collect();
        let mut options = AnalysisOptions::default();
        options.notation = Some(notation);
        let text = format!("{head}{rules}t{LONG} {arrow} 'a'{end}\n");
        on_a_small_stack(|| assert!(analyze_with(file(&text), &[], options).build().is_some()));
    }
}
