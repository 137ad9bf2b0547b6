//! A workspace's settings file.

use std::sync::Arc;

use super::faults::Faults;
use super::from_yaml::{Entries, entries};
use super::record::record;
use crate::diagnostic::{Code, Diagnostic, Result, Source, Written};
use crate::formula::{Kind, Units};
use crate::read::data;

record! {
    /// The settings of a workspace.
    struct SettingsKeys as "the settings" {
        /// The file format: 1.
        #[allow(dead_code, reason = "checked before the other keys are read")]
        format: Option<String>,
        /// Further units: `base` for a new thing to count, or an amount such as `158.987 L`.
        units: Option<Entries<Written, Written>>,
    }
}

#[derive(Default)]
pub(crate) struct Settings {
    pub units: Units,
}

pub(crate) fn settings(source: &Arc<Source>) -> Result<Settings> {
    let is_comment = |line: &str| matches!(line.trim_start().chars().next(), None | Some('#'));
    if source.text.lines().all(is_comment) {
        return Ok(Settings::default());
    }
    super::load(source, |keys: SettingsKeys, faults: &mut Faults| {
        let mut units = Units::default();
        for (symbol, definition) in entries(keys.units) {
            if let Err(fault) = declare(&mut units, &symbol, &definition) {
                faults.add(fault.coded(Code::Unit).at(&symbol.span));
            }
        }
        Some(Settings { units })
    })
}

fn declare(units: &mut Units, symbol: &str, definition: &Written) -> Result<(), Diagnostic> {
    if definition.trim() == "base" {
        return units.declare(symbol, None);
    }
    if let Ok(unit) = units.parse(definition, None) {
        return units.declare(symbol, Some((1.0, unit)));
    }
    let reading = data::value(definition, None, units)?;
    match (reading.cell.number(), reading.kind) {
        (Some(amount), Kind::Number(unit)) => units.declare(symbol, Some((amount, unit))),
        _ => Err(
            Diagnostic::error(format!("`{definition}` is not an amount"))
                .at(&definition.span)
                .hint("write `base`, or an amount of another unit such as `158.987 L`"),
        ),
    }
}
