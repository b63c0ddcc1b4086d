//! Sizing and starting one method's engine in the buffer.

use unifront_core::Method;
use unifront_core::internal::{Driver, Engine, Shape, Terms};

use crate::Real;
use crate::arena::{Arena, InBuffer};
use crate::config::Config;
use crate::fault::{Fault, Result};
use crate::parameters::settings;
use crate::status::UNIFRONT_ERROR_TOO_SHORT;

/// A started engine of any method.
pub type AnyEngine = dyn Driver<'static, Real>;

/// The settings and all the sizes. Methods are sized from counts alone, as a problem's terms need
/// the very buffer that is being sized.
unsafe fn prepare<T: Method<Real = Real>>(
    config: &Config,
    mut shape: Shape,
) -> Result<(T::Settings<'_>, Shape)> {
    // SAFETY: the caller's promise.
    let settings = unsafe { settings(config) }?;
    T::size(&Terms { variables: &[], objectives: &[], constraints: &[] }, &settings, &mut shape);
    Ok((settings, shape))
}

/// Counts what [`start`] takes. The pointers of `config` must keep the crate's contract.
pub unsafe fn measure<T: Method<Real = Real, Sizes = InBuffer>>(
    config: &Config,
    shape: Shape,
    arena: &mut Arena,
) -> Result<()> {
    // SAFETY: the caller's promise.
    let (_, shape) = unsafe { prepare::<T>(config, shape) }?;
    arena.reserve::<Engine<'_, T>>(1);
    let mut engine = Engine::<T>::NEW;
    engine.attach(shape, arena);
    Ok(())
}

/// Builds the engine in place and starts it. The pointers of `config` must keep the contract.
pub unsafe fn start<T: Method<Real = Real, Sizes = InBuffer>>(
    config: &Config,
    shape: Shape,
    problem: Terms<'static, Real>,
    arena: &mut Arena,
) -> Result<&'static mut AnyEngine> {
    // SAFETY: the caller's promise.
    let (settings, shape) = unsafe { prepare::<T>(config, shape) }?;
    let mut place = arena.place::<Engine<'static, T>>(1)?;
    // SAFETY: the place is for one engine, and is given out once.
    let engine = unsafe {
        place.write(Engine::NEW);
        place.as_mut()
    };
    if !engine.attach(shape, arena) {
        return Err(Fault::Plain(UNIFRONT_ERROR_TOO_SHORT));
    }
    engine.start(problem, config.seed, &settings)?;
    Ok(engine)
}
