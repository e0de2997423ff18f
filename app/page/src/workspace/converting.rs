//! yacc files and textbook notation, which become new grammars.

use arsmagna_core::{Notation, Severity};
use arsmagna_formats::Document;
use arsmagna_protocol::Source;

use super::Kind;
use crate::notices::Notice;
use crate::workbench::Workbench;
use crate::worker::Failure;

impl Workbench {
    /// The original is not kept, and the new grammar is linked to no file on disk.
    pub(crate) async fn open_converted(
        self,
        original: &Document,
        notation: Notation,
    ) -> Result<(), String> {
        let Document { name, text, encoding, .. } = original.clone();
        let conversion =
            match self.analyzer.convert(Source { name, text, encoding }, notation).await {
                Ok(conversion) => conversion,
                Err(Failure::Failed(reason)) => return Err(reason),
                Err(Failure::Crashed) => return Err("the analyzer crashed on it".into()),
                Err(Failure::Stopped) => {
                    return Err("the conversion was interrupted; try again".into());
                }
            };
        let Some(converted) = conversion.syntax_file else {
            let errors = conversion.diagnostics.iter().filter(|it| it.severity == Severity::Error);
            let reasons: Vec<_> =
                errors.map(|it| format!("line {}: {}", it.line, it.message)).collect();
            return Err(reasons.join("; "));
        };
        let name = self.workspace.unused_name(converted.name(), None);
        self.open(self.workspace.add(Kind::Grammar, None, Document::new(&name, converted.text())));
        let message = format!("Converted {} to {name}.", original.name);
        if conversion.diagnostics.is_empty() {
            self.notices.flash(message);
        } else {
            let advice = " Its opening comment lists what was not carried over.";
            self.notices.show(Notice::news(message + advice));
        }
        Ok(())
    }
}
