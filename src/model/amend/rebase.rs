//! Makes a file's amendments cite a later version than the one they were written for.

use super::clause_merge::{by_name, counterparts};
use super::word_merge::WordList;
use super::{Action, Beside};
use crate::collections::{HashMap, HashSet};
use crate::diagnostic::Spanned;
use crate::model::{Clause, ClauseId, Version, VersionFile};

/// The clause numbers to write in `file`, each with its place, for it to turn `later` into
/// `merged` and no longer amend `base`. This may not be enough: check with [`says_the_same`].
pub(crate) fn retarget(
    file: &VersionFile,
    base: &Version,
    later: &Version,
    merged: &Version,
) -> Vec<Spanned<ClauseId>> {
    let now = base.clauses.iter().zip(counterparts(base, later));
    let mut now: HashMap<_, _> = now
        .filter_map(|(was, at)| Some((&was.id.value, &later.clauses[at?].id.value)))
        .collect();
    let known: HashSet<_> = base.clauses.iter().map(|clause| &clause.id.value).collect();
    let added = later
        .clauses
        .iter()
        .filter(|clause| !known.contains(&clause.id.value));
    let added: HashSet<_> = added.map(|clause| &clause.origin).collect();
    let positions: HashMap<_, usize> = merged
        .clauses
        .iter()
        .map(|c| &c.id.value)
        .zip(0..)
        .collect();
    let mut edits = Vec::new();
    let mut cite = |written: &Spanned<ClauseId>, id: Option<&ClauseId>| {
        let id = id.filter(|id| **id != written.value);
        edits.extend(id.map(|id| Spanned::new(id.clone(), written.span.clone())));
    };
    for amendment in file.amendments() {
        let id = &amendment.clause;
        if matches!(amendment.action, Action::Insert(..)) {
            now.remove(&id.value);
        }
        cite(id, now.get(&id.value).copied());
        if let Action::Insert(_, Some(place)) | Action::Move(place) = &amendment.action {
            let neighbour = positions.get(&id.value).and_then(|at| match place.side {
                Beside::After => merged.clauses.get(at.checked_sub(1)?),
                Beside::Before => merged.clauses.get(at + 1),
            });
            let newcomer = neighbour.filter(|clause| added.contains(&clause.origin));
            let anchor = newcomer.map(|clause| &clause.id.value);
            cite(
                &place.anchor,
                anchor.or(now.get(&place.anchor.value).copied()),
            );
        }
    }
    edits
}

/// Whether two versions have the same live clauses, in the same order, and the same settings.
pub(crate) fn says_the_same(a: &Version, b: &Version) -> bool {
    let same = |(a, b): (&Clause, &Clause)| {
        (&a.id, &a.heading, by_name(a)) == (&b.id, &b.heading, by_name(b))
            && (a.text == b.text || WordList::new(&a.text).same(&WordList::new(&b.text)))
    };
    (&a.title, a.partial, &a.uses, &a.outputs) == (&b.title, b.partial, &b.uses, &b.outputs)
        && a.live_clauses().count() == b.live_clauses().count()
        && a.live_clauses().zip(b.live_clauses()).all(same)
}
