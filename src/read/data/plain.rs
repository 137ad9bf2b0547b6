//! The quick way through numbers that are only digits, a minus and a decimal mark.
//!
//! It agrees with [`super::number::Figure`] wherever it gives an answer.

use super::number::{Amount, power_of_ten};
use super::record::{Field, Record, Records};
use crate::formula::decimal::EXACT_POWERS;

/// Stands for the decimal mark where there is none: no text holds this byte.
pub(super) const NO_MARK: u8 = 0;

/// The most digits in a number whose last digit's size is found here.
const LONGEST: usize = EXACT_POWERS.len();

/// The number that is all of `text`.
#[inline]
pub(super) fn number(text: &str, mark: u8) -> Option<Amount> {
    let (value, places, end) = leading(text.as_bytes(), 0, mark)?;
    (end == text.len()).then(|| Amount {
        value,
        resolution: power_of_ten(-(places as i32)),
    })
}

/// The number at `start`, its decimal places and its end.
#[inline(always)]
fn leading(bytes: &[u8], start: usize, mark: u8) -> Option<(f64, usize, usize)> {
    let first = start + usize::from(*bytes.get(start)? == b'-');
    let (mut digits, mut end) = append_digits(0, bytes, first);
    let mut places = 0;
    if end == first {
        return None;
    }
    if bytes.get(end) == Some(&mark) {
        let point = end + 1;
        (digits, end) = append_digits(digits, bytes, point);
        places = Some(end - point).filter(|places| *places > 0)?;
    }
    let size = if end - first < 20 && digits < 1 << f64::MANTISSA_DIGITS {
        // Both are exact, so their quotient is rounded once.
        digits as i64 as f64 / EXACT_POWERS[places]
    } else if end - first < LONGEST {
        fast_float2::parse(&bytes[first..end]).ok()?
    } else {
        return None;
    };
    Some((if first > start { 0.0 - size } else { size }, places, end))
}

/// `digits` followed by those at `at`, and where they end.
#[inline(always)]
fn append_digits(mut digits: u64, bytes: &[u8], mut at: usize) -> (u64, usize) {
    while let Some(digit @ 0..10) = bytes.get(at).map(|byte| byte.wrapping_sub(b'0')) {
        digits = digits.wrapping_mul(10).wrapping_add(digit.into());
        at += 1;
    }
    (digits, at)
}

impl<'a> Records<'a> {
    /// Splits the next row and reads its numbers in one pass. `marks` has the decimal mark of each
    /// column of numbers. If the row is not that simple, this gives false and stays where it is.
    #[inline]
    pub fn skim(
        &mut self,
        marks: &[Option<u8>],
        record: &mut Record<'a>,
        numbers: &mut [f64],
    ) -> bool {
        self.skimmed(marks, record, numbers).is_some()
    }

    #[inline]
    fn skimmed(
        &mut self,
        marks: &[Option<u8>],
        record: &mut Record<'a>,
        numbers: &mut [f64],
    ) -> Option<()> {
        let (text, bytes) = (self.rest, self.rest.as_bytes());
        record.fields.resize(marks.len(), Field::default());
        let (mut start, mut after) = (0, self.delimiter);
        for ((mark, number), field) in marks.iter().zip(numbers).zip(&mut record.fields) {
            if after != self.delimiter {
                return None;
            }
            let end;
            if let Some(mark) = *mark {
                (*number, _, end) = leading(bytes, start, mark)?;
                *field = Field::trimmed(text.get(start..end)?);
            } else {
                let stops = |byte: &u8| *byte == self.delimiter || matches!(byte, b'\n' | b'"');
                end = start + bytes[start..].iter().position(stops)?;
                *field = Field::new(text.get(start..end)?, false);
            }
            (start, after) = (end + 1, *bytes.get(end)?);
        }
        if after != b'\n' {
            return None;
        }
        (record.text, record.line, record.unclosed) = (&text[..start - 1], self.line, false);
        (self.rest, self.line) = (&text[start..], self.line + 1);
        Some(())
    }
}
