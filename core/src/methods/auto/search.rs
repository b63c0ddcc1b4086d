//! One step of the search: which candidate comes next, and what its outcome changes.

use core::marker::PhantomData;

use super::bandit::Bandit;
use super::breeder::Breeder;
use super::draws::happens;
use super::flavor::Flavor;
use super::model::Guide;
use super::readings::Readings;
use super::ticket::{Move, Ticket};
use super::tried::Tried;
use crate::engine::{Context, Info, Method, Proposal};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::archive::Offer;
use crate::parts::uniform::Lattice;
use crate::problem::{Outcome, Safety, Score, Terms, Variable, is_in_unit_cube};
use crate::storage::{Line, Shape, Sizes, State, state};

/// The points of the initial design.
const DESIGN_POINTS: u32 = 17;
/// How often a later candidate is drawn from the whole box.
const SAMPLE_CHANCE: f64 = 0.019;
/// Moves that are tried for a point that is new, and then random points.
const MOVE_ATTEMPTS: u32 = 6;
const SAMPLE_ATTEMPTS: u32 = 6;
/// The gain that stands for removing all of the violation.
const FEASIBILITY_GAIN: f64 = 0.083;

state! {
    /// The state of a run of [`Auto`](crate::Auto) or [`Lean`](crate::Lean).
    pub struct Steady<R: Real, S: Sizes, F: Flavor> {
        design: Lattice,
        /// The next point to measure again after a drift, and how many there are.
        next_former: u16,
        formers: u16,
        era: u8,
        /// Whether every variable takes any coordinate as it is.
        is_continuous: bool,
        bandit: Bandit<R>,
        breeder: Breeder<R, S>,
        readings: Readings<R, S>,
        tried: Tried<S::Front>,
        guide: Guide<R, S>,
        flavor: PhantomData<F>,
    }
}

impl<R: Real, S: Sizes, F: Flavor> Steady<R, S, F> {
    /// Prepares the parts that learn, which are zeroed.
    fn begin(&mut self) {
        self.bandit.start(self.readings.are_repeated());
        self.breeder.start();
        if F::HAS_MODEL {
            self.guide.start();
        }
    }

    /// Writes the next point, and gives its move and that move's source.
    fn next(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &mut Line<R, S::Variables>,
    ) -> (Move, usize) {
        if self.next_former < self.formers {
            point.assign(context.archive.point(self.next_former.into()));
            self.next_former += 1;
            return (Move::Former, 0);
        }
        if self.readings.are_repeated()
            && let Some(again) = self.readings.propose(context, point)
        {
            return again;
        }
        if context.progress.asked < DESIGN_POINTS {
            self.design_point(context.progress.asked, context.progress.seed, point);
            if self.is_new(context.problem, point) {
                return (Move::Sample, 0);
            }
        } else if context.archive.len() > 0
            && !happens(context.random, SAMPLE_CHANCE)
            && let Some(moved) = self.make_move(context, point)
        {
            return moved;
        }
        for _ in 0..SAMPLE_ATTEMPTS {
            point.iter_mut().for_each(|unit| *unit = context.random.unit());
            if self.is_new(context.problem, point) {
                break;
            }
        }
        (Move::Sample, 0)
    }

    /// A row of the uniform array, shifted around the box by amounts that the seed fixes.
    fn design_point(&self, number: u32, seed: u64, point: &mut [R]) {
        let (levels, mut shifts) = (self.design.levels(), Random::new(!seed));
        // An array for many variables has more rows than are wanted, so they are taken evenly.
        let row = self.design.row(number * levels / DESIGN_POINTS);
        for (unit, level) in point.iter_mut().zip(row) {
            let shifted = R::from_u32(level) / R::from_u32(levels) + shifts.unit();
            *unit = if shifted < R::ONE { shifted } else { shifted - R::ONE };
        }
    }

    fn make_move(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &mut Line<R, S::Variables>,
    ) -> Option<(Move, usize)> {
        let scatter = self.readings.scatter();
        // One call fits one model at most.
        let mut worth = if F::HAS_MODEL { self.guide.worth() } else { R::ZERO };
        for _ in 0..MOVE_ATTEMPTS {
            let how = if F::HAS_MODEL {
                self.bandit.choose(context.random, worth)
            } else {
                self.bandit.choose_plain(context.random)
            };
            let parent = self.breeder.breed(context, how, scatter, point);
            if F::HAS_MODEL && how.uses_model() {
                self.guide.improve(context, (how, parent), scatter, point);
                worth = R::ZERO;
            }
            if self.is_new(context.problem, point) && **point != *context.archive.in_slot(parent).0
            {
                return Some((how, parent));
            }
            self.breeder.repeated(how);
        }
        None
    }

    /// Brings a point into the box, and notes it; false if it was tried lately.
    #[inline(never)]
    fn is_new(&mut self, problem: &Terms<'_, R>, point: &mut Line<R, S::Variables>) -> bool {
        // The first way is only quicker, so firmware does without it.
        if cfg!(not(target_os = "none")) && self.is_continuous {
            point.iter_mut().for_each(|unit| *unit = unit.within(R::ZERO, R::ONE));
        } else {
            problem.snap(point);
        }
        self.tried.note(point)
    }
}

impl<R: Real, S: Sizes, F: Flavor> Method for Steady<R, S, F> {
    type Real = R;
    type Settings<'a> = F::Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: F::NAME,
        summary: F::SUMMARY,
        runs_ahead: true,
        takes_start: true,
        takes_words: true,
        safety: Safety::Gradual,
    };
    const SNAPS: bool = true;

    fn size(_: &Terms<'_, R>, settings: &Self::Settings<'_>, shape: &mut Shape) {
        shape.memory = F::memory(settings);
        shape.population = if F::is_noisy(settings) { shape.pending } else { 0 };
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        _: &Self::Settings<'_>,
    ) -> Result<(), Error> {
        F::check_memory(shape.memory)?;
        self.design = Lattice::for_length::<S::Variables, DESIGN_POINTS>(shape.variables);
        self.is_continuous = context.problem.variables.iter().all(Variable::is_continuous);
        self.begin();
        Ok(())
    }

    fn propose(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &mut Line<R, S::Variables>,
    ) -> Proposal {
        let (made_by, source) = self.next(context, point);
        Proposal::Point(Ticket { made_by, era: self.era, source }.pack())
    }

    /// A former point is proposed until it is reached. The steps on the way get an era that is
    /// past, since a point that joined the front would overwrite one that still waits.
    #[inline]
    fn hold_back(&mut self, tag: u32) -> u32 {
        let ticket = Ticket::unpack(tag);
        if ticket.made_by != Move::Former {
            return tag;
        }
        self.next_former = self.next_former.wrapping_sub(1);
        Ticket { era: self.era.wrapping_sub(1), ..ticket }.pack()
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        tag: u32,
        point: &Line<R, S::Variables>,
        outcome: Outcome<'_, R>,
    ) {
        let (ticket, mut score) = (Ticket::unpack(tag), outcome.score);
        if ticket.era != self.era {
            return;
        }
        let is_noisy = self.readings.are_repeated();
        let (mut made_by, mut wider_gain) = (ticket.made_by, R::ZERO);
        if (made_by as u8) < Move::Sample as u8 {
            wider_gain = self.breeder.compare(context.archive, ticket, point, score);
        }
        if F::HAS_MODEL {
            self.guide.learn(context, made_by, point, outcome);
        }
        if is_noisy {
            let taken = self.readings.take(context, (made_by, ticket.source), point, score);
            let Some(origin) = taken else { return };
            (made_by, score) = (origin, Score { objectives: self.readings.mean(), ..score });
        }
        let archive = &mut *context.archive;
        let (violation, leads) = (archive.violation(), self.breeder.beats_leader(archive, score));
        let offer = archive.offer(point, score);
        let gain = match offer {
            Offer::Kept if score.violation < violation => {
                (R::ONE - score.violation / violation) * R::of(FEASIBILITY_GAIN)
            }
            Offer::Kept if made_by != Move::Member => archive.gain() + wider_gain,
            _ => R::ZERO,
        };
        if is_noisy {
            self.readings.offered(archive, offer);
        }
        if leads && offer == Offer::Kept {
            self.breeder.follow(archive);
        }
        self.bandit.reward(made_by, gain, is_noisy);
        self.breeder.adapt(context, made_by, offer == Offer::Kept);
    }

    fn remeasure(&mut self, context: &mut Context<'_, R, S>) -> bool {
        let is_under_way = self.next_former < self.formers || context.archive.len() == 0;
        let waiting = if is_under_way { self.formers } else { 0 };
        (self.next_former, self.formers) = (0, waiting.max(context.archive.len() as u16));
        self.era = self.era.wrapping_add(1);
        context.archive.withdraw_all();
        self.breeder.clear();
        self.readings.clear();
        self.tried.clear();
        self.begin();
        true
    }

    fn is_sound(&self, context: &Context<'_, R, S>) -> bool {
        let (archive, formers) = (&*context.archive, usize::from(self.formers));
        formers <= archive.used()
            && (0..formers).all(|index| is_in_unit_cube(archive.point(index)))
            && self.readings.are_sound()
    }

    fn planned_evaluations(&self) -> Option<u32> {
        None
    }
}
