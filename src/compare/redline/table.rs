//! Marks up a table, cell by cell.

use super::{NumberChange, TableDiff, Text, inline};
use crate::collections::IndexSet;
use crate::compare::words::{overlap, sorted};
use crate::model::sequence::{self, Link, Sides};
use crate::model::{Mark, TextRun};

/// The share of words that makes two rows the same one, edited.
const SAME_SHARE: f32 = 0.5;

pub(super) fn compare(
    old: &[Vec<Text>],
    new: &[Vec<Text>],
    numbers: &mut IndexSet<NumberChange>,
) -> TableDiff {
    let [old_header, new_header] =
        [old, new].map(|rows| rows.first().map_or(&[][..], Vec::as_slice));
    let [old_names, new_names] =
        [old_header, new_header].map(|header| header.iter().map(Text::keys).collect::<Vec<_>>());
    // Between columns that keep their names, any others are taken to have been renamed.
    let shared = sequence::align(&old_names, &new_names, |_, _| Some(1.0));
    let columns = sequence::interleave(&shared, (old_header.len(), new_header.len()));
    let rows = sequence::interleave(&pair_rows(old, new, &shared), (old.len(), new.len()));
    TableDiff::of(&rows, &columns, |at| {
        cell(
            at.map(|(i, j)| &old[*i][*j], |(i, j)| &new[*i][*j]),
            numbers,
        )
    })
}

/// Pairs the headers, and the other rows by the columns that both tables have.
fn pair_rows(old: &[Vec<Text>], new: &[Vec<Text>], columns: &[Link]) -> Vec<Link> {
    let (Some((_, old)), Some((_, new))) = (old.split_first(), new.split_first()) else {
        return Vec::new();
    };
    let (old_columns, new_columns): (Vec<usize>, Vec<usize>) = columns.iter().copied().unzip();
    let [(old_keys, old_words), (new_keys, new_words)] = [(old, old_columns), (new, new_columns)]
        .map(|(rows, columns)| {
            let describe = rows.iter().map(|row| {
                let cells = columns.iter().map(|at| &row[*at]);
                let words = sorted(cells.clone().flat_map(Text::telling_words).collect());
                (cells.map(Text::keys).collect::<Vec<_>>(), words)
            });
            describe.unzip::<_, _, Vec<_>, Vec<_>>()
        });
    let body = sequence::align(&old_keys, &new_keys, |i, j| {
        let same_start = old_keys[i].first() == new_keys[j].first();
        let score = overlap(&old_words[i], &new_words[j]) + f32::from(same_start);
        (score >= SAME_SHARE).then_some(score)
    });
    let body = body.into_iter().map(|(i, j)| (i + 1, j + 1));
    [(0, 0)].into_iter().chain(body).collect()
}

pub(super) fn cell(sides: Sides<&Text>, numbers: &mut IndexSet<NumberChange>) -> Vec<TextRun> {
    let Sides::Both(old, new) = sides else {
        return sides.latest().all(Mark::of(&sides));
    };
    let marked = inline::mark(old, new);
    numbers.extend(marked.numbers);
    marked.runs
}
