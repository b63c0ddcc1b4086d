//! The weighted min-max strategy of section 4.7 of Coello and Christiansen: a genetic algorithm
//! for each element of the ideal vector, with the sweep of section 5, and one for each weight vector.

use crate::engine::{Context, Info, Method, Proposal, Unit, alias};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::{Outcome, Safety, Terms};
use crate::storage::{Shape, Sizes, state};
use crate::toolbox::aims::{Aim, Aims, Goal, Scalarization, Stages, Turn};
use crate::toolbox::genetic::{Breeds, Evolution, genetic_settings};

/// The sweep takes each rate from 0.1 to 0.9, in this many steps.
const RATE_STEPS: u32 = 9;
/// The sweep's mutation rate is for a gene, as long as there are no more genes than this.
const MOST_GENES_MUTATED: usize = 4;
/// At most one part in this many of a search goes to finding feasible members.
const PARTS_PER_DRAW: u32 = 4;

alias! {
    /// The weighted min-max method for `N` variables, `M` objectives and `C` constraints, with a front
    /// of `FRONT` points.
    ///
    /// It has room for `MEMORY` weight vectors, and by default uses that many. Up to `PENDING`
    /// candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Minmax1, Objective::Minimize, Problem, Variable, minmax1};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Minmax1::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &minmax1::Settings::new().ideal(&[1.0, 0.5]).weights(&[0.7, 0.3]))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Minmax1<POPULATION = 32, MEMORY = 11> = Search<POPULATION, MEMORY>;
}

genetic_settings! {
    /// The parameters of [`Minmax1`].
    pub struct Settings {
        /// The ideal vector, or targets, with the objectives' own signs.
        pub ideal: &'a [R] = "found by a genetic algorithm for each objective", "one number for each objective", |_| true;
        /// Weight vectors, one after another.
        pub weights: &'a [R] = "rows of a uniform array", "vectors of one number for each objective, none negative and not all zero", |_| true;
        /// Rows of the uniform array to take as weight vectors; 0 finds the ideal vector alone.
        pub directions: u32 = "11, or `memory` if that is given", "a whole number from 0 to 65521, without `weights`", |count| (0..=65_521).contains(&count);
        /// Room for weight vectors.
        memory: u32 = "as many as there are", "a whole number up to 65521", |room| room <= 65_521;
    }
}

state! {
    /// The state of a run. Name it through [`Minmax1`].
    pub struct Search<R: Real, S: Sizes> {
        evolution: Evolution<R, S>,
        aims: Aims<R, S>,
        stages: Stages,
        /// The crossover and mutation rates outside the sweep.
        rates: [R; 2],
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    /// Begins a genetic algorithm, with the front's best point for its aim as one member.
    fn begin(&mut self, context: &Context<'_, R, S>) {
        let share = self.stages.share();
        // The paper has twice as many members as generations.
        let members = if self.stages.follows_budget(context.progress) {
            share.saturating_mul(2).isqrt() as usize
        } else {
            usize::MAX
        };
        self.evolution.restart(members, share / PARTS_PER_DRAW);
        self.evolution.set_rates(self.rates);
        if let Some(origin) = self.aims.origin(context.archive, self.stages.aim()) {
            self.evolution.adopt(context.archive.point(origin), context.archive.score(origin));
        }
    }

    /// Sets the pair of rates that is due after `spent` evaluations of a search.
    fn sweep(&mut self, spent: u32, variables: usize) {
        let [crossover, mutation] = swept_rates::<R>(spent, self.stages.share());
        let genes = R::from_len(variables.min(MOST_GENES_MUTATED));
        self.evolution
            .set_rates([crossover, mutation * genes / R::from_u32(self.evolution.digits())]);
    }
}

/// The nested loop of section 5, spread over a search of `share` evaluations.
fn swept_rates<R: Real>(spent: u32, share: u32) -> [R; 2] {
    let pairs = u64::from(RATE_STEPS * RATE_STEPS);
    let pair = (u64::from(spent) * pairs / u64::from(share.max(1))) as u32;
    [pair / RATE_STEPS, pair % RATE_STEPS]
        .map(|step| R::from_u32(step + 1) / R::from_u32(RATE_STEPS + 1))
}

impl<'a, R: Real> Settings<'a, R> {
    fn goal(&self) -> Goal<'a, R> {
        let Self { ideal, weights, directions, memory, .. } = *self;
        let (scalarization, exponent) = (Scalarization::WeightingMinmax, R::ONE);
        Goal { ideal, weights, directions, memory, scalarization, exponent, refuse: Self::refuse }
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "minmax1",
        summary: "Coello and Christiansen's weighted min-max genetic algorithms",
        runs_ahead: true,
        takes_start: true,
        takes_words: false,
        safety: Safety::Known,
    };

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.population = settings.breeding().members();
        shape.memory = settings.goal().room(shape.objectives);
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        let breeding = settings.breeding();
        self.evolution.start(context.problem, shape, &breeding, true)?;
        self.rates = self.evolution.rates();
        let length = breeding.limit(shape.population);
        self.stages = self.aims.start(context.problem, &settings.goal(), length)?;
        Ok(())
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        match self.stages.turn(context) {
            Turn::Wait => return Proposal::Wait,
            Turn::Done => return Proposal::Done,
            Turn::Begin => self.begin(context),
            Turn::Continue => {}
        }
        let aim = self.stages.aim();
        if matches!(aim, Aim::Objective(_)) {
            self.sweep(self.stages.spent(context.progress.asked), point.len());
        }
        self.evolution.propose(context, point, &mut |population, random| {
            population.select_cheapest(random, &|objectives| self.aims.cost(aim, objectives));
        })
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        place: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        self.evolution.accept(place, point, outcome.score);
        self.aims.offer(context.archive, point, outcome.score);
    }

    fn is_sound(&self, _context: &Context<'_, R, S>) -> bool {
        self.evolution.is_sound()
    }

    fn planned_evaluations(&self) -> Option<u32> {
        Some(self.stages.planned())
    }
}

#[cfg(test)]
mod tests;
