use super::*;

fn bands(rows: &str) -> String {
    format!("BANDS: {{key: from, columns: {{from: EUR, rate: '%'}}, value: {rows}}}")
}

#[test]
fn each_changed_cell_of_a_fixed_table_is_a_cause() {
    let y = "Y: {formula: 'brackets(300 EUR, BANDS.from, BANDS.rate)'}";
    let folder = pair(
        &[&bands("[[0, 10], [100, 20]]"), y],
        &[&bands("[[0, 5], [100, 30]]"), y],
        "",
    );
    let impact = folder.json(IMPACT);
    assert_lines(&impact, &[("BANDS", 20.0, 20.0), ("BANDS", -5.0, -5.0)]);
    assert_eq!(
        impact["outputs"][0]["contributions"][0]["cell"],
        serde_json::json!({"key": 100.0, "column": "rate", "old": 20.0, "new": 30.0})
    );
    assert_has(
        &folder.ok(IMPACT),
        &["`BANDS`: rate for the band from €100 | 1 | 20% to 30% | +€20"],
    );
}

#[test]
fn a_table_with_other_rows_is_one_cause() {
    let y = "Y: {formula: 'K * brackets(300 EUR, BANDS.from, BANDS.rate)'}";
    // The tax goes from 30 to 60, and is then tripled.
    let folder = pair(
        &[&bands("[[0, 10]]"), y, "K: {value: 1}"],
        &[&bands("[[0, 10], [200, 40]]"), y, "K: {value: 3}"],
        "",
    );
    assert_lines(
        &folder.json(IMPACT),
        &[("K", 90.0, 60.0), ("BANDS", 60.0, 30.0)],
    );
}

#[test]
fn a_changed_grouping_switches_with_what_reads_it() {
    let (table, y) = (
        "T: {key: id, columns: {id: text, area: text, x: number}}",
        "Y: {formula: mean(G)}",
    );
    let case = "inputs:\n  T: [[a, n, 1], [b, n, 3], [c, s, 8]]";
    let folder = pair(
        &[table, "G: {formula: T.x}", y],
        &[table, "G: {formula: mean(T.x by T.area)}", y],
        case,
    );
    assert_lines(&folder.json(IMPACT), &[("G", 1.0, 1.0)]);
}

#[test]
fn rows_are_matched_by_key_with_their_ranks() {
    let table = "T: {key: id, columns: {id: text, x: EUR, y: EUR}}";
    let case = "inputs:\n  T: {file: t.csv}";
    let folder = pair(
        &[table, "Y: {formula: T.x where T.x > 1 EUR}"],
        &[table, "Y: {formula: T.y where T.y > 1 EUR}"],
        case,
    );
    folder.write(
        "rules/r/cases/t.csv",
        "id,x,y\nsame,5,5\ngone,9,0\nup,2,12\nborn,0,7\n",
    );
    let row = |row: &Value| {
        format!(
            "{} {} {} {}>{}",
            row["key"], row["status"], row["delta"], row["old_rank"], row["new_rank"]
        )
        .replace('"', "")
    };
    let rows: Vec<String> = folder.json(IMPACT)["outputs"][0]["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(row)
        .collect();
    assert_eq!(
        rows,
        [
            "up changed 10.0 1>3",
            "born added null null>2",
            "gone removed null 3>null",
            "same unchanged 0.0 2>1"
        ]
    );
    assert_has(
        &folder.ok(IMPACT),
        &[
            "“up” would move most, from €2 to €12",
            "| born | – | €7 |",
            "| gone | €9 | – |",
            "`rules/r/cases/t.csv`",
        ],
    );
}
