//! The story of an instrument, clause, paragraph or quantity, for reading and as JSON.

mod figures;
mod json;

use super::redline::{self, Detail};
use crate::analysis::history::StepValues;
use crate::compare::history::{Event, History, Step, Story, StoryEntry, Topic};
use crate::compare::redline::Redline;
use crate::diagnostic::listing;
use crate::model::Fidelity;
use crate::write::document::{Document, Line};
use crate::write::{Render, capitalised, counted};

pub(crate) struct HistoryView<'a> {
    pub history: &'a History,
    pub story: &'a Story<'a>,
    /// One for each step of the history, or none when no case was given.
    pub figures: &'a [StepValues],
    /// The case's caveats.
    pub notes: &'a [String],
    pub detail: Detail,
}

impl Render for HistoryView<'_> {
    fn document(&self) -> Document {
        document(self)
    }

    fn json(&self) -> impl serde::Serialize {
        json::json(self.story, self.figures)
    }
}

fn document(
    &HistoryView {
        history,
        story,
        figures,
        notes,
        detail,
    }: &HistoryView<'_>,
) -> Document {
    let mut document = Document::default();
    let page = &mut document;
    let instrument = &history.instrument;
    let subject = match &story.subject {
        Topic::Instrument => instrument.to_string(),
        Topic::Quantity(name) => format!("{name} in {instrument}"),
        Topic::Clause(id) => format!("{instrument} {id}"),
        Topic::Paragraph(id, path) => format!("{instrument} {id}{path}"),
    };
    page.title(1, format!("History of {subject}"));
    for step in &story.namesakes {
        let (noun, other) = (story.subject.noun(), &step.rulebook.main);
        page.prose(format!(
            "In {other} this meant another {noun}. For its history, name {other}."
        ));
    }
    let told: Vec<&StoryEntry> = story
        .entries
        .iter()
        .filter(|entry| is_told(story, entry))
        .collect();
    let loose = told.iter().filter(|entry| {
        entry
            .step
            .header
            .fidelity
            .is_some_and(|how| how != Fidelity::Verbatim)
    });
    match listing(loose.map(|entry| &entry.step.reference)) {
        versions if versions.is_empty() => {}
        versions => page.prose(format!("The text of {versions} is not verbatim.")),
    }
    figures::tables(page, story, figures);
    notes.iter().for_each(|note| page.prose(note));
    for entry in told {
        page.title(2, title(entry.step));
        match story.subject {
            Topic::Instrument => overview(page, entry, detail),
            _ => entry
                .events
                .iter()
                .for_each(|event| tell(page, entry.step, event, detail)),
        }
    }
    document
}

fn is_told(story: &Story, entry: &StoryEntry) -> bool {
    story.subject == Topic::Instrument || !entry.events.is_empty()
}

fn when(step: &Step) -> String {
    match &step.header.effective {
        Some(effective) if !step.is_pending() => effective.to_string(),
        _ => "Proposed".to_owned(),
    }
}

/// Such as "2021-07-01, levy@2: A lower rate (A-7)".
fn title(step: &Step) -> String {
    let change = step.header.change.as_ref();
    let title = change
        .and_then(|change| change.title.as_ref())
        .map(|title| format!(": {title}"));
    let id = change
        .and_then(|change| change.id.as_ref())
        .filter(|id| *id != step.header.id.as_str());
    let id = id.map(|id| format!(" ({id})"));
    format!(
        "{}, {}{}{}",
        when(step),
        step.reference,
        title.unwrap_or_default(),
        id.unwrap_or_default()
    )
}

fn overview(page: &mut Document, entry: &StoryEntry, detail: Detail) {
    let diff = &entry.step.diff;
    if entry.step.base.is_none() {
        return page.prose(format!(
            "The first version, with {}.",
            counted(diff.clauses.len(), "clause")
        ));
    }
    let change = entry.step.header.change.as_ref();
    change
        .iter()
        .flat_map(|change| &change.summary)
        .for_each(|summary| page.prose(summary));
    page.prose(redline::summary(diff));
    if detail == Detail::Full {
        return redline::changes(page, diff, 3, Detail::Folded);
    }
    let mut substantive: Vec<_> = diff.substantive().collect();
    substantive.sort_by_key(|change| change.kind);
    let kinds = substantive.chunk_by(|a, b| a.kind == b.kind);
    for same in kinds {
        let ids: Vec<&str> = same.iter().map(|change| change.id().as_str()).collect();
        let ids = ids.join(", ");
        page.paragraph(
            1,
            &[],
            &Line::from(format!("{}: {ids}", capitalised(&same[0].kind.to_string()))),
        );
    }
}

fn tell(page: &mut Document, step: &Step, event: &Event, detail: Detail) {
    let [old, new] = event.numbers();
    match *event {
        Event::Clause(change) => {
            page.paragraph(0, &[], &redline::title("", change));
            if step.base.is_none() {
                redline::passages(
                    page,
                    &Redline::unmarked(&change.sides.latest().text).blocks,
                    Detail::Full,
                );
                redline::quantities(page, &step.diff.quantities_in(change));
            } else {
                redline::clause_body(page, change, &step.diff.quantities_in(change), detail);
            }
        }
        Event::Paragraph(_, blocks) => {
            let what = match (old, new) {
                (None, Some(new)) => format!("{new} (added)"),
                (Some(old), Some(new)) if old != new => {
                    format!("{new} ({}, formerly {old})", event.kind())
                }
                (old, _) => format!("{} ({})", old.unwrap_or_default(), event.kind()),
            };
            page.prose(&what);
            redline::passages(page, blocks, detail);
        }
        Event::Quantity(change) => {
            if let [_, Some(home)] | [Some(home), _] = change.homes() {
                page.prose(format!("In {} {}:", home.instrument, home.clause));
            }
            redline::quantities(page, &[change]);
        }
    }
}
