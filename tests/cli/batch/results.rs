use serde_json::json;

use super::*;
use crate::support::{assert_has, assert_near};

#[test]
fn rows_come_out_in_order_with_their_id_and_kept_columns() {
    let folder = workspace(HOMES);
    let summary = folder.ok(&format!("{BATCH} --keep Town -o out.csv"));
    assert_eq!(
        folder.read("out.csv"),
        "home,town,BILL_old,BILL_new,BILL_delta\na,Ely,50,50,0\nb,Wick,70,50,-20\nc,Ely,110,110,0\nd,Wick,230,290,60\n"
    );
    assert_has(
        &summary,
        &[
            "**The yearly bill would rise in 1 of the 4 rows, fall in 1 and stay the same in 2.**",
            "would rise by €40 (8.7%), from €460 to €500",
        ],
    );
}

#[test]
fn a_first_column_that_is_an_input_is_not_written() {
    assert_eq!(
        results(&workspace("usage,home\n20,b\n"), ""),
        "BILL_old,BILL_new,BILL_delta\n70,50,-20\n"
    );
}

#[test]
fn the_summary_has_totals_percentiles_movers_and_groups() {
    let summary = workspace(HOMES).json(&format!("{BATCH} --by town -o out.csv"));
    let bill = &summary["outputs"][0];
    assert_eq!(
        bill["total"],
        json!({"old": 460.0, "new": 500.0, "delta": 40.0})
    );
    assert_eq!(bill["mean"]["delta"], 10.0);
    assert_eq!(
        [&bill["rises"], &bill["falls"], &bill["unchanged"]],
        [1, 1, 2]
    );
    assert_eq!(
        bill["percentiles"][5],
        json!({"percent": 75, "delta": 15.0})
    );
    assert_eq!(
        bill["largest_falls"],
        json!([{"id": "b", "line": 3, "old": 70.0, "new": 50.0, "delta": -20.0}])
    );
    assert_eq!(bill["groups"][1]["key"], "Wick");
    assert_eq!(
        bill["groups"][1]["total"],
        json!({"old": 300.0, "new": 340.0, "delta": 40.0})
    );
    assert_eq!(summary["ignored"], json!(["people"]));
}

#[test]
fn the_change_in_the_total_is_split_among_its_causes() {
    // 130 kL is charged with the old allowance and 100 kL with the new, at 2 or 3 EUR.
    let summary = workspace(HOMES).json(&format!("{BATCH} --attribute"));
    assert_eq!(
        summary["outputs"][0]["contributions"],
        json!([
            {"names": ["RATE"], "clauses": ["1"], "amount": 115.0, "alone": 130.0},
            {"names": ["ALLOWANCE"], "clauses": ["1"], "amount": -75.0, "alone": -60.0},
        ])
    );
}

#[test]
fn rounding_has_the_last_line_of_the_split() {
    // 70.002 rounds to 70, and 50.003 to 50.
    let summary = workspace("usage\n20.001\n").json(&format!("{BATCH} --attribute"));
    let rounding = &summary["outputs"][0]["contributions"][2];
    assert_eq!(rounding["names"], json!([]));
    assert_near(&rounding["amount"], -0.001, 1e-9);
}

#[test]
fn truths_texts_and_outputs_of_one_side_are_written_too() {
    let folder = workspace("home,usage\na,36\n");
    let outputs = "--output HIGH,BAND,REBATE";
    assert_eq!(
        results(&folder, outputs).lines().nth(1),
        Some("a,true,false,-1,'=high,low,,,5,")
    );
    let summary = folder.ok(&format!("{BATCH} {outputs}"));
    assert_has(
        &summary,
        &[
            "`HIGH` would turn to no",
            "`BAND` would change",
            "No comparison is made of `REBATE`",
            "`PEOPLE`, so every row takes the rules' default",
        ],
    );
}

#[test]
fn text_stays_text_in_a_spreadsheet_and_on_a_terminal() {
    let folder = workspace(
        "home,usage\n=1+1,100\n\"@a,\"\"b\"\"\",100\n-2+3,100\n-7,100\n\u{1b}[2J|<b>,100\n",
    );
    let ids = results(&folder, "").replace(",230,290,60", "");
    assert_eq!(
        Vec::from_iter(ids.lines().skip(1)),
        [
            "'=1+1",
            "\"'@a,\"\"b\"\"\"",
            "'-2+3",
            "-7",
            "\u{FFFD}[2J|<b>"
        ]
    );
    assert_has(&folder.ok(BATCH), &["\u{FFFD}\\[2J\\|\\<b>"]);
}

#[test]
fn no_file_that_is_read_is_overwritten() {
    let folder = workspace(HOMES);
    for option in [
        "-o rows.csv",
        "-o rules/../rows.csv",
        "--rejects ./rows.csv",
        "-o a.csv --rejects a.csv",
    ] {
        folder.refuses(&format!("{BATCH} {option}"), &["would overwrite"]);
    }
    assert_eq!(folder.read("rows.csv"), HOMES);
    folder.write("case.csv", "name,value\nPEOPLE,2\n");
    folder.refuses(
        &format!("{BATCH} --case case.csv -o case.csv"),
        &["would overwrite"],
    );
}
