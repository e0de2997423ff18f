//! Above all, holds the lookaheads to their definition: canonical LR(1), with equal cores merged.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Budget, Item, anomalies, lookahead};
use crate::diagnostics::Report;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::{Encoding, SourceFile, analyze};

/// Items with their lookaheads. A set may be empty, after a token that derives nothing.
type Lr1State = BTreeMap<Item, BTreeSet<TokenId>>;

/// First sets by plain iteration, with `None` for the empty string.
fn first_sets(grammar: &Grammar) -> BTreeMap<TokenId, BTreeSet<Option<TokenId>>> {
    let own = |(id, token): (TokenId, &crate::grammar::Token)| {
        (id, token.is_terminal().then_some(Some(id)).into_iter().collect())
    };
    let mut first: BTreeMap<_, BTreeSet<_>> = grammar.tokens.entries().map(own).collect();
    loop {
        let before = first.clone();
        for rule in grammar.rules.iter() {
            let found = first_of(&before, &rule.right);
            rule.left.iter().for_each(|left| first.get_mut(left).unwrap().extend(&found));
        }
        if first == before {
            return first;
        }
    }
}

fn first_of(
    first: &BTreeMap<TokenId, BTreeSet<Option<TokenId>>>,
    tokens: &[TokenId],
) -> BTreeSet<Option<TokenId>> {
    let mut found = BTreeSet::from([None]);
    for token in tokens {
        if !found.remove(&None) {
            break;
        }
        found.extend(&first[token]);
    }
    found
}

fn merged_canonical_lookaheads(
    grammar: &Grammar,
) -> BTreeMap<(Vec<Item>, RuleId), BTreeSet<TokenId>> {
    let first = first_sets(grammar);
    let close = |mut state: Lr1State| loop {
        let before = state.clone();
        for (item, after) in &before {
            let Some((next, rest)) = item.rest(grammar).split_first() else { continue };
            let starts = first_of(&first, rest);
            for &rule in &grammar.tokens[*next].rules {
                let lookaheads = state.entry(Item { rule, dot: 0 }).or_default();
                lookaheads.extend(starts.iter().flatten());
                lookaheads.extend(after.iter().filter(|_| starts.contains(&None)));
            }
        }
        if state == before {
            break state;
        }
    };
    let mut merged: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![Lr1State::from([(
        Item { rule: RuleId::START, dot: 0 },
        BTreeSet::from([TokenId::OTHER]),
    )])];
    while let Some(kernel) = pending.pop() {
        if !seen.insert(kernel.clone()) {
            continue;
        }
        let core: Vec<_> = kernel.keys().copied().collect();
        let mut successors: BTreeMap<TokenId, Lr1State> = BTreeMap::new();
        for (item, lookaheads) in close(kernel) {
            match item.next_token(grammar) {
                Some(token) => {
                    drop(successors.entry(token).or_default().insert(item.advanced(), lookaheads))
                }
                None => merged.entry((core.clone(), item.rule)).or_default().extend(lookaheads),
            }
        }
        pending.extend(successors.into_values());
    }
    merged
}

/// Five nonterminals, of which about half have a null rule. Each also has a rule of one terminal,
/// so that all are productive, as the method assumes.
fn grammar_text() -> impl Strategy<Value = String> {
    let element = prop::sample::select(vec![
        "A", "B", "C", "D", "E", "A", "B", "C", "D", "E", "'a'", "'b'", "'c'", "'d'",
    ]);
    let rules = prop::collection::vec(prop::collection::vec(element, 1..5), 0..3);
    prop::collection::vec((any::<bool>(), rules), 5).prop_map(|tokens| {
        let mut text = "grammar -> A, B\n".to_owned();
        for (name, (nullable, rules)) in ["A", "B", "C", "D", "E"].iter().zip(tokens) {
            text += &format!("{name} -> '{name}'\n{}", if nullable { " ->\n" } else { "" });
            rules.iter().for_each(|rule| text += &format!(" -> {}\n", rule.join(", ")));
        }
        text
    })
}

#[test]
fn a_search_for_anomalies_that_passes_the_limits_says_so() {
    let text = "grammar -> '{', name, \"end\" | '[', name, ']'\nname -> word\nword -> 'a-z' | word, 'a-z'\n";
    let analysis = analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]);
    let (grammar, tables) = analysis.parts().unwrap();
    assert_eq!(tables.anomalies.len(), 1);

    let (mut spent, mut report) = (Budget::full(), Report::new(analysis.source()));
    (0..31).rev().for_each(|bit| _ = spent.work(1, 1 << bit));
    assert!(anomalies::find(grammar, tables, &mut spent, &mut report).is_empty());
    let [warning] = &report.finish()[..] else { panic!("one warning") };
    assert!(warning.message.contains("too large to find all"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1982), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn lookaheads_equal_those_of_merged_canonical_lr1(text in grammar_text()) {
        let analysis = analyze(SourceFile::new("random.syn", &text, Encoding::Utf8), &[]);
        let (grammar, tables) = analysis.parts().unwrap();
        let mut ours = BTreeMap::new();
        let all = lookahead::lalr(grammar, &tables.automaton, |_| false, &mut Budget::full()).unwrap();
        for (state, sets) in tables.automaton.states.iter().zip(all.iter()) {
            for (&rule, set) in state.completed.iter().zip(sets) {
                ours.insert((state.kernel.clone(), rule), set.iter().collect::<BTreeSet<_>>());
            }
        }
        prop_assert_eq!(ours, merged_canonical_lookaheads(grammar));
    }
}
