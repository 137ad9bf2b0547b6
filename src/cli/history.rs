//! `rulediff history`.

use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::compare::history::{History, Reach, Story, Subject};
use crate::diagnostic::{Diagnostic, Result, Written};
use crate::formula::Name;
use crate::report::history::{self as report, Figures};
use crate::report::redline::{Detail, Markdown, Page, Terminal};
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
        let reach = if is_a_name { Reach::Used } else { Reach::Own };
        let history = History::of(&workspace, id, reach)?;
        console::diagnose(&history.warnings);
        let from = self.numbering(&workspace, &history)?;
        let story = match &self.subject {
            Some(subject) => history.story_of(subject, from)?,
            None => history.whole_story(),
        };
        let figures = Vec::new();
        match format {
            Format::Json => self.output.json(&report::json(&story, &figures)),
            Format::Markdown => self.write(Markdown::default(), &history, &story, &figures),
            _ => self.write(Terminal::default(), &history, &story, &figures),
        }?;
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

    fn write(
        &self,
        mut page: impl Page,
        history: &History,
        story: &Story,
        figures: &[Figures],
    ) -> Result<()> {
        let detail = if self.full {
            Detail::Full
        } else {
            Detail::Folded
        };
        report::document(&mut page, history, story, figures, detail);
        self.output.text(&page.finish())
    }
}
