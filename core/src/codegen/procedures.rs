//! Writes reduction procedures, and for each rule the function that hands one its arguments.

use super::c_text::{comment, declaration, wrapped};
use super::output::Output;
use super::plan::{Plan, Purpose};
use super::template::Template;
use crate::config::Parameter as Setting;
use crate::grammar::{Parameter, Procedure, Rule, RuleId, TokenId};
use crate::source::Span;
use crate::syntax::{ast, c_identifiers};

/// A C compiler's time grows faster than the function that it compiles. So where there are many
/// procedures, the engine reaches them through one function for each group of this many rules.
pub(super) const GROUP_SIZE: usize = 128;

pub(super) fn are_grouped(plan: &Plan) -> bool {
    plan.grammar.rules.ids().filter(|&rule| has_function(plan, rule)).count() > 2 * GROUP_SIZE
}

fn has_function(plan: &Plan, rule: RuleId) -> bool {
    let grammar = plan.grammar;
    rule != RuleId::START
        && (grammar.rules[rule].procedure.is_some() || grammar.handles_owned_values(rule))
}

/// The lines of a `switch` that calls these rules' functions.
pub(super) fn cases(plan: &Plan, rules: impl Iterator<Item = RuleId>) -> Vec<String> {
    let case = |rule: RuleId| format!("    case {0}: ag_reduce_{0}(PCB_POINTER); break;", rule.0);
    rules.filter(|&rule| has_function(plan, rule)).map(case).collect()
}

pub(super) fn write(plan: &Plan, template: &Template, output: &mut Output) {
    let mut writer = Writer { plan, template, output, procedure_count: 0 };
    let rules = plan.grammar.rules.ids().filter(|&rule| has_function(plan, rule));
    for (position, rule) in rules.enumerate() {
        if position == 0 {
            writer.output.paragraph("/* ---- Reduction procedures ---- */");
        }
        writer.rule(rule);
    }
    if are_grouped(plan) {
        writer.groups();
    }
}

struct Writer<'a, 'o> {
    plan: &'a Plan<'a>,
    template: &'a Template<'a>,
    output: &'a mut Output<'o>,
    procedure_count: usize,
}

fn slot(offset: impl std::fmt::Display) -> String {
    format!("AG_SLOT({offset})")
}

impl Writer<'_, '_> {
    fn rule(&mut self, id: RuleId) {
        let rule = &self.plan.grammar.rules[id];
        self.output.line(&comment(&format!("{id}: {}", self.plan.grammar.rule_text(id, None))));
        let statements = match &rule.procedure {
            Some(procedure) => {
                let call = self.define(rule, procedure);
                self.calling(id, procedure, &call)
            }
            None => self.passing_on(rule),
        };
        self.output.line(
            &self.template.adapt(&format!("static inline void ag_reduce_{}(PCB_DECL)\n{{", id.0)),
        );
        if self.plan.config.on(Setting::ReentrantParser) {
            self.output.line("    (void)pcb_pointer;");
        }
        statements.iter().for_each(|statement| self.output.line(&format!("    {statement}")));
        self.output.paragraph("}");
    }

    fn groups(&mut self) {
        let rules: Vec<_> = self.plan.grammar.rules.ids().collect();
        let mut names = Vec::new();
        for (number, group) in rules.chunks(GROUP_SIZE).enumerate() {
            let mut lines = vec![
                format!("static void ag_rule_group_{number}(PCB_DECL, int ag_rule)\n{{"),
                "    switch (ag_rule) {".to_owned(),
            ];
            lines.extend(cases(self.plan, group.iter().copied()));
            lines.push("    default: (void)&(PCB); break;\n    }\n}".to_owned());
            self.output.paragraph(&self.template.adapt(&lines.join("\n")));
            names.push(format!("ag_rule_group_{number}"));
        }
        self.output
            .line(&self.template.adapt("static void (*const ag_rule_groups[])(PCB_DECL, int) = {"));
        self.output.line(&wrapped(names));
        self.output.paragraph("};");
    }

    fn is_wrapped(&self, token: TokenId) -> bool {
        self.plan.grammar.wrapped_type(token).is_some()
    }

    fn declared(&self, parameter: &Parameter, by_reference: bool) -> String {
        let values = &self.plan.values;
        let c_type = self.plan.grammar.tokens[parameter.token].c_type.as_deref();
        let c_type = c_type.unwrap_or_else(|| values.c_type(values.stored_type(parameter.token)));
        let reference = if by_reference && self.is_wrapped(parameter.token) { "&" } else { "" };
        declaration(c_type, &format!("{reference}{}", parameter.name.text))
    }

    /// Writes `ag_rp_N`, and returns a call of it on variables named as its parameters are. So a
    /// macro's arguments are plain names, which are safe to paste anywhere.
    fn define(&mut self, rule: &Rule, procedure: &Procedure) -> String {
        self.procedure_count += 1;
        let name = format!("ag_rp_{}", self.procedure_count);
        let mut arguments: Vec<_> =
            procedure.parameters.iter().map(|parameter| parameter.name.text.clone()).collect();
        let result = self.plan.grammar.tokens[rule.left[0]].c_type.as_deref();
        let (opening, body, span) = match &procedure.code {
            ast::Procedure::Expression(code) => {
                let expression = code.text.trim();
                let fits_a_macro = !expression.contains(['\n', '#']) && !expression.contains("//");
                if self.plan.config.on(Setting::AllowMacros) && fits_a_macro {
                    let call = format!("{name}({})", arguments.join(", "));
                    self.output.user_code(&format!("#define {call} ({expression})"), code.span);
                    return if result.is_some() { call } else { format!("(void){call}") };
                }
                let end = if fits_a_macro { "" } else { "\n    " };
                let opening = if result.is_some() { "    return (" } else { "    (void)(" };
                let blanks = code.text.len() - code.text.trim_start().len();
                let span = match self.plan.purpose {
                    Purpose::Recording => {
                        Span { start: code.span.start + blanks as u32, ..code.span }
                    }
                    Purpose::Release => code.span,
                };
                (opening, format!("{expression}{end});"), span)
            }
            // The brace stays on its line, or `{ if (a) b; c; }` would look badly indented to GCC.
            ast::Procedure::Block(code) => {
                ("    {", format!("{}\n    }}", code.text.trim_end_matches([' ', '\t'])), code.span)
            }
        };
        let mut parameters: Vec<_> =
            procedure.parameters.iter().map(|parameter| self.declared(parameter, true)).collect();
        let mut unused: Vec<_> =
            unused_parameters(procedure).map(|name| format!("    (void){name};")).collect();
        if self.plan.config.on(Setting::ReentrantParser) {
            parameters.insert(0, self.template.adapt("PCB_DECL"));
            arguments.insert(0, "pcb_pointer".to_owned());
            unused.push("    (void)pcb_pointer;".to_owned());
        }
        let parameters =
            if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
        self.output.line(&format!(
            "static {}\n{{",
            declaration(result.unwrap_or("void"), &format!("{name}({parameters})"))
        ));
        unused.iter().for_each(|statement| self.output.line(statement));
        self.output.user_code_after(opening, &body, span);
        self.output.line("}");
        format!("{name}({})", arguments.join(", "))
    }

    /// Wrapped arguments move off the stack first, so that they are destroyed however the call ends.
    fn calling(&self, id: RuleId, procedure: &Procedure, call: &str) -> Vec<String> {
        let (rule, values) = (&self.plan.grammar.rules[id], &self.plan.values);
        let mut statements = Vec::new();
        for parameter in &procedure.parameters {
            let stored = values.stored_type(parameter.token);
            let value = values.get(stored, &slot(parameter.offset));
            let is_taken = self.is_wrapped(parameter.token) && parameter.offset >= 0;
            let value = if is_taken { values.moved(stored, &value) } else { value };
            statements.push(format!("{} = {value};", self.declared(parameter, !is_taken)));
        }
        if matches!(procedure.code, ast::Procedure::Expression(_)) {
            statements.extend(unused_parameters(procedure).map(|name| format!("(void){name};")));
        }
        // A wrapper's slot is destroyed even though its value has been moved out.
        statements.extend(self.destroying(rule, |offset| {
            !self.is_wrapped(rule.right[offset])
                && procedure.parameters.iter().any(|parameter| parameter.offset == offset as i32)
        }));
        let left = rule.left[0];
        let Some(c_type) = &self.plan.grammar.tokens[left].c_type else {
            statements.push(format!("{call};"));
            statements.extend(self.recording(id, ""));
            return statements;
        };
        // The call comes first, since it may move the stack.
        statements.push(format!("{} = {call};", declaration(c_type, "ag_result")));
        statements.extend(self.recording(id, "AG_DESCRIBE(ag_result); "));
        let stored = values.stored_type(left);
        let result = if self.is_wrapped(left) {
            values.moved(stored, "ag_result")
        } else {
            "ag_result".to_owned()
        };
        statements.push(values.put(stored, &slot(0), &result));
        statements
    }

    fn recording(&self, rule: RuleId, describing: &str) -> Option<String> {
        let record = format!("ag_record_procedure({}, (int)(PCB).reduction_token);", rule.0);
        (self.plan.purpose == Purpose::Recording)
            .then(|| self.template.adapt(&format!("{describing}{record}")))
    }

    fn passing_on(&self, rule: &Rule) -> Vec<String> {
        let (grammar, values, left) = (self.plan.grammar, &self.plan.values, rule.left[0]);
        let keeps_first = rule
            .right
            .first()
            .is_some_and(|&first| grammar.owned_type(first) == grammar.owned_type(left));
        let mut statements = self.destroying(rule, |offset| offset == 0 && keeps_first);
        if self.is_wrapped(left) && !keeps_first {
            let stored = values.stored_type(left);
            statements.push(values.put(stored, &slot(0), &format!("{}()", values.alias(stored))));
        } else if grammar.destructor(left).is_some() && !keeps_first {
            // Whatever the slot holds is not of this type, and must not reach the destructor.
            statements.push(format!("memset(&{0}, 0, sizeof {0});", slot(0)));
        }
        statements
    }

    /// Destroys the owned values of the rule's elements, except those that go on to another owner.
    fn destroying(&self, rule: &Rule, is_handed_on: impl Fn(usize) -> bool) -> Vec<String> {
        let Plan { grammar, values, .. } = self.plan;
        let elements = rule.right.iter().enumerate();
        elements
            .filter(|&(offset, &token)| {
                grammar.owned_type(token).is_some() && !is_handed_on(offset)
            })
            .map(|(offset, &token)| values.destroy(values.stored_type(token), &slot(offset)))
            .collect()
    }
}

fn unused_parameters(procedure: &Procedure) -> impl Iterator<Item = &str> {
    let code = procedure.code.text();
    let is_member = |offset: usize| {
        code.text[..offset].trim_end().ends_with('.')
            || code.text[..offset].trim_end().ends_with("->")
    };
    let used: Vec<_> = c_identifiers(&code.text)
        .into_iter()
        .filter(|&(offset, _)| !is_member(offset))
        .map(|(_, name)| name)
        .collect();
    procedure
        .parameters
        .iter()
        .map(|parameter| parameter.name.text.as_str())
        .filter(move |name| !used.contains(name))
}
