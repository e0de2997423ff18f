//! How to mend each class of conflict, in the terms of the file's own notation.

use super::Class;
use crate::import::Notation::{self, Textbook, Yacc};

impl Class {
    pub(super) fn advice(self, notation: Option<Notation>) -> &'static str {
        match (self, notation) {
            (Self::Precedence, None) => {
                "Declare the operators `left`, `right` or `nonassoc`, loosest first, or give each level of precedence a token of its own."
            }
            (Self::Precedence, Some(Yacc)) => {
                "Declare the operators with `%left`, `%right` or `%nonassoc`, loosest first. A rule has the level of its last terminal, unless `%prec` names another."
            }
            (Self::Precedence, Some(Textbook)) => {
                "Give each level of precedence a nonterminal of its own. Left recursion makes an operator group to the left, and right recursion to the right."
            }
            (Self::DanglingElse, None) => {
                "To continue the inner rule, make the token before the optional part `sticky`. To leave no doubt, end the construct with a closing word or bracket."
            }
            (Self::DanglingElse, Some(Yacc)) => {
                "To continue the inner rule, use `%prec` and `%precedence` to make the short rule looser than the token that continues it. To leave no doubt, end the construct with a closing word or bracket."
            }
            (Self::DanglingElse, Some(Textbook)) => {
                "To continue the inner rule, allow only a form that is already complete before the optional part. To leave no doubt, end the construct with a closing word or bracket."
            }
            (Self::Repetitions, None) => {
                "Mark the end of the repetition, or repeat in one place only. If a list is followed by something that starts like its next item, write the list with left recursion. `sticky` takes the longest run."
            }
            (Self::Repetitions | Self::RunTogether, Some(Yacc)) => {
                "Mark the end of the repetition, or repeat in one place only. Precedence can choose between a shift and a reduction, if both the rule and the next token have a level."
            }
            (Self::Repetitions | Self::RunTogether, Some(Textbook)) => {
                "Mark the end of the repetition with a terminal, or repeat in one place only."
            }
            (Self::RunTogether, None) => {
                "Declare the token a `lexeme` and take the longest match with `distinguish lexemes`, or require a separator between the two."
            }
            (Self::DuplicateRules, None) => {
                "Use one rule for both, and tell the cases apart afterwards. If a procedure can tell, give one production both left sides."
            }
            (Self::DuplicateRules, Some(Yacc)) => {
                "Use one rule for both, and tell the cases apart in its action. If the scanner can tell, have it return two different tokens."
            }
            (Self::DuplicateRules, Some(Textbook)) => "Use one nonterminal for both.",
            (Self::OptionalPart, _) => {
                "Let the parser choose later: write the enclosing rule out with the part and without it, or write a list with left recursion. If the same text fits in two places, allow it in only one."
            }
            (Self::ImmediateAction, _) => {
                "Move the action past the token that tells the rules apart, or to the end of the rule."
            }
            (Self::MergedStates, Some(Yacc)) => {
                "Build LR(1) tables with `%define lr.type`, or write one of the rules out where it is used, so that the two states differ."
            }
            (Self::MergedStates, _) => {
                "Build LR(1) tables, or write one of the rules out where it is used, so that the two states differ."
            }
            (Self::WeakMethod, _) => {
                "Build LALR(1) tables, which find the lookaheads of each state separately."
            }
            (Self::Lookahead, None) => {
                "Put the choice off: write the reduced rule out where it is used, or let both readings share one token until they differ. A keyword can also look further ahead, since it is matched whole."
            }
            (Self::Lookahead, Some(_)) => {
                "Put the choice off: write the reduced rule out where it is used, or let both readings share one nonterminal until they differ."
            }
            (Self::Ambiguity, _) => {
                "Decide which tree is meant, and change the rules so that the other cannot be built."
            }
            (Self::Overlap, _) => {
                "If something later tells the two apart, put the choice off by writing the reduced rule out where it is used. If nothing does, the grammar is ambiguous."
            }
        }
    }
}
