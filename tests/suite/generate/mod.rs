//! `unifront generate`. Three generated modules are compiled, and linted, as part of these tests.

mod awkward;
mod coil;
#[path = "../../../firmware-example/src/bin/generated/problem.rs"]
mod every_function;

use unifront_core::Nsga2;

use crate::support::Sandbox;

pub const COIL: &str = include_str!("coil.toml");
const EVERY_FUNCTION: &str =
    include_str!("../../../firmware-example/src/bin/generated/problem.toml");

#[test]
fn the_committed_modules_are_current() {
    let module = include_str!("../../../firmware-example/src/bin/generated/problem.rs");
    assert_eq!(Sandbox::with_problem(EVERY_FUNCTION).run("generate p.toml").done(), module);
    let sandbox = Sandbox::with_problem(include_str!("awkward.toml"));
    sandbox.run("generate p.toml --precision f64 --out p.rs").done();
    assert_eq!(sandbox.read("p.rs"), include_str!("awkward.rs"));
    assert_eq!(Sandbox::with_problem(COIL).run("generate p.toml").done(), include_str!("coil.rs"));
}

#[test]
fn a_module_gives_the_digest_of_the_command() {
    use every_function::{CONSTRAINTS, OBJECTIVES, PROBLEM, VARIABLES, evaluate};
    let mut optimizer = Nsga2::<f32, VARIABLES, OBJECTIVES, CONSTRAINTS, 500, 32>::new();
    optimizer.start(&PROBLEM, 5).unwrap();
    optimizer.set_budget(3000);
    while let Some(candidate) = optimizer.ask().unwrap() {
        let (objectives, constraints) = evaluate(candidate.values());
        optimizer.tell(candidate.id(), objectives, constraints).unwrap();
    }
    let run = Sandbox::with_problem(EVERY_FUNCTION).run(
        "run p.toml --algorithm nsga2 --set population=32 --precision f32 --seed 5 \
         --evaluations 3000 --front-size 500 --format json",
    );
    assert!(optimizer.front().len() > 100);
    assert_eq!(run.json()["digest"], optimizer.digest().to_string());
}

#[test]
fn words_conditions_and_safe_limits_give_the_digest_of_the_command() {
    use coil::{CONSTRAINTS, Core, OBJECTIVES, PROBLEM, VARIABLES, evaluate};
    let mut optimizer = Nsga2::<f32, VARIABLES, OBJECTIVES, CONSTRAINTS, 100, 16>::new();
    optimizer.start(&PROBLEM, 5).unwrap();
    optimizer.set_budget(600);
    while let Some(candidate) = optimizer.ask().unwrap() {
        let (objectives, constraints) = evaluate(candidate.values());
        assert!(constraints[0] <= 0.0 && constraints[1] >= 0.0);
        optimizer.tell(candidate.id(), objectives, constraints).unwrap();
    }
    let run = Sandbox::with_problem(COIL).run(
        "run p.toml --algorithm nsga2 --set population=16 --precision f32 --seed 5 \
         --evaluations 600 --format json",
    );
    assert_eq!(run.json()["digest"], optimizer.digest().to_string());
    let first = Core::from_value(optimizer.front().next().unwrap().values()[0]);
    assert_eq!(run.json()["front"][0]["variables"]["core"], first.as_str());
    assert_eq!((Core::Word3c90.value(), Core::from_value(1.0)), (2.0, Core::SoftIron));
}

#[test]
fn outputs_are_inputs_and_names_stay_text() {
    let results = awkward::evaluate([2.0, 1.0, 0.5, 0.0, 0.0, 0.5, 4.0], [7.0, 1.0, 0.0]);
    let ([first, second, third], constraints) = results;
    assert_eq!((first, third, constraints), (7.0, -9.0, [6.0]));
    assert!((second - 2.85914).abs() < 1e-12);
    assert_eq!(awkward::VARIABLE_NAMES[3], "\"]; compile_error!(\"variable\"); //");
    assert_eq!(awkward::VARIABLE_NAMES[4], "right\u{202e}to\u{2028}left\\");
    assert!(Nsga2::<f64, 7, 3, 1, 8>::new().start(&awkward::PROBLEM, 1).is_ok());
}

#[test]
fn a_long_formula_is_split_into_short_statements() {
    let sum = ["x"; 20_000].join(" + ");
    let text = format!("variables.x = {{ min = 0, max = 1 }}\nobjectives.f.minimize = '{sum}'");
    let module = Sandbox::with_problem(&text).run("generate p.toml").done();
    assert_eq!(module.matches('+').count(), 19_999);
    assert!(module.split(';').all(|statement| statement.len() < 1000));
    assert!(module.lines().all(|line| line.len() <= 100));
}

#[test]
fn what_f32_cannot_hold_is_refused() {
    for (max, factor, phrase) in [("1e39", "1", "variable `x`, in f32"), ("1", "1e-60", "1e-60")] {
        let sandbox = Sandbox::with_problem(&format!(
            "variables.x = {{ min = 0, max = {max} }}\nobjectives.f.minimize = 'x * {factor}'"
        ));
        sandbox.run("generate p.toml").fails(2, &[phrase]);
        sandbox.run("run p.toml --precision f32").fails(2, &[phrase]);
        assert!(sandbox.run("generate p.toml --precision f64").done().contains("Problem<f64"));
    }
}

#[test]
fn the_problem_file_is_not_overwritten() {
    let sandbox = Sandbox::with_problem(EVERY_FUNCTION);
    sandbox.run("generate p.toml --out ./p.toml").fails(2, &["would overwrite"]);
    assert_eq!(sandbox.read("p.toml"), EVERY_FUNCTION);
}
