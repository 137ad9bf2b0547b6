//! A document on a terminal. Edits read as `[-old-]{+new+}`, in colour where there is any.

use anstyle::{AnsiColor, Style};

use super::{Block, Document, Grid, Line};
use crate::model::{Mark, TextRun};
use crate::write::printable;

const DELETED: Style = AnsiColor::Red.on_default();
const INSERTED: Style = AnsiColor::Green.on_default();
const TITLE: Style = Style::new().bold();
const ASIDE: Style = Style::new().dimmed();

/// A cell wider than this overflows, rather than widening its whole column.
const WIDEST: usize = 48;

pub(super) fn render(document: &Document) -> String {
    let mut out = String::new();
    let mut before: Option<&Block> = None;
    for block in &document.blocks {
        let stands_apart = |block: &Block| matches!(block, Block::Table(_) | Block::Chart(_));
        if before.is_some_and(|before| {
            matches!(block, Block::Heading { .. })
                || stands_apart(before)
                || (stands_apart(block) && !matches!(before, Block::Heading { .. }))
        }) {
            out.push('\n');
        }
        let (depth, text) = match block {
            Block::Heading { title, .. } => (0, one_line(title, TITLE)),
            Block::Prose(text) => (1, one_line(text, Style::new())),
            Block::Item { depth, text } => (*depth, format!("- {}", one_line(text, Style::new()))),
            Block::Paragraph { depth, label, text } => {
                (depth + 1, marked(&label.before(text), Style::new()))
            }
            Block::Literal(text) => (2, marked(text, Style::new())),
            Block::Fold { depth, what } => {
                (depth + 1, format!("{ASIDE}… {}{ASIDE:#}", printable(what)))
            }
            Block::Table(cells) => (1, table(cells)),
            Block::Chart(chart) => (1, printable(&chart.text()).into_owned()),
        };
        text.lines()
            .for_each(|line| out.extend([&"  ".repeat(depth), line.trim_end(), "\n"]));
        before = Some(block);
    }
    out
}

/// Each colour code runs from an escape to an `m`. Users' text, being [`printable`], has no escape.
pub(crate) fn uncoloured(text: &str) -> String {
    let mut parts = text.split('\x1B');
    let first = parts.next();
    let rest = parts.map(|part| part.split_once('m').map_or(part, |(_, after)| after));
    first.into_iter().chain(rest).collect()
}

fn table(table: &Grid) -> String {
    let cells = |(at, row): (usize, &Vec<Line>)| {
        row.iter()
            .map(|cell| one_line(cell, if at == 0 { ASIDE } else { Style::new() }))
            .collect()
    };
    let rows: Vec<Vec<String>> = table.rows.iter().enumerate().map(cells).collect();
    let width = |cell: &str| uncoloured(cell).chars().count();
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(width(cell).min(WIDEST));
    }
    let pad = |(column, cell): (usize, &String)| {
        let space = " ".repeat(widths[column].saturating_sub(width(cell)));
        if table.numeric.get(column) == Some(&true) {
            format!("{space}{cell}  ")
        } else {
            format!("{cell}{space}  ")
        }
    };
    rows.iter()
        .map(|row| row.iter().enumerate().map(pad).collect::<String>() + "\n")
        .collect()
}

fn one_line(line: &Line, kept: Style) -> String {
    marked(line, kept).replace('\n', " ")
}

fn marked(line: &Line, kept: Style) -> String {
    let stretch = |(mark, runs): (Mark, &[TextRun])| {
        let (style, open, close) = match mark {
            Mark::Kept if runs[0].style.strong => (TITLE, "", ""),
            Mark::Kept => (kept, "", ""),
            Mark::Deleted => (DELETED, "[-", "-]"),
            Mark::Inserted => (INSERTED, "{+", "+}"),
        };
        let mut text = String::new();
        for run in runs {
            text.push_str(&run.text);
            // A link may change while its words do not.
            let link = run.style.link.as_deref().filter(|_| mark != Mark::Kept);
            let link = link.filter(|link| !link.starts_with('#') && !link.ends_with(&run.text));
            text.extend(link.into_iter().flat_map(|link| [" <", link, ">"]));
        }
        format!("{style}{open}{}{close}{style:#}", printable(&text))
    };
    let alike = |a: &TextRun, b: &TextRun| {
        a.mark == b.mark && (a.mark != Mark::Kept || a.style.strong == b.style.strong)
    };
    line.chunk_by(alike)
        .map(|runs| stretch((runs[0].mark, runs)))
        .collect()
}
