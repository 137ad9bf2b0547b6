//! What is on record of a version: where its text comes from, and how its change was made.

use super::document::{Document, Line, Table, line, strong, words};
use super::quantity::sentence;
use super::text::capitalised;
use super::vocabulary::{self, date};
use crate::model::{Change, Fidelity, Header, Status, Version};

/// Sentences on how far a version's text can be relied on, and on its source.
pub(super) fn provenance(version: &Version) -> impl Iterator<Item = String> {
    let fidelity = version.fidelity().and_then(|fidelity| match fidelity {
        Fidelity::Verbatim => None,
        Fidelity::Summary => Some("The text is a summary, not verbatim."),
        Fidelity::Reconstructed => Some("The text is reconstructed, not verbatim."),
    });
    let extract = version
        .partial
        .then_some("It is an extract: other clauses are left out.");
    let source = version
        .lineage
        .iter()
        .find_map(|header| header.source.as_ref());
    let caveats = fidelity.into_iter().chain(extract).map(str::to_owned);
    caveats.chain(source.map(|source| format!("Source: {source}")))
}

/// The record of each version that has one, with headings from `level` down.
pub(crate) fn records(headers: &[&Header], level: usize) -> Document {
    let mut document = Document::default();
    let recorded: Vec<(&Header, &Change)> = headers
        .iter()
        .filter_map(|header| Some((*header, header.change.as_ref()?)))
        .collect();
    for (header, change) in &recorded {
        match recorded.len() {
            1 => document.append(record(header, change, level, true)),
            _ => document.section(
                level,
                vocabulary::proposal(header),
                record(header, change, level + 1, false),
            ),
        }
    }
    document
}

/// `is_named` is false under a heading that has the change's id and title already.
fn record(header: &Header, change: &Change, level: usize, is_named: bool) -> Document {
    let mut document = Document::default();
    change
        .summary
        .iter()
        .for_each(|summary| document.prose(summary.as_str()));
    let status = match header.status {
        Status::Made => "Made",
        Status::Proposed if header.illustration => "An illustration, never filed",
        Status::Proposed => "Proposed",
        Status::Rejected => "Rejected",
        Status::Withdrawn => "Withdrawn",
    };
    let facts = [
        ("Change", change.id.clone().filter(|_| is_named)),
        ("Title", change.title.clone().filter(|_| is_named)),
        ("Proposer", change.proposer.clone()),
        ("Process", change.process.as_deref().map(capitalised)),
        ("Status", Some(status.to_owned())),
        (
            "Commencement",
            header.effective.as_ref().map(|from| date(from.value)),
        ),
        ("Source of the amending rules", header.source.clone()),
    ];
    for (fact, value) in facts
        .into_iter()
        .filter_map(|(fact, value)| Some((fact, value?)))
    {
        document.item(1, line![strong(fact), ": ", value]);
    }
    let mut section = |title: &str, table: Table| {
        let mut body = Document::default();
        body.grid(table);
        document.section(level, title, body);
    };
    section("Timeline", timeline(change));
    let mut submissions = Table::new(["Organisation", "Period", "Position", "Summary"].map(words));
    for made in &change.submissions {
        let [period, position, summary] = [&made.period, &made.position, &made.summary]
            .map(|part| Line::from(part.as_deref().map(capitalised)));
        submissions.row([made.by.as_str().into(), period, position, summary]);
    }
    section("Submissions", submissions);
    let mut assessment = Table::new(["Objective", "Effect", "Reason"].map(words));
    for each in &change.assessment {
        assessment.row([
            each.objective.as_str().into(),
            capitalised(&each.effect).into(),
            each.reason.as_deref().map(sentence).into(),
        ]);
    }
    section("Assessment against the objectives", assessment);
    for (title, text) in [("Cost", &change.cost), ("Decision", &change.decision)] {
        if let Some(text) = text {
            document.title(level, title);
            document.prose(sentence(text));
        }
    }
    document
}

fn timeline(change: &Change) -> Table {
    let events = change
        .dates
        .iter()
        .map(|(event, when)| (when.value, date(when.value), event.replace('_', " ")));
    let periods = change.periods.iter().map(|period| {
        (
            period.opens.value,
            format!(
                "{} to {}",
                date(period.opens.value),
                date(period.closes.value)
            ),
            period.name.clone(),
        )
    });
    let mut all: Vec<_> = events.chain(periods).collect();
    all.sort_by_key(|(start, ..)| *start);
    let mut table = Table::new(["Date", "Event"].map(words));
    all.into_iter()
        .for_each(|(_, when, what)| table.row([when.into(), capitalised(&what).into()]));
    table
}
