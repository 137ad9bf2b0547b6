//! Groups lines into blocks. Every line that might be numbering starts one.

use super::{Dialect, SourceLine};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::markdown::{self, Start};
use crate::model::outline::label;
use crate::read::document::block::{BlockKind, SideBlocks, SourceBlock};
use crate::read::document::prose::{ends_sentence, is_item, is_title, unbulleted};
use crate::read::document::structure::starts_with_number;

pub(super) fn split(mut lines: &[SourceLine], dialect: Dialect, reading: &mut SideBlocks) {
    let mut tight = false;
    while let [line, rest @ ..] = lines {
        if line.text.trim().is_empty() {
            (lines, tight) = (rest, false);
            continue;
        }
        let (mut block, taken) = next_block(line, lines, dialect, reading);
        block.tight = tight;
        match reading.blocks.last_mut() {
            Some(last) if dialect == Dialect::Plain && resumes(last, &block) => {
                last.text.push('\n');
                last.text.push_str(&block.text);
                last.last_line = block.last_line;
            }
            _ => reading.blocks.push(block),
        }
        (lines, tight) = (&lines[taken..], true);
    }
}

/// The block that starts at `first`, which heads `lines`, and how many lines it takes.
fn next_block(
    first: &SourceLine,
    lines: &[SourceLine],
    dialect: Dialect,
    reading: &mut SideBlocks,
) -> (SourceBlock, usize) {
    let while_so = |test: &dyn Fn(&str) -> bool| {
        1 + lines[1..].iter().take_while(|line| test(line.text)).count()
    };
    let joined = |kind, taken: usize| {
        let dedent = dialect == Dialect::Plain && kind == BlockKind::Paragraph;
        let mut text = String::new();
        for line in &lines[..taken] {
            text.push_str(if dedent && !text.is_empty() {
                line.text.trim()
            } else {
                line.text
            });
            text.push('\n');
        }
        if dedent && text.trim_start().starts_with('•') {
            text = text.replacen('•', "-", 1);
        }
        let mut block = SourceBlock::new(kind, text.trim_end(), first.number);
        block.last_line = lines[taken - 1].number;
        (block, taken)
    };
    match markdown::start(first.text) {
        Start::Fence(fence) => {
            let inside = while_so(&|line| !fence.is_closed_by(line));
            if inside == lines.len() {
                let (_, close) = fence.marks();
                let message = format!("no `{close}` closes this, so no clause after it was found");
                let unclosed = Diagnostic::warning(message).coded(Code::UnbalancedMarkup);
                reading.doubt(first.number, unclosed.hint(format!("add the `{close}`")));
            }
            return joined(BlockKind::Literal, lines.len().min(inside + 1));
        }
        Start::Heading(level, words) if is_heading(first.text, level) => {
            let heading =
                SourceBlock::new(BlockKind::Heading(level), bare_title(words), first.number);
            return (heading, 1);
        }
        Start::Row => {
            let rows = while_so(&|line| markdown::start(line) == Start::Row);
            return joined(BlockKind::Table, rows);
        }
        _ => {}
    }
    let is_row = |line: &str| dialect == Dialect::Plain && is_tabbed(line);
    let rows = if is_row(first.text) {
        while_so(&is_row)
    } else {
        0
    };
    if rows > 1 {
        let cells = |line: &SourceLine| {
            line.text
                .split('\t')
                .map(|cell| cell.trim().to_owned())
                .collect()
        };
        let cells: Vec<Vec<String>> = lines[..rows].iter().map(cells).collect();
        return (
            SourceBlock::table(&cells, first.number, lines[rows - 1].number),
            rows,
        );
    }
    if let Some(level) = lines.get(1).and_then(|line| underline(line.text))
        && unbulleted(first.text) == first.text.trim_start()
    {
        return (
            SourceBlock::new(BlockKind::Heading(level), first.text.trim(), first.number),
            2,
        );
    }
    let is_note = first.text.starts_with("[^") && first.text.contains("]:");
    let kind = if is_note {
        BlockKind::Literal
    } else {
        BlockKind::Paragraph
    };
    joined(kind, while_so(&|line| !interrupts(line) && !is_row(line)))
}

fn interrupts(line: &str) -> bool {
    match markdown::start(line) {
        Start::Blank | Start::Fence(_) | Start::Row => true,
        Start::Heading(level, _) => is_heading(line, level),
        _ => {
            is_item(line)
                || starts_with_number(line.trim_start())
                || line.trim_start().starts_with("[^")
        }
    }
}

/// More hashes, or more indentation, make no heading of a document.
fn is_heading(line: &str, level: usize) -> bool {
    level <= 6 && !line.starts_with("    ")
}

/// A heading's words, without closing hashes or Pandoc's `{#anchor}` and `{.class}`.
fn bare_title(text: &str) -> &str {
    let closed = text.trim_end_matches('#');
    let words = if closed.ends_with(' ') { closed } else { text };
    let attributes = words.rfind(" {#").or_else(|| words.rfind(" {."));
    let end = attributes.filter(|_| words.ends_with('}'));
    words[..end.unwrap_or(words.len())].trim()
}

/// The level of the heading that `line` underlines.
fn underline(line: &str) -> Option<usize> {
    let line = line.trim_end();
    let is_row_of = |mark| line.len() >= 3 && line.chars().all(|c| c == mark);
    ['=', '-'].into_iter().position(is_row_of).map(|at| at + 1)
}

/// Whether tabs part cells in `line`. A lone tab after a number or label only sets off its words.
fn is_tabbed(line: &str) -> bool {
    let Some((first, rest)) = line.trim().split_once('\t') else {
        return line.ends_with('\t') && !ends_sentence(line.trim()) && !line.trim().is_empty();
    };
    let rest = rest.trim_start();
    let is_marker =
        ["-", "*", "•"].contains(&first) || label(first).is_some() || starts_with_number(first);
    !is_marker || rest.contains('\t') || !rest.contains(char::is_alphabetic)
}

/// Whether `next` is the rest of a sentence that a page break cut in two.
fn resumes(last: &SourceBlock, next: &SourceBlock) -> bool {
    /// Shorter lines with no full stop are more often headings, or entries in a list.
    const FULL_LINE: usize = 60;
    let ending = last
        .text
        .rsplit(char::is_whitespace)
        .next()
        .unwrap_or_default();
    let opening = next.text.split_whitespace().next().unwrap_or_default();
    let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_lowercase);
    (last.kind, next.kind, next.tight) == (BlockKind::Paragraph, BlockKind::Paragraph, false)
        && last.text.len() > FULL_LINE
        && is_word(ending)
        && !["and", "or"].contains(&ending)
        && is_word(opening.trim_end_matches([',', '.']))
        && label(opening).is_none()
        && !is_title(unbulleted(&last.text).trim_start_matches(|c: char| !c.is_alphabetic()))
}
