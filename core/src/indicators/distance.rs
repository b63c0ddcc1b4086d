//! Indicators that measure a front against a reference front.

use super::rows::{Rows, check_point};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::Objective;

/// Inverted generational distance: the mean Euclidean distance from each point of
/// `reference_front` to the nearest of `points`. Less is better.
///
/// # Errors
///
/// An empty set, a number that is not finite, and points of unequal lengths.
pub fn igd<R: Real>(
    points: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
    reference_front: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
) -> Result<R, Error> {
    let points = points.into_iter();
    let width = points.clone().next().map_or(0, |point| point.as_ref().len());
    Ok(mean_root(least_gaps(points, reference_front.into_iter(), width, squared_distance)?))
}

/// IGD+: as [`igd`], but only the objectives in which a point is worse count. Less is better, and
/// a front that dominates another never scores worse.
///
/// # Errors
///
/// An empty set, and a point that is not finite or not as long as `directions`.
pub fn igd_plus<R: Real>(
    points: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
    directions: &[Objective],
    reference_front: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
) -> Result<R, Error> {
    let gap = |point: &[R], target: &[R]| {
        sum_of_squares(shortfalls(point, target, directions).map(|gap| gap.greater(R::ZERO)))
    };
    let gaps = least_gaps(points.into_iter(), reference_front.into_iter(), directions.len(), gap)?;
    Ok(mean_root(gaps))
}

/// The least amount by which every objective of `points` must improve for them to cover
/// `reference_front`. Less is better; it is negative if they beat it.
///
/// # Errors
///
/// As [`igd_plus`].
pub fn additive_epsilon<R: Real>(
    points: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
    directions: &[Objective],
    reference_front: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
) -> Result<R, Error> {
    let gap = |point: &[R], target: &[R]| {
        shortfalls(point, target, directions).fold(-R::INFINITY, R::greater)
    };
    let gaps = least_gaps(points.into_iter(), reference_front.into_iter(), directions.len(), gap)?;
    Ok(gaps.fold(-R::INFINITY, R::greater))
}

/// Deb's spread of a front of two objectives: 0 if its points are evenly spaced and reach both
/// ends of `reference_front`, and more the further it is from that.
///
/// Both sets should be non-dominated. Give `points` twice to measure the spacing alone.
///
/// # Errors
///
/// An empty set, a point that is not two finite numbers, and a `scratch` shorter than
/// [`scratch_len`](super::scratch_len).
pub fn spread<R: Real>(
    points: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
    reference_front: impl IntoIterator<Item: AsRef<[R]>, IntoIter: Clone>,
    scratch: &mut [R],
) -> Result<R, Error> {
    let (points, reference_front) = (points.into_iter(), reference_front.into_iter());
    let count = check_set("points", points.clone(), 2)?;
    check_set("reference_front", reference_front.clone(), 2)?;
    Error::require("scratch", scratch.len(), super::scratch_len(count, 2))?;
    let mut rows = Rows::new(scratch, 2);
    for point in points {
        rows.push(point.as_ref().iter().copied());
    }
    rows.sort();

    let (mut top, mut bottom) = ([-R::INFINITY; 2], [R::INFINITY; 2]);
    for target in reference_front {
        if let &[x, y] = target.as_ref() {
            top = if (y, x) > (top[1], top[0]) { [x, y] } else { top };
            bottom = if (y, x) < (bottom[1], bottom[0]) { [x, y] } else { bottom };
        }
    }
    let distance = |(a, b): (&[R], &[R])| squared_distance(a, b).sqrt();
    let ends = distance((rows.row(0), &top)) + distance((rows.row(count - 1), &bottom));
    let gaps = rows.iter().zip(rows.iter().skip(1)).map(distance);
    let length = gaps.clone().fold(R::ZERO, |sum, gap| sum + gap);
    let mean = length / R::from_len(count.max(2) - 1);
    let unevenness = gaps.fold(R::ZERO, |sum, gap| sum + (gap - mean).abs());
    Ok(if ends + length > R::ZERO { (ends + unevenness) / (ends + length) } else { R::ZERO })
}

/// For each point of the reference front, the least `gap` to it from one of `points`.
fn least_gaps<R: Real>(
    points: impl Iterator<Item: AsRef<[R]>> + Clone,
    reference_front: impl Iterator<Item: AsRef<[R]>> + Clone,
    width: usize,
    gap: impl Fn(&[R], &[R]) -> R,
) -> Result<impl Iterator<Item = R>, Error> {
    check_set("points", points.clone(), width)?;
    check_set("reference_front", reference_front.clone(), width)?;
    Ok(reference_front.map(move |target| {
        let gaps = points.clone().map(|point| gap(point.as_ref(), target.as_ref()));
        gaps.fold(R::INFINITY, R::lesser)
    }))
}

/// The number of points, which is at least one.
fn check_set<R: Real>(
    name: &'static str,
    mut points: impl Iterator<Item: AsRef<[R]>>,
    width: usize,
) -> Result<usize, Error> {
    let count = points
        .try_fold(0, |count, point| check_point(name, point.as_ref(), width).map(|()| count + 1))?;
    if count > 0 {
        Ok(count)
    } else {
        Err(Error::Parameter { name, expected: "one point or more" })
    }
}

/// By how much `point` is worse than `target` in each objective.
fn shortfalls<R: Real>(
    point: &[R],
    target: &[R],
    directions: &[Objective],
) -> impl Iterator<Item = R> {
    let terms = point.iter().zip(target).zip(directions);
    terms.map(|((&value, &target), direction)| direction.orient(value - target))
}

fn squared_distance<R: Real>(a: &[R], b: &[R]) -> R {
    sum_of_squares(a.iter().zip(b).map(|(&a, &b)| a - b))
}

fn sum_of_squares<R: Real>(values: impl Iterator<Item = R>) -> R {
    values.fold(R::ZERO, |sum, value| sum + value * value)
}

fn mean_root<R: Real>(squares: impl Iterator<Item = R>) -> R {
    let (sum, count) =
        squares.fold((R::ZERO, 0), |(sum, count), square| (sum + square.sqrt(), count + 1));
    sum / R::from_len(count)
}
