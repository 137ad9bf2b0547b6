//! Finds the clauses that were split off from another, or merged into one.

use super::clause::ClauseChange;
use super::words::{self, Fingerprint, sorted};
use crate::collections::HashMap;
use crate::model::sequence::Sides;

/// The fewest phrases, and the least share of a clause's, that must have come from one other.
const FEWEST_PHRASES: usize = 4;
const LEAST_SHARE: f32 = 0.6;

pub(super) fn point_out(changes: &mut [ClauseChange]) {
    if changes
        .iter()
        .all(|change| matches!(change.sides, Sides::Both(..)))
    {
        return;
    }
    let phrased = |change: &ClauseChange| match change.text_changed {
        true => <[&str; 2]>::from(change.both(|side| &side.text)).map(phrases),
        false => Default::default(),
    };
    let all: Vec<[Vec<Fingerprint>; 2]> = changes.iter().map(phrased).collect();
    let (lost, gained) = (only_on(0, &all), only_on(1, &all));
    for (at, [old, new]) in all.iter().enumerate() {
        // Text that passes whole from a repeal to an addition is neither split nor merged.
        let is_part = |part: &[Fingerprint], other: usize, side: usize| {
            matches!(changes[other].sides, Sides::Both(..))
                || (part.len() as f32) < all[other][side].len() as f32 * LEAST_SHARE
        };
        match changes[at].sides {
            Sides::New(_) => {
                let from = counterpart(new, &lost).filter(|from| is_part(new, *from, 0));
                changes[at].split_from = from.and_then(|from| changes[from].old_id().cloned());
            }
            Sides::Old(_) => {
                let into = counterpart(old, &gained).filter(|into| is_part(old, *into, 1));
                changes[at].merged_into = into.and_then(|into| changes[into].new_id().cloned());
            }
            Sides::Both(..) => {}
        }
    }
}

/// Each run of three words.
fn phrases(text: &str) -> Vec<Fingerprint> {
    let mut all = Vec::new();
    words::each_uncited(text, |word| all.push(Fingerprint::of(word)));
    let phrase = |three: &[Fingerprint]| three[0].then(three[1]).then(three[2]);
    sorted(all.windows(3).map(phrase).collect())
}

/// The phrases that a clause has on one side only, with that clause unless there are several.
fn only_on(side: usize, all: &[[Vec<Fingerprint>; 2]]) -> HashMap<Fingerprint, Option<usize>> {
    let mut found = HashMap::default();
    for (at, sides) in all.iter().enumerate() {
        for phrase in &sides[side] {
            if sides[1 - side].binary_search(phrase).is_err() {
                found
                    .entry(*phrase)
                    .and_modify(|only| *only = None)
                    .or_insert(Some(at));
            }
        }
    }
    found
}

fn counterpart(
    phrases: &[Fingerprint],
    among: &HashMap<Fingerprint, Option<usize>>,
) -> Option<usize> {
    let mut holders: Vec<usize> = phrases
        .iter()
        .filter_map(|phrase| *among.get(phrase)?)
        .collect();
    holders.sort_unstable();
    let most = holders
        .chunk_by(|a, b| a == b)
        .max_by_key(|same| same.len())?;
    (most.len() >= FEWEST_PHRASES && most.len() as f32 >= phrases.len() as f32 * LEAST_SHARE)
        .then(|| most[0])
}
