//! What a case file says.

use super::run::{Run, parse_runs};

pub(crate) const GRAMMAR: &str = "test.syn";

/// A case with up to this many variants builds each with every compiler.
const FEW_VARIANTS: usize = 3;

#[derive(Clone, Default)]
pub(crate) struct Case {
    /// Names and texts. The first is the grammar.
    pub(crate) files: Vec<(String, String)>,
    pub(crate) cpp_only: bool,
    pub(crate) diagnostics: Vec<String>,
    pub(crate) summary: Vec<String>,
    pub(crate) text_checks: Vec<TextCheck>,
    pub(crate) runs: Vec<Run>,
    /// The line of configuration that chooses the back end.
    pub(crate) back_end: &'static str,
    /// For one of many variants, its place among them: they take the compilers in turn.
    pub(crate) turn: Option<usize>,
}

/// Text that a generated file must hold, or must lack.
#[derive(Clone)]
pub(crate) struct TextCheck {
    pub(crate) file: String,
    pub(crate) text: String,
    pub(crate) present: bool,
}

#[derive(Clone)]
struct Alternative {
    label: String,
    settings: String,
}

struct Section<'a> {
    heading: &'a str,
    /// The labels of the variants that it belongs to. With none it belongs to all.
    only_for: Vec<&'a str>,
    body: String,
}

impl Section<'_> {
    fn lines(&self) -> impl Iterator<Item = &str> {
        self.body.lines().filter(|line| !line.trim().is_empty())
    }

    fn applies_to(&self, choice: &[Alternative]) -> bool {
        self.only_for.is_empty() || choice.iter().any(|one| self.only_for.contains(&&*one.label))
    }
}

/// The case under each combination of alternatives, with their labels.
pub(crate) fn variants(text: &str) -> Result<Vec<(String, Case)>, String> {
    let (varying, sections): (Vec<_>, Vec<_>) =
        sections(text).into_iter().partition(|section| section.heading == "vary");
    let axes: Vec<Vec<Alternative>> = (varying.iter())
        .map(|section| section.lines().map(alternative).collect())
        .collect::<Result<_, _>>()?;
    let is_known = |label: &str| axes.iter().flatten().any(|one| one.label == label);
    if let Some(label) = sections.iter().flat_map(|it| &it.only_for).find(|it| !is_known(it)) {
        return Err(format!("no variant is labelled `{label}`"));
    }
    if axes.iter().any(Vec::is_empty) {
        return Err("a `vary` section is empty".to_owned());
    }
    let choices = combinations(&axes);
    let mut variants = Vec::new();
    for (turn, choice) in choices.iter().enumerate() {
        let labels: String = choice.iter().map(|one| format!(":{}", one.label)).collect();
        let turn = turn + text.len();
        let direct = Case {
            back_end: "direct code",
            turn: (choices.len() > FEW_VARIANTS).then_some(turn),
            ..Case::new(&sections, choice)?
        };
        // Direct code holds the tables too, so alone they need fewer compilers.
        let tables = Case {
            back_end: "~direct code",
            turn: Some(turn + 1),
            ..Case::new(&sections, choice)?
        };
        variants
            .extend([(format!("{labels}:direct"), direct), (format!("{labels}:tables"), tables)]);
    }
    Ok(variants)
}

fn combinations(axes: &[Vec<Alternative>]) -> Vec<Vec<Alternative>> {
    axes.iter().fold(vec![Vec::new()], |choices, axis| {
        let extended =
            |choice: &Vec<Alternative>, one| [choice, std::slice::from_ref(one)].concat();
        choices
            .iter()
            .flat_map(|choice| axis.iter().map(move |one| extended(choice, one)))
            .collect()
    })
}

impl Case {
    fn new(sections: &[Section], choice: &[Alternative]) -> Result<Self, String> {
        let mut case = Self::default();
        for section in sections.iter().filter(|section| section.applies_to(choice)) {
            case.add(section)?;
        }
        if case.runs.is_empty()
            && case.diagnostics.is_empty()
            && case.summary.is_empty()
            && case.text_checks.is_empty()
        {
            return Err("it expects nothing".to_owned());
        }
        for Alternative { settings, .. } in choice {
            // At the end, so that the lines of diagnostics do not move.
            case.files[0].1 += &format!("\n[\n{settings}\n]\n");
        }
        Ok(case)
    }

    fn add(&mut self, section: &Section) -> Result<(), String> {
        let (body, lines) = (section.body.clone(), section.lines());
        match section.heading.split_whitespace().collect::<Vec<_>>()[..] {
            ["grammar"] if self.files.is_empty() => self.files.push((GRAMMAR.to_owned(), body)),
            _ if self.files.is_empty() => {
                return Err("the first section must be `grammar`".to_owned());
            }
            ["grammar"] => self.files[0].1 += &body,
            ["file", name] => self.files.push((name.to_owned(), body)),
            ["c++"] if body.trim().is_empty() => self.cpp_only = true,
            ["diagnostics"] => self.diagnostics.extend(lines.map(str::to_owned)),
            ["summary"] => self.summary.extend(lines.map(str::to_owned)),
            [file, verb @ ("holds" | "lacks")] => self.text_checks.extend(lines.map(|text| {
                TextCheck { file: file.to_owned(), text: text.to_owned(), present: verb == "holds" }
            })),
            ["runs"] => self.runs.extend(parse_runs(lines)?),
            _ => return Err(format!("cannot understand the section `{}`", section.heading)),
        }
        Ok(())
    }

    /// Whether the grammar or its configuration file has this line, brackets and comments aside.
    pub(crate) fn has_line(&self, wanted: &str) -> bool {
        let texts = self.files.iter().filter(|(name, _)| name == GRAMMAR || name.ends_with(".cfg"));
        texts.flat_map(|(_, text)| text.lines()).any(|line| {
            let code = line.split("//").next().unwrap_or(line);
            code.trim_matches([' ', '[', ']']).split_whitespace().eq(wanted.split(' '))
        })
    }
}

/// What comes before the first heading is a comment.
fn sections(text: &str) -> Vec<Section<'_>> {
    let mut sections: Vec<Section> = Vec::new();
    for line in text.lines() {
        if let Some(heading) = line.strip_prefix("--- ") {
            let (heading, labels) = heading.split_once(" if ").unwrap_or((heading, ""));
            let only_for = labels.split_whitespace().collect();
            sections.push(Section { heading, only_for, body: String::new() });
        } else if let Some(section) = sections.last_mut() {
            section.body.extend([line, "\n"]);
        }
    }
    sections
}

fn alternative(line: &str) -> Result<Alternative, String> {
    let (label, settings) =
        line.split_once(':').ok_or_else(|| format!("`{line}` needs a label and a colon"))?;
    Ok(Alternative { label: label.to_owned(), settings: settings.replace(';', "\n") })
}
