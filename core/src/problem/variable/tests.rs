use proptest::prelude::*;

use super::Variable;
use crate::error::VariableFault;
use crate::numbers::Real;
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
        (Variable::real(0.0, 1.0).step(0.0), VariableFault::StepNotPositive),
        (Variable::real(0.0, 1.0).step(1e-9), VariableFault::TooWide),
        (Variable::real(0.0, 1.0).step(0.25).start(0.3), VariableFault::StartOutside),
        (Variable::real(1.0, 9.0).step(0.5).log(), VariableFault::StepNotLinear),
        (Variable::listed(&[1.0, 2.0]).step(1.0), VariableFault::StepNotLinear),
        (Variable::integer(0.0, 9.0).step(0.5), VariableFault::NotWhole),
        (Variable::real(0.0, 2.0).unordered(), VariableFault::UnorderedRange),
        (Variable::real(0.0, 1.0).max_change(f32::NAN), VariableFault::NotFinite),
        (Variable::real(0.0, 1.0).max_change(0.0), VariableFault::ChangeTooSmall),
        (Variable::integer(0.0, 9.0).max_change(0.5), VariableFault::ChangeTooSmall),
        (Variable::listed(&[1.0, 2.0, 5.0]).max_change(2.0), VariableFault::ChangeTooSmall),
        (Variable::listed(&[1.0, 3.0, 2.0]).max_change(2.0), VariableFault::ChangeWithoutOrder),
        (
            Variable::integer(0.0, 2.0).unordered().max_change(1.0),
            VariableFault::ChangeWithoutOrder,
        ),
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

#[test]
fn steps_are_the_decimals_that_a_user_would_write() {
    fn values<R: Real>(variable: Variable<'_, R>) -> String {
        assert_eq!(variable.check(), Ok(()));
        let choices = (0..variable.choices().unwrap().to_u32()).map(R::from_u32);
        let values = choices.map(|index| variable.decode(variable.choice(index)).to_string());
        values.collect::<Vec<_>>().join(" ")
    }
    let tenths = "0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1 1.1 1.2 1.3 1.4";
    assert_eq!(values(Variable::real(0.2f32, 1.4).step(0.1)), tenths);
    assert_eq!(values(Variable::real(0.2f64, 1.4).step(0.1).start(0.3)), tenths);
    assert_eq!(values(Variable::real(-0.3f64, 0.35).step(0.15)), "-0.3 -0.15 0 0.15 0.3");
    assert_eq!(values(Variable::integer(3f32, 20.0).step(5.0)), "3 8 13 18");
    assert_eq!(values(Variable::real(1f32, 1.5).step(2.0)), "1");
    assert!(values(Variable::real(0f64, 1.0).step(1.0 / 3.0)).ends_with("6666 1"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_step_of_few_digits_is_exact(min in -9999..9999i32, step in 1..500i32, last in 1..2000i32, unit in 0f32..=1.0, digits in 0..7) {
        let number = |whole: i32| format!("{whole}e-{digits}").parse::<f32>().unwrap();
        let variable = Variable::real(number(min), number(min + last * step)).step(number(step));
        prop_assert_eq!(variable.choices(), Some(last as f32 + 1.0));
        let value = variable.decode(unit);
        prop_assert!((0..=last).any(|index| number(min + index * step) == value), "{}", value);
        prop_assert_eq!(variable.decode(variable.snap(unit)), value);
    }

    #[test]
    fn the_reach_is_within_max_change_and_nearly_all_of_it(unit in 0f32..=1.0, change in 1f32..40.0, log: bool, whole: bool) {
        let variable = if whole { Variable::integer(1.0, 100.0) } else { Variable::real(1.0, 100.0) };
        let variable = if log { variable.log() } else { variable }.max_change(change);
        let (from, full) = (variable.snap(unit), if whole { change.floor() } else { 0.998 * change });
        let (low, high) = variable.reach(from);
        let [low, from, high] = [low, from, high].map(|unit| f64::from(variable.decode(unit)));
        prop_assert!((high - from).max(from - low) <= f64::from(change));
        prop_assert!(high >= (from + f64::from(full)).min(100.0) && low <= (from - f64::from(full)).max(1.0) + 0.05);
    }
}
