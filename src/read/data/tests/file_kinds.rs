//! The same sheet in each kind of workbook: a padded code, a percentage, a mass and a hidden row.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Workbook};

use super::*;

const COLUMNS: &str = "code:text rate:% load:t";
const HEADINGS: [&str; 3] = ["code", "rate", "load"];
const FORMATS: [&str; 3] = ["0000", "0.0%", r#"0" kg""#];
const ROWS: [[f64; 3]; 2] = [[870.0, 0.075, 250.0], [42.0, 0.1, 1500.0]];

fn zip(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in parts {
        zip.start_file(*path, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn xlsx() -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row(0, 0, HEADINGS).unwrap();
    for (row, numbers) in (1..).zip(ROWS) {
        for ((column, number), code) in (0..).zip(numbers).zip(FORMATS) {
            sheet
                .write_with_format(row, column, number, &Format::new().set_num_format(code))
                .unwrap();
        }
    }
    sheet.set_row_hidden(2).unwrap();
    book.save_to_buffer().unwrap()
}

fn ods_of(rows: &str) -> Vec<u8> {
    let text =
        |text| format!(r#"<t:table-cell o:value-type="string"><x:p>{text}</x:p></t:table-cell>"#);
    let header = HEADINGS.map(text).concat();
    let styles = r#"<s:styles>
        <n:number-style s:name="padded"><n:number n:min-integer-digits="4"/></n:number-style>
        <n:number-style s:name="small"><n:number/><n:text> kg</n:text></n:number-style>
        <n:number-style s:name="mass"><n:number n:decimal-places="1" n:display-factor="1000"/><n:text> t</n:text>
            <s:map s:condition="value()&lt;1000" s:apply-style-name="small"/></n:number-style>
        <s:style s:name="code" s:family="table-cell" s:data-style-name="padded"/>
        <s:style s:name="base" s:family="table-cell" s:data-style-name="mass"/>
        <s:style s:name="load" s:family="table-cell" s:parent-style-name="base"/></s:styles>"#;
    let columns = r#"<t:table-column t:default-cell-style-name="code"/><t:table-column t:number-columns-repeated="9"/>"#;
    let content = format!(
        r#"<o:body><t:table t:name="A">{columns}<t:table-row>{header}</t:table-row>{rows}</t:table></o:body>"#
    );
    zip(&[
        ("content.xml", content.as_bytes()),
        ("styles.xml", styles.as_bytes()),
    ])
}

fn ods() -> Vec<u8> {
    let [first, second] = ROWS.map(|[code, rate, load]| {
        format!(
            r#"<t:table-cell o:value-type="float" o:value="{code}"><o:annotation><x:p>9</x:p></o:annotation></t:table-cell>
            <t:table-cell o:value-type="percentage" o:value="{rate}"/>
            <t:table-cell o:value-type="float" o:value="{load}" t:style-name="load"/>"#
        )
    });
    ods_of(&format!(
        r#"<t:table-row>{first}</t:table-row><t:table-row t:visibility="filter">{second}</t:table-row>
        <t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="1024"/></t:table-row>"#
    ))
}

fn xls() -> Vec<u8> {
    let words = |words: &[u16]| Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));
    let record = |kind: u16, parts: &[&[u8]]| {
        [words(&[kind, parts.concat().len() as u16]), parts.concat()].concat()
    };
    let text = |text: &str| [&words(&[text.len() as u16]), &[0][..], text.as_bytes()].concat();
    let begin = |kind: u16| record(0x809, &[&words(&[0x600, kind]), &[0; 12]]);
    let end = record(0xA, &[]);

    let mut globals = begin(5);
    globals.extend(
        (164..)
            .zip(FORMATS)
            .flat_map(|(id, code)| record(0x41E, &[&words(&[id]), &text(code)])),
    );
    globals.extend((164..167).flat_map(|id| record(0xE0, &[&words(&[0, id]), &[0; 16]])));
    let name = |start: usize| record(0x85, &[&words(&[start as u16, 0, 0]), &[1, 0, b'A']]);
    globals.extend(name(globals.len() + name(0).len() + end.len()));

    let mut sheet = [
        begin(0x10),
        record(0x208, &[&words(&[2, 0, 3, 255, 0, 0, 0x120, 0])]),
    ]
    .concat();
    sheet.extend(
        (0..).zip(HEADINGS).flat_map(|(column, heading)| {
            record(0x204, &[&words(&[0, column, 0]), &text(heading)])
        }),
    );
    for (row, numbers) in (1..).zip(ROWS) {
        let number = |(column, x): (u16, f64)| {
            record(0x203, &[&words(&[row, column, column]), &x.to_le_bytes()])
        };
        sheet.extend((0..).zip(numbers).flat_map(number));
    }
    compound("Workbook", &[globals, end.clone(), sheet, end].concat())
}

fn compound(stream: &str, bytes: &[u8]) -> Vec<u8> {
    let mut file =
        cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream(stream)
        .unwrap()
        .write_all(bytes)
        .unwrap();
    file.into_inner().into_inner()
}

fn xlsb() -> Vec<u8> {
    let longs = |longs: &[u32]| Vec::from_iter(longs.iter().flat_map(|long| long.to_le_bytes()));
    let record = |kind: u16, parts: &[&[u8]]| {
        let kind = if kind < 128 {
            vec![kind as u8]
        } else {
            vec![kind as u8 | 128, (kind >> 7) as u8]
        };
        [kind, vec![parts.concat().len() as u8], parts.concat()].concat()
    };
    let text = |text: &str| {
        [
            longs(&[text.len() as u32]),
            text.bytes().flat_map(|byte| [byte, 0]).collect(),
        ]
        .concat()
    };

    let name = record(156, &[&longs(&[0, 1]), &text("r1"), &text("A")]);
    let workbook = [
        record(131, &[]),
        record(143, &[]),
        name,
        record(144, &[]),
        record(132, &[]),
    ]
    .concat();
    let relationships = br#"<Relationships><Relationship Id="r1" Type="x/worksheet" Target="worksheets/a.bin"/></Relationships>"#;

    let mut styles = record(615, &[&longs(&[3])]);
    styles.extend(
        (164..)
            .zip(FORMATS)
            .flat_map(|(id, code)| record(44, &[&[id, 0], &text(code)])),
    );
    styles.extend(record(617, &[&longs(&[3])]));
    styles.extend((164..167).flat_map(|id| record(47, &[&[0, 0, id, 0], &[0; 12]])));

    let row = |row: u32| {
        record(
            0,
            &[
                &longs(&[row, 0]),
                &[0, 0, 0, if row == 2 { 0x10 } else { 0 }],
                &[0; 5],
            ],
        )
    };
    let mut sheet = [
        record(129, &[]),
        record(148, &[&longs(&[0, 2, 0, 2])]),
        record(145, &[]),
        row(0),
    ]
    .concat();
    sheet.extend(
        (0..)
            .zip(HEADINGS)
            .flat_map(|(column, heading)| record(6, &[&longs(&[column, 0]), &text(heading)])),
    );
    for (at, numbers) in (1..).zip(ROWS) {
        let number =
            |(column, x): (u32, f64)| record(5, &[&longs(&[column, column]), &x.to_le_bytes()]);
        sheet.extend(
            row(at)
                .into_iter()
                .chain((0..).zip(numbers).flat_map(number)),
        );
    }
    sheet.extend(record(146, &[]));
    zip(&[
        ("xl/workbook.bin", &workbook),
        ("xl/_rels/workbook.bin.rels", relationships),
        ("xl/styles.bin", &styles),
        ("xl/worksheets/a.bin", &sheet),
    ])
}

#[test]
fn each_kind_of_workbook_gives_its_formats_and_tells_of_hidden_rows() {
    for bytes in [xlsx(), ods(), xls(), xlsb()] {
        assert_eq!(cells(read(COLUMNS, &bytes)), "0870 7.5 0.25 | 0042 10 1.5");
        assert_warned(read(COLUMNS, &bytes), 3, &["hidden"]);
    }
}

#[test]
fn an_office_file_that_cannot_be_read_says_why() {
    assert_refused(
        read(COLUMNS, compound("EncryptedPackage", b"x")),
        &["has a password"],
    );
    assert_refused(
        read(COLUMNS, compound("Book", b"x")),
        &["older than Excel 97"],
    );
    for bytes in [xlsx(), ods(), xls(), xlsb()] {
        assert_refused(read(COLUMNS, &bytes[..bytes.len() / 2]), &["save it again"]);
    }
}

#[test]
fn a_small_file_that_repeats_its_cells_past_the_limit_is_refused() {
    let rows = r#"<t:table-row t:number-rows-repeated="9"><t:table-cell t:number-columns-repeated="20000000"/>
        <t:table-cell o:value-type="float" o:value="1"/></t:table-row>"#;
    assert_refused(read(COLUMNS, ods_of(rows)), &["cells in a sheet"]);
}
