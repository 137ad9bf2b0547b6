//! The smallest amendments that turn one version into another.

use super::clause_merge::by_name;
use super::replace::replacements;
use super::word_merge::WordList;
use super::{Action, Amendment, Beside, Edit, Placement};
use crate::collections::{HashMap, HashSet};
use crate::model::{Clause, ClauseId, Version, sequence};

/// `pairs` says which live clause of `base` became which of `edited`.
///
/// A clause that `edited` lacks is repealed, so the result has a blank where `edited` has nothing.
/// Lines that are only wrapped anew are no change.
pub(crate) fn between(
    base: &Version,
    edited: &Version,
    pairs: &[(&Clause, &Clause)],
) -> Vec<Amendment> {
    let (old, new) = (&base.clauses, &edited.clauses);
    let sources = sources(old, new, pairs);
    let kept: HashSet<usize> = sources.iter().flatten().copied().collect();
    let linked = || (sources.iter().zip(new)).filter_map(|(from, is)| Some((&old[(*from)?], is)));
    let amendment = |clause: &Clause, action| Amendment {
        clause: clause.id.clone(),
        action,
    };

    // Edits and repeals go first, so that they cite the numbers that a reader of the base knows.
    let becomes: HashMap<_, _> = linked().map(|(was, is)| (&was.id.value, is)).collect();
    let changed = old.iter().filter(|was| !was.repealed).filter_map(|was| {
        let action = match becomes.get(&was.id.value).filter(|is| !is.repealed) {
            Some(is) => Action::Amend(Box::new(edit(was, is)?)),
            None => Action::Repeal,
        };
        Some(amendment(was, action))
    });
    let renumbered = linked().filter(|(was, is)| was.id != is.id);
    let renumbered = renumbered.map(|(was, is)| amendment(was, Action::Renumber(is.id.clone())));
    let mut amendments: Vec<_> = changed.chain(renumbered).collect();

    let numbers: HashSet<_> = new.iter().map(|clause| &clause.id.value).collect();
    let stays_blank = |at: &usize| !kept.contains(at) && !numbers.contains(&old[*at].id.value);
    // As many clauses as possible stay where they are.
    let links = Vec::from_iter((0..new.len()).filter_map(|at| Some((at, sources[at]?))));
    let still = sequence::in_order(&links, |_| 1)
        .into_iter()
        .map(|(at, _)| at);
    let still: HashSet<usize> = still.collect();
    let beside = |side, clause: &Clause| Placement {
        side,
        anchor: clause.id.clone(),
    };
    let first_still = (0..new.len()).find(|index| still.contains(index));
    let mut place = first_still.map(|index| &new[index]).or(old.first());
    let mut side = Beside::Before;
    // Where the blanks start that follow the last clause to keep its place.
    let mut blanks = 0;
    for (index, (is, source)) in new.iter().zip(&sources).enumerate() {
        if let Some(source) = source.filter(|_| still.contains(&index)) {
            blanks = source + 1;
        } else {
            while blanks < old.len()
                && stays_blank(&blanks)
                && old[blanks].id.sort_key() < is.id.sort_key()
            {
                (side, place) = (Beside::After, Some(&old[blanks]));
                blanks += 1;
            }
            let action = match (source, place.map(|anchor| beside(side, anchor))) {
                (Some(_), Some(place)) => Action::Move(place),
                (_, place) => Action::Insert(
                    Box::new(Clause {
                        was: None,
                        ..is.clone()
                    }),
                    place,
                ),
            };
            amendments.push(amendment(is, action));
        }
        (side, place) = (Beside::After, Some(is));
    }
    amendments
}

/// For each new clause, the position of the old one that it was. A blank goes by its number.
fn sources(old: &[Clause], new: &[Clause], pairs: &[(&Clause, &Clause)]) -> Vec<Option<usize>> {
    let mut positions: HashMap<&ClauseId, usize> =
        old.iter().map(|c| &c.id.value).zip(0..).collect();
    let paired = pairs
        .iter()
        .filter_map(|(was, is)| Some((&is.id.value, positions.remove(&was.id.value)?)));
    let paired: HashMap<_, _> = paired.collect();
    let source = |is: &Clause| {
        if is.repealed { &positions } else { &paired }
            .get(&is.id.value)
            .copied()
    };
    new.iter().map(source).collect()
}

/// None if nothing differs.
fn edit(was: &Clause, is: &Clause) -> Option<Edit> {
    let mut edit = Edit::default();
    if was.heading != is.heading {
        edit.heading = Some(is.heading.clone().unwrap_or_default());
    }
    if was.text != is.text && !WordList::new(&was.text).same(&WordList::new(&is.text)) {
        match replacements(&was.text, &is.text) {
            Some(replace) => edit.replace = replace,
            None => edit.text = Some(is.text.clone()),
        }
    }
    let (old, new) = (by_name(was), by_name(is));
    let changed = is
        .defines
        .iter()
        .filter(|q| old.get(&q.name.value) != Some(q));
    let dropped = was
        .defines
        .iter()
        .filter(|q| !new.contains_key(&q.name.value));
    let waivers = is
        .waivers
        .iter()
        .filter(|waiver| !was.waivers.contains(waiver));
    edit.defines = changed.cloned().collect();
    edit.drops = dropped.map(|quantity| quantity.name.clone()).collect();
    edit.waivers = waivers.cloned().collect();
    (edit != Edit::default()).then_some(edit)
}

/// `base` with the clauses of a document. A document has only words, so each clause that it shares
/// with `base` keeps its quantities and waivers.
pub(crate) fn reworded(
    base: &Version,
    document: &Version,
    pairs: &[(&Clause, &Clause)],
) -> Version {
    let sources: HashMap<_, _> = pairs.iter().map(|(was, is)| (&is.id.value, *was)).collect();
    let mut clauses = document.clauses.clone();
    for clause in &mut clauses {
        if let Some(was) = sources.get(&clause.id.value) {
            clause.defines.clone_from(&was.defines);
            clause.waivers.clone_from(&was.waivers);
        }
    }
    Version {
        clauses,
        ..base.clone()
    }
}

/// A base and its edited copy, ready to be paired. The base's `was` keys speak of the version
/// before it, and so do those that were copied from it.
pub(crate) fn without_shared_was(base: &Version, copy: &Version) -> (Version, Version) {
    let (mut base, mut copy) = (base.clone(), copy.clone());
    let stale = base
        .clauses
        .iter_mut()
        .filter_map(|clause| Some(clause.was.take()?.value));
    let stale: HashSet<_> = stale.collect();
    for clause in &mut copy.clauses {
        clause.was.take_if(|was| stale.contains(&was.value));
    }
    (base, copy)
}
