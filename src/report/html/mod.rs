//! Self-contained web pages. They hold no script and make no request.

mod blocks;
mod clause;
mod diagram;
mod frame;
mod math;
mod redline;
mod working;
mod writer;

pub(super) use clause::{text, title};
pub(super) use frame::Frame;
pub(super) use math::Terms;
pub(super) use redline::Comparison;
pub(super) use writer::{Html, fragment, local};

use super::document::{Block, Document};
use super::impact::{Context, Report};
use super::redline::{self as layout, Detail};
use crate::compare::Diff;
use crate::model::Version;

pub(crate) fn page(document: &Document) -> String {
    Html::from(document).finish(&Frame::ALONE)
}

pub(crate) fn impact(context: &Context<'_>, report: &Report) -> String {
    let mut html = Html::default();
    html.heading(1, report.title.as_str());
    html.impact(context, report);
    html.finish(&Frame::ALONE)
}

pub(crate) fn diff(versions: [&Version; 2], diff: &Diff, detail: Detail) -> String {
    let document = layout::document(diff, detail);
    let mut html = Html::default();
    let comparison = Comparison::new(diff, versions.map(|version| vec![version]));
    html.redline(&comparison, &document.blocks);
    html.finish(&Frame::ALONE)
}

impl Html {
    /// Everything under the report's title.
    pub(super) fn impact(&mut self, context: &Context<'_>, report: &Report) {
        let impact = context.impact;
        let sides = impact.bounds().map(|bound| {
            let versions = bound.rules.rulebook.versions();
            versions.map(|version| &**version).collect()
        });
        let comparison = Comparison::new(&impact.diff, sides);
        self.promise(comparison.anchors());
        self.within("div", "answer", |html| html.blocks(&report.summary.blocks));
        for section in &report.sections {
            let blocks: &[Block] = &section.body.blocks;
            self.heading_at(2, section.title, section.id);
            match section.id {
                "redline" => self.redline(&comparison, blocks),
                "working" => self.working(context, &comparison.terms, blocks),
                _ => self.blocks(blocks),
            }
            if section.id == "why" {
                self.diagram(context);
            }
        }
        self.clauses_referred_to(&comparison);
    }
}
