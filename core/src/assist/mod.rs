//! What an editor asks about the text: colours, names, completions and descriptions.
//!
//! A [`Document`] is one pass of the reader, so it is cheap enough to make at each keystroke, and
//! it works on text with errors. Offsets count UTF-8 bytes of [`SourceFile::text`].
//!
//! ```
//! use arsmagna_core::{Encoding, SourceFile, assist::Document};
//!
//! let text = "grammar -> whole part, (\nwhole part -> '0-9'...\n";
//! let document = Document::syntax_file(SourceFile::new("a.syn", text, Encoding::Utf8), &[]);
//! assert_eq!(document.mentions(12).len(), 2);
//! assert_eq!(document.rename(12, "integer").unwrap().edits.len(), 2);
//! ```

mod complete;
mod describe;
mod names;
mod rename;
#[cfg(test)]
mod tests;

pub use complete::{Completion, Completions};
pub use describe::{Description, Fact};
pub use names::{Mention, NameKind};
pub use rename::RenameError;

use crate::config::{Config, Parameter};
use crate::diagnostics::Report;
use crate::source::SourceFile;
use crate::syntax::ast::SyntaxFile;
use crate::syntax::{self, Highlight, Reading, Region, RegionKind};

/// One state of the text of a syntax file or configuration file.
#[derive(Debug)]
pub struct Document {
    source: SourceFile,
    is_configuration_file: bool,
    config: Config,
    tree: SyntaxFile,
    highlights: Vec<Highlight>,
    regions: Vec<Region>,
    /// In source order.
    mentions: Vec<Mention>,
    has_errors: bool,
}

impl Document {
    /// Reads a syntax file, under the same configuration files as [`analyze`](crate::analyze).
    pub fn syntax_file(source: SourceFile, configuration_files: &[SourceFile]) -> Self {
        let mut config = Config::default();
        for (layer, file) in configuration_files.iter().enumerate() {
            let mut unheard = Report::new(file);
            let items = syntax::read_configuration(file, &mut unheard);
            config.apply_items(&items, layer, &mut unheard);
        }
        let reading = Reading::of_syntax_file(&source, config.on(Parameter::NestComments));
        Self::new(source, reading, config, configuration_files.len())
    }

    /// Reads an `AnaGram.cfg`.
    pub fn configuration_file(source: SourceFile) -> Self {
        let reading = Reading::of_configuration_file(&source);
        Self { is_configuration_file: true, ..Self::new(source, reading, Config::default(), 0) }
    }

    fn new(source: SourceFile, reading: Reading, mut config: Config, layer: usize) -> Self {
        config.apply_sections(&reading.statements, layer, &mut Report::new(&source));
        let mentions = names::mentions(&source, &reading);
        let Reading { statements, highlights, regions, has_errors } = reading;
        let tree = SyntaxFile { statements, misread: Vec::new() };
        Self {
            source,
            is_configuration_file: false,
            config,
            tree,
            highlights,
            regions,
            mentions,
            has_errors,
        }
    }

    /// The text.
    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    /// The colours, in order and without overlaps.
    pub fn highlights(&self) -> &[Highlight] {
        &self.highlights
    }

    fn regions(&self, kind: RegionKind) -> impl DoubleEndedIterator<Item = &Region> {
        self.regions.iter().filter(move |region| region.kind == kind)
    }
}
