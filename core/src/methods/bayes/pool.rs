//! The candidates of one round, and the steps that make them. It knows nothing of their worth.

use super::ground::Ground;
use super::model::Forecast;
use super::outputs::{Outputs, cell, is_same};
use super::trials::Trials;
use super::tuning::{ALONG_LINE, ONWARDS, POLISH_STEP, SPARSE, STEP};
use crate::numbers::{Random, Real};
use crate::problem::Variable;
use crate::storage::{Const, Line, Sizes, State, Table, state, state_enum};

/// The candidates of a round. The first few are the best of the rounds before.
pub const POOL: usize = 32;
pub const ELITE: usize = 4;

state_enum! {
    /// A candidate of a later rank beats every one of an earlier.
    pub enum Rank {
        Barred,
        /// The model does not hold it to be within the safe limits.
        Risky,
        /// It breaks a known constraint.
        Infeasible,
        /// It is not expected to add to the front.
        Behind,
        Ahead,
        /// It was on the front before the plant drifted.
        Former,
    }
}

state! {
    #[derive(Clone, Copy)]
    pub struct Worth<R: Real> {
        /// Until it is judged, the factor on its gain.
        pub value: R,
        pub rank: Rank,
    }
}

impl<R: Real> Worth<R> {
    pub fn beats(&self, other: &Self) -> bool {
        self.rank as u8 > other.rank as u8 || (self.rank == other.rank && self.value > other.value)
    }

    pub fn may_be_tried(&self) -> bool {
        !matches!(self.rank, Rank::Barred | Rank::Risky)
    }
}

state! {
    pub struct Pool<R: Real, S: Sizes> {
        pub points: Table<R, Const<POOL>, S::Variables>,
        pub worths: Line<Worth<R>, Const<POOL>>,
        pub forecasts: Outputs<Forecast<R>, S, Const<POOL>>,
    }
}

/// What a step needs to know.
pub struct Stepper<'a, R: Real, S: Sizes> {
    pub variables: &'a [Variable<'a, R>],
    pub ground: &'a Ground<R, S>,
    pub random: &'a mut Random,
    /// Whether the step must end within `max_change` of the last candidate.
    pub is_confined: bool,
}

impl<R: Real, S: Sizes> Stepper<'_, R, S> {
    /// A size whose logarithm is uniform, and that is mostly within the ground's radius.
    #[inline(never)]
    fn size(&mut self, low: R, high: R) -> R {
        let high = high.lesser(self.ground.radius * R::of(0.7));
        high * ((low.lesser(high * R::HALF) / high).ln() * self.random.unit()).exp()
    }

    /// A bell-shaped number of variance 1, from one draw.
    fn bell(&mut self) -> R {
        let sum: u32 = self.random.bits().to_le_bytes().into_iter().map(u32::from).sum();
        (R::from_u32(sum) - R::of(510.0)) / R::of(147.8)
    }

    /// Moves some of a point's coordinates, and snaps them all.
    pub fn step(&mut self, point: &mut [R], size: R) {
        let is_dense = self.random.chance(R::HALF);
        let chosen = self.random.index(point.len());
        for (at, (unit, variable)) in point.iter_mut().zip(self.variables).enumerate() {
            if size > R::ZERO && (is_dense || at == chosen || self.random.chance(R::of(SPARSE))) {
                if !variable.is_unordered() {
                    let least = variable.choices().map_or(R::ZERO, |choices| R::of(0.4) / choices);
                    *unit += size.greater(least) * self.bell();
                } else if (at == chosen && !is_dense) || self.random.chance(size) {
                    *unit = variable.other_choice(*unit, self.random);
                }
            }
            if self.ground.is_safe || self.random.chance(R::of(0.8)) {
                *unit = self.ground.fences.confine(at, *unit);
            }
            if self.is_confined {
                *unit = self.ground.within_reach(at, *unit);
            }
            *unit = variable.snap(*unit);
        }
    }
}

impl<R: Real, S: Sizes> Pool<R, S> {
    pub fn forget_elite(&mut self) {
        self.worths.iter_mut().take(ELITE).for_each(|worth| *worth = Worth::ZERO);
    }

    /// Makes a candidate by a small step from one of the best so far, if there is one.
    pub fn polish(&mut self, at: usize, stepper: &mut Stepper<'_, R, S>) -> bool {
        let parent = stepper.random.index(ELITE).min(stepper.random.index(ELITE));
        let is_there = self.worths.at(parent).rank != Rank::Barred;
        if is_there {
            let lesser = stepper.random.index(ELITE);
            let is_onwards = lesser > parent
                && self.worths.at(lesser).rank != Rank::Barred
                && stepper.random.chance(R::of(2.0 * ONWARDS));
            let stride = if is_onwards { R::of(2.0) * stepper.random.unit() } else { R::ZERO };
            for (index, variable) in stepper.variables.iter().enumerate() {
                let (from, other) = (self.points.at(parent, index), self.points.at(lesser, index));
                let way =
                    if variable.is_unordered() || !is_onwards { R::ZERO } else { from - other };
                if let Some(unit) = self.points.row_mut(at).get_mut(index) {
                    *unit = from + stride * way;
                }
            }
            let size = stepper.size(R::of(POLISH_STEP[0]), R::of(POLISH_STEP[1]));
            // Without noise, the last digits are worth having.
            let size =
                if is_onwards || stepper.random.chance(R::of(0.2)) { size * size } else { size };
            stepper.step(self.points.row_mut(at), size);
        }
        is_there
    }

    /// Makes a candidate by a step from one of `parents`, or anywhere if there is none.
    pub fn vary(
        &mut self,
        at: usize,
        parents: &[u8],
        trials: &Trials<R, S>,
        stepper: &mut Stepper<'_, R, S>,
    ) {
        let point = self.points.row_mut(at);
        if parents.is_empty() {
            point.fill_with(|| stepper.random.unit());
            return stepper.step(point, R::ZERO);
        }
        let mut parent =
            || trials.points.row(cell(parents, stepper.random.index(parents.len())).into());
        let (from, other) = (parent(), parent());
        let mut size = stepper.size(R::of(STEP[0]), R::of(STEP[1]));
        let mut share = R::ZERO;
        if stepper.random.chance(R::of(ALONG_LINE)) {
            share = (stepper.random.unit::<R>() - R::HALF) * R::of(1.5);
            size *= R::of(0.3);
        }
        for (((unit, &from), &other), variable) in
            point.iter_mut().zip(from).zip(other).zip(stepper.variables)
        {
            *unit = if variable.is_unordered() { from } else { from + share * (other - from) };
        }
        stepper.step(point, size);
    }

    /// Whether one of the best so far is at the same point as this candidate.
    #[inline(never)]
    pub fn repeats_elite(&self, at: usize) -> bool {
        (0..ELITE.min(at)).any(|elite| {
            self.worths.at(elite).rank != Rank::Barred
                && is_same(self.points.row(elite), self.points.row(at))
        })
    }

    /// Moves a judged candidate among the best, if it is one.
    pub fn promote(&mut self, at: usize) {
        if self.repeats_elite(at) {
            return;
        }
        let mut place = at;
        for better in (0..ELITE).rev() {
            if !self.worths.at(place).beats(&self.worths.at(better)) {
                return;
            }
            self.points.exchange(place, better);
            self.worths.exchange(place, better);
            for output in 0..self.forecasts.len() {
                let (a, b) = (self.forecasts.at(output, place), self.forecasts.at(output, better));
                self.forecasts.set(output, place, b);
                self.forecasts.set(output, better, a);
            }
            place = better;
        }
    }
}
