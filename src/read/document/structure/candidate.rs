//! A number that may start a clause, with what stands round it.

use super::opening::{NumberForm, Opening};
use crate::model::outline::ends_citing;
use crate::read::document::block::{BlockKind, SourceBlock};
use crate::read::document::prose::{ends_sentence, is_title_over, starts_with_measure, unbulleted};

/// How many items of lists may lie between a chapter and its first clause.
const LOOKAHEAD: usize = 30;

pub(super) struct Candidate<'a> {
    /// Its place among the blocks.
    pub index: usize,
    pub block: &'a SourceBlock,
    pub opening: Opening<'a>,
    /// The next number of any kind.
    pub adjacent: Option<&'a str>,
    /// The next number that is not an item of a list, or that repeats this one.
    pub next: Option<&'a str>,
    /// The unfinished sentence on the line above.
    pub wrapped_from: Option<&'a str>,
}

pub(super) fn candidates<'a>(blocks: &'a [SourceBlock], is_markdown: bool) -> Vec<Candidate<'a>> {
    let opening = |(index, block)| Some((index, Opening::of(block, is_markdown)?));
    let openings: Vec<(usize, Opening)> = blocks.iter().enumerate().filter_map(opening).collect();
    let candidate = |(at, &(index, opening)): (usize, &(usize, Opening<'a>))| {
        let block = &blocks[index];
        let mut later = openings[at + 1..].iter().take(LOOKAHEAD);
        let next =
            later.find(|(_, next)| next.form != NumberForm::Whole || next.number == opening.number);
        let is_bulleted = unbulleted(&block.text) != block.text.trim_start();
        let under_heading = openings[..at]
            .last()
            .is_some_and(|(above, opening)| above + 1 == index && opening.text.is_empty());
        let above = blocks[..index]
            .last()
            .filter(|above| block.tight && !is_bulleted && above.kind == BlockKind::Paragraph);
        let next = next.map(|(_, next)| next.number);
        let is_unfinished = |above: &&str| {
            // "1.1 General rule" reads like the start of a citation, but then no rival follows.
            let is_cited = ends_citing(above) && next == Some(opening.number);
            is_cited
                || !(under_heading || ends_sentence(above) || is_title_over(above, opening.number))
        };
        Candidate {
            index,
            block,
            opening,
            adjacent: openings.get(at + 1).map(|(_, next)| next.number),
            next,
            wrapped_from: above.map(|above| above.text.as_str()).filter(is_unfinished),
        }
    };
    openings.iter().enumerate().map(candidate).collect()
}

impl Candidate<'_> {
    pub fn is_heading(&self) -> bool {
        matches!(self.block.kind, BlockKind::Heading(_))
    }

    /// Whether a small letter comes after the number.
    pub fn is_lowercase(&self) -> bool {
        self.opening.words().starts_with(char::is_lowercase)
    }

    /// Whether a unit or a month comes after the number.
    pub fn is_measured(&self) -> bool {
        !self.opening.punctuated && starts_with_measure(self.opening.words())
    }

    /// Whether its own words show it to be an amount, a date or a citation.
    pub fn is_plainly_text(&self) -> bool {
        let Opening {
            number,
            form,
            punctuated,
            ..
        } = self.opening;
        let is_year = form == NumberForm::Whole && number.len() > 3 && !punctuated;
        let is_time = number.ends_with("AM") || number.ends_with("PM");
        // "2.5 t limits" can be a heading, which the sequence will show.
        let is_amount = self.is_measured() && (self.is_lowercase() || form == NumberForm::Whole);
        is_year || is_time || is_amount || self.wrapped_from.is_some_and(ends_citing)
    }

    /// Whether it has no bullet, and too little indentation to be inside a list.
    pub fn is_flush(&self) -> bool {
        self.block.text.len() - unbulleted(&self.block.text).len() < 2
    }
}
