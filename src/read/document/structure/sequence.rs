//! Decides which numbers start clauses. "2.5 per cent" and "2.5 Fees" differ in their words, but
//! a list's "3." and a chapter's differ only in the numbers round them.

use super::candidate::{Candidate, candidates};
use super::opening::{NumberForm, Opening};
use super::order::{follows, is_within, precedes};
use super::verdict::Decision;
use crate::read::document::block::{BlockKind, Remark, SourceBlock};

/// For each block, how it opens a clause, if it does.
pub(super) fn openings<'a>(
    blocks: &'a [SourceBlock],
    is_markdown: bool,
    doubts: &mut Vec<Remark>,
) -> Vec<Option<Opening<'a>>> {
    let candidates = candidates(blocks, is_markdown);
    let mut sequence = Sequence::of(blocks, &candidates);
    let mut openings = vec![None; blocks.len()];
    for candidate in &candidates {
        let verdict = sequence.judge(candidate);
        sequence.record(candidate, verdict);
        openings[candidate.index] = verdict.starts_clause().then_some(candidate.opening);
        let line = candidate.block.line;
        let doubt = verdict.doubt(candidate.opening.number);
        doubts.extend(doubt.map(|diagnostic| Remark { line, diagnostic }));
    }
    openings
}

#[derive(Default)]
struct Sequence<'a> {
    /// Whether the document's whole numbers are left to headings and lists.
    headed: bool,
    /// Whether whole numbers are all that the document has.
    flat: bool,
    /// The last clause, since any appendix or the like began.
    last: Option<&'a str>,
    last_is_lowercase: bool,
    /// The last clause that had a whole number.
    chapter: Option<Opening<'a>>,
    /// The last item of a numbered list in the current clause.
    item: Option<&'a str>,
}

impl<'a> Sequence<'a> {
    fn of(blocks: &[SourceBlock], candidates: &[Candidate]) -> Self {
        let is_divided = candidates
            .iter()
            .any(|c| c.opening.form == NumberForm::Division);
        let numbers = || {
            candidates
                .iter()
                .filter(|c| c.opening.form != NumberForm::Division)
        };
        let headings = blocks
            .iter()
            .filter(|b| matches!(b.kind, BlockKind::Heading(_)));
        let firsts = numbers().filter(|c| c.opening.number == "1" && c.is_flush());
        // Numbers that start again under each heading are lists.
        let restarts = firsts.count() > 1 && headings.count() > 1 && !is_divided;
        Self {
            headed: restarts || numbers().any(Candidate::is_heading),
            flat: numbers().all(|c| {
                c.opening.form == NumberForm::Whole || c.is_lowercase() || c.is_measured()
            }),
            ..Self::default()
        }
    }

    fn record(&mut self, candidate: &Candidate<'a>, verdict: Decision) {
        let opening = candidate.opening;
        let is_whole = opening.form == NumberForm::Whole;
        if verdict.starts_clause() {
            self.last = (opening.form != NumberForm::Division).then_some(opening.number);
            self.last_is_lowercase = candidate.is_lowercase();
            self.chapter = is_whole.then_some(opening).or(self.chapter);
            self.item = None;
        } else if is_whole && opening.punctuated && candidate.is_flush() {
            self.item = Some(opening.number);
        }
    }

    fn judge(&self, candidate: &Candidate) -> Decision {
        let (opening, is_automatic) = (candidate.opening, candidate.block.numbered);
        match opening.form {
            _ if !is_automatic && candidate.is_plainly_text() => Decision::Text,
            _ if candidate.is_heading() => Decision::Clause,
            NumberForm::Whole => self.whole(candidate),
            _ if is_automatic => Decision::Clause,
            NumberForm::Dotted => self.dotted(candidate),
            // "Appendix 4: Fees" starts one; "Appendix 4 sets the fees" and "Appendix 4." cite one.
            NumberForm::Named | NumberForm::Division => Decision::sure(
                candidate.wrapped_from.is_none()
                    && !candidate.is_lowercase()
                    && (opening.heading.is_some() || opening.punctuated != opening.text.is_empty()),
            ),
        }
    }

    fn dotted(&self, candidate: &Candidate) -> Decision {
        let Opening {
            number, punctuated, ..
        } = candidate.opening;
        let words = candidate.opening.words();
        let expected = follows(self.last.unwrap_or("0"), number);
        let continued = candidate.next.is_some_and(|next| follows(number, next));
        // Whether the numbers before and after run on without it.
        let needless = self
            .last
            .zip(candidate.next)
            .is_some_and(|(last, next)| follows(last, next));
        let is_decimal = !punctuated && number.parse::<f64>().is_ok();
        let is_wrapped = candidate.wrapped_from.is_some();
        let runs_on = candidate.is_lowercase()
            || candidate.is_measured()
            || words.starts_with(char::is_numeric);
        if runs_on {
            let is_like_last = self.last_is_lowercase && candidate.is_lowercase();
            match (
                expected && candidate.next != Some(number),
                is_decimal || is_wrapped,
            ) {
                (true, false) => Decision::Clause,
                (true, true) if is_like_last || continued && !needless => Decision::Clause,
                (true, true) => Decision::DoubtfulText,
                (false, false) if continued => Decision::Clause,
                (false, false) => Decision::DoubtfulText,
                (false, true) => Decision::Text,
            }
        } else if expected || continued {
            Decision::Clause
        } else if is_decimal && words.is_empty() {
            Decision::Text
        } else if is_wrapped || is_decimal && needless {
            Decision::DoubtfulText
        } else if needless || self.last.is_some_and(|last| precedes(number, last)) {
            // An extract skips numbers, but does not go back.
            Decision::DoubtfulClause
        } else {
            Decision::Clause
        }
    }

    fn whole(&self, candidate: &Candidate) -> Decision {
        let Opening {
            number,
            punctuated,
            heading,
            ..
        } = candidate.opening;
        let comes_after = |last: Option<&str>| last.is_some_and(|last| follows(last, number));
        let expected =
            comes_after(self.last.or(Some("0"))) || comes_after(self.chapter.map(|c| c.number));
        let in_list = comes_after(self.item);
        let is_wrapped = candidate.wrapped_from.is_some() && !(expected && punctuated);
        if is_wrapped || candidate.is_lowercase() || candidate.opening.words().is_empty() {
            return Decision::Text;
        }
        let has_clauses = candidate
            .next
            .is_some_and(|next| is_within(number, next) && follows(number, next));
        let is_open = self.last.is_some_and(|last| is_within(number, last));
        if has_clauses && !is_open && (heading.is_some() || !in_list) {
            return Decision::Clause;
        }
        let takes_sentences = self.flat || self.chapter.is_some_and(|c| c.heading.is_none());
        if self.headed || !candidate.is_flush() || heading.is_none() && !takes_sentences {
            return Decision::Text;
        }
        let continued = candidate.adjacent.is_some_and(|next| follows(number, next));
        let skips = punctuated
            && match self.last {
                Some(last) => precedes(last, number) && (self.flat || continued),
                None => continued,
            };
        match (in_list, expected) {
            (false, _) => Decision::sure(expected || skips),
            (true, false) => Decision::Text,
            // Both the list and the chapters have reached this number.
            (true, true) if candidate.adjacent == Some(number) => Decision::Text,
            (true, true) if heading.is_some() => Decision::Clause,
            (true, true) => Decision::DoubtfulText,
        }
    }
}
