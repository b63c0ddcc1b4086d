//! The default method without its model, for cheap objectives and the smallest parts.

use super::flavor::Flavor;
use super::steady::Steady;
use crate::engine::{alias, settings};
use crate::numbers::Real;

alias! {
    /// [`Auto`](crate::Auto) without its model: half the memory, and a twentieth of the work.
    ///
    /// It takes `N` variables, `M` objectives and `C` constraints, and keeps a front of `FRONT`
    /// points. Up to `PENDING` candidates may be outstanding, and they may be told in any order.
    /// `HISTORY` is as for [`Auto`](crate::Auto).
    ///
    /// ```
    /// use unifront_core::{Lean, Objective::Minimize, Problem, Variable};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 2], [Minimize; 2], []);
    /// let mut optimizer = Lean::<f32, 2, 2, 0, 32>::new();
    /// optimizer.start(&problem, 1)?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Lean = Search<0, 0>, HISTORY;
}

alias! {
    /// [`Lean`] for measurements that scatter: it measures good points several times, and the front
    /// holds their means.
    pub type NoisyLean = Search<PENDING, 0>;
}

/// The state of a run. Name it through [`Lean`].
pub type Search<R, S> = Steady<R, S, WithoutModel>;

settings! {
    /// The parameters of [`Lean`] on the desktop and in C. Rust firmware names [`NoisyLean`].
    pub struct Settings {
        /// Designs that are remembered so that none is tried again. 0 is what firmware and C do.
        history: u32 = "0 with a chip's precision or memory; else all of a finite space, or 500000", "a whole number", |_| true;
        /// Measurements scatter: measure good points several times, and keep their means.
        noisy: bool = "false", "true or false", |_| true;
    }
}

/// Marks the method as `lean`.
#[doc(hidden)]
pub struct WithoutModel;

impl Flavor for WithoutModel {
    type Settings<'a, R: Real> = Settings<'a, R>;

    const NAME: &'static str = "lean";
    const SUMMARY: &'static str = "auto without its model: for cheap objectives and small parts";
    const HAS_MODEL: bool = false;

    fn history<R: Real>(settings: &Settings<'_, R>) -> Option<u32> {
        settings.history
    }

    fn is_noisy<R: Real>(settings: &Settings<'_, R>) -> bool {
        settings.noisy.unwrap_or(false)
    }
}
