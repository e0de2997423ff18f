//! Example sentences, as text that a File Trace can read.

use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use crate::analysis::Analysis;
use crate::grammar::{Grammar, TokenId};
use crate::input_text::{as_text, has_outside_scanner, is_wide};
use crate::links::TableError;
use crate::sentences::Sentences;
use crate::tables::Linker;
use crate::trace::{TestInput, Trace};

const RANDOM_EXAMPLES: usize = 8;
const ATTEMPTS: usize = 240;
/// How many rules of a random sentence are picked at random, at the least and at the most.
const CHOICES: Range<u32> = 6..48;
const MOST_TERMINALS: usize = 2_000;

/// A whole input, with a part that some token derives.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Example {
    /// The input: text, or token names if the grammar has an outside scanner.
    pub text: String,
    /// The token's part of it, in UTF-8 bytes.
    pub part: Range<usize>,
    /// Whether it has the fewest terminals, rather than being random.
    pub is_shortest: bool,
    /// The rules derive it, but a conflict or a keyword can still make the parser refuse it.
    pub is_accepted: bool,
}

/// The shortest sentence that uses a token, and then different random ones that the parser accepts.
/// The token is given by its name or number; an empty `subject` is the goal. The same `seed` gives
/// the same sentences.
pub fn examples(
    analysis: &Arc<Analysis>,
    subject: &str,
    seed: u32,
) -> Result<Vec<Example>, TableError> {
    let (grammar, _) = analysis.parts().ok_or(TableError::GrammarHasErrors)?;
    let token = match subject {
        "" => grammar.goal,
        _ => grammar.bare(Linker::default().token(analysis, subject)?),
    };
    let none =
        |why: &str| TableError::NoSuchSubject(format!("`{}` {why}", grammar.plain_label(token)));
    let sentences =
        Sentences::new(grammar).keeping(grammar.skip.as_ref().map(|skip| skip.optional));
    let shortest = |tokens: &[TokenId]| {
        let mut terminals = Vec::new();
        for &token in tokens {
            terminals.extend(sentences.shortest(&[token])?);
            (terminals.len() <= MOST_TERMINALS).then_some(())?;
        }
        Some(terminals)
    };
    let own = shortest(&[token]).ok_or_else(|| none("derives no text of a readable length"))?;
    let [before, after] = (sentences.surroundings(token))
        .and_then(|[before, after]| Some([shortest(&before)?, shortest(&after)?]))
        .ok_or_else(|| none("is in no sentence of a readable length"))?;

    let writer = Writer { analysis, grammar, sentences: &sentences, before, after };
    // The shortest sentence stays the same while the seed changes. Its characters are chosen
    // again if they happen to spell a keyword, say.
    let spellings = (0..8).map(|seed| writer.example(&own, true, &mut Rng::with_seed(seed)));
    let mut found = Vec::from_iter(spellings.min_by_key(|example| !example.is_accepted));
    let rng = &mut Rng::with_seed(seed.into());
    for _ in 0..ATTEMPTS {
        let choices = rng.u32(CHOICES) as usize;
        let derived = sentences.random(&[token], choices, rng);
        let Some(own) = derived.filter(|own| own.len() <= MOST_TERMINALS) else { continue };
        let example = writer.example(&own, false, rng);
        if example.is_accepted && found.iter().all(|known| known.text != example.text) {
            found.push(example);
        }
        if found.len() > RANDOM_EXAMPLES {
            break;
        }
    }
    found[1..].sort_by_key(|example| example.text.len());
    Ok(found)
}

struct Writer<'a> {
    analysis: &'a Arc<Analysis>,
    grammar: &'a Grammar,
    sentences: &'a Sentences<'a>,
    before: Vec<TokenId>,
    after: Vec<TokenId>,
}

impl Writer<'_> {
    /// The shortest sentence has blanks only if it needs them, and a random one wherever it may.
    fn example(&self, own: &[TokenId], is_shortest: bool, rng: &mut Rng) -> Example {
        let gaps = if is_shortest { ["", " "] } else { [" ", ""] };
        let first = self.with_gap(own, gaps[0], is_shortest, rng);
        if first.is_accepted || self.grammar.skip.is_none() {
            return first;
        }
        let second = self.with_gap(own, gaps[1], is_shortest, rng);
        if second.is_accepted { second } else { first }
    }

    fn with_gap(&self, own: &[TokenId], gap: &str, is_shortest: bool, rng: &mut Rng) -> Example {
        let grammar = self.grammar;
        let (is_names, is_wide) = (has_outside_scanner(grammar), is_wide(grammar));
        let skip = grammar.skip.as_ref().map(|skip| skip.optional);
        let gap = if is_names { " " } else { gap };
        let (mut text, mut part, mut is_gap_due) = (String::new(), None::<Range<usize>>, false);
        for (terminals, is_own) in
            [(&self.before[..], false), (own, true), (&self.after[..], false)]
        {
            let is_joined = |one: &TokenId, next: &TokenId| {
                !is_names && skip != Some(*one) && skip != Some(*next)
            };
            for word in terminals.chunk_by(is_joined) {
                if skip == Some(word[0]) {
                    is_gap_due = true;
                    continue;
                }
                // The trace supplies the end of the input itself.
                let word: Vec<_> =
                    word.iter().copied().filter(|&it| !grammar.eof.contains(it)).collect();
                let Some(&first) = word.first() else { continue };
                if std::mem::replace(&mut is_gap_due, is_names) && !text.is_empty() {
                    text += gap;
                }
                let start = text.len();
                text += &match is_names {
                    true => grammar.plain_label(first).to_owned(),
                    false => as_text(&self.sentences.spell(&word, rng), is_wide),
                };
                if is_own {
                    part.get_or_insert(start..start).end = text.len();
                }
            }
        }
        let verdict = Trace::judge(self.analysis, TestInput::Text(&text));
        let is_accepted = verdict.is_ok_and(|verdict| verdict.is_accepted);
        Example { text, part: part.unwrap_or_default(), is_shortest, is_accepted }
    }
}
