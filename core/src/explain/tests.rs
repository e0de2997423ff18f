//! Holds every counterexample to its definition, and each class to a grammar that shows it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::derivation::{Growth, Visit};
use super::example::{Duel, Parse};
use super::*;
use crate::grammar::TokenId;
use crate::lr::StateId;
use crate::{Encoding, SourceFile, analyze};

fn analyzed(text: &str) -> Analysis {
    analyze(SourceFile::new("test.syn", text, Encoding::Utf8), &[])
}

/// Checks that the tree is a derivation. Returns its leaves before the conflict and after it, and its shape.
fn checked(grammar: &Grammar, parse: &Parse) -> ([Vec<TokenId>; 2], Vec<(TokenId, Growth)>) {
    let (tree, mut side) = (&parse.tree, 0);
    let (mut leaves, mut shape) = ([Vec::new(), Vec::new()], Vec::new());
    assert_eq!(tree.nodes[tree.root()].growth, Growth::By(RuleId::START));
    for visit in tree.walk(tree.root()) {
        let node = match visit {
            Visit::Enter(node) => &tree.nodes[node],
            Visit::Leave(_) => continue,
            Visit::Conflict => {
                side += 1;
                continue;
            }
        };
        shape.push((node.token, node.growth));
        let children: Vec<_> = node.children.iter().map(|&child| tree.nodes[child].token).collect();
        match node.growth {
            Growth::Leaf => leaves[side].push(node.token),
            Growth::Erased => assert!(grammar.properties.nullable[node.token]),
            Growth::By(rule) => {
                assert!(grammar.rules[rule].left.contains(&node.token));
                assert_eq!(grammar.rules[rule].right, children);
            }
        }
    }
    (leaves, shape)
}

fn check_examples(text: &str) {
    let analysis = analyzed(text);
    let Some((grammar, tables)) = analysis.parts() else { return };
    let graph = Graph::new(grammar, tables);
    for duel in tables.conflicts.iter().flat_map(Duel::all).take(12) {
        let example = graph.example(&[duel], 2_000);
        let sides = [duel.rival, Some(duel.rule)].into_iter().zip(&example.parses);
        let results: Vec<_> = sides
            .map(|(rule, parse)| {
                let parse = parse.as_ref().expect("an LALR lookahead has a source");
                let (leaves, shape) = checked(grammar, parse);
                let end = (parse.stack.iter()).try_fold(StateId::START, |state, &token| {
                    tables.automaton.target(state, token)
                });
                assert_eq!((end, &leaves[0]), (Some(duel.state), &parse.stack));
                match leaves[1].first() {
                    Some(&next) => assert_eq!(next, duel.token),
                    None => assert!(grammar.after_goal.contains(duel.token)),
                }
                let item = parse.tree.spine[0].item;
                assert_eq!(item.rest(grammar).is_empty().then_some(item.rule), rule);
                (leaves, shape)
            })
            .collect();
        assert_ne!(results[0].1, results[1].1);
        match example.verdict {
            Verdict::Ambiguous => assert_eq!(results[0].0, results[1].0),
            Verdict::Spurious => assert_ne!(results[0].0[0], results[1].0[0]),
            _ => assert_eq!(results[0].0[0], results[1].0[0]),
        }
    }
}

fn grammars() -> impl Strategy<Value = String> {
    let elements = ["a", "b", "c", "a", "b", "'x'", "'y'", "'z'", "'x-y'", "'y-z'", "b?", "'x'..."];
    let rule = prop::collection::vec(prop::sample::select(elements.to_vec()), 0..4);
    let rules = prop::collection::vec(rule.prop_map(|rule| rule.join(", ")), 1..4);
    let extras = [
        "",
        "[ lr method = lr1 ]",
        "[ disregard ' ' ]",
        "[\ndisregard ' '\nlexeme {c}\n]",
        "b, c -> 'z', a",
    ];
    (prop::collection::vec(rules, 3), prop::sample::select(extras.to_vec()), any::<bool>())
        .prop_map(|(productions, extra, has_end)| {
            let mut text = format!("grammar -> a{}\n", if has_end { ", ';'" } else { "" });
            for (name, rules) in ["a", "b", "c"].iter().zip(productions) {
                rules.iter().for_each(|rule| text += &format!("{name} -> {rule}\n"));
            }
            text + extra + "\n"
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_counterexample_is_sound(text in grammars()) {
        check_examples(&text);
    }

    #[test]
    fn so_is_every_one_that_ends_at_eof(text in grammars()) {
        check_examples(&format!("[ accept at eof ]\neof = -1\n{text}"));
    }
}

/// The first cause's explanation and the statements of its remedies.
fn first(text: &str) -> (Explanation, Vec<String>) {
    check_examples(text);
    let analysis = analyzed(text);
    let explainer = Explainer::new(&analysis).unwrap();
    let cause = explainer.causes().next().unwrap();
    let explanation = explainer.explain(cause.conflicts[0]).unwrap();
    assert_eq!(cause.class, explanation.class);
    assert!(analysis.diagnostics().iter().any(|found| found.message.starts_with(&cause.title)));
    let remedies = explainer.remedies(cause.conflicts[0]);
    (explanation, remedies.iter().map(|remedy| remedy.statements.join("; ")).collect())
}

#[test]
fn operators_get_their_customary_precedence() {
    let (found, remedies) =
        first("[ disregard ' ' ]\ngrammar -> e, ';'\ne -> '1' | e, '*', e | e, '+', e\n");
    assert_eq!((found.class, found.verdict), (Class::Precedence, Verdict::Ambiguous));
    assert_eq!(found.readings[0].grouping, "e '*' ⟦ e • '*' e ⟧");
    assert_eq!(found.readings[1].grouping, "⟦ e '*' e • ⟧ '*' e");
    assert_eq!(found.readings[0].text.as_ref().unwrap().concat(), "1 * 1 * 1 ;");
    assert_eq!(remedies, ["left {'+'}; left {'*'}"]);
}

#[test]
fn a_dangling_else_is_known_in_both_its_forms() {
    for rules in ["\"if\", s | \"if\", s, \"else\", s", "\"if\", s, [\"else\", s]"] {
        let (found, remedies) = first(&format!("grammar -> s, ';'\ns -> 'x' | {rules}\n"));
        assert_eq!(found.class, Class::DanglingElse);
        assert_eq!(found.readings[1].symbols, "\"if\" \"if\" s • \"else\" s");
        assert_eq!(remedies, ["sticky {s}"]);
    }
}

#[test]
fn lexemes_run_together_without_showing_the_helpers_of_disregard() {
    let (found, remedies) = first(
        "[\ndisregard ' '\nlexeme {name}\n]\ngrammar -> name..., ';'\nname -> 'a-z' | name, 'a-z'\n",
    );
    assert_eq!((found.class, found.verdict), (Class::RunTogether, Verdict::Ambiguous));
    assert_eq!(found.readings[1].action, "end `name`");
    assert_eq!(found.readings[1].symbols, "name • 'a-z'");
    assert_eq!(found.readings[1].text.as_ref().unwrap().concat(), "aa ;");
    assert_eq!(remedies, ["distinguish lexemes", "sticky {name}"]);
}

#[test]
fn each_other_class_has_a_grammar() {
    use {Class::*, Verdict::*};
    for (rules, class, verdict) in [
        ("l, l\nl -> \"ab\" | l, \"ab\"", Repetitions, Ambiguous),
        ("a | b\na -> 'x'\nb -> 'x'", DuplicateRules, Ambiguous),
        ("'x'?, 'x', 'y'", OptionalPart, DecidedLater),
        ("'x', !{f();}, 'y', 'a' | 'x', 'y', 'b'", ImmediateAction, DecidedLater),
        ("a, 'y', '1' | b, 'y', '2'\na -> 'x'\nb -> 'x'", Lookahead, DecidedLater),
        ("a, 'y' | 'x', 'y'\na -> 'x'", Ambiguity, Ambiguous),
        ("'x', s, 'x' | 'y', s, 'y' | 'x' | 'y', 'y', 'z'", OptionalPart, Undecided),
    ] {
        let (found, _) = first(&format!("grammar -> s, ';'\ns -> {rules}\n"));
        assert_eq!((found.class, found.verdict), (class, verdict), "{rules}");
    }
}

#[test]
fn a_grammar_that_is_lr1_but_not_lalr_is_explained_as_that() {
    let (found, remedies) = first(
        "grammar -> 'a', e, 'c' | 'a', f, 'd' | 'b', f, 'c' | 'b', e, 'd'\ne -> 'x'\nf -> 'x'\n",
    );
    assert_eq!((found.class, found.verdict), (Class::MergedStates, Verdict::Spurious));
    assert!(found.problem.starts_with("The grammar is LR(1) here, but not LALR(1)."));
    let inputs: Vec<_> = found.readings.iter().map(|reading| &reading.symbols).collect();
    assert_eq!(inputs, ["'a' 'x' • 'c'", "'b' 'x' • 'c'"]);
    assert_eq!(
        found.readings[1].origin.as_deref(),
        Some("`'c'` comes from `grammar -> 'b', f, • 'c'`.")
    );
    assert_eq!(remedies, ["lr method = lr1"]);
}

#[test]
fn a_grammar_that_is_lalr_but_not_slr_is_explained_as_that() {
    let analysis =
        analyzed("[ lr method = slr ]\ngrammar -> l, '=', r | r\nl -> '*', r | 'x'\nr -> l\n");
    let explainer = Explainer::new(&analysis).unwrap();
    let key = explainer.causes().next().unwrap().conflicts[0];
    let found = explainer.explain(key).unwrap();
    assert_eq!((found.class, found.readings.len()), (Class::WeakMethod, 1));
    assert_eq!(explainer.remedies(key)[0].statements, ["lr method = lalr"]);
}

#[test]
fn a_conflict_on_the_eof_after_the_goal_is_a_real_one() {
    for (rules, class) in [
        ("a | b\na -> 'x'\nb -> 'x'", Class::DuplicateRules),
        ("'x', a | b\na -> 'y'\nb -> 'x', 'y'", Class::Ambiguity),
    ] {
        let (found, remedies) =
            first(&format!("[ accept at eof ]\neof = -1\ngrammar -> {rules}\n"));
        assert_eq!((found.class, found.verdict), (class, Verdict::Ambiguous), "{rules}");
        assert_eq!((found.readings.len(), remedies.len()), (2, 0));
    }
}

#[test]
fn a_remedy_that_leaves_the_conflict_is_not_offered() {
    let (found, remedies) = first("grammar -> l..., ';'\nl -> \"ab\" | l, \"ab\"\n");
    assert_eq!((found.class, remedies), (Class::Repetitions, vec!["sticky {l}".to_owned()]));
    // Without `disregard` or a lexeme, `distinguish lexemes` alone changes nothing.
    let (_, remedies) = first("grammar -> name..., ';'\nname -> 'a-z' | name, 'a-z'\n");
    assert_eq!(remedies, ["lexeme {name}; distinguish lexemes", "sticky {name}"]);
}

#[test]
fn disregarded_text_is_shown_where_a_rule_asks_for_it() {
    let (found, _) = first(
        "[ disregard ' ' ]\ngrammar -> 'x', ' '?..., a, ';' | 'x', ' '?..., b, ';'\na -> 'y'\nb -> 'y', 'z'?\n",
    );
    assert!(
        found.readings.iter().all(|reading| reading.symbols.starts_with("'x'  ' '?...  'y'")),
        "{found:?}"
    );
}

#[test]
fn a_warning_names_only_the_first_of_many_rules() {
    let analysis = analyzed(&format!("grammar -> {}'x'\n", "'x' | ".repeat(999)));
    let [warning] = analysis.diagnostics() else { panic!("{:?}", analysis.diagnostics()) };
    assert_eq!((warning.message.matches("reduce `").count(), warning.related.len()), (8, 999));
    assert!(warning.message.contains("or reduce by 992 more;"), "{}", warning.message);
}

#[test]
fn prepared_traces_stop_where_the_trouble_is() {
    let labels = |graph: &Graph, scene: Option<Scene>| {
        let Scene { stack, lookahead, .. } = scene.unwrap();
        let names: Vec<_> = stack.iter().map(|&token| graph.name(token)).collect();
        format!("{} • {}", names.join(" "), graph.name(lookahead))
    };
    let analysis = analyzed("grammar -> s, ';'\ns -> 'x' | 'i', s | 'i', s, 'e', s\n");
    let (grammar, tables) = analysis.parts().unwrap();
    let (graph, conflict) = (Graph::new(grammar, tables), &tables.conflicts[0]);
    let (key, rule) = (ConflictKey::of(conflict), conflict.rules[0]);
    assert_eq!(labels(&graph, graph.conflict_trace(key)), "'i' 'i' s • 'e'");
    assert_eq!(labels(&graph, graph.reduction_trace(key, rule.index())), "'i' s • 'e'");
    let descent = graph.descent(conflict.state, conflict.token, rule).unwrap();
    let texts =
        |items: &[Item]| items.iter().map(|&item| graph.item_text(item)).collect::<Vec<_>>();
    assert_eq!(texts(&descent.of_rule), ["s -> 'i', • s, 'e', s", "s -> 'i', s •"]);
    assert_eq!(texts(&descent.of_token), ["s -> 'i', s, • 'e', s"]);

    // "end" is a keyword after a name in braces, and so ends a name in brackets too.
    let analysis = analyzed(
        "grammar -> '{', name, \"end\" | '[', name, ']'\nname -> word\nword -> 'a-z' | word, 'a-z'\n",
    );
    let (grammar, tables) = analysis.parts().unwrap();
    let graph = Graph::new(grammar, tables);
    assert_eq!(labels(&graph, graph.anomaly_trace(0)), "'[' word • \"end\"");
}

#[test]
fn a_warning_quotes_rules_in_the_notation_of_its_file() {
    for (name, text, rule) in [
        ("a.syn", "grammar -> e, ';'\ne -> 'x' | e, '+', e\n", "reduce `e -> e, '+', e`"),
        ("a.y", "%%\ne: 'x' | e '+' e ;\n", "reduce `e: e '+' e`"),
        ("a.bnf", "e -> x | e + e\n", "reduce `e -> e '+' e`"),
    ] {
        let analysis = crate::test_grammars::analyzed(name, text);
        let found = analysis.diagnostics();
        assert!(found.iter().any(|it| it.message.contains(rule)), "{found:?}");
    }
}
