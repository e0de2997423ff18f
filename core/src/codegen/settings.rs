//! The features and values that the C in `c/` asks for.

use super::c_text::{declaration, integer, range_test, string_literal, wrapped};
use super::direct;
use super::plan::{Input, Plan, Purpose};
use super::procedures;
use super::template::Template;
use super::values::ValueType;
use crate::config::Parameter;
use crate::grammar::{CaseFolding, RuleId, normalized};
use crate::lr::{AtEnd, Recovery, conventions};
use crate::machine::State;

pub(super) fn template<'a>(plan: &'a Plan) -> Template<'a> {
    let mut template = Template {
        parser_name: &plan.names.parser,
        features: features(plan).into_iter().collect(),
        values: [shared_with_traces(), sizes(plan), declarations(plan), input(plan), text(plan)]
            .concat()
            .into_iter()
            .collect(),
        renamed_macros: &plan.grammar.code.renamed_macros,
    };
    for (name, code) in code(plan) {
        let adapted = template.adapt(&code);
        template.values.insert(name, adapted);
    }
    let direct_code = direct::generate(plan);
    template.features.insert("DIRECT", direct_code.is_some());
    template.features.insert("CALLS", direct_code.as_ref().is_some_and(|code| code.has_calls));
    if let Some(code) = direct_code {
        template.values.insert("keyword_functions", template.adapt(&code.keyword_functions));
        template.values.insert("direct_states", template.adapt(&code.states));
    }
    template
}

fn features(plan: &Plan) -> Vec<(&'static str, bool)> {
    let (grammar, recovery) = (plan.grammar, plan.tables.recovery);
    let on = |parameter| plan.config.on(parameter);
    let is_pointer = plan.input == Input::Pointer;
    let is_reentrant = on(Parameter::ReentrantParser);
    let has_global_pcb = on(Parameter::DeclarePcb) && !is_reentrant;
    let has_own_code = grammar.code.prologue.is_some() || !grammar.code.blocks.is_empty();
    vec![
        ("RECORDING", plan.purpose == Purpose::Recording),
        ("PULL", plan.input == Input::Pulled),
        ("EVENTS", plan.input == Input::Events),
        ("BUFFER", !is_pointer),
        ("POINTER", is_pointer),
        ("POINTER_END", is_pointer && on(Parameter::PointerLength)),
        ("END_WATCH", plan.tables.ending.policy != AtEnd::ReadsOn),
        ("FINAL_END", plan.tables.ending.is_final),
        ("STAYING", plan.tables.ending.policy == AtEnd::Stays),
        ("CHAR_POINTER", points_to_chars(plan)),
        ("UTF8", grammar.alphabet.is_unicode),
        ("INPUT_VALUES", on(Parameter::InputValues)),
        ("CLASS_RANGES", plan.class_starts().is_some()),
        ("RANGE_TEST", on(Parameter::TestRange)),
        ("KEYWORDS", !grammar.keywords.is_empty()),
        ("OVERLOOKING", plan.machine.states.iter().flatten().any(State::overlooks_keywords)),
        ("WORD_SETS", grammar.keywords.iter().any(|keyword| keyword.word_set.is_some())),
        ("ASCII_FOLDING", grammar.alphabet.folding == CaseFolding::Ascii),
        ("LATIN_1_FOLDING", grammar.alphabet.folding == CaseFolding::Latin1),
        ("BLANKS", grammar.skips_blanks),
        ("POSITIONS", on(Parameter::LinesAndColumns)),
        ("CONTEXT", plan.has_context()),
        ("LOOPS", plan.machine.has_loops()),
        ("RUNS", plan.has_runs()),
        ("REPEATS", !plan.machine.repeated_rules().is_empty()),
        ("OPTIONAL_RUNS", plan.machine.has_optional_runs()),
        ("RULE_GROUPS", procedures::are_grouped(plan)),
        ("GROWTH", on(Parameter::GrowStacks)),
        ("GUARD", plan.tables.guard.is_some()),
        ("CHOICES", plan.has_choices()),
        ("CHOICE_LIST", on(Parameter::ReductionChoices)),
        ("BACKTRACK", on(Parameter::Backtrack)),
        ("DIAGNOSIS", on(Parameter::DiagnoseErrors)),
        ("NAMES", plan.has_names()),
        ("ERROR_FRAME", on(Parameter::ErrorFrame)),
        ("ERROR_TRACE", on(Parameter::ErrorTrace)),
        ("COVERAGE", on(Parameter::RuleCoverage)),
        ("RECOVERY", recovery != Recovery::Stop),
        ("ERROR_TOKEN", matches!(recovery, Recovery::ErrorToken(_))),
        ("RESYNCH", recovery == Recovery::AutoResynch),
        ("VALUE", grammar.tokens[grammar.goal].c_type.is_some()),
        ("STORED_TYPES", plan.values.has_stored_types()),
        ("WRAPPERS", plan.has_wrappers()),
        ("WRAPPED_GOAL", grammar.wrapped_type(grammar.goal).is_some()),
        ("OWNED_VALUES", plan.has_owned_values()),
        ("OWNED_GOAL", grammar.owned_type(grammar.goal).is_some()),
        ("NARRATION", on(Parameter::NarrateSteps)),
        ("REENTRANT", is_reentrant),
        ("GLOBAL_PCB", has_global_pcb),
        ("PCB_MEMBERS", !grammar.code.pcb_members.is_empty()),
        ("C_LINKAGE", plan.may_be_c()),
        ("AUTO_INIT", on(Parameter::AutoInit)),
        (
            "MAIN",
            on(Parameter::MainProgram)
                && !has_own_code
                && plan.input == Input::Pulled
                && (has_global_pcb || is_reentrant),
        ),
    ]
}

/// Whether `pointer type` points to this type, `const` aside.
fn points_to(plan: &Plan, item_type: &str) -> bool {
    let unqualified = |c_type: &str| {
        let spaced = c_type.replace('*', " * ");
        let words: Vec<_> = spaced.split_whitespace().filter(|&word| word != "const").collect();
        normalized(&words.join(" "))
    };
    unqualified(plan.config.text(Parameter::PointerType)) == unqualified(&format!("{item_type} *"))
}

/// Plain `char` may be signed, but the grammar's codes for bytes are not.
fn points_to_chars(plan: &Plan) -> bool {
    points_to(plan, "char")
}

/// Room for the longest keyword, the character after it, and one more handed to an event driven parser.
/// A byte that cuts a UTF-8 sequence short adds two at once.
fn buffer_size(plan: &Plan) -> usize {
    (plan.grammar.keywords.iter().map(|keyword| keyword.codes.len()).max().unwrap_or(0)
        + 2
        + usize::from(plan.grammar.alphabet.is_unicode))
    .next_power_of_two()
}

type Entries = Vec<(&'static str, String)>;

fn shared_with_traces() -> Entries {
    let values: [(_, &dyn ToString); _] = [
        ("max_overrun", &conventions::MAX_OVERRUN),
        ("trial_depth", &conventions::MAX_TRIAL_DEPTH),
        ("missing", &conventions::MISSING),
        ("unexpected", &conventions::UNEXPECTED),
        ("unnamed_token", &conventions::UNNAMED_TOKEN),
        ("undiagnosed", &conventions::UNDIAGNOSED),
        ("newline", &conventions::NEWLINE),
        ("tab", &conventions::TAB),
        ("return", &conventions::RETURN),
        ("form_feed", &conventions::FORM_FEED),
        ("hash_factor", &conventions::INPUT_HASH_FACTOR),
        ("file_version", &conventions::FILE_VERSION),
        ("error_trace_tag", &conventions::ERROR_TRACE_TAG),
        ("coverage_tag", &conventions::COVERAGE_TAG),
    ];
    values.map(|(name, value)| (name, value.to_string())).into()
}

fn sizes(plan: &Plan) -> Entries {
    let grammar = plan.grammar;
    let longest_name = grammar.tokens.iter().map(|token| token.name.len()).max().unwrap_or(0);
    let stack_size = plan.tables.stack_size;
    let sizes = [
        ("token_count", grammar.tokens.len()),
        ("rule_count", grammar.rules.len()),
        ("error_token", grammar.error.map_or(0, |token| token.0 as usize)),
        ("buffer_size", buffer_size(plan)),
        ("buffer_limit", buffer_size(plan) - usize::from(grammar.alphabet.is_unicode)),
        ("message_size", longest_name + 96),
        ("stack_size", stack_size),
        ("stack_slots", stack_size + 1),
        ("stack_limit", plan.config.integer(Parameter::ParserStackLimit) as usize),
        ("guard_limit", plan.tables.guard.as_ref().map_or(0, |guard| guard.limit)),
        ("group_size", procedures::GROUP_SIZE),
        ("tab_spacing", plan.config.integer(Parameter::TabSpacing) as usize),
    ];
    sizes.into_iter().map(|(name, size)| (name, size.to_string())).collect()
}

fn declarations(plan: &Plan) -> Entries {
    let (config, values) = (plan.config, &plan.values);
    let input_type = match plan.config.on(Parameter::InputValues) && values.input_needs_union() {
        true => format!("{}_vs_type", plan.names.parser),
        false => values.c_type(ValueType::INPUT).to_owned(),
    };
    let (context, pointer) =
        (config.text(Parameter::ContextType), config.text(Parameter::PointerType));
    let (buffer, slots) = (buffer_size(plan), plan.tables.stack_size + 1);
    let members =
        plan.grammar.code.pcb_members.iter().map(|members| format!("    {}", members.text.trim()));
    vec![
        ("input_value", declaration(&input_type, "input_value")),
        ("buffered_values", declaration(&input_type, &format!("ag_lab_values[{buffer}]"))),
        ("input_context", declaration(context, "input_context")),
        ("buffered_contexts", declaration(context, &format!("ag_lab_contexts[{buffer}]"))),
        ("contexts", declaration(context, &format!("cs[{slots}]"))),
        ("first_contexts", declaration(context, &format!("ag_first_cs[{slots}]"))),
        ("context_pointer", declaration(context, "*cs")),
        ("saved_context", declaration(context, "ag_context")),
        ("latest_context", declaration(context, "ag_latest")),
        ("pointer", declaration(pointer, "pointer")),
        ("la_ptr", declaration(pointer, "la_ptr")),
        ("pointer_end", declaration(pointer, "pointer_end")),
        ("code", plan.code_type().to_owned()),
        ("cursor", plan.cursor()),
        ("type_names", values.alias_definitions()),
        ("value_members", values.union_members(config.text(Parameter::ParserStackAlignment))),
        ("pcb_members", members.collect::<Vec<_>>().join("\n")),
        ("const", plan.const_qualifier().to_owned()),
    ]
}

fn input(plan: &Plan) -> Entries {
    let (grammar, alphabet) = (plan.grammar, &plan.grammar.alphabet);
    let (low, high) = alphabet.universe;
    let eof_code = alphabet
        .classes
        .iter()
        .find(|class| grammar.eof.contains(class.terminal))
        .map_or(-1, |class| class.low);
    let is_end = range_test("(code)", plan.tables.ending.codes.ranges());
    let stops_recovery = match plan.tables.ending.stops_recovery.ranges() {
        [] => "(void)ag_code, 0".to_owned(),
        ranges => range_test("ag_code", ranges),
    };
    let word_set_case = |(number, set): (usize, &crate::grammar::CharSet)| {
        (!set.is_empty()).then(|| {
            format!("    case {}: return {};", number + 1, range_test("ag_code", set.ranges()))
        })
    };
    vec![
        ("lowest_code", integer(low)),
        ("highest_code", integer(high)),
        ("code_offset", if low < 0 { format!(" + {}", low.unsigned_abs()) } else { String::new() }),
        ("class_count", plan.class_starts().map_or(0, |starts| starts.len()).to_string()),
        ("eof_code", integer(eof_code)),
        ("is_end", is_end),
        ("stops_recovery", stops_recovery),
        (
            "word_set_cases",
            alphabet
                .word_sets
                .iter()
                .enumerate()
                .filter_map(word_set_case)
                .collect::<Vec<_>>()
                .join("\n"),
        ),
    ]
}

fn text(plan: &Plan) -> Entries {
    let (names, config) = (plan.names, plan.config);
    let constants = names
        .token_constants(config, plan.grammar)
        .into_iter()
        .map(|(name, token)| format!("{name} = {}", token.0));
    // In C++ an enum holds only values up to about its greatest constant.
    let count = format!("ag_{}_token_count = {}", names.parser, plan.grammar.tokens.len());
    let writes_files = config.on(Parameter::ErrorTrace) || config.on(Parameter::RuleCoverage);
    let (before, after) = names.constant_affixes(config);
    let pasted: Vec<_> =
        [&*before, "name", &*after].into_iter().filter(|part| !part.is_empty()).collect();
    vec![
        ("token_constants", wrapped(constants.chain([count]))),
        ("pasted_constant", pasted.join("##")),
        (
            "fingerprint",
            if writes_files { plan.tables.fingerprint(plan.grammar) } else { String::new() },
        ),
        ("trace_file", string_literal(&names.file("#.etr"))),
        ("coverage_file", string_literal(&names.file(config.text(Parameter::CoverageFileName)))),
    ]
}

/// Values that use the control block, and so must be adapted like the engine's own text.
fn code(plan: &Plan) -> Entries {
    let (grammar, values) = (plan.grammar, &plan.values);
    let goal = values.stored_type(grammar.goal);
    let repeat = |rule: RuleId| {
        format!("    case {0}: AG_REPEAT({0}, {1});", rule.0, grammar.rules[rule].left[0].0)
    };
    vec![
        ("rule_cases", procedures::cases(plan, grammar.rules.ids()).join("\n")),
        (
            "repeat_cases",
            plan.machine.repeated_rules().into_iter().map(repeat).collect::<Vec<_>>().join("\n"),
        ),
        ("dispose_cases", values.dispose_cases()),
        ("store_input_value", store_input_value(plan)),
        (
            "value_function",
            declaration(
                values.c_type(goal),
                &format!("{}_value(API_PARAMETER)", plan.names.parser),
            ),
        ),
        ("goal_type", values.alias(goal)),
        ("goal_value", values.get(goal, "AG_SLOT(0)")),
    ]
}

fn store_input_value(plan: &Plan) -> String {
    let values = &plan.values;
    let put = |value: &str| values.put(ValueType::INPUT, "ag_slot[0]", value);
    let input_type = values.c_type(ValueType::INPUT);
    let has_values = plan.config.on(Parameter::InputValues);
    let is_scalar = values.is_plain(ValueType::INPUT);
    let points_to_values = (has_values || points_to(plan, input_type)) && !points_to_chars(plan);
    match plan.input {
        // The items pointed to are the values, and `INPUT_CODE` finds the code in each.
        Input::Pointer if (!is_scalar || points_to_values) && !plan.grammar.alphabet.is_unicode => {
            let store = put("*(PCB).pointer");
            if !plan.config.on(Parameter::PointerLength) {
                return store;
            }
            format!(
                "if ((PCB).pointer < (PCB).pointer_end) {store}\n    else *ag_slot = ag_null_value;"
            )
        }
        Input::Pulled | Input::Events if has_values && values.input_needs_union() => {
            "*ag_slot = (PCB).ag_lab_values[0];".to_owned()
        }
        Input::Pulled | Input::Events if has_values => put("(PCB).ag_lab_values[0]"),
        _ if input_type == plan.code_type() => put("AG_CODE(0)"),
        _ if input_type.ends_with(['*', ')']) => {
            "(void)&(PCB);\n    *ag_slot = ag_null_value;".to_owned()
        }
        _ => put(&format!("({input_type})AG_CODE(0)")),
    }
}
