//! Answers requests. Nothing here needs a browser, so it is tested natively.

use std::sync::Arc;

use arsmagna_core::assist::Document;
use arsmagna_core::{
    Analysis, AnalysisOptions, GeneratedFile, SourceFile, analyze_with, convert, parses,
};
use arsmagna_formats::zip;
use arsmagna_protocol::{
    OutputFile, Parser, Problem, Program, Report, Request, Response, Source, Sources,
};

use crate::drawings;
use crate::tables::Tables;
use crate::tasks;
use crate::traces::{self, Traces};

#[derive(Default)]
pub(crate) struct Service {
    analysis: Option<Arc<Analysis>>,
    tables: Tables,
    traces: Traces,
}

impl Service {
    pub(crate) fn answer(&mut self, request: Request) -> Response {
        match request {
            Request::Parse(Sources { syntax_file, configuration_file, .. }) => {
                let configuration = configuration_file.as_ref().map(source_file);
                Response::Parsed(parses(&source_file(&syntax_file), configuration.as_slice()))
            }
            Request::Analyze(sources) => Response::Analyzed(self.analyze(&sources)),
            Request::Table(request) => {
                if let Some(sources) = request.sources {
                    let analysis = self.restored(&sources);
                    if let Some(counts) = request.counts {
                        self.tables.count(&request.of, || traces::coverage(&analysis, &counts));
                    }
                }
                Response::Table(self.tables.answer(request.of, request.query, request.question))
            }
            Request::Trace(request) => {
                let restored = request.sources.map(|sources| self.restored(&sources));
                let analysis = restored.or_else(|| self.tables.analysis(&request.of));
                Response::Trace(self.traces.answer(request.of, analysis, request.question))
            }
            Request::CloseTrace(id) => {
                self.traces.close(id);
                Response::TraceClosed
            }
            Request::Drawing(request) => {
                let restored = request.sources.map(|sources| self.restored(&sources));
                let analysis = restored.or_else(|| self.tables.analysis(&request.of));
                Response::Drawing(drawings::answer(analysis.as_ref(), request.question))
            }
            Request::Convert(source, notation) => {
                Response::Converted(convert(&source_file(&source), notation))
            }
            Request::CheckTask { sources, task, is_built } => {
                let analysis = self.restored(&sources);
                let check = |requirement| tasks::check(&analysis, requirement, is_built);
                Response::Checked(task.iter().map(check).collect())
            }
            Request::Conflicts(sources, question) => {
                let analysis = self.restored(&sources);
                let refusal = || Response::Refused("the grammar has errors".into());
                crate::explanations::answer(&analysis, question)
                    .map_or_else(refusal, Response::Conflicts)
            }
            Request::Build => self.build().map_or_else(Response::Refused, Response::Built),
            Request::Program(sources) => Response::Program(program(&self.restored(&sources))),
            Request::Describe { sources, in_configuration_file, offset } => {
                Response::Described(document(&sources, in_configuration_file).describe(offset))
            }
        }
    }

    fn restored(&mut self, sources: &Sources) -> Arc<Analysis> {
        self.tables.analysis(&sources.fingerprint()).unwrap_or_else(|| self.analysis_of(sources))
    }

    fn analysis_of(&mut self, sources: &Sources) -> Arc<Analysis> {
        let configuration = sources.configuration_file.as_ref().map(source_file);
        let mut options = AnalysisOptions::default();
        options.method = sources.method;
        let analysis =
            analyze_with(source_file(&sources.syntax_file), configuration.as_slice(), options);
        let analysis = Arc::new(analysis);
        self.tables.remember(sources.fingerprint(), analysis.clone());
        analysis
    }

    fn analyze(&mut self, sources: &Sources) -> Report {
        let configuration = sources.configuration_file.as_ref().map(source_file);
        let analysis = self.analysis_of(sources);
        self.analysis = Some(analysis.clone());
        let problems = analysis.diagnostics().iter().map(|diagnostic| {
            let configuration =
                configuration.as_ref().filter(|file| file.name() == diagnostic.file);
            Problem {
                diagnostic: diagnostic.clone(),
                in_configuration_file: configuration.is_some(),
                range: configuration.unwrap_or(analysis.source()).utf16_range(diagnostic.span),
            }
        });
        Report {
            problems: problems.collect(),
            summary: analysis.summary(),
            has_errors: analysis.has_errors(),
            writes_error_files: arsmagna_core::trace::writes_error_files(&analysis),
        }
    }

    fn build(&self) -> Result<Parser, String> {
        let analysis = self.analysis.as_ref().ok_or("no grammar has been analyzed")?;
        let generated = analysis.build().ok_or("the grammar has errors")?;
        let header_file = output_file(generated.header);
        let parser_file = output_file(generated.parser);
        let name = analysis.source().name();
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let files =
            [&header_file, &parser_file].map(|file| (zip::confined(&file.name), &file.bytes));
        let archive = OutputFile {
            name: format!("{stem}.zip"),
            bytes: zip::write(&files).map_err(|error| error.to_string())?,
        };
        Ok(Parser { header_file, parser_file, archive })
    }
}

fn program(analysis: &Analysis) -> Option<Program> {
    let arsmagna_core::Program { header, parser, driver, recorder, is_cpp, .. } =
        analysis.build_program()?;
    let [header, parser, driver, recorder] = [header, parser, driver, recorder].map(output_file);
    Some(Program { header, parser, driver, recorder, is_cpp })
}

fn document(sources: &Sources, of_configuration_file: bool) -> Document {
    match sources.configuration_file.as_ref().map(source_file) {
        Some(file) if of_configuration_file => Document::configuration_file(file),
        file => Document::syntax_file(source_file(&sources.syntax_file), file.as_slice()),
    }
}

fn source_file(source: &Source) -> SourceFile {
    SourceFile::new(&source.name, &source.text, source.encoding)
}

fn output_file(file: GeneratedFile) -> OutputFile {
    OutputFile { name: file.name, bytes: file.bytes }
}

#[cfg(test)]
mod tests {
    use arsmagna_core::Encoding;

    use super::*;

    fn source(name: &str, text: &str) -> Source {
        Source { name: name.into(), text: text.into(), encoding: Encoding::Utf8 }
    }

    fn report(service: &mut Service, grammar: &str, configuration: Option<&str>) -> Report {
        service.analyze(&Sources {
            syntax_file: source("test.syn", grammar),
            configuration_file: configuration.map(|text| source("AnaGram.cfg", text)),
            method: None,
        })
    }

    fn marked(text: &str, problem: &Problem) -> String {
        let units: Vec<u16> = text.encode_utf16().collect();
        String::from_utf16_lossy(&units[problem.range.start as usize..problem.range.end as usize])
    }

    #[test]
    fn a_problem_is_placed_in_its_own_file_in_utf16_units() {
        let configuration = "// 🙂 é\n[\n  pointer imput\n]\n";
        let report = report(&mut Service::default(), "grammar -> 'a'\n", Some(configuration));
        let problem = report.problems.iter().find(|problem| problem.in_configuration_file).unwrap();
        assert_eq!(marked(configuration, problem), "pointer imput");
    }

    #[test]
    fn output_names_that_lead_elsewhere_are_built_and_stay_in_the_zip() {
        let grammar = r#"[ parser file name = "..\src\#.c"
            header file name = "C:/include/#.h" ]
            grammar -> 'a'"#;
        let mut service = Service::default();
        report(&mut service, grammar, None);
        let files = zip::read(&service.build().unwrap().archive.bytes).unwrap();
        assert_eq!([&files[0].0, &files[1].0], ["include/test.h", "src/test.c"]);
    }

    #[test]
    fn tables_outlast_an_error_and_can_be_restored_to_a_new_worker() {
        use arsmagna_core::tables::{TableKind, TableQuery};
        use arsmagna_protocol::{TableAnswer, TableQuestion, TableRequest};

        let text = "grammar -> 'a'\n";
        let sound = Sources {
            syntax_file: source("test.syn", text),
            configuration_file: None,
            method: None,
        };
        let find = |service: &mut Service, sources| {
            service.answer(Request::Table(TableRequest {
                of: sound.fingerprint(),
                sources,
                counts: None,
                query: TableQuery::new(TableKind::RuleTable.into()),
                question: TableQuestion::Find { text: "'A'".into(), from: None, backwards: false },
            }))
        };
        let found = Response::Table(TableAnswer::Found(Some((1, 2))));
        let mut service = Service::default();
        assert_eq!(find(&mut service, None), Response::Table(TableAnswer::Forgotten));
        assert_eq!(find(&mut service, Some(sound.clone())), found);
        report(&mut service, "grammar -> (\n", None);
        assert_eq!(find(&mut service, None), found);
    }

    #[test]
    fn only_a_sound_last_analysis_is_built() {
        let mut service = Service::default();
        assert!(matches!(service.answer(Request::Build), Response::Refused(_)));

        report(&mut service, "grammar -> 'a'\n", None);
        let parser = service.build().unwrap();
        assert_eq!(
            [parser.header_file.name, parser.parser_file.name, parser.archive.name],
            ["test.h", "test.c", "test.zip"]
        );

        assert!(report(&mut service, "grammar -> (\n", None).has_errors);
        assert!(matches!(service.answer(Request::Build), Response::Refused(_)));
    }
}
