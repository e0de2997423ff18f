//! What is added to a subject: settings, macros that replace the defaults, and where they stand.

use fastrand::Rng;

use crate::config::Parameter;
use crate::grammar::CaseFolding;
use crate::lr::Recovery;
use crate::{Analysis, stable_hash};

/// Where the macros are defined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Inline,
    /// In a header that the opening block includes, before the parser's own header.
    OpeningHeader,
    Header,
    CommandLine,
}

const WAYS: [Way; 4] = [Way::Inline, Way::OpeningHeader, Way::Header, Way::CommandLine];
const BACK_ENDS: [&str; 2] = ["~direct code", "direct code"];

#[derive(Debug, Clone, Copy)]
pub(super) struct Build {
    pub(super) back_end: &'static str,
    pub(super) way: Way,
}

/// Each is added to one subject in so many. Most rule out some short cut, so none is usual.
const SETTINGS: [(&str, u8); 5] = [
    ("error trace", 5),
    ("rule coverage", 8),
    ("context type = int", 5),
    ("error frame", 4),
    ("reentrant parser", 4),
];

pub(super) const TAB_SPACING: u32 = 3;
pub(super) const FIRST_LINE: u32 = 10;
/// At a tab stop, so that it moves every column of the first line alike.
pub(super) const FIRST_COLUMN: u32 = 1 + TAB_SPACING;
pub(super) const NULL_VALUE: i32 = 77;
/// `INPUT_CODE` finds the code in an item by flipping these bits.
pub(super) const ITEM_MASK: i32 = 0x55;

/// A macro that names a control character, its default, and the character put in its place.
pub(super) const CONTROLS: [(&str, u8, u8); 4] = [
    ("AG_NEWLINE", b'\n', b';'),
    ("AG_TABCHAR", b'\t', b'a'),
    ("AG_RETURN", b'\r', b'b'),
    ("AG_FORMFEED", b'\x0c', b'E'),
];

#[derive(Debug, Clone, Default)]
pub(super) struct Variation {
    settings: Vec<&'static str>,
    /// Every macro is defined, and not only those that the driver needs for its log.
    pub(super) overrides: bool,
    /// `CONVERT_CASE` gives capitals, in a grammar that is otherwise case sensitive.
    pub(super) converts_case: bool,
    /// `SYNTAX_ERROR` resumes the parse.
    resumes: bool,
    /// On some inputs a procedure empties the stack or moves the input, or a macro ends the parse.
    meddles: bool,
    /// Some procedures name only their parameters, and so write no log.
    pub(super) has_quiet_procedures: bool,
    pub(super) builds: Vec<Build>,
}

impl Variation {
    /// Both back ends, each with another way. The name is the seed, so no subject affects another.
    pub(super) fn drawn_for(name: &str) -> Self {
        let (mut rng, mut ways) = (Rng::with_seed(stable_hash::of(name)), WAYS);
        rng.shuffle(&mut ways);
        let mut one_in = |count: u8| rng.u8(..count) == 0;
        Self {
            settings: SETTINGS.iter().filter(|it| one_in(it.1)).map(|it| it.0).collect(),
            overrides: one_in(3),
            converts_case: one_in(2),
            resumes: one_in(4),
            meddles: one_in(5),
            has_quiet_procedures: one_in(4),
            builds: Vec::from_iter(
                BACK_ENDS.into_iter().zip(ways).map(|(back_end, way)| Build { back_end, way }),
            ),
        }
    }

    /// Every macro, in every way, with both back ends.
    pub(super) fn crossed() -> Self {
        let builds = BACK_ENDS.map(|back_end| WAYS.map(|way| Build { back_end, way })).concat();
        Self {
            overrides: true,
            converts_case: true,
            resumes: true,
            meddles: true,
            builds,
            ..Self::default()
        }
    }

    /// Both back ends, with nothing added.
    pub(super) fn plain() -> Self {
        let builds = BACK_ENDS.map(|back_end| Build { back_end, way: Way::Header }).into();
        Self { builds, ..Self::default() }
    }

    /// Without what makes no sense for this grammar.
    pub(super) fn fitted_to(&self, analysis: &Analysis) -> Self {
        let (grammar, tables) = analysis.parts().unwrap();
        let mut keyword_codes = grammar.keywords.iter().flat_map(|keyword| &keyword.codes);
        // The trace's counts are those of a parse that nothing disturbs.
        let counts_rules = analysis.config().on(Parameter::RuleCoverage)
            || self.settings.contains(&"rule coverage");
        let has_direct_code = tables.skips_states && !grammar.skips_blanks && !counts_rules;
        let mut fitted = Self {
            converts_case: self.converts_case
                && grammar.alphabet.folding == CaseFolding::None
                && !keyword_codes.any(|code| (97..=122).contains(code)),
            resumes: self.resumes && !counts_rules && tables.recovery == Recovery::Stop,
            meddles: self.meddles && !counts_rules,
            ..self.clone()
        };
        // A second build is then of use only for what the trace cannot foresee.
        if !has_direct_code && !fitted.resumes && !fitted.meddles {
            fitted.builds.truncate(1);
        }
        fitted
    }

    pub(super) fn settings(&self) -> String {
        self.settings.iter().map(|setting| format!("{setting}\n")).collect()
    }

    /// What tells the trace of a macro.
    pub(super) fn settings_of_trace(&self) -> String {
        if self.overrides { format!("tab spacing = {TAB_SPACING}") } else { String::new() }
    }

    pub(super) fn file_name(&self, extension: &str) -> String {
        format!("{}.{extension}", if self.overrides { "other" } else { "test" })
    }

    /// Under `utf8 input` the items are bytes, which the parser decodes itself.
    pub(super) fn masks_items(&self, analysis: &Analysis) -> bool {
        self.overrides && !analysis.parts().unwrap().0.alphabet.is_unicode
    }

    /// The macros, each as `-D` takes it.
    pub(super) fn macros(&self, analysis: &Analysis) -> Vec<String> {
        let resume = "driver_resumes(DRIVER_PCB) ? (PCB.exit_flag = AG_RUNNING_CODE) : 0";
        let mut macros = vec![
            "GET_INPUT=driver_get_input(DRIVER_PCB)".to_owned(),
            "GET_CONTEXT=(CONTEXT = driver_context(DRIVER_PCB))".to_owned(),
            format!(
                "SYNTAX_ERROR=(void)(driver_error(DRIVER_PCB), {})",
                if self.resumes { resume } else { "0" }
            ),
            "PARSER_STACK_OVERFLOW=driver_show(\"overflow\", DRIVER_PCB)".to_owned(),
            "REDUCTION_TOKEN_ERROR=driver_show(\"cycle\", DRIVER_PCB)".to_owned(),
            "READ_COUNTS=(driver_hooks += 1)".to_owned(),
            "WRITE_COUNTS=(driver_hooks += 10)".to_owned(),
            format!("DRIVER_MEDDLES={}", u8::from(self.meddles)),
            format!("DRIVER_TRACE_FILE=\"{}\"", self.file_name("etr")),
        ];
        if self.converts_case {
            macros.push("CONVERT_CASE(c)=((c) >= 'a' && (c) <= 'z' ? (c) - 32 : (c))".to_owned());
        }
        if self.masks_items(analysis) {
            macros.push(format!("INPUT_CODE(item)=((item) ^ {ITEM_MASK})"));
            macros.push(format!("DRIVER_MASK={ITEM_MASK}"));
        }
        if self.overrides {
            macros.extend(CONTROLS.map(|(name, _, code)| format!("{name}={code}")));
            macros.extend([
                "MISSING_FORMAT=\"Wanted %s\"".to_owned(),
                "UNEXPECTED_FORMAT=\"Stray %s\"".to_owned(),
                "UNNAMED_TOKEN=\"thing\"".to_owned(),
                format!("FIRST_LINE={FIRST_LINE}"),
                format!("FIRST_COLUMN={FIRST_COLUMN}"),
                format!("TAB_SPACING={TAB_SPACING}"),
                format!("NULL_VALUE_INITIALIZER== {{ {NULL_VALUE} }}"),
                format!("AG_TRACE_FILE_NAME=\"{}\"", self.file_name("etr")),
                format!("AG_COVERAGE_FILE_NAME=\"{}\"", self.file_name("nrc")),
            ]);
            if analysis.config().on(Parameter::ReentrantParser) {
                macros.push("PCB_TYPE=struct driver_block".to_owned());
                macros.push("DRIVER_DERIVES=1".to_owned());
            }
        }
        macros
    }
}
