//! Schaffer's vector-evaluated genetic algorithm, as in section 4.1 of Coello and Christiansen.

use crate::engine::alias;
use crate::numbers::{Random, Real};
use crate::storage::{Sizes, state};
use crate::toolbox::genetic::{Generational, Population, Strategy, genetic_settings};
use core::marker::PhantomData;

alias! {
    /// Schaffer's VEGA for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Vega, Objective::Minimize, Problem, Variable, vega};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Vega::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &vega::Settings::new().mutation(0.05))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Vega<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Vega`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Vega`].
    pub struct Settings {}
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        sizes: PhantomData<fn() -> (R, S)>,
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "vega";
    const SUMMARY: &'static str = "Schaffer's vector-evaluated genetic algorithm";

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        let (members, objectives) = (population.len(), population.score(0).objectives.len());
        // Where the shares cannot be equal, no objective is always the one to lose.
        let first = random.index(objectives);
        let boundary = |share: usize| (share * members).checked_div(objectives).unwrap_or(0);
        for (share, objective) in (first..objectives).chain(0..first).enumerate() {
            population.set_fitness_by_cost(&|_, f| f.get(objective).copied().unwrap_or(R::ZERO));
            population.sample(boundary(share)..boundary(share + 1), random);
        }
        population.shuffle_mates(random);
    }
}

#[cfg(test)]
mod tests;
