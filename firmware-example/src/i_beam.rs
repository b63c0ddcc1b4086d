//! Osyczka's I-beam: the least area and the least deflection, within a limit on stress.

use unifront_core::{Constraint, Objective::Minimize, Problem, Variable};

pub const SEED: u64 = 1;
pub const EVALUATIONS: u32 = 2000;
pub const FRONT: usize = 32;

/// Height, width, web and flange, in centimetres.
pub static PROBLEM: Problem<f32, 4, 2, 1> = Problem::new(
    [
        Variable::real(10.0, 80.0),
        Variable::real(10.0, 50.0),
        Variable::real(0.9, 5.0),
        Variable::real(0.9, 5.0),
    ],
    [Minimize, Minimize],
    [Constraint::at_most(0.0)],
);

/// The area and the deflection, and the stress above its limit.
///
/// The operations are those of the built-in `i-beam`, in the same order, so the bits are too.
pub fn evaluate([height, width, web, flange]: [f32; 4]) -> ([f32; 2], [f32; 1]) {
    let cube = |x: f32| x * x * x;
    let inner = height - 2.0 * flange;
    let stiffness =
        web * cube(inner) + 2.0 * width * flange * (4.0 * (flange * flange) + 3.0 * height * inner);
    let area = 2.0 * width * flange + web * inner;
    let stress = 180_000.0 * height / stiffness
        + 15_000.0 * width / (inner * cube(web) + 2.0 * flange * cube(width));
    ([area, 60_000.0 / stiffness], [stress - 16.0])
}
