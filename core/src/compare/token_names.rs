//! Pairs the tokens of two grammars, of which at least one has an outside scanner.
//!
//! Token numbers mean nothing from one file to the next, so tokens are paired by how they are
//! written. After `%token NUM LE "<="`, `NUM` meets another file's `NUM`, or else its keyword `num`,
//! and `LE` meets `LE` or `"<="`.

use rustc_hash::FxHashMap;

use super::letters::{Form, Sieve, plainness};
use super::side::Side;
use crate::grammar::{CodeClass, TokenId, TokenKind, escaped};
use crate::import::{Notation, YaccOutline};
use crate::index::OrderedMap;
use crate::input_text::{BLANK, has_outside_scanner, is_wide, readable};

/// A token of one grammar.
struct Word {
    /// As rules write it: `NUM`, `'+'` or `"if"`.
    names: Vec<String>,
    /// Those without their quotes, and any string that stands for it.
    spellings: Vec<String>,
    form: Form,
}

/// The ways in which two words can be the same, from the surest on.
const LIKENESSES: [fn(&Word) -> Vec<String>; 3] = [
    |word| word.names.clone(),
    |word| word.spellings.clone(),
    |word| word.spellings.iter().map(|it| it.to_lowercase()).collect(),
];

pub(super) fn pair_up(sides: &[Side; 2], sieve: &mut Sieve) {
    let [first, second] = sides.each_ref().map(words);
    let (mut partners, mut is_taken) = (vec![None; first.len()], vec![false; second.len()]);
    for likeness in LIKENESSES {
        let mut free = FxHashMap::default();
        for (number, word) in second.iter().enumerate().filter(|it| !is_taken[it.0]) {
            free.extend(likeness(word).into_iter().map(|key| (key, number)));
        }
        for (word, partner) in first.iter().zip(&mut partners).filter(|it| it.1.is_none()) {
            // `'a'` and `'A'` are different characters, however alike they look.
            let fits = |&number: &usize| {
                let other = &second[number];
                !is_taken[number]
                    && (word.names == other.names
                        || !(word.is_text() && other.is_text())
                        || word.spellings == other.spellings)
            };
            *partner = likeness(word).iter().filter_map(|key| free.get(key).copied()).find(fits);
            partner.iter().for_each(|&number| is_taken[number] = true);
        }
    }
    let is_unused = |&code: &i32| {
        sides.iter().all(|side| side.parser.grammar.alphabet.terminal_of(code) == TokenId::OTHER)
    };
    let unused = (999..9_999).find(is_unused).unwrap_or(i32::MAX);
    let foreign = Form { codes: vec![unused], text: format!("{unused} ").into(), is_foreign: true };
    for (word, partner) in first.into_iter().zip(partners) {
        sieve.offer([word.form, partner.map_or(&foreign, |it: usize| &second[it].form).clone()]);
    }
    for (word, _) in second.into_iter().zip(is_taken).filter(|it| !it.1) {
        sieve.offer([foreign.clone(), word.form]);
    }
    sieve.offer([foreign.clone(), foreign]);
}

impl Word {
    /// Whether it is only a character or a keyword, with no name.
    fn is_text(&self) -> bool {
        self.names.iter().all(|name| name.starts_with(['\'', '"']))
    }
}

fn words(side: &Side) -> Vec<Word> {
    let (analysis, grammar) = (side.analysis, side.parser.grammar);
    let (alphabet, has_scanner) = (&grammar.alphabet, has_outside_scanner(grammar));
    let is_input = |code: i32| {
        let terminal = alphabet.terminal_of(code);
        terminal != TokenId::OTHER && !grammar.eof.contains(terminal)
    };
    // A parser that reads text needs a blank between two tokens, if it allows one.
    let skipped = grammar.skip.as_ref().map(|skip| &grammar.properties.first[skip.run]);
    let is_skipped = |code| skipped.is_some_and(|first| first.contains(alphabet.terminal_of(code)));
    let is_spaced = !has_scanner && (grammar.skips(BLANK) || is_skipped(BLANK));
    let word = |codes: &[i32], name: String, spelling: String| {
        let text = if has_scanner { &name } else { &spelling };
        let gap = if has_scanner || is_spaced { " " } else { "" };
        let codes = codes.iter().copied().chain(is_spaced.then_some(BLANK)).collect();
        let form = Form { codes, text: format!("{text}{gap}").into(), is_foreign: false };
        Word { names: vec![name], spellings: vec![spelling], form }
    };
    let mut by_code: OrderedMap<i32, Word> = OrderedMap::default();
    let source = analysis.source();
    let is_yacc = analysis.notation() == Some(Notation::Yacc);
    let outline = if is_yacc { YaccOutline::of(source.text()) } else { YaccOutline::default() };
    let mut characters: Vec<i32> = (7..=126).filter(|_| !alphabet.sets.is_empty()).collect();
    characters.sort_by_key(|&code| plainness(code));
    for code in characters.into_iter().filter(|&it| is_input(it) && !is_skipped(it)) {
        let spelling = char::from(code as u8).to_string();
        by_code.insert(code, word(&[code], format!("'{}'", escaped(code)), spelling));
    }
    for (name, symbol) in &grammar.symbols {
        let external = symbol.token.filter(|&it| grammar.tokens[it].kind == TokenKind::External);
        let code = match (symbol.members.as_ref().map(|it| it.ranges()), external) {
            (Some(&[(low, high)]), _) if low == high => low,
            (None, Some(token)) if alphabet.sets.is_empty() => token.0 as i32,
            _ => continue,
        };
        if !is_input(code) || !has_scanner && !by_code.contains_key(&code) {
            continue;
        }
        let known =
            by_code.entry(code).or_insert_with(|| word(&[code], name.clone(), name.clone()));
        let written = symbol.declared_at.map_or("", |span| source.slice(span));
        let aliases = outline.aliases.iter().filter(|it| it.name == written).map(|it| it.text);
        let string = written.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        known.names.push(name.clone());
        known.spellings.extend(aliases.chain(string).chain([&**name]).map(str::to_owned));
    }
    // Codes that have no name meet by number.
    for &CodeClass { low, high, .. } in &alphabet.classes {
        let mut codes = (low..=high).filter(|code| !(7..=126).contains(code)).take(256);
        let unnamed = codes.find(|code| !by_code.contains_key(code)).filter(|&it| is_input(it));
        by_code
            .extend(unnamed.map(|code| (code, word(&[code], code.to_string(), code.to_string()))));
    }
    let keywords = grammar.keywords.iter().map(|keyword| {
        let codes = keyword.codes.iter();
        let spelling = match is_wide(grammar) {
            true => codes.filter_map(|&code| char::from_u32(code as u32)).collect(),
            false => readable(&codes.map(|&code| code as u8).collect::<Vec<_>>()),
        };
        word(&keyword.codes, grammar.plain_label(keyword.token).to_owned(), spelling)
    });
    by_code.into_values().chain(keywords).collect()
}
