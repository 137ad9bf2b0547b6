//! Sets the numbers in a clause's text against those in its quantities.
//!
//! Text mentions many numbers that no quantity holds, and the reverse. So a finding needs a figure
//! of the right kind that nothing else in the clause explains.

mod amount;
mod drift;
mod figure;
mod scan;
mod spelled;

use std::collections::HashSet;
use std::rc::Rc;

use super::code;
use super::ledger::{Ledger, Place};
use super::library::Library;
use super::subject::Subject;
use crate::compare::{self, Sides};
use crate::diagnostic::{Diagnostic, listing};
use crate::model::{Clause, Definition, Quantity};
use amount::{Amount, amounts};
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

    /// The figures that could be meant for `amount`, and that no quantity explains.
    fn rivals(&self, amount: &Amount, quantity: &Quantity) -> impl Iterator<Item = &Figure> {
        self.figures.iter().filter(move |figure| {
            figure.is_comparable(amount, quantity)
                && !self.held.iter().any(|held| figure.states(held))
        })
    }

    fn quote(&self, figure: &Figure) -> String {
        let words = self.clause.text[figure.range.clone()].split_whitespace();
        format!("“{}”", words.collect::<Vec<_>>().join(" "))
    }
}

pub(super) fn check(library: &Library, subjects: &[Rc<Subject>], ledger: &mut Ledger) {
    let mut scanner = Scanner::new(library.workspace.units());
    // Each quantity and text that have been judged, so that one slip is not reported in two ways.
    let mut judged: HashSet<(Place, String)> = HashSet::new();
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
    for subject in computing() {
        for clause in subject.version.live_clauses() {
            let mut numbers = None;
            for quantity in clause
                .defines
                .iter()
                .filter(|quantity| is_stated_by_rule(quantity))
            {
                let is_new =
                    judged.insert((Place::of(&quantity.name.span), clause.text.value.clone()));
                if is_new || waives(subject, clause) {
                    let numbers =
                        numbers.get_or_insert_with(|| Numbers::new(&mut scanner, subject, clause));
                    if let Some(warning) = contradiction(numbers, quantity) {
                        ledger.add(subject, Some(clause), warning);
                    }
                }
            }
        }
    }
}

/// Whether a finding that was inherited must be put to this version's waivers too.
fn waives(subject: &Subject, clause: &Clause) -> bool {
    let mut waivers = subject
        .header()
        .into_iter()
        .flat_map(|header| &header.waivers)
        .chain(&clause.waivers);
    waivers.any(|waiver| waiver.code.value == code::VALUE_CONTRADICTS_TEXT)
}

/// An assumed value is one that the text is known not to settle.
fn is_stated_by_rule(quantity: &Quantity) -> bool {
    matches!(quantity.definition, Definition::Fixed(_))
        && quantity.layout.is_none()
        && quantity.assumed.is_none()
}

fn contradiction(numbers: &Numbers, quantity: &Quantity) -> Option<Diagnostic> {
    let amount = amounts(&numbers.subject.rules, &quantity.name).pop()?;
    let rivals: Vec<_> = numbers.rivals(&amount, quantity).collect();
    let first = rivals.first().filter(|_| numbers.mentions(&amount) == 0)?;
    let said = listing(rivals.iter().map(|figure| numbers.quote(figure)));
    let warning = Diagnostic::warning(format!("`{}` is {amount}, but the text says {said}", quantity.name))
        .code(code::VALUE_CONTRADICTS_TEXT)
        .at(&amount.span)
        .related(&numbers.subject.place(numbers.clause, first.range.clone()), "the text is here")
        .hint("correct the value or the text; if the text does not settle the value, say why in `assumed`");
    Some(warning)
}
