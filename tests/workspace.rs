//! A long-lived workspace, in a folder and in memory, through the public API alone.
#![allow(clippy::unwrap_used)]

use std::fs;

use rulediff::{Format, Inputs, MemoryFolder, Workspace};
use sha2::{Digest, Sha256};
use tempfile::TempDir;

const FIRST: &str = "rules/toll/1.yaml";
const CASE: &str = "rules/toll/cases/van.yaml";

/// A version in which the toll is `rate` for each axle.
fn version(id: u8, year: u16, rate: u8) -> String {
    format!(
        "{{format: 1, version: {id}, effective: {year}-01-01, outputs: [TOLL], clauses: [{{id: 1, text: Pay., defines:
            {{AXLES: {{unit: number}}, RATE: {{value: {rate}}}, TOLL: {{formula: RATE * AXLES}}}}}}]}}"
    )
}

enum Place {
    Disk(TempDir),
    Memory(MemoryFolder),
}

impl Place {
    fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        match self {
            Self::Disk(folder) => {
                let path = folder.path().join(path);
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, contents).unwrap();
            }
            Self::Memory(folder) => folder.write(path, contents).unwrap(),
        }
    }

    fn remove(&self, path: &str) {
        match self {
            Self::Disk(folder) => fs::remove_file(folder.path().join(path)).unwrap(),
            Self::Memory(folder) => assert!(folder.remove(path)),
        }
    }
}

/// The same workspace in each place: a toll of 3 an axle, and a van with two.
fn workspaces() -> [(Place, Workspace); 2] {
    let disk = Place::Disk(TempDir::new().unwrap());
    [disk, Place::Memory(MemoryFolder::new())].map(|place| {
        place.write(FIRST, version(1, 2020, 3));
        place.write(CASE, "inputs: {AXLES: 2}");
        let workspace = match &place {
            Place::Disk(folder) => Workspace::open(folder.path()).unwrap(),
            Place::Memory(folder) => Workspace::in_memory(folder),
        };
        (place, workspace)
    })
}

fn toll(workspace: &Workspace, reference: &str, case: &str) -> Result<f64, String> {
    let version = workspace.resolve(reference);
    let evaluation = version.and_then(|version| workspace.evaluate(&version, &Inputs::case(case)));
    let evaluation = evaluation.map_err(|error| error.to_string())?;
    Ok(evaluation.number("TOLL").unwrap().0)
}

#[track_caller]
fn assert_refused(result: Result<f64, String>, words: &str) {
    let message = result.unwrap_err();
    assert!(message.contains(words), "{words:?} is not in {message:?}");
}

#[test]
fn an_edited_file_is_seen() {
    for (place, workspace) in workspaces() {
        assert_eq!(toll(&workspace, "toll", "van"), Ok(6.0));
        place.write(FIRST, version(1, 2020, 4));
        assert_eq!(toll(&workspace, "toll", "van"), Ok(8.0));
        place.write(CASE, "inputs: {AXLES: 3}");
        assert_eq!(toll(&workspace, "toll", "van"), Ok(12.0));
        place.write(FIRST, "version: [");
        assert_refused(toll(&workspace, "toll", "van"), FIRST);
        place.write(FIRST, version(1, 2020, 5));
        assert_eq!(toll(&workspace, "toll", "van"), Ok(15.0));
    }
}

#[test]
fn added_and_removed_files_are_seen() {
    for (place, workspace) in workspaces() {
        assert_refused(toll(&workspace, "toll", "bus"), "no case `bus`");
        assert_refused(toll(&workspace, "ferry", "van"), "no instrument `ferry`");
        place.write("rules/toll/2.yaml", version(2, 2021, 5));
        place.write("rules/toll/cases/bus.yaml", "inputs: {AXLES: 4}");
        place.write("rules/ferry/1.yaml", version(1, 2020, 9));
        assert_eq!(toll(&workspace, "toll", "bus"), Ok(20.0));
        assert_eq!(toll(&workspace, "ferry", "van"), Ok(18.0));
        place.remove("rules/toll/2.yaml");
        place.remove(CASE);
        assert_eq!(toll(&workspace, "toll", "bus"), Ok(12.0));
        assert_refused(toll(&workspace, "toll", "van"), "no case `van`");
    }
}

#[test]
fn units_declared_later_are_seen() {
    for (place, workspace) in workspaces() {
        place.write(CASE, "inputs: {AXLES: {formula: 2 pair / 1 single}}");
        assert!(toll(&workspace, "toll", "van").is_err());
        place.write("rulediff.yaml", "units: {single: base, pair: 2 single}");
        assert_eq!(toll(&workspace, "toll", "van"), Ok(12.0));
    }
}

#[test]
fn a_version_keeps_its_text_and_a_report_gives_the_hashes_of_what_was_read() {
    for (place, workspace) in workspaces() {
        let (before, after) = (version(1, 2020, 3), version(1, 2020, 4));
        let old = workspace.resolve("toll@1").unwrap();
        place.write(FIRST, &after);
        let new = workspace.resolve("toll@1").unwrap();
        place.write(FIRST, version(1, 2020, 9));
        let impact = workspace.impact(&old, &new, &Inputs::case("van")).unwrap();
        assert_eq!(impact.outputs()[0].delta, Some(2.0));

        let json = impact.render(Format::Json).unwrap();
        assert!(!String::from_utf8_lossy(&json).contains("same-version"));
        let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
        let files = json["files"].as_array().unwrap();
        assert_eq!(files.len(), 3, "{files:?}");
        for (name, text) in [
            (FIRST, &*before),
            (FIRST, &after),
            (CASE, "inputs: {AXLES: 2}"),
        ] {
            let hash = Sha256::digest(text);
            let hash: String = hash.iter().map(|byte| format!("{byte:02x}")).collect();
            let file = serde_json::json!({"name": name, "sha256": hash});
            assert!(files.contains(&file), "{file} is not in {files:?}");
        }
    }
}

#[test]
fn a_table_is_found_beside_its_version_and_never_outside_the_workspace() {
    let with_table = |path: &str| {
        format!(
            "{{version: 1, effective: 2020-01-01, clauses: [{{id: 1, text: Pay., defines: {{AXLES: {{unit: number}},
                GATES: {{columns: {{fee: number}}, value: {{file: {path}}}}}, TOLL: {{formula: AXLES * sum(GATES.fee)}}}}}}]}}"
        )
    };
    for (place, workspace) in workspaces() {
        place.write(FIRST, with_table("gates.csv"));
        place.write("rules/toll/gates.csv", "fee\n1\n2\n");
        assert_eq!(toll(&workspace, "toll", "van"), Ok(6.0));
        place.write("rules/toll/gates.csv", "fee\n1\n7\n");
        assert_eq!(toll(&workspace, "toll", "van"), Ok(16.0));
        for path in ["../../../gates.csv", "/gates.csv"] {
            place.write(FIRST, with_table(path));
            assert_refused(toll(&workspace, "toll", "van"), "outside the workspace");
        }
    }
}

#[test]
fn the_date_given_as_today_decides_what_is_in_force() {
    for (place, mut workspace) in workspaces() {
        place.write("rules/toll/2.yaml", version(2, 2999, 5));
        assert_eq!(toll(&workspace, "toll", "van"), Ok(6.0));
        for (today, expected) in [("2998-12-31", 6.0), ("2999-01-01", 10.0)] {
            workspace.set_today(today).unwrap();
            assert_eq!(toll(&workspace, "toll", "van"), Ok(expected), "{today}");
        }
        assert!(workspace.set_today("2999-02-30").is_err());
    }
}

#[test]
fn a_warning_about_a_file_waits_until_it_is_taken() {
    for (place, workspace) in workspaces() {
        place.write(CASE, b"{title: Caf\xE9 van, inputs: {AXLES: 2}}");
        for _ in 0..2 {
            assert_eq!(toll(&workspace, "toll", "van"), Ok(6.0));
        }
        assert_eq!(workspace.take_warnings().len(), 1);
        assert!(workspace.take_warnings().is_empty());
    }
}

#[test]
fn a_workspace_in_memory_reads_documents_from_memory_and_nothing_from_the_disk() {
    let folder = MemoryFolder::new();
    let workspace = Workspace::in_memory(&folder);
    folder.write("a.md", "1. Pay 3 euros.").unwrap();
    folder.write("b.md", "1. Pay 4 euros.").unwrap();
    let [old, new] = ["a.md", "./b.md"].map(|path| workspace.resolve(path).unwrap());
    assert_eq!(workspace.diff(&old, &new).unwrap().clauses().count(), 1);
    for path in [
        "README.md",
        concat!(env!("CARGO_MANIFEST_DIR"), "/README.md"),
    ] {
        let error = workspace.resolve(path).unwrap_err().to_string();
        assert!(error.contains("there is no file"), "{error}");
    }
}

#[test]
fn a_folder_in_memory_refuses_what_a_real_one_could_not_hold() {
    let folder = MemoryFolder::new();
    folder.write("a/b.md", "").unwrap();
    for path in ["", "../c.md", "/c.md", "a/../../c.md", "a", "a/b.md/c.md"] {
        assert!(folder.write(path, "").is_err(), "{path}");
    }
    assert!(!folder.remove("a"));
}
