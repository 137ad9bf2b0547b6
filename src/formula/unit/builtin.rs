//! The units that every workspace has.

use super::{Dimension, Ratio, Symbol, Unit};

/// Symbol, base dimension, its power, and the scale as a fraction.
///
/// Calendar time and clock time are separate dimensions, as are heat and electrical energy: going
/// from one to the other takes a figure that the rules must state.
const SYMBOLS: &[(&str, &str, i32, f64, f64)] = &[
    ("%", "", 0, 1.0, 100.0),
    ("‰", "", 0, 1.0, 1e3),
    ("bp", "", 0, 1.0, 1e4),
    ("s", "clock time", 1, 1.0, 1.0),
    ("min", "clock time", 1, 60.0, 1.0),
    ("h", "clock time", 1, 3600.0, 1.0),
    ("day", "clock time", 1, 86_400.0, 1.0),
    ("week", "clock time", 1, 604_800.0, 1.0),
    ("fortnight", "clock time", 1, 1_209_600.0, 1.0),
    ("month", "calendar time", 1, 1.0, 1.0),
    ("quarter", "calendar time", 1, 3.0, 1.0),
    ("year", "calendar time", 1, 12.0, 1.0),
    ("W", "power", 1, 1.0, 1.0),
    ("kW", "power", 1, 1e3, 1.0),
    ("MW", "power", 1, 1e6, 1.0),
    ("GW", "power", 1, 1e9, 1.0),
    ("TW", "power", 1, 1e12, 1.0),
    ("J", "heat energy", 1, 1.0, 1.0),
    ("kJ", "heat energy", 1, 1e3, 1.0),
    ("MJ", "heat energy", 1, 1e6, 1.0),
    ("GJ", "heat energy", 1, 1e9, 1.0),
    ("TJ", "heat energy", 1, 1e12, 1.0),
    ("PJ", "heat energy", 1, 1e15, 1.0),
    ("mg", "mass", 1, 1.0, 1e3),
    ("g", "mass", 1, 1.0, 1.0),
    ("kg", "mass", 1, 1e3, 1.0),
    ("t", "mass", 1, 1e6, 1.0),
    ("kt", "mass", 1, 1e9, 1.0),
    ("Mt", "mass", 1, 1e12, 1.0),
    ("mm", "length", 1, 1.0, 1e3),
    ("cm", "length", 1, 1.0, 100.0),
    ("m", "length", 1, 1.0, 1.0),
    ("km", "length", 1, 1e3, 1.0),
    ("ha", "length", 2, 1e4, 1.0),
    ("mL", "length", 3, 1.0, 1e6),
    ("L", "length", 3, 1.0, 1e3),
    ("kL", "length", 3, 1.0, 1.0),
    ("ML", "length", 3, 1e3, 1.0),
    ("GL", "length", 3, 1e6, 1.0),
];

/// Other spellings, each followed by the symbol that it stands for.
const SPELLINGS: &[(&[&str], &str)] = &[
    (&["percent"], "%"),
    (&["bps"], "bp"),
    (&["sec", "second", "seconds"], "s"),
    (&["mins", "minute", "minutes"], "min"),
    (&["hr", "hrs", "hour", "hours"], "h"),
    (&["days"], "day"),
    (&["weeks"], "week"),
    (&["fortnights"], "fortnight"),
    (&["months"], "month"),
    (&["quarters"], "quarter"),
    (&["yr", "yrs", "years", "annum"], "year"),
    (&["kgs", "kilogram", "kilograms"], "kg"),
    (&["tonne", "tonnes"], "t"),
    (&["hectare", "hectares"], "ha"),
    (&["l", "litre", "litres", "liter", "liters"], "L"),
    (&["€"], "EUR"),
    (&["£"], "GBP"),
];

/// ISO 4217 codes. A list, so that `MWH` or `AUS` is a slip and not a new currency.
const CURRENCIES: &str = "AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNY COP CZK DKK EGP ETB EUR FJD \
    GBP GHS HKD HUF IDR ILS INR ISK JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NPR NZD OMR PEN PGK \
    PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB TRY TWD TZS UAH UGX USD UYU VND XAF XOF ZAR";

const CURRENCY_PREFIXES: [(&str, f64, f64); 4] = [
    ("", 1.0, 1.0),
    ("c", 1.0, 100.0),
    ("k", 1e3, 1.0),
    ("M", 1e6, 1.0),
];

pub(super) fn is_currency(code: &str) -> bool {
    code.len() == 3 && CURRENCIES.split(' ').any(|known| known == code)
}

pub(super) fn is_watts(text: &str) -> bool {
    SYMBOLS
        .iter()
        .any(|(symbol, base, ..)| *symbol == text && *base == "power")
}

/// Every way to write a unit, for suggesting one.
pub(super) fn spellings() -> impl Iterator<Item = String> {
    let symbols = SYMBOLS.iter().map(|(symbol, ..)| *symbol);
    let energies = symbols
        .clone()
        .filter(|symbol| is_watts(symbol))
        .map(|watts| format!("{watts}h"));
    let money = CURRENCY_PREFIXES.iter().flat_map(|(prefix, ..)| {
        CURRENCIES
            .split(' ')
            .map(move |code| format!("{prefix}{code}"))
    });
    let words = SPELLINGS
        .iter()
        .flat_map(|(spellings, _)| *spellings)
        .copied();
    symbols
        .chain(words)
        .map(str::to_owned)
        .chain(energies)
        .chain(money)
}

pub(super) fn find(text: &str) -> Option<Unit> {
    let spelled = SPELLINGS
        .iter()
        .find(|(spellings, _)| spellings.contains(&text));
    let text = spelled.map_or(text, |(_, symbol)| symbol);
    if let Some(watts) = text.strip_suffix('h').filter(|watts| is_watts(watts)) {
        return find(watts)?.joined(&find("h")?, 1).ok();
    }
    if let Some((_, base, power, times, over)) = SYMBOLS.iter().find(|(symbol, ..)| *symbol == text)
    {
        return Some(of_base(text, base, *power, Ratio::new(*times, *over)));
    }
    CURRENCY_PREFIXES.iter().find_map(|(prefix, times, over)| {
        let code = text.strip_prefix(prefix).filter(|code| is_currency(code))?;
        Some(of_base(text, code, 1, Ratio::new(*times, *over)))
    })
}

pub(super) fn of_base(text: &str, base: &str, power: i32, scale: Ratio) -> Unit {
    let dimension: Dimension = (power != 0)
        .then(|| (base.into(), power))
        .into_iter()
        .collect();
    Unit::from(Symbol {
        text: text.to_owned(),
        dimension,
        scale,
    })
}

impl Unit {
    pub fn year() -> Self {
        find("year").unwrap_or_default()
    }

    pub fn month() -> Self {
        find("month").unwrap_or_default()
    }

    pub fn day() -> Self {
        find("day").unwrap_or_default()
    }

    pub fn hour() -> Self {
        find("h").unwrap_or_default()
    }

    pub fn second() -> Self {
        find("s").unwrap_or_default()
    }

    pub fn percent() -> Self {
        find("%").unwrap_or_default()
    }
}
