//! Holds `not followed by` to a search that tries every way to cut the input into tokens.

use std::sync::Arc;

use arsmagna_core::trace::{TestInput, Trace};
use arsmagna_core::{Code, Encoding, SourceFile, analyze};
use fastrand::Rng;

/// A token's rules, with `@` for its name, and the texts that they derive.
type Shape = (&'static str, fn(&str) -> bool);

fn is_run(text: &str, characters: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| characters.contains(it))
}

const SHAPES: [Shape; 7] = [
    ("@ -> '0-1'...", |text| is_run(text, "01")),
    ("@ -> '1' | @, '0-1'", |text| text.starts_with('1') && is_run(text, "01")),
    ("@ -> 'a' | 'a', @", |text| is_run(text, "a")),
    ("@ -> 'b', 'a-b'?...", |text| text.starts_with('b') && is_run(text, "ab")),
    ("@ -> '.', '0'?", |text| text == "." || text == ".0"),
    ("@ -> '.'", |text| text == "."),
    ("@ -> '<', 'a'?..., '1'?", |text| {
        let middle = text.strip_prefix('<').map(|rest| rest.strip_suffix('1').unwrap_or(rest));
        middle.is_some_and(|middle| middle.is_empty() || is_run(middle, "a"))
    }),
];
const CHARACTERS: &str = "01ab.< ";
const SETTINGS: [&str; 5] = [
    "lr method = lr0",
    "lr method = slr",
    "lr method = lr1",
    "~default reductions",
    "subgrammar {t0}",
];

struct Language {
    /// Each with the characters that may not follow it.
    tokens: Vec<(Shape, String)>,
    disregards: bool,
}

impl Language {
    fn random(rng: &mut Rng) -> Self {
        let tokens = (0..rng.usize(1..4)).map(|_| {
            (SHAPES[rng.usize(..SHAPES.len())], CHARACTERS.chars().filter(|_| rng.bool()).collect())
        });
        Self { tokens: tokens.collect(), disregards: rng.bool() }
    }

    /// A list of the tokens, in any order, and then `;`.
    fn grammar(&self) -> String {
        let mut text = "grammar -> item..., ';'\n".to_owned();
        text += if self.disregards { "[disregard ' ']\n" } else { "item -> ' '\n" };
        for (number, ((rules, _), barred)) in self.tokens.iter().enumerate() {
            let (name, set) = (format!("t{number}"), barred.chars().map(|it| format!(" + {it:?}")));
            text += &format!("item -> {name}\n{}\n", rules.replace('@', &name));
            text += &format!("[not followed by {{{name}: '!'{}}}]\n", String::from_iter(set));
        }
        text
    }

    fn is_list(&self, text: &str) -> bool {
        let starts_with = |((_, derives), barred): &(Shape, String), end: usize| {
            let (token, rest) = text.split_at(end);
            derives(token) && !rest.starts_with(|it| barred.contains(it)) && self.is_list(rest)
        };
        text.is_empty()
            || text.strip_prefix(' ').is_some_and(|rest| self.is_list(rest))
            || self.tokens.iter().any(|token| (1..=text.len()).any(|end| starts_with(token, end)))
    }
}

#[test]
fn a_parser_without_conflicts_accepts_just_the_lists_that_keep_the_restrictions() {
    let mut counts = [0, 0];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let language = Language::random(rng);
        let setting = SETTINGS.get(rng.usize(..2 * SETTINGS.len())).unwrap_or(&"");
        let text = format!("{}[{setting}]\n", language.grammar());
        let analysis = Arc::new(analyze(SourceFile::new("a.syn", &text, Encoding::Utf8), &[]));
        let is_conflict = |code| matches!(code, Code::ShiftReduce | Code::ReduceReduce);
        assert!(analysis.diagnostics().iter().all(|it| is_conflict(it.code)), "{text}");
        if !analysis.diagnostics().is_empty() {
            continue;
        }
        let used: Vec<_> =
            CHARACTERS.chars().filter(|&it| text.contains(&format!("{it:?}"))).collect();
        for _ in 0..60 {
            let list: String = (0..rng.usize(1..5)).filter_map(|_| rng.choice(&used)).collect();
            let is_valid =
                language.is_list(&list) && !(language.disregards && list.trim().is_empty());
            let verdict = Trace::judge(&analysis, TestInput::Text(&format!("{list};"))).unwrap();
            // A subgrammar takes the longest match, even where a shorter one would do.
            if verdict.is_accepted || !setting.starts_with("subgrammar") {
                assert_eq!(verdict.is_accepted, is_valid, "{list:?} in {text}");
                counts[usize::from(is_valid)] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}

#[test]
fn a_restriction_settles_where_the_parts_of_a_token_end() {
    let rules = "grammar -> {number | 'a-z'}..., ';'
        number -> digits, ['.', 'a-f'?...]
        digits -> '0-9', '0-9'?...\n";
    let codes = |section: &str| {
        let source = SourceFile::new("a.syn", &format!("{rules}{section}\n"), Encoding::Utf8);
        Vec::from_iter(analyze(source, &[]).diagnostics().iter().map(|it| it.code))
    };
    assert!(codes("").contains(&Code::ShiftReduce));
    assert_eq!(codes("[not followed by {number: '0-9' + 'a-z'}]"), []);
    assert_eq!(codes("[not followed by {number: '0-9' + 'a-z', digits: '!'}]"), []);
}
