//! Lays out what a workspace holds.

use crate::compare::redline::Run;
use crate::report::document::Document;
use crate::report::redline::plain;
use crate::report::render::Render;
use crate::workspace::catalogue::{CaseEntry, Catalogue, ChangeEntry, VersionEntry};

impl Render for Catalogue {
    fn document(&self) -> Document {
        lay_out(self)
    }

    fn json(&self) -> impl serde::Serialize {
        self
    }
}

fn lay_out(catalogue: &Catalogue) -> Document {
    let mut page = Document::default();
    if catalogue.instruments.is_empty() {
        page.prose("This workspace has no instruments. Each is a folder in rules/ or procedures/.");
    }
    for instrument in &catalogue.instruments {
        let id = &instrument.id;
        let title = instrument.title.as_ref().map(|title| format!(": {title}"));
        page.title(2, &plain(format!("{id}{}", title.unwrap_or_default())));
        let version = |v: &VersionEntry| {
            let status = if v.in_force {
                "in force".to_owned()
            } else {
                v.status.to_string()
            };
            let name = plain(format!("{id}@{}", v.version));
            [
                name,
                plain(status),
                cell(&v.effective),
                cell(&v.until),
                cell(&v.amends),
            ]
        };
        let versions = instrument.versions.iter().map(version);
        table(
            &mut page,
            ["Version", "Status", "From", "Until", "Amends"],
            versions,
        );
        let case = |case: &CaseEntry| {
            let figures = Some(case.published).filter(|count| *count > 0);
            [
                plain(&case.name),
                cell(&case.under),
                cell(&figures),
                cell(&case.title),
            ]
        };
        let cases = instrument.cases.iter().map(case);
        table(
            &mut page,
            ["Case", "Under", "Published figures", "Title"],
            cases,
        );
    }
    if !catalogue.changes.is_empty() {
        page.title(2, &plain("Register of changes"));
        let change = |c: &ChangeEntry| {
            let status = if c.illustration {
                "illustration".to_owned()
            } else {
                c.status.to_string()
            };
            let (version, status) = (plain(&c.reference), plain(status));
            [
                version,
                cell(&c.id),
                status,
                cell(&c.effective),
                cell(&c.proposer),
                cell(&c.title),
            ]
        };
        let header = ["Version", "Change", "Status", "From", "Proposer", "Title"];
        table(&mut page, header, catalogue.changes.iter().map(change));
    }
    page
}

fn cell(value: &Option<impl ToString>) -> Vec<Run> {
    value
        .as_ref()
        .map(|value| plain(value.to_string()))
        .unwrap_or_default()
}

/// Leaves out each column that is empty, and the whole table if it has no rows.
pub(super) fn table<const N: usize>(
    page: &mut Document,
    header: [&str; N],
    rows: impl Iterator<Item = [Vec<Run>; N]>,
) {
    let rows: Vec<_> = rows.collect();
    let is_filled = |cell: &Vec<Run>| cell.iter().any(|run| !run.text.is_empty());
    let used: Vec<_> = (0..N)
        .filter(|at| rows.iter().any(|row| is_filled(&row[*at])))
        .collect();
    let narrowed = |row: [Vec<Run>; N]| used.iter().map(|at| row[*at].clone()).collect();
    if !rows.is_empty() {
        let all = std::iter::once(header.map(plain)).chain(rows);
        page.table(&all.map(narrowed).collect::<Vec<_>>());
    }
}
