//! Walks a Word document's paragraphs, as one side of its tracked changes has them.

use std::borrow::Cow;

use super::inline::Inline;
use super::numbering::{Lists, Marker};
use super::styles::{Format, Styles};
use super::tracking::is_present;
use super::xml::Element;
use crate::collections::HashMap;
use crate::diagnostic::Diagnostic;
use crate::model::outline::label;
use crate::read::document::Side;
use crate::read::document::block::{Block, Kind, Reading};

pub(super) struct Walk<'a> {
    pub side: Side,
    styles: &'a Styles<'a>,
    lists: Lists<'a>,
    /// The footnotes and endnotes not yet referred to, by kind and id.
    pub notes: HashMap<(&'a str, Cow<'a, str>), Element<'a>>,
    pub notes_seen: usize,
    /// The number of the paragraph or table row, which is the same on both sides.
    pub line: usize,
    /// Whether this is inside a cell, note or text box, all of which is on one line.
    pub is_nested: bool,
    pub reading: Reading,
}

impl<'a> Walk<'a> {
    pub fn new(
        side: Side,
        styles: &'a Styles<'a>,
        lists: Lists<'a>,
        notes: impl Iterator<Item = Element<'a>>,
    ) -> Self {
        let notes = notes.filter_map(|note| Some(((note.name(), note.attribute("id")?), note)));
        Self {
            side,
            styles,
            lists,
            notes: notes.collect(),
            notes_seen: 0,
            line: 0,
            is_nested: false,
            reading: Reading::default(),
        }
    }

    pub fn document(mut self, body: Option<Element<'a>>) -> Reading {
        self.reading.blocks = body.map(|body| self.blocks(body)).unwrap_or_default();
        self.reading
    }

    /// The blocks of a cell, note or text box.
    pub fn nested(&mut self, container: Element<'a>) -> Vec<Block> {
        let was_nested = std::mem::replace(&mut self.is_nested, true);
        let blocks = self.blocks(container);
        self.is_nested = was_nested;
        blocks
    }

    pub fn next_line(&mut self) {
        self.line += usize::from(!self.is_nested);
    }

    fn blocks(&mut self, container: Element<'a>) -> Vec<Block> {
        let mut out = Vec::new();
        // A paragraph whose mark this side lacks runs on into the next, and takes that one's format.
        let mut open: Option<(Inline, usize)> = None;
        let mut elements = self
            .unwrapped(container, &["p", "tbl", "altChunk"])
            .into_iter()
            .peekable();
        while let Some(element) = elements.next() {
            match element.name() {
                "tbl" => self.table(element, &mut out),
                "altChunk" => self.omit(
                    "an embedded document",
                    "open the file in Word and save it again",
                ),
                _ => {
                    self.next_line();
                    let (mut inline, line) = open.take().unwrap_or((Inline::default(), self.line));
                    let line = if inline.is_empty() { self.line } else { line };
                    self.inline(element, &mut inline);
                    let mark = element.child("pPr").and_then(|format| format.child("rPr"));
                    let struck =
                        self.side == Side::New && mark.is_some_and(|mark| mark.is_on("strike"));
                    if is_present(mark, self.side) && !(struck && inline.is_empty()) {
                        self.paragraph(inline, &self.styles.format(element), line, &mut out);
                    } else if elements.peek().is_some_and(|next| next.name() == "p") {
                        open = Some((inline, line));
                    } else if !inline.is_empty() {
                        self.paragraph(inline, &self.styles.format(element), line, &mut out);
                    }
                }
            }
        }
        out
    }

    /// The elements with one of `names` in `container`, out of any content controls round them.
    pub fn unwrapped(&self, container: Element<'a>, names: &[&str]) -> Vec<Element<'a>> {
        let found = self
            .content(container)
            .flat_map(|child| match child.name() {
                name if names.contains(&name) => vec![child],
                _ => self.unwrapped(child, names),
            });
        found.collect()
    }

    fn paragraph(
        &mut self,
        inline: Inline<'a>,
        format: &Format,
        line: usize,
        out: &mut Vec<Block>,
    ) {
        let marker = self.lists.count(format);
        if let Some(format) = marker
            .as_ref()
            .and_then(|marker| marker.unknown_format.as_ref())
        {
            let message = format!("Word writes this number as `{format}`; it is in digits here");
            self.reading
                .doubt(line, Diagnostic::warning(message).code("doubtful-number"));
        }
        let kind = format.kind.unwrap_or(Kind::Paragraph);
        if let Some(mut block) = self.block(kind, marker, &inline.markdown(), line) {
            let is_item = |block: &Block| block.text.trim_start().starts_with("- ");
            block.tight = is_item(&block) && out.last().is_some_and(is_item);
            out.push(block);
        }
        for text_box in inline.text_boxes {
            out.extend(self.nested(text_box));
        }
        for (label, note) in inline.notes {
            // With the others out of reach, a note cannot lead to an endless chain of them.
            let others = std::mem::take(&mut self.notes);
            let text = on_one_line(&self.nested(note));
            self.notes = others;
            out.push(Block::new(
                Kind::Literal,
                format!("{label}: {text}"),
                self.line,
            ));
        }
    }

    /// A paragraph in Markdown, unless it is empty.
    fn block(&self, kind: Kind, marker: Option<Marker>, words: &str, line: usize) -> Option<Block> {
        let number = marker.as_ref().and_then(|marker| marker.number.as_deref());
        let numbered = number.is_some_and(|number| !number.is_empty());
        // "Schedule 1" may be all that a heading says.
        if words.is_empty() && !(numbered && matches!(kind, Kind::Heading(_))) {
            return None;
        }
        let text = format!("{} {words}", number.unwrap_or_default());
        let text = text.trim().replace(
            '\t',
            if text.ends_with(char::is_numeric) {
                "  "
            } else {
                " "
            },
        );
        let indent = "  ".repeat(marker.as_ref().map_or(0, |marker| marker.level));
        let is_bullet = marker.is_some() && number.is_none();
        // A bare `1.` may yet turn out to be a clause, and `A.` a heading.
        let is_item = label(&text).is_some_and(|label| {
            label.is_bracketed()
                || label.name.starts_with(char::is_lowercase)
                || kind == Kind::Paragraph && !indent.is_empty()
        });
        let (kind, text) = match kind {
            Kind::Contents => (kind, text),
            _ if is_bullet || is_item => (Kind::Paragraph, format!("{indent}- {text}")),
            _ => (kind, text),
        };
        Some(Block {
            numbered,
            ..Block::new(kind, text, line)
        })
    }
}

/// The words of `blocks`, for a place that has no room for paragraphs.
pub(super) fn on_one_line(blocks: &[Block]) -> String {
    let lines = blocks
        .iter()
        .flat_map(|block| block.text.lines().map(move |line| (block.kind, line)));
    let words = lines.filter_map(|(kind, line)| match kind {
        Kind::Table if line.starts_with("|---") => None,
        Kind::Table => Some(line.replace("\\|", "|").trim_matches(['|', ' ']).to_owned()),
        _ => Some(line.trim().to_owned()),
    });
    words.collect::<Vec<_>>().join(" ")
}
