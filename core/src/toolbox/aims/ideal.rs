//! The ideal vector, and how far a point is from it.

use crate::numbers::Real;
use crate::parts::archive::Archive;
use crate::parts::deviation::{has_ratio_scale, relative, share_of_range};
use crate::parts::extent::Extent;
use crate::problem::{Dominance, Score, Terms};
use crate::storage::{Line, Sizes, state};

/// Writes values that the user gave for the objectives as minimised ones; false unless there is
/// one finite value for each.
pub fn user_values<R: Real>(problem: &Terms<'_, R>, given: &[R], minimized: &mut [R]) -> bool {
    for ((minimized, &value), objective) in minimized.iter_mut().zip(given).zip(problem.objectives)
    {
        *minimized = objective.orient(value);
    }
    given.len() == minimized.len() && given.iter().all(|value| value.is_finite())
}

state! {
    /// The user's targets, or else each objective's best feasible value so far.
    pub struct Ideal<R: Real, S: Sizes> {
        best: Line<R, S::Objectives>,
        front: Extent<R, S>,
        /// Each objective's worst value on the front.
        worst: Line<R, S::Objectives>,
        /// The least Lp and the least largest deviation that were offered since the ranges moved.
        records: [R; 2],
        is_given: bool,
    }
}

impl<R: Real, S: Sizes> Ideal<R, S> {
    /// Takes the user's values, if there are any; false if they do not suit the problem.
    pub fn start(&mut self, problem: &Terms<'_, R>, given: Option<&[R]>) -> bool {
        self.is_given = given.is_some();
        self.best.fill(R::MAX);
        self.worst.fill(R::INFINITY);
        given.is_none_or(|given| user_values(problem, given, &mut self.best))
    }

    /// Whether a feasible point beats the ideal in some objective.
    pub fn is_beaten_by(&self, score: Score<'_, R>) -> bool {
        score.is_feasible()
            && score.objectives.iter().zip(self.best.iter()).any(|(f, best)| f < best)
    }

    /// Takes note of a feasible point, and of the front that it is about to be offered to; true if
    /// the ranges have moved.
    fn observe(&mut self, archive: &Archive<R, S>, newcomer: Score<'_, R>) -> bool {
        let objectives = newcomer.objectives;
        let mut has_moved = !self.is_given && self.is_beaten_by(newcomer);
        if has_moved {
            self.best.iter_mut().zip(objectives).for_each(|(best, &f)| *best = best.lesser(f));
        }
        self.front.forget();
        self.front.cover(objectives);
        for member in archive.scores().filter(|member| !newcomer.dominates(member)) {
            self.front.cover(member.objectives);
        }
        for (held, (_, worst)) in self.worst.iter_mut().zip(self.front.bounds()) {
            has_moved |= core::mem::replace(held, worst) != worst;
        }
        has_moved
    }

    /// Each objective's ideal value, and its worst on the front.
    fn ranges(&self) -> impl Iterator<Item = (R, R)> {
        self.best.iter().copied().zip(self.worst.iter().copied())
    }

    /// The relative deviations of equation 12, negative where a value beats its target.
    ///
    /// An objective whose front reaches zero has no ratios: its range is the unit instead.
    pub fn deviations(&self, objectives: &[R]) -> impl Iterator<Item = R> {
        self.ranges().zip(objectives).map(|((best, worst), &value)| {
            let size = match has_ratio_scale(best, worst) {
                true => relative(value, best),
                false => share_of_range(value, best, worst),
            };
            if value < best { -size } else { size }
        })
    }

    /// The sum of the deviations: equation 19 with weights of one.
    pub fn lp(&self, objectives: &[R]) -> R {
        self.deviations(objectives).fold(R::ZERO, |sum, deviation| sum + deviation)
    }

    /// The largest deviation.
    pub fn largest(&self, objectives: &[R]) -> R {
        self.deviations(objectives).fold(-R::MAX, R::greater)
    }

    /// The deviations of equation 10 alone, which are linear in the objectives.
    pub(super) fn increments(&self, objectives: &[R]) -> impl Iterator<Item = R> {
        self.ranges().zip(objectives).zip(self.deviations(objectives)).map(
            |(((best, worst), &value), deviation)| {
                let has_ratios = best != R::ZERO && has_ratio_scale(best, worst);
                if has_ratios {
                    ((value - best) / best.abs()).within(-R::MAX, R::MAX)
                } else {
                    deviation
                }
            },
        )
    }

    /// Observes a point and offers it to the front.
    ///
    /// A full front keeps its extremes, its min-max point, its point of least Lp, and its cheapest
    /// point for each aim that has a cell in `records`, which holds that cost between calls.
    pub fn offer(
        &mut self,
        archive: &mut Archive<R, S>,
        point: &[R],
        score: Score<'_, R>,
        records: &mut [R],
        cost: &dyn Fn(&Self, usize, &[R]) -> R,
    ) {
        if !score.is_feasible() {
            archive.offer(point, score);
            return;
        }
        if archive
            .scores()
            .any(|member| matches!(member.compare(&score), Dominance::Better | Dominance::Equal))
        {
            return;
        }
        let has_moved = self.observe(archive, score);
        let least = |record: R, cost: &dyn Fn(&[R]) -> R| {
            let own = cost(score.objectives);
            match has_moved {
                true => archive.scores().map(|member| cost(member.objectives)).fold(own, R::lesser),
                false => record.lesser(own),
            }
        };
        for (aim, record) in records.iter_mut().enumerate() {
            *record = least(*record, &|f| cost(self, aim, f));
        }
        let [lp, largest] = self.records;
        self.records = [least(lp, &|f| self.lp(f)), least(largest, &|f| self.largest(f))];
        let [least_lp, least_largest] = self.records;
        archive.offer_keeping(point, score, |f| {
            f.iter().zip(self.front.bounds()).any(|(&value, (least, _))| value <= least)
                || self.lp(f) <= least_lp
                || self.largest(f) <= least_largest
                || records.iter().enumerate().any(|(aim, &least)| cost(self, aim, f) <= least)
        });
    }

    /// [`offer`](Self::offer) for a method without weights.
    pub fn offer_unweighted(
        &mut self,
        archive: &mut Archive<R, S>,
        point: &[R],
        score: Score<'_, R>,
    ) {
        self.offer(archive, point, score, &mut [], &|_, _, _| R::ZERO);
    }
}
