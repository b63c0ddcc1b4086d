//! `unifront generate`.

use std::path::PathBuf;

use super::console::{Status, print};
use crate::device::generate::{c_header, module};
use crate::problem::{Inputs, Problem};
use crate::support::file::{check_outputs, write_atomically};
use crate::support::{Error, Precision, in_precision};

/// Write a problem for firmware, as a no_std Rust module or a C header
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  unifront generate motor.toml --out src/motor.rs\n  unifront generate motor.toml --out motor.h"
)]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    /// The type that the firmware computes in
    #[arg(long, value_enum, ignore_case = true, default_value_t = Precision::F32)]
    precision: Precision,
    /// What to write [default: c if --out ends in .h, .hpp or .c, and otherwise rust]
    #[arg(long, value_enum, ignore_case = true)]
    language: Option<Language>,
    /// Write to this file, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Rust,
    C,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = Problem::load(&args.problem)?;
    let suffix = args.out.as_ref().and_then(|path| path.extension()).unwrap_or_default();
    let is_c = ["h", "hpp", "c"].iter().any(|of_c| suffix.eq_ignore_ascii_case(of_c));
    let source = match args.language.unwrap_or(if is_c { Language::C } else { Language::Rust }) {
        Language::Rust => in_precision!(args.precision, module(&problem))?,
        Language::C => in_precision!(args.precision, c_header(&problem))?,
    };
    match &args.out {
        Some(path) => {
            check_outputs(&[("--out", path)], &Inputs::of(&problem, &args.problem).roles())?;
            write_atomically(path, source)?;
        }
        None => print(&source)?,
    }
    Ok(Status::Done)
}
