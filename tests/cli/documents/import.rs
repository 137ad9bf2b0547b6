//! `import`.

use super::{folder, shown};
use crate::support::{Folder, assert_has};

const RULES: &str = "# Club Rules\n\n1.1 Members pay:\n\n- (a) a fee of $5.\n\n1.10 Guests sign.\n";
const MARKED_UP: &str =
    "1.1 Members pay ~~5~~ <ins>6</ins> coins.\n\n<ins>1.2 Guests sign.</ins>\n";
const WITH_FORMULAS: &str = "
format: 1
version: '1'
title: Club Rules
effective: 2020-01-01
outputs: [DUE]
clauses:
  - id: '1.1'
    text: A member must pay a yearly fee of 5 coins to the treasurer.
    defines: {FEE: {value: 5}}
  - id: '1.2'
    text: Boats left on the hard attract a levy.
    defines: {LEVY: {value: 2}}
  - id: '1.3'
    text: The amount due is the sum of all charges.
    defines: {DUE: {formula: FEE + LEVY}}
";

#[test]
fn what_is_written_loads_and_has_the_text_of_the_document() {
    let folder = folder("club.md", RULES);
    folder.ok("import club.md --effective 2020-07-01 -o rules/club/1.yaml");
    assert_eq!(shown(&folder, "club@2020-07-01"), shown(&folder, "club.md"));
    assert_has(
        &folder.read("rules/club/1.yaml"),
        &["title: Club Rules", "source: club.md"],
    );
}

#[test]
fn with_no_date_the_version_is_proposed_and_still_loads() {
    let folder = folder("club.md", RULES);
    let ran = folder.run("import club.md --version 2.10 --title Bylaws");
    assert_has(&ran.stdout, &["status: proposed", "title: Bylaws"]);
    assert_has(&ran.stderr, &["--effective"]);
    folder.write("rules/club/new.yaml", ran.stdout);
    assert_eq!(shown(&folder, "club@2.10"), shown(&folder, "club.md"));
}

#[test]
fn a_marked_up_document_becomes_a_base_and_a_proposal() {
    let folder = folder("club.md", MARKED_UP);
    folder.ok("import club.md --effective 2020-07-01 -o rules/club/1.yaml");
    assert_eq!(shown(&folder, "club"), ["1.1 Members pay 5 coins."]);
    assert_eq!(
        shown(&folder, "club@1-proposed"),
        ["1.1 Members pay 6 coins.", "1.2 Guests sign."]
    );
}

#[test]
fn printing_a_marked_up_document_gives_one_side_and_says_so() {
    let folder = folder("club.md", MARKED_UP);
    let ran = folder.run("import club.md");
    assert_has(&ran.stdout, &["pay 6 coins"]);
    assert_has(&ran.stderr, &["tracked changes", "-o FILE"]);
    assert_has(&folder.ok("import club.md --side old"), &["pay 5 coins"]);
}

#[test]
fn nothing_is_written_if_either_file_exists_unless_forced() {
    let folder = Folder::with(&[("club.md", MARKED_UP), ("1-proposed.yaml", "mine")]);
    folder.refuses(
        "import club.md -o 1.yaml",
        &["1-proposed.yaml exists", "--force"],
    );
    folder.refuses("import club.md -o club.md --force", &[".yaml"]);
    assert!(!folder.path("1.yaml").exists());
    assert_eq!(folder.read("1-proposed.yaml"), "mine");
    folder.ok("import club.md -o 1.yaml --force");
    assert_has(&folder.read("1-proposed.yaml"), &["amendments:"]);
}

#[test]
fn an_id_that_the_instrument_has_already_is_refused() {
    let folder = Folder::with(&[("club.md", RULES), ("rules/club/first.yaml", WITH_FORMULAS)]);
    folder.refuses(
        "import club.md -o rules/club/1.yaml",
        &["first.yaml is version `1`", "--version"],
    );
}

#[test]
fn onto_carries_formulas_through_renumbering_and_loses_none() {
    let edition = "1.1 Dogs stay outside.\n\n\
                   1.2 A member must pay a yearly fee of 6 coins to the treasurer.\n\n\
                   1.3 The amount due is the sum of all charges.\n";
    let folder = Folder::with(&[("new.md", edition), ("rules/club/1.yaml", WITH_FORMULAS)]);
    let ran = folder.run("import new.md --onto club@1 -o rules/club/2.yaml");
    assert_has(
        &ran.stderr,
        &[
            "wording of 1.2 (was 1.1)",
            "`FEE`",
            "matches 1.2, which defines `LEVY`",
        ],
    );
    assert!(!ran.stderr.contains("`DUE`"), "{}", ran.stderr);
    let written = folder.read("rules/club/2.yaml");
    let order = [
        "outputs",
        "Dogs",
        "6 coins",
        "FEE:",
        "sum of all",
        "FEE + LEVY",
        "unplaced-quantities",
        "LEVY:",
    ];
    assert!(
        order.map(|part| written.find(part).unwrap()).is_sorted(),
        "{written}"
    );
}
