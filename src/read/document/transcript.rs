//! Places for a document's text.

use std::ops::Range;
use std::sync::Arc;

use super::block::Block;
use crate::diagnostic::{Source, Span};

/// One side's text as it was read, each block on the line that it has in the file.
///
/// Clauses point into this, because a Word file has no text to point into, and because struck
/// words and redrawn tables would throw out the search for part of a clause in the file itself.
pub(super) struct Transcript {
    pub source: Arc<Source>,
}

impl Transcript {
    /// Writes out `blocks`, and tells each its place.
    pub fn of(name: &str, blocks: &mut [Block]) -> Self {
        let (mut text, mut line) = (String::new(), 1);
        for block in blocks {
            if block.line > line {
                text.push_str(&"\n".repeat(block.line - line));
                line = block.line;
            } else if !text.is_empty() {
                text.push(' ');
            }
            let breaks = block.text.matches('\n').count();
            let kept = breaks.min(block.last_line.saturating_sub(line));
            block.place = text.len()..text.len() + block.text.len();
            text.push_str(&block.text.replacen('\n', " ", breaks - kept));
            line += kept;
        }
        Self {
            source: Source::file(name, text),
        }
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(&self.source, range)
    }
}

/// Finds lines by their numbers.
pub(super) struct Lines<'a> {
    source: &'a Arc<Source>,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn of(source: &'a Arc<Source>) -> Self {
        let breaks = memchr::memchr_iter(b'\n', source.text.as_bytes());
        let starts = [0].into_iter().chain(breaks.map(|at| at + 1)).collect();
        Self { source, starts }
    }

    /// Line 0 is the file as a whole.
    pub fn span(&self, line: usize) -> Span {
        let name = &self.source.name;
        let start = match line.checked_sub(1).map(|index| self.starts.get(index)) {
            Some(Some(start)) => *start,
            // A last paragraph that has no words is not in the transcript.
            Some(None) => return Span::new(&Source::excerpt(name, line, "¶"), 0..'¶'.len_utf8()),
            None => return Span::file(name),
        };
        let next = self.starts.get(line);
        let end = next.map_or(self.source.text.len(), |next| next - 1);
        Span::new(self.source, start..end)
    }
}
