use super::*;
use crate::formula::{Cell, Units};

fn unit(text: &str) -> Unit {
    Units::default().parse(text, None).unwrap()
}

fn shown(number: f64, unit: &str) -> String {
    Notation::Written.cell(&Units::default().kind(unit).unwrap(), &Cell::Number(number))
}

#[test]
fn money_has_cents_or_none() {
    assert_eq!(shown(236_875_729.814, "EUR"), "236,875,729.81 EUR");
    assert_eq!(shown(1700.0, "EUR"), "1,700 EUR");
    assert_eq!(shown(-397.4, "EUR"), "−397.40 EUR");
    assert_eq!(shown(1002.675, "EUR"), "1,002.68 EUR");
    assert_eq!(shown(0.814, "EUR/L"), "0.814 EUR/L");
}

#[test]
fn other_numbers_have_seven_digits_at_most() {
    assert_eq!(shown(8.188_075_49, "%"), "8.188075%");
    assert_eq!(shown(0.1 + 0.2, "number"), "0.3");
    assert_eq!(shown(0.000_012_5, "t"), "0.0000125 t");
}

#[test]
fn a_reader_gets_money_as_money_and_units_in_words() {
    for (number, text, symbols, codes) in [
        (
            232_500.0,
            "AUD/MW/year",
            "$232,500 per MW per year",
            "AUD 232,500 per MW per year",
        ),
        (1_200_000.0, "EUR", "€1.2 million", "EUR 1.2 million"),
        (
            8.93,
            "MAUD/year",
            "$8.93 million per year",
            "AUD 8.93 million per year",
        ),
        (-12.5, "kGBP", "−£12,500", "−GBP 12,500"),
        (25.3, "cGBP/kWh", "25.3p per kWh", "25.3 GBP cents per kWh"),
        (19.9, "CHF/h", "CHF 19.90 per hour", "CHF 19.90 per hour"),
        (14.0, "h", "14 hours", "14 hours"),
        (1.0, "t/m^2", "1 tonne per m²", "1 tonne per m²"),
        (3.0, "kWh/USD", "3 kWh per USD", "3 kWh per USD"),
    ] {
        let amount = |notation: Notation| notation.brief(&unit(text), [number], 0.0).amount(number);
        assert_eq!(
            [amount(Notation::Symbols), amount(Notation::Codes)],
            [symbols, codes]
        );
    }
}

#[test]
fn a_finding_has_the_digits_that_tell_its_change() {
    for (old, new, text, told) in [
        (
            232_493.02,
            232_576.69,
            "AUD",
            ["$232,493", "$232,577", "+$84"],
        ),
        (412.5, 537.25, "AUD", ["$412.50", "$537.25", "+$124.75"]),
        (
            1_000.0,
            1_000.4,
            "AUD",
            ["$1,000.00", "$1,000.40", "+$0.40"],
        ),
        (
            236_875_729.8,
            210_686_899.5,
            "AUD",
            ["$236.9 million", "$210.7 million", "−$26.2 million"],
        ),
        (
            5.346_171,
            3.601_898,
            "%",
            ["5.35%", "3.60%", "−1.74 points"],
        ),
    ] {
        let numbers = Notation::Symbols.brief(&unit(text), [old, new], new - old);
        assert_eq!(
            [
                numbers.cell(old),
                numbers.cell(new),
                numbers.change(new - old)
            ],
            told
        );
    }
}

#[test]
fn a_small_change_never_reads_as_none() {
    let numbers = Numbers::new(&Unit::PURE, [1e6]).showing(0.000_04);
    assert_eq!(numbers.signed(0.000_04), "+0.00004");
    let percent = |fraction| Percents::new([fraction]).signed(fraction);
    assert_eq!(percent(0.000_43), "+0.04%");
    assert_eq!(percent(-0.035_37), "−3.5%");
    assert_eq!(percent(0.000_000_2), "less than 0.01%");
}
