//! Warnings about keywords that the parser reads otherwise than their author meant.
//!
//! The tables can be free of conflicts and still misread their input, because a keyword is matched
//! by its text before they see it. `splits.rs`, `hidden.rs` and `unmatched.rs` each look for one
//! way in which that happens. A suspicion counts only when they have written a whole input that the
//! rules allow, and the recognizer has misread it. `fixes.rs` then tries cures on a copy of the file.

mod edits;
mod examples;
mod fixes;
mod hidden;
mod routes;
mod splits;
mod steps;
mod unmatched;
mod words;

#[cfg(test)]
mod tests;

use std::cell::OnceCell;

use crate::analysis::Inputs;
use crate::config::Config;
use crate::diagnostics::{Code, Report, excerpt, some_of};
use crate::grammar::{CharSet, Grammar, Keyword, TokenId};
use crate::lr::Tables;
use crate::recognizer::Recognizer;
use crate::source::Span;
use examples::{Example, Writer};
use routes::Routes;
use steps::Steps;
use words::Words;

/// The searches keep a set of terminals for each token. A grammar that needs more is not searched.
const MAX_SET_BYTES: usize = 8 << 20;

/// Why keywords are misread. One change to the file cures all the keywords of one cause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cause {
    /// It takes the front of a name, since its word set is missing or too small.
    StartsName { word_set: Option<usize> },
    /// It is looked for between the characters of this token.
    EndsName { name: TokenId },
    /// The parser shifts its first character instead. `mark` is that character, unless it is a letter.
    Hidden { by: Hider, mark: Option<i32> },
    /// Its word set forbids what follows it.
    RunsOn,
    /// It and its neighbours in the rule spell this longer keyword.
    Outmatched { by: TokenId },
    /// `skip blanks` passes over its first character.
    StartsBlank,
    /// Precedence never lets it be shifted.
    Overruled,
}

/// The statement that keeps a state from looking for a keyword.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Hider {
    Sticky(TokenId),
    Subgrammar(TokenId),
    DistinguishLexemes,
    Identifier,
}

impl Cause {
    fn code(self) -> Code {
        match self {
            Self::StartsName { .. } | Self::EndsName { .. } => Code::KeywordSplitsName,
            Self::Hidden { .. } => Code::HiddenKeyword,
            _ => Code::KeywordNeverMatches,
        }
    }

    /// What to do by hand, where no fix has passed its trial.
    fn advice(self) -> &'static str {
        match self {
            Self::StartsName { .. } => {
                "give `distinguish keywords` a set with all the characters of names"
            }
            Self::EndsName { .. } | Self::Hidden { .. } => {
                "let the rules put a blank or a mark before the keyword"
            }
            Self::RunsOn | Self::Outmatched { .. } => {
                "let the rules put a blank next to the keyword, or write its characters singly"
            }
            Self::StartsBlank => "take the blank out of the keyword",
            Self::Overruled => "give the keyword a higher precedence",
        }
    }
}

/// One cause, shown on the first of its keywords.
struct Finding<'a> {
    cause: Cause,
    keywords: Vec<&'a Keyword>,
    span: Span,
    example: Example,
    /// What becomes of the example, and why.
    account: String,
    /// Under `StartsName`, the characters that a word set needs.
    name_characters: CharSet,
    /// The token of the name that the keyword splits.
    name: Option<TokenId>,
}

impl<'a> Finding<'a> {
    fn new(
        cause: Cause,
        keyword: &'a Keyword,
        span: Span,
        example: Example,
        account: String,
    ) -> Self {
        let name_characters = CharSet::default();
        Self { cause, keywords: vec![keyword], span, example, account, name_characters, name: None }
    }
}

/// What the three searches share. Most grammars raise no suspicion, and never pay for examples.
struct Search<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    recognizer: &'a Recognizer<'a>,
    words: Words<'a>,
    routes: OnceCell<Routes<'a>>,
    steps: Steps,
}

impl<'a> Search<'a> {
    fn new(recognizer: &'a Recognizer<'a>) -> Self {
        let (grammar, tables) = (recognizer.grammar, recognizer.tables);
        Self {
            grammar,
            tables,
            recognizer,
            words: Words::new(grammar),
            routes: OnceCell::new(),
            steps: Steps::default(),
        }
    }

    fn routes(&self) -> &Routes<'a> {
        self.routes.get_or_init(|| {
            Routes::new(self.tables, Writer::new(self.recognizer), self.steps.clone())
        })
    }

    /// The token's label, as a message quotes it.
    fn quoted(&self, token: TokenId) -> String {
        format!("`{}`", excerpt(self.grammar.plain_label(token).to_owned()))
    }

    /// One finding for each cause.
    fn findings(&self) -> Vec<Finding<'a>> {
        let mut findings: Vec<Finding> = Vec::new();
        let run = |search: fn(&Self) -> Vec<Finding<'a>>| {
            self.steps.refill();
            search(self)
        };
        for found in [Self::unmatched, Self::hidden, Self::splits].into_iter().flat_map(run) {
            match findings.iter_mut().find(|earlier| earlier.cause == found.cause) {
                Some(earlier) => {
                    earlier.keywords.extend(found.keywords);
                    earlier.name_characters = earlier.name_characters.union(&found.name_characters);
                }
                None => findings.push(found),
            }
        }
        self.steps.refill();
        findings
    }
}

/// Warns of each cause. Only a file that is `editable` is offered fixes.
pub(crate) fn warn(
    grammar: &Grammar,
    tables: &Tables,
    config: &Config,
    editable: Option<&Inputs>,
    report: &mut Report,
) {
    let is_too_large = grammar.tokens.len() * grammar.properties.set_bytes > MAX_SET_BYTES;
    if grammar.keywords.is_empty() || is_too_large || report.has_errors() {
        return;
    }
    let recognizer = Recognizer::new(grammar, tables, config);
    let search = Search::new(&recognizer);
    let findings = search.findings();
    let mut fixer = editable
        .filter(|_| !findings.is_empty())
        .map(|file| fixes::Fixer::new(file, &search, config, &findings, report.codes()));
    for finding in &findings {
        let mut message = finding.account.clone();
        if let [_, others @ ..] = &finding.keywords[..]
            && !others.is_empty()
        {
            let others = some_of(others.iter().map(|keyword| search.quoted(keyword.token)));
            message += &format!("; the same goes for {others}");
        }
        let cure = fixer.as_mut().and_then(|fixer| fixer.cure(finding));
        let advice =
            cure.as_ref().map(|cure| &cure.advice[..]).or(editable.map(|_| finding.cause.advice()));
        message.extend(advice.map(|advice| format!("; {advice}")));
        report.add_with_fix(finding.cause.code(), finding.span, message, cure.map(|cure| cure.fix));
    }
}
