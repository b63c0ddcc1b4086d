//! What the model holds the trials to be, and which of them form the front.

use super::gain::{Members, SAMPLES, Volume};
use super::outputs::cell;
use super::tuning::LEAST_RANGE;
use crate::numbers::Real;
use crate::problem::{Dominance, compare};
use crate::storage::{Line, Sizes, Table, state};

/// The margin of the box in which a full front finds the point that it needs least.
pub const THINNING_MARGIN: f64 = 0.12;

state! {
    pub struct Estimates<R: Real, S: Sizes> {
        pub levels: Table<R, S::Memory, S::Objectives>,
        pub deviations: Table<R, S::Memory, S::Objectives>,
        /// Whether a trial keeps the constraints, both by its readings and by the model.
        pub is_feasible: Line<bool, S::Memory>,
        /// The feasible trials that none dominates. The first `kept` have room on the front.
        rows: Line<u8, S::Memory>,
        len: u16,
        kept: u16,
    }
}

impl<R: Real, S: Sizes> Estimates<R, S> {
    pub fn clear_front(&mut self) {
        (self.len, self.kept) = (0, 0);
    }

    /// The trials that none dominates.
    pub fn best(&self) -> &[u8] {
        self.rows.get(..self.len.into()).unwrap_or(&[])
    }

    /// Those of them that have room on the front.
    pub fn front(&self) -> &[u8] {
        self.rows.get(..self.kept.into()).unwrap_or(&[])
    }

    #[inline(never)]
    pub fn is_on_front(&self, row: usize) -> bool {
        self.front().iter().any(|&member| usize::from(member) == row)
    }

    pub fn members<'a>(&'a self, rows: &'a [u8]) -> Members<'a, R, S> {
        Members { levels: &self.levels, rows, without: None }
    }

    /// Adds a trial to the best, unless a feasible one dominates it or an earlier one equals it.
    pub fn consider(&mut self, row: usize) {
        let is_beaten = |(other, &is_feasible): (usize, &bool)| {
            is_feasible
                && match compare(self.levels.row(other), self.levels.row(row)) {
                    Dominance::Better => true,
                    Dominance::Equal => other < row,
                    Dominance::Worse | Dominance::Neither => false,
                }
        };
        if self.is_feasible.at(row) && !self.is_feasible.iter().enumerate().any(is_beaten) {
            self.rows.set(self.len.into(), row as u8);
            self.len += 1;
            self.kept = self.len;
        }
    }

    /// Sets a box whose reference lies `margin` ranges behind the best trials, and at least the
    /// share `towards_worst` of the way to the worst feasible one.
    pub fn frame(&self, volume: &mut Volume<R, S>, margin: R, towards_worst: R) {
        for objective in 0..volume.ranges.len() {
            let (mut low, mut high) = (R::MAX, -R::MAX);
            for &row in self.best() {
                let level = self.levels.at(row.into(), objective);
                (low, high) = (low.lesser(level), high.greater(level));
            }
            let feasible = (0..self.is_feasible.len()).filter(|&row| self.is_feasible.at(row));
            let worst =
                feasible.fold(high, |worst, row| worst.greater(self.levels.at(row, objective)));
            let range = (high - low).greater(R::of(LEAST_RANGE));
            volume.ideal.set(objective, low);
            volume.ranges.set(objective, range);
            let beyond = (margin * range).greater(towards_worst * (worst - high));
            volume.reference.set(objective, high + beyond);
        }
    }

    /// The volume that one member of the front alone dominates. The best in an objective has all.
    pub fn share(&self, volume: &mut Volume<R, S>, index: usize) -> R {
        let row = self.rows.at(index);
        let own = self.levels.row(row.into());
        let is_best = |(at, level): (usize, &R)| {
            self.front()
                .iter()
                .all(|&other| other == row || *level < self.levels.at(other.into(), at))
        };
        if own.iter().enumerate().any(is_best) {
            return R::MAX;
        }
        volume.corner.assign(own);
        let others = Members { without: Some(row), ..self.members(self.front()) };
        // With two objectives the box is the share itself.
        let samples = if own.len() > 2 { SAMPLES } else { 1 };
        (0..samples).fold(R::ZERO, |sum, sample| sum + volume.sample(&others, sample))
    }

    /// Works out the least of `shares` anew, and lets its member go if it still is the least.
    /// Shares only grow as members leave, so the others need not be up to date.
    pub fn thin(&mut self, volume: &mut Volume<R, S>, shares: &mut Line<R, S::Memory>) {
        let len = self.front().len();
        let least =
            (0..len).fold(0, |least, at| if shares.at(at) < shares.at(least) { at } else { least });
        let share = self.share(volume, least);
        if share > cell(shares, least) {
            return shares.set(least, share);
        }
        self.kept = self.kept.saturating_sub(1);
        self.rows.exchange(least, self.kept.into());
        shares.exchange(least, self.kept.into());
    }
}
