//! Pairs clauses by where they stand among those that are paired already.

use super::links::Pairing;
use super::similarity::{SAME_SCORE, Similarity};
use crate::model::sequence::{self, Link, Unmatched};

/// The score that is enough between paired neighbours, and that for a clause that keeps its number.
const SOMEWHAT_ALIKE: f32 = 0.3;
const RELATED: f32 = 0.2;

#[derive(Clone, Copy)]
pub(super) enum MinScore {
    High,
    Low,
}

/// Lines up the loose clauses that lie between the same two pairs on both sides.
pub(super) fn link_between(links: &mut Pairing, likeness: &Similarity, bar: MinScore) {
    // Pairs that enclose nothing else come first, since they may have moved with what they enclose.
    for window in links.all().windows(2) {
        let (old, new) = (window[0].0 + 1..window[1].0, window[0].1 + 1..window[1].1);
        if !old.is_empty() && new.clone().all(|new| links.old_of(new).is_none()) {
            line_up(links, likeness, bar, (old, new));
        }
    }
    for gap in sequence::gaps(&links.backbone(), links.ends()) {
        line_up(links, likeness, bar, gap);
    }
}

fn line_up(links: &mut Pairing, likeness: &Similarity, bar: MinScore, gap: Unmatched) {
    let old: Vec<usize> = gap.0.filter(|at| links.is_loose_old(*at)).collect();
    let new: Vec<usize> = gap.1.filter(|at| links.is_loose_new(*at)).collect();
    let score = |i: usize, j: usize| {
        let link = (old[i], new[j]);
        let keeps_number = links.keeps_number(link);
        let enough = match bar {
            MinScore::High => SAME_SCORE,
            MinScore::Low if keeps_number || old.len() * new.len() == 1 => RELATED,
            MinScore::Low => SOMEWHAT_ALIKE,
        };
        let score = likeness.score(link);
        let context = 0.05 * paired_neighbours(links, link) + 0.02 * f32::from(keeps_number);
        // Less than its score, so that two doubtful pairs do not outweigh a sure one.
        (score >= enough).then_some(score - enough / 2.0 + context)
    };
    let whole = (0..old.len(), 0..new.len());
    let found = if sequence::is_small(&whole) {
        sequence::best(whole, &score)
    } else {
        let [old_wordings, new_wordings] = likeness.wordings((&old, &new));
        sequence::align(&old_wordings, &new_wordings, score)
    };
    found
        .into_iter()
        .for_each(|(i, j)| links.join((old[i], new[j])));
}

fn paired_neighbours(links: &Pairing, (old, new): Link) -> f32 {
    let before = old > 0 && new > 0 && links.new_of(old - 1) == Some(new - 1);
    let after = old + 1 < links.old.len() && links.new_of(old + 1) == Some(new + 1);
    f32::from(before) + f32::from(after)
}

/// Extends each pair to its neighbours while they are alike, as the ends of a moved block are.
pub(super) fn link_adjacent(links: &mut Pairing, likeness: &Similarity) {
    for step in [1, -1] {
        for (mut old, mut new) in links.all() {
            loop {
                (old, new) = (old.wrapping_add_signed(step), new.wrapping_add_signed(step));
                let loose = links.is_loose_old(old) && links.is_loose_new(new);
                if !loose || likeness.score((old, new)) < SAME_SCORE {
                    break;
                }
                links.join((old, new));
            }
        }
    }
}
