//! Reads grammars as textbooks print them. A symbol with rules is a nonterminal, and any other is
//! a terminal that matches its own text.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::draft::{Draft, Names, Rule, Word, character, quoted};
use super::{Read, check_count, check_name, fault, never_closed, no_rules};
use crate::source::Span;
use crate::syntax::{is_name, run_length};

const ARROWS: [&str; 8] = ["::=", "-->", "->", "→", "⟶", "⇒", "=>", "⩴"];
const EMPTY: [&str; 9] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "Λ", "epsilon", "eps"];
const PRIMES: [char; 4] = ['\'', '′', '’', '″'];
/// Marks that make one terminal when they touch, as in `<=` and `:=`.
const OPERATOR_PARTS: &str = "<>=!&:+-*/.";
/// Terminals that stay whole even where symbols are written without blanks.
const WHOLE_WORDS: [&str; 2] = ["id", "num"];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind {
    Bare,
    /// `<name>`
    Bracketed,
    Quoted,
    Arrow,
    Bar,
}

#[derive(Clone, Copy)]
struct Piece<'a> {
    kind: Kind,
    /// Without its brackets or quotes.
    text: &'a str,
    span: Span,
}

impl Piece<'_> {
    /// The nonterminal that it could name. All ways to write a prime are the same.
    fn key(&self) -> Option<String> {
        (self.kind != Kind::Quoted).then(|| self.text.replace('″', "''").replace(PRIMES, "'"))
    }

    fn is_bare(&self, text: &str) -> bool {
        self.kind == Kind::Bare && self.text == text
    }
}

struct Alternative<'a> {
    left: Piece<'a>,
    opener: Span,
    right: Vec<Piece<'a>>,
}

pub(super) fn read(text: &str) -> Read<Draft> {
    let mut rules = alternatives(text)?;
    if rules.is_empty() {
        return no_rules("E -> E + T | T");
    }
    let mut draft = Draft::default();
    let lefts: IndexSet<_> = rules.iter().filter_map(|rule| rule.left.key()).collect();
    let is_left = |piece: &Piece| piece.key().is_some_and(|key| lefts.contains(&key));
    for rule in &mut rules {
        rule.right.retain(|piece| {
            is_left(piece) || !(piece.text.is_empty() || EMPTY.iter().any(|e| piece.is_bare(e)))
        });
    }
    if is_compact(&rules, &lefts) {
        let pieces = rules.iter().flat_map(|rule| &rule.right);
        check_count(pieces.map(|&piece| letters(piece).len()).sum(), Span::default())?;
        draft.remarks.push("Each letter was read as a symbol of its own.".to_owned());
        for rule in &mut rules {
            rule.right = rule.right.iter().flat_map(|&piece| letters(piece)).collect();
        }
    }
    if is_augmented(&rules) {
        let added = rules.remove(0);
        let goal = added.right[0].key();
        rules.sort_by_key(|rule| rule.left.key() != goal);
        draft.remarks.push(format!("Rule 0 takes the place of `{}`.", added.left.text));
    }

    let mut names = Names::default();
    let mut spellings: IndexMap<_, Rc<str>> = lefts.iter().map(|key| (key, Rc::from(""))).collect();
    for kept in [true, false] {
        for (key, name) in spellings.iter_mut().filter(|(key, _)| is_name(key) == kept) {
            *name = names.fresh(key).into();
        }
    }
    let (eof, goal) = (names.fresh("eof"), rules[0].left.key());
    let mut keywords = IndexMap::new();
    for rule in &rules {
        let mut spell = |piece: &Piece, ends_goal: bool| {
            let mut characters = piece.text.chars();
            let name = piece.key().and_then(|key| spellings.get(&key));
            let text = match (name, characters.next(), characters.next()) {
                (Some(name), ..) => name.clone(),
                _ if ends_goal && piece.is_bare("$") => eof.as_str().into(),
                (_, Some(only), None) if only.is_ascii() => character(only.into()).into(),
                _ => {
                    let text: Rc<str> = quoted(piece.text, '"').into();
                    keywords.entry(text.clone()).or_insert(piece.span);
                    text
                }
            };
            Word { text, span: piece.span }
        };
        let is_goal = rule.left.key() == goal;
        let right = (rule.right.iter().zip(1..))
            .map(|(piece, count)| spell(piece, is_goal && count == rule.right.len()))
            .collect();
        let left = spell(&rule.left, false);
        let span = rule.right.iter().map(|piece| piece.span).reduce(Span::to);
        let span = span.unwrap_or(rule.opener);
        draft.rules.push(Rule { left, right, precedence: None, span, is_dropped: false });
    }
    draft.goal = draft.rules[0].left.text.clone();
    let settings = ["accept at eof", "skip blanks", "traditional engine", "~default reductions"];
    draft.settings = settings.map(String::from).into();
    draft.settings.extend((eof != "eof").then(|| format!("eof token = {eof}")));
    let keywords = keywords.into_iter().map(|(text, span)| Word { text, span });
    draft.lists.push(("reserve keywords", keywords.collect()));
    draft.definitions.push(format!("{eof} = -1"));
    Ok(draft)
}

fn alternatives(text: &str) -> Read<Vec<Alternative<'_>>> {
    let (mut rules, mut start): (Vec<Alternative>, _) = (Vec::new(), 0);
    let mut count = 0;
    for line in text.split_inclusive('\n') {
        let pieces = pieces(line, start, count)?;
        count += pieces.len();
        let is_indented = line.starts_with(char::is_whitespace);
        start += line.len();
        let (left, rest) = match (&pieces[..], rules.last()) {
            ([], _) => continue,
            ([left, arrow, ..], _) if arrow.kind == Kind::Arrow && left.kind != Kind::Bar => {
                if left.kind == Kind::Quoted || !left.text.starts_with(is_word_part) {
                    return fault(left.span, "the left side of a rule must be a name");
                }
                (*left, &pieces[1..])
            }
            ([first, ..], Some(last)) if matches!(first.kind, Kind::Arrow | Kind::Bar) => {
                (last.left, &pieces[..])
            }
            (_, last) => match (pieces.iter().find(|piece| piece.kind == Kind::Arrow), last) {
                (Some(arrow), _) => {
                    return fault(arrow.span, "a rule has exactly one symbol before its arrow");
                }
                (None, Some(last)) if is_indented || last.right.is_empty() => {
                    (last.left, &pieces[..])
                }
                (None, _) => {
                    let message = "this line has no arrow; write a rule as `E -> E + T | T`, \
                        and indent a line that continues one";
                    return fault(pieces[0].span, message);
                }
            },
        };
        for (position, &piece) in rest.iter().enumerate() {
            match (piece.kind, rules.last_mut()) {
                (Kind::Arrow, _) if position > 0 && ARROWS[..4].contains(&piece.text) => {
                    let message = "a line holds one arrow; start a new line, or quote a terminal";
                    return fault(piece.span, message);
                }
                (Kind::Arrow, Some(last)) if position > 0 => {
                    last.right.push(Piece { kind: Kind::Quoted, ..piece })
                }
                (Kind::Arrow | Kind::Bar, _) => {
                    rules.push(Alternative { left, opener: piece.span, right: Vec::new() })
                }
                (_, last) => last.into_iter().for_each(|last| last.right.push(piece)),
            }
        }
    }
    Ok(rules)
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// `earlier` is the number of pieces above the line.
fn pieces(line: &str, line_start: usize, earlier: usize) -> Read<Vec<Piece<'_>>> {
    let (mut pieces, mut rest) = (Vec::new(), line.trim_start());
    if rest.starts_with('#') || rest.starts_with("//") {
        return Ok(pieces);
    }
    while let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("// ")) {
        let (start, width) = (line_start + line.len() - rest.len(), first.len_utf8());
        let arrow = |text: &str| ARROWS.into_iter().find(|arrow| text.starts_with(arrow));
        let (kind, length, margin) = if let Some(arrow) = arrow(rest) {
            (Kind::Arrow, arrow.len(), 0)
        } else if let Some(length) = bracketed_length(rest) {
            (Kind::Bracketed, length, width)
        } else if first == '"' || first == '\'' {
            let Some(end) = rest[1..].find(first) else {
                return never_closed(start, &rest[..1], &rest[..1]);
            };
            (Kind::Quoted, end + 2, 1)
        } else if let Some(length) = curly_quoted_length(rest) {
            (Kind::Quoted, length, width)
        } else if is_word_part(first) {
            (Kind::Bare, word_length(rest), 0)
        } else if OPERATOR_PARTS.contains(first) {
            let ends = |&at: &usize| {
                let next = &rest[at..];
                !next.starts_with(|mark| OPERATOR_PARTS.contains(mark))
                    || arrow(next).is_some()
                    || bracketed_length(next).is_some()
            };
            (Kind::Bare, (1..).find(ends).unwrap_or(1), 0)
        } else {
            (if "|∣".contains(first) { Kind::Bar } else { Kind::Bare }, width, 0)
        };
        let (text, span) = (&rest[margin..length - margin], Span::new(start, start + length));
        check_name(text, span)?;
        check_count(earlier + pieces.len(), span)?;
        pieces.push(Piece { kind, text, span });
        rest = rest[length..].trim_start();
    }
    Ok(pieces)
}

/// A word, with any inner hyphens before words, and its primes. In `TE'F` primes are inside too.
fn word_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        let part = run_length(&text[length..], |next| is_word_part(next) || PRIMES.contains(&next));
        length += part;
        // `if-stmt` is a name, but `E-T` is a subtraction.
        let after = text[length..].strip_prefix('-').unwrap_or_default();
        if part < 2 || after.chars().take(2).filter(|next| next.is_alphabetic()).count() < 2 {
            return length;
        }
        length += 1;
    }
}

/// The length of `“if”` or `‘+’`, as pasted from a slide. In `“ text ”`, the quotes are terminals.
fn curly_quoted_length(text: &str) -> Option<usize> {
    let (open, close) =
        [('“', '”'), ('‘', '’')].into_iter().find(|ends| text.starts_with(ends.0))?;
    let inside = &text[open.len_utf8()..];
    let length = run_length(inside, |next| next != open && next != close && !next.is_whitespace());
    inside[length..].starts_with(close).then(|| length + 2 * open.len_utf8())
}

/// The length of a `<name>`. In `a < b` and `< x >`, the marks are terminals.
fn bracketed_length(text: &str) -> Option<usize> {
    let (open, close) =
        [('<', '>'), ('⟨', '⟩')].into_iter().find(|ends| text.starts_with(ends.0))?;
    let inside = &text[open.len_utf8()..];
    let is_part = |next| is_word_part(next) || PRIMES.contains(&next) || " -".contains(next);
    let (name, after) = inside.split_at(run_length(inside, is_part));
    (name.starts_with(is_word_part) && !name.ends_with([' ', '-']) && after.starts_with(close))
        .then(|| name.len() + 2 * open.len_utf8())
}

/// Whether symbols are run together, as in `S -> aSb`: every nonterminal is one capital, and some
/// word is made of those and small letters.
fn is_compact(rules: &[Alternative], lefts: &IndexSet<String>) -> bool {
    let is_capital = |name: &String| matches!(name.trim_end_matches('\'').as_bytes(), [only] if only.is_ascii_uppercase());
    let is_run = |&piece: &Piece| {
        let letters = letters(piece);
        let mut capitals = letters.iter().filter(|part| part.text.starts_with(char::is_uppercase));
        letters.len() > 1
            && capitals.clone().next().is_some()
            && capitals.all(|part| part.key().is_some_and(|key| lefts.contains(&key)))
    };
    lefts.iter().all(is_capital) && rules.iter().flat_map(|rule| &rule.right).any(is_run)
}

/// The letters of a word, each with its primes.
fn letters(piece: Piece) -> Vec<Piece> {
    let is_word = piece.kind == Kind::Bare && piece.text.starts_with(is_word_part);
    if !is_word || WHOLE_WORDS.contains(&piece.text) {
        return vec![piece];
    }
    let (mut letters, mut rest, mut start) = (Vec::new(), piece.text, piece.span.start as usize);
    while let Some(width) = rest.chars().next().map(char::len_utf8) {
        let length = width + run_length(&rest[width..], |next| PRIMES.contains(&next));
        let span = Span::new(start, start + length);
        letters.push(Piece { kind: Kind::Bare, text: &rest[..length], span });
        (rest, start) = (&rest[length..], start + length);
    }
    letters
}

/// Whether the first rule is the textbook's own addition, `S' -> S` or `S' -> S $`.
fn is_augmented(rules: &[Alternative]) -> bool {
    let [first, others @ ..] = rules else { return false };
    let (added, goal) = match &first.right[..] {
        [goal] => (first.left.key(), goal.key()),
        [goal, end] if end.is_bare("$") => (first.left.key(), goal.key()),
        _ => return false,
    };
    let mut symbols = others.iter().flat_map(|rule| rule.right.iter().chain([&rule.left]));
    added.as_ref().is_some_and(|name| name.ends_with('\''))
        && others.iter().any(|rule| rule.left.key() == goal)
        && symbols.all(|piece| piece.key() != added)
}
