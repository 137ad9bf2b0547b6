use super::{fields, versions};
use crate::support::{Folder, assert_has};

fn changes(folder: &Folder, sides: &str) -> Vec<String> {
    let diff = folder.json(&format!("diff {sides}"));
    fields(&diff["clauses"], &["old", "new", "kind", "text_changed"])
}

fn between(old: &str, new: &str) -> Vec<String> {
    changes(&versions(&[old, new]), "dues@1 dues@2")
}

#[test]
fn one_insertion_that_renumbers_200_clauses_and_their_citations_is_no_edit_of_substance() {
    let clauses = |shift: usize| {
        let clause = |n: usize| {
            let (id, cited) = (n + shift, n % 200 + 1 + shift);
            format!("- {{id: '1.{id}', text: Berth {n} is subject to clause 1.{cited}.}}\n")
        };
        (1..=200).map(clause).collect::<String>()
    };
    let inserted = format!(
        "- {{id: '1.1', text: Pilots are compulsory.}}\n{}",
        clauses(1)
    );
    let folder = versions(&[&clauses(0), &inserted]);
    let mut expected = vec!["null 1.1 added true".to_owned()];
    expected.extend((1..=200).map(|n| format!("1.{n} 1.{} renumbered false", n + 1)));
    assert_eq!(changes(&folder, "dues@1 dues@2"), expected);

    let text = folder.ok("diff dues@1 dues@2");
    assert_has(
        &text,
        &[
            "1 clause added and 200 renumbered.",
            "1.1 to 1.200  1.2 to 1.201",
        ],
    );
    assert!(text.lines().count() < 15, "{text}");
}

#[test]
fn a_citation_that_follows_a_renumbering_is_told_from_one_that_is_redirected() {
    assert_eq!(
        between(
            "- {id: '1', text: Dues are set under clause 3.}
- {id: '2', text: Waivers are granted under clause 3.}
- {id: '3', text: The harbour master decides.}",
            "- {id: '1', text: Dues are set under clause 4.}
- {id: '2', text: Waivers are granted under clause 1.}
- {id: '4', text: The harbour master decides.}",
        ),
        [
            "1 1 consequential false",
            "2 2 amended true",
            "3 4 renumbered false"
        ]
    );
}

#[test]
fn a_number_reused_for_unrelated_text_is_a_repeal_and_an_addition() {
    let with = |second| {
        format!(
            "- {{id: '1', text: The harbour master sets the dues.}}
- {{id: '2', text: {second}}}
- {{id: '3', text: The harbour master hears appeals.}}"
        )
    };
    let old = with("The harbour master must publish a tide table each year.");
    let unrelated = with("The harbour master must detain any vessel that leaks oil.");
    assert_eq!(
        between(&old, &unrelated),
        ["2 null repealed true", "null 2 added true"]
    );
    let reworked = with("Before each July the board must publish online a tide table and a chart.");
    assert_eq!(between(&old, &reworked), ["2 2 amended true"]);
}

#[test]
fn a_clause_that_keeps_its_number_and_quantities_is_amended_however_it_is_reworded() {
    assert_eq!(
        between(
            "- {id: '1', text: Ships pay by length., defines: {DUE: {value: 5}}}",
            "- {id: '1', text: A flat charge applies., defines: {DUE: {value: 5}}}",
        ),
        ["1 1 amended true"]
    );
}

#[test]
fn clauses_with_the_same_text_are_paired_by_their_neighbours() {
    let clauses = |texts: &[&str]| {
        let clause = |(id, text)| format!("- {{id: '{id}', text: {text}}}\n");
        (1..).zip(texts).map(clause).collect::<String>()
    };
    assert_eq!(
        between(
            &clauses(&[
                "Tugs.",
                "Reserved.",
                "Pilots.",
                "Reserved.",
                "Lights.",
                "Reserved."
            ]),
            &clauses(&["Tugs.", "Pilots.", "Reserved.", "Lights.", "Reserved."]),
        ),
        [
            "2 null repealed true",
            "3 2 renumbered false",
            "4 3 renumbered false",
            "5 4 renumbered false",
            "6 5 renumbered false",
        ]
    );
}

#[test]
fn a_move_is_told_from_a_renumbering() {
    assert_eq!(
        between(
            " [{id: '1', text: Tugs.}, {id: '2', text: Pilots.}, {id: '3', text: Lights.}]",
            " [{id: '1', text: Lights.}, {id: '2', text: Tugs.}, {id: '3', text: Pilots.}]",
        ),
        [
            "3 1 moved false",
            "1 2 renumbered false",
            "2 3 renumbered false"
        ]
    );
}

#[test]
fn was_overrules_the_text_in_either_direction_and_across_a_version_between() {
    let folder = versions(&[
        " [{id: '1', text: Tugs pay dues.}, {id: '2', text: Pilots must be licensed.}]",
        " [{id: '2', text: Tugs pay dues.}, {id: '3', text: Pilots must be licensed.}]",
        " [{id: '9', was: '2', text: Towage is charged for.}, {id: '3', text: Pilots must be licensed.}]",
    ]);
    assert_eq!(
        changes(&folder, "dues@2 dues@3"),
        ["2 9 renumbered-with-edits true"]
    );
    assert_eq!(
        changes(&folder, "dues@3 dues@2"),
        ["9 2 renumbered-with-edits true"]
    );
    assert_eq!(
        changes(&folder, "dues@1 dues@3"),
        ["1 9 renumbered-with-edits true", "2 3 renumbered false"]
    );
    assert!(changes(&folder, "dues@3 dues@3").is_empty());
}

#[test]
fn amendments_overrule_the_text() {
    let folder =
        versions(&[" [{id: '1', text: Tugs pay dues.}, {id: '2', text: Pilots are licensed.}]"]);
    folder.write(
        "rules/dues/p.yaml",
        "format: 1\nversion: p\nstatus: proposed\namends: '1'\namendments:
- {renumber: '1', to: '5'}
- {amend: '5', text: Towage is free.}
- {insert: '6', after: '2', text: Tugs pay dues.}",
    );
    assert_eq!(
        changes(&folder, "dues@1 dues@p"),
        ["1 5 renumbered-with-edits true", "null 6 added true"]
    );
}

#[test]
fn splits_and_merges_are_pointed_out() {
    let (first, second) = (
        "A vessel pays dues on arrival by its gross tonnage as the register shows it.",
        "The board may waive them for a ship in distress.",
    );
    let folder = versions(&[
        &format!("- {{id: '1', text: {first} {second}}}"),
        &format!("- {{id: '1', text: {first}}}\n- {{id: '2', text: {second}}}"),
    ]);
    assert_has(
        &folder.ok("diff dues@1 dues@2"),
        &["2 (added)\n  Split from 1."],
    );
    assert_has(
        &folder.ok("diff dues@2 dues@1"),
        &["2 (repealed)\n  Merged into 1."],
    );
}

#[test]
fn rewrapped_text_with_curly_quotes_is_no_change() {
    let folder = versions(&[
        "- id: '1'\n  text: |\n    The \"master\" keeps\n    the ship's log.",
        "- id: '1'\n  text: The “master” keeps the ship’s log.",
    ]);
    assert_has(&folder.ok("diff dues@1 dues@2"), &["No changes."]);
}

#[test]
fn a_clause_with_all_its_words_struck_is_one_amendment() {
    let folder = crate::support::Folder::with(&[(
        "a.md",
        "1.1 Kept as it was.\n\n1.2 <del>Gone now.</del>\n",
    )]);
    let clauses = &folder.json("diff a.md")["clauses"];
    assert_eq!(clauses.as_array().unwrap().len(), 1);
    assert_eq!([&clauses[0]["old"], &clauses[0]["new"]], ["1.2", "1.2"]);
}
