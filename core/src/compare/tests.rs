//! Holds the search to brute force, and each way in which two alphabets can meet to an example.

use fastrand::Rng;

use super::*;
use crate::test_grammars::{RandomGrammar, accepts, analyzed, short_inputs};

const BUDGET: usize = 20_000;

/// Each grammar is its extension, a blank and its text.
fn compared(first: &str, second: &str) -> Comparison {
    let [first, second] = [("one", first), ("two", second)].map(|(name, grammar)| {
        let (extension, text) = grammar.split_once(' ').unwrap();
        analyzed(&format!("{name}.{extension}"), &format!("{text}\n"))
    });
    let comparison = compare(&first, &second, BUDGET).expect("sound grammars");
    if let Some(Difference { input, first_accepts, .. }) = &comparison.difference {
        assert!(accepts(if *first_accepts { &first } else { &second }, input), "{input}");
    }
    comparison
}

/// `same`, `undecided`, or the input with `<` if the first accepts it and `>` if the second does.
fn verdict(first: &str, second: &str) -> String {
    let comparison = compared(first, second);
    match comparison.difference {
        Some(it) => format!("{} {}", if it.first_accepts { '<' } else { '>' }, it.escaped),
        None if comparison.is_same => "same".to_owned(),
        None => "undecided".to_owned(),
    }
}

#[test]
fn on_random_pairs_it_finds_what_brute_force_finds() {
    // No grammar names `c`.
    let (mut rng, inputs) = (Rng::with_seed(13), short_inputs("ab+; #c", 4));
    let (mut different, mut same) = (0, 0);
    for _ in 0..60 {
        let one = RandomGrammar::new(&mut rng);
        let texts = [one.text(), one.varied(&mut rng).text()];
        let [first, second] = texts.each_ref().map(|text| analyzed("a.syn", text));
        let Some(found) = compare(&first, &second, BUDGET).filter(|_| texts[0] != texts[1]) else {
            continue;
        };
        let shortest = inputs.iter().find(|it| accepts(&first, it) != accepts(&second, it));
        let texts = texts.join("---\n");
        match (&found.difference, shortest) {
            (Some(Difference { input, first_accepts, is_shortest, .. }), _) => {
                assert_eq!(accepts(&first, input), *first_accepts, "{input:?} in {texts}");
                assert_ne!(accepts(&second, input), *first_accepts, "{input:?} in {texts}");
                assert!(
                    shortest.is_none_or(|it| *is_shortest && input.len() == it.len()),
                    "{texts}"
                );
                different += 1;
            }
            (None, Some(missed)) => panic!("{missed:?} tells apart {texts}"),
            (None, None) => same += usize::from(found.is_same),
        }
    }
    assert!(different >= 10 && same >= 5, "{different} differ, and {same} are the same");
}

#[test]
fn the_search_closes_on_lists_and_the_tables_settle_nesting() {
    assert_eq!(
        verdict("syn g $ -> 'a-z'..., ';'", "syn g $ -> l, ';'\nl -> 'a-m' | 'n-z' | l, 'a-z'"),
        "same"
    );
    let nested = "syn g $ -> e, ';'\ne -> 'x' | '(', e, ')' | \"if\", e";
    assert_eq!(verdict(nested, "syn e -> \"if\", e | '(', e, ')' | 'x'\ng $ -> e, ';'"), "same");
    assert_eq!(
        verdict(nested, "syn g $ -> e, ';'\ne -> 'x' | o, e, ')' | \"if\", e\no -> '('"),
        "undecided"
    );
}

#[test]
fn it_compares_parsers_and_not_rules() {
    let rules = "g $ -> e, ';'\ne -> 'x' | e, '<', e";
    assert_eq!(
        verdict(&format!("syn {rules}"), &format!("syn [nonassoc {{'<'}}]\n{rules}")),
        "< x<x<x;"
    );
    assert_eq!(verdict("syn g $ -> 'a'?, 'a', ';'", "syn g $ -> 'a', 'a'?, ';'"), "> a;");
    let rules = "g $ -> \"if\", 'a-z', ';'";
    let distinguished = format!("syn [distinguish keywords {{'m-z' + 'f' + 'i'}}]\n{rules}");
    assert_eq!(verdict(&format!("syn {rules}"), &distinguished), "< iff;");
    assert_eq!(
        verdict(&format!("syn {rules}"), &format!("syn [~case sensitive]\n{rules}")),
        "> ifA;"
    );
}

#[test]
fn a_stack_that_would_overflow_is_no_difference() {
    let found = compared("syn g $ -> 'a'..., ';'", "syn g $ -> l, ';'\nl -> 'a' | 'a', l");
    assert!(found.difference.is_none() && found.agree_below > 130, "{found:?}");
    assert!(found.notes.iter().any(|note| note.contains("overflow the stack of two.syn")));
}

#[test]
fn reductions_without_number_spend_the_budget() {
    let doubling: String = (0..60).map(|n| format!("t{n} -> t{0}, t{0}\n", n + 1)).collect();
    let grammar = |last| format!("syn g $ -> 'a', t0, '{last}'\n{doubling}t60 ->");
    let found = compared(&grammar('b'), &grammar('c'));
    assert_eq!((found.difference, found.is_same), (None, false));
}

#[test]
fn a_difference_beyond_the_budget_is_found_among_sentences_and_shrunk() {
    let grammar = |last: &str| {
        format!(
            "syn [disregard ' ']\ng $ -> e, ';'\ne -> '1' | '(', e, ')' | '[', e, ']' | '{{', e, '}}' | '<', e, '>'\n \
            -> \"case\", e, \"of\", e, \"when\", e, \"then\", {last}, \"end\"\n"
        )
    };
    let found = compared(&grammar("e"), &grammar("'1'"));
    let difference = found.difference.expect("a difference");
    assert_eq!((&*difference.input, difference.is_shortest), ("case1of1when1then(1)end;", false));
}

#[test]
fn tokens_meet_by_name_whatever_their_numbers() {
    let sum = "y %token NUM PLUS\n%%\ne: e PLUS NUM | NUM ;";
    assert_eq!(verdict(sum, "y %token PLUS NUM\n%%\ne: NUM | e PLUS NUM ;"), "same");
    assert_eq!(
        verdict(sum, "y %token PLUS NUM\n%%\ne: NUM | NUM PLUS NUM ;"),
        "< NUM PLUS NUM PLUS NUM"
    );
    assert_eq!(
        verdict(sum, "syn [enum {PLUS = 300, NUM}]\neof = 0\ng $ -> NUM, [PLUS, NUM]..., eof"),
        "same"
    );
    assert_eq!(verdict(sum, "bnf E -> E plus num | num"), "same");
    let renamed = compared(sum, "y %token N PLUS\n%%\ne: N | e PLUS N ;");
    assert_eq!(renamed.notes, ["two.y has no token `NUM`."]);

    let less = "y %token LE \"<=\" a\n%%\ne: a LE 'A' | \"if\" a ;";
    assert_eq!(verdict(less, "bnf E -> a <= 'A' | if a"), "same");
    assert_eq!(verdict(less, "y %token a\n%%\ne: a \"<=\" 'A' | \"if\" a ;"), "same");
    assert_eq!(verdict(less, "bnf E -> a <= 'A' | if a | if if"), "> if if");
}

#[test]
fn each_notation_ends_its_input_and_skips_blanks_in_its_own_way() {
    let list = "bnf L -> L a | a";
    assert_eq!(verdict(list, "syn eof = -1\ng $ -> 'a'..., eof"), "same");
    assert_eq!(verdict(list, "y %%\nl: l 'a' | 'a' ;"), "same");
    assert_eq!(verdict(list, "syn [disregard ' ']\neof = -1\ng $ -> 'a'..., eof"), "same");
    assert_eq!(verdict(list, "syn g $ -> 'a'..."), "same");
    assert_eq!(verdict(list, "syn g $ -> 'a', 'a'?"), "< aaa");
    let ended = "syn eof = -1\ng $ -> 'a', eof";
    assert_eq!(verdict(ended, "syn [pointer input]\neof = 0\ng $ -> 'a', eof"), "same");
    assert_eq!(verdict(ended, "syn g $ -> 'a'"), "> aa");
    assert_eq!(verdict(ended, "syn [skip blanks]\neof = -1\ng $ -> 'a', eof"), "> a ");
    assert_eq!(verdict("bnf S -> a | ε", "bnf S -> a"), "< ");
}

#[test]
fn code_points_meet_bytes_as_utf8() {
    let wide = "syn [utf8 input]\ng $ -> 'a' + 128..0x10ffff, ';'";
    assert_eq!(verdict(wide, "syn g $ -> {'a' | 128..255, 128..255}, ';'"), "< \u{800};");
    assert_eq!(verdict(wide, "syn [utf8 input]\ng $ -> 'a' + 128..0x3a8, ';'"), "< Ω;");
    assert_eq!(escaped(b"\xff\n\\"), r"\377\n\\");
}
