//! An amendment that changes a number in the text but not in the formula, or the reverse.

use super::Numbers;
use super::amount::{Amount, amounts};
use super::contradiction::Contradiction;
use crate::analysis::check::code;
use crate::diagnostic::Diagnostic;
use crate::model::Quantity;

/// At most one warning for each quantity that the clause defines on both sides.
pub(super) fn find<'a>(old: &Numbers, new: &Numbers<'a>) -> Vec<(&'a Quantity, Contradiction)> {
    let drifted = |quantity: &'a Quantity| {
        let was = old
            .clause
            .defines
            .iter()
            .find(|was| was.name == quantity.name)?;
        let before = amounts(&old.subject.rules, &was.name);
        let mut stated = before.iter().filter(|amount| old.mentions(amount) > 0);
        let warning = stated.find_map(|amount| judge(old, new, quantity, amount, &before))?;
        Some((quantity, warning))
    };
    new.clause.defines.iter().filter_map(drifted).collect()
}

/// What became of `amount`, which the old text and the old formula both had.
fn judge(
    old: &Numbers,
    new: &Numbers,
    quantity: &Quantity,
    amount: &Amount,
    before: &[Amount],
) -> Option<Contradiction> {
    let name = &quantity.name;
    let after = amounts(&new.subject.rules, name);
    let holders = |numbers: &Numbers| numbers.held.iter().filter(|held| held.is(amount)).count();
    let is_kept = after.iter().any(|kept| kept.is(amount));
    // Where two quantities shared a figure, one of them may account for its going or staying.
    let text_lost = old.mentions(amount).saturating_sub(new.mentions(amount));
    let formulas_lost = holders(old).saturating_sub(holders(new));
    let in_text = new.figures.iter().find(|figure| {
        let count = |numbers: &Numbers| {
            numbers
                .figures
                .iter()
                .filter(|other| other.is(figure))
                .count()
        };
        (figure.is_comparable(amount, quantity) || figure.takes_the_place_of(amount, &old.figures))
            && count(new) > count(old)
            && !new.explains(figure)
    });
    let in_formula = after.iter().find(|fresh| {
        fresh.unit.fits(&amount.unit)
            && !before.iter().any(|was| was.is(fresh))
            && new.mentions(fresh) == 0
    });
    let place = |figure: &super::Figure| new.subject.place(new.clause, figure.range.clone());
    let (figure, value, warning) = match (in_text, in_formula) {
        (Some(figure), _) if is_kept && new.mentions(amount) == 0 => {
            let kept = after.iter().find(|kept| kept.is(amount))?;
            let said = new.quote(figure);
            let message = format!("the text now says {said}, but `{name}` still has {amount}");
            let warning = Diagnostic::warning(message)
                .code(code::TEXT_CHANGED_ALONE)
                .at(&place(figure))
                .related(&kept.span, "unchanged")
                .hint(format!("change `{name}` too, under `defines`"));
            (figure, kept, warning)
        }
        (Some(figure), Some(fresh)) if !is_kept && text_lost > 0 => {
            let said = new.quote(figure);
            let message = format!("{amount} becomes {fresh} in `{name}`, but {said} in the text");
            let warning = Diagnostic::warning(message)
                .code(code::VALUE_CONTRADICTS_TEXT)
                .at(&fresh.span)
                .related(&place(figure), "the text is here")
                .hint("correct one of them");
            (figure, fresh, warning)
        }
        (_, Some(fresh)) if !is_kept && text_lost < formulas_lost => {
            let mut figures = new.figures.iter();
            let figure = figures.find(|figure| figure.is_firm && figure.states(amount))?;
            let said = new.quote(figure);
            let message = format!("`{name}` now has {fresh}, but the text still says {said}");
            let warning = Diagnostic::warning(message)
                .code(code::FORMULA_CHANGED_ALONE)
                .at(&fresh.span)
                .related(&place(figure), "unchanged")
                .hint("change the text too, with `replace`");
            (figure, fresh, warning)
        }
        _ => return None,
    };
    Some(new.contradiction(quantity, new.quote(figure), value, warning))
}
