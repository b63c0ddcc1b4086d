//! `--port`, for every command that evaluates.

use std::path::Path;

use crate::problem::Problem;
use crate::support::Error;

#[derive(clap::Args)]
pub(super) struct Port {
    /// The board's serial port, in place of the problem file's `serial`
    #[arg(long, value_name = "PORT")]
    port: Option<String>,
}

impl Port {
    /// The problem, with its board on this port.
    pub fn load(&self, path: &Path) -> Result<Problem, Error> {
        let mut problem = Problem::load(path)?;
        if let Some(port) = &self.port {
            let serial = problem.evaluator.as_mut().and_then(|spec| spec.serial.as_mut());
            let refusal = || {
                Error::input("--port is for a problem whose [evaluator] has `serial`")
                    .with_help("write `serial = \"PORT\"` there, in place of `command`")
            };
            serial.ok_or_else(refusal)?.port.clone_from(port);
        }
        Ok(problem)
    }
}
