// Written by `unifront generate`. To change it, edit the problem file and generate it again.
// It needs the crates unifront-core and libm, and gives the bits of
// `unifront run --precision f32`.

use unifront_core::{Constraint, Objective, Problem, Variable};

/// The number of variables.
pub const VARIABLES: usize = 6;
/// The number of objectives.
pub const OBJECTIVES: usize = 4;
/// The number of constraints.
pub const CONSTRAINTS: usize = 3;

/// What to start an optimiser on.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static PROBLEM: Problem<f32, VARIABLES, OBJECTIVES, CONSTRAINTS> = Problem::new(
    [
        Variable::real(-1.2, 1.2).start(0.3),
        Variable::real(0.01, 10.0).log(),
        Variable::integer(-3.0, 20.0),
        Variable::integer(1.0, 64.0).log(),
        Variable::listed(&[0.1, 0.22, 0.47]).start(0.22),
        Variable::real(0.7, 0.7),
    ],
    [
        Objective::Minimize,
        Objective::Maximize,
        Objective::Minimize,
        Objective::Maximize,
    ],
    [
        Constraint::at_most(0.0),
        Constraint::at_least(0.0),
        Constraint::equal_to(0.0, 1.1),
    ],
);

/// What to tell for a candidate's values.
///
/// It gives the objectives, and each constraint's left side minus its right.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
pub fn evaluate(values: [f32; VARIABLES]) -> ([f32; OBJECTIVES], [f32; CONSTRAINTS]) {
    let [angle, gain, loop_, taps, type_, delta_t] = values;
    let circular: f32 = libm::sinf(angle) + libm::cosf(core::f32::consts::PI * angle)
        - libm::tanf(angle / 2.0);
    let inverse: f32 = libm::asinf(angle / 2.0) * libm::acosf(type_) + libm::atanf(gain)
        - libm::atan2f(angle, delta_t);
    let one: f32 = 1.0;
    let wave: f32 = circular * inverse * one;
    let hyperbolic: f32 = libm::sinhf(angle) - libm::coshf(type_) / libm::tanhf(gain + 1.0);
    let growth: f32 = libm::sqrtf(gain) + libm::expf(-(angle * angle)) - libm::logf(taps)
        * libm::log10f(gain);
    let reach: f32 = hyperbolic * growth;
    let powers: f32 = libm::powf(gain, 0.8) + any_power(1.0 + type_, loop_) - 1.0
        / whole_power(angle - 2.0, 3) + whole_power(delta_t, 7) + any_power(2.0, angle * angle);
    let limits: f32 = min(min(angle, type_), -angle) + max(libm::fabsf(angle - type_), one / taps);
    let steps: f32 = libm::floorf(3.0 * angle) + libm::ceilf(gain) - libm::roundf(loop_ / 2.0);
    let size: f32 = powers + limits + steps / 7.0;
    let low: f32 = gain * type_ - 3.0;
    let high: f32 = loop_ + taps - 2.0;
    let level: f32 = angle - type_;
    ([wave, reach, size, taps], [low, high, level])
}

/// The lesser of two. A NaN is passed on, and a tie gives `a`.
#[rustfmt::skip]
fn min(a: f32, b: f32) -> f32 {
    if b < a || b.is_nan() { b } else { a }
}

/// The greater of two. A NaN is passed on, and a tie gives `a`.
#[rustfmt::skip]
fn max(a: f32, b: f32) -> f32 {
    if b > a || b.is_nan() { b } else { a }
}

/// A small whole power is repeated multiplication.
fn any_power(base: f32, exponent: f32) -> f32 {
    let size = libm::fabsf(exponent);
    if size > 16.0 || libm::floorf(size) != size {
        libm::powf(base, exponent)
    } else if exponent < 0.0 {
        1.0 / whole_power(base, size as u32)
    } else {
        whole_power(base, size as u32)
    }
}

/// Multiplies from left to right.
fn whole_power(base: f32, factors: u32) -> f32 {
    (0..factors).fold(1.0, |product, _| product * base)
}

/// The variables' names in the problem file.
#[rustfmt::skip]
#[allow(dead_code)]
pub static VARIABLE_NAMES: [&str; VARIABLES] = [
    "angle",
    "gain",
    "loop",
    "taps",
    "type",
    "Δt",
];

/// The objectives' names in the problem file.
#[rustfmt::skip]
#[allow(dead_code)]
pub static OBJECTIVE_NAMES: [&str; OBJECTIVES] = [
    "wave",
    "reach",
    "size",
    "taps",
];
