//! The factor between two units.

/// A factor kept as a fraction, so that 115,000 kg is 115 t exactly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    pub(in crate::formula) times: f64,
    pub(in crate::formula) over: f64,
}

impl Ratio {
    pub const ONE: Self = Self {
        times: 1.0,
        over: 1.0,
    };

    pub(super) fn new(times: f64, over: f64) -> Self {
        let whole = |x: f64| x.fract() == 0.0 && x > 0.0;
        let (mut divisor, mut rest) = if whole(times) && whole(over) {
            (times, over)
        } else {
            (1.0, 0.0)
        };
        while rest != 0.0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self {
            times: times / divisor,
            over: over / divisor,
        }
    }

    pub fn apply(self, x: f64) -> f64 {
        x * self.times / self.over
    }

    pub fn is_one(self) -> bool {
        self.times == self.over
    }

    /// This factor times `other` to a power.
    pub(super) fn with(self, other: Self, power: i32) -> Self {
        let (times, over) = if power < 0 {
            (other.over, other.times)
        } else {
            (other.times, other.over)
        };
        (0..power.abs()).fold(self, |so_far, _| {
            Self::new(so_far.times * times, so_far.over * over)
        })
    }
}
