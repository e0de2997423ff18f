//! Answers questions about drawings and example sentences.

use std::sync::Arc;

use arsmagna_core::Analysis;
use arsmagna_core::drawings::{automaton, automaton_dot, examples, nonterminals, railroad};
use arsmagna_protocol::{DrawingAnswer as Answer, DrawingQuestion as Question};

pub(crate) fn answer(analysis: Option<&Arc<Analysis>>, question: Question) -> Answer {
    let Some(analysis) = analysis else { return Answer::Forgotten };
    let answer = match question {
        Question::Automaton { path, options } => {
            automaton(analysis, &path, options).map(Answer::Drawing)
        }
        Question::Dot(options) => automaton_dot(analysis, options).map(Answer::Dot),
        Question::Railroad(subject) => railroad(analysis, &subject).map(Answer::Drawing),
        Question::Examples { subject, seed } => {
            examples(analysis, &subject, seed).map(Answer::Examples)
        }
        Question::Nonterminals => Ok(Answer::Nonterminals(nonterminals(analysis))),
    };
    answer.unwrap_or_else(Answer::Nothing)
}
