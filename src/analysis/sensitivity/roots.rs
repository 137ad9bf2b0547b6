//! Where a function, which may jump or have no value, meets or crosses zero.

use std::cmp::Ordering;

/// How many of the closest approaches between samples are looked into.
const MOST_NEAR_MISSES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Root {
    Point {
        at: f64,
    },
    /// It is met all the way along.
    Stretch {
        from: f64,
        to: f64,
    },
    /// It is passed without being met. The function's values just before and after are given.
    Jump {
        at: f64,
        before: f64,
        after: f64,
    },
}

impl Root {
    /// Its nearest point to `input`.
    pub fn nearest(self, input: f64) -> f64 {
        match self {
            Self::Point { at } | Self::Jump { at, .. } => at,
            Self::Stretch { from, to } => input.clamp(from, to),
        }
    }
}

/// An argument, and the function's value there: NaN for none.
pub(super) type Probe = (f64, f64);

fn sign(sample: &Probe) -> Option<Ordering> {
    sample.1.partial_cmp(&0.0)
}

/// The roots among and between `samples`, in order. `size` is that of the numbers whose
/// difference the function is, and so sets the size of its noise.
pub(super) fn find(function: &impl Fn(f64) -> f64, samples: &[Probe], size: f64) -> Vec<Root> {
    let mut samples = [samples, &dips(function, samples)].concat();
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let edges: Vec<_> = samples
        .windows(2)
        .flat_map(|pair| edges(function, pair[0], pair[1]))
        .collect();
    samples.extend(edges);
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples.dedup_by_key(|sample| sample.0);

    let runs = samples.chunk_by(|a, b| sign(a) == sign(b));
    let runs: Vec<&[Probe]> = runs.filter(|run| sign(&run[0]).is_some()).collect();
    let mut roots = Vec::new();
    for (i, run) in runs.iter().enumerate() {
        let (first, last) = (run[0], run[run.len() - 1]);
        if first.1 == 0.0 {
            roots.push(if is_close(first.0, last.0) {
                Root::Point {
                    at: simplest(first.0, last.0),
                }
            } else {
                Root::Stretch {
                    from: tidy(first.0),
                    to: tidy(last.0),
                }
            });
        } else if let Some(next) = runs
            .get(i + 1)
            .filter(|next| sign(&next[0]) == sign(&last).map(Ordering::reverse))
        {
            let around = run.iter().rev().take(2).chain(next.iter().take(2));
            let noise = around.fold(size, |size, sample| size.max(sample.1.abs())) * 1e-12;
            let (at, before, after) = (tidy(simplest(last.0, next[0].0)), last.1, next[0].1);
            roots.push(if (after - before).abs() <= noise {
                Root::Point { at }
            } else {
                Root::Jump { at, before, after }
            });
        }
    }
    // Noise can cross zero several times at one root.
    roots.dedup_by(
        |a, b| matches!((*a, *b), (Root::Point { at: a }, Root::Point { at: b }) if is_close(a, b)),
    );
    roots
}

/// The samples on either side of each place where the sign changes, found by bisection.
fn edges(function: &impl Fn(f64) -> f64, mut left: Probe, end: Probe) -> Vec<Probe> {
    let mut found = Vec::new();
    while sign(&left) != sign(&end) && found.len() < 8 {
        let mut right = end;
        for _ in 0..80 {
            let middle = left.0.midpoint(right.0);
            if middle == left.0 || middle == right.0 {
                break;
            }
            let middle = (middle, function(middle));
            *(if sign(&middle) == sign(&left) {
                &mut left
            } else {
                &mut right
            }) = middle;
        }
        found.extend([left, right]);
        left = right;
    }
    found
}

/// The bottoms of the dips toward zero, in which it may touch zero or cross it and come back.
fn dips(function: &impl Fn(f64) -> f64, samples: &[Probe]) -> Vec<Probe> {
    let is_dip = |three: &&[Probe]| {
        let [a, b, c] = [0, 1, 2].map(|i| three[i].1 * three[1].1.signum());
        0.0 < b && b < a && b <= c
    };
    let mut dips: Vec<&[Probe]> = samples.windows(3).filter(is_dip).collect();
    dips.sort_by(|a, b| a[1].1.abs().total_cmp(&b[1].1.abs()));
    let bottom = |three: &&[Probe]| {
        let (mut low, mut high) = (three[0].0, three[2].0);
        let height = |at| function(at) * three[1].1.signum();
        for _ in 0..45 {
            let third = (high - low) / 3.0;
            if height(low + third) < height(high - third) {
                high -= third;
            } else {
                low += third;
            }
        }
        let at = simplest(low, high);
        (at, function(at))
    };
    dips.iter().take(MOST_NEAR_MISSES).map(bottom).collect()
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= (1e-6 * a.abs()).max(1e-9)
}

/// Without the last few digits, which bisection cannot settle.
fn tidy(number: f64) -> f64 {
    let slack = (number.abs() * 1e-12).max(1e-20);
    simplest(number - slack, number + slack)
}

/// The number of fewest digits from `low` to `high`.
fn simplest(low: f64, high: f64) -> f64 {
    let middle = low.midpoint(high);
    let rounded = (0..16).filter_map(|digits| format!("{middle:.digits$e}").parse().ok());
    [0.0]
        .into_iter()
        .chain(rounded)
        .find(|near| (low..=high).contains(near))
        .unwrap_or(middle)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roots(function: impl Fn(f64) -> f64) -> Vec<Root> {
        // As in a plan, a division by zero gives no value.
        let function = |x| {
            Some(function(x))
                .filter(|y| y.is_finite())
                .unwrap_or(f64::NAN)
        };
        let grid = (-7..=7).map(|i| f64::from(i) * 1.37 + 0.01);
        let samples: Vec<_> = grid.map(|x| (x, function(x))).collect();
        find(&function, &samples, 1.0)
    }

    fn points<const N: usize>(points: [f64; N]) -> [Root; N] {
        points.map(|at| Root::Point { at })
    }

    #[test]
    fn two_roots_between_neighbouring_samples_are_both_found() {
        assert_eq!(roots(|x| (x - 3.0) * (x - 3.1)), points([3.0, 3.1]));
    }

    #[test]
    fn a_curve_that_only_touches_zero_has_a_root() {
        assert_eq!(roots(|x| (x - 3.0) * (x - 3.0)), points([3.0]));
        assert_eq!(roots(|x| (x - 3.0) * (x - 3.0) + 0.001), []);
    }

    #[test]
    fn a_root_beside_values_that_fail_is_found() {
        assert_eq!(roots(|x| (x - 2.0).sqrt() - 0.5), points([2.25]));
    }

    #[test]
    fn a_pole_is_no_root() {
        assert!(matches!(
            roots(|x| 1.0 / (x - 2.0))[..],
            [Root::Jump { at: 2.0, .. }]
        ));
    }

    #[test]
    fn a_step_that_lands_on_zero_is_a_stretch() {
        assert_eq!(
            roots(|x| x.floor() - 3.0),
            [Root::Stretch { from: 3.0, to: 4.0 }]
        );
    }
}
