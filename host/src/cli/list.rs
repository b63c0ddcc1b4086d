//! `unifront list`.

use std::fmt::Write;

use super::{Status, print};
use crate::error::Error;
use crate::methods;

/// Show the methods with their parameters, and the built-in problems
#[derive(clap::Args)]
pub(super) struct Args {
    /// Show only this method
    method: Option<String>,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let entries = match &args.method {
        Some(name) => vec![methods::find::<f64>(name)?],
        None => methods::all(),
    };
    let mut text = String::new();
    for entry in entries {
        let _ = writeln!(text, "{}: {}", entry.info.name, entry.info.summary);
        for p in entry.parameters {
            let _ = writeln!(
                text,
                "    {:20}{} Takes {}. Default: {}.",
                p.name, p.about, p.expected, p.default
            );
        }
    }
    print(&text)?;
    Ok(Status::Done)
}
