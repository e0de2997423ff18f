//! Gives a yacc file's symbols their names and codes, and leaves out the rules that Bison does.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Names, Rule, Word, character};
use super::yacc::{YaccFile, YaccRule};
use super::yacc_scanner::{Kind, Token};
use super::{Read, fault};
use crate::index::OrderedMap;
use crate::source::Span;
use crate::syntax::is_name;

const ERROR: Kind = Kind::Name("error");
/// Where Bison starts to number tokens.
const FIRST_CODE: i32 = 258;

#[derive(Default)]
struct Symbol {
    is_terminal: bool,
    code: Option<i32>,
    has_precedence: bool,
    span: Span,
    spelling: Rc<str>,
}

struct Symbols<'a, 'f> {
    file: &'f YaccFile<'a>,
    by_key: OrderedMap<Kind<'a>, Symbol>,
}

pub(super) fn draft(file: YaccFile) -> Read<Draft> {
    let mut symbols = Symbols { file: &file, by_key: OrderedMap::default() };
    symbols.collect()?;
    let start = file.start.unwrap_or(file.rules[0].left);
    if symbols.by_key.get(&symbols.key(start)).is_none_or(|symbol| symbol.is_terminal) {
        return fault(start.span, "the start symbol has no rules");
    }
    let is_complete = symbols.completable_rules();
    let mut rules = file.rules.iter().zip(&is_complete);
    if !rules.any(|(rule, &is_complete)| is_complete && rule.left.kind == start.kind) {
        let message = "no input can complete the start symbol; add a rule that ends the recursion";
        return fault(start.span, message);
    }

    let mut names = symbols.spell();
    let declared_end = symbols.by_key.values().find(|symbol| symbol.code == Some(0));
    let eof = declared_end.map_or_else(|| names.fresh("eof"), |symbol| symbol.spelling.to_string());
    let mut draft = Draft { goal: names.fresh("grammar").into(), ..Draft::default() };
    draft.remarks.push("The input is the codes that `yylex` would return.".to_owned());
    draft.omissions.clone_from(&file.omissions);
    draft.settings.push("yacc precedence".to_owned());
    draft
        .settings
        .extend((!file.keeps_unreachable_states).then(|| "drop unreachable states".into()));
    draft.settings.extend(file.is_canonical.then(|| "lr method = lr1".to_owned()));
    draft.settings.extend((eof != "eof").then(|| format!("eof token = {eof}")));
    draft.definitions.push(format!("{eof} = -1..0"));
    draft.lists.push(("enum", symbols.enumerators()?));
    for (statement, members) in &file.levels {
        draft.lists.push((statement, members.iter().map(|&token| symbols.word(token)).collect()));
    }

    let added = |text: &str| Word { text: text.into(), span: start.span };
    let (left, right) = (added(&draft.goal), vec![symbols.word(start), added(&eof)]);
    draft.rules.push(Rule { left, right, precedence: None, span: start.span, is_dropped: false });
    let unranked = names.fresh("no precedence");
    for (rule, &is_complete) in file.rules.iter().zip(&is_complete) {
        draft.rules.push(Rule { is_dropped: !is_complete, ..symbols.rule(rule, &unranked) });
    }
    if let Some(first) = draft.rules.iter().find(|rule| rule.is_dropped) {
        let omission = "rules that no input can complete, which Bison leaves out too";
        draft.omissions.push((first.span, omission.to_owned()));
    }
    let mut given = draft.rules.iter().filter_map(|rule| rule.precedence.as_ref());
    if given.any(|word| *word.text == unranked) {
        draft.definitions.push(format!("{unranked} = 257"));
    }
    Ok(draft)
}

impl<'a> Symbols<'a, '_> {
    fn key(&self, token: Token<'a>) -> Kind<'a> {
        let key = match token.kind {
            Kind::Text(text) => self.file.aliases.get(text).copied().unwrap_or(token.kind),
            kind => kind,
        };
        if key == Kind::Name("YYerror") { ERROR } else { key }
    }

    fn terminal(&mut self, token: Token<'a>) -> &mut Symbol {
        let key = self.key(token);
        let code = match key {
            Kind::Character(code) => Some(code as i32),
            Kind::Name("YYEOF") => Some(0),
            _ => None,
        };
        let new = || Symbol { is_terminal: true, code, span: token.span, ..Symbol::default() };
        self.by_key.entry(key).or_insert_with(new)
    }

    fn collect(&mut self) -> Read<()> {
        let file = self.file;
        for &(token, number) in &file.terminals {
            let symbol = self.terminal(token);
            symbol.code = symbol.code.or(number);
        }
        for &token in file.levels.iter().flat_map(|(_, members)| members) {
            if std::mem::replace(&mut self.terminal(token).has_precedence, true) {
                return fault(token.span, "this token already has a precedence; keep one");
            }
        }
        for token in file.rules.iter().filter_map(|rule| rule.precedence) {
            self.terminal(token);
        }
        for left in file.rules.iter().map(|rule| rule.left) {
            if self.by_key.entry(left.kind).or_default().is_terminal || self.key(left) == ERROR {
                return fault(left.span, "this is a token, so it cannot have rules");
            }
        }
        for &token in file.rules.iter().flat_map(|rule| &rule.right) {
            match token.kind {
                kind if kind == Kind::Code || self.by_key.contains_key(&kind) => {}
                Kind::Name(name) if !["error", "YYerror", "YYEOF", "YYUNDEF"].contains(&name) => {
                    let message = format!("`{name}` has no rules, and is not declared by `%token`");
                    return fault(token.span, message);
                }
                _ => drop(self.terminal(token)),
            }
        }
        Ok(())
    }

    /// For each rule, whether it derives some string of terminals.
    fn completable_rules(&self) -> Vec<bool> {
        let rules = &self.file.rules;
        let mut uses: FxHashMap<Kind, Vec<usize>> = FxHashMap::default();
        let mut missing = vec![0; rules.len()];
        for (index, rule) in rules.iter().enumerate() {
            for token in &rule.right {
                if self.by_key.get(&token.kind).is_some_and(|symbol| !symbol.is_terminal) {
                    uses.entry(token.kind).or_default().push(index);
                    missing[index] += 1;
                }
            }
        }
        let mut complete: Vec<_> = (0..rules.len()).filter(|&rule| missing[rule] == 0).collect();
        while let Some(rule) = complete.pop() {
            for user in uses.remove(&rules[rule].left.kind).unwrap_or_default() {
                missing[user] -= 1;
                complete.extend((missing[user] == 0).then_some(user));
            }
        }
        missing.into_iter().map(|count| count == 0).collect()
    }

    fn spell(&mut self) -> Names {
        let mut names = Names::default();
        names.fresh("error");
        let is_kept = |key: &Kind| matches!(key, Kind::Name(name) if is_name(name));
        for kept in [true, false] {
            for (key, symbol) in self.by_key.iter_mut().filter(|(key, _)| is_kept(key) == kept) {
                symbol.spelling = match *key {
                    ERROR => "error".to_owned(),
                    Kind::Character(code) => character(code),
                    Kind::Text(text) => names.fresh(&string_name(text)),
                    Kind::Name(name) => names.fresh(name),
                    _ => continue,
                }
                .into();
            }
        }
        names
    }

    /// The named terminals, numbered as Bison numbers them.
    fn enumerators(&self) -> Read<Vec<Word>> {
        let mut taken = FxHashSet::default();
        for symbol in self.by_key.values() {
            if let Some(code) = symbol.code.filter(|&code| !taken.insert(code)) {
                return fault(symbol.span, format!("another token already has the code {code}"));
            }
        }
        let highest = taken.iter().copied().fold(FIRST_CODE - 1, i32::max);
        let mut unused = (highest..=i32::MAX).skip(1);
        let (mut words, mut previous) = (Vec::new(), None);
        for (key, symbol) in &self.by_key {
            let is_named = !matches!(*key, Kind::Character(_) | ERROR);
            if !symbol.is_terminal || !is_named || symbol.code == Some(0) {
                continue;
            }
            let Some(code) = symbol.code.or_else(|| unused.next()) else {
                return fault(symbol.span, "no code is left for this token; use smaller numbers");
            };
            let follows_on = previous.replace(code) == Some(code - 1);
            let value = if follows_on { String::new() } else { format!(" = {code}") };
            words.push(Word {
                text: format!("{}{value}", symbol.spelling).into(),
                span: symbol.span,
            });
        }
        Ok(words)
    }

    fn word(&self, token: Token<'a>) -> Word {
        // Only a mid-rule action is no symbol.
        let text = self
            .by_key
            .get(&self.key(token))
            .map_or_else(|| "!{}".into(), |symbol| symbol.spelling.clone());
        Word { text, span: token.span }
    }

    /// `unranked` names a token without precedence, for `%no-default-prec`.
    fn rule(&self, rule: &YaccRule<'a>, unranked: &str) -> Rule {
        let span = rule.right.iter().map(|token| token.span).reduce(Span::to);
        let span = span.unwrap_or(rule.opener);
        let mut symbols = rule.right.iter().filter_map(|&token| self.by_key.get(&self.key(token)));
        let is_overruled = self.file.no_default_precedence
            && symbols.rfind(|symbol| symbol.is_terminal).is_some_and(|last| last.has_precedence);
        Rule {
            left: self.word(rule.left),
            right: rule.right.iter().map(|&token| self.word(token)).collect(),
            precedence: (rule.precedence.map(|token| self.word(token)))
                .or_else(|| is_overruled.then(|| Word { text: unranked.into(), span })),
            span,
            is_dropped: false,
        }
    }
}

/// A name for a token that is only ever written as a string: `"<="` is `LESS_EQUAL`.
fn string_name(text: &str) -> String {
    const MARKS: &str = "!#$%&()*+,-./:;<=>?@[]^{|}~";
    const NAMES: &str = "NOT HASH DOLLAR PERCENT AND LPAREN RPAREN STAR PLUS COMMA MINUS DOT SLASH \
        COLON SEMICOLON LESS EQUAL GREATER QUERY AT LBRACKET RBRACKET CARET LBRACE BAR RBRACE TILDE";
    let mut spelt = String::new();
    for character in text.chars() {
        match MARKS.find(character).and_then(|position| NAMES.split(' ').nth(position)) {
            Some(name) => spelt.extend([" ", name, " "]),
            None => spelt.push(character.to_ascii_uppercase()),
        }
    }
    spelt.split_whitespace().collect::<Vec<_>>().join("_")
}
