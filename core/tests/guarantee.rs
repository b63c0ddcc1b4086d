//! Whenever the epsilon method claims its guarantee, brute force finds it true.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use unifront_core::Objective::Minimize;
use unifront_core::epsilon::{Order, Settings};
use unifront_core::{Epsilon, Problem, Real, Variable};

const CASES: usize = 400;
/// The steps of each real variable at which designs are tried against the front.
const RIVAL_STEPS: u32 = 96;

/// Two cones over a square, lifted by an offset that the brute force leaves out.
#[derive(Clone, Debug)]
struct Case {
    min: f64,
    width: f64,
    is_whole: bool,
    is_log: bool,
    /// As shares of the square.
    tips: [[f64; 2]; 2],
    slope: f64,
    offset: f64,
    /// Eta, as a share of the width.
    fineness: f64,
    tie_tolerance: Option<f64>,
}

fn cases() -> impl Strategy<Value = Case> {
    let power = |exponents| Strategy::prop_map(exponents, |it| 10f64.powi(it));
    let bounds = (power(-3..5), power(-3..4), 0..4u8);
    let cones = ([[0.0..1.0, 0.0..1.0], [0.0..1.0, 0.0..1.0]], power(-3..4), power(-2..18));
    let method = (0.03..1.5, prop::option::weighted(0.2, Just(1e-3)));
    (bounds, cones, method).prop_map(|((min, width, kind), (tips, slope, lift), method)| {
        let (min, width) = if kind == 0 { (min.ceil(), 12.0) } else { (min, width) };
        let (is_whole, is_log, offset) =
            (kind == 0, kind == 1 && width <= min, lift * slope * width);
        // A tolerance on a complete grid is the user's own meaning of equal.
        let (fineness, tie_tolerance) = (method.0, method.1.filter(|_| !is_whole));
        Case { min, width, is_whole, is_log, tips, slope, offset, fineness, tie_tolerance }
    })
}

impl Case {
    fn truth(&self, values: [f64; 2]) -> [f64; 2] {
        self.tips.map(|tip| {
            let gap = |axis: usize| (values[axis] - self.min - tip[axis] * self.width).abs();
            self.slope * (0.6 * gap(0) + 0.4 * gap(1))
        })
    }

    /// The front and the margin, if the guarantee is claimed.
    fn claim<R: Real>(&self) -> Option<(Vec<[f64; 2]>, f64)> {
        let kind = if self.is_whole { Variable::integer } else { Variable::real };
        let variable = kind(R::of(self.min), R::of(self.min + self.width));
        let variable = if self.is_log { variable.log() } else { variable };
        let problem = Problem::new([variable; 2], [Minimize; 2], []);
        let [epsilon, lipschitz] =
            [self.fineness * self.width, 1.0].map(|it| [R::of(it * self.slope)]);
        let settings =
            Settings::new().order(Order::Exhaustive).epsilon(&epsilon).lipschitz(&lipschitz);
        let settings = self.tie_tolerance.map_or(settings, |it| settings.tie_tolerance(R::of(it)));
        let mut optimizer = Epsilon::<R, 2, 2, 0, 256>::new();
        optimizer.start_with(&problem, 1, &settings).unwrap();
        while let Some(candidate) = optimizer.ask().unwrap() {
            let objectives = self.truth(candidate.values().map(R::to_f64));
            optimizer.tell(candidate.id(), objectives.map(|f| R::of(f + self.offset)), []).unwrap();
        }
        let guarantee = optimizer.guarantee();
        assert_eq!(guarantee.refuted(), None, "{self:?}");
        let front = optimizer.front().map(|point| point.values().map(R::to_f64)).collect();
        guarantee.holds().then(|| (front, guarantee.epsilon().unwrap()[0].to_f64()))
    }

    fn check(&self, front: &[[f64; 2]], epsilon: f64) {
        let steps = if self.is_whole { self.width as u32 } else { RIVAL_STEPS };
        let at = |step: u32| self.min + self.width * f64::from(step) / f64::from(steps);
        let designs: Vec<_> =
            (0..=steps).flat_map(|i| (0..=steps).map(move |j| [at(i), at(j)])).collect();
        let rivals: Vec<_> = designs.iter().map(|&design| self.truth(design)).collect();
        // Sums that are equal but for their last digits are ties.
        let dust = 1e-9 * self.slope * self.width;
        let beats = |a: [f64; 2], b: [f64; 2], by: f64| {
            (0..2).all(|i| a[i] <= b[i] - by + dust) && (0..2).any(|i| a[i] < b[i] - by - dust)
        };
        let is_beaten = |own: [f64; 2], by| rivals.iter().any(|&rival| beats(rival, own, by));
        // Rounding may break such a tie in one objective, and so keep a point that it would lose.
        let by = epsilon.max(2.0 * dust);
        assert!(!front.iter().any(|&point| is_beaten(self.truth(point), by)), "{self:?}");
        if epsilon == 0.0 {
            let mut best = designs.iter().filter(|&&design| !is_beaten(self.truth(design), 0.0));
            let is_held = |own: [f64; 2]| {
                front
                    .iter()
                    .any(|&point| (0..2).all(|i| (self.truth(point)[i] - own[i]).abs() <= dust))
            };
            assert!(best.all(|&design| is_held(self.truth(design))), "{self:?}");
        }
    }
}

#[test]
fn a_claimed_guarantee_is_true_for_any_range_offset_and_precision() {
    let (mut runner, mut claims) = (TestRunner::deterministic(), [0; 2]);
    for _ in 0..CASES {
        let case = cases().new_tree(&mut runner).unwrap().current();
        for (claim, count) in [case.claim::<f32>(), case.claim::<f64>()].iter().zip(&mut claims) {
            if let Some((front, epsilon)) = claim {
                case.check(front, *epsilon);
                *count += 1;
            }
        }
    }
    // The offsets run past each precision, and short of that the guarantee is not withheld.
    assert!(claims[0] > CASES / 10 && claims[1] > CASES / 2 && claims[1] < CASES, "{claims:?}");
}
