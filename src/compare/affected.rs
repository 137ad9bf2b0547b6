//! The clauses that a change leaves untouched, but that cite one which it changes.

use serde::Serialize;

use super::citation::citations;
use super::{ClauseKind, Diff};
use crate::collections::{HashMap, HashSet, IndexSet};
use crate::model::{ClauseId, Version};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Affected {
    pub clause: ClauseId,
    pub cites: Vec<Cited>,
}

/// A changed clause, by the number under which it is cited.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Cited {
    pub clause: ClauseId,
    /// `Renumbered` or `Moved` if the citation was left behind, and so now points elsewhere.
    pub kind: ClauseKind,
}

/// The clauses of `new`, the diff's new side, whose own wording stands but whose sense may not.
pub(crate) fn affected(diff: &Diff, new: &Version) -> Vec<Affected> {
    let (mut by_old, mut by_new) = (HashMap::default(), HashMap::default());
    let mut touched = HashSet::default();
    let mut updated = HashSet::default();
    for change in &diff.clauses {
        if change.kind.is_substantive() {
            touched.extend(change.new_id());
            by_new.extend(change.new_id().map(|id| (id, change.kind)));
        }
        if change.kind.is_substantive() || change.former_id().is_some() {
            by_old.extend(change.old_id().map(|id| (id, change.kind)));
        }
        updated.extend(
            change
                .followed
                .iter()
                .map(|cited| (change.id(), &cited.new)),
        );
    }
    let mut found = Vec::new();
    for clause in new
        .live_clauses()
        .filter(|clause| !touched.contains(&clause.id.value))
    {
        let id = &clause.id.value;
        let mut cites = IndexSet::default();
        for cited in citations(&clause.text) {
            let target = &cited.target;
            let kind = match updated.contains(&(id, target)) {
                true => by_new.get(target),
                false => by_old.get(target).or(by_new.get(target)),
            };
            if let Some(&kind) = kind.filter(|_| cited.is_internal(&new.title)) {
                cites.insert(Cited {
                    clause: cited.target,
                    kind,
                });
            }
        }
        if !cites.is_empty() {
            found.push(Affected {
                clause: id.clone(),
                cites: cites.into_iter().collect(),
            });
        }
    }
    found
}
