//! The grammar as the LR construction sees it: numbered tokens and plain rules.
//!
//! A *token* is any grammar symbol, terminal or not. Names are resolved here, virtual productions
//! are expanded, character sets are cut into terminals, and `disregard` is written into the rules.

mod attributes;
mod builder;
mod char_set;
mod checks;
mod destructors;
mod disregard;
mod enclosing;
mod identifiers;
mod limits;
mod partition;
mod prefixes;
mod properties;
mod restrictions;
mod set_expression;
mod terminals;
mod token_set;
mod types;
mod virtuals;

pub(crate) use builder::build;
pub(crate) use char_set::{CaseFolding, CharSet, escaped};
pub(crate) use checks::points_to_bytes;
pub(crate) use properties::{Properties, derivable};
pub(crate) use token_set::TokenSet;
pub(crate) use types::normalized;

use rustc_hash::FxHashMap;

use crate::graph::Successors;
use crate::index::{IdVec, OrderedMap, define_id};
use crate::lists::Lists;
use crate::source::Span;
use crate::syntax::ast::{self, CText};
use identifiers::Identifiers;

define_id!(TokenId, "T");
define_id!(RuleId, "R");
define_id!(SetId, "C");
define_id!(PartitionId, "P");
define_id!(KeywordId, "K");

impl TokenId {
    /// The terminal for codes that the grammar never uses. As a lookahead it stands for whatever
    /// follows the goal or a subgrammar, so a reduction on it is made on any other input.
    pub(crate) const OTHER: Self = Self(0);
}

impl RuleId {
    /// The rule that wraps the goal. To reduce it is to accept.
    pub(crate) const START: Self = Self(0);
}

#[derive(Debug)]
pub(crate) struct Grammar {
    pub(crate) tokens: IdVec<TokenId, Token>,
    pub(crate) rules: IdVec<RuleId, Rule>,
    /// Every name in the file, in order of first mention.
    pub(crate) symbols: OrderedMap<String, Symbol>,
    pub(crate) goal: TokenId,
    /// The terminals that end the input.
    pub(crate) eof: TokenSet,
    /// The lookaheads on which the goal is accepted: `OTHER`, or else under `accept at eof`, `eof`.
    pub(crate) after_goal: TokenSet,
    /// White space that no rule uses is passed over before each terminal.
    pub(crate) skips_blanks: bool,
    pub(crate) error: Option<TokenId>,
    pub(crate) skip: Option<Skip>,
    pub(crate) alphabet: Alphabet,
    pub(crate) keywords: IdVec<KeywordId, Keyword>,
    pub(crate) identifiers: Identifiers,
    /// For each token of `not followed by`, the terminals that may not come right after it.
    pub(crate) barred: FxHashMap<TokenId, TokenSet>,
    /// Some recursive token has handed its rules to an inner twin.
    pub(crate) has_enclosed_tokens: bool,
    pub(crate) code: UserCode,
    pub(crate) properties: Properties,
}

#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    /// How tables and diagnostics write it. Never empty.
    pub(crate) label: String,
    /// What the generated parser calls it: empty for unnamed sets, helpers and hidden tokens.
    pub(crate) name: String,
    /// Its first left side or definition, or else its first mention.
    pub(crate) span: Span,
    pub(crate) rules: Vec<RuleId>,
    /// `None` is void.
    pub(crate) c_type: Option<String>,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) sticky: bool,
    pub(crate) subgrammar: bool,
    pub(crate) lexeme: bool,
    /// It is a lexeme or a disregarded token, or part of one: nothing is skipped inside it.
    pub(crate) lexical: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Characters(PartitionId),
    Keyword(KeywordId),
    Error,
    /// A name with no meaning in the file. An outside scanner may supply it by its token number.
    External,
    /// A name with productions.
    Named,
    /// A set that covers several partition sets. It has a unit rule for each, which the automaton
    /// leaves out: a marked set moves on any of its pieces.
    Set(SetId),
    Virtual,
    /// An immediate action.
    Action,
    /// A lexical unit followed by whatever is disregarded.
    Spaced {
        bare: TokenId,
    },
    /// The left side of the start rule.
    Start,
}

impl Token {
    pub(crate) fn is_set(&self) -> bool {
        matches!(self.kind, TokenKind::Set(_))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        use TokenKind::{Characters, Error, External, Keyword};
        matches!(self.kind, Characters(_) | Keyword(_) | Error | External)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Precedence {
    /// From 1; higher binds tighter.
    pub(crate) level: u32,
    pub(crate) associativity: Associativity,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    None,
    /// Declared by `precedence`: a conflict within the level stays a conflict.
    Unstated,
}

#[derive(Debug, Clone)]
pub(crate) struct Rule {
    /// Several tokens make the rule semantically determined.
    pub(crate) left: Vec<TokenId>,
    pub(crate) right: Vec<TokenId>,
    pub(crate) procedure: Option<Procedure>,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) span: Span,
}

#[derive(Debug, Clone)]
pub(crate) struct Procedure {
    pub(crate) code: ast::Procedure,
    pub(crate) parameters: Vec<Parameter>,
}

#[derive(Debug, Clone)]
pub(crate) struct Parameter {
    pub(crate) name: ast::Name,
    pub(crate) token: TokenId,
    /// Its stack slot, counted from the rule's first; negative for an immediate action's.
    pub(crate) offset: i32,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Symbol {
    /// Its definition or first left side.
    pub(crate) declared_at: Option<Span>,
    /// Every place where it is written.
    pub(crate) mentions: Vec<Span>,
    /// Absent for a definition that no rule uses as an element.
    pub(crate) token: Option<TokenId>,
    pub(crate) members: Option<CharSet>,
}

/// The helper tokens for `disregard`.
#[derive(Debug, Clone)]
pub(crate) struct Skip {
    /// Zero or more disregarded tokens.
    pub(crate) optional: TokenId,
    /// One or more.
    pub(crate) run: TokenId,
    /// The terminals at which no skipping starts where the grammar's own rules ask for them.
    pub(crate) explicit: TokenSet,
}

/// How input codes become terminals.
#[derive(Debug)]
pub(crate) struct Alphabet {
    /// The lowest and highest code.
    pub(crate) universe: (i32, i32),
    /// Under `utf8 input`, codes are code points.
    pub(crate) is_unicode: bool,
    pub(crate) folding: CaseFolding,
    pub(crate) sets: IdVec<SetId, CharacterSet>,
    /// Partition set 0 holds the codes that no rule uses.
    pub(crate) partitions: IdVec<PartitionId, Partition>,
    /// Ascending and disjoint.
    pub(crate) classes: Vec<CodeClass>,
    /// The sets of `distinguish keywords`, and then those that `identifier` calls for.
    pub(crate) word_sets: Vec<CharSet>,
}

/// A range of input codes, both ends included, that are all one terminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CodeClass {
    pub(crate) low: i32,
    pub(crate) high: i32,
    pub(crate) terminal: TokenId,
}

impl Alphabet {
    /// How a character is written inside a token's name; `None` for a code that is no character.
    fn spelling(&self, code: i32) -> Option<String> {
        match char::from_u32(u32::try_from(code).ok()?) {
            Some(character) if self.is_unicode && code >= 0xa0 => Some(character.to_string()),
            _ => (code <= 255).then(|| escaped(code)),
        }
    }

    /// How a keyword is written between its quotes.
    pub(crate) fn spelling_of_all(&self, codes: &[i32]) -> String {
        codes.iter().filter_map(|&code| self.spelling(code)).collect()
    }

    pub(crate) fn terminal_of(&self, code: i32) -> TokenId {
        let at = self.classes.partition_point(|class| class.high < code);
        self.classes
            .get(at)
            .filter(|class| class.low <= code)
            .map_or(TokenId::OTHER, |class| class.terminal)
    }
}

#[derive(Debug)]
pub(crate) struct CharacterSet {
    pub(crate) token: TokenId,
    pub(crate) members: CharSet,
    pub(crate) cover: Vec<PartitionId>,
    /// The expressions that have this value, unless it is a single character.
    pub(crate) written_at: Vec<Span>,
    /// For a named set, the same expression where some rule writes it out. AnaGram makes such a name a
    /// phrase: messages can miss it, and it is part of a lexeme if either is.
    pub(crate) alias_of: Option<TokenId>,
}

#[derive(Debug)]
pub(crate) struct Partition {
    pub(crate) token: TokenId,
    pub(crate) members: CharSet,
}

#[derive(Debug)]
pub(crate) struct Keyword {
    pub(crate) token: TokenId,
    /// In upper case when case is folded. Never empty.
    pub(crate) codes: Vec<i32>,
    /// The word set that the next character must stay out of.
    pub(crate) word_set: Option<usize>,
    /// It is listed in `reserve keywords`.
    pub(crate) reserved: bool,
    pub(crate) word: Option<Word>,
}

/// A keyword that an identifier could spell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Word {
    Reserved,
    /// It is a name wherever the keyword cannot come.
    Contextual,
}

/// The C that the syntax file hands to the generated parser, apart from its procedures.
#[derive(Debug, Default)]
pub(crate) struct UserCode {
    /// The block that opens the file.
    pub(crate) prologue: Option<CText>,
    pub(crate) blocks: Vec<CText>,
    pub(crate) pcb_members: Vec<CText>,
    pub(crate) header_blocks: Vec<CText>,
    pub(crate) wrapped_types: Vec<String>,
    pub(crate) destructors: Vec<Destructor>,
    pub(crate) renamed_macros: Vec<(String, String)>,
}

#[derive(Debug)]
pub(crate) struct Destructor {
    pub(crate) c_type: String,
    pub(crate) function: String,
}

impl Grammar {
    pub(crate) fn label(&self, token: TokenId) -> &str {
        &self.tokens[token].label
    }

    /// The label without the `%` that tells a token from its twin that skips white space.
    pub(crate) fn plain_label(&self, token: TokenId) -> &str {
        self.label(token).trim_end_matches('%')
    }

    /// Whether it is a helper of a `/...`: the runs that end in one of the choices.
    pub(crate) fn is_alternating_run(&self, token: TokenId) -> bool {
        self.label(token).starts_with(virtuals::RUN_LABEL)
    }

    /// For each token, the rules that use it, once for each use.
    pub(crate) fn uses(&self) -> Lists<TokenId, RuleId> {
        let uses = self
            .rules
            .entries()
            .flat_map(|(id, rule)| rule.right.iter().map(move |&token| (token, id)));
        Lists::grouped(self.tokens.len(), uses)
    }

    /// For each token, the elements that `pick` takes from each of its rules.
    pub(crate) fn relation(&self, pick: impl Fn(&[TokenId]) -> &[TokenId]) -> Successors<TokenId> {
        let picked = |&rule: &RuleId| pick(&self.rules[rule].right);
        self.tokens.iter().map(|token| token.rules.iter().flat_map(picked).copied()).collect()
    }

    /// Without any characters, the input is an outside scanner's token numbers.
    pub(crate) fn reads_token_numbers(&self) -> bool {
        self.alphabet.sets.is_empty() && self.keywords.is_empty()
    }

    /// Whether `skip blanks` passes over this input code.
    pub(crate) fn skips(&self, code: i32) -> bool {
        self.skips_blanks
            && matches!(code, 9..=13 | 32)
            && self.alphabet.terminal_of(code) == TokenId::OTHER
    }

    /// Whether the token is one of the two that `disregard` puts after each lexical unit.
    pub(crate) fn is_spacing(&self, token: TokenId) -> bool {
        self.skip.as_ref().is_some_and(|skip| token == skip.optional || token == skip.run)
    }

    /// The token without the disregarded text that may follow it.
    pub(crate) fn bare(&self, token: TokenId) -> TokenId {
        match self.tokens[token].kind {
            TokenKind::Spaced { bare } => bare,
            _ => token,
        }
    }

    pub(crate) fn alias_of(&self, token: TokenId) -> Option<TokenId> {
        match self.tokens[token].kind {
            TokenKind::Set(set) => self.alphabet.sets[set].alias_of,
            _ => None,
        }
    }

    pub(crate) fn keyword(&self, token: TokenId) -> Option<&Keyword> {
        match self.tokens[token].kind {
            TokenKind::Keyword(keyword) => Some(&self.keywords[keyword]),
            _ => None,
        }
    }

    /// The keywords in a list, in its order.
    pub(crate) fn keywords_in(&self, tokens: &[TokenId]) -> impl Iterator<Item = &Keyword> {
        tokens.iter().filter_map(|&token| self.keyword(token))
    }

    /// The keywords in a set, in the order of their first mention.
    pub(crate) fn keywords_among(&self, tokens: &TokenSet) -> Vec<&Keyword> {
        let keyword = |token| match self.tokens[token].kind {
            TokenKind::Keyword(keyword) => Some(keyword),
            _ => None,
        };
        let mut keywords: Vec<_> = tokens.iter().filter_map(keyword).collect();
        keywords.sort_unstable();
        keywords.into_iter().map(|keyword| &self.keywords[keyword]).collect()
    }

    /// The terminal that a keyword's first character would be on its own.
    pub(crate) fn first_character(&self, keyword: &Keyword) -> TokenId {
        self.alphabet.terminal_of(keyword.codes[0])
    }

    /// The token's type, if its values are C++ objects that the parser constructs and destroys.
    pub(crate) fn wrapped_type(&self, token: TokenId) -> Option<&str> {
        use TokenKind::{Action, Named, Virtual};
        let token = &self.tokens[self.bare(token)];
        let c_type =
            token.c_type.as_ref().filter(|c_type| self.code.wrapped_types.contains(c_type))?;
        matches!(token.kind, Named | Virtual | Action).then_some(c_type)
    }

    pub(crate) fn destructor(&self, token: TokenId) -> Option<&Destructor> {
        let c_type = self.tokens[self.bare(token)].c_type.as_ref();
        self.code.destructors.iter().find(|destructor| Some(&destructor.c_type) == c_type)
    }

    /// The token's type, if the parser must destroy the values that it drops: by a wrapper or a destructor.
    pub(crate) fn owned_type(&self, token: TokenId) -> Option<&str> {
        self.wrapped_type(token).or_else(|| Some(&self.destructor(token)?.c_type))
    }

    /// Whether the rule does more with owned values than leave its first one in place.
    pub(crate) fn handles_owned_values(&self, rule: RuleId) -> bool {
        let rule = &self.rules[rule];
        let mut elements = rule.right.iter().map(|&token| self.owned_type(token));
        !(self.code.wrapped_types.is_empty() && self.code.destructors.is_empty())
            && (elements.next().flatten() != self.owned_type(rule.left[0])
                || elements.any(|owned| owned.is_some()))
    }

    /// Whether reducing the rule does more than move the stack. Such a reduction cannot be skipped,
    /// nor undone after a syntax error.
    pub(crate) fn has_code(&self, id: RuleId) -> bool {
        let rule = &self.rules[id];
        id == RuleId::START
            || rule.procedure.is_some()
            || rule.left.len() > 1
            || self.handles_owned_values(id)
    }

    /// `left -> a, b`, with a dot before element `mark` if there is one.
    pub(crate) fn rule_text(&self, rule: RuleId, mark: Option<usize>) -> String {
        let rule = &self.rules[rule];
        let left: Vec<_> = rule.left.iter().map(|&token| self.label(token)).collect();
        let mut text = format!("{} ->", left.join(", "));
        for (position, &token) in rule.right.iter().enumerate() {
            text += if position == 0 { " " } else { ", " };
            text += if mark == Some(position) { "• " } else { "" };
            text += self.label(token);
        }
        text + if mark == Some(rule.right.len()) { " •" } else { "" }
    }
}
