//! The one method of a library that is fitted to its sizes, as a Rust program's is.
//!
//! The compiler then knows every length, and no call goes through a table that would keep unused
//! code in the program.

use unifront_core::Method;
use unifront_core::internal::{Engine, Fixed, Shape, Sizes, Terms};

use crate::Real;
use crate::arena::Arena;
use crate::config::Config;
use crate::fault::{Fault, Result};
use crate::setup::{Request, prepare};

// `Search` and its symbol, from build.rs.
include!(concat!(env!("OUT_DIR"), "/fit.rs"));

/// A started engine.
pub type AnyEngine = Engine<'static, Search>;

/// What the symbol `unifront_method_...` holds.
pub type MethodEntry = crate::setup::Entry<AnyEngine>;

fn require(name: &'static str, found: usize, fitted: usize) -> Result<()> {
    if found == fitted { Ok(()) } else { Err(Fault::Unfit { name, found }) }
}

fn fit() -> Shape {
    <Search as Method>::Sizes::UNATTACHED.shape()
}

/// The sizes that do not depend on the method.
#[inline(always)]
pub fn shape(config: &Config) -> Result<Shape> {
    let fit = fit();
    require("variables", config.variable_count, fit.variables)?;
    require("objectives", config.objective_count, fit.objectives)?;
    require("constraints", config.constraint_count, fit.constraints)?;
    require("front_size", config.front_size, fit.front)?;
    require("pending", config.pending.max(1), fit.pending)?;
    Ok(Shape { population: 0, memory: 0, ..fit })
}

fn measure(_: &Request<'_>, arena: &mut Arena) -> Result<()> {
    arena.reserve::<AnyEngine>(1);
    Ok(())
}

fn start(
    request: &Request<'_>,
    problem: Terms<'static, Real>,
    arena: &mut Arena,
) -> Result<&'static mut AnyEngine> {
    let (settings, shape) = prepare::<Search>(request)?;
    require("population", shape.population, fit().population)?;
    require("memory", shape.memory, fit().memory)?;
    let engine = arena.holding(AnyEngine::NEW)?;
    engine.start(problem, request.seed, &settings)?;
    Ok(engine)
}
