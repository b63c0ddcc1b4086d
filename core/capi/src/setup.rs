//! Sizing and starting one method's engine in the buffer.

use unifront_core::Method;
use unifront_core::internal::{Driver, Engine, Shape, Terms};

use crate::Real;
use crate::arena::{Arena, InBuffer};
use crate::config::ParameterSpec;
use crate::fault::{Fault, Result};
use crate::parameters::settings;
use crate::status::UNIFRONT_ERROR_TOO_SHORT;

/// A started engine of any method.
pub type AnyEngine = dyn Driver<'static, Real>;

/// What a method is started with. The pointers of its parameters keep the crate's contract.
pub struct Request<'a> {
    pub parameters: &'a [ParameterSpec],
    pub seed: u64,
    /// The sizes that do not depend on the method.
    pub shape: Shape,
}

type Start = fn(&Request<'_>, Terms<'static, Real>, &mut Arena) -> Result<&'static mut AnyEngine>;

/// What a symbol `unifront_method_...` holds.
pub struct MethodEntry {
    pub measure: fn(&Request<'_>, &mut Arena) -> Result<()>,
    pub start: Start,
}

impl MethodEntry {
    pub const fn of<T: Method<Real = Real, Sizes = InBuffer>>() -> Self {
        Self { measure: measure::<T>, start: start::<T> }
    }
}

/// The settings and all the sizes. Methods are sized from counts alone, as a problem's terms need
/// the very buffer that is being sized.
fn prepare<'a, T: Method<Real = Real>>(request: &Request<'a>) -> Result<(T::Settings<'a>, Shape)> {
    // SAFETY: the promise of a request.
    let (settings, mut shape) = (unsafe { settings(request.parameters) }?, request.shape);
    T::size(
        &Terms { variables: &[], objectives: &[], constraints: &[], rules: None },
        &settings,
        &mut shape,
    );
    Ok((settings, shape))
}

/// Counts what [`start`] takes.
fn measure<T: Method<Real = Real, Sizes = InBuffer>>(
    request: &Request<'_>,
    arena: &mut Arena,
) -> Result<()> {
    let (_, shape) = prepare::<T>(request)?;
    arena.reserve::<Engine<'_, T>>(1);
    let mut engine = Engine::<T>::NEW;
    engine.attach(shape, arena);
    Ok(())
}

/// Builds the engine in place and starts it.
fn start<T: Method<Real = Real, Sizes = InBuffer>>(
    request: &Request<'_>,
    problem: Terms<'static, Real>,
    arena: &mut Arena,
) -> Result<&'static mut AnyEngine> {
    let (settings, shape) = prepare::<T>(request)?;
    let mut place = arena.place::<Engine<'static, T>>(1)?;
    // SAFETY: the place is for one engine, and is given out once.
    let engine = unsafe {
        place.write(Engine::NEW);
        place.as_mut()
    };
    if !engine.attach(shape, arena) {
        return Err(Fault::Plain(UNIFRONT_ERROR_TOO_SHORT));
    }
    engine.start(problem, request.seed, &settings)?;
    Ok(engine)
}
