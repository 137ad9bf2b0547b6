use super::*;

/// `COST` is a total in `a`, and a rate in `b`.
fn changed_meaning(case: &str) -> Folder {
    let size = "SIZE: {value: 4 kg}";
    pair(
        &[size, "COST: {unit: EUR}", "Y: {formula: COST}"],
        &[
            size,
            "COST: {unit: EUR/kg}",
            "Y: {formula: COST * SIZE + 1 EUR}",
        ],
        case,
    )
}

const BRIDGED: &str =
    "under: r@a\ninputs: {COST: 20}\nfor:\n  r@b:\n    COST: {formula: COST / SIZE}";

#[test]
fn inputs_nested_under_a_version_are_refused_with_the_fix() {
    changed_meaning("for:\n  r@b:\n    inputs: {COST: 5}").refuses(
        IMPACT,
        &[
            "`inputs` does not belong here",
            "straight under the version",
        ],
    );
}

#[test]
fn a_value_whose_unit_does_not_fit_is_refused_with_the_bridge_to_write() {
    for case in ["inputs: {COST: 20 EUR}", "under: r@a\ninputs: {COST: 20}"] {
        changed_meaning(case).refuses(
            IMPACT,
            &[
                "c.yaml:",
                "is in EUR, but in r@b it is in EUR/kg",
                "for:",
                "COST: {formula: COST / SIZE}",
            ],
        );
    }
}

#[test]
fn a_bare_number_is_refused_when_the_sides_differ_and_nothing_settles_it() {
    changed_meaning("inputs: {COST: 20}")
        .refuses(IMPACT, &["a bare number could be either", "under: r@a"]);
    let scaled = |case| {
        pair(
            &["X: {unit: t}", "Y: {formula: X}"],
            &["X: {unit: kg}", "Y: {formula: X}"],
            case,
        )
    };
    scaled("inputs: {X: 2}").refuses(IMPACT, &["could be either"]);
    for case in ["inputs: {X: 2 t}", "under: r@a\ninputs: {X: 2}"] {
        assert_eq!(scaled(case).json(IMPACT)["outputs"][0]["new"], 2000.0);
    }
}

#[test]
fn a_bridge_converts_the_shared_value_after_set() {
    let folder = changed_meaning(BRIDGED);
    assert_lines(&folder.json(IMPACT), &[("Y+COST", 1.0, 1.0)]);
    let output = &folder.json(&format!("{IMPACT} --set COST=100"))["outputs"][0];
    assert_eq!([&output["old"], &output["new"]], [100.0, 101.0]);
}

#[test]
fn a_bridged_value_that_no_changed_formula_reads_is_a_cause_itself() {
    let rules = ["X: {}", "Y: {formula: 2 * X}"];
    let folder = pair(&rules, &rules, "inputs: {X: 1}\nfor:\n  r@b: {X: 4}");
    assert_lines(&folder.json(IMPACT), &[("X", 6.0, 6.0)]);
    assert_lines(&folder.json(&format!("{IMPACT} --set X=7")), &[]);
}

#[test]
fn the_nearest_bridge_wins() {
    let rules = ["X: {}", "Y: {formula: X}"];
    let folder = pair(
        &rules,
        &rules,
        "inputs: {X: 1}\nfor:\n  r@a: {X: 2}\n  r@near: {X: 3}",
    );
    for (id, base) in [("far", "a"), ("near", "far"), ("last", "near")] {
        folder.write(
            &format!("rules/r/{id}.yaml"),
            format!("format: 1\nversion: {id}\nstatus: proposed\namends: {base}\namendments: []\n"),
        );
    }
    let y = |id: &str| folder.json(&format!("run r@{id} --case c"))["values"]["Y"]["value"].clone();
    assert_eq!(["b", "far", "last"].map(y), [1.0, 2.0, 3.0]);
}

#[test]
fn the_rules_win_over_a_case_unless_it_overrides() {
    let rules = |rate: &'static str| [rate, "X: {formula: 2 * RATE}", "Y: {formula: X + 1}"];
    let (old, new) = (rules("RATE: {value: 1}"), rules("RATE: {value: 2}"));
    let plain = pair(&old, &new, "inputs: {X: 50}");
    assert_eq!(plain.json(IMPACT)["outputs"][0]["new"], 5.0);
    assert_has(&plain.ok(IMPACT), &["supplied for `X` went unused"]);
    for (case, set) in [
        ("inputs: {X: {value: 50, override: true}}", ""),
        ("", "--set X=50"),
    ] {
        let (folder, command) = (pair(&old, &new, case), format!("{IMPACT} {set}"));
        assert_eq!(folder.json(&command)["outputs"][0]["old"], 51.0);
        assert_has(
            &folder.ok(&command),
            &[
                "leaves out the changes to it** in clause",
                "leaves out part of the change",
            ],
        );
    }
}

#[test]
fn a_name_that_nothing_knows_is_refused_with_the_nearest() {
    let rules = ["ENERGY: {}", "Y: {formula: ENERGY}"];
    pair(&rules, &rules, "inputs: {ENERGY: 1, ENREGY: 2}")
        .refuses(IMPACT, &["c.yaml:2", "did you mean `ENERGY`?"]);
    pair(&rules, &rules, "inputs: {ENERGY: 1}").refuses(
        &format!("{IMPACT} --set energy=2"),
        &["did you mean `ENERGY`?"],
    );
    let helped = pair(
        &rules,
        &rules,
        "inputs:\n  ENERGY: {formula: HALF * 2}\n  HALF: 4",
    );
    assert_eq!(helped.json("run r@a --case c")["values"]["Y"]["value"], 8.0);
}

#[test]
fn a_renamed_input_does_not_fall_back_on_its_default_in_silence() {
    let folder = pair(
        &["OLD: {default: 1}", "Y: {formula: OLD}"],
        &["NEW: {default: 1}", "Y: {formula: NEW}"],
        "inputs: {OLD: 5}",
    );
    for command in [IMPACT, "run r@b --case c"] {
        folder.refuses(command, &["has no `OLD`", "renamed `NEW`"]);
    }
}

#[test]
fn one_case_serves_versions_with_different_inputs() {
    let folder = pair(
        &["X: {}", "Y: {formula: X}"],
        &["X: {}", "Y: {formula: X + Z}", "Z: {}"],
        "inputs: {X: 1, Z: 2}",
    );
    assert_has(
        &folder.ok("run r@a --case c"),
        &["only other versions have it: Z"],
    );
}

#[test]
fn only_the_inputs_that_the_outputs_read_are_needed_and_all_are_listed() {
    let rules = [
        "A: {unit: kg}",
        "B: {}",
        "IDLE: {}",
        "Y: {formula: A * B}",
        "Z: {formula: B}",
    ];
    let folder = pair(&rules, &rules, "");
    folder.refuses(
        "run r@a --case c",
        &["inputs that are not given: `A` (kg), `B`\n"],
    );
    assert_eq!(
        folder.json("run r@a --set B=2 --output Z")["values"]["Z"]["value"],
        2.0
    );
}

#[test]
fn five_for_a_percentage_is_five_per_cent() {
    let rules = ["X: {unit: '%'}", "Y: {formula: X * 200}"];
    for case in ["inputs: {X: 5}", "inputs: {X: 5%}"] {
        assert_eq!(
            pair(&rules, &rules, case).json("run r@a --case c")["values"]["Y"]["value"],
            10.0
        );
    }
}

#[test]
fn an_assumption_spreads_to_the_results_that_read_it() {
    let rules = [
        "X: {}",
        "K: {value: 2, assumed: The text is silent}",
        "Y: {formula: X * K}",
        "Z: {formula: K}",
    ];
    let folder = pair(
        &rules,
        &rules,
        "inputs: {X: {value: 1, assumed: No figure is published}}",
    );
    let values = &folder.json("run r@a --case c --output Y,Z")["values"];
    assert_eq!(
        [&values["Y"]["assumptions"], &values["Z"]["assumptions"]],
        [&serde_json::json!(["X", "K"]), &serde_json::json!(["K"])]
    );
}
