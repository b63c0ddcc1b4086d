//! Hajela and Lin's genetic algorithm, as in section 4.2 of Coello and Christiansen: each member
//! carries its own weights, and sharing keeps all of them in the population.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::extent::Extent;
use crate::parts::uniform::{Lattice, is_prime};
use crate::storage::{Line, Shape, Sizes, state};
use crate::toolbox::genetic::{Generational, Population, Strategy, genetic_settings};

const DIRECTIONS: u32 = 11;
/// The probability that a child's weights are drawn anew.
const WEIGHT_MUTATION: f64 = 0.05;

alias! {
    /// Hajela and Lin's method for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Hajela, Objective::Minimize, Problem, Variable, hajela};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Hajela::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &hajela::Settings::new().directions(7))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Hajela<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Hajela`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Hajela`].
    pub struct Settings {
        /// Weight vectors that a member may carry: the rows of a uniform array.
        pub directions: u32 = "11, or the next prime that fits", "a prime above the number of objectives", is_prime;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        directions: Lattice,
        /// Each member's weight gene: a row of `directions`.
        genes: Line<u16, S::Population>,
        inherited: Line<u16, S::Population>,
        /// Each member's weighted sum.
        sums: Line<R, S::Population>,
        weights: Line<R, S::Objectives>,
        extent: Extent<R, S>,
    }
}

impl<R: Real, S: Sizes> Selection<R, S> {
    /// Each member's weighted sum gives its fitness, which it shares with all of the same weights.
    fn assign_fitness(&mut self, population: &mut Population<R, S>) {
        population.measure_feasible(&mut self.extent);
        for (member, score) in population.scores().enumerate() {
            self.directions.weights(self.genes.at(member).into(), &mut self.weights);
            self.sums.set(member, self.extent.weighted_sum(score.objectives, &self.weights));
        }
        population.set_fitness_by_cost(&|member, _| self.sums.at(member));
        for (fitness, gene) in population.fitness.iter_mut().zip(self.genes.iter()) {
            *fitness /= R::from_len(self.genes.iter().filter(|&other| other == gene).count());
        }
    }

    /// Restricts mating, by sorting the parents by their weight gene.
    fn pair_alike(&self, population: &mut Population<R, S>) {
        for sorted in 1..population.len() {
            for place in (1..=sorted).rev() {
                let gene = |place| self.genes.at(population.mate(place));
                if gene(place - 1) <= gene(place) {
                    break;
                }
                population.mates.exchange(place - 1, place);
            }
        }
    }

    /// A child takes the gene of its first parent, unless that mutates.
    fn inherit(&mut self, population: &Population<R, S>, random: &mut Random) {
        for (place, gene) in self.inherited.iter_mut().enumerate() {
            *gene = match random.chance(R::of(WEIGHT_MUTATION)) {
                true => random.below(self.directions.levels()) as u16,
                false => self.genes.at(population.mate(place)),
            };
        }
        self.genes.assign(&self.inherited);
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "hajela";
    const SUMMARY: &'static str =
        "Hajela and Lin's weighted sums, with the weights in the chromosome";

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.directions = match settings.directions {
            Some(levels) => {
                Lattice::new(shape.objectives, levels).ok_or(Settings::<R>::refuse("directions"))?
            }
            None => Lattice::for_length::<S::Objectives, DIRECTIONS>(shape.objectives),
        };
        self.genes.fill_with(|| context.random.below(self.directions.levels()) as u16);
        Ok(())
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        self.assign_fitness(population);
        population.sample(0..population.len(), random);
        population.shuffle_mates(random);
        self.pair_alike(population);
        self.inherit(population, random);
    }
}

#[cfg(test)]
mod tests;
