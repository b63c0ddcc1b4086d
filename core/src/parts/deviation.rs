//! How far a value is from its ideal: equations 10 to 16 and 19 of Coello and Christiansen.

use core::cmp::Ordering;

use crate::numbers::Real;

/// The distance from the ideal, as a share of the ideal or of the value, whichever gives more.
///
/// The paper leaves out zeros. Here an ideal of zero gives the plain distance, and otherwise the
/// divisor never falls below a millionth of the ideal, so the result is finite and keeps growing
/// as the value passes through zero. Negating both numbers changes nothing.
pub fn relative<R: Real>(value: R, ideal: R) -> R {
    let distance = (value - ideal).abs();
    if ideal == R::ZERO {
        return distance;
    }
    let on_ideal_side = if ideal > R::ZERO { value } else { -value };
    let divisor = on_ideal_side.within(ideal.abs() * R::of(1e-6), ideal.abs());
    R::MAX.lesser(distance / divisor)
}

/// Whether ratios say anything about values that run from `ideal` to `worst`. They do not if the
/// values reach zero, or come nearer to it than a thousandth of their range.
pub fn has_ratio_scale<R: Real>(ideal: R, worst: R) -> bool {
    let (low, high) = (ideal.lesser(worst), ideal.greater(worst));
    let gap_to_zero = low.greater(-high);
    low == high || gap_to_zero > (high - low) * R::of(1e-3)
}

/// The distance from the ideal, as a share of the range from `ideal` to `worst`; zero without a range.
pub fn share_of_range<R: Real>(value: R, ideal: R, worst: R) -> R {
    // Halves cannot overflow when subtracted.
    let from_ideal = |value: R| (value * R::HALF - ideal * R::HALF).abs();
    let range = from_ideal(worst);
    if range > R::ZERO { R::MAX.lesser(from_ideal(value) / range) } else { R::ZERO }
}

/// Equation 19 with weights of one: the sum of the relative deviations.
pub fn lp<R: Real>(values: &[R], ideal: &[R]) -> R {
    values.iter().zip(ideal).fold(R::ZERO, |sum, (&value, &ideal)| sum + relative(value, ideal))
}

/// Equations 13 to 16: compares the largest deviations of two points, then the second largest,
/// and so on. `Less` means that `a` is the better compromise.
pub fn compare_min_max<R: Real>(
    a: impl Iterator<Item = R> + Clone,
    b: impl Iterator<Item = R> + Clone,
) -> Ordering {
    let mut ceiling = None;
    for _ in a.clone() {
        let (of_a, of_b) = (largest_below(a.clone(), ceiling), largest_below(b.clone(), ceiling));
        if of_a != of_b {
            return if of_a < of_b { Ordering::Less } else { Ordering::Greater };
        }
        ceiling = Some(of_a.0);
    }
    Ordering::Equal
}

/// The largest value under the ceiling, and how often it occurs.
fn largest_below<R: Real>(values: impl Iterator<Item = R>, ceiling: Option<R>) -> (R, u32) {
    let below = values.filter(|&value| ceiling.is_none_or(|ceiling| value < ceiling));
    below.fold((-R::INFINITY, 0), |(largest, count), value| {
        if value > largest { (value, 1) } else { (largest, count + u32::from(value == largest)) }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_larger_of_the_two_ratios_counts() {
        assert_eq!(relative(6.0, 4.0), 0.5);
        assert_eq!(relative(4.0, 6.0), 0.5);
        assert_eq!(relative(-4.0, -6.0), 0.5);
        assert_eq!(relative(3.0, 0.0), 3.0);
    }

    #[test]
    fn it_keeps_growing_through_zero() {
        let deviations = [-2.0, -1.0, -1e-9, 0.0, 1.0, 5.0].map(|value| relative(value, -2.0));
        assert!(deviations.is_sorted_by(|a, b| a < b) && deviations[5] < f64::MAX);
    }

    #[test]
    fn values_at_or_near_zero_have_no_ratio_scale() {
        for (ideal, worst) in [(0.0, 4.0), (1e-7, 4.0), (-1.0, 1.0), (-4.0, -1e-7)] {
            assert!(!has_ratio_scale(ideal, worst), "{ideal} to {worst}");
        }
        for (ideal, worst) in [(0.0059, 0.06), (-6.0, -4.0), (0.0, 0.0)] {
            assert!(has_ratio_scale(ideal, worst), "{ideal} to {worst}");
        }
        assert_eq!(share_of_range(0.0, -f64::MAX, f64::MAX), 0.5);
    }
}
