//! Hints for a unit that is not known. One letter can change a unit a thousandfold or make it
//! another, so a symbol is suggested only where it can mean nothing else.

use super::builtin;
use crate::formula::name::is_typo;

/// `known` has every spelling, built in or declared.
pub(super) fn for_unknown(text: &str, known: &[String]) -> String {
    let meant = |symbol: &str| format!("did you mean `{symbol}`?");
    let alike = known
        .iter()
        .filter(|symbol| symbol.eq_ignore_ascii_case(text));
    let is_mega = |symbol: &str| symbol.starts_with('M');
    match alike.min_by_key(|symbol| is_mega(symbol) != is_mega(text)) {
        Some(symbol) if symbol == "Mt" => {
            "write `t` for a tonne, or `Mt` for a million tonnes".to_owned()
        }
        // `M` and `G` alone are as likely to be a million and a thousand million.
        Some(_) if text == "M" || text == "G" => declare(text),
        Some(symbol) if is_mega(symbol) != is_mega(text) && is_prefixed(symbol) => {
            let base = &symbol[1..];
            let (own, other, amount) = match is_mega(symbol) {
                true => ("a million", "a thousandth", "0.001"),
                false => ("a thousandth of a", "a million", "1000000"),
            };
            format!(
                "`{symbol}` is {own} {base}; for {other}, declare it in `rulediff.yaml`: `units: {{{text}: {amount} {base}}}`"
            )
        }
        Some(symbol) => meant(symbol),
        None => match known.iter().find(|symbol| is_slip_for(text, symbol)) {
            Some(symbol) => meant(symbol),
            None => declare(text),
        },
    }
}

fn declare(text: &str) -> String {
    format!(
        "declare it in `rulediff.yaml`, as so many of another unit or, to count in it, as `units: {{{text}: base}}`"
    )
}

fn is_prefixed(symbol: &str) -> bool {
    symbol
        .strip_prefix(['m', 'M'])
        .and_then(builtin::find)
        .is_some()
}

fn is_slip_for(text: &str, symbol: &str) -> bool {
    let is_word = |text: &str| text.len() > 3 && text.chars().all(char::is_lowercase);
    // `kms`, `MWhr` and `kgg`, but not `ms`.
    let has_tail = text.strip_prefix(symbol).is_some_and(|tail| {
        symbol.len() > 1
            && tail.len() == 1
            && (tail == "s" || symbol.ends_with(tail) || text.ends_with("hr"))
    });
    has_tail || is_word(text) && is_word(symbol) && is_typo(text, symbol)
}
