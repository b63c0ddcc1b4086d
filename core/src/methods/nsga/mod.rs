//! Srinivas and Deb's non-dominated sorting genetic algorithm, as in section 4.5 of Coello and
//! Christiansen.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::ranking::Ranking;
use crate::storage::{Shape, Sizes, state};
use crate::toolbox::genetic::{DesignNiches, Generational, Population, Strategy, genetic_settings};

/// A layer's dummy fitness, as a share of the least fitness in the layer before.
const STEP_BETWEEN_LAYERS: f64 = 0.9;

alias! {
    /// Srinivas and Deb's NSGA for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Nsga, Objective::Minimize, Problem, Variable, nsga};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Nsga::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &nsga::Settings::new().peaks(5))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Nsga<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Nsga`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Nsga`].
    pub struct Settings {
        /// The number of niches that the box is divided into, q.
        pub peaks: u32 = "10", "a whole number from 1", |peaks| peaks > 0;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        niches: DesignNiches<R, S>,
        layers: Ranking<S::Population>,
    }
}

impl<R: Real, S: Sizes> Selection<R, S> {
    /// A layer's members share a dummy fitness that is below all the fitness of the layer before.
    fn assign_fitness(&mut self, population: &mut Population<R, S>) {
        let members = population.len();
        self.layers.sort(members, |member| population.score(member));
        let (mut start, mut dummy) = (0, R::from_len(members));
        while start < members {
            let end = self.layers.front_end(start, members);
            let peers = (start..end).map(|place| self.layers.row(place));
            let mut least = dummy;
            for member in peers.clone() {
                let shares = peers.clone().map(|peer| {
                    self.niches.sharing(population.point(member), population.point(peer))
                });
                let fitness = dummy / shares.fold(R::ZERO, |count, share| count + share);
                population.fitness.set(member, fitness);
                least = least.lesser(fitness);
            }
            (start, dummy) = (end, least * R::of(STEP_BETWEEN_LAYERS));
        }
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "nsga";
    const SUMMARY: &'static str = "Srinivas and Deb's non-dominated sorting genetic algorithm";

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        _shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.niches.divide(context.problem.variables, settings.peaks);
        Ok(())
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        self.assign_fitness(population);
        population.sample(0..population.len(), random);
        population.shuffle_mates(random);
    }
}

#[cfg(test)]
mod tests;
