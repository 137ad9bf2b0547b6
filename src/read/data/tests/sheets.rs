use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use super::*;
use crate::model::{Data, Given};

const LOANS: &str = "*drawn:date rate:% sum:EUR fixed:boolean";

/// A sheet of notes, then a sheet of one loan under each of `names`.
fn workbook(names: &[&str]) -> Vec<u8> {
    let format = |code| Format::new().set_num_format(code);
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Read me").unwrap();
    for name in names {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        sheet.write(0, 1, "Loans").unwrap();
        sheet
            .write_row(2, 1, ["Drawn", "Rate", "Sum\n(€ million)", "Fixed"])
            .unwrap();
        for (row, (day, rate, code)) in (3..).zip([
            ("2019-04-03", 0.07, "0.0%"),
            ("2019-04-04T08:30:00", 5.0, "0\"%\""),
        ]) {
            let day = ExcelDateTime::parse_from_str(day).unwrap();
            sheet
                .write_with_format(row, 1, day, &format("mm/dd/yy"))
                .unwrap();
            sheet
                .write_with_format(row, 2, rate, &format(code))
                .unwrap();
        }
        sheet.write(3, 3, 1.234).unwrap().write(3, 4, true).unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_gives_dates_and_percentages_as_it_shows_them() {
    assert_eq!(
        cells(read(LOANS, workbook(&["Loans"]))),
        "2019-04-03 7 1234000 true | 2019-04-04 08:30 5 missing missing"
    );
}

#[test]
fn a_fault_in_a_workbook_names_the_sheet_and_row() {
    assert_refused(
        read("drawn:date fixed:kg", workbook(&["Loans"])),
        &["t[Loans]:4", "`fixed`"],
    );
}

#[test]
fn of_two_likely_sheets_one_must_be_chosen() {
    let bytes = workbook(&["Old", "New"]);
    assert_refused(read(LOANS, &bytes), &["`Old` and `New`", "`sheet: New`"]);
    let choose = |sheet: &str| TableOptions {
        sheet: Some(sheet.into()),
        ..TableOptions::default()
    };
    assert!(read_with(&choose("new"), LOANS, &bytes).is_ok());
    assert_refused(
        read_with(&choose("Next"), LOANS, &bytes),
        &["no sheet `Next`", "`Old`"],
    );
}

#[test]
fn a_sheet_of_inputs_joins_each_value_to_its_unit() {
    let text = "Inputs\nName;Value;Unit;Source;Assumed\nFEE;1.200;$;Schedule 2;\nRATE;2,5%;%;;a guess\nTOTAL;3 million;EUR;;no\nDUE;3.4.2019;date;;\nNote: as at June";
    let (inputs, _) = inputs_from_sheet("i.csv", text.as_bytes()).unwrap();
    let values = inputs.iter().map(|(name, input)| match &input.given {
        Given::Data(Data::Text(text)) => format!("{name}={text}"),
        other => panic!("{other:?}"),
    });
    assert_eq!(
        Vec::from_iter(values),
        [
            "FEE=1200 $",
            "RATE=2.5%",
            "TOTAL=3 million EUR",
            "DUE=3.4.2019"
        ]
    );
    assert_eq!(inputs["FEE"].source.as_deref(), Some("Schedule 2"));
    assert_eq!(inputs["RATE"].assumed.as_deref(), Some("a guess"));
    assert_eq!(inputs["TOTAL"].assumed, None);
}

#[test]
fn a_doubtful_input_is_refused_on_its_line() {
    for (text, parts) in [
        ("name,value\nA,1\nA,2", ["i.csv:3", "twice"]),
        ("name,value,unit\nA,,kg", ["i.csv:2", "no value"]),
        ("name,value,unit\nA,5 t,kg", ["i.csv:2", "unit of its own"]),
        ("name;value\nA;1.234", ["i.csv:2", "ambiguous"]),
        ("A,1\nB,2", ["i.csv:1", "`name`, `value` and `unit`"]),
    ] {
        assert_refused(inputs_from_sheet("i.csv", text.as_bytes()), &parts);
    }
}
