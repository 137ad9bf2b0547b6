//! Splits delimited text into rows of fields, copying nothing.
//!
//! The `csv` crate copies each field, passes over a quotation mark that is never closed, and cannot
//! say where in its row a field stood.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr2, memrchr};

/// One cell's text, trimmed and without the quotation marks round it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Field<'a> {
    /// Quotation marks inside a quoted field are still doubled.
    pub raw: &'a str,
    quoted: bool,
}

impl<'a> Field<'a> {
    #[inline]
    pub(super) fn new(raw: &'a str, quoted: bool) -> Self {
        let visible = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        let is_trim = visible(raw.as_bytes().first()) && visible(raw.as_bytes().last());
        let raw = if is_trim {
            raw
        } else {
            raw.trim_matches(is_blank)
        };
        Self { raw, quoted }
    }

    #[inline]
    pub(super) fn trimmed(raw: &'a str) -> Self {
        Self { raw, quoted: false }
    }

    #[inline]
    pub fn text(&self) -> Cow<'a, str> {
        if self.quoted && self.raw.contains('"') {
            self.raw.replace("\"\"", "\"").into()
        } else {
            self.raw.into()
        }
    }
}

/// Spaces, and the invisible marks that copying and joining files leave behind.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}' | '\u{1A}')
}

/// One row. It is filled again for each row, to save allocating.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record<'a> {
    pub line: usize,
    /// As in the file, without its line ending.
    pub text: &'a str,
    pub(super) fields: Vec<Field<'a>>,
    /// A quotation mark is not closed where a field ends.
    pub(super) unclosed: bool,
}

impl<'a> Record<'a> {
    /// Empty past the end of the row.
    #[inline]
    pub fn field(&self, index: usize) -> Field<'a> {
        self.fields.get(index).copied().unwrap_or_default()
    }

    /// How many fields it has, up to the last that is not empty.
    pub fn width(&self) -> usize {
        let last = self.fields.iter().rposition(|field| !field.raw.is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// Where in `text` a field is; the end of the row if there is no such field.
    pub(super) fn range(&self, index: usize) -> Range<usize> {
        let end = self.text.len();
        self.fields.get(index).map_or(end..end, |field| {
            let start = field.raw.as_ptr().addr() - self.text.as_ptr().addr();
            start..start + field.raw.len()
        })
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &'a str> {
        self.fields
            .iter()
            .map(|field| field.raw)
            .filter(|raw| !raw.is_empty())
    }
}

/// The rows of a text.
#[derive(Clone, Copy)]
pub(crate) struct Records<'a> {
    pub(super) rest: &'a str,
    /// The line on which the next starts.
    pub line: usize,
    pub(super) delimiter: u8,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, line: usize, delimiter: u8) -> Self {
        Self {
            rest: text,
            line,
            delimiter,
        }
    }

    /// Fills `record` with the next row, if there is one.
    pub fn read(&mut self, record: &mut Record<'a>) -> bool {
        let (text, bytes) = (self.rest, self.rest.as_bytes());
        if text.is_empty() {
            return false;
        }
        record.fields.clear();
        record.line = self.line;
        record.unclosed = false;
        let end = match memchr2(b'\n', b'"', bytes) {
            Some(at) if bytes[at] == b'"' => self.split_quoted(record),
            end => self.split_plain(end.unwrap_or(bytes.len()), record),
        };
        record.text = &text[..end];
        self.rest = text.get(end + 1..).unwrap_or_default();
        self.line += 1;
        true
    }

    /// Looks for delimiters eight bytes at a time: fields are too short for `memchr` to pay.
    #[inline]
    fn split_plain(&self, end: usize, record: &mut Record<'a>) -> usize {
        const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);
        let row = &self.rest[..end];
        let (words, tail) = row.as_bytes().as_chunks::<8>();
        let mut padded = [0; 8];
        padded[..tail.len()].copy_from_slice(tail);
        let mut start = 0;
        for (index, word) in words.iter().chain([&padded]).enumerate() {
            let differences = u64::from_le_bytes(*word) ^ u64::from_ne_bytes([self.delimiter; 8]);
            let mut found = !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
            while found != 0 {
                let at = index * 8 + found.trailing_zeros() as usize / 8;
                record.fields.push(Field::new(&row[start..at], false));
                start = at + 1;
                found &= found - 1;
            }
        }
        record.fields.push(Field::new(&row[start..], false));
        end
    }

    fn split_quoted(&mut self, record: &mut Record<'a>) -> usize {
        let (text, bytes) = (self.rest, self.rest.as_bytes());
        let field_end = |from: usize| {
            let length = bytes[from..]
                .iter()
                .position(|b| *b == self.delimiter || *b == b'\n');
            length.map_or(bytes.len(), |length| from + length)
        };
        let mut start = 0;
        loop {
            let open = start + bytes[start..].iter().take_while(|b| **b == b' ').count();
            let mut end = field_end(open);
            let mut field = Field::new(&text[start..end], false);
            if bytes.get(open) == Some(&b'"') {
                let close = closing_quote(bytes, open);
                end = field_end(close.unwrap_or(bytes.len()));
                match close.filter(|close| text[close + 1..end].trim().is_empty()) {
                    Some(close) => field = Field::new(&text[open + 1..close], true),
                    None => {
                        field = Field::new(&text[open..end], false);
                        record.unclosed |= close.is_none() || field.raw.contains('\n');
                    }
                }
            }
            record.fields.push(field);
            if bytes.get(end) != Some(&self.delimiter) {
                self.line += memchr_iter(b'\n', &bytes[..end]).count();
                return end;
            }
            start = end + 1;
        }
    }
}

fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open;
    loop {
        at += 1 + memchr(b'"', &bytes[at + 1..])?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 1;
    }
}

/// The length of the whole rows that `text` starts with.
pub(super) fn whole_rows(text: &str, delimiter: u8) -> usize {
    let bytes = text.as_bytes();
    let (mut length, mut from) = (0, 0);
    loop {
        let quote = memchr(b'"', &bytes[from..]).map(|at| from + at);
        let outside = &bytes[from..quote.unwrap_or(bytes.len())];
        length = memrchr(b'\n', outside).map_or(length, |at| from + at + 1);
        let last = quote.and_then(|quote| match bytes[..quote].iter().rfind(|b| **b != b' ') {
            Some(before) if *before != delimiter && *before != b'\n' => Some(quote),
            _ => closing_quote(bytes, quote),
        });
        match last {
            Some(last) => from = last + 1,
            None => return length,
        }
    }
}
