//! Many points in one block of memory, and which of them no other dominates.

use std::collections::TryReserveError;
use std::slice::{ChunksExact, ChunksExactMut};

use super::staircase::{Staircase, rank};
use super::tree::Tree;

/// Finite points, with every objective minimised.
#[derive(Clone, Debug)]
pub(crate) struct Points {
    width: usize,
    values: Vec<f64>,
}

impl Points {
    pub fn new(width: usize) -> Self {
        Self { width, values: Vec::new() }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.values.len() / self.width
    }

    #[inline]
    pub fn get(&self, index: u32) -> &[f64] {
        &self.values[index as usize * self.width..][..self.width]
    }

    pub fn iter(&self) -> ChunksExact<'_, f64> {
        self.values.chunks_exact(self.width)
    }

    pub fn iter_mut(&mut self) -> ChunksExactMut<'_, f64> {
        self.values.chunks_exact_mut(self.width)
    }

    #[inline]
    pub fn push(&mut self, point: impl Iterator<Item = f64>) {
        self.values.extend(point);
    }

    pub fn reserve(&mut self, points: usize) -> Result<(), TryReserveError> {
        self.values.try_reserve_exact(points * self.width)
    }

    pub fn retain(&mut self, is_kept: &[bool]) {
        let mut end = 0;
        for index in (0..self.len()).filter(|&index| is_kept[index]) {
            self.values.copy_within(index * self.width..(index + 1) * self.width, end);
            end += self.width;
        }
        self.values.truncate(end);
    }

    /// For each objective, a point that is worst in it.
    pub fn worst(&self) -> impl Iterator<Item = u32> {
        (0..self.width).filter_map(|at| {
            (0..self.len() as u32).max_by(|&a, &b| self.get(a)[at].total_cmp(&self.get(b)[at]))
        })
    }

    /// The indices of the points that no other dominates, by their last objective, then the one
    /// before, and so on. Of equal points it has all if `keeps_equals`, and else the first.
    pub fn front(&self, keeps_equals: bool) -> Vec<u32> {
        // Only an earlier point can dominate, so the last objective need not be looked at again.
        let mut order = self.order();
        match self.width {
            ..=2 => {
                let mut least = f64::INFINITY;
                self.sift(&mut order, keeps_equals, |_, point| {
                    let is_new = point[0] < least;
                    least = least.min(point[0]);
                    is_new
                });
            }
            3 => {
                let mut stairs = Staircase::new([f64::INFINITY; 2]);
                self.sift(&mut order, keeps_equals, |_, point| {
                    stairs.add(point[0], point[1]).is_some()
                });
            }
            _ => {
                let mut tree = Tree::empty(&self.values, self.width, self.width - 1);
                self.sift(&mut order, keeps_equals, |index, point| {
                    let is_new = !tree.covers(point);
                    if is_new {
                        tree.admit(index);
                    }
                    is_new
                });
            }
        }
        order
    }

    /// A tree that holds all the points.
    pub fn tree(&self) -> Tree<'_> {
        let mut tree = Tree::empty(&self.values, self.width, self.width);
        (0..self.len() as u32).for_each(|index| tree.admit(index));
        tree
    }

    fn sift(
        &self,
        order: &mut Vec<u32>,
        keeps_equals: bool,
        mut admit: impl FnMut(u32, &[f64]) -> bool,
    ) {
        let mut last_kept: &[f64] = &[];
        order.retain(|&index| {
            let point = self.get(index);
            let is_kept = admit(index, point) || keeps_equals && point == last_kept;
            last_kept = if is_kept { point } else { last_kept };
            is_kept
        });
    }

    fn order(&self) -> Vec<u32> {
        // Whole numbers sort fastest, so each holds the first digits of a point and then its index.
        let index_bits = u64::BITS - (self.len() as u64).leading_zeros();
        let index_of = |key: u64| (key & ((1 << index_bits) - 1)) as u32;
        let key = |(point, index): (&[f64], u64)| {
            rank(point[self.width - 1]) >> index_bits << index_bits | index
        };
        let mut keys: Vec<u64> = self.iter().zip(0..).map(key).collect();
        keys.sort_unstable();
        for alike in keys.chunk_by_mut(|a, b| a >> index_bits == b >> index_bits) {
            let ranks = |key| self.get(index_of(key)).iter().rev().map(|&value| rank(value));
            alike.sort_unstable_by(|&a, &b| ranks(a).cmp(ranks(b)).then(a.cmp(&b)));
        }
        keys.iter().map(|&key| index_of(key)).collect()
    }
}

#[cfg(test)]
pub(super) mod tests {
    use proptest::prelude::*;

    use super::*;

    /// Points on a coarse grid near a plane, so that many are equal, tied or non-dominated.
    pub fn any_points(widths: std::ops::Range<usize>) -> impl Strategy<Value = Points> {
        let cells = prop::collection::vec(-1.0..1.0f64, 12..900);
        (widths, prop::sample::select(&[2.0, 8.0, 1e15][..]), cells).prop_map(
            |(width, steps, cells)| {
                let mut points = Points::new(width);
                for point in cells.chunks_exact(width) {
                    let mean = 0.9 * point.iter().sum::<f64>() / width as f64;
                    points.push(point.iter().map(|value| ((value - mean) * steps).round() / steps));
                }
                points
            },
        )
    }

    proptest! {
        #[test]
        fn the_front_is_that_of_brute_force(points in any_points(1..7), keeps_equals: bool) {
            let all = || 0..points.len() as u32;
            let beats = |a: u32, b: u32| {
                let (one, other) = (points.get(a), points.get(b));
                one.iter().zip(other).all(|(x, y)| x <= y) && (one != other || !keeps_equals && a < b)
            };
            let mut front = points.front(keeps_equals);
            front.sort_unstable();
            prop_assert_eq!(front, Vec::from_iter(all().filter(|&b| !all().any(|a| beats(a, b)))));
        }
    }
}
