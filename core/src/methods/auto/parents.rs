//! The choice of members of the front to breed from.

use super::draws::happens;
use super::measure::{has_many, share};
use crate::engine::Context;
use crate::numbers::{Random, Real};
use crate::parts::archive::Archive;
use crate::storage::Sizes;

/// How often a parent is the best member in some objective, whatever its share.
const EXTREME_CHANCE: f64 = 0.098;
/// With many objectives, how often it is a corner of the front, from which a range can widen.
const CORNER_CHANCE: f64 = 0.25;
/// A tournament has a few entrants, and this many more for each member.
const ENTRANTS_PER_MEMBER: f64 = 0.15;
const FIRST_ENTRANTS: f64 = 1.3;
const MOST_ENTRANTS: u32 = 12;
const STIR: u32 = 0x9e37_79b1;
/// The most members that are compared to find a near one.
const MOST_COMPARED: usize = 16;

/// The index of a member with a large share of the hypervolume. It borders on a gap, or lies
/// ahead of its neighbours. `by_room` goes by the width of the gap alone.
pub fn promising<R: Real, S: Sizes>(context: &mut Context<'_, R, S>, by_room: bool) -> usize {
    let has_many = has_many(context);
    let (archive, random) = (&*context.archive, &mut *context.random);
    if has_many && happens(random, CORNER_CHANCE) {
        return archive.corner(random.index(archive.scales().len()));
    }
    if happens(random, EXTREME_CHANCE) {
        return extreme(archive, random.index(archive.scales().len()));
    }
    let entrants = R::of(FIRST_ENTRANTS) + R::from_len(archive.len()) * R::of(ENTRANTS_PER_MEMBER);
    let (mut best, mut bits) = ((0, -R::MAX), random.bits());
    for _ in 0..entrants.to_u32().clamp(1, MOST_ENTRANTS) {
        // One draw is stirred for all entrants, which is cheaper than one each.
        bits = bits.wrapping_mul(STIR);
        let index = ((bits >> 16) as usize * context.archive.len()) >> 16;
        let share = if by_room { context.archive.room(index) } else { share(context, index) };
        if share > best.1 {
            best = (index, share);
        }
    }
    best.0
}

/// The index of the best member in an objective.
fn extreme<R: Real, S: Sizes>(archive: &Archive<R, S>, objective: usize) -> usize {
    if archive.scales().len() == 2 {
        return objective * archive.len().saturating_sub(1);
    }
    let value = |index| archive.score(index).objectives.get(objective);
    (0..archive.len()).fold(0, |best, index| if value(index) < value(best) { index } else { best })
}

/// The index of one of about the `nearest` members to the one at `index`; itself if it is alone.
pub fn near<R: Real, S: Sizes>(
    archive: &Archive<R, S>,
    random: &mut Random,
    index: usize,
    nearest: usize,
) -> usize {
    let len = archive.len();
    if archive.scales().len() == 2 {
        let low = index.saturating_sub(nearest / 2);
        let span = len.min(index + nearest / 2 + 1).saturating_sub(low);
        return low + random.other_index(span, index - low);
    }
    let mut best = (index, R::INFINITY);
    for _ in 0..(1 + len / nearest.max(1)).min(MOST_COMPARED) {
        let other = random.index(len);
        let pairs = archive.score(index).objectives.iter().zip(archive.score(other).objectives);
        let gaps = pairs.zip(archive.scales());
        let distance = gaps.fold(R::ZERO, |sum, ((&a, &b), &scale)| sum + (a - b).abs() * scale);
        if distance < best.1 && other != index {
            best = (other, distance);
        }
    }
    best.0
}
