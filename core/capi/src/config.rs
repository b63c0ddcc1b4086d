//! How C describes a run. In every struct, a field that is left at zero takes its default.

use core::ffi::c_char;

use crate::Real;

/// The layout of this header's structs, and the precision. A later library still takes this value.
#[cfg(not(feature = "f64"))]
pub const UNIFRONT_ABI: u32 = 0x5546_0120;
/// The layout of this header's structs, and the precision. A later library still takes this value.
#[cfg(feature = "f64")]
pub const UNIFRONT_ABI: u32 = 0x5546_0140;

/// The alignment of the buffer, in bytes: that of `uint64_t` on Arm and of `malloc`'s result.
pub const UNIFRONT_ALIGNMENT: usize = 8;

/// A flag of a variable: it takes whole numbers only.
pub const UNIFRONT_INTEGER: u32 = 1;
/// A flag of a variable: it is searched on a logarithmic scale.
pub const UNIFRONT_LOG: u32 = 2;
/// A flag of a variable: `start` is a known good value, which the first candidate takes.
pub const UNIFRONT_START: u32 = 4;
/// A flag of a variable: its whole or listed values only name things, such as words or a switch.
pub const UNIFRONT_UNORDERED: u32 = 8;

/// Less of the objective is better.
pub const UNIFRONT_MINIMIZE: u32 = 0;
/// More of the objective is better.
pub const UNIFRONT_MAXIMIZE: u32 = 1;

/// The constraint's value must not be above `limit`.
pub const UNIFRONT_AT_MOST: u32 = 0;
/// The constraint's value must not be below `limit`.
pub const UNIFRONT_AT_LEAST: u32 = 1;
/// The constraint's value must be within `tolerance` of `limit`.
pub const UNIFRONT_EQUAL_TO: u32 = 2;

/// Something that the optimiser may set: a range, or else a list of values.
#[repr(C)]
pub struct VariableSpec {
    /// The least value of a range.
    pub min: Real,
    /// The greatest value of a range.
    pub max: Real,
    /// Needs the flag `UNIFRONT_START`.
    pub start: Real,
    /// `UNIFRONT_INTEGER`, `UNIFRONT_LOG`, `UNIFRONT_START` and `UNIFRONT_UNORDERED`, joined by `|`.
    pub flags: u32,
    /// The values of a list, sorted.
    pub values: *const Real,
    /// The length of `values`.
    pub value_count: usize,
}

/// A limit on a value that is told with each candidate.
#[repr(C)]
pub struct ConstraintSpec {
    /// `UNIFRONT_AT_MOST`, `UNIFRONT_AT_LEAST` or `UNIFRONT_EQUAL_TO`.
    pub relation: u32,
    /// The limit, or the target.
    pub limit: Real,
    /// Only for `UNIFRONT_EQUAL_TO`.
    pub tolerance: Real,
}

/// One parameter of the method, as with `unifront run --set`. Fill the one field that suits it.
#[repr(C)]
pub struct ParameterSpec {
    /// Its name, such as "population".
    pub name: *const c_char,
    /// A number, a whole number, or a switch as 0 or 1.
    pub number: Real,
    /// A word.
    pub word: *const c_char,
    /// A list of numbers.
    pub numbers: *const Real,
    /// A list of whole numbers.
    pub integers: *const u32,
    /// The length of the list.
    pub count: usize,
}

/// A search method. Only those that a program names are linked into it.
pub struct Method(());

/// A problem, a method and its sizes. `unifront_init` copies all that it needs.
#[repr(C)]
pub struct Config {
    /// Always `UNIFRONT_ABI`.
    pub abi: u32,
    /// The method, such as `&unifront_method_auto`.
    pub method: *const Method,
    /// The same seed and the same outcomes give the same candidates on every target.
    pub seed: u64,
    /// The variables.
    pub variables: *const VariableSpec,
    /// At least one.
    pub variable_count: usize,
    /// `UNIFRONT_MINIMIZE` or `UNIFRONT_MAXIMIZE` for each objective.
    pub objectives: *const u32,
    /// At least one.
    pub objective_count: usize,
    /// The constraints.
    pub constraints: *const ConstraintSpec,
    /// May be zero.
    pub constraint_count: usize,
    /// The parameters that are not to have the defaults of `unifront run`.
    pub parameters: *const ParameterSpec,
    /// May be zero.
    pub parameter_count: usize,
    /// The most points on the front: at least one.
    pub front_size: usize,
    /// The most candidates that are outstanding at once. Default: 1.
    pub pending: usize,
}
