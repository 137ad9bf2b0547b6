//! The timeline, and the dates of a change.

use super::*;
use crate::support::assert_has;

#[test]
fn a_gap_is_reported_in_the_instrument_and_once_in_each_that_uses_it() {
    let folder = parking();
    folder.edit(BASE_FILE, "outputs:", "until: 2021-01-01\noutputs:");
    amend(&folder, "2", "1", "effective: 2021-03-01\namendments: []");
    let whole = "format: 1\nversion: s\neffective: 2020-06-01\nuses: [parking]\nclauses: [{id: '1', text: Open.}]";
    folder.write("rules/shops/s.yaml", whole);
    folder.write(
        "rules/shops/t.yaml",
        "format: 1\nversion: t\namends: s\neffective: 2021-02-01\namendments: []",
    );
    finds(&folder, &["timeline-gap 1.yaml:5 -", "uses-gap s.yaml:4 -"]);
    assert_has(
        &folder.ok("check shops"),
        &["from 2021-01-01 until 2021-03-01"],
    );
    folder.edit("rules/shops/s.yaml", "[parking]", "[parking@1]");
    finds(&folder, &["timeline-gap 1.yaml:5 -"]);
}

#[test]
fn a_version_that_skips_its_predecessor_undoes_it() {
    let folder = parking();
    amend(
        &folder,
        "2",
        "1",
        "effective: 2021-01-01\namendments: [{repeal: '1.4'}]",
    );
    amend(&folder, "3", "1", "effective: 2022-01-01\namendments: []");
    finds(&folder, &["undoes-version 3.yaml:3 -"]);
}

#[test]
fn the_dates_of_a_change_must_be_in_order() {
    let period =
        |opens, closes| format!("periods: [{{name: first, opens: {opens}, closes: {closes}}}]");
    for (record, line) in [
        (
            "dates: {proposed: 2021-03-01, decided: 2021-02-01}".to_owned(),
            Some(6),
        ),
        (period("2021-03-01", "2021-02-01"), Some(6)),
        (
            format!(
                "dates: {{decided: 2021-02-01}}, {}",
                period("2021-01-01", "2021-03-01")
            ),
            Some(6),
        ),
        ("dates: {Final report: 2021-07-01}".to_owned(), Some(4)),
        (
            "dates: {heard: 2021-06-01 09:00, decided: 2021-06-01, reviewed: 2022-01-01}"
                .to_owned(),
            None,
        ),
    ] {
        let folder = parking();
        amend(
            &folder,
            "2",
            "1",
            &format!("effective: 2021-06-01\namendments: []\nchange: {{{record}}}"),
        );
        let expected = line.map(|line| format!("dates-out-of-order 2.yaml:{line} -"));
        finds(&folder, expected.as_deref().as_slice());
    }
}
