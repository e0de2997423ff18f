//! Answers questions about conflicts.

use arsmagna_core::Analysis;
use arsmagna_core::explain::Explainer;
use arsmagna_protocol::{ConflictAnswer, ConflictQuestion};

/// Each cause takes a little search to classify, and a place in the page.
const MOST_CAUSES: usize = 100;

/// `None` if the grammar has errors.
pub(crate) fn answer(analysis: &Analysis, question: ConflictQuestion) -> Option<ConflictAnswer> {
    let explainer = Explainer::new(analysis)?;
    Some(match question {
        ConflictQuestion::Causes { including } => {
            let mut listed: Vec<_> = explainer.causes().take(MOST_CAUSES).collect();
            let wanted = including.and_then(|key| explainer.cause_of(key));
            listed.extend(wanted.filter(|cause| !listed.contains(cause)));
            ConflictAnswer::Causes { listed, total: explainer.causes().len() }
        }
        ConflictQuestion::Example(key) => ConflictAnswer::Example(explainer.explain(key)),
        ConflictQuestion::Remedies(key) => ConflictAnswer::Remedies(explainer.remedies(key)),
    })
}
