//! A symbol for each method. The linker drops the methods that a program does not name.

use unifront_core as core;
use unifront_core::internal::{Shape, Terms};

use crate::Real;
use crate::arena::{Arena, InBuffer};
use crate::config::Config;
use crate::fault::Result;
use crate::setup::{self, AnyEngine};

type Start =
    unsafe fn(&Config, Shape, Terms<'static, Real>, &mut Arena) -> Result<&'static mut AnyEngine>;

/// A search method. Only those that a program names are linked into it.
pub struct MethodEntry {
    pub(crate) measure: unsafe fn(&Config, Shape, &mut Arena) -> Result<()>,
    pub(crate) start: Start,
}

const fn entry<T: core::Method<Real = Real, Sizes = InBuffer>>() -> MethodEntry {
    MethodEntry { measure: setup::measure::<T>, start: setup::start::<T> }
}

/// The method `auto`.
#[unsafe(no_mangle)]
pub static unifront_method_auto: MethodEntry = entry::<core::auto::Search<Real, InBuffer>>();
/// The method `lean`.
#[unsafe(no_mangle)]
pub static unifront_method_lean: MethodEntry = entry::<core::lean::Search<Real, InBuffer>>();
/// The method `uga`.
#[unsafe(no_mangle)]
pub static unifront_method_uga: MethodEntry = entry::<core::uga::Search<Real, InBuffer>>();
/// The method `hga`.
#[unsafe(no_mangle)]
pub static unifront_method_hga: MethodEntry = entry::<core::hga::Search<Real, InBuffer>>();
/// The method `udep`.
#[unsafe(no_mangle)]
pub static unifront_method_udep: MethodEntry = entry::<core::udep::Search<Real, InBuffer>>();
/// The method `epsilon`.
#[unsafe(no_mangle)]
pub static unifront_method_epsilon: MethodEntry = entry::<core::epsilon::Search<Real, InBuffer>>();
/// The method `nsga2`.
#[unsafe(no_mangle)]
pub static unifront_method_nsga2: MethodEntry = entry::<core::nsga2::Search<Real, InBuffer>>();
/// The method `minmax1`.
#[unsafe(no_mangle)]
pub static unifront_method_minmax1: MethodEntry = entry::<core::minmax1::Search<Real, InBuffer>>();
/// The method `minmax2`.
#[unsafe(no_mangle)]
pub static unifront_method_minmax2: MethodEntry = entry::<core::minmax2::Search<Real, InBuffer>>();
/// The method `vega`.
#[unsafe(no_mangle)]
pub static unifront_method_vega: MethodEntry = entry::<core::vega::Search<Real, InBuffer>>();
/// The method `moga`.
#[unsafe(no_mangle)]
pub static unifront_method_moga: MethodEntry = entry::<core::moga::Search<Real, InBuffer>>();
/// The method `nsga`.
#[unsafe(no_mangle)]
pub static unifront_method_nsga: MethodEntry = entry::<core::nsga::Search<Real, InBuffer>>();
/// The method `npga`.
#[unsafe(no_mangle)]
pub static unifront_method_npga: MethodEntry = entry::<core::npga::Search<Real, InBuffer>>();
/// The method `hajela`.
#[unsafe(no_mangle)]
pub static unifront_method_hajela: MethodEntry = entry::<core::hajela::Search<Real, InBuffer>>();
/// The method `lexicographic`.
#[unsafe(no_mangle)]
pub static unifront_method_lexicographic: MethodEntry =
    entry::<core::lexicographic::Search<Real, InBuffer>>();
/// The method `linear`.
#[unsafe(no_mangle)]
pub static unifront_method_linear: MethodEntry = entry::<core::linear::Search<Real, InBuffer>>();
/// The method `monte-carlo1`.
#[unsafe(no_mangle)]
pub static unifront_method_monte_carlo1: MethodEntry =
    entry::<core::monte_carlo1::Search<Real, InBuffer>>();
/// The method `monte-carlo2`.
#[unsafe(no_mangle)]
pub static unifront_method_monte_carlo2: MethodEntry =
    entry::<core::monte_carlo2::Search<Real, InBuffer>>();
/// The method `osyczka`.
#[unsafe(no_mangle)]
pub static unifront_method_osyczka: MethodEntry = entry::<core::osyczka::Search<Real, InBuffer>>();
