//! A fixed value that its clause's text contradicts.

use std::cell::LazyCell;

use super::Numbers;
use super::amount::amounts;
use super::figure::Figure;
use super::scan::Scanner;
use crate::analysis::check::code;
use crate::analysis::check::ledger::{Ledger, Place};
use crate::analysis::check::subject::Subject;
use crate::collections::{HashMap, HashSet, IndexSet};
use crate::diagnostic::Diagnostic;
use crate::model::{Definition, Quantity};

/// The most figures worth quoting as the one that may have been meant.
const QUOTED: usize = 3;

pub(super) struct Contradictions {
    /// Each quantity and text that need no second look.
    judged: HashSet<(Place, String)>,
    /// What was first said of a quantity, which stands however later versions reword its clause.
    found: HashMap<Place, Diagnostic>,
}

impl Contradictions {
    pub fn new(judged: HashSet<(Place, String)>) -> Self {
        Self {
            judged,
            found: HashMap::default(),
        }
    }

    pub fn check(&mut self, scanner: &mut Scanner, subject: &Subject, ledger: &mut Ledger) {
        for clause in subject.version.live_clauses() {
            let numbers = LazyCell::new(|| Numbers::new(scanner, subject, clause));
            for quantity in clause.defines.iter().filter(|q| is_stated_by_rule(q)) {
                let place = Place::of(&quantity.name.span);
                if self
                    .judged
                    .insert((place.clone(), clause.text.value.clone()))
                    && let Some(warning) = contradiction(&numbers, quantity)
                {
                    self.found.entry(place.clone()).or_insert(warning);
                }
                if let Some(warning) = self.found.get(&place) {
                    ledger.add(subject, Some(clause), warning.clone());
                }
            }
        }
    }
}

/// An assumed value is one that the text is known not to settle.
fn is_stated_by_rule(quantity: &Quantity) -> bool {
    matches!(quantity.definition, Definition::Fixed(_))
        && quantity.layout.is_none()
        && quantity.assumed.is_none()
}

fn contradiction(numbers: &Numbers, quantity: &Quantity) -> Option<Diagnostic> {
    let name = &quantity.name;
    let amount = amounts(&numbers.subject.rules, name).pop();
    let amount = amount.filter(|amount| numbers.mentions(amount) == 0)?;
    let is_rival =
        |figure: &&Figure| figure.is_comparable(&amount, quantity) && !numbers.explains(figure);
    let mut rivals: Vec<_> = numbers.figures.iter().filter(is_rival).collect();
    rivals.sort_by(|a, b| a.distance(&amount).total_cmp(&b.distance(&amount)));
    let nearest = numbers
        .subject
        .place(numbers.clause, rivals.first()?.range.clone());
    let quotes: IndexSet<_> = rivals.iter().map(|rival| numbers.quote(rival)).collect();
    let said = Vec::from_iter(quotes.into_iter().take(QUOTED)).join(" or ");
    let message = format!("`{name}` is {amount}, but the text says {said}");
    let warning = Diagnostic::warning(message)
        .code(code::VALUE_CONTRADICTS_TEXT)
        .at(&amount.span)
        .related(&nearest, "the text is here")
        .hint("correct one of them or, if the text does not settle it, say why in `assumed`");
    Some(warning)
}
