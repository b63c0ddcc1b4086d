//! A genetic algorithm on a linear combination of scaled objectives: Coello and Christiansen's GALC.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::extent::Extent;
use crate::storage::{Line, Shape, Sizes, state};
use crate::toolbox::aims::{are_weights, normalize};
use crate::toolbox::genetic::{Generational, Population, Strategy, genetic_settings};

alias! {
    /// A genetic algorithm on one weighted sum for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Linear, Objective::Minimize, Problem, Variable, linear};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Linear::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &linear::Settings::new().weights(&[0.7, 0.3]))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Linear<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Linear`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Linear`].
    pub struct Settings {
        /// How much each objective counts.
        pub weights: &'a [R] = "equal", "one number for each objective, none negative and not all zero", |_| true;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        weights: Line<R, S::Objectives>,
        /// The feasible members' ranges, in the first generation in which every objective has one.
        scales: Extent<R, S>,
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "linear";
    const SUMMARY: &'static str = "a genetic algorithm on one weighted sum of scaled objectives";

    fn start(
        &mut self,
        _context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.weights.fill(R::ONE);
        if let Some(weights) = settings.weights {
            if weights.len() != shape.objectives || !are_weights(weights, shape.objectives) {
                return Err(Settings::<R>::refuse("weights"));
            }
            self.weights.assign(weights);
            normalize(&mut self.weights);
        }
        Ok(())
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        if !self.scales.is_solid() {
            population.measure_feasible(&mut self.scales);
        }
        population
            .select_cheapest(random, &|f| (self.scales.weighted_sum(f, &self.weights), R::ZERO));
    }
}

#[cfg(test)]
mod tests;
