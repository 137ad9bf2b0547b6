//! How far the change between two versions has got, which sets the tense of a report on it.

use super::bind::{Binder, Supply};
use crate::diagnostic::{Code, Diagnostic, command};
use crate::model::{Header, Rulebook, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// A proposal, or any comparison that is not of a version with a later one.
    Proposed,
    /// Made, but not yet in force.
    Pending,
    Made,
    /// Rejected or withdrawn.
    Abandoned,
}

impl Stage {
    /// That of the change from the first side of `binder` to the second.
    pub fn of(binder: &Binder<'_>) -> Self {
        let [old, new] = [0, 1].map(|side| &binder.sides[side].rulebook);
        let added = changes(old, new);
        let has = |status| added.iter().any(|header| header.status == status);
        let starts = |rulebook: &Rulebook| {
            let own = rulebook
                .versions()
                .filter_map(|version| version.lineage.first());
            let starts = own.map(|header| {
                header
                    .effective
                    .as_ref()
                    .filter(|_| header.status == Status::Made)
            });
            starts
                .map(|start| Some(start?.value))
                .collect::<Option<Vec<_>>>()
        };
        match (starts(old), starts(new)) {
            _ if has(Status::Rejected) || has(Status::Withdrawn) => Self::Abandoned,
            (Some(before), Some(after))
                if old.main.instrument == new.main.instrument
                    && (before < after || old.main.reference == new.main.reference) =>
            {
                match after.iter().any(|start| *start > binder.workspace.today) {
                    true => Self::Pending,
                    false => Self::Made,
                }
            }
            _ => Self::Proposed,
        }
    }
}

/// The files that the new side has and the old does not, oldest first: the change itself.
pub(crate) fn changes<'a>(old: &Rulebook, new: &'a Rulebook) -> Vec<&'a Header> {
    let old = Vec::from_iter(old.versions().flat_map(|version| &version.lineage));
    let headers = new
        .versions()
        .flat_map(|version| version.lineage.iter().rev());
    headers
        .filter(|header| !old.iter().any(|own| own.is_same_file(header)))
        .collect()
}

/// A warning if both sides are the same rules on the same case, so that nothing can differ.
pub(crate) fn self_comparison(
    binder: &Binder<'_>,
    [before, after]: [&Supply; 2],
) -> Option<Diagnostic> {
    let [old, new] = [binder.sides.first()?, binder.sides.get(1)?].map(|side| &side.rulebook);
    let is_same = changes(old, new).is_empty()
        && changes(new, old).is_empty()
        && before.case.files == after.case.files;
    is_same.then(|| {
        Diagnostic::warning("both sides are the same version on the same inputs, so nothing can differ")
            .coded(Code::SameVersion)
            .hint(format!(
                "each is {}; a name with no version, or with a date, means the version in force then, and `{}` shows the others",
                new.main, command("list", &[])
            ))
    })
}
