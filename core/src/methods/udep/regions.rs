//! Variable region search. The paper draws uniformly from a part of the box, and leaves open which.

use crate::numbers::{Random, Real};
use crate::parts::archive::Archive;
use crate::storage::Sizes;

/// A region around a point has the box's side, halved up to this many times.
const HALVINGS: u32 = 12;
/// A gap is the widest of this many, since most points lie where the front is dense already.
const GAPS_COMPARED: u32 = 8;

/// Half of the regions span a gap between neighbours on the front, which weighted sums leave open.
/// A quarter lie around a side of such a gap, and a quarter around an end of the front.
pub fn draw_near_front<R: Real, S: Sizes>(
    front: &Archive<R, S>,
    random: &mut Random,
    point: &mut [R],
) {
    let (gaps, kind) = (front.len().saturating_sub(1), random.below(4));
    if gaps == 0 || kind == 0 {
        return draw_around(front.point(gaps * random.index(2)), random, point);
    }
    let sides = |gap| front.point(gap).iter().zip(front.point(gap + 1));
    let mut widest = (0, -R::ONE);
    for _ in 0..GAPS_COMPARED {
        let gap = random.index(gaps);
        let width = sides(gap).fold(R::ZERO, |sum, (&a, &b)| sum + (a - b).abs());
        widest = if width > widest.1 { (gap, width) } else { widest };
    }
    if kind == 1 {
        return draw_around(front.point(widest.0 + random.index(2)), random, point);
    }
    for (unit, (&a, &b)) in point.iter_mut().zip(sides(widest.0)) {
        *unit = a + random.unit::<R>() * (b - a);
    }
}

/// Draws from a box of random size around `center`.
pub fn draw_around<R: Real>(center: &[R], random: &mut Random, point: &mut [R]) {
    let reach = R::HALF / R::from_u32(1 << random.below(HALVINGS + 1));
    for (unit, &center) in point.iter_mut().zip(center) {
        let (low, high) = ((center - reach).greater(R::ZERO), (center + reach).lesser(R::ONE));
        *unit = low + random.unit::<R>() * (high - low);
    }
}
