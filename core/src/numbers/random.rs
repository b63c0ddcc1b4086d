//! The generator behind every random choice.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::Real;
use crate::storage::state;

state! {
    /// xoshiro128++. Every draw takes 32 bits, so the width of `usize` never matters.
    ///
    /// It gives the numbers of `rand_xoshiro`'s generator. That one cannot be all zeros, as an
    /// unstarted optimiser is, and its way round a zero seed links 1 KiB of `memcpy`.
    #[derive(Clone, Debug)]
    pub struct Random {
        words: [u32; 4],
    }
}

impl Random {
    /// The generator of a seed.
    pub fn new(seed: u64) -> Self {
        let (mut mixer, mut words) = (SplitMix64::seed_from_u64(seed), [0; 4]);
        for pair in words.as_chunks_mut().0 {
            let bits = mixer.next_u64();
            *pair = [bits as u32, (bits >> 32) as u32];
        }
        Self { words }
    }

    /// 32 random bits.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn bits(&mut self) -> u32 {
        let [a, b, c, d] = self.words;
        self.words = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 9), (b ^ d).rotate_left(11)];
        a.wrapping_add(d).rotate_left(7).wrapping_add(a)
    }

    /// A whole number below `bound`, or 0 if `bound` is 0.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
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
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bits_are_those_of_the_library_generator() {
        for seed in [0, 1, u64::MAX] {
            let mut theirs = rand_xoshiro::Xoshiro128PlusPlus::seed_from_u64(seed);
            let mut ours = Random::new(seed);
            assert!((0..1000).all(|_| ours.bits() == theirs.next_u32()));
        }
    }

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
