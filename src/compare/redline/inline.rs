//! Marks up one paragraph or cell, word by word.

use std::ops::Range;

use super::Text;
use super::numbers::{self, NumberChange};
use crate::compare::words;
use crate::model::sequence::{self, Unmatched};
use crate::model::{Mark, TextRun};

/// The most words, between two changes, that may be struck and inserted again to join them.
const MOST_BRIDGED: usize = 4;

pub(super) struct Marked {
    pub runs: Vec<TextRun>,
    pub numbers: Vec<NumberChange>,
}

/// Marks up prose, joining changes that only a few chance words keep apart.
pub(super) fn mark(old: &Text, new: &Text) -> Marked {
    let edits = sequence::edits(&old.keys(), &new.keys());
    Marked {
        numbers: numbers::changed(old, new, &edits),
        runs: runs(old, new, &joined(edits, new)),
    }
}

/// Marks up each token that differs, as a formula needs; all of it, if only punctuation is kept.
pub(in crate::compare) fn mark_tokens(old: &Text, new: &Text) -> Vec<TextRun> {
    let edits = sequence::edits(&old.keys(), &new.keys());
    let words = |tokens: Range<usize>| {
        tokens
            .filter(|at| new.token(*at).contains(char::is_alphanumeric))
            .count()
    };
    let whole = (0..old.tokens.len(), 0..new.tokens.len());
    let added: usize = edits.iter().map(|(_, added)| words(added.clone())).sum();
    if !edits.is_empty() && added == words(whole.1.clone()) {
        return runs(old, new, &[whole]);
    }
    runs(old, new, &edits)
}

fn joined(edits: Vec<Unmatched>, new: &Text) -> Vec<Unmatched> {
    let mut joined: Vec<Unmatched> = Vec::new();
    for mut edit in edits {
        while let Some(before) = joined.pop_if(|before| is_chance(before, &edit, new)) {
            edit = (before.0.start..edit.0.end, before.1.start..edit.1.end);
        }
        joined.push(edit);
    }
    joined
}

/// Whether the words kept between two edits are too slight, beside those edits, to show as kept.
fn is_chance(before: &Unmatched, after: &Unmatched, new: &Text) -> bool {
    let island = before.1.end..after.1.start;
    let replaces = |(old, new): &Unmatched| !old.is_empty() && !new.is_empty();
    if island.len() > MOST_BRIDGED
        || !(replaces(before) || replaces(after)) && same_way(before, after)
    {
        return false;
    }
    let size = |(old, new): &Unmatched| old.len().max(new.len());
    let (less, more) = (size(before).min(size(after)), size(before).max(size(after)));
    let telling = island
        .clone()
        .filter(|at| words::is_telling(new.token(*at)));
    match telling.count() {
        0 => less + more > island.len() + 1,
        telling => less > telling && less + more > 2 * (island.len() + telling),
    }
}

/// Two deletions, or two insertions, read well as they are.
fn same_way(before: &Unmatched, after: &Unmatched) -> bool {
    before.0.is_empty() == after.0.is_empty()
}

fn runs(old: &Text, new: &Text, edits: &[Unmatched]) -> Vec<TextRun> {
    let mut runs = Vec::new();
    let mut done = 0;
    for (struck, added) in edits {
        let (mut struck, mut added) = (with_spaces(old, struck), with_spaces(new, added));
        let (a, b) = (&old.plain[struck.clone()], &new.plain[added.clone()]);
        let lead = spaces(a.bytes().zip(b.bytes()));
        let trail = spaces(a[lead..].bytes().rev().zip(b[lead..].bytes().rev()));
        struck = struck.start + lead..struck.end - trail;
        added = added.start + lead..added.end - trail;
        new.emit(done..added.start, Mark::Kept, &mut runs);
        old.emit(struck, Mark::Deleted, &mut runs);
        done = added.end;
        new.emit(added, Mark::Inserted, &mut runs);
    }
    new.emit(done..new.plain.len(), Mark::Kept, &mut runs);
    runs
}

/// The bytes between the token before `tokens` and the one after.
fn with_spaces(text: &Text, tokens: &Range<usize>) -> Range<usize> {
    let start = text.tokens[..tokens.start].last().map_or(0, |at| at.end);
    let end = text.tokens.get(tokens.end);
    start..end.map_or(text.plain.len(), |at| at.start)
}

/// How much white space both sides start with.
fn spaces(both: impl Iterator<Item = (u8, u8)>) -> usize {
    both.take_while(|(a, b)| a == b && a.is_ascii_whitespace())
        .count()
}
