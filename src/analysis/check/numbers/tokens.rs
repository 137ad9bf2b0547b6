//! Splits a clause's text for the search for figures.

use std::ops::Range;

use crate::compare::citations;
use crate::model::outline::paragraphs;

const SIGNS: &str = "$€£¢%/";

/// A text as words, numbers and signs.
pub(super) struct Tokens<'a> {
    text: &'a str,
    /// The same length as `text`.
    lower: String,
    pub ranges: Vec<Range<usize>>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            lower: text.to_ascii_lowercase(),
            ranges: split(text),
        }
    }

    pub fn written(&self, at: usize) -> &str {
        self.ranges
            .get(at)
            .map_or("", |range| &self.text[range.clone()])
    }

    /// In lower case.
    pub fn word(&self, at: usize) -> &str {
        self.ranges
            .get(at)
            .map_or("", |range| &self.lower[range.clone()])
    }

    /// The word at `at`, if no punctuation parts it from the one before.
    pub fn next(&self, at: usize) -> &str {
        let ranges = at
            .checked_sub(1)
            .and_then(|before| self.ranges.get(before..=at));
        let is_close = |pair: &[Range<usize>]| {
            let mut between = self.text[pair[0].end..pair[1].start].chars();
            between.all(|c| c.is_whitespace() || "-*_\\)".contains(c))
        };
        if ranges.is_some_and(is_close) {
            self.word(at)
        } else {
            ""
        }
    }
}

/// The words, numbers and signs of `text`, without its paragraphs' labels and its citations.
fn split(text: &str) -> Vec<Range<usize>> {
    let labels = paragraphs(text)
        .into_iter()
        .map(|paragraph| paragraph.range.start..paragraph.body);
    let cited = citations(text).into_iter().map(|citation| citation.range);
    let mut skipped = vec![false; text.len()];
    labels
        .chain(cited)
        .for_each(|range| skipped[range].fill(true));
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let length = match first {
            '0'..='9' => digits_length(rest),
            _ if first.is_alphabetic() => rest
                .find(|c: char| !c.is_alphanumeric())
                .unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        if !skipped[at] && (first.is_alphanumeric() || SIGNS.contains(first)) {
            tokens.push(at..at + length);
        }
        at += length;
    }
    tokens
}

/// The length of `1,250.50` or `1 250` at the start of `text`.
fn digits_length(text: &str) -> usize {
    let run = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut end = run(text);
    while let Some(mark) = text[end..].chars().next() {
        let digits = run(&text[end + mark.len_utf8()..]);
        match mark {
            '.' | ',' if digits > 0 => {}
            ' ' | '\u{A0}' | '\u{202F}' if digits == 3 => {}
            _ => break,
        }
        end += mark.len_utf8() + digits;
    }
    end
}
