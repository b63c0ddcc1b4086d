//! Two objectives: the members form a staircase, and a point meets only the steps beside it.

use super::{Archive, Offer};
use crate::numbers::Real;
use crate::storage::Sizes;

impl<R: Real, S: Sizes> Archive<R, S> {
    #[inline]
    fn step(&self, index: usize) -> [R; 2] {
        pair(self.members.objectives(self.members.slot(index)))
    }

    /// The number of members that are better than `x` in the first objective.
    #[inline]
    fn steps_before(&self, x: R) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            (low, high) = if self.step(middle)[0] < x { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    /// The scaled area of the rectangle between two corners.
    #[inline]
    fn rectangle(&self, [x, y]: [R; 2], [right, top]: [R; 2]) -> R {
        let [x_scale, y_scale] = pair(&self.frame.scales);
        ((right - x) * x_scale) * ((top - y) * y_scale)
    }

    /// The area that `corner` adds from step `place` on, under a ceiling, and the first step that
    /// it does not dominate. The member in slot `without` does not count.
    fn area_added(&self, corner: [R; 2], place: usize, without: Option<usize>) -> (R, usize) {
        let counts = |&index: &usize| Some(self.members.slot(index)) != without;
        let [right, mut top] = pair(&self.frame.reference);
        if let Some(before) = (0..place).rev().find(counts) {
            top = self.step(before)[1];
        }
        let ([mut left, y], mut area) = (corner, R::ZERO);
        for index in (place..self.len()).filter(counts) {
            let step = self.step(index);
            area += self.rectangle([left, y], [step[0], top.greater(y)]);
            if step[1] < y {
                return (area, index);
            }
            (left, top) = (step[0], step[1].lesser(top));
        }
        (area + self.rectangle([left, y], [right.greater(left), top.greater(y)]), self.len())
    }

    pub(super) fn pair_added(&self, objectives: &[R], without: Option<usize>) -> R {
        let corner = pair(objectives);
        self.area_added(corner, self.steps_before(corner[0]), without).0
    }

    /// The area that the member at `index` alone dominates.
    #[inline]
    pub(super) fn pair_share(&self, index: usize) -> R {
        if index == 0 || index + 1 >= self.len() {
            return R::MAX;
        }
        self.rectangle(self.step(index), [self.step(index + 1)[0], self.step(index - 1)[1]])
    }

    pub(super) fn offer_pair(&mut self, point: &[R], objectives: &[R]) -> Offer {
        let (corner, len) = (pair(objectives), self.len());
        let [x, y] = corner;
        let mut place = self.steps_before(x);
        let rival = if place < len && self.step(place)[0] == x { place + 1 } else { place };
        if rival > 0 && self.step(rival - 1)[1] <= y {
            return Offer::Refused;
        }
        let (first, last) =
            if len > 0 { (self.step(0), self.step(len - 1)) } else { (corner, corner) };
        if x <= first[0] || y <= last[1] {
            self.frame.follow(0, x.lesser(first[0]), x.greater(last[0]), R::ZERO);
            self.frame.follow(1, y.lesser(last[1]), y.greater(first[1]), R::ZERO);
        }
        let (added, end) = self.area_added(corner, place, None);
        self.gain = added;
        let slot = if end > place {
            (place + 1..end).for_each(|_| self.members.remove(place));
            self.members.replace(place, place, point, objectives)
        } else if self.members.is_full() {
            self.dropped = self.dropped.saturating_add(1);
            let Some(index) = self.least_step(corner, place) else { return Offer::Dropped };
            place -= usize::from(index < place);
            self.members.replace(index, place, point, objectives)
        } else {
            self.members.insert(place, point, objectives)
        };
        self.newest = slot as u16;
        Offer::Kept
    }

    /// The member with the least share once `corner` stands at `place`, or `None` if that is
    /// `corner`. The two ends stay. The share comes off the gain.
    fn least_step(&mut self, corner: [R; 2], place: usize) -> Option<usize> {
        let len = self.len();
        let is_end = place == 0 || place == len;
        let mut least = (None, if is_end { R::INFINITY } else { self.gain });
        let (mut top, mut step) = (R::ZERO, if place == 0 { corner } else { self.step(0) });
        for next_place in 1..=len {
            let next = if next_place == place {
                corner
            } else {
                self.step(next_place - usize::from(next_place > place))
            };
            let share = self.rectangle(step, [next[0], top]);
            if share < least.1 && next_place > 1 && next_place != place + 1 {
                least = (Some(next_place - 1 - usize::from(next_place > place)), share);
            }
            (top, step) = (step[1], next);
        }
        if least.0.is_none() && is_end && len > 1 {
            return Some(place.min(len - 1));
        }
        self.gain -= least.1;
        least.0
    }
}

#[inline]
fn pair<R: Real>(values: &[R]) -> [R; 2] {
    values.first_chunk().copied().unwrap_or([R::ZERO; 2])
}
