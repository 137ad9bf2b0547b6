//! Gives two versions what only the workspace knows, before they are compared.

use std::path::Path;
use std::sync::Arc;

use super::quantity::{schema, table_file};
use super::succession::carry_back;
use crate::collections::HashMap;
use crate::diagnostic::{Result, Spanned, Written};
use crate::formula::Cell;
use crate::model::{Data, Definition, Quantity, Row, TableFile, Version};
use crate::read::data::table_from_file;
use crate::workspace::Workspace;

/// Each `was` is carried back through any versions between the two, and the tables that they keep
/// in different files are read, so that their cells can be compared.
pub(crate) fn prepare(
    workspace: &Workspace,
    old: &Arc<Version>,
    new: &Arc<Version>,
) -> Result<[Arc<Version>; 2]> {
    let side = |own: &Arc<Version>, other| -> Result<Arc<Version>> {
        let carried = carry_back(workspace, other, own)?;
        Ok(with_tables(
            workspace,
            carried.map_or(Arc::clone(own), Arc::new),
            other,
        ))
    };
    Ok([side(old, new)?, side(new, old)?])
}

fn with_tables(workspace: &Workspace, mut own: Arc<Version>, other: &Version) -> Arc<Version> {
    if own
        .quantities()
        .all(|(_, quantity)| table_file(quantity).is_none())
    {
        return own;
    }
    let others: HashMap<_, _> = other
        .quantities()
        .map(|(_, quantity)| (&quantity.name.value, quantity))
        .collect();
    for quantity in Arc::make_mut(&mut own)
        .clauses
        .iter_mut()
        .flat_map(|clause| &mut clause.defines)
    {
        let differs = |file: &&TableFile| {
            let other = others.get(&quantity.name.value);
            other.is_some_and(|other| {
                table_file(other).is_none_or(|other| !is_same_file(file, other))
            })
        };
        // A file that cannot be read is still compared by its name, and `check` says what is wrong.
        if let Some(read) = table_file(quantity)
            .filter(differs)
            .and_then(|file| rows(workspace, quantity, file))
            && let Definition::Fixed(data)
            | Definition::Input {
                default: Some(data),
            } = &mut quantity.definition
        {
            *data = read;
        }
    }
    own
}

fn is_same_file(a: &TableFile, b: &TableFile) -> bool {
    let [here, there] = [a, b].map(|file| Path::new(&file.path.span.source.name).parent());
    a == b && here == there
}

fn rows(workspace: &Workspace, quantity: &Quantity, file: &TableFile) -> Option<Data> {
    let (name, bytes) = workspace.read_beside(&file.path).ok()?;
    let schema = schema(quantity.layout.as_ref()?, workspace.units());
    let table = table_from_file(&name, &bytes, &file.options, &schema, workspace.units())
        .ok()?
        .table;
    let span = &file.path.span;
    let row = |at| {
        let cells = table.columns.values().map(|column| match column.get(at) {
            Cell::Missing => String::new(),
            cell => cell.to_string(),
        });
        let cells = cells.map(|cell| Written::new(cell, span.clone()));
        Spanned::new(Row::List(cells.collect()), span.clone())
    };
    Some(Data::Rows(Spanned::new(
        (0..table.keys.len()).map(row).collect(),
        span.clone(),
    )))
}
