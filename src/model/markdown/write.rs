//! Writes Markdown. Only what could take effect is escaped, so that the raw text still reads well.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    /// This crate, as clause text, whose numbering must stay numbering.
    Own,
    /// Anyone's renderer, with the tables, mathematics and footnotes that GitHub adds.
    Any,
}

/// Plain text as Markdown that shows it is.
pub(crate) fn escape(text: &str, reader: Audience) -> String {
    let chars: Vec<char> = text.chars().collect();
    let spelled = |i: usize| {
        is_markup(&chars, i, reader)
            .then_some('\\')
            .into_iter()
            .chain([chars[i]])
    };
    (0..chars.len()).flat_map(spelled).collect()
}

/// Whether `reader` could act on the character at `i`.
pub(crate) fn is_markup(chars: &[char], i: usize, reader: Audience) -> bool {
    let (earlier, later) = (&chars[..i], &chars[i + 1..]);
    let (before, after) = (earlier.last().copied(), later.first().copied());
    let between = |test: fn(char) -> bool| before.is_some_and(test) && after.is_some_and(test);
    match (chars[i], reader) {
        ('`', _) => true,
        ('_', _) => !between(char::is_alphanumeric),
        ('#' | '>', _) => i == 0,

        ('*', Audience::Own) => before != Some(' ') || after.is_some_and(|c| c != ' '),
        ('\\', Audience::Own) => after.is_some_and(|c| c.is_ascii_punctuation()),
        ('<', Audience::Own) => after.is_some_and(|c| c.is_alphabetic() || "/!?".contains(c)),
        ('(', Audience::Own) => before == Some(']'),
        ('~', Audience::Own) => [before, after].contains(&Some('~')),
        (_, Audience::Own) => false,

        ('\\' | '|' | '[' | ']' | '~', _) => true,
        ('*' | '<', _) => !between(char::is_whitespace),
        ('&', _) => later.iter().find(|c| !c.is_alphanumeric() && **c != '#') == Some(&';'),
        // GitHub closes mathematics at a `$` that follows text and has no digit after it.
        ('$', _) => {
            !after.is_some_and(|c| c.is_ascii_digit())
                && (later.contains(&'$') || earlier.contains(&'$'))
        }
        (c @ ('-' | '+' | '='), _) => i == 0 && after.is_none_or(|next| next == ' ' || next == c),
        ('.' | ')', _) => i > 0 && after == Some(' ') && earlier.iter().all(char::is_ascii_digit),
        _ => false,
    }
}

/// One line as a code span.
pub(crate) fn code(line: &str) -> String {
    let ticks = "`".repeat(most_backticks(line) + 1);
    let pad = if ticks.len() > 1 { " " } else { "" };
    format!("{ticks}{pad}{line}{pad}{ticks}")
}

/// Lines as a block of code.
pub(crate) fn fenced(language: &str, lines: &str) -> String {
    let fence = "`".repeat(most_backticks(lines).max(2) + 1);
    format!("{fence}{language}\n{lines}\n{fence}")
}

fn most_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// Guards the bars in `markdown` against the table that it is to stand in.
pub(crate) fn cell(markdown: &str) -> String {
    markdown.replace('|', "\\|")
}

/// A table whose first row is its header. `numeric` says which columns align to the right.
pub(crate) fn table(rows: &[Vec<String>], numeric: &[bool]) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut lines: Vec<String> = rows
        .iter()
        .map(|row| format!("| {} |", row.join(" | ")))
        .collect();
    if let Some(header) = lines.first_mut() {
        // Markdown drops any cell that has no header above it.
        header.push_str(&" |".repeat(width - rows[0].len()));
        header.push_str("\n|");
        header.extend((0..width).map(|column| match numeric.get(column) {
            Some(true) => "--:|",
            _ => "---|",
        }));
    }
    lines.join("\n")
}
