//! Short fingerprints of recent candidates, so that evaluations are not spent on them again.

use crate::numbers::Real;

/// Notes a point in rows of fingerprints, each with the newest first; false if it was noted lately.
#[inline]
pub fn note_lately<R: Real>(rows: &mut [[u16; 4]], point: &[R]) -> bool {
    let hash = point.iter().fold(0u32, |hash, unit| {
        let bits = unit.bits();
        let mixed = (bits as u32 ^ (bits >> 32) as u32).wrapping_mul(0x9e37_79b1);
        hash.rotate_left(13).wrapping_add(mixed)
    });
    let hash = (hash ^ hash >> 15).wrapping_mul(0x85eb_ca6b);
    let row = ((hash >> 16) * rows.len() as u32) >> 16;
    let (Some(prints), mut print) = (rows.get_mut(row as usize), hash as u16 | 1) else {
        return true;
    };
    let is_new = prints.iter().all(|&held| held != print);
    if is_new {
        prints.iter_mut().for_each(|held| print = core::mem::replace(held, print));
    }
    is_new
}
