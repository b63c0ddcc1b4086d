//! Exact hypervolume.
//!
//! Each point becomes its gains over the reference, so the task is the volume of a union of boxes
//! that share the origin. Two and three objectives are swept; more are cut down one at a time, as
//! in the WFG algorithm of While, Bradstreet and Barone.

use core::cell::Cell;

use super::rows::{Rows, check_point};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::{Dominance, Objective, compare};

/// The volume that `points` dominate, up to `reference`. More is better.
///
/// Repeated and dominated points add nothing, and neither does one that fails to beat the
/// reference in every objective. The stack holds one small frame an objective. Time grows about as
/// `n log n` for two and three objectives, and steeply with each further one.
///
/// # Errors
///
/// A point or a reference that is not finite or not as long as `directions`, and a `scratch`
/// shorter than [`scratch_len`].
pub fn hypervolume<R: Real>(
    points: impl IntoIterator<Item: AsRef<[R]>>,
    directions: &[Objective],
    reference: &[R],
    scratch: &mut [R],
) -> Result<R, Error> {
    let (width, available) = (directions.len(), scratch.len());
    check_point("reference", reference, width)?;
    let (mut boxes, mut count) = (Rows::new(scratch, width), 0);
    for point in points {
        let point = point.as_ref();
        check_point("points", point, width)?;
        let terms = point.iter().zip(reference).zip(directions);
        let gains = terms.map(|((&value, &limit), direction)| direction.orient(limit - value));
        if gains.clone().all(|gain| gain > R::ZERO) {
            boxes.push(gains);
        }
        count += 1;
    }
    Error::require("scratch", available, scratch_len(count, width))?;
    // An overflow on the way may leave a NaN.
    Ok(R::INFINITY.lesser(union_volume(boxes)))
}

/// The memory after the rows is its scratch.
fn union_volume<R: Real>(boxes: Rows<'_, R>) -> R {
    let (mut boxes, scratch) = boxes.split();
    boxes.sort();
    match (boxes.len(), boxes.width()) {
        (0, _) => R::ZERO,
        (1, _) | (_, 1) => product(boxes.row(0)),
        (_, 2) => sweep_area(&boxes),
        (_, 3) => sweep_volume(&boxes, scratch),
        _ => sum_of_prisms(&boxes, scratch),
    }
}

fn product<R: Real>(sides: &[R]) -> R {
    sides.iter().fold(R::ONE, |product, &side| product * side)
}

fn sweep_area<R: Real>(boxes: &Rows<'_, R>) -> R {
    let (mut area, mut reach) = (R::ZERO, R::ZERO);
    for row in boxes.iter() {
        if let &[x, y] = row
            && x > reach
        {
            area += (x - reach) * y;
            reach = x;
        }
    }
    area
}

fn sweep_volume<R: Real>(boxes: &Rows<'_, R>, scratch: &mut [R]) -> R {
    let mut stairs = Staircase { steps: scratch.as_chunks_mut().0, len: 0 };
    boxes.iter().fold(R::ZERO, |volume, row| match *row {
        [x, y, z] => volume + stairs.add(x, y) * z,
        _ => volume,
    })
}

/// From the tallest box down, each adds its height times the part of its base that is still free.
fn sum_of_prisms<R: Real>(boxes: &Rows<'_, R>, scratch: &mut [R]) -> R {
    let mut volume = R::ZERO;
    for (index, row) in boxes.iter().enumerate() {
        let Some((&height, base)) = row.split_last() else { continue };
        let mut overlaps = Rows::new(scratch, base.len());
        // The boxes nearest in height tend to overlap most, and so keep the list short.
        let is_covered = (0..index).rev().any(|taller| {
            overlaps.push(base.iter().zip(boxes.row(taller)).map(|(&a, &b)| a.lesser(b)));
            let is_covered = overlaps.row(overlaps.len().wrapping_sub(1)) == base;
            keep_outermost(&mut overlaps);
            is_covered
        });
        if !is_covered {
            volume += height * (product(base) - union_volume(overlaps));
        }
    }
    volume
}

/// Removes the last box if another holds it, or else the boxes that it holds.
fn keep_outermost<R: Real>(boxes: &mut Rows<'_, R>) {
    let mut newest = boxes.len().saturating_sub(1);
    for other in (0..newest).rev() {
        match compare(boxes.row(newest), boxes.row(other)) {
            Dominance::Better | Dominance::Equal => return boxes.remove(newest),
            Dominance::Worse => {
                if newest + 1 == boxes.len() {
                    newest = other;
                }
                boxes.remove(other);
            }
            Dominance::Neither => {}
        }
    }
}

/// The outline of a union of rectangles: corners with `x` rising and `y` falling.
struct Staircase<'a, R> {
    steps: &'a mut [[R; 2]],
    len: usize,
}

impl<R: Real> Staircase<'_, R> {
    /// Adds a rectangle, and gives the area that is new.
    fn add(&mut self, x: R, y: R) -> R {
        let steps = self.steps.get(..self.len).unwrap_or(&[]);
        let place = steps.partition_point(|step| step[0] < x);
        let [next_x, mut floor] = steps.get(place).copied().unwrap_or([R::ZERO; 2]);
        if floor >= y {
            return R::ZERO;
        }
        let (mut area, mut right, mut start) = (R::ZERO, x, place);
        let mut left = R::ZERO;
        for &[step_x, step_y] in steps.get(..place).unwrap_or(&[]).iter().rev() {
            if step_y > y {
                left = step_x;
                break;
            }
            area += (right - step_x) * (y - floor);
            (right, floor, start) = (step_x, step_y, start - 1);
        }
        self.replace(start, place + usize::from(next_x == x), [x, y]);
        area + (right - left) * (y - floor)
    }

    /// Puts one step in the place of those from `start` to before `end`.
    fn replace(&mut self, start: usize, end: usize, step: [R; 2]) {
        let steps = Cell::from_mut(&mut *self.steps).as_slice_of_cells();
        let tail = steps.get(end..self.len).unwrap_or(&[]);
        let moves = tail.iter().zip(steps.get(start + 1..).unwrap_or(&[]));
        let copy = |(from, to): (&Cell<[R; 2]>, &Cell<[R; 2]>)| to.set(from.get());
        if end == start {
            moves.rev().for_each(copy)
        } else {
            moves.for_each(copy)
        }
        if let Some(slot) = steps.get(start) {
            slot.set(step);
        }
        self.len = start + 1 + tail.len();
    }
}

/// A length of scratch that is enough for [`hypervolume`] and [`spread`](super::spread).
pub const fn scratch_len(points: usize, objectives: usize) -> usize {
    // A copy of the points for each width from `objectives` down to two.
    let widths = objectives.saturating_mul(objectives.saturating_add(1)) / 2;
    points.saturating_mul(if widths > 1 { widths - 1 } else { 1 })
}
