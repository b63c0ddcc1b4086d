use super::*;
use crate::{Objective::Minimize, Problem, Variable};

/// The first sample finds the ideal (10, 1) without need of (25, 2). In the second, the largest
/// deviations are 1.6, 1 and 1.2, so the last is no record.
#[test]
fn only_records_reach_the_front() {
    let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize; 2], []);
    let mut optimizer = MonteCarlo1::<f64, 1, 2, 0, 8>::new();
    optimizer.start_with(&problem, 1, &Settings::new().samples(3)).unwrap();
    for objectives in [[10.0, 9.0], [90.0, 1.0], [25.0, 2.0], [26.0, 1.1], [20.0, 1.5], [12.0, 2.2]]
    {
        let id = optimizer.ask().unwrap().unwrap().id();
        optimizer.tell(id, objectives, []).unwrap();
    }
    assert_eq!(optimizer.ask(), Ok(None));
    let front: Vec<_> = optimizer.front().map(|point| point.objectives()).collect();
    assert_eq!(front, [[10.0, 9.0], [20.0, 1.5], [26.0, 1.1], [90.0, 1.0]]);
}
