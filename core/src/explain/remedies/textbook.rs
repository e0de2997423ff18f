//! The rewrites that textbooks teach, for a notation that has no declarations.

use std::collections::BTreeMap;

use super::precedence::{UNKNOWN_RANK, side_of};
use super::{Adviser, Candidate};
use crate::diagnostics::Edit;
use crate::grammar::{RuleId, TokenId};

/// Tighter than every binary operator come `E E`, then `- E`, then `E !`.
const ADJACENT_RANK: usize = UNKNOWN_RANK + 1;
const PREFIX_RANK: usize = UNKNOWN_RANK + 2;
const POSTFIX_RANK: usize = UNKNOWN_RANK + 3;

impl Adviser<'_> {
    /// `E -> E + E | E * E | n` becomes `E -> E + T | T`, `T -> T * F | F` and `F -> n`.
    pub(super) fn by_layers(&self) -> Vec<Candidate> {
        let (graph, file) = (self.graph, self.file);
        let operand = graph.left(self.group.rules()[0]);
        let (mut layers, mut primaries) = (BTreeMap::<_, Vec<RuleId>>::new(), Vec::new());
        for &rule in &graph.grammar.tokens[operand].rules {
            let right = graph.right(rule);
            let rank = match [right.first(), right.last()].map(|end| end == Some(&operand)) {
                [true, true] if right.len() > 2 => self.rank(right[1]),
                [true, true] if right.len() == 2 => ADJACENT_RANK,
                [true, true] => return Vec::new(),
                [false, true] => PREFIX_RANK,
                [true, false] => POSTFIX_RANK,
                [false, false] => {
                    primaries.push(file.sequence(&self.words(rule)));
                    continue;
                }
            };
            layers.entry(rank).or_default().push(rule);
        }
        let names = self.new_names(operand, "TFGHJKLMNPQRUVW", layers.len());
        let names: Vec<_> =
            [file.token(operand)].into_iter().chain(names.iter().map(|it| &**it)).collect();
        let candidate = |title: &str, side: Option<&str>| {
            let mut productions = Vec::new();
            for ((&rank, rules), pair) in layers.iter().zip(names.windows(2)) {
                let (own, next) = (pair[0], pair[1]);
                let layered = |&rule: &RuleId| {
                    let mut words = self.words(rule);
                    let last = words.len() - 1;
                    match rank {
                        PREFIX_RANK => words[last] = own,
                        POSTFIX_RANK => words[0] = own,
                        _ if side.unwrap_or(side_of(rank)) == "left" => {
                            (words[0], words[last]) = (own, next)
                        }
                        _ => (words[0], words[last]) = (next, own),
                    }
                    file.sequence(&words)
                };
                let rules: Vec<_> = rules.iter().map(layered).chain([next.to_owned()]).collect();
                productions.push(file.production_text(own, &rules));
            }
            productions.push(file.production_text(names[layers.len()], &primaries));
            let effect = match side {
                Some(side) => format!(
                    "Only the {side} operand can be another such operation, so a chain of them groups to the {side}."
                ),
                None => "Each level of precedence has a nonterminal of its own, loosest first."
                    .to_owned(),
            };
            self.replacing(operand, title, productions, &effect)
        };
        let candidates = match Vec::from_iter(layers.keys().copied())[..] {
            [] => Vec::new(),
            [..=ADJACENT_RANK] => vec![
                candidate("Group to the left", Some("left")),
                candidate("Group to the right", Some("right")),
            ],
            _ => vec![candidate("Give each level of precedence a nonterminal", None)],
        };
        candidates.into_iter().flatten().collect()
    }

    /// Splits `S -> if S | if S else S | x` into matched and unmatched statements.
    pub(super) fn by_matching(&self) -> Option<Candidate> {
        let (graph, file) = (self.graph, self.file);
        let (short, long) = (self.diagnosis.duel.rule, self.diagnosis.going_on?);
        let statement = graph.left(short);
        let [matched, unmatched] = &self.new_names(statement, "MUVWXYZ", 2)[..] else {
            return None;
        };
        let (mut matched_rules, mut unmatched_rules) = (Vec::new(), Vec::new());
        for &rule in &graph.grammar.tokens[statement].rules {
            let mut words = self.words(rule);
            if rule == long.rule {
                words[long.dot as usize - 1] = matched;
            }
            if rule == short {
                unmatched_rules.push(file.sequence(&words));
            } else if graph.right(rule).last() == Some(&statement) {
                for (name, rules) in
                    [(matched, &mut matched_rules), (unmatched, &mut unmatched_rules)]
                {
                    *words.last_mut()? = name;
                    rules.push(file.sequence(&words));
                }
            } else {
                matched_rules.push(file.sequence(&words));
            }
        }
        let productions = vec![
            file.production_text(file.token(statement), &[matched.clone(), unmatched.clone()]),
            file.production_text(matched, &matched_rules),
            file.production_text(unmatched, &unmatched_rules),
        ];
        let token = graph.quoted(self.diagnosis.duel.token);
        let effect = format!(
            "Only `{matched}`, which cannot take another {token}, may stand before {token}. So each {token} belongs to the nearest rule that can take it."
        );
        self.replacing(statement, "Tell matched forms from unmatched ones", productions, &effect)
    }

    fn words(&self, rule: RuleId) -> Vec<&str> {
        self.graph.right(rule).iter().map(|&token| self.file.token(token)).collect()
    }

    fn replacing(
        &self,
        token: TokenId,
        title: &str,
        rules: Vec<String>,
        effect: &str,
    ) -> Option<Candidate> {
        let edits = vec![Edit::new(self.file.production(token)?, rules.join("\n"))];
        let effect =
            format!("These take the place of the rules of `{}`. {effect}", self.file.token(token));
        Some(Candidate { title: title.to_owned(), rules, edits, effect, ..Candidate::default() })
    }

    /// Names in the style of `model`'s: some of `capitals` for `E`, or `<expr2>` for `<expr>`.
    fn new_names(&self, model: TokenId, capitals: &str, count: usize) -> Vec<String> {
        let name = self.file.token(model);
        let stem = name.trim_end_matches(['>', '⟩']);
        let letters = capitals.chars().filter(|_| name.len() == 1).map(String::from);
        let numbered = (2..).map(|number| format!("{stem}{number}{}", &name[stem.len()..]));
        letters
            .chain(numbered)
            .filter(|it| !self.file.source.text().contains(it))
            .take(count)
            .collect()
    }
}
