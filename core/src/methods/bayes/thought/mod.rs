//! The work from the trials to the next candidate, in steps that can be taken a few at a time.

mod choosing;
mod learning;
mod stage;
mod steps;
mod workspace;

pub use stage::Stage;
pub use workspace::{Given, Thought};
