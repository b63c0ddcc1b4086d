//! Horn and Nafpliotis's niched Pareto genetic algorithm, as in section 4.6 of Coello and
//! Christiansen.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::storage::{Shape, Sizes, state};
use crate::toolbox::genetic::{
    Generational, ObjectiveNiches, Population, Strategy, genetic_settings,
};

const MEMBERS_PER_COMPARISON: u32 = 10;

alias! {
    /// Horn and Nafpliotis's NPGA for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Npga, Objective::Minimize, Problem, Variable, npga};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Npga::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &npga::Settings::new().comparisons(5))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Npga<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Npga`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Npga`].
    pub struct Settings {
        /// Members that both candidates of a tournament are compared with, t_dom.
        pub comparisons: u32 = "a tenth of the population", "a whole number from 1; all the others at most are taken", |members| members > 0;
        /// The radius of a niche, as a share of each objective's range.
        pub radius: R = "the one at which the population covers the front", "a number above 0", |radius| radius > R::ZERO;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        niches: ObjectiveNiches<R, S>,
        comparisons: u32,
    }
}

impl<R: Real, S: Sizes> Selection<R, S> {
    /// The candidate that a random set of other members does not dominate, or else the one that
    /// violates less, or else the one that is less crowded by the `chosen` parents so far.
    fn winner(
        &self,
        population: &Population<R, S>,
        [a, b]: [usize; 2],
        chosen: usize,
        random: &mut Random,
    ) -> usize {
        let mut is_dominated = [false; 2];
        let (mut wanted, mut left) = (self.comparisons, population.len().saturating_sub(2) as u32);
        for other in (0..population.len()).filter(|&other| other != a && other != b) {
            if wanted > 0 && random.below(left) < wanted {
                wanted -= 1;
                for (is_dominated, candidate) in is_dominated.iter_mut().zip([a, b]) {
                    *is_dominated |=
                        population.score(other).dominates(&population.score(candidate));
                }
            }
            left = left.saturating_sub(1);
        }
        let [first, second] = [a, b].map(|candidate| {
            let score = population.score(candidate);
            let parents = (0..chosen).map(|place| population.score(population.mate(place)));
            let shares =
                parents.map(|parent| self.niches.sharing(score.objectives, parent.objectives));
            (score.violation, shares.fold(R::ZERO, |count, share| count + share))
        });
        match is_dominated {
            [false, true] => a,
            [true, false] => b,
            _ if second < first => b,
            _ => a,
        }
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "npga";
    const SUMMARY: &'static str = "Horn and Nafpliotis's niched Pareto genetic algorithm";

    fn start(
        &mut self,
        _context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.niches.set_radius(settings.radius, shape.objectives, shape.population);
        self.comparisons = settings
            .comparisons
            .unwrap_or((shape.population as u32).div_ceil(MEMBERS_PER_COMPARISON));
        Ok(())
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        self.niches.measure(population);
        population.hold_tournaments(random, |population, pair, chosen, random| {
            self.winner(population, pair, chosen, random)
        });
    }
}

#[cfg(test)]
mod tests;
