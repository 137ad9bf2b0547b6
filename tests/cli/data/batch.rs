//! Rows of a batch, as people head them and total them.

use std::fmt::Write;

use crate::support::{Folder, assert_has};

const RULES: &str = r#"
format: 1
version: "1"
title: Bin charges
effective: 2024-01-01
clauses:
  - id: "1"
    text: A household pays by weight.
    defines:
      WASTE: {label: Waste collected, unit: kg, default: 1000}
      CHARGE: {unit: kg, formula: WASTE}
"#;

/// The number of rows, their total, and the warnings.
fn batch(rows: &str, options: &str) -> (u64, f64, String) {
    let folder = Folder::with(&[("bins.yaml", RULES), ("rows.csv", rows)]);
    let line = format!("batch bins.yaml bins.yaml --rows rows.csv {options}");
    let summary = folder.json(&line);
    (
        summary["rows"].as_u64().unwrap(),
        summary["outputs"][0]["total"]["new"].as_f64().unwrap(),
        folder.run(&line).stderr,
    )
}

#[test]
fn a_column_may_be_headed_by_its_inputs_label() {
    assert_eq!(batch("home,Waste collected\na,12\nb,30\n", "").1, 42.0);
    assert_eq!(batch("home,waste collected (t)\na,1\nb,2\n", "").1, 3000.0);
    assert_eq!(batch("home,Waste collected,waste\na,1,5\n", "").1, 5.0);
}

#[test]
fn a_last_row_with_no_id_that_is_the_sum_of_the_rest_is_left_out() {
    let (rows, total, warnings) = batch("home,waste\na,12\nb,30\n,42\n", "");
    assert_eq!((rows, total), (2, 42.0));
    assert_has(&warnings, &["rows.csv:4", "the sum of the 2 rows above"]);
}

#[test]
fn subtotals_of_more_rows_than_a_thread_sees_are_left_out() {
    let mut text = "home,waste\n".to_owned();
    for street in ["Mill Lane", "Quay Road"] {
        (1..=20_000).for_each(|home| writeln!(text, "{street} {home},{home}").unwrap());
        writeln!(text, "{street} Total,200010000").unwrap();
    }
    text += ",400020000\n";
    for threads in ["--threads 1", "--threads 3"] {
        let (rows, total, warnings) = batch(&text, threads);
        assert_eq!((rows, total), (40_000, 400_020_000.0));
        assert_has(
            &warnings,
            &["rows.csv:20002", "rows.csv:40003", "rows.csv:40004"],
        );
    }
}
