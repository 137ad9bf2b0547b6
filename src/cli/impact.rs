//! `rulediff impact`.

use std::sync::Arc;

use super::batch::{Destination, Rows};
use super::inputs::{Inputs, Outputs};
use super::output::{Format, Output};
use super::{Context, Outcome, console, invocation};
use crate::analysis::bind::Binder;
use crate::analysis::impact::{Impact, Request, Threshold};
use crate::diagnostic::{Diagnostic, Error, Result, Source, Written, listing};
use crate::limits::TEXT_FILE_BYTES;
use crate::read::encoding;
use crate::report::impact::{Extras, ImpactView};
use crate::workspace::Workspace;

/// Report what a change does to the numbers, and which edit did how much of it
///
/// Formats: markdown, text, json, html, docx, xlsx.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  rulediff impact water@1 water@pay-for-use --case household -o report.md"
)]
pub(super) struct Args {
    /// The version before: `water`, `water@1`, `water@2025-07-01`, `water@1+proposal`, or a file
    old: String,
    /// The version after
    new: String,
    #[command(flatten)]
    inputs: Inputs,
    /// Other inputs for the new side, to see the effect of the data as well as of the rules
    #[arg(long, value_name = "CASE", conflicts_with = "rows")]
    new_case: Option<String>,
    #[command(flatten)]
    outputs: Outputs,
    /// Make the changes one at a time, in this order; a name takes in every cause above it
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    order: Vec<String>,
    /// Print the rows of tables that are read from files, which may be people's records
    #[arg(long)]
    input_rows: bool,
    /// A Tera template for the Markdown report
    #[arg(long, value_name = "FILE")]
    template: Option<String>,
    /// Exit with 1 if an output moves by more than this, before rounding: `1%` or `500 EUR`
    #[arg(long, value_name = "SIZE")]
    fail_above: Option<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    rows: Rows,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self
            .output
            .format(&[&Format::MARKDOWN_FIRST[..], &[Format::Xlsx]].concat())?;
        let workspace = context.workspace()?;
        let resolve =
            |argument, reference| workspace.resolve(&Written::argument(argument, reference));
        let (old, new) = Error::both(resolve("OLD", &self.old), resolve("NEW", &self.new))?;
        let rulebooks: [_; 2] =
            Error::both(workspace.rulebook(&old), workspace.rulebook(&new))?.into();
        let old_supply = self.inputs.supply(&workspace, &rulebooks.each_ref())?;
        let new_case = self.new_case.as_deref().map(|case| {
            self.inputs
                .supply_from(Some(case), &workspace, &[&rulebooks[1], &rulebooks[0]])
        });
        let new_supply = new_case.transpose()?;
        let binder = Binder::new(&workspace, rulebooks)?;
        let (outputs, order) = Error::both(
            self.outputs.of(&binder),
            binder.quantities("--order", &self.order),
        )?;
        let request = Request {
            new: &new,
            supplies: [&old_supply, new_supply.as_ref().unwrap_or(&old_supply)],
            outputs: &outputs,
            order: &order,
        };
        let mut impact = Impact::new(&binder, &request)?;
        let threshold = self
            .fail_above
            .as_ref()
            .map(|text| Written::argument("--fail-above", text));
        let threshold = threshold
            .map(|text| Threshold::parse(&text, workspace.units(), &impact.outputs))
            .transpose()?;
        let template = self.template(&workspace, format)?;
        impact.files.extend(
            template
                .iter()
                .filter_map(|source| Some((source.name.clone(), workspace.hash(&source.name)?))),
        );
        console::diagnose(&impact.warnings());

        if format == Format::Xlsx && self.rows.is_given() {
            let fault = Diagnostic::error("the workbook has no place for `--rows`");
            return Err(fault
                .hint("write the rows with `rulediff batch … -o FILE.csv`")
                .into());
        }
        let destination = Destination {
            report: self.output.path(),
            results: None,
            keep: &[],
        };
        let batch = self
            .rows
            .run(&workspace, &binder, &old_supply, &outputs, destination)?;
        impact.files.extend(self.rows.fingerprint(&workspace)?);
        let extras = Extras {
            command: invocation::this_command(),
            batch,
            template,
            shows_input_rows: self.input_rows,
        };
        self.output.write(
            context,
            &ImpactView {
                impact: &impact,
                extras,
            },
            format,
        )?;

        let over = impact.outputs.iter().filter(|output| {
            threshold
                .as_ref()
                .is_some_and(|most| most.is_exceeded_by(output))
        });
        let over = listing(over.map(|output| &output.name));
        let Some(most) = self.fail_above.filter(|_| !over.is_empty()) else {
            return Ok(Outcome::Done);
        };
        console::note(&format!("{over} moved by more than {most}"));
        Ok(Outcome::CheckFailed)
    }

    fn template(&self, workspace: &Workspace, format: Format) -> Result<Option<Arc<Source>>> {
        let Some(path) = &self.template else {
            return Ok(None);
        };
        if format != Format::Markdown {
            return Err(Diagnostic::error("a template lays out Markdown only")
                .hint("add `--format markdown`, or leave out `--template`")
                .into());
        }
        let (name, bytes) =
            workspace.read(&Written::argument("--template", path), TEXT_FILE_BYTES)?;
        let decoded = encoding::decode(&name, &bytes, None)?;
        console::diagnose(decoded.warning.as_slice());
        Ok(Some(decoded.source))
    }
}
