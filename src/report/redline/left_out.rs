//! What differs between two documents outside their clauses.

use crate::collections::HashSet;
use crate::compare::Diff;
use crate::diagnostic::listing;
use crate::read::document::LeftOut;
use crate::write::document::{Document, Grid, Line, words};

pub(super) fn left_out(page: &mut Document, diff: &Diff, level: usize) {
    if diff.left_out.is_empty() {
        return;
    }
    page.title(level, "Differences outside the redline");
    let mut table = Grid::new(["What", "Was", "Now"].map(words));
    for change in &diff.left_out {
        let old: Vec<String> = change.old.iter().map(described).collect();
        // A picture has no words to tell it from the one that it replaces.
        let was: HashSet<&String> = old.iter().collect();
        let new = change.new.iter().map(|item| match described(item) {
            same if was.contains(&same) => format!("{same} (changed)"),
            other => other,
        });
        let [old, new] = [listing(&old), listing(new)].map(|items| match items.is_empty() {
            true => "none".to_owned(),
            false => items,
        });
        table.row([change.kind.all().to_owned(), old, new].map(Line::from));
    }
    page.grid(table);
}

fn described(item: &LeftOut) -> String {
    let what = match item.text.as_str() {
        "" => item.category.one().to_owned(),
        text => format!("“{text}”"),
    };
    match &item.clause {
        Some(clause) => format!("{what} in {clause}"),
        None => what,
    }
}
