//! The little that differs between the two methods.

use crate::engine::Settings;
use crate::error::Error;
use crate::numbers::Real;

/// What sets `auto` and `lean` apart.
pub trait Flavor: 'static {
    /// The method's parameters.
    type Settings<'a, R: Real>: Settings<'a, R>;

    /// See [`Info`](crate::engine::Info).
    const NAME: &'static str;
    /// See [`Info`](crate::engine::Info).
    const SUMMARY: &'static str;
    /// Whether moves may use the model.
    const HAS_MODEL: bool;

    /// The model's memory on the desktop.
    fn memory<R: Real>(_settings: &Self::Settings<'_, R>) -> usize {
        0
    }

    /// Refuses a memory that is too small.
    fn check_memory(_memory: usize) -> Result<(), Error> {
        Ok(())
    }

    /// The designs that the desktop remembers, if the user said.
    fn history<R: Real>(settings: &Self::Settings<'_, R>) -> Option<u32>;

    /// Whether readings are repeated.
    fn is_noisy<R: Real>(settings: &Self::Settings<'_, R>) -> bool;
}
