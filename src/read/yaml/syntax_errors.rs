//! Says what to do about text that is not YAML.

use saphyr_parser::ScanError;

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits;

pub(super) fn syntax(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).coded(Code::Yaml)
}

/// `span` is where the parser gave up.
pub(super) fn explain(fault: &ScanError, span: &Span) -> Diagnostic {
    let info = fault.info();
    let says = |word| info.contains(word);
    if says("recursion limit") {
        return limits::NESTING.refusal().at(span);
    }
    // The slip itself is often on the line before.
    let before = &span.source.text[..span.range.end];
    let mut lines = before.rsplit('\n').take(2);
    let odd_space = lines.any(|line| {
        let indent = &line[..line.len() - line.trim_start().len()];
        !indent.is_ascii() || line.contains(":\u{A0}") || line.contains("-\u{A0}")
    });
    syntax(format!("this is not valid YAML: {info}")).at(span).hint(if odd_space {
        "this line or the one before has a no-break space, as pasted text can; retype its spaces"
    } else if span.source.text[span.range.start..].starts_with("```") {
        "remove the ``` lines, which are Markdown"
    } else if says("tab") {
        "indent with spaces, not tabs"
    } else if says("mapping values") {
        "quote a value that holds `: `, and check this line's indentation"
    } else if says("escape") {
        "use single quotes round text that holds a backslash"
    } else if says("quoted") {
        "put the whole value in one pair of quotes, or write it below `|`"
    } else {
        "check the indentation and brackets; quote text that starts with a symbol, such as `[` or `*`"
    })
}
