//! The quantities of a clause, as they are written.

use super::catalogue::table;
use crate::compare::redline::Run;
use crate::diagnostic::{Written, listing};
use crate::model::{Data, Definition, Layout, Quantity, Row};
use crate::report::document::Document;
use crate::report::redline::{counted, plain};

pub(super) fn lay_out(page: &mut Document, quantities: &[Quantity]) {
    let row = |q: &Quantity| {
        let unit = q.unit.as_ref().map(Written::to_string).unwrap_or_default();
        [
            code(q.name.as_str()),
            definition(q),
            plain(unit),
            plain(remarks(q)),
        ]
    };
    table(
        page,
        ["Quantity", "Definition", "Unit", "Notes"],
        quantities.iter().map(row),
    );
    for quantity in quantities {
        let caption = || format!("The rows of {}:", quantity.name);
        match (&quantity.layout, quantity.data()) {
            (Some(layout), Some(Data::Rows(rows))) => {
                let header = columns(layout).map(plain).collect();
                let rows = rows.iter().map(|row| cells(row, layout));
                page.prose(&caption());
                page.table(&std::iter::once(header).chain(rows).collect::<Vec<_>>());
            }
            (Some(_), Some(Data::Text(text))) => {
                page.prose(&caption());
                page.literal(&plain(text.trim_end()));
            }
            _ => {}
        }
    }
}

fn columns(layout: &Layout) -> impl Iterator<Item = String> {
    layout
        .columns
        .iter()
        .map(|column| format!("{} ({})", column.name, column.unit))
}

fn cells(row: &Row, layout: &Layout) -> Vec<Vec<Run>> {
    let cell = |(index, name): (usize, &str)| match row {
        Row::List(cells) => cells.get(index),
        Row::Map(cells) => cells
            .iter()
            .find(|(key, _)| key.as_str() == name)
            .map(|(_, cell)| cell),
    };
    let names = layout
        .columns
        .iter()
        .map(|column| column.name.as_str())
        .enumerate();
    names
        .map(|column| cell(column).map(plain).unwrap_or_default())
        .collect()
}

fn code(text: &str) -> Vec<Run> {
    let mut runs = plain(text.split_whitespace().collect::<Vec<_>>().join(" "));
    runs.iter_mut().for_each(|run| run.style.code = true);
    runs
}

fn definition(quantity: &Quantity) -> Vec<Run> {
    match (&quantity.definition, value(quantity)) {
        (Definition::Formula(formula), _) => code(formula),
        (Definition::Fixed(_), value) => plain(value.unwrap_or_default()),
        (_, Some(default)) => plain(format!("an input, by default {default}")),
        (_, None) if quantity.layout.is_some() => plain("an input table"),
        (_, None) => plain("an input"),
    }
}

/// The value or default, in a few words.
pub(super) fn value(quantity: &Quantity) -> Option<String> {
    Some(match quantity.data()? {
        Data::File(file) => format!("the table in {}", file.path),
        Data::Rows(rows) => format!("a table of {}", counted(rows.len(), "row")),
        Data::Text(_) if quantity.layout.is_some() => "a table".to_owned(),
        Data::Text(text) => text.trim().to_owned(),
    })
}

fn remarks(quantity: &Quantity) -> String {
    let said = |what: &str, text: Option<&str>| text.map(|text| format!("{what}{text}"));
    let layout = quantity
        .layout
        .as_ref()
        .filter(|_| !matches!(quantity.data(), Some(Data::Rows(_))));
    let columns = layout.map(|layout| listing(columns(layout)));
    let bounds = [
        ("rounded to ", &quantity.round),
        ("at least ", &quantity.min),
        ("at most ", &quantity.max),
    ];
    let remarks = [
        said("", quantity.label.as_deref()),
        said("columns ", columns.as_deref()),
    ]
    .into_iter()
    .chain(bounds.map(|(what, bound)| said(what, bound.as_ref().map(|bound| bound.as_str()))))
    .chain([said("assumed: ", quantity.assumed.as_deref())]);
    remarks.flatten().collect::<Vec<_>>().join("; ")
}
