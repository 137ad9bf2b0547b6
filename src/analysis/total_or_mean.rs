//! Whether a column of amounts is better told by its total or by its mean.

use crate::formula::Unit;

/// Whether a sum of amounts in this unit means something. Bills add up, and so do bills a year.
/// Prices and percentages do not, and a pure number may be a ratio.
pub(crate) fn adds_up(unit: &Unit) -> bool {
    const PERIODS: [&str; 6] = ["day", "week", "fortnight", "month", "quarter", "year"];
    let symbols = unit.symbols();
    let mut divisors = symbols.iter().filter(|(_, power)| *power < 0);
    symbols
        .iter()
        .any(|(symbol, power)| *power > 0 && !["%", "bp"].contains(&symbol.as_str()))
        && divisors.all(|(symbol, _)| PERIODS.contains(&symbol.as_str()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Units;

    #[test]
    fn amounts_add_up_but_prices_and_percentages_do_not() {
        let adds = |text| adds_up(&Units::default().parse(text, None).unwrap());
        for unit in ["AUD", "EUR/year", "MWh", "kL/day", "h"] {
            assert!(adds(unit), "{unit}");
        }
        for unit in [
            "AUD/MWh",
            "AUD/h",
            "AUD/MW/year",
            "%",
            "%/year",
            "bp",
            "1",
            "t/MWh",
        ] {
            assert!(!adds(unit), "{unit}");
        }
    }
}
