//! The impact as JSON.

use serde_json::{Value as Json, json};

use crate::analysis::attribution::{Cause, Contribution};
use crate::analysis::impact::{Change, ColumnChange, Impact, OutputChange};
use crate::analysis::run::Run;
use crate::report::json as value;

pub(super) fn json(impact: &Impact) -> Json {
    let side = |run: &Run| {
        let case = Some(&run.case.name).filter(|name| !name.is_empty());
        json!({"version": run.version().reference, "title": run.version().title, "fidelity": run.version().fidelity(), "case": case})
    };
    let stacked = impact.stacked.iter().map(|alone| {
        let shifts = alone.shifts.iter().flatten().zip(&impact.outputs);
        let outputs: Vec<Json> = shifts.filter_map(|(shift, output)| Some(json!({"name": output.name, "delta": shift.as_ref()?.delta}))).collect();
        json!({"proposal": alone.proposal, "outputs": outputs, "error": alone.shifts.as_ref().err()})
    });
    json!({
        "old": side(&impact.old),
        "new": side(&impact.new),
        "method": if impact.is_ordered { "sequential" } else { "shapley" },
        "outputs": impact.outputs.iter().map(|each| output(impact, each)).collect::<Vec<_>>(),
        "stacked": stacked.collect::<Vec<_>>(),
        "clauses": impact.diff.clauses,
        "quantities": impact.diff.quantities,
        "review": impact.review,
        "warnings": impact.warnings().iter().map(|warning| &warning.message).collect::<Vec<_>>(),
        "files": impact.files.iter().map(|(name, hash)| json!({"name": name, "sha256": hash})).collect::<Vec<_>>(),
    })
}

fn output(impact: &Impact, output: &OutputChange) -> Json {
    let [old, new] = output
        .values
        .each_ref()
        .map(|own| own.as_ref().map(|own| &own.value));
    let assumption = |key| {
        let why = impact
            .bounds()
            .into_iter()
            .rev()
            .find_map(|bound| bound.bases.get(key)?.assumed.as_ref());
        json!({"name": impact.having(key).bound.name(key), "why": why})
    };
    let mut entry = json!({
        "name": output.name,
        "label": impact.having(&output.name).bound.label(&output.name),
        "unit": new.or(old).map(value::unit),
        "old": old.map(value::value),
        "new": new.map(value::value),
        "delta": null,
        "contributions": [],
        "assumptions": output.assumptions.iter().map(assumption).collect::<Vec<_>>(),
    });
    match &output.change {
        Change::Number(movement) => {
            entry["old"] = json!(movement.rounded.old);
            entry["delta"] = json!(movement.rounded.delta);
            entry["unrounded"] = json!(movement.unrounded);
            entry["contributions"] = movement
                .contributions
                .iter()
                .map(|line| contribution(impact, line))
                .collect();
            return entry;
        }
        Change::Rows(columns) => entry["rows"] = columns.iter().flat_map(rows).collect(),
        Change::Other(_) => {}
        Change::Incomparable => entry["old_unit"] = json!(old.map(value::unit)),
    }
    entry["causes"] = output.causes.iter().map(|cause| json!({"names": ([&cause.changed[..], &cause.carried].concat()), "cell": cell(cause)})).collect();
    entry
}

fn contribution(impact: &Impact, line: &Contribution) -> Json {
    let mut entry = json!({"names": line.names(), "clauses": line.clauses(impact.bounds()), "amount": line.share.amount, "alone": line.share.alone});
    if let Some(error) = line.share.error {
        entry["standard_error"] = json!(error);
    }
    if let [only] = line.causes.as_slice()
        && let Some(cell) = cell(only)
    {
        entry["cell"] = cell;
    }
    entry
}

fn cell(cause: &Cause) -> Option<Json> {
    cause.cell.as_ref().map(|cell| json!({"key": cell.key.1, "column": cell.column, "old": cell.values[0].1, "new": cell.values[1].1}))
}

fn rows(column: &ColumnChange) -> impl Iterator<Item = Json> {
    column.rows.iter().map(|row| {
        let status = match &row.cells {
            [None, _] => "added",
            [_, None] => "removed",
            _ if row.differs() => "changed",
            _ => "unchanged",
        };
        json!({
            "key": row.key,
            "column": column.name,
            "status": status,
            "old": row.cells[0],
            "new": row.cells[1],
            "delta": row.shift().map(|shift| shift.delta),
            "old_rank": row.ranks[0],
            "new_rank": row.ranks[1],
        })
    })
}
