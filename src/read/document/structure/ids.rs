//! Gives each clause an id that no other has, and that edits elsewhere do not change.

use super::opening::{NumberForm, Opening};
use crate::collections::{HashMap, HashSet};
use crate::model::{ClauseId, prose};

/// The id of the text before the first clause.
pub(super) const PREAMBLE: &str = "preamble";

#[derive(Default)]
pub(super) struct Ids {
    taken: HashSet<ClauseId>,
    /// How many times each id has been asked for.
    asked: HashMap<String, usize>,
    division: Option<ClauseId>,
    /// Whether the numbers start again in this division; unknown until it has had one.
    restarted: Option<bool>,
}

impl Ids {
    /// The id for a numbered clause, and whether its number was taken already.
    pub fn numbered(&mut self, opening: &Opening) -> (ClauseId, bool) {
        let number = opening.number;
        if opening.form == NumberForm::Division {
            let found = self.unique(division(number));
            (self.division, self.restarted) = (Some(found.0.clone()), None);
            return found;
        }
        let is_first = number
            .split('.')
            .all(|part| matches!(part, "0" | "1" | "01"));
        let again = is_first && self.taken.contains(number);
        match (&self.division, *self.restarted.get_or_insert(again)) {
            (Some(division), true) => self.unique(format!("{division}/{number}")),
            _ => self.unique(number.to_owned()),
        }
    }

    /// The id for a clause with no number, made from the first words of its heading.
    pub fn named(&mut self, heading: &str) -> ClauseId {
        const WORDS: usize = 6;
        let heading = heading.to_lowercase();
        let mut words: Vec<&str> = prose::words(&heading).take(WORDS).collect();
        // It must not take a number that a later clause has.
        if !words.concat().contains(char::is_alphabetic) {
            words.insert(0, "heading");
        }
        self.unique(words.join("-")).0
    }

    fn unique(&mut self, wanted: String) -> (ClauseId, bool) {
        let asked = self.asked.entry(wanted.clone()).or_default();
        loop {
            *asked += 1;
            let id = match *asked {
                1 => ClauseId::new(&wanted),
                count => ClauseId::new(&format!("{wanted}-{count}")),
            };
            if self.taken.insert(id.clone()) {
                return (id, *asked > 1);
            }
        }
    }
}

/// `APPENDIX A` as it is cited: `Appendix A`.
fn division(number: &str) -> String {
    match number.split_once(char::is_whitespace) {
        Some((word, rest)) => {
            let (initial, others) = word.split_at(1);
            format!("{}{} {rest}", initial.to_uppercase(), others.to_lowercase())
        }
        None => number.to_owned(),
    }
}
