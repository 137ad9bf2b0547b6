use super::{BASE_FILE, parking};
use crate::support::assert_has;

#[test]
fn clauses_are_inserted_moved_repealed_and_renumbered_in_order() {
    for (amendments, ids, headings) in [
        (
            "{insert: 1A, after: 1}, {insert: 0, before: 1}",
            "0|1|1A|2|3",
            "|Hours||Fee|",
        ),
        (
            "{move: 1, after: 3}, {move: 3, before: 2}",
            "3|2|1",
            "|Fee|Hours",
        ),
        ("{repeal: 2}", "1|3", "Hours|"),
        (
            "{repeal: 2}, {insert: 2, heading: New}",
            "1|2|3",
            "Hours|New|",
        ),
        ("{repeal: 1}, {renumber: 2, to: 1}", "1|3", "Fee|"),
        (
            "{renumber: 1, to: 2}, {renumber: 2, to: 1}",
            "2|1|3",
            "Hours|Fee|",
        ),
        (
            "{renumber: 1, to: x}, {renumber: 2, to: 1}, {renumber: x, to: 2}",
            "2|1|3",
            "Hours|Fee|",
        ),
        (
            "{renumber: 2, to: 3}, {renumber: 3, to: 4}, {insert: 2, after: 1}",
            "1|2|3|4",
            "Hours||Fee|",
        ),
        (
            "{renumber: 3, to: 4}, {amend: 4, heading: Towing}, {amend: 1, heading: ''}",
            "1|2|4",
            "|Fee|Towing",
        ),
    ] {
        let folder = parking();
        folder.proposal("p", amendments);
        let found = ["id", "heading"].map(|field| folder.each("parking@p", field));
        assert_eq!(found, [ids, headings], "{amendments}");
    }
}

#[test]
fn replace_finds_its_words_across_a_line_break() {
    let folder = parking();
    folder.proposal(
        "p",
        "{amend: 1, replace: [{old: up to 4 hours, new: a day}, {old: ' marked', new: ''}]}",
    );
    assert_eq!(
        folder.each("parking@p 1", "text"),
        "A driver may park for a day in a bay.\n"
    );
}

#[test]
fn a_quantity_is_replaced_whole_or_moved_with_drops() {
    let folder = parking();
    folder.proposal("p", "{amend: 3, defines: {RATE: {value: 4 EUR/h}}}, {amend: 2, drops: [RATE], defines: {PERMIT: {value: 9}}}");
    let clauses = &folder.json("show parking@p")["clauses"];
    let permit = &clauses[1]["quantities"][0];
    assert!(permit["definition"] == "9" && permit["unit"].is_null() && permit["source"].is_null());
    assert_eq!(clauses[2]["quantities"][0]["definition"], "4 EUR/h");
}

#[test]
fn a_repealed_clause_shows_as_blank_without_its_quantities() {
    let folder = parking();
    folder.edit(
        BASE_FILE,
        "A warden may tow any vehicle that blocks a gate.",
        "[Blank]",
    );
    let shown = folder.proposal("p", "{repeal: 2}").ok("show parking@p");
    assert_has(&shown, &["2\n  [Blank]", "3\n  [Blank]"]);
    assert!(!shown.contains("RATE"));
    assert_eq!(folder.each("parking@p", "id"), "1");
}

#[test]
fn an_amendment_that_cannot_apply_is_refused() {
    for (amendments, message) in [
        ("{amend: 9, text: x}", "there is no clause 9"),
        (
            "{amend: 1, replace: [{old: 5 hours, new: x}]}",
            "does not occur in clause 1",
        ),
        (
            "{amend: 2, replace: [{old: for, new: x}]}",
            "occurs more than once",
        ),
        ("{amend: 1, drops: [RATE]}", "it defines STAY and LIMIT"),
        ("{amend: 1, defines: {RATE: }}", "`RATE` is defined twice"),
        ("{repeal: 1}, {amend: 1, text: x}", "clause 1 is repealed"),
        ("{insert: 2, after: 1}", "there is a clause 2 already"),
        ("{insert: 4}", "nothing says where clause 4 goes"),
        ("{renumber: 1, to: 2}", "there is a clause 2 already"),
        ("{move: 1, after: 1}", "next to itself"),
        (
            "{move: 1, after: 2, before: 3}",
            "both `after` and `before`",
        ),
        ("{ammend: 1}", "did you mean `amend`?"),
        ("{repeal: 1, move: 2}", "cannot both"),
    ] {
        parking()
            .proposal("p", amendments)
            .refuses("show parking@p", &["p.yaml:4:", message]);
    }
}

#[test]
fn a_circle_of_amends_is_refused() {
    let folder = parking();
    folder.write(
        "rules/parking/a.yaml",
        "{version: a, status: proposed, amends: b}",
    );
    folder.write(
        "rules/parking/b.yaml",
        "{version: b, status: proposed, amends: a}",
    );
    folder.refuses("show parking@a", &["a → b → a"]);
}
