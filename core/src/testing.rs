//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::engine::{Candidate, Method, Optimizer};

/// Property tests repeat exactly, and write no files.
pub fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Two objectives whose front runs from (0, 0) to (3, 0).
pub fn two_bowls([x, y]: [f64; 2]) -> [f64; 2] {
    [x * x + y * y, (x - 3.0) * (x - 3.0) + y * y]
}

/// The candidates of a run on [`two_bowls`] that asks for several at once, and tells the last first.
pub fn candidates_in_batches<T: Method<Real = f64>>(
    optimizer: &mut Optimizer<'_, T, 2, 2, 0>,
    budget: u32,
    at_once: usize,
) -> Vec<Candidate<f64, 2>> {
    optimizer.set_budget(budget);
    let mut asked = Vec::new();
    while optimizer.evaluations() < budget {
        let batch: Vec<_> = (0..at_once).map_while(|_| optimizer.ask().ok()?).collect();
        assert!(!batch.is_empty(), "the run ended early");
        for candidate in batch.iter().rev() {
            optimizer.tell(candidate.id(), two_bowls(candidate.values()), []).unwrap();
        }
        asked.extend(batch);
    }
    asked
}
