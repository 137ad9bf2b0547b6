use super::{BASE, BASE_FILE, parking};
use crate::support::{Folder, assert_has};

/// Version 1 ends on 1 March 2021; 2 starts on 1 June at 08:00; 3 is far in the future.
fn timeline() -> Folder {
    let folder = parking();
    folder.edit(BASE_FILE, "outputs:", "until: 2021-03-01\noutputs:");
    folder.write(
        "rules/parking/2.yaml",
        "{version: 2, effective: 2021-06-01 08:00, amends: 1}",
    );
    folder.write(
        "rules/parking/3.yaml",
        "{version: 3, effective: 2999-01-01, amends: 2}",
    );
    folder.write(
        "rules/parking/p.yaml",
        "{version: p, status: proposed, effective: 2022-01-01, amends: 2}",
    );
    folder
}

#[test]
fn a_date_picks_the_made_version_in_force_at_the_end_of_that_day() {
    let folder = timeline();
    for (reference, version) in [
        ("parking", "2"),
        ("parking@2020-01-01", "1"),
        ("parking@2021-02-28", "1"),
        ("parking@2021-06-01", "2"),
        ("parking@2021-06-01T08:00", "2"),
        ("'parking@2021-06-01 08:00'", "2"),
        ("parking@2999-01-01", "3"),
        ("parking@p", "p"),
    ] {
        let shown = folder.json(&format!("show {reference}"));
        assert_eq!(
            shown["reference"],
            format!("parking@{version}"),
            "{reference}"
        );
    }
}

#[test]
fn a_date_with_nothing_in_force_is_refused_with_the_gap() {
    let folder = timeline();
    folder.refuses(
        "show parking@2019-12-31",
        &["version 1 starts at 2020-01-01"],
    );
    let gap = [
        "version 1 ended at 2021-03-01",
        "version 2 starts at 2021-06-01 08:00",
    ];
    folder.refuses("show parking@2021-03-01", &gap);
    folder.refuses("show parking@2021-06-01T07:59", &gap);
}

#[test]
fn a_versions_id_wins_over_a_date() {
    let folder = parking();
    folder.proposal("2020-05-05", "{repeal: 3}");
    assert_eq!(folder.each("parking@2020-05-05", "id"), "1|2");
}

#[test]
fn two_versions_may_start_together_only_if_one_amends_the_other() {
    let folder = parking();
    folder.write(
        "rules/parking/0.yaml",
        "{version: 0, effective: 2020-01-01, amends: 1}",
    );
    assert_eq!(folder.json("show parking")["reference"], "parking@0");
    folder.write(
        "rules/parking/2.yaml",
        "{version: 2, effective: 2020-01-01, amends: 1}",
    );
    folder.refuses(
        "show parking",
        &["versions 0 and 2 both start at 2020-01-01"],
    );
}

#[test]
fn a_made_version_cannot_bring_a_proposal_into_force() {
    let folder = parking();
    folder.write(
        "rules/parking/2.yaml",
        "{version: 2, effective: 2021-01-01, amends: p}",
    );
    folder
        .proposal("p", "")
        .refuses("show parking", &["amends `p`, which is proposed"]);
}

#[test]
fn a_file_anywhere_may_amend_a_version() {
    let folder = parking();
    folder.write(
        "inbox/old/base.yaml",
        BASE.replace("id: \"3\"", "id: \"7\""),
    );
    for (path, base, ids) in [
        ("rules/parking/p.yaml", "1", "2|3"),
        ("inbox/p.yaml", "1", "2|3"),
        ("inbox/old/p.yaml", "1", "2|7"),
        ("inbox/old/p.yaml", "parking@1", "2|3"),
    ] {
        folder.write(
            path,
            format!("{{version: p, status: proposed, amends: {base}, amendments: [repeal: 1]}}"),
        );
        assert_eq!(folder.each(path, "id"), ids, "{path}");
    }
}

#[test]
fn the_workspace_is_found_upward_or_named() {
    let folder = parking();
    let below = folder
        .command("list")
        .current_dir(folder.path("rules/parking"))
        .output()
        .unwrap();
    assert_has(&String::from_utf8_lossy(&below.stdout), &["parking@1"]);

    let elsewhere = Folder::with(&[("v.yaml", BASE), ("w/rules/parking/1.yaml", BASE)]);
    assert_eq!(elsewhere.each("v.yaml", "id"), "1|2|3");
    assert_eq!(elsewhere.each("parking -C w", "id"), "1|2|3");
    elsewhere.refuses("show parking", &["no workspace", "rulediff init", "-C"]);
    elsewhere.refuses("list", &["no workspace"]);
    folder.refuses("show parkin", &["did you mean `parking`?"]);
}

#[test]
fn a_version_named_without_its_instrument_is_pointed_to() {
    timeline().refuses(
        "diff parking p",
        &["no instrument `p`", "did you mean `parking@p`?"],
    );
}
