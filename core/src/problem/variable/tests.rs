use proptest::prelude::*;

use super::Variable;
use crate::error::VariableFault;
use crate::testing::seeded;

#[test]
fn each_wrong_variable_names_its_fault() {
    let cases = [
        (Variable::real(2.0, 1.0), VariableFault::MinAboveMax),
        (Variable::real(f32::NAN, 1.0), VariableFault::NotFinite),
        (Variable::real(0.0, f32::INFINITY), VariableFault::NotFinite),
        (Variable::real(-3e38, 3e38), VariableFault::TooWide),
        (Variable::real(0.0, 1.0).start(1.5), VariableFault::StartOutside),
        (Variable::real(0.0, 1.0).log(), VariableFault::LogNotPositive),
        (Variable::integer(0.5, 3.0), VariableFault::NotWhole),
        (Variable::integer(0.0, 3e7), VariableFault::TooWide),
        (Variable::listed(&[]), VariableFault::NoValues),
        (Variable::listed(&[1.0, 2.0, 1.0]), VariableFault::RepeatedValue),
        (Variable::listed(&[1.0, 2.0]).start(1.5), VariableFault::StartOutside),
        (Variable::listed(&[1.0, 2.0]).log(), VariableFault::LogOfList),
    ];
    for (variable, fault) in cases {
        assert_eq!(variable.check(), Err(fault), "{variable:?}");
    }
}

#[test]
fn the_ends_of_an_integer_range_are_as_likely_as_the_rest() {
    let variable = Variable::integer(-2.0, 2.0);
    let mut counts = [0; 5];
    for step in 0..1000 {
        counts[(variable.decode((f64::from(step) + 0.5) / 1000.0) + 2.0) as usize] += 1;
    }
    assert_eq!(counts, [200; 5]);
}

#[test]
fn the_ends_of_the_interval_are_the_bounds() {
    for variable in [
        Variable::real(0.1f32, 0.7),
        Variable::real(0.1, 0.7).log(),
        Variable::listed(&[0.1, 0.3, 0.7]),
    ] {
        assert_eq!([variable.decode(0.0), variable.decode(1.0)], [0.1, 0.7]);
    }
    assert!((Variable::real(1e-3f64, 1e3).log().decode(0.5) - 1.0).abs() < 1e-12);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_start_value_is_tried_exactly(min in 1e-3f32..1.0, above in 0f32..50.0, more in 0f32..50.0, log: bool) {
        let variable = Variable::real(min, min + above + more).start(min + above);
        let variable = if log { variable.log() } else { variable };
        prop_assert_eq!(variable.decode(variable.snap(variable.start_unit())), min + above);
    }

    #[test]
    fn every_whole_number_survives_the_round_trip(value in -1_048_576..=1_048_576i32) {
        let variable = Variable::integer(-1_048_576f32, 1_048_576.0);
        prop_assert_eq!(variable.decode(variable.encode(value as f32)), value as f32);
    }

    #[test]
    fn snapping_keeps_the_value(unit in 0f32..=1.0, max in 1u16..2000, log: bool) {
        let variable = Variable::integer(1.0, f32::from(max));
        let variable = if log { variable.log() } else { variable };
        prop_assert_eq!(variable.decode(variable.snap(unit)), variable.decode(unit));
    }
}
