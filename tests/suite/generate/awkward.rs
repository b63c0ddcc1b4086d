// Written by `unifront generate`. To change it, edit the problem file and generate it again.
// It needs the crates unifront-core and libm, and gives the bits of
// `unifront run --precision f64`.

use unifront_core::{Constraint, Objective, Problem, Variable};

/// The number of variables.
pub const VARIABLES: usize = 7;
/// The number of objectives.
pub const OBJECTIVES: usize = 3;
/// The number of constraints.
pub const CONSTRAINTS: usize = 1;
/// The number of outputs that the firmware measures.
pub const OUTPUTS: usize = 3;

/// What to start an optimiser on.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static PROBLEM: Problem<f64, VARIABLES, OBJECTIVES, CONSTRAINTS> = Problem::new(
    [
        Variable::real(0.0, 3.14159),
        Variable::real(0.0, 1.0),
        Variable::real(0.0, 1.0),
        Variable::real(0.0, 1.0),
        Variable::real(0.0, 1.0),
        Variable::real(0.0, 1.0),
        Variable::real(0.0, 1.0),
    ],
    [
        Objective::Minimize,
        Objective::Maximize,
        Objective::Minimize,
    ],
    [
        Constraint::at_least(0.0),
    ],
);

/// What to tell for a candidate's values and the outputs measured with them.
///
/// It gives the objectives, and each constraint's left side minus its right.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
pub fn evaluate(
    values: [f64; VARIABLES],
    outputs: [f64; OUTPUTS],
) -> ([f64; OBJECTIVES], [f64; CONSTRAINTS]) {
    let [self_, self_2, values_, _compile_error_variable, _right_to_left, variable, variable_2] =
        values;
    let [fn_, wall_thickness, _spare] = outputs;
    let min_: f64 = min(self_, self_2);
    let foo_: f64 = values_ - values_ + -1.0 * 2.71828;
    let value_2nd: f64 = min_ - (foo_ - wall_thickness) / (variable * -(-variable_2));
    let none: f64 = -whole_power(self_ + 1.0, 2);
    let fn_2: f64 = fn_ - 1.0;
    ([fn_, value_2nd, none], [fn_2])
}

/// The lesser of two. A NaN is passed on, and a tie gives `a`.
#[rustfmt::skip]
fn min(a: f64, b: f64) -> f64 {
    if b < a || b.is_nan() { b } else { a }
}

/// Multiplies from left to right.
fn whole_power(base: f64, factors: u32) -> f64 {
    (0..factors).fold(1.0, |product, _| product * base)
}

/// The variables' names in the problem file.
#[rustfmt::skip]
#[allow(dead_code)]
pub static VARIABLE_NAMES: [&str; VARIABLES] = [
    "self",
    "Self",
    "values",
    "\"]; compile_error!(\"variable\"); //",
    "right\u{202e}to\u{2028}left\\",
    "速度",
    "_",
];

/// The objectives' names in the problem file.
#[rustfmt::skip]
#[allow(dead_code)]
pub static OBJECTIVE_NAMES: [&str; OBJECTIVES] = [
    "fn",
    "2nd",
    "None",
];
