use super::{BASE, BASE_FILE, parking};

#[test]
fn a_file_past_a_limit_is_refused_by_naming_it() {
    let doubling = (1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1));
    let flat = format!(
        "a: &a {}\nb: [{}]",
        "x".repeat(50_000),
        "*a, ".repeat(10_000)
    );
    for (text, limit) in [
        (
            format!("a0: &a0 x\n{}", doubling.collect::<String>()),
            "bytes copied by YAML aliases",
        ),
        (flat, "bytes copied by YAML aliases"),
        ("[".repeat(10_000), "levels of nesting"),
        ("- ".repeat(10_000), "levels of nesting"),
        (
            format!("[{}]", "a,".repeat(500_000)),
            "brackets in one YAML value",
        ),
        ("#".repeat(33 << 20), "bytes in a YAML file"),
    ] {
        let folder = parking();
        folder.write(BASE_FILE, text);
        folder.refuses("show parking", &["past the limit", limit]);
    }
}

#[test]
fn a_chain_of_amends_has_a_limit() {
    let folder = parking();
    for n in 2..=501 {
        let version = format!("{{version: {n}, status: proposed, amends: {}}}", n - 1);
        folder.write(&format!("rules/parking/{n}.yaml"), version);
    }
    assert_eq!(folder.each("parking@500", "id"), "1|2|3");
    folder.refuses("show parking@501", &["500 versions in a chain of `amends`"]);
}

#[cfg(unix)]
#[test]
fn a_link_cannot_lead_out_of_the_workspace() {
    use std::os::unix::fs::symlink;

    use crate::support::Folder;

    let folder = Folder::with(&[
        ("w/rules/a/.keep", ""),
        ("w/kept.yaml", BASE),
        ("private/1.yaml", BASE),
    ]);
    let link = |to: &str, from: &str| symlink(folder.path(to), folder.path(from)).unwrap();
    link("w/kept.yaml", "w/rules/a/1.yaml");
    assert_eq!(folder.each("a -C w", "id"), "1|2|3");
    link("private/1.yaml", "w/rules/a/2.yaml");
    link("private", "w/rules/b");
    for reference in ["a", "b", "w/rules/a/2.yaml"] {
        folder.refuses(
            &format!("-C w show {reference}"),
            &["leads outside the workspace"],
        );
    }
}

#[test]
fn text_cannot_send_control_sequences() {
    let folder = parking();
    folder.edit(BASE_FILE, "Parking By-law", r#""a\e[2J\u009b""#);
    folder.edit(BASE_FILE, "{unit: h}", r#"{label: "\e]0;b\a"}"#);
    for line in [
        "show parking",
        "show parking --format md",
        "show parking --format json",
        "list",
    ] {
        let printed = folder.ok(line);
        assert!(
            !printed.contains(['\u{1b}', '\u{9b}', '\u{7}']) && printed.contains("2J"),
            "{printed:?}"
        );
    }
}
