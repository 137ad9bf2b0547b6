use rust_xlsxwriter::{Formula, Workbook};

use super::*;

const CROPS: &str = "district:text farm:text crop:t";

fn lines_left_out(reading: Result<TableReading>) -> Vec<usize> {
    let line = |(line, message): (usize, String)| {
        assert!(message.contains("left out as a total"), "{message}");
        line
    };
    warnings(reading).into_iter().map(line).collect()
}

#[test]
fn subtotals_are_left_out_in_any_language_and_layout() {
    for [east, west, all] in [
        ["East Total,", "West Total,", "Grand Total,"],
        ["Total East,", "Total West,", "Total général,"],
        ["East Ergebnis,", "West Ergebnis,", "Gesamtergebnis,"],
        ["East Sum,", "West Sum,", "All districts,"],
        ["East,Subtotal", "West,Subtotal", ",Total"],
        ["East,", "West,", ","],
        [",", ",", ","],
        ["East 集計,", "West集計,", "総計,"],
        ["East Итог,", "West Итог,", "Общий итог,"],
    ] {
        let text = format!(
            "district,farm,crop\nEast,a,12\nEast,b,30.5\n{east},42.5\nWest,c,7\n{west},7\n{all},49.5"
        );
        assert_eq!(
            cells(read(CROPS, &text)),
            "East a 12 | East b 30.5 | West c 7",
            "{text}"
        );
        assert_eq!(lines_left_out(read(CROPS, &text)), [4, 6, 7], "{text}");
    }
}

#[test]
fn a_total_may_cover_subtotals_and_hold_an_average() {
    let text = "year,site,crop,price\n2023,a,1,10\n2023,b,2,20\n2023,Hill total,3,15\n2023,c,4,30\n2023,d,5,30\n\
        2023,Dale total,9,30\n2023 Total,,12,22.5\n2024,a,6,10\n2024,b,7,12\n2024 Total,,13,11";
    assert_eq!(cells(read("crop:t", text)), "1 | 2 | 4 | 5 | 6 | 7");
    let text = text
        .replace("Hill total", "Total")
        .replace("Dale total", "Total");
    assert_eq!(
        lines_left_out(read("crop:t price:EUR", text)),
        [4, 7, 8, 11]
    );
}

#[test]
fn a_row_that_only_looks_like_a_total_is_data() {
    for rows in [
        "East,a,1\nEast,b,2\nEast,c,3",
        "East,a,1\n,b,2\n,c,3",
        "East,a,1\nEast,b,2\nEast,,4",
        "East,a,1\nEast,b,2\nAll Saints,c,4",
        "East,a,10\nEast,b,20\nEast,c,30\nWest,d,60",
        "East,Partial loss,1\nEast,Total loss,5\nLump sum,c,2",
    ] {
        let reading = read(CROPS, format!("district,farm,crop\n{rows}"));
        assert_eq!(
            reading.as_ref().unwrap().table.keys.len(),
            rows.lines().count(),
            "{rows}"
        );
        assert_eq!(warnings(reading), [], "{rows}");
    }
}

#[test]
fn a_row_that_may_be_a_total_is_kept_with_a_warning() {
    for (rows, line, why) in [
        ("East,a,1\nEast,b,2\nEast Total,,4", 4, "may sum up"),
        (
            "East,a,1204\nEast,b,377\nCountry,c,1581",
            4,
            "sum of all the others",
        ),
        (
            "Country,c,1581\nEast,a,1204\nEast,b,377",
            2,
            "sum of all the others",
        ),
    ] {
        assert_warned(
            read(CROPS, format!("district,farm,crop\n{rows}")),
            line,
            &["read as data", why],
        );
    }
}

#[test]
fn a_formula_that_sums_its_own_column_marks_a_total_whatever_the_label() {
    let table = |formula: &str| {
        let mut book = Workbook::new();
        let sheet = book.add_worksheet();
        sheet
            .write_column(0, 0, ["farm", "a", "b", "Both"])
            .unwrap();
        sheet
            .write(0, 1, "crop")
            .unwrap()
            .write_column(1, 1, [12, 30])
            .unwrap();
        sheet
            .write(3, 1, Formula::new(formula).set_result("21"))
            .unwrap();
        // A sum beside the table says nothing of the row that it is in.
        sheet.write(1, 5, Formula::new("=SUM(F3:F9)")).unwrap();
        cells(read("farm:text crop:t", book.save_to_buffer().unwrap()))
    };
    for formula in [
        "=SUM(B2:B3)",
        "=SUBTOTAL(1,$B$2:$B$3)",
        "=AVERAGE(B2,B3)",
        "=SUBTOTAL(101,Crops[crop])",
    ] {
        assert_eq!(table(formula), "a 12 | b 30", "{formula}");
    }
    for formula in [
        "=SUM(C4:E4)",
        "=SUM(B2:B3)/2",
        "=SUM(Old!B2:B3)",
        "=SUM(20,1)",
        "=B2+9",
    ] {
        assert_eq!(table(formula), "a 12 | b 30 | Both 21", "{formula}");
    }
}

#[test]
fn a_subtotal_that_does_not_add_up_hides_no_later_one() {
    let text = "district,farm,crop\nEast,a,n/a\nEast,b,2\nEast Total,,9\nWest,c,3\nWest,d,4\nWest Total,,7";
    assert_eq!(cells(read("crop:t", text)), "missing | 2 | 9 | 3 | 4");
}
