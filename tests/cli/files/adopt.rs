use super::parking;
use crate::support::assert_has;

const FILE: &str = "rules/parking/p.yaml";
const PROPOSAL: &str = r#"# Asked for by the wardens.
version: p
status:  "proposed"   # until the vote
amends: '1'

amendments:
    - amend: "3"   # towing
      replace: [ {old: gate, new: lane} ]
    - {insert: "6", after: "3", text: Fines double at night.}
"#;

#[test]
fn adopting_keeps_comments_layout_and_line_endings() {
    let folder = parking();
    let saved = |text: &str| format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    folder.write(FILE, saved(PROPOSAL));
    folder.ok("adopt parking@p --effective 2021-07-01");
    let made = PROPOSAL.replace(
        "\"proposed\"   # until the vote",
        "made   # until the vote\neffective: 2021-07-01",
    );
    assert_eq!(folder.read(FILE), saved(&made));
    assert_eq!(folder.each("parking@2021-06-30", "id"), "1|2|3");
    assert_eq!(folder.each("parking@2021-07-01", "id"), "1|2|3|6");
}

#[test]
fn a_proposal_is_rebased_on_the_version_then_in_force() {
    let folder = parking();
    folder.write(FILE, PROPOSAL);
    folder.proposal("first", "{renumber: 3, to: 4}, {insert: 5, after: 4}, {amend: 4, replace: [{old: warden, new: constable}]}");
    folder.ok("adopt parking@first --effective 2021-01-01");
    folder.ok(&format!("adopt {FILE} --effective 2022-01-01"));
    assert_has(
        &folder.read(FILE),
        &["amends: first\n", "amend: \"4\"   # towing", "after: \"5\""],
    );
    assert_eq!(folder.each("parking", "id"), "1|2|4|5|6");
    assert_eq!(
        folder.each("parking 4", "text"),
        "A constable may tow any vehicle that blocks a lane."
    );
}

#[test]
fn a_refusal_leaves_the_file_as_it_was() {
    let whole = "text: A warden may tow any vehicle that blocks a lane.";
    let rewritten = PROPOSAL.replace("replace: [ {old: gate, new: lane} ]", whole);
    let rejected = PROPOSAL.replace("proposed", "rejected");
    for (proposal, replace, date, message) in [
        (
            PROPOSAL,
            "{old: gate, new: door}",
            "2022-01-01",
            "conflicts with parking@first",
        ),
        (
            &rewritten,
            "{old: warden, new: constable}",
            "2022-01-01",
            "rulediff propose parking@first parking@first+p",
        ),
        (PROPOSAL, "", "2019-01-01", "starts before 1"),
        (&rejected, "", "2022-01-01", "is rejected"),
    ] {
        let folder = parking();
        folder.write(FILE, proposal);
        folder.proposal("first", &format!("{{amend: 3, replace: [{replace}]}}"));
        folder.ok("adopt parking@first --effective 2021-01-01");
        folder.refuses(&format!("adopt parking@p --effective {date}"), &[message]);
        assert_eq!(folder.read(FILE), proposal);
    }
}
