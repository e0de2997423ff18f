//! Reads the `.etr` and `.nrc` files that generated parsers write. See `docs/formats.md`.

use std::str::{FromStr, Lines};

use super::TraceError;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::index::{Id, IdVec};
use crate::lr::Tables;
use crate::lr::conventions::{COVERAGE_TAG, ERROR_TRACE_TAG, FILE_VERSION};

pub(super) struct ErrorFile {
    pub(super) path: Vec<TokenId>,
    pub(super) lookahead: TokenId,
    pub(super) position: (i64, i64),
}

pub(super) fn error_trace(
    grammar: &Grammar,
    tables: &Tables,
    bytes: &[u8],
) -> Result<ErrorFile, TraceError> {
    let text = String::from_utf8_lossy(bytes);
    let mut reader =
        Reader::open(&text, (ERROR_TRACE_TAG, "an error trace"), &tables.fingerprint(grammar))?;
    let states: Vec<usize> = reader.numbers("states")?;
    let token_between = |pair: &[usize]| {
        let transitions = &tables.automaton.states.get(pair[0])?.transitions;
        transitions.iter().find(|(_, next)| next.index() == pair[1]).map(|&(token, _)| token)
    };
    let path: Option<Vec<_>> = states.windows(2).map(token_between).collect();
    let path = path.filter(|_| states.first() == Some(&0)).ok_or_else(|| reader.damaged())?;
    let lookahead = match reader.numbers::<usize>("lookahead")?[..] {
        [token] if token < grammar.tokens.len() => TokenId::new(token),
        _ => return Err(reader.damaged()),
    };
    let [line, column] = reader.numbers("position")?[..] else { return Err(reader.damaged()) };
    reader.close()?;
    Ok(ErrorFile { path, lookahead, position: (line, column) })
}

pub(super) fn rule_counts(
    grammar: &Grammar,
    tables: &Tables,
    bytes: &[u8],
) -> Result<IdVec<RuleId, u64>, TraceError> {
    let text = String::from_utf8_lossy(bytes);
    let kind = (COVERAGE_TAG, "a file of rule counts");
    let mut reader = Reader::open(&text, kind, &tables.fingerprint(grammar))?;
    if reader.numbers::<usize>("rules")? != [grammar.rules.len()] {
        return Err(reader.damaged());
    }
    let count = |_| match reader.numbers("")?[..] {
        [count] => Ok(count),
        _ => Err(reader.damaged()),
    };
    let counts = grammar.rules.ids().map(count).collect::<Result<_, _>>()?;
    reader.close().map(|()| counts)
}

struct Reader<'a> {
    lines: Lines<'a>,
    /// The number of the line last read.
    line: usize,
}

impl<'a> Reader<'a> {
    fn open(
        text: &'a str,
        (tag, kind): (&str, &str),
        fingerprint: &str,
    ) -> Result<Self, TraceError> {
        let refuse = |message: String| Err(TraceError::BadFile(message));
        let mut reader = Self { lines: text.trim_start_matches('\u{feff}').lines(), line: 0 };
        match reader.numbers::<u32>(tag).as_deref() {
            Ok([FILE_VERSION]) => {}
            Ok([version]) if *version > FILE_VERSION => {
                return refuse(format!(
                    "the file is of version {version}, which needs a later release of Ars Magna"
                ));
            }
            _ => return refuse(format!("this is not {kind} from a parser that Ars Magna built")),
        }
        match reader.field("grammar")? {
            found if found == fingerprint => Ok(reader),
            found if found.len() != fingerprint.len() => Err(reader.damaged()),
            _ => refuse(
                "the file is for another grammar, or this one has changed since; build the parser and run it again".to_owned(),
            ),
        }
    }

    fn field(&mut self, name: &str) -> Result<&'a str, TraceError> {
        self.line += 1;
        let value = self.lines.next().and_then(|line| line.strip_prefix(name));
        value.map(str::trim).ok_or_else(|| self.damaged())
    }

    fn numbers<T: FromStr>(&mut self, name: &str) -> Result<Vec<T>, TraceError> {
        self.field(name)?
            .split_whitespace()
            .map(|word| word.parse().map_err(|_| self.damaged()))
            .collect()
    }

    fn close(mut self) -> Result<(), TraceError> {
        self.line += 1;
        if self.lines.all(|line| line.trim().is_empty()) { Ok(()) } else { Err(self.damaged()) }
    }

    fn damaged(&self) -> TraceError {
        TraceError::BadFile(format!("the file is damaged or cut short at line {}", self.line))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Encoding, SourceFile, analyze};

    #[test]
    fn a_file_that_cannot_be_trusted_is_refused_with_the_reason() {
        let analysis = analyze(SourceFile::new("a.syn", "g $ -> 'a', 'b'\n", Encoding::Utf8), &[]);
        let (grammar, tables) = analysis.parts().unwrap();
        let fingerprint = tables.fingerprint(grammar);
        let trace = format!(
            "arsmagna-error-trace 1\ngrammar {fingerprint}\nstates 0 2\nlookahead 0\nposition 1 2\n"
        );
        let counts = format!("arsmagna-rule-coverage 1\ngrammar {fingerprint}\nrules 2\n5\n7\n");
        let read_trace =
            |text: &str| error_trace(grammar, tables, text.as_bytes()).map(|file| file.path.len());
        let read_counts =
            |text: &str| rule_counts(grammar, tables, text.as_bytes()).map(|it| it.to_vec());
        assert_eq!(read_trace(&trace.replace('\n', "\r\n")), Ok(1));
        assert_eq!(read_counts(&counts), Ok(vec![5, 7]));
        for (old, new, reason) in [
            ("trace 1", "trace 2", "version 2"),
            (&fingerprint, "0123456789abcdef", "has changed"),
            (&fingerprint, "0123", "line 2"),
            ("error-trace", "rule-coverage", "not an error trace"),
            ("0 2", "0 2 2", "line 3"),
            ("0 2", "99 2", "line 3"),
            ("states 0 2", "states", "line 3"),
            ("lookahead 0", "lookahead 99", "line 4"),
            ("position 1 2\n", "", "line 5"),
        ] {
            let message = read_trace(&trace.replace(old, new)).unwrap_err().to_string();
            assert!(message.contains(reason), "{new}: {message}");
        }
        for (old, new, reason) in [
            ("rules 2", "rules 3", "line 3"),
            ("\n5", "\n-5", "line 4"),
            ("\n7\n", "", "line 5"),
            ("\n7\n", "\n7\n8", "line 6"),
        ] {
            let message = read_counts(&counts.replace(old, new)).unwrap_err();
            assert!(message.to_string().contains(reason), "{new}: {message}");
        }
    }
}
