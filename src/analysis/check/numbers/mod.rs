//! Sets the numbers in a clause's text against those in its quantities.
//!
//! Text mentions many numbers that no quantity holds, and the reverse. So a finding needs a figure
//! of the right kind that nothing else in the clause explains.

mod amount;
mod contradiction;
mod drift;
mod figure;
mod scan;
mod spelled;
mod tokens;

use std::rc::Rc;

use super::ledger::{Ledger, Place};
use super::library::Library;
use super::subject::Subject;
use crate::collections::HashSet;
use crate::compare::{self, Sides};
use crate::model::Clause;
use crate::model::outline::one_line;
use amount::Amount;
use contradiction::Contradictions;
use figure::Figure;
use scan::Scanner;

/// The numbers of one clause, in its text and in its quantities.
struct Numbers<'a> {
    subject: &'a Subject,
    clause: &'a Clause,
    figures: Vec<Figure>,
    /// Those of its quantities, and of the quantities that they read.
    held: Vec<Amount>,
}

impl<'a> Numbers<'a> {
    fn new(scanner: &mut Scanner, subject: &'a Subject, clause: &'a Clause) -> Self {
        let held = amount::around(&subject.rules, clause);
        let currency = held.iter().find_map(|amount| amount.unit.currency());
        Self {
            figures: scanner.figures(&clause.text, currency),
            subject,
            clause,
            held,
        }
    }

    /// How many times the text gives `amount`.
    fn mentions(&self, amount: &Amount) -> usize {
        self.figures
            .iter()
            .filter(|figure| figure.states(amount))
            .count()
    }

    /// Whether a quantity accounts for `figure`.
    fn explains(&self, figure: &Figure) -> bool {
        self.held.iter().any(|held| figure.states(held))
    }

    fn quote(&self, figure: &Figure) -> String {
        format!("“{}”", one_line(&self.clause.text[figure.range.clone()]))
    }
}

pub(super) fn check(library: &Library, subjects: &[Rc<Subject>], ledger: &mut Ledger) {
    let mut scanner = Scanner::new(library.workspace.units());
    // Each quantity and text that have been judged, so that one slip is not reported in two ways.
    let mut judged = HashSet::default();
    let computing = || {
        subjects
            .iter()
            .filter(|subject| subject.version.quantities().next().is_some())
    };
    for subject in computing() {
        let Some(base) = library.predecessor(subject) else {
            continue;
        };
        for pair in compare::pair(&base.version, &subject.version) {
            if let Sides::Both(old, new) = pair.clause
                && !new.defines.is_empty()
                && (old.text != new.text || old.defines != new.defines)
            {
                let before = Numbers::new(&mut scanner, &base, old);
                let after = Numbers::new(&mut scanner, subject, new);
                for (quantity, warning) in drift::find(&before, &after) {
                    judged.insert((Place::of(&quantity.name.span), new.text.value.clone()));
                    ledger.add(subject, Some(new), warning);
                }
            }
        }
    }
    let mut contradictions = Contradictions::new(judged);
    for subject in computing() {
        contradictions.check(&mut scanner, subject, ledger);
    }
}
