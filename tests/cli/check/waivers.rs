//! Letting a finding pass, with a reason.

use super::*;

#[test]
fn a_clause_or_its_version_waives_a_finding_for_those_that_inherit_it_too() {
    for waiver in [
        "    waive: {dangling-citation: To come.}",
        "waive: {dangling-citation: To come.}",
    ] {
        let folder = parking();
        folder.write(
            BASE_FILE,
            format!("{}{waiver}\n", BASE.replace("clause 1.3", "clause 1.9")),
        );
        propose(&folder, "a", "{amend: '1.1', heading: Stays}");
        assert_eq!(
            folder.ok("check --strict"),
            "Checked 2 versions: no findings (1 waived).\n"
        );
    }
}

#[test]
fn a_waiver_covers_only_its_own_clause() {
    let folder = parking();
    folder.write(
        BASE_FILE,
        format!("{BASE}    waive: {{dangling-citation: To come.}}\n"),
    );
    folder.edit(BASE_FILE, "by the council", "under clause 1.9");
    finds(
        &folder,
        &[
            "dangling-citation 1.yaml:23 1.3",
            "idle-waiver 1.yaml:26 1.4",
        ],
    );
}

#[test]
fn a_mistyped_code_waives_nothing_and_no_code_waives_an_error() {
    let folder = parking();
    folder.write(
        BASE_FILE,
        format!("{BASE}waive:\n  unit: Known.\n  unused-quantty: Known.\n"),
    );
    folder.edit(BASE_FILE, "+ FEE", "+ FEE + STAY");
    finds(
        &folder,
        &[
            "unit 1.yaml:21 1.2",
            "unknown-waiver 1.yaml:27 -",
            "unknown-waiver 1.yaml:28 -",
        ],
    );
}
