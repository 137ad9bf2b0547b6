//! Applies a function to each row of some columns, in loops that the compiler can vectorise.

use crate::formula::gap::{self, FAULT};

/// What a quick function gives for a row that needs a closer look.
pub(super) const UNSURE: f64 = f64::NAN;

/// A column of one stands for that cell in every row.
#[inline]
pub(super) fn cell(column: &[f64], row: usize) -> f64 {
    if column.len() == 1 {
        column[0]
    } else {
        column.get(row).copied().unwrap_or(FAULT)
    }
}

pub(super) fn length(operands: &[&[f64]]) -> usize {
    operands
        .iter()
        .map(|column| column.len())
        .find(|length| *length != 1)
        .unwrap_or(1)
}

/// Zero times a number is zero, of either sign; times anything else it is a NaN. Unlike
/// `is_finite`, this costs a vectorised loop next to nothing.
#[inline(always)]
fn are_finite(cells: impl Iterator<Item = f64>) -> bool {
    cells.fold(0, |any, cell| any | (cell * 0.0).to_bits()) << 1 == 0
}

pub(super) fn has_gaps(cells: &[f64]) -> bool {
    !are_finite(cells.iter().copied())
}

/// Overwrites `out` with `f` of each row, and says whether every result is finite.
#[inline(always)]
fn fill<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    f: impl Fn([f64; N]) -> f64,
) -> bool {
    let put = |out: &mut f64, cells: &[f64]| {
        *out = f(std::array::from_fn(|i| cells[i]));
        *out
    };
    out.resize(length(operands), 0.0);
    let out = out.iter_mut();
    // The usual shapes have loops of their own.
    match *operands {
        [a] if N == 1 => are_finite(out.zip(a).map(|(out, &a)| put(out, &[a]))),
        [a, &[b]] if N == 2 => are_finite(out.zip(a).map(|(out, &a)| put(out, &[a, b]))),
        [&[a], b] if N == 2 => are_finite(out.zip(b).map(|(out, &b)| put(out, &[a, b]))),
        [a, b] if N == 2 && a.len() == b.len() => {
            are_finite(out.zip(a).zip(b).map(|((out, &a), &b)| put(out, &[a, b])))
        }
        [a, &[b], &[c]] if N == 3 => are_finite(out.zip(a).map(|(out, &a)| put(out, &[a, b, c]))),
        [a, b, &[c]] if N == 3 && a.len() == b.len() => are_finite(
            out.zip(a)
                .zip(b)
                .map(|((out, &a), &b)| put(out, &[a, b, c])),
        ),
        _ => are_finite(
            out.enumerate()
                .map(|(row, out)| put(out, &cells_in::<N>(operands, row))),
        ),
    }
}

#[inline]
fn cells_in<const N: usize>(operands: &[&[f64]], row: usize) -> [f64; N] {
    std::array::from_fn(|i| cell(operands[i], row))
}

/// Applies `f` to each row, gaps and all.
pub(in crate::formula) fn each<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    f: impl Fn([f64; N]) -> f64,
) {
    fill(operands, out, f);
}

/// Applies `f` to each row. A gap in any operand is a gap in the result, as is anything not finite.
pub(in crate::formula) fn arithmetic<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    f: impl Fn([f64; N]) -> f64,
) {
    with_fast_path(operands, out, f, |_| FAULT);
}

/// As [`arithmetic`], for an `f` that could make a number out of a NaN.
pub(super) fn strict<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    f: impl Fn([f64; N]) -> f64,
) {
    arithmetic(operands, out, |cells: [f64; N]| {
        if cells.iter().any(|cell| cell.is_nan()) {
            FAULT
        } else {
            f(cells)
        }
    });
}

/// As [`strict`], for an `f` that may have no result.
pub(in crate::formula) fn partial<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    f: impl Fn([f64; N]) -> Option<f64>,
) {
    strict(operands, out, |cells| f(cells).unwrap_or(FAULT));
}

/// As [`arithmetic`] with `careful`, which is called only where `quick` gives nothing finite.
pub(super) fn with_fast_path<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    quick: impl Fn([f64; N]) -> f64,
    careful: impl Fn([f64; N]) -> f64,
) {
    /// Few enough rows that most such runs need no closer look.
    const ROWS_AT_ONCE: usize = 16;
    if fill(operands, out, quick) {
        return;
    }
    for (run, results) in out
        .chunks_mut(ROWS_AT_ONCE)
        .enumerate()
        .filter(|(_, results)| has_gaps(results))
    {
        for (row, result) in (run * ROWS_AT_ONCE..)
            .zip(results)
            .filter(|(_, result)| !result.is_finite())
        {
            let cells = cells_in(operands, row);
            *result = gap::inherit(cells).unwrap_or_else(|| gap::unless_finite(careful(cells)));
        }
    }
}
