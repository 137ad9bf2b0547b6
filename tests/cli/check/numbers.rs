//! Numbers in the text against numbers in the formulas.

use super::*;

/// A clause's text, its fixed value, and whether the one contradicts the other.
const STATEMENTS: &[(&str, &str, bool)] = &[
    ("The grant is $17 million.", "17000000 AUD", false),
    ("The grant is $17m.", "17 MAUD", false),
    ("The grant is $17 million.", "18000000 AUD", true),
    ("The grant is about $17 million.", "17200000 AUD", false),
    ("Keep a 24-hour supply.", "1 day", false),
    ("Keep a supply for twenty-four hours.", "14 h", true),
    ("The tank is half full.", "50%", false),
    ("The tank is half full.", "75%", true),
    ("Pay within six months.", "0.5 year", false),
    ("Pay within six months.", "9 month", true),
    (
        "Pay within a year, or appeal within 2 months.",
        "12 month",
        false,
    ),
    ("Pay within 20 business days.", "25 day", true),
    ("Each interval is half an hour.", "30 min", false),
    ("The rate is 15 per cent.", "0.15", false),
    ("The rate is 15 per cent.", "16%", true),
    ("A discount of 10% applies.", "0.9", false),
    ("The rate is 12 cents per kg.", "120 USD/t", false),
    ("The rate is $12 per kg.", "12 USD/t", true),
    ("The rent is $10 a month.", "120 USD/year", false),
    ("The fee is 1 250,50 €.", "1250.5 EUR", false),
    ("The load is 100 kg.", "100 t", true),
    ("Divide by a factor of 1.18.", "1.19", true),
    (
        "From 1 July 2020, 3 copies are filed under clause 1.",
        "7",
        false,
    ),
    ("The fee is due within 30 days.", "500 EUR", false),
    ("The fee is €600, due within 500 days.", "500 EUR", true),
    ("The fee is CHF 1’250.", "1250 CHF", false),
    ("The fee is CHF 1’250.", "250 CHF", true),
    ("The fee is €1\u{2009}250.", "1250 EUR", false),
    ("The fee is ₹1,25,000.", "125000 INR", false),
    ("The fee is ₹1,25,000.", "152000 INR", true),
    ("In 2024 150 kg is allowed, or 5 kg a bag.", "150 kg", false),
    ("Costs are met up to €600 annually.", "600 EUR/month", true),
    ("Costs are met up to €600 annually.", "50 EUR/month", false),
    ("Costs are met up to €600 annually.", "600 EUR", false),
    ("Costs are met up to €600 p.a.", "600 EUR/month", true),
    (
        "Pay €600 per member per calendar year.",
        "600 EUR/month",
        true,
    ),
    ("Pay €600 in any year.", "600 EUR/month", true),
    ("Pay €600 half-yearly.", "100 EUR/month", false),
    ("Pay €600 every three months.", "600 EUR/month", true),
    ("Pay €600 every three months.", "600 EUR/quarter", false),
    ("Pay €600 weekly.", "600 EUR/month", true),
    ("Pay €600 a week.", "31200 EUR/year", false),
    ("Pay €600 a year, billed monthly.", "600 EUR/year", false),
    ("Pay €6 per MWh annually.", "6 EUR/MWh", false),
    ("There is an annual charge of €6.", "6 EUR/MWh", false),
    (
        "There is an annual fee of up to €600.",
        "600 EUR/month",
        true,
    ),
    ("The monthly rent is €600.", "600 EUR/year", true),
    ("The semi-annual fee is €600.", "1200 EUR/year", false),
    (
        "The annual fee is paid in parts of €50.",
        "50 EUR/month",
        false,
    ),
    ("Rent has an annual increase of €5.", "5 EUR/month", false),
    ("Interest is 2% monthly.", "2 %/year", true),
    ("Interest is 2% daily compounding.", "2 %/year", false),
    ("Pay €600 (per year).", "600 EUR/month", true),
    ("Pay €600 on a monthly basis.", "600 EUR/year", true),
    ("Pay €600 twice a year.", "1200 EUR/year", false),
    ("Pay €600 semiannually.", "600 EUR/year", true),
    ("Pay €500 annually.", "41.67 EUR/month", false),
    ("An annual €600 cap applies.", "600 EUR/month", true),
    ("Annual travel cost limit: €600.", "600 EUR/month", true),
    ("Each part of the annual fee is €50.", "50 EUR/month", false),
];

#[test]
fn a_value_contradicts_only_a_comparable_figure_that_differs() {
    let mut text = "format: 1\nversion: '1'\neffective: 2020-01-01\nclauses:\n".to_owned();
    let mut expected = Vec::new();
    for (id, (words, value, contradicts)) in (1..).zip(STATEMENTS) {
        text += &format!(
            "  - {{id: '{id}', text: '{words}', defines: {{X{id}: {{value: '{value}'}}}}}}\n"
        );
        expected
            .extend(contradicts.then(|| format!("value-contradicts-text 1.yaml:{} {id}", id + 4)));
    }
    let expected: Vec<_> = expected.iter().map(String::as_str).collect();
    finds(&Folder::with(&[(BASE_FILE, &text)]), &expected);
}

#[test]
fn a_figure_that_another_quantity_explains_contradicts_nothing() {
    let folder = parking();
    folder.edit(BASE_FILE, "a fee of €2", "the fee");
    finds(&folder, &[]);
}

#[test]
fn an_amendment_must_change_text_and_formula_alike() {
    let (text, value) = (
        "replace: [{old: €2, new: €5}]",
        "defines: {FEE: {value: 5 EUR}}",
    );
    for (edit, expected) in [
        (format!("{text}, {value}"), None),
        (text.to_owned(), Some("text-changed-alone a.yaml:6 1.2")),
        (value.to_owned(), Some("formula-changed-alone a.yaml:6 1.2")),
        (
            format!("{text}, {}", value.replace('5', "6")),
            Some("value-contradicts-text a.yaml:6 1.2"),
        ),
        ("defines: {FEE: {value: 200 cEUR}}".to_owned(), None),
        (
            "replace: [{old: €2, new: €2 within 14 days}]".to_owned(),
            None,
        ),
    ] {
        let folder = parking();
        propose(&folder, "a", &format!("{{amend: '1.2', {edit}}}"));
        amend(&folder, "b", "a", "status: proposed\namendments: []");
        finds(&folder, expected.as_slice());
    }
}

#[test]
fn a_whole_version_is_set_against_the_one_before_it_down_to_its_literals() {
    let folder = parking();
    folder.edit(BASE_FILE, "{value: 2 EUR}", "{formula: 2 EUR}");
    let next = folder
        .read(BASE_FILE)
        .replace("version: '1'", "version: '2'");
    folder.write(
        "rules/parking/2.yaml",
        next.replace("2020", "2021").replace("€2", "€4"),
    );
    finds(&folder, &["text-changed-alone 2.yaml:17 1.2"]);
}

#[test]
fn rewording_a_clause_does_not_repeat_its_contradiction() {
    let folder = parking();
    folder.edit(BASE_FILE, "{value: 8 h}", "{value: 9 h}");
    propose(
        &folder,
        "a",
        "{amend: '1.1', replace: [{old: A stay, new: A stay of over 2 hours}]}",
    );
    finds(&folder, &["value-contradicts-text 1.yaml:11 1.1"]);
}

/// The messages for a workspace of one clause, and of a proposal that makes `edit` to it.
fn messages(text: &str, defines: &str, edit: Option<&str>) -> Vec<String> {
    let clause = format!("{{id: '1', text: {text:?}, defines: {{{defines}}}}}");
    let version = format!("format: 1\nversion: '1'\neffective: 2020-01-01\nclauses: [{clause}]\n");
    let folder = Folder::with(&[(BASE_FILE, &version)]);
    edit.inspect(|edit| propose(&folder, "a", &format!("{{amend: '1', {edit}}}")));
    let found = folder.json("check");
    let found = found["findings"].as_array().unwrap().iter();
    found
        .map(|it| it["message"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_cell_contradicts_a_text_that_goes_through_its_column() {
    let scale = "SCALE: {key: band, columns: {band: text, from: EUR, rate: '%'}, \
        value: [[low, 0, 10], [middle, 12000, 20], [top, 45000, 35]]}";
    let threshold = "`SCALE.from` in row top is 45000 EUR, but the text says ";
    let rate = "`SCALE.rate` in row middle is 20%, but the text says ";
    let table = |header: &str, rows: [&str; 3]| {
        format!(
            "| Band | {header} |\n|---|---|---|\n| Low | {} |\n| Middle | {} |\n| Top | {} |",
            rows[0], rows[1], rows[2]
        )
    };
    for (text, expected) in [
        (
            "Pay 10% to €12,000, 20% to €45,000 and 35% above.".to_owned(),
            None,
        ),
        (
            "Pay 10% to €12,000, 20% to €54,000 and 35% above.".into(),
            Some((threshold, "€54,000")),
        ),
        (
            "Pay 10% to €12,000, 25% to €45,000 and 35% above.".into(),
            Some((rate, "25%")),
        ),
        (
            "Pay 10%, then 20% from €12,001 and 35% from €45,001.".into(),
            None,
        ),
        (
            "Pay 10% of the first €12,000, 20% of the next €33,000 and 35% of the rest.".into(),
            None,
        ),
        (
            "Rates run from 10% to 35%, with interest at 8%.".into(),
            None,
        ),
        (
            "Nothing more is due below €12,000. A fine is at most €30,000.".into(),
            None,
        ),
        (
            "The scale applies, with a fee of €15,000 and a levy of 15%.".into(),
            None,
        ),
        (
            table("From | Rate", ["0 | 10", "12,000 | 20", "45,000 | 35"]),
            None,
        ),
        (
            table(
                "Up to | Rate",
                ["€12,000 | 10%", "€45,000 | 20%", "none | 35%"],
            ),
            None,
        ),
        (
            table("From | Rate", ["0 | 10", "12,000 | 20", "46,000 | 35"]),
            Some((threshold, "46,000")),
        ),
        (
            table(
                "From (€) | Rate (%)",
                ["0 | 10", "12 000 | 22", "45 000 | 35"],
            ),
            Some((rate, "22")),
        ),
        (
            table(
                "From | Rate",
                ["€0 | 10%", "€12,000 | 35%", "€45,000 | 20%"],
            ),
            Some((rate, "35%")),
        ),
    ] {
        let expected = Vec::from_iter(expected.map(|(start, said)| format!("{start}“{said}”")));
        assert_eq!(messages(&text, scale, None), expected, "{text}");
    }
}

#[test]
fn a_number_that_two_rows_or_quantities_hold_is_told_apart_by_its_words() {
    let tolls = "TOLL: {key: kind, columns: {kind: text, due: EUR}, value: [[car, 3], [van, 7], [lorry, 7]]}";
    let both = "FEE: {value: 10 EUR}, DEPOSIT: {value: 10 EUR}";
    for (text, defines, expected) in [
        (
            "A car pays €3, a van or lorry €7, and a late payer €9.",
            tolls,
            None,
        ),
        (
            "A car pays €3, a van pays only €7 for one crossing, and a lorry €9.",
            tolls,
            Some("`TOLL.due` in row lorry is 7 EUR, but the text says “€9”"),
        ),
        (
            "Pay €3 for a car, €7 for a van and €7 for a lorry.",
            tolls,
            None,
        ),
        ("Tolls:\n\n1. €3.\n2. €7.\n3. €7.", tolls, None),
        (
            "Tolls:\n\n1. €4.\n2. €7.\n3. €7.",
            tolls,
            Some("`TOLL.due` in row car is 3 EUR, but the text says “€4”"),
        ),
        (
            "Pay €4 for a car, €8 for a van and €9 for a lorry.",
            tolls,
            Some("`TOLL.due` in row car is 3 EUR, but the text says “€4”"),
        ),
        (
            "Pay €7 for a car, €3 for a van and €7 for a lorry.",
            tolls,
            Some("`TOLL.due` in row car is 3 EUR, but the text says “€7”"),
        ),
        ("Pay €10 as a fee and €12 for a card.", both, None),
        (
            "The fee and the deposit are each €10, and a card is €12.",
            both,
            None,
        ),
        (
            "The fee is €10, and the deposit is €12.",
            both,
            Some("`DEPOSIT` is 10 EUR, but the text says “€12”"),
        ),
    ] {
        assert_eq!(messages(text, defines, None), expected.as_slice(), "{text}");
    }
}

#[test]
fn a_number_that_occurs_twice_cannot_change_in_the_text_alone() {
    let (fee, rate) = ("FEE: {value: 10 EUR}", "RATE: {value: 10 EUR}");
    let both = "FEE: {value: 10 EUR}, DEPOSIT: {value: 10 EUR}";
    for (second, defines, changed, expected) in [
        ("deposit", both, "fee", Some("FEE")),
        ("deposit", both, "deposit", Some("DEPOSIT")),
        ("card", fee, "fee", Some("FEE")),
        ("card", fee, "card", None),
        ("card", rate, "fee", Some("RATE")),
    ] {
        let text = format!("The fee is €10 and the {second} is €10.");
        let edit = format!("replace: [{{old: {changed} is €10, new: {changed} is €12}}]");
        let message = |name| format!("the text now says “€12”, but `{name}` still has 10 EUR");
        let expected = Vec::from_iter(expected.map(message));
        assert_eq!(messages(&text, defines, Some(&edit)), expected, "{changed}");
    }
}

#[test]
fn a_figure_is_named_by_the_words_of_its_own_phrase() {
    let text = "Pay €10 as a fee, €10 as a deposit and €12 for a card.";
    let defines = "FEE: {value: 10 EUR}, DEPOSIT: {value: 10 EUR}, CARD: {value: 12 EUR}";
    let edit = "replace: [{old: €10 as a fee, new: €12 as a fee}]";
    assert_eq!(
        messages(text, defines, Some(edit)),
        ["the text now says “€12”, but `FEE` still has 10 EUR"]
    );
    assert_eq!(
        messages(
            "Pay €12 as a fee and €10 for a card.",
            "FEE: {value: 10 EUR}, CARD: {value: 12 EUR}",
            None
        ),
        [
            "`FEE` is 10 EUR, but the text says “€12”",
            "`CARD` is 12 EUR, but the text says “€10”"
        ]
    );
}
