//! Monte Carlo. Each tolerance is four or more standard errors.

use serde_json::Value;

use super::{BOTH, HIRE, ONE, found, hire};
use crate::support::{assert_has, assert_near};

fn draws(inputs: &str, output: &str) -> Value {
    let options = format!("--draws 40000 --output {output}");
    found(
        &hire(&format!("inputs: {{{inputs}}}")),
        ONE,
        &options,
        "draws",
    )
}

#[test]
fn a_range_alone_is_uniform_and_gives_the_chance_of_the_other_sign() {
    // The change is uniform from −2 to 6.
    let draws = found(&hire(HIRE), BOTH, "--draws 40000", "draws");
    assert_near(&draws["chance_of_other_sign"], 0.25, 0.01);
    assert_near(&draws["mean"], 2.0, 0.05);
    assert_near(&draws["sd"], 8.0 / 12_f64.sqrt(), 0.03);
    assert_near(&draws["percentiles"]["95"], 5.6, 0.04);
    let counts = draws["histogram"]["counts"].as_array().unwrap();
    assert_eq!(counts.iter().filter_map(Value::as_u64).sum::<u64>(), 40_000);
}

#[test]
fn independent_normals_add_in_quadrature() {
    let draws = draws("X: {value: 10, sd: 3}, Y: {value: 20, sd: 4}", "SUM");
    assert_near(&draws["sd"], 5.0, 0.08);
    assert_near(&draws["percentiles"]["5"], 30.0 - 1.644_854 * 5.0, 0.22);
}

#[test]
fn a_triangle_peaks_at_the_value() {
    let draws = draws(
        "X: {value: 1, range: [0, 8], distribution: triangular}, Y: 0",
        "SUM",
    );
    assert_near(&draws["mean"], 3.0, 0.04);
    assert_near(&draws["percentiles"]["50"], 8.0 - 28_f64.sqrt(), 0.06);
}

#[test]
fn a_normal_is_cut_off_at_its_range_however_narrow() {
    // The mean of a standard normal between 0 and b is (φ(0) − φ(b)) / (Φ(b) − ½).
    for (high, mean) in [(1, 0.459_862), (2, 0.722_790)] {
        let draws = draws(
            &format!("X: {{value: 0, sd: 1, range: [0, {high}]}}, Y: 0"),
            "SUM",
        );
        assert_near(&draws["mean"], mean, 0.011);
        assert_eq!(draws["below_zero"], 0);
    }
}

#[test]
fn failed_draws_are_counted_and_explained() {
    let folder = hire("inputs: {X: {value: 1, range: [-1, 3]}}");
    let options = "--output ROOT --draws 10000";
    assert_near(
        &found(&folder, ONE, options, "draws")["failed"],
        2500.0,
        180.0,
    );
    assert_has(
        &folder.ok(&format!("{ONE} {options}")),
        &["of the 10,000 draws gave no value"],
    );
    folder.refuses(
        &format!("{ONE} {options} --range X=-2..-1"),
        &["no draw gave `ROOT` a value"],
    );
}

#[test]
fn a_draw_beyond_a_limit_fails() {
    let folder = hire("inputs: {TIME: {value: 0, sd: 1}, DEPOSIT: 0}");
    assert_near(
        &found(&folder, ONE, "--draws 10000", "draws")["failed"],
        5000.0,
        200.0,
    );
}

#[test]
fn the_seed_decides_the_draws_and_the_threads_do_not() {
    let folder = hire(HIRE);
    let drawn = |seed: u32, threads: &str| {
        let mut command =
            folder.command(&format!("{BOTH} --draws 30000 --seed {seed} --format json"));
        let output = command.env("RAYON_NUM_THREADS", threads).output().unwrap();
        let mut json: Value = serde_json::from_slice(&output.stdout).unwrap();
        json["outputs"][0]["draws"].take()
    };
    assert_eq!(drawn(7, "1"), drawn(7, "3"));
    assert_ne!(drawn(7, "1")["mean"], drawn(8, "1")["mean"]);
}
