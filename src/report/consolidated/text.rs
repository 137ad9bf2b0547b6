//! Lays out a version's text.

use super::{Consolidated, quantities};
use crate::compare::redline::Redline;
use crate::model::{Change, Clause, Excerpt, Header, Status};
use crate::report::record::provenance;
use crate::report::redline::{Detail, passages};
use crate::write::document::{Document, Line};

impl Consolidated<'_> {
    pub(super) fn lay_out(&self) -> Document {
        let mut page = Document::default();
        let version = self.version;
        page.title(1, format!("{} ({version})", version.title));
        for note in self.standing() {
            page.prose(&note);
        }
        for excerpt in &self.excerpts {
            self.excerpt(&mut page, excerpt);
        }
        page
    }

    /// What a reader must know before relying on the text.
    fn standing(&self) -> Vec<String> {
        let version = self.version;
        let mut notes = Vec::new();
        let unmade = version
            .lineage
            .iter()
            .take_while(|header| header.status != Status::Made);
        let own = || version.lineage.iter().take(unmade.clone().count().max(1));
        notes.extend(
            own()
                .filter(|_| !self.is_document)
                .map(|header| format!("Version {}.", describe(header))),
        );
        if own().any(|header| header.illustration) {
            notes.push("It is an illustration, and was never filed.".to_owned());
        }
        notes.extend(provenance(version));
        notes.extend(own().flat_map(|header| header.notes.iter().cloned()));
        notes
    }

    fn excerpt(&self, page: &mut Document, excerpt: &Excerpt) {
        let clause = excerpt.clause;
        let title = [Some(excerpt.address.as_str()), clause.heading.as_deref()];
        page.title(2, title.into_iter().flatten().collect::<Vec<_>>().join(" "));
        if clause.repealed {
            page.paragraph(0, &[], &Line::from(Clause::BLANK));
        }
        let blocks = Redline::unmarked(&clause.text).blocks;
        let parts = self.parts(excerpt);
        let setter = |part: &super::ExcerptPart| part.setter.map(|header| header.id.value.clone());
        for run in parts.chunk_by(|a, b| setter(a) == setter(b)) {
            let (first, last) = (&run[0], &run[run.len() - 1]);
            if let Some(header) = first.setter {
                page.fold(
                    first.paragraph.depth,
                    &format!("set by version {}:", describe(header)),
                );
            }
            passages(
                page,
                blocks.get(first.index..=last.index).unwrap_or(&blocks),
                Detail::Full,
            );
        }
        quantities::lay_out(page, excerpt.quantities());
    }
}

/// Such as `2 (A-7: A lower rate), made, from 2021-07-01`.
fn describe(header: &Header) -> String {
    let mut words = header.id.to_string();
    let change = header.change.as_ref().and_then(Change::caption);
    words.extend(change.map(|change| format!(" ({change})")));
    words += &format!(", {}", header.status);
    words.extend(
        header
            .effective
            .iter()
            .map(|from| format!(", with effect from {from}")),
    );
    words.extend(header.until.iter().map(|until| format!(" until {until}")));
    words
}
