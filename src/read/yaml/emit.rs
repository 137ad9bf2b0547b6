//! Lays out YAML as a person would: short maps on one line, prose in blocks.

use std::fmt::Write;

use jiff::civil::DateTime;

use crate::model::Moment;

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
                if text.contains([',', '[', ']', '{', '}', '?']) || text.starts_with(':') =>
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

/// A number, date or truth value goes without quotes if every reader takes it for the same one.
pub(super) fn value(text: &str) -> String {
    let digits = text.trim_start_matches(['-', '+']).as_bytes();
    let is_octal = matches!(digits, [b'0', b'0'..=b'9', ..]);
    let is_number = text.parse::<f64>().is_ok() && !is_octal;
    let is_date = text
        .parse::<DateTime>()
        .is_ok_and(|date| Moment(date).to_string() == text);
    if is_number || is_date || ["true", "false"].contains(&text) {
        text.to_owned()
    } else {
        scalar(text)
    }
}

/// Text on one line. `serde_yaml` knows which texts can go without quotes in YAML 1.2.
pub(super) fn scalar(text: &str) -> String {
    let spelled = serde_yaml::to_string(text).unwrap_or_default();
    let is_plain = spelled.strip_suffix('\n') == Some(text) && !text.contains(is_unprintable);
    if is_plain && !is_typed_in_yaml_1_1(text) {
        text.to_owned()
    } else {
        quoted(text)
    }
}

/// Whether an older reader, such as PyYAML, might not leave it as text: `No`, `1:30`, `2020-01-01`.
fn is_typed_in_yaml_1_1(text: &str) -> bool {
    const RESERVED_WORDS: &str = "y n yes no on off true false null ~ = << .inf .nan";
    let lower = text.to_ascii_lowercase();
    let unsigned = lower.trim_start_matches(['-', '+']);
    let only = |marks: &str| {
        unsigned
            .chars()
            .all(|c| c.is_ascii_digit() || marks.contains(c))
    };
    let is_number = unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && (only("_.,:e+-") || unsigned.starts_with('0') && only("_xoabcdef"));
    let is_timestamp = text.contains(':') && only("-:.+tz \t");
    is_number || is_timestamp || RESERVED_WORDS.split(' ').any(|word| word == unsigned)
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The spellings are those of the types at <https://yaml.org/type/>.
    #[test]
    fn text_that_yaml_1_1_would_take_for_something_else_is_quoted() {
        let typed = "No|ON|off|y|~|Null|=|<<|1:30|190:20:30.15|017|0b1_0|0x_0A|1_000|1_0.5e+3|-.INF\
            |2020-01-01|2001-12-14 21:59:43.10 -5|2001-12-14t21:59:43Z";
        for text in typed.split('|') {
            assert_eq!(scalar(text), format!("\"{text}\""));
        }
        for text in ["Nothing", "On time", "12 t", "4.16A", "2011-fuel", "e"] {
            assert_eq!(scalar(text), text);
        }
    }

    #[test]
    fn a_value_is_bare_only_if_both_versions_of_yaml_agree_on_it() {
        for text in ["0", "0.5", "-12", "true", "2020-01-01"] {
            assert_eq!(value(text), text);
        }
        for text in ["No", "010", "8:30", "2020-13-01"] {
            assert_eq!(value(text), format!("\"{text}\""));
        }
    }
}
