//! Each input alone, and sweeps.

use serde_json::{Value, json};

use super::{BOTH, HIRE, ONE, found, hire};
use crate::support::{Folder, assert_has};

/// Each input's name, the result at its ends, and where its range is from.
fn ends(folder: &Folder, command: &str, options: &str) -> Value {
    let tornado = found(folder, command, options, "tornado");
    let row = |input: &Value| {
        json!([
            input["name"],
            input["at_low"],
            input["at_high"],
            input["range"]["origin"]
        ])
    };
    tornado["inputs"]
        .as_array()
        .unwrap()
        .iter()
        .map(row)
        .collect()
}

#[test]
fn inputs_are_ranked_by_their_swing_in_the_unrounded_output() {
    let expected = json!([
        ["TIME", 85.0, 97.0, "case"],
        ["DEPOSIT", 89.0, 99.0, "spread"]
    ]);
    assert_eq!(ends(&hire(HIRE), ONE, ""), expected);
}

#[test]
fn a_shared_input_moves_on_both_sides_and_may_turn_the_sign() {
    let expected = json!([["TIME", -2.0, 6.0, "case"], ["DEPOSIT", 4.0, 4.0, "spread"]]);
    assert_eq!(ends(&hire(HIRE), BOTH, ""), expected);
    assert_has(
        &hire(HIRE).ok(BOTH),
        &["can be reversed by TIME (at 6 hours)", "not stated: ±10%"],
    );
}

#[test]
fn a_shared_input_moves_through_a_bridge() {
    let folder = hire(&format!(
        "{HIRE}\nfor: {{hire@2: {{TIME: {{formula: TIME / 2}}}}}}"
    ));
    // 5 × TIME / 2 + 8 − (3 × TIME + 20)
    assert_eq!(
        ends(&folder, BOTH, "")[0],
        json!(["TIME", -14.5, -16.5, "case"])
    );
}

#[test]
fn a_formula_with_a_range_still_follows_the_inputs_that_it_reads() {
    let folder = hire("inputs: {X: 10, Y: {formula: 2 * X, range: [19, 21]}}");
    let expected = json!([["X", 27.0, 33.0, "spread"], ["Y", 29.0, 31.0, "case"]]);
    assert_eq!(ends(&folder, ONE, "--output SUM"), expected);
}

#[test]
fn a_spread_stops_at_the_quantitys_limit() {
    let folder = hire("inputs: {TIME: 10, DEPOSIT: 0}");
    let tornado = found(&folder, ONE, "--spread 20%", "tornado");
    let expected = json!({"low": 8.0, "high": 10.5, "origin": "spread", "limited": true});
    assert_eq!(tornado["inputs"][0]["range"], expected);
    assert_has(&folder.ok(ONE), &["takes a stated range to move DEPOSIT"]);
}

#[test]
fn a_range_on_the_command_line_may_be_in_another_unit_or_for_a_fixed_value() {
    let ranges = "--range 'TIME=60 min..120 min' --range RATE=3..4";
    let ends = ends(&hire(HIRE), BOTH, ranges);
    assert_eq!(ends[0], json!(["RATE", -12.0, -4.0, "command-line"]));
    assert_eq!(ends[1], json!(["TIME", -10.0, -8.0, "command-line"]));
}

#[test]
fn a_peak_between_the_ends_counts_in_the_swing() {
    let folder = hire("inputs: {X: {value: 1, range: [0, 4]}}");
    assert_eq!(
        found(&folder, ONE, "--output HILL", "tornado")["inputs"][0]["swing"],
        4.0
    );
    assert_has(
        &folder.ok(&format!("{ONE} --output HILL")),
        &["goes further than at its ends"],
    );
}

#[test]
fn what_fails_and_what_is_not_moved_are_reported() {
    let folder = hire("inputs: {X: {value: 1, range: [-1, 4]}, MEMBER: true}");
    assert_eq!(
        ends(&folder, ONE, "--output ROOT"),
        json!([["X", null, 2.0, "case"]])
    );
    let text = folder.ok(&format!("{ONE} --output ROOT,ALONE"));
    assert_has(
        &text,
        &["With X at −1 there is no value", "leaves out MEMBER"],
    );
}

#[test]
fn a_sweep_gives_both_sides_at_each_step_and_the_reason_for_a_gap() {
    let sweep = found(&hire(HIRE), BOTH, "--sweep TIME --steps 4", "sweep");
    assert_eq!(sweep["points"].as_array().unwrap().len(), 5);
    let expected = json!({"input": 6.0, "levels": [88.0, 88.0], "value": 0.0, "error": null});
    assert_eq!(sweep["points"][1], expected);

    let sweep = found(
        &hire("inputs: {X: 1}"),
        ONE,
        "--output ROOT --sweep X=-9..9 --steps 2",
        "sweep",
    );
    assert_has(sweep["points"][0]["error"].as_str().unwrap(), &["ROOT"]);
    assert_eq!(sweep["points"][2]["value"], 3.0);
}

#[test]
fn markdown_in_a_file_has_each_kind_of_chart_beside_it() {
    let folder = hire(HIRE);
    for (options, label) in [
        ("", ">low<"),
        ("--sweep TIME", ">TIME (hours)<"),
        ("--draws 500", ">Share of draws (%)<"),
    ] {
        folder.ok(&format!("{BOTH} {options} -o out.md"));
        assert_has(
            &folder.read("out-chart-1.svg"),
            &[label, "Change in FEE (€)"],
        );
    }
}
