//! Code, displayed equations and comments: stretches in which nothing is markup or numbering.

/// What closes the stretch that `line` opens, unless the line closes it too.
pub(super) fn opened_by(line: &str) -> Option<&'static str> {
    let line = line.trim();
    let fences = [
        ("```", "```"),
        ("~~~", "~~~"),
        ("$$", "$$"),
        ("<!--", "-->"),
    ];
    fences.into_iter().find_map(|(open, close)| {
        let rest = line.strip_prefix(open)?.trim_start_matches(['`', '~']);
        // A long row of tildes is a rule under a heading.
        let is_rule = line.starts_with("~~~~~");
        (!rest.contains(close) && !is_rule).then_some(close)
    })
}

/// Whether `line` ends a stretch. An equation cannot run past a blank line.
pub(super) fn closes(close: &str, line: &str) -> bool {
    match close {
        "$$" => line.contains(close) || line.trim().is_empty(),
        "-->" => line.contains(close),
        _ => line.trim_start().starts_with(close),
    }
}
