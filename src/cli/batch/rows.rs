//! `--rows` and the options that go with it.

use std::fs::File;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

use super::files::{self, Files};
use crate::analysis::batch::{self, Job, Summary};
use crate::analysis::bind::{Binder, Supply};
use crate::diagnostic::{Code, Diagnostic, Result};
use crate::formula::Name;
use crate::model::{DateOrder, DecimalMark, TableOptions};
use crate::workspace::{Workspace, sha256, unreadable};

/// By default no more threads than this: one thread reads and writes, and cannot feed more.
const USUAL_THREADS: usize = 16;

#[derive(clap::Args)]
#[command(next_help_heading = "Rows")]
pub(in crate::cli) struct Rows {
    /// A CSV or TSV file or a workbook, in which each row supplies inputs over the case
    #[arg(long, value_name = "FILE")]
    rows: Option<PathBuf>,
    /// Also give the totals for each value of this column
    #[arg(long, value_name = "COLUMN", requires = "rows")]
    by: Option<String>,
    /// Split the change in each total among its causes
    #[arg(long, requires = "rows")]
    attribute: bool,
    /// Count bad rows and set them aside, instead of stopping at the first
    #[arg(long, requires = "rows")]
    keep_going: bool,
    /// Write bad rows here, and keep going [default: FILE.rejects.csv beside `-o FILE.csv`]
    #[arg(long, value_name = "FILE", requires = "rows")]
    rejects: Option<PathBuf>,
    /// Start each CSV file written with a byte-order mark, which Excel needs to show accents
    #[arg(long, requires = "rows")]
    bom: bool,
    /// The workbook's sheet
    #[arg(long, value_name = "NAME", requires = "rows")]
    sheet: Option<String>,
    /// Read an input from the column with this header; may be repeated
    #[arg(long, value_name = "NAME=HEADER", requires = "rows", value_parser = mapping)]
    header: Vec<(String, String)>,
    /// The decimal mark, where the numbers do not show it
    #[arg(long, value_name = "MARK", requires = "rows", value_parser = one_of([("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    decimal: Option<DecimalMark>,
    /// Whether the day, the month or the year is first, where the dates do not show it
    #[arg(long, value_name = "ORDER", requires = "rows", value_parser = one_of([("dmy", DateOrder::DayFirst), ("mdy", DateOrder::MonthFirst), ("ymd", DateOrder::YearFirst)]))]
    dates: Option<DateOrder>,
    /// The file's encoding, such as `windows-1252`
    #[arg(long, value_name = "LABEL", requires = "rows")]
    encoding: Option<String>,
    /// How many threads compute; the results are the same for any number [default: one for each core]
    #[arg(long, value_name = "N", requires = "rows", value_parser = RangedU64ValueParser::<usize>::new().range(1..=256))]
    threads: Option<usize>,
}

/// Where a command's results go.
pub(in crate::cli) struct Destination<'a> {
    /// What `-o` names, which must not be one of the other files.
    pub report: Option<&'a Path>,
    /// The file for the result of each row.
    pub results: Option<&'a Path>,
    /// Headings of columns to copy into that.
    pub keep: &'a [String],
}

impl Rows {
    pub fn is_given(&self) -> bool {
        self.rows.is_some()
    }

    /// The file's display name and path, and the file.
    fn open(&self, workspace: &Workspace) -> Result<Option<(String, PathBuf, File)>> {
        let Some(typed) = &self.rows else {
            return Ok(None);
        };
        let name = typed.to_string_lossy().replace('\\', "/");
        let path = workspace.path_of(typed);
        let file = File::open(&path).map_err(|fault| unreadable(&name, &fault))?;
        Ok(Some((name, path, file)))
    }

    /// The file's name and SHA-256. That takes a pass of its own, which `batch` is spared.
    pub fn fingerprint(&self, workspace: &Workspace) -> Result<Option<(String, String)>> {
        let Some((name, _, file)) = self.open(workspace)? else {
            return Ok(None);
        };
        let hash = sha256(file).map_err(|fault| unreadable(&name, &fault))?;
        Ok(Some((name, hash)))
    }

    /// Runs the rows, if there are any, through both sides of `binder`, and prints any warnings.
    pub fn run(
        &self,
        workspace: &Workspace,
        binder: &Binder<'_>,
        supply: &Supply,
        outputs: &[Name],
        to: Destination<'_>,
    ) -> Result<Option<Summary>> {
        let Some((name, path, file)) = self.open(workspace)? else {
            return Ok(None);
        };

        let keeps_going = self.keep_going || self.rejects.is_some();
        let beside = to.report.filter(|_| keeps_going && to.results.is_some());
        let rejects = self
            .rejects
            .clone()
            .or_else(|| Some(beside?.with_extension("rejects.csv")));
        files::keep_apart(&[
            (Some(&path), "--rows"),
            (to.report, "-o"),
            (rejects.as_deref(), "--rejects"),
        ])?;

        if self.bom && to.results.is_none() && rejects.is_none() {
            let fault = Diagnostic::error("`--bom` marks CSV files, and none are asked for");
            return Err(fault
                .hint("add `-o FILE.csv` to `batch`, or `--rejects FILE`")
                .into());
        }

        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        let job = Job {
            file: &name,
            size: file.metadata().map_or(0, |metadata| metadata.len()),
            table: TableOptions {
                sheet: self.sheet.clone(),
                headers: self.header.clone(),
                decimal: self.decimal,
                dates: self.dates,
                encoding: self.encoding.clone(),
                missing: Vec::new(),
            },
            outputs,
            writes_rows: to.results.is_some(),
            keep: to.keep,
            by: self.by.as_deref(),
            keeps_going,
            attributes: self.attribute,
            threads: self.threads.unwrap_or(cores.min(USUAL_THREADS)),
        };
        let mut files = Files::new(to.results, rejects.as_deref(), job.size)?;
        if self.bom {
            files.mark_as_utf8()?;
        }
        let summary = batch::run(
            binder,
            supply,
            &job,
            files.progress.wrap_read(file),
            &mut files,
        )?;
        // Only now have the tables that the case names been read.
        let mut written = [to.results, rejects.as_deref()].into_iter().flatten();
        if let Some(path) = written.find(|path| workspace.has_read(path)) {
            let fault = Diagnostic::error(format!(
                "this would overwrite {}, which is an input",
                path.display()
            ));
            return Err(fault
                .code(Code::Overwrite)
                .hint("write to another file")
                .into());
        }
        files.finish(summary.rejected, self.rejects.is_some())?;
        Ok(Some(summary))
    }
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    let (name, header) = text.split_once('=').ok_or("write it as NAME=HEADER")?;
    Ok((name.trim().to_owned(), header.trim().to_owned()))
}

fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(|(word, _)| word)).try_map(move |given| {
        let found = choices.iter().find(|(word, _)| *word == given);
        found.map(|(_, choice)| *choice).ok_or("no such choice")
    })
}
