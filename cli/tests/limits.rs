//! Hostile grammars, under caps on memory, stack and processor time. `docs/limits.md` states the limits.
#![cfg(target_os = "linux")]

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// The cap on time is far above what any of these takes, and only turns a hang into a failure.
const CAPPED: &str = "ulimit -v 1000000 && ulimit -s 1024 && ulimit -t 60 && exec \"$0\" \"$1\"";

/// The exit status, and the first error.
fn capped_agcl(name: &str, text: &str) -> (Option<i32>, String) {
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", CAPPED, env!("CARGO_BIN_EXE_agcl"), name]).current_dir(&folder);
    let output = shell.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stdout);
    let error = messages.lines().find(|line| line.contains("error: "));
    (output.status.code(), error.unwrap_or_default().to_owned())
}

#[track_caller]
fn is_refused(text: &str, reason: &str) {
    let (status, message) = capped_agcl("a.syn", text);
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
    is_refused(&format!("g -> \"{}\"", "k".repeat(501)), "500 characters");
    is_refused(&format!("g -> {}", "k".repeat(501)), "500 characters");
    is_refused(&format!("g -> {}", list(128, ", ", |at| format!("1:x{at}"))), "at most 127");
    is_refused("g -> 0..2147483648", "32-bit");
    is_built("[ ~case sensitive ]\ng $ -> -2147483648..2147483647, ~'a'");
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
fn lookaheads() {
    // Each of 550 states has 550 gotos, and each goto a set of 28,000 tokens.
    let starts = list(550, " | ", |at| format!("{at}, t0"));
    let chain = list(550, "\n", |at| format!("t{at} -> t{}", at + 1));
    let padding = list(27_000, ", ", |at| format!("x{at}"));
    is_refused(&format!("g $ -> {starts} | {padding}\n{chain}"), "too many lookaheads");
    // In each of 2,500 states, two rules compete for 2,500 tokens.
    let rivals = list(2_500, "\n", |at| format!("t -> {at} | {at}"));
    is_refused(&format!("g $ -> t, t\n{rivals}"), "too many lookaheads");
}

#[test]
fn long_lists_within_the_limits() {
    is_built(&format!("g $ -> {}", list(50_000, " + ", |at| (2 * at).to_string())));
    is_built(&format!("g $ -> 0..100000 - {}", list(50_000, " - ", |at| (2 * at).to_string())));
}
