use rust_xlsxwriter::{Format, Workbook};

use super::*;
use crate::model::{Data, Given};

/// One column under `heading`, of numbers that each have a format.
fn column(heading: &str, numbers: &[(f64, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write(0, 0, heading).unwrap();
    for (row, (number, code)) in (1..).zip(numbers) {
        let format = Format::new().set_num_format(*code);
        sheet.write_with_format(row, 0, *number, &format).unwrap();
    }
    book.save_to_buffer().unwrap()
}

fn one(unit: &str, heading: &str, number: f64, code: &str) -> Result<TableReading> {
    read(&format!("x:{unit}"), column(heading, &[(number, code)]))
}

#[test]
fn a_number_is_in_the_unit_that_its_format_shows() {
    const STEPPED: &str = r#"[>=1000000]0.0,," GWh";[>=1000]0.0," MWh";0" kWh""#;
    for (unit, heading, number, code, expected) in [
        ("MWh", "x", 250.0, r#"0" kWh""#, "0.25"),
        ("t", "x", -250.0, r"0\ \k\g;[Red]\-0\ \k\g", "-0.25"),
        ("t", "x", 250.0, r#"General" kg""#, "0.25"),
        ("%", "x", 25.0, r#"0" bps""#, "0.25"),
        ("%", "x", 2.5, r#"0.0"‰""#, "0.25"),
        ("%", "x", 0.0725, "0%", "7.25"),
        ("EUR", "x", 5.5, "#,##0.00 [$€-407]", "5.5"),
        ("NOK", "x", 5.5, "[$kr-414] #,##0.00", "5.5"),
        ("ZAR", "x", 5.5, "[$R-1C09] #,##0.00", "5.5"),
        ("AUD/MWh", "x", 5.5, "[$AUD] 0.00", "5.5"),
        ("cAUD/kWh", "x", 0.25, "[$$-C09]0.00", "25"),
        (
            "AUD",
            "x",
            -5.5,
            r#"_-"$"* #,##0.00_-;\("$"* #,##0.00\);_-"$"* "-"??_-;_-@_-"#,
            "-5.5",
        ),
        ("AUD", "x ($'000)", 5.5, r#""$"0.0"#, "5500"),
        ("AUD", "x", 5.5, r#"0.0"k""#, "5500"),
        ("AUD", "x", 7_654_321.0, r#"#,##0,"k""#, "7654321"),
        ("AUD", "x ($M)", 7_654_321.0, r#""$"0.0,,"m""#, "7654321"),
        ("AUD", "x ($'000)", 7_654_321.0, "#,##0,", "7654321"),
        ("MWh", "x", 7_500_000.0, STEPPED, "7500"),
        ("MWh", "x", 7_500.0, STEPPED, "7.5"),
        ("MWh", "x", 750.0, STEPPED, "0.75"),
        ("kg", "x", 1234.5, "0.00E+00", "1234.5"),
        ("kg", "x", 1.5, "# ?/8", "1.5"),
        ("h", "x", 1.5, "[h]:mm", "36"),
        ("number", "x", 5.5, r#""$"0.00"#, "5.5"),
        ("number", "x", 3.0, r#"0" rooms""#, "3"),
        ("date", "x", 2_958_465.0, "yyyy-mm-dd", "9999-12-31"),
        (
            "date",
            "x",
            2_958_465.999_999,
            "yyyy-mm-dd",
            "9999-12-31 23:59:59",
        ),
    ] {
        assert_eq!(cells(one(unit, heading, number, code)), expected, "{code}");
        assert_eq!(warnings(one(unit, heading, number, code)), [], "{code}");
    }
}

#[test]
fn a_format_that_does_not_fit_the_column_is_refused() {
    for (unit, heading, code, cause) in [
        ("AUD", "x", "[$€-2] 0.00", "`€` is not AUD"),
        ("AUD", "x", r#"0.00"£""#, "`£` is not AUD"),
        ("AUD", "x", "[$USD] 0.00", "in USD"),
        ("EUR", "x", "0 [$kr-41D]", "`kr` is not EUR"),
        ("MWh", "x", r#"0" kW""#, "in kW"),
        (
            "MWh",
            "x (MWh)",
            "#,##0,",
            "holds 5000, but its format shows 5",
        ),
    ] {
        assert_refused(one(unit, heading, 5000.0, code), &["t:2", cause]);
    }
}

#[test]
fn a_format_that_leaves_a_doubt_gets_a_warning() {
    for (unit, code, cause) in [
        ("kg", r#"0" lb""#, "`lb`"),
        ("AUD", "[$$-409]0.00", "formatted as USD"),
        ("AUD", "#,##0,", "shows 5; it is read as 5000 AUD"),
    ] {
        assert_eq!(cells(one(unit, "x", 5000.0, code)), "5000");
        assert_warned(one(unit, "x", 5000.0, code), 2, &[cause]);
    }
    let mixed = column("x", &[(1.0, r#""$"0"#), (2.0, r#""€"0"#)]);
    assert_warned(read("x:number", mixed), 3, &["`€`", "`$`"]);
}

#[test]
fn a_plain_number_among_percentages_or_other_units_is_not_read_in_silence() {
    let rates = column("x", &[(0.04, "General"), (0.0, "General"), (0.03, "0%")]);
    assert_refused(read("x:%", &rates), &["t:2", "4% or 0.04 %"]);
    assert_eq!(cells(read("x:number", &rates)), "0.04 | 0 | 0.03");
    assert_warned(read("x:%", "x\n3%\n0.04\n0.05"), 3, &["0.04 %"]);
    assert_eq!(warnings(read("x:%", "x\n3%\n4\n0")), []);
    let masses = column("x", &[(250.0, r#"0" kg""#), (300.0, "General")]);
    assert_warned(read("x:t", &masses), 3, &["`kg`", "300 t"]);
    assert_warned(read("x:t", "x\n250 kg\n300"), 3, &["`kg`", "300 t"]);
    assert_eq!(warnings(read("x:kg", masses)), []);
}

#[test]
fn a_number_in_a_text_column_is_the_text_that_it_shows() {
    for (number, code, expected) in [
        (870.0, "0000", "0870"),
        (12_870.0, "0000", "12870"),
        (21_340_007.0, r"00000\-0000", "02134-0007"),
        (42.0, r#""LOT-"000"#, "LOT-042"),
        (4.1, "0.00", "4.10"),
        (1870.0, "General", "1870"),
    ] {
        assert_eq!(cells(one("text", "x", number, code)), expected);
    }
}

#[test]
fn a_sheet_of_inputs_takes_units_from_number_formats() {
    let inputs = |number: f64, code: &str, unit: &str| {
        let mut book = Workbook::new();
        let sheet = book
            .add_worksheet()
            .write_row(0, 0, ["name", "unit", "value"])
            .unwrap();
        let format = Format::new().set_num_format(code);
        sheet
            .write_row(1, 0, ["A", unit])
            .unwrap()
            .write_with_format(1, 2, number, &format)
            .unwrap();
        let (inputs, _) = inputs_from_sheet("i", &book.save_to_buffer().unwrap())?;
        let Given::Data(Data::Text(text)) = &inputs["A"].given else {
            panic!()
        };
        let reading = value(text, None, &Units::default())?;
        Result::<_>::Ok(format!("{} {}", reading.cell, reading.kind))
    };
    assert_eq!(inputs(250.0, r#"0" kg""#, "").unwrap(), "250 kg");
    assert_eq!(
        inputs(-2.5, "0.00 [$€-407]", "EUR/kg").unwrap(),
        "-2.5 EUR/kg"
    );
    assert_eq!(
        inputs(2_500_000.0, r#"0.0,,"m""#, "GBP").unwrap(),
        "2500000 GBP"
    );
    assert_refused(inputs(250.0, r#"0" kg""#, "t"), &["unit of its own"]);
    assert_refused(inputs(2500.0, "0,", "kGBP"), &["holds 2500"]);
}
