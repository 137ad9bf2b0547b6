//! Writes a workbook's sheet out as tab-separated text, a line for each row.

use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Style, Xlsx};
use jiff::civil::DateTime;
use jiff::{SignedDuration, Unit};

use super::blocks::Block;
use super::file::Request;
use super::header::Candidate;
use crate::diagnostic::{Diagnostic, Span, listing};
use crate::formula::Cell;
use crate::limits::UNPACKED_BYTES;
use crate::model::DecimalMark;
use crate::read::package::{Package, damaged};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheet that the options name, or else the one with the wanted columns: its name for
/// messages, and its text.
pub(super) fn sheet(
    file: &str,
    bytes: &[u8],
    request: &Request,
) -> Result<(String, String), Diagnostic> {
    Package::open(file, bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|why| damaged(file, why))?;
    let sheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<_> = sheets
        .map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible))
        .collect();
    let fault = |message: String| {
        Diagnostic::error(message)
            .code("sheet")
            .at(&Span::file(file))
    };
    let quoted = |name: &str| format!("`{name}`");
    let name = if let Some(wanted) = &request.options.sheet {
        let mut names = sheets.iter().map(|(name, _)| name.as_str());
        let all = listing(names.clone().map(quoted));
        let found = names.find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
        found.ok_or_else(|| {
            fault(format!("there is no sheet `{wanted}`")).hint(format!("the sheets are {all}"))
        })?
    } else {
        let mut scored = Vec::new();
        for (name, _) in sheets.iter().filter(|(_, is_visible)| *is_visible) {
            let head = Block {
                text: text(file, &mut workbook, name, Block::BYTES, request)?,
                line: 1,
            };
            scored.push((
                Candidate::best(&head, true, request).map(|best| best.matched),
                name.as_str(),
            ));
        }
        let most = scored.iter().map(|(matched, _)| *matched).max().flatten();
        scored.retain(|(matched, _)| *matched == most);
        match scored.as_slice() {
            [] => return Err(fault("this workbook has no sheet to read".into())),
            [(Some(1..), one), (_, other), ..] => {
                let names = listing(scored.iter().map(|(_, name)| quoted(name)));
                let hint = request.origin.choice("sheet", [one, other]);
                return Err(
                    fault(format!("the sheets {names} could each be the one meant"))
                        .hint(hint.unwrap_or_else(|| "hide or remove all but one".into())),
                );
            }
            [(_, name), ..] => *name,
        }
    };
    let text = text(file, &mut workbook, name, usize::MAX, request)?;
    Ok((
        if sheets.len() > 1 {
            format!("{file}[{name}]")
        } else {
            file.to_owned()
        },
        text,
    ))
}

/// The sheet's text, or as much as passes `enough` bytes.
fn text(
    file: &str,
    workbook: &mut Workbook,
    sheet: &str,
    enough: usize,
    request: &Request,
) -> Result<String, Diagnostic> {
    let mut cells = workbook
        .worksheet_cells_reader(sheet)
        .map_err(|why| damaged(file, why))?;
    let percentages: Vec<bool> = cells.styles().iter().map(is_percentage).collect();
    let (mut text, mut last) = (String::new(), None);
    while text.len() < enough
        && let Some((cell, style)) = cells
            .next_cell_with_style_id()
            .map_err(|why| damaged(file, why))?
    {
        let is_percentage = percentages.get(style) == Some(&true);
        let Some(spelled) = spell(cell.get_value(), is_percentage, request.options.decimal) else {
            continue;
        };
        let (row, column) = cell.get_position();
        if last >= Some((row, column)) {
            return Err(damaged(file, "its cells are out of order"));
        }
        let (last_row, last_column) = last.replace((row, column)).unwrap_or_default();
        let rows = (row - last_row) as usize;
        let columns = (if rows > 0 {
            column
        } else {
            column - last_column
        }) as usize;
        let size = text.len() + rows + columns + spelled.len();
        UNPACKED_BYTES
            .check(size)
            .map_err(|fault| fault.at(&Span::file(file)))?;
        text.extend(["\n".repeat(rows), "\t".repeat(columns), spelled]);
    }
    Ok(text)
}

fn spell(cell: &DataRef, is_percentage: bool, mark: Option<DecimalMark>) -> Option<String> {
    let number = |x: f64, unit: &str| match mark {
        Some(DecimalMark::Comma) => format!("{x}{unit}").replace('.', ","),
        _ => format!("{x}{unit}"),
    };
    let shown = |x: f64| {
        if is_percentage {
            number(hundredfold(x), "%")
        } else {
            number(x, "")
        }
    };
    let words = |text: &str| match text.replace(['\n', '\r', '\t', '\0'], " ") {
        text if text.contains('"') => format!("\"{}\"", text.replace('"', "\"\"")),
        text => text,
    };
    Some(match cell {
        DataRef::Empty => return None,
        DataRef::Int(whole) => shown(*whole as f64),
        DataRef::Float(x) => shown(*x),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::SharedString(text) => words(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            words(text)
        }
        DataRef::DateTime(days) if days.is_duration() => {
            number((days.as_f64() * 86_400.0).round(), " s")
        }
        DataRef::DateTime(days) => moment(days).unwrap_or_else(|| "#DATE!".into()),
        DataRef::Error(error) => error.to_string(),
    })
}

/// Moves the decimal point, since multiplying would make 0.07 into 7.000000000000001.
fn hundredfold(x: f64) -> f64 {
    format!("{x}e2").parse().unwrap_or(x)
}

fn moment(days: &ExcelDateTime) -> Option<String> {
    const LAST_DAY: f64 = 2_958_465.0;
    if !(0.0..LAST_DAY).contains(&days.as_f64()) {
        return None;
    }
    let (year, month, day, hour, minute, second, milli) = days.to_ymd_hms_milli();
    let midnight = DateTime::new(year.try_into().ok()?, month as i8, day as i8, 0, 0, 0, 0).ok()?;
    let seconds = i64::from(hour) * 3600 + i64::from(minute) * 60 + i64::from(second);
    let elapsed = SignedDuration::from_millis(seconds * 1000 + i64::from(milli));
    let moment = midnight
        .checked_add(elapsed)
        .ok()?
        .round(Unit::Second)
        .ok()?;
    Some(if days.as_f64() < 1.0 {
        moment.time().to_string()
    } else {
        Cell::Date(moment).to_string()
    })
}

/// A `%` scales the number unless it is quoted or escaped.
fn is_percentage(style: &Style) -> bool {
    style.number_format.as_ref().is_some_and(|format| {
        let code = ["\\%", "_%", "*%"]
            .iter()
            .fold(format.format_code.clone(), |code, escaped| {
                code.replace(escaped, "")
            });
        code.split('"')
            .step_by(2)
            .any(|outside| outside.contains('%'))
    })
}
