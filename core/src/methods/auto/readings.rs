//! Means of repeated readings, for measurements that scatter.
//!
//! A point whose first reading would join the front goes on trial. It is measured until it has the
//! readings that the front asks for, or until its mean falls behind. That keeps lucky readings from
//! pushing good members out. Members are measured further, which wears off the luck that got them in.

use super::draws::happens;
use super::measure::withdraw;
use super::ticket::Move;
use crate::engine::Context;
use crate::numbers::Real;
use crate::parts::archive::{Archive, Offer};
use crate::problem::{Score, is_in_unit_cube};
use crate::storage::{Line, Sizes, Table, state};

/// A trial takes one reading, and this many times the noise and the root of the evaluations so far.
const READINGS_GROWTH: f64 = 3.5;
const MOST_READINGS: u32 = 64;
/// Members are measured until they have this many readings more than a trial.
const MEMBER_READINGS: u32 = 1;
/// The weight of the latest repeated reading in the measure of the noise, and its limit.
const SCATTER_RATE: f64 = 0.041;
const MOST_SCATTER: f64 = 0.2;
/// The share of the candidates that go to members that lack readings.
const MEMBER_CHANCE: f64 = 0.21;

state! {
    /// A point on trial.
    #[derive(Clone, Copy)]
    pub struct Trial {
        /// Zero if the row is free.
        readings: u8,
        made_by: Move,
        is_outstanding: bool,
    }
}

state! {
    /// The readings behind each member, and the points on trial.
    ///
    /// Trials go before new candidates, so a row for each candidate that may be outstanding is
    /// enough. Without rows, readings are not repeated, and firmware links none of this.
    pub struct Readings<R: Real, S: Sizes> {
        /// By slot in the archive.
        counts: Line<u8, S::Front>,
        trials: Line<Trial, S::Population>,
        points: Table<R, S::Population, S::Variables>,
        means: Table<R, S::Population, S::Objectives>,
        mean: Line<R, S::Objectives>,
        /// The readings behind `mean`.
        count: u8,
        /// The mean miss of a repeated reading, as a share of the front's range.
        scatter: R,
    }
}

impl<R: Real, S: Sizes> Readings<R, S> {
    #[inline(always)]
    pub fn are_repeated(&self) -> bool {
        !self.trials.is_empty()
    }

    /// The noise as a share of the front's range, if readings are repeated.
    #[inline(always)]
    pub fn scatter(&self) -> Option<R> {
        self.are_repeated().then_some(self.scatter)
    }

    /// Whether every point on trial is in the unit cube.
    pub fn are_sound(&self) -> bool {
        (0..self.trials.len()).all(|row| is_in_unit_cube(self.points.row(row)))
    }

    /// The readings that a trial takes after `told` evaluations.
    fn wanted(&self, told: u32) -> u32 {
        let more = R::from_u32(told.isqrt()) * self.scatter * R::of(READINGS_GROWTH);
        (1 + more.to_u32()).min(MOST_READINGS)
    }

    /// Writes a point that should be measured again, if there is one, and says what it is.
    pub fn propose(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &mut Line<R, S::Variables>,
    ) -> Option<(Move, usize)> {
        let mut trials = self.trials.iter_mut().enumerate();
        if let Some((row, trial)) = trials.find(|(_, t)| t.readings > 0 && !t.is_outstanding) {
            trial.is_outstanding = true;
            point.assign(self.points.row(row));
            return Some((Move::Trial, row));
        }
        let archive = &*context.archive;
        let slots = (0..archive.len()).map(|index| archive.slot(index));
        let slot = slots.min_by_key(|&slot| self.counts.at(slot))?;
        let enough = self.wanted(context.progress.told) + MEMBER_READINGS;
        let is_due = archive.violation() == R::ZERO
            && u32::from(self.counts.at(slot)) < enough
            && happens(context.random, MEMBER_CHANCE);
        is_due.then(|| {
            point.assign(archive.in_slot(slot).0);
            (Move::Member, slot)
        })
    }

    /// Takes a reading of any candidate. Unless the point stays on trial, this gives the move that
    /// made it, and its [`mean`](Self::mean) is ready to be offered.
    pub fn take(
        &mut self,
        context: &mut Context<'_, R, S>,
        (mut made_by, source): (Move, usize),
        point: &[R],
        score: Score<'_, R>,
    ) -> Option<Move> {
        let archive = &mut *context.archive;
        self.mean.assign(score.objectives);
        self.count = 1;
        if made_by == Move::Member {
            // A member that fails or breaks a constraint leaves, unless nothing else is known.
            let index = archive.index(source).filter(|&index| archive.point(index) == point)?;
            if score.is_failure() && archive.len() == 1 {
                return None;
            }
            let earlier = (archive.score(index).objectives, self.counts.at(source));
            self.count = blend(&mut self.mean, earlier, archive, score, &mut self.scatter);
            withdraw(context, index);
            return Some(made_by);
        }
        if made_by == Move::Trial {
            let trial = core::mem::replace(self.trials.get_mut(source)?, Trial::FREE);
            // `max_change` may have kept the candidate from the point on trial.
            if self.points.row(source) == point {
                let earlier = (self.means.row(source), trial.readings);
                self.count = blend(&mut self.mean, earlier, archive, score, &mut self.scatter);
            }
            made_by = trial.made_by;
        }
        let is_tried = made_by != Move::Former
            && score.is_feasible()
            && archive.violation() == R::ZERO
            && u32::from(self.count) < self.wanted(context.progress.told)
            && archive.lead(&self.mean, None) > R::ZERO;
        let Some(row) = self.trials.iter().position(|t| is_tried && t.readings == 0) else {
            return Some(made_by);
        };
        self.trials.set(row, Trial { readings: self.count, made_by, is_outstanding: false });
        self.points.assign(row, point);
        self.means.assign(row, &self.mean);
        None
    }

    /// The mean of the readings of the point that was last taken.
    #[inline]
    pub fn mean(&self) -> &[R] {
        &self.mean
    }

    /// Notes what the archive made of that point.
    #[inline]
    pub fn offered(&mut self, archive: &Archive<R, S>, offer: Offer) {
        if offer == Offer::Kept {
            self.counts.set(archive.newest(), self.count);
        }
    }
}

impl Trial {
    const FREE: Self = <Self as crate::storage::State>::ZERO;
}

/// Writes the mean of a reading and `count` earlier ones, and gives the new count. The scatter
/// follows the reading's miss.
fn blend<R: Real, S: Sizes>(
    mean: &mut [R],
    (earlier, count): (&[R], u8),
    archive: &Archive<R, S>,
    reading: Score<'_, R>,
    scatter: &mut R,
) -> u8 {
    let (weight, mut miss) = (R::ONE / R::from_u32(u32::from(count) + 1), R::ZERO);
    for ((value, &earlier), &scale) in mean.iter_mut().zip(earlier).zip(archive.scales()) {
        miss = miss.greater((*value - earlier).abs() * scale);
        *value = (earlier + (*value * weight - earlier * weight)).normalized();
    }
    if !reading.is_failure() {
        *scatter += (miss.lesser(R::of(MOST_SCATTER)) - *scatter) * R::of(SCATTER_RATE);
    }
    count.saturating_add(1)
}
