//! Reads the declarations and rules of a yacc or Bison file.

use indexmap::{IndexMap, IndexSet};

use super::draft::Draft;
use super::yacc_scanner::{Kind, Token, scan};
use super::{Read, fault, no_rules, yacc_symbols};
use crate::source::Span;

/// The file as written. A symbol is a token of the kind `Name`, `Character` or `Text`.
#[derive(Default)]
pub(super) struct YaccFile<'a> {
    /// Each declaration of a terminal, with its number if it gives one.
    pub(super) terminals: Vec<(Token<'a>, Option<i32>)>,
    /// The symbol that each string stands for.
    pub(super) aliases: IndexMap<&'a str, Kind<'a>>,
    pub(super) levels: Vec<(&'static str, Vec<Token<'a>>)>,
    /// The whole declaration of each level.
    pub(super) level_spans: Vec<Span>,
    /// Each left side with all its rules.
    pub(super) productions: Vec<Span>,
    /// The `%%` before the rules.
    pub(super) separator: Span,
    /// The whole of `%define lr.type`, if it is given.
    pub(super) lr_type: Option<Span>,
    pub(super) start: Option<Token<'a>>,
    pub(super) rules: Vec<YaccRule<'a>>,
    pub(super) no_default_precedence: bool,
    pub(super) is_canonical: bool,
    pub(super) keeps_unreachable_states: bool,
    pub(super) omissions: Vec<(Span, String)>,
}

pub(super) struct YaccRule<'a> {
    pub(super) left: Token<'a>,
    /// Symbols, and `Code` for each mid-rule action.
    pub(super) right: Vec<Token<'a>>,
    pub(super) precedence: Option<Token<'a>>,
    pub(super) opener: Span,
}

pub(super) fn read(text: &str) -> Read<Draft> {
    yacc_symbols::draft(parse(text)?)
}

pub(super) fn parse(text: &str) -> Read<YaccFile<'_>> {
    let tokens = scan(text)?;
    if !tokens.iter().any(|token| token.kind == Kind::Separator) {
        return fault(
            Span::default(),
            "there is no `%%`; in a yacc file it comes before the rules",
        );
    }
    let mut reader = Reader { rest: &tokens, ..Reader::default() };
    while reader.peek().kind != Kind::Separator {
        reader.declaration("a declaration such as `%token`, or `%%`")?;
    }
    reader.file.separator = reader.take().span;
    while reader.peek().kind != Kind::End {
        if reader.at_left_side() {
            reader.production()?;
        } else {
            reader.declaration("a rule such as `sum : sum '+' term ;`")?;
        }
    }
    if reader.file.rules.is_empty() {
        return no_rules("sum : sum '+' term ;");
    }
    Ok(reader.finish())
}

#[derive(Default)]
struct Reader<'a, 't> {
    /// Never empty: `End` stays.
    rest: &'t [Token<'a>],
    last_taken: Span,
    file: YaccFile<'a>,
    first_code: Option<Span>,
    action_count: usize,
    has_other_code: bool,
    ignored: IndexSet<&'a str>,
    first_ignored: Option<Span>,
}

impl<'a> Reader<'a, '_> {
    fn peek(&self) -> Token<'a> {
        self.rest[0]
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        self.last_taken = token.span;
        self.rest = &self.rest[usize::from(token.kind != Kind::End)..];
        token
    }

    fn eat(&mut self, kind: Kind) -> bool {
        (self.peek().kind == kind).then(|| self.take()).is_some()
    }

    /// The `;` after a rule is optional, so only the colon tells a left side from an element.
    fn at_left_side(&self) -> bool {
        matches!(self.rest, [Token { kind: Kind::Name(_), .. }, next, ..] if next.kind == Kind::Mark(':'))
    }

    fn symbol(&mut self) -> Option<Token<'a>> {
        let is_symbol =
            matches!(self.peek().kind, Kind::Name(_) | Kind::Character(_) | Kind::Text(_));
        (is_symbol && !self.at_left_side()).then(|| self.take())
    }

    fn symbol_after(&mut self, directive: &str) -> Read<Token<'a>> {
        let span = self.peek().span;
        self.symbol().map_or_else(|| fault(span, format!("`%{directive}` needs a symbol")), Ok)
    }

    fn ignore(&mut self, directive: &'a str, span: Span) {
        self.first_ignored.get_or_insert(span);
        self.ignored.insert(directive);
    }

    fn declaration(&mut self, wanted: &str) -> Read<()> {
        let Token { kind, span } = self.take();
        match kind {
            Kind::Mark(';') => {}
            Kind::Prologue | Kind::Epilogue => {
                self.first_code.get_or_insert(span);
                self.has_other_code = true;
            }
            Kind::Directive("token" | "term") => drop(self.terminals(true)),
            Kind::Directive("left") => self.level("left", span)?,
            Kind::Directive("right") => self.level("right", span)?,
            Kind::Directive("nonassoc" | "binary") => self.level("nonassoc", span)?,
            Kind::Directive("precedence") => self.level("precedence", span)?,
            Kind::Directive("start") => {
                let start = self.symbol_after("start")?;
                self.file.start.get_or_insert(start);
                if self.file.start.is_some_and(|first| first.kind != start.kind)
                    || self.symbol().is_some()
                {
                    return fault(span, "a syntax file has one start symbol; keep one");
                }
            }
            Kind::Directive("default-prec") => self.file.no_default_precedence = false,
            Kind::Directive("no-default-prec") => self.file.no_default_precedence = true,
            Kind::Directive(name) => {
                let arguments = self.arguments();
                if name != "define" || !self.define(&arguments, span) {
                    self.ignore(name, span);
                }
            }
            _ => return fault(span, format!("expected {wanted}")),
        }
        Ok(())
    }

    fn arguments(&mut self) -> Vec<Kind<'a>> {
        use Kind::{Directive, End, Epilogue, Mark, Prologue, Separator};
        let mut arguments = Vec::new();
        while !self.at_left_side()
            && !matches!(
                self.peek().kind,
                Directive(_) | Prologue | Separator | Epilogue | End | Mark(';')
            )
        {
            arguments.push(self.take().kind);
        }
        arguments
    }

    /// Says whether the variable is one that shapes the tables.
    fn define(&mut self, arguments: &[Kind], span: Span) -> bool {
        let word = |position| match arguments.get(position) {
            Some(&(Kind::Name(word) | Kind::Text(word))) => word,
            _ => "",
        };
        if word(0) == "lr.type" {
            self.file.lr_type = Some(span.to(self.last_taken));
        }
        match (word(0), word(1)) {
            ("lr.type", "lalr") => {}
            ("lr.type", "canonical-lr") => self.file.is_canonical = true,
            ("lr.type", "ielr") => {
                self.file.is_canonical = true;
                let omission = "IELR(1); canonical LR(1) accepts the same input, with more states";
                self.file.omissions.push((span, omission.to_owned()));
            }
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", value) => {
                self.file.keeps_unreachable_states = value != "false"
            }
            _ => return false,
        }
        true
    }

    fn terminals(&mut self, takes_aliases: bool) -> Vec<Token<'a>> {
        let mut declared = Vec::new();
        loop {
            while self.eat(Kind::Tag) || self.eat(Kind::Mark(',')) {}
            let Some(symbol) = self.symbol() else { return declared };
            let mut number = None;
            if let Kind::Number(given) = self.peek().kind {
                number = Some(given);
                self.take();
            }
            if let (Kind::Text(alias), Kind::Name(_) | Kind::Character(_), true) =
                (self.peek().kind, symbol.kind, takes_aliases)
            {
                self.file.aliases.entry(alias).or_insert(symbol.kind);
                self.take();
            }
            self.file.terminals.push((symbol, number));
            declared.push(symbol);
        }
    }

    fn level(&mut self, statement: &'static str, span: Span) -> Read<()> {
        let members = self.terminals(false);
        if members.is_empty() {
            return fault(span, format!("`%{statement}` needs at least one token"));
        }
        self.file.levels.push((statement, members));
        self.file.level_spans.push(span.to(self.last_taken));
        Ok(())
    }

    fn production(&mut self) -> Read<()> {
        let left = self.take();
        loop {
            let opener = self.take().span;
            self.rule(left, opener)?;
            while self.eat(Kind::Mark(';')) {}
            if self.peek().kind != Kind::Mark('|') {
                self.file.productions.push(left.span.to(self.last_taken));
                return Ok(());
            }
        }
    }

    fn rule(&mut self, left: Token<'a>, opener: Span) -> Read<()> {
        let mut rule = YaccRule { left, right: Vec::new(), precedence: None, opener };
        let mut empty = None;
        loop {
            if let Some(symbol) = self.symbol() {
                rule.right.push(symbol);
                continue;
            }
            let Token { kind, span } = self.peek();
            match kind {
                Kind::Code => {
                    self.first_code.get_or_insert(span);
                    self.action_count += 1;
                    rule.right.push(self.take());
                }
                // The type of a mid-rule action, and the `=` that once came before an action.
                Kind::Tag | Kind::Mark('=') => drop(self.take()),
                Kind::Directive("empty") => empty = Some(self.take().span),
                Kind::Directive("prec") => {
                    self.take();
                    if rule.precedence.replace(self.symbol_after("prec")?).is_some() {
                        return fault(span, "a rule takes only one `%prec`");
                    }
                }
                Kind::Directive(name @ ("dprec" | "merge" | "expect" | "expect-rr" | "?")) => {
                    self.ignore(name, span);
                    self.take();
                    if matches!(self.peek().kind, Kind::Number(_)) {
                        self.take();
                    }
                }
                _ => break,
            }
        }
        rule.right.pop_if(|last| last.kind == Kind::Code);
        if let Some(span) = empty.filter(|_| !rule.right.is_empty()) {
            return fault(span, "this rule is not empty; remove `%empty`");
        }
        self.file.rules.push(rule);
        Ok(())
    }

    fn finish(mut self) -> YaccFile<'a> {
        let actions = match self.action_count {
            0 => None,
            1 => Some("the C of 1 action".to_owned()),
            count => Some(format!("the C of {count} actions")),
        };
        let other = self.has_other_code.then(|| "the C before and after the rules".to_owned());
        let code: Vec<_> = actions.into_iter().chain(other).collect();
        let ignored: Vec<_> = self.ignored.iter().map(|name| format!("`%{name}`")).collect();
        self.file.omissions.extend(self.first_code.map(|span| (span, code.join(", and "))));
        self.file.omissions.extend(self.first_ignored.map(|span| (span, ignored.join(", "))));
        self.file
    }
}
