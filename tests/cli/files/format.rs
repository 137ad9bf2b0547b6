use super::{BASE, BASE_FILE, parking};
use crate::support::Folder;

#[test]
fn ids_and_names_are_text_as_written() {
    let version = "version: 08\neffective: 2020-01-01\nclauses:\n- {id: 2.10, defines: {NO: , NULL: {}}}\n- {id: 2.1}\n";
    let folder = Folder::with(&[("rules/a/v.yaml", version)]);
    assert_eq!(folder.each("a@08", "id"), "2.10|2.1");
    let quantities = &folder.json("show a@08")["clauses"][0]["quantities"];
    assert_eq!(
        [&quantities[0]["name"], &quantities[1]["name"]],
        ["NO", "NULL"]
    );
    folder.refuses("show a@8", &["no version `8`"]);
}

#[test]
fn each_slip_is_refused_with_its_place_and_a_fix() {
    let slips: [(&str, &str, &[&str]); 19] = [
        ("format: 1", "format:\u{A0}1", &["no-break space"]),
        ("format: 1", "```yaml\nformat: 1", &["Markdown"]),
        ("id: \"3\"", "id: “3”", &["straight quotes"]),
        ("title:", "titel:", &["1.yaml:3:1", "did you mean `title`?"]),
        (
            "heading: Fee",
            "heading: Fee\n    heading: Fees",
            &["1.yaml:17:5", "`heading` is given twice"],
        ),
        (
            "heading: Fee",
            "unit: EUR",
            &["1.yaml:16:5", "it belongs in a quantity"],
        ),
        (
            "id: \"3\"",
            "id: 2",
            &["1.yaml:26:9", "clause 2 is given twice"],
        ),
        (
            "LIMIT:",
            "RATE:",
            &["`RATE` is defined twice", "in clause 1"],
        ),
        ("1250,", "1,250,", &["1.yaml:24:23", "quote it: \"1,250\""]),
        (
            "\"RATE * min(STAY, LIMIT)\"",
            "min(A, B, C)",
            &["quote it: \"min(A, B, C)\""],
        ),
        ("{value: 4 h}", "4 h", &["`LIMIT: {value: \"4 h\"}`"]),
        (
            "{value: 4 h}",
            "{value: 4 h, formula: STAY}",
            &["more than one of"],
        ),
        ("STAY:", "2STAY:", &["cannot be a name"]),
        ("format: 1", "format: 2\nlater: key", &["upgrade rulediff"]),
        ("effective: 2020-01-01", "", &["no `effective` date"]),
        ("2020-01-01", "2020-02-30", &["1.yaml:4:12"]),
        ("outputs: [FEE]", "status: draft", &["`proposed`"]),
        (
            "A warden may",
            "Note: a warden may",
            &["1.yaml:27:", "quote a value"],
        ),
        (
            "outputs: [FEE]",
            "---\noutputs: [FEE]",
            &["second YAML document"],
        ),
    ];
    for (old, new, parts) in slips {
        let folder = parking();
        folder.edit(BASE_FILE, old, new);
        folder.refuses("show parking", parts);
    }
}

#[test]
fn several_faults_are_reported_at_once_and_placed_after_wide_characters() {
    let folder = parking();
    folder.edit(
        BASE_FILE,
        "Parking By-law",
        "Règlement 駐車 🚗 # é\nsorce: x",
    );
    folder.edit(BASE_FILE, "{unit: h}", "{label: à, unti: h}");
    folder.refuses(
        "show parking",
        &["1.yaml:4:1", "`source`?", "1.yaml:14:24", "`unit`?"],
    );
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let windows = format!("\u{FEFF}{}", BASE.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let marked = format!("---\n{BASE}...\n");
    let folder = parking();
    let expected = folder.json("show parking");
    for bytes in [windows.into_bytes(), utf16, marked.into_bytes()] {
        folder.write(BASE_FILE, bytes);
        assert_eq!(folder.json("show parking"), expected);
    }
}

#[test]
fn anchors_and_merge_keys_are_followed() {
    let folder = parking();
    folder.edit(
        BASE_FILE,
        "STAY: {unit: h}",
        "STAY: &time {unit: h, label: Stay}",
    );
    folder.edit(
        BASE_FILE,
        "{value: 4 h}",
        "{<<: *time, value: 4, label: Limit}",
    );
    let limit = &folder.json("show parking 1")["clauses"][0]["quantities"][1];
    assert_eq!([&limit["unit"], &limit["label"]], ["h", "Limit"]);
}

#[test]
fn a_broken_file_stops_only_its_own_instrument() {
    let folder = parking();
    folder.write("procedures/towing/1.yaml", "version: [");
    assert_eq!(folder.each("parking", "id"), "1|2|3");
    folder.refuses("show towing", &["procedures/towing/1.yaml"]);
    let listed = folder.run("list");
    assert_eq!(listed.status, 2);
    assert!(listed.stdout.contains("parking@1") && listed.stderr.contains("towing/1.yaml"));
}

#[test]
fn one_version_in_two_files_is_refused() {
    let folder = parking();
    folder.write("rules/parking/1 (copy).yaml", BASE);
    folder.refuses(
        "show parking@1",
        &["two files hold version 1", "1 (copy).yaml"],
    );
}
