//! `rulediff verify`.

use super::inputs::Inputs;
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::bind::Supply;
use crate::analysis::verify::{self, Verdict};
use crate::diagnostic::{Diagnostic, Error, Result};

/// Recompute published figures, and fail if any differs without a stated reason
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff verify household")]
pub(super) struct Args {
    /// The cases to verify [default: every case with published figures]
    #[arg(value_name = "CASE")]
    cases: Vec<String>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self.output.format(&Format::TEXT_FIRST)?;
        let workspace = context.workspace()?;
        let (mut faults, mut verified) = (Error::default(), Vec::new());
        for supply in self.supplies(context)? {
            verified.extend(faults.keep(verify::verify(&workspace, supply)));
        }
        faults.or(())?;
        verified
            .iter()
            .for_each(|case| console::diagnose(&case.warnings));
        self.output.write(context, verified.as_slice(), format)?;
        let differs = verified
            .iter()
            .flat_map(|case| &case.figures)
            .any(|figure| figure.verdict == Verdict::Differs);
        Ok(if differs {
            Outcome::CheckFailed
        } else {
            Outcome::Done
        })
    }

    fn supplies(&self, context: &Context) -> Result<Vec<Supply>> {
        let workspace = context.workspace()?;
        let named: Vec<&String> = self.cases.iter().chain(&self.inputs.case).collect();
        if named.is_empty() {
            workspace.require()?;
            if !self.inputs.set.is_empty() {
                return Err(Diagnostic::error("`--set` needs a case to apply to")
                    .hint("name one: `rulediff verify CASE --set …`")
                    .into());
            }
            return Ok(verify::published_cases(&workspace)?
                .into_iter()
                .map(Supply::new)
                .collect());
        }
        let supply = |name: &String| match self.inputs.supply_from(Some(name), &workspace, &[])? {
            supply if supply.case.published.is_empty() => Err(Diagnostic::error(format!(
                "the case `{name}` has no figures to verify"
            ))
            .hint("list them under `published`")
            .into()),
            supply => Ok(supply),
        };
        named.into_iter().map(supply).collect()
    }
}
