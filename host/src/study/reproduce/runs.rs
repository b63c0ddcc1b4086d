//! An experiment, repeated over seeds.

use rayon::prelude::*;

use crate::problem::{Problem, built_in};
use crate::run::{Options, Run, constants, start};
use crate::support::Error;

/// Uniform random points, of which the front is kept: what every search must beat.
pub(super) const RANDOM: &str = "monte-carlo2";

/// The seeds that every experiment is run with: 0, 1 and so on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Runs {
    pub seeds: u32,
}

impl Runs {
    /// A run of a built-in problem for each seed, in parallel.
    pub fn of(self, problem: &str, options: &Options) -> Result<Vec<Run>, Error> {
        let problem = load(problem)?;
        self.each(|seed| problem.run(&options.clone().seed(seed)))
    }

    /// What `experiment` gives for each seed, in parallel.
    pub fn each<T: Send>(
        self,
        experiment: impl Fn(u64) -> Result<T, Error> + Sync,
    ) -> Result<Vec<T>, Error> {
        (0..self.seeds).into_par_iter().map(|seed| experiment(seed.into())).collect()
    }
}

/// A built-in problem, even if a file has the same name.
pub(super) fn load(name: &str) -> Result<Problem, Error> {
    let missing = || Error::failure(format!("there is no built-in problem `{name}`"));
    Problem::parse(built_in::find(name).ok_or_else(missing)?.text)
}

/// A run that shows `see` each candidate's values, and its objectives if it is feasible.
pub(super) fn follow(
    problem: &Problem,
    options: &Options,
    see: impl FnMut(&[f64], Option<&[f64]>),
) -> Result<Run, Error> {
    follow_with(Sight::Full, problem, options, see)
}

/// What a method is told.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    Full,
    /// Every design is feasible and as good as any other, so only its operators are at work.
    Blind,
}

/// As [`follow`]. `see` gets the truth, whatever the method is told.
pub(super) fn follow_with(
    sight: Sight,
    problem: &Problem,
    options: &Options,
    mut see: impl FnMut(&[f64], Option<&[f64]>),
) -> Result<Run, Error> {
    let limits: Vec<f64> = problem.constraints.iter().map(|constraint| constraint.limit).collect();
    let alike = vec![1.0; problem.objectives.len()];
    let mut program = problem.program::<f64>()?;
    let [mut values, mut objectives, mut constraints] =
        [problem.variables.len(), problem.objectives.len(), problem.constraints.len()]
            .map(|len| vec![0.0; len]);
    let (mut minimized, mut residuals) = (objectives.clone(), constraints.clone());
    problem.with_terms(|terms| {
        let mut optimizer = start(terms, &constants::completed(problem, options)?)?;
        while let Some(id) = optimizer.ask(&mut values).map_err(Error::failure)? {
            program.evaluate(&values, &[], &mut objectives, &mut constraints);
            let measured = Some((&objectives[..], &constraints[..]));
            let told =
                if sight == Sight::Blind { Some((&alike[..], &limits[..])) } else { measured };
            optimizer.tell(id, told).map_err(Error::failure)?;
            let violation = terms.translate(measured, &mut minimized, &mut residuals);
            see(&values, (violation == 0.0).then_some(&objectives));
        }
        Ok(Run::of(problem, &*optimizer))
    })
}
