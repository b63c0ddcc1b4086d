//! Fourman's lexicographic ordering, as in section 4.3 of Coello and Christiansen.

use crate::engine::{Context, alias};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::storage::{Line, Shape, Sizes, state};
use crate::toolbox::genetic::{Generational, Population, Strategy, genetic_settings};

alias! {
    /// Fourman's lexicographic selection for `N` variables, `M` objectives and `C` constraints,
    /// with a front of `FRONT` points. Up to `PENDING` candidates of one generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Lexicographic, Objective::Minimize, Problem, Variable, lexicographic};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Lexicographic::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &lexicographic::Settings::new().order(&[2, 1]))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Lexicographic<POPULATION = 32> = Search<POPULATION, 0>;
}

/// The state of a run. Name it through [`Lexicographic`].
pub type Search<R, S> = Generational<R, S, Selection<R, S>>;

genetic_settings! {
    /// The parameters of [`Lexicographic`].
    pub struct Settings {
        /// Whether the objectives keep their order of importance, or each tournament draws the first.
        pub ranked: bool = "true if `order` is given", "`true` or `false`", |_| true;
        /// The objectives from the most important to the least, counted from 1.
        pub order: &'a [u32] = "the problem's order", "each objective's number, once", |_| true;
    }
}

state! {
    #[doc(hidden)]
    pub struct Selection<R: Real, S: Sizes> {
        order: Line<u16, S::Objectives>,
        is_ranked: bool,
        precision: core::marker::PhantomData<R>,
    }
}

impl<R: Real, S: Sizes> Selection<R, S> {
    /// The violation decides, and then the objectives in their order, from the place `first` on.
    fn winner(&self, population: &Population<R, S>, [a, b]: [usize; 2], first: usize) -> usize {
        let key = |member| {
            let score = population.score(member);
            let order = self.order.iter().skip(first).chain(self.order.iter().take(first));
            let values =
                order.filter_map(move |&objective| score.objectives.get(usize::from(objective)));
            core::iter::once(score.violation).chain(values.copied())
        };
        if key(b).lt(key(a)) { b } else { a }
    }
}

impl<R: Real, S: Sizes> Strategy<R, S> for Selection<R, S> {
    type Settings<'a> = Settings<'a, R>;

    const NAME: &'static str = "lexicographic";
    const SUMMARY: &'static str =
        "Fourman's tournaments on one objective at a time, ranked or at random";

    fn start(
        &mut self,
        _context: &mut Context<'_, R, S>,
        _shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.is_ranked = settings.ranked.unwrap_or(settings.order.is_some());
        self.order.iter_mut().zip(0..=u16::MAX).for_each(|(held, objective)| *held = objective);
        if let Some(order) = settings.order {
            let objectives = self.order.len();
            if order.len() != objectives
                || !(1..=objectives as u32).all(|number| order.contains(&number))
            {
                return Err(Settings::<R>::refuse("order"));
            }
            self.order.iter_mut().zip(order).for_each(|(held, number)| *held = (number - 1) as u16);
        }
        Ok(())
    }

    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random) {
        population.hold_tournaments(random, |population, pair, _, random| {
            let first = if self.is_ranked { 0 } else { random.index(self.order.len()) };
            self.winner(population, pair, first)
        });
    }
}

#[cfg(test)]
mod tests;
