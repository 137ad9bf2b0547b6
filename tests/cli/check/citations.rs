//! Citations, in versions and in documents.

use super::*;

#[test]
fn only_a_citation_of_something_that_this_instrument_lacks_dangles() {
    for (cited, dangles) in [
        ("clause 1.9", true),
        ("clause 1.2(c)", true),
        ("clauses 1.1 to 1.7", true),
        ("Schedule 2", true),
        ("clause 1.9 of these Rules", true),
        ("clause 1.9 of the Parking Rules", true),
        ("section 1", false),
        ("clause 1.2(a)", false),
        (
            "section 12 and section 14(a) or (b) of the Roads Act 1993",
            false,
        ),
        ("ISO 8601, section 4.3", false),
    ] {
        let folder = parking();
        folder.edit(BASE_FILE, "by the council", &format!("under {cited}"));
        let expected = Vec::from_iter(dangles.then_some("dangling-citation 1.yaml:23 1.3"));
        assert_eq!(findings(&folder, ""), expected, "{cited}");
    }
}

#[test]
fn the_amendment_that_strands_a_citation_is_at_fault() {
    for (amendment, expected) in [
        ("repeal: '1.3'", "repealed-citation a.yaml:6 1.4"),
        (
            "{renumber: '1.3', to: '1.8'}",
            "dangling-citation a.yaml:6 1.4",
        ),
        (
            "{amend: '1.4', replace: [{old: '1.3', new: '1.8'}]}",
            "dangling-citation a.yaml:6 1.4",
        ),
    ] {
        let folder = parking();
        propose(&folder, "a", amendment);
        amend(&folder, "b", "a", "status: proposed\namendments: []");
        finds(&folder, &[expected]);
    }
}

#[test]
fn another_instrument_is_read_as_it_stands_while_the_citing_version_does() {
    const SHOPS: &str = "rules/shops/s.yaml";
    let folder = parking();
    amend(
        &folder,
        "2",
        "1",
        "effective: 2022-01-01\namendments: [{repeal: '1.4'}]",
    );
    let text = "See clauses 1.4 and 1.9 of the Parking Rules.";
    folder.write(SHOPS, format!("format: 1\nversion: s\neffective: 2020-06-01\nuntil: 2022-01-01\nclauses:\n  - {{id: '1', text: {text}}}"));
    finds(&folder, &["dangling-citation s.yaml:6 1"]);
    folder.edit(BASE_FILE, "outputs:", "partial: true\noutputs:");
    finds(&folder, &[]);
    folder.edit(SHOPS, "2022-01-01", "2022-01-02");
    finds(&folder, &["repealed-citation s.yaml:6 1"]);
}

#[test]
fn each_side_of_a_document_is_checked_with_no_workspace() {
    let text = "# Dog Rules\n\n1.1 Dogs need a tag.\n\n1.2 Tags under clause <del>1.7</del><ins>1.1</ins> are red.\n";
    let folder = Folder::with(&[("dogs.md", text)]);
    assert_eq!(findings(&folder, "dogs.md"), [""; 0]);
    assert_eq!(
        findings(&folder, "dogs.md --side old"),
        ["dangling-citation dogs.md:5 1.2"]
    );
}

#[test]
fn a_document_need_name_another_only_once() {
    let text = "1.1 This is made under clause 4.6.3 of the Town Code.\n\n1.2 It is reviewed under clause 4.6.9 and section 1.8.\n";
    let ran = Folder::with(&[("dogs.txt", text)]).ok("check dogs.txt");
    crate::support::assert_has(&ran, &["cites section 1.8", "1 warning."]);
}
