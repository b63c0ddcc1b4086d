//! The generator behind every random choice.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::Real;
use crate::storage::{Sink, Source, State};

/// xoshiro128++. Every draw takes 32 bits, so the width of `usize` never matters.
///
/// It is `None` until seeded, which keeps an unstarted optimiser all zeros.
#[derive(Clone, Debug)]
pub struct Random(Option<Xoshiro128PlusPlus>);

impl Random {
    /// The generator of a seed.
    pub fn new(seed: u64) -> Self {
        Self(Some(Xoshiro128PlusPlus::seed_from_u64(seed)))
    }

    /// 32 random bits.
    #[inline]
    pub fn bits(&mut self) -> u32 {
        self.0.as_mut().map_or(0, Rng::next_u32)
    }

    /// A whole number below `bound`, or 0 if `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        ((u64::from(self.bits()) * u64::from(bound)) >> 32) as u32
    }

    /// An index below `len`, or 0 if `len` is 0.
    #[inline]
    pub fn index(&mut self, len: usize) -> usize {
        self.below(len as u32) as usize
    }

    /// An index below `len` other than `taken`, or `taken` if there is no other.
    pub fn other_index(&mut self, len: usize, taken: usize) -> usize {
        if len < 2 {
            return taken;
        }
        let index = self.index(len - 1);
        index + usize::from(index >= taken)
    }

    /// A number in [0, 1).
    #[inline]
    pub fn unit<R: Real>(&mut self) -> R {
        R::from_random_bits(self.bits())
    }

    /// True with the given probability.
    #[inline]
    pub fn chance<R: Real>(&mut self, probability: R) -> bool {
        self.unit::<R>() < probability
    }

    /// A standard normal number, by Marsaglia's polar method.
    pub fn normal<R: Real>(&mut self) -> R {
        /// All of them miss the disc less than once in 10^21 calls.
        const TRIES: u32 = 32;
        let two = R::of(2.0);
        for _ in 0..TRIES {
            let x = two * self.unit() - R::ONE;
            let y = two * self.unit() - R::ONE;
            let square = x * x + y * y;
            if square > R::ZERO && square < R::ONE {
                return x * (-two * square.ln() / square).sqrt();
            }
        }
        R::ZERO
    }
}

impl State for Random {
    const ZERO: Self = Self(None);

    fn save(&self, sink: &mut dyn Sink) {
        sink.put(&self.0.as_ref().map_or([0; 16], Xoshiro128PlusPlus::state));
    }

    fn load(&mut self, source: &mut dyn Source) {
        let mut state = [0; 16];
        source.take(&mut state);
        self.0 = Some(Xoshiro128PlusPlus::from_seed(state));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normal_draws_have_mean_zero_and_variance_one() {
        let mut random = Random::new(1);
        let draws: Vec<f64> = (0..40_000).map(|_| random.normal()).collect();
        let mean = draws.iter().sum::<f64>() / 40_000.0;
        let variance = draws.iter().map(|x| x * x).sum::<f64>() / 40_000.0;
        assert!(mean.abs() < 0.02 && (variance - 1.0).abs() < 0.03, "{mean} {variance}");
    }

    #[test]
    fn other_index_reaches_every_index_but_the_taken_one() {
        let mut random = Random::new(2);
        let mut seen = [false; 4];
        (0..100).for_each(|_| seen[random.other_index(4, 2)] = true);
        assert_eq!(seen, [true, true, false, true]);
    }
}
