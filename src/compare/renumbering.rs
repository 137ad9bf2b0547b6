//! Tells the citations that merely follow a renumbering from changes of substance.

use serde::Serialize;

use super::citation::{Citation, citations};
use super::matching::Pair;
use crate::collections::HashSet;
use crate::model::sequence::{self, Sides};
use crate::model::{ClauseId, Version};

/// A citation that changed because the clause that it cites was renumbered.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Renumbered {
    pub old: ClauseId,
    pub new: ClauseId,
}

pub(super) struct Renumbering<'a> {
    /// Each old number with its new one.
    steps: HashSet<(&'a str, &'a str)>,
    title: &'a str,
}

impl<'a> Renumbering<'a> {
    pub fn new(pairs: &[Pair<'a>], old: &'a Version) -> Self {
        let mut steps = HashSet::default();
        let mut sections = Vec::new();
        for pair in pairs {
            if let Sides::Both(old, new) = pair.clause
                && old.id != new.id
            {
                let step = (old.id.as_str(), new.id.as_str());
                steps.insert(step);
                let parents = |(old, new): &(&'a str, &'a str)| {
                    Some((old.rsplit_once('.')?.0, new.rsplit_once('.')?.0))
                };
                let above = std::iter::successors(parents(&step), parents);
                sections.extend(above.filter(|(old, new)| old != new));
            }
        }
        // A section that is no clause itself goes where its clauses go, if it leaves none behind.
        if !sections.is_empty() {
            let mut settled: HashSet<&str> = old.live_clauses().map(|c| c.id.as_str()).collect();
            for pair in pairs {
                if let Sides::Both(old, new) = pair.clause {
                    let (old, new) = (old.id.as_str(), new.id.as_str());
                    let stays = |at: &usize| new.get(..=*at) == old.get(..=*at);
                    let dots = old.match_indices('.').map(|(at, _)| at);
                    settled.extend(dots.filter(stays).map(|at| &old[..at]));
                }
            }
            steps.extend(
                sections
                    .into_iter()
                    .filter(|(old, _)| !settled.contains(old)),
            );
        }
        Self {
            steps,
            title: &old.title,
        }
    }

    /// `old` with each citation that followed a renumbering as `new` has it, and those citations.
    pub fn follow(&self, old: &str, new: &str) -> (String, Vec<Renumbered>) {
        let (mut updated, mut followed, mut done) = (String::new(), Vec::new(), 0);
        if self.steps.is_empty() {
            return (updated, followed);
        }
        let (before, after) = (citations(old), citations(new));
        let follows = |i: usize, j: usize| self.follows(&before[i], &after[j]);
        let links = if before.len() == after.len() {
            (0..before.len()).map(|at| (at, at)).collect()
        } else {
            let score =
                |i, j| (follows(i, j) || before[i].target == after[j].target).then_some(1.0);
            sequence::best((0..before.len(), 0..after.len()), &score)
        };
        for (i, j) in links.into_iter().filter(|(i, j)| follows(*i, *j)) {
            let (from, to) = (&before[i], &after[j]);
            updated.extend([&old[done..from.range.start], &new[to.range.clone()]]);
            done = from.range.end;
            followed.push(Renumbered {
                old: from.target.clone(),
                new: to.target.clone(),
            });
        }
        updated.push_str(&old[done..]);
        (updated, followed)
    }

    fn follows(&self, old: &Citation, new: &Citation) -> bool {
        old.paragraph == new.paragraph
            && self
                .steps
                .contains(&(old.target.as_str(), new.target.as_str()))
            && old.is_internal(self.title)
    }
}
