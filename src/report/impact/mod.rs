//! The impact report. Its reader is a committee member with five minutes.

mod answer;
mod basis;
mod causes;
mod json;
mod naming;
mod outputs;
mod review;
mod rows;
mod template;
pub(super) mod working;

use std::sync::Arc;

use super::document::{Block, Document, Markdown, Table, code, line, words};
use super::redline;
use super::render::Render;
use super::sensitivity::exposure;
use super::{batch, docx, html, record, xlsx};
use crate::analysis::batch::Summary;
use crate::analysis::impact::Impact;
use crate::diagnostic::{Result, Source};

/// The report's parts, for a format or a template to arrange.
pub(crate) struct Report {
    pub title: String,
    /// The answer, what it rests on, and the outputs.
    pub summary: Document,
    /// Those that are not empty, in order. Headings within them start at level 3.
    pub sections: Vec<Section>,
}

pub(crate) struct Section {
    /// What a template knows it by.
    pub id: &'static str,
    pub title: &'static str,
    pub body: Document,
}

/// What the command line adds to the report.
#[derive(Default)]
pub(crate) struct Extras {
    /// The command that makes it.
    pub command: String,
    /// The same change, over many rows of inputs.
    pub batch: Option<Summary>,
    /// The user's own layout for Markdown.
    pub template: Option<Arc<Source>>,
}

pub(crate) struct ImpactView<'a> {
    pub impact: &'a Impact,
    pub extras: Extras,
}

impl ImpactView<'_> {
    fn report(&self) -> Report {
        Report::new(self.impact, &self.extras)
    }
}

impl Render for ImpactView<'_> {
    fn document(&self) -> Document {
        self.report().document()
    }

    fn json(&self) -> impl serde::Serialize {
        let mut fields = json::json(self.impact);
        fields["uncertainty"] = exposure::json(self.impact, &self.impact.exposures);
        fields["batch"] = serde_json::json!(self.extras.batch);
        fields
    }

    fn markdown(&self, markdown: &mut Markdown) -> Result<String> {
        template::render(self, markdown)
    }

    fn html(&self) -> String {
        html::impact(self.impact, &self.report())
    }

    fn docx(&self) -> Result<Vec<u8>> {
        docx::impact(self.impact, &self.report())
    }

    fn xlsx(&self) -> Result<Vec<u8>> {
        xlsx::impact(self.impact)
    }
}

impl Report {
    pub fn new(impact: &Impact, extras: &Extras) -> Self {
        let section = |id, title, body| Section { id, title, body };
        let findings = || {
            vec![
                section("rows", "Who moves most", rows::tables(impact)),
                section("why", "Why", causes::causes(impact)),
                section(
                    "stacked",
                    "Each proposal alone, and together",
                    outputs::stacked(impact),
                ),
                section(
                    "batch",
                    "Who gains and who loses",
                    extras
                        .batch
                        .as_ref()
                        .map(|summary| batch::section(summary, 3))
                        .unwrap_or_default(),
                ),
                exposure::section(impact, &impact.exposures),
                section(
                    "review",
                    "What needs a person's eye",
                    review::review(impact),
                ),
            ]
        };
        let evidence = || {
            [
                section("redline", "What changed in the text", text_changes(impact)),
                section(
                    "record",
                    "The record of the change",
                    record::records(&impact.changes(), 3),
                ),
                section("working", "The working", working::steps(impact)),
                section("inputs", "Inputs and fixed values", working::inputs(impact)),
                section(
                    "reproduce",
                    "How to reproduce this",
                    reproduction(impact, &extras.command),
                ),
            ]
        };
        let (mut sections, evidence) = rayon::join(findings, evidence);
        sections.extend(evidence);
        sections.retain(|section| !section.body.is_empty());
        let mut summary = answer::answer(impact);
        summary.append(outputs::table(impact));
        Self {
            title: answer::title(impact),
            summary,
            sections,
        }
    }

    /// Every part, in the usual order.
    pub fn document(&self) -> Document {
        let mut document = Document::default();
        document.title(1, self.title.as_str());
        document.append(self.summary.clone());
        self.sections
            .iter()
            .for_each(|section| document.section(2, section.title, section.body.clone()));
        document
    }
}

fn text_changes(impact: &Impact) -> Document {
    match impact.diff.is_empty() {
        true => Document::default(),
        false => redline::section(&impact.diff, 3),
    }
}

fn reproduction(impact: &Impact, command: &str) -> Document {
    let mut document = Document::default();
    document
        .blocks
        .extend((!command.is_empty()).then(|| Block::Literal(command.into())));
    document.prose(line![concat!(
        "Made by rulediff ",
        env!("CARGO_PKG_VERSION"),
        " from these files. The same files give the same report."
    )]);
    let mut files = Table::new([words("File"), words("SHA-256")]);
    impact
        .files
        .iter()
        .for_each(|(name, hash)| files.row([code(name), code(hash)]));
    document.grid(files);
    document
}
