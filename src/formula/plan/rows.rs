//! Operations that work down a column: reductions, groups, ranks and running totals.

use std::cmp::Ordering;

use super::kernel::cell;
use super::step::Reducer;
use crate::collections::IndexSet;
use crate::formula::decimal::{self, Sum};
use crate::formula::gap::{self, EXCLUDED, FAULT, MISSING};
use crate::limits;

/// Reduces the pairs of `values` and `second`, over all rows or for each group.
pub(super) fn reduce(
    reducer: &Reducer,
    values: &[f64],
    second: &[f64],
    groups: Option<&[f64]>,
    out: &mut Vec<f64>,
) {
    let pairs = (0..values.len()).map(|row| (values[row], cell(second, row)));
    let counts = |(a, b): &(f64, f64)| !gap::is(*a, EXCLUDED) && !gap::is(*b, EXCLUDED);
    let Some(groups) = groups else {
        return out.push(fold(reducer, pairs.filter(counts)));
    };
    let known = groups
        .iter()
        .filter(|group| !group.is_nan())
        .fold(0, |most, group| most.max(*group as usize + 1));
    let mut members = vec![Vec::new(); known];
    let mut homeless = None;
    for (pair, &group) in pairs
        .zip(groups)
        .filter(|(pair, group)| counts(pair) && !gap::is(**group, EXCLUDED))
    {
        if group.is_nan() {
            homeless = gap::inherit(homeless.into_iter().chain([group]));
        } else {
            members[group as usize].push(pair);
        }
    }
    // A row with no key could belong to any group. It has the last place in `distinct` too.
    out.extend(
        members
            .iter()
            .map(|pairs| homeless.unwrap_or_else(|| fold(reducer, pairs.iter().copied()))),
    );
    if groups.iter().any(|group| group.is_nan()) {
        out.push(homeless.unwrap_or(EXCLUDED));
    }
}

fn fold(reducer: &Reducer, pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (values, second): (Vec<f64>, Vec<f64>) = pairs.unzip();
    match gap::inherit(values.iter().chain(&second).copied()) {
        Some(gap) => gap,
        None if values.len() < reducer.fewest => MISSING,
        None => gap::unless_finite((reducer.run)(&values, &second)),
    }
}

pub(in crate::formula) fn mean(values: &[f64]) -> f64 {
    Sum::of(values.iter().copied()) / values.len() as f64
}

pub(in crate::formula) fn weighted_mean(values: &[f64], weights: &[f64]) -> f64 {
    Sum::of(values.iter().zip(weights).map(|(x, weight)| x * weight))
        / Sum::of(weights.iter().copied())
}

/// Of a sample.
pub(in crate::formula) fn variance(values: &[f64]) -> f64 {
    let mean = mean(values);
    Sum::of(values.iter().map(|x| (x - mean) * (x - mean))) / (values.len() as f64 - 1.0)
}

/// The cell of `beside` in the first row where `values` is least, or greatest.
pub(in crate::formula) fn at_extreme(values: &[f64], beside: &[f64], wanted: Ordering) -> f64 {
    let better =
        |best: usize, next: usize| match decimal::compare(values[next], values[best]) == wanted {
            true => next,
            false => best,
        };
    (0..values.len())
        .reduce(better)
        .map_or(FAULT, |row| beside[row])
}

fn identity(key: f64) -> u64 {
    (decimal::significant(key) + 0.0).to_bits()
}

pub(super) fn distinct(keys: &[f64], out: &mut Vec<f64>) {
    let seen: IndexSet<u64> = keys
        .iter()
        .filter(|key| !key.is_nan())
        .map(|key| identity(*key))
        .collect();
    out.extend(seen.into_iter().map(f64::from_bits));
    out.extend(
        keys.iter()
            .copied()
            .filter(|key| key.is_nan())
            .min_by_key(|gap| gap.to_bits()),
    );
}

pub(super) fn group(keys: &[f64], out: &mut Vec<f64>) {
    let mut seen = IndexSet::default();
    out.extend(keys.iter().map(|&key| {
        if key.is_nan() {
            key
        } else {
            seen.insert_full(identity(key)).0 as f64
        }
    }));
}

pub(super) fn order(values: &[f64], out: &mut Vec<f64>) {
    let kept = values
        .iter()
        .enumerate()
        .filter(|(_, value)| !gap::is(**value, EXCLUDED));
    let sortable = |value: f64| {
        if value.is_nan() {
            value
        } else {
            f64::from_bits(identity(value))
        }
    };
    let mut rows: Vec<(f64, usize)> = kept.map(|(row, value)| (sortable(*value), row)).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    out.extend(rows.into_iter().map(|(_, row)| row as f64));
}

/// The worst gap among the sorted rows, which is in the last of them.
pub(super) fn last_gap(values: &[f64], order: &[f64]) -> Option<f64> {
    order
        .last()
        .map(|row| values[*row as usize])
        .filter(|value| value.is_nan())
}

pub(super) fn rank(values: &[f64], order: &[f64], out: &mut Vec<f64>) {
    out.extend_from_slice(values);
    let faulty = last_gap(values, order).is_some_and(|gap| gap::is(gap, FAULT));
    let mut tie: Option<(f64, f64)> = None;
    for (place, row) in order
        .iter()
        .map(|row| *row as usize)
        .enumerate()
        .filter(|(_, row)| !values[*row].is_nan())
    {
        let tied =
            tie.filter(|(value, _)| decimal::compare(*value, values[row]) == Ordering::Equal);
        let (_, rank) = *tie.insert(tied.unwrap_or((values[row], place as f64 + 1.0)));
        out[row] = if faulty { FAULT } else { rank };
    }
}

pub(super) fn running_total(values: &[f64], by: &[f64], order: &[f64], out: &mut Vec<f64>) {
    out.resize(values.len(), EXCLUDED);
    let mut gap = last_gap(by, order);
    let mut sum = Sum::default();
    for row in order.iter().map(|row| *row as usize) {
        gap = gap::inherit(gap.into_iter().chain([values[row]]));
        sum.add(values[row]);
        out[row] = gap.unwrap_or_else(|| gap::unless_finite(sum.total()));
    }
}

pub(super) fn sequence(count: f64, out: &mut Vec<f64>) {
    let count = decimal::significant(count);
    if count.fract() == 0.0 && (0.0..=limits::SEQUENCE_ROWS.max as f64).contains(&count) {
        out.extend((1..=count as usize).map(|number| number as f64));
    } else {
        out.push(gap::inherit([count]).unwrap_or(FAULT));
    }
}
