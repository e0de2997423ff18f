//! Rewrites that keep the language, and let the parser put a choice off.
//!
//! In `names, [',', "..."]` with `names -> name, [',', name]...`, the parser must decide at a comma
//! whether the list has ended. With `names -> name | names, ',', name` it has a whole `names` before
//! each comma, so it can shift the comma and decide by what follows.

use indexmap::{IndexMap, IndexSet};

use super::written::extent;
use super::{Adviser, Candidate};
use crate::diagnostics::Edit;
use crate::grammar::{RuleId, TokenId, TokenKind};
use crate::import::Notation;
use crate::lr::Item;
use crate::syntax::ast::{self, Repetition, TermKind};
use crate::syntax::is_name;

/// Each trial costs an analysis, and each part that is written out doubles a rule.
const MOST_USES: usize = 3;

/// What a `...` repeats.
struct Repeated<'a> {
    is_optional: bool,
    /// The elements of each alternative. Its procedure is part of the last.
    alternatives: Vec<Vec<&'a str>>,
}

impl Adviser<'_> {
    pub(super) fn by_rewriting(&self) -> Vec<Candidate> {
        let graph = self.graph;
        let lefts: IndexSet<_> =
            self.group.rules().iter().take(MOST_USES).map(|&it| graph.left(it)).collect();
        let mut uses = IndexSet::new();
        for &rule in self.group.rules().iter().take(MOST_USES) {
            uses.extend(
                graph.users(self.group.states(), graph.completed(rule)).into_values().flatten(),
            );
        }
        uses.retain(|item: &Item| {
            graph.left(item.rule) != graph.right(item.rule)[item.dot as usize]
        });
        let ending = self.group.rules().iter().filter_map(|&rule| {
            Some(Item { rule, dot: graph.completed(rule).dot.checked_sub(1)? })
        });
        let lists: Vec<_> = uses.iter().copied().take(MOST_USES).chain(ending.take(1)).collect();
        let mut candidates: Vec<_> =
            lefts.into_iter().filter_map(|it| self.turned_left(it)).collect();
        candidates.extend(lists.iter().filter_map(|&it| self.with_tail_joined(it)));
        candidates.extend(lists.iter().filter_map(|&it| self.with_own_list(it)));
        candidates.extend(self.written_out(&uses));
        candidates
    }

    fn left_recursive(&self, name: &str, rules: Vec<String>, edits: Vec<Edit>) -> Candidate {
        let mut effect = format!(
            "The grammar describes the same inputs. The parser has a whole `{name}` after each item, so it can read on before it decides whether the list has ended."
        );
        if self.file.notation == Some(Notation::Yacc) {
            effect += " If the old rules have actions, write them anew.";
        }
        let title = format!("Write `{name}` as a left-recursive list");
        Candidate { title, rules, edits, effect, ..Candidate::default() }
    }

    /// The two rules of a token that has just two, shorter first, if neither has code.
    fn short_and_long(&self, token: TokenId) -> Option<[RuleId; 2]> {
        let token = &self.graph.grammar.tokens[token];
        let mut rules: [RuleId; 2] = token.rules[..].try_into().ok()?;
        rules.sort_by_key(|&rule| self.graph.right(rule).len());
        let is_plain = rules.iter().all(|&rule| self.file.plain_elements(rule).is_some());
        (is_plain && token.kind == TokenKind::Named).then_some(rules)
    }

    /// `l -> x | x, sep, l` becomes `l -> x | l, sep, x`.
    fn turned_left(&self, list: TokenId) -> Option<Candidate> {
        let (graph, file, [short, long]) = (self.graph, self.file, self.short_and_long(list)?);
        let between = graph.right(long).strip_prefix(graph.right(short))?.strip_suffix(&[list])?;
        let (item, elements) = (file.plain_elements(short)?, file.plain_elements(long)?);
        let name = file.token(list);
        let turned =
            file.sequence(&[&[name], &elements[item.len()..][..between.len()], &item].concat());
        let edit = Edit::new(graph.grammar.rules[long].span, &turned);
        let production = file.production_text(name, &[file.sequence(&item), turned]);
        Some(self.left_recursive(name, vec![production], vec![edit]))
    }

    /// `l -> x, tail` with `tail -> | sep, x, tail` becomes `l -> x | l, sep, x`.
    fn with_tail_joined(&self, Item { rule, dot }: Item) -> Option<Candidate> {
        let (graph, file, list) = (self.graph, self.file, self.graph.left(rule));
        let (&[tail], true) = (&graph.right(rule)[dot as usize..], self.is_only_rule(rule)) else {
            return None;
        };
        let [short, long] = self.short_and_long(tail)?;
        let (head, mut step) = (file.plain_elements(rule)?, file.plain_elements(long)?);
        let recursion = graph.right(long).iter().position(|&it| it == tail)?;
        let is_shared = graph.grammar.uses()[tail].len() > 2;
        if is_shared
            || !graph.right(short).is_empty()
            || recursion != 0 && recursion + 1 != step.len()
        {
            return None;
        }
        step.remove(recursion);
        let name = file.token(list);
        let rules =
            [file.sequence(&head[..dot as usize]), file.sequence(&[&[name], &step[..]].concat())];
        let edits = vec![
            Edit::new(graph.grammar.rules[rule].span, rules.join(" | ")),
            Edit::new(file.production(tail)?, ""),
        ];
        let mut candidate =
            self.left_recursive(name, vec![file.production_text(name, &rules)], edits);
        candidate.effect += &format!(" The rules of `{}` are no longer needed.", file.token(tail));
        Some(candidate)
    }

    /// Whether the rule is all that a name stands for.
    fn is_only_rule(&self, rule: RuleId) -> bool {
        let left = &self.graph.grammar.tokens[self.graph.left(rule)];
        left.kind == TokenKind::Named && left.rules == [rule] && !self.graph.grammar.has_code(rule)
    }

    /// `x, [sep, x]...` and `[x, sep]..., x` become `l`, with `l -> x | l, sep, x`.
    fn with_own_list(&self, Item { rule: id, dot }: Item) -> Option<Candidate> {
        let (file, left, at) = (self.file, self.graph.left(id), dot as usize);
        let rule = file.rule(id)?;
        let Repeated { is_optional, alternatives } =
            self.repeated(&rule.elements[at].term, left)?;
        let elements = file.elements(rule);
        let (before, after) = (&elements[..at], &elements[at + 1..]);
        let step = alternatives.first()?;
        let leading = step.iter().zip(after).take_while(|(one, other)| one == other).count();
        let trailing = step
            .iter()
            .rev()
            .zip(before.iter().rev())
            .take_while(|(one, other)| one == other)
            .count();
        let is_whole = self.is_only_rule(id) && rule.precedence.is_none();
        // The elements that the list takes the place of, its first item, and what extends it.
        let (taken, first, steps) =
            if trailing == 0 && leading > 0 && is_optional && alternatives.len() == 1 {
                (
                    at..at + leading + 1,
                    &after[..leading],
                    vec![[&step[leading..], &step[..leading]].concat()],
                )
            } else {
                let start =
                    if is_whole && after.is_empty() { 0 } else { at.checked_sub(trailing.max(1))? };
                (start..at + 1, &before[start..], alternatives)
            };
        let replaced = &rule.elements[taken.clone()];
        let is_tied = |it: &ast::Element| {
            it.parameter.is_some() || matches!(it.term.kind, TermKind::Action(_))
        };
        if first.is_empty() || replaced.iter().any(is_tied) {
            return None;
        }
        let is_in_place = is_whole && taken.len() == elements.len();
        let name = match first {
            _ if is_in_place => file.token(left).to_owned(),
            [item] if is_name(item) => file.fresh(&format!("{item} list")),
            _ => file.fresh("item list"),
        };
        let extended = |start: &[&str]| {
            Vec::from_iter(steps.iter().map(|it| file.sequence(&[start, it].concat())))
        };
        let mut rules = if is_optional { vec![file.sequence(first)] } else { extended(first) };
        rules.extend(extended(&[&name]));
        let span = replaced[0].term.span.to(replaced[replaced.len() - 1].term.span);
        let production = file.production_text(&name, &rules);
        if is_in_place {
            return Some(self.left_recursive(
                &name,
                vec![production],
                vec![Edit::new(span, rules.join(" | "))],
            ));
        }
        let user =
            file.sequence(&[&elements[..taken.start], &[&*name], &elements[taken.end..]].concat());
        let edits = vec![Edit::new(span, &name), file.appended(&production)];
        Some(self.left_recursive(
            &name,
            vec![file.production_text(file.token(left), &[user]), production],
            edits,
        ))
    }

    /// A procedure can move into `owner`'s rules only if it cannot be taken for `owner`'s value.
    fn repeated(&self, term: &ast::Term, owner: TokenId) -> Option<Repeated<'_>> {
        let file = self.file;
        match &term.kind {
            TermKind::Repeat { item, optional, many: true } => Some(Repeated {
                is_optional: *optional,
                alternatives: vec![vec![file.source.slice(item.span)]],
            }),
            TermKind::Choice { rules, optional, repetition: Repetition::Many } => {
                let alternative = |rule: &ast::Rule| {
                    let mut elements = file.elements(rule);
                    *elements.last_mut()? =
                        file.source.slice(extent(rule.elements.last()?).to(file.ending(rule)));
                    let is_void = self.graph.grammar.tokens[owner].c_type.is_none();
                    (is_void || rule.procedure.is_none()).then_some(elements)
                };
                let alternatives = rules.iter().map(alternative).collect::<Option<_>>()?;
                Some(Repeated { is_optional: *optional, alternatives })
            }
            _ => None,
        }
    }

    /// `a?, b` becomes `b | a, b`, in each rule that takes part in the conflict.
    fn written_out(&self, uses: &IndexSet<Item>) -> Option<Candidate> {
        let file = self.file;
        let mut parts: IndexMap<RuleId, IndexMap<usize, String>> = IndexMap::new();
        for &Item { rule, dot } in uses.iter().take(MOST_USES * MOST_USES) {
            let element = file.rule(rule).map(|rule| &rule.elements[dot as usize]);
            if let Some(present) = element.and_then(|it| self.required(it)) {
                parts.entry(rule).or_default().insert(dot as usize, present);
            }
        }
        let effect = "The grammar describes the same inputs. With a rule for each case, the parser need not decide beforehand whether the part is there.";
        let title = "Write the optional part out".to_owned();
        let mut candidate = Candidate { title, effect: effect.to_owned(), ..Candidate::default() };
        for (&id, parts) in parts.iter().filter(|(_, parts)| parts.len() <= MOST_USES) {
            let rule = file.rule(id)?;
            let (elements, ending) = (file.elements(rule), file.ending(rule));
            let mut cases = vec![Vec::new()];
            for (position, &element) in elements.iter().enumerate() {
                let present = parts.get(&position).map(String::as_str);
                let longer =
                    cases.iter().map(|case| [&case[..], &[present.unwrap_or(element)]].concat());
                let longer: Vec<_> = longer.collect();
                cases.retain(|_| present.is_some());
                cases.extend(longer);
            }
            let cases: IndexSet<_> =
                cases.iter().map(|it| file.sequence(it) + file.source.slice(ending)).collect();
            let cases = Vec::from_iter(cases);
            candidate.rules.push(file.production_text(file.token(self.graph.left(id)), &cases));
            candidate.edits.push(Edit::new(rule.span.to(ending), cases.join(" | ")));
        }
        (!candidate.edits.is_empty()).then_some(candidate)
    }

    /// An optional element, as it is written when it must be there.
    fn required(&self, element: &ast::Element) -> Option<String> {
        let source = self.file.source;
        match &element.term.kind {
            _ if element.parameter.is_some() => None,
            TermKind::Repeat { item, optional: true, many } => {
                Some(format!("{}{}", source.slice(item.span), if *many { "..." } else { "" }))
            }
            TermKind::Choice { rules, optional: true, repetition } => {
                let (inside, dots) =
                    source.slice(element.term.span).strip_prefix('[')?.rsplit_once(']')?;
                let is_bare = |it: &ast::Element| it.parameter.is_none();
                let is_sequence = matches!(&rules[..], [only]
                    if only.procedure.is_none() && only.precedence.is_none() && only.elements.iter().all(is_bare));
                Some(match repetition {
                    Repetition::Once if is_sequence => source.slice(rules[0].span).to_owned(),
                    _ => format!("{{{inside}}}{dots}"),
                })
            }
            _ => None,
        }
    }
}
