//! `rulediff run`.

use super::inputs::{self, Inputs, Outputs};
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::bind::Binder;
use crate::analysis::run::{Run, Scope};
use crate::diagnostic::Result;
use crate::report::run::RunView;

/// Evaluate a version on a case
///
/// Formats: text, markdown, json, html, docx, xlsx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff run water@1 --case household --explain BILL")]
pub(super) struct Args {
    /// The version: `water`, `water@1`, `water@2025-07-01`, `water@1+proposal`, or a file
    #[arg(value_name = "REF")]
    reference: String,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    outputs: Outputs,
    /// Print the working for this quantity, each step with its clause
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    explain: Vec<String>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self
            .output
            .format(&[&Format::TEXT_FIRST[..], &[Format::Xlsx]].concat())?;
        let (workspace, rulebook) = (
            context.workspace()?,
            inputs::rulebook(context, "REF", &self.reference)?,
        );
        let supply = self.inputs.supply(&workspace, &[&rulebook])?;
        let binder = Binder::new(&workspace, [rulebook])?;
        let explained = binder.quantities("--explain", &self.explain)?;
        let mut outputs = if self.outputs.names.is_empty() && !explained.is_empty() {
            Vec::new()
        } else {
            self.outputs.of(&binder)?
        };
        outputs.extend(
            explained
                .iter()
                .filter(|name| !outputs.contains(name))
                .cloned()
                .collect::<Vec<_>>(),
        );
        let scope = if format == Format::Json && self.outputs.names.is_empty() {
            Scope::Everything
        } else {
            Scope::Upstream
        };
        let run = Run::new(binder.bind(0, &supply)?, supply.case, outputs, scope)?;
        console::diagnose(&run.warnings());
        self.output.write(
            context,
            &RunView {
                run: &run,
                explained: &explained,
            },
            format,
        )?;
        Ok(Outcome::Done)
    }
}
