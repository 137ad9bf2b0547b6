//! The numbers that can be moved, and where each enters the sides.

use super::study::{Study, number};
use super::{AskedRange, Measure, Range, Sampler, named};
use crate::analysis::bind::{Basis, Provenance, range};
use crate::collections::IndexSet;
use crate::diagnostic::{Code, Diagnostic, Error, Result, Spanned, command, option};
use crate::formula::{Name, Ratio, Unit, decimal};
use crate::model::Input;

/// An input, or a quantity of the rules, that moves as one wherever it enters.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub name: Name,
    pub unit: Unit,
    pub value: f64,
    /// The last side first; at most one on each.
    pub places: Vec<EntryPoint>,
    pub is_assumed: bool,
    /// The range that the rules or the case state, or the one asked for.
    pub range: Option<Range>,
    pub sampler: Option<Sampler>,
    /// Its `min` and `max`, which may be infinite.
    pub(super) limits: [f64; 2],
    /// Holding it at `value` would not be the case as it stands: it follows other quantities, or
    /// differs between the sides. So it cannot idle in a plan while another factor moves.
    pub(super) stands_apart: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct EntryPoint {
    pub side: usize,
    pub(super) key: Name,
    /// The entry's own unit, and the way to it from the factor's.
    pub(super) unit: Unit,
    pub(super) ratio: Ratio,
}

impl Factor {
    fn has_value_of(&self, other: &Self) -> bool {
        let ratio = other.unit.conversion_to(&self.unit);
        ratio.is_some_and(|ratio| decimal::compare(ratio.apply(other.value), self.value).is_eq())
    }

    /// Moves `other`, which has one place, along with this, if their units convert.
    fn join(&mut self, other: Self) {
        let there = self.unit.conversion_to(&other.unit);
        let Some((ratio, back)) = there.zip(other.unit.conversion_to(&self.unit)) else {
            return;
        };
        let [min, max] = other.limits.map(|limit| back.apply(limit));
        self.limits = [self.limits[0].max(min), self.limits[1].min(max)];
        self.stands_apart |= other.stands_apart || !self.has_value_of(&other);
        self.is_assumed |= other.is_assumed;
        self.places.extend(
            other
                .places
                .into_iter()
                .map(|place| EntryPoint { ratio, ..place }),
        );
    }

    fn overlaps(&self, other: &Self) -> bool {
        let same = |a: &EntryPoint| {
            other
                .places
                .iter()
                .any(|b| a.side == b.side && a.key == b.key)
        };
        self.places.iter().any(same)
    }
}

impl Study<'_> {
    /// Every numeric input that the measures read, and whatever else the rules or `asked` give a range.
    pub(super) fn inputs(&self, asked: &[AskedRange], measures: &[Measure]) -> Result<Vec<Factor>> {
        let mut found: Vec<Factor> = Vec::new();
        for side in (0..self.sides.len()).rev() {
            let given = read(measures, side).into_iter().filter(|key| {
                self.is_given(side, key) || self.sides[side].0.bound.bases[*key].range.is_some()
            });
            for factor in given.filter_map(|key| self.factor(side, key)) {
                let is_twin = |other: &&mut Factor| {
                    other.name == factor.name
                        && other.places.iter().all(|place| place.side != side)
                        && other.has_value_of(&factor)
                        && self.agree(other, &factor)
                };
                match found.iter_mut().find(is_twin) {
                    Some(twin) => twin.join(factor),
                    None => found.push(factor),
                }
            }
        }
        let mut faults = Error::default();
        let mut factors: Vec<Factor> = Vec::new();
        for (i, one) in asked.iter().enumerate() {
            if asked[..i].iter().any(|earlier| earlier.name == one.name) {
                let fault = Diagnostic::error(format!("`{}` is given two ranges", one.name));
                faults.add(
                    fault
                        .coded(Code::Range)
                        .at(&one.name.span)
                        .hint("keep one of them"),
                );
            }
            factors.extend(faults.keep(self.named(one, measures)));
        }
        found.retain(|input| !factors.iter().any(|asked| asked.overlaps(input)));
        factors.extend(
            found
                .into_iter()
                .filter_map(|input| faults.keep(self.stated(input))),
        );
        faults.or(factors)
    }

    /// An input moves on every side that takes it; what the rules fix or compute, on the last side
    /// that reads it.
    pub(super) fn named(&self, asked: &AskedRange, measures: &[Measure]) -> Result<Factor> {
        let name = &asked.name;
        // The shared value behind a `for` formula has the same name, and is read first.
        let mut keys = (0..self.sides.len()).rev().filter_map(|side| {
            let bound = &self.sides[side].0.bound;
            let key = read(measures, side)
                .into_iter()
                .find(|key| *bound.name(key) == name.value)?;
            Some((side, key, bound.bases[key].from != Provenance::Rule))
        });
        let (side, key, is_input) = keys.next().ok_or_else(|| self.unread(name, measures))?;
        let mut factor = self.factor(side, key).ok_or_else(|| {
            Diagnostic::error(format!(
                "`{name}` is not a single number, so it cannot be moved"
            ))
            .coded(Code::Shape)
            .at(&name.span)
            .hint(format!(
                "to try another value of it, use `{}`",
                option("set")
            ))
        })?;
        let others = keys.filter(|other| is_input && other.2);
        others
            .filter_map(|(side, key, _)| self.factor(side, key))
            .for_each(|other| factor.join(other));
        match &asked.ends {
            Some(ends) => self.ranged(factor, ends),
            None => self.stated(factor),
        }
    }

    /// Where a factor's value comes from, and what is said of it there.
    pub(super) fn basis(&self, factor: &Factor) -> &Basis {
        let place = &factor.places[0];
        &self.sides[place.side].0.bound.bases[&place.key]
    }

    /// Whether the same is said of how uncertain they are.
    fn agree(&self, a: &Factor, b: &Factor) -> bool {
        let [a, b] = [a, b].map(|factor| {
            let Basis { input, range, .. } = self.basis(factor);
            let input = input.as_ref();
            (
                range,
                input.map_or((&None, &None), |input| (&input.range, &input.distribution)),
            )
        });
        a == b
    }

    /// A case's formula over other inputs moves with them, unless it has a range of its own.
    pub(super) fn is_given(&self, side: usize, key: &Name) -> bool {
        let bound = &self.sides[side].0.bound;
        let basis = &bound.bases[key];
        let is_uncertain = |input: &Input| input.range.is_some() || input.distribution.is_some();
        basis.from != Provenance::Rule
            && (bound.program.entries[key].body.reads_nothing()
                || basis.input.as_ref().is_some_and(is_uncertain))
    }

    fn factor(&self, side: usize, key: &Name) -> Option<Factor> {
        let run = self.sides[side].0;
        let (value, unit) = number(run, key)?;
        let entry = &run.bound.program.entries[key];
        Some(Factor {
            name: entry.name.value.clone(),
            unit: unit.clone(),
            value,
            places: vec![EntryPoint {
                side,
                key: key.clone(),
                unit: unit.clone(),
                ratio: Ratio::ONE,
            }],
            is_assumed: run.bound.bases[key].assumed.is_some(),
            range: None,
            sampler: None,
            limits: range::limits(entry, unit),
            stands_apart: !entry.body.reads_nothing(),
        })
    }

    fn unread(&self, name: &Spanned<Name>, measures: &[Measure]) -> Diagnostic {
        let known = || {
            self.runs()
                .flat_map(|run| run.bound.program.entries.values())
                .map(|entry| entry.name.as_str())
        };
        let fault = if known().any(|known| known == name.as_str()) {
            let outputs = named(measures.iter().map(|measure| &measure.output));
            Diagnostic::error(format!(
                "`{name}` plays no part in {outputs} on these inputs"
            ))
            .coded(Code::NothingToVary)
            .hint(format!(
                "name another `{}`, or see whether the case or `{}` overrides what it feeds",
                option("output"),
                option("set")
            ))
        } else {
            Diagnostic::error(format!("there is no quantity `{name}`"))
                .coded(Code::UnknownName)
                .hint(format!(
                    "`{}` lists each clause's quantities",
                    command("show", &[])
                ))
                .suggest(name.as_str(), known())
        };
        fault.at(&name.span)
    }
}

/// The entries that the measures read on a side, each after those that it reads.
fn read(measures: &[Measure], side: usize) -> IndexSet<&Name> {
    measures
        .iter()
        .flat_map(|measure| &measure.reads[side])
        .collect()
}
