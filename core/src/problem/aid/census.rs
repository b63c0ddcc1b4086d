//! A space of so few designs that each one tried is remembered, and the rest can be gone through.

use super::surface::meets_known;
use crate::numbers::Real;
use crate::problem::bench::{Answer, Bench};
use crate::problem::terms::Terms;

/// The most designs that are gone through one by one for those that meet the known constraints.
const MOST_VISITS: u32 = 1 << 20;

/// The number of designs, or zero if they are too many to remember. Noise makes repeats useful.
pub fn designs<R: Real>(problem: &Terms<'_, R>, bench: &Bench<'_, R>) -> u32 {
    let designs = problem.variables.iter().try_fold(1u32, |designs, variable| {
        Some(designs.saturating_mul(variable.choices()?.to_u32()))
    });
    let room = bits(bench).max(bench.history.as_ref().map_or(0, |&(limit, _)| limit));
    designs.filter(|&designs| !bench.is_noisy && designs <= room).unwrap_or(0)
}

/// The designs that fit where the recent fingerprints are otherwise kept.
fn bits<R>(bench: &Bench<'_, R>) -> u32 {
    bench.recent.as_flattened().len() as u32 * u16::BITS
}

/// Whether every design that is tried is remembered, but they are too many to go through.
pub fn is_vast<R: Real>(problem: &Terms<'_, R>, bench: &Bench<'_, R>) -> bool {
    bench.notes.designs > MOST_VISITS && !is_gradual(problem)
}

/// Under `max_change` the way to a new design may lead through old ones.
fn is_gradual<R: Real>(problem: &Terms<'_, R>) -> bool {
    problem.variables.iter().any(|variable| variable.change_limit().is_some())
}

/// Notes a design; false if it was noted before.
pub fn note<R: Real>(problem: &Terms<'_, R>, bench: &mut Bench<'_, R>, point: &[R]) -> bool {
    let is_new = if bench.notes.designs <= bits(bench) {
        let number =
            point.iter().zip(problem.variables).fold(0, |number: u32, (&unit, variable)| {
                let choices = variable.choices().map_or(1, R::to_u32);
                number.wrapping_mul(choices).wrapping_add(variable.rank(unit).to_u32())
            });
        let bit = 1 << (number % u16::BITS);
        let word = bench.recent.as_flattened_mut().get_mut((number / u16::BITS) as usize);
        word.is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
    } else {
        // A short fingerprint might take a new design for an old one.
        bench.history.as_mut().is_none_or(|(_, note)| note(point))
    };
    bench.notes.noted = bench.notes.noted.saturating_add(is_new.into());
    bench.notes.is_used_up |= bench.notes.noted == bench.notes.designs;
    is_new
}

/// Goes through the designs from a snapped point on, to one that is new. It passes over those that
/// break a known constraint, unless no feasible one has been found.
pub fn find<R: Real>(problem: &Terms<'_, R>, bench: &mut Bench<'_, R>, point: &mut [R]) -> Answer {
    let designs = bench.notes.designs;
    if designs == 0 || is_gradual(problem) {
        return Answer::Nothing;
    }
    let is_choosy = bench.is_feasible && bench.notes.uses_known;
    let visits = designs.min(bench.notes.noted.saturating_add(MOST_VISITS));
    for _ in 0..visits {
        advance(problem, point);
        let is_wanted = if is_choosy { meets_known(problem, point) } else { problem.allows(point) };
        if is_wanted && note(problem, bench, point) {
            return Answer::Point;
        }
    }
    (bench.notes.is_used_up, bench.notes.is_stuck) = (visits == designs, true);
    Answer::UsedUp
}

/// Moves on to the next design, as an odometer does.
fn advance<R: Real>(problem: &Terms<'_, R>, point: &mut [R]) {
    for (unit, variable) in point.iter_mut().zip(problem.variables) {
        if let Some(next) = variable.stepped(*unit, R::ONE) {
            *unit = next;
            return;
        }
        *unit = variable.snap(R::ZERO);
    }
}
