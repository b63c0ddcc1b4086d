use super::*;
use crate::toolbox::genetic::testing::{assert_near, population, started};

/// Rows 2, 4 and 0 of U(2, 5) are (4, 2), (1, 1) and (2, 3), so the sums are 1/3, 2/3, 1/2 and 3/5.
/// Those give fitness 1.05, 0.05, 0.55 and 0.25, and the first two share theirs.
#[test]
fn members_are_judged_by_their_own_weights_and_share_with_the_like() {
    let mut members = population([[0.0, 10.0], [10.0, 0.0], [5.0, 5.0], [0.0, 10.0]]);
    let mut hajela: Selection<_, _> = started(&Settings::new().directions(5));
    hajela.genes.assign(&[2, 2, 4, 0]);
    hajela.assign_fitness(&mut members);
    assert_near(&members.fitness, &[0.525, 0.025, 0.55, 0.25], 1e-12);

    members.mates.assign(&[2, 0, 3, 2]);
    hajela.pair_alike(&mut members);
    assert_eq!(*members.mates, [3, 0, 2, 2]);
}
