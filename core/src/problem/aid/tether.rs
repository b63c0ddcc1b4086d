//! Learns the slopes of measured equalities, and corrects candidates that miss them.
//!
//! After the first miss, one probe for each variable gives the slopes. They are exact for a linear
//! equality, and every later candidate meets it. A curved one is missed, and then closed in on by
//! secant steps, with Broyden's update of the slopes.

use super::surface::foresee;
use crate::numbers::Real;
use crate::problem::bench::{Bench, Manner};
use crate::problem::terms::Terms;
use crate::problem::{Dominance, Outcome, compare};

/// The marks in a candidate's tag.
const PROBE: u32 = 1 << 6;
const CORRECTION: u32 = 1 << 7;
/// The probes lie this far to either side of the middle of the box.
const PROBE_REACH: f64 = 0.1;
const MOST_CORRECTIONS: u8 = 7;
/// After this many misses an equality is taken to be curved, and a model knows it better.
const CURVED: u8 = 32;

/// Where measured equalities are foreseen from.
#[derive(Clone, Copy)]
pub enum Base {
    /// The feasible member that the candidate was made from.
    Parent,
    Anchor,
}

impl Base {
    pub fn of<'a, R>(
        self,
        parent: &'a [R],
        anchor: &'a [R],
        anchored: &'a [R],
    ) -> (&'a [R], &'a [R]) {
        match self {
            Self::Parent => (parent, &[]),
            Self::Anchor => (anchor, anchored),
        }
    }
}

fn nearest_base<R: Real>(bench: &Bench<'_, R>) -> Base {
    let is_moved = bench.manner != Manner::Drawn && bench.tag & (PROBE | CORRECTION) == 0;
    if is_moved && bench.is_feasible { Base::Parent } else { Base::Anchor }
}

/// The base for the candidate in hand, unless its measured equalities are to be left alone.
pub fn base<R: Real>(bench: &Bench<'_, R>) -> Option<Base> {
    let is_modelled = bench.manner == Manner::Modelled && bench.notes.misses >= CURVED;
    let has_slopes = bench.notes.probes as usize > bench.anchor.len();
    (has_slopes && !is_modelled && bench.tag & PROBE == 0).then(|| nearest_base(bench))
}

/// Writes a probe or the point to correct, and its tag, if one is due.
pub fn lead<R: Real>(problem: &Terms<'_, R>, bench: &mut Bench<'_, R>, point: &mut [R]) -> bool {
    let notes = &mut *bench.notes;
    if notes.misses > 0 && notes.probes as usize <= point.len() {
        for (at, (unit, variable)) in point.iter_mut().zip(problem.variables).enumerate() {
            let cell = variable.choices().map_or(R::ZERO, |choices| R::of(0.6) / choices);
            let reach = cell.greater(R::of(PROBE_REACH));
            *unit = if at < notes.probes as usize { R::HALF + reach } else { R::HALF - reach };
        }
        notes.probes = notes.probes.saturating_add(1);
        bench.tag |= PROBE;
    } else if notes.corrections > 0 && !notes.is_correcting {
        point.iter_mut().zip(&*bench.anchor).for_each(|(unit, &missed)| *unit = missed);
        bench.tag = notes.corrected | CORRECTION;
    } else {
        return false;
    }
    true
}

/// Follows [`lead`], once its point has turned out to be new or not.
pub fn led<R: Real>(bench: &mut Bench<'_, R>, is_new: bool) {
    let notes = &mut *bench.notes;
    notes.is_correcting = is_new && bench.tag & CORRECTION != 0;
    notes.corrections = if notes.is_correcting { notes.corrections - 1 } else { 0 };
    notes.design_shift = notes.design_shift.wrapping_sub(is_new.into());
}

/// Takes an outcome.
pub fn learn<R: Real>(problem: &Terms<'_, R>, bench: &mut Bench<'_, R>) {
    let (Some(&(point, Outcome { score, residuals })), tag) = (bench.told, bench.tag) else {
        return;
    };
    let (is_probe, is_correction) = (tag & PROBE != 0, tag & CORRECTION != 0);
    bench.notes.is_correcting &= !is_correction;
    if score.is_failure() || residuals.is_empty() || bench.is_noisy {
        bench.notes.corrections *= u8::from(!is_correction);
        return;
    }
    let base = nearest_base(bench).of(bench.parent, bench.anchor, bench.anchored);
    let steps = || point.iter().zip(base.0).map(|(&to, &from)| to - from);
    let square = steps().fold(R::ZERO, |sum, step| sum + step * step);
    let has_slopes = bench.notes.probes as usize > point.len();
    let teaches =
        if is_probe { steps().filter(|&step| step != R::ZERO).count() == 1 } else { has_slopes };
    let (mut misses, mut is_nearer) = (false, false);
    let rows = bench.slopes.chunks_mut(point.len().max(1)).zip(residuals).zip(problem.constraints);
    for (index, ((slopes, &residual), constraint)) in rows.enumerate() {
        if !constraint.is_equality() || problem.is_known(index) {
            continue;
        }
        let is_missed = constraint.excess(residual) > R::ZERO;
        misses |= is_missed;
        is_nearer |= is_missed && base.1.get(index).is_some_and(|old| residual.abs() < old.abs());
        let change = (residual - foresee(slopes, index, base, point)) / square;
        if teaches && (is_missed || is_probe) && change.is_finite() {
            slopes.iter_mut().zip(steps()).for_each(|(slope, step)| *slope += change * step);
        }
    }
    let notes = &mut *bench.notes;
    if is_correction {
        let has_tries = notes.corrections + 2 >= MOST_CORRECTIONS;
        notes.corrections *= u8::from(misses && (is_nearer || has_tries));
    } else if notes.is_correcting {
        return;
    } else if !is_probe {
        notes.misses = notes.misses.saturating_add(misses.into());
        let is_beaten = compare(score.objectives, bench.to_beat) == Dominance::Worse;
        let is_wanted = !bench.is_feasible || !(is_beaten || bench.manner == Manner::Drawn);
        notes.corrections = if misses && has_slopes && is_wanted { MOST_CORRECTIONS } else { 0 };
        notes.corrected = tag;
    }
    bench.anchor.iter_mut().zip(point).for_each(|(unit, &told)| *unit = told);
    bench.anchored.iter_mut().zip(residuals).for_each(|(held, &told)| *held = told);
}
