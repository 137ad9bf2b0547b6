use super::{fields, versions, whole};
use crate::support::{Folder, assert_has};

/// The clause on dues is amended, then renumbered while another takes its number, then repealed.
fn harbour() -> Folder {
    let dues = |id, paragraphs: &str, defines: &str| {
        format!(
            "- id: '{id}'\n  text: \"A vessel pays on arrival:\\n{paragraphs}\"\n  defines: {{LOAD: {{unit: t}}, {defines}}}\n"
        )
    };
    let rate =
        |name, rate| format!("{name}: {{value: {rate} AUD/t}}, DUE: {{formula: {name} * LOAD}}");
    let pilots = "- {id: '1', text: Pilots must hold a licence.}\n";
    let later = "(a) a light fee; and\\n(b) $3 for each tonne.";
    let folder = versions(&[
        &dues(1, "(a) $2 for each tonne.", &rate("RATE", 2)),
        &dues(1, later, &rate("RATE", 3)),
        &format!("{pilots}{}", dues(2, later, &rate("TARIFF", 3))),
    ]);
    folder.write(
        "rules/dues/4.yaml",
        "format: 1\nversion: '4'\neffective: 2024-01-01\namends: '3'
change: {id: HD_4, title: Free entry}\namendments: [{repeal: '2'}]",
    );
    folder.write(
        "rules/dues/p.yaml",
        "format: 1\nversion: p\nstatus: proposed\namends: '4'
amendments: [{amend: '1', replace: [{old: a licence, new: a local licence}]}]",
    );
    folder
}

fn events(folder: &Folder, subject: &str) -> Vec<String> {
    fields(
        &folder.json(&format!("history {subject}"))["events"],
        &["version", "id", "kind"],
    )
}

#[test]
fn a_clause_is_followed_from_its_last_number_or_a_former_one() {
    let folder = harbour();
    let life = ["1 1 added", "2 1 amended", "3 2 amended", "4 2 repealed"];
    assert_eq!(events(&folder, "dues 2"), life);
    assert_eq!(events(&folder, "dues@1 1"), life);
    assert_has(
        &folder.ok("history dues 2"),
        &[
            "2024-01-01, dues@4: Free entry (HD_4)\n  2 (repealed)",
            "[-$2-]{+$3+}",
        ],
    );
}

#[test]
fn a_reused_number_means_its_present_clause_and_names_the_other() {
    let folder = harbour();
    assert_eq!(events(&folder, "dues 1"), ["3 1 added"]);
    assert_has(
        &folder.ok("history dues 1"),
        &["In dues@2 this meant another clause."],
    );
}

#[test]
fn a_proposal_is_pending_and_no_event() {
    let history = harbour().json("history dues 1");
    assert_eq!(
        fields(&history["pending"], &["version", "kind"]),
        ["p amended"]
    );
    assert_eq!(fields(&history["events"], &["version"]), ["3"]);
}

#[test]
fn a_paragraph_is_followed_through_relabelling() {
    assert_eq!(
        events(&harbour(), "dues 2(b)"),
        [
            "1 1(a) added",
            "2 1(b) amended",
            "3 2(b) renumbered",
            "4 2(b) repealed"
        ]
    );
}

#[test]
fn a_quantity_is_followed_through_a_renaming() {
    let folder = harbour();
    let life = ["1 1 added", "2 1 amended", "3 2 amended", "4 2 repealed"];
    assert_eq!(events(&folder, "dues RATE"), life);
    assert_eq!(events(&folder, "dues TARIFF"), life);
}

#[test]
fn a_quantity_is_followed_into_a_used_instrument_and_through_its_versions() {
    let rate = |rate| format!(" [{{id: '7', text: Rates., defines: {{RATE: {{value: {rate}}}}}}}]");
    let folder = versions(&[&rate(2), " [{id: '7', text: Rates.}]\nuses: [tariff]"]);
    folder.write("rules/tariff/2.yaml", whole(2, &rate(2)));
    folder.write("rules/tariff/3.yaml", whole(3, &rate(4)));
    let history = folder.json("history dues RATE");
    assert_eq!(
        fields(&history["events"], &["reference"]),
        ["dues@1", "dues@2", "tariff@3"]
    );
}

#[test]
fn an_instruments_history_has_every_clause() {
    assert_eq!(
        events(&harbour(), "dues"),
        [
            "1 1 added",
            "2 1 amended",
            "3 1 added",
            "3 2 amended",
            "4 2 repealed"
        ]
    );
}

#[test]
fn an_unknown_subject_is_refused_with_the_nearest() {
    harbour().refuses(
        "history dues TARRIF",
        &["`TARRIF`", "did you mean `TARIFF`?"],
    );
}

#[test]
fn each_step_shows_what_it_did_to_a_case_or_why_it_cannot() {
    let folder = harbour();
    folder.write(
        "rules/dues/cases/tug.yaml",
        "format: 1\ninputs: {LOAD: 100 t}",
    );
    let steps = folder.json("history dues DUE --case tug")["versions"].take();
    let figure = |step: usize, field| steps[step]["values"]["DUE"][field].as_f64();
    assert_eq!(
        [0, 1, 2].map(|step| figure(step, "value")),
        [200.0, 300.0, 300.0].map(Some)
    );
    assert_eq!(
        [0, 1, 2].map(|step| figure(step, "delta")),
        [None, Some(100.0), Some(0.0)]
    );
    assert_has(
        &folder.ok("history dues DUE --case tug"),
        &["+100", "dues@4 has no `DUE`"],
    );
}

#[test]
fn an_override_that_hides_a_change_is_pointed_out() {
    let text = harbour().ok("history dues DUE --set LOAD=1 --set RATE=9");
    assert_has(&text, &["The inputs override RATE"]);
}

#[test]
fn a_mistyped_input_is_refused_rather_than_reported_for_each_step() {
    harbour().refuses("history dues --set LAOD=1", &["did you mean `LOAD`?"]);
}

#[test]
fn the_bundled_rules_show_a_repeal_and_the_price_under_each_version() {
    let folder = Folder::repository();
    assert_eq!(
        events(&folder, "wem 4.16.4"),
        ["2006 4.16.4 added", "RC_2008_11 4.16.4 repealed"]
    );
    let steps = folder.json("history mrcp MRCP --case 2011-draft")["versions"].take();
    let steps = steps.as_array().unwrap();
    assert!(
        steps
            .iter()
            .all(|step| step["values"]["MRCP"]["value"].is_number())
    );
    // The price that the 2011 draft report published under version 4.
    let fourth = steps.iter().find(|step| step["version"] == "4").unwrap();
    assert_eq!(fourth["values"]["MRCP"]["value"], 232_500.0);
}
