//! The `runs` section: inputs, and what the program must do with each.

/// The value of `AG_SUCCESS_CODE`.
const SUCCESS: i32 = 1;

#[derive(Clone)]
pub(crate) struct Run {
    /// The line that opens the run, to name it by.
    pub(crate) title: String,
    pub(crate) input: Vec<u8>,
    pub(crate) expected: Behaviour,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Behaviour {
    pub(crate) out: Vec<String>,
    pub(crate) err: Vec<String>,
    /// Absent if a signal ended the program.
    pub(crate) exit: Option<i32>,
}

/// The lines of some output, in a form that is safe to print and loses no byte.
pub(crate) fn output_lines(output: &[u8]) -> Vec<String> {
    let lines = output.split_inclusive(|&byte| byte == b'\n');
    lines.map(|line| printable(line.strip_suffix(b"\n").unwrap_or(line))).collect()
}

fn printable(bytes: &[u8]) -> String {
    bytes.escape_ascii().to_string().replace("\\'", "'").replace("\\\"", "\"")
}

pub(crate) fn parse_runs<'a>(lines: impl Iterator<Item = &'a str>) -> Result<Vec<Run>, String> {
    let mut runs: Vec<Run> = Vec::new();
    for line in lines.filter(|line| !line.starts_with('#')) {
        let mistake = || format!("cannot understand `{line}`");
        let (key, text) = line.split_once(':').ok_or_else(mistake)?;
        let bytes = unescape(text.strip_prefix(' ').unwrap_or(text)).ok_or_else(mistake)?;
        if key == "in" {
            let expected = Behaviour { out: Vec::new(), err: Vec::new(), exit: Some(SUCCESS) };
            runs.push(Run { title: line.to_owned(), input: bytes, expected });
            continue;
        }
        let run = runs.last_mut().ok_or_else(mistake)?;
        match key.split(' ').collect::<Vec<_>>()[..] {
            ["then"] => run.input.extend(bytes),
            ["then", count] => {
                run.input.extend(bytes.repeat(count.parse().map_err(|_| mistake())?))
            }
            ["out"] => run.expected.out.push(printable(&bytes)),
            ["err"] => run.expected.err.push(printable(&bytes)),
            ["exit"] => run.expected.exit = Some(text.trim().parse().map_err(|_| mistake())?),
            _ => return Err(mistake()),
        }
    }
    Ok(runs)
}

fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text.bytes();
    while let Some(byte) = rest.next() {
        if byte != b'\\' {
            bytes.push(byte);
            continue;
        }
        bytes.push(match rest.next()? {
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b's' => b' ',
            b'\\' => b'\\',
            b'x' => {
                u8::from_str_radix(str::from_utf8(&[rest.next()?, rest.next()?]).ok()?, 16).ok()?
            }
            _ => return None,
        });
    }
    Some(bytes)
}
