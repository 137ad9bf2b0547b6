//! Probability distributions, sampled to the same bits on every platform.

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

#[derive(Clone, Copy, Debug, serde::Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Law {
    Uniform {
        low: f64,
        high: f64,
    },
    Triangular {
        low: f64,
        mode: f64,
        high: f64,
    },
    /// Cut off outside `within`, which holds the mean.
    Normal {
        mean: f64,
        sd: f64,
        within: Option<[f64; 2]>,
    },
}

impl Law {
    pub(super) fn draw(self, random: &mut impl Rng) -> f64 {
        match self {
            Self::Uniform { low, high } => low + (high - low) * random.random::<f64>(),
            Self::Triangular { low, mode, high } => {
                let point = (high - low) * random.random::<f64>();
                if point < mode - low {
                    low + (point * (mode - low)).sqrt()
                } else {
                    high - ((high - low - point) * (high - mode).max(0.0)).sqrt()
                }
            }
            Self::Normal {
                mean,
                sd,
                within: None,
            } => mean + sd * random.sample::<f64, _>(StandardNormal),
            // Few normal draws would land in a narrow range, so there even ones are thinned
            // instead. Either way a third or more are kept.
            Self::Normal {
                mean,
                sd,
                within: Some([low, high]),
            } => loop {
                if high - low > sd {
                    let value = Self::Normal {
                        mean,
                        sd,
                        within: None,
                    }
                    .draw(random);
                    if (low..=high).contains(&value) {
                        break value;
                    }
                } else {
                    let value = Self::Uniform { low, high }.draw(random);
                    let z = ((value - mean) / sd).clamp(-1.0, 1.0);
                    if random.random::<f64>() < libm::exp(-z * z / 2.0) {
                        break value;
                    }
                }
            },
        }
    }
}
