//! A method made of one genetic algorithm and a way to choose its parents.

use super::{Breeds, Evolution, Population};
use crate::engine::{Context, Info, Method, Proposal, Settings, Unit};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::archive::Archive;
use crate::problem::{Outcome, Safety, Score, Terms};
use crate::storage::{Shape, Sizes, State, state};
use crate::toolbox::aims::Limit;

/// What sets one genetic method apart from the others.
pub trait Strategy<R: Real, S: Sizes>: State {
    /// The method's parameters.
    type Settings<'a>: Settings<'a, R> + Breeds<R>;

    /// See [`Info::name`].
    const NAME: &'static str;
    /// See [`Info::summary`].
    const SUMMARY: &'static str;
    /// Whether the population keeps only feasible members.
    const KEEPS_FEASIBLE: bool = false;

    /// Takes the method's own parameters.
    fn start(
        &mut self,
        _context: &mut Context<'_, R, S>,
        _shape: &Shape,
        _settings: &Self::Settings<'_>,
    ) -> Result<(), Error> {
        Ok(())
    }

    /// Fills the population's `mates`.
    fn select(&mut self, population: &mut Population<R, S>, random: &mut Random);

    /// Offers an evaluated point to the front.
    fn record(&mut self, archive: &mut Archive<R, S>, point: &[R], score: Score<'_, R>) {
        archive.offer(point, score);
    }
}

state! {
    /// The state of a genetic method. Name it through the method's alias.
    pub struct Generational<R: Real, S: Sizes, T: Strategy<R, S>> {
        evolution: Evolution<R, S>,
        strategy: T,
        limit: Limit,
    }
}

impl<R: Real, S: Sizes, T: Strategy<R, S>> Method for Generational<R, S, T> {
    type Real = R;
    type Settings<'a> = T::Settings<'a>;
    type Sizes = S;

    const INFO: Info = Info {
        name: T::NAME,
        summary: T::SUMMARY,
        runs_ahead: true,
        takes_start: true,
        takes_words: false,
        safety: Safety::Known,
    };

    fn size(_problem: &Terms<'_, R>, settings: &T::Settings<'_>, shape: &mut Shape) {
        shape.population = settings.breeding().members();
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &T::Settings<'_>,
    ) -> Result<(), Error> {
        let breeding = settings.breeding();
        self.limit = breeding.limit(shape.population);
        self.evolution.start(context.problem, shape, &breeding, T::KEEPS_FEASIBLE)?;
        self.strategy.start(context, shape, settings)
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        if self.limit.is_reached(context.progress) {
            return Proposal::Done;
        }
        self.evolution.propose(context, point, &mut |population, random| {
            self.strategy.select(population, random);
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
        self.strategy.record(context.archive, point, outcome.score);
    }

    fn is_sound(&self, _context: &Context<'_, R, S>) -> bool {
        self.evolution.is_sound()
    }

    fn planned_evaluations(&self) -> Option<u32> {
        Some(self.limit.evaluations())
    }
}
