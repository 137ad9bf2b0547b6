//! The summary of a batch.

use super::*;

const BATCH: &str = "batch income-tax@2025 income-tax@reform --rows taxpayers.csv";

#[test]
fn percentages_and_prices_are_told_by_their_mean() {
    let folder = workspace();
    folder.write("taxpayers.csv", "id,GROSS\nB,15000\nF,21000\n");
    // 22% and then 20% of 4,500 and 10,500: 6.6% and 11% of income become 6% and 10%.
    let summary = folder.ok(&format!("{BATCH} --output AVERAGE_RATE --attribute"));
    assert_has(
        &summary,
        &[
            "The mean would fall by 0.8 percentage points, from 8.8% to 8.0%.",
            "Share of the mean",
        ],
    );
    assert!(!summary.contains("otal"), "{summary}");
    assert!(!folder.ok(BATCH).contains("shares"));
    let json = folder.json(&format!("{BATCH} --output AVERAGE_RATE"));
    assert_near(&json["outputs"][0]["total"]["old"], 17.6, 1e-9);
}

#[test]
fn every_group_is_shown_in_its_natural_order() {
    let folder = workspace();
    let rows: String = (1..=60)
        .rev()
        .map(|group| format!("{group},{},{group}\n", 20_000 + group * 997))
        .collect();
    folder.write("taxpayers.csv", format!("id,GROSS,area\n{rows}"));
    let summary = folder.ok(&format!("{BATCH} --output TAX --by area"));
    let table = summary
        .split("| Total, by area")
        .nth(1)
        .unwrap()
        .lines()
        .skip(2);
    let keys = table.map_while(|row| row.split('|').nth(1)?.trim().parse::<u32>().ok());
    assert_eq!(Vec::from_iter(keys), Vec::from_iter(1..=60));
}

#[test]
fn causes_have_labels_and_are_split_as_in_an_impact_report() {
    // Only C reaches the new band: 5% of 139,500.
    assert_has(
        &workspace().ok(&format!("{BATCH} --attribute")),
        &[
            "| Tax scale: “additional” added | 2 | Added, with threshold €150,000 per year and rate 50% | +€6,975 |",
        ],
    );
}

#[test]
fn a_doubt_about_the_rows_is_in_the_report_as_well_as_on_the_terminal() {
    let folder = workspace();
    let rules = "rules/income-tax/2023.yaml";
    folder.edit(
        rules,
        "      LEVY_RATE:",
        "      STATUS: {label: status, unit: text}\n      LEVY_RATE:",
    );
    folder.edit(
        rules,
        "SCALE_TAX + LEVY_RATE * TAXABLE",
        r#"'SCALE_TAX + (if STATUS == "exempt" then 0 else LEVY_RATE) * TAXABLE'"#,
    );
    folder.write(
        "taxpayers.csv",
        "id,GROSS,STATUS\nA,30000,exempt\nB,30000,Exempt\n",
    );
    let summary = folder.ok(BATCH);
    assert_has(
        summary.split("Points to check").nth(1).unwrap(),
        &["Exempt", "only by case"],
    );
}
