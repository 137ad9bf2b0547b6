//! The bundled capacity-price rulebook. Each expected value is published, or was computed apart
//! from `rulediff`.

use serde_json::Value;

use crate::support::{Folder, assert_has, assert_near};

const CENT: f64 = 0.01;
const ASSUMED_DATA: &str = "procedures/mrcp/cases/2020-assumed-data.yaml";

/// The values that `run` gives in the repository.
#[track_caller]
fn run(arguments: &str) -> Value {
    run_in(&Folder::repository(), arguments)
}

#[track_caller]
fn run_in(folder: &Folder, arguments: &str) -> Value {
    folder.json(&format!("run {arguments}"))["values"].take()
}

#[track_caller]
fn assert_values(values: &Value, expected: &[(&str, f64)], tolerance: f64) {
    for (name, value) in expected {
        assert_near(&values[name]["value"], *value, tolerance);
    }
}

#[track_caller]
fn assert_price(values: &Value, unrounded: f64, rounded: f64) {
    assert_near(&values["MRCP"]["unrounded"], unrounded, CENT);
    assert_near(&values["MRCP"]["value"], rounded, 0.0);
}

/// What `impact` says of one output.
#[track_caller]
fn impact(arguments: &str, name: &str) -> Value {
    let report = Folder::repository().json(&format!("impact {arguments}"));
    let outputs = report["outputs"].as_array().unwrap();
    let output = outputs.iter().find(|output| output["name"] == name);
    output.unwrap().clone()
}

/// An output's contributions, without the line for its rounding.
fn causes(output: &Value) -> Vec<&Value> {
    let lines = output["contributions"].as_array().unwrap().iter();
    lines.filter(|line| line["names"][0].is_string()).collect()
}

fn unrounded_change(output: &Value) -> Value {
    let amounts = causes(output).into_iter();
    let total: f64 = amounts.map(|line| line["amount"].as_f64().unwrap()).sum();
    total.into()
}

#[test]
fn the_2011_draft_follows_to_the_cent() {
    let values = run("mrcp@4 --case 2011-draft");
    assert_near(&values["WACC"]["value"], 8.14, 1e-12);
    let costs = [
        ("CAPCOST", 236_875_729.81),
        ("ANNUALISED_CAPCOST", 27_911_102.56),
    ];
    assert_values(&values, &costs, CENT);
    assert_price(&values, 232_493.02, 232_500.0);
}

#[test]
fn the_2010_price_follows_only_from_a_rounded_wacc() {
    let values = run("mrcp@2 --case 2010");
    let costs = [
        ("CAPCOST", 244_210_386.60),
        ("ANNUALISED_CAPCOST", 28_635_599.54),
    ];
    assert_values(&values, &costs, CENT);
    assert_price(&values, 238_522.45, 238_500.0);

    let folder = Folder::bundled();
    folder.edit("procedures/mrcp/1.yaml", "        round: 0.01\n", "");
    assert_values(
        &run_in(&folder, "mrcp@2 --case 2010"),
        &[("MRCP", 238_600.0)],
        0.0,
    );
}

#[test]
fn version_5_gives_the_2019_and_2020_prices() {
    for (case, wacc, capital, unrounded, price) in [
        ("2019", 5.346_171, 191_006_220.0, 154_181.96, 154_200.0),
        (
            "2020-draft",
            3.601_898,
            194_201_510.0,
            142_457.53,
            142_500.0,
        ),
    ] {
        let values = run(&format!("mrcp@5 --case {case}"));
        assert_values(&values, &[("WACC", wacc)], 1e-6);
        assert_values(&values, &[("CAPCOST", capital)], 0.5);
        assert_price(&values, unrounded, price);
    }
}

#[test]
fn lower_inflation_raises_the_2020_price() {
    let values = run("mrcp@5 --case 2020-low-inflation");
    assert_values(&values, &[("WACC", 4.38)], 0.005);
    assert_near(&values["MRCP"]["unrounded"], 149_110.0, 0.5);
}

#[test]
fn every_published_figure_is_reproduced_or_explained() {
    let cases = [
        "2010",
        "2011-draft",
        "2011-components",
        "2019",
        "2019-components",
        "2020-draft",
        "2020-components",
        "2020-insurance",
        "2020-low-inflation",
    ];
    let figures: Vec<_> = cases
        .iter()
        .flat_map(|case| {
            let report = Folder::repository().json(&format!("verify {case}"));
            report["figures"].as_array().unwrap().clone()
        })
        .collect();
    assert_eq!(figures.len(), 83);
    let mut known: Vec<_> = figures
        .iter()
        .filter(|figure| figure["verdict"] == "known")
        .map(|figure| figure["name"].as_str().unwrap())
        .collect();
    known.sort_unstable();
    assert_eq!(
        known,
        [
            "ASSET_INSURANCE",
            "INSURANCE",
            "REAL_RISK_FREE_RATE",
            "REAL_RISK_FREE_RATE"
        ]
    );
}

#[test]
fn a_wrong_derating_factor_or_term_fails_verification() {
    for (version, case, old, new) in [
        ("1", "2011-draft", "value: 1.18", "value: 1.19"),
        ("1", "2011-draft", "value: 15 year", "value: 16 year"),
        ("5", "2020-draft", "value: 15 year", "value: 16 year"),
    ] {
        let folder = Folder::bundled();
        folder.edit(&format!("procedures/mrcp/{version}.yaml"), old, new);
        let ran = folder.run(&format!("verify {case}"));
        assert_eq!(ran.status, 1, "{new} in version {version}");
    }
}

#[test]
fn fewer_hours_of_fuel_in_a_full_tank_cost_more() {
    let price = impact("mrcp@4 mrcp@fuel-14h --case 2011-fuel", "MRCP");
    assert_near(&unrounded_change(&price), 83.66, CENT);
    let lines = causes(&price);
    assert_eq!(lines.len(), 2);
    for (name, share, alone) in [
        ("FUEL_HOURS", -313.74, -209.16),
        ("TANK_FILL", 397.40, 501.98),
    ] {
        let line = lines.iter().find(|line| line["names"][0] == name).unwrap();
        assert_near(&line["amount"], share, CENT);
        assert_near(&line["alone"], alone, CENT);
    }
}

#[test]
fn the_fuel_change_hangs_on_the_half_full_tank() {
    let arguments = "mrcp@4 mrcp@fuel-14h --case 2011-fuel";
    assert_has(
        &Folder::repository().ok(&format!("impact {arguments}")),
        &["half-full tank"],
    );
    let price = impact(&format!("{arguments} --set TANK_FILL=100%"), "MRCP");
    assert_near(&unrounded_change(&price), -418.32, CENT);
}

#[test]
fn twelve_hours_bought_outright_cost_the_same_as_the_old_rule() {
    let values = run("mrcp@fuel-14h --case 2011-fuel --set FUEL_HOURS=12");
    assert_values(
        &values,
        &[("HOURLY_FUEL_COST", 41_163.94), ("FFC", 2_670_126.35)],
        CENT,
    );
    assert_price(&values, 232_493.02, 232_500.0);
}

#[test]
fn version_5_lowers_the_2011_price() {
    let values = run("mrcp@5 --case 2011-draft");
    assert_values(&values, &[("WACC", 8.188_075)], 1e-6);
    assert_values(&values, &[("CAPCOST", 210_686_899.51)], CENT);
    let price = impact("mrcp@4 mrcp@5 --case 2011-draft", "MRCP");
    assert_near(&price["old"], 232_500.0, 0.0);
    assert_near(&price["new"], 210_300.0, 0.0);
}

#[test]
fn version_5_refuses_a_transmission_cost_in_dollars() {
    Folder::repository().refuses("run mrcp@5 --case 2010 --set CC=135", &["TC", "AUD/MW"]);
}

#[test]
fn removing_the_k_factor_lowers_the_price_by_that_factor() {
    let old = run("wem@2006 --case 2011-appendix-4");
    assert_values(&old, &[("WACC", 10.2), ("K", 1.036_663)], 1e-6);
    assert_price(&old, 244_404.44, 244_400.0);
    let new = run("wem@k-factor-removal --case 2011-appendix-4");
    assert_price(&new, 235_760.71, 235_800.0);
}

#[test]
fn the_two_halves_of_the_k_factor_change_cancel_in_present_value() {
    for (proposals, present_value) in [
        ("k-factor-removal", 1_526_807.71),
        ("full-indexation", 1_640_815.15),
        ("k-factor-removal+full-indexation", 1_582_785.27),
        ("full-indexation+k-factor-removal", 1_582_785.27),
    ] {
        let arguments = format!("wem@2006 wem@2006+{proposals} --case 2011-appendix-4");
        let output = impact(&arguments, "SPECIAL_PRICE_VALUE");
        assert_near(&output["old"], 1_582_785.27, CENT);
        assert_near(&output["new"], present_value, CENT);
    }
}

#[test]
fn the_rule_change_hands_the_method_to_the_procedure() {
    for sides in ["wem@2008-07-31 wem@2010-11-01", "wem@2006 wem@RC_2008_11"] {
        let price = impact(&format!("{sides} --case 2011-appendix-4"), "MRCP");
        assert_near(&unrounded_change(&price), 232_493.02 - 244_404.44, CENT);
    }
    let diff = Folder::repository().json("diff wem@2006 wem@RC_2008_11");
    assert_eq!(diff["clauses"].as_array().unwrap().len(), 12);
}

#[test]
fn no_method_was_in_force_in_september_2008() {
    let line = "run wem@2008-09-01 --case 2011-appendix-4";
    Folder::repository().refuses(line, &["mrcp", "2008-10-13"]);
}

#[test]
fn the_reading_of_the_return_on_debt_turns_the_sign_of_the_rule_change() {
    let arguments = "wem@2006 --case 2011-bond-rates";
    assert_price(&run(arguments), 249_653.05, 249_700.0);
    let real = run(&format!(
        "{arguments} --set REAL_RETURN_ON_DEBT=3.676870748%"
    ));
    assert_price(&real, 228_509.73, 228_500.0);
}

#[test]
fn appendix_4_doubles_inflates_and_converts_a_turbine_price() {
    let folder = Folder::bundled();
    let case = "format: 1\nextends: 2011-appendix-4\ninputs: {PC: null, TURBINE_PRICE: 200000, \
                US_CPI_QUOTED: 200, US_CPI_FORECAST: 206, EXCHANGE_RATE: 1.25}\n";
    folder.write("rules/wem/cases/quote.yaml", case);
    assert_values(
        &run_in(&folder, "wem@2006 --case quote"),
        &[("PC", 515_000.0)],
        CENT,
    );
}

#[test]
fn the_bridge_from_2019_to_2020_follows_the_given_order() {
    let price = impact(
        "mrcp@5 mrcp@5 --case 2019 --new-case 2020-draft \
         --order PC,M,FFC,LC,TC,WACC,CC,ANNUALISED_FIXED_OM",
        "MRCP",
    );
    let amounts = [1_927.0, 9.0, 69.0, 161.0, 277.0, -15_284.0, -33.0, 1_150.0];
    let lines = causes(&price);
    assert_eq!(lines.len(), amounts.len());
    for (line, amount) in lines.into_iter().zip(amounts) {
        assert_near(&line["amount"], amount, 0.5);
    }
}

#[test]
fn the_least_cost_site_is_chosen_on_land_and_connection_together() {
    let values = run("mrcp@4 --case 2011-sites");
    assert_eq!(values["LEAST_COST_SITE"]["value"], "Kemerton");
    assert_values(&values, &[("TC", 49_084_000.0), ("LC", 772_904.0)], CENT);

    let folder = Folder::bundled();
    folder.edit(
        "procedures/mrcp/cases/2011-sites.yaml",
        ",2400000",
        ",1000000",
    );
    let values = run_in(&folder, "mrcp@4 --case 2011-sites");
    assert_values(&values, &[("TC", 48_682_000.0), ("LC", 1_000_000.0)], CENT);
}

#[test]
fn averaging_by_region_counts_north_country_once() {
    let arguments = "mrcp@5 mrcp@land-by-region --case 2020-land";
    let land = impact(arguments, "LC");
    assert_near(&land["old"], 2_276_465.04, CENT);
    assert_near(&land["new"], 2_523_961.51, CENT);
    assert_near(&unrounded_change(&impact(arguments, "MRCP")), 144.68, CENT);
}

#[test]
fn version_5_works_from_raw_data() {
    let values = run("mrcp@5 --case 2020-assumed-data");
    let rates = [
        ("LATEST_OFFER_YEAR", 2021.0),
        ("TRANSMISSION_ESCALATION", 1.202_567_565),
        ("RISK_FREE_RATE", 1.021_950_935),
        ("CPI_FACTOR", 1.055_314_917),
    ];
    assert_values(&values, &rates, 1e-9);
    let costs = [
        ("TC", 185_684.68),
        ("FFC", 7_203_891.08),
        ("GENERATION_OM", 14_350.28),
        ("SWITCHYARD_OM", 545.23),
        ("LINE_OM", 34.21),
        ("NETWORK_CHARGES", 10_570.95),
        ("INSURANCE", 4_910.81),
    ];
    assert_values(&values, &costs, CENT);
    assert_price(&values, 142_056.54, 142_100.0);
}

#[test]
fn with_no_contributions_every_year_takes_the_standard_connection() {
    let folder = Folder::bundled();
    folder.edit(ASSUMED_DATA, ",true", ",false");
    let values = run_in(&folder, "mrcp@5 --case 2020-assumed-data");
    assert_values(
        &values,
        &[("LATEST_OFFER_YEAR", 2020.0), ("TC", 179_322.90)],
        CENT,
    );
}

#[test]
fn a_bond_with_just_ten_years_to_run_is_not_interpolated() {
    let folder = Folder::bundled();
    let days: Vec<_> = (1..=20)
        .map(|day| format!("[2019-08-{day:02}, 2029-08-{day:02}, {day}, 2029-08-{day:02}, {day}]"))
        .collect();
    let case = format!(
        "format: 1\nextends: 2020-assumed-data\ninputs:\n  BOND_YIELDS: [{}]\n",
        days.join(", ")
    );
    folder.write("procedures/mrcp/cases/exact.yaml", case);
    assert_values(
        &run_in(&folder, "mrcp@5 --case exact"),
        &[("RISK_FREE_RATE", 10.5)],
        1e-12,
    );
}

#[test]
fn too_few_yields_or_bonds_on_one_side_of_the_term_are_refused() {
    let line = "run mrcp@5 --case 2020-assumed-data";
    let folder = Folder::bundled();
    folder.refuses(
        &format!("{line} --set AVERAGING_DAYS=22"),
        &["EARLIER_DAYS"],
    );
    folder.edit(ASSUMED_DATA, "2029-11-21", "2029-05-21");
    folder.refuses(line, &["LONG_BOND_WEIGHT"]);
}
