//! Gives quantities new values in a version, and in the text that states them.

use std::ops::Range;

use super::Workspace;
use super::find_amount::mentions;
use crate::diagnostic::{Code, Diagnostic, Error, Result, Written, option_with};
use crate::formula::{Kind, Units, decimal};
use crate::model::prose::digits::respell;
use crate::model::{Clause, Data, Definition, Quantity, Version};
use crate::read::data::{self, Reading};

impl Workspace {
    /// Applies each `NAME=VALUE`. Where the text cannot follow, a warning says so.
    pub fn revalue(&self, version: &mut Version, settings: &[Written]) -> Result<()> {
        let mut faults = Error::default();
        let mut edited = version.clauses.clone();
        let mut rewordings = Vec::new();
        for setting in settings {
            let reworded = self.set(version, &mut edited, setting);
            rewordings.extend(
                faults
                    .keep(reworded.map_err(|f| f.at(&setting.span)))
                    .flatten(),
            );
        }
        // Every number was found in the text as it stood, so the last is changed first.
        rewordings.sort_by_key(|(clause, place, _)| (*clause, place.start));
        for (clause, place, number) in rewordings.into_iter().rev() {
            edited[clause].text.value.replace_range(place, &number);
        }
        version.clauses = edited;
        faults.or(())
    }

    /// Changes the quantity in `edited`, and gives the clause, place and spelling of the new number.
    fn set(
        &self,
        version: &Version,
        edited: &mut [Clause],
        setting: &Written,
    ) -> Result<Option<(usize, Range<usize>, String)>, Diagnostic> {
        let (name, value) = setting.split_once('=').ok_or_else(|| {
            Diagnostic::error(format!("`{setting}` gives no value"))
                .hint(format!("write `{}`", option_with("set", "NAME=VALUE")))
        })?;
        let place = setting.place_of(name.len() + 1..setting.len());
        let (name, value) = (name.trim(), Written::new(value.trim().to_owned(), place));
        let defines = |clause: &Clause| clause.defines.iter().position(|q| q.name.as_str() == name);
        let mut clauses = version.clauses.iter().enumerate();
        let Some((at, index)) = clauses.find_map(|(at, clause)| Some((at, defines(clause)?)))
        else {
            return Err(
                Diagnostic::error(format!("{version} does not define `{name}`"))
                    .coded(Code::UnknownName)
                    .hint("propose the change to the instrument that defines it")
                    .suggest(name, version.quantities().map(|(_, q)| q.name.as_str())),
            );
        };
        let (clause, units) = (&version.clauses[at], self.units());
        let old = &clause.defines[index];
        if edited[at].defines[index] != *old {
            return Err(Diagnostic::error(format!("`{name}` is set twice")).hint("keep one"));
        }
        let (quantity, new) = with_value(old, value, units)?;
        let Some(stated) = reading(old, units) else {
            edited[at].defines[index] = quantity;
            self.files
                .warn([unworded(clause, old, "becomes a fixed value")]);
            return Ok(None);
        };
        let number = in_unit(&new, &stated.kind);
        if new.cell == stated.cell && new.kind == stated.kind {
            return Ok(None);
        }
        edited[at].defines[index] = quantity;
        let shares =
            |q: &&Quantity| reading(q, units).is_some_and(|other| other.cell == stated.cell);
        let unit = stated.kind.unit().cloned().unwrap_or_default();
        let places_of = |number| mentions(&clause.text, number, &unit, units);
        let places = stated.cell.number().map(places_of);
        match (places.as_deref(), number) {
            (Some([place]), Some(number)) if clause.defines.iter().filter(shares).count() == 1 => {
                Ok(Some((
                    at,
                    place.clone(),
                    respell(number, &clause.text[place.clone()]),
                )))
            }
            // An edited copy may have the new figure already.
            (Some([]), Some(number)) if !places_of(number).is_empty() => Ok(None),
            _ => {
                let why = "changes, but its old value does not stand out in the text";
                self.files.warn([unworded(clause, old, why)]);
                Ok(None)
            }
        }
    }
}

fn unworded(clause: &Clause, quantity: &Quantity, why: &str) -> Diagnostic {
    Diagnostic::warning(format!(
        "`{}` {why}, so clause {} keeps its wording",
        quantity.name, clause.id
    ))
    .coded(Code::TextUnchanged)
    .at(&clause.text.span)
    .hint("if the wording must change too, add a `replace` to the proposal")
}

/// The single value or default that a quantity has.
fn reading(quantity: &Quantity, units: &Units) -> Option<Reading> {
    let Data::Text(text) = quantity.data()? else {
        return None;
    };
    let kind = quantity
        .unit
        .as_ref()
        .and_then(|unit| units.kind(unit).ok());
    data::value(text, kind.as_ref(), units).ok()
}

fn in_unit(reading: &Reading, kind: &Kind) -> Option<f64> {
    let ratio = reading.kind.unit()?.conversion_to(kind.unit()?)?;
    Some(decimal::significant(ratio.apply(reading.cell.number()?)))
}

/// The quantity with a new value or, if it is an input with a default, a new default.
fn with_value(
    old: &Quantity,
    mut value: Written,
    units: &Units,
) -> Result<(Quantity, Reading), Diagnostic> {
    let name = &old.name;
    if old.layout.is_some() {
        return Err(Diagnostic::error(format!("`{name}` is a table"))
            .hint("change its rows in an edited copy of the version"));
    }
    let kind = match (&old.unit, &old.definition) {
        (Some(unit), _) => Some(units.kind(unit).map_err(|fault| fault.at(&unit.span))?),
        (None, Definition::Input { default: None }) => Some(Kind::PURE),
        (None, _) => reading(old, units).map(|reading| reading.kind),
    };
    let new = data::value(&value, kind.as_ref(), units)?;
    let mut unit = old.unit.clone();
    if let Some(kind) = kind {
        if !new.kind.fits(&kind) {
            let (wanted, given) = (kind.describe(), new.kind.describe());
            return Err(Diagnostic::error(format!(
                "`{name}` is {wanted}, but `{value}` is {given}"
            ))
            .coded(Code::Unit)
            .hint(format!("give a value that is {wanted}")));
        }
        // With no `unit`, the value carries it, and `min`, `max` and `round` are read in it.
        let alone = data::value(&value, None, units).is_ok_and(|alone| alone.kind == kind);
        match kind.unit() {
            _ if unit.is_some() || alone => {}
            Some(own) if new.bare && !value.contains('$') => {
                value.value = format!("{value}{}{own}", if own.is_percent() { "" } else { " " });
            }
            _ => {
                let spelled = Some(kind.to_string()).filter(|unit| !unit.is_empty());
                unit = Some(Written::new(
                    spelled.unwrap_or("number".into()),
                    value.span.clone(),
                ));
            }
        }
    }
    let definition = match old.definition {
        Definition::Input { default: Some(_) } => Definition::Input {
            default: Some(Data::Text(value)),
        },
        _ => Definition::Fixed(Data::Text(value)),
    };
    // The source, the assumption and its range were the old value's.
    let (source, assumed, range) = (None, None, None);
    Ok((
        Quantity {
            definition,
            unit,
            source,
            assumed,
            range,
            ..old.clone()
        },
        new,
    ))
}
