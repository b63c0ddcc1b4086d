//! The choice of the next move, by what each has lately gained.

use super::draws::weighted;
use super::ticket::Move;
use crate::numbers::{Random, Real};
use crate::storage::state;

const MOVES: usize = 9;
const MOVES_WITHOUT_MODEL: usize = 6;

/// In the order of [`Move`]: how likely each is, among moves of equal credit.
const PRIORS: [u16; MOVES] = [52, 21, 27, 10, 5, 10, 234, 290, 121];
/// In thousandths, the credit of a move that gains nothing. These decide once the search stalls.
const FLOORS: [u16; MOVES] = [42, 36, 37, 115, 49, 29, 11, 18, 18];
/// With noise, most gains are luck. So the floors count for more, and credit changes slowly.
const NOISY_FLOORS: [u16; MOVES] = [30, 95, 41, 218, 64, 34, 29, 28, 23];
const NOISY_RATE: f64 = 0.021;
const FIRST_CREDIT: f64 = 0.2;
/// The weight of the latest reward in a move's credit.
const LEARNING_RATE: f64 = 0.34;
/// The usual gain is steered so that the mean reward of a success is this.
const USUAL_REWARD: f64 = 0.3;
const USUAL_RATE: f64 = 1.4;
const FIRST_USUAL: f64 = 0.0073;
/// Gains far below this share of the front's box are polish, and earn next to nothing.
const LEAST_USUAL: f64 = 5e-6;

state! {
    /// A move is drawn in proportion to its prior and to the square of its credit.
    pub struct Bandit<R: Real> {
        credits: [R; MOVES],
        weights: [R; MOVES],
        /// The gain that earns a reward of one half.
        usual: R,
    }
}

impl<R: Real> Bandit<R> {
    pub fn start(&mut self, is_noisy: bool) {
        self.usual = R::of(FIRST_USUAL);
        (0..MOVES).for_each(|index| self.credit(index, R::of(FIRST_CREDIT), R::ONE, is_noisy));
    }

    /// Draws a move that needs no model.
    #[inline]
    pub fn choose_plain(&self, random: &mut Random) -> Move {
        Move::at(weighted(random, self.weights.split_at(MOVES_WITHOUT_MODEL).0.iter().copied()))
    }

    /// Draws any move. The weights of those that use the model are multiplied by `worth`.
    #[inline]
    pub fn choose(&self, random: &mut Random, worth: R) -> Move {
        let factor = |index| if index < MOVES_WITHOUT_MODEL { R::ONE } else { worth };
        Move::at(weighted(random, self.weights.iter().enumerate().map(|(i, &w)| w * factor(i))))
    }

    /// Credits a move with the hypervolume that its candidate gained.
    #[inline]
    pub fn reward(&mut self, made_by: Move, gain: R, is_noisy: bool) {
        let mut reward = R::ZERO;
        if gain > R::ZERO {
            let gain = gain.lesser(R::ONE);
            reward = gain / (gain + self.usual);
            let change = R::ONE + (reward - R::of(USUAL_REWARD)) * R::of(USUAL_RATE);
            self.usual = R::of(LEAST_USUAL).greater(self.usual * change);
        }
        let rate = if is_noisy { R::of(NOISY_RATE) } else { R::of(LEARNING_RATE) };
        self.credit(made_by as usize, reward, rate, is_noisy);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn credit(&mut self, index: usize, reward: R, rate: R, is_noisy: bool) {
        let floor = if is_noisy { NOISY_FLOORS.get(index) } else { FLOORS.get(index) };
        let habit = PRIORS.get(index).zip(floor);
        let state = self.credits.get_mut(index).zip(self.weights.get_mut(index));
        let Some(((&prior, &floor), (credit, weight))) = habit.zip(state) else { return };
        // Adding and taking away one flushes a vanishing credit to zero: subnormals are slow.
        *credit = (*credit + (reward - *credit) * rate + R::ONE) - R::ONE;
        let floored = *credit + R::from_u32(floor.into()) * R::of(0.001);
        *weight = R::from_u32(prior.into()) * floored * floored;
    }
}
