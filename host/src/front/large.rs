//! The core's indicators for sets so large that they need the heap's sorting and trees.

use std::borrow::Cow;

use unifront_core::{Error, Objective, indicators};

use super::points::Points;
use super::staircase::Staircase;

/// Up to this many points the core's hypervolume is as quick, and gives the bits of firmware.
const SMALL_FRONT: usize = 1000;

/// Up to this many pairs of points, and past this many objectives, a tree gains nothing.
const FEW_PAIRS: usize = 1_000_000;
const MOST_AXES: usize = 6;

/// The volume that points dominate. `front` is their [`Points::front`], if that is at hand.
pub(crate) fn hypervolume(
    points: &Points,
    front: Option<&[u32]>,
    reference: &[f64],
) -> Result<f64, Error> {
    let get = |index: &u32| points.get(*index);
    let (len, ways) =
        (front.map_or(points.len(), <[u32]>::len), vec![Objective::Minimize; points.width()]);
    if len > SMALL_FRONT && (2..=4).contains(&points.width()) {
        let front = front.map_or_else(|| Cow::Owned(points.front(false)), Cow::Borrowed);
        return Ok(swept(front.iter().map(get), reference));
    }
    let mut scratch = vec![0.0; indicators::scratch_len(len, points.width())];
    match front {
        Some(front) => {
            indicators::hypervolume(front.iter().map(get), &ways, reference, &mut scratch)
        }
        None => indicators::hypervolume(points.iter(), &ways, reference, &mut scratch),
    }
}

/// Each point adds its height in the last objective times the part of its base that is still free.
fn swept<'a>(front: impl Iterator<Item = &'a [f64]>, reference: &[f64]) -> f64 {
    let front =
        front.filter(|point| point.iter().zip(reference).all(|(value, bound)| value < bound));
    match *reference {
        [mut x, y] => front.map(|p| (std::mem::replace(&mut x, p[0]) - p[0]) * (y - p[1])).sum(),
        [x, y, z] => {
            let mut stairs = Staircase::new([x, y]);
            front.filter_map(|p| Some(stairs.add(p[0], p[1])? * (z - p[2]))).sum()
        }
        [x, y, z, w] => {
            let mut bases = Vec::new();
            front.map(|p| add_base(&mut bases, [p[0], p[1], p[2]], [x, y, z]) * (w - p[3])).sum()
        }
        _ => unreachable!("two to four objectives are swept"),
    }
}

/// Adds a point to non-dominated `bases` that are sorted by `z`, and gives the volume that is new.
fn add_base(bases: &mut Vec<[f64; 3]>, point: [f64; 3], bounds: [f64; 3]) -> f64 {
    let ([x, y, mut level], [mut right, mut top, mut ceiling]) = (point, bounds);
    let place = bases.partition_point(|base| base[2] < level);
    // Those below that are as good in one objective cut off a whole side, and most others with it.
    for base in &bases[..place] {
        right = if base[1] <= y && base[0] < right { base[0] } else { right };
        top = if base[0] <= x && base[1] < top { base[1] } else { top };
    }
    if right <= x {
        return 0.0;
    }
    let mut stairs = Staircase::new([right, top]);
    let (mut free, mut volume, mut beats_any) = ((right - x) * (top - y), 0.0, false);
    for base in bases.iter() {
        if (base[0] < right) & (base[1] < top) {
            volume += free * (base[2] - level).max(0.0);
            level = level.max(base[2]);
            if base[0] <= x && base[1] <= y {
                ceiling = level;
                break;
            }
            free -= stairs.add(base[0].max(x), base[1].max(y)).unwrap_or(0.0);
            right = if base[1] <= y { base[0] } else { right };
            top = if base[0] <= x { base[1] } else { top };
            beats_any |= (0..3).all(|axis| base[axis] >= point[axis]);
        }
    }
    if beats_any {
        bases.retain(|base| (0..3).any(|axis| base[axis] < point[axis]));
    }
    bases.insert(place, point);
    volume + free * (ceiling - level)
}

/// IGD, IGD+ and the additive epsilon.
pub(crate) fn distances(points: &Points, targets: &Points) -> Result<[f64; 3], Error> {
    if points.len() * targets.len() > FEW_PAIRS && points.width() <= MOST_AXES {
        return Ok(by_tree(points, targets));
    }
    let ways = vec![Objective::Minimize; points.width()];
    Ok([
        indicators::igd(points.iter(), targets.iter())?,
        indicators::igd_plus(points.iter(), &ways, targets.iter())?,
        indicators::additive_epsilon(points.iter(), &ways, targets.iter())?,
    ])
}

/// The core measures each pair, and the tree passes over those that cannot be the nearest.
fn by_tree(points: &Points, targets: &Points) -> [f64; 3] {
    let (tree, ways) = (points.tree(), vec![Objective::Minimize; points.width()]);
    let (mut igd, mut igd_plus, mut epsilon) = (0.0, 0.0, f64::NEG_INFINITY);
    let mut nearest = vec![0.0; points.width()];
    for target in targets.iter() {
        let gap = |p: &[f64]| indicators::igd([p], [target]).unwrap_or(f64::INFINITY);
        igd += tree.least(&gap, |low, high| {
            let sides = nearest.iter_mut().zip(target).zip(low.iter().zip(high));
            sides.for_each(|((near, value), (&low, &high))| *near = value.max(low).min(high));
            gap(&nearest)
        });
        let gap = |p: &[f64]| indicators::igd_plus([p], &ways, [target]).unwrap_or(f64::INFINITY);
        igd_plus += tree.least(&gap, |low, _| gap(low));
        let gap =
            |p: &[f64]| indicators::additive_epsilon([p], &ways, [target]).unwrap_or(f64::INFINITY);
        epsilon = epsilon.max(tree.least(&gap, |low, _| gap(low)));
    }
    [igd / targets.len() as f64, igd_plus / targets.len() as f64, epsilon]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::front::points::tests::any_points;

    proptest! {
        #[test]
        fn a_sweep_gives_the_volume_of_the_core(points in any_points(2..5), bound in 0.0..2.0) {
            let (front, reference) = (points.front(false), vec![bound; points.width()]);
            let own = swept(front.iter().map(|&index| points.get(index)), &reference);
            let core = hypervolume(&points, None, &reference).unwrap();
            prop_assert!((own - core).abs() <= 1e-12 * core, "{own} against {core}");
        }

        #[test]
        fn a_tree_gives_the_distances_of_the_core(points in any_points(3..4), targets in any_points(3..4)) {
            prop_assert_eq!(by_tree(&points, &targets), distances(&points, &targets).unwrap());
        }
    }

    #[test]
    fn long_staircases_grow_and_fall_in_any_order() {
        let mut points = Points::new(3);
        for index in 0..3000 {
            // A line in a scrambled order, of which ever longer pieces are beaten.
            let (x, gain) =
                (f64::from(index * 1237 % 3000), f64::from(index / 2900 * (index - 2890) * 9));
            points.push([x - gain, 3000.0 - x - gain, f64::from(index)].into_iter());
        }
        let mut scratch = vec![0.0; indicators::scratch_len(3000, 3)];
        let ways = [Objective::Minimize; 3];
        let core = indicators::hypervolume(points.iter(), &ways, &[4000.0; 3], &mut scratch);
        assert_eq!(hypervolume(&points, None, &[4000.0; 3]), core);
    }
}
