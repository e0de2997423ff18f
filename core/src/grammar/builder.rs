//! Turns statements into tokens and rules, numbering each at its first mention.

use rustc_hash::{FxHashMap, FxHashSet};

use super::identifiers::Identifiers;
use super::limits::{MAX_DEFINITION_DEPTH, MAX_PARAMETERS, MAX_TERM_DEPTH, Size};
use super::restrictions::Restriction;
use super::set_expression::Definitions;
use super::terminals::Terminals;
use super::virtuals::Shape;
use super::{
    Alphabet, CaseFolding, CharSet, Grammar, KeywordId, Parameter, Partition, PartitionId,
    Procedure, Properties, Rule, RuleId, Symbol, Token, TokenId, TokenKind, TokenSet, UserCode,
    checks,
};
use crate::config::{Config, Parameter as Setting};
use crate::diagnostics::{Code, Edit, Fix, Report};
use crate::index::{Id, IdVec, OrderedMap};
use crate::source::{SourceFile, Span};
use crate::syntax::ast::{self, Statement, Term, TermKind};

/// Builds the grammar, or reports why there is none.
pub(crate) fn build(
    file: &ast::SyntaxFile,
    source: &SourceFile,
    config: &Config,
    report: &mut Report,
) -> Option<Grammar> {
    let Some(first) = productions(file).next() else {
        let advice = "there are no productions; start with one such as `grammar -> \"hello\", eof`";
        let edit = Edit::last_line(source.text(), "grammar -> \"hello\", eof");
        let fix = Fix::new("Add this production", vec![edit]);
        report.add_with_fix(Code::NoProductions, Span::default(), advice, Some(fix));
        return None;
    };
    let earlier = report.so_far().len();
    let grammar = assemble(Builder::new(file, source, config, report), file, first);
    if let Some(grammar) = &grammar {
        checks::withdraw_echoes(grammar, source.text(), &file.misread, earlier, report);
    }
    grammar
}

fn assemble<'a>(
    mut builder: Builder<'a, '_>,
    file: &'a ast::SyntaxFile,
    first: &'a ast::Production,
) -> Option<Grammar> {
    let config = builder.config;
    builder.check_size()?;
    for (position, statement) in file.statements.iter().enumerate() {
        builder.statement(statement, position == 0);
        builder.check_size()?;
    }
    builder.choose_goal(&first.left[0]);
    if config.on(Setting::AcceptAtEof) {
        // No rule need mention it, but it must be a terminal.
        let span = config.span(Setting::AcceptAtEof).unwrap_or_default();
        builder.named_token(config.text(Setting::EofToken), span);
    }
    builder.record_definitions();
    builder.cut_partition();
    builder.check_size()?;
    builder.find_eof();
    builder.finish_keywords();
    builder.assign_types();
    builder.finish_destructors();
    builder.add_up_c_names();
    builder.add_start_rule();
    builder.enclose_identifiers();
    builder.enclose_restricted();
    builder.apply_disregard();
    builder.list_classes();
    builder.finish()
}

pub(super) fn productions(file: &ast::SyntaxFile) -> impl Iterator<Item = &ast::Production> {
    file.statements.iter().filter_map(|statement| match statement {
        Statement::Production(production) => Some(production),
        _ => None,
    })
}

pub(super) struct Builder<'a, 'r> {
    pub(super) grammar: Grammar,
    pub(super) source: &'a SourceFile,
    pub(super) config: &'a Config,
    pub(super) report: &'a mut Report<'r>,
    pub(super) definitions: Definitions<'a>,
    pub(super) virtuals: FxHashMap<Shape, TokenId>,
    pub(super) declared_types: OrderedMap<TokenId, &'a ast::CText>,
    pub(super) disregarded: Vec<(TokenId, Span)>,
    pub(super) hidden: Vec<TokenId>,
    pub(super) destructors: Vec<&'a (ast::CText, ast::CText)>,
    pub(super) contextual: Vec<(KeywordId, Span)>,
    pub(super) restrictions: Vec<Restriction>,
    pub(super) precedence_levels: u32,
    /// The token that `%prec` names, for each rule that has one.
    pub(super) ranked_like: FxHashMap<RuleId, TokenId>,
    pub(super) size: Size,
    goal: Option<TokenId>,
    /// Those declared with neither a type nor a rule.
    lone_names: Vec<&'a ast::Name>,
    /// The token of each character that has stood alone, since most terms are such.
    character_tokens: FxHashMap<i32, TokenId>,
    pub(super) terminals: Terminals,
    /// The definitions being expanded, to notice one that leads back to itself.
    expanding: FxHashSet<&'a str>,
    term_depth: usize,
}

impl<'a, 'r> Builder<'a, 'r> {
    fn new(
        file: &'a ast::SyntaxFile,
        source: &'a SourceFile,
        config: &'a Config,
        report: &'a mut Report<'r>,
    ) -> Self {
        let folding = match (config.on(Setting::CaseSensitive), config.on(Setting::IsoLatin1)) {
            (true, _) => CaseFolding::None,
            (false, false) => CaseFolding::Ascii,
            (false, true) => CaseFolding::Latin1,
        };
        let is_unicode = config.on(Setting::Utf8Input);
        if is_unicode {
            report.withdraw(Code::WideCharacter);
        }
        let highest = if is_unicode { char::MAX as i32 } else { 255 };
        let definitions = Definitions::collect(file, highest, folding, report);
        let grammar = Grammar {
            tokens: IdVec::default(),
            rules: IdVec::default(),
            symbols: OrderedMap::default(),
            goal: TokenId::OTHER,
            eof: TokenSet::default(),
            after_goal: TokenSet::default(),
            skips_blanks: config.on(Setting::SkipBlanks),
            error: None,
            skip: None,
            alphabet: Alphabet {
                universe: definitions.universe,
                is_unicode,
                folding,
                sets: IdVec::default(),
                partitions: IdVec::default(),
                classes: Vec::new(),
                word_sets: Vec::new(),
            },
            keywords: IdVec::default(),
            identifiers: Identifiers::default(),
            barred: FxHashMap::default(),
            has_enclosed_tokens: false,
            code: UserCode::default(),
            properties: Properties::default(),
        };
        let mut builder = Self {
            grammar,
            source,
            config,
            report,
            definitions,
            virtuals: FxHashMap::default(),
            declared_types: OrderedMap::default(),
            disregarded: Vec::new(),
            hidden: Vec::new(),
            destructors: Vec::new(),
            contextual: Vec::new(),
            restrictions: Vec::new(),
            precedence_levels: 0,
            ranked_like: FxHashMap::default(),
            size: Size::default(),
            goal: None,
            lone_names: Vec::new(),
            character_tokens: FxHashMap::default(),
            terminals: Terminals::default(),
            expanding: FxHashSet::default(),
            term_depth: 0,
        };
        let unused = TokenKind::Characters(PartitionId(0));
        let token = builder.add_token(unused, "<other>".to_owned(), Span::default());
        builder.grammar.alphabet.partitions.push(Partition { token, members: CharSet::default() });
        // The start rule keeps number 0, though it can only be filled in last.
        builder.add_rule(Vec::new(), Vec::new(), Span::default());
        builder
    }

    pub(super) fn add_token(&mut self, kind: TokenKind, label: String, span: Span) -> TokenId {
        self.grammar.tokens.push(Token {
            kind,
            label,
            name: String::new(),
            span,
            rules: Vec::new(),
            c_type: None,
            precedence: None,
            sticky: false,
            subgrammar: false,
            lexeme: false,
            lexical: false,
        })
    }

    pub(super) fn add_rule(
        &mut self,
        left: Vec<TokenId>,
        right: Vec<TokenId>,
        span: Span,
    ) -> RuleId {
        let id = RuleId::new(self.grammar.rules.len());
        for &token in &left {
            self.grammar.tokens[token].rules.push(id);
            self.size.add_text(self.grammar.label(token).len() + 4 * (1 + right.len()));
        }
        self.grammar.rules.push(Rule { left, right, procedure: None, precedence: None, span })
    }

    fn statement(&mut self, statement: &'a Statement, opens_file: bool) {
        match statement {
            Statement::Production(production) => self.production(production),
            Statement::Definition(_) => {}
            Statement::TypeDeclaration { c_type, names, is_goal } => {
                self.declaration(c_type.as_ref(), names, *is_goal)
            }
            Statement::Configuration(items) => items.iter().for_each(|item| self.config_item(item)),
            Statement::EmbeddedC(code) if opens_file => {
                self.grammar.code.prologue = Some(code.clone())
            }
            Statement::EmbeddedC(code) => self.grammar.code.blocks.push(code.clone()),
        }
    }

    fn declaration(
        &mut self,
        c_type: Option<&'a ast::CText>,
        names: &'a [ast::Name],
        is_goal: bool,
    ) {
        for name in names {
            let token = self.named_token(&name.text, name.span);
            match c_type {
                Some(c_type) => self.declare_type(token, c_type),
                None => self.lone_names.push(name),
            }
        }
        if is_goal {
            let token = self.named_token(&names[0].text, names[0].span);
            self.mark_goal(token, names[0].span);
        }
    }

    fn production(&mut self, production: &'a ast::Production) {
        let mut left = Vec::new();
        for name in &production.left {
            let token = self.named_token(&name.text, name.span);
            if !left.contains(&token) {
                left.push(token);
            }
            if self.is_too_large() {
                return;
            }
            if let Some(c_type) = &production.c_type {
                self.declare_type(token, c_type);
            }
        }
        if production.is_goal {
            self.mark_goal(left[0], production.left[0].span);
        }
        for rule in &production.rules {
            let (right, procedure) = self.right_side(rule);
            if self.is_too_large() {
                return;
            }
            let id = self.add_rule(left.clone(), right, rule.span);
            self.grammar.rules[id].procedure = procedure;
            if let Some(term) = &rule.precedence {
                let token = self.term_token(term);
                self.ranked_like.insert(id, token);
            }
        }
    }

    pub(super) fn right_side(&mut self, rule: &'a ast::Rule) -> (Vec<TokenId>, Option<Procedure>) {
        let mut right = Vec::with_capacity(rule.elements.len());
        let mut parameters: Vec<Parameter> = Vec::new();
        for (offset, element) in (0..).zip(&rule.elements) {
            if self.is_too_large() {
                break;
            }
            let token = match &element.term.kind {
                TermKind::Action(code) => {
                    let shifted =
                        |p: &Parameter| Parameter { offset: p.offset - offset, ..p.clone() };
                    self.action_token(
                        code,
                        parameters.iter().map(shifted).collect(),
                        element.term.span,
                    )
                }
                _ => self.term_token(&element.term),
            };
            right.push(token);
            let Some(name) = &element.parameter else { continue };
            if parameters.len() == MAX_PARAMETERS {
                let message = format!("a rule may name at most {MAX_PARAMETERS} of its elements");
                self.report.add(Code::Limit, name.span, message);
                break;
            } else if parameters.iter().any(|earlier| earlier.name.text == name.text) {
                let message =
                    format!("`{}` already names an earlier element; rename one", name.text);
                let fix = Fix::change(name.span, format!("{}{}", name.text, offset + 1));
                self.report.add_with_fix(Code::DuplicateParameter, name.span, message, Some(fix));
            } else {
                parameters.push(Parameter { name: name.clone(), token, offset });
            }
        }
        self.size.add_parameters(&parameters);
        (right, rule.procedure.clone().map(|code| Procedure { code, parameters }))
    }

    fn action_token(
        &mut self,
        code: &ast::Procedure,
        parameters: Vec<Parameter>,
        span: Span,
    ) -> TokenId {
        self.size.add_parameters(&parameters);
        let label = format!("!action {}", self.grammar.tokens.len());
        let token = self.add_token(TokenKind::Action, label, span);
        let rule = self.add_rule(vec![token], Vec::new(), span);
        self.grammar.rules[rule].procedure = Some(Procedure { code: code.clone(), parameters });
        token
    }

    pub(super) fn term_token(&mut self, term: &'a Term) -> TokenId {
        self.term_depth += 1;
        let token = match &term.kind {
            TermKind::Name(name) => self.named_token(name, term.span),
            TermKind::Keyword(bytes) => self.keyword_token(bytes, term.span),
            TermKind::Action(code) => self.action_token(code, Vec::new(), term.span),
            TermKind::Repeat { item, optional, many } => {
                let item = self.term_token(item);
                self.repeat(item, *optional, *many, term.span)
            }
            TermKind::Choice { rules, optional, repetition } => {
                self.choice(rules, *optional, *repetition, term.span)
            }
            TermKind::Character(code) => {
                self.character_tokens.get(code).copied().unwrap_or_else(|| {
                    let token = self.set_token(term, false);
                    *self.character_tokens.entry(*code).or_insert(token)
                })
            }
            TermKind::Range(..) | TermKind::Complement(_) | TermKind::SetChain(..) => {
                self.set_token(term, false)
            }
        };
        self.term_depth -= 1;
        self.size.add_text(self.grammar.label(token).len());
        token
    }

    pub(super) fn named_token(&mut self, name: &'a str, span: Span) -> TokenId {
        if let Some(token) = self.grammar.symbols.get(name).and_then(|symbol| symbol.token) {
            return token;
        }
        let declared_at = self.definitions.declared_at(name);
        let token = match self.definitions.term(name) {
            Some(_) if let Some(depth) = self.passed_depth() => {
                let message = format!("definitions lead more than {depth}; flatten them");
                self.report.add(Code::Limit, span, message);
                self.add_token(TokenKind::Virtual, name.to_owned(), span)
            }
            // A circle is reported where the definitions are collected.
            Some(_) if self.expanding.contains(name) => {
                self.add_token(TokenKind::Virtual, name.to_owned(), span)
            }
            Some(term) => {
                self.expanding.insert(name);
                let token = self.defined_token(name, term);
                self.expanding.remove(name);
                token
            }
            None => match self.definitions.enum_member(name) {
                Some(code) => {
                    let members = CharSet::range(code, code);
                    self.intern_set(members.clone(), members, true, name.to_owned(), span)
                }
                None => {
                    let kind = match declared_at {
                        Some(_) => TokenKind::Named,
                        None if name == self.config.text(Setting::ErrorToken) => TokenKind::Error,
                        None => TokenKind::External,
                    };
                    self.add_token(kind, name.to_owned(), span)
                }
            },
        };
        let entry = &mut self.grammar.tokens[token];
        if entry.name.is_empty() {
            name.clone_into(&mut entry.name);
            name.clone_into(&mut entry.label);
            entry.span = declared_at.unwrap_or(span);
        }
        if entry.kind == TokenKind::Error {
            self.grammar.error = Some(token);
        }
        self.grammar.symbols.entry(name.to_owned()).or_default().token = Some(token);
        token
    }

    fn passed_depth(&self) -> Option<String> {
        if self.expanding.len() >= MAX_DEFINITION_DEPTH {
            return Some(format!("{MAX_DEFINITION_DEPTH} deep"));
        }
        (self.term_depth > MAX_TERM_DEPTH)
            .then(|| format!("{MAX_TERM_DEPTH} deep, with the brackets in them"))
    }

    /// A token that is first met through its definition goes by the definition's name.
    fn defined_token(&mut self, name: &str, term: &'a Term) -> TokenId {
        let first_new = self.grammar.tokens.len();
        let token = if self.definitions.is_set(term) && !matches!(term.kind, TermKind::Name(_)) {
            self.set_token(term, true)
        } else {
            self.term_token(term)
        };
        let entry = &mut self.grammar.tokens[token];
        if token.index() >= first_new && !matches!(term.kind, TermKind::Name(_)) {
            (entry.name, entry.label) = (String::new(), name.to_owned());
        }
        token
    }

    pub(super) fn mark_goal(&mut self, token: TokenId, span: Span) {
        if let Some(earlier) = self.goal.replace(token).filter(|&earlier| earlier != token) {
            let (old, new) = (self.grammar.label(earlier), self.grammar.label(token));
            let message = format!("`{new}` replaces `{old}` as the goal; mark only one");
            let after = &self.source.text()[span.end as usize..];
            let fix = after.trim_start().strip_prefix('$').map(|rest| {
                let mark = Span::new(span.end as usize, self.source.text().len() - rest.len());
                Fix::new("Remove this `$`", vec![Edit::new(mark, "")])
            });
            self.report.add_with_fix(Code::GrammarTokenRedefined, span, message, fix);
        }
    }

    fn choose_goal(&mut self, first: &'a ast::Name) {
        let by_name = self.config.text(Setting::GrammarToken);
        self.grammar.goal = match self.goal {
            Some(goal) => goal,
            None if self.definitions.declared_at(by_name).is_some() => {
                self.named_token(by_name, first.span)
            }
            None => {
                let name = &first.text;
                let message = format!(
                    "no token is the goal, so `{name}` is used; write `{name} $` to say so"
                );
                let fix = Fix::new("Add `$`", vec![Edit::insertion(first.span.end as usize, " $")]);
                self.report.add_with_fix(Code::NoGrammarToken, first.span, message, Some(fix));
                self.named_token(name, first.span)
            }
        };
    }

    fn record_definitions(&mut self) {
        for (name, mentions) in std::mem::take(&mut self.definitions.mentions) {
            let symbols = &mut self.grammar.symbols;
            let symbol: &mut Symbol = match symbols.get_index_of(name) {
                Some(known) => &mut symbols[known],
                None => symbols.entry(name.to_owned()).or_default(),
            };
            symbol.declared_at = self.definitions.declared_at(name);
            symbol.members = self.definitions.members(name).cloned();
            symbol.mentions = mentions;
        }
    }

    fn find_eof(&mut self) {
        let grammar = &mut self.grammar;
        let Some(symbol) = grammar.symbols.get(self.config.text(Setting::EofToken)) else { return };
        if let Some(members) = &symbol.members {
            let inside = |partition: &&Partition| partition.members.difference(members).is_empty();
            for partition in grammar.alphabet.partitions.iter().skip(1).filter(inside) {
                grammar.eof.insert(partition.token);
            }
        } else if let Some(token) =
            symbol.token.filter(|&token| grammar.tokens[token].is_terminal())
        {
            grammar.eof.insert(token);
        }
    }

    fn add_start_rule(&mut self) {
        let goal = self.grammar.goal;
        if self.config.on(Setting::AcceptAtEof) && !self.grammar.eof.is_empty() {
            self.grammar.after_goal = self.grammar.eof.clone();
        } else {
            self.grammar.after_goal.insert(TokenId::OTHER);
        }
        let span = self.grammar.tokens[goal].span;
        let start = self.add_token(TokenKind::Start, "<start>".to_owned(), span);
        self.grammar.tokens[start].rules.push(RuleId::START);
        let rule = &mut self.grammar.rules[RuleId::START];
        (rule.left, rule.right, rule.span) = (vec![start], vec![goal], span);
    }

    fn finish(mut self) -> Option<Grammar> {
        self.check_size()?;
        if self.report.has_errors() {
            return None;
        }
        self.finish_attributes();
        self.grammar.properties = Properties::of(&self.grammar);
        self.finish_identifiers()?;
        self.finish_restrictions();
        checks::check(
            &self.grammar,
            self.source.text(),
            &self.lone_names,
            self.config,
            self.report,
        );
        Some(self.grammar)
    }
}
