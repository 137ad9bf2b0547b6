//! Arguments, formats and exit status.

use super::*;
use crate::support::assert_has;

fn dangling() -> Folder {
    let folder = parking();
    folder.edit(BASE_FILE, "under clause 1.3", "under clause 1.9");
    folder
}

#[test]
fn the_bundled_rulebook_has_one_dangling_citation_and_one_gap() {
    let json = Folder::repository().json("check");
    let [citation, gap] = json["findings"].as_array().unwrap().as_slice() else {
        panic!("{json:#}");
    };
    assert_eq!(citation["clause"], "2.5.5");
    assert_has(citation["message"].as_str().unwrap(), &["section 1.14"]);
    assert_has(
        gap["message"].as_str().unwrap(),
        &["2008-08-01", "2008-10-13"],
    );
}

#[test]
fn a_warning_fails_only_a_strict_check() {
    assert_eq!(
        parking().ok("check --strict"),
        "Checked 1 version: no findings.\n"
    );
    let folder = dangling();
    assert_has(
        &folder.ok("check"),
        &[
            "warning[dangling-citation]: clause 1.4",
            "1.yaml:25",
            "1 warning.",
        ],
    );
    assert_eq!(folder.run("check --strict").status, 1);
    assert_has(
        &folder.ok("check --format markdown"),
        &["`dangling-citation`", "`rules/parking/1.yaml:25`"],
    );
}

#[test]
fn a_target_narrows_the_check() {
    let folder = dangling();
    folder.write("rules/other/1.yaml", "format: 1\nversion: [");
    for target in [
        "parking",
        "parking@1",
        "parking@2021-01-01",
        "rules/parking",
        BASE_FILE,
        "parking parking@1",
    ] {
        assert_eq!(
            findings(&folder, target),
            ["dangling-citation 1.yaml:25 1.4"],
            "{target}"
        );
    }
}

#[test]
fn a_target_that_names_nothing_is_bad_usage() {
    let folder = parking();
    folder.refuses("check parkin", &["did you mean `parking`"]);
    folder.refuses("check parking@7", &["no version `7`"]);
    folder.refuses("check absent.md", &["absent.md"]);
    Folder::with(&[]).refuses("check", &["no workspace"]);
}

#[test]
fn annotations_are_escaped_and_start_from_the_root_of_the_checkout() {
    let text = format!("{BASE}\"5%\\n::error::x\": 1\n");
    let folder = Folder::with(&[(".git/HEAD", ""), ("law/rules/parking/a,b.yaml", &text)]);
    let ran = folder.run("-C law check --format github");
    let lines: Vec<_> = ran.stdout.lines().collect();
    assert_eq!((ran.status, lines.len()), (1, 2), "{lines:?}");
    let start = "::error file=law/rules/parking/a%2Cb.yaml,line=26,title=unknown-key::";
    assert!(lines[0].starts_with(start), "{lines:?}");
    assert_has(lines[0], &["5%25", "%0A"]);
}
