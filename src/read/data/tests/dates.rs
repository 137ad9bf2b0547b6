use super::*;
use crate::diagnostic::Written;
use crate::model::DateOrder;

fn in_order(order: DateOrder, text: &str) -> Result<TableReading> {
    let options = TableOptions {
        dates: Some(order),
        ..TableOptions::default()
    };
    read_with(&options, "due:date", text)
}

#[test]
fn short_dates_with_hyphens_need_an_option_to_say_where_the_year_is() {
    let text = "due\n24-05-17\n25-01-09";
    assert_refused(
        read("due:date", text),
        &["t:2", "24 May 2017 or 17 May 2024", "`dates: ymd`"],
    );
    assert_eq!(
        cells(in_order(DateOrder::YearFirst, text)),
        "2024-05-17 | 2025-01-09"
    );
    assert_eq!(
        cells(in_order(DateOrder::DayFirst, text)),
        "2017-05-24 | 2009-01-25"
    );
    assert_eq!(warnings(in_order(DateOrder::DayFirst, text)), []);
    assert_eq!(
        cells(read("due:date", "due\n24-05-17\n25-01-98")),
        "2017-05-24 | 1998-01-25"
    );
    assert_refused(
        moment(&Written::argument("--set", "24-05-17")),
        &["ambiguous"],
    );
}

#[test]
fn the_year_is_first_only_where_an_option_says_so() {
    for text in [
        "due\n98/05/17",
        "due\n980517",
        "due\n98.5.17",
        "due\n98-May-17",
    ] {
        assert_refused(read("due:date", text), &["`dates: ymd`"]);
        assert_eq!(cells(in_order(DateOrder::YearFirst, text)), "1998-05-17");
    }
    assert_refused(
        in_order(DateOrder::YearFirst, "due\n17/05/1998"),
        &["year first"],
    );
}

#[test]
fn short_dates_with_slashes_or_dots_get_a_warning_if_they_lie_closer_with_the_year_first() {
    for text in [
        "due\n24/05/17\n24/06/02\n25/01/28",
        "due\n24.05.17\n24.06.02",
    ] {
        assert_warned(read("due:date", text), 2, &["2024-05-17", "`dates: ymd`"]);
    }
    assert_eq!(
        warnings(read("due:date", "due\n17/05/24\n02/06/24\n28/01/25")),
        []
    );
}

#[test]
fn a_guessed_century_that_is_far_ahead_gets_one_warning() {
    let text = "born\n14/02/81\n19/07/48\n20-Jul-52";
    assert_eq!(
        cells(read("born:date", text)),
        "1981-02-14 | 2048-07-19 | 2052-07-20"
    );
    assert_warned(read("born:date", text), 3, &["2048, not 1948"]);
    assert_eq!(
        warnings(read("born:date", "born\n14/02/81\n19/07/2048\n23-Apr-19")),
        []
    );
}
