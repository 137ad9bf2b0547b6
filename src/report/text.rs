//! Words for a report. Users' text stays text on a terminal, in a shell and in markup.

use std::borrow::Cow;

use crate::model::outline::one_line;

/// Replaces whatever a terminal would obey, or that would reorder a line, with a visible mark.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let obeyed = |c: char| {
        (c.is_control() && c != '\n' && c != '\t')
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    if !text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) && text.contains(obeyed) {
        text.replace(obeyed, "\u{FFFD}").into()
    } else {
        text.into()
    }
}

/// Plain text as one line of Markdown, safe in a sentence or a table cell.
///
/// Only what could take effect is escaped, so that the raw file still reads well.
pub(crate) fn markdown(text: &str) -> String {
    let line = one_line(&printable(text));
    let is_markup = |byte| {
        matches!(
            byte,
            b'\\' | b'`' | b'|' | b'[' | b']' | b'~' | b'*' | b'<' | b'_' | b'&' | b'$'
        )
    };
    if line.starts_with(char::is_alphabetic) && !line.bytes().any(is_markup) {
        return line;
    }
    let chars: Vec<char> = line.chars().collect();
    let dollars = chars.iter().filter(|c| **c == '$').count();
    let mut escaped = String::with_capacity(text.len());
    for (i, &c) in chars.iter().enumerate() {
        let (before, after) = (
            i.checked_sub(1).map(|i| chars[i]),
            chars.get(i + 1).copied(),
        );
        let between = |test: fn(char) -> bool| before.is_some_and(test) && after.is_some_and(test);
        let takes_effect = match c {
            '\\' | '`' | '|' | '[' | ']' | '~' => true,
            '*' | '<' => !between(char::is_whitespace),
            '_' => !between(char::is_alphanumeric),
            '&' => {
                chars[i + 1..]
                    .iter()
                    .find(|c| !c.is_alphanumeric() && **c != '#')
                    == Some(&';')
            }
            // GitHub closes mathematics at a `$` that follows text and has no digit after it.
            '$' => dollars > 1 && !after.is_some_and(|c| c.is_ascii_digit()),
            '#' | '>' => i == 0,
            '-' | '+' | '=' => i == 0 && after.is_none_or(|next| next == ' ' || next == c),
            '.' | ')' => i > 0 && chars[..i].iter().all(char::is_ascii_digit) && after == Some(' '),
            _ => false,
        };
        if takes_effect {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// Plain text as XML or HTML, safe in an element or a quoted attribute.
pub(crate) fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\u{FFFE}' | '\u{FFFF}' => escaped.push('\u{FFFD}'),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `text` with a capital first letter, to start a sentence or a cell.
pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    // A first word such as `pH` or `k` is a symbol, whose case matters.
    let word = text.split([' ', '-']).next().unwrap_or_default();
    match chars.next() {
        Some(first) if word.len() > 1 && !word.contains(|c: char| c.is_uppercase() || c == '_') => {
            first.to_uppercase().chain(chars).collect()
        }
        _ => text.to_owned(),
    }
}

/// "1 clause", "2 quantities".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) => format!("{count} {noun}s"),
    }
}

/// A word as a POSIX shell needs it.
pub(crate) fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word
            .chars()
            .all(|c| c.is_alphanumeric() || "-_./@+=,:%".contains(c));
    if is_plain {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// Text as a Markdown code span. In a table cell, pass the result through [`cell`].
pub(crate) fn code(text: &str) -> String {
    let line = one_line(&printable(text));
    let longest = line.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    if line.is_empty() {
        line
    } else {
        format!("{fence}{pad}{line}{pad}{fence}")
    }
}

/// Guards the bars of a code span against the table that it stands in.
pub(crate) fn cell(code: &str) -> String {
    code.replace('|', "\\|")
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Event, Options, Parser};

    use super::*;

    #[test]
    fn markup_in_text_reads_back_as_the_same_text() {
        for text in [
            "<script>x</script>",
            "a*b*c | d",
            "[x](javascript:y)",
            "# 1",
            "1. a",
            "&amp; _a_ ~~b~~",
            "$a$",
        ] {
            let escaped = markdown(text);
            let read: String = Parser::new_ext(&escaped, Options::all())
                .filter_map(|event| match event {
                    Event::Text(part) => Some(part.into_string()),
                    _ => None,
                })
                .collect();
            assert_eq!(read, text);
        }
    }

    #[test]
    fn ordinary_text_is_left_alone() {
        let text = "O&M of $12 or $14 for FIXED_OM, where a * b < 2.";
        assert_eq!(markdown(text), text);
    }

    #[test]
    fn control_sequences_do_not_reach_the_terminal() {
        assert_eq!(printable("a\u{1b}[2J\u{9b}b\n"), "a\u{FFFD}[2J\u{FFFD}b\n");
    }
}
