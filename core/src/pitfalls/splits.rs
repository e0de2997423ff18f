//! Finds keywords that are read out of a longer name: `"if"` out of `iffy`, or `"end"` out of `legend`.

use std::ops::Range;

use super::examples::{Example, Piece, as_written, plainest, quoted_input};
use super::routes::{Phrase, Route};
use super::words::{BLANKS, initials, is_word, is_word_character, set_of, word_characters};
use super::{Cause, Finding, Search};
use crate::grammar::{CharSet, Keyword, TokenId, TokenKind, TokenSet};
use crate::lr::{Action, StateId};
use crate::recognizer::longest_keyword;

/// Names in some languages hold these too.
const NAME_MARKS: [i32; 2] = [b'$' as i32, b'-' as i32];
/// How many characters are tried as the one that makes a name of a keyword.
const TAILS_TRIED: usize = 6;

/// A keyword that a state looks for, although its first character would lead elsewhere.
#[derive(Clone, Copy)]
struct Suspect<'a> {
    state: StateId,
    keyword: &'a Keyword,
}

impl<'a> Search<'a> {
    pub(super) fn splits(&self) -> Vec<Finding<'a>> {
        let (grammar, tables, words) = (self.grammar, self.tables, self.free_words());
        if words.is_empty() {
            return Vec::new();
        }
        let mut initials = TokenSet::default();
        grammar
            .keywords_among(&words)
            .into_iter()
            .for_each(|it| initials.insert(grammar.first_character(it)));
        // A state can only misread a word if it has two things to do on these.
        let mut starters = words.clone();
        starters.add_all(&initials);
        let in_names =
            self.name_characters().intersection(&self.words.characters_of_names(&initials));
        let sets = grammar.alphabet.word_sets.iter();
        let past_sets: Vec<_> = sets.map(|set| self.samples(&in_names.difference(set))).collect();
        let any_tails = self.samples(&in_names);
        let (mut starting, mut ending, mut findings) = (words.clone(), words.clone(), Vec::new());
        for (state, row) in tables.rows.entries().take_while(|_| self.steps.remain()) {
            let reducing = row.reductions.iter().filter(|it| it.lookaheads.meets(&starters));
            if !row.shifts.meets(&starters) && reducing.count() < 2 {
                continue;
            }
            let looked_for = row.expected().common_with(&words);
            self.steps.spend(looked_for.len() / 8);
            let entered_by = tables.automaton.states[state].token;
            let is_in_name =
                entered_by.is_some_and(|token| self.words.is_name_with(token, &initials));
            for keyword in grammar.keywords_among(&looked_for) {
                let (suspect, token) = (Suspect { state, keyword }, keyword.token);
                let singly = tables.listed_action(state, grammar.first_character(keyword));
                if singly.is_none() || singly == tables.listed_action(state, token) {
                    continue;
                }
                let tails = keyword.word_set.map_or(&any_tails, |set| &past_sets[set]);
                if starting.contains(token)
                    && !tails.is_empty()
                    && let Some(found) = self.split_front(suspect, tails, &in_names)
                {
                    starting.remove(token);
                    findings.push(found);
                }
                if ending.contains(token)
                    && is_in_name
                    && matches!(singly, Some(Action::Shift(_)))
                    && let Some(found) = self.split_end(suspect)
                {
                    ending.remove(token);
                    findings.push(found);
                }
            }
        }
        findings
    }

    /// The keywords that are words, could be spelt singly, and are not meant to run into a letter.
    fn free_words(&self) -> TokenSet {
        let (grammar, letters) = (self.grammar, self.words.starting_in(&word_characters()));
        let mut words = TokenSet::default();
        for keyword in grammar.keywords.iter().filter(|&it| is_word(it) && !it.reserved) {
            let is_spelt = |&code: &i32| grammar.alphabet.terminal_of(code) != TokenId::OTHER;
            if keyword.codes.iter().all(is_spelt) && !self.words.is_prefix(keyword, &letters) {
                words.insert(keyword.token);
            }
        }
        words
    }

    /// What could make a keyword into a name. `-` cannot if a rule allows `return-1`.
    fn name_characters(&self) -> CharSet {
        let mut followers = TokenSet::default();
        for keyword in self.grammar.keywords.iter().filter(|&keyword| is_word(keyword)) {
            for &place in self.words.uses(keyword) {
                followers.add_all(&self.words.followers(place.rule, self.words.rest(place)));
            }
        }
        let marks = followers
            .iter()
            .filter(|&terminal| terminal != TokenId::OTHER)
            .fold(set_of(&NAME_MARKS), |marks, terminal| {
                marks.difference(&initials(self.grammar, terminal))
            });
        word_characters().union(&marks)
    }

    /// A member of `set` from each partition set that has one, with small letters first.
    fn samples(&self, set: &CharSet) -> Vec<i32> {
        let partitions = self
            .grammar
            .alphabet
            .partitions
            .iter()
            .skip(1)
            .take_while(|_| self.steps.spend(1).is_some());
        let mut samples: Vec<_> =
            partitions.filter_map(|it| plainest(&it.members.intersection(set))).collect();
        samples.sort_by_key(|&code| (!matches!(code, 97..=122), !is_word_character(code), code));
        samples
    }

    /// The routes to just before the keyword's text, and to just after it when it is read singly.
    fn routes_around(&self, Suspect { state, keyword }: Suspect) -> Option<[Route; 2]> {
        let anomalies = &self.tables.anomalies;
        let here = anomalies[anomalies.partition_point(|it| it.state < state)..].iter();
        if here
            .take_while(|it| it.state == state && self.steps.spend(1).is_some())
            .any(|it| it.keyword == keyword.token)
        {
            return None;
        }
        let before = self.routes().to(state, self.grammar.first_character(keyword))?;
        let letters: Vec<_> =
            as_written(self.grammar, keyword).into_iter().map(Piece::Code).collect();
        let after = self.routes().then(&before, &letters)?;
        Some([before, after])
    }

    fn split_front(
        &self,
        suspect: Suspect<'a>,
        tails: &[i32],
        in_names: &CharSet,
    ) -> Option<Finding<'a>> {
        let (grammar, keyword, routes) = (self.grammar, suspect.keyword, self.routes());
        let [_, after] = self.routes_around(suspect)?;
        let longer = tails.iter().filter_map(|&tail| routes.then(&after, &[Piece::Code(tail)]));
        longer.take(TAILS_TRIED).find_map(|route| {
            let example = routes.example(&route)?;
            let (start, end) = (example.mark, example.mark + keyword.codes.len() + 1);
            // In `letter, letter + digit?...` only the tail of the name is a token.
            let name = self
                .name_around(&example, start..end)
                .or_else(|| self.name_around(&example, start + 1..end))?;
            let follows_word =
                example.codes[..start].last().is_some_and(|&last| is_word_character(last));
            // An identifier is all one token, and a word that it could spell is only read whole.
            let is_meant = grammar.identifiers.parts.contains(grammar.bare(name.token))
                && (keyword.word.is_some() || name.extent.start > start);
            if follows_word || name.extent.start < start || is_meant {
                return None;
            }
            let account = self.split_account(suspect, &example, start..end, "front")?;
            let last = keyword.codes[keyword.codes.len() - 1];
            let word_set = keyword.word_set.or(grammar
                .alphabet
                .word_sets
                .iter()
                .position(|set| set.contains(last)));
            let (cause, span) =
                (Cause::StartsName { word_set }, grammar.tokens[keyword.token].span);
            let name_characters = self
                .words
                .characters_of(name.token)
                .intersection(in_names)
                .union(&set_of(&as_written(grammar, keyword)));
            Some(Finding {
                name_characters,
                name: Some(name.token),
                ..Finding::new(cause, keyword, span, example, account)
            })
        })
    }

    fn split_end(&self, suspect: Suspect<'a>) -> Option<Finding<'a>> {
        let (keyword, routes) = (suspect.keyword, self.routes());
        let [before, after] = self.routes_around(suspect)?;
        let whole = Piece::Token(keyword.token);
        let can_part =
            |&separator: &i32| routes.then(&before, &[Piece::Code(separator), whole]).is_some();
        // Where nothing may come between the two, the keyword is how the name is meant to end.
        if routes.then(&before, &[whole]).is_some()
            && !routes.separators(&before).iter().any(can_part)
        {
            return None;
        }
        let example = routes.example(&after)?;
        let start =
            example.mark.checked_sub(1).filter(|&at| !BLANKS.contains(&example.codes[at]))?;
        let end = example.mark + keyword.codes.len();
        let name = self.name_around(&example, start..end)?;
        let letters = example.codes[name.extent.start..start].iter().rev();
        let start = start - letters.take_while(|code| !BLANKS.contains(code)).count();
        let account = self.split_account(suspect, &example, start..end, "end")?;
        let span = self.grammar.tokens[keyword.token].span;
        let cause = Cause::EndsName { name: name.token };
        Some(Finding {
            name: Some(name.token),
            ..Finding::new(cause, keyword, span, example, account)
        })
    }

    /// The name that covers these codes. Of several, it is the lexeme, or else the innermost that
    /// the author has named.
    fn name_around(&self, example: &Example, codes: Range<usize>) -> Option<Phrase> {
        let phrases = self.routes().phrases(example)?.into_iter();
        let names = phrases
            .filter(|phrase| phrase.extent.start <= codes.start && codes.end <= phrase.extent.end)
            .take_while(|phrase| self.words.is_name(phrase.token));
        names.min_by_key(|phrase| {
            let token = &self.grammar.tokens[phrase.token];
            (!token.lexeme, token.kind != TokenKind::Named)
        })
    }

    /// What the parser makes of the example, if it does split the name.
    fn split_account(
        &self,
        suspect: Suspect,
        example: &Example,
        name: Range<usize>,
        part: &str,
    ) -> Option<String> {
        let (grammar, token, mark) = (self.grammar, suspect.keyword.token, example.mark);
        let code =
            |offset| Some(example.codes.get(mark + offset).copied().unwrap_or(self.recognizer.end));
        let matched = longest_keyword(grammar, self.recognizer.keywords(suspect.state), &code)?;
        let parse = self.recognizer.parse(&example.codes);
        let unskipped = example.codes[..mark].iter().rposition(|&code| !grammar.skips(code));
        let is_reached =
            unskipped.is_none_or(|last| parse.shifted.iter().any(|it| it.extent.end == last + 1));
        let is_taken = parse.shifted.iter().any(|it| it.token == token && it.extent.start == mark);
        if matched.token != token || !is_reached || parse.is_accepted && !is_taken {
            return None;
        }
        let word = example.codes.get(name)?;
        let kind = if matches!(word[0], 48..=57) { "number" } else { "name" };
        let (input, word) = (quoted_input(grammar, &example.codes), quoted_input(grammar, word));
        let split = format!(
            "the keyword {} is read out of the {part} of the {kind} {word}",
            self.quoted(token)
        );
        Some(if parse.is_accepted {
            format!("{split}, so {input} is accepted with the {kind} cut in two")
        } else {
            format!("{split}, so {input} is rejected")
        })
    }
}
