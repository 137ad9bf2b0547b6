//! The impact report as a web page, with a diagram and a working that unfolds.

mod diagram;
mod working;

use super::{Context, Parts};
use crate::report::redline::html::{HtmlDiff, clauses_referred_to, redline};
use crate::write::document::Block;
use crate::write::html::{Frame, Html};

pub(super) fn page(context: &Context<'_>, report: &Parts) -> String {
    let mut html = Html::default();
    html.heading(1, report.title.as_str());
    body(&mut html, context, report);
    html.finish(&Frame::ALONE)
}

/// Everything under the report's title.
pub(crate) fn body(html: &mut Html, context: &Context<'_>, report: &Parts) {
    let impact = context.impact;
    let sides = impact.bounds().map(|bound| {
        let versions = bound.rules.rulebook.versions();
        versions.map(|version| &**version).collect()
    });
    let comparison = HtmlDiff::new(&impact.diff, sides);
    html.promise(comparison.anchors());
    html.within("div", "answer", |html| html.blocks(&report.summary.blocks));
    for section in &report.sections {
        let blocks: &[Block] = &section.body.blocks;
        html.heading_at(2, section.title, section.id);
        match section.id {
            "redline" => redline(html, &comparison, blocks),
            "working" => working::working(html, context, &comparison.terms, blocks),
            _ => html.blocks(blocks),
        }
        if section.id == "why" {
            diagram::diagram(html, context);
        }
    }
    clauses_referred_to(html, &comparison);
}
