//! `rulediff show`.

use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::compare;
use crate::diagnostic::{Result, Written};
use crate::model::Excerpt;
use crate::read::document::Side;
use crate::read::yaml;
use crate::report::consolidated::Consolidated;
use crate::workspace::Form;

/// Print a version's text with every amendment applied
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff show water@2025-01-01 \"1.2(a)\"")]
pub(super) struct Args {
    /// A version: INSTRUMENT, INSTRUMENT@VERSION, INSTRUMENT@DATE, or a file or document
    #[arg(value_name = "REF")]
    reference: String,
    /// Only this clause, paragraph or section, or the clause that defines this quantity
    clause: Option<String>,
    /// The side of a marked-up document [default: new]
    #[arg(long)]
    side: Option<Side>,
    /// Name the change that last set each paragraph
    #[arg(long)]
    blame: bool,
    /// Print it as one whole version file, to edit and give to `propose`
    #[arg(long, conflicts_with_all = ["clause", "blame", "format", "path"])]
    yaml: bool,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self.output.format(&Format::TEXT_FIRST)?;
        let workspace = context.workspace()?;
        let reference = Written::argument("REF", &self.reference);
        let resolved = workspace.resolve_side(&reference, self.side.unwrap_or_default())?;
        let version = &resolved.version;
        match (resolved.form, self.side) {
            (Form::MarkedUp, None) => console::note(
                "Showing the text with its tracked changes accepted; `--side old` rejects them.",
            ),
            (Form::Yaml | Form::Document, Some(Side::Old)) => console::note(&format!(
                "{version} has no tracked changes, so its two sides are the same."
            )),
            _ => {}
        }
        if self.yaml {
            console::print(&yaml::write(&version.written_out())?)?;
            return Ok(Outcome::Done);
        }
        let consolidated = Consolidated {
            version,
            is_document: resolved.form != Form::Yaml,
            excerpts: match &self.clause {
                Some(clause) => version.excerpts(&Written::argument("CLAUSE", clause))?,
                None => version.clauses.iter().map(Excerpt::whole).collect(),
            },
            blame: self
                .blame
                .then(|| compare::blame(&workspace, &resolved))
                .transpose()?,
        };
        self.output.write(context, &consolidated, format)?;
        Ok(Outcome::Done)
    }
}
