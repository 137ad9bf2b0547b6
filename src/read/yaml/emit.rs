//! Lays out YAML as a person would: short maps on one line, prose in blocks.

use std::fmt::Write;

/// The widest that a line may be and still hold a whole list or map.
const WIDTH: usize = 100;

pub(super) enum Out {
    /// Quoted wherever any YAML reader might take it for something other than text.
    Text(String),
    /// A number, date or truth value, which needs no quotes.
    Value(String),
    List(Vec<Out>),
    /// On one line if it fits.
    Map(Vec<(String, Out)>),
    /// Never on one line.
    Block(Vec<(String, Out)>),
}

impl Out {
    /// The entries of a file's top level.
    pub fn document(entries: &[(String, Out)]) -> String {
        let mut out = String::new();
        write_entries(&mut out, entries, 0);
        out
    }

    /// The spelling on one line, if it has one.
    fn flow(&self) -> Option<String> {
        let joined = |parts: Option<Vec<String>>| Some(parts?.join(", "));
        match self {
            Self::Text(text) | Self::Value(text) if text.contains('\n') => None,
            Self::Text(text) | Self::Value(text)
                if text.contains([',', '[', ']', '{', '}', '?']) =>
            {
                Some(quoted(text))
            }
            Self::Text(text) => Some(scalar(text)),
            Self::Value(text) => Some(value(text)),
            Self::List(items) => Some(format!(
                "[{}]",
                joined(items.iter().map(Self::flow).collect())?
            )),
            Self::Map(entries) => {
                let entry = |(key, value): &(String, Self)| {
                    Some(format!(
                        "{}: {}",
                        Self::Text(key.clone()).flow()?,
                        value.flow()?
                    ))
                };
                Some(format!(
                    "{{{}}}",
                    joined(entries.iter().map(entry).collect())?
                ))
            }
            Self::Block(_) => None,
        }
    }

    /// Writes what follows `key:` or `-`, whose children are indented by `indent`.
    fn write(&self, out: &mut String, indent: usize, is_item: bool) {
        let used = out.len() - out.rfind('\n').map_or(0, |at| at + 1);
        let line = match self {
            Self::Text(text) | Self::Value(text) if suits_block(text) => {
                return write_block(out, text, indent);
            }
            Self::Text(text) => Some(scalar(text)),
            Self::Value(text) => Some(value(text)),
            // People add to a list of amendments, which is easier with one on each line.
            Self::List(items) if indent == 2 && matches!(items.first(), Some(Self::Map(_))) => None,
            _ => self
                .flow()
                .filter(|line| used + line.len() < WIDTH || line.len() == 2),
        };
        match (line, self) {
            (Some(line), _) => out.extend([" ", &line, "\n"]),
            (None, Self::List(items)) => {
                for (index, item) in items.iter().enumerate() {
                    let apart = index == 0
                        || items[index - 1..=index]
                            .iter()
                            .any(|item| matches!(item, Self::Block(_)));
                    out.extend([if apart { "\n" } else { "" }, &" ".repeat(indent), "-"]);
                    item.write(out, indent + 2, true);
                }
            }
            (None, Self::Map(entries) | Self::Block(entries)) if is_item => {
                let mut map = String::new();
                write_entries(&mut map, entries, indent);
                out.extend([" ", map.trim_start()]);
            }
            (None, Self::Map(entries) | Self::Block(entries)) => {
                out.push('\n');
                write_entries(out, entries, indent);
            }
            (None, Self::Text(_) | Self::Value(_)) => {}
        }
    }
}

fn write_entries(out: &mut String, entries: &[(String, Out)], indent: usize) {
    for (key, value) in entries {
        out.extend([&" ".repeat(indent), &scalar(key), ":"]);
        value.write(out, indent + 2, false);
    }
}

/// Whether `|` would both help the reader and give the text back as it is.
fn suits_block(text: &str) -> bool {
    let body = text.strip_suffix('\n').unwrap_or(text);
    (text.contains('\n') || text.len() > WIDTH * 3 / 4)
        && !body.is_empty()
        && body.trim() == body
        && !body.contains(|c| is_unprintable(c) && c != '\n' && c != '\t')
}

fn write_block(out: &mut String, text: &str, indent: usize) {
    out.push_str(if text.ends_with('\n') {
        " |\n"
    } else {
        " |-\n"
    });
    for line in text.lines() {
        let indent = if line.is_empty() { 0 } else { indent };
        out.extend([&" ".repeat(indent), line, "\n"]);
    }
}

pub(super) fn value(text: &str) -> String {
    let is_number = text.parse::<f64>().is_ok();
    if is_number || ["true", "false"].contains(&text) {
        text.to_owned()
    } else {
        scalar(text)
    }
}

/// Text on one line. `serde_yaml` knows which texts can go without quotes.
pub(super) fn scalar(text: &str) -> String {
    let spelled = serde_yaml::to_string(text).unwrap_or_default();
    if spelled.strip_suffix('\n') == Some(text) && text != "<<" && !text.contains(is_unprintable) {
        text.to_owned()
    } else {
        quoted(text)
    }
}

fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            c if is_unprintable(c) => _ = write!(out, "\\u{:04x}", u32::from(c)),
            c => out.push(c),
        }
    }
    out + "\""
}

fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}
