//! A symbol for each method. The linker drops the methods that a program does not name.

use unifront_core::Method;
use unifront_core::internal::{Driver, Engine, Lent, Shape, Terms};

use crate::Real;
use crate::arena::Arena;
use crate::config::Config;
use crate::fault::{Fault, Result};
use crate::setup::{Entry, Request, prepare};
use crate::status::UNIFRONT_ERROR_TOO_SHORT;

/// A started engine of any method.
pub type AnyEngine = dyn Driver<'static, Real>;

/// What a symbol `unifront_method_...` holds.
pub type MethodEntry = Entry<AnyEngine>;

/// Sizes read at run time, with tables in the buffer.
type InBuffer = Lent<Arena>;

macro_rules! symbols {
    ($($module:ident: $alias:ident,)*) => {$(
        const _: () = {
            #[unsafe(export_name = concat!("unifront_method_", stringify!($module)))]
            static METHOD: MethodEntry = entry::<unifront_core::$module::Search<Real, InBuffer>>();
        };
    )*};
}

unifront_core::with_methods!(symbols);

const fn entry<T: Method<Real = Real, Sizes = InBuffer>>() -> MethodEntry {
    Entry { measure: measure::<T>, start: start::<T> }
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
    let engine = arena.holding(Engine::<T>::NEW)?;
    if !engine.attach(shape, arena) {
        return Err(Fault::Plain(UNIFRONT_ERROR_TOO_SHORT));
    }
    engine.start(problem, request.seed, &settings)?;
    Ok(engine)
}

/// The sizes that do not depend on the method.
pub fn shape(config: &Config) -> Result<Shape> {
    Ok(Shape {
        variables: size("variable_count", config.variable_count, 1)?,
        objectives: size("objective_count", config.objective_count, 1)?,
        constraints: size("constraint_count", config.constraint_count, 0)?,
        front: size("front_size", config.front_size, 1)?,
        pending: size("pending", config.pending, 0)?.max(1),
        ..Shape::default()
    })
}

fn size(name: &'static str, size: usize, least: usize) -> Result<usize> {
    if (least..=Shape::LARGEST).contains(&size) {
        return Ok(size);
    }
    let expected = if least == 0 { "at most 65535" } else { "from 1 to 65535" };
    Err(Fault::Argument { name, expected })
}
