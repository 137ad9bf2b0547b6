//! Makes clauses of a document's blocks.

mod candidate;
mod ids;
mod layout;
mod opening;
mod order;
mod sequence;
mod verdict;

use std::ops::Range;

use self::ids::{Ids, PREAMBLE};
use self::opening::Opening;
pub(super) use self::opening::starts_with_number;
use super::block::{BlockKind, Remark, SideBlocks, SourceBlock};
use super::prose::{ends_sentence, is_title, is_title_over, unbulleted, unemphasised};
use super::transcript::Transcript;
use crate::diagnostic::{Code, Diagnostic, Spanned};
use crate::model::outline::{label, one_line};
use crate::model::{Clause, ClauseId, Origin, VersionId};

/// The document's title. Its words stay in the text too, so that a change to them shows.
pub(super) fn title(reading: &SideBlocks) -> Option<String> {
    let first = reading.blocks.first().filter(|first| {
        let reads_as_one = first.kind == BlockKind::Paragraph && is_title(&first.text);
        !starts_with_number(&first.text) && (reads_as_one || has_title_heading(&reading.blocks))
    });
    let is_title = |block: &&SourceBlock| block.kind == BlockKind::Heading(0);
    let styled = reading.blocks.iter().find(is_title);
    let written = styled
        .or(first)
        .map(|block| unemphasised(block.text.trim()).to_owned());
    reading.title.clone().or(written)
}

/// Whether the first block is a heading that outranks every other.
fn has_title_heading(blocks: &[SourceBlock]) -> bool {
    let level = |block: &SourceBlock| match block.kind {
        BlockKind::Heading(level) => Some(level),
        _ => None,
    };
    let top = blocks.first().and_then(level);
    top.is_some_and(|top| {
        blocks[1..]
            .iter()
            .filter_map(level)
            .all(|other| other > top)
    })
}

struct OpenClause<'a> {
    first: &'a SourceBlock,
    opening: Option<Opening<'a>>,
    heading: Option<&'a str>,
    /// Each piece of its text, with the block that it is from.
    pieces: Vec<(&'a str, &'a SourceBlock)>,
}

pub(super) fn clauses(
    reading: &mut SideBlocks,
    transcript: &Transcript,
    version: &VersionId,
) -> Vec<Clause> {
    let blocks = &reading.blocks;
    let openings = sequence::openings(blocks, reading.is_markdown, &mut reading.doubts);
    let titled = has_title_heading(blocks);
    let mut ids = Ids::default();
    let mut clauses = Vec::new();
    for draft in gather(blocks, &openings, reading.is_markdown) {
        let id = match (&draft.opening, draft.heading) {
            (Some(opening), _) => {
                let (id, repeated) = ids.numbered(opening);
                let line = draft.first.line;
                let remark = |diagnostic| Remark { line, diagnostic };
                reading
                    .doubts
                    .extend(repeated.then(|| remark(repeat(opening.number, &id))));
                id
            }
            (None, Some(heading)) if !(titled && clauses.is_empty()) => ids.named(heading),
            (None, _) => ids.named(PREAMBLE),
        };
        let (text, place) = draft.text();
        let text = if reading.is_markdown {
            text
        } else {
            layout::indented(&text)
        };
        let first_line = draft.first.text.lines().next().map_or(0, str::len);
        let start = draft.first.place.start;
        clauses.push(Clause {
            id: Spanned::new(id.clone(), transcript.span(start..start + first_line)),
            heading: draft.heading.map(one_line),
            text: Spanned::new(text, transcript.span(place)),
            defines: Vec::new(),
            was: None,
            repealed: false,
            waivers: Vec::new(),
            origin: Origin {
                version: version.clone(),
                id,
            },
        });
    }
    // It refuses only a clause that defines something, which none here does.
    clauses
        .iter_mut()
        .for_each(|clause| drop(clause.repeal_if_blank()));
    clauses
}

fn repeat(number: &str, id: &ClauseId) -> Diagnostic {
    Diagnostic::warning(format!(
        "`{number}` is used again, so this clause is `{id}`"
    ))
    .coded(Code::RepeatedNumber)
    .hint("if it only quotes the other, start its paragraphs with `>` or a quotation mark")
}

fn gather<'a>(
    blocks: &'a [SourceBlock],
    openings: &[Option<Opening<'a>>],
    is_markdown: bool,
) -> Vec<OpenClause<'a>> {
    let mut drafts: Vec<OpenClause> = Vec::new();
    for (block, opening) in blocks.iter().zip(openings.iter().copied()) {
        let mut draft = OpenClause {
            first: block,
            opening,
            heading: None,
            pieces: Vec::new(),
        };
        let is_heading = matches!(block.kind, BlockKind::Heading(_))
            && (is_markdown
                || label(unbulleted(&block.text)).is_none() && !ends_sentence(&block.text));
        if let Some(opening) = opening {
            draft.heading = opening.heading;
            let is_caption = |last: &mut OpenClause| {
                last.opening
                    .is_some_and(|last| last.number == opening.number)
                    && last.heading.is_none()
                    && last.pieces.is_empty()
            };
            // "Clause 2.1" on a line of its own, above clause 2.1.
            if let Some(caption) = drafts.pop_if(is_caption) {
                draft.pieces.push((&caption.first.text, caption.first));
            } else if draft.heading.is_none() && !is_markdown {
                draft.heading = drafts.last_mut().and_then(OpenClause::take_cross_heading);
            }
            draft
                .pieces
                .extend((!opening.text.is_empty()).then_some((opening.text, block)));
        } else if is_heading {
            draft.heading = Some(unemphasised(&block.text));
        } else if let Some(open) = drafts.last_mut() {
            open.push(block);
            continue;
        } else {
            draft.pieces.push((&block.text, block));
        }
        drafts.push(draft);
    }
    drafts
}

impl<'a> OpenClause<'a> {
    fn push(&mut self, block: &'a SourceBlock) {
        // A wrapped line that starts with a number makes the one above look like a heading.
        let is_wrapped = self.pieces.is_empty()
            && block.tight
            && (self.first.kind, block.kind) == (BlockKind::Paragraph, BlockKind::Paragraph)
            && starts_with_number(&block.text);
        let unfinished = self
            .heading
            .take_if(|line| is_wrapped && !is_title_over(line, &block.text));
        self.pieces
            .extend(unfinished.map(|line| (line, self.first)));
        self.pieces.push((&block.text, block));
    }

    /// Gives up a last line that is really the heading of the next clause.
    fn take_cross_heading(&mut self) -> Option<&'a str> {
        let (text, block) = match self.pieces[..] {
            [.., (before, _), last] if ends_sentence(before) && !before.ends_with(':') => last,
            _ => return None,
        };
        let is_heading = block.kind == BlockKind::Paragraph
            && is_title(text)
            && label(text).is_none()
            && !text.contains(|c: char| c.is_ascii_digit());
        self.pieces
            .pop_if(|_| is_heading)
            .map(|_| unemphasised(text.trim()))
    }

    /// Its text, and where that is in the transcript.
    fn text(&self) -> (String, Range<usize>) {
        let mut text = String::new();
        for (piece, block) in &self.pieces {
            if !text.is_empty() {
                let joined = block.tight && block.kind != BlockKind::Table;
                text.push_str(if joined { "\n" } else { "\n\n" });
            }
            text.push_str(piece);
        }
        let place = match (self.pieces.first(), self.pieces.last()) {
            (Some((piece, first)), Some((_, last))) => {
                first.place.start + first.text.rfind(piece).unwrap_or(0)..last.place.end
            }
            _ => self.first.place.clone(),
        };
        (text, place)
    }
}
