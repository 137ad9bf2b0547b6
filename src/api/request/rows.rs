//! The rows of `batch` and `impact`, which stream in and out.

use std::fmt;
use std::io::{self, Read, Write};
use std::num::NonZero;

use sha2::{Digest, Sha256};

use crate::analysis::batch::{self, Job, Sink, Summary};
use crate::analysis::bind::{Binder, Supply};
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::formula::Name;
use crate::model::{DateOrder, DecimalMark, TableOptions};
use crate::progress::{Monitor, Task};
use crate::threads;
use crate::workspace::{hexadecimal, unreadable};

/// By default no more threads than this: one thread reads and writes, and cannot feed more.
const USUAL_THREADS: usize = 16;

/// A CSV or TSV file or a workbook, in which each row supplies inputs over the case.
///
/// After a failure the writers may hold some of the rows. If a writer's error wraps an [`Error`],
/// that is what the call returns.
#[derive(Default)]
#[non_exhaustive]
pub struct Rows<'a> {
    name: String,
    reader: Option<Box<dyn Read + Send + 'a>>,
    /// The file's size in bytes if it is known, for [`Progress`](crate::Progress) and for
    /// refusing at the start what would take too long.
    pub size: u64,
    /// Takes the result of each row, as CSV.
    pub results: Option<Box<dyn Write + Send + 'a>>,
    /// The headings of columns to copy into the results.
    pub keep: Vec<String>,
    /// Counts bad rows and sets them aside, instead of stopping at the first.
    pub keep_going: bool,
    /// Takes the bad rows, as CSV. It implies `keep_going`.
    pub rejects: Option<Box<dyn Write + Send + 'a>>,
    /// Also gives the totals for each value of this column.
    pub by: Option<String>,
    /// Splits the change in each total among its causes.
    pub attribute: bool,
    /// The workbook's sheet.
    pub sheet: Option<String>,
    /// Inputs, each with the header of the column to read it from.
    pub header: Vec<(String, String)>,
    /// The decimal mark, where the numbers do not show it.
    pub decimal: Option<DecimalMark>,
    /// Whether the day, the month or the year is first, where the dates do not show it.
    pub dates: Option<DateOrder>,
    /// The file's encoding, such as `windows-1252`.
    pub encoding: Option<String>,
    /// How many threads compute; by default, one for each core. The results are the same.
    pub threads: Option<NonZero<usize>>,
}

impl<'a> Rows<'a> {
    /// The rows that `reader` gives. Reports and messages call the file `name`.
    pub fn new(name: impl Into<String>, reader: impl Read + Send + 'a) -> Self {
        Self {
            name: name.into(),
            reader: Some(Box::new(reader)),
            ..Self::default()
        }
    }

    /// The summary and, if it `hashes`, the file's SHA-256. A fault comes after the `warnings` so
    /// far, which may explain it.
    pub(super) fn run(
        self,
        binder: &Binder<'_>,
        supply: &Supply,
        outputs: &[Name],
        hashes: bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(Summary, Option<String>)> {
        let usual = || threads::available().min(USUAL_THREADS);
        let job = Job {
            file: &self.name,
            size: self.size,
            table: TableOptions {
                sheet: self.sheet,
                headers: self.header,
                decimal: self.decimal,
                dates: self.dates,
                encoding: self.encoding,
                missing: Vec::new(),
            },
            outputs,
            writes_rows: self.results.is_some(),
            keep: &self.keep,
            by: self.by.as_deref(),
            keeps_going: self.keep_going || self.rejects.is_some(),
            attributes: self.attribute,
            threads: (self.threads).map_or_else(usual, NonZero::get),
        };
        let monitor = &binder.workspace.monitor;
        let mut reader = Watched {
            reader: self.reader.unwrap_or_else(|| Box::new(io::empty())),
            hash: hashes.then(Sha256::new),
            monitor,
            done: 0,
            size: self.size,
        };
        let mut sink = Writers {
            results: self.results,
            rejects: self.rejects,
            warnings,
            monitor,
        };
        let summary = batch::run(binder, supply, &job, &mut reader, &mut sink)
            .map_err(|faults| faults.after(warnings))?;
        // The hash is of the whole file, wherever its rows end.
        io::copy(&mut reader, &mut io::sink()).map_err(|fault| unreadable(job.file, &fault))?;
        Ok((summary, reader.hash.map(hexadecimal)))
    }
}

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rows").field(&self.name).finish()
    }
}

/// Reports on the bytes as they are read, and may hash them.
struct Watched<'a, R> {
    reader: R,
    hash: Option<Sha256>,
    monitor: &'a Monitor,
    done: u64,
    size: u64,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        if let Some(hash) = &mut self.hash {
            hash.update(&buffer[..count]);
        }
        self.done += count as u64;
        let reported = self.monitor.report(Task::Rows, self.done, self.size);
        reported.map_err(|fault| io::Error::other(Error::from(fault)))?;
        Ok(count)
    }
}

struct Writers<'a, W> {
    results: Option<W>,
    rejects: Option<W>,
    warnings: &'a mut Vec<Diagnostic>,
    monitor: &'a Monitor,
}

impl<W: Write> Sink for Writers<'_, W> {
    fn rows(&mut self, csv: &[u8]) -> Result<()> {
        // A workbook is read whole at the start, so its reader cannot stop the work.
        self.monitor.check()?;
        write(self.results.as_mut(), csv)
    }

    fn rejects(&mut self, csv: &[u8]) -> Result<()> {
        write(self.rejects.as_mut(), csv)
    }

    fn warn(&mut self, warnings: &[Diagnostic]) {
        self.warnings.extend_from_slice(warnings);
    }
}

fn write(writer: Option<&mut impl Write>, csv: &[u8]) -> Result<()> {
    // Flushed, since a buffer that is dropped hides its error.
    let written = writer.map_or(Ok(()), |to| to.write_all(csv).and_then(|()| to.flush()));
    let other = |fault| Diagnostic::error(format!("cannot write the rows: {fault}")).into();
    written.map_err(|fault| fault.downcast().unwrap_or_else(other))
}
