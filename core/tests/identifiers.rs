//! Holds `identifier` to a plain longest-match tokenizer, on random grammars and inputs.

use std::sync::Arc;

use arsmagna_core::trace::{TestInput, Trace};
use arsmagna_core::{Analysis, Code, Encoding, SourceFile, analyze};
use fastrand::Rng;

/// A way to write names, and the same in plain terms.
struct Names {
    rules: &'static str,
    first: &'static str,
    later: &'static str,
    /// One of these may end a name.
    last: &'static str,
}

const fn names(rules: &'static str, [first, later, last]: [&'static str; 3]) -> Names {
    Names { rules, first, later, last }
}

const NAMES: [Names; 9] = [
    names("name -> 'a-c'...", ["abc", "abc", ""]),
    names("name -> 'a-c' | name, 'a-c' + '1'", ["abc", "abc1", ""]),
    names("name -> 'a-c' | 'a-c', name", ["abc", "abc", ""]),
    names("name -> 'a-b', 'a-c' + '-'?...", ["ab", "abc-", ""]),
    names("name -> !0;, 'a-c'..., '?'?", ["abc", "abc", "?"]),
    names("name -> 'a-c', tail\ntail -> | tail, 'b-c' + '0-1'", ["abc", "bc01", ""]),
    names("name -> 'a-c' | 'a-c', more\nmore -> none, name\nnone ->", ["abc", "abc", ""]),
    names("name -> 'a-c', name?", ["abc", "abc", ""]),
    names("name -> 'a-c' | head, none, 'a-c'...\nhead -> 'a-c'\nnone ->", ["abc", "abc", ""]),
];
const KEYWORDS: [&str; 9] = ["a", "ab", "abc", "ca", "b1", "ab?", "a-b", "0a", "<="];
const SETTINGS: [&str; 9] = [
    "lr method = lr0",
    "lr method = slr",
    "lr method = lr1",
    "~case sensitive",
    "~backtrack",
    "~default reductions",
    "distinguish lexemes",
    "sticky {name}",
    "utf8 input",
];

impl Names {
    /// The length of the longest name that `text` starts with.
    fn longest(&self, text: &str) -> usize {
        let Some(rest) = text.strip_prefix(|it| self.first.contains(it)) else { return 0 };
        let rest = rest.trim_start_matches(|it| self.later.contains(it));
        text.len() - rest.strip_prefix(|it| self.last.contains(it)).unwrap_or(rest).len()
    }

    fn spell(&self, keyword: &str) -> bool {
        self.longest(keyword) == keyword.len()
    }
}

#[derive(Clone, Copy, PartialEq, Debug)]
enum Unit {
    Name,
    Keyword(&'static str),
    Character(char),
}

struct Language {
    names: &'static Names,
    /// Each ends with `;`.
    statements: Vec<Vec<Unit>>,
    contextual: Vec<&'static str>,
    disregards: bool,
    settings: Vec<&'static str>,
}

#[derive(PartialEq, Debug)]
enum Outcome {
    Accepted,
    /// A reserved word stands at this offset, where a name could.
    Reserved(&'static str, usize),
    Rejected,
}

impl Language {
    fn random(rng: &mut Rng) -> Self {
        let disregards = rng.bool();
        let unit = |rng: &mut Rng| match rng.u8(..8) {
            0..3 => Unit::Name,
            3..6 => Unit::Keyword(KEYWORDS[rng.usize(..KEYWORDS.len())]),
            6 => Unit::Character('1'),
            _ => Unit::Character(if disregards { '=' } else { ' ' }),
        };
        let mut statements = vec![vec![Unit::Character('='), Unit::Name, Unit::Character(';')]];
        for _ in 0..rng.usize(2..6) {
            let mut units: Vec<_> = (0..rng.usize(1..4)).map(|_| unit(rng)).collect();
            units.push(Unit::Character(';'));
            statements.extend((!statements.contains(&units)).then_some(units));
        }
        let names = &NAMES[rng.usize(..NAMES.len())];
        let contextual = KEYWORDS.into_iter().filter(|_| rng.u8(..4) == 0).collect();
        let settings = SETTINGS.into_iter().filter(|_| rng.u8(..5) == 0).collect();
        Self { names, statements, contextual, disregards, settings }
    }

    fn grammar(&self) -> String {
        let mut text = format!("[\nidentifier {{name}}\n{}\n]\n", self.settings.join("\n"));
        text += if self.disregards { "[ disregard ' ' ]\n" } else { "" };
        for keyword in &self.contextual {
            text += &format!("[ contextual keywords {{{keyword:?}}} ]\n");
        }
        for statement in &self.statements {
            let elements = statement.iter().map(|unit| match unit {
                Unit::Name => "name".to_owned(),
                Unit::Keyword(keyword) => format!("{keyword:?}"),
                Unit::Character(character) => format!("{character:?}"),
            });
            text += &format!("statement -> {}\n", Vec::from_iter(elements).join(", "));
        }
        format!("{text}eof = -1\ngrammar -> statement, eof\n{}\n", self.names.rules)
    }

    fn is_reserved(&self, keyword: &'static str) -> bool {
        self.names.spell(keyword)
            && !self.contextual.contains(&keyword)
            && self.statements.iter().flatten().any(|&unit| unit == Unit::Keyword(keyword))
    }

    /// The unit that `text` starts with, and its length. Only reserved words are known everywhere.
    fn unit(&self, text: &str, wanted: &[Unit]) -> Option<(Unit, usize)> {
        let name = self.names.longest(text);
        let stands = |&keyword: &&'static str| {
            (wanted.contains(&Unit::Keyword(keyword)) || self.is_reserved(keyword))
                && text.starts_with(keyword)
                && (!self.names.spell(keyword) || keyword.len() == name)
        };
        Some(match KEYWORDS.into_iter().filter(stands).max_by_key(|keyword| keyword.len()) {
            Some(keyword) => (Unit::Keyword(keyword), keyword.len()),
            None if name > 0 => (Unit::Name, name),
            None => (Unit::Character(text.chars().next()?), 1),
        })
    }

    fn judge(&self, input: &str) -> Outcome {
        let (mut rest, mut seen) = (input, Vec::new());
        loop {
            rest = rest.trim_start_matches(|it| self.disregards && it == ' ');
            if self.statements.contains(&seen) && rest.is_empty() {
                return Outcome::Accepted;
            }
            let wanted =
                self.statements.iter().filter_map(|it| it.strip_prefix(&seen[..])?.first());
            let wanted: Vec<_> = wanted.copied().collect();
            match self.unit(rest, &wanted) {
                Some((unit, length)) if wanted.contains(&unit) => {
                    seen.push(unit);
                    rest = &rest[length..];
                }
                Some((Unit::Keyword(word), _)) if wanted.contains(&Unit::Name) => {
                    return Outcome::Reserved(word, input.len() - rest.len());
                }
                _ => return Outcome::Rejected,
            }
        }
    }

    /// A statement whose names are made of keywords and letters, and whose blanks may be missing.
    fn input(&self, rng: &mut Rng) -> String {
        let mut text = String::new();
        for &unit in &self.statements[rng.usize(..self.statements.len())] {
            match unit {
                Unit::Keyword(keyword) if rng.u8(..8) > 0 => text += keyword,
                Unit::Character(character) => text.push(character),
                _ => (0..rng.usize(1..3)).for_each(|_| {
                    text += rng
                        .choice(KEYWORDS[..7].iter().chain(&["b", "c", "1"]).collect::<Vec<_>>())
                        .unwrap()
                }),
            }
            text.extend((self.disregards && rng.bool()).then_some(' '));
        }
        text
    }
}

fn analyzed(text: &str) -> Arc<Analysis> {
    Arc::new(analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]))
}

fn accepts(analysis: &Arc<Analysis>, input: &str) -> bool {
    Trace::judge(analysis, TestInput::Text(input)).unwrap().is_accepted
}

#[test]
fn a_parser_reads_the_words_that_a_longest_match_tokenizer_does() {
    let (mut accepted, mut reserved, mut rejected) = (0, 0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let language = Language::random(rng);
        let text = language.grammar();
        let analysis = analyzed(&text);
        // Some of the ways to write names need a lookahead.
        let has_conflict = analysis
            .diagnostics()
            .iter()
            .any(|it| matches!(it.code, Code::ShiftReduce | Code::ReduceReduce));
        if has_conflict && text.contains("lr0") {
            continue;
        }
        for found in analysis.diagnostics() {
            // Without `disregard`, some statements have no room for a blank that they need.
            let may_be_true = !language.disregards
                && matches!(found.code, Code::HiddenKeyword | Code::KeywordNeverMatches);
            assert!(may_be_true || found.code == Code::BadAttribute, "{} in {text}", found.message);
        }
        for _ in 0..40 {
            let input = language.input(rng);
            let verdict = Trace::judge(&analysis, TestInput::Text(&input)).unwrap();
            let outcome = language.judge(&input);
            assert_eq!(verdict.is_accepted, outcome == Outcome::Accepted, "{input:?} in {text}");
            match outcome {
                Outcome::Accepted => accepted += 1,
                Outcome::Rejected => rejected += 1,
                Outcome::Reserved(word, offset) => {
                    let error = verdict.error.unwrap();
                    // The state that is blamed may know a longer keyword, as `"a-b"` is to `"a"`.
                    let is_named =
                        error.message.to_lowercase().starts_with(&format!("unexpected \"{word}"));
                    assert!(is_named, "{} on {input:?} in {text}", error.message);
                    assert_eq!(error.position, Some((1, offset as u32 + 1)), "{input:?} in {text}");
                    reserved += 1;
                }
            }
        }
    }
    assert!(accepted.min(reserved).min(rejected) > 500, "{accepted} {reserved} {rejected}");
}

#[test]
fn a_reserved_word_ends_a_list_of_names_that_takes_all_it_can() {
    for statement in ["subgrammar {list}", "sticky {names}"] {
        let analysis = analyzed(&format!(
            "[disregard ' '\nidentifier {{name}}\n{statement}]
            grammar -> list, \"end\", '.'
            list -> names
            names -> name | names, name
            name -> 'a-z'...\n"
        ));
        assert_eq!(analysis.diagnostics(), []);
        assert!(accepts(&analysis, "a ends end.") && !accepts(&analysis, "a end end."));
    }
}

#[test]
fn a_contextual_keyword_that_merged_states_misread_is_an_anomaly() {
    let text = "[identifier {name}\ncontextual keywords {\"get\"}]
        grammar -> '(', item, \"get\" | '[', item, ']'
        item -> '+' | '+', name, '.'
        name -> 'a-z'...\n";
    let (merged, split) = (analyzed(text), analyzed(&format!("{text}[lr method = lr1]\n")));
    let [warning] = merged.diagnostics() else { panic!("{:#?}", merged.diagnostics()) };
    assert_eq!(warning.code, Code::KeywordAnomaly);
    assert_eq!(split.diagnostics(), []);
    assert!(!accepts(&merged, "[+get.]") && accepts(&split, "[+get.]"));
}

#[test]
fn a_name_that_a_shared_option_leads_to_is_no_keyword() {
    let analysis =
        analyzed("[identifier {name}]\ngrammar -> \"do\", '(', name?, ')'\nname -> 'a-z', name?\n");
    assert!(accepts(&analysis, "do(undo)") && !accepts(&analysis, "do(do)"));
}

#[test]
fn a_null_rule_at_the_start_of_a_name_lets_no_reserved_word_in() {
    for method in ["lr0", "slr", "lalr", "lr1"] {
        let analysis = analyzed(&format!(
            "[identifier {{name}}\nlr method = {method}]
            grammar -> '=', name, ';' | '#', '-'?, \"inf\"
            name -> '-'?, 'a-z'...\n"
        ));
        assert!(!accepts(&analysis, "=inf;"), "{method}");
        assert!(
            ["=-inf;", "=info;", "#inf", "#-inf"].iter().all(|it| accepts(&analysis, it)),
            "{method}"
        );
    }
}
