//! A write that cannot finish leaves the old file whole.
#![cfg(unix)]

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::support::*;

/// Writes a report over an earlier one, with no file allowed to grow past 512 bytes.
fn write_past_the_limit(prelude: &str) -> (Folder, std::process::Output) {
    let folder = Folder::with(&[("report.json", "the earlier report")]);
    folder.ok("init");
    let script = format!(
        "{prelude} ulimit -f 1; exec \"$0\" impact water@1 water@pay-for-use --case household -o report.json"
    );
    let output = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_rulediff")])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert_eq!(folder.read("report.json"), "the earlier report");
    (folder, output)
}

fn has_draft(folder: &Folder) -> bool {
    let mut entries = std::fs::read_dir(folder.path("")).unwrap().flatten();
    entries.any(|entry| entry.file_name().to_string_lossy().starts_with(".rulediff"))
}

#[test]
fn running_out_of_room_is_an_error_that_leaves_nothing_behind() {
    let (folder, output) = write_past_the_limit("trap '' XFSZ;");
    assert_eq!(output.status.code(), Some(2));
    assert_has(
        &String::from_utf8_lossy(&output.stderr),
        &["cannot write report.json", "any earlier file is unchanged"],
    );
    assert!(!has_draft(&folder));
}

#[test]
fn being_killed_part_way_leaves_the_old_file() {
    assert_eq!(write_past_the_limit("").1.status.code(), None);
}

#[test]
fn a_signal_to_stop_leaves_the_old_file_and_no_draft() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let folder = Folder::with(&[("bills.csv", "earlier")]);
        folder.ok("init");
        let mut batch =
            folder.command("batch water@1 water@pay-for-use --rows /dev/stdin -o bills.csv");
        let mut batch = batch.stdin(Stdio::piped()).spawn().unwrap();
        // The batch cannot finish while its rows stay open.
        let mut rows = batch.stdin.take().unwrap();
        rows.write_all(b"USAGE\n").unwrap();
        while !has_draft(&folder) {
            assert_eq!(batch.try_wait().unwrap(), None);
            std::thread::yield_now();
        }
        let kill = format!("kill -{name} {}", batch.id());
        Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert_eq!(batch.wait().unwrap().signal(), Some(number));
        assert!(!has_draft(&folder));
        assert_eq!(folder.read("bills.csv"), "earlier");
    }
}

#[test]
fn a_site_sheds_the_draft_of_a_build_that_was_killed() {
    let folder = Folder::with(&[("public/.rulediff-a1B2c3", "half a page")]);
    folder.ok("init");
    folder.ok("site -o public");
    assert!(!folder.path("public/.rulediff-a1B2c3").exists());
}
