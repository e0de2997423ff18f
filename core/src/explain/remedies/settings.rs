//! Remedies that leave the rules alone: `sticky`, lexemes, and another way to build the tables.

use indexmap::IndexSet;

use super::written::inserted;
use super::{Adviser, Candidate};
use crate::diagnostics::{Edit, some_of};
use crate::explain::Class;
use crate::explain::causes::Diagnosis;
use crate::grammar::{CharSet, TokenId, TokenKind};
use crate::import::Notation;
use crate::lr::Method;

const DISTINGUISH: &str = "distinguish lexemes";

impl Adviser<'_> {
    fn configured(&self, title: &str, statements: &[&str], effect: String) -> Candidate {
        let statements: Vec<_> = statements.iter().map(ToString::to_string).collect();
        let edits = vec![self.file.section(&statements)];
        Candidate { title: title.to_owned(), statements, edits, effect, ..Candidate::default() }
    }

    pub(super) fn by_method(&self) -> Vec<Candidate> {
        let is_overridden = self.analysis.method() != Method::configured(self.analysis.config());
        let candidate = |(method, name, bison_name): (Method, &str, &str)| {
            let mut effect = "The rules stay as they are; only the tables change.".to_owned();
            let (statement, edit) = match self.file.notation {
                None => {
                    if is_overridden {
                        effect += " A method that is chosen outside the file overrides this, so take that choice back.";
                    }
                    let statement = format!("lr method = {}", method.name());
                    (statement.clone(), Some(self.file.section(&[statement])))
                }
                Some(Notation::Yacc) if !is_overridden => {
                    let (statement, yacc) =
                        (format!("%define lr.type {bison_name}"), &self.file.yacc);
                    let edit = match yacc.lr_type {
                        Some(span) => Edit::new(span, &statement),
                        None => inserted(yacc.separator.start, format!("{statement}\n")),
                    };
                    (statement, Some(edit))
                }
                Some(_) => {
                    effect += " Give this option to `agcl`.";
                    (format!("--method {}", method.name()), None)
                }
            };
            Candidate {
                title: format!("Build {name} tables"),
                statements: vec![statement],
                edits: edit.into_iter().collect(),
                effect,
                method: Some(method),
                may_give_up: true,
                ..Candidate::default()
            }
        };
        let methods = [(Method::Lalr, "LALR(1)", "lalr"), (Method::Lr1, "LR(1)", "canonical-lr")];
        methods.into_iter().filter(|it| it.0 != self.analysis.method()).map(candidate).collect()
    }

    pub(super) fn by_sticky(&self) -> Vec<Candidate> {
        let (graph, Diagnosis { class, .. }) = (self.graph, self.diagnosis);
        // While blanks are skipped inside a name, the longest match would swallow the next name.
        let is_spaced =
            |name: TokenId| graph.grammar.skip.is_some() && !graph.grammar.tokens[name].lexical;
        if class == Class::RunTogether && graph.run_owner(self.diagnosis).is_some_and(is_spaced) {
            return Vec::new();
        }
        let states = self.group.states().into_iter();
        let entering = states.filter_map(|state| graph.tables.automaton.states[state].token);
        let names: IndexSet<_> = entering.map(|token| graph.name(token)).collect();
        let names = Vec::from_iter(names).join(", ");
        let effect = format!(
            "After `{names}` the parser shifts whenever it can, so {} goes to the nearest or longest match.",
            some_of(self.group.tokens().iter().map(|&token| graph.quoted(token)))
        );
        vec![self.configured(
            &format!("Make `{names}` sticky"),
            &[&format!("sticky {{{names}}}")],
            effect,
        )]
    }

    pub(super) fn by_lexemes(&self) -> Vec<Candidate> {
        let graph = self.graph;
        let longest = "Each lexeme takes as many characters as it can, so two that could run together need something between them.";
        let mut candidates =
            vec![self.configured("Distinguish lexemes", &[DISTINGUISH], longest.to_owned())];
        let reduced = self.group.rules().iter().map(|&rule| graph.left(rule));
        let owners: IndexSet<_> =
            graph.run_owner(self.diagnosis).into_iter().chain(reduced).collect();
        for owner in
            owners.into_iter().filter(|&it| graph.grammar.tokens[it].kind == TokenKind::Named)
        {
            let name = graph.name(owner);
            let (title, lexeme) = (format!("Make `{name}` a lexeme"), format!("lexeme {{{name}}}"));
            let whole = match graph.grammar.skip {
                Some(_) => format!("Nothing is disregarded inside `{name}`."),
                None => format!("`{name}` counts as one unit."),
            };
            let both = format!("{whole} {longest}");
            let words = format!("distinguish keywords {{{}}}", self.characters_in(owner));
            let apart =
                format!("{both} A keyword is not taken from the start of a longer `{name}`.");
            candidates.push(self.configured(&title, &[&lexeme], whole));
            candidates.push(self.configured(&title, &[&lexeme, DISTINGUISH], both));
            if !graph.grammar.keywords.is_empty() {
                candidates.push(self.configured(&title, &[&lexeme, DISTINGUISH, &words], apart));
            }
        }
        candidates.into_iter().map(|it| Candidate { may_give_up: true, ..it }).collect()
    }

    /// The characters that a token is spelt with.
    fn characters_in(&self, token: TokenId) -> CharSet {
        let grammar = self.graph.grammar;
        let (mut parts, mut characters) = (IndexSet::from([token]), CharSet::default());
        for next in 0.. {
            let Some(part) = parts.get_index(next).map(|&it| &grammar.tokens[it]) else { break };
            if let TokenKind::Characters(id) = part.kind {
                characters = characters.union(&grammar.alphabet.partitions[id].members);
            }
            let elements = part.rules.iter().flat_map(|&rule| &grammar.rules[rule].right);
            parts.extend(elements.filter(|&&it| !grammar.is_spacing(it)));
        }
        characters
    }
}
