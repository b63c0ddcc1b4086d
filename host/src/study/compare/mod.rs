//! Several methods on one problem, over seeds and at one budget.

pub(crate) mod contender;
mod plot;
mod render;
mod yardstick;

use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use self::contender::Contender;
use self::yardstick::Yardstick;
use crate::front::Front;
use crate::problem::Problem;
use crate::run::{self, Ending, Extras, Run};
use crate::support::{Error, median, quartiles};

/// The runs to make: each contender with the seeds from 0.
pub(crate) struct Contest<'a> {
    pub problem: &'a Problem,
    pub contenders: &'a [Contender],
    pub seeds: u32,
    /// Whether the runs record their history, for the plot.
    pub history: bool,
}

/// A run that came to its end, with the index of its contender.
pub(crate) type Finished = (usize, Run);

impl Contest<'_> {
    /// Makes the runs on the threads of the current pool, seed after seed, until `stop` is set.
    /// A run that fails sets it, and gives the error.
    pub fn hold(
        &self,
        stop: &AtomicBool,
        after_each: impl Fn() + Sync,
    ) -> (Vec<Finished>, Option<Error>) {
        let turns = (0..self.seeds).flat_map(|s| (0..self.contenders.len()).map(move |c| (c, s)));
        let turns = turns.take_while(|_| !stop.load(Ordering::Relaxed));
        let take_turn = |(index, seed): (usize, u32)| {
            let ended = self.run(&self.contenders[index], seed, stop);
            stop.fetch_or(ended.is_err(), Ordering::Relaxed);
            after_each();
            (index, seed, ended)
        };
        let mut ended: Vec<_> = turns.par_bridge().map(take_turn).collect();
        ended.sort_by_key(|&(index, seed, _)| (index, seed));
        let (mut finished, mut failure) = (Vec::new(), None);
        for (index, _, ended) in ended {
            match ended {
                Ok(run) => finished.extend(run.map(|run| (index, run))),
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        (finished, failure)
    }

    fn run(&self, who: &Contender, seed: u32, stop: &AtomicBool) -> Result<Option<Run>, Error> {
        let extras = Extras { history: self.history, interrupt: Some(stop), ..Extras::default() };
        match run::run_watched(self.problem, &who.options.clone().seed(seed.into()), extras)? {
            (run, Ending::Finished) => Ok(Some(run)),
            (_, Ending::Interrupted) => Ok(None),
            (_, Ending::Failed(cause)) => {
                Err(Error::failure(format!("{}, seed {seed}: {cause}", who.label)))
            }
        }
    }
}

/// The scores of a contest.
pub(crate) struct Comparison<'a> {
    contest: &'a Contest<'a>,
    /// Any of the runs, for what they have in common.
    model: &'a Run,
    /// `None` if no run found a feasible point.
    yardstick: Option<Yardstick>,
    /// From the greatest median hypervolume to the least.
    standings: Vec<Standing<'a>>,
    is_unfinished: bool,
}

/// The runs of one contender.
struct Standing<'a> {
    label: &'a str,
    scores: Vec<Score<'a>>,
}

struct Score<'a> {
    run: &'a Run,
    /// NaN if it would take too long.
    hypervolume: f64,
    lp: f64,
}

impl<'a> Comparison<'a> {
    /// `None` without runs. `reference` and `ideal` are the user's, if any.
    pub fn new(
        contest: &'a Contest,
        runs: &'a [Finished],
        reference: Option<&[f64]>,
        ideal: Option<&[f64]>,
    ) -> Option<Self> {
        let (_, model) = runs.first()?;
        let all: Vec<_> = runs.iter().map(|(_, run)| run.front.feasible_objectives()).collect();
        let yardstick = all
            .iter()
            .any(|front| !front.is_empty())
            .then(|| Yardstick::new(&all, &model.front.directions(), reference, ideal));
        let score = |(_, run): &'a Finished| {
            let points = run.front.feasible_objectives();
            let (hypervolume, lp) = yardstick.as_ref().map_or((0.0, f64::INFINITY), |yardstick| {
                (yardstick.hypervolume(&points).unwrap_or(f64::NAN), yardstick.least_lp(&points))
            });
            Score { run, hypervolume, lp }
        };
        let standings = runs.chunk_by(|a, b| a.0 == b.0).map(|own| Standing {
            label: &contest.contenders[own[0].0].label,
            scores: own.par_iter().map(score).collect(),
        });
        let mut standings: Vec<_> = standings.collect();
        let has_volumes = standings.iter().all(|standing| !standing.hypervolume()[1].is_nan());
        standings.sort_by(|a, b| {
            let by_volume = b.hypervolume()[1].total_cmp(&a.hypervolume()[1]);
            let by_lp = a.lp()[1].total_cmp(&b.lp()[1]);
            if has_volumes { by_volume.then(by_lp) } else { by_lp }
        });
        let is_unfinished = runs.len() < contest.contenders.len() * contest.seeds as usize;
        Some(Self { contest, model, yardstick, standings, is_unfinished })
    }

    pub fn is_feasible(&self) -> bool {
        self.yardstick.is_some()
    }

    fn front(&self) -> &Front {
        &self.model.front
    }
}

impl Standing<'_> {
    fn hypervolume(&self) -> [f64; 3] {
        quartiles(self.scores.iter().map(|score| score.hypervolume))
    }

    fn lp(&self) -> [f64; 3] {
        quartiles(self.scores.iter().map(|score| score.lp))
    }

    /// The median. A method with a stopping rule may spend less than the budget.
    fn evaluations(&self) -> f64 {
        median(self.scores.iter().map(|score| score.run.evaluations.into()))
    }

    fn feasible_runs(&self) -> usize {
        self.scores.iter().filter(|score| score.run.front.is_feasible()).count()
    }
}
