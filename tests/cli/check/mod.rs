//! `rulediff check`.

mod citations;
mod command;
mod files;
mod numbers;
mod proposals;
mod time;
mod waivers;

use serde_json::Value;

use crate::support::Folder;

const BASE_FILE: &str = "rules/parking/1.yaml";
const BASE: &str = "\
format: 1
version: '1'
title: Parking Rules
effective: 2020-01-01
outputs: [DUE]
clauses:
  - id: '1.1'
    text: A stay is charged for at most 8 hours.
    defines:
      STAY: {unit: h}
      LONGEST: {value: 8 h}
  - id: '1.2'
    text: |
      A driver pays:

      - (a) €3 for each hour under clause 1.1; and
      - (b) a fee of €2.
    defines:
      RATE: {value: 3 EUR/h}
      FEE: {value: 2 EUR}
      DUE: {unit: EUR, formula: 'RATE * min(STAY, LONGEST) + FEE'}
  - id: '1.3'
    text: Permits are sold by the council.
  - id: '1.4'
    text: A permit under clause 1.3 waives the fee in clause 1.2(b).
";

/// A workspace with no faults.
fn parking() -> Folder {
    Folder::with(&[(BASE_FILE, BASE)])
}

/// Adds a version that amends `base`; `rest` is the rest of its keys.
fn amend(folder: &Folder, id: &str, base: &str, rest: &str) {
    let text = format!("format: 1\nversion: '{id}'\namends: '{base}'\n{rest}\n");
    folder.write(&format!("rules/parking/{id}.yaml"), text);
}

fn propose(folder: &Folder, id: &str, amendment: &str) {
    amend(
        folder,
        id,
        "1",
        &format!("status: proposed\namendments:\n  - {amendment}"),
    );
}

/// Each finding as `CODE FILE:LINE CLAUSE`, with the file's name alone and `-` for none.
#[track_caller]
fn findings(folder: &Folder, arguments: &str) -> Vec<String> {
    let ran = folder.run(&format!("check {arguments} --format json"));
    assert_eq!(ran.stderr, "");
    let json: Value = serde_json::from_str(&ran.stdout).unwrap();
    let findings = json["findings"].as_array().unwrap();
    let has_error = findings
        .iter()
        .any(|finding| finding["severity"] == "error");
    assert_eq!(ran.status, i32::from(has_error));
    let describe = |finding: &Value| {
        let [code, file, clause] =
            ["code", "file", "clause"].map(|key| finding[key].as_str().unwrap_or("-"));
        format!(
            "{code} {}:{} {clause}",
            file.rsplit('/').next().unwrap(),
            finding["line"]
        )
    };
    findings.iter().map(describe).collect()
}

#[track_caller]
fn finds(folder: &Folder, expected: &[&str]) {
    assert_eq!(
        findings(folder, ""),
        expected,
        "{}",
        folder.run("check").stdout
    );
}
