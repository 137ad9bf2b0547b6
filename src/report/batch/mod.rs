//! The summary of a batch, for reading.

mod groups;
mod output;

use super::causes::Said;
use super::vocabulary::{Vocabulary, quoted};
use crate::analysis::batch::{Caution, CautionKind, Summary};
use crate::collections::IndexSet;
use crate::formula::Body;
use crate::report::quantity::sentence;
use crate::write::document::{Document, Line, code, line};
use crate::write::{Render, counted};
use output::OutputView;

impl Render for Summary {
    fn document(&self) -> Document {
        let (words, mut document) = (vocabulary(self), Document::default());
        let title = words
            .change_title()
            .map(|title| format!("Row by row, the impact of {title}"));
        document.title(
            1,
            title.unwrap_or_else(|| format!("{}, row by row", words.versions_title())),
        );
        document.append(section(self, 2));
        let references = line![" (", code(&self.old), " and ", code(&self.new), ")."];
        let compared = line!["This compares ", words.versions_compared(), references];
        document.sentences([compared].into_iter().chain(words.currency_note()));
        document
    }

    fn json(&self) -> impl serde::Serialize {
        self
    }
}

fn vocabulary(summary: &Summary) -> Vocabulary<'_> {
    Vocabulary::new(
        &summary.sides,
        summary.outputs.iter().map(|output| &output.name),
    )
}

/// The summary as part of a report, with its own headings at `level`.
pub(crate) fn section(summary: &Summary, level: usize) -> Document {
    let (words, mut document) = (&vocabulary(summary), Document::default());
    let outputs = Vec::from_iter(
        summary
            .outputs
            .iter()
            .map(|output| OutputView::new(summary, words, output)),
    );
    let (moved, still): (Vec<&OutputView<'_>>, Vec<_>) =
        outputs.iter().partition(|output| output.moved());
    moved
        .iter()
        .for_each(|output| document.prose(output.answer()));
    document.sentences(still.iter().map(|output| output.answer()));
    if summary.rejected > 0 {
        let verb = if summary.rejected == 1 { "is" } else { "are" };
        let rows = counted(summary.rejected, "row");
        document.prose(format!(
            "Another {rows} could not be computed, and {verb} in none of these figures."
        ));
    }
    let mut told = Said::default();
    for output in moved {
        document.section(level, output.title(), output.details(&mut told));
    }
    document.sentences(told.closing(false));
    document.section(level, "Points to check", cautions(summary, words));
    document.section(level, "The rows", provenance(summary, words));
    document
}

fn cautions(summary: &Summary, words: &Vocabulary<'_>) -> Document {
    let mut document = Document::default();
    let told = summary.cautions.iter().map(|Caution { name, kind, .. }| {
        let spoken = words.spoken(name);
        match kind {
            CautionKind::Absent(side) => line![
                "No comparison is made of ",
                spoken,
                ", as there is no such single value",
                words.on_side(*side),
                "."
            ],
            CautionKind::Incomparable => line![
                "No comparison is made of ",
                spoken,
                ", as the old and new units do not convert."
            ],
            CautionKind::Overruled(side) => line![
                "What was supplied for ",
                spoken,
                " goes unused",
                words.on_side(*side),
                ", which fix it or work it out."
            ],
            CautionKind::Assumed(why) => {
                let value = match words
                    .bound(name)
                    .program
                    .entries
                    .get(name)
                    .map(|entry| &entry.body)
                {
                    Some(Body::Value(kind, cell)) => {
                        Some(format!(" ({})", words.notation.given(kind, cell)))
                    }
                    _ => None,
                };
                line![
                    "The figures rest on what is assumed about ",
                    words.assumed(name),
                    value,
                    ". ",
                    words.message(&sentence(why))
                ]
            }
            CautionKind::Overrides => line![
                "A figure was supplied for ",
                spoken,
                " in place of the rules, which hides any change that they make to it."
            ],
            CautionKind::Default => line![
                "No figure was supplied for ",
                spoken,
                ", so every row takes the rules' default."
            ],
        }
    });
    let mut seen = IndexSet::default();
    let doubts = summary.doubts.iter();
    let doubts = doubts.map(|doubt| words.message(&sentence(doubt)));
    doubts
        .chain(told)
        .filter(|line| seen.insert(line.text()))
        .for_each(|line| document.item(1, line));
    document
}

fn provenance(summary: &Summary, words: &Vocabulary<'_>) -> Document {
    let mut document = Document::default();
    let inputs = Line::listing(summary.inputs.iter().map(|name| words.spoken(name)));
    let case = (summary.case_title.as_ref().or(summary.case.as_ref()))
        .map(|case| format!(" Any other figures are those of {}.", quoted(case)));
    let ignored = Line::listing(summary.ignored.iter().map(|heading| quoted(heading).into()));
    let ignored = (!ignored.is_empty()).then(|| line![" Nothing is read from ", ignored, "."]);
    document.prose(line![
        "Each row of ",
        code(&summary.file),
        " supplies ",
        inputs,
        ".",
        case,
        ignored
    ]);
    document
}
