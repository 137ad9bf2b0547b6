use super::{BASE, parking};

const RATE: &str = "{amend: 2, replace: [{old: $3, new: $4}], defines: {RATE: {value: 4 EUR/h}}}";

#[test]
fn proposals_merge_the_same_in_either_order_and_leave_the_base_alone() {
    let folder = parking();
    let base = folder.json("show parking@1");
    folder.proposal(
        "a",
        &format!("{RATE}, {{insert: 2B, after: 2}}, {{renumber: 3, to: 4}}"),
    );
    folder.proposal("b", "{amend: 2, replace: [{old: a year, new: a month}]}, {insert: 2A, after: 2}, {amend: 3, heading: Towing}");
    for stack in [
        "parking@1+a+b",
        "parking@1+b+a",
        "parking@a+b",
        "parking@b+a",
        "parking+a+b",
    ] {
        assert_eq!(folder.each(stack, "id"), "1|2|2A|2B|4", "{stack}");
        assert_eq!(folder.each(stack, "heading"), "Hours|Fee|||Towing");
        let fee = "The fee is:\n\n- (a) $4 for each hour under clause 1; and\n- (b) a charge of $1,250 a month for a permit.\n";
        assert_eq!(folder.each(&format!("{stack} 2"), "text"), fee);
    }
    assert_eq!(folder.json("show parking@1"), base);
}

#[test]
fn a_conflict_names_both_places_in_either_order() {
    for (a, b, what) in [
        (
            RATE,
            "{amend: 2, defines: {RATE: {value: 5 EUR/h}}}",
            "over `RATE`",
        ),
        (RATE, "{amend: 2, drops: [RATE]}", "over `RATE`"),
        (
            RATE,
            "{amend: 2, replace: [{old: $3 for, new: $5 for}]}",
            "the text of clause 2",
        ),
        (RATE, "{repeal: 2}", "the repeal of clause 2"),
        ("{repeal: 2}", RATE, "the repeal of clause 2"),
        (
            "{insert: 4, after: 3}",
            "{renumber: 3, to: 4}",
            "which clause is numbered 4",
        ),
        (
            "{renumber: 3, to: 5}",
            "{renumber: 3, to: 4}",
            "the number of clause 3",
        ),
        (
            "{move: 1, after: 2}",
            "{move: 1, after: 3}",
            "the place of clause 1",
        ),
        (
            "{amend: 1, defines: {X: }}",
            "{amend: 3, defines: {X: }}",
            "`X` is defined twice",
        ),
        (
            "{repeal: 2}, {insert: 2}",
            RATE,
            "clause 2, which is no longer there",
        ),
    ] {
        let folder = parking();
        folder.proposal("a", a).proposal("b", b);
        for stack in ["a+b", "b+a"] {
            folder.refuses(
                &format!("show parking@1+{stack}"),
                &["[conflict]", what, "a.yaml:4", "b.yaml:4"],
            );
        }
    }
}

#[test]
fn the_same_change_twice_is_no_conflict() {
    let folder = parking();
    folder.proposal("a", RATE).proposal("b", RATE);
    assert_eq!(
        folder.each("parking@1+a+b", "text"),
        folder.each("parking@a", "text")
    );
}

#[test]
fn a_proposal_brings_the_one_that_it_builds_on() {
    let folder = parking();
    folder
        .proposal("z", "{repeal: 3}")
        .proposal("a", "{repeal: 1}");
    folder.edit("rules/parking/a.yaml", "amends: 1", "amends: z");
    for stack in ["parking@1+a", "parking@1+a+z", "parking@1+z+a"] {
        assert_eq!(folder.each(stack, "id"), "2");
    }
    folder.refuses("show parking@a+z", &["`z` is in parking@a already"]);
}

#[test]
fn a_proposal_follows_its_clause_into_a_later_whole_version() {
    let folder = parking();
    let later = BASE
        .replace("version: \"1\"", "version: \"2\"")
        .replace("2020-", "2022-");
    folder.write(
        "rules/parking/2.yaml",
        later.replace("id: \"3\"", "id: \"9\""),
    );
    folder.proposal("p", "{amend: 3, replace: [{old: gate, new: lane}]}");
    assert_eq!(
        folder.each("parking@2+p 9", "text"),
        "A warden may tow any vehicle that blocks a lane."
    );
}
