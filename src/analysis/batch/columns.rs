//! What each column of a file of rows is for.

use super::Job;
use crate::analysis::bind::{Binder, Supply, Varied};
use crate::collections::IndexSet;
use crate::diagnostic::{Code, Diagnostic, Error, Result, nearest, option};
use crate::formula::{Kind, Name, Shape};
use crate::read::data::{OptionSource, RowFile, TableHeader};

pub(super) struct LabelColumns {
    /// The first, unless it is an input.
    pub id: Option<usize>,
    /// Those that are written before the results: that one, and those kept.
    pub written: Vec<usize>,
    pub by: Option<usize>,
}

impl LabelColumns {
    pub fn new(header: &TableHeader, job: &Job<'_>) -> Result<Self> {
        let mut faults = Error::default();
        let id = header
            .first_column()
            .filter(|first| header.name_in(*first).is_none());
        let kept = job
            .keep
            .iter()
            .filter_map(|heading| faults.keep(header.find(heading)));
        let written: IndexSet<usize> = id.into_iter().chain(kept).collect();
        let by = job.by.and_then(|heading| faults.keep(header.find(heading)));
        faults.or(Self {
            id,
            written: written.into_iter().collect(),
            by,
        })
    }

    pub fn has(&self, index: usize) -> bool {
        self.written.contains(&index) || self.by == Some(index)
    }
}

/// The names that a column can supply: single inputs, and whatever else the case gives a value.
pub(super) fn inputs(binder: &Binder<'_>, supply: &Supply) -> Vec<Name> {
    let given = supply.case.inputs.keys().chain(supply.sets.keys());
    let defined = binder.sides.iter().flat_map(|side| side.defined.keys());
    let takes = |name: &&Name| {
        let overrides = supply.shared(name).is_some_and(|input| input.overrides);
        let mut sides = binder
            .sides
            .iter()
            .filter(|side| side.defined.contains_key(*name))
            .peekable();
        sides.peek().is_none()
            || sides.any(|side| {
                matches!(side.shapes.get(*name), Some(Shape::Single(_)))
                    && (overrides || side.defined[*name].is_input())
            })
    };
    let names: IndexSet<&Name> = defined.chain(given).filter(takes).collect();
    names.into_iter().cloned().collect()
}

/// The label that each side gives each of `names`, by which its column may be headed too.
pub(super) fn labels(binder: &Binder<'_>, names: &[Name]) -> Vec<(Name, String)> {
    let defined = binder.sides.iter().flat_map(|side| &side.defined);
    let labels = defined
        .filter(|(name, _)| names.contains(name))
        .filter_map(|(name, defined)| Some((name.clone(), defined.quantity().label.clone()?)));
    IndexSet::from_iter(labels).into_iter().collect()
}

/// `supply`, with a varying input for each column that holds one.
pub(super) fn vary(
    binder: &Binder<'_>,
    supply: &Supply,
    file: &RowFile<'_>,
    names: &[Name],
) -> Result<Supply> {
    let (mut varied, mut faults) = (supply.clone(), Error::default());
    for index in file.header.columns() {
        for name in names
            .iter()
            .filter(|name| file.header.index(name.as_str()) == Some(index))
        {
            let heading = file.header.heading(index);
            let place = |fault: Diagnostic| match fault.code {
                Some(Code::AmbiguousUnit) => {
                    let hint = format!(
                        "put the unit in the header, as `{name} (UNIT)`, or name a case that has an `under`"
                    );
                    fault.at(&heading.span).hint(hint)
                }
                _ => fault,
            };
            let kind = kind(binder, supply, file, name)
                .map_err(|error| Error::from_iter(error.into_iter().map(place)));
            match faults.keep(kind) {
                Some(Some(kind)) => drop(varied.varied.insert(
                    name.clone(),
                    Varied {
                        kind,
                        span: heading.span,
                    },
                )),
                _ => continue,
            }
        }
    }
    faults.or(varied)
}

/// What the cells of a name's column are read as. None if neither side has a use for the name.
fn kind(
    binder: &Binder<'_>,
    supply: &Supply,
    file: &RowFile<'_>,
    name: &Name,
) -> Result<Option<Kind>> {
    let in_rules = binder
        .sides
        .iter()
        .find_map(|side| side.shapes.get(name)?.kind().cloned());
    let in_case = || {
        (0..2).find_map(|side| {
            binder
                .bind(side, supply)
                .ok()?
                .shapes
                .get(name)?
                .kind()
                .cloned()
        })
    };
    let Some(own) = in_rules.or_else(in_case) else {
        return Ok(None);
    };
    Ok(Some(
        match own.unit().and_then(|unit| file.unit_of(name, unit)) {
            Some(unit) => Kind::Number(unit),
            None => binder.bare_kind(name, supply)?.unwrap_or(own),
        },
    ))
}

/// Warnings about columns that may have been meant as inputs and are not read.
pub(super) fn doubts(
    binder: &Binder<'_>,
    supply: &Supply,
    header: &TableHeader,
    names: &[Name],
    carried: &LabelColumns,
) -> Vec<Diagnostic> {
    let lacking = || {
        names
            .iter()
            .map(Name::as_str)
            .filter(|name| !header.has(name))
    };
    let labels = labels(binder, names);
    let lacking_labels = || labels.iter().filter(|(name, _)| !header.has(name.as_str()));
    let is_label = |index: usize, stem: &str| {
        carried.has(index)
            && (carried.id != Some(index) || stem.chars().count() <= 2 || carried.by == Some(index))
    };
    let doubt = |(index, stem): (usize, &str)| {
        let mut defined = binder.sides.iter().flat_map(|side| &side.defined);
        let fixed = defined.find(|(name, defined)| {
            let mut headings = defined
                .quantity()
                .label
                .as_deref()
                .into_iter()
                .chain([name.as_str()]);
            headings.any(|heading| heading.eq_ignore_ascii_case(stem)) && !names.contains(name)
        });
        let by_label = || {
            let near = nearest(stem, lacking_labels().map(|(_, label)| label.as_str()))?;
            let (name, _) = lacking_labels().find(|(_, label)| label == near)?;
            Some(name.as_str())
        };
        let is_word_of = |name: &&str| {
            name.len() > 2
                && stem
                    .split([' ', '_', '-'])
                    .any(|word| word.eq_ignore_ascii_case(name))
        };
        let heading = header.heading(index);
        let warning = match fixed {
            Some((name, defined)) => {
                let (message, hint) = if defined.is_input() {
                    (
                        format!("`{name}` is a table"),
                        "a row can supply only single values".to_owned(),
                    )
                } else {
                    let hint = format!(
                        "to use it all the same, give `{name}` a value with `{}`, which the column then replaces",
                        option("set")
                    );
                    (format!("{} settles `{name}`", defined.citation()), hint)
                };
                Diagnostic::warning(format!("the column `{heading}` is not read, as {message}"))
                    .hint(hint)
            }
            None => {
                let near = Name::new(
                    nearest(stem, lacking())
                        .or_else(by_label)
                        .or_else(|| lacking().find(is_word_of))?,
                );
                Diagnostic::warning(format!(
                    "the column `{heading}` is not read, but it is nearly the input `{near}`"
                ))
                .hint(format!(
                    "if that is what it holds, {}",
                    OptionSource::CommandLine.header(&near, &heading)
                ))
            }
        };
        Some(warning.coded(Code::UnreadColumn).at(&heading.span))
    };
    let replaced = supply
        .sets
        .iter()
        .filter(|(name, _)| header.has(name.as_str()))
        .map(|(name, input)| {
            Diagnostic::warning(format!(
                "the rows have a column for `{name}`, which replaces this value"
            ))
            .coded(Code::UnusedInput)
            .at(&input.span)
        });
    let unread = header
        .unmatched()
        .filter(|(index, stem)| !is_label(*index, stem));
    unread.filter_map(doubt).chain(replaced).collect()
}
