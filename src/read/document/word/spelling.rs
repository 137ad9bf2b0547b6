//! Spells Word's characters in Markdown.

use super::run::Script;

/// `text` as Markdown that shows it as it is, with no more escapes than it needs.
pub(super) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut before = ' ';
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let next = chars.peek().copied().unwrap_or(' ');
        let is_markup = match c {
            '*' => !(before == ' ' && next == ' ' && !out.is_empty()),
            '_' => !(before.is_alphanumeric() && next.is_alphanumeric()),
            '`' => true,
            '\\' => next.is_ascii_punctuation(),
            '<' => next.is_alphabetic() || matches!(next, '/' | '!' | '?'),
            '(' => before == ']',
            '~' => next == '~' || before == '~',
            '#' | '>' => out.is_empty(),
            _ => false,
        };
        if is_markup {
            out.push('\\');
        }
        out.push(c);
        before = c;
    }
    out
}

/// Raised or lowered text, spelled so that 10⁶ cannot become 106.
pub(super) fn shifted(text: &str, script: Script) -> String {
    const PLAIN: &str = "0123456789+-−()";
    let (forms, sign) = match script {
        Script::Baseline => return text.to_owned(),
        Script::Raised => ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾", '^'),
        Script::Lowered => ("₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎", '_'),
    };
    let raised = script == Script::Raised;
    let form = |c| {
        forms
            .chars()
            .nth(PLAIN.chars().position(|plain| plain == c)?)
    };
    let words = text.trim();
    let spelled = match words.chars().map(form).collect::<Option<String>>() {
        Some(forms) => forms,
        None if raised && ["st", "nd", "rd", "th", "®", "™", "*", "†", "‡"].contains(&words) => {
            words.to_owned()
        }
        None if words.chars().all(char::is_alphanumeric) => format!("{sign}{words}"),
        None => format!("{sign}({words})"),
    };
    text.replacen(words, &spelled, 1)
}
