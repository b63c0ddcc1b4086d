//! For a method that chooses its front itself, and needs no shares of the hypervolume.

use super::Archive;
use crate::numbers::Real;
use crate::problem::{Dominance, Score, compare};
use crate::storage::Sizes;

impl<R: Real, S: Sizes> Archive<R, S> {
    /// The points that it has room for.
    pub fn capacity(&self) -> usize {
        self.shares.len()
    }

    /// Adds a point unless a member is as good or there is no room, and gives its slot. An archive
    /// that is filled this way takes no offers.
    pub fn put(&mut self, point: &[R], score: Score<'_, R>) -> Option<usize> {
        if !self.admits(score) {
            return None;
        }
        for index in (0..self.len()).rev() {
            match compare(score.objectives, self.score(index).objectives) {
                Dominance::Better => self.members.remove(index),
                Dominance::Neither => {}
                Dominance::Worse | Dominance::Equal => return None,
            }
        }
        if self.is_full() {
            self.count_dropped(1);
            return None;
        }
        Some(self.members.insert(self.members.place(score.objectives), point, score.objectives))
    }

    /// Removes the member that was [`put`](Self::put) at this point, if there is one.
    pub fn take_back(&mut self, point: &[R]) {
        if let Some(index) = self.position(point) {
            self.members.remove(index);
        }
    }

    /// The index of the member at this point.
    pub fn position(&self, point: &[R]) -> Option<usize> {
        (0..self.len()).position(|index| self.point(index) == point)
    }

    /// Notes non-dominated points that the method left out for want of room.
    pub fn count_dropped(&mut self, points: u32) {
        self.dropped = self.dropped.saturating_add(points);
    }
}
