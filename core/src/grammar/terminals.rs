//! Gives character sets and keywords their tokens. Equal ones share a token.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::limits::MAX_KEYWORD_LENGTH;
use super::{CharSet, CharacterSet, Keyword, SetId, TokenId, TokenKind};
use crate::diagnostics::{Code, Fix};
use crate::index::Id;
use crate::source::Span;
use crate::syntax::ast::{Term, TermKind};

/// The sets and keywords that have been met so far.
#[derive(Default)]
pub(super) struct Terminals {
    /// Keyed by the members as written, before case is folded, and by whether the set has a name.
    set_tokens: FxHashMap<(CharSet, bool), SetId>,
    /// The same sets, keyed by their text instead.
    set_expressions: FxHashMap<(String, bool), SetId>,
    keyword_tokens: FxHashMap<Vec<i32>, TokenId>,
}

impl Builder<'_, '_> {
    pub(super) fn set_token(&mut self, term: &Term, is_named: bool) -> TokenId {
        let value = self.definitions.evaluate(term, self.report);
        let label = self.source.slice(term.span).split_whitespace().collect::<Vec<_>>().join(" ");
        let token = self.intern_set(value.as_written, value.folded, is_named, label, term.span);
        let entry = &mut self.grammar.tokens[token];
        if let TokenKind::Set(set) = entry.kind {
            self.grammar.alphabet.sets[set].written_at.push(term.span);
        }
        if let (&TermKind::Character(code), true) = (&term.kind, entry.name.is_empty())
            && let Some(spelling) = self.grammar.alphabet.spelling(code)
        {
            entry.name = format!("'{spelling}'");
        }
        token
    }

    pub(super) fn intern_set(
        &mut self,
        as_written: CharSet,
        members: CharSet,
        is_named: bool,
        label: String,
        span: Span,
    ) -> TokenId {
        let sets = &mut self.grammar.alphabet.sets;
        let key = (as_written, is_named);
        if let Some(&set) = self.terminals.set_tokens.get(&key) {
            return sets[set].token;
        }
        let token = TokenId::new(self.grammar.tokens.len());
        let set = sets.push(CharacterSet {
            token,
            members,
            cover: Vec::new(),
            written_at: Vec::new(),
            alias_of: None,
        });
        let expression: String = label.split(' ').collect();
        self.terminals.set_expressions.insert((expression.clone(), is_named), set);
        if let Some(&other) = self.terminals.set_expressions.get(&(expression, !is_named)) {
            let (named, written) = if is_named { (set, other) } else { (other, set) };
            sets[named].alias_of = Some(sets[written].token);
        }
        self.terminals.set_tokens.insert(key, set);
        self.add_token(TokenKind::Set(set), label, span)
    }

    pub(super) fn keyword_token(&mut self, bytes: &[u8], span: Span) -> TokenId {
        let folding = self.grammar.alphabet.folding;
        let written = match self.grammar.alphabet.is_unicode {
            true => self.source.encoding().code_points(bytes),
            false => bytes.iter().map(|&byte| byte.into()).collect(),
        };
        let codes: Vec<i32> = written.into_iter().map(|code| folding.to_upper(code)).collect();
        if let Some(&token) = self.terminals.keyword_tokens.get(&codes) {
            return token;
        }
        let label = self.source.slice(span).to_owned();
        if codes.len() > MAX_KEYWORD_LENGTH {
            self.report.add(
                Code::Limit,
                span,
                format!("a keyword may have at most {MAX_KEYWORD_LENGTH} characters"),
            );
        }
        if codes.is_empty() || codes.contains(&0) {
            let fault = if codes.is_empty() { "is empty" } else { "holds a NUL" };
            let message =
                format!("this keyword {fault}, so it never matches; write a rule instead");
            let fix = codes.is_empty().then(|| Fix::change(span, "{}"));
            self.report.add_with_fix(Code::BadKeyword, span, message, fix);
            return self.add_token(TokenKind::Virtual, label, span);
        }
        let token = TokenId::new(self.grammar.tokens.len());
        let name = format!("\"{}\"", self.grammar.alphabet.spelling_of_all(&codes));
        self.size.keyword_characters += codes.len();
        self.terminals.keyword_tokens.insert(codes.clone(), token);
        let keyword = self.grammar.keywords.push(Keyword {
            token,
            codes,
            word_set: None,
            reserved: false,
            word: None,
        });
        self.add_token(TokenKind::Keyword(keyword), label, span);
        self.grammar.tokens[token].name = name;
        token
    }
}
