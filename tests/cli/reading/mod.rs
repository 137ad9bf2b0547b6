//! Reports as their readers meet them, on an income tax and a water tariff. Each expected figure is
//! worked out in a comment.

mod assumptions;
mod populations;
mod records;

use crate::support::*;

const REFORM: &str = "impact income-tax@2025 income-tax@reform --case director";
const WATER: &str = "impact water@1 water@pay-for-use --case sample";

fn workspace() -> Folder {
    Folder::copy_of("tests/cli/reading/workspace")
}

/// What stands before the working, where names and references belong.
fn before_the_working(report: &str) -> &str {
    report.split("## The working").next().unwrap()
}

#[test]
fn a_proposal_would_and_a_made_change_did() {
    let folder = workspace();
    // Taxable income is 189,500. Old: 6,000 + 17,500 + 49,275 + 3,790. New: 7,200 + 14,000 + 31,500 + 19,750 + 3,790.
    let would = "**The income tax would fall by €325 per year (0.42%), from €76,565 to €76,240.**";
    assert_has(&folder.ok(REFORM), &[would]);
    // 1,500 less is taxed at 47%.
    let made = "impact income-tax@2023 income-tax@2025 --case director";
    assert_has(
        &folder.ok(made),
        &[
            "The income tax fell by €705 per year",
            "The cause was the rise in the personal allowance from €9,000 to €10,500 per year.",
        ],
    );
    assert_has(
        &folder.ok("impact income-tax@2025 income-tax@2023 --case director"),
        &["would rise by €705"],
    );
    folder.edit("rules/income-tax/reform.yaml", "proposed", "rejected");
    assert_has(&folder.ok(REFORM), &["would have fallen by €325"]);
    folder.edit("rules/income-tax/2025.yaml", "2025-01-01", "2999-01-01");
    assert_has(&folder.ok(made), &["will fall by €705"]);
}

#[test]
fn names_and_references_stay_in_the_working() {
    let (own, bundled) = (workspace(), Folder::repository());
    let reports = [
        own.ok(REFORM),
        own.ok(WATER),
        bundled.ok("impact mrcp@4 mrcp@5 --case 2011-draft"),
        bundled
            .ok("impact wem@2006 wem@2006+k-factor-removal+full-indexation --case 2011-appendix-4"),
        bundled.ok("impact margin-values@2014-15 margin-values@carbon-repeal --case 2014-15"),
    ];
    for report in &reports {
        let findings = report.split("## What changed in the text").next().unwrap();
        assert!(!findings.replace("```", "").contains('`'), "{findings}");
        assert!(!before_the_working(report).contains('@'), "{report}");
    }
}

#[test]
fn an_added_row_is_a_cause_with_its_share() {
    // 5% of 39,500. The threshold alone saves 15% of 10,000 and the rate 2% of 30,000; together they
    // save 200 more, which they share.
    assert_has(
        &workspace().ok(REFORM),
        &[
            "| Tax scale: “additional” added | 2 | Added, with threshold €150,000 per year and rate 50% | +€1,975 | +€1,975 |",
            "| Tax scale: threshold for “middle” | 2 | €30,000 to €40,000 per year | −€1,600 | −€1,500 |",
            "| Tax scale: rate for “basic” | 2 | 20% to 18% | −€700 | −€600 |",
        ],
    );
}

#[test]
fn what_does_not_move_or_only_repeats_gets_a_short_line() {
    let report = workspace().ok(REFORM);
    assert_has(
        &report,
        &[
            "There would be no change in the duty to file a return (yes).",
            "move the average tax rate and the take-home pay too, in the same proportions.",
        ],
    );
    assert_eq!(report.matches("| Cause |").count(), 1);
    let report = Folder::repository().ok("impact mrcp@4 mrcp@5 --case 2011-draft");
    assert_has(
        &report,
        &["Other changes have no effect here (Formula for the capital cost;"],
    );
    assert!(!before_the_working(&report).contains("| $0"), "{report}");
}

#[test]
fn a_label_keeps_its_capital_only_if_the_rules_write_it_so() {
    let folder = workspace();
    let report = folder
        .ok("sensitivity income-tax@2025 --case director --output TAX --sweep LEVY_RATE=1%..3%");
    assert_has(
        &report,
        &[
            "With the Solidarity levy rate in steps",
            ", the income tax lies",
        ],
    );
}

#[test]
fn currencies_have_their_codes_only_where_they_mix() {
    let folder = workspace();
    let rules = "rules/income-tax/2023.yaml";
    let with_francs = "GROSS: {label: Gross income, unit: EUR/year, min: 0}\n      ABROAD: {value: 0 CHF/year}\n      FX: {value: 1 EUR/CHF}";
    folder.edit(
        rules,
        "GROSS: {label: Gross income, unit: EUR/year, min: 0}",
        with_francs,
    );
    assert_has(&folder.ok(REFORM), &["fall by €325 per year"]);
    folder.edit(
        rules,
        "GROSS - ALLOWANCE",
        "GROSS + ABROAD * FX - ALLOWANCE",
    );
    assert_has(
        &folder.ok(REFORM),
        &["fall by EUR 325 per year", "CHF 0 per year"],
    );
}

#[test]
fn an_output_with_rows_has_a_chart_and_is_split_for_each_row_and_in_total() {
    let folder = workspace();
    // The farm uses 431 kL at 40p more and saves £60, both less a quarter.
    assert_has(
        &folder.ok(&format!("{WATER} --format text")),
        &["Water bill: the change in each row"],
    );
    assert_has(
        &folder.ok(WATER),
        &["| Farm | +£129.30 | −£45.00 | +£84.30 |"],
    );
    // 501 kL at the full price and 544 kL at three quarters; 4.5 service charges.
    let overall = &folder.json(WATER)["outputs"][0]["overall"][0];
    assert_eq!(overall["measure"], "total");
    assert_near(&overall["contributions"][0]["amount"], 363.6, 1e-9);
    assert_near(&overall["contributions"][1]["amount"], -270.0, 1e-9);
}

#[test]
fn a_column_of_prices_is_told_by_its_mean() {
    let command = "impact margin-values@2014-15 margin-values@carbon-repeal --case 2014-15";
    let output = &Folder::repository().json(command)["outputs"][0];
    let deltas = output["rows"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|row| row["delta"].as_f64());
    let deltas = Vec::from_iter(deltas);
    assert_eq!(
        (&output["overall"][0]["measure"], deltas.len()),
        (&"mean".into(), 51)
    );
    assert_near(
        &output["overall"][0]["contributions"][0]["amount"],
        deltas.iter().sum::<f64>() / 51.0,
        1e-9,
    );
}

#[test]
fn a_clause_that_contradicts_its_value_is_named_in_the_opening() {
    let folder = workspace();
    folder.edit(
        "rules/water/pay-for-use.yaml",
        "value: 120 GBP",
        "value: 210 GBP",
    );
    let ran = folder.run(WATER);
    let opening = ran.stdout.split("| Result").next().unwrap();
    assert_has(
        opening,
        &[
            "The wording and the figures disagree.",
            "Clause 1 under the new rules says “£120",
            "£210 per year",
        ],
    );
    assert_has(&ran.stderr, &["pay-for-use.yaml"]);
    assert_eq!(folder.json(WATER)["contradictions"][0]["name"], "SERVICE");
}

#[test]
fn comparing_a_version_with_itself_gets_a_warning() {
    let folder = workspace();
    let same = "the same version on the same inputs";
    for command in [
        "impact income-tax income-tax@2025 --case director",
        "batch income-tax income-tax@2025 --rows taxpayers.csv",
        "sensitivity income-tax income-tax@2025 --case director",
    ] {
        assert_has(&folder.run(command).stderr, &[same]);
    }
    folder.write(
        "rules/income-tax/cases/clerk.yaml",
        "inputs: {GROSS: 30000}",
    );
    let ran = folder.run("impact income-tax income-tax --case director --new-case clerk");
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
}

#[test]
fn the_front_page_of_a_site_says_what_changed_what_is_proposed_and_what_each_does() {
    let folder = workspace();
    folder.write(
        "rules/water/2.yaml",
        "format: 1\nversion: '2'\neffective: 2024-07-01\namends: '1'\noutputs: [REVENUE]\namendments: []\n",
    );
    folder.ok("site -o site");
    let front = folder.read("site/index.html");
    let (made, proposed) = front.rsplit_once("What is proposed").unwrap();
    assert_has(
        made,
        &[
            "Water Charges By-law",
            "A higher allowance",
            "The income tax fell by €705 per year",
        ],
    );
    assert_has(
        proposed,
        &[
            "The income tax would fall by €325 per year",
            "The water bill would rise in 3 of the 5 rows",
        ],
    );
    for page in ["index", "changes", "instrument-water", "change-water@2"] {
        assert!(
            !folder
                .read(&format!("site/{page}.html"))
                .contains("No amendment"),
            "{page}"
        );
    }
}
