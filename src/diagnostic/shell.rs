//! Words of a command that the reader is meant to paste into a shell.

/// `word` as one argument. Double quotes serve `sh`, `cmd` and PowerShell; `cmd` passes single ones on.
pub fn shell_word(word: &str) -> String {
    quoted(word, cfg!(windows))
}

fn quoted(word: &str, is_for_windows: bool) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./@+=,:%".contains(c);
    // No one spelling of these suits every shell, since `sh` acts on them inside double quotes.
    let is_active =
        word.contains(['"', '$', '`', '!']) || word.contains(r"\\") || word.ends_with('\\');
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if is_active && !is_for_windows {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else {
        // Windows halves a run of backslashes that comes before a quote.
        let doubled = |part: &str| {
            let backslashes = &part[part.trim_end_matches('\\').len()..];
            format!("\"{part}{backslashes}\"")
        };
        word.split('"').map(doubled).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn single_quotes_are_only_for_what_sh_would_expand() {
        for (word, posix, windows) in [
            ("levy@5+a", "levy@5+a", "levy@5+a"),
            ("T=20 year", r#""T=20 year""#, r#""T=20 year""#),
            ("Ann's (old)", r#""Ann's (old)""#, r#""Ann's (old)""#),
            ("", r#""""#, r#""""#),
            ("FEE=$5", "'FEE=$5'", r#""FEE=$5""#),
            (r"my rules\", r"'my rules\'", r#""my rules\\""#),
            (r#"6" pipe"#, r#"'6" pipe'"#, r#""6"" pipe""#),
        ] {
            assert_eq!([quoted(word, false), quoted(word, true)], [posix, windows]);
        }
    }
}
