//! Which made version is in force when.

use super::{Header, Moment, Status, VersionId};
use crate::diagnostic::{Code, Diagnostic, Span};

/// The made versions of one instrument, oldest first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Timeline {
    pub terms: Vec<Term>,
}

/// The time for which one version is in force.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub version: VersionId,
    pub from: Moment,
    /// Exclusive: its own `until` or the next version's start, whichever is first. It equals
    /// `from` for a version that another amends from its first moment.
    pub until: Option<Moment>,
    /// Where the version's `until` is written, or else its `effective`.
    pub span: Span,
}

/// A time between two versions when neither is in force.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lapse<'a> {
    pub from: Moment,
    pub before: &'a Term,
    pub after: &'a Term,
}

impl Timeline {
    /// Orders the made versions. Each comes with the ids of those that it amends, directly or not.
    pub fn new(versions: &[(&Header, Vec<&VersionId>)]) -> (Self, Vec<Diagnostic>) {
        let mut made: Vec<_> = versions
            .iter()
            .filter(|(header, _)| header.status == Status::Made)
            .filter_map(|(header, bases)| Some((header.effective.as_ref()?, *header, bases)))
            .collect();
        made.sort_by_key(|(from, header, bases)| (from.value, bases.len(), &header.id.value));
        let mut faults = Vec::new();
        let mut terms = Vec::new();
        for (index, (from, header, _)) in made.iter().enumerate() {
            let next = made.get(index + 1);
            if let Some((start, other, bases)) = next
                && start == from
                && !bases.contains(&&header.id.value)
            {
                let (a, b) = (&header.id, &other.id);
                faults.push(
                    Diagnostic::error(format!("versions {a} and {b} both start at {from}"))
                        .coded(Code::Timeline)
                        .at(&start.span)
                        .related(&from.span, format!("version {a} starts here"))
                        .hint("make one amend the other, or change a date or a status"),
                );
            }
            let ends = [header.until.as_ref(), next.map(|(start, ..)| *start)];
            terms.push(Term {
                version: header.id.value.clone(),
                from: from.value,
                until: ends.into_iter().flatten().map(|end| end.value).min(),
                span: header.until.as_ref().unwrap_or(from).span.clone(),
            });
        }
        (Self { terms }, faults)
    }

    pub fn at(&self, moment: Moment) -> Option<&Term> {
        self.last_started(moment)
            .filter(|term| term.until.is_none_or(|until| moment < until))
    }

    /// The last version to start at or before `moment`, whether or not it is still in force.
    pub fn last_started(&self, moment: Moment) -> Option<&Term> {
        self.terms.iter().rfind(|term| term.from <= moment)
    }

    /// The first version to start after `moment`.
    pub fn next_after(&self, moment: Moment) -> Option<&Term> {
        self.terms.iter().find(|term| term.from > moment)
    }

    pub fn term(&self, version: &VersionId) -> Option<&Term> {
        self.terms.iter().find(|term| term.version == *version)
    }

    pub fn gaps(&self) -> impl Iterator<Item = Lapse<'_>> {
        self.terms.windows(2).filter_map(|pair| {
            let (before, after) = (&pair[0], &pair[1]);
            let from = before.until.filter(|until| *until < after.from)?;
            Some(Lapse {
                from,
                before,
                after,
            })
        })
    }
}
