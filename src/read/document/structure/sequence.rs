//! Decides which numbers start clauses. "2.5 per cent" and "2.5 Fees" differ in their words, and
//! a list's "3." and a chapter's differ only in the numbers round them.

use super::opening::{Form, Opening};
use crate::diagnostic::Diagnostic;
use crate::model::outline::ends_citing;
use crate::read::document::block::{Block, Kind, Remark};
use crate::read::document::prose::{ends_sentence, starts_with_measure, unbulleted};

/// Leaves in `openings`, which has an entry for each block, only those that start a clause.
pub(super) fn settle(blocks: &[Block], openings: &mut [Option<Opening>], doubts: &mut Vec<Remark>) {
    let candidates = openings.iter().enumerate();
    let candidates: Vec<(usize, Opening)> = candidates
        .filter_map(|(index, opening)| Some((index, (*opening)?)))
        .collect();
    let mut sequence = Sequence::of(blocks, &candidates);
    for (at, (index, opening)) in candidates.iter().enumerate() {
        let block = &blocks[*index];
        // Lists may come between a chapter and its first clause, but not a rival for its number.
        let later = candidates[at + 1..]
            .iter()
            .take(LOOKAHEAD)
            .map(|(_, next)| next);
        let next = { later }.find(|next| next.form != Form::Whole || next.number == opening.number);
        let before = index.checked_sub(1).filter(|_| block.tight);
        let before = before.filter(|before| openings[*before].is_none_or(|o| !o.text.is_empty()));
        let context = Context {
            block,
            next: next.map(|next| next.number),
            adjacent: candidates.get(at + 1).map(|(_, next)| next.number),
            wrapped_from: before.map(|before| &blocks[before]).filter(|before| {
                before.kind == Kind::Paragraph
                    && !ends_sentence(&before.text)
                    && unbulleted(&block.text) == block.text.trim_start()
            }),
        };
        let verdict = sequence.judge(opening, &context);
        let starts = matches!(verdict, Verdict::Clause | Verdict::DoubtfulClause);
        sequence.record(opening, starts);
        if !starts {
            openings[*index] = None;
        }
        let remark = verdict.doubt(opening.number).map(|diagnostic| Remark {
            line: block.line,
            diagnostic,
        });
        doubts.extend(remark);
    }
}

const LOOKAHEAD: usize = 30;

#[derive(Clone, Copy)]
enum Verdict {
    Clause,
    DoubtfulClause,
    DoubtfulText,
    Text,
}

impl Verdict {
    fn sure(starts: bool) -> Self {
        if starts { Self::Clause } else { Self::Text }
    }

    fn doubt(self, number: &str) -> Option<Diagnostic> {
        let (message, hint) = match self {
            Self::Clause | Self::Text => return None,
            Self::DoubtfulClause => (
                format!("`{number}` is out of sequence, but was read as a clause number"),
                "if it is not one, join this line to the one before",
            ),
            Self::DoubtfulText => (
                format!("`{number}` was read as text, but could be a clause number"),
                "if it is one, start a paragraph with it and follow it with a capital letter",
            ),
        };
        Some(
            Diagnostic::warning(message)
                .code("doubtful-number")
                .hint(hint),
        )
    }
}

struct Context<'a> {
    block: &'a Block,
    /// The next number that is not an item of a list.
    next: Option<&'a str>,
    /// The next number of any kind.
    adjacent: Option<&'a str>,
    /// The unfinished sentence on the line above.
    wrapped_from: Option<&'a Block>,
}

#[derive(Default)]
struct Sequence<'a> {
    /// Whether whole numbers are left to headings, so that a paragraph's can only be a list's.
    headed: bool,
    /// Whether whole numbers are all that the document has.
    flat: bool,
    last: Option<&'a str>,
    /// The last whole number that started a clause, and whether a sentence followed it.
    chapter: Option<(&'a str, bool)>,
    /// The last item of a list in the current clause.
    item: Option<&'a str>,
}

impl<'a> Sequence<'a> {
    fn of(blocks: &[Block], candidates: &[(usize, Opening)]) -> Self {
        let is_heading = |block: &Block| matches!(block.kind, Kind::Heading(_));
        let (headings, others): (Vec<_>, Vec<_>) = candidates
            .iter()
            .filter(|(_, opening)| opening.form != Form::Division)
            .partition(|(index, _)| is_heading(&blocks[*index]));
        let lists = others
            .iter()
            .filter(|(index, opening)| opening.number == "1" && is_flush(&blocks[*index]));
        let is_dotted = |(_, opening): &(usize, Opening)| {
            opening.form != Form::Whole
                && !is_lowercase(opening)
                && !starts_with_measure(opening.words())
        };
        let divided = candidates.len() > headings.len() + others.len();
        Self {
            headed: !headings.is_empty()
                || lists.count() > 1
                    && !divided
                    && blocks.iter().filter(|b| is_heading(b)).count() > 1,
            flat: !others.iter().any(is_dotted),
            ..Self::default()
        }
    }

    fn record(&mut self, opening: &Opening<'a>, starts: bool) {
        let number = opening.number;
        match (opening.form, starts) {
            (Form::Whole, false) if opening.punctuated => self.item = Some(number),
            (_, false) => {}
            (Form::Division, true) => (self.last, self.item) = (None, None),
            (form, true) => {
                (self.last, self.item) = (Some(number), None);
                if form == Form::Whole {
                    self.chapter = Some((number, opening.heading.is_none()));
                }
            }
        }
    }

    fn judge(&self, opening: &Opening, context: &Context) -> Verdict {
        let is_amount = !opening.punctuated && starts_with_measure(opening.words());
        let is_year =
            opening.form == Form::Whole && opening.number.len() > 3 && !opening.punctuated;
        let cited = context
            .wrapped_from
            .is_some_and(|before| ends_citing(&before.text));
        match (context.block.kind, opening.form) {
            (Kind::Heading(_), _) => {
                Verdict::sure(context.block.numbered || !is_amount && !is_year)
            }
            (_, Form::Whole) if context.block.numbered => self.whole(opening, context),
            _ if context.block.numbered => Verdict::Clause,
            _ if is_amount || is_year || cited => Verdict::Text,
            (_, Form::Whole) => self.whole(opening, context),
            (_, Form::Dotted) => self.dotted(opening, context),
            (_, Form::Named | Form::Division) => Verdict::sure(
                context.wrapped_from.is_none()
                    && match opening.text {
                        "" => opening.heading.is_some() || !opening.punctuated,
                        _ => {
                            opening.heading.is_some()
                                || opening.punctuated && !is_lowercase(opening)
                        }
                    },
            ),
        }
    }

    fn dotted(&self, opening: &Opening, context: &Context) -> Verdict {
        let number = opening.number;
        let expected = follows(self.last.unwrap_or("0"), number);
        let continued = context.next.is_some_and(|next| follows(number, next));
        let is_decimal = parts(number).count() == 2
            && !opening.punctuated
            && !number.contains(char::is_alphabetic);
        let unsure = is_lowercase(opening) || opening.words().starts_with(char::is_numeric);
        if unsure || context.wrapped_from.is_some() || opening.words().is_empty() {
            let rivalled = context.next == Some(number);
            return match (expected && !rivalled, continued) {
                (true, _) if !is_decimal || !unsure => Verdict::Clause,
                (true, true) if context.wrapped_from.is_none() => Verdict::Clause,
                (true, _) => Verdict::DoubtfulText,
                (false, true) if context.wrapped_from.is_none() && !is_decimal => Verdict::Clause,
                (false, _) if is_decimal || unsure || context.wrapped_from.is_some() => {
                    Verdict::Text
                }
                (false, _) => Verdict::DoubtfulText,
            };
        }
        // An extract skips numbers, but does not go back.
        let ascends = self.last.is_none_or(|last| parts(last).lt(parts(number)));
        let interrupts = self
            .last
            .zip(context.next)
            .is_some_and(|(last, next)| follows(last, next));
        let is_time = number.ends_with("AM") || number.ends_with("PM");
        match (expected || continued, interrupts) {
            (true, _) => Verdict::Clause,
            _ if is_time => Verdict::Text,
            (false, true) if is_decimal => Verdict::DoubtfulText,
            (false, false) if ascends => Verdict::Clause,
            (false, _) => Verdict::DoubtfulClause,
        }
    }

    fn whole(&self, opening: &Opening, context: &Context) -> Verdict {
        let number = opening.number;
        let is_sentence = opening.heading.is_none();
        let heads_next = context.next.is_some_and(|next| {
            next.strip_prefix(number)
                .is_some_and(|rest| rest.starts_with('.'))
                && follows(number, next)
        });
        let in_list = self.item.is_some_and(|item| follows(item, number));
        let after = |last: &str| follows(last, number);
        let expected = match (self.last, self.chapter) {
            (None, chapter) => number == "1" || chapter.is_some_and(|(last, _)| after(last)),
            (Some(last), chapter) => after(last) || chapter.is_some_and(|(last, _)| after(last)),
        };
        let is_plain = !is_lowercase(opening) && !opening.words().is_empty();
        if !is_plain || context.wrapped_from.is_some() && !(expected && opening.punctuated) {
            return Verdict::Text;
        }
        if heads_next
            && (!is_sentence || !in_list)
            && self
                .last
                .is_none_or(|last| parts(last).next() != parts(number).next())
        {
            return Verdict::Clause;
        }
        let like_last = self
            .chapter
            .map_or(!is_sentence, |(_, sentence)| sentence || !is_sentence);
        let resumed = context.adjacent.is_some_and(|next| follows(number, next));
        // A list that goes on past this number has the better claim to it.
        let listed = in_list && (is_sentence || !expected || context.adjacent == Some(number));
        if self.headed || listed || !is_flush(context.block) || !(self.flat || like_last) {
            return Verdict::Text;
        }
        let ascends = self.last.is_none_or(|last| parts(last).lt(parts(number)));
        let skips = ascends
            && opening.punctuated
            && (self.flat || resumed)
            && (self.last.is_some() || resumed);
        Verdict::sure(expected || skips)
    }
}

fn is_lowercase(opening: &Opening) -> bool {
    opening.words().starts_with(char::is_lowercase)
}

/// Whether a block has no bullet, and too little indentation to be inside a list.
fn is_flush(block: &Block) -> bool {
    block.text.len() - unbulleted(&block.text).len() < 2
}

/// Each part of a number, as its digits and the letters after them. `A` comes after any digits.
fn parts(number: &str) -> impl Iterator<Item = (u64, &str)> {
    let lettered = number.starts_with(|c: char| c.is_ascii_alphabetic());
    let (letter, rest) = number.split_at(usize::from(lettered));
    let letter = letter
        .bytes()
        .map(|letter| (u64::from(u32::MAX) + u64::from(letter), ""));
    let rest = rest.split(['.', '-']).filter(|part| !part.is_empty());
    letter.chain(rest.map(|part| {
        let (digits, suffix) = part.split_at(
            part.find(|c: char| !c.is_ascii_digit())
                .unwrap_or(part.len()),
        );
        (digits.parse::<u32>().map_or(0, u64::from), suffix)
    }))
}

/// Whether `number` can come straight after `last`: `2.4` leads to `2.4.1`, `2.4A`, `2.5`, `3`, `3.1`.
fn follows(last: &str, number: &str) -> bool {
    let shared = parts(last)
        .zip(parts(number))
        .take_while(|(a, b)| a == b)
        .count();
    let is_first = |(digits, suffix): (u64, &str)| digits <= 1 && suffix.is_empty();
    let mut rest = parts(number).skip(shared);
    let steps = match (parts(last).nth(shared), rest.next()) {
        (_, None) => false,
        (None, Some(part)) => is_first(part),
        (Some(old), Some(new)) => new == (old.0 + 1, "") || new.0 == old.0 && new.1 > old.1,
    };
    steps && rest.all(is_first)
}
