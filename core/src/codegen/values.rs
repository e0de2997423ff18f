//! How token values are kept on the stack.

use indexmap::IndexSet;

use super::c_text::declaration;
use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, TokenId, TokenKind, normalized};

const BUILT_IN: [&str; 12] = [
    "char", "short", "int", "long", "float", "double", "signed", "unsigned", "enum", "size_t",
    "bool", "_Bool",
];

/// Each type is a member of the value union.
pub(super) struct Values<'a> {
    grammar: &'a Grammar,
    parser_name: &'a str,
    /// The first is the type of input.
    types: IndexSet<String>,
    has_input_values: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ValueType(usize);

impl ValueType {
    pub(super) const INPUT: Self = Self(0);
}

impl<'a> Values<'a> {
    pub(super) fn new(grammar: &'a Grammar, config: &Config, parser_name: &'a str) -> Self {
        let input = Some(normalized(config.text(Parameter::DefaultInputType)))
            .filter(|c_type| c_type != "void");
        let mut types = IndexSet::from([input.unwrap_or_else(|| "int".to_owned())]);
        types.extend(grammar.tokens.iter().filter_map(|token| token.c_type.clone()));
        Self { grammar, parser_name, types, has_input_values: config.on(Parameter::InputValues) }
    }

    fn is_input(&self, token: TokenId) -> bool {
        let token = &self.grammar.tokens[self.grammar.bare(token)];
        token.is_terminal() || matches!(token.kind, TokenKind::Set(_))
    }

    /// The type in which a token's slot is read. A void token's is read as input.
    pub(super) fn stored_type(&self, token: TokenId) -> ValueType {
        let declared = self.grammar.tokens[token]
            .c_type
            .as_ref()
            .filter(|_| self.has_input_values || !self.is_input(token));
        ValueType(declared.and_then(|c_type| self.types.get_index_of(c_type)).unwrap_or(0))
    }

    /// Terminals of several types need the whole union for `PCB.input_value`, unless the type of
    /// input is the user's own union.
    pub(super) fn input_needs_union(&self) -> bool {
        let has_own_type =
            |token: TokenId| self.is_input(token) && self.stored_type(token) != ValueType::INPUT;
        self.is_plain(ValueType::INPUT) && self.grammar.tokens.ids().any(has_own_type)
    }

    pub(super) fn c_type(&self, of: ValueType) -> &str {
        &self.types[of.0]
    }

    /// It certainly has no constructor, so a C++ union can hold it.
    pub(super) fn is_plain(&self, of: ValueType) -> bool {
        let c_type = self.c_type(of);
        let is_wrapped = self.grammar.code.wrapped_types.iter().any(|wrapped| wrapped == c_type);
        !is_wrapped
            && (c_type.ends_with(['*', ')'])
                || c_type.split(' ').any(|word| BUILT_IN.contains(&word)) && !c_type.contains('<'))
    }

    fn all(&self) -> impl Iterator<Item = ValueType> + use<> {
        (0..self.types.len()).map(ValueType)
    }

    pub(super) fn has_stored_types(&self) -> bool {
        self.all().any(|of| !self.is_plain(of))
    }

    /// A one-word name for a type that is not plain, since macros cannot take one with commas.
    pub(super) fn alias(&self, of: ValueType) -> String {
        format!("ag_{}_type_{}", self.parser_name, of.0)
    }

    pub(super) fn alias_definitions(&self) -> String {
        let define = |of| format!("typedef {};", declaration(self.c_type(of), &self.alias(of)));
        self.all().filter(|&of| !self.is_plain(of)).map(define).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn union_members(&self, alignment: &str) -> String {
        let member = |of: ValueType| match format!("ag_value_{}", of.0) {
            name if self.is_plain(of) => declaration(self.c_type(of), &name),
            name => format!("AG_STORAGE({}, {name})", self.alias(of)),
        };
        let members =
            std::iter::once(declaration(alignment, "alignment")).chain(self.all().map(member));
        members.map(|member| format!("    {member};")).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn get(&self, of: ValueType, slot: &str) -> String {
        let member = format!("{slot}.ag_value_{}", of.0);
        if self.is_plain(of) { member } else { format!("AG_GET({}, {member})", self.alias(of)) }
    }

    pub(super) fn put(&self, of: ValueType, slot: &str, value: &str) -> String {
        let member = format!("{slot}.ag_value_{}", of.0);
        if self.is_plain(of) {
            format!("{member} = {value};")
        } else {
            format!("AG_PUT({}, {member}, {value});", self.alias(of))
        }
    }

    pub(super) fn moved(&self, of: ValueType, value: &str) -> String {
        format!("AG_MOVE({}, {value})", self.alias(of))
    }

    fn destructor(&self, of: ValueType) -> Option<&str> {
        let mut all = self.grammar.code.destructors.iter();
        all.find(|destructor| destructor.c_type == self.c_type(of)).map(|it| &*it.function)
    }

    pub(super) fn destroy(&self, of: ValueType, slot: &str) -> String {
        let value = self.get(of, slot);
        match self.destructor(of) {
            Some(function) if self.c_type(of).ends_with('*') => {
                format!("if ({value}) {function}({value});")
            }
            Some(function) => format!("{function}({value});"),
            None => format!("AG_DESTROY({}, {slot}.ag_value_{});", self.alias(of), of.0),
        }
    }

    /// The number by which the engine knows how to destroy a token's value; 0 if there is no need.
    pub(super) fn wrapper(&self, token: TokenId) -> i32 {
        if self.grammar.owned_type(token).is_some() { self.stored_type(token).0 as i32 } else { 0 }
    }

    pub(super) fn dispose_cases(&self) -> String {
        let wrappers: IndexSet<_> = self
            .grammar
            .tokens
            .ids()
            .map(|token| self.wrapper(token))
            .filter(|&wrapper| wrapper != 0)
            .collect();
        let case = |&wrapper: &i32| {
            let of = ValueType(wrapper as usize);
            if self.destructor(of).is_some() {
                // Such a value moves as bytes, which the engine has done.
                let destroy = self.destroy(of, "ag_from[0]");
                return format!(
                    "    case {wrapper}:\n        if (ag_to) break;\n        {destroy}\n        break;"
                );
            }
            let relocate = self.put(of, "ag_to[0]", &self.moved(of, &self.get(of, "ag_from[0]")));
            format!(
                "    case {wrapper}:\n        if (ag_to) {relocate}\n        {}\n        break;",
                self.destroy(of, "ag_from[0]")
            )
        };
        wrappers.iter().map(case).collect::<Vec<_>>().join("\n")
    }
}
