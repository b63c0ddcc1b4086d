//! The flags that say how a file is read.

use std::path::PathBuf;

use super::numbers::DecimalMark;

/// The flags that say how a front's file is read.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading a front")]
pub(crate) struct Layout {
    /// Columns where less is better: names, numbers from 1, or `all` the rest
    #[arg(long, value_name = "COLUMNS", alias = "minimise")]
    pub(super) minimize: Vec<String>,
    /// Columns where more is better
    #[arg(long, value_name = "COLUMNS", alias = "maximise")]
    pub(super) maximize: Vec<String>,
    /// Take the objectives from this problem file or built-in problem
    #[arg(long, conflicts_with_all = ["minimize", "maximize"])]
    pub(super) problem: Option<PathBuf>,
    /// The decimal mark, if the numbers leave it open
    #[arg(long, value_enum, value_name = "MARK")]
    pub(super) decimal: Option<DecimalMark>,
    /// Read only the Nth block of rows, in a file of runs with empty lines between them
    #[arg(long, value_name = "N")]
    pub(super) block: Option<usize>,
}
