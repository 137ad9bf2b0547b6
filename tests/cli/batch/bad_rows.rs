use super::*;
use crate::support::assert_has;

#[test]
fn a_bad_row_stops_the_run_with_its_line_column_and_cause() {
    for (row, parts) in [
        (
            "e,Ely,lots,1",
            ["rows.csv:6:7", "`USAGE`, `lots` is not a number"],
        ),
        ("e,Ely,,1", ["rows.csv:6:7", "`USAGE`, there is no value"]),
        ("e,Ely,-1,1", ["rows.csv:6:7", "below its minimum"]),
        (
            "e,Ely,5 kg,1",
            ["rows.csv:6:7", "in kg, but `USAGE` is in kL"],
        ),
        ("e,Ely,5,0", ["rows.csv:6", "PEOPLE"]),
        ("e,Ely,1,200,1", ["rows.csv:6", "5 cells"]),
    ] {
        let folder = workspace(&format!("{HOMES}{row}\nf,Ely,later,1\n"));
        folder.write("out.csv", "earlier");
        folder.refuses(&format!("{BATCH} --output EACH -o out.csv"), &parts);
        assert_eq!(folder.read("out.csv"), "earlier");
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3);
    }
}

#[test]
fn a_late_bad_row_leaves_nothing_printed() {
    let rows = format!(
        "home,usage\n{}z,x\n",
        "a-long-name-for-a-home,1\n".repeat(12_000)
    );
    workspace(&rows).refuses(&format!("{BATCH} --format csv"), &["rows.csv:12002"]);
}

#[test]
fn bad_rows_can_be_counted_and_written_aside() {
    let folder = workspace("home;usage\na;5,5\nb;=x\nc;40\nd;-1\n");
    let summary = folder.json(&format!("{BATCH} --keep-going -o out.csv"));
    assert_eq!([&summary["rows"], &summary["rejected"]], [2, 2]);
    assert_eq!(summary["outputs"][0]["total"]["old"], 160.0);
    assert_eq!(folder.read("out.csv").lines().count(), 3);
    let header = "home;usage;rejected_line;rejected_because\n";
    assert_has(
        &folder.read("out.rejects.csv"),
        &[header, "\nb;'=x;3;", "\nd;-1;5;"],
    );

    folder.write("rows.csv", "home;usage\na;5\n");
    folder.ok(&format!("{BATCH} --keep-going -o out.csv"));
    assert_eq!(folder.read("out.rejects.csv"), header);
}

#[test]
fn a_file_with_no_good_row_is_refused() {
    workspace("home,usage\n").refuses(BATCH, &["no rows"]);
    workspace("home,usage\na,x\n").refuses(&format!("{BATCH} --keep-going"), &["every row is bad"]);
}

#[test]
fn a_total_row_is_left_out_with_a_warning() {
    let ran = workspace(&format!("{HOMES}Total,,165,9\n")).run(BATCH);
    assert_has(&ran.stdout, &["of the 4 rows"]);
    assert_has(&ran.stderr, &["rows.csv:6", "left out as a total"]);
}

#[test]
fn grouping_by_an_id_meets_a_limit() {
    let rows: String = (0..10_001).map(|home| format!("{home},1\n")).collect();
    workspace(&format!("home,usage\n{rows}"))
        .refuses(&format!("{BATCH} --by home"), &["limit of 10000 groups"]);
}
