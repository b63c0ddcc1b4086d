//! `unifront generate`.

use std::path::PathBuf;

use super::console::{Status, print};
use crate::device::generate::module;
use crate::problem::{Inputs, Problem};
use crate::support::file::{check_outputs, write_atomically};
use crate::support::{Error, Precision, in_precision};

/// Write a problem as a no_std Rust module for firmware
#[derive(clap::Args)]
#[command(after_help = "Example:\n  unifront generate motor.toml --out src/motor.rs")]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    /// The type that the firmware computes in
    #[arg(long, value_enum, ignore_case = true, default_value_t = Precision::F32)]
    precision: Precision,
    /// Write to this file, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = Problem::load(&args.problem)?;
    let source = in_precision!(args.precision, module(&problem))?;
    match &args.out {
        Some(path) => {
            check_outputs(&[("--out", path)], &Inputs::of(&problem, &args.problem).roles())?;
            write_atomically(path, source)?;
        }
        None => print(&source)?,
    }
    Ok(Status::Done)
}
