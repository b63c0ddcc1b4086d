//! Multi-objective optimisation on the desktop, bit for bit as it runs in a microcontroller.

#[doc(hidden)]
pub mod cli;
mod error;
mod formula;
mod front;
mod generate;
mod methods;
mod output;
mod problem;
mod run;
mod suggest;
mod text;

pub use error::Error;
pub use front::{Front, Point, Precision};
pub use problem::Problem;
pub use run::{Options, Run};
pub use unifront_core::{Constraint, Digest, Objective};
