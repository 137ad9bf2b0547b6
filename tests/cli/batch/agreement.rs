//! A batch agrees with `run`, and with itself on any number of threads.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::support::assert_near;

/// Each column's name, its unit, and the range of its values.
const COLUMNS: [(&str, &str, f64, f64); 4] = [
    ("PC", "AUD/kW", 400.0, 1200.0),
    ("M", "%", 5.0, 30.0),
    ("TC", "AUD", 1e6, 9e7),
    ("DRP", "bp", 100.0, 600.0),
];

/// The cells of a row, some short and some with more digits than an `f64` holds.
fn row() -> impl Strategy<Value = [String; 4]> {
    COLUMNS.map(|(.., low, high)| {
        (low..high, 0..18_usize).prop_map(|(x, places)| format!("{x:.places$}"))
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 3, max_shrink_iters: 0, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn every_row_equals_what_run_gives_bit_for_bit(rows in prop::collection::vec(row(), 4)) {
        let (folder, common) = (Folder::bundled(), "--case 2011-draft --output MRCP,ANNUALISED_CAPCOST");
        let header = COLUMNS.map(|(name, unit, ..)| format!("{name} ({unit})"));
        folder.write("rows.csv", Vec::from_iter([&header].into_iter().chain(&rows).map(|row| row.join(","))).join("\n"));
        let csv = folder.ok(&format!("batch mrcp@4 mrcp@5 --rows rows.csv --format csv {common}"));
        prop_assert_eq!(csv.lines().count(), rows.len() + 1);
        for (row, line) in rows.iter().zip(csv.lines().skip(1)) {
            let written: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
            let sets = COLUMNS.iter().zip(row).map(|((name, unit, ..), cell)| format!(" --set '{name}={cell} {unit}'"));
            let sets = String::from_iter(sets);
            for (side, version) in ["mrcp@4", "mrcp@5"].into_iter().enumerate() {
                let run = folder.json(&format!("run {version} {common}{sets}"));
                for (output, name) in ["MRCP", "ANNUALISED_CAPCOST"].into_iter().enumerate() {
                    let alone = run["values"][name]["value"].as_f64().unwrap();
                    prop_assert_eq!(written[output * 3 + side].to_bits(), alone.to_bits(), "{} of {}", name, version);
                }
            }
        }
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    // Long enough for several blocks, with line breaks inside cells for them to be cut at.
    let usage = |home: u64| home * 7919 % 100_000;
    let is_bad = |home: u64| home % 1000 == 999;
    let row = |home: u64| {
        let sign = if is_bad(home) { "-" } else { "" };
        format!(
            "\"home\n{home:060}\",town {},{sign}{}\r\n",
            home % 7,
            usage(home)
        )
    };
    let folder = workspace(&format!(
        "home,town,usage (L)\r\n{}",
        String::from_iter((0..8000).map(row))
    ));
    let run = |threads: usize| {
        let summary = folder.json(&format!(
            "{BATCH} --by town --attribute --keep-going -o out.csv --threads {threads}"
        ));
        (
            summary,
            folder.read("out.csv"),
            folder.read("out.rejects.csv"),
        )
    };
    let alone = run(1);
    assert!(run(2) == alone && run(7) == alone);

    // In whole cents: 50 EUR, and a fifth of a cent for each litre past 10,000.
    let cents = (0..8000)
        .filter(|home| !is_bad(*home))
        .map(|home| 5000 + (usage(home).saturating_sub(10_000) + 2) / 5);
    assert_near(
        &alone.0["outputs"][0]["total"]["old"],
        cents.sum::<u64>() as f64 / 100.0,
        1e-6,
    );
    assert_eq!([&alone.0["rows"], &alone.0["rejected"]], [7992, 8]);
    assert!(
        alone.2.contains(",16000,"),
        "the last bad row starts on line 16,000"
    );
}

#[test]
fn one_row_in_thousands_that_is_on_a_boundary_keeps_its_cent() {
    let rules = "format: 1\nversion: '1'\ntitle: Loans\neffective: 2020-01-01\nclauses:\n  - id: '1'\n    text: Repayments.\n    defines:\n      PAY: {}\n      DUE: {formula: 'floor((PAY / 12 - 25000 / 12) * 6%, 0.01)'}\n";
    // 6% of a twelfth is half a cent in each unit, so only an even amount is on a boundary.
    let pay = |row: u64| 25_001 + 2 * row + u64::from(row.is_multiple_of(500));
    let rows: String = (0..40_000)
        .map(|row| format!("{row},{}\n", pay(row)))
        .collect();
    let folder = Folder::with(&[
        ("loans.yaml", rules),
        ("pay.csv", &format!("id,PAY\n{rows}")),
    ]);
    let results = folder.ok("batch loans.yaml loans.yaml --rows pay.csv --format csv");
    let cents = |line: &str| {
        (line.split(',').nth(1).unwrap().parse::<f64>().unwrap() * 100.0).round() as u64
    };
    let exact = (0..40_000).map(|row| (pay(row) - 25_000) / 2);
    assert!(results.lines().skip(1).map(cents).eq(exact));
}
