//! `unifront completions`.

use clap::builder::PossibleValuesParser;
use clap_complete::Shell;

use super::console::{Status, print};
use crate::run::methods;
use crate::support::Error;

const EXAMPLES: &str = "\
Examples:
  unifront completions bash > ~/.local/share/bash-completion/completions/unifront
  unifront completions zsh > ~/.zfunc/_unifront
  unifront completions fish > ~/.config/fish/completions/unifront.fish";

/// Print a script that completes commands, flags and methods in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The shell
    shell: Shell,
}

pub(super) fn execute(args: &Args, command: clap::Command) -> Result<Status, Error> {
    // The parser itself takes any name, so that a wrong one gets the method table's own message.
    let names: Vec<_> = methods::all::<f64>().iter().map(|entry| entry.info.name).collect();
    let mut command = command.mut_subcommands(|command| {
        command.mut_args(|arg| match arg.get_long() {
            Some("algorithm") => arg.value_parser(PossibleValuesParser::new(&names)),
            _ => arg,
        })
    });
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "unifront", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Done)
}
