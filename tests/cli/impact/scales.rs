//! Attribution never evaluates a scale that nobody proposed.

use super::*;

const NAMED: &str = "key: band, columns: {band: text, from: EUR, rate: '%'}";
const BRACKETS: &str = "Y: {unit: EUR, formula: 'brackets(1000000 EUR, S.from, S.rate)'}";

/// The shares of `formula`, largest first, when a table goes from `old` to `new`.
fn shares(layout: &str, formula: &str, old: &str, new: &str) -> Vec<f64> {
    let table = |rows| format!("S: {{{layout}, value: {rows}}}");
    let impact = pair(&[&table(old), formula], &[&table(new), formula], "").json(IMPACT);
    let shares = lines(&impact)
        .into_iter()
        .map(|(_, share, _)| (share * 1e6).round() / 1e6);
    shares.collect()
}

#[test]
fn thresholds_that_pass_each_other_move_together() {
    // 7% of 60,000 and 10% of 70,000.
    let [old, new] = [
        "[[a, 0, 25], [b, 90000, 32], [c, 120000, 42]]",
        "[[a, 0, 25], [b, 150000, 32], [c, 190000, 42]]",
    ];
    assert_eq!(shares(NAMED, BRACKETS, old, new), [-11_200.0]);
    assert_eq!(shares(NAMED, BRACKETS, new, old), [11_200.0]);
    let indexed = "FROM: {formula: S.from * 1}\n      Y: {unit: EUR, formula: 'brackets(1000000 EUR, FROM, S.rate)'}";
    assert_eq!(shares(NAMED, indexed, old, new), [-11_200.0]);
}

#[test]
fn thresholds_that_keep_their_order_and_rates_that_do_not_move_apart() {
    let old = "[[a, 0, 10], [b, 100, 20], [c, 300, 30]]";
    assert_eq!(
        shares(
            NAMED,
            BRACKETS,
            old,
            "[[a, 0, 10], [b, 200, 20], [c, 500, 30]]"
        ),
        [-20.0, -10.0]
    );
    assert_eq!(
        shares(
            NAMED,
            BRACKETS,
            old,
            "[[a, 0, 22], [b, 100, 28], [c, 300, 30]]"
        ),
        [16.0, 12.0]
    );
}

#[test]
fn a_threshold_that_is_the_key_moves_and_is_not_removed_and_added() {
    let layout = "key: from, columns: {from: EUR, rate: '%'}";
    let old = "[[0, 10], [100, 20], [300, 30]]";
    assert_eq!(
        shares(layout, BRACKETS, old, "[[0, 10], [200, 20], [500, 30]]"),
        [-20.0, -10.0]
    );
    assert_eq!(
        shares(layout, BRACKETS, old, "[[0, 10], [300, 20], [500, 30]]"),
        [-40.0]
    );
}

#[test]
fn a_band_put_into_numbered_rows_is_one_cause() {
    let layout = "columns: {from: EUR, rate: '%'}";
    // 5% less on 100, and 1% more on 999,700.
    let shares = shares(
        layout,
        BRACKETS,
        "[[0, 10], [100, 20], [300, 30]]",
        "[[0, 10], [100, 20], [200, 15], [300, 31]]",
    );
    assert_eq!(shares, [9_997.0, -5.0]);
}

#[test]
fn the_end_of_one_band_moves_with_the_start_of_the_next() {
    let layout = "columns: {from: EUR, to: EUR, rate: '%'}";
    let formula = "Y: {unit: EUR, formula: 'sum(max(0, min(900 EUR, S.to) - S.from) * S.rate)'}";
    let [old, new] = [
        "[[0, 100, 10], [100, 300, 20], [300, 999, 40]]",
        "[[0, 150, 10], [150, 400, 20], [400, 999, 40]]",
    ];
    assert_eq!(shares(layout, formula, old, new), [-20.0, -5.0]);
}

#[test]
fn a_scale_that_carries_its_running_amounts_is_one_cause() {
    let layout = "columns: {from: EUR, base: EUR, rate: '%'}";
    let formula = "Y: {unit: EUR, formula: 'band(900 EUR, S.from, S.base) + (900 EUR - band(900 EUR, S.from, S.from)) * band(900 EUR, S.from, S.rate)'}";
    let [old, new] = [
        "[[0, 0, 10], [100, 10, 20], [300, 50, 40]]",
        "[[0, 0, 10], [100, 10, 20], [500, 90, 40]]",
    ];
    assert_eq!(shares(layout, formula, old, new), [-40.0]);
}

#[test]
fn thresholds_that_are_quantities_of_their_own_move_together_too() {
    let y = "Y: {formula: '0.2 * (min(X, HIGH) - min(X, LOW)) + 0.4 * (X - min(X, HIGH))'}";
    let rules = |low, high| {
        [
            "X: {value: 1000}".to_owned(),
            format!("LOW: {{value: {low}}}"),
            format!("HIGH: {{value: {high}}}"),
        ]
    };
    let impact = |low, high| {
        let ([x, a, b], [_, c, d]) = (rules(100, 200), rules(low, high));
        pair(&[&x, &a, &b, y], &[&x, &c, &d, y], "").json(IMPACT)
    };
    assert_lines(
        &impact(150, 500),
        &[("HIGH", -60.0, -60.0), ("LOW", -10.0, -10.0)],
    );
    assert_lines(&impact(300, 500), &[("HIGH+LOW", -100.0, -100.0)]);
}

#[test]
fn added_and_removed_rows_each_have_a_share() {
    let layout = "key: item, columns: {item: text, fee: EUR}";
    let shares = shares(
        layout,
        "Y: {formula: sum(S.fee)}",
        "[[a, 1], [b, 20], [c, 300]]",
        "[[a, 5], [c, 300], [d, 4000]]",
    );
    assert_eq!(shares, [4_000.0, -20.0, 4.0]);
}
