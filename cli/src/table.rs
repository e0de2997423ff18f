//! `--table`: one table as aligned text, as tab-separated text or as JSON, a row at a time.

use std::io::{self, Write};

use arsmagna_core::tables::{ColumnStyle, Table};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::text::{harmless, left_open};

/// A longer cell pushes the rest of its own row along, rather than widening every row.
const WIDEST_COLUMN: usize = 60;

pub(crate) fn write_text(table: &Table, out: &mut impl Write) -> io::Result<()> {
    let heading = table.heading();
    let titles: Vec<_> = heading.columns.iter().map(|column| column.title.clone()).collect();
    let lines =
        || [titles.clone()].into_iter().chain((0..table.row_count()).map(|row| table.texts(row)));
    let mut widths = vec![0; titles.len()];
    for texts in lines() {
        for (width, text) in widths.iter_mut().zip(&texts) {
            *width = harmless(text).width().clamp(*width, WIDEST_COLUMN);
        }
    }
    for texts in lines() {
        let mut line = String::new();
        for ((text, width), column) in texts.iter().zip(&widths).zip(&heading.columns) {
            let text = harmless(text);
            let padding = " ".repeat(width.saturating_sub(text.width()));
            let is_number = column.style == ColumnStyle::Number;
            line.extend(if is_number {
                [&*padding, &text, "  "]
            } else {
                [&*text, &padding, "  "]
            });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

pub(crate) fn write_tsv(table: &Table, out: &mut impl Write) -> io::Result<()> {
    table.spreadsheet_lines().try_for_each(|line| out.write_all(line.as_bytes()))
}

/// Writes the object `report` with the table as one more member.
pub(crate) fn write_json(table: &Table, report: &Value, out: &mut impl Write) -> io::Result<()> {
    let heading = table.heading();
    let columns: Value = heading.columns.iter().map(|column| column.title.as_str()).collect();
    let (members, title) = (left_open(report), json!(heading.title));
    write!(out, r#"{members},"table":{{"title":{title},"columns":{columns},"rows":["#)?;
    for row in 0..table.row_count() {
        write!(out, "{}{}", if row > 0 { "," } else { "" }, json!(table.texts(row)))?;
    }
    writeln!(out, "]}}}}")
}
