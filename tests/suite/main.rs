//! The tests that cross crates, in one binary so that they link once.

#[cfg(unix)]
mod checkpoints;
#[cfg(unix)]
mod evaluators;
mod hard_inputs;
mod library;
mod list;
mod run;
#[cfg(unix)]
mod scripted;
mod support;
