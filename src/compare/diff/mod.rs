//! Everything that differs between two versions.

mod left_out;

use serde::Serialize;

use self::left_out::LeftOutChange;
use super::clause::ClauseChange;
use super::matching::{Pair, matched, pair};
use super::quantity::{self, Home, QuantityChange};
use super::renumbering::Renumbering;
use super::split;
use crate::collections::HashSet;
use crate::model::{Fidelity, InstrumentId, Rulebook, Version};
use crate::read::document::{Category, LeftOut};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Diff {
    pub old: Compared,
    pub new: Compared,
    /// The clauses that changed, in reading order.
    pub clauses: Vec<ClauseChange>,
    /// The quantities that changed, those of `used` among them.
    pub quantities: Vec<QuantityChange>,
    /// The clauses that changed in each instrument that both sides use.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub used: Vec<Diff>,
    /// What differs between two documents outside their clauses.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<LeftOutChange>,
    /// What one side has outside its clauses, where the other has nothing to compare it with.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub not_compared: Vec<Category>,
}

/// One of the two versions.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Compared {
    pub instrument: InstrumentId,
    pub reference: String,
    pub title: String,
    pub fidelity: Option<Fidelity>,
    pub uses: Vec<String>,
    pub outputs: Vec<String>,
}

impl Diff {
    /// Leaves only what the main instrument has or had.
    pub fn without_used(mut self) -> Self {
        self.used.clear();
        self.quantities.retain(|change| {
            let mut sides = change.homes().into_iter().zip([&self.old, &self.new]);
            sides.any(|(home, main)| home.is_some_and(|home| home.instrument == main.instrument))
        });
        self
    }

    /// Takes in what each side has besides its clauses; `None` for one that is not a document.
    pub fn with_left_out(mut self, sides: [Option<&[LeftOut]>; 2]) -> Self {
        (self.left_out, self.not_compared) = left_out::compare(sides, self.clauses.is_empty());
        self
    }

    /// This diff, then that of each used instrument.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.used)
    }

    /// The changed clauses that now say something different.
    pub fn substantive(&self) -> impl Iterator<Item = &ClauseChange> {
        self.clauses
            .iter()
            .filter(|change| change.kind.is_substantive())
    }

    /// Where one of its clauses stands on the old side, and on the new.
    pub fn homes(&self, clause: &ClauseChange) -> [Option<Home>; 2] {
        [(&self.old, clause.old_id()), (&self.new, clause.new_id())].map(|(version, id)| {
            Some(Home {
                instrument: version.instrument.clone(),
                clause: id?.clone(),
            })
        })
    }

    /// The changed quantities that a clause of the main instrument defines, or did.
    pub fn quantities_in(&self, clause: &ClauseChange) -> Vec<&QuantityChange> {
        let homes = self.homes(clause);
        let is_own = |quantity: &&QuantityChange| {
            let mut sides = quantity.homes().into_iter().zip(&homes);
            sides.any(|(own, home)| own.is_some() && own == home.as_ref())
        };
        self.quantities.iter().filter(is_own).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.clauses.is_empty()
            && self.quantities.is_empty()
            && self.used.is_empty()
            && self.left_out.is_empty()
            && (&self.old.uses, &self.old.outputs) == (&self.new.uses, &self.new.outputs)
    }
}

pub(crate) fn diff(old: &Version, new: &Version) -> Diff {
    across(&[old], &[new])
}

/// Takes in the instruments that each side uses, so that a quantity is followed between them.
pub(crate) fn diff_rulebooks(old: &Rulebook, new: &Rulebook) -> Diff {
    let [old, new] = [old, new].map(|side| side.versions().map(|v| &**v).collect::<Vec<_>>());
    across(&old, &new)
}

/// Each side's main version comes first.
fn across(old: &[&Version], new: &[&Version]) -> Diff {
    let shared = new[1..].iter().filter_map(|new| {
        let old = old[1..]
            .iter()
            .find(|old| old.instrument == new.instrument)?;
        Some((*old, *new))
    });
    let versions: Vec<_> = [(old[0], new[0])].into_iter().chain(shared).collect();
    let pairs: Vec<_> = versions.iter().map(|(old, new)| pair(old, new)).collect();

    let mut same_clauses = HashSet::default();
    for ((old, new), pairs) in versions.iter().zip(&pairs) {
        let both = matched(pairs).into_iter();
        let defining = both.filter(|(old, _)| !old.defines.is_empty());
        same_clauses.extend(defining.map(|(a, b)| (Home::of(old, a), Home::of(new, b))));
    }
    let quantities = quantity::changes(old, new, &same_clauses);

    let of = |at: usize| clauses(versions[at], &pairs[at], &quantities);
    let used = (1..versions.len())
        .map(of)
        .filter(|used| !used.is_empty())
        .collect();
    let main = of(0);
    Diff {
        quantities,
        used,
        ..main
    }
}

fn clauses(
    (old, new): (&Version, &Version),
    pairs: &[Pair],
    quantities: &[QuantityChange],
) -> Diff {
    let substantive = quantities
        .iter()
        .filter(|change| change.kind.is_substantive());
    let [was, is]: [HashSet<_>; 2] = [0, 1].map(|side| {
        substantive
            .clone()
            .filter_map(|q| q.homes()[side])
            .collect()
    });
    let renumbering = Renumbering::new(pairs, old);
    let mut clauses = Vec::new();
    let mut next_index = None;
    for pair in pairs {
        let (before, after) = (pair.clause.before(), pair.clause.after());
        let redefines = before.is_some_and(|clause| was.contains(&Home::of(old, clause)))
            || after.is_some_and(|clause| is.contains(&Home::of(new, clause)));
        let change = ClauseChange::of(*pair, &renumbering, redefines);
        let adjoins = next_index.is_some() && next_index == pair.old_index;
        next_index = change.as_ref().and(pair.old_index).map(|index| index + 1);
        if let Some(mut change) = change {
            change.adjoins = adjoins;
            clauses.push(change);
        }
    }
    split::point_out(&mut clauses);
    let compared = |version: &Version| Compared {
        instrument: version.instrument.clone(),
        reference: version.reference.clone(),
        title: version.title.clone(),
        fidelity: version.fidelity(),
        uses: version.uses.iter().map(ToString::to_string).collect(),
        outputs: version.outputs.iter().map(ToString::to_string).collect(),
    };
    Diff {
        old: compared(old),
        new: compared(new),
        clauses,
        quantities: Vec::new(),
        used: Vec::new(),
        left_out: Vec::new(),
        not_compared: Vec::new(),
    }
}
