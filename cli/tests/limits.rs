//! Hostile grammars, under caps on memory, stack and processor time. `docs/limits.md` states the limits.
#![cfg(target_os = "linux")]

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

/// The cap on time is far above what any of these takes, and only turns a hang into a failure.
const CAPPED: &str = "ulimit -v 1000000 && ulimit -s 1024 && ulimit -t 60 && exec \"$0\" \"$@\"";

fn capped(folder: &TempDir, arguments: &[&str]) -> Output {
    let mut shell = Command::new("sh");
    shell.args(["-c", CAPPED, env!("CARGO_BIN_EXE_agcl")]).args(arguments).current_dir(folder);
    shell.output().unwrap()
}

/// The exit status, and the first error.
fn capped_agcl(name: &str, text: &str) -> (Option<i32>, String) {
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    let output = capped(&folder, &[name]);
    let messages = String::from_utf8_lossy(&output.stdout);
    let error = messages.lines().find(|line| line.contains("error: "));
    (output.status.code(), error.unwrap_or_default().to_owned())
}

#[track_caller]
fn is_refused(text: &str, reason: &str) {
    file_is_refused("a.syn", text, reason);
}

#[track_caller]
fn file_is_refused(name: &str, text: &str, reason: &str) {
    let (status, message) = capped_agcl(name, text);
    assert!(message.contains(reason) && message.ends_with("[limit]"), "{status:?}: {message}");
    assert_eq!(status, Some(1));
}

#[track_caller]
fn is_built(text: &str) {
    assert_eq!(capped_agcl("a.syn", text), (Some(0), String::new()));
}

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn sizes() {
    is_refused(&"\n".repeat((16 << 20) + 1), "16 M");
    is_refused(&"é".repeat(32 << 20), "16 M");
    is_refused(&format!("g -> \"{}\"", "k".repeat(501)), "500 characters");
    is_refused(&format!("g -> {}", "k".repeat(501)), "500 characters");
    is_refused(&format!("g -> {}", list(128, ", ", |at| format!("1:x{at}"))), "at most 127");
    is_refused(&format!("({}) g -> 1", "t".repeat(501)), "500 characters");
    is_refused(&format!("[ parser name = \"{}\" ]", "p".repeat(501)), "500 characters");
    is_refused("g -> 0..2147483648", "32-bit");
    is_built("[ ~case sensitive ]\ng $ -> -2147483648..2147483647, ~'a'");
}

#[test]
fn many_parts() {
    for (head, part) in [("g -> ", "|"), ("g -> ", "1,"), ("", "{}\n"), ("[ enum {", "a,")] {
        is_refused(&format!("{head}{}", part.repeat(5_000_000)), "at most 1000000 statements");
    }
    is_refused(
        &format!("g -> 1\n[ enum {{{}}} ]", list(100_000, ",", |at| format!("e{at}"))),
        "100000 names",
    );
    is_refused(&format!("g -> 1\n{}", "a = 1\n".repeat(100_002)), "100000 warnings");
}

#[test]
fn imports() {
    for (name, head) in [("a.y", "%%\n@:"), ("a.bnf", "@ -> ")] {
        let rules = |left: &str, count| head.replace('@', left) + &"|".repeat(count);
        file_is_refused(name, &rules("a", 16_000_000), "at most 1000000 statements");
        file_is_refused(name, &rules(&"a".repeat(100_000), 100_000), "500 characters");
    }
    let aliased = format!("%token {} \"a\"\n%%\na: {}", "t".repeat(500), "\"a\" ".repeat(100_000));
    file_is_refused("a.y", &aliased, "over 16 MiB");
}

/// Each of these is short, but says one long thing many times over.
#[test]
fn repetitions() {
    let parameters = list(127, ", ", |at| format!("1:{}{at}", "p".repeat(400)));
    for text in [
        format!("{} -> {}", list(1_000, ", ", |at| format!("t{at}")), "|".repeat(100_000)),
        format!("g -> {}1\ng -> {{{}1}}", "1+".repeat(20_000), "1, ".repeat(100_000)),
        format!("g -> {parameters}{}", ", !{}".repeat(25_000)),
        format!(
            "g -> {}1 = {}{}",
            "{".repeat(60),
            "x".repeat(1_000_000),
            ";} = 1".repeat(60) + ";"
        ),
        format!(
            "[ enum constant name = \"{}\" ]\ng -> {}",
            "%".repeat(500),
            list(5_000, " | ", |at| format!("{}{at}", "t".repeat(400)))
        ),
    ] {
        is_refused(&text, "32 MB of rules");
    }
    let large = list(5_000, " + ", |at| (2 * at).to_string());
    let copies = list(50_000, "\n", |at| format!("s{at} = s"));
    is_refused(&format!("g -> s\ns = {large}\n{copies}"), "ranges of characters");
    let keywords = list(2_100, " | ", |at| format!("\"{at:k<500}\"").replacen('k', ".", 1));
    is_refused(&format!("g -> {keywords}"), "characters of keywords");
}

#[test]
fn nesting() {
    for opener in ["{'a', ", "['a', ", "(", "~"] {
        is_refused(&format!("g -> {}'a'", opener.repeat(100_000)), "64 deep");
    }
    let definitions = list(5_000, "\n", |at| format!("t{at} = t{}", at + 1));
    is_refused(&format!("g -> t0\n{definitions}\nt5000 = \"a\""), "deep");
}

#[test]
fn tokens_and_rules() {
    is_refused(&format!("g -> {}", list(30_001, " | ", |at| format!("t{at}"))), "30000 tokens");
    is_refused(&format!("g -> {}", list(200_001, " | ", |_| "1".into())), "200000 rules");
    is_refused(&format!("g -> {{{}}}/...", list(500, " | ", |at| at.to_string())), "200000 rules");
    is_refused(&format!("g -> {}", list(4_000, " | ", |at| format!("0..{at}"))), "overlap");
}

#[test]
fn states() {
    is_refused(&format!("g $ -> {}", list(100_001, ", ", |_| "1".into())), "100000 states");
    // Each set of the tokens that may still be under way is a state.
    let rules = list(20, "\n", |own| {
        let others =
            (0..20).filter(|&other| other != own).map(|other| format!(" | {other}, t{own}"));
        format!("g $ -> t{own}\nt{own} -> {}{}", own + 100, others.collect::<String>())
    });
    is_refused(&rules, "100000 states");
}

#[test]
fn transitions() {
    // Each of many rules moves on each of a set's many pieces, all in the first state.
    let pieces = list(10_000, " | ", |at| at.to_string());
    is_refused(
        &format!("g $ -> {pieces}{}\ns = 0..9999", " | s".repeat(100_000)),
        "10000000 transitions",
    );
}

#[test]
fn the_memory_for_tables() {
    let names = |count| list(count, " | ", |at| format!("x{at}"));
    let keywords = list(9_000, " | ", |at| format!("\"k{at}\""));
    for text in [
        // Actions: each of 9,000 states reduces on each of 9,000 keywords.
        format!("[ disregard ' ' ]\ng $ -> t..., 0\nt -> {keywords}"),
        // Lookaheads: over 200,000 reductions, each with a bit for 29,000 tokens.
        format!("g $ -> {} | t, t\nt -> {}", names(29_000), "|".repeat(100_000)),
        // LR(1): one state whose 100,000 rules may each hand on the lookaheads of any.
        format!("[ lr method = lr1 ]\ng $ -> {}1", "1 | ".repeat(100_000)),
        // Keywords: each of 3,000 states looks for its own choice of long ones.
        format!(
            "g $ -> {}\n{}",
            list(3_000, " | ", |at| format!("{at}, {{t{} | t{}}}", at % 55, 55 + at / 55)),
            list(1_650, "\n", |at| format!("t{} -> \"{}{:x>480}\"", at / 15, at % 15, at / 15))
        ),
        // Conflicts: in each of 2,500 states, two rules compete for 2,500 tokens.
        format!("g $ -> t, t\n{}", list(2_500, "\n", |at| format!("t -> {at} | {at}"))),
    ] {
        is_refused(&text, "700 MB");
    }
}

#[test]
fn the_work_for_lookaheads() {
    // Each of 20,000 tokens is contested by each of 25,000 rules.
    let tokens = list(20_000, " | ", |at| format!("x{at}"));
    is_refused(&format!("g $ -> n, {{{tokens}}}\nn -> {}", "|".repeat(25_000)), "400000000 steps");
}

#[test]
fn many_gotos_and_tokens_within_the_limits() {
    // Each of 550 states has 550 gotos, and each goto a set of 28,000 tokens. Most are equal.
    let starts = list(550, " | ", |at| format!("{at}, t0, x26999"));
    let chain = list(550, "\n", |at| format!("t{at} -> t{}", at + 1));
    let padding = list(27_000, ", ", |at| format!("x{at}"));
    is_built(&format!("unused -> {padding}\ng $ -> {starts}\n{chain}"));
}

#[test]
fn long_lists_within_the_limits() {
    is_built(&format!("g $ -> {}", list(50_000, " + ", |at| (2 * at).to_string())));
    is_built(&format!("g $ -> 0..100000 - {}", list(50_000, " - ", |at| (2 * at).to_string())));
}

#[test]
fn a_test_input_that_is_too_large() {
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    fs::write(folder.path().join("a.syn"), "g -> 'a'...").unwrap();
    fs::write(folder.path().join("input"), "a".repeat(60 << 20)).unwrap();
    let output = capped(&folder, &["a.syn", "--trace", "input"]);
    assert!(String::from_utf8_lossy(&output.stderr).contains("at most 16 MiB"), "{output:?}");
    assert_eq!(output.status.code(), Some(2));
}
