//! The tests that cross crates, in one binary so that they link once.

mod check;
#[cfg(unix)]
mod checkpoints;
#[cfg(unix)]
mod evaluators;
mod generate;
mod hard_inputs;
mod library;
mod list;
mod list;
mod new;
mod problem_file;
mod front_files;
mod indicators;
mod library;
mod list;
mod output;
mod pick;
mod run;
#[cfg(unix)]
mod scripted;
mod support;
