//! A simulated servo and what is asked of it, which `pid-tuner`, `embassy` and `serial` all tune.

mod goal;
mod motor;
mod pid;
mod trial;

pub use goal::{OPERATING_POINT, PROBLEM, START, TRIALS, Tuner, Values, gains, tell};
pub use motor::{LOOP_HZ, Motor};
pub use trial::{Outcome, Response, TICKS, Trial, Unstable};
