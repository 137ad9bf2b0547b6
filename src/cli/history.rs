//! `rulediff history`.

use std::sync::Arc;

use super::inputs::Inputs;
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::bind::{Binder, Rules, Supply};
use crate::analysis::run::{Run, Scope};
use crate::compare::history::{Entry, History, Reach, Step, Story, Subject};
use crate::diagnostic::{Diagnostic, Error, Result, Written};
use crate::formula::{Name, Value, decimal};
use crate::report::history::{self as report, Figure, Figures};
use crate::report::redline::Detail;
use crate::workspace::{Workspace, today};

/// Show every change to an instrument, or to one clause, paragraph or quantity
///
/// Pending proposals come last. With --case or --set, each step shows what it did to the outputs,
/// or to the quantity named. The formats are text (the default), markdown and json.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff history levy RATE --case small")]
pub(super) struct Args {
    /// An instrument. Add a version or date, as in levy@1, to use the numbering of that time
    instrument: String,
    /// A present or former number, such as 1.2 or '1.2(b)', or the name of a quantity
    #[arg(value_name = "CLAUSE|NAME")]
    subject: Option<String>,
    #[command(flatten)]
    inputs: Inputs,
    /// Show unchanged paragraphs too; for a whole instrument, show each step's redline
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self
            .output
            .format(&[Format::Text, Format::Markdown, Format::Json])?;
        let workspace = context.workspace()?;
        let id = self
            .instrument
            .split(['@', '+'])
            .next()
            .unwrap_or_default()
            .trim();
        let is_a_name = self
            .subject
            .as_ref()
            .is_some_and(|name| Name::parse(name).is_ok());
        let evaluates = self.inputs.case.is_some() || !self.inputs.set.is_empty();
        let reach = if is_a_name || evaluates {
            Reach::Used
        } else {
            Reach::Own
        };
        let history = History::of(&workspace, id, reach)?;
        console::diagnose(&history.warnings);
        let from = self.numbering(&workspace, &history)?;
        let story = match &self.subject {
            Some(subject) => history.story_of(subject, from)?,
            None => history.whole_story(),
        };
        let rulebooks: Vec<_> = history.steps.iter().map(|step| &step.rulebook).collect();
        let supply = self.inputs.supply(&workspace, &rulebooks)?;
        let figures = if evaluates {
            figures(&workspace, &supply, &story)?
        } else {
            Vec::new()
        };
        if format == Format::Json {
            self.output.json(&report::json(&story, &figures))?;
        } else {
            let document = report::document(
                &history,
                &story,
                &figures,
                &supply.case.notes,
                Detail::full_if(self.full),
            );
            self.output.document(&document, format)?;
        }
        Ok(Outcome::Done)
    }

    /// The step whose numbers and names the subject is given in.
    fn numbering(&self, workspace: &Workspace, history: &History) -> Result<usize> {
        let version = if self.instrument.trim() == history.instrument.as_str() {
            let instrument = workspace.instrument(history.instrument.as_str())?;
            instrument
                .timeline
                .last_started(today())
                .map(|term| term.version.clone())
        } else {
            let named = workspace.resolve(&Written::argument("INSTRUMENT", &self.instrument))?;
            let mut files = named
                .version
                .lineage
                .iter()
                .map(|header| header.id.value.clone());
            files.find(|id| history.step_of(id.as_str()).is_some())
        };
        Ok(version
            .and_then(|id| history.step_of(id.as_str()))
            .unwrap_or(0))
    }
}

/// The figures after each step. Only if no step has any is the fault taken to be the user's.
fn figures(workspace: &Workspace, supply: &Supply, story: &Story) -> Result<Vec<Figures>> {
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
    let (mut all, mut warnings) = (Vec::<Figures>::new(), Error::default());
    for (entry, side) in story.entries.iter().zip(sides) {
        let before = entry.step.base.and_then(|base| all[base].as_deref().ok());
        let figures = side.and_then(|side| {
            let wanted = wanted(&story.subject, entry, &binder.sides[side], &outputs)?;
            let names = wanted.iter().map(|(_, own)| own.clone()).collect();
            let bound = binder.bind(side, supply)?;
            let run = Run::new(bound, supply.case.clone(), names, Scope::Upstream)?;
            warnings.add(
                run.bound
                    .warnings
                    .iter()
                    .chain(&run.gaps)
                    .cloned()
                    .collect::<Error>(),
            );
            let figure = |(name, own)| figure(&run, name, &own, before.unwrap_or_default());
            Ok(wanted.into_iter().filter_map(figure).collect())
        });
        all.push(figures);
    }
    console::diagnose(warnings.diagnostics());
    match all.first() {
        Some(Err(faults)) if all.iter().all(Result::is_err) => Err(faults.clone()),
        _ => Ok(all),
    }
}

fn figure(run: &Run, name: Name, own: &Name, before: &[Figure]) -> Option<Figure> {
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
    Some(Figure {
        change: old.and_then(|old| change(&old.value, &new.value)),
        unrounded_change: old.and_then(|old| change(old.before_rounding(), new.before_rounding())),
        overridden: overridden.map(|key| run.bound.name(&key).clone()).collect(),
        evaluated: new.clone(),
        name,
    })
}

/// The quantities to evaluate at a step: each as the story calls it, and as the step does.
fn wanted(
    subject: &Subject,
    entry: &Entry,
    rules: &Rules,
    outputs: &[Name],
) -> Result<Vec<(Name, Name)>, Diagnostic> {
    if let Subject::Quantity(name) = subject {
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
    let (Value::Single(from, before), Value::Single(to, after)) = (old, new) else {
        return None;
    };
    let before = from
        .unit()?
        .conversion_to(to.unit()?)?
        .apply(before.number()?);
    Some(decimal::add(after.number()?, -before))
}
