//! Keeps the open traces, and describes the moments that they stand at.

use std::collections::HashMap;
use std::sync::Arc;

use arsmagna_core::Analysis;
use arsmagna_core::trace::{self, Coverage, Motion, Picture, TestInput};
use arsmagna_core::trace::{Trace, TraceError};
use arsmagna_protocol::{Counts, Fingerprint, LEVELS_IN_A_SCENE, Look, NamedStack, Origin, Scene};
use arsmagna_protocol::{TraceAnswer, TraceQuestion};

/// How many ancestors are drawn above a node that the whole tree's picture has no room for.
const ANCESTORS_SHOWN: usize = 4;

/// How many syntax errors a finished parse underlines.
const OFFENCES_SHOWN: usize = 50;

#[derive(Default)]
pub(crate) struct Traces(HashMap<u32, (Fingerprint, Trace)>);

impl Traces {
    pub(crate) fn close(&mut self, id: u32) {
        self.0.remove(&id);
    }

    pub(crate) fn answer(
        &mut self,
        of: Fingerprint,
        analysis: Option<Arc<Analysis>>,
        question: TraceQuestion,
    ) -> TraceAnswer {
        match (question, analysis) {
            (_, None) => TraceAnswer::Forgotten,
            (TraceQuestion::Judge(bytes), Some(analysis)) => {
                Trace::judge(&analysis, TestInput::Bytes(&bytes.0))
                    .map_or_else(TraceAnswer::NoTrace, TraceAnswer::Verdict)
            }
            (TraceQuestion::Show { id, origin, motions, look }, Some(analysis)) => {
                if let Some(origin) = origin {
                    // The old one goes first, so that two long histories are never held at once.
                    self.close(id);
                    match open(&analysis, &origin) {
                        Ok(trace) => self.0.insert(id, (of.clone(), trace)),
                        Err(error) => return TraceAnswer::NoTrace(error),
                    };
                }
                match self.0.get_mut(&id).filter(|(known, _)| *known == of) {
                    Some((_, trace)) => {
                        TraceAnswer::Scene(Box::new(show(&analysis, trace, &motions, look)))
                    }
                    None => TraceAnswer::NotOpen,
                }
            }
        }
    }
}

fn open(analysis: &Arc<Analysis>, origin: &Origin) -> Result<Trace, TraceError> {
    match origin {
        Origin::TestFile(bytes) => Trace::of_file(analysis, TestInput::Bytes(&bytes.0)),
        Origin::Run(bytes, recording) => {
            Trace::of_run(analysis, TestInput::Bytes(&bytes.0), recording)
        }
        Origin::Key(key) => Trace::of_grammar(analysis, key),
        Origin::ErrorFile(bytes) => Trace::of_error_file(analysis, &bytes.0),
        Origin::Stack(NamedStack { tokens, lookahead, caption }) => {
            Trace::of_labels(analysis, tokens, lookahead.as_deref(), caption)
        }
    }
}

fn show(analysis: &Analysis, trace: &mut Trace, motions: &[Motion], look: Look) -> Scene {
    let refusal = motions.iter().try_for_each(|motion| trace.go(motion)).err();
    let moment = trace.moment();
    let is_of_file = moment.step.location.is_some();
    let end = moment.depth.saturating_sub(look.levels_above).max(1);
    let levels = end.saturating_sub(LEVELS_IN_A_SCENE)..end;
    let named_stack = (look.with_named_stack || !is_of_file).then(|| NamedStack {
        tokens: trace.exact_stack().map(String::from).collect(),
        lookahead: trace.exact_lookahead().map(String::from),
        caption: String::new(),
    });
    let (picture, root, found) = draw(trace, look);
    let offences = if moment.step.number == moment.last_step { OFFENCES_SHOWN } else { 0 };
    Scene {
        offences: trace.syntax_errors().take(offences).filter_map(|error| error.range).collect(),
        stack: trace.stack(levels.clone()),
        rules: trace.rule_stack(levels),
        allowed: if is_of_file { Vec::new() } else { trace.allowable_input() },
        reads_token_names: trace::reads_token_names(analysis),
        moment,
        picture,
        root,
        found,
        named_stack,
        refusal,
    }
}

/// The picture, its root, and the node that was sought.
fn draw(trace: &Trace, look: Look) -> (Picture, Option<usize>, Option<usize>) {
    let path = look.seek.map(|offset| trace.path_to(offset, look.folding).nodes);
    let path = path.unwrap_or_default();
    let found = path.last().map(|&(id, _)| id);
    let mut nearer = path.iter().skip(path.len().saturating_sub(ANCESTORS_SHOWN + 1));
    let mut root = look.root;
    loop {
        let picture = trace.picture(root, look.folding);
        let has_it = picture.nodes.iter().any(|drawn| Some(drawn.node.id) == found);
        match nearer.next().filter(|_| !has_it) {
            Some(&(id, _)) => root = Some(id),
            None => return (picture, root, found),
        }
    }
}

pub(crate) fn coverage(analysis: &Arc<Analysis>, counts: &Counts) -> Result<Coverage, TraceError> {
    let inputs = match counts {
        Counts::CountFile(bytes) => return Coverage::of_file(analysis, &bytes.0),
        Counts::TestFiles(inputs) => inputs,
    };
    let mut coverage = Coverage::of_traces(analysis)?;
    // A list with an unknown token name in it reduces nothing.
    let traces = inputs.iter().flat_map(|it| Trace::of_file(analysis, TestInput::Bytes(&it.0)));
    for trace in traces {
        coverage.add(&trace)?;
    }
    Ok(coverage)
}

#[cfg(test)]
mod tests {
    use arsmagna_core::{Encoding, SourceFile, analyze};

    use super::*;

    fn analyzed(text: &str) -> Arc<Analysis> {
        Arc::new(analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]))
    }

    #[test]
    fn a_node_that_the_whole_picture_leaves_out_is_found_in_a_closer_one() {
        let analysis = analyzed("grammar -> pair..., ';'\npair -> 'a', 'b'\n");
        let text = "ab".repeat(1000) + ";";
        let mut trace = Trace::of_file(&analysis, TestInput::Text(&text)).unwrap();
        let look = Look { seek: Some(1501), ..Look::default() };
        let scene = show(&analysis, &mut trace, &[Motion::ParseFile], look);
        let texts: Vec<_> = scene.picture.nodes.iter().map(|it| it.node.text.as_str()).collect();
        assert_eq!(texts, ["ab", "a", "b"]);
        assert_eq!(scene.found, Some(scene.picture.nodes[2].node.id));
    }

    const SPACED: &str = "[ disregard ' '\n lexeme {word} ]\ngrammar -> word, '+', word, ';'\nword -> 'a-z' | word, 'a-z'\n";

    #[test]
    fn no_moment_shows_a_twin_by_its_helper_name() {
        let analysis = analyzed(SPACED);
        let mut trace = Trace::of_file(&analysis, TestInput::Text("ab + c;")).unwrap();
        let mut shown = String::new();
        for step in 0..=trace.moment().last_step {
            let scene = show(&analysis, &mut trace, &[Motion::ToStep(step)], Look::default());
            shown.extend([scene.moment.step.sentence, scene.moment.lookahead_label]);
            shown.extend(scene.stack.into_iter().map(|entry| entry.label));
            shown.extend(scene.rules.into_iter().flat_map(|rule| rule.runs).map(|run| run.text));
        }
        assert!(!shown.contains('%'), "{shown}");
        assert!(shown.contains("Reduce `'+' -> bare '+', "), "{shown}");
        assert!(shown.contains("word -> bare word, •"), "{shown}");
    }

    #[test]
    fn a_grammar_trace_offers_each_name_once_and_reopens_where_it_stood() {
        let analysis = analyzed(SPACED);
        let scene_of = |origin, motions: &[Motion]| {
            show(&analysis, &mut open(&analysis, &origin).unwrap(), motions, Look::default())
        };
        let typed = scene_of(Origin::Stack(NamedStack::default()), &[Motion::Type("a+".into())]);
        assert_eq!(typed.stack.last().unwrap().label, "'+'");
        assert_eq!(typed.allowed.iter().filter(|token| token.label == "word").count(), 1);
        let reopened = scene_of(Origin::Stack(typed.named_stack.clone().unwrap()), &[]);
        assert_eq!(reopened.moment.step.state, typed.moment.step.state);
    }

    #[test]
    fn a_named_stack_is_kept_as_far_as_an_edited_grammar_allows() {
        let tokens = ["'a'", "'b'", "'c'"].map(String::from).into();
        let origin = Origin::Stack(NamedStack { tokens, ..NamedStack::default() });
        let reopened = |text| open(&analyzed(text), &origin).unwrap().moment();
        assert_eq!(reopened("grammar -> 'x' | 'a', 'b', 'c', 'd'\n").depth, 4);
        let cut = reopened("grammar -> 'a', 'x', 'c', 'd'\n");
        assert_eq!(cut.depth, 2);
        assert!(cut.caption.contains("`'b'`"), "{}", cut.caption);
    }
}
