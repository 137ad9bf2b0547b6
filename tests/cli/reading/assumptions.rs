//! A `range` in the rules, and what a report says that its answer hangs on.

use serde_json::json;

use super::*;

const FUEL: &str = "mrcp@4 mrcp@fuel-14h --case 2011-fuel";
const RULES: &str = "rules/water/1.yaml";

#[test]
fn the_opening_names_an_assumption_that_could_reverse_the_change() {
    let folder = Folder::repository();
    let report = folder.ok(&format!("impact {FUEL}"));
    assert_has(
        report.split("| Result").next().unwrap(),
        &[
            "would rise by $100 per MW per year (0.04%), from $232,500 to $232,600",
            "That assumes 50% for the tank fill under the old rules.",
            "At 100%, the Maximum Reserve Capacity Price would fall by $418 before rounding.",
            "turns at 58.3%",
            "It could lie outside that, because no range is stated",
        ],
    );
    // A 24-hour tank holds the new 14 hours of fuel when it is 14/24 full.
    let fill = &folder.json(&format!("impact {FUEL}"))["uncertainty"][0]["inputs"][0];
    assert_eq!(
        (&fill["moves_in"], &fill["range"]["origin"]),
        (&json!(["mrcp@4"]), &json!("rules"))
    );
    assert_near(&fill["turns_at"], 1400.0 / 24.0, 1e-6);
}

#[test]
fn a_value_that_both_sides_inherit_moves_on_both() {
    let folder = workspace();
    // The mean bill rises by £18.72, over 80,000 connections.
    let exposure = &folder.json(WATER)["uncertainty"][0];
    assert_eq!(
        exposure["inputs"][0]["moves_in"],
        json!(["water@1", "water@pay-for-use"])
    );
    assert_near(&exposure["least"], 18.72 * 80_000.0 * 0.92, 1e-3);
    assert_near(&exposure["most"], 18.72 * 80_000.0 * 0.99, 1e-3);
    assert_eq!(exposure["held"], json!(["CONNECTIONS"]));

    let draws = &folder.json("sensitivity water@1 water@pay-for-use --case sample --draws 2000")["outputs"]
        [0]["draws"];
    assert_near(&draws["mean"], 18.72 * 80_000.0 * 0.955, 3_000.0);
}

#[test]
fn a_value_that_is_named_still_moves_on_the_new_side_only() {
    let command = "sensitivity water@1 water@pay-for-use --case sample --range COLLECTED=90..100";
    let inputs = &workspace().json(command)["outputs"][0]["tornado"]["inputs"];
    let collected = inputs
        .as_array()
        .unwrap()
        .iter()
        .filter(|input| input["name"] == "COLLECTED");
    assert_eq!(
        Vec::from_iter(collected.map(|input| &input["moves_in"])),
        [&json!(["water@pay-for-use"])]
    );
}

#[test]
fn a_value_that_is_set_is_no_longer_in_doubt() {
    assert_eq!(
        workspace().json(&format!("{WATER} --set COLLECTED=95"))["uncertainty"],
        json!([])
    );
}

#[test]
fn a_range_that_cannot_be_meant_is_refused_with_its_place() {
    for (old, new, why) in [
        ("[92%, 99%]", "[97%, 99%]", "outside its range"),
        ("[92%, 99%]", "[99%, 92%]", "runs backwards"),
        ("[92%, 99%]", "[92 kL, 99 kL]", "but `COLLECTED` is in %"),
        ("[92%, 99%]", "[92%]", "a range is two values"),
        (
            "assumed: The by-law",
            "source: The by-law",
            "is not `assumed`",
        ),
        (
            "value: 96%",
            "formula: 96%",
            "a `formula` in place of a value",
        ),
    ] {
        let folder = workspace();
        folder.edit(RULES, old, new);
        folder.refuses("run water@1 --case sample", &[why, "1.yaml:"]);
        let checked = folder.run("check");
        assert_has(&(checked.stdout + &checked.stderr), &[why]);
    }
}

#[test]
fn a_range_is_shown_written_out_and_dropped_with_its_value() {
    let folder = workspace();
    assert_has(&folder.ok("show water@1"), &["could be 92% to 99%"]);
    folder.write("copy.yaml", folder.ok("show water@1 --yaml"));
    assert_has(&folder.ok("show copy.yaml"), &["could be 92% to 99%"]);
    folder.ok("propose water@1 --name settled --set COLLECTED=80%");
    let exposure = &folder.json("impact water@1 water@settled --case sample")["uncertainty"][0];
    assert_eq!(exposure["inputs"][0]["moves_in"], json!(["water@1"]));
}

#[test]
fn a_reversal_inside_a_range_is_found_at_its_worst() {
    let rules = |id: &str, free: u32, taper: u32| {
        format!(
            "format: 1\nversion: {id}\ntitle: Allowance\nstatus: proposed\noutputs: [AWARD]\nclauses:\n  - id: '1'\n    text: The award.\n    defines:\n      EARNED: {{label: earnings, unit: GBP}}\n      AWARD: {{label: award, formula: 'max(0 GBP, 90 GBP - {taper}% * max(0 GBP, EARNED - {free} GBP))'}}\n"
        )
    };
    let folder = Folder::with(&[
        ("rules/a/old.yaml", &rules("old", 100, 50)),
        ("rules/a/new.yaml", &rules("new", 130, 75)),
    ]);
    let impact = |earned: u32| {
        let case =
            format!("inputs: {{EARNED: {{value: {earned}, range: [0, 700], assumed: A guess}}}}");
        folder.write("case.yaml", case);
        folder.ok("impact a@old a@new --case case.yaml")
    };
    // The new award is gone at 250, where the old is 15. They are equal at 190, and at both ends.
    assert_has(
        &impact(150),
        &[
            "At £250, the award would fall by £15.",
            "The direction turns at £190.",
        ],
    );
    assert_has(
        &impact(50),
        &[
            "would stay at £90.",
            "That assumes £50 for the earnings.",
            "It starts to move at £100.",
        ],
    );
}

#[test]
fn the_effect_of_new_figures_is_told_apart_from_that_of_new_rules() {
    let folder = workspace();
    folder.write(
        "rules/income-tax/cases/later.yaml",
        "inputs: {GROSS: 210000}",
    );
    // 1,500 less and 10,000 more, each at 47%.
    assert_has(
        &folder.ok("impact income-tax@2023 income-tax@2025 --case director --new-case later"),
        &["The change to the rules took off €705, and the new figures added €4,700."],
    );
}
