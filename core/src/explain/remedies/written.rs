//! The file as its author wrote it, which the numbered grammar has forgotten.

use crate::analysis::Analysis;
use crate::config::Parameter;
use crate::diagnostics::{Edit, Report};
use crate::grammar::{Grammar, RuleId, TokenId, TokenKind};
use crate::import::{Notation, YaccOutline};
use crate::source::{SourceFile, Span};
use crate::syntax::{self, ast};

pub(in crate::explain) struct Written<'a> {
    pub(super) source: &'a SourceFile,
    pub(super) notation: Option<Notation>,
    grammar: &'a Grammar,
    /// Empty unless it is a syntax file.
    pub(super) tree: ast::SyntaxFile,
    /// Empty unless it is a yacc file.
    pub(super) yacc: YaccOutline<'a>,
}

impl<'a> Written<'a> {
    pub(in crate::explain) fn new(analysis: &'a Analysis, grammar: &'a Grammar) -> Self {
        let (source, notation) = (analysis.source(), analysis.notation());
        let (mut tree, mut yacc) = Default::default();
        match notation {
            None => {
                let nests = analysis.config().on(Parameter::NestComments);
                tree = syntax::read(source, nests, &mut Report::new(source));
            }
            Some(Notation::Yacc) => yacc = YaccOutline::of(source.text()),
            Some(Notation::Textbook) => {}
        }
        Self { source, notation, grammar, tree, yacc }
    }

    /// A token as a rule or a declaration in this file names it.
    pub(super) fn token(&self, token: TokenId) -> &'a str {
        match self.notation {
            Some(Notation::Textbook) if self.grammar.eof.contains(token) => "$",
            Some(_) if Some(token) != self.grammar.error => {
                self.source.slice(self.grammar.tokens[token].span)
            }
            _ => self.grammar.plain_label(token),
        }
    }

    fn productions(&self) -> impl Iterator<Item = &ast::Production> {
        self.tree.statements.iter().filter_map(|statement| match statement {
            ast::Statement::Production(production) => Some(production),
            _ => None,
        })
    }

    /// A rule of a syntax file, unless it is one that a virtual production implies.
    pub(super) fn rule(&self, rule: RuleId) -> Option<&ast::Rule> {
        let rule = &self.grammar.rules[rule];
        if self.grammar.tokens[rule.left[0]].span == rule.span {
            return None;
        }
        let mut pending: Vec<_> = self.productions().flat_map(|it| &it.rules).collect();
        while let Some(found) = pending.pop() {
            if found.span == rule.span && found.elements.len() == rule.right.len() {
                return Some(found);
            }
            for element in &found.elements {
                if let ast::TermKind::Choice { rules, .. } = &element.term.kind {
                    pending.extend(rules);
                }
            }
        }
        None
    }

    /// What follows the rule's `%prec`.
    pub(in crate::explain) fn prec(&self, rule: RuleId) -> Option<&'a str> {
        let own = || Some(self.rule(rule)?.precedence.as_ref()?.span);
        Some(self.source.slice(self.yacc.prec(self.grammar.rules[rule].span).or_else(own)?))
    }

    /// The elements of a rule that can be rearranged, since no C depends on where they stand.
    pub(super) fn plain_elements(&self, id: RuleId) -> Option<Vec<&'a str>> {
        let rule = &self.grammar.rules[id];
        let is_action = |&token: &TokenId| self.grammar.tokens[token].kind == TokenKind::Action;
        if self.grammar.has_code(id) || rule.right.iter().any(is_action) || self.prec(id).is_some()
        {
            return None;
        }
        match self.notation {
            Some(_) => Some(rule.right.iter().map(|&token| self.token(token)).collect()),
            None => Some(self.elements(self.rule(id)?)),
        }
    }

    pub(super) fn elements(&self, rule: &ast::Rule) -> Vec<&'a str> {
        rule.elements.iter().map(|element| self.source.slice(extent(element))).collect()
    }

    /// The `%prec` and the procedure that follow a rule's elements.
    pub(super) fn ending(&self, rule: &ast::Rule) -> Span {
        let start = rule.elements.last().map_or(rule.span, extent).end;
        let end = match (&rule.procedure, &rule.precedence) {
            (Some(ast::Procedure::Expression(code) | ast::Procedure::Block(code)), _) => {
                let rest = &self.source.text()[code.span.end as usize..];
                code.span.end + rest.find([';', '}']).map_or(0, |at| at as u32 + 1)
            }
            (None, Some(term)) => term.span.end,
            (None, None) => start,
        };
        Span { start, end }
    }

    /// The text that holds all of a token's rules, if they stand together.
    pub(super) fn production(&self, token: TokenId) -> Option<Span> {
        let (start, rules) = (self.grammar.tokens[token].span, &self.grammar.tokens[token].rules);
        let (first, last) = (*rules.first()?, *rules.last()?);
        let end = self.grammar.rules[last].span;
        let holds_all = |span: &Span| span.start <= start.start && end.end <= span.end;
        match self.notation {
            None => self.productions().map(|it| it.span).find(holds_all),
            Some(Notation::Yacc) => self.yacc.productions.iter().copied().find(holds_all),
            Some(Notation::Textbook) => {
                let rest = &self.source.text()[end.end as usize..];
                let end = end.end + rest.find('\n').unwrap_or(rest.len()) as u32;
                let is_together = (last.0 - first.0) as usize + 1 == rules.len();
                is_together.then_some(Span { start: start.start, end })
            }
        }
    }

    pub(super) fn sequence(&self, elements: &[&str]) -> String {
        match self.notation {
            None => elements.join(", "),
            Some(Notation::Yacc) if elements.is_empty() => "%empty".to_owned(),
            Some(Notation::Textbook) if elements.is_empty() => "ε".to_owned(),
            Some(_) => elements.join(" "),
        }
    }

    pub(super) fn production_text(&self, left: &str, rules: &[String]) -> String {
        let rules = rules.join(" | ");
        match self.notation {
            Some(Notation::Yacc) => format!("{left}: {rules} ;"),
            _ => format!("{left} -> {rules}"),
        }
    }

    /// The first of `wanted`, `wanted2` and so on that the file nowhere holds.
    pub(super) fn fresh(&self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let mut names = [wanted.to_owned()].into_iter().chain(numbered);
        names.find(|name| !self.source.text().contains(name)).unwrap_or_default()
    }

    pub(super) fn appended(&self, paragraph: &str) -> Edit {
        Edit::last_paragraph(self.source.text(), paragraph)
    }

    pub(super) fn section(&self, statements: &[String]) -> Edit {
        Edit::last_section(self.source.text(), statements)
    }
}

/// An element with its parameter.
pub(super) fn extent(element: &ast::Element) -> Span {
    element.parameter.as_ref().map_or(element.term.span, |name| element.term.span.to(name.span))
}

pub(super) fn inserted(at: u32, text: String) -> Edit {
    Edit::new(Span { start: at, end: at }, text)
}
