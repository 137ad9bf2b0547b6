//! Tracked changes in text: `~~`, `<del>` and `<s>` delete, and `<ins>` inserts.

use std::borrow::Cow;
use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic};
use crate::model::markdown::{self, Fence, Start};
use crate::read::document::Side;
use crate::read::document::block::SideBlocks;
use crate::read::document::prose::is_item;

/// Each kind of mark, and the only side that has the text inside it.
const MARKS: [(&str, Side); 5] = [
    ("~~", Side::Old),
    ("del", Side::Old),
    ("s", Side::Old),
    ("strike", Side::Old),
    ("ins", Side::New),
];
const TILDES: usize = 0;

struct ChangeTag {
    range: Range<usize>,
    line: usize,
    /// Its place in [`MARKS`].
    kind: usize,
    opens: bool,
    paired: bool,
}

/// `text` as `side` has it, with every line break kept so that lines keep their numbers.
pub(super) fn resolve<'a>(text: &'a str, side: Side, reading: &mut SideBlocks) -> Cow<'a, str> {
    let marks = marks(text);
    if marks.is_empty() {
        return Cow::Borrowed(text);
    }
    let mut out = String::with_capacity(text.len());
    let (mut copied, mut hidden, mut seam) = (0, 0_usize, false);
    for mark in &marks {
        copy(
            &text[copied..mark.range.start],
            hidden > 0,
            &mut seam,
            &mut out,
        );
        copied = mark.range.end;
        reading.tracked |= mark.paired;
        if !mark.paired {
            reading.doubt(mark.line, unbalanced(&text[mark.range.clone()]));
        } else if MARKS[mark.kind].1 != side {
            hidden = if mark.opens { hidden + 1 } else { hidden - 1 };
        }
    }
    copy(&text[copied..], false, &mut seam, &mut out);
    Cow::Owned(out)
}

/// Adds `piece` to `out`. At a `seam`, where words were taken out, one space is left at most.
fn copy(piece: &str, hidden: bool, seam: &mut bool, out: &mut String) {
    if hidden {
        out.extend(piece.matches('\n'));
        *seam = true;
    } else if !piece.is_empty() {
        let mut piece = piece;
        if std::mem::take(seam) {
            if out.is_empty() || out.ends_with([' ', '\n']) {
                piece = piece.trim_start_matches(' ');
            }
            let mut next = piece.chars();
            let closes = matches!(next.next(), Some('.' | ',' | ';' | ':' | ')'));
            if closes && !next.next().is_some_and(char::is_alphanumeric) {
                out.truncate(out.trim_end_matches(' ').len());
            }
        }
        out.push_str(piece);
    }
}

fn unbalanced(mark: &str) -> Diagnostic {
    Diagnostic::warning(format!("this `{mark}` is unbalanced, so it was ignored"))
        .coded(Code::UnbalancedMarkup)
        .hint("the words are kept on both sides; open and close the mark in one paragraph")
}

fn marks(text: &str) -> Vec<ChangeTag> {
    let mut found: Vec<ChangeTag> = Vec::new();
    let mut open: [Vec<usize>; MARKS.len()] = Default::default();
    let (mut start, mut fenced) = (0, None::<Fence>);
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        let offset = start;
        start += line.len();
        if let Some(fence) = fenced {
            fenced = fenced.filter(|_| !fence.is_closed_by(line));
            continue;
        }
        match markdown::start(line) {
            Start::Fence(fence) => fenced = Some(fence),
            Start::Text | Start::Literal if !is_item(line) => {}
            // As in Markdown, `~~` reaches no further than its paragraph.
            _ => open[TILDES].clear(),
        }
        for (range, kind, closing) in in_line(line).filter(|_| fenced.is_none()) {
            let partner = (closing || kind == TILDES)
                .then(|| open[kind].pop())
                .flatten();
            match partner {
                Some(partner) => found[partner].paired = true,
                None if closing => {}
                None => open[kind].push(found.len()),
            }
            found.push(ChangeTag {
                range: offset + range.start..offset + range.end,
                line: number,
                kind,
                opens: partner.is_none(),
                paired: partner.is_some(),
            });
        }
    }
    found
}

/// Each mark outside code: its place, its kind, and whether it is a closing tag.
fn in_line(line: &str) -> impl Iterator<Item = (Range<usize>, usize, bool)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + line[at..].find(['~', '<', '`', '\\'])?;
            let rest = &line[start..];
            let tildes = rest.len() - rest.trim_start_matches('~').len();
            let (length, mark) = match rest.as_bytes() {
                [b'\\', b'~' | b'<' | b'`' | b'\\', ..] => (2, None),
                [b'`', ..] => (rest[1..].find('`').map_or(1, |end| end + 2), None),
                [b'<', ..] => tag(rest).map_or((1, None), |(length, mark)| (length, Some(mark))),
                _ if matches!(tildes, 2 | 4) => (2, Some((TILDES, false))),
                _ => (tildes.max(1), None),
            };
            at = start + length;
            if let Some((kind, closing)) = mark {
                return Some((start..at, kind, closing));
            }
        }
    })
}

fn tag(text: &str) -> Option<(usize, (usize, bool))> {
    let end = 1 + text[1..].find(['<', '>'])?;
    let inner = text[..=end].strip_prefix('<')?.strip_suffix('>')?;
    let name = inner.trim_start_matches('/').split(' ').next()?;
    let mut tags = MARKS.iter().enumerate().skip(1);
    let (kind, _) = tags.find(|(_, (tag, _))| name.eq_ignore_ascii_case(tag))?;
    Some((end + 1, (kind, inner.starts_with('/'))))
}
