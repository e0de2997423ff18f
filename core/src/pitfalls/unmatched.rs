//! Finds rules in which a keyword can never be taken.
//!
//! "Never" is proved from all that can follow the keyword in that rule. The example only shows it.

use super::examples::{Example, Piece, pieces, quoted_input};
use super::words::{Use, initials};
use super::{Cause, Finding, Search};
use crate::grammar::{Keyword, TokenId, TokenSet};
use crate::lr::{Action, Item};

/// Why a keyword fails in a rule, and the terminal that it fails before, if that matters.
struct Obstacle {
    cause: Cause,
    before: Option<TokenId>,
}

impl<'a> Search<'a> {
    pub(super) fn unmatched(&self) -> Vec<Finding<'a>> {
        let overruled = self.overruled();
        let mut sorted: Vec<_> = self.grammar.keywords.iter().collect();
        sorted.sort_by_key(|keyword| &keyword.codes);
        let forbidden: Vec<_> = (self.grammar.alphabet.word_sets.iter())
            .map_while(|set| {
                self.steps.spend(self.grammar.tokens.len()).map(|()| self.words.starting_in(set))
            })
            .collect();
        let mut findings = Vec::new();
        for keyword in self.grammar.keywords.iter().take_while(|_| self.steps.remain()) {
            findings.extend(self.words.uses(keyword).iter().find_map(|&place| {
                let obstacle = if self.grammar.skips(keyword.codes[0]) {
                    Obstacle { cause: Cause::StartsBlank, before: None }
                } else if overruled.contains(keyword.token) {
                    Obstacle { cause: Cause::Overruled, before: None }
                } else {
                    self.running_on(keyword, place, &forbidden)
                        .or_else(|| self.outmatched(place, &sorted))?
                };
                self.shown(keyword, place, obstacle)
            }));
        }
        findings
    }

    /// The terminals that precedence keeps every state from shifting.
    fn overruled(&self) -> TokenSet {
        let mut overruled = TokenSet::default();
        let settled = self.tables.resolutions.iter();
        settled
            .filter(|it| !matches!(it.winner, Action::Shift(_)))
            .for_each(|it| overruled.insert(it.token));
        for row in self.tables.rows.iter() {
            row.shifts.common_with(&overruled).iter().for_each(|shifted| overruled.remove(shifted));
        }
        overruled
    }

    /// `forbidden` has, for each word set, the terminals that start in it.
    fn running_on(
        &self,
        keyword: &Keyword,
        place: Use,
        forbidden: &[TokenSet],
    ) -> Option<Obstacle> {
        let next = self.words.attached(keyword, place, forbidden.get(keyword.word_set?)?)?;
        Some(Obstacle { cause: Cause::RunsOn, before: Some(next) })
    }

    /// A longer keyword that starts with this one, or with the character before it.
    fn outmatched(&self, place: Use, sorted: &[&Keyword]) -> Option<Obstacle> {
        let before = place.position.checked_sub(1).map(|position| Use { position, ..place });
        let by = self.longer_match(place, sorted).or_else(|| self.longer_match(before?, sorted))?;
        Some(Obstacle { cause: Cause::Outmatched { by }, before: None })
    }

    /// Follows a rule from `start` while its text is fixed, until all that can come spells a keyword.
    fn longer_match(&self, start: Use, sorted: &[&Keyword]) -> Option<TokenId> {
        let first = self.grammar.rules[start.rule].right[start.position];
        let (mut text, mut rest) = (self.fixed_text(first)?, self.words.rest(start));
        let later = &sorted[sorted.partition_point(|it| it.codes <= text)..];
        let longer = &later[..later.partition_point(|it| it.codes.starts_with(&text))];
        while self.steps.remain()
            && !self.grammar.skips_blanks
            && longer.iter().any(|it| it.codes.starts_with(&text))
        {
            let winner = |terminal| {
                self.steps.spend(1 + longer.len() / 8)?;
                let text = [&text[..], &self.fixed_text(terminal)?].concat();
                let mut spelt =
                    longer.iter().filter(|it| it.word_set.is_none() && text.starts_with(&it.codes));
                spelt
                    .find(|rival| self.always_competes(rival, first, start))
                    .map(|rival| rival.token)
            };
            let followers = self.words.followers(start.rule, rest);
            if let Some(winners) = followers.iter().map(winner).collect::<Option<Vec<_>>>() {
                return winners.first().copied();
            }
            text.extend(self.fixed_text(*rest.first()?)?);
            rest = &rest[1..];
        }
        None
    }

    /// The one text that a terminal matches, as a keyword's codes would have it.
    fn fixed_text(&self, token: TokenId) -> Option<Vec<i32>> {
        if let Some(keyword) = self.grammar.keyword(token) {
            return Some(keyword.codes.clone());
        }
        let members = initials(self.grammar, token);
        let codes = members.ranges().iter().flat_map(|&(low, high)| low..=high);
        let mut folded = codes.map(|code| self.grammar.alphabet.folding.to_upper(code));
        let first = folded.next()?;
        folded.all(|code| code == first).then(|| vec![first])
    }

    /// Whether each state that would shift `terminal` at this place looks for `rival` too.
    fn always_competes(&self, rival: &Keyword, terminal: TokenId, place: Use) -> bool {
        let (tables, item) =
            (self.tables, Item { rule: place.rule, dot: place.position as u32 + 1 });
        self.steps.spend(tables.rows.len() / 4).is_some()
            && tables.rows.ids().all(|state| match tables.listed_action(state, terminal) {
                Some(Action::Shift(next))
                    if tables.automaton.states[next].kernel.contains(&item) =>
                {
                    tables.listed_action(state, rival.token).is_some()
                }
                _ => true,
            })
    }

    /// A short sentence that has the keyword in this place, before `next` if that is given.
    pub(super) fn sentence_with(&self, place: Use, next: Option<TokenId>) -> Option<Example> {
        let (rule, routes) = (&self.grammar.rules[place.rule], self.routes());
        self.steps.spend(self.grammar.rules.len())?;
        let [before, after] = routes.writer.sentences.surroundings(rule.left[0])?;
        let mut form: Vec<_> =
            pieces(&before).chain(pieces(&rule.right[..place.position])).collect();
        let keyword = rule.right[place.position];
        let following = [self.words.rest(place), &after].concat();
        let led = next.and_then(|next| routes.writer.starting_with(&following, next));
        let keyword = if next.is_some() { self.grammar.bare(keyword) } else { keyword };
        form.extend([Piece::Mark, Piece::Token(keyword)]);
        form.extend(pieces(&led.unwrap_or(following)));
        routes.write(&form)
    }

    /// Checks on a sentence that the parser does not take the keyword.
    fn shown(&self, keyword: &'a Keyword, place: Use, obstacle: Obstacle) -> Option<Finding<'a>> {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[place.rule]);
        let example = self.sentence_with(place, obstacle.before)?;
        let parse = self.recognizer.parse(&example.codes);
        let is_taken = parse
            .shifted
            .iter()
            .any(|it| it.token == keyword.token && it.extent.start == example.mark);
        let may_be_meant = parse.is_accepted && obstacle.cause == Cause::RunsOn;
        if is_taken || may_be_meant {
            return None;
        }
        let end = example.mark + keyword.codes.len();
        let why = match obstacle.cause {
            Cause::RunsOn => format!(
                "before {}, because `{}` takes the two for one word",
                quoted_input(grammar, example.codes.get(end..=end)?),
                if keyword.word.is_some() { "identifier" } else { "distinguish keywords" },
            ),
            Cause::Outmatched { by } => {
                format!(
                    "here, because the parser takes the longer keyword {} instead",
                    self.quoted(by)
                )
            }
            Cause::StartsBlank => {
                "because `skip blanks` passes over its first character".to_owned()
            }
            _ => "because precedence never lets the parser shift it".to_owned(),
        };
        let account = format!(
            "the keyword {} can never match {why}; so {} is {}",
            self.quoted(keyword.token),
            quoted_input(grammar, &example.codes),
            if parse.is_accepted { "read by another rule" } else { "rejected" },
        );
        Some(Finding::new(obstacle.cause, keyword, rule.span, example, account))
    }
}
