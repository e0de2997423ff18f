//! Sets of input codes, and how they are written.

use std::fmt;

/// Inclusive ranges, ascending, with a gap between each and the next.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct CharSet(Vec<(i32, i32)>);

/// Which letters count as the same character.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CaseFolding {
    None,
    Ascii,
    Latin1,
}

impl CaseFolding {
    const DISTANCE: i32 = 0x20;

    fn lower_case(self) -> &'static [(i32, i32)] {
        match self {
            Self::None => &[],
            Self::Ascii => &[(0x61, 0x7a)],
            Self::Latin1 => &[(0x61, 0x7a), (0xe0, 0xf6), (0xf8, 0xfe)],
        }
    }

    pub(crate) fn to_upper(self, code: i32) -> i32 {
        let is_lower = self.lower_case().iter().any(|&(low, high)| (low..=high).contains(&code));
        if is_lower { code - Self::DISTANCE } else { code }
    }
}

impl CharSet {
    pub(crate) fn range(low: i32, high: i32) -> Self {
        Self(vec![(low, high)])
    }

    pub(crate) fn from_ranges(ranges: impl IntoIterator<Item = (i32, i32)>) -> Self {
        let mut sorted: Vec<_> = ranges.into_iter().collect();
        sorted.sort_unstable();
        let mut merged: Vec<(i32, i32)> = Vec::with_capacity(sorted.len());
        for (low, high) in sorted {
            match merged.last_mut() {
                Some(last) if low <= last.1.saturating_add(1) => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self(merged)
    }

    pub(crate) fn ranges(&self) -> &[(i32, i32)] {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn contains(&self, code: i32) -> bool {
        let at = self.0.partition_point(|range| range.1 < code);
        self.0.get(at).is_some_and(|range| range.0 <= code)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.difference(&other.complement())
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    pub(super) fn complement(&self) -> Self {
        let mut gaps = Vec::with_capacity(self.0.len() + 1);
        let mut next = Some(i32::MIN);
        for &(low, high) in &self.0 {
            gaps.extend(next.filter(|&start| start < low).map(|start| (start, low - 1)));
            next = high.checked_add(1);
        }
        gaps.extend(next.map(|start| (start, i32::MAX)));
        Self(gaps)
    }

    /// The set with both cases of each of its letters.
    pub(super) fn folded(&self, folding: CaseFolding) -> Self {
        if folding == CaseFolding::None {
            return self.clone();
        }
        let shifted =
            |set: Self, by: i32| Self(set.0.iter().map(|r| (r.0 + by, r.1 + by)).collect());
        let lower = Self(folding.lower_case().to_vec());
        let upper = shifted(lower.clone(), -CaseFolding::DISTANCE);
        self.union(&shifted(self.intersection(&lower), -CaseFolding::DISTANCE))
            .union(&shifted(self.intersection(&upper), CaseFolding::DISTANCE))
    }
}

/// Writes the set as a syntax file would: `'a-z' + '_'`.
impl fmt::Display for CharSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_word = |code: i32| u8::try_from(code).is_ok_and(|byte| byte.is_ascii_alphanumeric());
        let terms: Vec<String> = (self.0.iter())
            .map(|&(low, high)| match i64::from(high) - i64::from(low) {
                0 => character(low),
                1 => format!("{} + {}", character(low), character(high)),
                _ if is_word(low) && is_word(high) => {
                    format!("'{}-{}'", escaped(low), escaped(high))
                }
                _ => format!("{}..{}", character(low), character(high)),
            })
            .collect();
        formatter.write_str(&terms.join(" + "))
    }
}

/// A code as a character constant where that is readable, and otherwise as a number.
pub(crate) fn character(code: i32) -> String {
    match code {
        7..=13 | 32..=126 => format!("'{}'", escaped(code)),
        _ => code.to_string(),
    }
}

/// A code as it stands inside a C literal.
pub(crate) fn escaped(code: i32) -> String {
    match u8::try_from(code) {
        Ok(byte @ (b'\\' | b'\'' | b'"')) => format!("\\{}", char::from(byte)),
        Ok(byte @ 7..=13) => format!("\\{}", char::from(b"abtnvfr"[usize::from(byte - 7)])),
        Ok(byte @ 32..=126) => char::from(byte).to_string(),
        Ok(byte) => format!("\\{byte:03o}"),
        Err(_) => format!("\\x{code:x}"),
    }
}

#[cfg(test)]
mod tests {
    use super::{CaseFolding, CharSet};

    #[test]
    fn operations_hold_at_the_ends_of_the_integers() {
        let all = CharSet::range(i32::MIN, i32::MAX);
        let zero = CharSet::range(0, 0);
        assert_eq!(all.difference(&zero).ranges(), [(i32::MIN, -1), (1, i32::MAX)]);
        assert_eq!(all.difference(&zero).union(&zero), all);
        assert_eq!(all.intersection(&zero), zero);
    }

    #[test]
    fn sets_read_as_they_are_written() {
        let set = CharSet::from_ranges([(97, 122), (95, 95), (9, 10), (-1, -1), (128, 255)]);
        assert_eq!(set.to_string(), r"-1 + '\t' + '\n' + '_' + 'a-z' + 128..255");
    }

    #[test]
    fn folding_adds_the_other_case_of_letters_only() {
        let set = CharSet::from_ranges([(64, 66), (0xe9, 0xe9), (0xf7, 0xf7)]);
        let latin = [(64, 66), (97, 98), (0xc9, 0xc9), (0xe9, 0xe9), (0xf7, 0xf7)];
        assert_eq!(set.folded(CaseFolding::Latin1).ranges(), latin);
        assert!(!set.folded(CaseFolding::Ascii).contains(0xc9));
    }
}
