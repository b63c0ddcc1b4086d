//! `unifront device`.

mod replay;
#[cfg(feature = "qemu")]
mod run;

use std::path::PathBuf;

use self::replay::{EXAMPLES, ResultArgs};
use super::console::Status;
use crate::support::Error;

/// Run firmware under QEMU, or replay a device's log on the host
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    #[cfg(feature = "qemu")]
    Run(run::Args),
    /// Feed a device's outcomes to the same method, and check that every candidate matches
    #[command(after_help = EXAMPLES)]
    Replay {
        /// The text that the device logged, from probe-rs, defmt-print or `device run --log`
        log: PathBuf,
        #[command(flatten)]
        result: ResultArgs,
    },
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    match &args.command {
        #[cfg(feature = "qemu")]
        Command::Run(args) => run::execute(args),
        Command::Replay { log, result } => replay::execute(log, result),
    }
}
