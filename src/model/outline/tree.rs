//! Works out which paragraph each one is part of, from the run of labels and the indentation.

use super::label::{Label, LabelValue};
use super::paragraph::Paragraph;

/// The latest item of a list that is still open.
struct OpenList {
    reading: LabelValue,
    indent: usize,
    address: String,
}

pub(super) fn assign_addresses(text: &str, paragraphs: &mut [Paragraph]) {
    let mut open: Vec<OpenList> = Vec::new();
    let mut last_labelled = 0;
    for index in 0..paragraphs.len() {
        let indent = indentation(&text[paragraphs[index].range.clone()]);
        let Some(label) = paragraphs[index].label else {
            let introduced = index
                .checked_sub(1)
                .map(|before| &paragraphs[before])
                .filter(|before| text[before.range.clone()].ends_with(':'))
                .map_or(0, |before| before.depth);
            let indented = open.iter().rposition(|level| indent > level.indent + 1);
            let depth = introduced.max(indented.map_or(0, |level| level + 1));
            place(&mut paragraphs[index], &open[..depth]);
            continue;
        };
        let next = paragraphs[index + 1..].iter().find_map(|later| later.label);
        let Some((depth, reading)) = level_of(&label, next, indent, &open) else {
            continue;
        };
        // Words between two items of one list belong to the first, however they are indented.
        let owners = (depth + usize::from(!reading.is_first())).min(open.len());
        for between in &mut paragraphs[last_labelled..index] {
            if between.depth < owners {
                place(between, &open[..owners]);
            }
        }
        open.truncate(depth);
        let parent = open.last().map_or("", |level| &level.address);
        open.push(OpenList {
            reading,
            indent,
            address: format!("{parent}({})", label.name),
        });
        place(&mut paragraphs[index], &open);
        last_labelled = index;
    }
}

fn place(paragraph: &mut Paragraph, levels: &[OpenList]) {
    paragraph.depth = levels.len();
    paragraph.address = levels
        .last()
        .map(|level| level.address.clone())
        .unwrap_or_default();
}

fn indentation(line: &str) -> usize {
    let width = |c| match c {
        ' ' => Some(1),
        '\t' => Some(4),
        _ => None,
    };
    line.chars().map_while(width).sum()
}

/// How many open lists lie above `label`, and how to read it there.
fn level_of(
    label: &Label,
    next: Option<Label>,
    indent: usize,
    open: &[OpenList],
) -> Option<(usize, LabelValue)> {
    let nearest = |fits: &dyn Fn(LabelValue, &OpenList) -> bool| {
        let levels = open.iter().enumerate().rev();
        levels
            .flat_map(|(depth, level)| label.readings().map(move |this| (depth, level, this)))
            .filter(|(_, level, this)| fits(*this, level))
            .min_by_key(|(_, level, _)| level.indent.abs_diff(indent))
            .map(|(depth, _, this)| (depth, this))
    };
    let same_list = |this: LabelValue, level: &OpenList| {
        this.series == level.reading.series && indent <= level.indent + 1
    };
    let continued = nearest(&|this, level| this.follows(level.reading));
    let Some(first) = label.readings().find(|this| this.is_first()) else {
        // After a gap, as when a paragraph was repealed, or in a list that starts part-way.
        return continued
            .or_else(|| nearest(&same_list))
            .or_else(|| Some((open.len(), label.readings().next()?)));
    };
    // `(i)` after `(h)` is a letter, unless `(ii)` comes next or it is indented further.
    let runs_on = next.is_some_and(|next| next.readings().any(|next| next.follows(first)));
    continued
        .filter(|(depth, _)| !runs_on && indent <= open[*depth].indent + 1)
        .or_else(|| nearest(&|this, level| this == first && same_list(this, level)))
        .or_else(|| {
            let outer = open.iter().take_while(|level| level.indent <= indent + 1);
            Some((outer.count(), first))
        })
}

#[cfg(test)]
mod tests {
    use super::super::{ParagraphKind, paragraphs};

    fn addresses(text: &str) -> String {
        let found = paragraphs(text).into_iter();
        let found: Vec<String> = found.map(|paragraph| paragraph.address).collect();
        found.join(",")
    }

    #[test]
    fn i_is_a_letter_after_h_and_a_roman_numeral_after_c() {
        assert_eq!(addresses("(h) x\n(i) y\n(j) z"), "(h),(i),(j)");
        assert_eq!(addresses("(c) x\n(i) y\n(d) z"), "(c),(c)(i),(d)");
        assert_eq!(
            addresses("(h) w\n(i) x\n(ii) y\n(i) z"),
            "(h),(h)(i),(h)(ii),(i)"
        );
    }

    #[test]
    fn lists_nest_by_their_labels_without_any_indentation() {
        let text = "Pay:\n\n- (e) v\n- (eA) w\n- i. x\n- 1. y\n- ii. z\n\n\\(g\\) z\n\nEach year.";
        assert_eq!(
            addresses(text),
            ",(e),(eA),(eA)(i),(eA)(i)(1),(eA)(ii),(g),"
        );
    }

    #[test]
    fn lists_in_one_style_nest_by_indentation() {
        assert_eq!(addresses("1. a\n   1. b\n2. c"), "(1),(1)(1),(2)");
    }

    #[test]
    fn words_between_two_items_belong_to_the_first() {
        assert_eq!(addresses("(a) x\n\nMore.\n\n(b) y"), "(a),(a),(b)");
    }

    #[test]
    fn a_citation_wrapped_to_the_start_of_a_line_starts_no_paragraph() {
        assert_eq!(addresses("As in paragraph\n(a) of this clause."), "");
        assert_eq!(addresses("Subject to this,\n(a) through (c) apply."), "");
    }

    #[test]
    fn a_loosely_closed_fence_does_not_swallow_what_follows() {
        for literal in ["```\nx```", "$$\nx\n\ny\n$$", "$$ x =\ny $$ where"] {
            assert_eq!(addresses(&format!("{literal}\n\n(a) z")), ",(a)");
        }
    }

    #[test]
    fn a_table_and_fenced_code_are_one_paragraph_each() {
        let text = "Rates:\n| a |\n|---|\n| 1 |\n\n```\n(a) x\n\n(b) y\n```\nEnd.";
        let kinds: Vec<_> = paragraphs(text).iter().map(|found| found.kind).collect();
        use ParagraphKind::{Literal, Prose, Table};
        assert_eq!(kinds, [Prose, Table, Literal, Prose]);
    }
}
