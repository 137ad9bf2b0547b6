//! What each step of a history does to the numbers of one case.

use std::sync::Arc;

use super::bind::{Binder, Rules, Supply};
use super::run::{Coverage, Evaluated, Run};
use crate::compare::history::{Step, Story, StoryEntry, Topic};
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::formula::{Name, Value};
use crate::model::Shift;
use crate::workspace::Workspace;

/// The figures after one step, or why there are none.
pub(crate) type StepValues = Result<Vec<StepValue>>;

pub(crate) struct StepValue {
    /// The name that it goes by throughout, whatever this step calls it.
    pub name: Name,
    pub evaluated: Evaluated,
    /// Since the step that this one changes, in the unit that it has now.
    pub change: Option<f64>,
    /// The same before its rounding.
    pub unrounded_change: Option<f64>,
    /// What it reads that the case or `--set` gives in place of the rules.
    pub overridden: Vec<Name>,
}

/// The figures after each step, and any warnings.
/// Only if no step has any is the fault taken to be the user's.
pub(crate) fn figures(
    workspace: &Workspace,
    supply: &Supply,
    story: &Story,
) -> Result<(Vec<StepValues>, Vec<Diagnostic>)> {
    let steps = || story.entries.iter().map(|entry| entry.step);
    // One binder sees every version, so that a bare number is refused where their units differ.
    let mut binder = Binder::new(workspace, [])?;
    let side = |step: &Step| {
        step.fault.clone().map_or(Ok(()), Err)?;
        let rules = Rules::new(workspace, step.rulebook.clone())?;
        binder.sides.push(Arc::new(rules));
        Ok(binder.sides.len() - 1)
    };
    let sides: Vec<Result<usize>> = steps().map(side).collect();
    let made = steps().zip(&sides).filter(|(step, _)| !step.is_pending());
    let mut outputs =
        made.filter_map(|(_, side)| Some(binder.sides[*side.as_ref().ok()?].outputs()));
    let outputs = outputs.rfind(|names| !names.is_empty()).unwrap_or_default();
    let (mut all, mut warnings) = (Vec::<StepValues>::new(), Error::default());
    for (entry, side) in story.entries.iter().zip(sides) {
        let before = entry.step.base.and_then(|base| all[base].as_deref().ok());
        let figures = side.and_then(|side| {
            let wanted = wanted(&story.subject, entry, &binder.sides[side], &outputs)?;
            let names = wanted.iter().map(|(_, own)| own.clone()).collect();
            let bound = binder.bind(side, supply)?;
            let run = Run::new(bound, supply.case.clone(), names, Coverage::Upstream)?;
            warnings.add(Error::from_iter(run.warnings()));
            let figure = |(name, own)| figure(&run, name, &own, before.unwrap_or_default());
            Ok(wanted.into_iter().filter_map(figure).collect())
        });
        all.push(figures);
    }
    match all.first() {
        Some(Err(faults)) if all.iter().all(Result::is_err) => Err(faults.clone()),
        _ => Ok((all, warnings.into_iter().collect())),
    }
}

fn figure(run: &Run, name: Name, own: &Name, before: &[StepValue]) -> Option<StepValue> {
    let new = run.values.get(own)?;
    let old = before.iter().find(|figure| figure.name == name);
    let old = old.map(|figure| &figure.evaluated);
    let read = run.bound.program.upstream([own]).into_iter();
    let overridden = read.filter(|key| {
        run.bound
            .bases
            .get(key)
            .is_some_and(|basis| basis.overrides)
    });
    Some(StepValue {
        change: old.and_then(|old| change(&old.value, &new.value)),
        unrounded_change: old.and_then(|old| change(old.before_rounding(), new.before_rounding())),
        overridden: overridden.map(|key| run.bound.name(&key).clone()).collect(),
        evaluated: new.clone(),
        name,
    })
}

/// The quantities to evaluate at a step: each as the story calls it, and as the step does.
fn wanted(
    subject: &Topic,
    entry: &StoryEntry,
    rules: &Rules,
    outputs: &[Name],
) -> Result<Vec<(Name, Name)>, Diagnostic> {
    if let Topic::Quantity(name) = subject {
        let absent = || Diagnostic::error(format!("{} has no `{name}`", rules.rulebook.main));
        return Ok(vec![(name.clone(), entry.name.ok_or_else(absent)?.clone())]);
    }
    let mut names = outputs.to_vec();
    names.retain(|name| rules.defined.contains_key(name));
    if names.is_empty() {
        names = rules.outputs();
    }
    Ok(names.into_iter().map(|name| (name.clone(), name)).collect())
}

/// `new` less `old`, in the unit of `new`, if both are numbers in units that fit.
fn change(old: &Value, new: &Value) -> Option<f64> {
    Shift::between(old, new).map(|(shift, _)| shift.delta)
}
