//! `unifront ideal`.

use std::path::PathBuf;

use super::console::{Status, print, say};
use super::interrupt::Interrupt;
use super::port::Port;
use super::progress::Progress;
use super::run::{count, pair, problem_word};
use super::warnings;
use crate::output::Format;
use crate::problem::{Inputs, Problem};
use crate::run::{self, Ending, Extras, Options, methods};
use crate::study::ideal::{self, PayOff};
use crate::support::file::check_outputs;
use crate::support::{Error, Precision, readable, shell_word};

const EXAMPLES: &str = "\
Examples:
  unifront ideal i-beam
  unifront ideal machining --set encoding=binary --format json
  unifront ideal wing.toml --evaluations 2000 --jobs 8 --checkpoint ideal.ckpt

To give the values, or targets of your own, to a method or to a choice:
  unifront run i-beam --algorithm minmax1 --set ideal=127.4,0.0059
  unifront pick front.csv --ideal 127.4,0.0059

Exit status: 0 done, 1 the run failed, 2 bad input, 3 no feasible point, 130 Ctrl-C.";

/// Find each objective's own best value: the ideal vector, with the pay-off table
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    #[command(flatten)]
    port: Port,
    /// An exact budget, which the objectives share [default: 81000 for each; with an evaluator, 8100]
    #[arg(long, value_name = "N", value_parser = count::<u32>, allow_negative_numbers = true)]
    evaluations: Option<u32>,
    /// population, generations, encoding, length or cuts, as in `unifront list minmax1`
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = pair)]
    settings: Vec<(String, String)>,
    /// The seed of every random choice
    #[arg(long, value_name = "S", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
    /// The type to compute in
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    precision: Precision,
    /// How many candidates are under way at once
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = count::<usize>)]
    jobs: usize,
    /// Keep the search in this file; the same command resumes it
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = args.port.load(&args.problem)?;
    let given = Options {
        evaluations: args.evaluations,
        settings: args.settings.clone(),
        ..Options::new()
    };
    let given = given.seed(args.seed).precision(args.precision).jobs(args.jobs);
    let options = ideal::options(&problem, given)?;
    let checkpoint = args.checkpoint.as_deref();
    let inputs = Inputs::of(&problem, &args.problem);
    check_outputs(checkpoint.map(|path| ("--checkpoint", path)).as_slice(), &inputs.roles())?;

    let (interrupt, progress) = (Interrupt::watch()?, Progress::new());
    let (watcher, flag) = (Some(&progress as _), Some(interrupt.flag()));
    let extras = Extras { checkpoint, watcher, interrupt: flag, ..Extras::default() };
    let (mut run, ending) = run::run_watched(&problem, &options, extras)?;
    drop(progress);
    if !matches!(ending, Ending::Finished) {
        run.unfinished = Some("did not finish");
        warnings::of_unfinished_search();
    }
    let pay_off = PayOff::of(&run);
    if !run.front.points.is_empty() {
        print(&pay_off.render(args.format))?;
    }
    match (ending, pay_off.ideal()) {
        (Ending::Failed(error), _) => Err(error),
        (Ending::Interrupted, _) => Ok(interrupt.status()),
        (Ending::Finished, ideal) => {
            warnings::of_failures([&run]);
            args.conclude(&problem, ideal.as_deref())
        }
    }
}

impl Args {
    fn conclude(&self, problem: &Problem, ideal: Option<&[f64]>) -> Result<Status, Error> {
        let Some(ideal) = ideal else {
            say("no feasible point was found, so there is no ideal vector; these violate least");
            return Ok(Status::NoFeasiblePoint);
        };
        if self.format == Format::Table {
            print(&self.uses(problem, ideal))?;
        }
        Ok(Status::Done)
    }

    fn uses(&self, problem: &Problem, ideal: &[f64]) -> String {
        let values = ideal.iter().map(|&value| readable(value)).collect::<Vec<_>>().join(",");
        let mut takers = methods::all::<f64>();
        takers.retain(|entry| entry.takes("ideal") && problem.obstacle(&entry.info).is_none());
        if !takers.iter().any(|entry| entry.info.name == "minmax1") {
            return format!(
                "\nGive these values to a choice:\n  unifront pick front.csv --ideal={values}\n"
            );
        }
        format!(
            "\nGive these values, or targets of your own, to a method or to a choice:\n  \
             unifront run {} --algorithm minmax1 --set ideal={values} --out front.csv\n  \
             unifront pick front.csv --ideal={values}\n\
             The methods that take them are {}.\n",
            shell_word(&problem_word(&self.problem)),
            takers.iter().map(|entry| entry.info.name).collect::<Vec<_>>().join(", "),
        )
    }
}
