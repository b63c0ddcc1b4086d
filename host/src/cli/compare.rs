//! `unifront compare`.

use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressFinish};

use super::console::{Status, print, say};
use super::interrupt::Interrupt;
use super::outputs::check_extension;
use super::per_objective::numbers;
use super::port::Port;
use super::run::{count, pair};
use super::warnings;
use crate::front::Front;
use crate::output::Format;
use crate::problem::{Inputs, Problem};
use crate::run::{DEFAULT_EVALUATIONS, DEFAULT_FRONT_SIZE, Options, methods};
use crate::study::compare::contender::{Contender, split};
use crate::study::compare::{Comparison, Contest};
use crate::support::file::{check_outputs, write_atomically};
use crate::support::{Error, Precision};

const EXAMPLES: &str = "\
Examples:
  unifront compare i-beam --plot compare.svg
  unifront compare motor.toml --algorithms auto,lean,nsga2 --evaluations 500 --seeds 21
  unifront compare i-beam --algorithms minmax2,minmax2:encoding=binary
  unifront compare welded-beam --algorithms all --format csv

Exit status: 0 done, 1 a run failed, 2 bad input, 3 no feasible point, 130 Ctrl-C.";

const USUAL: [&str; 6] = ["auto", "lean", "uga", "nsga2", "minmax1", "minmax2"];

/// Run several methods over seeds at one budget, and show their hypervolume and Lp
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    #[command(flatten)]
    port: Port,
    /// The methods, or `all`; NAME:KEY=VALUE gives one a parameter, or a front-size, of its own
    /// [default: those of auto,lean,uga,nsga2,minmax1,minmax2 that take the problem, or else bayes]
    #[arg(long, alias = "algorithm", value_name = "NAMES")]
    algorithms: Vec<String>,
    /// The budget of each run [default: 2000, or 100 if bayes is among the methods]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = count::<u32>, allow_negative_numbers = true)]
    evaluations: Option<u32>,
    /// The runs of each method, with the seeds from 0
    #[arg(long, value_name = "N", default_value_t = 11)]
    #[arg(value_parser = count::<u32>, allow_negative_numbers = true)]
    seeds: u32,
    /// The most points that each front keeps
    #[arg(long, value_name = "K", default_value_t = DEFAULT_FRONT_SIZE, value_parser = count::<usize>)]
    front_size: usize,
    /// The type to compute in
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    precision: Precision,
    /// A parameter for each of the methods that has it; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = pair)]
    settings: Vec<(String, String)>,
    /// How many runs are under way at once; the result does not depend on it
    /// [default: the processor's cores; with an evaluator, 1]
    #[arg(long, value_name = "N", value_parser = count::<u16>)]
    jobs: Option<u16>,
    /// The point that bounds the hypervolume, which is then in the objectives' own units
    /// [default: a tenth of each range beyond the runs' best points]
    #[arg(long, value_name = "VALUES", value_delimiter = ',', allow_hyphen_values = true)]
    reference: Vec<String>,
    /// What Lp is measured from: 120,0.005 or NAME=120 [default: the best values of all the runs]
    #[arg(long, value_name = "VALUES", value_delimiter = ',', allow_hyphen_values = true)]
    ideal: Vec<String>,
    /// Draw the quartiles, the progress and the fronts
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = args.port.load(&args.problem)?;
    let contenders = args.contenders(&problem)?;
    let names = Front::empty(&problem, args.precision);
    let reference = numbers("--reference", &args.reference, &names, None)?;
    let ideal = numbers("--ideal", &args.ideal, &names, Some(f64::INFINITY))?;
    if let Some(path) = &args.plot {
        check_extension("--plot", path, "svg")?;
        check_outputs(&[("--plot", path)], &Inputs::of(&problem, &args.problem).roles())?;
    }

    let (seeds, history) = (args.seeds, args.plot.is_some());
    let contest = Contest { problem: &problem, contenders: &contenders, seeds, history };
    let (interrupt, total) = (Interrupt::watch()?, contenders.len() * seeds as usize);
    let bar = ProgressBar::new(total as u64).with_finish(ProgressFinish::AndClear);
    let pool = args.pool(&problem, total)?;
    let (runs, failure) = pool.install(|| contest.hold(interrupt.flag(), || bar.inc(1)));
    drop(bar);
    let comparison = Comparison::new(&contest, &runs, reference.as_deref(), ideal.as_deref());
    if let Some(comparison) = &comparison {
        print(&comparison.render(args.format))?;
        args.plot.iter().try_for_each(|path| write_atomically(path, comparison.plot()))?;
        warnings::of_missing_runs(runs.len(), total);
        warnings::of_failures(runs.iter().map(|(_, run)| run));
    }
    match failure {
        Some(error) => Err(error),
        None if runs.len() < total => Ok(interrupt.status()),
        None if comparison.is_some_and(|comparison| comparison.is_feasible()) => Ok(Status::Done),
        None => {
            say("no run found a feasible point, so there is nothing to compare");
            Ok(Status::NoFeasiblePoint)
        }
    }
}

/// The methods that are compared when none is named.
fn usual(problem: &Problem) -> Vec<String> {
    let takes = |name: &&str| {
        methods::find::<f64>(name).is_ok_and(|it| problem.obstacle(&it.info).is_none())
    };
    let able: Vec<_> = USUAL.into_iter().filter(takes).map(str::to_owned).collect();
    if able.is_empty() { vec![methods::default_for(problem).to_owned()] } else { able }
}

impl Args {
    /// Each is known to start. Of `all`, those that do not are left out.
    fn contenders(&self, problem: &Problem) -> Result<Vec<Contender>, Error> {
        let common = Options::new()
            .evaluations(self.evaluations.unwrap_or(DEFAULT_EVALUATIONS))
            .front_size(self.front_size);
        let common = common.precision(self.precision);
        let (mut chosen, mut refusals) = (Vec::<Contender>::new(), Vec::new());
        let mut unused: Vec<_> = self.settings.iter().map(|(key, _)| key).collect();
        let mut usual_budget = None;
        let named =
            if self.algorithms.is_empty() { usual(problem) } else { self.algorithms.clone() };
        for item in named.iter().flat_map(|list| split(list)) {
            let is_all = item.eq_ignore_ascii_case("all");
            let all = methods::all::<f64>().into_iter().map(|entry| entry.info.name);
            for text in if is_all { all.collect() } else { vec![item.as_str()] } {
                let mut contender = Contender::parse(text, &common)?;
                let entry = methods::find::<f64>(&contender.options.algorithm)?;
                let shared = self.settings.iter().filter(|(key, _)| entry.takes(key));
                contender.options.settings.splice(..0, shared.cloned());
                usual_budget = usual_budget.or(entry.usual_budget);
                unused.retain(|key| !entry.takes(key));
                match contender.plan(problem) {
                    Ok(_) if chosen.iter().any(|other| other.label == contender.label) => {}
                    Ok(_) => chosen.push(contender),
                    Err(refusal) if is_all => refusals.push(refusal),
                    Err(refusal) => return Err(refusal),
                }
            }
        }
        if chosen.is_empty() {
            return Err(refusals.pop().unwrap_or(Error::input("--algorithms names no method")));
        }
        // A method for few trials sets the budget of all.
        if let (None, Some(budget)) = (self.evaluations, usual_budget) {
            chosen.iter_mut().for_each(|contender| contender.options.evaluations = Some(budget));
        }
        if let Some(key) = unused.first() {
            return Err(Error::input(format!("none of the methods has a parameter `{key}`"))
                .with_help("`unifront list METHOD` shows a method's parameters"));
        }
        refusals.iter().for_each(|refusal| say(format_args!("left out: {refusal}")));
        Ok(chosen)
    }

    /// An evaluator may drive the one rig that there is, so it runs alone unless the user says.
    fn pool(&self, problem: &Problem, runs: usize) -> Result<rayon::ThreadPool, Error> {
        let usual = if problem.evaluator.is_some() { 1 } else { rayon::current_num_threads() };
        let threads = self.jobs.map_or(usual, usize::from).min(runs);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.map_err(|cause| Error::failure(format!("cannot start {threads} threads: {cause}")))
    }
}
