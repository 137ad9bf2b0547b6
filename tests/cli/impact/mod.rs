//! `impact` and `verify`, and how a case meets a version.

mod attribution;
mod cases;
mod properties;
mod report;
mod scales;
mod tables;
mod verify;

use serde_json::Value;

use crate::support::*;

/// A version with a clause for each definition, numbered from 1, and the output `Y`.
fn version(id: &str, defines: &[&str]) -> String {
    let clause = |(i, define)| {
        format!(
            "  - id: '{}'\n    text: Provision number {}.\n    defines:\n      {define}\n",
            i + 1,
            i + 1
        )
    };
    let clauses: String = defines.iter().enumerate().map(clause).collect();
    format!(
        "format: 1\nversion: {id}\ntitle: Rules\nstatus: proposed\noutputs: [Y]\nclauses:\n{clauses}"
    )
}

/// The versions `r@a` and `r@b`, and the case `c`.
fn pair(old: &[&str], new: &[&str], case: &str) -> Folder {
    Folder::with(&[
        ("rules/r/a.yaml", &version("a", old)),
        ("rules/r/b.yaml", &version("b", new)),
        ("rules/r/cases/c.yaml", &format!("format: 1\n{case}\n")),
    ])
}

const IMPACT: &str = "impact r@a r@b --case c";

/// The first output's lines: the names joined by `+`, the share, and the effect alone.
fn lines(impact: &Value) -> Vec<(String, f64, f64)> {
    let line = |line: &Value| {
        let names: Vec<&str> = line["names"]
            .as_array()
            .unwrap()
            .iter()
            .map(|name| name.as_str().unwrap())
            .collect();
        (
            names.join("+"),
            line["amount"].as_f64().unwrap(),
            line["alone"].as_f64().unwrap(),
        )
    };
    impact["outputs"][0]["contributions"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

#[track_caller]
fn assert_lines(impact: &Value, expected: &[(&str, f64, f64)]) {
    let lines = lines(impact);
    let same = |(a, b): (&(String, f64, f64), &(&str, f64, f64))| {
        a.0 == b.0 && (a.1 - b.1).abs() < 1e-9 && (a.2 - b.2).abs() < 1e-9
    };
    assert!(
        lines.len() == expected.len() && lines.iter().zip(expected).all(same),
        "{lines:?}"
    );
}

/// Parking at a rate for each hour up to a cap, plus a fee: 4 × 5 + 3 becomes 2 × 8 + 1.
fn parking() -> Folder {
    let rules = |rate, cap, fee| {
        [
            "STAY: {unit: h}".to_owned(),
            format!("RATE: {{label: hourly rate, value: {rate} EUR/h}}"),
            format!("CAP: {{value: {cap} h}}"),
            format!("FEE: {{value: {fee} EUR}}"),
            "TIMED: {formula: 'RATE * min(STAY, CAP)'}".to_owned(),
            "Y: {label: parking charge, unit: EUR, formula: TIMED + FEE}".to_owned(),
        ]
    };
    let [old, new] = [rules(4, 5, 3), rules(2, 9, 1)];
    pair(
        &old.each_ref().map(String::as_str),
        &new.each_ref().map(String::as_str),
        "inputs: {STAY: 480 min}",
    )
}
