// Written by `unifront generate`. To change it, edit the problem file and generate it again.
// It needs the crates unifront-core and libm, and gives the bits of
// `unifront run --precision f32`.

use unifront_core::{Constraint, Objective, Problem, Variable};

/// The number of variables.
pub const VARIABLES: usize = 5;
/// The number of objectives.
pub const OBJECTIVES: usize = 2;
/// The number of constraints.
pub const CONSTRAINTS: usize = 3;

/// What to start an optimiser on.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static PROBLEM: Problem<f32, VARIABLES, OBJECTIVES, CONSTRAINTS> = Problem::new(
    [
        Variable::integer(0.0, 3.0).unordered().start(0.0),
        Variable::integer(0.0, 1.0).unordered(),
        Variable::real(0.2, 1.4).step(0.1),
        Variable::integer(10.0, 200.0).step(5.0),
        Variable::real(0.0, 5.0),
    ],
    [
        Objective::Maximize,
        Objective::Minimize,
    ],
    [
        Constraint::at_most(0.0).known(known_0).safe(),
        Constraint::at_least(0.0).known(known_1).safe(),
        Constraint::at_most(0.0).known(known_2),
    ],
);

/// What to tell for a candidate's values.
///
/// It gives the objectives, and each constraint's left side minus its right.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
pub fn evaluate(values: [f32; VARIABLES]) -> ([f32; OBJECTIVES], [f32; CONSTRAINTS]) {
    let [core, cooled, wire, turns, amps] = values;
    let has_core: f32 = compare(core, f32::ne, 0.0);
    let gain: f32 = choose(1.0 - has_core, 1.0, choose(compare(core, f32::eq, 1.0), 40.0, 15.0
        + libm::logf(amps - 1.0) * choose(compare(amps, f32::gt, 9.0), 1.0 - 1.0, 0.0)));
    let field: f32 = turns * amps * choose(choose(compare(amps, f32::gt, 1.5), 1.0, compare(core,
        f32::eq, 0.0)), gain, 1.0);
    let mass: f32 = turns * (wire * wire) + 90.0 * cooled + choose(compare(core, f32::eq, 1.0),
        400.0, 100.0 * has_core);
    let heat: f32 = amps * amps * turns / (wire * wire) / choose(cooled, 3.0, 1.0);
    let cool: f32 = heat - 900.0;
    let rust: f32 = 1.0 - choose(cooled, compare(core, f32::eq, 1.0), 0.0) - 1.0;
    let fits: f32 = turns * wire - 150.0;
    ([field, mass], [cool, rust, fits])
}

/// The left side of constraint 0 minus its right, for the search to work out by itself.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
fn known_0(values: &[f32]) -> f32 {
    if values.len() != VARIABLES { return f32::NAN; }
    let cooled = values[1];
    let wire = values[2];
    let turns = values[3];
    let amps = values[4];
    let heat: f32 = amps * amps * turns / (wire * wire) / choose(cooled, 3.0, 1.0);
    heat - 900.0
}

/// The left side of constraint 1 minus its right, for the search to work out by itself.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
fn known_1(values: &[f32]) -> f32 {
    if values.len() != VARIABLES { return f32::NAN; }
    let core = values[0];
    let cooled = values[1];
    1.0 - choose(cooled, compare(core, f32::eq, 1.0), 0.0) - 1.0
}

/// The left side of constraint 2 minus its right, for the search to work out by itself.
#[rustfmt::skip]
#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]
fn known_2(values: &[f32]) -> f32 {
    if values.len() != VARIABLES { return f32::NAN; }
    let wire = values[2];
    let turns = values[3];
    turns * wire - 150.0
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

/// The words of variable 0.
#[rustfmt::skip]
#[allow(dead_code, missing_docs, clippy::enum_variant_names, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Core {
    Air,
    SoftIron,
    Word3c90,
    AB,
}

#[rustfmt::skip]
#[allow(dead_code, clippy::match_single_binding)]
impl Core {
    /// The word that a candidate's value stands for.
    pub const fn from_value(value: f32) -> Self {
        match value as u32 {
            0 => Self::Air,
            1 => Self::SoftIron,
            2 => Self::Word3c90,
            _ => Self::AB,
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
            Self::SoftIron => "soft iron",
            Self::Word3c90 => "3C90",
            Self::AB => "=\"a,b\"",
        }
    }
}

/// The variables' names in the problem file.
#[rustfmt::skip]
#[allow(dead_code)]
pub static VARIABLE_NAMES: [&str; VARIABLES] = [
    "core",
    "cooled",
    "wire",
    "turns",
    "amps",
];

/// The objectives' names in the problem file.
#[rustfmt::skip]
#[allow(dead_code)]
pub static OBJECTIVE_NAMES: [&str; OBJECTIVES] = [
    "field",
    "mass",
];
