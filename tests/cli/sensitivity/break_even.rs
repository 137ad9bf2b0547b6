//! Break-even.

use serde_json::{Value, json};

use super::{BOTH, HIRE, ONE, found, hire};
use crate::support::{Folder, assert_has};

fn solutions(folder: &Folder, command: &str, options: &str) -> Value {
    found(folder, command, options, "break_even")["solutions"].take()
}

fn point(at: f64) -> Value {
    json!({"kind": "point", "at": at})
}

#[test]
fn twelve_hours_in_a_full_tank_match_twenty_four_in_a_half_full_one() {
    let command = "sensitivity mrcp@4 mrcp@fuel-14h --case 2011-fuel";
    let found = solutions(&Folder::repository(), command, "--break-even FUEL_HOURS");
    assert_eq!(found, json!([point(12.0)]));
}

#[test]
fn an_input_moves_on_both_sides_and_a_fixed_value_on_the_new() {
    let folder = hire(HIRE);
    assert_eq!(
        solutions(&folder, BOTH, "--break-even TIME"),
        json!([point(6.0)])
    );
    // 8 + 8 × RATE = 20 + 8 × 3
    assert_eq!(
        solutions(&folder, BOTH, "--break-even RATE"),
        json!([point(4.5)])
    );
    assert_has(
        &folder.ok(&format!("{BOTH} --break-even RATE")),
        &["only under the new rules"],
    );
}

#[test]
fn a_target_is_a_level_for_one_version_and_a_change_for_two() {
    let folder = hire(HIRE);
    assert_eq!(
        solutions(&folder, ONE, "--break-even TIME --target '76 EUR'"),
        json!([point(2.0)])
    );
    assert_eq!(
        solutions(&folder, BOTH, "--break-even TIME --target -10"),
        json!([point(1.0)])
    );
}

#[test]
fn several_answers_are_all_given_with_the_nearest_first() {
    let folder = hire("inputs: {X: 2.5}");
    let options = "--output HILL --target 3 --break-even X";
    assert_eq!(
        solutions(&folder, ONE, options),
        json!([point(3.0), point(1.0)])
    );
    assert_has(
        &folder.ok(&format!("{ONE} {options}")),
        &["Several values of X"],
    );
    assert_eq!(
        solutions(&folder, ONE, &format!("{options}=0..2")),
        json!([point(1.0)])
    );
}

#[test]
fn no_answer_is_said_plainly() {
    let text = hire(HIRE).ok(&format!("{BOTH} --break-even TIME --target 100"));
    assert_has(&text, &["No value of TIME", "a rise of €9, at 10.5 hours"]);
    assert_has(
        &hire(HIRE).ok(&format!("{BOTH} --break-even DEPOSIT")),
        &["makes no difference"],
    );
}

#[test]
fn a_jump_across_the_target_is_no_answer() {
    let folder = hire("inputs: {X: 1}");
    let options = "--output STAIR --target 2 --break-even X";
    let jump = json!([{"kind": "jump", "at": 5.0, "before": 1.0, "after": 3.0}]);
    assert_eq!(solutions(&folder, ONE, options), jump);
    assert_has(
        &folder.ok(&format!("{ONE} {options}")),
        &["No value of X", "only jumps across"],
    );
}

#[test]
fn a_change_lost_in_the_digits_of_huge_levels_is_no_answer() {
    assert_eq!(
        solutions(
            &hire("inputs: {X: 0.05}"),
            BOTH,
            "--output GROWN --break-even X"
        ),
        json!([])
    );
}
