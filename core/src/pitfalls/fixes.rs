//! Cures for each cause. One is offered only if, in a copy of the file that has it, the example is
//! accepted, the cause is gone, no other warning has come, and a sentence for each keyword still passes.

use std::mem::discriminant;

use super::edits::Editor;
use super::examples::as_written;
use super::words::{is_word, set_of};
use super::{Cause, Finding, Hider, Search};
use crate::analysis::{Analysis, Depth, Inputs};
use crate::config::{Config, Parameter};
use crate::diagnostics::{Code, Edit, Fix, excerpt, some_of};
use crate::grammar::{CharSet, Grammar, Keyword, TokenId, TokenKind};
use crate::lr::Tables;
use crate::recognizer::Recognizer;
use crate::source::Span;
use crate::syntax::ast::{Attribute, TermKind};

/// Each trial is a whole analysis, so a grammar gets only as many as come to this many states.
const STATES_TRIED: usize = 10_000;
const MAX_TRIALS: usize = 12;
const MAX_SAMPLES: usize = 32;
/// To read this much text takes about as long as to build a state.
const BYTES_FOR_A_STATE: usize = 100;

pub(super) struct Cure {
    pub(super) fix: Fix,
    /// The end of the warning: what to do, and what that gives up.
    pub(super) advice: String,
    /// It takes out a statement, and says that the warnings which that settled come back.
    unsettles: bool,
    /// It makes a keyword of this character, which must then not stand in for a set that holds it.
    promotes: Option<i32>,
}

fn cure(title: String, advice: String, mut edits: Vec<Edit>) -> Cure {
    edits.sort_by_key(|edit| edit.span);
    Cure { fix: Fix { title, edits }, advice, unsettles: false, promotes: None }
}

pub(super) struct Fixer<'a> {
    file: &'a Inputs,
    editor: Editor<'a>,
    grammar: &'a Grammar,
    search: &'a Search<'a>,
    config: &'a Config,
    findings: &'a [Finding<'a>],
    warnings: Vec<Code>,
    /// Inputs that the parser accepts now, and must still accept.
    samples: Vec<Vec<i32>>,
    trials_left: usize,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(
        file: &'a Inputs,
        search: &'a Search<'a>,
        config: &'a Config,
        findings: &'a [Finding<'a>],
        warnings: Vec<Code>,
    ) -> Self {
        let editor = Editor::new(&file.source, config.on(Parameter::NestComments));
        let size = search.tables.rows.len() + file.source.text().len() / BYTES_FOR_A_STATE;
        let trials_left = (STATES_TRIED / size).min(MAX_TRIALS);
        let grammar = search.grammar;

        // Operators come first, since a cure for words is likelier to harm them unawares.
        let mut keywords: Vec<_> = grammar.keywords.iter().collect();
        keywords.sort_by_key(|keyword| is_word(keyword));
        let places = keywords.into_iter().flat_map(|keyword| search.words.uses(keyword));
        let samples = (places.take(MAX_SAMPLES))
            .filter_map(|&place| Some(search.sentence_with(place, None)?.codes))
            .filter(|input| search.recognizer.accepts(input))
            .collect();
        Self { file, editor, grammar, search, config, findings, warnings, samples, trials_left }
    }

    /// The first cure that works.
    pub(super) fn cure(&mut self, finding: &Finding) -> Option<Cure> {
        self.trials_left.checked_sub(1)?;
        for cure in
            self.candidates(finding).into_iter().flatten().filter(|it| !it.fix.edits.is_empty())
        {
            self.trials_left = self.trials_left.checked_sub(1)?;
            let trial = self.file.trial(&cure.fix, None, Depth::Tables);
            if trial.is_some_and(|trial| self.works(finding, &cure, &trial)) {
                return Some(cure);
            }
        }
        None
    }

    fn works(&self, finding: &Finding, cure: &Cure, trial: &Analysis) -> bool {
        let Some((grammar, tables)) = trial.parts() else { return false };
        let in_file = trial.diagnostics().iter().filter(|it| it.file == trial.source().name());
        let warnings: Vec<_> = in_file.map(|it| it.code).collect();
        let count = |codes: &[Code], code| codes.iter().filter(|&&it| it == code).count();
        let is_new = |&code: &Code| {
            count(&warnings, code) > count(&self.warnings, code)
                && !(cure.unsettles && matches!(code, Code::ShiftReduce | Code::KeywordAnomaly))
        };
        let has_more_conflicts =
            !cure.unsettles && tables.conflicts.len() > self.search.tables.conflicts.len();
        if Code::ALL.iter().any(is_new)
            || has_more_conflicts
            || cure.promotes.is_some_and(|code| shadows(grammar, tables, code))
        {
            return false;
        }
        let recognizer = Recognizer::new(grammar, tables, trial.config());
        let is_known = |left: &Finding| {
            let is_other = |it: &&Finding| {
                it.cause != finding.cause && discriminant(&it.cause) == discriminant(&left.cause)
            };
            let mut known: Vec<_> = self
                .findings
                .iter()
                .filter(is_other)
                .flat_map(|it| &it.keywords)
                .copied()
                .collect();
            // A keyword's anomaly goes by another name once the keyword has a word set.
            let anomalies = self.search.tables.anomalies.iter().filter(|_| {
                matches!(
                    (finding.cause, left.cause),
                    (Cause::StartsName { .. }, Cause::EndsName { .. })
                )
            });
            known.extend(anomalies.filter_map(|it| self.grammar.keyword(it.keyword)));
            left.keywords.iter().all(|keyword| known.iter().any(|it| it.codes == keyword.codes))
        };
        self.samples.iter().chain([&finding.example.codes]).all(|input| recognizer.accepts(input))
            && Search::new(&recognizer).findings().iter().all(is_known)
    }

    fn candidates(&self, finding: &Finding) -> Vec<Option<Cure>> {
        let keywords = &finding.keywords[..];
        match finding.cause {
            Cause::StartsName { word_set } => self.or_identifier(
                finding,
                self.distinguish_keywords(word_set, &finding.name_characters),
            ),
            Cause::EndsName { name } => {
                self.or_identifier(finding, Some(self.distinguish_lexemes(name)))
            }
            Cause::Hidden { by, mark } => {
                vec![mark.map(|code| self.promote(code)), self.take_out(by)]
            }
            Cause::RunsOn => vec![Some(self.spell_out(keywords))],
            Cause::Outmatched { by } => {
                let both = [keywords, self.grammar.keyword(by).as_slice()].concat();
                vec![Some(self.spell_out(&both))]
            }
            Cause::StartsBlank => vec![Some(self.trim(keywords))],
            Cause::Overruled => vec![Some(self.bind_tightest(keywords))],
        }
    }

    fn labels(&self, keywords: &[&Keyword]) -> String {
        some_of(keywords.iter().map(|keyword| self.search.quoted(keyword.token)))
    }

    /// `identifier` also reserves the keywords, so it comes first only where the narrow cure would
    /// leave the name split at its other end.
    fn or_identifier(&self, finding: &Finding, narrow: Option<Cure>) -> Vec<Option<Cure>> {
        let is_other_end = |other: &Finding| {
            other.name == finding.name && discriminant(&other.cause) != discriminant(&finding.cause)
        };
        let is_front = matches!(finding.cause, Cause::StartsName { .. });
        let has_anomaly = |keyword: TokenId| self.grammar.keyword(keyword).is_some_and(is_word);
        let has_two_ends = self.findings.iter().any(is_other_end)
            || is_front && self.search.tables.anomalies.iter().any(|it| has_anomaly(it.keyword));
        let whole = self.identifier(finding);
        if has_two_ends { vec![whole, narrow] } else { vec![narrow, whole] }
    }

    fn identifier(&self, finding: &Finding) -> Option<Cure> {
        let (grammar, name) = (self.grammar, finding.name?);
        // A number may hold a keyword too, but does not start with one.
        let first = grammar.first_character(finding.keywords[0]);
        if grammar.tokens[name].kind != TokenKind::Named
            || !grammar.properties.first[name].contains(first)
        {
            return None;
        }
        let (statement, quoted) =
            (format!("identifier {{{}}}", grammar.plain_label(name)), self.search.quoted(name));
        let advice = format!(
            "add `{}`, after which {quoted} is a lexeme, and a keyword that it could spell is a whole word and never a name",
            excerpt(statement.clone())
        );
        let edit = self.editor.add_statements(&[statement]);
        Some(cure(format!("Make {quoted} an identifier"), advice, vec![edit]))
    }

    /// Adds a word set, or widens one. A keyword such as `"0x"`, which that would kill, is spelt out.
    fn distinguish_keywords(&self, word_set: Option<usize>, characters: &CharSet) -> Option<Cure> {
        let old =
            word_set.map(|set| self.grammar.alphabet.word_sets[set].clone()).unwrap_or_default();
        let (whole, added) = (old.union(characters), characters.difference(&old));
        let (title, advice, edit) = match word_set {
            None => {
                let statement = format!("distinguish keywords {{{added}}}");
                let advice = format!("add `{}`", excerpt(statement.clone()));
                ("Distinguish keywords", advice, self.editor.add_statements(&[statement]))
            }
            Some(set) => {
                let end = self
                    .editor
                    .lists(Attribute::DistinguishKeywords)
                    .into_iter()
                    .flatten()
                    .nth(set)?
                    .span
                    .end;
                let advice = format!(
                    "add `{}` to the set of `distinguish keywords`",
                    excerpt(added.to_string())
                );
                (
                    "Widen the set of `distinguish keywords`",
                    advice,
                    Edit::new(Span { start: end, end }, format!(" + {added}")),
                )
            }
        };
        let forbidden = self.search.words.starting_in(&added);
        let is_killed = |keyword: &&Keyword| {
            (keyword.word_set.is_none() || keyword.word_set == word_set)
                && keyword.codes.iter().all(|&code| whole.contains(code))
                && self.search.words.is_prefix(keyword, &forbidden)
        };
        let killed: Vec<_> = self.grammar.keywords.iter().filter(is_killed).collect();
        let Cure { fix: Fix { mut edits, .. }, advice: spelling, .. } = self.spell_out(&killed);
        let also = if killed.is_empty() { String::new() } else { format!(" and {spelling}") };
        edits.push(edit);
        let advice = format!(
            "{advice}{also}, after which no keyword matches right before one of those characters"
        );
        Some(cure(title.to_owned(), advice, edits))
    }

    fn distinguish_lexemes(&self, name: TokenId) -> Cure {
        let (mut statements, quoted) = (Vec::new(), self.search.quoted(name));
        let mut loss =
            "a keyword must be set apart from a lexeme that it could continue".to_owned();
        if !self.grammar.tokens[name].lexeme {
            statements.push(format!("lexeme {{{}}}", self.grammar.plain_label(name)));
            loss.extend(
                self.grammar
                    .skip
                    .as_ref()
                    .map(|_| format!(", and nothing is disregarded inside {quoted}")),
            );
        }
        if !self.config.on(Parameter::DistinguishLexemes) {
            statements.push("distinguish lexemes".to_owned());
        }
        let advice = format!("add `{}`, after which {loss}", excerpt(statements.join("` and `")));
        cure(
            format!("Let {quoted} take all its characters"),
            advice,
            vec![self.editor.add_statements(&statements)],
        )
    }

    /// Of two keywords the longer wins, so `"."` leaves room for `".."` where `'.'` does not.
    fn promote(&self, code: i32) -> Cure {
        let keyword = format!("\"{}\"", self.grammar.alphabet.spelling_of_all(&[code]));
        let ranks = [Attribute::Left, Attribute::Right, Attribute::Nonassoc, Attribute::Precedence];
        let ranked = ranks.into_iter().flat_map(|kind| self.editor.lists(kind)).flatten();
        let terms = self.editor.mentions().into_iter().map(|mention| mention.term).chain(ranked);
        let places =
            terms.filter(|term| matches!(term.kind, TermKind::Character(it) if it == code));
        let edits = places.map(|term| Edit::new(term.span, &keyword)).collect();
        let change = format!("`{}` as the keyword `{keyword}`", set_of(&[code]));
        let advice =
            format!("write {change}, after which the longer keyword wins wherever it is spelt");
        Cure { promotes: Some(code), ..cure(format!("Write {change}"), advice, edits) }
    }

    fn take_out(&self, hider: Hider) -> Option<Cure> {
        let member = |kind, word: &str, token| {
            let edit = self.editor.remove_member(kind, word, self.grammar.plain_label(token))?;
            Some((format!("{} out of `{word}`", self.search.quoted(token)), edit))
        };
        let (what, edit) = match hider {
            Hider::Sticky(token) => member(Attribute::Sticky, "sticky", token)?,
            Hider::Subgrammar(token) => member(Attribute::Subgrammar, "subgrammar", token)?,
            // It does too much else to be given up for one keyword.
            Hider::Identifier => return None,
            Hider::DistinguishLexemes => {
                let span = self.config.span(Parameter::DistinguishLexemes)?;
                ("out `distinguish lexemes`".to_owned(), Edit::new(span, ""))
            }
        };
        let advice = format!(
            "take {what}, after which the keyword wins wherever it is spelt, though the conflicts or anomalies that were settled may come back"
        );
        Some(Cure { unsettles: true, ..cure(format!("Take {what}"), advice, vec![edit]) })
    }

    /// Gives each mention of the keywords the text that `rewrite` makes of the keyword's codes, and
    /// of whether the mention is a plain element.
    fn rewritten(
        &self,
        keywords: &[&Keyword],
        rewrite: &dyn Fn(&[i32], bool) -> String,
    ) -> Vec<Edit> {
        let mut edits = Vec::new();
        for mention in self.editor.mentions() {
            let text = self.editor.text_of(mention.term);
            if let Some(keyword) =
                keywords.iter().find(|it| self.grammar.plain_label(it.token) == text)
            {
                let codes = as_written(self.grammar, keyword);
                edits.push(Edit::new(mention.term.span, rewrite(&codes, mention.is_plain_element)));
            }
        }
        edits
    }

    fn spell_out(&self, keywords: &[&Keyword]) -> Cure {
        let edits = self.rewritten(keywords, &|codes, is_plain_element| {
            let characters: Vec<_> =
                codes.iter().map(|&code| set_of(&[code]).to_string()).collect();
            let row = characters.join(", ");
            if is_plain_element || codes.len() == 1 { row } else { format!("{{{row}}}") }
        });
        let change = format!("{} as single characters", self.labels(keywords));
        cure(format!("Write {change}"), format!("write {change}"), edits)
    }

    fn trim(&self, keywords: &[&Keyword]) -> Cure {
        let edits = self.rewritten(keywords, &|codes, _| {
            let blanks = codes.iter().take_while(|&&code| self.grammar.skips(code)).count();
            format!("\"{}\"", self.grammar.alphabet.spelling_of_all(&codes[blanks..]))
        });
        let change = format!("the blanks off the front of {}", self.labels(keywords));
        let advice = format!("take {change}, after which the rest wins wherever it is spelt");
        cure(format!("Take {change}"), advice, edits)
    }

    fn bind_tightest(&self, keywords: &[&Keyword]) -> Cure {
        let labels: Vec<_> = keywords.iter().map(|it| self.grammar.plain_label(it.token)).collect();
        let statement = format!("right {{{}}}", labels.join(", "));
        let advice = format!(
            "add `{}` as the last level, after which the parser shifts where it now reduces",
            excerpt(statement.clone())
        );
        let title = format!("Give {} the highest precedence", self.labels(keywords));
        cure(title, advice, vec![self.editor.add_statements(&[statement])])
    }
}

/// Whether some state has a use for the character itself, but would take it as a keyword.
fn shadows(grammar: &Grammar, tables: &Tables, code: i32) -> bool {
    let character = grammar.alphabet.terminal_of(code);
    let keyword = grammar.keywords.iter().find(|keyword| keyword.codes == [code]);
    let competes = |keyword: &Keyword| {
        tables.rows.ids().any(|state| {
            let actions = [character, keyword.token].map(|it| tables.listed_action(state, it));
            matches!(actions, [Some(one), Some(other)] if one != other)
        })
    };
    character != TokenId::OTHER && keyword.is_some_and(competes)
}
