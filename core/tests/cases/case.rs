//! What a case file says.

use crate::run::{Run, parse_runs};

pub(crate) const GRAMMAR: &str = "test.syn";

#[derive(Clone, Default)]
pub(crate) struct Case {
    /// Names and texts. The first is the grammar.
    pub(crate) files: Vec<(String, String)>,
    pub(crate) cpp_only: bool,
    pub(crate) diagnostics: Vec<String>,
    pub(crate) summary: Vec<String>,
    pub(crate) text_checks: Vec<TextCheck>,
    pub(crate) runs: Vec<Run>,
    axes: Vec<Vec<Alternative>>,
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

impl Case {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let mut case = Self::default();
        for (heading, body) in sections(text) {
            let lines = body.lines().filter(|line| !line.trim().is_empty());
            match heading.split_whitespace().collect::<Vec<_>>()[..] {
                ["grammar"] if case.files.is_empty() => case.files.push((GRAMMAR.to_owned(), body)),
                _ if case.files.is_empty() => {
                    return Err("the first section must be `grammar`".to_owned());
                }
                ["file", name] => case.files.push((name.to_owned(), body)),
                ["c++"] if body.trim().is_empty() => case.cpp_only = true,
                ["vary"] if lines.clone().count() > 0 => {
                    case.axes.push(lines.map(alternative).collect::<Result<_, _>>()?)
                }
                ["diagnostics"] => case.diagnostics.extend(lines.map(str::to_owned)),
                ["summary"] => case.summary.extend(lines.map(str::to_owned)),
                [file, verb @ ("holds" | "lacks")] => {
                    case.text_checks.extend(lines.map(|text| TextCheck {
                        file: file.to_owned(),
                        text: text.to_owned(),
                        present: verb == "holds",
                    }))
                }
                ["runs"] => case.runs.extend(parse_runs(lines)?),
                _ => return Err(format!("cannot understand the section `{heading}`")),
            }
        }
        if case.runs.is_empty()
            && case.diagnostics.is_empty()
            && case.summary.is_empty()
            && case.text_checks.is_empty()
        {
            return Err("it expects nothing".to_owned());
        }
        Ok(case)
    }

    /// The case under each combination of alternatives, with their labels.
    pub(crate) fn variants(&self) -> Vec<(String, Case)> {
        let mut variants = vec![(String::new(), self.clone())];
        for axis in &self.axes {
            let combine = |(labels, case): &(String, Case), alternative: &Alternative| {
                let mut case = case.clone();
                // At the end, so that the lines of diagnostics do not move.
                case.files[0].1 += &format!("\n[\n{}\n]\n", alternative.settings);
                (format!("{labels}:{}", alternative.label), case)
            };
            variants = variants
                .iter()
                .flat_map(|variant| axis.iter().map(move |each| combine(variant, each)))
                .collect();
        }
        variants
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

/// Each heading and the text under it. What comes before the first heading is a comment.
fn sections(text: &str) -> Vec<(&str, String)> {
    let mut sections: Vec<(&str, String)> = Vec::new();
    for line in text.lines() {
        if let Some(heading) = line.strip_prefix("--- ") {
            sections.push((heading, String::new()));
        } else if let Some((_, body)) = sections.last_mut() {
            body.extend([line, "\n"]);
        }
    }
    sections
}

fn alternative(line: &str) -> Result<Alternative, String> {
    let (label, settings) =
        line.split_once(':').ok_or_else(|| format!("`{line}` needs a label and a colon"))?;
    Ok(Alternative { label: label.to_owned(), settings: settings.replace(';', "\n") })
}
