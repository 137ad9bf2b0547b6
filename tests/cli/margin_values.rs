//! The bundled margin values method. An expected value that the review does not print was worked
//! out separately, by the arithmetic beside it or in Python.

use serde_json::Value;

use crate::support::{Folder, assert_near};

const CASES: &str = "2014-15 2014-15-averages 2014-15-footnote-30";

/// The quantities computed on the way to `output`. `rest` starts with the case.
fn values(folder: &Folder, output: &str, rest: &str) -> Value {
    let line = format!("run margin-values@2014-15 --output {output} --case {rest}");
    folder.json(&line)["values"].take()
}

fn rows(column: &Value) -> &[Value] {
    column["value"].as_array().unwrap()
}

fn cell<'a>(column: &'a Value, key: &str) -> &'a Value {
    &rows(column).iter().find(|row| row["key"] == key).unwrap()["value"]
}

fn numbers(column: &Value) -> Vec<Option<f64>> {
    let cells = rows(column).iter();
    cells.map(|row| row["value"].as_f64()).collect()
}

/// The names of the figures in a verification that have `verdict`.
fn named<'a>(verification: &'a Value, verdict: &str) -> Vec<&'a str> {
    let figures = verification["figures"].as_array().unwrap().iter();
    figures
        .filter(|figure| figure["verdict"] == verdict)
        .map(|figure| figure["name"].as_str().unwrap())
        .collect()
}

#[test]
fn thirty_three_marginal_costs_follow_from_their_rows_and_seven_do_not() {
    let verification = Folder::repository().json("verify 2014-15");
    let costs = |verdict| -> Vec<&str> {
        let names = named(&verification, verdict).into_iter();
        names
            .filter_map(|name| name.strip_prefix("SRMC[")?.strip_suffix(']'))
            .collect()
    };
    assert_eq!(costs("within-rounding").len(), 33);
    assert_eq!(
        costs("known"),
        [
            "PINJAR_GT09",
            "PINJAR_GT10",
            "PINJAR_GT11",
            "ALINTA_WGP_GT",
            "ALINTA_WGP_GT2",
            "KWINANA_GT2",
            "KWINANA_GT3",
        ]
    );
}

#[test]
fn every_published_figure_is_reproduced_or_explained() {
    let verification = Folder::repository().json(&format!("verify {CASES}"));
    let figures = verification["figures"].as_array().unwrap();
    assert_eq!(figures.len(), 231);
    assert_eq!(named(&verification, "known").len(), 22);
    assert!(figures.iter().all(|figure| figure["now_matches"] == false));
    let exact = named(&verification, "exact");
    for name in [
        "MEAN_COST",
        "SE_PRICE_PEAK",
        "SE_RESERVE_OFF_PEAK",
        "DBNGP_INTENSITY",
        "GAS_FACTOR_GOLDFIELDS",
        "DBNGP_TARIFF[2015-01-01]",
        "DBNGP_CAPACITY_CHARGE",
        "GGP_TARIFF",
        "TRANSPORT_CHARGE[Full haul]",
        "TRANSPORT_CHARGE[Mungarra]",
        "TRANSPORT_CHARGE[Parkeston]",
    ] {
        assert!(exact.contains(&name), "{name} is not exact");
    }
}

#[test]
fn changing_the_method_fails_verification() {
    let folder = Folder::bundled();
    let changes = [
        ("24.54 AUD/t", "25.40 AUD/t", "SRMC[COLLIE_G1]"),
        ("default: 22 h", "default: 21 h", "MEAN_MARGIN_OFF_PEAK"),
        ("value: 75%", "value: 77%", "FIXED_TRANSPORT[Mungarra]"),
    ];
    for (old, new, _) in changes {
        folder.edit("procedures/margin-values/2014-15.yaml", old, new);
    }
    let ran = folder.run("verify 2014-15 --format json");
    assert_eq!(ran.status, 1);
    let verification = serde_json::from_str(&ran.stdout).unwrap();
    for (_, new, figure) in changes {
        assert!(named(&verification, "differs").contains(&figure), "{new}");
    }
}

#[test]
fn a_generator_with_a_confidential_input_has_no_cost_and_no_place() {
    let values = values(&Folder::repository(), "MERIT_ORDER", "2014-15");
    for name in ["SRMC", "MERIT_ORDER"] {
        assert!(cell(&values[name], "PINJAR_GT01").is_null());
        assert_eq!(numbers(&values[name]).iter().flatten().count(), 51);
    }
    // Only its operating cost is withheld: 13.5 GJ/MWh × 52.3 kg/GJ × $24.54/t.
    assert_near(cell(&values["CARBON_COST"], "PINJAR_GT01"), 17.326467, 1e-6);
}

#[test]
fn repealing_the_carbon_price_moves_coal_ahead_of_gas() {
    let [old, new] = ["2014-15", "carbon-repeal"].map(|version| {
        let line = format!("run margin-values@{version} --case 2014-15");
        Folder::repository().json(&line)["values"].take()
    });
    assert_near(cell(&old["SRMC"], "COLLIE_G1"), 43.0994, 1e-4);
    assert_near(cell(&new["SRMC"], "COLLIE_G1"), 21.395, 1e-9);
    let place = |row: &Value| row["value"].as_f64().map(|place| place.to_string());
    let moved: Vec<String> = std::iter::zip(rows(&old["MERIT_ORDER"]), rows(&new["MERIT_ORDER"]))
        .filter(|(old, new)| old != new)
        .map(|(old, new)| {
            let (from, to) = (place(old).unwrap(), place(new).unwrap());
            format!("{} {from} to {to}", old["key"].as_str().unwrap())
        })
        .collect();
    assert_eq!(
        moved,
        [
            "BW1_BLUEWATERS_G2 17 to 15",
            "BW2_BLUEWATERS_G1 17 to 15",
            "COLLIE_G1 16 to 14",
            "MUJA_G5 22 to 21",
            "MUJA_G6 22 to 21",
            "MUJA_G7 19 to 18",
            "MUJA_G8 19 to 18",
            "ALINTA_PNJ_U1 15 to 20",
            "SWCJV_WORSLEY_COGEN_COG1 14 to 17",
            "COCKBURN_CCG1 21 to 23",
        ]
    );
}

#[test]
fn the_printed_averages_imply_margins_near_those_recommended() {
    let outputs = "IMPLIED_MARGIN_PEAK --output IMPLIED_MARGIN_OFF_PEAK";
    let values = values(&Folder::repository(), outputs, "2014-15-averages");
    assert_near(&values["IMPLIED_MARGIN_PEAK"]["value"], 14.50244, 1e-5);
    assert_near(&values["IMPLIED_MARGIN_OFF_PEAK"]["value"], 26.70675, 1e-5);
}

#[test]
fn the_year_is_paid_at_its_average_prices() {
    let values = values(&Folder::repository(), "ANNUAL_PAYMENT", "2014-15");
    // 14% × 60.7833 × 107.01 MW × 5,110 h + 27% × 48.8925 × 86.03 MW × 3,650 h
    assert_near(&values["ANNUAL_PAYMENT"]["value"], 8.798497, 1e-6);
}

#[test]
fn each_interval_is_paid_at_its_own_price_even_a_negative_one() {
    let values = values(&Folder::repository(), "AVAILABILITY_PAYMENT", "made-up-day");
    for (interval, payment) in [
        ("2014-10-15 08:00", 437.45688),
        ("2014-10-15 12:30", -265.994757),
        ("2014-10-15 21:30", 409.366755),
        ("2014-10-15 22:00", 583.02531),
        ("2014-10-16 02:30", -250.86348),
        ("2014-10-16 07:30", 718.909695),
    ] {
        assert_near(cell(&values["INTERVAL_PAYMENT"], interval), payment, 1e-9);
    }
    assert_near(
        &values["AVAILABILITY_PAYMENT"]["value"],
        18_053.472213,
        1e-8,
    );
}

#[test]
fn shorter_intervals_are_paid_in_proportion() {
    let folder = Folder::bundled();
    folder.write(
        "prices.csv",
        "Trading Interval,Final Price ($/MWh)\n2015-02-03 21:55,120\n2015-02-03 22:00,-60\n",
    );
    folder.write(
        "mine.yaml",
        "format: 1\ninputs:\n  INTERVALS: {file: prices.csv}\n  INTERVAL_LENGTH: 5 min\n",
    );
    let values = values(&folder, "AVAILABILITY_PAYMENT", "mine.yaml");
    // (14% × 120 × 107.01 − 27% × 60 × 86.03) ÷ 12
    assert_near(&values["AVAILABILITY_PAYMENT"]["value"], 33.6735, 1e-9);
}

/// Asserts each unit's output without reserve and with it, then the price and availability cost.
#[track_caller]
fn assert_dispatch(folder: &Folder, case: &str, outputs: [[f64; 4]; 2], price: f64, cost: f64) {
    let values = values(folder, "AVAILABILITY_COST", case);
    assert_eq!(numbers(&values["OUTPUT_NRP"]), outputs[0].map(Some));
    assert_eq!(numbers(&values["OUTPUT_RES"]), outputs[1].map(Some));
    assert_near(&values["SMP"]["value"], price, 1e-9);
    assert_near(&values["AVAILABILITY_COST"]["value"], cost, 1e-9);
}

const WITHOUT_RESERVE: [f64; 4] = [220.0, 150.0, 100.0, 0.0];

#[test]
fn backing_a_unit_off_starts_a_dearer_one() {
    // The reserve is 70% × 220 − 72 − 42 = 40 MW, and costs (40 × (90 − 35) + 400) ÷ 2 + 300.
    let outputs = [WITHOUT_RESERVE, [220.0, 110.0, 100.0, 40.0]];
    assert_dispatch(
        &Folder::repository(),
        "constrained-off",
        outputs,
        90.0,
        1600.0,
    );
}

#[test]
fn sales_lost_to_another_owner_cost_the_margin_on_them() {
    let folder = Folder::bundled();
    let case = "procedures/margin-values/cases/constrained-off.yaml";
    folder.edit(case, "Gen 4,yes", "Gen 4,no");
    // 20 MWh × (90 − 35)
    let outputs = [WITHOUT_RESERVE, [220.0, 110.0, 100.0, 40.0]];
    assert_dispatch(&folder, "constrained-off", outputs, 90.0, 1100.0);
}

#[test]
fn no_unit_starts_when_those_running_have_room_for_the_reserve() {
    // 20 MWh × (50 − 35)
    let outputs = [[220.0, 150.0, 50.0, 0.0], [220.0, 110.0, 90.0, 0.0]];
    let case = "constrained-off --set DEMAND=420";
    assert_dispatch(&Folder::repository(), case, outputs, 50.0, 300.0);
}

#[test]
fn a_unit_kept_on_at_its_minimum_does_not_set_the_price() {
    let folder = Folder::repository();
    // (70 × 90 + 400 − 40 × 35 − 30 × 50) ÷ 2 + 300, over 20 MWh × 50
    let outputs = [WITHOUT_RESERVE, [220.0, 110.0, 70.0, 70.0]];
    assert_dispatch(&folder, "constrained-on", outputs, 50.0, 2200.0);
    let values = values(&folder, "INTERVAL_MARGIN", "constrained-on");
    assert_near(&values["INTERVAL_MARGIN"]["value"], 220.0, 1e-9);
}

#[test]
fn a_dispatch_that_cannot_be_met_is_refused() {
    let run = "run margin-values --case constrained-off --output AVAILABILITY_COST";
    for (setting, quantity) in [
        ("DEMAND=560", "SPARE_RES"),
        ("DEMAND=90", "REST_NRP"),
        ("RESERVE=120", "RANGE_RES"),
    ] {
        Folder::repository().refuses(&format!("{run} --set {setting}"), &[quantity, "minimum"]);
    }
}
