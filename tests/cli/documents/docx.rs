//! Builds Word files.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// A Word file with `body`, and each of `parts`, such as `("styles", "<w:style …")`.
pub fn docx(body: &str, parts: &[(&str, &str)]) -> Vec<u8> {
    let body = format!("<w:body>{body}</w:body>");
    let mut types = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#.to_owned();
    let mut files = Vec::new();
    for (name, xml) in [("document", body.as_str())].iter().chain(parts) {
        let kind = name.replace("document", "document.main");
        types += &format!(
            r#"<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/>"#
        );
        let xml = format!(
            r#"<w:{name} xmlns:w="{SCHEMAS}/wordprocessingml/2006/main" xmlns:m="{SCHEMAS}/officeDocument/2006/math">{xml}</w:{name}>"#
        );
        files.push((format!("word/{name}.xml"), xml));
    }
    let supporting = parts
        .iter()
        .map(|(name, _)| link(name, name, &format!("{name}.xml")));
    files.extend([
        (
            "[Content_Types].xml".into(),
            format!(r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">{types}</Types>"#),
        ),
        (
            "_rels/.rels".into(),
            links(link("main", "officeDocument", "word/document.xml")),
        ),
        (
            "word/_rels/document.xml.rels".into(),
            links(supporting.collect()),
        ),
    ]);
    zipped(&files)
}

pub fn link(id: &str, kind: &str, target: &str) -> String {
    let mode = if target.contains(':') {
        "External"
    } else {
        "Internal"
    };
    format!(
        r#"<Relationship Id="{id}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}" TargetMode="{mode}"/>"#
    )
}

pub fn links(links: String) -> String {
    format!(
        r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#
    )
}

/// A package of `files`, each a path and its content.
pub fn zipped(files: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, xml) in files {
        zip.start_file(path, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn element(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}

pub fn run(text: &str) -> String {
    formatted("", text)
}

pub fn formatted(format: &str, text: &str) -> String {
    format!(r#"<w:r><w:rPr>{format}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>"#)
}

pub fn inserted(text: &str) -> String {
    element("w:ins", &run(text))
}

pub fn deleted(text: &str) -> String {
    element("w:del", &run(text).replace("w:t", "w:delText"))
}

pub fn paragraph(format: &str, content: &str) -> String {
    format!("<w:p><w:pPr>{format}</w:pPr>{content}</w:p>")
}

pub fn plain(text: &str) -> String {
    paragraph("", &run(text))
}

/// The format of a paragraph at `level` of the list `list`.
pub fn listed(list: u32, level: u32) -> String {
    format!(r#"<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list}"/></w:numPr>"#)
}

pub fn styled(style: &str) -> String {
    format!(r#"<w:pStyle w:val="{style}"/>"#)
}

/// A list's definition. Each level is a number format, a pattern and any further settings.
pub fn definition(id: u32, levels: &[(&str, &str, &str)]) -> String {
    let level = |(index, (format, pattern, more)): (usize, &(&str, &str, &str))| {
        format!(
            r#"<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{format}"/>{more}<w:lvlText w:val="{pattern}"/></w:lvl>"#
        )
    };
    let levels: String = levels.iter().enumerate().map(level).collect();
    format!(r#"<w:abstractNum w:abstractNumId="{id}">{levels}</w:abstractNum>"#)
}

pub fn list(id: u32, definition: u32, overrides: &str) -> String {
    format!(r#"<w:num w:numId="{id}"><w:abstractNumId w:val="{definition}"/>{overrides}</w:num>"#)
}

/// A field that is spread over runs. `result` is what Word stored, if anything.
pub fn field(instruction: &str, result: Option<&str>) -> String {
    let mark = |kind| format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    let result = result.map(|result| mark("separate") + &run(result));
    mark("begin") + instruction + &result.unwrap_or_default() + &mark("end")
}

/// A run of a field's instruction.
pub fn code(format: &str, text: &str) -> String {
    formatted(format, text).replace("w:t", "w:instrText")
}

pub fn row(format: &str, cells: &[&str]) -> String {
    let cells: String = cells
        .iter()
        .map(|cell| element("w:tc", &plain(cell)))
        .collect();
    format!("<w:tr><w:trPr>{format}</w:trPr>{cells}</w:tr>")
}
