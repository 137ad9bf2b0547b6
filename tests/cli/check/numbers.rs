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
