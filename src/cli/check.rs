//! `rulediff check`.

use std::path::{Path, PathBuf};

use super::output::{Format, Output};
use super::{Context, Outcome};
use crate::analysis::check::{self, Checked};
use crate::diagnostic::{Result, Severity, Written};
use crate::read::document::Side;
use crate::report;

/// Find faults: files that do not load, dangling citations, text at odds with its formulas
///
/// Exits with 1 if there is an error. Formats: text, markdown, json, github, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff check --strict")]
pub(super) struct Args {
    /// Instruments, versions, cases or documents [default: the whole workspace]
    #[arg(value_name = "INSTRUMENT|REF|FILE")]
    targets: Vec<String>,
    /// Exit with 1 on a warning too
    #[arg(long)]
    strict: bool,
    /// The side of a marked-up document [default: new]
    #[arg(long)]
    side: Option<Side>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self
            .output
            .format(&[&Format::TEXT_FIRST[..], &[Format::Github]].concat())?;
        let targets = self
            .targets
            .iter()
            .map(|target| Written::argument("argument", target));
        let targets: Vec<_> = targets.collect();
        let (checked, root) = match context.workspace() {
            Ok(workspace) => (
                check::check(&workspace, &targets, self.side.unwrap_or_default())?,
                workspace.root().to_owned(),
            ),
            Err(faults)
                if faults
                    .diagnostics()
                    .iter()
                    .all(|fault| fault.file().is_some()) =>
            {
                (Checked::unopened(faults), PathBuf::new())
            }
            Err(faults) => return Err(faults),
        };
        if format == Format::Github {
            let path = |name: &str| in_repository(&root, name).unwrap_or_else(|| name.to_owned());
            self.output
                .text(context, &report::check::annotations(&checked, path))?;
        } else {
            self.output.write(context, &checked, format)?;
        }
        let fails =
            checked.count(Severity::Error) > 0 || self.strict && !checked.findings.is_empty();
        Ok(if fails {
            Outcome::CheckFailed
        } else {
            Outcome::Done
        })
    }
}

/// A file's path from the root of its git checkout, which may lie above the workspace's.
fn in_repository(root: &Path, name: &str) -> Option<String> {
    let file = Some(root.join(name)).filter(|file| file.exists())?;
    let checkout = root
        .ancestors()
        .find(|folder| folder.join(".git").exists())?;
    let path = file.strip_prefix(checkout).ok()?;
    Some(
        path.to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/"),
    )
}
