//! Probability distributions, sampled to the same bits on every platform.

use rand::{Rng, RngExt};

#[derive(Clone, Copy, Debug, serde::Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Sampler {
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

impl Sampler {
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
            } => mean + sd * standard_normal(random),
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

/// Marsaglia's polar method. A crate's sampler uses the system's logarithm whenever some other
/// dependency asks for `std`, and that rounds differently from one platform to the next.
fn standard_normal(random: &mut impl Rng) -> f64 {
    loop {
        let [x, y] = [(); 2].map(|()| 2.0 * random.random::<f64>() - 1.0);
        let square = x * x + y * y;
        if square > 0.0 && square < 1.0 {
            return x * (-2.0 * libm::log(square) / square).sqrt();
        }
    }
}
