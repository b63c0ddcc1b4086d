//! The `unifront` crate, as a program uses it.

use std::sync::Barrier;
use std::time::Duration;

use unifront::{Options, Precision, Problem, Run, Variable};

use crate::support::Sandbox;

const FILE: &str = r#"
[variables]
x = { min = 0.1, max = 10, log = true, start = 2 }
n = { min = 1, max = 5, integer = true }
k = { values = [1, 2, 4] }
[objectives]
cost = { minimize = "x + n" }
gain = { maximize = "x * k" }
[constraints]
small = "x - 8 <= 0"
large = "n - 2 >= 0"
even = { formula = "k - 2 == 0", tolerance = 0.5 }
"#;

fn run(options: &Options, before: impl Fn(f64) + Sync) -> Run {
    let problem = Problem::new("p")
        .variable("x", Variable::real(0.1, 10.0).log().start(2.0))
        .variable("n", Variable::integer(1.0, 5.0))
        .variable("k", Variable::listed(&[1.0, 2.0, 4.0]))
        .minimize("cost")
        .maximize("gain")
        .at_most("small", 0.0)
        .known(|values| values[0] - 8.0)
        .at_least("large", 0.0)
        .known(|values| values[1] - 2.0)
        .equal_to("even", 0.0, 0.5)
        .known(|values| values[2] - 2.0);
    let run = problem.run_with(options, |values, objectives, constraints| {
        let [x, n, k] = values.try_into()?;
        before(x);
        objectives.copy_from_slice(&[x + n, x * k]);
        constraints.copy_from_slice(&[x - 8.0, n - 2.0, k - 2.0]);
        Ok(())
    });
    run.unwrap()
}

fn line() -> Problem {
    Problem::new("line").variable("x", Variable::real(0.0, 1.0)).minimize("f")
}

#[test]
fn a_closure_gives_the_digest_of_the_command_whatever_its_timing() {
    let sandbox = Sandbox::with_problem(FILE);
    for (jobs, precision) in [(1, Precision::F64), (4, Precision::F64), (3, Precision::F32)] {
        let options = Options::new().evaluations(300).seed(5).jobs(jobs).precision(precision);
        let run = run(&options, |x| std::thread::sleep(Duration::from_micros((x * 50.0) as u64)));
        let flags = format!("--evaluations 300 --seed 5 --jobs {jobs} --precision {precision}");
        let command = sandbox.run(&format!("run p.toml {flags} --format json")).json();
        assert_eq!(command["digest"], run.digest().to_string());
    }
}

#[test]
fn all_jobs_run_at_once() {
    let meeting = Barrier::new(8);
    let run = run(&Options::new().algorithm("uga").evaluations(16).jobs(8), |_| _ = meeting.wait());
    assert_eq!(run.evaluations(), 16);
}

#[test]
fn an_error_or_an_unwritten_number_fails_one_evaluation() {
    let run = line().run_with(&Options::new().evaluations(200), |x, objectives, _| {
        if x[0] < 0.2 {
            return Err("too small".into());
        } else if x[0] >= 0.4 {
            objectives[0] = x[0];
        }
        Ok(())
    });
    let run = run.unwrap();
    assert!(run.failed() > 0 && run.front().points()[0].values()[0] >= 0.4);
}

#[test]
fn nothing_but_failures_is_an_error_with_the_cause() {
    let error = line().run_with(&Options::new().jobs(2), |_, _, _| Err("no licence".into()));
    let error = error.unwrap_err();
    assert!(!error.is_bad_input() && error.to_string().contains("no licence"), "{error}");
}

#[test]
fn a_wrong_problem_or_option_is_refused_by_name() {
    let refusal = |problem: Problem, options: Options| {
        problem.run_with(&options, |_, _, _| Ok(())).unwrap_err().to_string()
    };
    let upside_down = line().variable("gap", Variable::real(2.0, 1.0));
    assert!(refusal(upside_down, Options::new()).contains("`gap`"));
    assert!(refusal(Problem::new("p").minimize("f"), Options::new()).contains("variables"));
    assert!(refusal(line(), Options::new().jobs(0)).contains("jobs"));
    assert!(refusal(line(), Options::new().evaluations(0)).contains("evaluations"));
    assert!(line().run(&Options::new()).unwrap_err().to_string().contains("no formulas"));
}

#[test]
#[should_panic(expected = "a bug in the closure")]
fn a_panic_on_another_thread_reaches_the_caller() {
    run(&Options::new().jobs(4), |_| panic!("a bug in the closure"));
}

#[cfg(unix)]
#[test]
fn a_loaded_problem_runs_its_evaluator() {
    let sandbox = Sandbox::with_evaluator("", "");
    let run = Problem::load(sandbox.path("p.toml")).unwrap().run(&Options::new().evaluations(9));
    assert_eq!((run.unwrap().failed(), sandbox.requested().len()), (0, 9));
    assert_eq!(sandbox.survivors(), [""; 0]);
}
