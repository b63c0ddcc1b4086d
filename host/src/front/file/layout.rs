//! The flags that say how a front's file is read.

use std::path::PathBuf;

use super::reading::Reading;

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
    #[command(flatten)]
    pub(super) reading: Reading,
}
