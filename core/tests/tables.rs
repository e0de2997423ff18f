//! The tables, through the public interface. `INSTA_UPDATE=always` rewrites the snapshots.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use arsmagna_core::tables::{
    Row, Sort, Table, TableError, TableKey, TableKind, TableQuery, Target,
};
use arsmagna_core::{Analysis, Encoding, SourceFile, analyze};

/// The expression grammar whose tables the textbooks print.
const TEXTBOOK: &str = "\
e $ -> e, '+', t | t
t -> t, '*', f | f
f -> '(', e, ')' | 'i'
";

const TROUBLED: &str = "\
[ left {'+'}
  nonassoc {'<'}
  tab spacing = 4
  pointer inptu ]
letter = 'a-z' + '_'
vowel = 'a' + 'e'
eof = -1
grammar -> statement..., eof
statement
 -> sum, ';'
 -> \"if\", sum, statement
 -> \"if\", sum, statement, \"else\", statement
 -> '@', one, ';' | '@', two, ';'
 -> '[', name, ']' | '{', name, \"end\"
name -> word
one -> 'x'
two -> 'x'
word -> letter | word, letter
(int) sum -> '0-9' | sum, '+', sum | sum, '<', sum
";

const SPACED: &str = "\
[ disregard ' '
  lexeme {word} ]
grammar -> word, ['=', word], '\\n'
word -> 'a-z'...
";

fn analyzed(text: &str) -> Arc<Analysis> {
    let settings = SourceFile::new("AnaGram.cfg", "tab spacing = 2\n~backtrack\n", Encoding::Utf8);
    Arc::new(analyze(SourceFile::new("test.syn", text, Encoding::Utf8), &[settings]))
}

fn query(key: &str) -> TableQuery {
    TableQuery::new(key.parse().unwrap())
}

fn open(text: &str, key: &str) -> Table {
    Table::open(&analyzed(text), &query(key)).unwrap()
}

fn rows(table: &Table) -> Vec<Row> {
    table.rows(0..usize::MAX, 0..usize::MAX)
}

fn column(table: &Table, index: usize) -> Vec<String> {
    (0..table.row_count()).map(|row| table.texts(row).remove(index)).collect()
}

fn printed(text: &str, keys: &[&str]) -> String {
    let mut printed = String::new();
    for table in keys.iter().map(|key| open(text, key)) {
        let heading = table.heading();
        printed += &format!("== {} ==\n{}\n", heading.title, heading.caption);
        let titles = heading.columns.iter().map(|column| column.title.clone()).collect();
        for texts in [titles].into_iter().chain((0..table.row_count()).map(|row| table.texts(row)))
        {
            let cells = texts.iter().zip(&heading.columns).map(|(text, column): (&String, _)| {
                format!("{text:0$}", column.width.max(column.title.len()))
            });
            printed += cells.collect::<Vec<_>>().join("  ").trim_end();
            printed += "\n";
        }
        printed += "\n";
    }
    printed
}

#[test]
fn textbook() {
    insta::assert_snapshot!(printed(
        TEXTBOOK,
        &[
            "rule-table",
            "first-and-follow-sets",
            "state-definition-table",
            "action-goto",
            "productions:t",
            "expansion-rules:t",
            "token-usage:t",
            "first-set:e",
            "follow-set:t",
            "rule-context:R5",
            "state-definition:S2",
            "state-expansion:S4",
            "state-actions:S2",
            "previous-states:S4",
            "reduction-states:S3:t -> f",
        ]
    ));
}

#[test]
fn troubled() {
    insta::assert_snapshot!(printed(
        TROUBLED,
        &[
            "warnings",
            "conflicts",
            "resolved-conflicts",
            "keyword-anomalies",
            "statistical-summary",
            "character-sets",
            "partition-sets:letter",
            "keywords",
            "symbol-table",
            "token-table",
            "set-elements:vowel",
            "token-usage:'x'",
        ]
    ));
}

#[test]
fn spaced() {
    insta::assert_snapshot!(printed(
        SPACED,
        &[
            "rule-table",
            "partition-sets",
            "productions:word",
            "token-usage:'='%",
            "first-and-follow-sets",
        ]
    ));
}

#[test]
fn every_link_opens_and_every_kind_is_reached() {
    let mut kinds = HashSet::new();
    for text in [TEXTBOOK, TROUBLED, SPACED, "T1 $ -> T0, R1?\nT0 -> 'a' | 'a'\nR1 -> ':'\n"] {
        let analysis = analyzed(text);
        let mut pending: Vec<TableKey> =
            TableKind::ALL.iter().filter_map(|kind| kind.name().parse().ok()).collect();
        let mut seen: HashSet<_> = pending.iter().cloned().collect();
        while let Some(key) = pending.pop() {
            assert_eq!(key.to_string().parse().as_ref(), Ok(&key));
            kinds.insert(key.kind);
            let table = Table::open(&analysis, &TableQuery::new(key.clone())).unwrap();
            let heading = table.heading();
            assert!(heading.row_count > 0 || !heading.why_empty.is_empty(), "{key}");
            for row in rows(&table) {
                assert_eq!(row.cells.len(), heading.columns.len(), "{key}");
                let runs = row.cells.into_iter().flat_map(|cell| cell.runs);
                let links = row.links.into_iter().map(|link| link.target);
                for target in runs.filter_map(|run| run.target).chain(links) {
                    let Target::Table(key) = target else { continue };
                    pending.extend(seen.insert(key.clone()).then_some(key));
                }
            }
        }
    }
    assert_eq!(kinds.len(), TableKind::ALL.len());
}

#[test]
fn a_marked_rule_is_keyed_to_its_marked_token_and_knows_its_place() {
    let row = rows(&open(TEXTBOOK, "state-definition:S004")).remove(0);
    let mut menu: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for link in &row.links {
        menu.entry(link.subject.as_str()).or_default().push(link.title.as_str());
    }
    assert_eq!(menu.keys().copied().collect::<Vec<_>>(), ["S004", "e", "f -> '(', e, ')'"]);
    assert_eq!(
        menu["S004"],
        ["State Expansion", "State Actions", "Previous States", "Auxiliary Trace", "Automaton"]
    );
    let span = row.place.unwrap().span;
    assert!(TEXTBOOK[span.start as usize..span.end as usize].ends_with("'(', e, ')'"));
}

#[test]
fn a_link_outlasts_renumbering() {
    let edited = format!("g $ -> 'z', e\n{}", TEXTBOOK.replace(" $", ""));
    let links = rows(&open(TEXTBOOK, "rule-table")).pop().unwrap().links;
    for link in links.iter().filter(|link| !link.title.ends_with("Set")) {
        let Target::Table(key) = &link.target else { continue };
        let [before, after] = [TEXTBOOK, &edited].map(|text| open(text, &key.to_string()));
        assert_ne!(column(&before, 0), column(&after, 0), "{key}");
        assert_eq!(column(&before, 1), column(&after, 1), "{key}");
    }
}

#[test]
fn rows_are_sorted_filtered_and_found() {
    let analysis = analyzed(SPACED);
    let mut query = query("character-map");
    query.sort = Some(Sort { column: 0, descending: true });
    assert_eq!(column(&Table::open(&analysis, &query).unwrap(), 0)[..2], ["255", "254"]);
    query.filter = "'Q".into();
    assert_eq!(column(&Table::open(&analysis, &query).unwrap(), 0), ["113", "81"]);

    let table = open(TEXTBOOK, "rule-table");
    let found = |from, backwards| table.find("E, ", from, backwards).map(|(row, _)| row);
    assert_eq!([None, Some(1), Some(5)].map(|from| found(from, false)), [1, 5, 1].map(Some));
    assert_eq!([None, Some(5), Some(1)].map(|from| found(from, true)), [5, 1, 5].map(Some));
    assert_eq!(table.find("absent", None, false), None);
}

#[test]
fn helper_rules_can_be_hidden() {
    let mut query = query("rule-table");
    query.hide_helpers = true;
    assert_eq!(column(&Table::open(&analyzed(SPACED), &query).unwrap(), 1), ["grammar", "word%"]);
}

#[test]
fn a_spreadsheet_gets_no_formula_and_loses_no_quote() {
    let table = open("grammar -> \"=a\tb\", -1, -3..-2\n", "token-table");
    let names = table.spreadsheet_lines().map(|line| line.split('\t').nth(1).unwrap().to_owned());
    assert_eq!(names.skip(3).take(3).collect::<Vec<_>>(), [" \"=a b\"", "-1", " -3..-2"]);
}

#[test]
fn parameters_show_each_layer() {
    let table = open(TROUBLED, "configuration-parameters");
    let (row, _) = table.find("tab spacing", None, false).unwrap();
    assert_eq!(table.texts(row)[..4], ["tab spacing", "8", "2", "4"]);
}

#[test]
fn codes_beyond_the_bytes_are_ranges() {
    let table = open("grammar -> 300..2000000000\n", "character-map");
    assert_eq!(column(&table, 0)[255..], ["255", "256..299", "300..2000000000"]);
}

#[test]
fn a_keyword_is_spelt_in_the_codes_that_the_parser_reads() {
    let spelt = |settings| column(&open(&format!("{settings}grammar -> \"é→\"\n"), "keywords"), 3);
    assert_eq!(spelt("[ utf8 input ]\n"), ["\"é→\""]);
    assert_eq!(spelt(""), [r#""\303\251\342\206\222""#]);
}

#[test]
fn a_conflict_shows_in_the_action_table() {
    let table = open("e $ -> 'x' | e, '+', e\n", "action-goto");
    assert_eq!(table.texts(4), ["S004", "", "s3/r2", "r2", ""]);
}

#[test]
fn a_bad_key_says_what_is_wrong() {
    let error = |text: &str, key: &str| -> TableError {
        key.parse().and_then(|key| Table::open(&analyzed(text), &TableQuery::new(key))).unwrap_err()
    };
    for (key, message) in [
        ("rule-tabel", "no table is called `rule-tabel`; did you mean `rule-table`?"),
        ("token-usage", "this table is written `token-usage:TOKEN`"),
        ("rule-table:R1", "this table is written `rule-table`"),
        ("token-usage:T99", "the grammar has no token `T99`"),
        ("state-expansion:S12", "the grammar has no state `S12`"),
        ("set-elements:e", "`e` is not a set of characters"),
        ("reduction-states:S0:R1", "R001 is not complete in S000"),
    ] {
        assert_eq!(error(TEXTBOOK, key).to_string(), message);
    }
    assert_eq!(error("grammar -> (", "rule-table"), TableError::GrammarHasErrors);
    assert_eq!(column(&open("grammar -> (", "warnings"), 0), ["Error"]);
}
