//! Writes the cells of delimited text.

use std::io::Write;

use crate::formula::{Cell, Column, Kind};

/// Appends the shortest digits that read back as `x`.
#[inline]
pub(super) fn number(out: &mut Vec<u8>, x: f64) {
    let mut buffer = zmij::Buffer::new();
    // Adding zero turns −0 into 0.
    let digits = buffer.format(x + 0.0).as_bytes();
    out.extend_from_slice(digits.strip_suffix(b".0").unwrap_or(digits));
}

#[inline]
pub(super) fn cell(out: &mut Vec<u8>, column: &Column, row: usize) {
    if let Kind::Number(_) = column.kind() {
        return number(out, column.numbers()[row]);
    }
    match column.get(row) {
        Cell::Text(words) => text(out, &words, b','),
        // Writing to memory cannot fail.
        other => drop(write!(out, "{other}")),
    }
}

/// Appends text that no spreadsheet will run and no terminal will obey.
#[inline]
pub(super) fn text(out: &mut Vec<u8>, text: &str, delimiter: u8) {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" -_./:".contains(&byte);
    if text.bytes().all(is_plain) && !text.starts_with(['-', ' ']) {
        return out.extend_from_slice(text.as_bytes());
    }
    let is_number = text.parse::<f64>().is_ok_and(f64::is_finite)
        || text
            .chars()
            .skip(1)
            .all(|c| c.is_ascii_digit() || "., %$€£".contains(c))
            && text.starts_with('-');
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number;
    // Other programs may split at any of these.
    let is_quoted = text.contains(['"', '\n', '\t', ',', ';', char::from(delimiter)]);
    let safe = text.replace(
        |c: char| c.is_control() && c != '\n' && c != '\t',
        "\u{FFFD}",
    );
    let (quote, guard) = (
        if is_quoted { "\"" } else { "" },
        if is_formula { "'" } else { "" },
    );
    for part in [quote, guard, &safe.replace('"', "\"\""), quote] {
        out.extend_from_slice(part.as_bytes());
    }
}

/// Appends a whole row of text.
pub(super) fn row(
    out: &mut Vec<u8>,
    cells: impl IntoIterator<Item = impl AsRef<str>>,
    delimiter: u8,
) {
    for cell in cells {
        text(out, cell.as_ref(), delimiter);
        out.push(delimiter);
    }
    end_row(out);
}

/// Ends a row whose last cell is followed by a delimiter.
#[inline]
pub(super) fn end_row(out: &mut [u8]) {
    if let Some(last) = out.last_mut() {
        *last = b'\n';
    }
}
