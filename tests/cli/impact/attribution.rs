use super::*;

#[test]
fn a_share_is_the_average_effect_over_every_order() {
    // The rate takes off 10 at the old cap and 16 at the new; the cap adds 12 or 6.
    let impact = parking().json(IMPACT);
    assert_lines(
        &impact,
        &[
            ("RATE", -13.0, -10.0),
            ("CAP", 9.0, 12.0),
            ("FEE", -2.0, -2.0),
        ],
    );
    let output = &impact["outputs"][0];
    assert_eq!(
        [&output["old"], &output["new"], &output["delta"]],
        [23.0, 17.0, -6.0]
    );
    assert_eq!(
        (&output["unit"], &output["contributions"][0]["clauses"][0]),
        (&"EUR".into(), &"2".into())
    );
}

#[test]
fn an_order_makes_the_changes_one_at_a_time() {
    let parking = parking();
    let ordered = |order: &str| parking.json(&format!("{IMPACT} --order {order}"));
    assert_lines(
        &ordered("CAP,RATE,FEE"),
        &[
            ("CAP", 12.0, 12.0),
            ("RATE", -16.0, -10.0),
            ("FEE", -2.0, -2.0),
        ],
    );
    assert_lines(
        &ordered("TIMED"),
        &[("TIMED+CAP+RATE", -4.0, -4.0), ("FEE", -2.0, -2.0)],
    );
    assert_lines(
        &ordered("FEE,RATE,Y"),
        &[
            ("FEE", -2.0, -2.0),
            ("RATE", -10.0, -10.0),
            ("Y+CAP", 6.0, 12.0),
        ],
    );
    parking.refuses(&format!("{IMPACT} --order RTAE"), &["did you mean `RATE`?"]);
}

#[test]
fn the_outputs_own_rounding_is_a_last_line_with_no_names() {
    let y = "Y: {round: 10, formula: A}";
    let impact = pair(&["A: {value: 14}", y], &["A: {value: 16}", y], "").json(IMPACT);
    assert_lines(&impact, &[("A", 2.0, 2.0), ("", 8.0, 8.0)]);
}

#[test]
fn a_quantity_that_one_side_has_travels_with_the_formula_that_reads_it() {
    let old = ["A: {value: 10}", "Y: {formula: A}"];
    let new = [
        "A: {value: 20}",
        "Y: {formula: A * K}",
        "K: {formula: J + 1}",
        "J: {value: 2}",
    ];
    assert_lines(
        &pair(&old, &new, "").json(IMPACT),
        &[("Y+K+J", 30.0, 20.0), ("A", 20.0, 10.0)],
    );
}

#[test]
fn causes_whose_units_would_clash_switch_together() {
    let old = [
        "N: {value: 4 kg}",
        "C: {value: 8 EUR}",
        "D: {formula: 2 * C}",
        "Y: {formula: D + F}",
        "F: {value: 1 EUR}",
    ];
    let new = [
        "N: {value: 4 kg}",
        "C: {value: 3 EUR/kg}",
        "D: {formula: 2 * C}",
        "Y: {formula: D * N + F}",
        "F: {value: 2 EUR}",
    ];
    assert_lines(
        &pair(&old, &new, "").json(IMPACT),
        &[("Y+C", 8.0, 8.0), ("F", 1.0, 1.0)],
    );
}

#[test]
fn causes_that_would_form_a_cycle_switch_together() {
    let y = "Y: {formula: A + B}";
    let old = [
        "A: {formula: VIA + 1}",
        "VIA: {formula: B * 1}",
        "B: {value: 1}",
        y,
    ];
    let new = [
        "A: {value: 5}",
        "VIA: {formula: B * 1}",
        "B: {formula: A * 2}",
        y,
    ];
    assert_lines(&pair(&old, &new, "").json(IMPACT), &[("A+B", 12.0, 12.0)]);
}

#[test]
fn causes_whose_mixture_cannot_be_computed_switch_together() {
    let rest = ["Q: {formula: 6 / (B - A)}", "Y: {formula: Q + C}"];
    let old = [
        "A: {value: 1}",
        "B: {value: 2}",
        "C: {value: 0}",
        rest[0],
        rest[1],
    ];
    let new = [
        "A: {value: 2}",
        "B: {value: 5}",
        "C: {value: 1}",
        rest[0],
        rest[1],
    ];
    assert_lines(
        &pair(&old, &new, "").json(IMPACT),
        &[("B+A", -4.0, -4.0), ("C", 1.0, 1.0)],
    );
}

#[test]
fn the_same_amount_in_another_unit_or_spacing_is_no_cause() {
    let impact = pair(
        &["A: {value: 2 t}", "Y: {formula: A*3}"],
        &["A: {value: 2000 kg}", "Y: {formula: (A) * 3}"],
        "",
    )
    .json(IMPACT);
    assert_lines(&impact, &[]);
    assert_eq!(
        [&impact["outputs"][0]["old"], &impact["outputs"][0]["delta"]],
        [6000.0, 0.0]
    );
}

#[test]
fn new_data_is_attributed_like_new_rules() {
    let parking = parking();
    parking.write(
        "rules/r/cases/short.yaml",
        "format: 1\ninputs: {STAY: 2 h}\n",
    );
    assert_lines(
        &parking.json("impact r@a r@a --case c --new-case short"),
        &[("STAY", -12.0, -12.0)],
    );
}

#[test]
fn many_causes_are_sampled_with_a_stated_error_and_still_add_up() {
    let rules = |value: f64| -> Vec<String> {
        let names: Vec<String> = (0..18).map(|i| format!("X{i}")).collect();
        let values = names
            .iter()
            .map(|name| format!("{name}: {{value: {value}}}"));
        values
            .chain([format!("Y: {{formula: {}}}", names.join(" * "))])
            .collect()
    };
    let [old, new] = [rules(1.0), rules(1.1)];
    let folder = pair(
        &Vec::from_iter(old.iter().map(String::as_str)),
        &Vec::from_iter(new.iter().map(String::as_str)),
        "",
    );
    let impact = folder.json(IMPACT);
    // By symmetry the shares are equal.
    let change = libm::pow(1.1, 18.0) - 1.0;
    for line in impact["outputs"][0]["contributions"].as_array().unwrap() {
        let error = line["standard_error"].as_f64().unwrap();
        assert!(error > 0.0 && error < 0.001);
        assert_near(&line["amount"], change / 18.0, 4.0 * error);
    }
    assert!((lines(&impact).iter().map(|line| line.1).sum::<f64>() - change).abs() < 1e-12);
    assert_eq!(impact, folder.json(IMPACT));
}
