//! Expands virtual productions. Identical ones share a token.

use super::builder::Builder;
use super::limits::MAX_RULES;
use super::{Procedure, TokenId, TokenKind};
use crate::diagnostics::Code;
use crate::source::Span;
use crate::syntax::ast::{self, Repetition};

/// What makes two virtual productions the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    List(TokenId),
    /// Each rule's elements, and its source text if it has a procedure.
    Choice(Vec<(Vec<TokenId>, String)>),
    Alternating(Vec<TokenId>),
}

pub(super) struct Alternative {
    right: Vec<TokenId>,
    procedure: Option<Procedure>,
    span: Span,
}

impl Alternative {
    pub(super) fn plain(right: Vec<TokenId>, span: Span) -> Self {
        Self { right, procedure: None, span }
    }
}

/// Labels are built from the labels inside them, so without a cap nesting could double them.
const MAX_LABEL_CHARACTERS: usize = 60;
pub(super) const RUN_LABEL: &str = "/... ending in ";

impl<'a> Builder<'a, '_> {
    /// `item?`, `item...` or `item?...`.
    pub(super) fn repeat(
        &mut self,
        item: TokenId,
        optional: bool,
        many: bool,
        span: Span,
    ) -> TokenId {
        let label = self.grammar.label(item).to_owned();
        let body = if many { self.list(item, span) } else { item };
        if !optional {
            return body;
        }
        self.optional(body, format!("{label}{}", if many { "?..." } else { "?" }), span)
    }

    pub(super) fn choice(
        &mut self,
        rules: &'a [ast::Rule],
        optional: bool,
        repetition: Repetition,
        span: Span,
    ) -> TokenId {
        let mut alternatives: Vec<_> = (rules.iter())
            .map(|rule| {
                let (right, procedure) = self.right_side(rule);
                Alternative { right, procedure, span: rule.span }
            })
            .collect();
        let inner = self.alternatives_label(&alternatives);
        let (body, suffix) = match repetition {
            Repetition::Once if optional => {
                alternatives.insert(0, Alternative::plain(Vec::new(), span));
                return self.one_of(alternatives, format!("[{inner}]"), span);
            }
            Repetition::Once => (self.one_of(alternatives, format!("{{{inner}}}"), span), ""),
            Repetition::Many => {
                let item = self.one_of(alternatives, format!("{{{inner}}}"), span);
                (self.list(item, span), "...")
            }
            Repetition::Alternating => (self.alternating(alternatives, &inner, span), "/..."),
        };
        if optional { self.optional(body, format!("[{inner}]{suffix}"), span) } else { body }
    }

    pub(super) fn alternatives_label(&self, alternatives: &[Alternative]) -> String {
        let words = alternatives.iter().enumerate().flat_map(|(nth, alternative)| {
            let elements =
                alternative.right.iter().flat_map(|&token| [", ", self.grammar.label(token)]);
            (nth > 0).then_some(" | ").into_iter().chain(elements.skip(1))
        });
        let whole: String = words.flat_map(str::chars).take(MAX_LABEL_CHARACTERS + 1).collect();
        match whole.char_indices().nth(MAX_LABEL_CHARACTERS) {
            Some((cut, _)) => format!("{}…", &whole[..cut]),
            None => whole,
        }
    }

    fn optional(&mut self, body: TokenId, label: String, span: Span) -> TokenId {
        let alternatives =
            vec![Alternative::plain(Vec::new(), span), Alternative::plain(vec![body], span)];
        self.one_of(alternatives, label, span)
    }

    pub(super) fn one_of(
        &mut self,
        alternatives: Vec<Alternative>,
        label: String,
        span: Span,
    ) -> TokenId {
        let identity = |alternative: &Alternative| {
            let text = alternative.procedure.as_ref().map_or_else(String::new, |procedure| {
                let (ast::Procedure::Expression(code) | ast::Procedure::Block(code)) =
                    &procedure.code;
                self.source.slice(alternative.span.to(code.span)).to_owned()
            });
            (alternative.right.clone(), text)
        };
        // Nested choices would each copy the text of all the procedures inside them.
        let rules: Vec<_> = match self.is_too_large() {
            true => Vec::new(),
            false => alternatives.iter().map(identity).collect(),
        };
        self.size.add_text(rules.iter().map(|(_, text)| text.len()).sum());
        self.intern(Shape::Choice(rules), label, span, |builder, token| {
            for alternative in alternatives {
                let rule = builder.add_rule(vec![token], alternative.right, alternative.span);
                builder.grammar.rules[rule].procedure = alternative.procedure;
            }
        })
    }

    pub(super) fn list(&mut self, item: TokenId, span: Span) -> TokenId {
        let label = format!("{}...", self.grammar.label(item));
        self.intern(Shape::List(item), label, span, |builder, token| {
            builder.add_rule(vec![token], vec![item], span);
            builder.add_rule(vec![token], vec![token, item], span);
        })
    }

    /// A token for each alternative stands for the runs that end in it, and only the other
    /// alternatives may extend such a run.
    fn alternating(&mut self, alternatives: Vec<Alternative>, inner: &str, span: Span) -> TokenId {
        let items: Vec<_> = (alternatives.into_iter())
            .map(|alternative| {
                let alone = vec![alternative];
                let label = format!("{{{}}}", self.alternatives_label(&alone));
                self.one_of(alone, label, span)
            })
            .collect();
        if self.grammar.rules.len() + items.len().saturating_mul(items.len()) > MAX_RULES {
            self.report.add(
                Code::Limit,
                span,
                format!("this `/...` expands to more than {MAX_RULES} rules"),
            );
            return items[0];
        }
        let label = format!("{{{inner}}}/...");
        self.intern(Shape::Alternating(items.clone()), label, span, |builder, token| {
            let runs: Vec<_> = (items.iter())
                .map(|&item| {
                    let label = format!("{RUN_LABEL}{}", builder.grammar.label(item));
                    builder.add_token(TokenKind::Virtual, label, span)
                })
                .collect();
            for (&run, &item) in runs.iter().zip(&items) {
                builder.add_rule(vec![run], vec![item], span);
                for &before in runs.iter().filter(|&&before| before != run) {
                    builder.add_rule(vec![run], vec![before, item], span);
                }
                builder.add_rule(vec![token], vec![run], span);
            }
        })
    }

    fn intern(
        &mut self,
        shape: Shape,
        label: String,
        span: Span,
        add_rules: impl FnOnce(&mut Self, TokenId),
    ) -> TokenId {
        if let Some(&token) = self.virtuals.get(&shape) {
            return token;
        }
        let token = self.add_token(TokenKind::Virtual, label, span);
        self.virtuals.insert(shape, token);
        add_rules(self, token);
        token
    }
}
