//! Applies the statements of configuration sections to tokens.

use super::builder::Builder;
use super::types::normalized;
use super::{Associativity, Precedence, TokenId, TokenKind};
use crate::config::Parameter;
use crate::diagnostics::Code;
use crate::syntax::ast::{Attribute, ConfigItem, SettingValue, Term};

impl<'a> Builder<'a, '_> {
    pub(super) fn config_item(&mut self, item: &'a ConfigItem) {
        let code = &mut self.grammar.code;
        match item {
            ConfigItem::Setting(setting) => {
                if let SettingValue::Words(name) = &setting.value
                    && setting.name.text.eq_ignore_ascii_case("grammar token")
                {
                    let token = self.named_token(&name.text, name.span);
                    self.definitions.mentions.entry(&name.text).or_default().push(name.span);
                    self.mark_goal(token, name.span);
                }
            }
            ConfigItem::Attribute { kind: Attribute::NotFollowedBy, members } => {
                members.chunks(2).for_each(|pair| self.add_restriction(&pair[0], &pair[1]))
            }
            ConfigItem::Attribute { kind, members } => {
                if matches!(
                    kind,
                    Attribute::Left
                        | Attribute::Right
                        | Attribute::Nonassoc
                        | Attribute::Precedence
                ) {
                    self.precedence_levels += 1;
                }
                members.iter().for_each(|member| self.attribute(*kind, member));
            }
            ConfigItem::RenameMacro { old, new } => {
                code.renamed_macros.push((old.text.clone(), new.text.clone()))
            }
            ConfigItem::ExtendPcb(members) => code.pcb_members.push(members.clone()),
            ConfigItem::ExtendHeader(block) => code.header_blocks.push(block.clone()),
            ConfigItem::Destructor(pairs) => self.destructors.extend(pairs),
            ConfigItem::Wrapper(c_types) => {
                for c_type in c_types {
                    self.wrap_type(normalized(&c_type.text), c_type.span);
                }
            }
            ConfigItem::Enum(_) => {}
        }
    }

    fn attribute(&mut self, kind: Attribute, member: &'a Term) {
        if self.is_too_large() {
            return;
        }
        if kind == Attribute::DistinguishKeywords {
            let word_set = self.definitions.evaluate(member, self.report).folded;
            self.grammar.alphabet.word_sets.push(word_set);
            return;
        }
        let id = self.term_token(member);
        let token = &mut self.grammar.tokens[id];
        let level = self.precedence_levels;
        let mut bind = |associativity| token.precedence = Some(Precedence { level, associativity });
        match kind {
            Attribute::Left => bind(Associativity::Left),
            Attribute::Right => bind(Associativity::Right),
            Attribute::Nonassoc => bind(Associativity::None),
            Attribute::Precedence => bind(Associativity::Unstated),
            Attribute::Disregard => self.disregarded.push((id, member.span)),
            Attribute::Hidden => self.hidden.push(id),
            Attribute::Lexeme => token.lexeme = true,
            Attribute::Sticky => token.sticky = true,
            Attribute::Subgrammar => token.subgrammar = true,
            Attribute::ReserveKeywords => match token.kind {
                TokenKind::Keyword(keyword) => self.grammar.keywords[keyword].reserved = true,
                _ => {
                    let message = format!(
                        "`{}` is not a keyword; reserve strings such as \"if\"",
                        token.label
                    );
                    self.report.add(Code::BadAttribute, member.span, message);
                }
            },
            Attribute::Identifier => self.add_identifier(id, member.span),
            Attribute::ContextualKeywords => match token.kind {
                TokenKind::Keyword(keyword) => self.contextual.push((keyword, member.span)),
                _ => {
                    let message =
                        format!("`{}` is not a keyword; list strings such as \"get\"", token.label);
                    self.report.add(Code::BadAttribute, member.span, message);
                }
            },
            Attribute::DistinguishKeywords | Attribute::NotFollowedBy => {}
        }
    }

    /// A keyword made wholly of a word set's characters must not run into another of them.
    pub(super) fn finish_keywords(&mut self) {
        let word_sets = &self.grammar.alphabet.word_sets;
        for keyword in self.grammar.keywords.iter_mut() {
            keyword.word_set = word_sets
                .iter()
                .position(|set| keyword.codes.iter().all(|&code| set.contains(code)));
        }
    }

    pub(super) fn finish_attributes(&mut self) {
        let grammar = &mut self.grammar;
        for &token in &self.hidden {
            for token in [token, grammar.bare(token)] {
                grammar.tokens[token].name.clear();
            }
        }
        // A lookahead is a partition set, so it needs the precedence of the set that it is part of.
        for rule in grammar.rules.ids() {
            let set = &grammar.tokens[grammar.rules[rule].left[0]];
            if let (TokenKind::Set(_), Some(precedence)) = (set.kind, set.precedence) {
                let piece = grammar.bare(grammar.rules[rule].right[0]);
                grammar.tokens[piece].precedence.get_or_insert(precedence);
            }
        }
        let as_yacc = self.config.on(Parameter::YaccPrecedence);
        for id in grammar.rules.ids() {
            let rule = &grammar.rules[id];
            if matches!(grammar.tokens[rule.left[0]].kind, TokenKind::Spaced { .. }) {
                continue;
            }
            let decides = |&token: &TokenId| {
                let bare = &grammar.tokens[grammar.bare(token)];
                grammar.tokens[token].precedence.is_some()
                    || as_yacc && (bare.is_terminal() || bare.is_set())
            };
            let last = || rule.right.iter().copied().rfind(decides);
            let token = self.ranked_like.get(&id).copied().or_else(last);
            grammar.rules[id].precedence = token.and_then(|token| grammar.tokens[token].precedence);
        }
    }
}
