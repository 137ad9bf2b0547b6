//! Markdown and plain text. Text converted from a PDF is often half Markdown, so one reader
//! takes both.

mod blocks;
mod footers;
mod tracked_changes;

use super::Side;
use super::block::{BlockKind, SideBlocks, SourceBlock};
use crate::model::markdown;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Markdown,
    /// Tabs make tables, indentation means little, and a page break may fall inside a sentence.
    Plain,
}

/// A line of one side, with its number in the file.
#[derive(Clone, Copy)]
struct SourceLine<'a> {
    number: usize,
    text: &'a str,
}

pub(super) fn read(text: &str, dialect: Dialect, side: Side) -> SideBlocks {
    let mut reading = SideBlocks {
        is_markdown: dialect == Dialect::Markdown,
        ..SideBlocks::default()
    };
    let resolved = tracked_changes::resolve(text, side, &mut reading);
    // A line that was struck out whole must not leave a blank one, which would end its paragraph.
    let is_bare = |line: &str| {
        line.trim_matches([' ', '\t', '\r', '-', '*', '#', '|'])
            .is_empty()
    };
    let lines = (1..).zip(resolved.lines().zip(text.lines()));
    let mut lines: Vec<SourceLine> = lines
        .filter(|(_, (line, original))| line == original || !is_bare(line))
        .map(|(number, (text, _))| SourceLine { number, text })
        .collect();
    take_front_matter(&mut lines, &mut reading);
    footers::set_aside(&mut lines, dialect, &mut reading);
    for line in &mut lines {
        line.text = line.text.trim_matches('\u{C}');
    }
    blocks::split(&lines, dialect, &mut reading);
    reading
}

/// Takes the title from a leading block of YAML, and keeps the block as code.
fn take_front_matter(lines: &mut Vec<SourceLine>, reading: &mut SideBlocks) {
    let is_rule = |line: &SourceLine| matches!(line.text.trim_end(), "---" | "...");
    let [first, rest @ ..] = lines.as_slice() else {
        return;
    };
    let has_key = |line: &SourceLine| {
        line.text
            .split_once(':')
            .is_some_and(|(key, _)| !key.contains(' '))
    };
    let end = rest.iter().position(is_rule);
    let Some(end) = end.filter(|_| is_rule(first) && rest.first().is_some_and(has_key)) else {
        return;
    };
    let matter: Vec<&str> = rest[..end].iter().map(|line| line.text).collect();
    let title = matter.iter().find_map(|line| line.strip_prefix("title:"));
    reading.title = title
        .map(|title| title.trim().trim_matches(['"', '\'']).to_owned())
        .filter(|title| title.contains(char::is_alphanumeric));
    let text = markdown::fenced("yaml", &matter.join("\n"));
    reading.blocks.push(SourceBlock {
        last_line: rest[end].number,
        ..SourceBlock::new(BlockKind::Literal, text, first.number)
    });
    lines.drain(..end + 2);
}
