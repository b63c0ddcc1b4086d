//! `unifront run`, and the habits of the command.

use std::process::Stdio;

use crate::support::{Sandbox, unifront};

fn with_objective(formula: &str, rest: &str) -> Sandbox {
    Sandbox::with_problem(&format!(
        "[variables]\nx = {{ min = 1, max = 2 }}\n[objectives]\nf = {{ minimize = '{formula}' }}\n{rest}"
    ))
}

#[test]
fn a_seed_decides_the_result_and_the_budget_is_met() {
    let run = |seed| unifront(&format!("run i-beam --evaluations 1e3 --seed {seed} --format json"));
    let [first, again, other] = [1, 1, 2].map(|seed| run(seed).json());
    assert_eq!((&first, &first["evaluations"]), (&again, &1000.into()));
    assert_ne!(first["digest"], other["digest"]);
}

#[test]
fn nothing_but_failures_is_status_1_with_the_cause() {
    let ended = with_objective("ln(-x)", "").run("run p.toml --evaluations 50");
    ended.fails(1, &["every evaluation failed", "the objective `f` is NaN"]);
    assert_eq!(ended.out, "");
}

#[test]
fn no_feasible_point_is_status_3_with_the_least_violating_marked() {
    let ended = with_objective("x", "[constraints]\nbig = 'x >= 3'").run("run p.toml");
    ended.fails(3, &["no feasible point"]);
    assert!(ended.out.contains("<- infeasible"), "{}", ended.out);
}

#[test]
fn a_full_front_is_mentioned_once() {
    for format in ["table", "csv"] {
        let ended = unifront(&format!("run i-beam --front-size 4 --format {format}"));
        assert_eq!((ended.out + &ended.err).matches("front was full").count(), 1);
        assert!(!ended.err.contains("warning"), "{}", ended.err);
    }
}

#[test]
fn a_wrong_flag_is_status_2_and_named() {
    for flag in ["--evaluations 0", "--evaluations 1.5", "--jobs -1", "--front-size 0", "--set a"] {
        unifront(&format!("run i-beam {flag}")).fails(2, &[flag.split(' ').next().unwrap()]);
    }
    unifront("run i-beam --jobs 1e6").fails(2, &["the number of jobs"]);
    unifront("run i-beam --algorithm ugga").fails(2, &["did you mean `uga`?"]);
}

#[test]
fn a_closed_pipe_ends_quietly_and_the_files_are_written() {
    let sandbox = Sandbox::new();
    for arguments in ["run i-beam --out front.csv", "completions bash", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = sandbox.command(arguments).stdout(Stdio::from(writer)).output().unwrap();
        assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
    }
    assert!(sandbox.read("front.csv").starts_with("height,"));
}

#[test]
fn completions_know_the_flags_and_the_methods() {
    for shell in ["bash", "zsh", "fish"] {
        let script = unifront(&format!("completions {shell}")).done();
        assert!(script.contains("checkpoint") && script.contains("nsga2"), "{shell}");
    }
}

#[test]
fn the_examples_in_the_help_run() {
    assert!(unifront("--help").done().contains("Examples:"));
    let (help, sandbox) = (unifront("help run").done(), Sandbox::new());
    sandbox.run("new motor.toml").done();
    sandbox.write("wing.toml", sandbox.read("motor.toml"));
    let examples: Vec<_> =
        help.lines().filter_map(|line| line.strip_prefix("  unifront ")).collect();
    assert_eq!(examples.len(), 4);
    for example in examples {
        sandbox.run(example).done();
    }
}
