use super::*;
use crate::storage::Fixed;
use crate::toolbox::genetic::testing::{assert_near, population, terms};

use crate::storage::State;
use crate::toolbox::aims::Limit;

/// From the ideal (10, 1), the deviations are (0.2, 2), (1, 0.5), (2, 0.1) and (3, 3).
#[test]
fn each_weight_vector_has_its_own_winner() {
    let mut members = population([[12.0, 3.0], [20.0, 1.5], [30.0, 1.1], [40.0, 4.0]]);
    let settings = Settings::new().ideal(&[10.0, 1.0]).weights(&[0.9, 0.1, 0.5, 0.5, 0.1, 0.9]);
    let mut aims = Aims::<f64, Fixed<1, 2, 0, 8, 4, 3, 1>>::ZERO;
    aims.start(&terms(), &settings.goal(), Limit::new(None, 1)).unwrap();
    let mut archive = State::ZERO;
    aims.offer(&mut archive, &[1.0], members.score(3));
    for compromise in 0..3 {
        let cost = |objectives: &[f64]| aims.cost(Aim::Compromise(compromise), objectives);
        members.select_cheapest(&mut crate::numbers::Random::new(1), &cost);
        assert_eq!(members.mate(3), compromise);
        assert!(!members.mates.contains(&3));
    }
}

#[test]
fn the_sweep_gives_each_of_81_pairs_of_rates_an_equal_turn() {
    let mut rates: Vec<[f64; 2]> = (0..810).map(|spent| swept_rates(spent, 810)).collect();
    assert!(rates.chunks(10).all(|turn| turn.iter().all(|pair| *pair == turn[0])));
    rates.dedup();
    assert_eq!(rates.len(), 81);
    assert_near(
        &[rates[0], rates[1], rates[9], rates[80]].concat(),
        &[0.1, 0.1, 0.1, 0.2, 0.2, 0.1, 0.9, 0.9],
        0.0,
    );
}
