//! Finding a design that was not just tried, where the variables take few values.

use crate::numbers::{Random, Real};
use crate::problem::Terms;

/// The number of designs, if every variable's values can be counted and the product fits.
pub fn designs<R: Real>(problem: &Terms<'_, R>) -> Option<u32> {
    problem.variables.iter().try_fold(1, |designs: u32, variable| {
        designs.checked_mul(variable.choices()?.to_u32()).filter(|&designs| designs < u32::MAX)
    })
}

/// Writes a random point.
pub fn draw<R: Real>(problem: &Terms<'_, R>, random: &mut Random, point: &mut [R]) {
    point.iter_mut().for_each(|unit| *unit = random.unit());
    problem.snap(point);
}

/// Writes a design that is not among the `known` ones that were tried, if there is such a design.
pub fn find<R: Real>(
    problem: &Terms<'_, R>,
    random: &mut Random,
    known: u32,
    is_tried: impl Fn(&[R]) -> bool,
    point: &mut [R],
) {
    let Some(designs) = designs(problem) else { return draw(problem, random, point) };
    let first = random.below(designs);
    for design in (first..designs).chain(0..first).take(known as usize + 1) {
        let mut rest = design;
        for (unit, variable) in point.iter_mut().zip(problem.variables) {
            let choices = variable.choices().map_or(1, R::to_u32).max(1);
            *unit = variable.choice(R::from_u32(rest % choices));
            rest /= choices;
        }
        if !is_tried(point) {
            return;
        }
    }
}
