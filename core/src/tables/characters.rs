//! The tables of characters and their sets.

use super::line::{Line, Piece, faint, plain, separated};
use super::names::Context;
use super::sheet::{Sheet, code_columns, column};
use super::subject::members;
use super::{ColumnStyle, TableError};
use crate::grammar::{CharSet, CodeClass, Grammar, PartitionId, TokenId, TokenKind};

const NO_CHARACTERS: &str = "No rule of this grammar uses a character or a character set.";

pub(super) fn map(context: &Context) -> Sheet {
    let (low, high) = context.grammar().alphabet.universe;
    codes(context, &CharSet::range(low, high))
        .caption("Each input code, and the terminal token that the parser takes it for.")
}

pub(super) fn elements(context: &Context, subject: &str) -> Result<Sheet, TableError> {
    let grammar = context.grammar();
    let named = grammar.symbols.get(subject).and_then(|symbol| symbol.members.as_ref());
    let set = match context.token(subject) {
        Ok(token) => members(grammar, token).or(named).ok_or_else(|| {
            TableError::NoSuchSubject(format!("`{subject}` is not a set of characters"))
        })?,
        Err(error) => named.ok_or(error)?,
    };
    Ok(codes(context, set).caption(set.to_string()).if_empty("The set has no characters."))
}

/// A row for each byte. Beyond the bytes there may be billions of codes, so a row is a range.
fn codes(context: &Context, set: &CharSet) -> Sheet {
    let classes = context.grammar().alphabet.classes.iter();
    let ends = classes.flat_map(|&CodeClass { low, high, .. }| [low.saturating_sub(1), high]);
    let mut cuts: Vec<i32> = ends.chain(-1..=255).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let mut ranges = Vec::new();
    for &(mut low, high) in set.ranges() {
        let inside = &cuts[cuts.partition_point(|&cut| cut < low)..];
        for &cut in inside.iter().take_while(|&&cut| cut < high) {
            ranges.push((low, cut));
            low = cut + 1;
        }
        ranges.push((low, high));
    }
    let mut columns = code_columns(&["Character", "Partition", "Token", "Name"]);
    columns.insert(0, column("Code", ColumnStyle::Number));
    Sheet::listing(columns, ranges, |context, (low, high)| {
        let grammar = context.grammar();
        let token = grammar.alphabet.terminal_of(low);
        let partition = match grammar.tokens[token].kind {
            TokenKind::Characters(partition) => Some(Piece::Partition(partition)),
            _ => None,
        };
        let rest = (high > low).then(|| plain(format!("..{high}")));
        Line::default()
            .cell([Piece::Number(low.into())].into_iter().chain(rest))
            .cell(glyph(low).filter(|_| low == high))
            .cell(partition)
            .cell([Piece::Token(token)])
            .cell([Piece::Name(token)])
            .about_token(grammar, token)
    })
}

fn glyph(code: i32) -> Option<Piece> {
    match u8::try_from(code).ok()? {
        7..=13 | 32..=126 => Some(plain(CharSet::range(code, code).to_string())),
        control @ (0..32 | 127) => Some(faint(format!("^{}", char::from(control ^ 0x40)))),
        // What a higher byte looks like depends on the input's encoding.
        _ => None,
    }
}

pub(super) fn sets(context: &Context) -> Sheet {
    let mut columns = code_columns(&["Set", "Token", "Name", "Characters"]);
    columns.push(column("Partition sets", ColumnStyle::List));
    Sheet::listing(columns, context.grammar().alphabet.sets.ids(), |context, id| {
        let set = &context.grammar().alphabet.sets[id];
        set_line(context.grammar(), Piece::Set(id), set.token, &set.members)
            .cell(separated(set.cover.iter().copied().map(Piece::Partition)))
    })
    .caption("Each character set that a rule uses, and the partition sets that make it up.")
    .if_empty(NO_CHARACTERS)
}

pub(super) fn partitions(context: &Context) -> Sheet {
    partition_sheet(context.grammar().alphabet.partitions.ids())
        .caption("The disjoint sets that are the terminal tokens. P000 has the unused characters.")
}

pub(super) fn cover(context: &Context, token: TokenId) -> Sheet {
    let (grammar, label) = (context.grammar(), context.grammar().label(token));
    let cover = match grammar.tokens[grammar.bare(token)].kind {
        TokenKind::Set(set) => grammar.alphabet.sets[set].cover.clone(),
        TokenKind::Characters(partition) => vec![partition],
        _ => Vec::new(),
    };
    partition_sheet(cover)
        .caption(format!("The partition sets that make up {label}."))
        .if_empty(format!("{label} is not made of partition sets."))
}

fn partition_sheet(partitions: impl IntoIterator<Item = PartitionId>) -> Sheet {
    let columns = code_columns(&["Partition", "Token", "Name", "Characters"]);
    Sheet::listing(columns, partitions, |context, id| {
        let partition = &context.grammar().alphabet.partitions[id];
        set_line(context.grammar(), Piece::Partition(id), partition.token, &partition.members)
    })
}

fn set_line(grammar: &Grammar, number: Piece, token: TokenId, members: &CharSet) -> Line {
    Line::default()
        .cell([number])
        .cell([Piece::Token(token)])
        .cell([Piece::Name(token)])
        .cell([plain(members.to_string())])
        .about_token(grammar, token)
}
