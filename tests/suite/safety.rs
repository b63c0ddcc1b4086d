//! Safe limits and `max_change`, from the problem file.

use crate::support::Sandbox;

/// Twelve actuators, whose neighbours do damage when they are more than 300 V apart.
fn actuators(more: &str) -> String {
    let wanted = |at: usize| if at % 4 < 2 { 600 } else { -600 };
    let sum = |term: &dyn Fn(usize) -> String| (0..12).map(term).collect::<Vec<_>>().join(" + ");
    let mut text = format!(
        "objectives.shape.minimize = '{}'\nobjectives.power.minimize = '{}'\n",
        sum(&|at| format!("(v{at} - {})^2", wanted(at))),
        sum(&|at| format!("v{at}^2"))
    );
    for at in 0..12 {
        text += &format!("variables.v{at} = {{ min = -1000, max = 1000, {more} }}\n");
    }
    for at in 0..11 {
        let formula = format!("abs(v{at} - v{}) <= 300", at + 1);
        text += &format!("constraints.gap{at} = {{ formula = '{formula}', safe = true }}\n");
    }
    text
}

/// The voltages of each trial in `log.csv`, after checking the gaps between them.
fn voltages(sandbox: &Sandbox) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').skip(1).take(12).map(|it| it.parse().unwrap()).collect();
    let rows: Vec<Vec<f64>> = sandbox.read("log.csv").lines().skip(1).map(row).collect();
    assert!(rows.iter().flat_map(|row| row.windows(2)).all(|it| (it[0] - it[1]).abs() <= 300.0));
    rows
}

#[test]
fn no_trial_breaks_a_known_limit_and_the_front_reaches_it() {
    let sandbox = Sandbox::with_problem(&actuators("start = 0"));
    let json = sandbox.run("run p.toml --evaluations 600 --log log.csv --format json").json();
    assert_eq!((voltages(&sandbox).len(), &json["beyond_safe_limits"]), (600, &0.into()));
    // The start has 4.32e6, and the best shape about 2.1e6.
    assert!(json["front"][0]["objectives"]["shape"].as_f64().unwrap() < 2.6e6, "{json}");
}

#[test]
fn max_change_holds_across_jobs_and_a_checkpoint() {
    let sandbox = Sandbox::with_problem(&actuators("start = 0, max_change = 40"));
    for budget in [50, 120] {
        let flags =
            format!("--evaluations {budget} --jobs 3 --log log.csv --checkpoint c --report r.html");
        let table = sandbox.run(&format!("run p.toml --algorithm lean {flags}")).done();
        assert!(
            table.contains(&format!("0 of {budget} trials read beyond a safe limit.")),
            "{table}"
        );
    }
    let rows = voltages(&sandbox);
    let changes =
        rows.windows(2).flat_map(|it| it[0].iter().zip(&it[1]).map(|(a, b)| (a - b).abs()));
    assert!((39.0..=40.0).contains(&changes.fold(0.0, f64::max)));
    assert!(sandbox.read("r.html").contains("gap10 (safe): 0 trials beyond"));
    sandbox.run("run p.toml --algorithm nsga2").fails(2, &["`max_change` of `v0`", "`lean`"]);
    assert!(sandbox.run("size p.toml").done().contains("`max_change` of `v0`"));

    sandbox.write("p.toml", actuators("start = 0, max_change = 30"));
    let resumed = sandbox.run("run p.toml --algorithm lean --jobs 3 --checkpoint c");
    resumed.fails(2, &["differs in its variables"]);
}

#[test]
fn a_start_beyond_a_known_limit_is_refused_before_any_trial() {
    let text = actuators("start = 0").replacen("start = 0", "start = 450", 1);
    let sandbox = Sandbox::with_problem(&text);
    for command in ["check", "run", "generate", "size"] {
        let ended = sandbox.run(&format!("{command} p.toml"));
        ended.fails(2, &["start is beyond the safe limit `gap0`", "reads 450", "at most 300"]);
    }
    sandbox.write("p.toml", actuators("").replace("<= 300", "<= -1"));
    sandbox.run("run p.toml").fails(2, &["found no point that keeps `gap"]);
}

/// The evaluator reads 13 whatever it is asked.
const MEASURED: &str = r#"
    variables.x = { min = 0, max = 1, start = 0.5 }
    definitions.rated = "3 * 4"
    objectives.f.minimize = "x"
    constraints.strain = { formula = "drag <= rated", safe = true }
    [evaluator]
    command = ["sh", "-c", 'while read -r l; do l=${l%%,*}; echo "$l, \"outputs\": {\"drag\": 13}}"; done']
    outputs = ["drag"]
"#;

#[test]
fn a_measured_limit_needs_bayes_and_a_start() {
    let sandbox = Sandbox::with_problem(MEASURED);
    assert!(sandbox.run("check p.toml").done().contains("safe and measured"));
    sandbox.run("run p.toml --algorithm auto").fails(2, &["`strain`", "only `bayes`"]);
    sandbox.write("p.toml", MEASURED.replace(", start = 0.5", ""));
    sandbox.run("check p.toml").fails(2, &["`x` needs a `start`", "`strain`"]);
}

#[test]
fn a_start_that_reads_beyond_a_limit_stops_the_run_with_the_reading() {
    let ended = Sandbox::with_problem(MEASURED).run("run p.toml --format json");
    ended.fails(1, &["safe limit `strain`", "reads 13, and must be at most 12"]);
    let json = ended.json();
    assert!(json["algorithm"] == "bayes" && json["beyond_safe_limits"] == json["evaluations"]);
}

#[test]
fn readings_and_uncertainty_are_shown_and_survive_a_checkpoint() {
    // The fifth trial reads beyond the limit, wherever it is.
    let script = r#"case $l in *4) d=13;; *) d=1;; esac; echo "$l, \"outputs\": {\"drag\": $d}}""#;
    let (before, _) = MEASURED.split_once("echo").unwrap();
    let sandbox = Sandbox::with_problem(&format!("{before}{script}; done']\noutputs = ['drag']"));
    let run =
        |flags: &str| sandbox.run(&format!("run p.toml --set memory=24 --checkpoint c {flags}"));
    assert!(
        run("--evaluations 7")
            .done()
            .contains("1 of 7 trials read beyond a safe limit (1 beyond strain)")
    );
    let json = run("--evaluations 10 --report r.html --format json").json();
    assert!(json["beyond_safe_limits"] == 1 && json["front"][0]["uncertainty"]["f"].is_number());
    assert!(sandbox.read("r.html").contains("strain (safe): 1 trial beyond"));
    let compared = sandbox.run("compare p.toml --seeds 1 --evaluations 7 --format json").json();
    assert_eq!(compared["algorithms"][0]["algorithm"], "bayes");
}
