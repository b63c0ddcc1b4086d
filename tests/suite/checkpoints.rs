//! `--checkpoint` and `--log`.

use std::fs;

use crate::scripted::{stop, wait_for};
use crate::support::Sandbox;

const RUN: &str = "run p.toml --evaluations 60 --jobs 4 --format json --checkpoint c --log log.csv";

/// Candidate 30 hangs, and the three behind it have their replies but cannot be told.
const HANG: &str = "[ $id = 30 ] && hang; [ $id = 31 ] && { refuse no; continue; }";
const MENDED: &str = "[ $id = 31 ] && { refuse no; continue; }";

/// The problem and the flags of the stored checkpoint.
const STORED_PROBLEM: &str = include_str!("fixtures/version-1.toml");
const STORED_RUN: &str = "run p.toml --algorithm uga --seed 7 --front-size 8 --set population=20 --set memory=80 --jobs 2";

fn stored_problem(behaviour: &str) -> Sandbox {
    let sandbox = Sandbox::with_evaluator("", behaviour);
    sandbox.write("p.toml", STORED_PROBLEM);
    sandbox
}

/// The output and the log of a run that nothing stops.
fn unbroken(behaviour: &str, arguments: &str) -> (String, String) {
    let sandbox = Sandbox::with_evaluator("", behaviour);
    (sandbox.run(&arguments.replace("--checkpoint c", "")).done(), sandbox.read("log.csv"))
}

/// Whether the checkpoint has the replies behind the candidate that hangs.
fn has_waiting_replies(sandbox: &Sandbox) -> bool {
    let text =
        String::from_utf8_lossy(&fs::read(sandbox.path("c")).unwrap_or_default()).into_owned();
    (31..34).all(|id| text.contains(&format!("{{\"id\":{id},")))
}

/// A run that `signal` stopped while candidate 30 hung.
fn stopped(signal: &str) -> Sandbox {
    let sandbox = Sandbox::with_evaluator("", HANG);
    let command = sandbox.start(&uga(RUN));
    wait_for(|| has_waiting_replies(&sandbox) && sandbox.path("hanging").exists());
    sandbox.run(&uga(RUN)).fails(2, &["another run is using it"]);
    let ended = stop(command, signal);
    if signal != "KILL" {
        assert!(ended.err.contains("the same command resumes"), "{}", ended.err);
        assert_eq!(ended.json()["evaluations"], 30);
        assert!(!ended.json()["front"].as_array().unwrap().is_empty());
    }
    sandbox.behave(MENDED);
    sandbox
}

fn uga(arguments: &str) -> String {
    format!("{arguments} --algorithm uga")
}

#[test]
fn a_stopped_run_resumes_as_if_unbroken_and_pays_for_no_reply_twice() {
    let expected = unbroken(MENDED, &uga(RUN));
    for signal in ["INT", "TERM", "KILL"] {
        let sandbox = stopped(signal);
        for _ in 0..2 {
            assert_eq!((sandbox.run(&uga(RUN)).done(), sandbox.read("log.csv")), expected);
            assert_eq!(sandbox.requested(), Vec::from_iter((0..=30).chain(30..60)));
        }
    }
}

#[test]
fn a_record_that_a_kill_cut_short_is_done_again() {
    let (expected, sandbox) = (unbroken(MENDED, &uga(RUN)), stopped("KILL"));
    let (bytes, log) = (fs::read(sandbox.path("c")).unwrap(), sandbox.read("log.csv"));
    for cut in [1, 5, 40, 100] {
        sandbox.write("c", &bytes[..bytes.len() - cut]);
        sandbox.write("log.csv", format!("{log}30,4,0.1"));
        assert_eq!((sandbox.run(&uga(RUN)).done(), sandbox.read("log.csv")), expected);
    }
}

#[test]
fn kills_at_any_moment_leave_the_default_method_its_digest() {
    let arguments = RUN.replace("60", "400");
    let sandbox = Sandbox::with_evaluator("", "");
    for kill in 1..=8 {
        let mut command = sandbox.start(&arguments);
        wait_for(|| sandbox.lines("requests").len() >= 40 * kill);
        command.kill().unwrap();
        command.wait().unwrap();
    }
    let resumed = (sandbox.run(&arguments).done(), sandbox.read("log.csv"));
    assert_eq!(resumed, unbroken("", &arguments));
    assert!(sandbox.requested().len() <= 400 + 8 * 4);
}

#[test]
fn the_failures_that_stopped_a_run_are_tried_again() {
    let sandbox = Sandbox::with_evaluator("max_failures = 5", "[ $id -ge 20 ] && exit 1");
    sandbox.run(RUN).fails(1, &["5 evaluations failed in a row"]);
    sandbox.behave("");
    assert_eq!((sandbox.run(RUN).done(), sandbox.read("log.csv")), unbroken("", RUN));
    assert_eq!(sandbox.requested()[..20], Vec::from_iter(0..20));
}

#[test]
fn an_outage_stops_the_run_early_and_costs_no_budget() {
    let expected = unbroken("", RUN);
    for failure in ["exit 1", "{ refuse \"no licence, try $id\"; continue; }", "x=NaN"] {
        for (from, status, phrase) in
            [(30, 1, "10 evaluations failed in a row"), (55, 0, "the last 5 ")]
        {
            let sandbox = Sandbox::with_evaluator("", &format!("[ $id -ge {from} ] && {failure}"));
            for _ in 0..2 {
                sandbox.run(RUN).fails(status, &[phrase, "the same command"]);
            }
            sandbox.behave("");
            assert_eq!((sandbox.run(RUN).done(), sandbox.read("log.csv")), expected);
            assert_eq!(sandbox.requested()[..from], Vec::from_iter(0..from as u64));
        }
    }
}

#[test]
fn a_signal_in_an_outage_makes_no_failure_final() {
    let run = RUN.replace("--jobs 4", "");
    let expected = unbroken("", &run);
    for signal in ["INT", "KILL"] {
        let sandbox = Sandbox::with_evaluator("", "[ $id = 36 ] && hang; [ $id -ge 30 ] && x=NaN");
        let command = sandbox.start(&run);
        wait_for(|| sandbox.path("hanging").exists());
        stop(command, signal);
        sandbox.behave("");
        assert_eq!((sandbox.run(&run).done(), sandbox.read("log.csv")), expected);
    }
}

#[test]
fn a_candidate_that_fails_for_its_own_reasons_stays_failed() {
    let regions = ["*'\"n\": '[6-9],*", "*'\"x\": 0.'[3-6]*", "*'\"n\": '[0-2],*'\"x\": 0.'[0-4]*"];
    for method in ["auto", "uga", "nsga2", "epsilon --set intervals=9,15 --set order=exhaustive"] {
        for region in regions {
            let behaviour = format!("case $line in {region}) refuse mesh; continue; esac");
            let sandbox = Sandbox::with_evaluator("", &behaviour);
            let run = format!("run p.toml --algorithm {method} --evaluations 150 --checkpoint c");
            assert_eq!(sandbox.run(&run).done(), sandbox.run(&run).done());
            assert_eq!(sandbox.requested(), Vec::from_iter(0..150), "{method}, {region}");
        }
    }
}

#[test]
fn a_finished_run_is_extended_and_never_shortened() {
    let sandbox = Sandbox::with_evaluator("", "");
    sandbox.run(RUN).done();
    let log = sandbox.read("log.csv");
    sandbox.run(&RUN.replace("60", "59")).fails(2, &["begun 60 evaluations"]);
    assert_eq!(sandbox.run(&RUN.replace("60", "90")).json()["evaluations"], 90);
    assert_eq!(sandbox.requested(), Vec::from_iter(0..90));
    assert!(sandbox.read("log.csv").starts_with(&log) && sandbox.lines("log.csv").len() == 91);
}

#[test]
fn the_checkpoint_of_another_run_is_refused_and_left_intact() {
    let sandbox = stored_problem("");
    let arguments = format!("{STORED_RUN} --evaluations 50 --checkpoint c --log log.csv");
    let front = sandbox.run(&arguments).done();
    let files = || ["c", "log.csv"].map(|name| fs::read(sandbox.path(name)).unwrap());
    let before = files();
    for (from, to, phrase) in [
        ("max = 9", "max = 8", "differs in its variables"),
        ("maximize", "minimize", "differs in its objectives"),
        ("<=", ">=", "differs in its constraints"),
        ("x^2", "x^3", "differs in its formulas"),
        ("evaluator.sh", "other.sh", "differs in its evaluator"),
        (
            "uga --seed 7 --front-size 8 --set population=20 --set memory=80",
            "nsga2",
            "--algorithm uga",
        ),
        ("--seed 7", "--seed 8", "with --seed 7, and this run has --seed 8"),
        ("--seed 7", "--seed 7 --precision f32", "--precision f64"),
        ("--seed 7", "--seed 7 --set mutation=0.5", "--set mutation=0.5"),
        ("size 8", "size 9", "--front-size 8"),
        ("--jobs 2", "", "--jobs 2"),
    ] {
        sandbox.write("p.toml", STORED_PROBLEM.replace(from, to));
        sandbox.run(&arguments.replace(from, to)).fails(2, &["cannot resume from c", phrase]);
        assert!(files() == before);
    }
    sandbox.write("p.toml", format!("# The same.\n{}", STORED_PROBLEM.replace("k * x^2", "k*x²")));
    assert_eq!(sandbox.run(&arguments.replace("population", "Population")).done(), front);
}

#[test]
fn a_file_that_is_no_whole_checkpoint_is_refused_and_left_intact() {
    let sandbox = stored_problem("");
    let arguments = format!("{STORED_RUN} --evaluations 50 --checkpoint c");
    sandbox.run(&arguments).done();
    let whole = fs::read(sandbox.path("c")).unwrap();
    let mut files = vec![
        (b"my notes".to_vec(), "it is not a checkpoint"),
        (b"unifront checkpoint 3\n".to_vec(), "it has format 3"),
    ];
    for place in [21, 25, 100, whole.len() / 2, whole.len() - 1] {
        let mut flipped = whole.clone();
        flipped[place] ^= 1;
        files.extend([(flipped, "damaged"), (whole[..place].to_vec(), "damaged")]);
    }
    for (bytes, phrase) in files {
        sandbox.write("c", &bytes);
        sandbox.run(&arguments).fails(2, &[phrase]);
        assert!(fs::read(sandbox.path("c")).unwrap() == bytes);
    }
}

/// The file was left by `STORED_RUN` with 600 evaluations and the evaluator below, killed while
/// candidate 540 hung and after candidate 541 had its reply. A release never makes it anew.
#[test]
fn a_checkpoint_of_format_1_still_resumes() {
    let [resumed, fresh] = [true, false].map(|is_resumed| {
        let sandbox = stored_problem("[ $((id % 10)) = 5 ] && { refuse no; continue; }");
        if is_resumed {
            sandbox.write("c", include_bytes!("fixtures/version-1.checkpoint"));
        }
        sandbox.run(&format!("{STORED_RUN} --evaluations 600 --checkpoint c --log log.csv")).done();
        (sandbox.requested(), sandbox.lines("log.csv"))
    });
    assert_eq!(resumed.0, Vec::from_iter([540].into_iter().chain(542..600)));
    assert!(resumed.1.len() > 60 && fresh.1.ends_with(&resumed.1[1..]));
}

#[test]
fn the_log_holds_every_evaluation_with_its_violation_or_its_failure() {
    let sandbox = Sandbox::with_problem(
        "[variables]\nid = { min = -1, max = 1 }\n[objectives]\nid = { minimize = 'id' }\n\
         '=root' = { maximize = 'sqrt(id)' }\n[constraints]\nsmall = 'id <= 0.5'",
    );
    sandbox.run("run p.toml --algorithm nsga2 --evaluations 100 --log log.csv").done();
    let rows = sandbox.lines("log.csv");
    assert_eq!((rows[0].as_str(), rows.len()), ("id_,id,'=root,violation,failure", 101));
    for (index, row) in rows[1..].iter().enumerate() {
        let cells: Vec<_> = row.split(',').collect();
        let number = |column: usize| cells[column].parse::<f64>().unwrap();
        assert_eq!(number(0), index as f64);
        if number(1) < 0.0 {
            assert_eq!(cells[2..], ["", "", "the objective `=root` is NaN"]);
        } else {
            assert_eq!((number(2), number(3)), (number(1).sqrt(), (number(1) - 0.5).max(0.0)));
        }
    }
}

#[test]
fn a_path_that_cannot_be_used_is_found_before_the_first_evaluation() {
    let sandbox = Sandbox::with_evaluator("", "");
    for flag in ["--checkpoint", "--log", "--out"] {
        sandbox.run(&format!("run p.toml {flag} absent/a.csv")).fails(2, &["absent/a.csv"]);
        sandbox.run(&format!("run p.toml {flag} p.toml")).fails(2, &["the problem file"]);
    }
    sandbox.run("run p.toml --log a.csv --checkpoint ./a.csv").fails(2, &["would overwrite"]);
    assert_eq!(sandbox.requested(), [0; 0]);
}
