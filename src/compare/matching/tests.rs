//! The accuracy of matching, on generated rulebooks whose true pairs are known.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::pair;
use crate::collections::HashSet;
use crate::diagnostic::{Spanned, Written};
use crate::model::{Clause, ClauseId, InstrumentId, Origin, Version, VersionId};

const BOILERPLATE: [&str; 3] = [
    "Reserved.",
    "The registrar must publish each notice given under this section within ten days.",
    "Nothing in this section limits any other power of the registrar.",
];

/// A clause's text, with an identity that the matcher never sees.
type Known = (usize, String);

/// Some words are far commoner than others, as in real text.
fn word(rng: &mut Pcg64) -> String {
    let rank = libm::pow(3000.0, rng.random::<f64>()) as usize;
    let common = ["the", "of", "to", "must", "and", "in"].get(rank - 1);
    common.map_or_else(|| format!("w{rank}"), ToString::to_string)
}

fn sentence(rng: &mut Pcg64) -> String {
    let words: Vec<String> = (0..rng.random_range(8..60)).map(|_| word(rng)).collect();
    words.join(" ")
}

fn edited(text: &str, rng: &mut Pcg64) -> String {
    let share = rng.random_range(0.02..0.35);
    let edit = |old: &str| match (rng.random_bool(share), rng.random_range(0..3)) {
        (false, _) => old.to_owned(),
        (true, 0) => String::new(),
        (true, 1) => word(rng),
        (true, _) => format!("{old} {}", word(rng)),
    };
    text.split(' ').map(edit).collect::<Vec<_>>().join(" ")
}

fn revised(old: &[Known], rng: &mut Pcg64) -> Vec<Known> {
    let mut new = Vec::new();
    for (identity, text) in old {
        match rng.random_range(0..100) {
            0..3 => {}
            3..23 => new.push((*identity, edited(text, rng))),
            _ => new.push((*identity, text.clone())),
        }
        if rng.random_bool(0.04) {
            new.push((old.len() + identity, sentence(rng)));
        }
    }
    for _ in 0..8 {
        let start = rng.random_range(0..new.len() - 6);
        let block: Vec<Known> = new.drain(start..start + rng.random_range(1..6)).collect();
        let to = rng.random_range(0..new.len());
        new.splice(to..to, block);
    }
    new
}

/// Clauses are numbered by their place, so that most numbers come to be reused.
fn version(clauses: &[Known]) -> Version {
    let clause = |(at, (_, text)): (usize, &Known)| {
        let (id, text) = (
            ClauseId::new(&at.to_string()),
            Written::argument("text", text),
        );
        Clause {
            id: Spanned::new(id.clone(), text.span.clone()),
            heading: None,
            text,
            defines: Vec::new(),
            was: None,
            repealed: false,
            waivers: Vec::new(),
            origin: Origin {
                version: VersionId::new("1"),
                id,
            },
        }
    };
    Version {
        instrument: InstrumentId::new("generated"),
        reference: String::new(),
        lineage: Vec::new(),
        title: String::new(),
        partial: false,
        uses: Vec::new(),
        outputs: Vec::new(),
        clauses: clauses.iter().enumerate().map(clause).collect(),
    }
}

#[test]
fn ninety_nine_in_a_hundred_changed_clauses_are_paired_rightly() {
    let (mut right, mut made, mut wanted) = (0, 0, 0);
    for seed in 0..5 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let text = |identity| match rng.random_bool(0.08) {
            true => (identity, BOILERPLATE.choose(rng).unwrap().to_string()),
            false => (identity, sentence(rng)),
        };
        let old: Vec<Known> = (0..400).map(text).collect();
        let new = revised(&old, rng);
        let changed = |(i, j): &(usize, usize)| i != j || old[*i].1 != new[*j].1;
        let truth = new
            .iter()
            .enumerate()
            .map(|(j, (identity, _))| (*identity, j));
        let truth: HashSet<_> = truth
            .filter(|(i, _)| *i < old.len())
            .filter(changed)
            .collect();

        let (before, after) = (version(&old), version(&new));
        let place = |clause: &&Clause| clause.id.as_str().parse::<usize>().unwrap();
        let found = pair(&before, &after);
        let found = found.iter().filter_map(|pair| {
            pair.clause
                .before()
                .map(place)
                .zip(pair.clause.after().map(place))
        });
        let found: HashSet<_> = found.filter(changed).collect();
        right += found.intersection(&truth).count();
        made += found.len();
        wanted += truth.len();
    }
    assert!(wanted > 1500, "only {wanted} clauses changed");
    assert!(right * 100 >= wanted * 99, "found {right} of {wanted}");
    assert!(right * 100 >= made * 99, "{right} of {made} were right");
}
