//! The wording of warnings and explanations. Nothing here decides anything.

use super::causes::{Diagnosis, Group};
use super::example::{Duel, Example, Parse};
use super::graph::Graph;
use super::{Class, Verdict};
use crate::diagnostics::some_of;
use crate::grammar::{Associativity, RuleId, TokenId, TokenKind};
use crate::import::Notation;
use crate::lr::Item;

/// A warning names this many of the rules that could be reduced.
const MOST_NAMED_RULES: usize = 8;
const END: &str = "the end of the input";

impl Class {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Precedence => "operator precedence",
            Self::DanglingElse => "dangling else",
            Self::Repetitions => "adjacent repetitions",
            Self::RunTogether => "lexemes that run together",
            Self::DuplicateRules => "duplicate rules",
            Self::OptionalPart => "an optional part",
            Self::ImmediateAction => "an action that runs too early",
            Self::MergedStates => "an artefact of LALR's merging",
            Self::WeakMethod => "a lookahead that cannot occur",
            Self::Lookahead => "too little lookahead",
            Self::Ambiguity => "an ambiguity",
            Self::Overlap => "rules that overlap",
        }
    }
}

impl Graph<'_> {
    pub(super) fn quoted(&self, token: TokenId) -> String {
        match token {
            TokenId::OTHER => END.to_owned(),
            // In the other notations, the end is not the author's token.
            _ if self.notation.is_some() && self.grammar.eof.contains(token) => END.to_owned(),
            token => format!("`{}`", self.name(token)),
        }
    }

    /// A rule as its author wrote it, with a dot before element `mark`.
    pub(super) fn rule_text(&self, rule: RuleId, mark: Option<u32>) -> String {
        let (left, right) = (&self.grammar.rules[rule].left, self.right(rule));
        let (arrow, comma, nothing) = match self.notation {
            None => (" ->", ", ", "ε"),
            Some(Notation::Textbook) => (" ->", " ", "ε"),
            Some(Notation::Yacc) => (":", " ", "%empty"),
        };
        let left: Vec<_> = left.iter().map(|&token| self.name(token)).collect();
        let dot = |place| if mark == Some(place) { "• " } else { "" };
        let elements: Vec<_> = (0..)
            .zip(right)
            .map(|(place, &token)| format!("{}{}", dot(place), self.name(token)))
            .collect();
        let end = match (mark == Some(right.len() as u32), right.is_empty()) {
            (true, true) => "•",
            (true, false) => " •",
            (false, true) => nothing,
            (false, false) => "",
        };
        format!("{}{arrow} {}{end}", left.join(", "), elements.join(comma))
    }

    pub(super) fn item_text(&self, item: Item) -> String {
        self.rule_text(item.rule, Some(item.dot))
    }

    /// What reducing `rule` does, in the imperative.
    pub(super) fn reduction(&self, rule: RuleId, ending: Option<TokenId>) -> String {
        match ending.filter(|_| self.grammar.is_spacing(self.left(rule))) {
            Some(unit) => format!("end {}", self.quoted(unit)),
            None if rule == RuleId::START => "accept".to_owned(),
            None => format!("reduce `{}`", self.rule_text(rule, None)),
        }
    }

    pub(super) fn warning(&self, group: &Group, class: Class) -> String {
        let shift = group.can_shift().then(|| "shift".to_owned());
        let (named, others) = group.rules().split_at(group.rules().len().min(MOST_NAMED_RULES));
        let reductions = (named.iter().map(|&rule| self.reduction(rule, group.ending)))
            .chain((!others.is_empty()).then(|| format!("reduce by {} more", others.len())));
        let states = group.states();
        format!(
            "{}: on {} the parser could {}; {} (conflict in state{} {})",
            class.title(),
            some_of(group.tokens().iter().map(|&token| self.quoted(token))),
            shift.into_iter().chain(reductions).collect::<Vec<_>>().join(" or "),
            if group.can_shift() { "it shifts" } else { "it takes the first" },
            if states.len() == 1 { "" } else { "s" },
            some_of(states.iter().map(ToString::to_string)),
        )
    }

    pub(super) fn problem(&self, diagnosis: Diagnosis, ending: Option<TokenId>) -> String {
        let Diagnosis { class, duel, going_on } = diagnosis;
        let (token, rule) = (self.quoted(duel.token), self.rule_text(duel.rule, None));
        let reduce = self.reduction(duel.rule, ending);
        let rival = duel.rival.map_or("shift it".to_owned(), |rule| self.reduction(rule, ending));
        let choice = format!("With {token} next, the parser could {rival} or {reduce}.");
        let growing = self.quoted(self.left(going_on.map_or(duel.rule, |item| item.rule)));
        let run = self.run_owner(diagnosis).map_or_else(|| growing.clone(), |it| self.quoted(it));
        let null_rule = duel.rival.filter(|&rule| self.right(rule).is_empty()).unwrap_or(duel.rule);
        match class {
            Class::Precedence => format!(
                "When {token} comes after `{rule}`, the operand before it could belong to either operation. Nothing says which binds tighter, or which way they group."
            ),
            Class::DanglingElse => format!(
                "When one {growing} ends with another, {token} could continue the inner one or the outer one."
            ),
            Class::Repetitions if duel.rival.is_some() => format!(
                "Nothing marks the end of {growing}: the item just read could add to a list that came before it, or stand apart. {choice}"
            ),
            Class::Repetitions => format!(
                "Nothing marks the end of {growing}: {token} could add to it, or belong to what comes next. {choice}"
            ),
            Class::RunTogether => format!(
                "Nothing has to come between {run} and what follows it, so {token} could be its next character or the first of something new."
            ),
            Class::DuplicateRules => format!(
                "Two rules match the same tokens, and {token} can follow either. The parser could {rival} or {reduce}."
            ),
            Class::OptionalPart if self.right(null_rule).is_empty() => format!(
                "{} can be empty, and the parser must decide whether it is before it reads on. {choice}",
                self.quoted(self.left(null_rule))
            ),
            Class::OptionalPart => format!(
                "{growing} has a short form and a longer one, and {token} could continue the longer or follow the short. {choice}"
            ),
            Class::ImmediateAction => format!(
                "An action in the middle of a rule runs as soon as the parser reaches it, but with {token} next the parser cannot yet tell whether it is in that rule."
            ),
            Class::MergedStates => format!(
                "The grammar is LR(1) here, but not LALR(1). {choice} What came before always decides which, but LALR merges states that have the same marked rules, and so forgets it in {}.",
                duel.state
            ),
            Class::WeakMethod => {
                let never =
                    |rule: &RuleId| self.reduction_lane(duel.state, duel.token, *rule).is_none();
                let needless = duel.rival.filter(never).unwrap_or(duel.rule);
                format!(
                    "{choice} But in {}, it is never right to {} before {token}: only this way of building tables supposes that it is.",
                    duel.state,
                    self.reduction(needless, ending)
                )
            }
            Class::Lookahead => {
                format!("{choice} Only what comes after {token} shows which is right.")
            }
            Class::Ambiguity => format!("{choice} Both can be right for the same input."),
            Class::Overlap => format!("{choice} Each is right for some input."),
        }
    }

    /// Why the precedence that the author has declared does not settle a choice, if there is any.
    /// `prec` is what follows the rule's `%prec`.
    pub(super) fn idle_precedence(&self, duel: Duel, prec: Option<&str>) -> Option<String> {
        let (of_rule, token) = (self.grammar.rules[duel.rule].precedence, self.quoted(duel.token));
        let of_token = self.grammar.tokens[duel.token].precedence;
        let declared = match prec {
            Some(name) => format!("`%prec {name}`"),
            None => "The rule's precedence".to_owned(),
        };
        Some(match (of_rule, of_token, prec) {
            (.., Some(_)) if duel.rival.is_some() => {
                format!(
                    "{declared} has no effect here, because precedence never chooses between two reductions."
                )
            }
            _ if duel.rival.is_some() => return None,
            (Some(_), None, _) => format!(
                "{declared} has no effect here, because {token} has no level of precedence."
            ),
            (None, _, Some(name)) => {
                format!("{declared} has no effect, because `{name}` has no level of precedence.")
            }
            (None, Some(_), None) => {
                let reason = match self.notation {
                    Some(Notation::Yacc) => {
                        ": a rule takes the level of its last terminal, or of its `%prec`"
                    }
                    _ => "",
                };
                format!("{token} has a level of precedence, but the rule has none{reason}.")
            }
            (Some(_), Some(level), _) if level.associativity == Associativity::Unstated => {
                format!(
                    "The rule and {token} have the same level of precedence, and its declaration does not say which way they group."
                )
            }
            _ => return None,
        })
    }

    pub(super) fn finding(&self, example: &Example) -> String {
        let token = self.quoted(example.duel.token);
        match (example.verdict, &example.parses) {
            (Verdict::Ambiguous, [Some(parse), _]) => {
                let root = parse.tree.nodes[parse.shown].token;
                let is_whole = self.grammar.tokens[root].kind == TokenKind::Start;
                let root = if is_whole { "input".to_owned() } else { self.quoted(root) };
                format!("The grammar is ambiguous: this {root} has two parse trees.")
            }
            (Verdict::DecidedLater, _) => format!(
                "No input has both readings. These two are alike as far as {token}, and need different choices."
            ),
            (Verdict::Spurious, [Some(_), Some(_)]) => format!(
                "This is no ambiguity. These two inputs begin differently, but reach the same state with {token} next."
            ),
            (Verdict::Spurious, _) => "This is no ambiguity, for at most one choice is ever right.".to_owned(),
            _ => "The search found no input with both readings before it reached its limit, though there may be one. Here is an input for each choice.".to_owned(),
        }
    }

    /// Why the lookahead can follow the rule that `parse` reduces.
    pub(super) fn origin(&self, parse: &Parse, lookahead: TokenId) -> Option<String> {
        let item = parse.tree.origin.filter(|origin| origin.rung > 0)?.item;
        let is_reduction = parse.tree.spine[0].item.rest(self.grammar).is_empty();
        is_reduction
            .then(|| format!("{} comes from `{}`.", self.quoted(lookahead), self.item_text(item)))
    }
}
