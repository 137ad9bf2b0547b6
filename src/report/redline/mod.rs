//! A diff, for reading: on a terminal, or as Markdown.

mod layout;
mod markdown;
mod passages;
mod quantities;
mod summary;
mod terminal;

use crate::compare::redline::{Mark, Run};
pub(crate) use layout::{Detail, changes, clause_body, document, title};
pub(crate) use markdown::Markdown;
pub(crate) use passages::passages;
pub(crate) use quantities::quantities;
pub(crate) use summary::{caveats, counted, summary};
pub(crate) use terminal::Terminal;

/// A format that a redline can be laid out in. All text reaches it plain, for it to escape.
pub(crate) trait Page {
    /// Level 1 is the page's title.
    fn heading(&mut self, level: usize, title: &[Run]);
    /// Words of the report's own.
    fn note(&mut self, text: &str);
    /// A paragraph of the rules, indented by `depth`.
    fn paragraph(&mut self, depth: usize, label: &[Run], text: &[Run]);
    /// Text whose line breaks matter.
    fn literal(&mut self, text: &[Run]);
    /// Stands for text that is left out.
    fn fold(&mut self, depth: usize, what: &str);
    /// Rows of cells, the header first.
    fn table(&mut self, rows: &[Vec<Vec<Run>>]);
    fn finish(self) -> String;
}

pub(crate) fn plain(text: impl ToString) -> Vec<Run> {
    vec![Run::new(Mark::Kept, text)]
}

/// The stretches of runs that have one mark.
fn by_mark(runs: &[Run]) -> impl Iterator<Item = (Mark, &[Run])> {
    runs.chunk_by(|a, b| a.mark == b.mark)
        .map(|same| (same[0].mark, same))
}

/// A label and its text as one line. The space takes the mark of a paragraph that is marked whole.
fn labelled(label: &[Run], text: &[Run]) -> Vec<Run> {
    let Some(last) = label.last() else {
        return text.to_vec();
    };
    let whole = label.iter().chain(text).all(|run| run.mark == last.mark);
    [
        label,
        &[Run::new(if whole { last.mark } else { Mark::Kept }, ' ')],
        text,
    ]
    .concat()
}
