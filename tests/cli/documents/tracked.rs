//! Tracked changes, in Word and in Markdown.

use super::docx::{
    definition, deleted, docx, element, formatted, inserted, list, listed, paragraph, plain, row,
    run,
};
use super::{remarks, sides};
use crate::support::assert_has;

/// Both sides of a Word file whose list 1 numbers paragraphs `3.1`, `3.2` and so on.
fn word_sides(body: &[String]) -> [Vec<String>; 2] {
    let numbering = definition(1, &[("decimal", "3.%1", "")]) + &list(1, 1, "");
    sides("a.docx", docx(&body.concat(), &[("numbering", &numbering)]))
}

/// A numbered paragraph; `mark` is how its paragraph mark is tracked.
fn numbered(mark: &str, content: &str) -> String {
    paragraph(&(listed(1, 0) + &element("w:rPr", mark)), content)
}

#[test]
fn a_deleted_numbered_paragraph_takes_no_number_on_the_new_side() {
    let [old, new] = word_sides(&[
        numbered("", &run("One.")),
        numbered("<w:del/>", &deleted("Two.")),
        numbered("", &run("Three.")),
    ]);
    assert_eq!(old, ["3.1 One.", "3.2 Two.", "3.3 Three."]);
    assert_eq!(new, ["3.1 One.", "3.2 Three."]);
}

#[test]
fn a_tracked_split_or_merge_leaves_no_empty_paragraph() {
    let [old, new] = word_sides(&[
        numbered("<w:ins/>", &run("One. ")),
        numbered("", &run("Two.")),
        numbered("<w:del/>", &run("Three. ")),
        numbered("<w:del/>", ""),
        numbered("", &run("Four.")),
        numbered("<w:ins/>", &inserted("Five.")),
    ]);
    assert_eq!(old, ["3.1 One. Two.", "3.2 Three.", "3.4 Four."]);
    assert_eq!(
        new,
        ["3.1 One.", "3.2 Two.", "3.3 Three. Four.", "3.4 Five."]
    );
}

#[test]
fn a_moved_paragraph_is_in_one_place_on_each_side() {
    let [old, new] = word_sides(&[
        numbered("<w:moveFrom/>", &element("w:moveFrom", &run("Moved."))),
        numbered("", &run("Fixed.")),
        numbered("<w:moveTo/>", &element("w:moveTo", &run("Moved."))),
    ]);
    assert_eq!(old, ["3.1 Moved.", "3.2 Fixed."]);
    assert_eq!(new, ["3.1 Fixed.", "3.2 Moved."]);
}

#[test]
fn words_inserted_and_then_deleted_are_on_neither_side() {
    let both = element("w:ins", &deleted("never "));
    let struck = formatted("<w:strike/>", " now");
    let content = [
        run("Pay "),
        both,
        deleted("5"),
        inserted("6"),
        struck,
        run("."),
    ];
    assert_eq!(
        word_sides(&[numbered("", &content.concat())]),
        [["3.1 Pay 5 now."], ["3.1 Pay 6."]]
    );
}

#[test]
fn numbering_that_was_added_as_a_tracked_change_is_only_on_the_new_side() {
    let format = listed(1, 0) + "<w:pPrChange><w:pPr/></w:pPrChange>";
    let [old, new] = word_sides(&[numbered("", &run("One.")), paragraph(&format, &run("Two."))]);
    assert_eq!(old, ["3.1 One.\n\nTwo."]);
    assert_eq!(new, ["3.1 One.", "3.2 Two."]);
}

#[test]
fn a_tracked_table_row_is_on_one_side() {
    let rows = [
        row("", &["Boat", "Fee"]),
        row("<w:del/>", &["Punt", "4"]),
        row("<w:ins/>", &["Skiff", "5"]),
    ];
    let [old, new] = word_sides(&[plain("1.1 Pay:"), element("w:tbl", &rows.concat())]);
    assert_eq!(old, ["1.1 Pay:\n\n| Boat | Fee |\n|---|---|\n| Punt | 4 |"]);
    assert_eq!(
        new,
        ["1.1 Pay:\n\n| Boat | Fee |\n|---|---|\n| Skiff | 5 |"]
    );
}

#[test]
fn markdown_marks_are_tracked_changes_except_in_code() {
    let text = "1.1 Pay ~~5~~ <ins>6</ins> coins <del>now</del>.\n\n\
                ~~1.2 Bow.~~\n\n<del>1.3</del><ins>1.2</ins> Type `~~a~~`.\n";
    let [old, new] = sides("a.md", text);
    assert_eq!(
        old,
        ["1.1 Pay 5 coins now.", "1.2 Bow.", "1.3 Type `~~a~~`."]
    );
    assert_eq!(new, ["1.1 Pay 6 coins.", "1.2 Type `~~a~~`."]);
}

#[test]
fn an_unbalanced_mark_is_a_warning_and_strikes_nothing() {
    let text = "1.1 Pay ~~five coins.\n\n1.2 Bow ~~twice~~.\n";
    assert_eq!(sides("a.md", text)[1], ["1.1 Pay five coins.", "1.2 Bow."]);
    assert_has(&remarks("a.md", text), &["a.md:1", "`~~` is unbalanced"]);
}
