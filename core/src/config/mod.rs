//! Configuration parameters: the defaults, overridden by each configuration file and then by the
//! syntax file.

mod catalogue;

use std::collections::BTreeMap;

pub(crate) use catalogue::{Kind, Parameter};

use crate::diagnostics::{Code, Report, did_you_mean};
use crate::source::Span;
use crate::syntax::ast::{ConfigItem, Setting, SettingValue, Statement};
use crate::syntax::{is_name, statement_names};

#[derive(Debug, Clone, Default)]
pub(crate) struct Config {
    /// In the order applied, so the last of each list is in force.
    assignments: BTreeMap<Parameter, Vec<Assignment>>,
}

#[derive(Debug, Clone)]
struct Assignment {
    layer: usize,
    value: Value,
    span_in_syntax_file: Option<Span>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Value {
    Switch(bool),
    Integer(i32),
    Text(String),
}

impl Config {
    /// Applies the settings of each configuration section among `statements`.
    pub(crate) fn apply_sections(
        &mut self,
        statements: &[Statement],
        layer: usize,
        report: &mut Report,
    ) {
        for statement in statements {
            if let Statement::Configuration(items) = statement {
                self.apply_items(items, layer, report);
            }
        }
    }

    /// `layer` is the index of the configuration file, and the syntax file comes last.
    pub(crate) fn apply_items(&mut self, items: &[ConfigItem], layer: usize, report: &mut Report) {
        for item in items {
            if let ConfigItem::Setting(setting) = item {
                self.apply(setting, layer, report);
            }
        }
    }

    fn apply(&mut self, setting: &Setting, layer: usize, report: &mut Report) {
        let name = &setting.name.text;
        let Some(parameter) = Parameter::named(name) else {
            let known = Parameter::ALL.iter().map(|known| known.name()).chain(statement_names());
            let hint = did_you_mean(name, known.map(|known| known as &str));
            let message = format!("no parameter is called `{name}`, so this line is ignored{hint}");
            let span = setting.name.span;
            return report.add_with_fix(Code::UnknownParameter, span, message, hint.fix(&[span]));
        };
        let Some(value) = convert(&setting.value, parameter.kind()) else {
            let message = format!("this line is ignored: {}", usage(parameter));
            return report.add(Code::ParameterValue, setting.span, message);
        };
        let span_in_syntax_file = setting.in_syntax_file.then_some(setting.span);
        let assignment = Assignment { layer, value, span_in_syntax_file };
        self.assignments.entry(parameter).or_default().push(assignment);
    }

    /// A copy with these values in force, whatever the files say.
    pub(crate) fn overridden(&self, values: impl IntoIterator<Item = (Parameter, Value)>) -> Self {
        let mut copy = self.clone();
        for (parameter, value) in values {
            let assignment = Assignment { layer: usize::MAX, value, span_in_syntax_file: None };
            copy.assignments.entry(parameter).or_default().push(assignment);
        }
        copy
    }

    pub(crate) fn on(&self, parameter: Parameter) -> bool {
        match (self.value(parameter), parameter.kind()) {
            (Some(&Value::Switch(on)), _) | (_, Kind::Switch(on)) => on,
            _ => unreachable!("{parameter:?} is not a switch"),
        }
    }

    /// Whether the parser has pointer input, which `event driven` overrides.
    pub(crate) fn reads_memory(&self) -> bool {
        self.on(Parameter::PointerInput) && !self.on(Parameter::EventDriven)
    }

    pub(crate) fn knows_length(&self) -> bool {
        self.reads_memory() && self.on(Parameter::PointerLength)
    }

    /// Whether the input is a C string, which ends at its NUL.
    pub(crate) fn reads_string(&self) -> bool {
        self.reads_memory() && !self.knows_length()
    }

    /// What the C library gives at the end of such input: a NUL, or `EOF`.
    pub(crate) fn usual_end_code(&self) -> i32 {
        if self.reads_string() { 0 } else { -1 }
    }

    pub(crate) fn integer(&self, parameter: Parameter) -> i32 {
        match (self.value(parameter), parameter.kind()) {
            (Some(&Value::Integer(number)), _) => number,
            (_, Kind::Integer { default, .. }) => default,
            _ => unreachable!("{parameter:?} is not an integer"),
        }
    }

    /// A string, name or C type, with `#`, `$` and `%` unexpanded. Empty if there is none.
    pub(crate) fn text(&self, parameter: Parameter) -> &str {
        match (self.value(parameter), parameter.kind()) {
            (Some(Value::Text(text)), _) => text,
            (_, Kind::String(default) | Kind::Name(default) | Kind::CType(default)) => default,
            (_, Kind::Choice(words)) => words[0],
            _ => unreachable!("{parameter:?} is not text"),
        }
    }

    pub(crate) fn is_set(&self, parameter: Parameter) -> bool {
        self.in_force(parameter).is_some()
    }

    /// Where the syntax file sets the parameter, if it does.
    pub(crate) fn span(&self, parameter: Parameter) -> Option<Span> {
        self.in_force(parameter)?.span_in_syntax_file
    }

    /// What one layer set, even if a later one overrides it.
    pub(crate) fn set_by(&self, parameter: Parameter, layer: usize) -> Option<&Value> {
        let assignments = self.assignments.get(&parameter)?;
        assignments.iter().rfind(|set| set.layer == layer).map(|set| &set.value)
    }

    fn value(&self, parameter: Parameter) -> Option<&Value> {
        self.in_force(parameter).map(|set| &set.value)
    }

    fn in_force(&self, parameter: Parameter) -> Option<&Assignment> {
        self.assignments.get(&parameter)?.last()
    }
}

impl Parameter {
    /// `None` for an obsolete parameter.
    pub(crate) fn default_value(self) -> Option<Value> {
        match self.kind() {
            Kind::Switch(on) => Some(Value::Switch(on)),
            Kind::Integer { default, .. } => Some(Value::Integer(default)),
            Kind::String(text) | Kind::Name(text) | Kind::CType(text) => {
                Some(Value::Text(text.to_owned()))
            }
            Kind::Choice(words) => Some(Value::Text(words[0].to_owned())),
            Kind::Obsolete => None,
        }
    }
}

fn convert(value: &SettingValue, kind: Kind) -> Option<Value> {
    match (kind, value) {
        (Kind::Switch(_), _) => value.as_switch().map(Value::Switch),
        (Kind::Integer { least, most, .. }, &SettingValue::Integer(number)) => {
            (least..=most).contains(&number).then_some(Value::Integer(number))
        }
        // An empty string can only mean "none", which suits a parameter that starts out so.
        (Kind::String(default) | Kind::Name(default), SettingValue::String(text)) => {
            (!text.is_empty() || default.is_empty()).then(|| Value::Text(text.clone()))
        }
        (Kind::Name(_), SettingValue::Words(words)) => {
            let without_patterns = words.text.replace(['#', '$'], "_");
            is_name(&without_patterns).then(|| Value::Text(words.text.clone()))
        }
        (Kind::CType(_), SettingValue::Words(words)) => {
            let starts_well = |first: char| first.is_alphabetic() || "_:".contains(first);
            (words.text.starts_with(starts_well) && !words.text.contains(';'))
                .then(|| Value::Text(words.text.clone()))
        }
        (Kind::Choice(known), SettingValue::Words(words)) => {
            let word = words.text.to_ascii_lowercase();
            known.contains(&word.as_str()).then_some(Value::Text(word))
        }
        (Kind::Obsolete, _) => Some(match value {
            SettingValue::Switch(on) => Value::Switch(*on),
            SettingValue::Integer(number) => Value::Integer(*number),
            SettingValue::String(text) => Value::Text(text.clone()),
            SettingValue::Words(words) => Value::Text(words.text.clone()),
        }),
        _ => None,
    }
}

fn usage(parameter: Parameter) -> String {
    let name = parameter.name();
    match parameter.kind() {
        Kind::Switch(_) => format!("`{name}` is a switch; write `{name} = on` or `{name} = off`"),
        Kind::Integer { default, least, most } => {
            format!("`{name}` takes a number from {least} to {most}, as in `{name} = {default}`")
        }
        Kind::String("") => format!("`{name}` takes a string in double quotes"),
        Kind::String(default) => format!("`{name}` takes a string, as in `{name} = \"{default}\"`"),
        Kind::Name(_) => format!("`{name}` takes a name made of letters, digits and `_`"),
        Kind::CType(_) => format!("`{name}` takes a C type, with no quotes and no semicolon"),
        Kind::Choice(words) => format!("`{name}` takes one of `{}`", words.join("`, `")),
        Kind::Obsolete => format!("`{name}` has no effect"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{Encoding, SourceFile};
    use crate::syntax::{read, read_configuration};

    /// Applies a configuration file, then a section of a syntax file.
    fn configure(file_text: &str, section: &str) -> (Config, Vec<String>) {
        let file = SourceFile::new("AnaGram.cfg", file_text, Encoding::Utf8);
        let syntax = SourceFile::new("a.syn", &format!("[{section}\n]"), Encoding::Utf8);
        let mut report = Report::new(&syntax);
        let from_file = read_configuration(&file, &mut report);
        let Statement::Configuration(from_syntax) =
            read(&syntax, false, &mut report).statements.remove(0)
        else {
            panic!("not a section");
        };
        let mut config = Config::default();
        for (layer, items) in [from_file, from_syntax].iter().enumerate() {
            for item in items {
                let ConfigItem::Setting(setting) = item else { panic!("not a setting") };
                config.apply(setting, layer, &mut report);
            }
        }
        (config, report.finish().into_iter().map(|found| found.message).collect())
    }

    #[test]
    fn the_syntax_file_overrides_a_configuration_file() {
        let (config, warnings) = configure(
            "tab spacing = 2\nPointer  Input\nparser name = first\nvideo mode = 3",
            "tab spacing = 4\n~backtrack\ncontext type = struct  place * // why",
        );
        assert_eq!(warnings, [""; 0]);
        assert_eq!(config.integer(Parameter::TabSpacing), 4);
        assert_eq!(config.set_by(Parameter::TabSpacing, 0), Some(&Value::Integer(2)));
        assert!(config.on(Parameter::PointerInput) && !config.on(Parameter::Backtrack));
        assert_eq!(config.text(Parameter::ParserName), "first");
        assert_eq!(config.text(Parameter::ContextType), "struct place *");
        assert_eq!(config.span(Parameter::TabSpacing), Some(Span { start: 1, end: 16 }));
        assert_eq!(config.span(Parameter::ParserName), None);
    }

    #[test]
    fn a_bad_setting_draws_a_warning_and_changes_nothing() {
        for (line, expected) in [
            ("pointer inptu", "did you mean `pointer input`?"),
            ("backtrack = maybe", "is a switch"),
            ("tab spacing = 0", "from 1 to 1000"),
            ("parser stack size", "takes a number"),
            ("header file name = a.h", "takes a string"),
            ("parser file name = \"\"", "takes a string"),
            ("parser name = a-b", "takes a name"),
            ("context type = int;", "takes a C type"),
        ] {
            let (config, warnings) = configure("", line);
            assert!(matches!(&warnings[..], [only] if only.contains(expected)), "{warnings:?}");
            assert!(Parameter::ALL.iter().all(|&parameter| !config.is_set(parameter)), "{line}");
        }
    }
}
