//! Follows things whose names change from one step to the next.

use std::hash::Hash;

use super::Step;
use crate::collections::HashMap;

/// One thing, under whatever names it has had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Identity(usize);

/// A step, and the index of one of its changes.
pub(super) type ChangeIndex = (usize, usize);

pub(super) struct Identities<K> {
    /// For each step, what each name then means.
    named: Vec<HashMap<K, Identity>>,
    touches: Vec<Vec<ChangeIndex>>,
}

impl<K: Clone + Hash + Eq> Identities<K> {
    /// `changes` gives the old and the new name of each thing that a step changes.
    pub fn new(
        steps: &[Step],
        changes: impl Fn(usize, &Step) -> Vec<(Option<K>, Option<K>)>,
    ) -> Self {
        let (mut named, mut touches) = (Vec::<HashMap<K, Identity>>::new(), Vec::new());
        for (at, step) in steps.iter().enumerate() {
            let mut names = step
                .base
                .map(|base| named[base].clone())
                .unwrap_or_default();
            let mut renamed = Vec::new();
            for (index, (old, new)) in changes(at, step).into_iter().enumerate() {
                let identity = old.and_then(|old| names.remove(&old)).unwrap_or_else(|| {
                    touches.push(Vec::new());
                    Identity(touches.len() - 1)
                });
                touches[identity.0].push((at, index));
                renamed.extend(new.map(|new| (new, identity)));
            }
            names.extend(renamed);
            named.push(names);
        }
        Self { named, touches }
    }

    /// Each thing that has had `name`, with a step at which it had: first whatever has it at the
    /// step `from`, then those before, the latest first, then those after.
    pub fn bearers(&self, name: &K, from: usize) -> Vec<(Identity, usize)> {
        let mut found: Vec<(Identity, usize)> = Vec::new();
        for at in (0..=from).rev().chain(from + 1..self.named.len()) {
            if let Some(identity) = self.named.get(at).and_then(|names| names.get(name))
                && found.iter().all(|(known, _)| known != identity)
            {
                found.push((*identity, at));
            }
        }
        found
    }

    /// What a thing is called at a step, if it exists then.
    pub fn name(&self, identity: Identity, step: usize) -> Option<&K> {
        let mut names = self.named[step].iter();
        names.find_map(|(name, named)| (*named == identity).then_some(name))
    }

    pub fn touches(&self, identity: Identity) -> &[ChangeIndex] {
        &self.touches[identity.0]
    }

    /// Every name, in no order and with repeats.
    pub fn names(&self) -> impl Iterator<Item = &K> {
        self.named.iter().flat_map(HashMap::keys)
    }
}
