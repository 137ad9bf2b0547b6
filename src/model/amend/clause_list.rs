//! Clauses in an order that can be changed in constant time.

use super::Side;
use crate::model::Clause;

/// A clause's place in a [`Chain`]'s storage, which never changes.
pub(super) type Slot = usize;

/// A doubly linked list. The clauses that it starts with have their positions as their slots.
pub(super) struct Chain {
    pub clauses: Vec<Clause>,
    /// The slots before and after each; none for a slot that is out of the order.
    links: Vec<Option<[Option<Slot>; 2]>>,
    /// The first slot follows the start, and the last precedes the end.
    ends: [Option<Slot>; 2],
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Before => Self::After,
            Self::After => Self::Before,
        }
    }
}

impl Chain {
    pub fn new(clauses: Vec<Clause>) -> Self {
        let count = clauses.len();
        let held = |slot: Slot| (slot < count).then_some(slot);
        let links = (0..count).map(|slot| Some([slot.checked_sub(1), held(slot + 1)]));
        Self {
            clauses,
            links: links.collect(),
            ends: [count.checked_sub(1), held(0)],
        }
    }

    /// Stores a clause, which is not in the order until it is put there.
    pub fn add(&mut self, clause: Clause) -> Slot {
        self.clauses.push(clause);
        self.links.push(None);
        self.clauses.len() - 1
    }

    /// The neighbour of a slot or, given none, the last (`Before`) or first (`After`) of all.
    pub fn beside(&self, slot: Option<Slot>, side: Side) -> Option<Slot> {
        slot.map_or(Some(self.ends), |slot| self.links[slot])?[side as usize]
    }

    fn point(&mut self, from: Option<Slot>, side: Side, to: Option<Slot>) {
        let links = match from {
            Some(slot) => self.links[slot].get_or_insert_default(),
            None => &mut self.ends,
        };
        links[side as usize] = to;
    }

    fn join(&mut self, from: Option<Slot>, side: Side, to: Option<Slot>) {
        self.point(from, side, to);
        self.point(to, side.opposite(), from);
    }

    pub fn remove(&mut self, slot: Slot) {
        if let Some([before, after]) = self.links[slot].take() {
            self.join(before, Side::After, after);
        }
    }

    /// Puts `slot` next to another that is in the order, or next to an end.
    pub fn put(&mut self, slot: Slot, side: Side, anchor: Option<Slot>) {
        self.remove(slot);
        let beyond = self.beside(anchor, side);
        self.join(anchor, side, Some(slot));
        self.join(Some(slot), side, beyond);
    }

    pub fn order(&self) -> impl Iterator<Item = Slot> {
        let next = |slot: &Slot| self.beside(Some(*slot), Side::After);
        std::iter::successors(self.beside(None, Side::After), next)
    }

    pub fn into_clauses(self) -> Vec<Clause> {
        let order: Vec<Slot> = self.order().collect();
        let mut stored: Vec<_> = self.clauses.into_iter().map(Some).collect();
        let take = |slot: Slot| stored[slot].take();
        order.into_iter().filter_map(take).collect()
    }
}
