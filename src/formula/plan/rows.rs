//! Operations that work down a column: reductions, groups, ranks and running totals.

use std::cmp::Ordering;

use super::kernel::cell;
use super::step::Reduction;
use crate::collections::IndexSet;
use crate::formula::decimal::{self, Sum};
use crate::formula::gap::{self, EXCLUDED, FAULT, MISSING};
use crate::limits;

/// Reduces the pairs of `values` and `second`, over all rows or for each group.
pub(super) fn reduce(
    reduction: Reduction,
    values: &[f64],
    second: &[f64],
    groups: Option<&[f64]>,
    out: &mut Vec<f64>,
) {
    let pairs = (0..values.len()).map(|row| (values[row], cell(second, row)));
    let counts = |(a, b): &(f64, f64)| !gap::is(*a, EXCLUDED) && !gap::is(*b, EXCLUDED);
    let Some(groups) = groups else {
        return out.push(fold(reduction, pairs.filter(counts)));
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
            .map(|pairs| homeless.unwrap_or_else(|| fold(reduction, pairs.iter().copied()))),
    );
    if groups.iter().any(|group| group.is_nan()) {
        out.push(homeless.unwrap_or(EXCLUDED));
    }
}

fn fold(reduction: Reduction, pairs: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
    if let Some(gap) = gap::inherit(pairs.clone().flat_map(|(a, b)| [a, b])) {
        return gap;
    }
    let values = pairs.clone().map(|(value, _)| value);
    let count = values.clone().count() as f64;
    let mean = || Sum::of(values.clone()) / count;
    let variance = || {
        let mean = mean();
        Sum::of(values.clone().map(|x| (x - mean) * (x - mean))) / (count - 1.0)
    };
    let best = |wanted: Ordering| {
        let better = |best: (f64, f64), next: (f64, f64)| {
            if decimal::compare(next.0, best.0) == wanted {
                next
            } else {
                best
            }
        };
        pairs
            .clone()
            .reduce(better)
            .map_or(FAULT, |(_, second)| second)
    };
    let result = match reduction {
        Reduction::Sum => Sum::of(values.clone()),
        Reduction::Product => values.clone().product(),
        Reduction::Count => count,
        _ if count == 0.0 => return MISSING,
        Reduction::Mean => mean(),
        Reduction::WeightedMean => {
            Sum::of(pairs.clone().map(|(x, weight)| x * weight))
                / Sum::of(pairs.clone().map(|(_, weight)| weight))
        }
        Reduction::AtMin => best(Ordering::Less),
        Reduction::AtMax => best(Ordering::Greater),
        _ if count == 1.0 => return MISSING,
        Reduction::Stdev => variance().sqrt(),
        Reduction::StandardError => (variance() / count).sqrt(),
    };
    gap::unless_finite(result)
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
