//! From an output's readings to the numbers that its model is fitted to.

use crate::numbers::Real;
use crate::storage::state;

/// No reading counts as further from the lowest than this many scales.
const FURTHEST: f64 = 1e9;
/// Its logarithm, roughly.
const FURTHEST_POWER: f64 = 24.0;

state! {
    /// Readings in units that do not depend on the user's: a level is 0 at the lowest reading, and
    /// about 1 at a typical one.
    #[derive(Clone, Copy)]
    pub struct Ruler<R: Real> {
        pub low: R,
        pub scale: R,
    }
}

impl<R: Real> Ruler<R> {
    /// Half the way from the lowest reading to this one, which cannot overflow.
    pub fn half_gap(low: R, reading: R) -> R {
        reading * R::HALF - low * R::HALF
    }

    #[inline(never)]
    pub fn level(&self, reading: R) -> R {
        let half = Self::half_gap(self.low, reading) / self.scale;
        (half + half).within(R::of(-FURTHEST), R::of(FURTHEST))
    }

    /// A difference of levels in the user's units.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn length(&self, levels: R) -> R {
        (levels * self.scale).within(-R::MAX, R::MAX)
    }

    /// `reading`, moved by a difference of levels.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn moved(&self, reading: R, levels: R) -> R {
        (reading + self.length(levels)).within(-R::MAX, R::MAX).normalized()
    }
}

state! {
    /// Levels are taken as they are up to about `bend`, and by their logarithm beyond it, so that
    /// an unstable trial does not drown the others. The model sees the result less `mean`, over
    /// `spread`.
    #[derive(Clone, Copy)]
    pub struct Warp<R: Real> {
        pub bend: R,
        pub mean: R,
        pub spread: R,
    }
}

impl<R: Real> Warp<R> {
    #[inline(never)]
    pub fn forward(&self, level: R) -> R {
        let bent =
            if level > R::ZERO { (R::ONE + level / self.bend).ln() * self.bend } else { level };
        (bent - self.mean) / self.spread
    }

    #[inline(never)]
    pub fn back(&self, value: R) -> R {
        let bent = value * self.spread + self.mean;
        if bent > R::ZERO {
            ((bent / self.bend).lesser(R::of(FURTHEST_POWER)).exp() - R::ONE) * self.bend
        } else {
            bent
        }
    }

    /// The derivative of [`forward`](Self::forward).
    pub fn slope(&self, level: R) -> R {
        self.bend / ((self.bend + R::ZERO.greater(level)) * self.spread)
    }
}
