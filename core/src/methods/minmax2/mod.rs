//! Min-max selection with sharing: section 4.8 of Coello and Christiansen.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::archive::Archive;
use crate::problem::{Dominance, Score};
use crate::storage::{Shape, Sizes, state};
use crate::toolbox::aims::Ideal;
use crate::toolbox::genetic::{DesignNiches, Generational, Population, Strategy, genetic_settings};

const TIE: f64 = 0.1;

alias! {
    /// Min-max selection with sharing for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Minmax2, Objective::Minimize, Problem, Variable, minmax2};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Minmax2::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &minmax2::Settings::new().peaks(5))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Minmax2<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Minmax2`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Minmax2`].
    pub struct Settings {
        /// The ideal vector, or targets, with the objectives' own signs.
        pub ideal: &'a [R] = "the best values so far", "one number for each objective", |_| true;
        /// The number of niches that the box is divided into, q.
        pub peaks: u32 = "10", "a whole number from 1", |peaks| peaks > 0;
        /// Largest deviations that differ by no more than this share are a tie.
        pub tie: R = "0.1", "a number from 0 to 1", |share| share >= R::ZERO && share <= R::ONE;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        ideal: Ideal<R, S>,
        niches: DesignNiches<R, S>,
        tie: R,
    }
}

impl<R: Real, S: Sizes> Selection<R, S> {
    /// A member that dominates the other wins. If neither does, the smaller largest deviation
    /// wins, and in a tie the member with fewer others in its niche.
    fn winner(&self, population: &Population<R, S>, [a, b]: [usize; 2]) -> usize {
        match population.score(a).compare(&population.score(b)) {
            Dominance::Better => return a,
            Dominance::Worse => return b,
            Dominance::Equal | Dominance::Neither => {}
        }
        let [first, second] =
            [a, b].map(|member| self.ideal.largest(population.score(member).objectives));
        let is_tie = (first - second).abs() <= self.tie * first.abs().greater(second.abs());
        let crowd = |member| {
            let point = population.point(member);
            (0..population.len())
                .filter(|&other| self.niches.sharing(point, population.point(other)) > R::ZERO)
                .count()
        };
        let second_wins = if is_tie { crowd(b) < crowd(a) } else { second < first };
        if second_wins { b } else { a }
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "minmax2";
    const SUMMARY: &'static str = "Coello and Christiansen's min-max tournaments with sharing";
    const KEEPS_FEASIBLE: bool = true;

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        _shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.niches.divide(context.problem.variables, settings.peaks);
        self.tie = settings.tie.unwrap_or(R::of(TIE));
        self.ideal
            .start(context.problem, settings.ideal)
            .then_some(())
            .ok_or(Settings::<R>::refuse("ideal"))
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        population.hold_tournaments(random, |population, pair, _, _| self.winner(population, pair));
    }

    fn record(&mut self, archive: &mut Archive<R, S>, point: &[R], score: Score<'_, R>) {
        self.ideal.offer_unweighted(archive, point, score);
    }
}

#[cfg(test)]
mod tests;
