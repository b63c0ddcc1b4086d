use core::array::from_fn;

use proptest::prelude::*;

use super::Guide;
use super::layout::Layout;
use super::projection::{Bond, Projection};
use super::warp::{unwarp, warp};
use crate::numbers::Random;
use crate::numbers::algebra::{factorize, solve};
use crate::parts::archive::Archive;
use crate::problem::Objective::Minimize;
use crate::problem::{Outcome, Problem, Score, Variable};
use crate::storage::{Fixed, State};
use crate::testing::seeded;

type Sizes = Fixed<3, 1, 1, 4, 0, 100, 1>;

/// A quadratic with every kind of term, and a plane.
fn known([x, y, z]: [f64; 3]) -> [f64; 2] {
    [7.0 + x - 2.0 * z + 3.0 * x * x - y * y + 4.0 * x * y - 5.0 * y * z + x * z, 0.5 - x + 2.0 * y]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, ..seeded() })]

    #[test]
    fn the_model_recovers_a_quadratic_and_its_gradient(seed: u64) {
        let (mut guide, archive) = (Guide::<f64, Sizes>::ZERO, Archive::ZERO);
        let mut random = Random::new(seed);
        for _ in 0..100 {
            let point = from_fn(|_| random.unit());
            let [objective, residual] = known(point);
            let score = Score { objectives: &[objective], violation: 0.0 };
            guide.memory.store(&archive, &point, Outcome { score, residuals: &[residual] });
        }
        guide.center.fill(0.5);
        let problem = Problem::new([Variable::real(0.0, 1.0); 3], [Minimize], []);
        let radius = guide.fit(&problem.terms(), 0, archive.scales(), None);
        let (mut model, ..) = guide.open(&problem.terms(), 0, radius).unwrap();

        let point @ [x, y, z] = from_fn(|_| 0.4 + 0.2 * random.unit::<f64>());
        let (mut values, mut gradient) = ([0.0; 2], [0.0; 3]);
        model.predict(&point, &mut values);
        model.gradient(0, &mut gradient);
        let slopes = [1.0 + 6.0 * x + 4.0 * y + z, 4.0 * x - 2.0 * y - 5.0 * z, x - 2.0 - 5.0 * y];
        for (value, exact) in values.into_iter().zip(known(point)) {
            prop_assert!((value - exact).abs() < 2e-3, "{value} {exact}");
        }
        for (slope, exact) in gradient.into_iter().zip(slopes) {
            prop_assert!((slope / radius - exact).abs() < 2e-2, "{} {exact}", slope / radius);
        }
    }

    #[test]
    fn the_terms_are_bounded_and_fit_their_room(
        memory in 16..5000usize, variables in 1..2000usize, outputs in 1..40usize
    ) {
        if let Some(layout) = Layout::within(4 * memory, variables, outputs) {
            prop_assert!(layout.terms <= 45 && layout.variables <= variables);
            prop_assert!(layout.terms * (outputs + 1) + layout.scratch() <= 4 * memory);
        }
    }
}

#[test]
fn the_richest_model_that_fits_is_taken() {
    let terms = |memory: usize, n| Layout::within(4 * memory, n, 3).unwrap().terms;
    assert_eq!([4, 5, 7, 8, 15, 100].map(|n| terms(48, n)), [15, 11, 15, 9, 15, 15]);
    assert_eq!([8, 9, 22, 23, 44, 100].map(|n| terms(320, n)), [45, 19, 45, 24, 45, 45]);
}

#[test]
fn symmetric_equations_are_solved() {
    let mut equations = [4.0, 2.0, 5.0, -1.0, 3.0, 6.0];
    let mut values: [f64; 3] = [-3.0, 1.0, 11.0];
    factorize(&mut equations, &mut [0.0; 3], |_, _| 0.0);
    solve(&equations, &mut values);
    assert!(values.iter().zip([1.0, -2.0, 3.0]).all(|(a, b)| (a - b).abs() < 1e-12), "{values:?}");
}

#[test]
fn a_step_slides_along_a_bound() {
    let mut room = [0.0; 10];
    let mut projection = Projection::new(&mut room, 2, 1);
    projection.high.fill(1.0);
    projection.normals.copy_from_slice(&[0.6, 0.8]);
    projection.demands.fill(0.2);
    let mut point: [f64; 2] = [0.0, 0.5];
    projection.apply(&mut point, 0, |_| Bond::Hard);
    assert!(point[0] == 0.0 && (point[1] - 0.25).abs() < 1e-3, "{point:?}");
}

#[test]
fn only_wide_positive_ranges_are_warped() {
    let wide = Variable::real(0.1, 10.0);
    let (narrow, signed) = (Variable::real(1.0, 3.0), Variable::real(-1.0, 50.0));
    let variables = [wide, wide.log(), Variable::integer(1.0, 100.0), narrow, signed];
    let problem = Problem::new(variables, [Minimize], []);
    for unit in [0.0f64, 0.2, 1.0] {
        let mut point = [unit; 5];
        warp(&problem.terms(), &mut point);
        assert_eq!((point[0] > unit, &point[1..]), (unit == 0.2, &[unit; 4][..]));
        unwarp(&problem.terms(), &mut point);
        assert!((point[0] - unit).abs() < 1e-15);
    }
}
