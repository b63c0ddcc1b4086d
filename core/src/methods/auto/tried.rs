//! Fingerprints of recent candidates, so that evaluations are not spent on them again.

use crate::numbers::Real;
use crate::storage::{Const, Length, Table, state};

state! {
    /// Four fingerprints for each of `L` rows, the newest first.
    pub struct Tried<L: Length> {
        prints: Table<u16, L, Const<4>>,
    }
}

impl<L: Length> Tried<L> {
    /// Notes a point; false if it was noted lately.
    #[inline]
    pub fn note<R: Real>(&mut self, point: &[R]) -> bool {
        let hash = point.iter().fold(0u32, |hash, unit| {
            let bits = unit.bits();
            let mixed = (bits as u32 ^ (bits >> 32) as u32).wrapping_mul(0x9e37_79b1);
            hash.rotate_left(13).wrapping_add(mixed)
        });
        let hash = (hash ^ hash >> 15).wrapping_mul(0x85eb_ca6b);
        let row = ((hash >> 16) * self.prints.rows() as u32) >> 16;
        let (prints, mut print) = (self.prints.row_mut(row as usize), hash as u16 | 1);
        let is_new = prints.iter().all(|&held| held != print);
        if is_new {
            prints.iter_mut().for_each(|held| print = core::mem::replace(held, print));
        }
        is_new
    }
}
