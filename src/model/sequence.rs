//! Lines up two sequences, in work that their lengths bound.

use std::hash::Hash;
use std::ops::Range;

use similar::{Algorithm, DiffOp, capture_diff_slices};

use crate::collections::HashMap;

/// An index into the old sequence and one into the new.
pub(crate) type Link = (usize, usize);

/// The items of each sequence that lie between two links.
pub(crate) type Unmatched = (Range<usize>, Range<usize>);

/// The most pairs of items that are all scored against each other.
const MOST_PAIRS: usize = 64 * 64;

/// Links equal items, keeping their order.
pub(crate) fn equal<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<Link> {
    let mut links = Vec::new();
    for op in capture_diff_slices(Algorithm::Myers, old, new) {
        if let DiffOp::Equal { .. } = op {
            links.extend(op.old_range().zip(op.new_range()));
        }
    }
    links
}

/// The stretches that `links` leave out of sequences with these lengths.
pub(crate) fn gaps(links: &[Link], ends: Link) -> Vec<Unmatched> {
    let mut from = (0, 0);
    let mut found = Vec::new();
    for &(old, new) in links.iter().chain([&ends]) {
        if from != (old, new) {
            found.push((from.0..old, from.1..new));
        }
        from = (old + 1, new + 1);
    }
    found
}

/// The stretches in which two sequences differ.
pub(crate) fn edits<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<Unmatched> {
    gaps(&equal(old, new), (old.len(), new.len()))
}

/// Links the items whose key just one on each side has. Each comes with its index.
pub(crate) fn unique<K: Hash + Eq>(
    old: impl Iterator<Item = (usize, Option<K>)>,
    new: impl Iterator<Item = (usize, Option<K>)>,
) -> Vec<Link> {
    // For each key and side: how many items have it, and the last of them.
    let mut seen: HashMap<K, [(usize, usize); 2]> = HashMap::default();
    for (side, (at, key)) in old.map(|item| (0, item)).chain(new.map(|item| (1, item))) {
        if let Some(key) = key {
            let entry = &mut seen.entry(key).or_default()[side];
            *entry = (entry.0 + 1, at);
        }
    }
    let once = seen
        .into_values()
        .filter(|[old, new]| old.0 == 1 && new.0 == 1);
    let mut found: Vec<Link> = once.map(|[old, new]| (old.1, new.1)).collect();
    found.sort_unstable();
    found
}

/// Whether [`best`] would look at every pair.
pub(crate) fn is_small((old, new): &Unmatched) -> bool {
    old.len() * new.len() <= MOST_PAIRS
}

/// The links in a gap that keep their order and score most. A large gap is halved first.
pub(crate) fn best(gap: Unmatched, score: &impl Fn(usize, usize) -> Option<f32>) -> Vec<Link> {
    let small = is_small(&gap);
    let (old, new) = gap;
    if !small && old.len() > 1 && new.len() > 1 {
        let middle = (old.start.midpoint(old.end), new.start.midpoint(new.end));
        let mut links = best((old.start..middle.0, new.start..middle.1), score);
        links.extend(best((middle.0..old.end, middle.1..new.end), score));
        return links;
    }
    // Each cell holds the most that the items from there on can score, and whether it links them.
    let width = new.len() + 1;
    let mut table = vec![(0.0_f32, false); (old.len() + 1) * width];
    for i in (0..old.len()).rev() {
        for j in (0..new.len()).rev() {
            let at = i * width + j;
            let skipping = table[at + 1].0.max(table[at + width].0);
            let linking = score(old.start + i, new.start + j).map(|s| s + table[at + width + 1].0);
            table[at] = match linking {
                Some(total) if total >= skipping - 1e-4 => (total, true),
                _ => (skipping, false),
            };
        }
    }
    let (mut i, mut j, mut links) = (0, 0, Vec::new());
    while i < old.len() && j < new.len() {
        let at = i * width + j;
        if table[at].1 {
            links.push((old.start + i, new.start + j));
            (i, j) = (i + 1, j + 1);
        } else if table[at + width].0 >= table[at + 1].0 {
            i += 1;
        } else {
            j += 1;
        }
    }
    links
}

/// Links items with equal keys, then those between them that score best.
pub(crate) fn align<T: Hash + Eq>(
    old: &[T],
    new: &[T],
    score: impl Fn(usize, usize) -> Option<f32>,
) -> Vec<Link> {
    let mut links = equal(old, new);
    for gap in gaps(&links, (old.len(), new.len())) {
        links.extend(best(gap, &score));
    }
    links.sort_unstable();
    links
}

/// An item that one sequence has, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sides<T> {
    Old(T),
    New(T),
    Both(T, T),
}

impl<T> Sides<T> {
    pub fn from_options(old: Option<T>, new: Option<T>) -> Option<Self> {
        match (old, new) {
            (Some(old), Some(new)) => Some(Self::Both(old, new)),
            (old, new) => old.map(Self::Old).or(new.map(Self::New)),
        }
    }

    pub fn before(&self) -> Option<&T> {
        match self {
            Self::Old(old) | Self::Both(old, _) => Some(old),
            Self::New(_) => None,
        }
    }

    pub fn after(&self) -> Option<&T> {
        match self {
            Self::New(new) | Self::Both(_, new) => Some(new),
            Self::Old(_) => None,
        }
    }

    /// The old side and the new.
    pub fn each(&self) -> [Option<&T>; 2] {
        [self.before(), self.after()]
    }

    /// The new side if there is one.
    pub fn latest(&self) -> &T {
        match self {
            Self::Old(item) | Self::New(item) | Self::Both(_, item) => item,
        }
    }

    /// The sides that this and `other` both have, such as the cells where a row meets a column.
    pub fn zip<'a, U>(&'a self, other: &'a Sides<U>) -> Option<Sides<(&'a T, &'a U)>> {
        Sides::from_options(
            self.before().zip(other.before()),
            self.after().zip(other.after()),
        )
    }

    /// Converts each side in its own way.
    pub fn map<U>(self, old: impl FnOnce(T) -> U, new: impl FnOnce(T) -> U) -> Sides<U> {
        match self {
            Self::Old(a) => Sides::Old(old(a)),
            Self::New(b) => Sides::New(new(b)),
            Self::Both(a, b) => Sides::Both(old(a), new(b)),
        }
    }
}

impl Sides<usize> {
    pub(crate) fn of<'a, T>(self, old: &'a [T], new: &'a [T]) -> Sides<&'a T> {
        self.map(|i| &old[i], |j| &new[j])
    }
}

/// Every item of both sequences in reading order, what was removed before what took its place.
pub(crate) fn interleave(links: &[Link], ends: Link) -> Vec<Sides<usize>> {
    let mut from = (0, 0);
    let mut all = Vec::new();
    for &(old, new) in links.iter().chain([&ends]) {
        all.extend((from.0..old).map(Sides::Old));
        all.extend((from.1..new).map(Sides::New));
        all.push(Sides::Both(old, new));
        from = (old + 1, new + 1);
    }
    all.pop();
    all
}

/// As [`interleave`], for links of which only `ordered` keep their order. Each of the others stands
/// in its new place, and is flagged as moved.
pub(crate) fn reorder(links: &[Link], ordered: &[Link], ends: Link) -> Vec<(Sides<usize>, bool)> {
    let (mut linked, mut old_of) = (vec![false; ends.0], vec![None; ends.1]);
    for &(old, new) in links {
        (linked[old], old_of[new]) = (true, Some(old));
    }
    let place = |sides| match sides {
        Sides::Old(old) if linked[old] => None,
        Sides::New(new) if let Some(old) = old_of[new] => Some((Sides::Both(old, new), true)),
        _ => Some((sides, false)),
    };
    interleave(ordered, ends)
        .into_iter()
        .filter_map(place)
        .collect()
}

/// The heaviest subset of `links`, which are in old order, that is in new order too.
pub(crate) fn in_order(links: &[Link], weight: impl Fn(Link) -> usize) -> Vec<Link> {
    // A Fenwick tree over new indices: the weight and last link of the best chain below each.
    let size = links.iter().map(|link| link.1 + 2).max().unwrap_or(0);
    let mut tree: Vec<(usize, Option<usize>)> = vec![(0, None); size];
    let mut before = Vec::with_capacity(links.len());
    let mut heaviest = (0, None);
    for (index, &link) in links.iter().enumerate() {
        let (mut at, mut chain) = (link.1, (0, None));
        while at > 0 {
            chain = chain.max(tree[at]);
            at &= at - 1;
        }
        before.push(chain.1);
        let chain = (chain.0 + weight(link), Some(index));
        heaviest = heaviest.max(chain);
        at = link.1 + 1;
        while at < size {
            tree[at] = tree[at].max(chain);
            at += at & at.wrapping_neg();
        }
    }
    let chain = std::iter::successors(heaviest.1, |index| before[*index]);
    let mut kept: Vec<Link> = chain.map(|index| links[index]).collect();
    kept.reverse();
    kept
}
