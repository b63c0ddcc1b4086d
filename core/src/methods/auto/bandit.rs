//! The choice of the next move, by what each has lately gained.

use super::draws::weighted;
use super::ticket::Move;
use crate::numbers::{Random, Real};
use crate::storage::state;

const MOVES: usize = 9;
const MOVES_WITHOUT_MODEL: usize = 6;

/// In the order of [`Move`]: how likely each is, among moves of equal credit.
const PRIORS: [u16; MOVES] = [44, 8, 25, 16, 10, 8, 196, 208, 93];
/// In thousandths, the credit of a move that gains nothing. These decide once the search stalls.
const FLOORS: [u16; MOVES] = [55, 25, 50, 80, 60, 28, 17, 18, 17];
const FIRST_CREDIT: f64 = 0.2;
/// The weight of the latest reward in a move's credit.
const LEARNING_RATE: f64 = 0.2;
/// The usual gain is steered so that the mean reward of a success is this.
const USUAL_REWARD: f64 = 0.4;
const USUAL_RATE: f64 = 1.5;
const FIRST_USUAL: f64 = 0.01;
/// Gains far below this share of the front's box are polish, and earn next to nothing.
const LEAST_USUAL: f64 = 3e-6;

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
    pub fn start(&mut self) {
        self.usual = R::of(FIRST_USUAL);
        (0..MOVES).for_each(|index| self.credit(index, R::of(FIRST_CREDIT), R::ONE));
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
    pub fn reward(&mut self, made_by: Move, gain: R) {
        let mut reward = R::ZERO;
        if gain > R::ZERO {
            let gain = gain.lesser(R::ONE);
            reward = gain / (gain + self.usual);
            let change = R::ONE + (reward - R::of(USUAL_REWARD)) * R::of(USUAL_RATE);
            self.usual = R::of(LEAST_USUAL).greater(self.usual * change);
        }
        self.credit(made_by as usize, reward, R::of(LEARNING_RATE));
    }

    fn credit(&mut self, index: usize, reward: R, rate: R) {
        let habit = PRIORS.get(index).zip(FLOORS.get(index));
        let state = self.credits.get_mut(index).zip(self.weights.get_mut(index));
        let Some(((&prior, &floor), (credit, weight))) = habit.zip(state) else { return };
        // Adding and taking away one flushes a vanishing credit to zero: subnormals are slow.
        *credit = (*credit + (reward - *credit) * rate + R::ONE) - R::ONE;
        let floored = *credit + R::from_u32(floor.into()) * R::of(0.001);
        *weight = R::from_u32(prior.into()) * floored * floored;
    }
}
