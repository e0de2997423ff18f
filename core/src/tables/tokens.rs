//! The tables of tokens and their names.

use super::ColumnStyle;
use super::line::{Line, Piece, is_helper, names, plain};
use super::names::Context;
use super::sheet::{Sheet, code_columns, column};
use super::subject::{Subject, members};
use crate::grammar::{
    Associativity, Grammar, Precedence, RuleId, TokenId, TokenKind, TokenSet, Word,
};
use crate::graph::Successors;
use crate::index::IdVec;

fn token_line(grammar: &Grammar, token: TokenId) -> Line {
    let line = Line::default().cell([Piece::Token(token)]).cell([Piece::Name(token)]);
    // A set, or a unit that `disregard` has wrapped, has helper rules but is the file's own token.
    let is_own = matches!(grammar.tokens[token].kind, TokenKind::Set(_) | TokenKind::Spaced { .. });
    Line { is_helper: is_helper(grammar, token) && !is_own, ..line.about_token(grammar, token) }
}

fn kind(grammar: &Grammar, token: TokenId) -> Piece {
    plain(match grammar.tokens[token].kind {
        TokenKind::Characters(_) => "terminal",
        TokenKind::Keyword(_) => "keyword",
        TokenKind::Error => "error token",
        TokenKind::External => "external",
        TokenKind::Named => "nonterminal",
        TokenKind::Set(_) => "character set",
        TokenKind::Virtual => "virtual",
        TokenKind::Action => "immediate action",
        TokenKind::Spaced { .. } => "lexical unit",
        TokenKind::Start => "start",
    })
}

pub(super) fn precedence(precedence: Option<Precedence>) -> Vec<Piece> {
    let pieces = precedence.map(|Precedence { level, associativity }| {
        let side = match associativity {
            Associativity::Left => " left",
            Associativity::Right => " right",
            Associativity::None => " nonassoc",
            Associativity::Unstated => "",
        };
        [Piece::Number(level.into()), plain(side)]
    });
    pieces.into_iter().flatten().collect()
}

pub(super) fn all(context: &Context) -> Sheet {
    let columns = code_columns(&["Token", "Name", "Kind", "Nullable", "Precedence", "C type"]);
    Sheet::listing(columns, context.grammar().tokens.ids(), |context, id| {
        let (grammar, token) = (context.grammar(), &context.grammar().tokens[id]);
        token_line(grammar, id)
            .cell([kind(grammar, id)])
            .flag(grammar.properties.nullable[id])
            .cell(precedence(token.precedence))
            .cell(token.c_type.clone().map(plain))
    })
    .caption(format!("Every token, terminal or not.{}", context.percent_note()))
    .with_helpers()
}

pub(super) fn keywords(context: &Context) -> Sheet {
    let columns = code_columns(&["Keyword", "Token", "Name", "String", "Reserved"]);
    Sheet::listing(columns, context.grammar().keywords.ids(), |context, id| {
        let (grammar, keyword) = (context.grammar(), &context.grammar().keywords[id]);
        let string = grammar.alphabet.spelling_of_all(&keyword.codes);
        let mut line = token_line(grammar, keyword.token);
        line.cells.insert(0, vec![Piece::Keyword(id)]);
        line.cell([plain(format!("\"{string}\""))])
            .flag(keyword.reserved || keyword.word == Some(Word::Reserved))
    })
    .caption("Each string that the parser matches as one token.")
    .if_empty("No rule of this grammar has a string in double quotes.")
}

pub(super) fn symbols(context: &Context) -> Sheet {
    let mut columns = code_columns(&["Name", "Token", "Kind", "Denotes"]);
    columns.insert(3, column("Line", ColumnStyle::Number));
    Sheet::listing(columns, 0..context.grammar().symbols.len(), |context, index| {
        let grammar = context.grammar();
        let (name, symbol) = (&grammar.symbols.keys()[index], &grammar.symbols[index]);
        let span = symbol.declared_at.or(symbol.mentions.first().copied());
        let line_number = span.map(|span| context.analysis.source().line_column(span.start).0);
        let bare = symbol.token.map(|token| grammar.bare(token));
        let number = bare.and_then(|token| match grammar.tokens[token].kind {
            TokenKind::Set(id) => Some(Piece::Set(id)),
            TokenKind::Characters(id) => Some(Piece::Partition(id)),
            TokenKind::Keyword(id) => Some(Piece::Keyword(id)),
            _ => None,
        });
        let gap = if number.is_some() { " " } else { "" };
        let members = symbol.members.as_ref().map(|set| plain(format!("{gap}{set}")));
        let own_token = symbol.token.filter(|&token| grammar.label(token) == name);
        let mut line = Line::default()
            .cell([own_token.map_or_else(|| plain(name.clone()), Piece::Name)])
            .cell(symbol.token.map(Piece::Token))
            .cell([bare.map_or(plain("definition"), |token| kind(grammar, token))])
            .cell(line_number.map(|number| Piece::Number(number.into())))
            .cell(number.into_iter().chain(members))
            .at(span.unwrap_or_default());
        let as_set = symbol.members.as_ref().map(|_| Subject::NamedSet(index));
        line.subjects.extend(symbol.token.map(Subject::Token).or(as_set));
        line
    })
    .caption("Every name in the syntax file, and the token, set or keyword that it denotes.")
}

/// The terminals that can come after each token in something that the goal derives.
fn follow_sets(grammar: &Grammar) -> IdVec<TokenId, TokenSet> {
    let mut follow = grammar.tokens.map(|_| TokenSet::default());
    let mut ends = Vec::new();
    follow[grammar.rules[RuleId::START].left[0]].add_all(&grammar.after_goal);
    for rule in grammar.rules.iter() {
        let left = || rule.left.iter().filter(|&&token| grammar.properties.reachable[token]);
        if left().next().is_none() {
            continue;
        }
        for (position, &token) in rule.right.iter().enumerate() {
            if grammar.properties.add_first(&rule.right[position + 1..], &mut follow[token]) {
                ends.extend(left().map(|&left| (token, left)));
            }
        }
    }
    TokenSet::propagate(
        &mut follow,
        &Successors::grouped(grammar.tokens.len(), ends.iter().copied()),
    );
    follow
}

pub(super) fn first_and_follow(context: &Context) -> Sheet {
    let grammar = context.grammar();
    let mut columns = code_columns(&["Token", "Name", "Nullable"]);
    columns.extend(["First", "Follow"].map(|title| column(title, ColumnStyle::List)));
    let follow = follow_sets(grammar);
    let nonterminals = grammar.tokens.ids().filter(|&token| {
        let bare = &grammar.tokens[grammar.bare(token)];
        !bare.is_terminal() && !bare.is_set()
    });
    Sheet::listing(columns, nonterminals, move |context, token| {
        let grammar = context.grammar();
        token_line(grammar, token)
            .flag(grammar.properties.nullable[token])
            .cell(names(grammar.properties.first[token].iter()))
            .cell(names(follow[token].iter()))
    })
    .caption("What each nonterminal can begin with, and what can come after it.")
    .with_helpers()
}

pub(super) fn first_set(context: &Context, token: TokenId) -> Sheet {
    let (properties, label) = (&context.grammar().properties, context.grammar().label(token));
    let note = if properties.nullable[token] { " It can also be empty." } else { "" };
    terminals(&properties.first[token])
        .caption(format!("The terminals that {label} can begin with.{note}"))
        .if_empty(format!("No terminal can begin {label}."))
}

pub(super) fn follow_set(context: &Context, token: TokenId) -> Sheet {
    let label = context.grammar().label(token);
    terminals(&follow_sets(context.grammar())[token])
        .caption(format!("The terminals that can come after {label}."))
        .if_empty(format!("The goal does not lead to {label}."))
}

fn terminals(set: &TokenSet) -> Sheet {
    Sheet::listing(code_columns(&["Token", "Name", "Characters"]), set.iter(), |context, token| {
        let grammar = context.grammar();
        let members = members(grammar, token).map(|set| set.to_string());
        let whatever = (token == TokenId::OTHER).then(|| "whatever follows the goal".to_owned());
        token_line(grammar, token).cell(whatever.or(members).map(plain))
    })
}

impl Context<'_> {
    /// The end of a caption, for a grammar whose labels need it.
    pub(super) fn percent_note(&self) -> &'static str {
        let has_inner = self.grammar().has_enclosed_tokens;
        match self.grammar().skip {
            Some(_) if has_inner => {
                " A % marks a token without the disregarded text after it, and %% one that may yet go on."
            }
            None if has_inner => " A % marks a token that may yet go on.",
            Some(_) => " A % marks a token without the disregarded text after it.",
            None => "",
        }
    }
}
