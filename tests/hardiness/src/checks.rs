//! A check for each reader of files that other people write.

use std::io::Write;

use arsmagna_core::assist::Document;
use arsmagna_core::tables::{TableKind, TableQuery};
use arsmagna_core::trace::{Coverage, Trace};
use arsmagna_core::{AnalysisOptions, Diagnostic, Notation, Severity, SourceFile, Span};
use arsmagna_core::{analyze, analyze_with, convert};
use arsmagna_formats::link::Link;
use arsmagna_formats::{Import, Project};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, write::ZlibEncoder};

use crate::{seeds, tour};

/// From the reader to C, with what the editor asks on the way. It is a configuration file too.
pub fn syntax_file(bytes: &[u8]) {
    let source = SourceFile::decode("any.syn", bytes);
    for document in
        [Document::syntax_file(source.clone(), &[]), Document::configuration_file(source.clone())]
    {
        document.highlights().iter().for_each(|colour| is_within(&source, colour.span));
        tour::editor(&document);
    }
    let analysis = analyze(source.clone(), &[]);
    are_placed(&source, analysis.diagnostics());
    assert_eq!(analysis.build().is_none(), has_error(analysis.diagnostics()));

    let configured = analyze(SourceFile::decode("a.syn", b"grammar -> 'a'"), &[source]);
    assert_eq!(configured.build().is_none(), has_error(configured.diagnostics()));
}

pub fn yacc(bytes: &[u8]) {
    imported(bytes, Notation::Yacc);
}

pub fn textbook(bytes: &[u8]) {
    imported(bytes, Notation::Textbook);
}

fn imported(bytes: &[u8], notation: Notation) {
    let source = SourceFile::decode("any", bytes);
    let conversion = convert(&source, notation);
    are_placed(&source, &conversion.diagnostics);
    assert_eq!(conversion.syntax_file.is_none(), has_error(&conversion.diagnostics));

    let mut options = AnalysisOptions::default();
    options.notation = Some(notation);
    let analysis = analyze_with(source.clone(), &[], options);
    are_placed(&source, analysis.diagnostics());
    assert_eq!(analysis.build().is_none(), has_error(analysis.diagnostics()));
}

/// The bytes are a link, and then the JSON inside one, which a checksum would keep them from.
pub fn link(bytes: &[u8]) {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::none());
    encoder.write_all(bytes).unwrap();
    let packed = format!("#share/1/{}", URL_SAFE_NO_PAD.encode(encoder.finish().unwrap()));
    for fragment in [&*String::from_utf8_lossy(bytes), &packed] {
        let Some(Ok(link)) = Link::from_fragment(fragment) else { continue };
        is_fit_to_open(&link.project);
        if let Ok(shared_again) = link.to_fragment() {
            assert!(Link::from_fragment(&shared_again).unwrap().is_ok());
        }
    }
}

/// The bytes are an archive, and then the paths and contents for one, with a NUL after each.
pub fn zip(bytes: &[u8]) {
    let fields: Vec<&[u8]> = bytes.split(|&byte| byte == 0).take(32).collect();
    let files: Vec<_> =
        fields.chunks_exact(2).map(|pair| (String::from_utf8_lossy(pair[0]), pair[1])).collect();
    let packed = arsmagna_formats::zip::write(&files).unwrap_or_default();
    for archive in [bytes, &packed] {
        let Ok(Import { bundle, .. }) = Import::from_zip(archive) else { continue };
        bundle.projects.iter().for_each(is_fit_to_open);
        let again = Import::from_zip(&bundle.to_zip().unwrap()).unwrap();
        assert_eq!(again.bundle.projects.len(), bundle.projects.len());
    }
}

pub fn error_trace(bytes: &[u8]) {
    if let Ok(trace) = Trace::of_error_file(&seeds::RECORDED, bytes) {
        tour::trace(trace);
    }
}

pub fn rule_counts(bytes: &[u8]) {
    if let Ok(coverage) = Coverage::of_file(&seeds::RECORDED, bytes) {
        tour::table(&coverage.table(&TableQuery::new(TableKind::RuleTable.into())));
        assert!(!coverage.shading().is_empty());
    }
}

fn has_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|found| found.severity == Severity::Error)
}

fn are_placed(source: &SourceFile, diagnostics: &[Diagnostic]) {
    for found in diagnostics {
        let edits = found.fix.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        let spans = edits.chain(found.related.iter().copied()).chain([found.span]);
        spans.for_each(|span| is_within(source, span));
    }
}

#[track_caller]
fn is_within(source: &SourceFile, span: Span) {
    let piece = source.text().get(span.start as usize..span.end as usize);
    assert!(piece.is_some(), "{span:?} is no piece of the text");
}

fn is_fit_to_open(project: &Project) {
    for file in project.inputs.iter().chain(&project.configuration).chain([&project.grammar]) {
        let is_plain = !file.name.contains(['/', '\\']) && !["", ".", ".."].contains(&&*file.name);
        assert!(is_plain, "{:?} is no plain name", file.name);
        assert!(!file.text.contains('\r'), "an editor cannot hold a carriage return");
    }
}
