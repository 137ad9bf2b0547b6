//! What a build may do to the folder that it is given.

use std::collections::BTreeSet;
use std::fs;

use super::{assert_sound, build};
use crate::html::fixtures::fees;

#[test]
fn no_id_leads_out_of_the_folder_or_onto_another_page() {
    let folder = fees();
    let long = "x".repeat(400);
    let ids = [
        "../../up", "/root", "..\\up", "Draft", "draft", "DRAFT", "a.b", "a b", "con", "é?#%",
        &long,
    ];
    for (i, id) in ids.iter().enumerate() {
        let proposal = format!(
            "format: 1\nversion: '{id}'\nstatus: proposed\namends: 2\namendments:\n- repeal: 1.3\n"
        );
        folder.write(&format!("rules/fees/p{i}.yaml"), proposal);
    }
    let site = build(&folder);
    assert_sound(&site);
    let texts = site.keys().filter(|name| name.starts_with("text-"));
    let texts: BTreeSet<String> = texts.map(|name| name.to_lowercase()).collect();
    assert_eq!(texts.len(), ids.len() + 3);
    assert_eq!(
        fs::read_dir(folder.path("")).unwrap().count(),
        2,
        "only rules/ and out/"
    );
}

#[test]
fn a_folder_of_other_files_is_left_alone_unless_forced() {
    let folder = fees();
    folder.write("out/index.html", "mine");
    folder.write("out/notes.txt", "mine");
    folder.refuses("site -o out", &["index.html", "--force"]);
    assert_eq!(folder.read("out/index.html"), "mine");
    folder.ok("site -o out --force");
    assert_ne!(folder.read("out/index.html"), "mine");
    assert_eq!(folder.read("out/notes.txt"), "mine");
    folder.refuses("site -o out/notes.txt", &["notes.txt", "folder"]);
}

#[test]
fn a_rebuild_removes_its_own_stale_pages_and_nothing_else() {
    let folder = fees();
    assert!(build(&folder).contains_key("text-fees@halved.html"));
    fs::remove_file(folder.path("rules/fees/halved.yaml")).unwrap();
    folder.write("out/about.html", "mine");
    let list = folder.read("out/.rulediff-site");
    folder.write("out/.rulediff-site", list + "../rules/fees/1.yaml\n");
    let site = build(&folder);
    assert!(!site.keys().any(|name| name.contains("halved")));
    assert_eq!(site["about.html"].html, "mine");
    assert!(folder.path("rules/fees/1.yaml").exists());
}

#[test]
fn a_new_page_does_not_replace_a_file_added_since_the_last_build() {
    let folder = fees();
    build(&folder);
    folder.edit("rules/fees/halved.yaml", "version: halved", "version: half");
    folder.write("out/text-fees@half.html", "mine");
    folder.refuses("site -o out", &["text-fees@half.html"]);
}
