//! Changes single values in a file, and leaves its comments and layout as they are.

use std::ops::Range;
use std::sync::Arc;

use super::{emit, tree};
use crate::diagnostic::{Result, Source, Span};

pub(crate) struct FilePatch<'a> {
    source: &'a Arc<Source>,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> FilePatch<'a> {
    pub fn of(source: &'a Arc<Source>) -> Self {
        Self {
            source,
            edits: Vec::new(),
        }
    }

    /// Puts `text` in place of the value at `span`.
    pub fn replace(&mut self, span: &Span, text: &str) {
        self.edits.push((span.range.clone(), emit::scalar(text)));
    }

    /// Sets a top-level key to a word or a date. One that is missing is added after the key `after`.
    pub fn set(&mut self, key: &str, text: &str, after: &str) -> Result<()> {
        let (root, _) = tree::parse(self.source)?;
        let (whole, spelled) = (&self.source.text, emit::value(text));
        let next = |from: usize, c: char| whole[from..].find(c).map_or(whole.len(), |at| from + at);
        let (at, added) = match (root.entry(key), root.entry(after)) {
            (Some((name, value)), _) if value.plain() == Some("") => {
                let colon = next(name.span.range.end, ':');
                (whole.len().min(colon + 1), format!(" {spelled}"))
            }
            (Some((_, value)), _) => {
                self.edits.push((value.span.range.clone(), spelled));
                return Ok(());
            }
            (None, Some((_, value))) if root.span.text().starts_with('{') => {
                (value.span.range.end, format!(", \"{key}\": \"{text}\""))
            }
            (None, Some((name, value))) => {
                let before = &whole[..name.span.range.start];
                let indent = before.rsplit('\n').next().unwrap_or_default();
                (
                    next(value.span.range.end, '\n'),
                    format!("\n{indent}{key}: {spelled}"),
                )
            }
            (None, None) => (whole.len(), format!("\n{key}: {spelled}\n")),
        };
        self.edits.push((at..at, added));
        Ok(())
    }

    pub fn finish(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| range.start);
        // An alias gives two values one place.
        self.edits.dedup_by_key(|(range, _)| range.start);
        let mut text = self.source.text.clone();
        for (range, new) in self.edits.into_iter().rev() {
            text.replace_range(range, &new);
        }
        text
    }
}
