//! A scale whose order points to a mistyped threshold. A scale that is merely unsorted is sound.

use super::Doubt;
use crate::collections::IndexMap;
use crate::diagnostic::Code;
use crate::formula::column::decode;
use crate::formula::gap::{self, EXCLUDED};
use crate::formula::plan::Plan;
use crate::formula::plan::kernel::cell;
use crate::formula::plan::step::{CellOp, Op, Register, Search, Step};
use crate::formula::{Comparison, decimal};

/// A threshold, and the amount that goes with it if that is known.
type Band = (f64, Option<f64>);

pub(super) fn out_of_order(plan: &Plan, step: &Step) -> Option<Doubt> {
    let Op::Search(Search::Band | Search::Brackets | Search::Interpolate) = step.op else {
        return None;
    };
    let (text, kind) = step.written(1)?;
    let has_amounts = step.written(2)?.1.unit().is_some();
    let amounts = &plan.fixed[plan.unfiltered(step.operands[2]).0];
    let amount = |row: usize| Some(cell(amounts, row)).filter(|x| has_amounts && !x.is_nan());
    let found = scales(plan, step.operands[0])
        .into_iter()
        .find_map(|scale| {
            let rows = scale
                .into_iter()
                .map(|(row, threshold)| (threshold, amount(row)));
            suspect_pair(&Vec::from_iter(rows))
        })?;
    let [before, after] = found.map(|x| decode(decimal::significant(x), kind, &plan.words));
    Some(step.doubt(
        Code::ThresholdOrder,
        format!("the thresholds of `{}` are out of order: in `{text}`, {after} follows {before}", step.site.key),
        "they are sorted before use, each with its own row's value: correct the one that is wrong, or put the rows in order",
    ))
}

/// The row and threshold of each band, for the scale that `among` picks. Where an input that is not
/// known picks it, as in `where S.status == STATUS`, they are those of each that it could pick.
fn scales(plan: &Plan, among: Register) -> Vec<Vec<(usize, f64)>> {
    let picked = plan.fixed[among].iter().copied().enumerate();
    let picked = Vec::from_iter(picked.filter(|(_, x)| !gap::is(*x, EXCLUDED)));
    if !plan.steps[among].varies && picked.iter().all(|(_, x)| !x.is_nan()) {
        return vec![picked];
    }
    let comparisons = plan.comparisons_behind(among).into_iter();
    let equalities =
        comparisons.filter(|step| step.op == Op::Cell(CellOp::Compare(Comparison::Equal)));
    let operands = equalities.flat_map(|step| &step.operands);
    let columns = Vec::from_iter(operands.filter(|operand| plan.steps[**operand].rows.is_some()));
    let mut scales = IndexMap::<Vec<u64>, Vec<_>>::default();
    for (row, threshold) in plan.fixed[plan.unfiltered(among).0].iter().enumerate() {
        let scale = columns
            .iter()
            .map(|column| cell(&plan.fixed[**column], row).to_bits());
        let bands = scales.entry(scale.collect()).or_default();
        bands.extend((!threshold.is_nan()).then_some((row, *threshold)));
    }
    scales.into_values().collect()
}

/// Two neighbouring thresholds that break the order, if the rest of the scale keeps to one.
fn suspect_pair(rows: &[Band]) -> Option<[f64; 2]> {
    let breaks = |sign: f64| {
        let is_break = |at: &usize| sign * rows[*at].0 < sign * rows[at - 1].0;
        (Vec::from_iter((1..rows.len()).filter(is_break)), sign)
    };
    let (breaks, sign) = [1.0, -1.0]
        .map(breaks)
        .into_iter()
        .min_by_key(|(breaks, _)| breaks.len())?;
    let at = *breaks.first()?;
    let mut sorted = rows.to_vec();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    // A repeated threshold is an error of its own, or else these rows are several scales.
    if sorted.windows(2).any(|pair| pair[0].0 == pair[1].0) || has_ordered_amounts(&sorted) {
        return None;
    }
    let is_ordered_without = |odd: usize| {
        let others = rows[..odd].iter().chain(&rows[odd + 1..]);
        others.is_sorted_by_key(|(threshold, _)| sign * threshold)
    };
    // Of three rows, any two are in some order.
    let has_one_odd_row = rows.len() > 3 && (is_ordered_without(at - 1) || is_ordered_without(at));
    (has_one_odd_row || has_ordered_amounts(rows)).then(|| [rows[at - 1].0, rows[at].0])
}

fn has_ordered_amounts(rows: &[Band]) -> bool {
    let amounts = rows.iter().map(|(_, amount)| *amount);
    amounts.clone().all(|amount| amount.is_some())
        && (amounts.clone().is_sorted() || amounts.rev().is_sorted())
}
