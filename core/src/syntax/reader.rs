//! The reader's place in the text, and how it passes over blanks, comments, line ends and names.

use std::cell::OnceCell;

use super::ast::Name;
use super::c_scanner::{block_comment_length, is_blank, run_length};
use super::habits::Style;
use super::highlight::colour_c;
use super::problem::Parsed;
use super::{Highlight, HighlightClass, Problem, Region, RegionKind};
use crate::diagnostics::Code;
use crate::source::{Encoding, SourceFile, Span};

/// A name is copied into every message, row and comment that is about it.
const MAX_NAME_LENGTH: usize = 500;

pub(super) struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) encoding: Encoding,
    pub(super) offset: usize,
    pub(super) nest_comments: bool,
    /// How many brackets of a rule or list are open. Inside any, a line end is only a gap.
    pub(super) open_brackets: usize,
    /// How deep the term being read is.
    pub(super) depth: usize,
    /// How many statements, rules, terms and list members have been read.
    pub(super) parts: usize,
    /// Whether the next two are wanted. Only an editor has a use for them.
    pub(super) keeps_notes: bool,
    pub(super) highlights: Vec<Highlight>,
    pub(super) regions: Vec<Region>,
    pub(super) problems: Vec<Problem>,
    pub(super) error_count: usize,
    /// Where a comment that runs to the end of the file starts.
    pub(super) unclosed_comment: Option<usize>,
    /// That of the production being read.
    pub(super) style: Style,
    /// The number of blanks before the statement being read.
    pub(super) indent: usize,
    /// How many more productions have had `->` than another arrow.
    pub(super) own_arrow_lead: isize,
    /// How many bytes have been read in vain, in the search for habits.
    pub(super) misspent: usize,
    /// The tokens marked `-> skip`.
    pub(super) skipped_names: Vec<String>,
    /// Whether the file defines `eof`, once a fix has needed to know.
    pub(super) has_eof: OnceCell<bool>,
}

/// A place to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) offset: usize,
    parts: usize,
    highlights: usize,
    regions: usize,
    problems: usize,
}

pub(super) fn is_name_start(character: char) -> bool {
    character.is_ascii_alphabetic() || character == '_'
}

pub(crate) fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The complaint about `text`, if it is longer than a name may be.
pub(crate) fn too_long(what: &str, text: &str) -> Option<String> {
    (text.len() > MAX_NAME_LENGTH && text.chars().count() > MAX_NAME_LENGTH)
        .then(|| format!("{what} may have at most {MAX_NAME_LENGTH} characters"))
}

pub(super) fn check_length(what: &str, text: &str, span: Span) -> Parsed<()> {
    too_long(what, text)
        .map_or(Ok(()), |message| Err(Problem::new(Code::Limit, span, message).into()))
}

/// Whether a token could be called `text`.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(is_name_start) && text.chars().all(|part| is_name_part(part) || part == ' ')
}

impl<'a> Reader<'a> {
    pub(super) fn new(file: &'a SourceFile, nest_comments: bool) -> Self {
        Self {
            text: file.text(),
            encoding: file.encoding(),
            offset: 0,
            nest_comments,
            open_brackets: 0,
            depth: 0,
            parts: 0,
            keeps_notes: true,
            highlights: Vec::new(),
            regions: Vec::new(),
            problems: Vec::new(),
            error_count: 0,
            unclosed_comment: None,
            style: Style::Own,
            indent: 0,
            own_arrow_lead: 0,
            misspent: 0,
            skipped_names: Vec::new(),
            has_eof: OnceCell::new(),
        }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The same, without the check that it starts a character.
    fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn at(&self, text: &str) -> bool {
        self.bytes().starts_with(text.as_bytes())
    }

    pub(super) fn at_name(&self) -> bool {
        self.rest().starts_with(is_name_start)
    }

    pub(super) fn at_end(&self) -> bool {
        self.offset == self.text.len()
    }

    pub(super) fn at_line_end(&self) -> bool {
        self.at_end() || self.at("\n")
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.offset)
    }

    pub(super) fn span_ahead(&self, length: usize) -> Span {
        Span::new(self.offset, self.offset + length)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            offset: self.offset,
            parts: self.parts,
            highlights: self.highlights.len(),
            regions: self.regions.len(),
            problems: self.problems.len(),
        }
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        (self.offset, self.parts) = (mark.offset, mark.parts);
        self.highlights.truncate(mark.highlights);
        self.regions.truncate(mark.regions);
        self.problems.truncate(mark.problems);
    }

    /// A guess at a habit can read far. So that reading stays linear, the guesses have a budget.
    pub(super) fn may_guess(&self) -> bool {
        self.misspent <= 8 * self.text.len()
    }

    pub(super) fn drop_problems_since(&mut self, mark: Mark) {
        self.problems.truncate(mark.problems);
    }

    pub(super) fn has_errors_since(&self, mark: Mark) -> bool {
        self.problems[mark.problems..].iter().any(Problem::is_error)
    }

    /// Keeps what `read` consumed only if it says yes.
    pub(super) fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let mark = self.mark();
        let succeeded = read(self);
        if !succeeded {
            self.go_back(mark);
        }
        succeeded
    }

    /// What `read` finds, consuming nothing.
    pub(super) fn look_ahead<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let found = read(self);
        self.go_back(mark);
        found
    }

    /// Consumes `length` bytes and colours them.
    pub(super) fn take(&mut self, length: usize, class: HighlightClass) -> &'a str {
        let taken = &self.rest()[..length];
        if self.keeps_notes {
            self.highlights.push(Highlight { span: self.span_ahead(length), class });
        }
        self.offset += length;
        taken
    }

    /// Consumes `length` bytes of C and colours them.
    pub(super) fn take_as_c(&mut self, length: usize) -> &'a str {
        let code = &self.rest()[..length];
        if self.keeps_notes {
            colour_c(code, self.offset, self.nest_comments, &mut self.highlights);
        }
        self.offset += length;
        code
    }

    /// Consumes `operator` if it stands right here.
    pub(super) fn eat(&mut self, operator: &str) -> bool {
        let found = self.at(operator);
        if found {
            self.take(operator.len(), HighlightClass::Operator);
        }
        found
    }

    /// Consumes a gap and then `operator`, or neither, so that no span ends in a gap.
    pub(super) fn eat_after_gap(&mut self, operator: &str) -> bool {
        self.attempt(|reader| {
            reader.skip_gap();
            reader.eat(operator)
        })
    }

    /// Skips blanks and comments, up to the end of the line.
    pub(super) fn skip_blanks(&mut self) {
        // This is tried many times after each term, mostly in vain.
        while self.bytes().first().is_some_and(|&next| next == b'/' || is_blank(next.into())) {
            self.offset += run_length(self.rest(), is_blank);
            let rest = self.rest();
            let length = if rest.starts_with("//") {
                run_length(rest, |character| character != '\n')
            } else if rest.starts_with("/*") {
                block_comment_length(rest, self.nest_comments).unwrap_or_else(|| {
                    self.unclosed_comment = Some(self.offset);
                    rest.len()
                })
            } else {
                return;
            };
            self.take(length, HighlightClass::Comment);
        }
    }

    /// Skips blanks, comments and line ends. Says whether a blank line was among them.
    pub(super) fn skip_lines(&mut self) -> bool {
        let mut passed_blank_line = false;
        self.skip_blanks();
        while self.at("\n") {
            self.offset += 1;
            passed_blank_line |= self.rest().trim_start_matches(is_blank).starts_with('\n');
            self.skip_blanks();
        }
        passed_blank_line
    }

    /// Skips to where a visibly unfinished statement goes on. It stays on this line if a blank
    /// line, a new rule or the end of the file comes first.
    pub(super) fn skip_to_continuation(&mut self) {
        self.skip_blanks();
        self.attempt(|reader| !reader.skip_lines() && !reader.at_end() && !reader.at("->"));
    }

    /// Skips what may part two items of a statement that could also end here.
    pub(super) fn skip_gap(&mut self) {
        if self.open_brackets > 0 { self.skip_to_continuation() } else { self.skip_blanks() }
    }

    /// One word, such as a C identifier.
    pub(super) fn word(&mut self, class: HighlightClass, wanted: &str) -> Parsed<Name> {
        if !self.at_name() {
            return Err(self.expected(wanted).into());
        }
        let start = self.offset;
        let text = self.take(run_length(self.rest(), is_name_part), class).to_owned();
        check_length("a name", &text, self.span_from(start))?;
        Ok(Name { text, span: self.span_from(start) })
    }

    /// A name of one or more words.
    pub(super) fn name(&mut self, class: HighlightClass, wanted: &str) -> Parsed<Name> {
        let mut name = self.word(class, wanted)?;
        while self.attempt(|reader| {
            reader.skip_blanks();
            reader.rest().starts_with(is_name_part)
        }) {
            name.text.push(' ');
            name.text.push_str(self.take(run_length(self.rest(), is_name_part), class));
            name.span = name.span.to(self.span_ahead(0));
            self.join_last_highlights();
        }
        check_length("a name", &name.text, name.span)?;
        let kind = match class {
            HighlightClass::DefinedName => RegionKind::LeftName,
            HighlightClass::Setting => RegionKind::Setting,
            _ => RegionKind::Name,
        };
        self.note(name.span, kind);
        Ok(name)
    }

    /// Makes two words of a name one stretch, unless a comment parts them.
    fn join_last_highlights(&mut self) {
        if let [.., earlier, later] = &mut self.highlights[..]
            && earlier.class == later.class
        {
            earlier.span = earlier.span.to(later.span);
            self.highlights.pop();
        }
    }
}
