use super::*;
use crate::{Objective::Minimize, Problem, Variable};

/// With the ideal (1, 1), the deviations of (1 + x², 1 + 4(1 - x)²) are x² and 4(1 - x)². They
/// are equal at x = 2/3, and their sum is least at x = 0.8.
#[test]
fn the_local_search_finds_the_optimum_of_its_scalarisation_and_random_points_do_not() {
    let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize; 2], []);
    let summed = Settings::new().scalarization(Scalarization::NormalizedWeighting).directions(1);
    for (settings, optimum) in
        [(Settings::new().scalarization(Scalarization::Minmax), 2.0 / 3.0), (summed, 0.8)]
    {
        let mut optimizer = Osyczka::<f64, 1, 2, 0, 6>::new();
        optimizer.start_with(&problem, 1, &settings).unwrap();
        while let Some(candidate) = optimizer.ask().unwrap() {
            let [x] = candidate.values();
            optimizer
                .tell(candidate.id(), [1.0 + x * x, 1.0 + 4.0 * (1.0 - x) * (1.0 - x)], [])
                .unwrap();
        }
        assert_eq!(optimizer.evaluations(), 3000);
        assert!(optimizer.front().any(|point| (point.values()[0] - optimum).abs() < 1e-5));
        let mut random = crate::numbers::Random::new(1);
        assert!((0..3000).all(|_| (random.unit::<f64>() - optimum).abs() >= 1e-5));
    }
}
