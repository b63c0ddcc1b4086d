//! Moves among whole, listed and unordered values.

use crate::numbers::{Random, Real};
use crate::problem::Variable;
use crate::problem::bench::{Bench, Manner};
use crate::problem::terms::Terms;

/// How often a move that shifts many variables changes a word among them.
const WORD_CHANCE: f64 = 0.2;
/// How often a step in one counted variable is offset in another, where there are constraints.
const EXCHANGE_CHANCE: f64 = 0.4;

/// Makes a move blind to the order of words, and sometimes makes it keep a count.
pub fn suit<R: Real>(problem: &Terms<'_, R>, bench: &mut Bench<'_, R>, point: &mut [R]) {
    let (random, mut changes, mut change) = (&mut *bench.random, 0, (0, R::ZERO));
    let variables = problem.variables.iter().zip(bench.parent);
    for (index, (unit, (variable, &from))) in point.iter_mut().zip(variables).enumerate() {
        if *unit == from {
            continue;
        }
        if variable.is_word() {
            let changes = match bench.manner {
                Manner::Borrowed if variable.snap(*unit) == *unit => continue,
                Manner::Aimed | Manner::Borrowed => true,
                _ => random.chance(R::of(WORD_CHANCE)),
            };
            *unit = if changes { variable.snap(variable.other_choice(from, random)) } else { from };
        } else if variable.is_counted() {
            change = (index, variable.rank(variable.snap(*unit)) - variable.rank(from));
        }
        changes += 1;
    }
    let is_single = bench.manner == Manner::Aimed && changes == 1 && change.1 != R::ZERO;
    if is_single && !problem.constraints.is_empty() && random.chance(R::of(EXCHANGE_CHANCE)) {
        let (moved, steps) = change;
        for index in shuffled(random, point.len()).filter(|&index| index != moved) {
            let Some((unit, variable)) = point.get_mut(index).zip(problem.variables.get(index))
            else {
                continue;
            };
            if let Some(back) = variable.stepped(*unit, -steps).filter(|_| !variable.is_word()) {
                *unit = back;
                return;
            }
        }
    }
}

/// Takes one counted variable of a snapped point to a value next to its own, and says which.
pub fn wander<R: Real>(
    problem: &Terms<'_, R>,
    random: &mut Random,
    point: &mut [R],
) -> Option<usize> {
    for index in shuffled(random, point.len()) {
        if let Some((unit, variable)) = point.get_mut(index).zip(problem.variables.get(index))
            && let Some(next) = neighbors(variable, *unit, random).into_iter().flatten().next()
        {
            *unit = next;
            return Some(index);
        }
    }
    None
}

/// The values on either side of a counted variable's, in a random order. For a word, any two others.
pub fn neighbors<R: Real>(
    variable: &Variable<'_, R>,
    unit: R,
    random: &mut Random,
) -> [Option<R>; 2] {
    if variable.is_word() {
        return [(); 2].map(|()| Some(variable.snap(variable.other_choice(unit, random))));
    }
    let step = if random.chance(R::HALF) { R::ONE } else { -R::ONE };
    [variable.stepped(unit, step), variable.stepped(unit, -step)]
}

/// Every index below `len`, from a random one in random strides.
pub fn shuffled(random: &mut Random, len: usize) -> impl Iterator<Item = usize> + use<> {
    let (mut at, mut stride) = (random.index(len), 1 + random.index(len));
    while common_divisor(stride, len) > 1 {
        stride -= 1;
    }
    (0..len).map(move |_| {
        at = if at + stride < len { at + stride } else { at + stride - len };
        at
    })
}

fn common_divisor(mut a: usize, mut b: usize) -> usize {
    while let Some(rest) = a.checked_rem(b) {
        (a, b) = (b, rest);
    }
    a
}
