//! `unifront generate`.

use std::path::PathBuf;

use super::{Status, print};
use crate::error::Error;
use crate::generate::module;
use crate::output::file::{check_outputs, write_atomically};
use crate::problem::Problem;

/// Write a problem as a no_std Rust module for firmware
#[derive(clap::Args)]
#[command(after_help = "Example:\n  unifront generate motor.toml --out src/motor.rs")]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    /// The type that the firmware computes in
    #[arg(long, value_parser = ["f32", "f64"], default_value = "f32")]
    precision: String,
    /// Write to this file, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = Problem::load(&args.problem)?;
    let source = match args.precision.as_str() {
        "f32" => module::<f32>(&problem)?,
        _ => module::<f64>(&problem)?,
    };
    match &args.out {
        Some(path) => {
            check_outputs(&[("--out", path)], &[("the problem file", &args.problem)])?;
            write_atomically(path, source)?;
        }
        None => print(&source)?,
    }
    Ok(Status::Done)
}
