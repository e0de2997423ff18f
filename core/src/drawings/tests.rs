use std::sync::Arc;

use super::track::{Track, Tracks};
use super::*;
use crate::tables::{DrawingKey, Linker, TableError, Target};
use crate::trace::{TestInput, Trace};
use crate::{Analysis, Encoding, SourceFile, analyze};

const TEXTBOOK: &str = "E $ -> E, '+', T | T\nT -> T, '*', F | F\nF -> '(', E, ')' | 'i'\n";
const SPACED: &str = "[\ndisregard blank\nlexeme {name}\n]\neof = -1\nblank -> ' ' | '#', '#'\n\
    grammar -> \"let\", name, '=', sum, eof\nsum -> name | sum, '+', name\nname -> 'a-z' | name, 'a-z'\n";
const PLAIN: AutomatonOptions = AutomatonOptions { hide_disregard: false, expansion_rules: false };
const HIDING: AutomatonOptions = AutomatonOptions { hide_disregard: true, ..PLAIN };

fn analysis(text: &str) -> Arc<Analysis> {
    let analysis = analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]);
    assert!(!analysis.has_errors(), "{:?}", analysis.diagnostics());
    Arc::new(analysis)
}

fn large() -> Arc<Analysis> {
    let items: String = (0..700).map(|n| format!("item -> \"k{n}.\", '(', item?, ')'\n")).collect();
    analysis(&format!("grammar -> item..., ';'\n{items}"))
}

fn assert_tidy(drawing: &Drawing) {
    for (index, one) in drawing.nodes.iter().enumerate() {
        assert!(one.x >= 0 && one.x + one.width <= drawing.width, "{one:?}");
        assert!(one.y >= 0 && one.y + one.height <= drawing.height, "{one:?}");
        for other in &drawing.nodes[..index] {
            let across = one.x < other.x + other.width && other.x < one.x + one.width;
            let down = one.y < other.y + other.height && other.y < one.y + one.height;
            assert!(!(across && down), "{} overlaps {}", one.description, other.description);
        }
    }
}

#[test]
fn the_textbook_automaton_has_its_twelve_states_and_twenty_two_transitions() {
    let analysis = analysis(TEXTBOOK);
    let drawing = automaton(&analysis, &[], PLAIN).unwrap();
    assert_eq!((drawing.nodes.len(), drawing.wires.len()), (12, 22));
    assert_tidy(&drawing);
    let second = drawing.nodes.iter().find(|node| node.state == Some(2)).unwrap();
    assert_eq!(second.description, "S002\nE -> T •\nT -> T • '*', F\non '*' to S007");
    let dot = automaton_dot(&analysis, PLAIN).unwrap();
    assert_eq!(dot.lines().filter(|line| line.contains(" -> S0")).count(), 22);

    let expanded = automaton(&analysis, &[], AutomatonOptions { expansion_rules: true, ..PLAIN });
    assert_eq!(expanded.unwrap().nodes[0].labels.len(), 1 + 7);
}

#[test]
fn lr1_states_with_the_same_rules_show_their_lookaheads() {
    let analysis = analysis("[ lr method = lr1 ]\ng $ -> x, ',', x, ';'\nx -> 'x'\n");
    let dot = automaton_dot(&analysis, PLAIN).unwrap();
    let nodes = automaton(&analysis, &[], PLAIN).unwrap().nodes;
    for on in ["','", "';'"] {
        assert!(nodes.iter().any(|it| it.description.ends_with(&format!("x -> 'x' •\n  on {on}"))));
        assert!(dot.contains(&format!(r"x -> 'x' •\l  on {on}\l")), "{dot}");
    }
}

#[test]
fn a_conflict_is_named_and_a_shift_that_loses_is_dashed() {
    let drawing = |text: &str| automaton(&analysis(text), &[], PLAIN).unwrap();
    let rules = "e $ -> e, '+', e | 'x'\n";
    let ambiguous = drawing(rules);
    let marked = Vec::from_iter(ambiguous.nodes.iter().filter(|it| it.kind == NodeKind::Conflict));
    assert_eq!(marked.len(), 1);
    assert!(marked[0].description.contains("conflict on '+'"));
    assert!(ambiguous.wires.iter().all(|wire| !wire.is_dashed));

    let settled = drawing(&format!("[ left {{'+'}} ]\n{rules}"));
    assert!(settled.nodes.iter().all(|node| node.kind == NodeKind::State));
    let dashed = settled.wires.iter().filter(|wire| wire.is_dashed).map(|wire| wire.states);
    assert_eq!(Vec::from_iter(dashed), [Some((4, 3))]);
}

#[test]
fn hiding_disregard_leaves_the_authors_rules_unless_a_helper_is_asked_for() {
    let analysis = analysis(SPACED);
    let [all, some] = [PLAIN, HIDING].map(|options| automaton(&analysis, &[], options).unwrap());
    let is_drawn = |state| some.nodes.iter().any(|node| node.state == state);
    assert!(some.nodes.iter().all(|node| !node.description.contains("blank ->")));
    assert!(some.nodes.iter().any(|node| node.description.contains("name% -> name% • 'a-z'")));
    let helper = all.nodes.iter().find(|node| !is_drawn(node.state)).unwrap().state.unwrap();
    assert_eq!(automaton(&analysis, &[helper], HIDING).unwrap().centre, Some(helper));
    assert_eq!(automaton(&analysis, &[0, helper], HIDING).unwrap().centre, Some(0));
}

#[test]
fn a_neighbourhood_is_bounded_and_keeps_the_state_that_one_came_from() {
    let analysis = large();
    let states = &analysis.parts().unwrap().1.automaton.states;
    for (from, state) in states.iter().enumerate().step_by(211) {
        let Some(&(_, to)) = state.transitions.last() else { continue };
        let drawing = automaton(&analysis, &[from, to.0 as usize], PLAIN).unwrap();
        assert!(drawing.nodes.len() <= 16);
        assert_eq!(drawing.centre, Some(to.0 as usize));
        assert!(drawing.wires.iter().any(|wire| wire.states == Some((from, to.0 as usize))));
        assert_tidy(&drawing);
    }
    let missing = automaton(&analysis, &[states.len()], PLAIN);
    assert!(matches!(missing, Err(TableError::NoSuchSubject(_))));
}

#[test]
fn markup_in_a_grammar_stays_text() {
    let analysis = analysis(r#"g $ -> "<script>", "&lt;", "\"]\\N", "]]>""#);
    let drawings = [
        automaton(&analysis, &[], PLAIN),
        railroad(&analysis, ""),
        railroad(&analysis, "\"<script>\""),
    ];
    for svg in drawings.map(|drawing| drawing.unwrap().to_svg()) {
        assert!(svg.contains("&lt;script&gt;") && !svg.contains("]]>"));
        for tag in svg.split('<').skip(1) {
            let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap();
            assert!(
                ["svg", "title", "rect", "path", "g", "text", "tspan"].contains(&name),
                "{name}"
            );
        }
    }
    let dot = automaton_dot(&analysis, PLAIN).unwrap();
    assert!(dot.contains(r#"[label="\"<script>\""]"#), "{dot}");
    assert!(dot.contains(r#"[label="\"&amp;lt;\""]"#), "{dot}");
    assert!(dot.contains(r#"[label="\"\\\"]\\\\N\""]"#), "{dot}");
}

fn written(tracks: &Tracks, track: &Track) -> String {
    let all = |parts: &[Track]| Vec::from_iter(parts.iter().map(|part| written(tracks, part)));
    match track {
        Track::Token(token) => tracks.name(*token).to_owned(),
        Track::Omission => "…".to_owned(),
        Track::Sequence(parts) => all(parts).join(" "),
        Track::Choice(rows) => format!("({})", all(rows).join("|")),
        Track::Loop(ways) => format!("<{}>", all(&ways[..]).join(" back ")),
        Track::Alternation(body) => format!("{}/", written(tracks, body)),
    }
}

#[test]
fn a_track_is_what_the_author_wrote() {
    for (rules, expected) in [
        ("x -> 'a'?, 'b'..., 'c'?...", "(|'a') <'b' back > (|<'c' back >)"),
        ("x -> ['a' | 'b', 'c'], {'d' | 'e'}", "(|'a'|'b' 'c') ('d'|'e')"),
        ("x -> {'a' | 'b'}/...", "('a'|'b')/"),
        ("x -> 'a' | x, 'a'", "<'a' back >"),
        ("x -> 'a' | x, '+', 'a' | x, '-', '>', 'a'", "<'a' back ('+'|'>' '-')>"),
        ("x -> 'a' | x, 'b'", "'a' (|<'b' back >)"),
        ("x -> | x, 'b'", "(|<'b' back >)"),
        ("x -> 'a' | 'b', x", "('a'|'b' x)"),
        ("x -> 'a', !{f();}, 'b'", "'a' 'b'"),
        ("y = {'a' | 'b'}\nx -> y, 'c'", "y 'c'"),
        ("[\ndisregard ' '\nlexeme {x}\n]\nx -> 'a-z' | x, 'a-z'", "<'a-z' back >"),
        ("[ disregard ' ' ]\nx -> \"if\", 'a'?", "\"if\" (|'a')"),
    ] {
        let analysis = analysis(&format!("grammar -> x, ';'\n{rules}\n"));
        let grammar = analysis.parts().unwrap().0;
        let mut tracks = Tracks::new(grammar);
        let track = tracks.of(grammar.bare(Linker::default().token(&analysis, "x").unwrap()));
        assert_eq!(written(&tracks, &track), expected, "{rules}");
        assert_tidy(&railroad(&analysis, "").unwrap());
    }
}

#[test]
fn nonterminals_link_on_and_a_huge_diagram_is_cut_short() {
    let spaced = analysis(SPACED);
    assert_eq!(nonterminals(&spaced), ["grammar", "blank", "sum", "name"]);
    let targets = railroad(&spaced, "sum").unwrap().nodes.into_iter().map(|node| node.target);
    let name = Target::Drawing(DrawingKey::Railroad("name".into()));
    assert_eq!(Vec::from_iter(targets), [Some(name), None]);

    let drawing = railroad(&large(), "item").unwrap();
    assert!(drawing.nodes.len() < 700);
    assert_eq!(drawing.nodes.last().unwrap().kind, NodeKind::Omission);
}

#[test]
fn examples_are_whole_inputs_that_the_trace_accepts() {
    let spaced = analysis(SPACED);
    let found = examples(&spaced, "sum", 1).unwrap();
    assert_eq!(
        (found.len(), found[0].text.len(), found[0].part.clone()),
        (9, "letx=y".len(), 5..6)
    );
    for Example { text, part, .. } in &found {
        assert!(Trace::judge(&spaced, TestInput::Text(text)).unwrap().is_accepted, "{text}");
        assert!(text[..part.start].trim_end().ends_with('=') && part.end == text.len(), "{text}");
    }
    let others = examples(&spaced, "sum", 2).unwrap();
    assert_eq!(examples(&spaced, "sum", 1).unwrap(), found);
    assert!(others[0] == found[0] && others != found);
}

#[test]
fn the_shortest_example_has_the_least_around_its_token_and_says_if_it_is_refused() {
    let shortest = |text, subject| {
        let example = examples(&analysis(text), subject, 0)?.remove(0);
        Ok((example.text, example.is_accepted))
    };
    let rules = "g $ -> 'a', 'a', 'a', x | y | 'z'\ny -> 'b', x\nx -> 'x'\nlost -> 'l'\n";
    assert_eq!(shortest(rules, ""), Ok(("z".into(), true)));
    assert_eq!(shortest(rules, "x"), Ok(("bx".into(), true)));
    assert!(matches!(shortest(rules, "lost"), Err(TableError::NoSuchSubject(_))));
    assert_eq!(shortest("g $ -> 'a'..., 'a', ';'\n", "").map(|it| it.0), Ok("aa;".into()));
    assert_eq!(shortest("g $ -> 'a'?, 'a', ';'\n", ""), Ok(("a;".into(), false)));
    assert_eq!(shortest("g $ -> NAME, PLUS, NAME\n", ""), Ok(("NAME PLUS NAME".into(), true)));
}
