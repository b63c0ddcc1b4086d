use super::*;
use crate::{Objective::Minimize, Problem, Variable};

/// With the ideal (10, 1), (20, 2) is the min-max point and (12, 2.5) has the least Lp. Both
/// outlast the points that would spread a full front better.
#[test]
fn a_full_front_keeps_the_extremes_and_the_compromises() {
    let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize; 2], []);
    let mut optimizer = MonteCarlo2::<f64, 1, 2, 0, 4>::new();
    optimizer.start(&problem, 1).unwrap();
    let kept = [[10.0, 9.0], [12.0, 2.5], [20.0, 2.0], [90.0, 1.0]];
    for objectives in kept.into_iter().chain([[50.0, 1.1], [10.5, 5.0], [30.0, 1.2]]) {
        let id = optimizer.ask().unwrap().unwrap().id();
        optimizer.tell(id, objectives, []).unwrap();
    }
    assert!(optimizer.front().map(|point| point.objectives()).eq(kept));
}
