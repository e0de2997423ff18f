//! Holds each warning's example to be true, and each fix to its word.

use std::sync::Arc;

use fastrand::Rng;

use super::words::is_word_character;
use super::*;
use crate::tables::{Table, TableQuery};
use crate::{
    Analysis, AnalysisOptions, Diagnostic, Encoding, Fix, Notation, SourceFile, analyze,
    analyze_with,
};

const CODES: [Code; 3] = [Code::KeywordSplitsName, Code::KeywordNeverMatches, Code::HiddenKeyword];
const NAMES: &str = "[disregard ' '\nlexeme {name}]\nname -> 'a-z'...\n";

fn analyzed(text: &str) -> Analysis {
    analyze(SourceFile::new("a.syn", &format!("{text}\n"), Encoding::Utf8), &[])
}

fn warnings(analysis: &Analysis) -> Vec<&Diagnostic> {
    analysis.diagnostics().iter().filter(|found| CODES.contains(&found.code)).collect()
}

fn fixed(analysis: &Analysis, fix: &Fix) -> Analysis {
    analyzed(&fix.applied_to(analysis.source().text()).expect("edits in order"))
}

fn recognizer(analysis: &Analysis) -> Recognizer<'_> {
    let (grammar, tables) = analysis.parts().expect("a sound grammar");
    Recognizer::new(grammar, tables, analysis.config())
}

fn codes(text: &str) -> Vec<i32> {
    text.chars().map(|character| character as i32).collect()
}

/// The grammar draws one warning, which shows `example`. Its fix leaves no diagnostic, and the
/// parser then accepts the example and each of `kept`.
#[track_caller]
fn assert_cured(text: &str, code: Code, example: &str, kept: &[&str]) {
    let before = analyzed(text);
    let [warning] = before.diagnostics() else { panic!("{:#?}", before.diagnostics()) };
    assert_eq!(warning.code, code);
    assert!(warning.message.contains(&format!("`{example}` is ")), "{}", warning.message);
    let after = fixed(&before, warning.fix.as_ref().expect(&warning.message));
    assert_eq!(after.diagnostics(), []);
    for input in kept.iter().chain([&example]) {
        assert!(recognizer(&after).accepts(&codes(input)), "{input} in {}", after.source().text());
    }
}

#[test]
fn a_keyword_at_the_front_of_a_name_is_cured_by_a_word_set() {
    let statement = "grammar -> \"if\", name, ';' | \"do\", name, ';' | name, '=', ';'";
    let cured =
        |text: &str, example, kept| assert_cured(text, Code::KeywordSplitsName, example, kept);
    cured(&format!("{NAMES}{statement}"), "ifa=;", &["if x;", "done=;"]);
    cured(&format!("[skip blanks]\nname -> 'a-z'...\n{statement}"), "ifa=;", &["if x;"]);
    cured(&format!("{NAMES}[~case sensitive]\n{statement}"), "ifa=;", &["IF x;", "iFFY=;"]);
    let narrow = "[disregard ' '\nlexeme {name}\ndistinguish keywords {'a-z'}]";
    let name = "name -> 'a-z' | name, 'a-z' + '0-9' + '_' + '-'";
    cured(&format!("{narrow}\n{name}\n{statement}"), "if1=;", &["do_it=;", "if-so=;"]);
    let name = "[utf8 input]\nname -> 'a-z' + 0xe0..0xff...";
    cured(&format!("{narrow}\n{name}\n{statement}"), "ifé=;", &["doña=;"]);
    cured("[disregard ' ']\ngrammar -> \"if\", ';' | 'a-z', 'a-z'?..., '='", "ifa=", &["if;"]);
}

#[test]
fn a_new_word_set_spares_the_keywords_inside_numbers() {
    let text = "[disregard ' '\nlexeme {name, number}]
        grammar -> \"if\", number, ';' | name, '=', number, ';'
        name -> 'a-z' | name, 'a-z' + '0-9'
        number -> '0-9'... | \"0x\", '0-9'... | '0-9'..., \"e\", '-'?, '0-9'...";
    assert_cured(text, Code::KeywordSplitsName, "ifa=1;", &["if 0x1;", "a=1e5;", "a=1e-5;"]);
}

#[test]
fn a_keyword_at_the_end_of_a_name_is_cured_by_distinguishing_lexemes() {
    let text = format!("{NAMES}[distinguish keywords {{'a-z'}}]\ngrammar -> '(', name, \"end\"");
    assert_cured(&text, Code::KeywordSplitsName, "(aend end", &["(legend end"]);
}

#[test]
fn a_name_that_is_split_at_both_ends_is_cured_by_making_it_an_identifier() {
    let rules = "grammar -> \"if\", name, \"then\", name, ';' | name, '=', ';'";
    let before = analyzed(&format!("{NAMES}{rules}"));
    let fix = warnings(&before)[0].fix.as_ref().unwrap();
    assert_eq!(fix.title, "Make `name` an identifier");
    let after = fixed(&before, fix);
    assert_eq!(after.diagnostics(), []);
    assert!(recognizer(&after).accepts(&codes("if athen then iffy;")));
}

#[test]
fn a_keyword_that_never_matches_is_cured_by_its_cause() {
    let cured = |text, example, kept| assert_cured(text, Code::KeywordNeverMatches, example, kept);
    let words = "[distinguish keywords {'a-z' + '0-9'}]\ngrammar -> \"no\", '.' | ";
    let (binary, exponent) = ("\"0b\":k, '0-1', '.'", "'0-9', \"e\", '-'?, '0-9', '.'");
    let [binary, exponent] = [binary, exponent].map(|rule| format!("{words}{rule}"));
    cured(&binary, "0b1.", &["no."]);
    cured(&exponent, "1e1.", &["1e-1."]);
    cured("grammar -> \"<\", '=', 'x' | \"<=\", 'y' | \"<\", 'z'", "<=x", &["<=y", "<z"]);
    cured("grammar -> '<', \"=\", 'x' | \"<=\", 'y'", "<=x", &["<=y"]);
    cured("[skip blanks]\ngrammar -> '1', \" to\", '2'", "1 to 2", &["1to2"]);
    let nested =
        "[left {\"?\", \":\"}]\ngrammar -> s, '.'\ns -> 'x' | \"?\", s | \"?\", s, \":\", s";
    cured(nested, "?x:x.", &["??x."]);
}

#[test]
fn a_hidden_keyword_is_cured_by_making_its_rival_a_keyword() {
    let cured = |text: &str, example, kept| assert_cured(text, Code::HiddenKeyword, example, kept);
    let range = "grammar -> p, \"..\", p, ';'\np -> n\nn -> '1' | n, '.', '1'";
    cured(&format!("[sticky {{n}}]\n{range}"), "1..1;", &["1.1..1.1;"]);
    cured(
        &format!("[disregard ' '\nlexeme {{n}}\ndistinguish lexemes]\n{range}"),
        "1..1;",
        &["1.1 .. 1;"],
    );
    // The shortest way to the state is after `(`, where the keyword cannot follow.
    let far = "grammar -> '(', p, ')' | '[', '[', p, \"..\"\np -> n\nn -> '1' | n, '.', '1'";
    cured(&format!("[sticky {{n}}]\n{far}"), "[[1..", &["(1.1)"]);
    cured(&format!("[subgrammar {{p}}]\n{far}"), "[[1..", &["(1.1)"]);
}

#[test]
fn a_hidden_keyword_is_listed_under_resolved_conflicts_but_not_counted() {
    let rules = "grammar -> p, \"..\"\np -> n\nn -> '1' | n, '.', '1'";
    let analysis = Arc::new(analyzed(&format!("[sticky {{n}}]\n{rules}")));
    let query = TableQuery::new("resolved-conflicts".parse().unwrap());
    let table = Table::open(&analysis, &query).unwrap();
    let rows: Vec<_> = (0..table.row_count()).map(|row| table.texts(row)).collect();
    let shown: Vec<_> = rows.iter().map(|row| [1, 2, 3, 5].map(|at| row[at].as_str())).collect();
    let (keyword, reason) = ("\"..\"", "sticky (hides the keyword)");
    assert_eq!(
        shown,
        [
            [keyword, "shift (taken)", reason, "n -> n, • '.', '1'"],
            [keyword, "reduce", reason, "p -> n •"]
        ]
    );
    assert_eq!(analysis.summary().resolved, 0);
}

#[test]
fn where_the_rival_is_in_a_set_the_hiding_statement_is_taken_out() {
    let rules = "grammar -> n, ' '?, \"->\", n, ';'\nn -> 'a-z' | n, 'a-z' + '-'";
    for sticky in ["n", "n, grammar", "grammar, n"] {
        let text = format!("[sticky {{{sticky}}}]\n{rules}");
        assert_cured(&text, Code::HiddenKeyword, "a->a;", &["a-b ->c;"]);
    }
}

#[test]
fn what_the_grammar_means_draws_no_warning() {
    let careful = "[distinguish keywords {'a-z'}\ndistinguish lexemes]";
    for text in [
        format!("{NAMES}{careful}\ngrammar -> {{name | \"nil\"}}..., \"end\", '.'"),
        format!("{NAMES}grammar -> name, {{\"<=\" | '<' | \"<<\" | \"<\", '>'}}, name, ';'"),
        format!("{NAMES}[reserve keywords {{\"if\"}}]\ngrammar -> \"if\", ';' | name, '='"),
        format!("{NAMES}[identifier {{name}}]\ngrammar -> {{name | \"nil\"}}..., \"end\", '.'"),
        "grammar -> \"0x\", '0-9' + 'a-f'..., ';' | '0-9' + 'a-z'..., '!'".to_owned(),
        "grammar -> \"get\", 'a-z'..., ';' | 'a-z'..., '='".to_owned(),
        "grammar -> 'a-f'..., \"b\", ';'".to_owned(),
        "grammar -> \"note\", ' '?, ~(-1)?..., \"end\", ' '?, '.'".to_owned(),
        "grammar -> {\"th\" | 'a-z' | ' '}..., '.'".to_owned(),
    ] {
        assert_eq!(warnings(&analyzed(&text)), [] as [&Diagnostic; 0], "{text}");
    }
}

#[test]
fn an_imported_grammar_is_offered_no_syntax_file_text() {
    let text = "S -> if ; | N = | ( ' to' )\nN -> i | f | N i | N f\n";
    let options =
        AnalysisOptions { notation: Some(Notation::Textbook), ..AnalysisOptions::default() };
    let analysis = analyze_with(SourceFile::new("a.bnf", text, Encoding::Utf8), &[], options);
    let [warning] = warnings(&analysis)[..] else { panic!("{:#?}", analysis.diagnostics()) };
    assert!(warning.fix.is_none() && warning.message.ends_with("is rejected"), "{warning:?}");
}

/// A small language of statements, with names, numbers, comments and a random choice of settings.
fn random_grammar(rng: &mut Rng) -> String {
    const SETTINGS: [&str; 11] = [
        "disregard space",
        "disregard space",
        "lexeme {name, number}",
        "lexeme {name, number}",
        "distinguish lexemes",
        "distinguish keywords {'a-c'}",
        "distinguish keywords {'a-c' + '0-1'}",
        "sticky {name}",
        "sticky {number}",
        "subgrammar {number}",
        "~case sensitive",
    ];
    const ELEMENTS: [&str; 16] = [
        "name", "name", "name", "number", "number", "\"ab\"", "\"ab\"", "\"c\"", "\"ba\"",
        "\"..\"", "\"=\"", "\"==\"", "'='", "'.'", "\"/\"", "' '?",
    ];
    const TOKENS: [&[&str]; 3] = [
        &[
            "name -> 'a-c'...",
            "name -> 'a-c' | name, 'a-c' + '0-1'",
            "name -> 'a-c' | name, 'a-c' + '.'",
        ],
        &[
            "number -> '0-1'...",
            "number -> '0-1' | number, '.', '0-1'",
            "number -> '1' | \"0b\", '0-1'...",
        ],
        &["space -> ' '", "space -> ' ' | \"//\", ~(eof + ';')?..., ';'"],
    ];
    let settings: Vec<_> = SETTINGS.into_iter().filter(|_| rng.u8(..3) == 0).collect();
    let mut text =
        format!("[\n{}\n]\neof = -1\ngrammar -> {{statement, ';'}}..., eof\n", settings.join("\n"));
    for _ in 0..rng.usize(2..5) {
        let rule: Vec<_> = (0..rng.usize(1..4)).filter_map(|_| rng.choice(ELEMENTS)).collect();
        text += &format!("statement -> {}\n", rule.join(", "));
    }
    TOKENS.iter().filter_map(|ways| rng.choice(*ways)).fold(text, |text, rule| text + rule + "\n")
}

/// Whether the rules derive the input, with no regard to tables or to which keyword is longest.
fn derives(grammar: &Grammar, input: &[i32]) -> bool {
    let input = [input, &[-1]].concat();
    // For each token and start, a bit for each end.
    let mut ends = grammar.tokens.map(|_| vec![0_u64; input.len() + 1]);
    for (at, &code) in input.iter().enumerate() {
        ends[grammar.alphabet.terminal_of(code)][at] |= 2 << at;
        let rest: Vec<_> =
            input[at..].iter().map(|&it| grammar.alphabet.folding.to_upper(it)).collect();
        for keyword in grammar.keywords.iter().filter(|it| rest.starts_with(&it.codes)) {
            ends[keyword.token][at] |= 1 << (at + keyword.codes.len());
        }
    }
    for start in (0..=input.len()).rev() {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for rule in grammar.rules.iter() {
                let reached = rule.right.iter().fold(1 << start, |starts: u64, &token| {
                    let starts = (start..=input.len()).filter(|at| starts >> at & 1 == 1);
                    starts.fold(0, |all, at| all | ends[token][at])
                });
                has_grown |= reached & !ends[rule.left[0]][start] != 0;
                ends[rule.left[0]][start] |= reached;
            }
        }
    }
    ends[grammar.rules[crate::grammar::RuleId::START].left[0]][0] >> input.len() == 1
}

/// Whether the advice for a cause warns that this input, which `before` accepts, may be lost.
fn is_given_up(finding: &Finding, fix: &Fix, before: &Recognizer, input: &[i32]) -> bool {
    let (grammar, tables) = (before.grammar, before.tables);
    let upper: Vec<_> = input.iter().map(|&it| grammar.alphabet.folding.to_upper(it)).collect();
    let is_identifier = fix.title.ends_with("an identifier");
    let is_lost = |keyword: &Keyword, start: usize| match finding.cause {
        _ if is_identifier => true,
        Cause::StartsName { .. } => {
            input.get(start + keyword.codes.len()).is_some_and(|&next| is_word_character(next))
        }
        Cause::EndsName { .. } => {
            input[..start].last().is_some_and(|last| !codes(" ;").contains(last))
        }
        Cause::Hidden { by: Hider::Subgrammar(_), .. } => true,
        Cause::Hidden { .. } => tables.resolutions.iter().any(|it| it.token == keyword.token),
        _ => false,
    };
    let starts = |keyword: &Keyword, start: usize| upper[start..].starts_with(&keyword.codes);
    let is_new_lexeme = (is_identifier || matches!(finding.cause, Cause::EndsName { .. }))
        && finding.name.is_some_and(|name| !grammar.tokens[name].lexeme);
    is_new_lexeme && codes(" /").iter().any(|skipped| input.contains(skipped))
        || grammar
            .keywords
            .iter()
            .any(|it| (0..input.len()).any(|at| starts(it, at) && is_lost(it, at)))
}

#[test]
fn on_random_grammars_each_example_is_true_and_each_fix_keeps_its_word() {
    let (mut cured, mut compared) = ([0; 3], 0);
    for seed in 0..800 {
        let mut rng = Rng::with_seed(seed);
        let text = random_grammar(&mut rng);
        let analysis = analyzed(&text);
        let before = recognizer(&analysis);
        let findings = Search::new(&before).findings();
        assert_eq!(findings.len(), warnings(&analysis).len(), "{text}");
        for finding in &findings {
            let (example, account) = (&finding.example, &finding.account);
            let parse = before.parse(&example.codes);
            let keyword = finding.keywords[0].token;
            let is_taken = parse
                .shifted
                .iter()
                .any(|it| it.token == keyword && it.extent.start == example.mark);
            let kind = CODES.iter().position(|&code| code == finding.cause.code()).unwrap();
            assert!(derives(before.grammar, &example.codes), "{account} in {text}");
            assert_eq!(parse.is_accepted, !account.contains("is rejected"), "{account} in {text}");
            assert!(!parse.is_accepted || is_taken == (kind == 0), "{account} in {text}");

            let warning =
                warnings(&analysis).into_iter().find(|it| it.message.starts_with(account));
            let Some(fix) = &warning.unwrap().fix else { continue };
            let changed = fixed(&analysis, fix);
            let after = recognizer(&changed);
            assert!(after.accepts(&example.codes), "{account} in {text}");
            assert!(warnings(&changed).iter().all(|it| !it.message.starts_with(account)), "{text}");
            cured[kind] += 1;

            let sentences = crate::sentences::Sentences::new(before.grammar);
            for _ in 0..60 {
                let start = &before.grammar.rules[crate::grammar::RuleId::START].right;
                let Some(terminals) = sentences.random(start, rng.usize(..25), &mut rng) else {
                    continue;
                };
                let mut input = sentences.spell(&terminals, &mut rng);
                input.pop();
                if before.accepts(&input) && !is_given_up(finding, fix, &before, &input) {
                    let shown = examples::quoted_input(before.grammar, &input);
                    assert!(after.accepts(&input), "{} loses {shown} in {text}", fix.title);
                    compared += 1;
                }
            }
        }
    }
    assert!(cured.iter().all(|&count| count >= 5) && compared > 1000, "{cured:?} {compared}");
}
