//! A write that cannot finish leaves the old file whole.
#![cfg(unix)]

use std::process::Command;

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

#[test]
fn running_out_of_room_is_an_error_that_leaves_nothing_behind() {
    let (folder, output) = write_past_the_limit("trap '' XFSZ;");
    assert_eq!(output.status.code(), Some(2));
    assert_has(
        &String::from_utf8_lossy(&output.stderr),
        &["cannot write report.json", "any earlier file is unchanged"],
    );
    let mut names = std::fs::read_dir(folder.path(""))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    assert!(!names.any(|name| name.to_string_lossy().starts_with(".rulediff")));
}

#[test]
fn being_killed_part_way_leaves_the_old_file() {
    assert_eq!(write_past_the_limit("").1.status.code(), None);
}
