//! Lays out changed quantities.

use super::{Detail, passages, plain};
use crate::compare::redline::{Mark, Run};
use crate::compare::{Home, QuantityChange, QuantityKind};
use crate::report::document::Document;

pub(crate) fn quantities(page: &mut Document, changes: &[&QuantityChange]) {
    if changes.is_empty() {
        return;
    }
    let mut rows = vec![["Quantity", "Change", "Definition"].map(plain).to_vec()];
    for change in changes {
        rows.push(vec![
            name(change),
            plain(what(change)),
            change.redline.clone(),
        ]);
        for detail in &change.details {
            let old = detail.old.iter().map(|old| Run::new(Mark::Deleted, old));
            let new = detail.new.iter().map(|new| Run::new(Mark::Inserted, new));
            rows.push(vec![
                Vec::new(),
                plain(detail.key),
                old.chain(new).collect(),
            ]);
        }
    }
    page.table(&rows);
    for change in changes {
        if let Some(table) = &change.table {
            page.prose(format!("The rows of {}:", change.name));
            passages::table(page, table, Detail::Folded);
        }
    }
}

fn name(change: &QuantityChange) -> Vec<Run> {
    let mut runs = match change.former_name() {
        Some(former) => vec![
            Run::new(Mark::Deleted, former),
            Run::new(Mark::Inserted, &change.name),
        ],
        None => plain(&change.name),
    };
    runs.iter_mut().for_each(|run| run.style.code = true);
    runs
}

fn what(change: &QuantityChange) -> String {
    let both = change.old.as_ref().zip(change.new.as_ref());
    let journey = both.filter(|_| change.moved).map(|(old, new)| {
        let place = |home: &Home| match old.home.instrument == new.home.instrument {
            true => home.clause.to_string(),
            false => format!("{} {}", home.instrument, home.clause),
        };
        format!("moved from {} to {}", place(&old.home), place(&new.home))
    });
    match (change.kind, journey) {
        (QuantityKind::Consequential, _) => "follows a renaming".to_owned(),
        (QuantityKind::Moved, Some(journey)) => journey,
        (kind, Some(journey)) => format!("{kind}, {journey}"),
        (kind, None) => kind.to_string(),
    }
}
