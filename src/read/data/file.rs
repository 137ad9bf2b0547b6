//! A file of rows, read once from start to end.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::blocks::{self, Block, Blocks};
use super::column::ColumnReader;
use super::header::Header;
use super::heading;
use super::number::Figure;
use super::record::Record;
use super::sorting::Remarks;
use super::survey::{Convention, Survey};
use super::workbook;
use crate::diagnostic::{Diagnostic, Error, Result, Span, shell_word};
use crate::formula::{Kind, Name, Unit, Units};
use crate::limits::TABLE_FILE_BYTES;
use crate::model::{DecimalMark, TableOptions};
use crate::read::package::Package;

/// A survey sees this many rows before it may stop.
const SURVEY_ROWS: usize = 200;

/// The most of a streamed file that is held back while a survey looks for evidence.
const SURVEY_BYTES: usize = 16 << 20;

/// Where a table's options are given, so that a message can name the one that would help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Yaml,
    CommandLine,
    /// The table takes no options.
    Nowhere,
}

impl Origin {
    fn spell(self, option: &str, value: &str) -> Option<String> {
        match self {
            Self::Yaml => Some(format!("`{option}: {value}`")),
            Self::CommandLine => Some(format!("`--{option} {value}`")),
            Self::Nowhere => None,
        }
    }

    pub(super) fn choice(self, option: &str, [one, other]: [&str; 2]) -> Option<String> {
        Some(format!(
            "say which with {} or {}",
            self.spell(option, one)?,
            self.spell(option, other)?
        ))
    }

    pub fn header(self, name: &Name, heading: &str) -> String {
        match self {
            Self::Yaml => format!("add `headers: {{{name}: \"{heading}\"}}`"),
            Self::CommandLine => format!(
                "add `--header {}`",
                shell_word(&format!("{name}={heading}"))
            ),
            Self::Nowhere => format!("head the column `{name}`"),
        }
    }

    pub(super) fn missing(self, word: &str) -> String {
        match self {
            Self::Yaml if word.contains(char::is_numeric) => "leave the cell empty".to_owned(),
            Self::Yaml => format!("leave the cell empty or add `missing: [\"{word}\"]`"),
            Self::CommandLine => "remove the row, or set it aside with `--keep-going`".to_owned(),
            Self::Nowhere => "write `n/a`".to_owned(),
        }
    }
}

/// What to look for in a file, and how.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub names: &'a [Name],
    pub options: &'a TableOptions,
    pub origin: Origin,
    pub units: &'a Units,
    /// Some columns hold numbers, so there may be a row of units above them and totals below.
    pub has_figures: bool,
}

impl Request<'_> {
    /// Each name, the heading to look for, and whether an option gave that.
    pub(super) fn wanted(&self) -> impl Iterator<Item = (&Name, &str, bool)> {
        self.names.iter().map(|name| {
            match self
                .options
                .headers
                .iter()
                .find(|(mapped, _)| mapped == name.as_str())
            {
                Some((_, heading)) => (name, heading.as_str(), true),
                None => (name, name.as_str(), false),
            }
        })
    }
}

/// An open file, placed at its first row of data.
pub(crate) struct RowFile<'a> {
    pub header: Header,
    request: Request<'a>,
    blocks: Blocks<'a>,
    /// Blocks that a survey has read ahead.
    ahead: VecDeque<Block>,
    above: Block,
    warnings: Vec<Diagnostic>,
}

impl<'a> RowFile<'a> {
    /// Opens delimited text or a workbook.
    pub fn open(
        name: &str,
        mut reader: impl Read + Send + 'a,
        request: Request<'a>,
    ) -> Result<Self> {
        let unreadable = |why| blocks::unreadable(name, &why);
        let mut head = Vec::new();
        blocks::read_block(&mut reader, &mut head).map_err(unreadable)?;
        if Package::is_one(&head) {
            reader
                .take(TABLE_FILE_BYTES.max as u64)
                .read_to_end(&mut head)
                .map_err(unreadable)?;
            TABLE_FILE_BYTES
                .check(head.len())
                .map_err(|fault| fault.at(&Span::file(name)))?;
            let (name, text) = workbook::sheet(name, &head, &request)?;
            return Self::of_text(&name, 1, text, true, request);
        }
        if let Some(sheet) = &request.options.sheet {
            let fault = Diagnostic::error(format!(
                "this is not a workbook, so it has no sheet `{sheet}`"
            ));
            return Err(fault
                .code("sheet")
                .at(&Span::file(name))
                .hint("name no sheet")
                .into());
        }
        let blocks = Blocks::new(name, 1, head, reader, request.options.encoding.as_deref())?;
        Self::of_blocks(name, blocks, false, request)
    }

    pub(super) fn of_text(
        name: &str,
        line: usize,
        text: String,
        is_grid: bool,
        request: Request<'a>,
    ) -> Result<Self> {
        let (mut reader, mut head) = (io::Cursor::new(text), Vec::new());
        blocks::read_block(&mut reader, &mut head).map_err(|why| blocks::unreadable(name, &why))?;
        let blocks = Blocks::new(name, line, head, reader, Some("utf-8"))?;
        Self::of_blocks(name, blocks, is_grid, request)
    }

    fn of_blocks(
        name: &str,
        mut blocks: Blocks<'a>,
        is_grid: bool,
        request: Request<'a>,
    ) -> Result<Self> {
        let (header, above) = Header::take(name, &mut blocks.pending, is_grid, &request)?;
        Ok(Self {
            header,
            request,
            blocks,
            ahead: VecDeque::new(),
            above,
            warnings: Vec::new(),
        })
    }

    /// The unit that the header gives `name`, where `$` is the currency of `own`.
    pub fn unit_of(&self, name: &Name, own: &Unit) -> Option<Unit> {
        let written = self.header.matches.get(name)?.unit.as_ref()?;
        let notation = heading::notation(written, own, self.request.units).ok()?;
        (!notation.bare || own.currency().is_some()).then_some(notation.unit)
    }

    /// A reader for each of `columns`.
    pub fn readers(&mut self, columns: &[(Name, Kind)]) -> Result<Vec<ColumnReader<'a>>> {
        let mut faults = Error::default();
        for (name, _) in columns
            .iter()
            .filter(|(name, _)| !self.header.has(name.as_str()))
        {
            let mut fault = self.header.lacks(name.as_str());
            if let (Some(hint), Origin::Yaml) = (&mut fault.hint, self.request.origin) {
                let remedy = Origin::Yaml.header(name, "…");
                *hint = format!("to read it under another header, {remedy}; {hint}");
            }
            faults.add(fault);
        }
        faults.or(())?;
        let conventions = self.survey(columns)?;
        let mut faults = Error::default();
        let mut readers = Vec::new();
        for column in columns {
            let found = &self.header.matches[&column.0];
            let convention = conventions[found.index];
            if convention.zone.is_some() {
                let message = format!(
                    "the times in `{}` are read as written, without their time zone",
                    column.0
                );
                self.warnings.push(
                    Diagnostic::warning(message)
                        .code("date")
                        .at(&self.header.span),
                );
            }
            readers.extend(faults.keep(ColumnReader::new(
                column,
                found,
                convention,
                &self.request,
                &mut self.warnings,
            )));
        }
        self.look_above(&readers);
        faults.or(readers)
    }

    /// The convention of every column, from as many rows as it takes.
    pub(super) fn survey(
        &mut self,
        columns: &[(Name, Kind)],
    ) -> Result<Vec<Convention>, Diagnostic> {
        let (header, options) = (&self.header, self.request.options);
        let width = header.headings.len();
        let kind_at = |index| {
            columns
                .iter()
                .find(|(name, _)| header.index(name.as_str()) == Some(index))
                .map(|(_, kind)| kind)
        };
        let given = Convention {
            decimal: options
                .decimal
                .or(header.is_grid.then_some(DecimalMark::Point)),
            dates: options.dates,
            zone: None,
        };
        // Programs that write decimal commas do not put commas between cells.
        let has_points =
            header.delimiter == b',' || width == 1 && !self.blocks.pending.text.contains(',');
        let mut survey = Survey::new(
            (0..width).map(kind_at),
            given,
            has_points.then_some(DecimalMark::Point),
        );
        let room = match self.request.origin {
            Origin::CommandLine => SURVEY_BYTES,
            _ => usize::MAX,
        };
        let (mut rows, mut bytes, mut is_settled) = (0, 0, false);
        while !is_settled && bytes < room {
            let Some(block) = self.blocks.next(header.delimiter)? else {
                break;
            };
            let (mut records, mut record) = (header.records(&block), Record::default());
            while !is_settled && records.read(&mut record) {
                if header
                    .is_data(&record, &mut Remarks::default())
                    .unwrap_or(false)
                {
                    (0..width).for_each(|index| survey.see(index, record.field(index).raw));
                    rows += 1;
                    is_settled = rows % SURVEY_ROWS == 0 && survey.is_settled();
                }
            }
            bytes += block.text.len();
            self.ahead.push_back(block);
        }
        Ok((0..width).map(|index| survey.convention(index)).collect())
    }

    /// Titles above the header are passed over, but not what looks like data.
    fn look_above(&mut self, readers: &[ColumnReader]) {
        let (mut records, mut record) = (self.header.records(&self.above), Record::default());
        let mut remarks = Remarks::default();
        while records.read(&mut record) {
            let is_figure = |reader: &ColumnReader| {
                Figure::scan(record.field(reader.index).raw)
                    .is_some_and(|figure| figure.prefix.len() < 4)
            };
            let mut numeric = readers.iter().filter(|reader| reader.kind.unit().is_some());
            if record.filled().count() > 1 && numeric.any(is_figure) {
                let place = self.header.place_of_row(&record);
                remarks.add(|| {
                    Diagnostic::warning("this row is left out, as it is above the header")
                        .at(&place)
                });
            }
        }
        self.warnings.extend(remarks.into_warnings());
    }

    /// The next block of rows, if there is one.
    pub fn next_block(&mut self) -> Result<Option<Block>, Diagnostic> {
        match self.ahead.pop_front() {
            Some(block) => Ok(Some(block)),
            None => self.blocks.next(self.header.delimiter),
        }
    }

    /// What a person should know about the file, once all of it has been read.
    pub fn into_warnings(self, remarks: Remarks) -> Vec<Diagnostic> {
        let guess = self.blocks.warning().map(|warning| {
            match self.request.origin.spell("encoding", "LABEL") {
                Some(option) => warning.hint(format!(
                    "save it as UTF-8, or name its encoding with {option}"
                )),
                None => warning,
            }
        });
        guess
            .into_iter()
            .chain(self.warnings)
            .chain(remarks.into_warnings())
            .collect()
    }
}
