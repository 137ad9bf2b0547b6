//! `rulediff history`.

use std::sync::Arc;

use super::inputs::Inputs;
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::bind::{Binder, Rules};
use crate::analysis::run::{Run, Scope};
use crate::compare::history::{Entry, History, Reach, Step, Story, Subject};
use crate::diagnostic::{Diagnostic, Result, Written};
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
        let figures = if evaluates {
            figures(&workspace, &self.inputs, &story)?
        } else {
            Vec::new()
        };
        if format == Format::Json {
            self.output.json(&report::json(&story, &figures))?;
        } else {
            let document = report::document(&history, &story, &figures, Detail::full_if(self.full));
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
fn figures(workspace: &Workspace, inputs: &Inputs, story: &Story) -> Result<Vec<Figures>> {
    let steps = || story.entries.iter().map(|entry| entry.step);
    let supply = inputs.supply(
        workspace,
        &steps().map(|step| &step.rulebook).collect::<Vec<_>>(),
    )?;
    // One binder sees every version, so that a bare number is refused where their units differ.
    let mut binder = Binder::new(workspace, [])?;
    let side = |step: &Step| {
        step.fault.clone().map_or(Ok(()), Err)?;
        binder
            .sides
            .push(Arc::new(Rules::new(workspace, step.rulebook.clone())?));
        Ok(binder.sides.len() - 1)
    };
    let sides: Vec<Result<usize>> = steps().map(side).collect();
    let mut all: Vec<Figures> = Vec::new();
    for (entry, side) in story.entries.iter().zip(sides) {
        let before = entry.step.base.and_then(|base| all[base].as_deref().ok());
        let figures = side.and_then(|side| {
            let wanted = wanted(&story.subject, entry, &binder.sides[side])?;
            let own: Vec<Name> = wanted.iter().map(|(_, own)| own.clone()).collect();
            let bound = binder.bind(side, &supply)?;
            let values = Run::new(bound, supply.case.clone(), own, Scope::Upstream)?.values;
            let figure = |(name, own): (Name, Name)| {
                let evaluated = values.get(&own)?.clone();
                let earlier =
                    before.and_then(|before| before.iter().find(|figure| figure.name == name));
                let earlier = earlier.map(|figure| &figure.evaluated);
                Some(Figure {
                    change: earlier.and_then(|old| change(&old.value, &evaluated.value)),
                    unrounded_change: earlier
                        .and_then(|old| change(old.before_rounding(), evaluated.before_rounding())),
                    name,
                    evaluated,
                })
            };
            Ok(wanted.into_iter().filter_map(figure).collect())
        });
        all.push(figures);
    }
    match all.first() {
        Some(Err(faults)) if all.iter().all(Result::is_err) => Err(faults.clone()),
        _ => Ok(all),
    }
}

/// The quantities to evaluate at a step: each as the story calls it, and as the step does.
fn wanted(
    subject: &Subject,
    entry: &Entry,
    rules: &Rules,
) -> Result<Vec<(Name, Name)>, Diagnostic> {
    let version = &rules.rulebook.main;
    match (subject, entry.name) {
        (Subject::Quantity(name), Some(own)) => Ok(vec![(name.clone(), own.clone())]),
        (Subject::Quantity(name), None) => {
            Err(Diagnostic::error(format!("{version} has no `{name}`")))
        }
        _ => Ok(rules
            .outputs()
            .into_iter()
            .map(|name| (name.clone(), name))
            .collect()),
    }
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
