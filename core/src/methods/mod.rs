//! The search methods. None imports another.

pub mod auto;
pub mod bayes;
pub mod epsilon;
pub mod hajela;
pub mod hga;
pub mod lexicographic;
pub mod linear;
pub mod minmax1;
pub mod minmax2;
pub mod moga;
pub mod monte_carlo1;
pub mod monte_carlo2;
pub mod npga;
pub mod nsga;
pub mod nsga2;
pub mod osyczka;
pub mod udep;
pub mod uga;
pub mod vega;

pub use auto::lean;

use crate::engine::Method;
use crate::storage::Fixed;

/// The one list of methods, in the order of `unifront list`: it hands a macro each one's module
/// and alias. The scripts `core/capi/header` and `firmware-example/measure` read its lines too.
#[doc(hidden)]
#[macro_export]
macro_rules! with_methods {
    ($then:ident) => {
        $then! {
            auto: Auto,
            lean: Lean,
            bayes: Bayes,
            uga: Uga,
            hga: Hga,
            udep: Udep,
            epsilon: Epsilon,
            nsga2: Nsga2,
            minmax1: Minmax1,
            minmax2: Minmax2,
            vega: Vega,
            moga: Moga,
            nsga: Nsga,
            npga: Npga,
            hajela: Hajela,
            lexicographic: Lexicographic,
            linear: Linear,
            monte_carlo1: MonteCarlo1,
            monte_carlo2: MonteCarlo2,
            osyczka: Osyczka,
        }
    };
}

macro_rules! names {
    ($($module:ident: $alias:ident,)*) => {
        &[$(<$module::Search<f32, Fixed<1, 1, 0, 1, 0, 16, 1>>>::INFO.name),*]
    };
}

/// The name of every method.
pub const METHODS: &[&str] = with_methods!(names);
