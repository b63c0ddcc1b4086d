//! The volume that one point alone dominates, for three or more objectives.
//!
//! Only a point's neighbours bound that volume: the members whose overlap with it lies in no other
//! member's. They are few, so the volume is found by slicing, without scratch memory.

use super::frame::Frame;
use super::members::Members;
use crate::numbers::Real;
use crate::storage::Sizes;

/// One bit of a `u32` stands for each neighbour.
const MOST_NEIGHBORS: usize = 32;
/// The neighbours that count with 5, 6, 7 and 8 objectives. Beyond those, only the nearest does.
const AFFORDABLE: [usize; 4] = [20, 10, 7, 5];
/// Stands for the point that is being offered, which has no slot yet.
pub const NEWCOMER: usize = u16::MAX as usize;

/// The members, and perhaps a newcomer, in a frame.
pub struct Scene<'a, R: Real, S: Sizes> {
    pub members: &'a Members<R, S>,
    pub frame: &'a Frame<R, S>,
    /// Empty if there is none.
    pub newcomer: &'a [R],
}

/// The slots of a point's neighbours.
pub struct Neighbors {
    slots: [u16; MOST_NEIGHBORS],
    len: usize,
}

impl Neighbors {
    pub const NONE: Self = Self { slots: [0; MOST_NEIGHBORS], len: 0 };

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.slots.iter().take(self.len).map(|&slot| slot.into())
    }

    #[inline]
    fn at(&self, index: usize) -> usize {
        self.slots.get(index).map_or(0, |&slot| slot.into())
    }

    #[inline]
    fn set(&mut self, index: usize, slot: usize) {
        if let Some(cell) = self.slots.get_mut(index) {
            *cell = slot as u16;
        }
    }
}

impl<R: Real, S: Sizes> Scene<'_, R, S> {
    #[inline]
    fn row(&self, slot: usize) -> &[R] {
        if slot == NEWCOMER { self.newcomer } else { self.members.objectives(slot) }
    }

    #[inline]
    fn value(&self, slot: usize, objective: usize) -> R {
        self.row(slot).get(objective).copied().unwrap_or(R::ZERO)
    }

    /// The volume that both `corner` and the point in `slot` dominate.
    fn overlap(&self, corner: &[R], slot: usize) -> R {
        self.frame.volume(corner.iter().zip(self.row(slot)).map(|(&a, &b)| a.greater(b)))
    }

    /// Whether the overlap of `corner` with `a` holds its overlap with `b`.
    #[inline]
    fn hides(corner: &[R], a: &[R], b: &[R]) -> bool {
        corner.iter().zip(a).zip(b).fold(true, |hides, ((&c, &a), &b)| hides & (a <= b.greater(c)))
    }

    /// Finds the neighbours of `corner`, leaving out one slot. If there are too many, those that
    /// overlap it most are kept.
    pub fn find_neighbors(&self, corner: &[R], without: Option<usize>, found: &mut Neighbors) {
        let most = match corner.len().checked_sub(5) {
            Some(beyond) => AFFORDABLE.get(beyond).copied().unwrap_or(1),
            None => MOST_NEIGHBORS,
        };
        found.len = 0;
        // Near members come first, since they hide most of the others.
        let (place, len) = (self.members.place(corner), self.members.len());
        let outwards = (0..len).map(|step| if step < place { place - 1 - step } else { step });
        let newcomer = (!self.newcomer.is_empty()).then_some(NEWCOMER);
        for slot in outwards.map(|index| self.members.slot(index)).chain(newcomer) {
            let row = self.row(slot);
            let is_hidden =
                (0..found.len).rev().any(|i| Self::hides(corner, self.row(found.at(i)), row));
            if !is_hidden && Some(slot) != without {
                self.admit(corner, slot, most, found);
            }
        }
    }

    fn admit(&self, corner: &[R], slot: usize, most: usize, found: &mut Neighbors) {
        let mut len = 0;
        for index in 0..found.len {
            let other = found.at(index);
            if !Self::hides(corner, self.row(slot), self.row(other)) {
                found.set(len, other);
                len += 1;
            }
        }
        let mut least = (len, R::INFINITY);
        if len >= most {
            least = (MOST_NEIGHBORS, self.overlap(corner, slot));
            for index in 0..len {
                let overlap = self.overlap(corner, found.at(index));
                if overlap < least.1 {
                    least = (index, overlap);
                }
            }
        }
        found.set(least.0, slot);
        found.len = most.min(len + 1);
    }

    /// The volume that `corner` dominates and its neighbours do not. It sorts them.
    pub fn exclusive(&self, corner: &[R], neighbors: &mut Neighbors) -> R {
        if neighbors.len <= 1 {
            let shared = neighbors.iter().next().map_or(R::ZERO, |slot| self.overlap(corner, slot));
            return self.frame.volume(corner.iter().copied()) - shared;
        }
        for index in 1..neighbors.len {
            let (slot, mut place) = (neighbors.at(index), index);
            while place > 0 && self.value(slot, 0) < self.value(neighbors.at(place - 1), 0) {
                neighbors.set(place, neighbors.at(place - 1));
                place -= 1;
            }
            neighbors.set(place, slot);
        }
        let all = u32::MAX >> (MOST_NEIGHBORS - neighbors.len.min(MOST_NEIGHBORS));
        self.slice(corner, neighbors, all, corner.len().saturating_sub(1))
    }

    /// The volume in objectives 0 to `last` that the `present` neighbours leave to `corner`.
    fn slice(&self, corner: &[R], neighbors: &Neighbors, present: u32, last: usize) -> R {
        if last <= 1 {
            return self.area(corner, neighbors, present);
        }
        let (mut level, end) =
            (corner.get(last).copied().unwrap_or(R::ZERO), self.frame.reference.at(last));
        let (mut volume, mut below) = (R::ZERO, 0);
        while level < end {
            let mut next = end;
            for index in bits(present & !below) {
                let value = self.value(neighbors.at(index), last);
                if value <= level {
                    below |= 1 << index;
                } else {
                    next = next.lesser(value);
                }
            }
            let section = self.slice(corner, neighbors, below, last - 1);
            if section <= R::ZERO {
                break;
            }
            volume += section * ((next - level) * self.frame.scales.at(last));
            level = next;
        }
        volume
    }

    #[inline]
    fn area(&self, corner: &[R], neighbors: &Neighbors, present: u32) -> R {
        let ([x, y, ..], [right, top, ..], [x_scale, y_scale, ..]) =
            (corner, &*self.frame.reference, &*self.frame.scales)
        else {
            return R::ZERO;
        };
        let (mut left, mut top, mut area) = (x.lesser(*right), y.greater(*top), R::ZERO);
        for index in bits(present) {
            let [step_x, step_y, ..] = self.row(neighbors.at(index)) else { break };
            let edge = step_x.within(left, *right);
            area += (edge - left) * *x_scale * (top - *y);
            (left, top) = (edge, step_y.within(*y, top));
        }
        (area + (*right - left) * *x_scale * (top - *y)) * *y_scale
    }
}

/// The places of the set bits, from the lowest.
#[inline]
fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}
