// Written by `unifront generate`. To change it, edit the problem file and generate it again.
// It needs the crates unifront-core and libm, and gives the bits of
// `unifront run --precision f32`.

use unifront_core::{Constraint, Objective, Problem, Variable};

/// The number of variables.
pub const VARIABLES: usize = 9;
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
        Variable::real(0.2, 1.4).step(0.1),
        Variable::integer(0.0, 2.0).unordered(),
        Variable::integer(0.0, 1.0).unordered(),
    ],
    [
        Objective::Minimize,
        Objective::Maximize,
        Objective::Minimize,
        Objective::Maximize,
    ],
    [
        Constraint::at_most(0.0).known(known_0).safe(),
        Constraint::at_least(0.0).known(known_1),
        Constraint::equal_to(0.0, 1.1).known(known_2),
    ],
);

/// What to tell for a candidate's values.
///
/// It gives the objectives, and each constraint's left side minus its right.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
pub fn evaluate(values: [f32; VARIABLES]) -> ([f32; OBJECTIVES], [f32; CONSTRAINTS]) {
    let [angle, gain, loop_, taps, type_, delta_t, wall, core, braked] = values;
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
    let branches: f32 = choose(choose(compare(angle, f32::gt, 0.0), 1.0 - braked, 0.0),
        libm::logf(angle), wall) + choose(compare(core, f32::ne, 0.0), 1.0, compare(gain, f32::lt,
        wall));
    let size: f32 = powers + limits + steps / 7.0 + branches;
    let low: f32 = gain * type_ - 3.0 * wall;
    let high: f32 = loop_ + taps - 2.0;
    let level: f32 = angle - type_;
    ([wave, reach, size, taps], [low, high, level])
}

/// The left side of constraint 0 minus its right, for the search to work out by itself.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
fn known_0(values: &[f32]) -> f32 {
    if values.len() != VARIABLES { return f32::NAN; }
    let gain = values[1];
    let type_ = values[4];
    let wall = values[6];
    gain * type_ - 3.0 * wall
}

/// The left side of constraint 1 minus its right, for the search to work out by itself.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
fn known_1(values: &[f32]) -> f32 {
    if values.len() != VARIABLES { return f32::NAN; }
    let loop_ = values[2];
    let taps = values[3];
    loop_ + taps - 2.0
}

/// The left side of constraint 2 minus its right, for the search to work out by itself.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
fn known_2(values: &[f32]) -> f32 {
    if values.len() != VARIABLES { return f32::NAN; }
    let angle = values[0];
    let type_ = values[4];
    angle - type_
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

/// A condition is 1 or 0, or else NaN where it compares a NaN.
#[rustfmt::skip]
fn compare(a: f32, holds: fn(&f32, &f32) -> bool, b: f32) -> f32 {
    if a.is_nan() || b.is_nan() { f32::NAN } else if holds(&a, &b) { 1.0 } else { 0.0 }
}

/// `if`. A condition that is NaN is passed on.
#[rustfmt::skip]
fn choose(condition: f32, then: f32, otherwise: f32) -> f32 {
    if condition == 1.0 { then } else if condition == 0.0 { otherwise } else { condition }
}

/// The words of variable 7.
#[rustfmt::skip]
#[allow(dead_code, missing_docs, clippy::enum_variant_names, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Core {
    Air,
    Iron,
    Ferrite,
}

#[rustfmt::skip]
#[allow(dead_code, clippy::match_single_binding)]
impl Core {
    /// The word that a candidate's value stands for.
    pub const fn from_value(value: f32) -> Self {
        match value as u32 {
            0 => Self::Air,
            1 => Self::Iron,
            _ => Self::Ferrite,
        }
    }

    /// The value that stands for it.
    pub const fn value(self) -> f32 {
        self as u32 as f32
    }

    /// As the problem file has it.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Air => "air",
            Self::Iron => "iron",
            Self::Ferrite => "ferrite",
        }
    }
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
    "wall",
    "core",
    "braked",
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
