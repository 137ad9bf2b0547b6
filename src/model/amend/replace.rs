//! Finds the words that `replace` names, however the lines are wrapped and the quotes are curled.

use std::ops::Range;

use super::Replacement;
use crate::diagnostic::Diagnostic;
use crate::model::Clause;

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
                "give the words next to the change in both `old` and `new`",
            ),
            [] => (
                format!("`{old}` does not occur in clause {id}"),
                "copy the words from the version amended, as `rulediff show` prints them",
            ),
            _ => (
                format!("`{old}` occurs more than once in clause {id}"),
                "add neighbouring words to `old` and `new` until it occurs once",
            ),
        };
        Err(Diagnostic::error(message)
            .code("replace")
            .at(&self.old.span)
            .related(&id.span, "the clause is here")
            .hint(fix))
    }
}

/// Where `words` occur in `text`: the first two places at most, which may overlap.
pub(super) fn occurrences(text: &str, words: &str) -> Vec<Range<usize>> {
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
