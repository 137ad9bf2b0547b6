//! Clauses in an order that can be changed in constant time.

use super::Beside;
use crate::model::Clause;

/// A clause's place in a [`ClauseList`]'s storage, which never changes.
pub(super) type Handle = usize;

/// A doubly linked list. The clauses that it starts with have their positions as their slots.
pub(super) struct ClauseList {
    pub clauses: Vec<Clause>,
    /// The slots before and after each; none for a slot that is out of the order.
    links: Vec<Option<[Option<Handle>; 2]>>,
    /// The first slot follows the start, and the last precedes the end.
    ends: [Option<Handle>; 2],
}

impl Beside {
    fn opposite(self) -> Self {
        match self {
            Self::Before => Self::After,
            Self::After => Self::Before,
        }
    }
}

impl ClauseList {
    pub fn new(clauses: Vec<Clause>) -> Self {
        let count = clauses.len();
        let held = |slot: Handle| (slot < count).then_some(slot);
        let links = (0..count).map(|slot| Some([slot.checked_sub(1), held(slot + 1)]));
        Self {
            clauses,
            links: links.collect(),
            ends: [count.checked_sub(1), held(0)],
        }
    }

    /// Stores a clause, which is not in the order until it is put there.
    pub fn add(&mut self, clause: Clause) -> Handle {
        self.clauses.push(clause);
        self.links.push(None);
        self.clauses.len() - 1
    }

    /// The neighbour of a slot or, given none, the last (`Before`) or first (`After`) of all.
    pub fn beside(&self, slot: Option<Handle>, side: Beside) -> Option<Handle> {
        slot.map_or(Some(self.ends), |slot| self.links[slot])?[side as usize]
    }

    fn point(&mut self, from: Option<Handle>, side: Beside, to: Option<Handle>) {
        let links = match from {
            Some(slot) => self.links[slot].get_or_insert_default(),
            None => &mut self.ends,
        };
        links[side as usize] = to;
    }

    fn join(&mut self, from: Option<Handle>, side: Beside, to: Option<Handle>) {
        self.point(from, side, to);
        self.point(to, side.opposite(), from);
    }

    pub fn remove(&mut self, slot: Handle) {
        if let Some([before, after]) = self.links[slot].take() {
            self.join(before, Beside::After, after);
        }
    }

    /// Puts `slot` next to another that is in the order, or next to an end.
    pub fn put(&mut self, slot: Handle, side: Beside, anchor: Option<Handle>) {
        self.remove(slot);
        let beyond = self.beside(anchor, side);
        self.join(anchor, side, Some(slot));
        self.join(Some(slot), side, beyond);
    }

    pub fn order(&self) -> impl Iterator<Item = Handle> {
        let next = |slot: &Handle| self.beside(Some(*slot), Beside::After);
        std::iter::successors(self.beside(None, Beside::After), next)
    }

    pub fn into_clauses(self) -> Vec<Clause> {
        let order: Vec<Handle> = self.order().collect();
        let mut stored: Vec<_> = self.clauses.into_iter().map(Some).collect();
        let take = |slot: Handle| stored[slot].take();
        order.into_iter().filter_map(take).collect()
    }
}
