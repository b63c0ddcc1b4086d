//! Simulated binary crossover and polynomial mutation, in their forms for bounded variables.

use crate::numbers::{Random, Real};
use crate::problem::Variable;
use crate::storage::state;

state! {
    /// The polynomial distribution of an index eta, held as the exponent eta + 1.
    #[derive(Clone, Copy)]
    pub struct Distribution<R: Real> {
        root: R,
        exponent: R,
        /// The exponent if it is a whole number, and else 0.
        whole: u32,
    }
}

impl<R: Real> Distribution<R> {
    pub fn new(index: R) -> Self {
        let exponent = index + R::ONE;
        let whole = if exponent.floor() == exponent { exponent.to_u32() } else { 0 };
        Self { root: R::ONE / exponent, exponent, whole }
    }

    /// Crosses each variable of two points with probability one half, in place. Unordered values
    /// are only exchanged.
    pub fn cross(
        self,
        variables: &[Variable<'_, R>],
        random: &mut Random,
        first: &mut [R],
        second: &mut [R],
    ) {
        // Two coins for each variable: whether it is crossed, and which child gets which value.
        // A branch on a coin is mispredicted half the time, so neither is tested.
        let chunks = first.chunks_mut(16).zip(second.chunks_mut(16));
        for ((first, second), variables) in chunks.zip(variables.chunks(16)) {
            let coins = random.bits();
            let mut crossed = coins & 0x5555_5555;
            while crossed != 0 {
                let place = crossed.trailing_zeros();
                crossed &= crossed - 1;
                let variable = place as usize / 2;
                let Some((a, b)) = first.get_mut(variable).zip(second.get_mut(variable)) else {
                    break;
                };
                let (low, high) = (a.lesser(*b), a.greater(*b));
                if high - low > R::EPSILON {
                    let is_unordered = variables.get(variable).is_some_and(Variable::is_unordered);
                    let children = if is_unordered {
                        [low, high]
                    } else {
                        self.children(low, high, random.unit())
                    };
                    let turn = (coins >> place >> 1 & 1) as usize;
                    (*a, *b) = (children[turn], children[1 - turn]);
                }
            }
        }
    }

    /// Mutates each variable with the given probability. An unordered one takes any other value.
    pub fn mutate(
        self,
        variables: &[Variable<'_, R>],
        probability: R,
        random: &mut Random,
        point: &mut [R],
    ) {
        // A copy stays in registers.
        let mut draws = random.clone();
        for (unit, variable) in point.iter_mut().zip(variables) {
            if draws.chance(probability) {
                *unit = if variable.is_unordered() {
                    variable.other_choice(*unit, &mut draws)
                } else {
                    self.mutant(*unit, draws.unit())
                };
            }
        }
        *random = draws;
    }

    /// The children of two values, for a `draw` in [0, 1). Each side's tail is cut at its bound.
    #[inline]
    pub fn children(self, low: R, high: R, draw: R) -> [R; 2] {
        let (two, gap) = (R::of(2.0), high - low);
        let mass = |room: R| two - self.power(gap / (gap + two * room));
        // Up to a share of 1 the divisor is 1, and from there the dividend.
        let spread = |mass: R| {
            let share = draw * mass;
            self.root(share.lesser(R::ONE) / (two - share).lesser(R::ONE))
        };
        let (below, above) = (mass(low), mass(R::ONE - high));
        let downwards = spread(below);
        // Far from both bounds the masses round to the same number, which saves a root.
        let upwards = if above == below { downwards } else { spread(above) };
        let child = |reach: R| (R::HALF * (low + high + reach * gap)).within(R::ZERO, R::ONE);
        [child(-downwards), child(upwards)]
    }

    /// A value after mutation, for a `draw` in [0, 1).
    pub fn mutant(self, unit: R, draw: R) -> R {
        let step = |share: R, far_side: R| {
            R::ONE - self.root(share + (R::ONE - share) * self.power(far_side))
        };
        let share = draw + draw;
        let moved = if share <= R::ONE {
            unit - step(share, R::ONE - unit)
        } else {
            unit + step(R::of(2.0) - share, unit)
        };
        moved.within(R::ZERO, R::ONE)
    }

    /// A number from 0 to 1 to the exponent. Squaring is several times cheaper than `powf`.
    #[inline]
    fn power(self, base: R) -> R {
        if self.whole == 0 {
            return (base.ln() * self.exponent).exp();
        }
        let (mut product, mut square, mut bits) = (R::ONE, base, self.whole);
        loop {
            if bits & 1 == 1 {
                product *= square;
            }
            bits >>= 1;
            if bits == 0 {
                return product;
            }
            // Stopping here keeps slow subnormal numbers out, and no sum with 1 would notice.
            if square < R::EPSILON * R::EPSILON {
                return R::ZERO;
            }
            square *= square;
        }
    }

    #[inline]
    fn root(self, value: R) -> R {
        (value.ln() * self.root).exp()
    }
}
