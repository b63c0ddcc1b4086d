//! Measurements that scatter or drift.

use super::{BOWLS, run, volume};
use crate::engine::{Method, Optimizer};
use crate::numbers::Random;
use crate::testing::two_bowls;
use crate::{Auto, Lean, NoisyAuto, NoisyLean};

/// Summed over some seeds, with noise of 5% of the front's range: the error of the reported
/// values, and the noise-free hypervolume.
fn under_noise<T: Method<Real = f64>>(mut optimizer: Optimizer<'_, T, 2, 2, 0>) -> (f64, f64) {
    let (mut errors, mut volumes, mut random) = (0.0, 0.0, Random::new(0));
    for seed in 0..9 {
        optimizer.start(&BOWLS, seed).unwrap();
        run(&mut optimizer, 2000, |x| {
            (two_bowls(x).map(|f| f + 0.45 * random.normal::<f64>()), [])
        });
        let misses = optimizer.front().map(|p| p.objectives()[0] - two_bowls(p.values())[0]);
        errors += misses.map(f64::abs).sum::<f64>() / optimizer.front().len() as f64;
        volumes += volume(optimizer.front().map(|point| two_bowls(point.values())), 9.9);
    }
    (errors, volumes)
}

#[test]
fn means_halve_the_error_and_give_a_better_front() {
    let auto = [
        under_noise(Auto::<f64, 2, 2, 0, 32>::new()),
        under_noise(NoisyAuto::<f64, 2, 2, 0, 32>::new()),
    ];
    let lean = [
        under_noise(Lean::<f64, 2, 2, 0, 32>::new()),
        under_noise(NoisyLean::<f64, 2, 2, 0, 32>::new()),
    ];
    for [plain, noisy] in [auto, lean] {
        assert!(noisy.0 < plain.0 / 2.0 && noisy.1 > plain.1, "{plain:?} {noisy:?}");
    }
}

#[test]
fn after_a_drift_the_front_is_measured_again_and_then_follows() {
    let drifted = |[x, y]: [f64; 2]| (two_bowls([x, y - 1.0]).map(|f| f + 50.0), []);
    let mut optimizer = Auto::<f64, 2, 2, 0, 32>::new();
    optimizer.start(&BOWLS, 1).unwrap();
    run(&mut optimizer, 300, |x| (two_bowls(x), []));
    let before: Vec<_> = optimizer.front().map(|point| point.values()).collect();
    optimizer.set_budget(301);
    let stale = optimizer.ask().unwrap().unwrap();

    optimizer.remeasure();
    optimizer.tell(stale.id(), [-1.0, -1.0], []).unwrap();
    assert_eq!(optimizer.front().len(), 0);
    assert_eq!(run(&mut optimizer, 301 + 32, drifted), before);

    run(&mut optimizer, 700, drifted);
    assert_eq!(optimizer.front().len(), 32);
    for point in optimizer.front() {
        assert_eq!(point.objectives(), drifted(point.values()).0);
        assert!((point.values()[1] - 1.0).abs() < 0.3, "{point:?}");
    }
}
