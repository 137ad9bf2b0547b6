//! What a report calls an output with rows, and what it says of one in its opening.

use super::Context;
use crate::analysis::impact::{ChangeKind, ColumnChange, OutputChange, Overall, RowChange};
use crate::formula::Kind;
use crate::formula::decimal::Sum;
use crate::model::Shift;
use crate::report::quantity::column_name;
use crate::report::verbs::{self, BE, CHANGE, FALL, RISE, STAY, Verb};
use crate::report::vocabulary::quoted;
use crate::write::document::{Line, line};
use crate::write::{counted, number};

const MOVE: Verb = Verb("move", "moved", "moved");

/// An output or, when it is a whole table, one of its columns, as a heading.
pub(super) fn title(
    context: &Context<'_>,
    output: &OutputChange,
    column: Option<&ColumnChange>,
) -> Line {
    let column = column.and_then(|column| column.name.as_ref());
    line![
        context.words.label(&output.name),
        column.map(|name| format!(": {}", column_name(name.as_str())))
    ]
}

/// The same, within a sentence.
pub(super) fn spoken(
    context: &Context<'_>,
    output: &OutputChange,
    column: Option<&ColumnChange>,
) -> Line {
    let column = column.and_then(|column| column.name.as_ref());
    line![
        column.map(|name| format!("the {} in ", column_name(name.as_str()))),
        context.words.spoken(&output.name)
    ]
}

/// `mean of 51 rows`, `total of all rows`.
pub(super) fn overall_name(overall: &Overall) -> String {
    match overall.is_total {
        true => "total of all rows".to_owned(),
        false => format!("mean of {}", counted(overall.rows, "row")),
    }
}

fn count(column: &ColumnChange, test: impl Fn(&RowChange) -> bool) -> usize {
    column.rows.iter().filter(|row| test(row)).count()
}

/// `in 10 of 51 rows`.
pub(super) fn how_many(column: &ColumnChange) -> String {
    let all = counted(count(column, |row| !row.lacks_data()), "row");
    format!(
        "in {} of {all}",
        number::count(count(column, RowChange::differs))
    )
}

/// The answer for an output with rows, and sentences on its total and its biggest mover.
pub(super) fn sentences(
    context: &Context<'_>,
    output: &OutputChange,
    columns: &[ColumnChange],
) -> (Line, Option<Line>) {
    let stage = context.impact.stage;
    let Some(column) = columns.iter().find(|column| column.differs()) else {
        let stays = format!(" {} the same in every row.", stage.tell(STAY));
        return (line![context.words.subject(&output.name), stays], None);
    };
    let delta = |row: &RowChange| row.shift().map_or(0.0, |shift| shift.delta);
    let is_replaced = |row: &RowChange| {
        row.shift().is_none() && row.differs() && row.cells.iter().all(Option::is_some)
    };
    let moves = [
        (RISE, count(column, |row| delta(row) > 0.0)),
        (FALL, count(column, |row| delta(row) < 0.0)),
        (CHANGE, count(column, is_replaced)),
    ];
    let shared = count(column, |row| {
        !row.lacks_data() && row.cells.iter().all(Option::is_some)
    });
    let with_data = if column.rows.iter().any(RowChange::lacks_data) {
        " that have data"
    } else {
        ""
    };
    let mut of_all = Some(format!(" of the {}{with_data}", counted(shared, "row")));
    let moves = moves
        .into_iter()
        .filter(|(_, count)| *count > 0)
        .map(|(verb, count)| match count == shared {
            true if count > 1 => (
                verb,
                format!(" in all{}", of_all.take().unwrap_or_default()),
            ),
            _ => (
                verb,
                format!(
                    " in {}{}",
                    number::count(count),
                    of_all.take().unwrap_or_default()
                ),
            ),
        });
    let moves = Vec::from_iter(moves);
    let what = match moves.is_empty() {
        true => format!("{} only in which rows it has", stage.tell(CHANGE)),
        false => stage.tell_each(moves),
    };
    let overall = column
        .overall
        .as_ref()
        .map(|overall| overall_sentences(context, column, overall));
    let top = column
        .rows
        .first()
        .zip(column.kind.unit())
        .and_then(|(row, unit)| {
            let shift = row
                .shift()
                .filter(|shift| shift.delta != 0.0 && shared > 1)?;
            let span = context
                .words
                .notation
                .for_shift(unit, shift)
                .span(shift.old, shift.new);
            let row = match column.key {
                Kind::Text => quoted(&key(context, column, row)),
                _ => format!("The row for {}", key(context, column, row)),
            };
            Some(format!("{row} {} most, from {span}.", stage.tell(MOVE)))
        });
    let reranked = ranking(context)
        .filter(|(ranks, _)| ranks.name != output.name)
        .and_then(|(ranks, column)| {
            let rows = count(column, RowChange::changed_rank);
            (rows > 0).then(|| {
                line![
                    context.words.subject(&ranks.name),
                    format!(" {} in {}.", stage.tell(CHANGE), counted(rows, "row"))
                ]
            })
        });
    let detail = [
        comings_and_goings(context, column),
        overall.map(Line::from),
        top.map(Line::from),
        reranked,
    ];
    let detail = Line::joined(detail.into_iter().flatten(), " ");
    let subject = spoken(context, output, Some(column)).capitalised();
    (
        line![subject, " ", what, "."],
        Some(detail).filter(|detail| !detail.is_empty()),
    )
}

/// `“North” would be added, and “Island” removed.`
fn comings_and_goings(context: &Context<'_>, column: &ColumnChange) -> Option<Line> {
    let named = |side: usize| {
        let rows = column.rows.iter().filter(|row| row.cells[side].is_none());
        let rows = Vec::from_iter(rows.map(|row| Line::from(quoted(&key(context, column, row)))));
        let verb = if rows.len() == 1 {
            BE
        } else {
            Verb("be", "were", "been")
        };
        let what = format!(
            " {} {}",
            context.impact.stage.tell(verb),
            ["added", "removed"][side]
        );
        (!rows.is_empty()).then(|| line![Line::some_of(3, rows), what])
    };
    let both = Line::joined([named(0), named(1)].into_iter().flatten(), ", and ");
    (!both.is_empty()).then(|| line![both, "."])
}

fn overall_sentences(context: &Context<'_>, column: &ColumnChange, overall: &Overall) -> String {
    let (stage, notation, unit) = (
        context.impact.stage,
        context.words.notation,
        &overall.movement.unit,
    );
    let moves = |shift| verbs::moves(stage, notation, unit, shift);
    let shared = Vec::from_iter(column.rows.iter().filter_map(RowChange::shift));
    let all = moves(overall.movement.rounded);
    match overall.is_total {
        false => format!("The mean, with each row counted once, {all}."),
        true if shared.is_empty() || shared.len() == overall.rows => format!("The total {all}."),
        true => {
            let [old, new] = [|shift: &Shift| shift.old, |shift: &Shift| shift.new]
                .map(|side| Sum::of(shared.iter().map(side)));
            format!(
                "The total {all}. Over just the rows on both sides, it {}.",
                moves(Shift::new(old, new))
            )
        }
    }
}

pub(super) fn key(context: &Context<'_>, column: &ColumnChange, row: &RowChange) -> String {
    context.words.notation.given(&column.key, &row.key)
}

/// An output that is itself a ranking. With one, a second ranking would confuse.
pub(super) fn ranking<'a>(context: &Context<'a>) -> Option<(&'a OutputChange, &'a ColumnChange)> {
    context
        .impact
        .outputs
        .iter()
        .find_map(|output| match &output.change {
            ChangeKind::Rows(columns) => {
                Some((output, columns.iter().find(|column| column.is_ranking())?))
            }
            _ => None,
        })
}
