use std::sync::Arc;

use arsmagna_core::trace::{TestInput, Trace};
use arsmagna_core::{SourceFile, analyze};
use arsmagna_model::skeleton;

#[test]
fn a_new_grammar_has_no_warnings_and_accepts_its_input() {
    let project = skeleton::project("untitled.syn");
    let source = SourceFile::decode(&project.grammar.name, &project.grammar.bytes());
    let analysis = Arc::new(analyze(source, &[]));
    assert!(analysis.diagnostics().is_empty(), "{:#?}", analysis.diagnostics());
    let verdict = Trace::judge(&analysis, TestInput::Text(&project.inputs[0].text)).unwrap();
    assert!(verdict.is_accepted);
}
