//! Words for a report. Users' text stays text on a terminal, in a shell and in markup.

use std::borrow::Cow;

use super::number;
use crate::model::outline::one_line;

/// Replaces whatever a terminal would obey, or that would reorder a line, with a visible mark.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let obeyed = |c: char| {
        (c.is_control() && c != '\n' && c != '\t')
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    if text.contains(obeyed) {
        text.replace(obeyed, "\u{FFFD}").into()
    } else {
        text.into()
    }
}

/// Plain text as one line of Markdown, safe in a sentence or a table cell.
///
/// Only what could take effect is escaped, so that the raw file still reads well.
pub(crate) fn markdown(text: &str) -> String {
    escaped(text, true)
}

/// The same for the text of a link, which can hold no other link.
pub(crate) fn link_text(text: &str) -> String {
    escaped(text, false)
}

fn escaped(text: &str, may_link: bool) -> String {
    let line = one_line(&printable(text));
    let chars: Vec<char> = line.chars().collect();
    let dollars = chars.iter().filter(|c| **c == '$').count();
    let is_markup = |i: usize| takes_effect(&chars, i, dollars);
    let mut out = String::with_capacity(line.len());
    let (mut i, mut rest) = (0, line.as_str());
    for word in chars.split_inclusive(|c| *c == ' ') {
        let end = i + word.len();
        let last_markup = (i..end).rfind(|i| is_markup(*i));
        while i < end {
            // GitHub links a bare address up to the next space, and takes backslashes as part of it.
            let may_link = may_link && last_markup.is_some_and(|last| i < last);
            let taken = match may_link.then(|| web_address(rest)).flatten() {
                Some(address) => {
                    push_link(&mut out, address);
                    address
                }
                None => {
                    out.extend(is_markup(i).then_some('\\').into_iter().chain([chars[i]]));
                    &rest[..chars[i].len_utf8()]
                }
            };
            (i, rest) = (i + taken.chars().count(), &rest[taken.len()..]);
        }
    }
    out
}

/// Whether Markdown could act on the character at `i`, in a line with so many dollar signs.
fn takes_effect(chars: &[char], i: usize, dollars: usize) -> bool {
    let (before, after) = (chars[..i].last().copied(), chars.get(i + 1).copied());
    let between = |test: fn(char) -> bool| before.is_some_and(test) && after.is_some_and(test);
    match chars[i] {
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
        c @ ('-' | '+' | '=') => i == 0 && after.is_none_or(|next| next == ' ' || next == c),
        '.' | ')' => i > 0 && chars[..i].iter().all(char::is_ascii_digit) && after == Some(' '),
        _ => false,
    }
}

/// The address that `text` starts with, less the punctuation of the sentence round it.
fn web_address(text: &str) -> Option<&str> {
    let starts = |start: &&str| {
        text.get(..start.len())
            .is_some_and(|own| own.eq_ignore_ascii_case(start))
    };
    let start = ["https://", "http://", "ftp://", "www."]
        .into_iter()
        .find(starts)?;
    let mut open = 0;
    let ends = |c: char| {
        open += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        open < 0 || " <>|\\\"`".contains(c)
    };
    let address = &text[..text.find(ends).unwrap_or(text.len())];
    let length = address
        .trim_end_matches(['.', ',', ':', ';', '?', '!', '*', '\''])
        .len();
    Some(&text[..length.max(start.len())])
}

fn push_link(out: &mut String, address: &str) {
    let has_scheme = !address.starts_with(['w', 'W']);
    // Readers differ on whether `&amp;` between angle brackets is one character.
    if has_scheme && !address.contains(';') {
        return out.extend(["<", address, ">"]);
    }
    let (scheme, target) = (
        if has_scheme { "" } else { "http://" },
        address.replace('&', "&amp;"),
    );
    let link = format!("[{}](<{scheme}{target}>)", link_text(address));
    guard_bang(out, &link);
    out.push_str(&link);
}

/// A `!` just before a link would make a picture of it.
pub(crate) fn guard_bang(out: &mut String, next: &str) {
    if out.ends_with('!') && next.starts_with('[') {
        out.insert(out.len() - 1, '\\');
    }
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
    match (count, number::count(count), noun.strip_suffix('y')) {
        (1, ..) => format!("1 {noun}"),
        (_, count, Some(stem)) => format!("{count} {stem}ies"),
        (_, count, None) => format!("{count} {noun}s"),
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
            "https://example.org/~a_/<b>|c",
            "!www.example.org/*a*?b&amp;c",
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
    fn a_web_address_holds_no_backslash() {
        for (text, expected) in [
            (
                "See https://example.org/a_b.",
                "See https://example.org/a_b.",
            ),
            (
                "(https://example.org/~a/_b_(c)).",
                "(<https://example.org/~a/_b_(c)>).",
            ),
            ("[http://example.org]", r"\[<http://example.org>\]"),
            ("http://example.org<b>", r"<http://example.org>\<b>"),
            (
                "www.example.org/~a",
                r"[www.example.org/\~a](<http://www.example.org/~a>)",
            ),
        ] {
            assert_eq!(markdown(text), expected);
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
