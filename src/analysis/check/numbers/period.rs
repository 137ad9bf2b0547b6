//! The period that an amount is for: "a month", "every two weeks", "annually", "an annual fee of".

use super::scan::Scanner;
use super::tokens::Tokens;
use crate::formula::Unit;
use crate::model::prose::spelled;

/// Words that say which kind of year, month or day is meant.
const KINDS: [&str; 5] = ["calendar", "financial", "fiscal", "tax", "income"];
/// Words that may stand between a noun and its amount, as in "a fee of up to".
const LINKS: &str = "of is are be shall will must at up to most least no not more less than exceed";
/// The amount of "an annual increase" is not itself for a year.
const CHANGES: &str = "increase rise step adjustment reduction decrease indexation";

/// A length of time.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Period {
    pub count: f64,
    pub unit: Unit,
}

pub(super) fn is_time(unit: &Unit) -> bool {
    unit.fits(&Unit::year()) || unit.fits(&Unit::day())
}

impl Scanner<'_> {
    /// The period that the words at `at` give the amount before them, and where they end.
    pub(super) fn period_after(&mut self, tokens: &Tokens, at: usize) -> Option<(Period, usize)> {
        let (count, unit, end) = match (tokens.next(at), tokens.next(at + 1)) {
            ("p", _) if tokens.word(at + 1) == "a" => (1.0, Unit::year(), at + 2),
            ("half" | "semi", word) => (0.5, self.unit(spelled::period(word)?)?, at + 2),
            ("for" | "in", "each" | "every" | "any") | ("in", "a") => {
                self.length(tokens, at + 2)?
            }
            ("/" | "per" | "a" | "an" | "each" | "every", _) => self.length(tokens, at + 1)?,
            (word, _) => (1.0, self.unit(spelled::period(word)?)?, at + 1),
        };
        (is_time(&unit) && count > 0.0).then_some((Period { count, unit }, end))
    }

    /// The period in "an annual fee of" or "the monthly rent is", where that ends just before `at`.
    pub(super) fn period_before(&mut self, tokens: &Tokens, at: usize) -> Option<Period> {
        let is_among = |list: &str, word: &str| list.split(' ').any(|own| own == word);
        let is_link = |steps: &usize| is_among(LINKS, tokens.before(at, *steps));
        let links = (1..).take_while(is_link).count();
        let noun = tokens.before(at, links + 1).trim_end_matches('s');
        let period = |steps| spelled::period(tokens.before(at, steps));
        let mut names = (links + 2..=links + 3).take_while(|steps| !is_link(steps));
        let steps = names.find(|steps| period(*steps).is_some())?;
        let is_one_phrase = (at - steps + 1..=at).all(|at| !tokens.next(at).is_empty());
        // "Paid monthly in instalments of" says when, and not for how long.
        let is_adjective = !tokens.before(at, steps + 1).ends_with("ed")
            && !is_among("paid payable due", tokens.before(at, steps + 1))
            && tokens.before(at, steps) != "annually";
        let count = match tokens.before(at, steps + 1) {
            "half" | "semi" => 0.5,
            word if is_among("bi twice", word) || spelled::small(word).is_some() => return None,
            _ => 1.0,
        };
        let unit = self.unit(period(steps)?)?;
        (links > 0 && is_one_phrase && is_adjective && !is_among(CHANGES, noun))
            .then_some(Period { count, unit })
    }

    /// The count and unit in "month", "calendar year" or "30 minutes", and where they end.
    fn length(&mut self, tokens: &Tokens, at: usize) -> Option<(f64, Unit, usize)> {
        let word = tokens.next(at);
        let count = spelled::small(word).or_else(|| word.parse::<u16>().ok().map(f64::from));
        let at = at + usize::from(count.is_some());
        let at = at + usize::from(KINDS.contains(&tokens.next(at)));
        let (unit, end) = self.unit_at(tokens, at)?;
        Some((count.unwrap_or(1.0), unit, end))
    }
}
