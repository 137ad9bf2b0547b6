//! Proposals against each other, and against what has been made since.

use super::*;

fn sold_by(seller: &str) -> String {
    format!("{{amend: '1.3', replace: [{{old: council, new: {seller}}}]}}")
}

fn illustrate(folder: &Folder, id: &str) {
    folder.edit(
        &format!("rules/parking/{id}.yaml"),
        "amendments:",
        "illustration: true\namendments:",
    );
}

#[test]
fn proposals_conflict_unless_both_are_illustrations() {
    let folder = parking();
    propose(&folder, "a", &sold_by("mayor"));
    propose(&folder, "b", &sold_by("police"));
    propose(&folder, "c", "{amend: '1.3', heading: Permits}");
    finds(&folder, &["conflicting-proposals b.yaml:6 1.3"]);
    illustrate(&folder, "b");
    finds(&folder, &["conflicting-proposals a.yaml:6 1.3"]);
    illustrate(&folder, "a");
    finds(&folder, &[]);
}

#[test]
fn a_proposal_is_stale_once_another_version_is_made() {
    let folder = parking();
    propose(&folder, "a", &sold_by("mayor"));
    amend(
        &folder,
        "2",
        "1",
        &format!("effective: 2021-01-01\namendments: [{}]", sold_by("police")),
    );
    finds(&folder, &["stale-proposal a.yaml:3 -"]);
    assert!(folder.ok("check").contains("and conflicts with it"));
    illustrate(&folder, "a");
    finds(&folder, &[]);
}

#[test]
fn a_withdrawn_proposal_troubles_only_those_that_build_on_it() {
    let folder = parking();
    propose(&folder, "a", &sold_by("mayor"));
    propose(&folder, "b", &sold_by("police"));
    folder.edit("rules/parking/b.yaml", "proposed", "withdrawn");
    finds(&folder, &[]);
    amend(
        &folder,
        "c",
        "b",
        &format!(
            "status: proposed\namendments: [{}]",
            "{amend: '1.1', heading: Stays}"
        ),
    );
    assert!(findings(&folder, "").contains(&"stale-proposal c.yaml:3 -".to_owned()));
}
