//! Splits a clause's Markdown into paragraphs.

use std::ops::Range;

use super::label::{Label, label};
use super::tree;
use crate::model::markdown::{self, Fence, Start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ParagraphKind {
    Prose,
    /// An item of a list, with or without a label.
    Item,
    Table,
    /// Fenced code or a displayed equation, whose lines matter.
    Literal,
}

/// One block of a clause's text. Only white space lies between paragraphs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Paragraph<'a> {
    /// From the start of its first line, indentation and bullet included, to its last word.
    pub range: Range<usize>,
    /// Where its own words start, after any bullet and label.
    pub body: usize,
    pub kind: ParagraphKind,
    pub label: Option<Label<'a>>,
    /// Such as `(b)(ii)`. With no label, that of the paragraph that it is part of, or empty.
    pub address: String,
    /// How many labels `address` has.
    pub depth: usize,
}

/// Every paragraph of `text`, in order.
pub(crate) fn paragraphs(text: &str) -> Vec<Paragraph<'_>> {
    let mut found: Vec<Paragraph> = Vec::new();
    let mut fence: Option<Fence> = None;
    let mut previous = "";
    let mut start = 0;
    for whole in text.split_inclusive('\n') {
        let line = whole.trim();
        let range = start..start + whole.trim_end().len();
        start += whole.len();
        if !line.is_empty() {
            let (next, opened) = first_line(line, range);
            match found.last_mut() {
                Some(open) if fence.is_some() || continues(open, previous, line, &next) => {
                    open.range.end = next.range.end;
                    // Typed text often has the closing fence at the end of the last line.
                    fence.take_if(|it| it.is_closed_by(line) || line.ends_with(it.marks().1));
                }
                _ => {
                    fence = opened;
                    found.push(next);
                }
            }
        }
        previous = line;
    }
    tree::assign_addresses(text, &mut found);
    found
}

/// `text` with one space for each stretch of white space, and none at its ends.
pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The paragraph that `line` would start, and any fence that it would open.
fn first_line(line: &str, range: Range<usize>) -> (Paragraph<'_>, Option<Fence>) {
    let words = markdown::after_bullet(line).unwrap_or(line);
    let label = label(words);
    let words = words[label.map_or(0, |label| label.length)..].trim_start();
    let (kind, fence) = match markdown::start(line) {
        _ if label.is_some() => (ParagraphKind::Item, None),
        Start::Bullet => (ParagraphKind::Item, None),
        Start::Row => (ParagraphKind::Table, None),
        Start::Literal => (ParagraphKind::Literal, None),
        // A comment is shown, and so is read, like any other words.
        Start::Fence(fence) if fence != Fence::Comment => (ParagraphKind::Literal, Some(fence)),
        _ => (ParagraphKind::Prose, None),
    };
    let paragraph = Paragraph {
        body: range.end - words.len(),
        range,
        kind,
        label,
        address: String::new(),
        depth: 0,
    };
    (paragraph, fence)
}

/// Whether `line`, which alone would start `next`, is more of the paragraph `open`.
fn continues(open: &Paragraph, previous: &str, line: &str, next: &Paragraph) -> bool {
    use ParagraphKind::{Item, Prose, Table};
    match (open.kind, next.kind) {
        _ if previous.is_empty() => false,
        (Table, Table) | (Prose | Item, Prose) => true,
        // Wrapping can bring a citation to the start of a line: "under paragraph\n(a) of this".
        (Prose | Item, Item) => label(line).is_some() && ends_citing(previous),
        _ => false,
    }
}

/// Whether a number or label that came straight after `line` would be a citation.
pub(crate) fn ends_citing(line: &str) -> bool {
    let word = line.rsplit(' ').next().unwrap_or(line).to_lowercase();
    let word = word.trim_end_matches('s');
    let nouns = ["paragraph", "clause", "section", "step", "item", "rule"];
    nouns.contains(&word.trim_start_matches("sub").trim_start_matches('-'))
        || ["in", "under", "of", "see"].contains(&word)
}
