//! Shows a trace in the names that the grammar's author wrote.
//!
//! Under `disregard` a token `T` has a twin `T%`, which is `T` without the text skipped after it.
//! A scene calls both `T`, except in the one rule that joins them: `T -> bare T, ...`.

use std::collections::HashSet;

use arsmagna_core::trace::AllowedToken;
use arsmagna_protocol::Scene;
use arsmagna_protocol::prose::{Piece, pieces};

/// [`Scene::named_stack`] keeps the true labels, by which a trace is opened again.
pub(crate) fn rename(scene: &mut Scene) {
    drop_twins(&mut scene.allowed);
    let moment = &mut scene.moment;
    let labels = (scene.stack.iter_mut().map(|entry| &mut entry.label))
        .chain(scene.allowed.iter_mut().map(|allowed| &mut allowed.label))
        .chain(moment.choices.iter_mut().map(|choice| &mut choice.label))
        .chain([&mut moment.lookahead_label]);
    labels.for_each(|label| *label = plain(label));
    for sentence in [&mut moment.step.sentence, &mut moment.caption] {
        *sentence = plain_sentence(sentence);
    }
    for rule in &mut scene.rules {
        let twin = rule.runs.first().map(|left| format!("{}%", left.text));
        for run in &mut rule.runs {
            let prefix = if twin.as_ref() == Some(&run.text) { "bare " } else { "" };
            run.text = format!("{prefix}{}", plain(&run.text));
        }
    }
}

/// Two rows would have one name. The bare one stays, since typed text arrives as that.
fn drop_twins(allowed: &mut Vec<AllowedToken>) {
    let bare = allowed.iter().filter_map(|token| token.label.strip_suffix('%'));
    let names: HashSet<String> = bare.map(String::from).collect();
    allowed.retain(|token| !names.contains(&token.label));
}

fn plain_sentence(sentence: &str) -> String {
    let piece = |piece| match piece {
        Piece::Words(words) => words.to_owned(),
        Piece::Code(code) => format!("`{}`", plain_rule(code)),
    };
    pieces(sentence).into_iter().map(piece).collect()
}

fn plain_rule(code: &str) -> String {
    let joining = code.split_once(" -> ").and_then(|(left, right)| {
        let dot = if right.starts_with("• ") { "• " } else { "" };
        let rest = right[dot.len()..].strip_prefix(left)?.strip_prefix('%')?;
        Some(format!("{left} -> {dot}bare {left}{rest}"))
    });
    plain(joining.as_deref().unwrap_or(code))
}

/// Takes out each `%` that is not within quotes.
fn plain(code: &str) -> String {
    let (mut quote, mut is_escaped) = (None, false);
    let is_kept = |&character: &char| {
        match (quote, character) {
            _ if is_escaped => is_escaped = false,
            (None, '%') => return false,
            (None, '\'' | '"') => quote = Some(character),
            (Some(_), '\\') => is_escaped = true,
            (Some(opening), _) if opening == character => quote = None,
            _ => {}
        }
        true
    };
    code.chars().filter(is_kept).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_percent_sign_of_the_grammar_is_kept() {
        assert_eq!(plain(r#"n% -> '%'%, '\''%, "a%, b"%"#), r#"n -> '%', '\'', "a%, b""#);
        assert_eq!(
            plain_sentence("Shift `'%'`, as `'%' -> • '%'%, s` expects it: 5%."),
            "Shift `'%'`, as `'%' -> • bare '%', s` expects it: 5%."
        );
    }
}
