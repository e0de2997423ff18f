//! What a conversion forgets about a yacc file, for those who must speak of the file or edit it.

use super::yacc;
use super::yacc_scanner::Kind;
use crate::source::Span;

#[derive(Default)]
pub(crate) struct YaccOutline<'a> {
    /// The `%%` before the rules.
    pub(crate) separator: Span,
    /// The declaration of each level of precedence, loosest first.
    pub(crate) levels: Vec<Span>,
    /// Each left side with all its rules.
    pub(crate) productions: Vec<Span>,
    pub(crate) lr_type: Option<Span>,
    pub(crate) aliases: Vec<Alias<'a>>,
    precs: Vec<Prec>,
}

/// `%token NAME "text"`
pub(crate) struct Alias<'a> {
    pub(crate) name: &'a str,
    pub(crate) text: &'a str,
}

struct Prec {
    /// Where the rule's first element starts, or what opens a null rule.
    rule_start: u32,
    token: Span,
}

impl<'a> YaccOutline<'a> {
    /// The outline of a file with errors is empty.
    pub(crate) fn of(text: &'a str) -> Self {
        let Ok(file) = yacc::parse(text) else { return Self::default() };
        let aliases = file.aliases.iter().filter_map(|(&text, kind)| match *kind {
            Kind::Name(name) => Some(Alias { name, text }),
            _ => None,
        });
        let precs = file.rules.iter().filter_map(|rule| {
            let rule_start = rule.right.first().map_or(rule.opener, |first| first.span).start;
            Some(Prec { rule_start, token: rule.precedence?.span })
        });
        Self {
            separator: file.separator,
            lr_type: file.lr_type,
            aliases: aliases.collect(),
            precs: precs.collect(),
            productions: file.productions,
            levels: file.level_spans,
        }
    }

    /// The token after the `%prec` of the rule at `rule`, if it has one.
    pub(crate) fn prec(&self, rule: Span) -> Option<Span> {
        self.precs.iter().find(|prec| prec.rule_start == rule.start).map(|prec| prec.token)
    }
}
