//! What differs between two documents outside their clauses.

use crate::compare::Diff;
use crate::diagnostic::listing;
use crate::read::document::LeftOut;
use crate::report::document::{Document, Line, Table, words};

pub(super) fn left_out(page: &mut Document, diff: &Diff, level: usize) {
    if diff.left_out.is_empty() {
        return;
    }
    page.title(level, "Differences outside the redline");
    let mut table = Table::new(["What", "Was", "Now"].map(words));
    for change in &diff.left_out {
        let [old, new] = [&change.old, &change.new].map(|items| match items.as_slice() {
            [] => "none".to_owned(),
            items => listing(items.iter().map(described)),
        });
        let new = if new == old {
            format!("{new}, changed")
        } else {
            new
        };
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
