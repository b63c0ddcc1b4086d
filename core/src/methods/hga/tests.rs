use super::parents::spin_twice;
use super::*;
use crate::numbers::Random;
use crate::problem::Objective::Minimize;
use crate::problem::{Problem, Variable};
use crate::testing::candidates_in_batches;

/// How often, in percent, each member is drawn.
fn shares<const LEN: usize>(fitness: [(f64, f64); LEN]) -> [u32; LEN] {
    let (mut random, mut counts) = (Random::new(1), [0; LEN]);
    for _ in 0..50_000 {
        spin_twice(LEN, |member| fitness[member], &mut random).iter().for_each(|&m| counts[m] += 1);
    }
    counts.map(|count| (count + 500) / 1000)
}

#[test]
fn the_wheel_scales_from_the_least_fit_and_puts_feasibility_first() {
    let failed = (f64::INFINITY, 0.0);
    assert_eq!(
        shares([(0.0, -1.0), (0.0, 2.0), (0.0, 1.0), (0.5, -9.0), failed]),
        [75, 0, 25, 0, 0]
    );
    assert_eq!(shares([(1.0, 7.0), (5.0, 0.0), (4.0, 0.0), failed]), [80, 0, 20, 0]);
    assert_eq!(shares([(0.0, 3.0), (1.0, 0.0), (0.0, 3.0)]), [50, 0, 50]);
    assert_eq!(shares([failed; 2]), [50, 50]);
}

#[test]
fn recounting_walks_on_while_neighbours_improve() {
    let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize], []);
    let run = |recount| {
        let mut optimizer = Hga::<f64, 1, 1, 0, 1, 4>::new();
        let settings = Settings::new().generations(1).neighbors(20).recount(recount);
        optimizer.start_with(&problem, 1, &settings).unwrap();
        while let Some(candidate) = optimizer.ask().unwrap() {
            optimizer.tell(candidate.id(), candidate.values(), []).unwrap();
        }
        (optimizer.evaluations(), optimizer.front().next().unwrap().values()[0])
    };
    let ((fixed, _), (recounted, best)) = (run(false), run(true));
    assert_eq!(fixed, 4 + 2 + 4 * 20);
    assert!(recounted > fixed && best == 0.0);
}

#[test]
fn the_order_of_telling_does_not_change_the_candidates() {
    let problem = Problem::new([Variable::real(-5.0, 5.0); 2], [Minimize; 2], []);
    let candidates = |at_once| {
        let mut optimizer = Hga::<f64, 2, 2, 0, 200, 10, 7>::new();
        optimizer.start(&problem, 3).unwrap();
        candidates_in_batches(&mut optimizer, 205, at_once)
    };
    assert_eq!(candidates(7), candidates(1));
}
