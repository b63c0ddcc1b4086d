use super::*;
use crate::toolbox::genetic::testing::{FIVE, assert_near, population};

#[test]
fn fitness_ignores_the_sign_and_the_scale_of_costs() {
    for (offset, scale) in [(0.0, 1e-9), (-7.0, 1e12), (-3.0, f64::MAX / 2.0)] {
        let mut members = population(FIVE);
        members.set_fitness_by_cost(&|_, f| (f[0] + offset) * scale);
        assert_near(&members.fitness, &[1.05, 0.8, 0.3, 0.55, 0.05], 1e-12);
    }
}

#[test]
fn infeasible_members_come_after_the_feasible_and_failures_last() {
    let mut members = population(FIVE);
    for (member, violation) in [(0, 2.0), (1, 4.0), (2, f64::INFINITY)] {
        members.pool.store(member, &[], Score { objectives: &[], violation });
    }
    members.set_fitness_by_cost(&|_, _| 0.0);
    assert_near(&members.fitness, &[0.025, 0.0125, 0.0, 1.05, 1.05], 1e-12);
}

#[test]
fn sampling_gives_each_member_the_whole_part_of_its_share() {
    let (mut members, mut random) = (population(FIVE), Random::new(1));
    for (fitness, mates) in
        [([4.0, 0.0, 2.0, 4.0, 0.0], [0, 0, 2, 3, 3]), ([0.0; 5], [0, 1, 2, 3, 4])]
    {
        members.fitness.assign(&fitness);
        members.sample(0..5, &mut random);
        assert_eq!(*members.mates, mates);
    }
}
