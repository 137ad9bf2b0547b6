//! Recognises Markdown's blocks.
//!
//! A CommonMark parser will not serve. It takes an indented `(i)` for code, knows no displayed
//! equations, and drops the cells that a row has too many of.

use std::ops::Range;

/// The block that a line would start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start<'a> {
    Blank,
    Fence(Fence),
    /// Code or an equation that fills the line, and ends on it.
    Literal,
    /// Its level, and what follows the hashes.
    Heading(usize, &'a str),
    Row,
    Bullet,
    Text,
}

/// What opens a stretch of lines in which nothing is markup or numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fence {
    Backticks,
    Tildes,
    Equation,
    Comment,
}

impl Fence {
    const ALL: [Self; 4] = [Self::Backticks, Self::Tildes, Self::Equation, Self::Comment];

    /// What opens the stretch, and what closes it.
    pub fn marks(self) -> (&'static str, &'static str) {
        match self {
            Self::Backticks => ("```", "```"),
            Self::Tildes => ("~~~", "~~~"),
            Self::Equation => ("$$", "$$"),
            Self::Comment => ("<!--", "-->"),
        }
    }

    /// An equation cannot run past a blank line.
    pub fn is_closed_by(self, line: &str) -> bool {
        let (_, close) = self.marks();
        match self {
            Self::Backticks | Self::Tildes => line.trim_start().starts_with(close),
            Self::Equation => line.contains(close) || line.trim().is_empty(),
            Self::Comment => line.contains(close),
        }
    }
}

pub(crate) fn start(line: &str) -> Start<'_> {
    let line = line.trim();
    for fence in Fence::ALL {
        let (open, close) = fence.marks();
        let Some(rest) = line.strip_prefix(open) else {
            continue;
        };
        return match rest.trim_start_matches(['`', '~']) {
            // A long row of tildes is a rule under a heading.
            _ if line.starts_with("~~~~~") => Start::Text,
            rest if !rest.contains(close) => Start::Fence(fence),
            rest if rest.ends_with(close) && fence != Fence::Comment => Start::Literal,
            // In `$$x$$ is the rate` the equation is only the first word.
            _ => Start::Text,
        };
    }
    match line.trim_start_matches('#') {
        _ if line.is_empty() => Start::Blank,
        _ if line.starts_with('|') => Start::Row,
        _ if after_bullet(line).is_some() => Start::Bullet,
        words if words.starts_with(char::is_whitespace) => {
            Start::Heading(line.len() - words.len(), words)
        }
        _ => Start::Text,
    }
}

/// The words after the bullet that `line` starts with.
pub(crate) fn after_bullet(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix(['-', '*', '+'])?;
    rest.starts_with([' ', '\t']).then(|| rest.trim_start())
}

/// The lines of a literal block, without the fences of code. An equation keeps its own.
pub(crate) fn code_in(block: &str) -> String {
    let mut lines: Vec<&str> = block.lines().collect();
    if let [first, _, ..] = lines[..]
        && let Start::Fence(fence @ (Fence::Backticks | Fence::Tildes)) = start(first)
    {
        lines.remove(0);
        lines.pop_if(|last| fence.is_closed_by(last));
    }
    lines.join("\n")
}

/// A line of a table, by the bytes of the text that it is in.
pub(crate) struct PipeRow {
    pub line: Range<usize>,
    pub cells: Vec<Range<usize>>,
}

/// Each line of the table at `table` in `text`, the rule under its header included.
pub(crate) fn rows(text: &str, table: Range<usize>) -> Vec<PipeRow> {
    let mut next = table.start;
    let row = |whole: &str| {
        let line = next..next + whole.len();
        next = line.end;
        let first = line.end - whole.trim_start().len();
        let (mut from, mut is_escaped, mut cells) = (first, false, Vec::new());
        for (at, byte) in (first..).zip(whole.trim().bytes()) {
            if byte == b'|' && !is_escaped {
                cells.extend((at > first).then_some(from..at));
                from = at + 1;
            }
            is_escaped = byte == b'\\' && !is_escaped;
        }
        cells.extend(Some(from..first + whole.trim().len()).filter(|last| !last.is_empty()));
        PipeRow { line, cells }
    };
    text[table].split_inclusive('\n').map(row).collect()
}

/// The cells of `block`, if all of it is a table. Short rows are filled out with empty cells.
pub(crate) fn table_cells(block: &str) -> Option<Vec<Vec<String>>> {
    let rule = block.lines().nth(1)?;
    if !rule.contains('|') || !rule.contains('-') || rule.contains(|c| !"|-: \t".contains(c)) {
        return None;
    }
    let mut rows = rows(block, 0..block.len());
    rows.remove(1);
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    let filled = |row: &PipeRow| {
        let cell = |column| {
            row.cells
                .get(column)
                .map_or("", |at: &Range<_>| &block[at.clone()])
        };
        Vec::from_iter((0..width).map(|column| cell(column).replace("\\|", "|")))
    };
    // Filling out must not make a short text vast.
    (width * rows.len() <= block.len()).then(|| rows.iter().map(filled).collect())
}
