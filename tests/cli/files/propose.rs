use super::{BASE, BASE_FILE, parking};
use crate::support::assert_has;

#[test]
fn an_edited_copy_becomes_the_smallest_amendments() {
    let folder = parking();
    let edited = BASE
        .replace("for up to\n      4 hours in", "for up to 4 hours\n      in")
        .replace("each hour", "each started hour")
        .replace("value: 1250,", "value: 1300,")
        .replace(
            "  - id: \"3\"",
            "  - {id: \"3\", text: Residents park free on Sundays.}\n  - id: \"4\"",
        );
    folder.write("copy.yaml", edited);
    folder.ok("propose parking@1 copy.yaml --name p --title Sundays");
    let expected = r#"format: 1
version: p
status: proposed
amends: "1"
change:
  title: Sundays
amendments:
  - amend: "2"
    replace: [{old: each, new: each started}]
    defines:
      PERMIT: {value: 1300, unit: EUR, source: The budget}

  - {renumber: "3", to: "4"}

  - insert: "3"
    after: "2"
    text: Residents park free on Sundays.
"#;
    assert_eq!(folder.read("rules/parking/p.yaml"), expected);
}

#[test]
fn one_clause_out_of_place_is_one_move() {
    let folder = parking();
    folder.proposal("long", "{move: 2, before: 1}, {move: 3, before: 1}");
    folder.ok("propose parking@1 parking@long --name p");
    assert_has(
        &folder.read("rules/parking/p.yaml"),
        &["amendments:\n  - {move: \"1\", after: \"3\"}\n"],
    );
}

#[test]
fn set_changes_the_value_and_the_number_in_the_text() {
    let folder = parking();
    let ran =
        folder.run("propose parking --set RATE=1 --set PERMIT=12000 --set 'LIMIT=90 min' --name p");
    assert!(
        ran.status == 0 && !ran.stderr.contains("warning"),
        "{}",
        ran.stderr
    );
    let text = [
        "\n1.5 hours",
        "$1 for each hour under clause 1;",
        "$12,000 a year",
    ];
    assert_has(&folder.each("parking@p", "text"), &text);
    let quantities = [
        "{value: 1 EUR/h}",
        "{value: 12000, unit: EUR}",
        "{value: 90 min, unit: h}",
    ];
    assert_has(&folder.read("rules/parking/p.yaml"), &quantities);

    // The 1 of "clause 1" is a citation, so the rate is still the only 1.
    folder.ok("propose parking@p --set RATE=2 --name q");
    assert_has(
        &folder.each("parking@q", "text"),
        &["$2 for each hour under clause 1;"],
    );
}

#[test]
fn set_leaves_alone_the_same_number_in_another_unit() {
    for other in ["$4", "4%", "4 km", "4-day"] {
        let folder = parking();
        folder.edit(BASE_FILE, "in a marked bay", &format!("at {other}"));
        folder.ok("propose parking --set LIMIT=6 --name p");
        assert_has(&folder.each("parking@p", "text"), &["6 hours", other]);

        folder.edit(BASE_FILE, "4 hours", "four hours");
        let ran = folder.run("propose parking --set LIMIT=6 --name p --force");
        assert_has(&ran.stderr, &["clause 1 keeps its wording"]);
        assert_has(&folder.each("parking@p", "text"), &[other]);
    }
}

#[test]
fn set_warns_when_the_text_cannot_follow() {
    let folder = parking();
    folder.edit(BASE_FILE, "in a marked bay", "in any of 4 bays");
    let ran = folder.run("propose parking --set LIMIT=6");
    assert_has(
        &ran.stderr,
        &["clause 1 keeps its wording", "rules/parking/proposal.yaml"],
    );
    assert_eq!(
        folder.each("parking@proposal", "text"),
        folder.each("parking@1", "text")
    );
}

#[test]
fn a_document_changes_the_words_and_keeps_the_quantities() {
    let folder = parking();
    let document = "## 1 Hours\n\nA driver may park for up to 4 hours in a painted bay.\n\n## 2 Fee\n\nThe fee is:\n\n\
        - (a) $3 for each hour under clause 1; and\n- (b) a charge of $1,250 a year for a permit.\n";
    folder.write("draft.md", document);
    folder.ok("propose parking draft.md --name p");
    let written = folder.read("rules/parking/p.yaml");
    assert_has(&written, &["{old: marked, new: painted}", "repeal: \"3\""]);
    assert!(
        !written.contains("drops") && !written.contains("title"),
        "{written}"
    );
}

#[test]
fn a_proposal_kept_elsewhere_names_its_instrument() {
    let folder = parking();
    folder.ok("propose parking --set RATE=4 -o drafts/dearer.yaml");
    assert_has(
        &folder.read("drafts/dearer.yaml"),
        &["version: dearer", "amends: parking@1"],
    );
    assert_has(&folder.each("drafts/dearer.yaml", "text"), &["$4"]);
}

#[test]
fn nothing_is_overwritten_unasked_and_bad_values_are_refused() {
    let folder = parking();
    folder.ok("propose parking --set RATE=4 --name p");
    for (arguments, message) in [
        ("--set RATE=5 --name p", "--force"),
        (
            "--set RATE=5 --name p --force -o rules/parking/q.yaml",
            "a version `p` already",
        ),
        (
            "--set RATE=5 --name x --force -o rules/parking/1.yaml",
            "a made version",
        ),
        ("--set RATE=5 --name ../x", "plain name"),
        ("--set RATES=5", "did you mean `RATE`?"),
        ("--set 'RATE=5 kg'", "`RATE` is in EUR/h"),
        ("--set RATE=3", "would change nothing"),
    ] {
        folder.refuses(&format!("propose parking {arguments}"), &[message]);
    }
    assert_eq!(folder.read(BASE_FILE), BASE);
    folder.ok("propose parking --set RATE=5 --name p --force");
    assert_has(&folder.each("parking@p", "text"), &["$5"]);
}

#[test]
fn a_version_written_out_whole_proposes_only_what_is_edited_in_it() {
    let folder = parking();
    folder.proposal(
        "p",
        "{repeal: 1}, {insert: 4, after: 3, was: 2, text: Permits are personal.}",
    );
    folder.write("copy.yaml", folder.ok("show parking@p --yaml"));
    folder.refuses("propose parking@p copy.yaml", &["would change nothing"]);
    folder.edit("copy.yaml", "personal", "transferable");
    folder.ok("propose parking@p copy.yaml --name q");
    let expected = "format: 1\nversion: q\nstatus: proposed\namends: p\namendments:\n  - amend: \"4\"\n    replace: [{old: personal., new: transferable.}]\n";
    assert_eq!(folder.read("rules/parking/q.yaml"), expected);
}

#[test]
fn a_proposal_keeps_its_id_in_a_file_that_windows_allows() {
    let folder = parking();
    for (id, file) in [("RC:7", "RC-7"), ("nul", "nul_")] {
        folder.ok(&format!("propose parking --set RATE=4 --name {id}"));
        assert!(folder.path(&format!("rules/parking/{file}.yaml")).exists());
        assert_has(&folder.each(&format!("parking@{id}"), "text"), &["$4"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_windows_could_not_check_out_is_written_with_a_warning() {
    let folder = parking();
    folder.write("draft.md", "1.1 Parking is free.\n");
    folder.ok("propose parking --set RATE=4 --name p");
    for (command, warning) in [
        ("propose parking --set RATE=4 -o why?.yaml", "`why-.yaml`"),
        ("propose parking --set RATE=4 --name P", "are one file"),
        ("import draft.md -o con.yaml", "Windows forbids"),
    ] {
        assert_has(&folder.run(command).stderr, &[warning, "Wrote"]);
    }
}

#[test]
fn a_number_with_spaces_is_set_and_merged_whole() {
    let folder = parking();
    folder.edit(BASE_FILE, "$1,250", "$1 250 000");
    folder.edit(BASE_FILE, "value: 1250,", "value: 1250000,");
    folder.ok("propose parking --set PERMIT=12500 --name p");
    assert_has(&folder.each("parking@p", "text"), &["$12 500 a year"]);

    folder.proposal("a", "{amend: 2, replace: [{old: $1 250, new: $2 250}]}");
    folder.proposal("b", "{amend: 2, replace: [{old: 250 000, new: 250 500}]}");
    folder.refuses("show parking@1+a+b", &["conflict"]);
}
