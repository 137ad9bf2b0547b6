//! `rulediff history`.

use super::inputs::Inputs;
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::history::figures;
use crate::compare::history::{History, Reach};
use crate::diagnostic::{Result, Written};
use crate::formula::Name;
use crate::model::InstrumentId;
use crate::report::history::HistoryView;
use crate::report::redline::Detail;
use crate::workspace::{Workspace, today};

/// Show every change to an instrument, or to one clause, paragraph or quantity
///
/// Pending proposals come last. With --case or --set, each step shows what it did to the outputs,
/// or to the quantity named.
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff history water BILL --case household")]
pub(super) struct Args {
    /// An instrument. Add a version or date, as in water@1, to use the numbering of that time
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
        let format = self.output.format(&Format::TEXT_FIRST)?;
        let workspace = context.workspace()?;
        let id = InstrumentId::in_reference(&self.instrument);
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
        let history = History::of(&workspace, id.as_str(), reach)?;
        console::diagnose(&history.warnings);
        let from = self.numbering(&workspace, &history)?;
        let story = match &self.subject {
            Some(subject) => history.story_of(subject, from)?,
            None => history.whole_story(),
        };
        let rulebooks: Vec<_> = history.steps.iter().map(|step| &step.rulebook).collect();
        let supply = self.inputs.supply(&workspace, &rulebooks)?;
        let (figures, warnings) = if evaluates {
            figures(&workspace, &supply, &story)?
        } else {
            Default::default()
        };
        console::diagnose(&warnings);
        let view = HistoryView {
            history: &history,
            story: &story,
            figures: &figures,
            notes: &supply.case.notes,
            detail: Detail::full_if(self.full),
        };
        self.output.write(context, &view, format)?;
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
