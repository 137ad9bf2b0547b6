//! How alike two clauses are, and an index that finds the likely ones.

use super::links::Pairing;
use crate::collections::HashMap;
use crate::compare::words::{self, Fingerprint, overlap, shared, sorted};
use crate::model::sequence::Link;
use crate::model::{Clause, prose};

/// The score at which two clauses are taken to be one, wherever they stand.
pub(super) const SAME_SCORE: f32 = 0.5;

/// How many clauses that are already paired help to show which words are common.
const SAMPLE: usize = 100;
/// How many index entries one clause may visit, rarest words first, and how many it scores.
const MOST_VISITS: usize = 200;
const SHORTLIST: usize = 5;

/// Equal for clauses that differ at most in layout, punctuation and the numbers that they cite.
pub(super) fn wording(clause: &Clause) -> Fingerprint {
    wording_with(clause, drop)
}

/// The same, showing `visit` each word of the text on the way.
fn wording_with<'a>(clause: &'a Clause, mut visit: impl FnMut(&'a str)) -> Fingerprint {
    let mut all = heading(clause).unwrap_or_default();
    words::each_uncited(&clause.text, |word| {
        all = all.then(Fingerprint::of(word));
        visit(word);
    });
    names(clause).into_iter().fold(all, Fingerprint::then)
}

/// Whether a clause says enough to be known again far from its neighbours, as "Reserved." does not.
pub(super) fn is_distinctive(clause: &Clause) -> bool {
    clause.text.split_whitespace().nth(5).is_some()
}

fn heading(clause: &Clause) -> Option<Fingerprint> {
    let words = prose::words(clause.heading.as_ref()?);
    words.map(Fingerprint::of).reduce(Fingerprint::then)
}

fn names(clause: &Clause) -> Vec<Fingerprint> {
    let names = clause.defines.iter().map(|quantity| quantity.name.as_str());
    sorted(names.map(Fingerprint::of).collect())
}

/// Takes the words of one passage, and collects those that tell, alone and two in a row.
fn phrases_into(found: &mut Vec<Fingerprint>) -> impl FnMut(&str) {
    let mut previous = None;
    move |word| {
        if words::is_telling(word) {
            // Amounts are what amendments change most, so in a phrase any will do.
            let is_amount = word.starts_with(|c: char| c.is_ascii_digit());
            let own = Fingerprint::of(word);
            let general = if is_amount {
                Fingerprint::default()
            } else {
                own
            };
            found.push(own);
            found.extend(previous.replace(general).map(|before| before.then(general)));
        }
    }
}

/// A word, or two in a row, as an index into the tables of [`Similarity`].
type Feature = u32;

#[derive(Default)]
struct Profile {
    features: Vec<Feature>,
    weight: f32,
    heading: Option<Feature>,
    names: Vec<Fingerprint>,
    wording: Fingerprint,
}

/// Profiles of the clauses that were loose when it was made.
pub(super) struct Similarity {
    old: Vec<Profile>,
    new: Vec<Profile>,
    /// How many clauses have each feature, on the side where more do.
    counts: Vec<u32>,
    weights: Vec<f32>,
}

#[derive(Default)]
struct WordIndex {
    features: HashMap<Fingerprint, Feature>,
    counts: Vec<[u32; 2]>,
}

impl WordIndex {
    fn feature(&mut self, words: Fingerprint) -> Feature {
        *self.features.entry(words).or_insert_with(|| {
            self.counts.push([0, 0]);
            (self.counts.len() - 1) as Feature
        })
    }

    fn profile(&mut self, clause: &Clause, side: usize) -> Profile {
        let mut found = names(clause);
        if let Some(heading) = &clause.heading {
            words::each_uncited(heading, phrases_into(&mut found));
        }
        let wording = wording_with(clause, phrases_into(&mut found));
        let heading = heading(clause).map(|words| self.feature(words.then(words)));
        let features = found.into_iter().map(|words| self.feature(words));
        let features = sorted(features.chain(heading).collect());
        for feature in &features {
            self.counts[*feature as usize][side] += 1;
        }
        Profile {
            features,
            weight: 0.0,
            heading,
            names: names(clause),
            wording,
        }
    }
}

impl Similarity {
    pub fn new(links: &Pairing) -> Self {
        let mut vocabulary = WordIndex::default();
        let [mut old, mut new] = [&links.old, &links.new]
            .map(|side| side.iter().map(|_| Profile::default()).collect::<Vec<_>>());
        links
            .loose_old()
            .for_each(|at| old[at] = vocabulary.profile(links.old[at], 0));
        links
            .loose_new()
            .for_each(|at| new[at] = vocabulary.profile(links.new[at], 1));
        let paired = links.all();
        let mut read = links.loose_old().count().max(links.loose_new().count());
        for (at, _) in paired.iter().step_by(paired.len().div_ceil(SAMPLE).max(1)) {
            for feature in vocabulary.profile(links.old[*at], 0).features {
                vocabulary.counts[feature as usize][1] += 1;
            }
            read += 1;
        }
        let counts: Vec<u32> = vocabulary.counts.iter().map(|[a, b]| *a.max(b)).collect();
        let rarity = |count: &u32| libm::logf(1.0 + read as f32 / *count as f32);
        let weights: Vec<f32> = counts.iter().map(rarity).collect();
        for profile in old.iter_mut().chain(&mut new) {
            profile.weight = profile
                .features
                .iter()
                .map(|at| weights[*at as usize])
                .sum();
        }
        Self {
            old,
            new,
            counts,
            weights,
        }
    }

    pub fn wordings(&self, (old, new): (&[usize], &[usize])) -> [Vec<Fingerprint>; 2] {
        [(&self.old, old), (&self.new, new)]
            .map(|(side, some)| some.iter().map(|at| side[*at].wording).collect())
    }

    /// From 0, for nothing in common, to 1 for the same words; headings and quantities add more.
    pub fn score(&self, (old, new): Link) -> f32 {
        let (a, b) = (&self.old[old], &self.new[new]);
        let text = if a.wording == b.wording {
            1.05
        } else {
            let common = shared(&a.features, &b.features).map(|at| self.weights[*at as usize]);
            common.sum::<f32>() / (a.weight * b.weight).sqrt().max(f32::EPSILON)
        };
        let heading = match a.heading.filter(|_| a.heading == b.heading) {
            Some(heading) if self.counts[heading as usize] == 1 => SAME_SCORE,
            Some(_) => 0.15,
            None => 0.0,
        };
        text + heading + 0.4 * overlap(&a.names, &b.names)
    }

    /// Pairs of loose clauses that are alike, best first. No clause is scored against many.
    pub fn candidates(&self, links: &Pairing) -> Vec<(f32, Link)> {
        let mut index: Vec<(Feature, u32)> = Vec::new();
        for new in links.loose_new() {
            index.extend(
                self.new[new]
                    .features
                    .iter()
                    .map(|feature| (*feature, new as u32)),
            );
        }
        index.sort_unstable();
        let mut holders: Vec<&[(Feature, u32)]> = vec![&[]; self.weights.len()];
        for entries in index.chunk_by(|a, b| a.0 == b.0) {
            holders[entries[0].0 as usize] = entries;
        }
        let mut found = Vec::new();
        for old in links.loose_old() {
            let scored = self
                .shortlist(old, &holders)
                .map(|new| (self.score((old, new)), (old, new)));
            found.extend(scored.filter(|(score, _)| *score >= SAME_SCORE - super::CLEAR_LEAD));
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found
    }

    fn shortlist(&self, old: usize, holders: &[&[(Feature, u32)]]) -> impl Iterator<Item = usize> {
        let mut lists: Vec<_> = self.old[old]
            .features
            .iter()
            .map(|at| holders[*at as usize])
            .collect();
        lists.sort_by_key(|list| list.len());
        let mut visited: Vec<(u32, Feature)> = Vec::new();
        for list in lists {
            if visited.len() + list.len() > MOST_VISITS {
                break;
            }
            visited.extend(list.iter().map(|(feature, new)| (*new, *feature)));
        }
        visited.sort_unstable();
        let votes = |hits: &[(u32, Feature)]| {
            let weight: f32 = hits.iter().map(|hit| self.weights[hit.1 as usize]).sum();
            let new = hits[0].0 as usize;
            (weight / self.new[new].weight.sqrt(), new)
        };
        let mut ranked: Vec<_> = visited.chunk_by(|a, b| a.0 == b.0).map(votes).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.into_iter().take(SHORTLIST).map(|(_, new)| new)
    }
}
