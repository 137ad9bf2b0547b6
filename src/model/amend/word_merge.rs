//! Texts as words: what changed between two, and the merge of two edits.

use std::ops::Range;

use crate::model::outline::{self, ParagraphKind, one_line};
use crate::model::prose;
use crate::model::sequence::{self, Unmatched};

/// Comparing texts takes time in the square of their length, so longer ones are taken as rewritten.
const MOST_WORDS: usize = 20_000;

/// A text as its words and paragraph breaks, so that re-wrapping it changes nothing.
pub(super) struct WordList<'a> {
    pub text: &'a str,
    words: Vec<String>,
    places: Vec<Range<usize>>,
}

impl<'a> WordList<'a> {
    pub fn new(text: &'a str) -> Self {
        let (mut words, mut places) = (Vec::new(), Vec::new());
        let mut end = 0;
        for paragraph in outline::paragraphs(text) {
            let lines_matter = matches!(
                paragraph.kind,
                ParagraphKind::Table | ParagraphKind::Literal
            );
            for word in prose::spaced_words(&text[paragraph.range.clone()]) {
                let start = paragraph.range.start + word.start;
                let gap = &text[end..start];
                if end > 0 && gap.contains('\n') && (lines_matter || end <= paragraph.range.start) {
                    words.push(gap.to_owned());
                    places.push(end..start);
                }
                end = start + word.len();
                words.push(one_line(&text[start..end]));
                places.push(start..end);
            }
        }
        Self {
            text,
            words,
            places,
        }
    }

    pub fn same(&self, other: &Self) -> bool {
        self.words == other.words
    }

    /// The bytes of a run of words, with the white space on both sides.
    pub fn around(&self, run: Range<usize>) -> Range<usize> {
        let start = run.start.checked_sub(1).map_or(0, |i| self.places[i].end);
        start
            ..self
                .places
                .get(run.end)
                .map_or(self.text.len(), |next| next.start)
    }

    /// Each run of these words that differs in `new`, and the run that takes its place.
    pub fn changes(&self, new: &Self) -> Vec<Unmatched> {
        let (old, new) = (&self.words, &new.words);
        if old.len() + new.len() > MOST_WORDS {
            return vec![(0..old.len(), 0..new.len())];
        }
        sequence::edits(old, new)
    }
}

/// `ours` with the edits that turn `base` into `theirs`; none if the edits overlap or touch.
pub(super) fn merge_text(base: &str, ours: &str, theirs: &str) -> Option<String> {
    let [base, ours, theirs] = [base, ours, theirs].map(WordList::new);
    if base.text == theirs.text || ours.same(&theirs) {
        return Some(ours.text.to_owned());
    }
    if ours.same(&base) {
        return Some(theirs.text.to_owned());
    }
    let our_changes = base.changes(&ours);
    let mut merged = ours.text.to_owned();
    for (old, new) in base.changes(&theirs).into_iter().rev() {
        let earlier = our_changes.partition_point(|(our_old, _)| our_old.end < old.start);
        if let Some((our_old, our_new)) = our_changes.get(earlier)
            && our_old.start <= old.end
        {
            if *our_old == old && ours.words[our_new.clone()] == theirs.words[new] {
                continue;
            }
            return None;
        }
        let last = our_changes[..earlier].last();
        let start = last.map_or(old.start, |(was, is)| old.start - was.end + is.end);
        let place = ours.around(start..start + old.len());
        merged.replace_range(place, &theirs.text[theirs.around(new)]);
    }
    Some(merged)
}
