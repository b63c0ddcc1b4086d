//! `unifront advise`.

use serde_json::Value;

use crate::support::{Sandbox, unifront};

/// Runs each command of a pipeline, with the output of the one before as its `-`.
fn obey(sandbox: &Sandbox, line: &str) -> String {
    line.split(" | ").fold(String::new(), |before, command| {
        sandbox.write("piped", before);
        sandbox.run(&command.strip_prefix("unifront ").unwrap().replace(" - ", " piped ")).done()
    })
}

fn advice(arguments: &str) -> Value {
    unifront(&format!("advise {arguments} --format json")).json()
}

#[test]
fn every_command_that_it_prints_works() {
    let sandbox = Sandbox::new();
    for problem in ["fon", "i-beam --ram 1500", "zdt1-shifted --want design", "machining --ram 4k"]
    {
        let prose = sandbox.run(&format!("advise {problem} --evaluations 60")).done();
        let commands = prose.lines().map(str::trim).filter(|line| line.starts_with("unifront "));
        assert_eq!(
            commands.map(|line| obey(&sandbox, line)).filter(|out| !out.is_empty()).count(),
            2
        );
    }
}

#[test]
fn the_method_fits_the_ram_and_ample_ram_buys_a_higher_score() {
    let scores = [800, 1200, 2000, 4000, 100_000].map(|ram| {
        let found = advice(&format!("i-beam --evaluations 100 --ram {ram}"));
        assert!(found["bytes"].as_u64().unwrap() <= ram, "{found}");
        let (_, score) = found["reason"].as_str().unwrap().split_once("scored ").unwrap();
        score.split('%').next().unwrap().parse::<f64>().unwrap()
    });
    assert!(scores[0] < scores[4], "{scores:?}");
    unifront("advise i-beam --ram 100").fails(2, &["--ram is too small", "bytes"]);
}

#[test]
fn a_budget_that_covers_every_design_gives_the_exact_front() {
    let sandbox = Sandbox::with_problem(
        "[variables]\nn = { min = 1, max = 30, integer = true }\nk = { values = [2, 3] }\n\
         [objectives]\nlow = { minimize = \"n + k\" }\nhigh = { maximize = \"n * k\" }",
    );
    let advice = |n| sandbox.run(&format!("advise p.toml --evaluations {n} --format json")).json();
    assert_ne!(advice(59)["algorithm"], "epsilon");
    let front = obey(&sandbox, advice(60)["command"].as_str().unwrap());
    assert!(front.contains("from 60 evaluations") && front.contains("exact front"), "{front}");
}

#[test]
fn a_problem_with_margins_gets_the_guarantee_once_the_budget_covers_its_grid() {
    let method = |budget| advice(&format!("pol --evaluations {budget}"))["algorithm"].clone();
    assert!(method(101 * 101) == "epsilon" && method(101 * 101 - 1) != "epsilon");
}

#[test]
fn intervals_that_void_the_guarantee_rule_it_out() {
    let method = |intervals| {
        let sandbox = Sandbox::with_problem(&format!(
            "[variables]\nx = {{ min = -4, max = 4, intervals = {intervals} }}\n[objectives]\n\
             near = {{ minimize = 'x^2', epsilon = 3, lipschitz = 12 }}"
        ));
        sandbox.run("advise p.toml --format json").json()["algorithm"].clone()
    };
    assert!(method(17) == "epsilon" && method(16) != "epsilon");
}

#[test]
fn few_or_noisy_trials_get_bayes_and_many_exact_ones_do_not() {
    let method = |flags| advice(&format!("i-beam {flags}"))["algorithm"].clone();
    assert_eq!([method("--evaluations 30"), method("--evaluations 100 --noisy")], ["bayes"; 2]);
    assert_eq!([method("--evaluations 2000"), method("--noisy --ram 2k")], ["auto", "lean"]);
}

#[test]
fn a_measured_safe_limit_gets_bayes_at_any_budget() {
    let sandbox = Sandbox::with_problem(
        "[variables]\nx = { min = 0, max = 1, start = 0 }\n[objectives]\nf = { maximize = 'x' }\n\
         [constraints]\ncool = { formula = 'heat <= 9', safe = true }\n\
         [evaluator]\ncommand = ['rig']\noutputs = ['heat']",
    );
    let found = sandbox.run("advise p.toml --evaluations 5000 --format json").json();
    assert!(found["algorithm"] == "bayes" && found["reason"].as_str().unwrap().contains("`cool`"));
}
