//! Finds the figures in a clause's text.

use std::ops::Range;

use super::figure::Figure;
use super::spelled;
use super::tokens::Tokens;
use crate::collections::HashMap;
use crate::diagnostic::Written;
use crate::formula::{Kind, Unit, Units};
use crate::read::data::{self, Reading};

const HEDGES: [&str; 5] = ["about", "approximately", "around", "roughly", "nearly"];
/// Words that may stand between a number and its unit.
const QUALIFIERS: [&str; 7] = [
    "business",
    "working",
    "trading",
    "calendar",
    "consecutive",
    "full",
    "clear",
];
const MONTHS: &str =
    "january february march april may june july august september october november december";
/// Units that texts spell out, and formulas do not.
const SPELLED: [(&str, &str); 6] = [
    ("dollar", "$"),
    ("cent", "c"),
    ("euro", "EUR"),
    ("kilogram", "kg"),
    ("kilometre", "km"),
    ("metre", "m"),
];
/// How many words on each side of a figure say what it is about.
const CONTEXT: usize = 3;

pub(super) struct Scanner<'a> {
    units: &'a Units,
    /// By word and currency, since most words are no unit and finding that out is slow.
    known: HashMap<(String, Option<String>), Option<Unit>>,
    /// What `$` means in the text being read.
    currency: Option<String>,
}

impl<'a> Scanner<'a> {
    pub fn new(units: &'a Units) -> Self {
        Self {
            units,
            known: HashMap::default(),
            currency: None,
        }
    }

    pub fn figures(&mut self, text: &str, currency: Option<&str>) -> Vec<Figure> {
        self.currency = currency.map(str::to_owned);
        let tokens = Tokens::new(text);
        let ranges = &tokens.ranges;
        let (mut found, mut at) = (Vec::new(), 0);
        while at < ranges.len() {
            let Some((mut figure, own)) = self.figure(&tokens, at) else {
                found.extend(self.implied(&tokens, at));
                at += 1;
                continue;
            };
            figure.range = ranges[own.start].start..ranges[own.end - 1].end;
            let near = own.start.saturating_sub(CONTEXT)..own.end + CONTEXT;
            let words = near
                .filter(|index| *index != at)
                .map(|index| tokens.word(index));
            figure.context = words
                .filter(|word| word.starts_with(char::is_alphabetic))
                .map(str::to_owned)
                .collect();
            // "Two quarters" and "a quarter" may be times as well as fractions.
            found.extend(self.implied(&tokens, own.end - 1));
            found.push(figure);
            at = own.end;
        }
        found
    }

    /// The figure whose number starts at the token `at`, and the tokens that it takes.
    fn figure(&mut self, tokens: &Tokens, at: usize) -> Option<(Figure, Range<usize>)> {
        let before = at.checked_sub(1).map_or("", |before| tokens.word(before));
        let digits = self.digits(tokens.written(at));
        let (mut number, mut step, mut end) = match &digits {
            Some(reading) => (reading.cell.number()?, reading.resolution, at + 1),
            None => {
                let run = (at + 1..at + 12).map(|at| tokens.next(at));
                let words: Vec<_> = std::iter::once(tokens.word(at)).chain(run).collect();
                spelled::number(&words).map(|(number, length)| (number, 1.0, at + length))?
            }
        };
        let is_sign = |sign: &&str| {
            "$€£".contains(*sign) || sign.len() == 3 && sign.chars().all(char::is_uppercase)
        };
        let sign = at
            .checked_sub(1)
            .map(|before| tokens.written(before))
            .filter(is_sign);
        let sign = sign.filter(|_| !tokens.next(at).is_empty());
        let mut unit = sign
            .and_then(|sign| self.unit(sign))
            .filter(|unit| unit.currency().is_some());
        let start = at - usize::from(unit.is_some());
        let scale = match tokens.next(end) {
            "k" if unit.is_some() => Some(1e3),
            "m" | "mn" if unit.is_some() => Some(1e6),
            "b" | "bn" if unit.is_some() => Some(1e9),
            word => spelled::multiplier(word),
        };
        if let Some(scale) = scale {
            (number, step, end) = (number * scale, step * scale, end + 1);
        }
        let is_fraction = digits.is_none() && number < 1.0 && number > 0.0;
        if unit.is_none() {
            let is_filler = |word| {
                QUALIFIERS.contains(&word) || is_fraction && matches!(word, "a" | "an" | "of")
            };
            let skipped = (end..end + 2)
                .take_while(|at| is_filler(tokens.next(*at)))
                .count();
            match self.unit_at(tokens, end + skipped) {
                Some((found, after)) => (unit, end) = (Some(found), after),
                None if is_fraction => (unit, number) = (Some(Unit::percent()), number * 100.0),
                None => {}
            }
        }
        let mut per = Vec::new();
        while unit.is_some()
            && let Some((divisor, after)) = self.divisor(tokens, end)
        {
            end = if divisor.is_some() { after } else { end };
            per.push(divisor);
            if end != after {
                break;
            }
        }
        let is_month = |word: &str| MONTHS.split(' ').any(|month| month == word);
        let is_year = tokens.word(at).len() == 4 && (1900.0..2200.0).contains(&number);
        let is_other = match (&digits, &unit) {
            (Some(_), None) => is_year || is_month(tokens.next(end)) || is_month(before),
            // "The second half", "a third party", "one of them".
            (None, _) if is_fraction => {
                matches!(before, "the" | "first" | "second" | "each")
                    || tokens.word(at) == "a" && tokens.next(end) != "of"
            }
            (None, None) => number == 1.0,
            _ => false,
        };
        let hedge = start.checked_sub(1).map(|before| tokens.word(before));
        let slack = match hedge {
            Some(hedge) if HEDGES.contains(&hedge) => step.min(number).max(number / 10.0) / 2.0,
            // A third can only be written as a decimal that is near it.
            _ if is_fraction => number / 100.0,
            _ => 0.0,
        };
        let figure = Figure {
            number,
            slack,
            unit,
            per,
            is_firm: !is_other,
            ..Figure::default()
        };
        Some((figure, start..end))
    }

    /// The figure that a word such as "annual", "twice" or "hour" implies.
    fn implied(&mut self, tokens: &Tokens, at: usize) -> Option<Figure> {
        let word = tokens.word(at);
        let article = at.checked_sub(1).map(|before| tokens.word(before));
        let (number, unit) = match spelled::implied(word) {
            Some((number, unit)) => (number, self.unit(unit)),
            None if matches!(article, Some("a" | "an" | "each" | "every" | "one")) => {
                (1.0, Some(self.unit(word)?))
            }
            None => return None,
        };
        Some(Figure {
            range: tokens.ranges[at].clone(),
            number,
            unit,
            ..Figure::default()
        })
    }

    fn digits(&self, token: &str) -> Option<Reading> {
        let is_number = token.starts_with(|c: char| c.is_ascii_digit());
        let written = is_number.then(|| Written::argument("text", token))?;
        data::value(&written, Some(&Kind::PURE), self.units).ok()
    }

    /// The unit in "per hour", "/h" or "for each hour" at `at`, if known, and where it ends.
    fn divisor(&mut self, tokens: &Tokens, at: usize) -> Option<(Option<Unit>, usize)> {
        let (start, is_certain) = match (tokens.next(at), tokens.next(at + 1)) {
            ("for", "each" | "every") => (at + 2, true),
            ("/" | "per", _) => (at + 1, true),
            ("a" | "an" | "each" | "every", _) => (at + 1, false),
            _ => return None,
        };
        match self.unit_at(tokens, start) {
            Some((unit, end)) => Some((Some(unit), end)),
            None => is_certain.then_some((None, start)),
        }
    }

    fn unit_at(&mut self, tokens: &Tokens, at: usize) -> Option<(Unit, usize)> {
        let (spelling, length) = match (tokens.next(at), tokens.next(at + 1)) {
            ("", _) => return None,
            ("per", "cent") | ("percentage", "point" | "points") => ("%", 2),
            ("basis", "point" | "points") => ("bp", 2),
            _ => (tokens.written(at), 1),
        };
        Some((self.unit(spelling)?, at + length))
    }

    fn unit(&mut self, word: &str) -> Option<Unit> {
        let (units, currency) = (self.units, self.currency.as_deref());
        let find = || {
            let lower = word.to_lowercase();
            let singular = lower
                .strip_suffix('s')
                .filter(|stem| stem.len() > 2)
                .unwrap_or(&lower);
            let spelled = SPELLED
                .iter()
                .find(|(name, _)| *name == singular)
                .map(|(_, symbol)| *symbol);
            let folded = (word.len() > 2).then_some(singular);
            let mut spellings = [Some(word), spelled, folded].into_iter().flatten();
            spellings.find_map(|spelling| {
                units
                    .parse(spelling, currency)
                    .ok()
                    .filter(|unit| !unit.is_pure())
            })
        };
        let key = (word.to_owned(), self.currency.clone());
        self.known.entry(key).or_insert_with(find).clone()
    }
}
