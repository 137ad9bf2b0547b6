//! The first sheet: the outputs and then the working, old beside new.

use super::inputs::heading;
use super::item::{Item, ItemRole};
use super::version::{VersionSheets, conversion};
use crate::collections::{HashMap, IndexMap, IndexSet};
use crate::diagnostic::Result;
use crate::formula::{Body, Cell, Name};
use crate::model::Shift;
use crate::report::{quantity, vocabulary};
use crate::write::xlsx::book::{Book, CellValue, ColumnHead, figures, words};
use crate::write::xlsx::cell_range::{CellRange, FIRST_ROW, SheetId};
use crate::write::xlsx::style::{self, Liveness};

/// The column of the first side's figure.
const FIGURE_COLUMN: u16 = 4;

/// One quantity, as each side has it.
type SummaryRow<'a> = Vec<Option<&'a Item>>;

pub(super) fn write(
    book: &mut Book,
    sheet: SheetId,
    title: &str,
    versions: &[VersionSheets],
    outputs: &IndexSet<Name>,
    working: &IndexSet<Name>,
) -> Result<()> {
    book.introduce(&sheet, title, &introduction(versions), 6)?;
    book.bring_forward(&sheet);
    let described = [
        words("Output", 44),
        words("Name", 32),
        words("Clause", 12),
        words("Unit", 18),
    ];
    let compared = headings(versions);
    let notes = FIGURE_COLUMN + compared.len() as u16;
    book.header(
        &sheet,
        described
            .into_iter()
            .chain(compared)
            .chain([words("Note", 40)]),
    )?;

    let mut by_key = HashMap::<&Name, IndexMap<&ItemRole, SummaryRow>>::default();
    for (side, version) in versions.iter().enumerate() {
        for item in version
            .items
            .iter()
            .filter(|item| !matches!(item.role, ItemRole::Step(_) | ItemRole::Numbers))
        {
            let roles = by_key.entry(&item.key).or_default();
            roles
                .entry(&item.role)
                .or_insert_with(|| vec![None; versions.len()])[side] = Some(item);
        }
    }
    let is_computed = |key: &&Name| {
        let mut entries = versions
            .iter()
            .filter_map(|version| version.side.run.bound.program.entries.get(*key));
        entries.any(|entry| matches!(entry.body, Body::Formula { .. }))
    };
    let steps: Vec<&Name> = working
        .iter()
        .filter(|key| !outputs.contains(*key))
        .filter(is_computed)
        .collect();
    let mut row = FIRST_ROW;
    for key in outputs.iter().chain(steps.iter().copied()) {
        if steps.first() == Some(&key) {
            let mut band = vec![""; usize::from(notes) + 1];
            band[0] = "Working";
            book.texts(&sheet.cell(row + 1, 0), &band, &style::header(false))?;
            row += 2;
        }
        let is_output = outputs.contains(key);
        let mut roles: Vec<_> = by_key.remove(key).unwrap_or_default().into_iter().collect();
        roles.retain(|(role, _)| is_output || **role != ItemRole::Unrounded);
        roles.sort_by_key(|(role, _)| **role == ItemRole::Unrounded);
        for (_, across) in roles {
            line(book, &sheet.cell(row, notes), versions, &across, is_output)?;
            row += 1;
        }
    }
    Ok(())
}

fn introduction(versions: &[VersionSheets]) -> String {
    let describe = |version: &VersionSheets| {
        let run = version.side.run;
        let case = vocabulary::case(&run.case).map(|case| format!(", with the figures of {case}"));
        let case = case.unwrap_or_default();
        let source = run
            .case
            .source
            .as_ref()
            .map(|source| format!(" ({})", source.trim()));
        let side = if versions.len() > 1 {
            version.side.name
        } else {
            "Rules"
        };
        format!(
            "{side}: {}{case}{}.\n",
            vocabulary::of_instrument(run.version()),
            source.unwrap_or_default()
        )
    };
    versions.iter().map(describe).collect::<String>()
        + "Change a cell on the Inputs sheet, and these figures follow."
}

fn headings(versions: &[VersionSheets]) -> Vec<ColumnHead> {
    match versions {
        [old, new] => [old.side.name, new.side.name, "Change", "%"]
            .map(figures)
            .into(),
        _ => vec![figures("Value")],
    }
}

/// Writes the row that ends at `note`.
fn line(
    book: &mut Book,
    note: &CellRange,
    versions: &[VersionSheets],
    across: &SummaryRow,
    is_output: bool,
) -> Result<()> {
    let present = || {
        versions
            .iter()
            .zip(across)
            .filter_map(|(version, item)| Some((version.side, (*item)?)))
    };
    let Some((side, latest)) = present().next_back() else {
        return Ok(());
    };
    let unit = |item: &Item| match conversion(&item.kind, &latest.kind) {
        Some(_) => latest.kind.to_string(),
        None => item.kind.to_string(),
    };
    let units: IndexSet<String> = present().map(|(_, item)| unit(item)).collect();
    let (clause, units) = (
        quantity::clause(&side.run.bound, &latest.key).text(),
        Vec::from_iter(units).join(" → "),
    );
    let format = if latest.role == ItemRole::Unrounded {
        style::minor()
    } else {
        style::words()
    };
    book.texts(
        &note.sheet.cell(note.row, 0),
        &[&latest.label(side), &latest.name(side), &clause, &units],
        &format,
    )?;

    let worst = present()
        .map(|(_, item)| item)
        .max_by_key(|item| item.standing);
    let mut remark = worst.map(|item| item.note(None)).unwrap_or_default();
    let first = note.sheet.cell(note.row, FIGURE_COLUMN);
    book.texts(
        &first,
        &vec![""; usize::from(note.column - FIGURE_COLUMN)],
        &format,
    )?;
    let single = |item: &Option<_>| {
        item.filter(|item: &&Item| item.keys.is_none())
            .map(|item| (item, 0))
    };
    compare(
        book,
        &first,
        &across.iter().map(single).collect::<Vec<_>>(),
        None,
    )?;
    let mut sheets: Vec<SheetId> = present()
        .filter(|(_, item)| item.keys.is_some())
        .map(|(_, item)| item.place.sheet.clone())
        .collect();
    if is_output && sheets.len() > 1 {
        sheets = vec![row_by_row(book, versions, across, &latest.name(side))?];
    }
    if !sheets.is_empty() {
        let names: Vec<&str> = sheets.iter().map(|sheet| &*sheet.name).collect();
        remark = format!("One for each row: see {}. {remark}", names.join(" and "));
    }
    book.text(note, remark.trim(), &style::minor())
}

/// A sheet that sets a column's old cells beside its new ones, by their keys.
fn row_by_row(
    book: &mut Book,
    versions: &[VersionSheets],
    across: &SummaryRow,
    name: &str,
) -> Result<SheetId> {
    let sheet = book.add(&format!("Change in {name}"));
    book.bring_forward(&sheet);
    let mut rows = IndexMap::<String, (&Item, usize, Vec<_>)>::default();
    for (side, (version, item)) in versions.iter().zip(across).enumerate().rev() {
        let Some((item, keys)) = item.and_then(|item| Some((item, &version.items[item.keys?])))
        else {
            continue;
        };
        for (row, key) in keys.cells.iter().enumerate() {
            let key = key
                .as_ref()
                .map_or_else(|gap| (*gap).to_owned(), Cell::to_string);
            rows.entry(key)
                .or_insert_with(|| (keys, row, vec![None; versions.len()]))
                .2[side] = Some((item, row));
        }
    }
    let (Some(latest), Some((_, (keys, ..)))) = (across.iter().flatten().last(), rows.first())
    else {
        return Ok(sheet);
    };
    let title = heading(name, &latest.kind, []).text;
    book.introduce(
        &sheet,
        &title,
        "Rows are paired by the keys that they had when this was written.",
        5,
    )?;
    book.header(
        &sheet,
        [heading("Row", &keys.kind, keys.cells.iter().flatten())]
            .into_iter()
            .chain(headings(versions)),
    )?;
    let pattern = style::pattern(
        &latest.kind,
        across
            .iter()
            .flatten()
            .flat_map(|item| item.cells.iter().flatten()),
        false,
    );
    let key_format = style::figures(&keys.kind, keys.cells.iter().flatten(), Liveness::Live);
    for (row, (keys, own, cells)) in (FIRST_ROW..).zip(rows.values()) {
        let place = sheet.cell(row, 0);
        book.formula(
            &place,
            &keys.place.address(&place, *own),
            false,
            &keys.cells[*own],
            &key_format,
        )?;
        compare(book, &sheet.cell(row, 1), cells, Some(&pattern))?;
    }
    Ok(sheet)
}

/// Each side's cell, from `first` on, in the last one's unit; then the change, and that in per cent.
fn compare(
    book: &mut Book,
    first: &CellRange,
    cells: &[Option<(&Item, usize)>],
    pattern: Option<&str>,
) -> Result<()> {
    let Some((latest, _)) = cells.iter().flatten().last() else {
        return Ok(());
    };
    let converted = |(item, row): &(&Item, usize)| -> CellValue {
        let cell = item.cells[*row].clone()?;
        Ok(cell.converted(&item.kind, &latest.kind).unwrap_or(cell))
    };
    let values: Vec<Cell> = cells.iter().flatten().flat_map(converted).collect();
    let pattern = pattern.map_or_else(
        || style::pattern(&latest.kind, &values, false),
        str::to_owned,
    );
    let place = |offset: u16| first.sheet.cell(first.row, first.column + offset);
    for (offset, cell @ (item, row)) in (0..)
        .zip(cells)
        .filter_map(|(offset, cell)| Some((offset, cell.as_ref()?)))
    {
        let formula = item.place.address(first, *row)
            + &conversion(&item.kind, &latest.kind).unwrap_or_default();
        book.formula(
            &place(offset),
            &formula,
            false,
            &converted(cell),
            &style::marked(&pattern, item.standing),
        )?;
    }
    let [Some((old, _)), Some((new, _))] = cells else {
        return Ok(());
    };
    if new.kind.unit().is_none() || !old.kind.fits(&new.kind) {
        return Ok(());
    }
    let shift = match values[..] {
        [Cell::Number(old), Cell::Number(new)] => Some(Shift::new(old, new)),
        _ => None,
    };
    let standing = old.standing.max(new.standing).min(Liveness::Stale);
    let [old, new, change] = [0, 1, 2].map(|offset| place(offset).address(first, 0));
    let relative = shift.and_then(Shift::relative);
    let is_slight = relative.is_some_and(|relative| relative.abs() < 0.001);
    let changes = [
        (
            format!("IF(COUNT({old}:{new})=2,{new}-{old},\"\")"),
            shift.map(|shift| shift.delta),
            pattern.as_str(),
        ),
        (
            format!("IFERROR({change}/ABS({old}),\"\")"),
            relative,
            if is_slight { "0.000%" } else { "0.00%" },
        ),
    ];
    for (offset, (formula, result, pattern)) in (2..).zip(changes) {
        let format = style::marked(&style::signed(pattern), standing);
        book.formula(
            &place(offset),
            &formula,
            false,
            &Ok(result.map_or(Cell::Missing, Cell::Number)),
            &format,
        )?;
    }
    Ok(())
}
