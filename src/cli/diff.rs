//! `rulediff diff`.

use std::sync::Arc;

use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::comparison::Comparison;
use crate::diagnostic::{Code, Diagnostic, Error, Result, Written};
use crate::read::document::Side;
use crate::report::redline::{Detail, DiffView};
use crate::workspace::{Form, Resolved, Workspace};

/// Show the redline between two versions, and the quantities that changed
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff diff water@1 water@pay-for-use")]
pub(super) struct Args {
    /// A version, such as water@1 or water@2020-07-01, or a YAML, Word, Markdown or text file
    old: String,
    /// The version to compare it with [default: the other side of a marked-up document]
    new: Option<String>,
    /// Which side to take of a marked-up document
    #[arg(long, value_enum, default_value_t, requires = "new")]
    side: Side,
    /// Show unchanged paragraphs, and each clause that is only renumbered
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self.output.format(&Format::TEXT_FIRST)?;
        let workspace = context.workspace()?;
        let (old, new) = self.sides(&workspace)?;
        let comparison = Comparison::new(&workspace, old, new)?;
        console::diagnose(&comparison.warnings);
        self.output.write(
            context,
            &DiffView {
                comparison: &comparison,
                detail: Detail::full_if(self.full),
            },
            format,
        )?;
        Ok(Outcome::Done)
    }

    fn sides(&self, workspace: &Workspace) -> Result<(Resolved, Resolved)> {
        let old = Written::argument("OLD", &self.old);
        if let Some(new) = &self.new {
            let new = Written::argument("NEW", new);
            return Error::both(
                workspace.resolve_side(&old, self.side),
                workspace.resolve_side(&new, self.side),
            );
        }
        let side = |side, name: &str| {
            let mut resolved = workspace.resolve_side(&old, side)?;
            if resolved.form != Form::MarkedUp {
                let fault = Diagnostic::error(format!(
                    "{} has no tracked changes to compare",
                    resolved.version
                ))
                .code(Code::OneSide)
                .hint("name a second version: `rulediff diff OLD NEW`");
                return Err(Error::from(fault));
            }
            Arc::make_mut(&mut resolved.version)
                .reference
                .push_str(name);
            Ok(resolved)
        };
        Ok((
            side(Side::Old, " (old side)")?,
            side(Side::New, " (new side)")?,
        ))
    }
}
