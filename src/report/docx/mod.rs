//! Word documents, in which a redline is tracked changes.

mod body;
mod chart;
mod package;
mod rules;
mod table;

use body::Body;
use package::Package;

use super::document::{Block, Document, Line};
use super::impact::Report;
use super::redline;
use crate::analysis::impact::Impact;
use crate::collections::IndexSet;
use crate::compare::Diff;
use crate::diagnostic::Result;
use crate::model::{Header, Version};

/// Whom changes are attributed to when no change is known.
const TOOL: &str = "rulediff";

pub(crate) fn document(document: &Document) -> Result<Vec<u8>> {
    report(document, TOOL)
}

pub(crate) fn impact(impact: &Impact, sections: &Report) -> Result<Vec<u8>> {
    report(
        &sections.document(),
        &author(impact.changes(), impact.new.version()),
    )
}

/// The body is the rules and nothing else, so that accepting or rejecting every change leaves one
/// version's text. What is said about them stands in the first page's header.
pub(crate) fn diff([old, new]: [&Version; 2], diff: &Diff) -> Result<Vec<u8>> {
    let is_new = |header: &&Header| old.lineage.iter().all(|own| !own.is_same_file(header));
    let mut body = Body::new(&author(new.lineage.iter().rev().filter(is_new), new));
    rules::write(&mut body, old, new);

    let compared = format!("{old} → {new}");
    let title = match new.title.as_str() {
        title if title.is_empty() || title == new.reference => compared,
        title => format!("{title}: {compared}"),
    };
    let mut notes = vec![redline::summary(diff)];
    notes.extend(redline::caveats(diff));
    notes.extend(
        (!diff.quantities.is_empty())
            .then(|| "Only the wording is shown, not the quantities.".to_owned()),
    );
    let mut masthead = Body::new(TOOL);
    masthead.paragraph("Title", &Line::from(title.as_str()));
    masthead.paragraph("Subtitle", &Line::from(notes.join(" ")));
    Package {
        title: &title,
        masthead: Some(masthead),
        body,
    }
    .zip()
}

fn report(document: &Document, author: &str) -> Result<Vec<u8>> {
    let mut body = Body::new(author);
    document.blocks.iter().for_each(|block| body.block(block));
    let title = match document.blocks.first() {
        Some(Block::Heading { title, .. }) => title.text(),
        _ => String::new(),
    };
    Package {
        title: &title,
        masthead: None,
        body,
    }
    .zip()
}

/// The ids of the changes; where none has one, the new version.
fn author<'a>(changes: impl IntoIterator<Item = &'a Header>, new: &Version) -> String {
    let ids = changes
        .into_iter()
        .filter_map(|header| header.change.as_ref()?.id.as_deref());
    match Vec::from_iter(ids.collect::<IndexSet<_>>()) {
        ids if ids.is_empty() => new.to_string(),
        ids => ids.join(", "),
    }
}
