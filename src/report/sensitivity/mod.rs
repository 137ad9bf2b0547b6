//! What a result hangs on: the `sensitivity` report, and its part in the impact report.

mod break_even;
mod draws;
pub(crate) mod exposure;
mod json;
mod sweep;
mod tornado;
mod voice;

use super::document::{Document, Line, code, line};
use super::quantity;
use super::render::Render;
use crate::analysis::run::Run;
use crate::analysis::sensitivity::{Finding, Sensitivity};
use crate::formula::Name;
use voice::Voice;

impl Render for Sensitivity {
    fn document(&self) -> Document {
        document(self)
    }

    fn json(&self) -> impl serde::Serialize {
        json::json(self)
    }
}

fn document(sensitivity: &Sensitivity) -> Document {
    let runs: Vec<&Run> = sensitivity.runs.iter().collect();
    let versions = runs.iter().map(|run| code(&run.version().reference));
    let case = &runs[0].case;
    let mut document = Document::default();
    let change = (runs.len() == 2).then_some("the change from ");
    document.title(
        1,
        line!["Sensitivity of ", change, Line::joined(versions, " to ")],
    );
    for (measure, finding) in &sensitivity.findings {
        let voice = Voice {
            runs: &runs,
            measure,
        };
        let body = match finding {
            Finding::Tornado(found) => tornado::body(voice, found),
            Finding::Sweep(found) => sweep::body(voice, found),
            Finding::Draws(found) => draws::body(voice, found),
            Finding::BreakEven(found) => break_even::body(voice, found),
        };
        document.section(2, voice.titled(&measure.output), body);
    }

    document.title(2, "What this rests on");
    if !case.name.is_empty() {
        let title = case.title.as_ref().map(|title| format!(" ({title})"));
        document.item(
            1,
            line![
                "The inputs are those of the case ",
                code(&case.name),
                title,
                "."
            ],
        );
    }
    if !sensitivity.sets.is_empty() {
        document.item(
            1,
            line![
                "The command line sets ",
                Line::listing(sensitivity.sets.iter().map(code)),
                "."
            ],
        );
    }
    document.item(1, "Each output is taken before its own rounding.");
    for (outputs, why) in [
        (
            &sensitivity.unmoved,
            "Nothing that was moved plays a part in ",
        ),
        (
            &sensitivity.unmeasured,
            "Only a single number that every side has can be followed, which leaves out ",
        ),
    ] {
        if !outputs.is_empty() {
            document.item(1, line![why, names(outputs), "."]);
        }
    }
    for note in &case.notes {
        document.item(1, quantity::with_names(note));
    }
    document
}

fn names<'a>(names: impl IntoIterator<Item = &'a Name>) -> Line {
    Line::listing(names.into_iter().map(code))
}
