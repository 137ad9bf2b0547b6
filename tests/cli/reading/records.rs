//! A table from a file may hold people's records.

use super::*;

#[test]
fn its_rows_are_printed_only_when_asked() {
    let folder = workspace();
    folder.write(
        "rules/water/cases/sample.csv",
        "account,use,pensioner\nHolding,7391,no\n",
    );
    for format in ["markdown", "text", "html"] {
        let command = format!("{WATER} --output REVENUE --format {format}");
        let report = folder.ok(&command);
        assert_has(
            &report,
            &[
                "It has 1 row and 3 columns",
                "rules/water/cases/sample.csv",
                "SHA-256 is",
            ],
        );
        assert!(
            !report.contains("7,391") && !report.contains("Holding"),
            "{report}"
        );
        assert_has(
            &folder.ok(&format!("{command} --input-rows")),
            &["7,391", "Holding"],
        );
    }
}

#[test]
fn its_changed_cells_share_one_line() {
    let folder = workspace();
    let rows = folder.read("rules/water/cases/sample.csv");
    folder.write(
        "rules/water/cases/later.csv",
        rows.replace("61", "71").replace("157", "177"),
    );
    folder.write(
        "rules/water/cases/later.yaml",
        "inputs: {PROPERTIES: {file: later.csv}, CONNECTIONS: 80000}",
    );
    let command = "impact water@1 water@1 --case sample --new-case later --output REVENUE";
    let report = folder.ok(command);
    // 30 kL at £1.50, over five properties, for 96% of 80,000 connections.
    assert_has(
        &report,
        &["| Properties | 1 | Its rows changed | +£691,200 |"],
    );
    assert!(!report.contains("Terrace"), "{report}");
    assert_has(
        &folder.ok(&format!("{command} --input-rows")),
        &["Properties: use for “Terrace”"],
    );
}
