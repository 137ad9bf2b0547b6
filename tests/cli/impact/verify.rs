use super::*;

/// The exit status and the first figure of a case for `Y`.
fn verify(rules: &[&str], inputs: &str, published: &str) -> (i32, Value) {
    let folder = pair(
        rules,
        rules,
        &format!("under: r@a\ninputs:\n  {inputs}\npublished:\n  {published}"),
    );
    let ran = folder.run("verify --format json");
    (
        ran.status,
        serde_json::from_str::<Value>(&ran.stdout).expect(&ran.stderr)["figures"][0].clone(),
    )
}

#[track_caller]
fn assert_verdicts(rules: &[&str], inputs: &str, expected: &[(&str, &str)]) {
    for (published, verdict) in expected {
        let (status, figure) = verify(rules, inputs, published);
        assert_eq!(
            (figure["verdict"].as_str().unwrap(), status),
            (*verdict, i32::from(*verdict == "differs")),
            "{published}"
        );
    }
}

const RATIO: [&str; 3] = ["A: {}", "B: {}", "Y: {formula: A / B}"];

#[test]
fn a_figure_is_judged_at_its_printed_digits() {
    // 9.95 / 3.05 is 3.2623, and 10.05 / 2.95 is 3.4068.
    assert_verdicts(
        &RATIO,
        "A: 10.0\n  B: 3.0",
        &[
            ("Y: 3.33", "exact"),
            ("Y: 3", "exact"),
            ("Y: 3.26", "within-rounding"),
            ("Y: 3.41", "within-rounding"),
            ("Y: 3.25", "differs"),
            ("Y: 3.408", "differs"),
            ("Y: {value: 4, known: A misprint}", "known"),
            ("Y: {value: 4, known: false}", "differs"),
            ("Y: {value: 4, known: true}", "differs"),
        ],
    );
    let range = &verify(&RATIO, "A: 10.0\n  B: 3.0", "Y: 3.3000").1["range"];
    assert_near(&range[0], 9.95 / 3.05, 1e-12);
    assert_near(&range[1], 10.05 / 2.95, 1e-12);
}

#[test]
fn exact_inputs_leave_no_room() {
    let inputs = "A: {value: 60000000, exact: true}\n  B: {value: 2, exact: true}";
    assert_verdicts(
        &RATIO,
        inputs,
        &[("Y: 30,000,001", "differs"), ("Y: 30,000,000", "exact")],
    );
}

#[test]
fn a_rounded_quantity_reaches_only_its_steps() {
    assert_verdicts(
        &["A: {}", "Y: {round: 100, formula: A * 50}"],
        "A: 5",
        &[
            ("Y: 300", "exact"),
            ("Y: 200", "within-rounding"),
            ("Y: 250", "differs"),
            ("unrounded(Y): 250", "exact"),
        ],
    );
}

#[test]
fn a_known_difference_that_has_gone_is_reported() {
    let folder = pair(
        &RATIO,
        &RATIO,
        "under: r@a\ninputs: {A: 6, B: 3}\npublished:\n  Y: {value: 2, known: A misprint}",
    );
    assert_has(
        &folder.ok("verify c"),
        &["known to differ that now match", "Y, in “c”"],
    );
}

#[test]
fn each_row_of_a_column_moves_with_the_cells_behind_it() {
    // Row a is 1.0 − 2.0 and may move by 0.1.
    let rules = [
        "T: {key: id, columns: {id: text, x: number}}",
        "Y: {formula: T.x - max(T.x)}",
    ];
    assert_verdicts(
        &rules,
        "T: [[a, 1.0], [b, 2.0]]",
        &[
            ("Y: {rows: {a: -1.00}}", "exact"),
            ("Y: {rows: {a: -1.09}}", "within-rounding"),
            ("Y: {rows: {a: -1.11}}", "differs"),
        ],
    );
}

#[test]
fn a_figure_that_names_nothing_is_refused() {
    let folder = pair(
        &RATIO,
        &RATIO,
        "under: r@a\ninputs: {A: 6, B: 3}\npublished: {y: 2, A: 2 kg}",
    );
    folder.refuses("verify", &["did you mean `Y`?", "this is in kg"]);
}
