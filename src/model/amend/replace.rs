//! Applies a `replace`, however lines are wrapped and quotes are curled, and finds the smallest.

use std::ops::Range;

use super::Replacement;
use super::word_merge::WordList;
use crate::diagnostic::{Code, Diagnostic, Written, command};
use crate::model::Clause;

/// Changes with no more words than this between them read better as one.
const JOINED_ACROSS: usize = 1;
/// The most words to add round a change, to tell it from others.
const MOST_CONTEXT: usize = 12;
const MOST_REPLACEMENTS: usize = 100;

impl Replacement {
    pub(super) fn apply(&self, clause: &mut Clause) -> Result<(), Diagnostic> {
        let (old, id) = (self.old.trim(), &clause.id);
        let (message, fix) = match occurrences(&clause.text, &self.old).as_slice() {
            [found] => {
                clause.text.value.replace_range(found.clone(), &self.new);
                return Ok(());
            }
            _ if old.is_empty() => (
                "`old` has no words to look for".to_owned(),
                "give the words next to the change in both `old` and `new`".to_owned(),
            ),
            [] => (
                format!("`{old}` does not occur in clause {id}"),
                format!(
                    "copy the words from the version amended, as `{}` prints them",
                    command("show", &[])
                ),
            ),
            _ => (
                format!("`{old}` occurs more than once in clause {id}"),
                "add neighbouring words to `old` and `new` until it occurs once".to_owned(),
            ),
        };
        Err(Diagnostic::error(message)
            .coded(Code::Replace)
            .at(&self.old.span)
            .related(&id.span, "the clause is here")
            .hint(fix))
    }
}

/// Where `words` occur in `text`: the first two places at most, which may overlap.
fn occurrences(text: &str, words: &str) -> Vec<Range<usize>> {
    let wanted: String = folded(words).map(|(_, c)| c).collect();
    if wanted.trim().is_empty() {
        return Vec::new();
    }
    // The ends of the text count as white space, since `|` ends `old` with a line break.
    let padded = format!(" {text} ");
    let mut plain = String::with_capacity(padded.len());
    let mut offsets = Vec::with_capacity(padded.len() + 1);
    for (offset, c) in folded(&padded) {
        plain.push(c);
        offsets.resize(plain.len(), offset.saturating_sub(1));
    }
    offsets.push(text.len());
    let find = |from: usize| Some(from + plain.get(from..)?.find(&wanted)?);
    let starts = std::iter::successors(find(0), |at| find(plain.ceil_char_boundary(at + 1)));
    let range = |at: usize| {
        let loose = offsets[at]..offsets[at + wanted.len()].min(text.len());
        // An exact match leaves alone the rest of the white space round it.
        let exact = text[loose.clone()].find(words).map(|at| loose.start + at);
        exact.map_or(loose, |at| at..at + words.len())
    };
    starts.take(2).map(range).collect()
}

/// Each character and its offset, with straight quotes and one space for each run of white space.
fn folded(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut spaced = false;
    text.char_indices().filter_map(move |(offset, c)| {
        let repeats = std::mem::replace(&mut spaced, c.is_whitespace()) && spaced;
        let plain = match c {
            '‘' | '’' => '\'',
            '“' | '”' => '"',
            _ if spaced => ' ',
            _ => c,
        };
        (!repeats).then_some((offset, plain))
    })
}

/// Replacements that turn `old` into `new`, each with the fewest words that occur only once.
/// None where giving the whole text would be shorter or clearer.
pub(super) fn replacements(old: &str, new: &Written) -> Option<Vec<Replacement>> {
    let (before, after) = (WordList::new(old), WordList::new(new));
    let mut changes = before.changes(&after);
    changes.dedup_by(|next, last| {
        let close = next.0.start - last.0.end <= JOINED_ACROSS;
        if close {
            (last.0.end, last.1.end) = (next.0.end, next.1.end);
        }
        close
    });
    if changes.len() > MOST_REPLACEMENTS {
        return None;
    }
    let (mut text, mut found) = (old.to_owned(), Vec::new());
    for (was, is) in changes {
        // Earlier replacements have moved this one, but not the end of the text after it.
        let place = before.around(was);
        let place =
            text.len().checked_sub(old.len() - place.start)?..text.len() - (old.len() - place.end);
        let (range, words) = anchored(&text, place, &new[after.around(is)])?;
        found.push(Replacement {
            old: Written::new(text[range.clone()].to_owned(), new.span.clone()),
            new: words.clone(),
        });
        text.replace_range(range, &words);
    }
    let length: usize = found.iter().map(|replacement| replacement.new.len()).sum();
    (length < new.trim().len() && WordList::new(&text).same(&after)).then_some(found)
}

/// Widens a change by whole words until what it strikes occurs once and neither side is empty.
fn anchored(text: &str, place: Range<usize>, new: &str) -> Option<(Range<usize>, String)> {
    let is_word = |c: char| !c.is_whitespace();
    let mut range = place.clone();
    for step in 0..MOST_CONTEXT {
        let words = [
            &text[range.start..place.start],
            new,
            &text[place.end..range.end],
        ]
        .concat();
        let old = &text[range.clone()];
        let edges = |part: &str| (part.len() - part.trim_start().len(), part.trim_end().len());
        let ((start, end), (new_start, new_end)) = (edges(old), edges(&words));
        let breaks =
            |old: &str, new: &str| old != new && (old.contains('\n') || new.contains('\n'));
        let left = range.start > 0 && breaks(&old[..start], &words[..new_start]);
        let right = range.end < text.len() && breaks(&old[end..], &words[new_end..]);
        if start < end
            && new_start < new_end
            && !left
            && !right
            && occurrences(text, old.trim()).len() == 1
        {
            return Some((
                range.start + start..range.start + end,
                words.trim().to_owned(),
            ));
        }
        if range.start > 0 && (left || range.end == text.len() || (!right && step % 2 == 0)) {
            range.start = text[..range.start]
                .trim_end()
                .trim_end_matches(is_word)
                .len();
        } else {
            range.end = text.len()
                - text[range.end..]
                    .trim_start()
                    .trim_start_matches(is_word)
                    .len();
        }
    }
    None
}
