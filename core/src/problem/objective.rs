//! Which way an objective is better.

use crate::numbers::Real;

/// Whether less or more of an objective is better. Values keep the user's sign everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Objective {
    /// Less is better.
    Minimize,
    /// More is better.
    Maximize,
}

impl Objective {
    /// Turns a value into one to minimise, and back again.
    #[inline]
    pub fn orient<R: Real>(self, value: R) -> R {
        match self {
            Self::Minimize => value.normalized(),
            Self::Maximize => R::ZERO - value,
        }
    }
}
