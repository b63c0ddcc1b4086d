//! The non-dominated points found so far.

use crate::numbers::Real;
use crate::problem::{Dominance, Score, compare};
use crate::storage::{Line, Sizes, Table, state};

/// What became of a point that was offered to the archive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offer {
    /// It failed, is dominated, or equals a member.
    Refused,
    /// It is not dominated, but the archive is full and needs it least.
    Dropped,
    /// It is a member now.
    Kept,
}

state! {
    /// A fixed number of mutually non-dominated points, in order of their objectives.
    ///
    /// All members have the same violation: zero once a feasible point is known, and until then
    /// the least one seen. When full, it keeps each objective's best point and an even spread.
    pub struct Archive<R: Real, S: Sizes> {
        points: Table<R, S::Front, S::Variables>,
        objectives: Table<R, S::Front, S::Objectives>,
        scales: Line<R, S::Objectives>,
        violation: R,
        len: u32,
        dropped: u32,
    }
}

impl<R: Real, S: Sizes> Archive<R, S> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    /// How many non-dominated points were let go for want of room.
    pub fn dropped(&self) -> u32 {
        self.dropped
    }

    #[inline]
    pub fn point(&self, index: usize) -> &[R] {
        self.points.row(index)
    }

    #[inline]
    pub fn score(&self, index: usize) -> Score<'_, R> {
        Score { objectives: self.objectives.row(index), violation: self.violation }
    }

    /// Adds a point unless a member is at least as good.
    pub fn offer(&mut self, point: &[R], score: Score<'_, R>) -> Offer {
        self.offer_by(point, score, |_, member| match compare(score.objectives, member) {
            Dominance::Equal => Dominance::Worse,
            other => other,
        })
    }

    /// Adds a point by a rule of the method's own. `relation` gets a member's point and objectives,
    /// and says how the new point stands to it: `Worse` refuses the point, `Better` removes the member.
    pub fn offer_by(
        &mut self,
        point: &[R],
        score: Score<'_, R>,
        relation: impl Fn(&[R], &[R]) -> Dominance,
    ) -> Offer {
        if score.is_failure() || (self.len > 0 && score.violation > self.violation) {
            return Offer::Refused;
        }
        if score.violation != self.violation {
            (self.len, self.dropped, self.violation) = (0, 0, score.violation);
        }
        let stands =
            |archive: &Self, index| relation(archive.point(index), archive.objectives.row(index));
        if (0..self.len()).any(|index| stands(self, index) == Dominance::Worse) {
            return Offer::Refused;
        }
        for index in (0..self.len()).rev() {
            if stands(self, index) == Dominance::Better {
                self.remove(index);
            }
        }
        if self.len() == self.points.rows() {
            self.dropped = self.dropped.saturating_add(1);
            match self.least_needed(score.objectives) {
                Some(index) => self.remove(index),
                None => return Offer::Dropped,
            }
        }
        let mut place = self.len();
        while place > 0 && score.objectives < self.objectives.row(place - 1) {
            self.points.copy_row(place - 1, place);
            self.objectives.copy_row(place - 1, place);
            place -= 1;
        }
        self.points.assign(place, point);
        self.objectives.assign(place, score.objectives);
        self.len += 1;
        Offer::Kept
    }

    fn remove(&mut self, index: usize) {
        for from in index + 1..self.len() {
            self.points.copy_row(from, from - 1);
            self.objectives.copy_row(from, from - 1);
        }
        self.len -= 1;
    }

    /// The member nearest to its two neighbours, or `None` if that is the newcomer.
    fn least_needed(&mut self, newcomer: &[R]) -> Option<usize> {
        let (len, objectives) = (self.len(), &self.objectives);
        let row = |index| if index < len { objectives.row(index) } else { newcomer };
        let value = |index, column| row(index).get(column).copied().unwrap_or(R::ZERO);
        let best = |column| {
            (0..=len)
                .fold(0, |best, i| if value(i, column) < value(best, column) { i } else { best })
        };
        for (column, scale) in self.scales.iter_mut().enumerate() {
            let worst = (0..=len).fold(-R::MAX, |worst, index| worst.greater(value(index, column)));
            let range = worst - value(best(column), column);
            *scale = if range > R::ZERO { R::ONE / range } else { R::ZERO };
        }
        let mut least = (len, R::INFINITY);
        for index in (0..=len).rev() {
            let (mut nearest, mut second) = (R::MAX, R::MAX);
            for other in (0..=len).filter(|&other| other != index) {
                let gaps = row(index).iter().zip(row(other)).zip(self.scales.iter());
                let distance =
                    gaps.fold(R::ZERO, |sum, ((&a, &b), &scale)| sum + (a - b).abs() * scale);
                (nearest, second) =
                    (nearest.lesser(distance), second.lesser(nearest.greater(distance)));
            }
            let room = nearest + second.lesser(R::MAX * R::HALF) * R::of(0.25);
            if room < least.1 && (0..newcomer.len()).all(|column| best(column) != index) {
                least = (index, room);
            }
        }
        (least.0 < len).then_some(least.0)
    }
}

#[cfg(test)]
mod tests;
