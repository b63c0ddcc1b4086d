//! Without Unix's process groups, an evaluator is started and ended directly.

use std::io::{self, PipeReader};
use std::process::{Child, Command, ExitCode};

pub(super) fn command(program: &str) -> io::Result<Command> {
    Ok(Command::new(program))
}

pub(super) fn terminate(evaluator: &mut Child) {
    let _ = evaluator.kill();
}

pub(super) fn awaits_input(_process: &Child, _input: &PipeReader) -> bool {
    false
}

pub(crate) fn serve() -> Option<ExitCode> {
    None
}
