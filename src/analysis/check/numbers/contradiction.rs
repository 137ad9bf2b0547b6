//! A fixed value that its clause's text contradicts.

use super::Numbers;
use super::amount::{Amount, amounts};
use super::figure::Figure;
use crate::analysis::check::code;
use crate::collections::IndexSet;
use crate::diagnostic::Diagnostic;
use crate::formula::Name;
use crate::model::{ClauseId, Definition, Quantity};

/// The most figures worth quoting as the one that may have been meant.
const QUOTED: usize = 3;

/// A number on which a clause's text and one of its quantities disagree.
#[derive(Clone, Debug)]
#[cfg_attr(not(test), allow(dead_code))]
pub(crate) struct Contradiction {
    pub clause: ClauseId,
    pub quantity: Name,
    /// What the text says, in quotation marks: `“$12”`, or `“$12” or “$14”`.
    pub text: String,
    /// What the quantity holds: `21 AUD`.
    pub value: String,
    /// The warning that `check` gives.
    pub diagnostic: Diagnostic,
}

impl Numbers<'_> {
    pub(super) fn contradiction(
        &self,
        quantity: &Quantity,
        text: String,
        value: &Amount,
        diagnostic: Diagnostic,
    ) -> Contradiction {
        Contradiction {
            clause: self.clause.id.value.clone(),
            quantity: quantity.name.value.clone(),
            text,
            value: value.to_string(),
            diagnostic,
        }
    }
}

/// An assumed value is one that the text is known not to settle.
pub(super) fn is_stated_by_rule(quantity: &Quantity) -> bool {
    matches!(quantity.definition, Definition::Fixed(_))
        && quantity.layout.is_none()
        && quantity.assumed.is_none()
}

pub(super) fn find(numbers: &Numbers, quantity: &Quantity) -> Option<Contradiction> {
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
    Some(numbers.contradiction(quantity, said, &amount, warning))
}
