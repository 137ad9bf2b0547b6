//! The pairs that have been made so far.

use std::hash::Hash;

use crate::model::sequence::{self, Link};
use crate::model::{Clause, Version};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Loose,
    Linked(usize),
    /// Known to have no partner.
    Alone,
}

pub(super) struct Pairing<'a> {
    pub old: Vec<&'a Clause>,
    pub new: Vec<&'a Clause>,
    old_state: Vec<State>,
    new_state: Vec<State>,
}

impl<'a> Pairing<'a> {
    pub fn new(old: &'a Version, new: &'a Version) -> Self {
        let [old, new] = [old, new].map(|side| side.live_clauses().collect::<Vec<_>>());
        Self {
            old_state: vec![State::Loose; old.len()],
            new_state: vec![State::Loose; new.len()],
            old,
            new,
        }
    }

    pub fn ends(&self) -> Link {
        (self.old.len(), self.new.len())
    }

    pub fn new_of(&self, old: usize) -> Option<usize> {
        self.old_state[old].partner()
    }

    pub fn old_of(&self, new: usize) -> Option<usize> {
        self.new_state[new].partner()
    }

    pub fn is_loose_old(&self, old: usize) -> bool {
        self.old_state.get(old) == Some(&State::Loose)
    }

    pub fn is_loose_new(&self, new: usize) -> bool {
        self.new_state.get(new) == Some(&State::Loose)
    }

    pub fn loose_old(&self) -> impl Iterator<Item = usize> {
        (0..self.old.len()).filter(|old| self.is_loose_old(*old))
    }

    pub fn loose_new(&self) -> impl Iterator<Item = usize> {
        (0..self.new.len()).filter(|new| self.is_loose_new(*new))
    }

    pub fn both_have_loose(&self) -> bool {
        self.loose_old().next().is_some() && self.loose_new().next().is_some()
    }

    pub fn keeps_number(&self, (old, new): Link) -> bool {
        self.old[old].id == self.new[new].id
    }

    /// Pairs two clauses, unless either is spoken for.
    pub fn join(&mut self, (old, new): Link) {
        if self.is_loose_old(old) && self.is_loose_new(new) {
            self.old_state[old] = State::Linked(new);
            self.new_state[new] = State::Linked(old);
        }
    }

    /// Keeps the loose clauses that pass `test` from ever being paired.
    pub fn set_aside(&mut self, test: impl Fn(&Clause) -> bool) {
        let old = self.old.iter().zip(&mut self.old_state);
        for (clause, state) in old.chain(self.new.iter().zip(&mut self.new_state)) {
            if *state == State::Loose && test(clause) {
                *state = State::Alone;
            }
        }
    }

    /// The loose clauses whose key one clause on each side has.
    pub fn unique<K: Hash + Eq>(
        &self,
        old_key: impl Fn(&'a Clause) -> Option<K>,
        new_key: impl Fn(&'a Clause) -> Option<K>,
    ) -> Vec<Link> {
        if !self.both_have_loose() {
            return Vec::new();
        }
        sequence::unique(
            self.loose_old().map(|at| (at, old_key(self.old[at]))),
            self.loose_new().map(|at| (at, new_key(self.new[at]))),
        )
    }

    pub fn join_unique<K: Hash + Eq>(&mut self, key: impl Fn(&'a Clause) -> Option<K>) {
        for link in self.unique(&key, &key) {
            self.join(link);
        }
    }

    /// Most clauses keep their number and every byte of a text of their own, and need no reading.
    pub fn join_untouched(&mut self) {
        let key = |clause: &'a Clause| Some((&clause.heading, &clause.text.value));
        for link in self.unique(key, key) {
            if self.keeps_number(link) {
                self.join(link);
            }
        }
    }

    /// Every pair, in the old order.
    pub fn all(&self) -> Vec<Link> {
        let link = |old| Some((old, self.new_of(old)?));
        (0..self.old.len()).filter_map(link).collect()
    }

    /// The pairs that kept their order. Of two that swapped, one that keeps its number stayed.
    pub fn backbone(&self) -> Vec<Link> {
        sequence::in_order(&self.all(), |link| 8 + usize::from(self.keeps_number(link)))
    }
}

impl State {
    fn partner(self) -> Option<usize> {
        match self {
            Self::Linked(partner) => Some(partner),
            _ => None,
        }
    }
}
