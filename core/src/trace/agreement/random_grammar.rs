//! Small grammars that mix features as no author would: conflicts, cycles, keywords and recovery.

use fastrand::Rng;

const NAMES: [&str; 4] = ["p", "q", "r", "s"];
const TERMINALS: [&str; 9] =
    ["'a'", "'b'", "'c'", "'a-c'", "';'", "'\\n'", "\"ab\"", "\"abc\"", "\"c\""];
const TAKE_THE_END: [&str; 4] = ["eof", "'\\n' + eof", "~'a'", "~';'?..."];
const LISTS: [&str; 2] = ["'b'?...", "'a-c'?..."];
const SETTINGS: [&str; 25] = [
    "auto resynch",
    "~direct code",
    "~backtrack",
    "~default reductions",
    "traditional engine",
    "pointer input",
    "pointer input\npointer length",
    "event driven",
    "pointer input\n~direct code",
    "disregard ' '",
    "lexeme {s}",
    "sticky {r}",
    "left {'a'}\nnonassoc {'b'}",
    "distinguish keywords {'a-c'}",
    "~case sensitive",
    "parser stack size = 12",
    "grow stacks\nparser stack limit = 20",
    "distinguish lexemes",
    "subgrammar {q}",
    "skip blanks",
    "utf8 input",
    "drop unreachable states",
    "accept at eof",
    "lr method = slr",
    "lr method = lr1",
];

pub(super) fn text(seed: u64) -> String {
    let (mut rng, mut values) = (Rng::with_seed(seed), Rng::with_seed(!seed));
    let settings: Vec<_> = SETTINGS.into_iter().filter(|_| rng.u8(..5) == 0).collect();
    let end = if settings.contains(&"accept at eof") { "" } else { ", eof" };
    let mut text = format!("[\n{}\n]\neof = 0\ng $ -> p...{end}\n", settings.join("\n"));
    let recovers = rng.u8(..3) == 0;
    for name in NAMES {
        for alternative in 0..rng.u8(2..4) {
            // The first rule has only terminals, so that every token derives something.
            let element = |rng: &mut Rng| match rng.u8(..10) {
                0..5 if alternative > 0 => NAMES[rng.usize(..NAMES.len())],
                5 if recovers => "error",
                6 if rng.bool() => LISTS[rng.usize(..LISTS.len())],
                _ => TERMINALS[rng.usize(..TERMINALS.len())],
            };
            let length = [0, 1, 1, 1, 2, 2, 3, 3][rng.usize(..8)];
            let right: Vec<_> = (0..length).map(|_| element(&mut rng)).collect();
            let has_procedure = rng.u8(..3) == 0;
            text += &format!("{name} -> {}\n", rule(&right, has_procedure, &mut values));
        }
        if rng.u8(..4) == 0 {
            let right = [name, TERMINALS[rng.usize(..4)]];
            text += &format!("{name} -> {}\n", rule(&right, true, &mut values));
        }
    }
    if values.bool() {
        text += "[ default token type = int ]\n";
    }
    if values.u8(..4) == 0 {
        text = text.replace("'\\n'", TAKE_THE_END[values.usize(..TAKE_THE_END.len())]);
    }
    // Only `CONVERT_CASE` or `~case sensitive` lets the grammar's letters spell these.
    if values.u8(..3) == 0 {
        for keyword in TERMINALS.iter().filter(|terminal| terminal.starts_with('"')) {
            text = text.replace(keyword, &keyword.to_uppercase());
        }
    }
    if values.u8(..4) == 0 && !settings.contains(&"skip blanks") {
        text += "[ identifier {w} ]\nw -> 'a-b' | w, 'a-c'\n";
        text += &format!("{} -> w\n", NAMES[values.usize(..NAMES.len())]);
        text += if values.bool() { "[ contextual keywords {\"abc\"} ]\n" } else { "" };
    }
    if values.u8(..5) == 0 && !settings.contains(&"skip blanks") {
        text += "[ not followed by {r: 'a' + ';'} ]\n";
    }
    text
}

/// Most elements are parameters, but not all, since a parser need not keep the others' values.
fn rule(right: &[&str], has_procedure: bool, rng: &mut Rng) -> String {
    let elements = right.iter().enumerate().map(|(index, element)| {
        let is_named = has_procedure && *element != "error" && rng.u8(..4) > 0;
        if is_named { format!("{element}:v{index}") } else { (*element).to_owned() }
    });
    Vec::from_iter(elements).join(", ") + if has_procedure { " = 0;" } else { "" }
}
