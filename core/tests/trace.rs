//! Traces as the page uses them.

use std::sync::Arc;

use arsmagna_core::tables::{TableKind, TableQuery, TraceKey};
use arsmagna_core::trace::*;
use arsmagna_core::{Analysis, Encoding, SourceFile, Utf16Range, analyze};
use proptest::prelude::*;

const CALCULATOR: &str = include_str!("../../examples/calculator/calculator.syn");
const TEXTBOOK: &str = "eof = -1\ng $ -> e, eof\ne -> e, '+', t | t\nt -> 'x' | '(', e, ')'\n";
const RECOVERING: &str = "eof = -1\ng $ -> s..., eof\ns -> 'a', 'b', ';' | error, ';'\n";
const CHOOSING: &str =
    "eof = -1\ng $ -> s..., eof\ns -> kind, '!' | name, '?' | error, ';'\nname, kind -> 'a-z'\n";
const ANYTHING: &str = "eof = -1\ng $ -> ~(eof + '!')..., eof\n";

fn analyzed(text: &str) -> Arc<Analysis> {
    let analysis = analyze(SourceFile::new("test.syn", text, Encoding::Utf8), &[]);
    assert!(!analysis.has_errors(), "{:?}", analysis.diagnostics());
    Arc::new(analysis)
}

fn traced(grammar: &str, input: &str) -> Trace {
    Trace::of_file(&analyzed(grammar), TestInput::Text(input)).unwrap()
}

fn parsed(grammar: &str, input: &str) -> Trace {
    let mut trace = traced(grammar, input);
    go(&mut trace, Motion::ParseFile);
    trace
}

fn go(trace: &mut Trace, motion: Motion) -> Moment {
    trace.go(&motion).unwrap();
    trace.moment()
}

fn labels(trace: &Trace) -> Vec<String> {
    trace.stack(1..usize::MAX).into_iter().map(|entry| entry.label).collect()
}

fn sentences(trace: &Trace) -> String {
    trace.steps().map(|step| step.sentence + "\n").collect()
}

fn outline(trace: &Trace) -> Vec<String> {
    let line = |(depth, node): (usize, TreeNode)| {
        format!("{}{} [{}]", " ".repeat(depth), node.labels.join(">"), node.text)
    };
    trace.outline(Folding::Folded).map(line).collect()
}

fn enter(trace: &mut Trace, label: &str) -> Moment {
    let token = trace.allowable_input().iter().find(|it| it.label == label).expect(label).token;
    go(trace, Motion::Select(token));
    go(trace, Motion::Forward(Stride::Shift))
}

#[test]
fn each_step_says_why() {
    let says = |grammar: &str, input: &str, wanted: &str| {
        let all = sentences(&traced(grammar, input));
        assert!(all.contains(wanted), "{wanted}\nis not in\n{all}");
    };
    says(TEXTBOOK, "x+x", "because `e -> e, • '+', t` expects it.");
    says(TEXTBOOK, "x", "Reduce `t -> 'x'` without looking ahead");
    says(TEXTBOOK, "x", "Accept, because `g` is complete.");
    says(CALCULATOR, "min(1,2)", "the keyword `\"min\"`, the longest that matches here");
    says(CALCULATOR, "1+2", "Reduce `sum -> product` because `'+'` can follow it");
    says(CALCULATOR, "1#", "by default, because");
    let ambiguous = "eof = -1\ng $ -> e, eof\ne -> 'x' | e, '+', e | e, '*', e\n";
    says(ambiguous, "x+x+x", "conflict with `e -> e, '+', e` the shift wins by default");
    let ranked = format!("[ left {{'+'}}\n left {{'*'}} ]\n{ambiguous}");
    says(&ranked, "x+x*x", "precedence prefers that to reducing `e -> e, '+', e`");
    says(&ranked, "x+x+x", "associativity prefers that to a shift");
    says(RECOVERING, "a?;", "Discard `'?'`");
    says(RECOVERING, "a?", "the input ends before the parser can recover");
    says("g $ -> 'a'\n", "ab", "the rest of the input is never read");
}

#[test]
fn a_token_stride_skips_space_and_the_insides_of_lexemes() {
    let stops = |grammar: &str, input: &str| {
        let (mut trace, mut offsets) = (traced(grammar, input), Vec::new());
        while trace.moment().status != Status::Complete {
            offsets
                .push(go(&mut trace, Motion::Forward(Stride::Token)).step.location.unwrap().offset);
        }
        offsets
    };
    assert_eq!(stops(CALCULATOR, "  12.5 +  min(a,3)"), [7, 10, 13, 14, 15, 16, 17, 18, 18, 18]);
    let words = "[ lexeme {word} ]\ng $ -> word, ',', word, '.'\nword -> 'a-z' | word, 'a-z'\n";
    assert_eq!(stops(words, "abc,de."), [3, 4, 6, 7, 7]);
}

#[test]
fn an_error_says_exactly_what_could_have_come() {
    let expected = |grammar: &str, input: &str| {
        parsed(grammar, input).moment().error.unwrap().expected.join(" ")
    };
    // One state serves both, and its lookaheads hold both ')' and the end.
    assert_eq!(expected(TEXTBOOK, "x!"), "'+' end of input");
    assert_eq!(expected(TEXTBOOK, "(x!"), "'+' ')'");
    let after_operator = expected(CALCULATOR, "1 + *");
    let mut names: Vec<_> = after_operator.split(' ').collect();
    names.sort_unstable();
    assert_eq!(names, ["\"max\"", "\"min\"", "'('", "'-'", "letter", "number"]);
    // The parser has run the procedure for `+` by default before it meets the error.
    assert!(expected(CALCULATOR, "1 + 2 )").contains("'*'"));
    assert_eq!(parsed(TEXTBOOK, "(x").moment().status, Status::UnexpectedEnd);
}

#[test]
fn parse_file_halts_at_each_error_and_any_error_rejects() {
    let mut trace = traced(RECOVERING, "ab;a?;b;ab;");
    let places = [(); 2].map(|()| go(&mut trace, Motion::ParseFile).error.unwrap().position);
    assert_eq!(places, [Some((1, 5)), Some((1, 7))]);
    assert_eq!(go(&mut trace, Motion::ParseFile).status, Status::CompleteWithErrors);
    let judged = |input| Trace::judge(&analyzed(RECOVERING), TestInput::Text(input)).unwrap();
    assert_eq!(judged("ab;a?;b;ab;"), trace.verdict());
    assert!(!trace.verdict().is_accepted && judged("ab;").is_accepted);
}

#[test]
fn a_caption_says_where_the_compiled_parser_reads_something_else() {
    let caption = |grammar: &str, input| traced(grammar, input).moment().caption;
    assert_eq!(caption(ANYTHING, "a\né"), "");
    let said = caption(ANYTHING, "a\né\r\n\r\n");
    assert!(said.starts_with("At 2:2 the trace reads each CRLF as `'\\n'`"), "{said}");
    assert!(said.contains("the compiled parser accepts it."), "{said}");

    let pointer = format!("[ pointer input ]\n{TEXTBOOK}");
    let said = caption(&pointer, "x");
    assert!(said.contains("a C string ends it with 0") && said.contains("reports"), "{said}");
    assert_eq!(caption(&format!("[ pointer length ]\n{pointer}"), "x"), "");
    // The grammar's own C may end the input in any way, and a list of names is not the parser's input.
    assert_eq!(caption("eof = 0\ng $ -> 'x', eof\n{\n#include \"input.h\"\n}\n", "x"), "");
    assert_eq!(caption("g $ -> word, eof\n", "word\r\n"), "");
}

#[test]
fn accents_emoji_and_line_ends_shift_no_range() {
    let (text, binary) = ("\u{feff}é😀\r\nx!", format!("[ test file binary ]\n{ANYTHING}"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = b"\xe9\xe8\xe7\r\nx!";
    for input in [
        TestInput::Text(text),
        TestInput::Bytes(text.as_bytes()),
        TestInput::Bytes(&utf16),
        TestInput::Bytes(latin),
    ] {
        for grammar in [ANYTHING, &binary] {
            let mut trace = Trace::of_file(&analyzed(grammar), input).unwrap();
            let moment = go(&mut trace, Motion::ParseFile);
            assert_eq!(moment.error.unwrap().range, Some(Utf16Range { start: 5, end: 6 }));
            let at = go(&mut trace, Motion::ToOffset(4)).step.location.unwrap();
            assert_eq!((at.offset, at.line, at.column), (4, 2, 1));
        }
    }
    let needs_return = "g $ -> 'a', '\\r', '\\n'\n";
    assert!(!traced(needs_return, "a\r\n").verdict().is_accepted);
    assert!(
        traced(&format!("[ test file binary ]\n{needs_return}"), "a\r\n").verdict().is_accepted
    );
}

#[test]
fn the_end_of_input_suits_the_kind_of_parser() {
    let grammar = "eof = -1 + 0\ng $ -> 'a', 0 | 'b', -1 | 'c', eof\n";
    let accepts =
        |grammar: &str| ["a", "b", "c"].map(|input| traced(grammar, input).verdict().is_accepted);
    assert_eq!(accepts(grammar), [false, true, true]);
    assert_eq!(accepts(&format!("[ pointer input ]\n{grammar}")), [true, false, true]);
}

#[test]
fn an_outside_scanner_is_stood_in_for_by_token_names() {
    let numbered = "g $ -> whole number, plus, whole number, eof\n";
    assert_eq!(
        outline(&parsed(numbered, "whole number, plus\nwhole  number"))[3],
        " whole number [whole  number]"
    );
    let coded = "[ enum {eof, number = 300} ]\ng $ -> number, ',', number, eof\n";
    assert!(traced(coded, "number ',' 300").verdict().is_accepted);
    let error = Trace::of_file(&analyzed(coded), TestInput::Text("number\n numbre")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2, column 2: no terminal token is called `numbre`; did you mean `number`?"
    );
    assert!(!reads_token_names(&analyzed(CALCULATOR)));
}

#[test]
fn a_reduction_choice_changes_all_that_follows() {
    let mut trace = parsed(CHOOSING, "a!");
    let moment = trace.moment();
    assert_eq!(moment.status, Status::SelectReduction);
    assert_eq!(
        Vec::from_iter(moment.choices.iter().map(|it| (&*it.label, it.is_taken))),
        [("name", true), ("kind", false)]
    );
    assert!(!trace.verdict().is_accepted);
    assert!(trace.go(&Motion::Choose(0)).is_err());
    go(&mut trace, Motion::Choose(moment.choices[1].token));
    assert_eq!(labels(&trace), ["kind"]);
    assert_eq!(go(&mut trace, Motion::ParseFile).status, Status::Complete);
    go(&mut trace, Motion::Reset);
    assert_eq!(go(&mut trace, Motion::ParseFile), moment);
}

#[test]
fn the_rule_stack_keeps_only_rules_still_in_play() {
    let mut trace = traced("g $ -> 'a', p, '.' | 'a', 'c'\np -> q, 'y'\nq -> 'b', 'x'\n", "abxy.");
    go(&mut trace, Motion::ToOffset(2));
    let text = |rule: &MarkedRule| rule.runs.iter().map(|run| &*run.text).collect::<String>();
    let rules: Vec<_> = trace.rule_stack(1..9).iter().map(text).collect();
    assert_eq!(rules, ["g -> 'a', • p, '.'", "q -> 'b', • 'x'"]);
}

#[test]
fn the_tree_folds_and_is_linked_with_the_text() {
    let trace = parsed(CALCULATOR, " 12 * a ");
    let expected = [
        "calculation [12 * a ]",
        " lines>statement>sum>product [12 * a]",
        "  product>factor>number [12]",
        "  '*' [*]",
        "  factor [a]",
        "   letter [a]",
        " eof []",
    ];
    assert_eq!(outline(&trace), expected);
    let path = trace.path_to(6, Folding::Folded).nodes;
    assert_eq!(Vec::from_iter(path.iter().map(|node| node.1)), [0, 0, 2, 0]);
    let leaf = trace.children(Some(path[2].0), Folding::Folded, 0..9).remove(0);
    assert_eq!((leaf.id, leaf.range), (path[3].0, Some(Utf16Range { start: 6, end: 7 })));
    assert_eq!(trace.outline(Folding::Full).count(), trace.moment().last_step - 1);
}

#[test]
fn a_picture_has_no_overlap_and_no_markup_from_the_input() {
    let picture =
        parsed(CALCULATOR, &"min(1, 2.5) * -(a + 3) + ".repeat(60)).picture(None, Folding::Full);
    assert!(
        picture.nodes.len() <= MAX_ITEMS && picture.nodes.iter().any(|it| it.hidden_children > 0)
    );
    for (index, one) in picture.nodes.iter().enumerate() {
        assert!(one.x + one.width <= picture.width && one.y + one.height <= picture.height);
        for other in &picture.nodes[index + 1..] {
            assert!(one.x + one.width < other.x || one.y + one.height < other.y);
        }
    }
    let grammar =
        format!("[ lexeme {{text}} ]\n{}", ANYTHING.replace("g $ ->", "g $ -> text\ntext ->"));
    let svg = parsed(&grammar, "<b>&\u{1}").picture(None, Folding::Folded).to_svg();
    assert!(svg.contains(">&lt;b&gt;&amp;\\001</text>"), "{svg}");
}

#[test]
fn a_grammar_trace_takes_tokens_and_text_and_goes_back() {
    let mut trace = Trace::of_grammar(&analyzed(TEXTBOOK), &TraceKey::Start).unwrap();
    ["t", "'+'", "'('"].iter().for_each(|label| drop(enter(&mut trace, label)));
    assert_eq!(labels(&trace), ["e", "'+'", "'('"]);
    go(&mut trace, Motion::Type("x+x".into()));
    assert_eq!(labels(&trace), ["e", "'+'", "'('", "e", "'+'", "'x'"]);
    let viable = trace.allowable_input().into_iter().filter(|it| it.is_viable).map(|it| it.label);
    assert_eq!(Vec::from_iter(viable), ["'+'", "')'"]);
    assert_eq!(go(&mut trace, Motion::Type("x".into())).status, Status::SyntaxError);
    enter(&mut trace, "')'");
    go(&mut trace, Motion::ToLevel(1));
    enter(&mut trace, "eof");
    assert_eq!(go(&mut trace, Motion::ParseFile).status, Status::Complete);
    assert_eq!(go(&mut trace, Motion::Reset).last_step, 0);
}

#[test]
fn an_auxiliary_trace_reaches_any_state_or_a_file_traces_moment() {
    let analysis = analyzed(CALCULATOR);
    let to = |state| Trace::of_grammar(&analysis, &TraceKey::State(state));
    (0..analysis.summary().states)
        .for_each(|state| assert_eq!(to(state).unwrap().moment().step.state, state));
    assert!(to(analysis.summary().states).is_err());
    let mut file = traced(TEXTBOOK, "x+(x)");
    go(&mut file, Motion::ToOffset(3));
    let mut copy = file.auxiliary();
    assert_eq!((labels(&copy), copy.moment().lookahead_label), (labels(&file), "'x'".into()));
    go(&mut copy, Motion::ToLevel(0));
    enter(&mut copy, "'('");
    go(&mut copy, Motion::Reset);
    assert_eq!(labels(&copy), labels(&file));
}

#[test]
fn coverage_counts_reductions() {
    let analysis = analyzed(TEXTBOOK);
    let mut coverage = Coverage::of_traces(&analysis).unwrap();
    for input in ["x+x", "x"] {
        coverage.add(&Trace::of_file(&analysis, TestInput::Text(input)).unwrap()).unwrap();
    }
    assert_eq!(Vec::from_iter(coverage.shading().iter().map(|shade| shade.count)), [2, 1, 2, 3, 0]);
    let table = coverage.table(&TableQuery::new(TableKind::RuleTable.into()));
    assert_eq!(table.texts(5), ["R005", "0 (unused)", "t", "'(', e, ')'"]);
    assert!(table.heading().caption.contains("4 of 5"));
    assert!(coverage.add(&traced(TEXTBOOK, "x")).is_err());
}

#[test]
fn a_cyclic_grammar_stops_with_a_message() {
    let moment = parsed("eof = -1\ng $ -> c, eof\nb -> a\na -> b | 'x'\nc -> a\n", "x").moment();
    assert_eq!(moment.status, Status::EndlessReduction);
    assert!(moment.step.sentence.contains("the grammar has a cycle through"));
    assert_eq!(parsed(TEXTBOOK, &"(".repeat(200)).moment().status, Status::StackOverflow);
}

#[test]
fn answers_stay_small_on_a_deep_stack() {
    let depth = 99_000;
    let mut trace = traced(
        &format!("[ grow stacks ]\n{TEXTBOOK}"),
        &format!("{}x{}", "(".repeat(depth), ")".repeat(depth)),
    );
    for motion in [Motion::ToOffset(depth as u32 + 1), Motion::ParseFile] {
        go(&mut trace, motion);
        let folding = Folding::Folded;
        let lists = (
            trace.stack(0..usize::MAX),
            trace.rule_stack(0..usize::MAX),
            trace.children(None, folding, 0..usize::MAX),
        );
        let all = (
            trace.moment(),
            lists,
            trace.path_to(depth as u32, folding),
            trace.picture(None, folding),
        );
        assert!(serde_json::to_string(&all).unwrap().len() < 2_000_000);
    }
    assert_eq!(trace.moment().status, Status::Complete);
    assert!(trace.path_to(depth as u32, Folding::Folded).parent.is_some());
}

fn all_of(trace: &Trace) -> impl PartialEq + std::fmt::Debug + use<> {
    let tree: Vec<_> = trace.outline(Folding::Full).collect();
    (trace.moment(), trace.stack(0..MAX_ITEMS), trace.rule_stack(0..MAX_ITEMS), tree)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn going_back_and_forward_again_restores_the_moment(
        (grammar, input) in prop_oneof![
            (Just(CALCULATOR.to_owned()), r"(([0-9]{1,2}|a|min\(1, b\)) ?[-+*] ?){1,5}[1)\n]"),
            (Just(format!("[ auto resynch ]\n{TEXTBOOK}")), r"[x+()!]{0,20}"),
            (Just(RECOVERING.to_owned()), r"(ab;|a|\?|;){0,10}"),
            (Just(CHOOSING.to_owned()), r"(a\?|b!|;){0,8}"),
        ],
        stride in prop::sample::select(&[Stride::Action, Stride::Shift, Stride::Token][..]),
        (ahead, back) in (0..60, 0..60),
    ) {
        let mut trace = traced(&grammar, &input);
        let mut seen = vec![all_of(&trace)];
        for _ in 0..ahead {
            if trace.moment().step.number < trace.moment().last_step {
                go(&mut trace, Motion::Forward(stride));
                seen.push(all_of(&trace));
            }
        }
        let start = seen.len() - 1 - (back as usize).min(seen.len() - 1);
        for earlier in seen[start..].iter().rev().skip(1) {
            go(&mut trace, Motion::Back(stride));
            prop_assert_eq!(&all_of(&trace), earlier);
        }
        for later in &seen[start + 1..] {
            go(&mut trace, Motion::Forward(stride));
            prop_assert_eq!(&all_of(&trace), later);
        }
    }
}

#[test]
fn a_trace_speaks_in_the_authors_names_and_opens_again_from_them() {
    let analysis = analyzed("[ disregard ' ' ]\ngrammar -> 'a', '%', \"b%\", ';'\n");
    let mut trace = Trace::of_file(&analysis, TestInput::Text("a % b% ;")).unwrap();
    let mut shown = String::new();
    for step in 0..=trace.moment().last_step {
        trace.go(&Motion::ToStep(step)).unwrap();
        let (moment, all) = (trace.moment(), 0..usize::MAX);
        let names: Vec<_> = trace.stack(1..usize::MAX).into_iter().map(|it| it.label).collect();
        shown.extend([moment.step.sentence, moment.lookahead_label, names.join(" ")]);
        shown.extend(trace.rule_stack(all).into_iter().flat_map(|it| it.runs).map(|it| it.text));

        let reopened =
            |labels: &[String]| Trace::of_labels(&analysis, labels, None, "").unwrap().moment();
        let exact: Vec<_> = trace.exact_stack().map(String::from).collect();
        assert_eq!(reopened(&exact).step.state, moment.step.state, "{exact:?}");
        assert_eq!(reopened(&names).depth, moment.depth, "{names:?}");
    }
    assert!(shown.contains("Reduce `'%' -> bare '%', "), "{shown}");
    assert!(shown.contains("\"b%\" -> bare \"b%\", •"), "{shown}");
    assert!(!shown.replace("'%'", "").replace("\"b%\"", "").contains('%'), "{shown}");
}
