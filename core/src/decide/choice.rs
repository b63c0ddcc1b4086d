//! Applying a decision to points whose objectives are all minimised.

use core::cmp::Ordering;

use super::decision::{Decision, Deviation, Rule};
use crate::error::Error;
use crate::numbers::Real;
use crate::parts::deviation::{compare_min_max, has_ratio_scale, relative, share_of_range};
use crate::problem::{Dominance, Objective, compare};

/// How far, as a share of the ranges, a front must bulge to have a knee.
const LEAST_BULGE: f64 = 1e-3;

/// A chosen point, and how it was measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    /// The index that came with the point.
    pub index: usize,
    /// The measure that was used.
    pub deviation: Deviation,
    /// Whether a knee was wanted and the front has none.
    pub lacks_knee: bool,
}

impl Choice {
    /// The unweighted deviation of a minimised value, given the span that [`choose`] left.
    pub fn deviation_of<R: Real>(&self, value: R, span: [R; 2]) -> R {
        self.deviation.of(value, span)
    }
}

impl Deviation {
    /// The deviation of a minimised value; negative if it beats the ideal.
    fn of<R: Real>(self, value: R, [ideal, worst]: [R; 2]) -> R {
        let size = match self {
            Self::Relative => relative(value, ideal),
            Self::Range => share_of_range(value, ideal, worst),
        };
        if value < ideal { -size } else { size }
    }
}

/// Chooses among indexed points of finite, minimised objectives; `directions` orients the
/// decision's numbers. It leaves each objective's minimised ideal and worst value in `spans`.
pub fn choose<'a, R: Real>(
    decision: &Decision<'_, R>,
    directions: &[Objective],
    points: impl Iterator<Item = (usize, &'a [R])> + Clone,
    spans: &mut [[R; 2]],
) -> Result<Option<Choice>, Error> {
    decision.check(directions.len())?;
    let needed = directions.len();
    let spans = spans.get_mut(..needed).ok_or(Error::Capacity { name: "scratch", needed })?;
    // A point that the limits rule out, such as one with a penalty value, must not set the scale.
    let points = points.filter(|(_, point)| {
        let mut limits = given(decision.limits, directions).zip(*point);
        limits.all(|(limit, &value)| limit.is_none_or(|limit| value <= limit))
    });
    find_spans(spans, points.clone(), given(decision.ideal, directions));
    let has_ratios = spans.iter().all(|&[ideal, worst]| has_ratio_scale(ideal, worst));
    let usual = if has_ratios { Deviation::Relative } else { Deviation::Range };
    let deviation = decision.deviation.unwrap_or(usual);
    let judge = Judge { spans, deviation, weights: decision.weights.unwrap_or(&[]) };

    let lacks_knee = decision.rule == Rule::Knee && !judge.has_knee(points.clone());
    let rule = if lacks_knee { Rule::MinMax } else { decision.rule };
    let scored = points.map(|(index, point)| (index, (judge.score(rule, point), point)));
    let best = scored.reduce(|best, next| if judge.prefers(next.1, best.1) { next } else { best });
    Ok(best.map(|(index, _)| Choice { index, deviation, lacks_knee }))
}

/// The user's numbers, minimised; an infinity stands for none.
fn given<R: Real>(
    values: Option<&[R]>,
    directions: &[Objective],
) -> impl Iterator<Item = Option<R>> {
    let pairs = values.unwrap_or(&[]).iter().zip(directions);
    pairs.map(|(&value, direction)| value.is_finite().then(|| direction.orient(value)))
}

fn find_spans<'a, R: Real>(
    spans: &mut [[R; 2]],
    points: impl Iterator<Item = (usize, &'a [R])>,
    ideal: impl Iterator<Item = Option<R>>,
) {
    spans.fill([R::MAX, -R::MAX]);
    for (_, point) in points {
        for ([best, worst], &value) in spans.iter_mut().zip(point) {
            (*best, *worst) = (best.lesser(value), worst.greater(value));
        }
    }
    for ([best, worst], target) in spans.iter_mut().zip(ideal) {
        if let Some(target) = target {
            // If every point meets the target, the range that is left lies on its other side.
            (*best, *worst) = (target, if *worst > target { *worst } else { *best });
        }
    }
}

struct Judge<'a, R> {
    spans: &'a [[R; 2]],
    deviation: Deviation,
    /// Empty for weights of one.
    weights: &'a [R],
}

impl<R: Real> Judge<'_, R> {
    fn deviations(&self, point: &[R]) -> impl Iterator<Item = R> + Clone {
        let weights = self.weights.iter().copied().chain(core::iter::repeat(R::ONE));
        let terms = point.iter().zip(self.spans).zip(weights);
        terms.map(|((&value, &span), weight)| weight * self.deviation.of(value, span))
    }

    /// What a rule minimises, before ties are broken.
    fn score(&self, rule: Rule<R>, point: &[R]) -> R {
        let shortfalls = self.deviations(point).map(|deviation| deviation.greater(R::ZERO));
        match rule {
            Rule::MinMax => R::ZERO,
            Rule::Best(objective) => point.get(objective).copied().unwrap_or(R::ZERO),
            Rule::Lp(p) if p > R::ONE => norm(shortfalls, p),
            Rule::Lp(_) | Rule::Knee => shortfalls.fold(R::ZERO, |sum, term| sum + term),
        }
    }

    fn prefers(&self, (score, point): (R, &[R]), (other_score, other): (R, &[R])) -> bool {
        if score != other_score {
            return score < other_score;
        }
        match compare_min_max(self.deviations(point), self.deviations(other)) {
            Ordering::Equal => compare(point, other) == Dominance::Better,
            order => order == Ordering::Less,
        }
    }

    /// Whether some point has a clearly smaller sum than every point that ends an objective's range.
    fn has_knee<'p>(&self, points: impl Iterator<Item = (usize, &'p [R])>) -> bool {
        let (mut least_of_ends, mut least) = (R::INFINITY, R::INFINITY);
        for (_, point) in points {
            let sum = self.score(Rule::Knee, point);
            least = least.lesser(sum);
            let mut terms = point.iter().zip(self.spans);
            if terms.any(|(&value, &[ideal, worst])| value == worst && worst > ideal) {
                least_of_ends = least_of_ends.lesser(sum);
            }
        }
        least < least_of_ends - R::of(LEAST_BULGE) || least == R::ZERO
    }
}

/// The `p`-norm, scaled by the largest term so that no power overflows.
fn norm<R: Real>(terms: impl Iterator<Item = R> + Clone, p: R) -> R {
    let largest = terms.clone().fold(R::ZERO, R::greater);
    if largest == R::ZERO || !largest.is_finite() {
        return largest;
    }
    largest * terms.fold(R::ZERO, |sum, term| sum + (term / largest).powf(p)).powf(R::ONE / p)
}
