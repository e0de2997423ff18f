//! Holds the manual to the product: its topics, its links and its grammars.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arsmagna_core::assist::Document;
use arsmagna_core::tables::{Table, TableKind, TableQuery};
use arsmagna_core::{Analysis, AnalysisOptions, Code, Notation, SourceFile, analyze, analyze_with};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

struct Page {
    path: PathBuf,
    /// The first is the text above the first `##` heading.
    topics: Vec<Topic>,
    anchors: BTreeSet<String>,
    links: Vec<String>,
}

#[derive(Default)]
struct Topic {
    title: String,
    /// Without markup or fences.
    prose: String,
    fences: Vec<Fence>,
}

struct Fence {
    marks: String,
    text: String,
}

impl Page {
    fn read(path: &Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        let mut topics = vec![Topic::default()];
        let (mut anchors, mut links, mut seen) = (BTreeSet::new(), Vec::new(), HashMap::new());
        let mut events = Parser::new_ext(&text, Options::ENABLE_TABLES);
        while let Some(event) = events.next() {
            let topic = topics.last_mut().unwrap();
            match event {
                Event::Start(Tag::Heading { level, .. }) => {
                    let title = text_until(&mut events, TagEnd::Heading(level));
                    let slug = slug(&title);
                    let repeats = *seen.entry(slug.clone()).and_modify(|n| *n += 1).or_insert(0);
                    anchors.insert(if repeats == 0 { slug } else { format!("{slug}-{repeats}") });
                    if level as usize == 2 {
                        topics.push(Topic { title, ..Topic::default() });
                    }
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(marks))) => {
                    let text = text_until(&mut events, TagEnd::CodeBlock);
                    topic.fences.push(Fence { marks: marks.to_string(), text });
                }
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    links.push(dest_url.to_string());
                }
                Event::Text(text) | Event::Code(text) => topic.prose.push_str(&text),
                Event::SoftBreak | Event::End(TagEnd::Paragraph) => topic.prose.push('\n'),
                _ => {}
            }
        }
        Self { path: path.to_owned(), topics, anchors, links }
    }

    fn named(name: &str) -> Self {
        Self::read(&root().join("docs").join(name))
    }

    /// Fails unless the page's topics are just these, so none outlives its subject either.
    fn assert_topics<'a>(&self, wanted: impl IntoIterator<Item = &'a str>) {
        let wanted: BTreeSet<_> = wanted.into_iter().collect();
        let found: BTreeSet<_> = self.topics[1..].iter().map(|topic| &*topic.title).collect();
        let (missing, stale) = (&wanted - &found, &found - &wanted);
        assert!(
            missing.is_empty() && stale.is_empty(),
            "{} needs a `##` section for {missing:?}, and none for {stale:?}",
            self.path.display()
        );
    }

    fn topic(&self, title: &str) -> &Topic {
        self.topics.iter().find(|topic| topic.title == title).unwrap()
    }
}

impl Fence {
    fn analyzed(&self) -> Analysis {
        let mut options = AnalysisOptions::default();
        options.notation = self.marks.starts_with("yacc").then_some(Notation::Yacc);
        analyze_with(SourceFile::decode("example.syn", self.text.as_bytes()), &[], options)
    }

    /// The codes that a whole grammar is said to draw. `None` for any other fence.
    fn claims(&self) -> Option<BTreeSet<&str>> {
        match self.marks.split_whitespace().collect::<Vec<_>>()[..] {
            ["syn"] => Some(BTreeSet::new()),
            ["syn", "fragment"] => None,
            ["syn" | "yacc", mark] if mark.starts_with("gives=") => {
                Some(mark["gives=".len()..].split(',').collect())
            }
            ["syn", ..] => panic!("`{}` is not a known way to mark a fence", self.marks),
            _ => None,
        }
    }
}

fn text_until(events: &mut Parser, end: TagEnd) -> String {
    let inside = events.take_while(|event| *event != Event::End(end));
    inside
        .filter_map(|event| match event {
            Event::Text(text) | Event::Code(text) => Some(text.to_string()),
            _ => None,
        })
        .collect()
}

/// A heading's anchor, as GitHub makes it.
fn slug(title: &str) -> String {
    let kept = title.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages_under(path: &Path) -> Vec<Page> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| pages_under(&entry.unwrap().path())).collect(),
        Err(_) if is_markdown(path) => vec![Page::read(path)],
        Err(_) => Vec::new(),
    }
}

fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

fn all_pages() -> Vec<Page> {
    ["docs", "README.md"].iter().flat_map(|name| pages_under(&root().join(name))).collect()
}

fn analyzed(text: &str) -> Analysis {
    analyze(SourceFile::decode("example.syn", text.as_bytes()), &[])
}

/// The Configuration Parameters table: a name, a default, and what the grammar sets.
fn parameter_rows(grammar: &str) -> Vec<Vec<String>> {
    let query = TableQuery::new(TableKind::ConfigurationParameters.into());
    let table = Table::open(&Arc::new(analyzed(grammar)), &query).unwrap();
    (0..table.row_count()).map(|row| table.texts(row)).collect()
}

fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_parameter_has_a_topic_with_its_default_and_an_example() {
    let (page, rows) = (Page::named("parameters.md"), parameter_rows("grammar -> 'a'"));
    page.assert_topics(rows.iter().map(|row| &*row[0]));
    let mut faults = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let (name, topic) = (&row[0], page.topic(&row[0]));
        let default = format!(". Default: {}.", if row[1].is_empty() { "none" } else { &row[1] });
        if !topic.prose.lines().any(|line| line.starts_with("Type: ") && line.ends_with(&default)) {
            faults.push(format!("`{name}` needs the line `Type: ...{default}`"));
        }
        if topic.fences.iter().all(|fence| parameter_rows(&fence.text)[index][2].is_empty()) {
            faults.push(format!("`{name}` needs an example that sets it"));
        }
    }
    assert_none(&faults);
}

#[test]
fn every_attribute_statement_has_a_topic_with_a_grammar_that_uses_it() {
    let section = Document::syntax_file(SourceFile::decode("a.syn", b"[\n\n]"), &[]);
    let offered = section.completions(2).items;
    let statements = offered.iter().filter(|item| item.kind == "statement");
    let page = Page::named("attributes.md");
    page.assert_topics(statements.map(|item| &*item.label));
    for Topic { title, fences, .. } in &page.topics[1..] {
        let uses_it = |fence: &Fence| fence.claims().is_some() && fence.text.contains(title);
        assert!(fences.iter().any(uses_it), "`{title}` needs a grammar that uses it");
    }
}

#[test]
fn every_diagnostic_has_a_topic_with_its_severity_and_a_grammar_that_draws_it() {
    let page = Page::named("diagnostics.md");
    page.assert_topics(Code::ALL.iter().map(|code| code.name()));
    for &code in Code::ALL {
        let (name, topic) = (code.name(), page.topic(code.name()));
        let drawn =
            topic.fences.iter().filter(|fence| fence.claims().is_some()).find_map(|fence| {
                fence.analyzed().diagnostics().iter().find(|found| found.code == code).cloned()
            });
        let drawn = drawn.unwrap_or_else(|| panic!("`{name}` needs a grammar that draws it"));
        let opening = format!("{:?}: ", drawn.severity);
        assert!(topic.prose.starts_with(&opening), "`{name}` should open with `{opening}`");
    }
}

#[test]
fn every_grammar_draws_just_the_diagnostics_that_it_claims() {
    let (mut faults, mut grammars) = (Vec::new(), 0);
    for page in all_pages() {
        for topic in &page.topics {
            for fence in &topic.fences {
                let Some(claimed) = fence.claims() else { continue };
                let analysis = fence.analyzed();
                let found = analysis.diagnostics();
                if claimed != found.iter().map(|found| found.code.name()).collect() {
                    let (path, title) = (page.path.display(), &topic.title);
                    let found: Vec<_> = found.iter().map(|d| (d.code.name(), &d.message)).collect();
                    faults.push(format!("{path}, {title}: claims {claimed:?}, draws {found:?}"));
                }
                grammars += 1;
            }
        }
    }
    assert!(grammars > 0);
    assert_none(&faults);
}

#[test]
fn every_link_leads_somewhere() {
    let (mut faults, mut followed) = (Vec::new(), 0);
    for page in all_pages() {
        for link in page.links.iter().filter(|link| !link.contains(':')) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target =
                if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            let has_anchor =
                || is_markdown(&target) && Page::read(&target).anchors.contains(anchor);
            if !target.exists() || !(anchor.is_empty() || has_anchor()) {
                faults.push(format!("{}: {link}", page.path.display()));
            }
            followed += 1;
        }
    }
    assert!(followed > 0);
    assert_none(&faults);
}
