//! Cuts the character sets into disjoint partition sets, each a terminal.

use indexmap::IndexMap;

use super::builder::Builder;
use super::limits::MAX_RULES;
use super::{CharSet, CodeClass, Partition, PartitionId, SetId, TokenId, TokenKind};
use crate::diagnostics::Code;
use crate::source::Span;

type Ranges = Vec<(i32, i32)>;

impl Builder<'_, '_> {
    pub(super) fn cut_partition(&mut self) {
        let Some(mut pieces) = self.pieces() else {
            let message = format!("the character sets overlap in more than {MAX_RULES} ways");
            self.report.add(Code::Limit, Span::default(), message);
            return;
        };
        let alphabet = &mut self.grammar.alphabet;
        let unused = pieces.shift_remove(&Vec::new()).unwrap_or_default();
        alphabet.partitions[PartitionId(0)].members = CharSet::from_ranges(unused);
        for (owners, ranges) in &pieces {
            let members = CharSet::from_ranges(ranges.iter().copied());
            let partition = alphabet.partitions.push(Partition { token: TokenId::OTHER, members });
            owners.iter().for_each(|&set| alphabet.sets[set].cover.push(partition));
        }
        for (partition, owners) in alphabet.partitions.ids().skip(1).zip(pieces.keys()) {
            self.make_terminal(partition, owners);
        }
        for set in self.grammar.alphabet.sets.ids() {
            if self.is_too_large() {
                break;
            }
            self.add_unit_rules(set);
        }
    }

    /// The universe's ranges, grouped by the sets that hold them.
    fn pieces(&self) -> Option<IndexMap<Vec<SetId>, Ranges>> {
        let alphabet = &self.grammar.alphabet;
        let ranges =
            alphabet.sets.iter().flat_map(|set| set.members.ranges()).chain([&alphabet.universe]);
        let mut cuts: Vec<i64> =
            ranges.flat_map(|&(low, high)| [low.into(), i64::from(high) + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut owners = vec![Vec::new(); cuts.len() - 1];
        let mut budget = 20 * MAX_RULES;
        for (id, set) in alphabet.sets.entries() {
            for &(low, high) in set.members.ranges() {
                let first = cuts.partition_point(|&cut| cut < low.into());
                let end = cuts.partition_point(|&cut| cut <= high.into());
                budget = budget.checked_sub(end - first)?;
                owners[first..end].iter_mut().for_each(|sets| sets.push(id));
            }
        }
        let mut pieces: IndexMap<_, Vec<_>> = IndexMap::new();
        for (sets, ends) in owners.into_iter().zip(cuts.windows(2)) {
            pieces.entry(sets).or_default().push((ends[0] as i32, (ends[1] - 1) as i32));
        }
        Some(pieces)
    }

    /// A set that is exactly one partition set becomes that terminal, and keeps its name.
    fn make_terminal(&mut self, partition: PartitionId, owners: &[SetId]) {
        let alphabet = &self.grammar.alphabet;
        let equal: Vec<_> = owners
            .iter()
            .filter(|&&set| {
                alphabet.sets[set].cover.len() == 1 && alphabet.sets[set].alias_of.is_none()
            })
            .collect();
        let kind = TokenKind::Characters(partition);
        let token = if let [&set] = equal[..] {
            alphabet.sets[set].token
        } else {
            let span = self.grammar.tokens[alphabet.sets[owners[0]].token].span;
            self.add_token(kind, alphabet.partitions[partition].members.to_string(), span)
        };
        self.grammar.tokens[token].kind = kind;
        self.grammar.alphabet.partitions[partition].token = token;
    }

    fn add_unit_rules(&mut self, set: SetId) {
        let set = &self.grammar.alphabet.sets[set];
        let (token, cover) = (set.token, set.cover.clone());
        if self.grammar.tokens[token].is_terminal() {
            return;
        }
        for partition in cover {
            let piece = self.grammar.alphabet.partitions[partition].token;
            self.add_rule(vec![token], vec![piece], self.grammar.tokens[token].span);
        }
    }

    /// `disregard` changes the numbers of tokens, so it must come first.
    pub(super) fn list_classes(&mut self) {
        let grammar = &mut self.grammar;
        let (reads_token_numbers, alphabet) =
            (grammar.reads_token_numbers(), &mut grammar.alphabet);
        alphabet.classes = if reads_token_numbers {
            let external =
                grammar.tokens.entries().filter(|(_, token)| token.kind == TokenKind::External);
            alphabet.universe = (0, grammar.tokens.len() as i32);
            external
                .map(|(id, _)| CodeClass { low: id.0 as i32, high: id.0 as i32, terminal: id })
                .collect()
        } else {
            (alphabet.partitions.iter().skip(1))
                .flat_map(|piece| {
                    piece.members.ranges().iter().map(|&(low, high)| CodeClass {
                        low,
                        high,
                        terminal: piece.token,
                    })
                })
                .collect()
        };
        alphabet.classes.sort_unstable();
    }
}
