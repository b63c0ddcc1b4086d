//! The flags that say where a run's result goes.

use std::path::{Path, PathBuf};

use super::console::{Status, print, say};
use super::warnings;
use crate::output::{Format, notes, plot, report};
use crate::run::Run;
use crate::support::file::{Role, check_outputs, write_atomically};
use crate::support::{Error, counted};

/// Extensions that promise something other than a plot or a report.
const OTHER_FORMATS: [&str; 9] = ["png", "jpg", "jpeg", "gif", "pdf", "eps", "csv", "json", "toml"];

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Outputs {
    /// What standard output shows [default: table]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Save the front: .csv, .json or .txt names the format; otherwise --format does, or it is CSV
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Draw the front
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Write an interactive report, as one file that works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

impl Outputs {
    /// Checks, before any work, that each file can be written and is none of `others`.
    pub(super) fn check(&self, others: &[Role]) -> Result<(), Error> {
        let files = [("--out", &self.out), ("--plot", &self.plot), ("--report", &self.report)];
        let given: Vec<Role> =
            files.iter().filter_map(|&(flag, path)| Some((flag, path.as_deref()?))).collect();
        for (flag, path, wanted) in
            [("--plot", &self.plot, "svg"), ("--report", &self.report, "html")]
        {
            path.iter().try_for_each(|path| check_extension(flag, path, wanted))?;
        }
        check_outputs(&given, others)
    }

    /// Whether anything shows `Run::history`.
    pub(super) fn wants_history(&self) -> bool {
        self.report.is_some()
    }

    /// Whether standard output says in words what the run cost and dropped.
    fn prints_summary(&self) -> bool {
        self.format.unwrap_or_default() == Format::Table
    }

    /// Prints the run and writes every file, even if one of them fails. `command` holds the words
    /// of the command that repeats the run.
    pub(super) fn deliver(&self, run: &Run, command: &[String]) -> Result<Status, Error> {
        let format = self.format.unwrap_or_default();
        let outcomes = [
            self.out.as_ref().map(|path| write_atomically(path, self.format_of(path).render(run))),
            self.plot.as_ref().map(|path| write_atomically(path, plot::of_run(run))),
            self.report.as_ref().map(|path| write_atomically(path, report::of_run(run, command))),
            Some(print(&format.render(run))),
        ];
        if format == Format::Csv {
            notes::of_run(run).iter().for_each(say);
        }
        outcomes.into_iter().flatten().collect::<Result<(), Error>>()?;
        self.warn(run);
        Ok(if run.front.is_feasible() { Status::Done } else { Status::NoFeasiblePoint })
    }

    /// Delivers the front so far. An empty one is not worth replacing the user's files for.
    pub(super) fn deliver_unfinished(
        &self,
        mut run: Run,
        command: &[String],
        what_happened: &'static str,
    ) -> Result<(), Error> {
        if run.front.points.is_empty() {
            return Ok(());
        }
        run.unfinished = Some(what_happened);
        self.deliver(&run, command).map(drop)
    }

    /// Says on standard error what a reader of the result might miss.
    fn warn(&self, run: &Run) {
        warnings::of_failures([run]);
        warnings::of_penalty(&run.front);
        if run.dropped > 0 && !self.prints_summary() {
            let dropped = counted(run.dropped as usize, "non-dominated point");
            say(format_args!("the front was full and let {dropped} go; {}", run.more_room()));
        }
        if !run.front.is_feasible() && !run.front.points.is_empty() {
            say("warning: no feasible point was found; the least-violating ones are shown");
        }
    }

    fn format_of(&self, path: &Path) -> Format {
        match extension(path).as_str() {
            "csv" => Format::Csv,
            "json" => Format::Json,
            "txt" => Format::Table,
            _ => self.format.unwrap_or(Format::Csv),
        }
    }
}

/// Refuses a name that promises another format than the `wanted` one, which `flag` writes.
pub(super) fn check_extension(flag: &str, path: &Path, wanted: &str) -> Result<(), Error> {
    if !OTHER_FORMATS.contains(&extension(path).as_str()) {
        return Ok(());
    }
    let format = wanted.to_uppercase();
    Err(Error::input(format!("{flag} writes {format}, which does not suit {}", path.display()))
        .with_help(format!("name it {}", path.with_extension(wanted).display())))
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
