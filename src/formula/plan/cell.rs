//! Operations that work cell by cell.

use std::cmp::Ordering;

use super::step::CellOp;
use crate::formula::decimal::{self, power};
use crate::formula::gap::{self, EXCLUDED, FAULT, MISSING};
use crate::formula::{Comparison, calendar};

pub(super) fn run(op: CellOp, operands: &[&[f64]], out: &mut Vec<f64>) {
    let date = |result: Option<f64>| result.unwrap_or(FAULT);
    match op {
        CellOp::Add => add(operands, out),
        CellOp::Subtract => arithmetic(operands, out, |[a, b]| decimal::add(a, -b)),
        CellOp::Multiply => arithmetic(operands, out, |[a, b]| a * b),
        CellOp::Divide => arithmetic(operands, out, |[a, b]| a / b),
        CellOp::Power if operands[1] == [0.5] => arithmetic(operands, out, |[a, _]| a.sqrt()),
        CellOp::Power if operands[1] == [2.0] => arithmetic(operands, out, |[a, _]| a * a),
        CellOp::Power => strict(operands, out, |[a, b]| power(a, b)),
        CellOp::Scale if operands[2] == [1.0] => {
            arithmetic(operands, out, |[x, times, _]| x * times)
        }
        CellOp::Scale => arithmetic(operands, out, |[x, times, over]| x * times / over),
        CellOp::Negate => arithmetic(operands, out, |[x]| -x),
        CellOp::Abs => arithmetic(operands, out, |[x]| x.abs()),
        CellOp::Sqrt => arithmetic(operands, out, |[x]| x.sqrt()),
        CellOp::Min => strict(operands, out, |[a, b]| if b < a { b } else { a }),
        CellOp::Max => strict(operands, out, |[a, b]| if b > a { b } else { a }),
        CellOp::Round(toward) => strict(operands, out, |[x, step]| decimal::round(x, step, toward)),
        CellOp::Compare(test) => strict(operands, out, |[a, b]| f64::from(holds(a, test, b))),
        CellOp::Not => strict(operands, out, |[x]| 1.0 - x),
        CellOp::Bound(test) if is_plainly_within(operands, test) => {
            out.extend_from_slice(operands[0])
        }
        CellOp::Bound(test) => strict(
            operands,
            out,
            |[x, bound]| if holds(x, test, bound) { x } else { FAULT },
        ),
        CellOp::MakeDate => strict(operands, out, |[year, month, day]| {
            date(calendar::make(year, month, day))
        }),
        CellOp::AddSeconds => {
            strict(operands, out, |[at, seconds]| {
                date(calendar::from_seconds(at + seconds).map(calendar::to_seconds))
            });
        }
        CellOp::AddMonths => strict(operands, out, |[at, months]| {
            date(calendar::add_months(at, months))
        }),
        CellOp::Field(field) => strict(operands, out, |[at]| date(calendar::field(at, field))),
        CellOp::FinancialYear => strict(operands, out, |[at, month]| {
            date(calendar::financial_year(at, month))
        }),
        CellOp::YearsBetween => strict(operands, out, |[from, to]| {
            date(calendar::years_between(from, to))
        }),
        CellOp::Annuity => strict(operands, out, |[principal, rate, years]| {
            principal * payment(rate, years)
        }),
        CellOp::If => each(operands, out, |[test, a, b]| choose(test, a, b)),
        CellOp::Where => each(operands, out, |[x, test]| {
            if gap::is(x, EXCLUDED) {
                x
            } else {
                choose(test, x, EXCLUDED)
            }
        }),
        CellOp::Alongside => each(operands, out, |[x, other]| {
            if gap::is(other, EXCLUDED) { other } else { x }
        }),
        CellOp::Present => each(operands, out, |[x]| match x {
            _ if gap::is(x, MISSING) => 0.0,
            _ if x.is_nan() => x,
            _ => 1.0,
        }),
        CellOp::Otherwise => each(operands, out, |[x, fallback]| {
            if gap::is(x, MISSING) { fallback } else { x }
        }),
    }
}

#[inline]
fn choose(test: f64, yes: f64, no: f64) -> f64 {
    match test {
        0.0 => no,
        _ if test.is_nan() => test,
        _ => yes,
    }
}

#[inline]
fn holds(a: f64, test: Comparison, b: f64) -> bool {
    let order = decimal::compare(a, b);
    match test {
        Comparison::Equal => order == Ordering::Equal,
        Comparison::NotEqual => order != Ordering::Equal,
        Comparison::Less => order == Ordering::Less,
        Comparison::AtMost => order != Ordering::Greater,
        Comparison::Greater => order == Ordering::Greater,
        Comparison::AtLeast => order != Ordering::Less,
    }
}

/// Whether every cell keeps to its one bound, without need of a close look.
fn is_plainly_within(operands: &[&[f64]], test: Comparison) -> bool {
    let &[cells, &[bound]] = operands else {
        return false;
    };
    let sign = if test == Comparison::AtLeast {
        1.0
    } else {
        -1.0
    };
    cells
        .iter()
        .fold(true, |all, cell| all & (sign * cell >= sign * bound))
}

/// The yearly payment that repays 1.
#[inline]
fn payment(rate: f64, years: f64) -> f64 {
    match rate {
        _ if years <= 0.0 || rate <= -1.0 => FAULT,
        0.0 => 1.0 / years,
        // Near zero, the usual form loses its digits to cancellation.
        _ if rate.abs() < 1e-3 => -rate / libm::expm1(-years * libm::log1p(rate)),
        _ => {
            let growth = power(1.0 + rate, years).min(1e300);
            rate * growth / (growth - 1.0)
        }
    }
}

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

/// Applies `f` to each row, gaps and all.
#[inline]
fn each<const N: usize>(operands: &[&[f64]], out: &mut Vec<f64>, f: impl Fn([f64; N]) -> f64) {
    let row_of = |cells: &[f64]| f(std::array::from_fn(|i| cells[i]));
    out.resize(length(operands), 0.0);
    let out = out.iter_mut();
    // The usual shapes have loops of their own, which the compiler can vectorise.
    match *operands {
        [a] if N == 1 => out.zip(a).for_each(|(out, &a)| *out = row_of(&[a])),
        [a, &[b]] if N == 2 => out.zip(a).for_each(|(out, &a)| *out = row_of(&[a, b])),
        [&[a], b] if N == 2 => out.zip(b).for_each(|(out, &b)| *out = row_of(&[a, b])),
        [a, b] if N == 2 => out
            .zip(a)
            .zip(b)
            .for_each(|((out, &a), &b)| *out = row_of(&[a, b])),
        [a, &[b], &[c]] if N == 3 => out.zip(a).for_each(|(out, &a)| *out = row_of(&[a, b, c])),
        [a, b, &[c]] if N == 3 && a.len() == b.len() => out
            .zip(a)
            .zip(b)
            .for_each(|((out, &a), &b)| *out = row_of(&[a, b, c])),
        _ => out
            .enumerate()
            .for_each(|(row, out)| *out = f(std::array::from_fn(|i| cell(operands[i], row)))),
    }
}

/// Terms that are all positive cannot cancel, and their plain sum vectorises.
fn add(operands: &[&[f64]], out: &mut Vec<f64>) {
    let signs = operands
        .iter()
        .map(|cells| cells.iter().fold(0, |any, cell| any | cell.to_bits()));
    if signs.fold(0, |any, signs| any | signs) >> 63 == 0 {
        arithmetic(operands, out, |[a, b]| a + b);
    } else {
        arithmetic(operands, out, |[a, b]| decimal::add(a, b));
    }
}

pub(super) fn has_gaps(cells: &[f64]) -> bool {
    // Only a full exponent carries into the top bit. In integers, this vectorises.
    const EXPONENT: u64 = 0x7FF << 52;
    cells.iter().fold(0, |any, cell| {
        any | ((cell.to_bits() & EXPONENT) + (1 << 52))
    }) >> 63
        == 1
}

/// As [`arithmetic`], for an `f` that could make a number out of a NaN.
#[inline]
fn strict<const N: usize>(operands: &[&[f64]], out: &mut Vec<f64>, f: impl Fn([f64; N]) -> f64) {
    arithmetic(operands, out, |cells: [f64; N]| {
        if cells.iter().any(|cell| cell.is_nan()) {
            FAULT
        } else {
            f(cells)
        }
    });
}

/// Applies `f` to each row. A gap in any operand is a gap in the result, as is anything not finite.
#[inline]
fn arithmetic<const N: usize>(
    operands: &[&[f64]],
    out: &mut Vec<f64>,
    f: impl Fn([f64; N]) -> f64,
) {
    each(operands, out, f);
    if has_gaps(out) {
        for (row, result) in out
            .iter_mut()
            .enumerate()
            .filter(|(_, result)| !result.is_finite())
        {
            *result =
                gap::inherit(operands.iter().map(|column| cell(column, row))).unwrap_or(FAULT);
        }
    }
}
