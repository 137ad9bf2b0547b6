//! The summary of a batch, for reading.

mod output;

use super::document::{Document, Line, code, line};
use super::number;
use super::render::Render;
use crate::analysis::batch::Summary;

impl Render for Summary {
    fn document(&self) -> Document {
        let mut document = Document::default();
        document.title(1, format!("From {} to {}, row by row", self.old, self.new));
        document.append(section(self, 2));
        document
    }

    fn json(&self) -> impl serde::Serialize {
        self
    }
}

/// The summary as part of a report, with its own headings at `level`.
pub(crate) fn section(summary: &Summary, level: usize) -> Document {
    let mut document = Document::default();
    for output in &summary.outputs {
        document.prose(output::answer(output));
    }
    if summary.rejected > 0 {
        let verb = if summary.rejected == 1 { "is" } else { "are" };
        document.prose(format!(
            "Another {} could not be computed, and {verb} in none of these figures.",
            rows(summary.rejected)
        ));
    }
    for output in &summary.outputs {
        document.section(
            level,
            output::title(output),
            output::details(summary, output),
        );
    }
    let mut cautions = Document::default();
    for caution in &summary.cautions {
        cautions.item(
            1,
            line![
                code(&caution.name),
                " ",
                caution.note.trim_end_matches('.'),
                "."
            ],
        );
    }
    document.section(level, "Points to check", cautions);
    document.section(level, "The rows", provenance(summary));
    document
}

fn provenance(summary: &Summary) -> Document {
    let mut document = Document::default();
    let case = summary
        .case
        .as_ref()
        .map(|case| line![", over the case ", code(case)]);
    let inputs = Line::listing(summary.inputs.iter().map(code));
    let ignored = Line::listing(summary.ignored.iter().map(code));
    let ignored = (!ignored.is_empty()).then(|| line![" Not read: ", ignored, "."]);
    document.prose(line![
        "Each row of ",
        code(&summary.file),
        " supplies ",
        inputs,
        case,
        ".",
        ignored
    ]);
    document
}

/// `1 row`, `1,200 rows`.
fn rows(count: usize) -> String {
    format!(
        "{} {}",
        number::count(count),
        if count == 1 { "row" } else { "rows" }
    )
}
