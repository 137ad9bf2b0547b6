//! Formulas that run, but can hardly be what was meant.

use super::defining;
use crate::support::*;

const FLEET: &str = "FLEET: {key: name, columns: {name: text, drive: text, seats: number}, value: [[a, Diesel, 40], [b, battery, 12], [c, battery, 30]]}";

fn scale(rows: &str) -> String {
    format!("S: {{columns: {{from: number, rate: '%'}}, value: {rows}}}")
}

/// The rules, with `Y` as their one formula, and a proposal that changes nothing of it.
fn rules(formula: &str, others: &[&str]) -> Folder {
    let formula = format!("Y: {{formula: 'X * ({formula})'}}");
    let folder = defining(&[&["X: {default: 9}", &formula], others].concat());
    folder.edit("rules/r/1.yaml", "clauses:", "outputs: [Y]\nclauses:");
    folder.write(
        "rules/r/2.yaml",
        "format: 1\nversion: '2'\nstatus: proposed\namends: '1'\namendments:\n  - amend: '2.10'\n    replace: [{old: Text, new: Words}]\n",
    );
    folder.write("rows.csv", "id,X\na,1\nb,2\n");
    folder
}

fn said(folder: &Folder, command: &str) -> String {
    let ran = folder.run(command);
    assert_eq!(ran.status, 0, "{command}: {}{}", ran.stdout, ran.stderr);
    match command {
        "check" => ran.stdout + &ran.stderr,
        _ => ran.stderr,
    }
}

#[test]
fn every_command_warns_once_and_none_when_it_is_waived() {
    let unordered = scale("[[0, 5], [900, 10], [7000, 15], [1500, 20]]");
    for (formula, other, code, warning) in [
        (
            "count(FLEET.seats > 20)",
            FLEET,
            "count-of-condition",
            "count(FLEET where FLEET.seats > 20)",
        ),
        (
            "sum(FLEET.seats where FLEET.drive == \"diesel\")",
            FLEET,
            "unmatched-text",
            "has \"Diesel\", which differs from \"diesel\" only by case",
        ),
        (
            "brackets(X, S.from, S.rate)",
            &unordered,
            "threshold-order",
            "1500 follows 7000",
        ),
        ("round(X / 7, 2)", "", "rounding-step", "write `0.01`"),
        (
            "3 EUR/h",
            "h: {value: 8}",
            "unit-or-quantity",
            "`h` is a unit",
        ),
    ] {
        let folder = rules(formula, &[other]);
        let commands = [
            "run r",
            "impact r@1 r@2",
            "batch r@1 r@2 --rows rows.csv",
            "sensitivity r --range X=1..20",
            "check",
        ];
        for command in commands {
            let said = said(&folder, command);
            assert_eq!(said.matches(warning).count(), 1, "{command}: {said}");
        }
        let waiver = format!("    waive: {{{code}: Meant.}}\n    defines:");
        folder.edit("rules/r/1.yaml", "    defines:", &waiver);
        for command in commands {
            let said = said(&folder, command);
            assert!(
                !said.contains(warning) && !said.contains(code),
                "{command}: {said}"
            );
        }
    }
}

#[test]
fn their_like_draw_a_warning_too() {
    let falling = scale("[[7000, 20], [90, 15], [900, 10], [0, 5]]");
    let short = scale("[[0, 5], [7000, 10], [900, 15]]");
    let mixed = FLEET.replace("c, battery", "c, Battery");
    for (formula, other, warning) in [
        (
            "count(if FLEET.seats > 20 then 1 else 0)",
            FLEET,
            "use `sum`",
        ),
        (
            "sum(count(FLEET.seats > 20 by FLEET.drive))",
            FLEET,
            "counts every row",
        ),
        (
            "count(FLEET.seats > 20 where FLEET.name != \"a\")",
            FLEET,
            "counts every row",
        ),
        (
            "count(FLEET where FLEET.drive != \"steam\")",
            FLEET,
            "which no row of `FLEET.drive` has",
        ),
        (
            "count(FLEET where \"batery\" == FLEET.drive)",
            FLEET,
            "by one letter",
        ),
        (
            "count(FLEET where FLEET.drive == \"battery\")",
            &mixed,
            "has \"Battery\"",
        ),
        (
            "max(count(FLEET by FLEET.drive))",
            &mixed,
            "a group for \"battery\" and another for \"Battery\"",
        ),
        (
            "otherwise(lookup(FLEET.seats, \"B\"), 0)",
            FLEET,
            "\"B\" does not match \"b\"",
        ),
        ("band(X, S.from, S.rate)", &falling, "900 follows 90"),
        ("interpolate(X, S.from, S.rate)", &short, "900 follows 7000"),
        ("floor(X, 2)", "", "not to 2 decimal places"),
        ("Z", "Z: {formula: X / 7, round: 3}", "write `0.001`"),
        ("2 m", "m: {value: 3}", "`m` is a unit"),
    ] {
        assert_has(&said(&rules(formula, &[other]), "run r"), &[warning]);
    }
}

#[test]
fn a_sound_formula_draws_none() {
    let shuffled = scale("[[0, 5], [900, 10], [7000, 20], [1500, 15]]");
    let falling = scale("[[7000, 1], [900, 9], [90, 3], [0, 5]]");
    let given = FLEET.replace("value:", "default:");
    for (formula, other) in [
        ("count(FLEET where FLEET.seats > 20)", FLEET),
        ("count(FLEET.seats > 20 where FLEET.seats > 20)", FLEET),
        ("count(FLEET where FLEET.drive == \"steam\")", &given),
        (
            "count(FLEET where FLEET.drive == \"diesel\" or FLEET.drive == \"Diesel\")",
            &given,
        ),
        (
            "if Z == \"zone a\" or Z == \"male\" then 1 else 2",
            "Z: {value: zone b, unit: text}",
        ),
        (
            "if Z == \"male\" then 1 else 2",
            "Z: {value: female, unit: text}",
        ),
        ("brackets(X, S.from, S.rate)", &shuffled),
        ("band(X, S.from, S.rate)", &falling),
        (
            "round(X, 1) + round(X, 5) + round(X, 10) + round(X, 2.0) + ceil(X, 3)",
            "",
        ),
        ("round(X * 1 MW, 2 MW)", ""),
        ("3 EUR / h", "h: {value: 8}"),
        ("1 year", "year: {value: 2020}"),
    ] {
        assert_eq!(said(&rules(formula, &[other]), "run r"), "", "{formula}");
    }
}

#[test]
fn the_clauses_words_say_which_rounding_is_meant() {
    for (step, words, is_doubted) in [
        (2, "To the nearest multiple of 2.", false),
        (1, "To one decimal place.", true),
    ] {
        let folder = rules(&format!("round(X, {step})"), &[]);
        folder.edit("rules/r/1.yaml", "Text.", words);
        assert_eq!(said(&folder, "run r").contains("decimal place"), is_doubted);
    }
}

#[test]
fn a_miscased_choice_is_found_in_a_case_and_in_rows() {
    let folder = rules(
        "if USE == \"home\" or USE == \"shop\" then 2 else 0",
        &["USE: {unit: text}"],
    );
    folder.write(
        "rows.csv",
        "id,USE\na,home\nb,Shop\nc,HOME\nd,barn\ne,Shop\n",
    );
    let batch = said(&folder, "batch r@1 r@2 --rows rows.csv");
    assert_has(
        &batch,
        &["has \"Shop\"", "rows.csv:3", "has \"HOME\"", "rows.csv:4"],
    );
    assert_eq!(batch.matches("warning").count(), 2, "{batch}");
    folder.write("rules/r/cases/one.yaml", "format: 1\ninputs: {USE: Home}\n");
    assert_has(&said(&folder, "check"), &["has \"Home\""]);
}

#[test]
fn a_scale_with_no_rows_is_an_error_that_says_what_picked_them() {
    let folder = rules(
        "brackets(1000, S.from where S.use == USE, S.rate where S.use == USE)",
        &[
            "USE: {unit: text}",
            "S: {columns: {use: text, from: number, rate: '%'}, value: [[home, 0, 1], [home, 400, 2], [shop, 0, 3], [shop, 5000, 4], [shop, 700, 5]]}",
        ],
    );
    // 9 × (400 at 1% and 600 at 2%).
    assert_eq!(
        folder.json("run r --set USE=home")["values"]["Y"]["value"],
        144.0
    );
    folder.refuses(
        "run r --set USE=barn",
        &["a scale with no rows", "`USE` is barn"],
    );
    folder.refuses(
        "run r --set USE=Home",
        &["a scale with no rows", "only by case"],
    );
    assert_has(&said(&folder, "check"), &["700 follows 5000"]);
}
