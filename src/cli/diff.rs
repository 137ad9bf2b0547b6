//! `rulediff diff`.

use std::sync::Arc;

use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::compare::{self, Diff};
use crate::diagnostic::{Diagnostic, Error, Result, Written};
use crate::read::document::Side;
use crate::report::redline::{self, Detail};
use crate::workspace::{Form, Resolved, Workspace};

/// Show the redline between two versions, and the quantities that changed
///
/// The formats are text (the default), markdown and json.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff diff levy@1 levy@cheaper")]
pub(super) struct Args {
    /// A version, such as levy@1 or levy@2020-07-01, or a YAML, Word, Markdown or text file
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
        let format = self
            .output
            .format(&[Format::Text, Format::Markdown, Format::Json])?;
        let workspace = context.workspace()?;
        let (old, new) = self.sides(&workspace)?;
        let diff = between(&workspace, old, new)?;
        if format == Format::Json {
            self.output.json(&diff)?;
        } else {
            self.output.document(
                &redline::document(&diff, Detail::full_if(self.full)),
                format,
            )?;
        }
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
                .code("one-side")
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

fn between(workspace: &Workspace, mut old: Resolved, mut new: Resolved) -> Result<Diff> {
    if old.form != Form::Yaml || new.form != Form::Yaml {
        for side in [&mut old, &mut new] {
            if side.version.quantities().next().is_some() {
                console::note(&format!(
                    "A document has no quantities, so those of {} are left out.",
                    side.version
                ));
            }
            let version = Arc::make_mut(&mut side.version);
            version
                .clauses
                .iter_mut()
                .for_each(|clause| clause.defines.clear());
            (version.uses, version.outputs) = Default::default();
        }
        return Ok(compare::diff(&old.version, &new.version));
    }
    [old.version, new.version] = compare::prepare(workspace, &old.version, &new.version)?;
    // Used instruments only show where a quantity went, so a fault in one stops nothing.
    Ok(match (workspace.rulebook(&old), workspace.rulebook(&new)) {
        (Ok(old), Ok(new)) => compare::diff_rulebooks(&old, &new).without_used(),
        _ => compare::diff(&old.version, &new.version),
    })
}
