//! One block of rows, read into a column for each input.

use std::collections::BTreeMap;

use super::chunk::Work;
use super::model::Conversion;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::formula::{Cell, Column};
use crate::read::data::{Block, Field, Record, Records, Remarks, scaled};

/// Each row of data has a place here, even a bad one.
pub(super) struct Parsed<'a> {
    /// Where each row starts, so that a bad one can be read again.
    starts: Vec<Records<'a>>,
    /// One for each slot of the plan. One that no output reads stays empty.
    pub inputs: Vec<Column>,
    /// The cells of each column that is written out.
    pub written: Vec<Vec<Field<'a>>>,
    /// The cells of the column to group by.
    pub keys: Vec<Field<'a>>,
    pub faults: BTreeMap<usize, Error>,
    pub remarks: Remarks,
}

impl<'a> Parsed<'a> {
    pub fn new(work: &Work<'_>, block: &'a Block) -> Self {
        let Work {
            model,
            header,
            carried,
            job,
        } = work;
        let mut readers = model.readers.clone();
        let mut parsed = Self {
            starts: Vec::new(),
            inputs: model.slots.iter().cloned().map(Column::new).collect(),
            written: vec![Vec::new(); carried.written.len()],
            keys: Vec::new(),
            faults: BTreeMap::new(),
            remarks: Remarks::default(),
        };
        let (mut records, mut record) = (header.records(block), Record::default());
        while job.keeps_going || parsed.faults.is_empty() {
            let (start, row) = (records, parsed.rows());
            if !records.read(&mut record) {
                break;
            }
            let mut refuse = |fault: Diagnostic| parsed.faults.entry(row).or_default().add(fault);
            let is_sound = match header.is_data(&record, &mut parsed.remarks) {
                Ok(false) => continue,
                sorted => sorted.map_err(&mut refuse).is_ok(),
            };
            for (slot, reader) in &mut readers {
                let (field, column) = (record.field(reader.index), &mut parsed.inputs[*slot]);
                match reader.plain_number(field.raw) {
                    Some(number) => column.push(&Cell::Number(number)),
                    None => column.push(&match reader.read(&field.text()) {
                        Ok((cell, _)) => cell,
                        Err(fault) if is_sound => {
                            refuse(fault.at(&header.place(&record, reader.index)));
                            Cell::Missing
                        }
                        Err(_) => Cell::Missing,
                    }),
                }
            }
            for (cells, index) in parsed.written.iter_mut().zip(&carried.written) {
                cells.push(record.field(*index));
            }
            parsed
                .keys
                .extend(carried.by.map(|index| record.field(index)));
            parsed.starts.push(start);
        }
        for Conversion { from, ratio, unit } in &model.conversions {
            let numbers = parsed.inputs[*from]
                .numbers()
                .iter()
                .map(|number| scaled(*number, *ratio));
            parsed
                .inputs
                .push(Column::of_numbers(unit.clone(), numbers.collect()));
        }
        parsed
    }

    pub fn rows(&self) -> usize {
        self.starts.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.starts[row].line
    }

    pub fn record(&self, row: usize) -> Record<'a> {
        let (mut records, mut record) = (self.starts[row], Record::default());
        records.read(&mut record);
        record
    }

    /// Why the plan failed in `row`, placed at the cell to blame or else at the row.
    pub fn failure(&self, work: &Work<'_>, row: usize) -> Error {
        let (Work { model, header, .. }, record) = (work, self.record(row));
        let moved = |fault: Diagnostic, place: Span, label: &str| match &fault.span {
            Some(rule) => Diagnostic {
                span: Some(place),
                ..fault.clone()
            }
            .related(rule, label),
            None => fault.at(&place),
        };
        let gaps = model
            .plan
            .explain(&self.inputs, row, 0..model.plan.targets());
        let mut faults = Error::default();
        let mut blamed = Vec::new();
        for gap in gaps {
            let slot = model.supplied.get(&gap.key);
            faults.add(
                match model.readers.iter().find(|(read, _)| Some(read) == slot) {
                    Some((slot, _)) if blamed.contains(slot) => continue,
                    Some((slot, reader)) => {
                        blamed.push(*slot);
                        let place = header.place(&record, reader.index);
                        match self.inputs[*slot].get(row) {
                            Cell::Missing => Diagnostic::error(format!(
                                "in column `{}`, there is no value",
                                reader.name
                            ))
                            .code("missing-cell")
                            .at(&place)
                            .hint("fill it in, or set such rows aside with `--keep-going`"),
                            _ => moved(gap.diagnostic, place, "the bound"),
                        }
                    }
                    None => moved(
                        gap.diagnostic,
                        header.place_of_row(&record),
                        "computed here",
                    ),
                },
            );
        }
        faults
    }
}
