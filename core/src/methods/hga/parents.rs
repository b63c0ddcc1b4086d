//! Choosing parents by a roulette wheel.

use crate::numbers::{Random, Real};
use crate::parts::weighted::Fitness;

/// Two of `len` members, each as likely as it is fitter than the least fit.
///
/// If a member is feasible, only such members take part. If none is, the violation is the fitness.
pub fn spin_twice<R: Real>(
    len: usize,
    fitness: impl Fn(usize) -> Fitness<R>,
    random: &mut Random,
) -> [usize; 2] {
    let any_feasible = (0..len).any(|member| fitness(member).0 == R::ZERO);
    let entries = (0..len).filter_map(|member| match fitness(member) {
        (violation, sum) if any_feasible => (violation == R::ZERO).then_some((member, sum)),
        // Divided, so that the wheel's total cannot overflow.
        (violation, _) => violation.is_finite().then_some((member, violation / R::from_len(len))),
    });
    let (count, worst) = entries
        .clone()
        .fold((0, -R::MAX), |(count, worst), (_, cost)| (count + 1, worst.greater(cost)));
    let total = entries.clone().fold(R::ZERO, |total, (_, cost)| total + (worst - cost));
    [(); 2].map(|()| {
        let mut entries = entries.clone();
        let winner = if total > R::ZERO {
            let (mark, mut passed) = (total * random.unit(), R::ZERO);
            entries.find(|&(_, cost)| {
                passed += worst - cost;
                passed > mark
            })
        } else {
            entries.nth(random.index(count))
        };
        winner.map_or_else(|| random.index(len), |(member, _)| member)
    })
}
