//! Fonseca and Fleming's multiple objective genetic algorithm, as in section 4.4 of Coello and
//! Christiansen.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::problem::Score;
use crate::storage::{Line, Shape, Sizes, state};
use crate::toolbox::aims::user_values;
use crate::toolbox::genetic::{
    Generational, ObjectiveNiches, Population, Strategy, genetic_settings,
};

alias! {
    /// Fonseca and Fleming's MOGA for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Moga, Objective::Minimize, Problem, Variable, moga};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Moga::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &moga::Settings::new().goals(&[2.0, 0.5]))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Moga<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Moga`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Moga`].
    pub struct Settings {
        /// Values that are good enough, with the objectives' own signs.
        pub goals: &'a [R] = "none is attainable", "one number for each objective", |_| true;
        /// The radius of a niche, as a share of each objective's range.
        pub radius: R = "the one at which the population covers the front", "a number above 0", |radius| radius > R::ZERO;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        goals: Line<R, S::Objectives>,
        niches: ObjectiveNiches<R, S>,
        /// How many members are preferred to each: equation 18, less one.
        ranks: Line<u16, S::Population>,
        /// The inverse of each member's niche count among those of its rank.
        room: Line<R, S::Population>,
    }
}

impl<R: Real, S: Sizes> Selection<R, S> {
    /// Dominance in the objectives where `a` misses its goal. Only if the two are equal in those
    /// do the others count: then `a` wins if `b` misses a goal there, or is dominated there.
    fn prefers(&self, a: Score<'_, R>, b: Score<'_, R>) -> bool {
        if a.violation != b.violation {
            return a.violation < b.violation;
        }
        let triples = a.objectives.iter().zip(b.objectives).zip(self.goals.iter());
        let mut missed = triples.clone().filter(|((a, _), goal)| a > goal);
        if missed.clone().any(|((a, b), _)| a != b) {
            return missed.all(|((a, b), _)| a <= b);
        }
        triples.clone().any(|((a, b), goal)| a <= goal && b > goal) || a.dominates(&b)
    }

    fn rank(&mut self, population: &Population<R, S>) {
        for (member, score) in population.scores().enumerate() {
            let preferred = population.scores().filter(|&other| self.prefers(other, score)).count();
            self.ranks.set(member, preferred as u16);
        }
    }

    /// Fitness falls by one for each place in the order of rank. The members of a rank divide
    /// their total in inverse proportion to their niche counts.
    fn assign_fitness(&mut self, population: &mut Population<R, S>) {
        let (members, ranks) = (population.len(), &self.ranks);
        let peers = |member| (0..members).filter(move |&other| ranks.at(other) == ranks.at(member));
        self.niches.measure(population);
        for member in 0..members {
            let objectives = |member| population.score(member).objectives;
            let shares =
                peers(member).map(|peer| self.niches.sharing(objectives(member), objectives(peer)));
            self.room.set(member, R::ONE / shares.fold(R::ZERO, |count, share| count + share));
        }
        for member in 0..members {
            let ahead = (0..members).filter(|&other| ranks.at(other) < ranks.at(member)).count();
            let equals = R::from_len(peers(member).count());
            let mean = R::from_len(members - ahead) - (equals - R::ONE) * R::HALF;
            let all_room = peers(member).fold(R::ZERO, |sum, peer| sum + self.room.at(peer));
            population.fitness.set(member, mean * equals * (self.room.at(member) / all_room));
        }
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "moga";
    const SUMMARY: &'static str =
        "Fonseca and Fleming's genetic algorithm with Pareto ranks and goals";

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.niches.set_radius(settings.radius, shape.objectives, shape.population);
        self.goals.fill(-R::INFINITY);
        let fit =
            settings.goals.is_none_or(|goals| user_values(context.problem, goals, &mut self.goals));
        fit.then_some(()).ok_or(Settings::<R>::refuse("goals"))
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        self.rank(population);
        self.assign_fitness(population);
        population.sample(0..population.len(), random);
        population.shuffle_mates(random);
    }
}

#[cfg(test)]
mod tests;
