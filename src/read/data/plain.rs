//! The quick way through numbers that are only digits, a minus and a decimal mark.
//!
//! It agrees with [`super::number::Figure`] wherever it gives an answer.

use super::number::{Amount, power_of_ten};
use super::record::Record;
use crate::formula::decimal::EXACT_POWERS;

/// Stands for the decimal mark where there is none: no text holds this byte.
pub(super) const NO_MARK: u8 = 0;

/// The most digits in a number whose last digit's size is found here.
const LONGEST: usize = EXACT_POWERS.len();

const POWERS: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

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
    if let Some((value, places, length)) = bytes
        .get(start..)
        .and_then(<[u8]>::first_chunk)
        .and_then(|window| short(window, mark))
    {
        return Some((value, places, start + length));
    }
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

/// The usual number: no sign, and at most eight digits before the mark and seven after it.
#[inline(always)]
fn short(window: &[u8; 24], mark: u8) -> Option<(f64, usize, usize)> {
    let digits_at = |at: usize| {
        Some(leading_digits(u64::from_le_bytes(
            *window[at..].first_chunk()?,
        )))
    };
    let (whole, length) = digits_at(0).filter(|(_, length)| *length > 0)?;
    if window[length] != mark {
        return (!window[length].is_ascii_digit()).then_some((whole as i64 as f64, 0, length));
    }
    let (fraction, places) = digits_at(length + 1).filter(|(_, places)| (1..8).contains(places))?;
    let digits = whole * POWERS[places] + fraction;
    Some((
        digits as i64 as f64 / EXACT_POWERS[places],
        places,
        length + 1 + places,
    ))
}

/// The number that eight bytes start with, and its length, with no branch for each digit.
#[inline(always)]
fn leading_digits(word: u64) -> (u64, usize) {
    let word = word ^ 0x3030_3030_3030_3030;
    let others = (word.wrapping_add(0x7676_7676_7676_7676) | word) & 0x8080_8080_8080_8080;
    let count = others.trailing_zeros() / 8;
    // With the digits at the top, join them into pairs, fours and one.
    let digits = word.unbounded_shl(64 - 8 * count);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize)
}

impl Record<'_> {
    /// The number that is all of a field, with no spaces or quotation marks round it.
    #[inline]
    pub fn plain_number(&self, index: usize, mark: u8) -> Option<f64> {
        let extent = self.extent(index)?;
        let (value, _, end) = leading(self.onward, extent.start, mark)?;
        (end == extent.end).then_some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_of_any_length_read_as_the_standard_library_reads_them() {
        let digits = "908172635445362718";
        for (whole, fraction) in
            (1..10).flat_map(|whole| (1..10).map(move |fraction| (whole, fraction)))
        {
            for after in [",12345678901234567890123", "/:é  9999                ", ""] {
                let text = format!("{}.{}", &digits[..whole], &digits[9..9 + fraction]);
                let read = leading(format!("{text}{after}").as_bytes(), 0, b'.');
                assert_eq!(read, Some((text.parse().unwrap(), fraction, text.len())));
            }
        }
    }
}
