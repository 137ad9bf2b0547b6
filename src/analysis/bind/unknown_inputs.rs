//! Inputs that the rules do not have: a case's own helpers, another version's inputs, and slips.

use std::sync::Arc;

use super::{Binder, Bound, Provenance, Supply};
use crate::collections::IndexSet;
use crate::diagnostic::{Code, Diagnostic, Error, Result, Span, Written, command};
use crate::formula::{Formula, Name};
use crate::model::{Case, Definition, Given, InstrumentId, Version};

/// The names that the case's formulas read, apart from each formula's own.
pub(crate) fn read_by_formulas(case: &Case) -> Result<IndexSet<Name>> {
    let (mut read, mut faults) = (IndexSet::default(), Error::default());
    for (name, input) in case
        .inputs
        .iter()
        .chain(case.bridges.iter().flat_map(|bridge| &bridge.inputs))
    {
        if let Given::Formula(text) = &input.given
            && let Some(formula) = faults.keep(Formula::parse(text))
        {
            read.extend(
                formula
                    .names()
                    .into_iter()
                    .filter(|read| *read != name)
                    .cloned(),
            );
        }
    }
    faults.or(read)
}

/// Removes the helpers that only serve other versions, and may read names that only those have.
pub(super) fn drop_idle_helpers(bound: &mut Bound) {
    let needed = bound.program.upstream(bound.rules.defined.keys());
    bound.program.entries.retain(|key, _| needed.contains(key));
    bound.bases.retain(|key, _| needed.contains(key));
}

/// Refuses a name that is a slip, or that has been renamed to an input with a default.
pub(super) fn check(binder: &Binder<'_>, bound: &Bound, supply: &Supply) -> Result<()> {
    let mut faults = Error::default();
    let mut others: Option<Vec<Arc<Version>>> = None;
    let compared = || {
        binder
            .sides
            .iter()
            .flat_map(|side| side.rulebook.versions())
    };
    let bridged = supply.bridged(&bound.rules.rulebook);
    for name in bound
        .unused
        .iter()
        .filter(|unused| !unused.overruled)
        .map(|unused| &unused.name)
    {
        let defines = |version: &&Arc<Version>| {
            version
                .quantities()
                .any(|(_, quantity)| quantity.name.value == *name)
        };
        let asked = supply
            .varied
            .get(name)
            .map(|varied| &varied.span)
            .or_else(|| Some(&supply.sets.get(name)?.span));
        let written = || {
            supply
                .case
                .inputs
                .get(name)
                .or_else(|| Some(bridged.get(name)?.1))
                .map(|input| &input.span)
        };
        let Some(span) = asked.or_else(written) else {
            continue;
        };
        // A case serves many versions, but what is typed for this run must be for one of its own.
        let home = match compared().find(defines) {
            None if asked.is_none() => others
                .get_or_insert_with(|| all_versions(binder, supply))
                .iter()
                .find(defines),
            found => found,
        };
        match home {
            Some(home) => drop(faults.keep(not_renamed(bound, name, span, home))),
            None => faults.add(
                Diagnostic::error(format!(
                    "no version has a quantity `{name}`, and no formula of the case reads it"
                ))
                .coded(Code::UnknownName)
                .at(span)
                .hint(format!(
                    "remove it; `{}` lists the quantities",
                    command("show", &[&bound.rules.rulebook.main.to_string()])
                ))
                .suggest(
                    name.as_str(),
                    binder
                        .sides
                        .iter()
                        .flat_map(|side| side.defined.keys())
                        .map(Name::as_str),
                ),
            ),
        }
    }
    faults.or(())
}

/// Every sound version of the instruments that the case or the comparison involves, and of those
/// that any of them uses.
fn all_versions(binder: &Binder<'_>, supply: &Supply) -> Vec<Arc<Version>> {
    let named = |reference: &Written| InstrumentId::in_reference(reference);
    let compared = binder
        .sides
        .iter()
        .map(|side| side.rulebook.main.instrument.clone());
    let used = binder
        .sides
        .iter()
        .flat_map(|side| &side.rulebook.main.uses);
    let mut instruments: IndexSet<InstrumentId> =
        compared.chain(supply.case.instrument.clone()).collect();
    instruments.extend(used.chain(&supply.case.under).map(named));
    let (mut versions, mut next) = (Vec::new(), 0);
    while let Some(id) = instruments.get_index(next) {
        next += 1;
        let Ok(instrument) = binder.workspace.instrument_with_faults(id.as_str()) else {
            continue;
        };
        for version in instrument
            .files()
            .filter_map(|file| instrument.version(file.id().as_str()).ok())
        {
            instruments.extend(version.uses.iter().map(named));
            versions.push(version);
        }
    }
    versions
}

/// Where `home` takes `name` as an input and these rules have, in its clause, a new input like it
/// that falls back on its default, the case's value would be dropped without a word.
fn not_renamed(bound: &Bound, name: &Name, span: &Span, home: &Version) -> Result<(), Diagnostic> {
    let was_input = home.quantities().find(|(_, quantity)| {
        quantity.name.value == *name && matches!(quantity.definition, Definition::Input { .. })
    });
    let Some((clause, old)) = was_input else {
        return Ok(());
    };
    let kind = |unit: &Option<Written>| {
        bound
            .program
            .units
            .kind(unit.as_ref().map_or("number", |unit| unit))
            .ok()
    };
    let successor = bound.rules.defined.iter().find(|(new, defined)| {
        bound.bases[*new].from == Provenance::Default
            && defined.version.instrument == home.instrument
            && (defined.clause().origin == clause.origin || defined.clause().id == clause.id)
            && kind(&old.unit)
                .zip(kind(&defined.quantity().unit))
                .is_some_and(|(old, new)| old.fits(&new))
            && home
                .quantities()
                .all(|(_, quantity)| quantity.name.value != **new)
    });
    successor.map_or(Ok(()), |(new, defined)| {
        Err(Diagnostic::error(format!("{} has no `{name}`; it seems to have been renamed `{new}`, which would take its default", defined.version))
            .coded(Code::RenamedInput)
            .at(span)
            .related(&defined.quantity().name.span, "defined here")
            .hint(format!("give `{new}` its value too; to carry this one over, write `{new}: {{formula: {name}}}`")))
    })
}
