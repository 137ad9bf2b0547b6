//! Turns the text of one column's fields into cells of its kind and unit.

use super::date::{self, Stamp};
use super::file::{Origin, Request};
use super::header::Match;
use super::heading;
use super::notation::Notation;
use super::number::{self, Amount};
use super::plain;
use super::survey::Convention;
use super::value;
use crate::diagnostic::Diagnostic;
use crate::formula::{Cell, Kind, Name, Ratio, Unit, Units};
use crate::model::DecimalMark;

/// What people put in a cell that has no value, in lower case.
const MISSING: &[&str] = &[
    "",
    "-",
    "--",
    "–",
    "—",
    ".",
    "..",
    "...",
    "…",
    "?",
    "n/a",
    "#n/a",
    "na",
    "n.a.",
    "n.a",
    "n/d",
    "nan",
    "null",
    "none",
    "missing",
    "unknown",
    "confidential",
    "redacted",
    "withheld",
    "not available",
    "not applicable",
    "not published",
    "n.p.",
    "tba",
    "tbc",
    "tbd",
];

#[derive(Clone, Debug)]
pub(crate) struct ColumnReader<'a> {
    pub name: Name,
    pub kind: Kind,
    /// Which field of a row it reads.
    pub index: usize,
    /// What a bare number is in, and the factor from there to `kind`.
    notation: Notation,
    ratio: Ratio,
    convention: Convention,
    missing: &'a [String],
    origin: Origin,
    units: &'a Units,
    /// What stood beside the last number that had anything beside it, and what that meant.
    last: Option<(String, String, i32, Ratio)>,
}

impl<'a> ColumnReader<'a> {
    pub(super) fn new(
        (name, kind): &(Name, Kind),
        found: &Match,
        convention: Convention,
        request: &Request<'a>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut reader = Self {
            name: name.clone(),
            kind: kind.clone(),
            index: found.index,
            notation: Notation::of(kind.unit().unwrap_or(&Unit::PURE)),
            ratio: Ratio::ONE,
            convention,
            missing: &request.options.missing,
            origin: request.origin,
            units: request.units,
            last: None,
        };
        let (Some(written), Some(unit)) = (&found.unit, kind.unit()) else {
            return Ok(reader);
        };
        match heading::notation(written, unit, request.units) {
            Ok(notation) => {
                reader.ratio = reader
                    .conversion(&notation.unit)
                    .map_err(|fault| fault.at(&written.span))?;
                reader.notation = notation;
            }
            Err(_) if found.is_certain => {
                let message = format!(
                    "`{written}` is not read as a unit, so `{name}` is taken to be {}",
                    kind.describe()
                );
                warnings.push(
                    Diagnostic::warning(message)
                        .code("table-header")
                        .at(&written.span),
                );
            }
            Err(fault) => {
                let remedy = request.origin.header(name, written.span.text());
                let hint = format!(
                    "write a unit such as `{unit}` there; or if the cells need no converting, {remedy}"
                );
                return Err(fault.at(&written.span).hint(hint));
            }
        }
        Ok(reader)
    }

    /// The decimal mark with which a plain number can be taken just as it is written, if it can.
    pub(super) fn plain_mark(&self) -> Option<u8> {
        let is_plain = matches!(self.kind, Kind::Number(_))
            && self.notation.shift == 0
            && self.missing.is_empty();
        is_plain.then_some(match self.convention.decimal {
            Some(DecimalMark::Point) => b'.',
            Some(DecimalMark::Comma) => b',',
            None => plain::NO_MARK,
        })
    }

    /// As [`Self::plain_mark`], if such a number also needs no change of unit.
    pub fn verbatim_mark(&self) -> Option<u8> {
        self.plain_mark().filter(|_| self.ratio.is_one())
    }

    /// The cell, and for a number the size of its last printed digit.
    pub fn read(&mut self, text: &str) -> Result<(Cell, f64), Diagnostic> {
        let amount = |amount: Amount| (Cell::Number(amount.value), amount.resolution);
        let plain = self.plain_mark().and_then(|mark| plain::number(text, mark));
        if let Some(plain) = plain.and_then(|plain| converted(plain, self.ratio)) {
            return Ok(amount(plain));
        }
        let cell = match self.kind {
            _ if self.is_missing(text) => Ok(Cell::Missing),
            Kind::Number(_) => {
                return self
                    .number(text)
                    .map(amount)
                    .map_err(|fault| self.named(fault));
            }
            Kind::Text => Ok(Cell::Text(text.into())),
            Kind::Boolean => value::boolean(text).map(Cell::Boolean),
            Kind::Date => self.date(text),
        };
        cell.map(|cell| (cell, 0.0))
            .map_err(|fault| self.named(fault))
    }

    fn is_missing(&self, text: &str) -> bool {
        let is_word = self.kind != Kind::Text && !text.starts_with(|c: char| c.is_ascii_digit());
        let word = text.trim_matches(['[', ']', '(', ')', '*']);
        text.is_empty()
            || self
                .missing
                .iter()
                .any(|word| word.eq_ignore_ascii_case(text))
            || is_word && MISSING.iter().any(|known| known.eq_ignore_ascii_case(word))
    }

    fn number(&mut self, text: &str) -> Result<Amount, Diagnostic> {
        let figure = value::figure(text, self.units).map_err(|fault| {
            let remedy = self.origin.missing(text);
            fault.hint(format!("write a number; or if there is none, {remedy}"))
        })?;
        let mark = self.convention.mark_of(text, &figure, self.origin)?;
        let (shift, ratio) = match &self.last {
            Some((prefix, suffix, shift, ratio))
                if prefix == figure.prefix && suffix == figure.suffix =>
            {
                (*shift, *ratio)
            }
            _ => {
                let own = Notation::read(
                    figure.prefix,
                    figure.suffix,
                    Some(&self.notation.unit),
                    self.units,
                )?;
                let shift = if own.bare && own.shift == 0 {
                    self.notation.shift
                } else {
                    own.shift
                };
                let ratio = self.conversion(&own.unit)?;
                self.last = Some((figure.prefix.into(), figure.suffix.into(), shift, ratio));
                (shift, ratio)
            }
        };
        let amount = figure
            .amount(mark, shift)
            .and_then(|amount| converted(amount, ratio));
        amount.ok_or_else(|| value::malformed(text, &figure))
    }

    fn conversion(&self, from: &Unit) -> Result<Ratio, Diagnostic> {
        self.kind
            .unit()
            .and_then(|unit| from.conversion_to(unit))
            .ok_or_else(|| {
                let (written, wanted) =
                    (Kind::Number(from.clone()).describe(), self.kind.describe());
                Diagnostic::error(format!(
                    "this is {written}, but `{}` is {wanted}",
                    self.name
                ))
                .code("unit-mismatch")
                .hint("the one does not convert to the other: correct the unit or the figures")
            })
    }

    fn date(&self, text: &str) -> Result<Cell, Diagnostic> {
        if let Some(moment) = date::plain(text).filter(|_| self.convention.zone.is_none()) {
            return Ok(Cell::Date(moment));
        }
        let stamp = Stamp::scan(text).ok_or_else(|| date::not_a_date(text))?;
        if stamp.zone != self.convention.zone {
            return Err(Diagnostic::error(format!(
                "`{text}` is not in the same time zone as the rows above"
            ))
            .code("date")
            .hint("dates here have no zone: write them all on one clock"));
        }
        stamp
            .resolve(text, self.convention.dates)
            .map(Cell::Date)
            .map_err(|fault| match self.origin.choice("dates", ["dmy", "mdy"]) {
                Some(choice) if self.convention.dates.is_none() => fault.hint(choice),
                Some(choice) => fault.hint(format!("write every date in one order, and {choice}")),
                None => fault.hint("write it year first, like `2019-04-23`"),
            })
    }

    fn named(&self, mut fault: Diagnostic) -> Diagnostic {
        fault.message = format!("in column `{}`, {}", self.name, fault.message);
        fault
    }
}

#[inline]
fn converted(amount: Amount, ratio: Ratio) -> Option<Amount> {
    if ratio.is_one() {
        return Some(amount);
    }
    let value = number::scaled(amount.value, ratio);
    value.is_finite().then(|| Amount {
        value,
        resolution: ratio.apply(amount.resolution),
    })
}

impl Convention {
    /// The decimal mark of `figure`, which was scanned from `text`.
    pub(super) fn mark_of(
        &self,
        text: &str,
        figure: &number::Figure,
        origin: Origin,
    ) -> Result<DecimalMark, Diagnostic> {
        let lone = value::lone_mark(figure);
        let message = match self.decimal {
            Some(mark) if figure.allows(mark) || !figure.allows(lone) => return Ok(mark),
            None if !figure.is_ambiguous() => return Ok(lone),
            Some(DecimalMark::Point) => {
                format!("`{text}` does not fit the decimal point of the other numbers")
            }
            Some(DecimalMark::Comma) => {
                format!("`{text}` does not fit the decimal comma of the other numbers")
            }
            None => {
                let [point, comma] = [DecimalMark::Point, DecimalMark::Comma]
                    .map(|mark| figure.amount(mark, 0).map_or(0.0, |amount| amount.value));
                format!("`{text}` is ambiguous: {point} or {comma}")
            }
        };
        let hint = match (origin.choice("decimal", ["point", "comma"]), self.decimal) {
            (Some(choice), None) => choice,
            (Some(choice), Some(_)) => format!("use one decimal mark throughout, and {choice}"),
            (None, None) => {
                "leave out a mark between thousands, or add a zero after decimals".to_owned()
            }
            (None, Some(_)) => "use one decimal mark throughout".to_owned(),
        };
        Err(Diagnostic::error(message).code("decimal-mark").hint(hint))
    }
}
