//! Files that do not load or compile, cases, and unused quantities.

use super::*;

const CASE: &str = "rules/parking/cases/day.yaml";

#[test]
fn every_broken_file_is_a_finding_with_its_line_and_clause() {
    let folder = parking();
    propose(&folder, "a", "{txet: Später., amend: '1.3'}");
    propose(&folder, "b", "repeal: '7.7'");
    propose(
        &folder,
        "c",
        "{amend: '1.2', defines: {FEE: {formula: RATE + STAY}}}",
    );
    finds(
        &folder,
        &[
            "unknown-key a.yaml:6 1.3",
            "unknown-clause b.yaml:6 7.7",
            "unit c.yaml:6 1.2",
        ],
    );
}

#[test]
fn settings_that_do_not_load_are_a_finding() {
    let folder = parking();
    folder.write("rulediff.yaml", "format: 1\nunts: {}\n");
    finds(&folder, &["unknown-key rulediff.yaml:2 -"]);
}

#[test]
fn an_inherited_fault_is_reported_once_where_it_is_written() {
    let folder = parking();
    folder.edit(BASE_FILE, "+ FEE", "+ FEE + STAY");
    folder.edit(BASE_FILE, "under clause 1.3", "under clause 1.9");
    propose(
        &folder,
        "a",
        "{amend: '1.4', replace: [{old: A permit, new: Any valid permit}]}",
    );
    propose(&folder, "b", "{renumber: '1.4', to: '1.5'}");
    finds(
        &folder,
        &["unit 1.yaml:21 1.2", "dangling-citation 1.yaml:25 1.4"],
    );
}

#[test]
fn a_case_must_fit_the_version_that_it_names() {
    for (keys, expected) in [
        ("under: parking@9", "unknown-version day.yaml:2 -"),
        (
            "for: {parking@9: {STAY: 1}}",
            "unknown-version day.yaml:2 -",
        ),
        (
            "under: parking@1\ninputs: {STAY: 3 kg}",
            "unit day.yaml:3 -",
        ),
        ("inputs: {STAI: 3}", "unknown-name day.yaml:2 -"),
        (
            "under: parking@1\npublished: {DEU: 3}",
            "unknown-name day.yaml:3 -",
        ),
        (
            "under: parking@1\npublished: {DUE: 3}",
            "missing-input day.yaml:null -",
        ),
    ] {
        let folder = parking();
        folder.write(CASE, format!("format: 1\n{keys}\n"));
        finds(&folder, &[expected]);
        assert_eq!(findings(&folder, CASE), [expected]);
    }
}

#[test]
fn a_quantity_is_unused_only_if_nothing_anywhere_reads_or_reports_it() {
    let head = "format: 1\nversion: x\n";
    let permit = "{id: '1', text: Twice., defines: {TWO: {formula: 2 * PERMIT}}}";
    for (path, text) in [
        (
            CASE,
            "format: 1\nunder: parking@1\npublished: {PERMIT: 90}".to_owned(),
        ),
        (
            CASE,
            "format: 1\ninputs: {STAY: {formula: PERMIT / RATE}}".to_owned(),
        ),
        (
            "rules/parking/x.yaml",
            format!("{head}amends: '1'\nstatus: proposed\noutputs: [PERMIT]\namendments: []"),
        ),
        (
            "rules/shops/x.yaml",
            format!("{head}effective: 2021-01-01\nuses: [parking]\nclauses: [{permit}]"),
        ),
    ] {
        let folder = parking();
        folder.edit(
            BASE_FILE,
            "council.\n",
            "council.\n    defines: {PERMIT: {value: 90 EUR}}\n",
        );
        finds(&folder, &["unused-quantity 1.yaml:24 1.3"]);
        folder.write(path, text);
        assert_eq!(findings(&folder, "parking"), [""; 0], "{path}");
    }
}
