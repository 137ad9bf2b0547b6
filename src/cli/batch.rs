//! `rulediff batch`.

mod files;
mod rows;

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

pub(super) use rows::{Destination, Rows};

use super::inputs::{self, Inputs, Outputs};
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::bind::Binder;
use crate::analysis::stage;
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::workspace::atomic;

/// Run each row of a file through two versions, and sum up who moves
///
/// Formats: markdown, text, json, html and docx for the summary; csv for the result of each row.
/// With `-o FILE.csv` the rows go to the file and the summary is printed.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  rulediff batch water@1 water@pay-for-use --rows properties.csv --by kind -o bills.csv",
    mut_arg("rows", |rows| rows.required(true))
)]
pub(super) struct Args {
    /// The version before: `water`, `water@1`, `water@2025-07-01`, `water@1+proposal`, or a file
    old: String,
    /// The version after
    new: String,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    output: Output,
    /// Copy these columns into the CSV results
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    keep: Vec<String>,
    #[command(flatten)]
    rows: Rows,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self
            .output
            .format(&[&Format::MARKDOWN_FIRST[..], &[Format::Csv]].concat())?;
        let is_csv = |path: &&Path| {
            path.extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
        };
        let results = self
            .output
            .path()
            .filter(|path| format == Format::Csv || is_csv(path));
        if !self.keep.is_empty() && results.is_none() && format != Format::Csv {
            let fault = Diagnostic::error(
                "`--keep` copies columns into the CSV results, and none are asked for",
            );
            return Err(fault.hint("add `-o FILE.csv`").into());
        }
        let workspace = context.workspace()?;
        let (old, new) = Error::both(
            inputs::rulebook(context, "OLD", &self.old),
            inputs::rulebook(context, "NEW", &self.new),
        )?;
        let supply = self.inputs.supply(&workspace, &[&old, &new])?;
        let binder = Binder::new(&workspace, [old, new])?;
        let outputs = self.outputs.of(&binder)?;
        console::diagnose(stage::self_comparison(&binder, [&supply; 2]).as_slice());
        let run = |results: Option<&Path>| {
            let destination = Destination {
                report: self.output.path(),
                results,
                keep: &self.keep,
            };
            self.rows
                .run(&workspace, &binder, &supply, &outputs, destination)
        };
        if format == Format::Csv && results.is_none() {
            // Held back in a file, so that a bad row leaves nothing half printed.
            let folder = atomic::temporary(tempfile::tempdir).map_err(cannot_spool)?;
            let path = folder.path().join("results.csv");
            run(Some(&path))?;
            print_file(&path)?;
        } else if let Some(summary) = run(results)? {
            match results {
                Some(_) => Output::default().write(context, &summary, format),
                None => self.output.write(context, &summary, format),
            }?;
        }
        Ok(Outcome::Done)
    }
}

fn print_file(path: &Path) -> Result<()> {
    const PIECE_BYTES: usize = 1 << 16;
    let mut reader = BufReader::new(File::open(path).map_err(cannot_spool)?);
    let mut piece = String::new();
    while reader.read_line(&mut piece).map_err(cannot_spool)? > 0 {
        if piece.len() > PIECE_BYTES {
            console::print(&std::mem::take(&mut piece))?;
        }
    }
    console::print(&piece)
}

fn cannot_spool(fault: io::Error) -> Diagnostic {
    Diagnostic::error(format!(
        "cannot hold the results in a temporary file: {fault}"
    ))
    .hint("write them to a file with `-o FILE.csv`")
}
