//! Gives each token the C type of its value.

use super::builder::Builder;
use super::{TokenId, TokenKind};
use crate::config::Parameter;
use crate::diagnostics::{Code, Fix};
use crate::source::Span;
use crate::syntax::ast::CText;

/// One spelling for each type, so that `node*` and `node *` compare equal.
pub(crate) fn normalized(c_type: &str) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut text = String::new();
    let mut after_gap = false;
    for c in c_type.chars() {
        if c.is_whitespace() {
            after_gap = true;
            continue;
        }
        let needs_gap = text.chars().next_back().is_some_and(|last| match c {
            '*' => is_word(last) || last == '>',
            '>' => last == '>',
            _ => last == ',' || (after_gap && is_word(last) && is_word(c)),
        });
        text.extend(needs_gap.then_some(' '));
        text.push(c);
        after_gap = false;
    }
    text
}

fn value_type(c_type: &str) -> Option<String> {
    Some(normalized(c_type)).filter(|c_type| !c_type.is_empty() && c_type != "void")
}

impl<'a> Builder<'a, '_> {
    pub(super) fn declare_type(&mut self, token: TokenId, c_type: &'a CText) {
        let first = *self.declared_types.entry(token).or_insert(c_type);
        if normalized(&first.text) != normalized(&c_type.text) {
            let (label, first) = (self.grammar.label(token), &first.text);
            let message =
                format!("`{label}` already has type `{first}`, which it keeps; make the two agree");
            let fix = Fix::change(c_type.span, first);
            self.report.add_with_fix(Code::TypeRedefined, c_type.span, message, Some(fix));
        }
    }

    pub(super) fn wrap_type(&mut self, c_type: String, span: Span) {
        let defaults = [Parameter::DefaultTokenType, Parameter::DefaultInputType];
        if defaults.iter().any(|&parameter| normalized(self.config.text(parameter)) == c_type) {
            let message = format!(
                "`{c_type}` is a default type, which cannot be wrapped; give it to each token instead"
            );
            self.report.add(Code::WrappedDefaultType, span, message);
        } else {
            self.grammar.code.wrapped_types.push(c_type);
        }
    }

    pub(super) fn assign_types(&mut self) {
        let token_type = value_type(self.config.text(Parameter::DefaultTokenType));
        let input_type = value_type(self.config.text(Parameter::DefaultInputType));
        for id in self.grammar.tokens.ids() {
            let declared = self.declared_types.get(&id).map(|c_type| value_type(&c_type.text));
            let token = &mut self.grammar.tokens[id];
            token.c_type = declared.unwrap_or_else(|| match token.kind {
                TokenKind::Named => token_type.clone(),
                TokenKind::Virtual | TokenKind::Action => None,
                _ => input_type.clone(),
            });
        }
        let procedures = self.grammar.rules.iter().filter_map(|rule| rule.procedure.as_ref());
        let named: Vec<_> =
            procedures.flat_map(|procedure| &procedure.parameters).map(|p| p.token).collect();
        let computed_type = token_type.unwrap_or_else(|| "int".to_owned());
        for token in named {
            self.infer_type(token, &computed_type, &mut Vec::new());
        }
        self.check_types_of_left_sides();
    }

    /// A helper token has a value only where a parameter asks for one. It takes the type that its
    /// rules agree on, so that `{'+' | '-'}:sign` and `digit?:d` work.
    fn infer_type(
        &mut self,
        token: TokenId,
        computed_type: &str,
        path: &mut Vec<TokenId>,
    ) -> Option<String> {
        let entry = &self.grammar.tokens[token];
        if entry.c_type.is_some() || !matches!(entry.kind, TokenKind::Virtual | TokenKind::Action) {
            return entry.c_type.clone();
        }
        path.push(token);
        let mut types = Vec::new();
        for rule in entry.rules.clone() {
            let rule = &self.grammar.rules[rule];
            match rule.right.first() {
                _ if rule.procedure.is_some() => types.push(Some(computed_type.to_owned())),
                // The cap keeps the recursion short through the runs of a long `/...`.
                Some(&first)
                    if !path.contains(&first) && path.len() < 8 && rule.right.len() == 1 =>
                {
                    types.push(self.infer_type(first, computed_type, path));
                }
                Some(&first) if !path.contains(&first) => {
                    types.push(self.grammar.tokens[first].c_type.clone())
                }
                _ => {}
            }
        }
        path.pop();
        types.dedup();
        let agreed = if types.len() == 1 { types.pop().flatten() } else { None };
        self.grammar.tokens[token].c_type.clone_from(&agreed);
        agreed
    }

    /// One procedure yields the value of every left side of a semantically determined production.
    fn check_types_of_left_sides(&mut self) {
        for rule in self.grammar.rules.iter().filter(|rule| rule.left.len() > 1) {
            let first = &self.grammar.tokens[rule.left[0]];
            let mut others = rule.left.iter().map(|&token| &self.grammar.tokens[token]);
            if let Some(other) = others.find(|other| other.c_type != first.c_type) {
                let message = format!(
                    "`{}` and `{}` share this rule, so give them one type",
                    first.label, other.label
                );
                self.report.add(Code::TypeRedefined, rule.span, message);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::normalized;

    #[test]
    fn each_type_has_one_spelling() {
        assert_eq!(normalized("const  char*"), "const char *");
        assert_eq!(normalized("char * * const"), "char **const");
        assert_eq!(
            normalized("std::map< int,std::vector<node*>>"),
            "std::map<int, std::vector<node *> >"
        );
    }
}
