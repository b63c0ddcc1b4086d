use super::*;
use crate::toolbox::genetic::testing::{FIVE, assert_near, population, started};

/// One peak gives a radius of 1/2, so neighbours, 1/4 apart, share 3/4. The first layer divides 5
/// by 1.75, 2.5 and 1.75; each later one starts from nine tenths of the least before it.
#[test]
fn each_layer_shares_a_fitness_below_the_last() {
    let mut members = population(FIVE);
    let mut nsga: Selection<_, _> = started(&Settings::new().peaks(1));
    nsga.select(&mut members, &mut Random::new(1));
    assert_near(&members.fitness, &[20.0 / 7.0, 2.0, 20.0 / 7.0, 1.8, 1.62], 1e-12);
}
