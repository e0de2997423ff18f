//! Holds each remedy to what it claims, by running traces of the file that it makes.

use std::sync::Arc;

use fastrand::Rng;

use crate::Analysis;
use crate::explain::{Class, Explainer, Explanation, Remedy};
use crate::test_grammars::{RandomGrammar, accepts, analyzed, short_inputs};

fn applied(analysis: &Analysis, remedy: &Remedy) -> Arc<Analysis> {
    let file = analysis.source();
    analyzed(file.name(), &remedy.fix.applied_to(file.text()).expect("edits in order"))
}

fn examples(explanation: &Explanation) -> Vec<String> {
    explanation.readings.iter().filter_map(|it| Some(it.text.as_ref()?.concat())).collect()
}

/// The first cause's explanation and remedies. Each remedy with edits must leave no conflict at all.
fn first(name: &str, text: &str) -> (Explanation, Vec<Remedy>) {
    let analysis = analyzed(name, &format!("{text}\n"));
    let explainer = Explainer::new(&analysis).expect("a sound grammar");
    let key = explainer.causes().next().expect("a conflict").conflicts[0];
    let (explanation, remedies) = (explainer.explain(key).unwrap(), explainer.remedies(key));
    for remedy in remedies.iter().filter(|remedy| !remedy.fix.edits.is_empty()) {
        let after = applied(&analysis, remedy);
        assert_eq!(after.diagnostics(), [], "{}", after.source().text());
    }
    (explanation, remedies)
}

/// What each of those remedies writes. All must be checked.
fn checked(name: &str, text: &str) -> Vec<String> {
    let written = |remedy: Remedy| {
        assert!(remedy.is_checked, "{remedy:?}");
        [remedy.statements, remedy.rules].concat().join(" / ")
    };
    first(name, text).1.into_iter().map(written).collect()
}

#[test]
fn no_remedy_loses_a_short_sentence_unless_it_says_so() {
    let (mut rng, inputs) = (Rng::with_seed(4), short_inputs("ab+; #", 5));
    let (mut checked, mut giving_up, mut rewrites) = (0, 0, 0);
    // Chance alone seldom sets a trap, so most grammars start with one.
    let traps: [&[&str]; 4] = [
        &[],
        &["g $ -> e..., eof", "e -> name", "name -> 'a', ['a-b' | '+']...", "[ disregard ' ' ]"],
        &["g $ -> e..., eof", "e -> name | e, \"+;\"", "name -> 'a' | name, 'a' | name, '+', 'b'"],
        &["g $ -> list, '+'?, ';', e?", "name -> 'a-b'"],
    ];
    for trap in traps.iter().cycle().take(32) {
        let text = RandomGrammar::new(&mut rng).with(trap).text();
        let before = analyzed("a.syn", &text);
        let Some(explainer) = Explainer::new(&before) else { continue };
        let mut sentences = None;
        for key in explainer.causes().take(2).map(|cause| cause.conflicts[0]) {
            for remedy in explainer.remedies(key) {
                let after = applied(&before, &remedy);
                let story = format!("{remedy:?} on\n{text}");
                if let Some(lost) = &remedy.gives_up {
                    assert!(accepts(&before, lost) && !remedy.is_checked, "{story}");
                    // Without an eof, a parser may also give an input up by stopping short of its end.
                    assert!(!accepts(&after, lost) || !text.contains(", eof"), "{story}");
                    giving_up += 1;
                    continue;
                }
                let sentences: &Vec<_> = sentences.get_or_insert_with(|| {
                    inputs.iter().filter(|it| accepts(&before, it)).collect()
                });
                assert_eq!(sentences.iter().find(|it| !accepts(&after, it)), None, "{story}");
                if remedy.is_checked {
                    let examples = examples(&explainer.explain(key).unwrap());
                    assert_eq!(examples.iter().find(|it| !accepts(&after, it)), None, "{story}");
                    checked += 1;
                    rewrites += usize::from(!remedy.rules.is_empty());
                }
            }
        }
    }
    assert!(checked >= 10 && giving_up >= 1 && rewrites >= 2, "{checked} {giving_up} {rewrites}");
}

#[test]
fn a_list_before_its_own_separator_becomes_left_recursive() {
    let goal = "g $ -> l, ['/', \"**\"], ';'";
    for (rules, expected) in [
        ("l -> 'a', ['/', 'a']...", "l -> 'a' | l, '/', 'a'"),
        ("l -> ['a', '/']..., 'a'", "l -> 'a' | l, '/', 'a'"),
        ("l -> 'a' | 'a', '/', l", "l -> 'a' | l, '/', 'a'"),
        ("l -> 'a', t\nt -> | '/', 'a', t", "l -> 'a' | l, '/', 'a'"),
        ("l -> 'a', ['/', 'a':c ={f(c);} | '-']...", "l -> 'a' | l, '/', 'a':c ={f(c);} | l, '-'"),
    ] {
        assert_eq!(checked("a.syn", &format!("{goal}\n{rules}")), [expected], "{rules}");
    }
    assert_eq!(
        checked("a.syn", "d = '0-9'\ng $ -> '[', d, [',', d]..., ','?, ']'"),
        ["g -> '[', d list, ','?, ']' / d list -> d | d list, ',', d"]
    );
    assert_eq!(
        checked("a.y", "%%\ns: l ',' ';' ;\nl: 'a' t ;\nt: | ',' 'a' t ;"),
        ["l: 'a' | l ',' 'a' ;"]
    );
    assert_eq!(checked("a.bnf", "<s> ::= <l> , end\n<l> ::= a | a , <l>"), ["<l> -> a | <l> , a"]);
}

#[test]
fn a_rewrite_keeps_procedures_and_moves_no_parameter() {
    assert_eq!(
        checked("a.syn", "(int) g $ -> '-'?, '-', 'x':c = c;"),
        ["g -> '-', 'x':c = c; | '-', '-', 'x':c = c;"]
    );
    let text = "g $ -> l, '/', ';'\n(int) l -> 'a':c = c;\n -> 'a':c, '/', l:n = c - n;";
    assert_eq!(checked("a.syn", text), [""; 0]);
}

#[test]
fn sticky_is_not_offered_where_it_would_hide_a_keyword_or_leave_the_example_rejected() {
    let rules = "g $ -> s..., ';'\ns -> p | p, \"::\", 'n'\np -> 'n' | p, 'n' | p, ':', 'x'";
    assert_eq!(checked("a.syn", rules), ["sticky {p}"]);
    let rules = "g $ -> s..., ';'\ns -> p | s, \"::\", 'm'\np -> 'n' | p, 'n' | p, ':', 'x'";
    assert_eq!(checked("a.syn", rules), [""; 0]);
    assert_eq!(checked("a.syn", "g $ -> l, \"ab\", ';'\nl -> m\nm -> \"ab\" | m, \"ab\""), [""; 0]);
}

#[test]
fn names_that_run_together_are_known_and_their_fix_says_what_it_gives_up() {
    let text = "[disregard ' ']\ng $ -> word..., '.'\nword -> 'a-z', ['a-z' | '-']...";
    let (found, remedies) = first("a.syn", text);
    assert_eq!(found.class, Class::RunTogether);
    assert!(found.problem.starts_with("Nothing has to come between `word` and"), "{found:?}");
    let [remedy] = &remedies[..] else { panic!("{remedies:?}") };
    assert_eq!(remedy.statements, ["lexeme {word}", "distinguish lexemes"]);
    assert_eq!((remedy.is_checked, remedy.gives_up.as_deref()), (false, Some("a -.")));
}

#[test]
fn a_new_operator_takes_its_customary_place_among_those_declared() {
    let rules = "g $ -> e, ';'\ne -> '1' | e, '+', e | e, '-', e | e, '*', e | e, '=', e";
    let text = format!("[\n  left {{'-'}}\n]\n{rules}");
    let analysis = analyzed("a.syn", &format!("{text}\n"));
    let after = applied(&analysis, &first("a.syn", &text).1[0]);
    let expected =
        format!("[\n  right {{'='}}\n  left {{'-', '+'}}\n]\n{rules}\n\n[\n  left {{'*'}}\n]\n");
    assert_eq!(after.source().text(), expected);
}

#[test]
fn a_yacc_file_is_spoken_to_in_yacc() {
    for (text, expected) in [
        (
            "%%\ne: e '-' e | '-' e | '1' ;",
            &["%left '-' / %right UNARY / e: '-' e %prec UNARY"][..],
        ),
        ("%precedence '+'\n%%\ne: e '+' e | '1' ;", &["%left '+'", "%right '+'"]),
        (
            "%token IF ELSE\n%%\ns: IF s | IF s ELSE s | ';' ;",
            &["%precedence S_RULE / %precedence ELSE / s: IF s %prec S_RULE"],
        ),
        (
            "%%\ns: '1' a '.' | '2' b '.' | '1' b ';' | '2' a ';' ;\na: 'x' ;\nb: 'x' ;",
            &["%define lr.type canonical-lr"],
        ),
    ] {
        assert_eq!(checked("a.y", text), expected);
        assert!(!first("a.y", text).0.advice.contains("sticky"));
    }
    let text = "%left CALL\n%%\nf: 'x' | f f %prec CALL ;";
    assert!(
        first("a.y", text).0.problem.ends_with(
            "`%prec CALL` has no effect here, because `'x'` has no level of precedence."
        )
    );
    assert_eq!(checked("a.y", text), ["%left CALL 'x'", "%precedence 'x'"]);
    let (found, _) = first("a.y", "%%\ne: '1' | '-' e %prec NEG | e '!' ;");
    assert!(found.problem.ends_with("because `NEG` has no level of precedence."), "{found:?}");
}

#[test]
fn a_textbook_grammar_gets_the_textbook_rewrites() {
    assert_eq!(
        checked("a.bnf", "A -> A - A | x"),
        ["A -> A - T | T / T -> x", "A -> T - A | T / T -> x"]
    );
    assert_eq!(
        checked("a.bnf", "A -> A ^ A | A + A | A ! | x"),
        ["A -> A + T | T / T -> F ^ T | F / F -> F ! | G / G -> x"]
    );
    assert_eq!(
        checked("a.bnf", "S -> i S | i S e S | w S | x"),
        ["S -> M | U / M -> i M e M | w M | x / U -> i S | i M e U | w U"]
    );
    assert_eq!(
        checked("a.bnf", "S -> 1 A . | 2 B . | 1 B ; | 2 A ;\nA -> x\nB -> x"),
        ["--method lr1"]
    );
}
