//! The moves that fit a local model and search on it before an evaluation is spent.

mod algebra;
mod climb;
mod layout;
mod memory;
mod projection;
mod quadratic;

use self::algebra::take;
use self::climb::{Climb, Limits};
use self::layout::{Kind, Layout};
use self::memory::Memory;
use self::quadratic::Quadratic;
use super::draws::size;
use super::ticket::Move;
use crate::engine::Context;
use crate::numbers::Real;
use crate::parts::archive::Archive;
use crate::problem::Outcome;
use crate::storage::{Line, Sizes, state};

/// The numbers of workspace that come with each row of memory.
const ROOM_PER_ROW: usize = 4;
/// The search on the model has one round for this many rows of memory.
const ROWS_PER_ROUND: usize = 16;
const LEAST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 32;
/// The model is trusted up to this many radii from its centre, or some octaves less.
const FILL_TRUST: f64 = 2.6;
const REFINE_TRUST: f64 = 1.5;
const LEAP_TRUST: f64 = 1.6;
const TRUST_OCTAVES: u32 = 2;
/// In radii, how far inside a constraint to aim. It adapts to how often the aim is missed.
const FIRST_MARGIN: f64 = 0.01;
const LEAST_MARGIN: f64 = 1e-5;
const MOST_MARGIN: f64 = 0.1;
const MARGIN_GROWTH: f64 = 0.69;
const MARGIN_DECAY: f64 = 0.15;
/// How much less often the model is used if it has no room for products, or for squares either.
const SEPARABLE_WORTH: f64 = 0.078;
const FLAT_WORTH: f64 = 0.01;
/// The model is used less until this many evaluations are known for each term.
const ROWS_FOR_TRUST: f64 = 1.6;

state! {
    /// The model's memory, and the room in which it is fitted and searched.
    pub struct Guide<R: Real, S: Sizes> {
        margin: R,
        center: Line<R, S::Variables>,
        memory: Memory<R, S>,
        workspace: Line<[R; ROOM_PER_ROW], S::Memory>,
    }
}

impl<R: Real, S: Sizes> Guide<R, S> {
    pub fn start(&mut self) {
        self.margin = R::of(FIRST_MARGIN);
        self.memory.forget();
    }

    #[inline(always)]
    fn layout(&self) -> Option<Layout> {
        let room = self.workspace.len() * ROOM_PER_ROW;
        Layout::within(room, self.center.len(), self.memory.outputs_len())
    }

    /// How readily the model should be used: from zero to one.
    #[inline]
    pub fn worth(&self) -> R {
        let Some(layout) = self.layout() else { return R::ZERO };
        let worth = match layout.kind() {
            Kind::Full => R::ONE,
            Kind::Separable => R::of(SEPARABLE_WORTH),
            Kind::Flat => R::of(FLAT_WORTH),
        };
        let needed = R::from_len(layout.terms) * R::of(ROWS_FOR_TRUST);
        let known = R::ONE.lesser(R::from_len(self.memory.len()) / needed);
        worth * known * known
    }

    /// Fits a model around `point`, and moves it to where the model promises most.
    #[inline(never)]
    pub fn improve(
        &mut self,
        context: &mut Context<'_, R, S>,
        how: Move,
        parent: usize,
        point: &mut Line<R, S::Variables>,
    ) {
        let Some(layout) = self.layout() else { return };
        self.center.assign(point);
        let mut room = self.workspace.as_flattened_mut();
        let mut model = Quadratic {
            layout,
            first: context.random.index(self.center.len() + 1 - layout.variables),
            center: &self.center,
            radius: R::ONE,
            coefficients: take(&mut room, layout.terms * layout.outputs),
            terms: take(&mut room, layout.terms),
        };
        let scratch = take(&mut room, layout.scratch());
        model.fit(&self.memory, scratch);
        let trust = match how {
            Move::Fill => R::of(FILL_TRUST),
            Move::Refine => R::of(REFINE_TRUST),
            _ => R::of(LEAP_TRUST),
        };
        let limits = Limits {
            trust: trust * size(context.random, TRUST_OCTAVES) * model.radius,
            margin: self.margin * model.radius,
            replaced: (how == Move::Refine && context.archive.is_full()).then_some(parent),
        };
        let rounds = (self.memory.capacity() / ROWS_PER_ROUND).clamp(LEAST_ROUNDS, MOST_ROUNDS);
        Climb::new(model, limits, scratch).run(context, point, rounds);
    }

    /// Takes the outcome of any move.
    pub fn learn(
        &mut self,
        archive: &Archive<R, S>,
        made_by: Move,
        point: &[R],
        outcome: Outcome<'_, R>,
    ) {
        if outcome.score.is_failure() {
            return;
        }
        if matches!(made_by, Move::Fill | Move::Refine) {
            let is_feasible = outcome.score.is_feasible();
            let change = if is_feasible { -R::of(MARGIN_DECAY) } else { R::of(MARGIN_GROWTH) };
            self.margin =
                (self.margin * (R::ONE + change)).within(R::of(LEAST_MARGIN), R::of(MOST_MARGIN));
        }
        self.memory.store(archive, point, outcome);
    }
}

#[cfg(test)]
mod tests;
