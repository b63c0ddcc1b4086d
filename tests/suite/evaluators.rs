//! External evaluators, well and badly behaved.

use std::process::Stdio;

use serde_json::Value;

use crate::scripted::{stop, wait_for};
use crate::support::Sandbox;

const RUN: &str = "run p.toml --algorithm uga --format json --evaluations";

fn digest(keys: &str, behaviour: &str, jobs: usize) -> Value {
    let ended = Sandbox::with_evaluator(keys, behaviour).run(&format!("{RUN} 40 --jobs {jobs}"));
    assert_eq!(ended.status, 0, "{}", ended.err);
    ended.json()["digest"].clone()
}

/// Checks that `misdeed` fails candidate 3 alone, and gives how many evaluators were started.
#[track_caller]
fn fails_one(keys: &str, misdeed: &str, phrases: &[&str]) -> usize {
    let behaviour = format!("if [ $id = 3 ]; then {misdeed}; continue; fi");
    let sandbox = Sandbox::with_evaluator(keys, &behaviour);
    let ended = sandbox.run(&format!("{RUN} 8"));
    ended.fails(0, &[&["candidate 3 failed", "1 of 8 evaluations failed"], phrases].concat());
    assert_eq!(sandbox.requested(), Vec::from_iter(0..8));
    assert_eq!(sandbox.survivors(), [""; 0]);
    sandbox.lines("pids").len()
}

#[test]
fn an_evaluator_gives_the_front_of_the_same_formulas() {
    let sandbox = Sandbox::with_evaluator("", "");
    let problem = sandbox.read("p.toml");
    sandbox.write("q.toml", problem.split("[evaluator]").next().unwrap().replace("echo", "x"));
    for flags in ["", "--jobs 3", "--precision f32"] {
        let flags = format!("--evaluations 200 --format csv {flags}");
        let [external, inline] = ["p", "q"].map(|p| sandbox.run(&format!("run {p}.toml {flags}")));
        assert_eq!(external.done(), inline.done());
    }
    let request: Value = sandbox.lines("requests")[0].parse().unwrap();
    assert!(request["variables"]["n"].is_i64() && request["variables"]["x"].is_f64(), "{request}");
}

#[test]
fn the_order_of_replies_changes_nothing() {
    let logs = [
        ("", ""),
        ("", "[ $((id % 4)) = 0 ] && sleep 0.02"),
        ("concurrency = 4", "(sleep 0.0$((3 - id % 4)); reply) & continue"),
    ]
    .map(|(keys, behaviour)| {
        let sandbox = Sandbox::with_evaluator(keys, behaviour);
        let front = sandbox.run("run p.toml --evaluations 80 --jobs 4 --log log.csv").done();
        assert_eq!(sandbox.lines("pids").len(), if keys.is_empty() { 4 } else { 1 });
        front + &sandbox.read("log.csv")
    });
    assert!(logs.iter().all(|log| *log == logs[0]));
}

#[test]
fn all_jobs_are_under_way_at_once() {
    let meet = "until [ $(wc -l <requests) -ge 4 ]; do sleep 0.01; done";
    let ended = Sandbox::with_evaluator("timeout = 30", meet).run(&format!("{RUN} 4 --jobs 4"));
    assert_eq!(ended.json()["failed"], 0);
}

#[test]
fn a_breach_of_the_protocol_fails_one_candidate_and_restarts_the_evaluator() {
    for (misdeed, phrase) in [
        ("exit 7", "exited with status 7"),
        ("kill -9 $$", "ended by signal 9"),
        ("exec >&-; exec sleep 100", "closed its output"),
        ("x=0,5; reply; exec sleep 100", "not a JSON object: {\"id\": 3"),
        ("echo '{\"outputs\": {}}'", "without a candidate's id"),
        ("id=99; reply", "unknown id 99"),
        ("exec cat /dev/zero", "longer than 16 MiB"),
    ] {
        let misdeed = format!("echo 'no licence' >&2; {misdeed}");
        assert_eq!(fails_one("", &misdeed, &[phrase, "| no licence"]), 2, "{misdeed}");
    }
}

#[test]
fn talk_on_standard_output_is_shown_and_fails_nothing() {
    let quiet = digest("", "", 2);
    for talk in [
        "echo 'Solver 4.2'; printf '\\377\\376\\n'; echo \"$line\"",
        "printf 'Solver 4.2...'",
        "echo \"Solver 4.2 sends $(reply)\"",
        "reply; echo \"Solver 4.2 sent $(reply)\"; continue",
        "echo 'Solver 4.2'; reply | sed 's/}$/, \"error\": false}/'; continue",
        "[ $id = 0 ] && echo 'Solver 4.2' && sleep 0.6",
    ] {
        let sandbox = Sandbox::with_evaluator("", talk);
        let ended = sandbox.run(&format!("{RUN} 40 --jobs 2"));
        assert_eq!(
            (&ended.json()["failed"], &ended.json()["digest"]),
            (&0.into(), &quiet),
            "{talk}"
        );
        assert_eq!(ended.err.matches("evaluator: Solver 4.2").count(), 1, "{}", ended.err);
        assert_eq!(sandbox.lines("pids").len(), 2, "{talk}");
    }
}

#[test]
fn an_evaluator_that_talks_and_never_replies_is_caught() {
    fails_one("timeout = 1", "while :; do echo busy; sleep 0.1; done", &["timeout", "| busy"]);
    let endless = Sandbox::with_evaluator("max_failures = 1", "exec yes ''");
    endless.run("run p.toml").fails(1, &["never a reply"]);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs /proc")]
fn talk_in_place_of_a_reply_is_caught_without_a_timeout() {
    fails_one("", "echo 'mesh failed'", &["waited for the next candidate", "| mesh failed"]);
}

#[test]
fn an_evaluator_that_wants_the_terminal_is_named_at_once() {
    // The system sends these to a background process that reads the terminal, or sets its modes.
    for signal in ["TTIN", "TTOU"] {
        let sandbox = Sandbox::with_evaluator("", &format!("kill -{signal} $$"));
        sandbox.run("run p.toml --jobs 2").fails(1, &["asked for the terminal", "password"]);
        assert_eq!(sandbox.survivors(), [""; 0]);
    }
}

#[test]
fn a_run_under_nohup_outlasts_its_terminal() {
    let sandbox = Sandbox::with_evaluator("", "[ $id = 3 ] && : >waiting && sleep 0.5");
    let mut command = std::process::Command::new("nohup");
    command
        .args([env!("CARGO_BIN_EXE_unifront"), "run", "--evaluations", "8"])
        .arg(sandbox.path("p.toml"));
    let running = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    wait_for(|| sandbox.path("waiting").exists());
    assert!(stop(running, "HUP").done().contains("from 8 evaluations"));
}

#[test]
fn a_hang_ends_at_the_timeout_even_if_it_ignores_sigterm() {
    fails_one("timeout = 2", "echo stuck >&2; trap '' TERM; hang", &["timeout of 2 s", "| stuck"]);
}

#[test]
fn a_reply_without_numbers_fails_one_candidate_and_keeps_the_evaluator() {
    for (misdeed, phrase) in [
        ("refuse 'mesh failed'", "reported: mesh failed"),
        ("x=NaN; reply", "`echo` is not finite"),
        ("x=-Infinity; reply", "`echo` is not finite"),
        ("x='\"1\"'; reply", "`echo` is not a number"),
        ("reply | sed s/echo/ecco/", "lacks the output `echo`; it has [\"ecco\"]"),
    ] {
        assert_eq!(fails_one("", misdeed, &[phrase]), 1, "{misdeed}");
    }
}

#[test]
fn a_flood_on_standard_error_blocks_nothing_and_its_end_is_shown() {
    fails_one("", "yes | head -c 3000000 >&2; echo last words >&2; exit", &["| last words"]);
}

#[test]
fn a_program_that_never_reads_times_out_though_its_input_is_full() {
    let variables: String = (0..600)
        .map(|index| format!("{}{index} = {{ min = 0, max = 1 }}\n", "x".repeat(150)))
        .collect();
    let sandbox = Sandbox::with_problem(&format!(
        "[variables]\n{variables}[objectives]\nf = {{ minimize = 'f' }}\n[evaluator]\n\
         command = ['sleep', '100']\noutputs = ['f']\ntimeout = 0.1\nmax_failures = 2"
    ));
    sandbox
        .run("run p.toml --algorithm nsga2")
        .fails(1, &["2 evaluations failed in a row", "timeout"]);
}

#[test]
fn a_program_that_ends_after_each_reply_fails_nothing() {
    assert_eq!(digest("", "reply; exit", 1), digest("", "", 1));
}

#[test]
fn only_the_culprit_fails_when_one_evaluator_holds_many() {
    for misdeed in ["exit 1", "{ x=garbage; reply; continue; }"] {
        let behaviour = format!("[ $((id % 16)) = 5 ] && {misdeed}");
        let sandbox = Sandbox::with_evaluator("concurrency = 8", &behaviour);
        sandbox.run(&format!("{RUN} 40 --jobs 8 --log log.csv")).done();
        let mut failed = sandbox.lines("log.csv").split_off(1);
        failed.retain(|row| !row.ends_with(','));
        let ids: Vec<_> = failed.iter().map(|row| row.split(',').next().unwrap()).collect();
        assert_eq!(ids, ["5", "21", "37"]);
    }
}

#[test]
fn failure_after_failure_stops_the_run_with_the_cause() {
    let sandbox = Sandbox::with_evaluator("", "echo 'no licence' >&2; exit 1");
    let ended = sandbox.run(&format!("{RUN} 1000"));
    ended.fails(1, &["10 evaluations failed in a row", "no licence", "max_failures"]);
    assert_eq!((sandbox.requested().len(), ended.out.as_str()), (10, ""));

    sandbox.behave("[ $id -ge 5 ] && exit 1");
    let ended = sandbox.run(&format!("{RUN} 1000"));
    ended.fails(1, &["50 evaluations failed in a row"]);
    assert_eq!(ended.json()["unfinished"], true);

    sandbox.behave("refuse 'no licence'; continue");
    sandbox.run(&format!("{RUN} 100000")).fails(1, &["500 evaluations failed", "no licence"]);
    sandbox.run(&format!("{RUN} 20")).fails(1, &["every evaluation failed", "no licence"]);
}

#[test]
fn errors_on_most_of_the_box_do_not_stop_a_method_that_sweeps_it() {
    let behaviour = "case $line in *'\"n\": '[0-7],*) refuse 'too small'; continue; esac";
    let ended = Sandbox::with_evaluator("", behaviour)
        .run(&format!("{RUN} 1100 --set subspaces=32 --log /dev/stderr"));
    let outcomes: String =
        ended.err.lines().map(|row| if row.ends_with(',') { '+' } else { '-' }).collect();
    assert!(outcomes.contains(&"-".repeat(600)), "{outcomes}");
    assert_eq!((ended.status, &ended.json()["evaluations"]), (0, &1100.into()));
}

#[test]
fn a_missing_program_is_named_at_once() {
    let sandbox = Sandbox::with_evaluator("", "");
    sandbox.write("p.toml", sandbox.read("p.toml").replace("\"sh\"", "\"./absent\""));
    let ended = sandbox.run("run p.toml --jobs 2 --checkpoint c");
    ended.fails(1, &["cannot start the evaluator `./absent`", "No such file"]);
    assert!(!sandbox.path("c").exists());
}

#[test]
fn an_evaluator_starts_in_the_folder_of_its_problem() {
    let sandbox = Sandbox::with_evaluator("", "");
    let mut command = sandbox.command("run --evaluations 3");
    assert!(
        command.arg(sandbox.path("p.toml")).current_dir("/").output().unwrap().status.success()
    );
    assert_eq!(sandbox.requested(), [0, 1, 2]);
}

#[test]
fn no_process_outlives_the_command() {
    let escape = if cfg!(target_os = "linux") { "setsid" } else { "" };
    let leave = format!("trap '' TERM; ({escape} sleep 100 & echo $! >>pids)");
    let sandbox = Sandbox::with_evaluator("", &leave);
    sandbox.run(&format!("{RUN} 2")).done();
    assert_eq!(sandbox.survivors(), [""; 0]);

    for (signal, status) in [("INT", 130), ("TERM", 143), ("HUP", 129), ("KILL", -1)] {
        let sandbox = Sandbox::with_evaluator("", &format!("{leave}; hang"));
        let command = sandbox.start("run p.toml");
        wait_for(|| sandbox.path("hanging").exists());
        assert_eq!(sandbox.survivors().len(), 3);
        assert_eq!(stop(command, signal).status, status);
        assert!(signal == "KILL" || sandbox.survivors().is_empty());
        wait_for(|| sandbox.survivors().is_empty());
    }
}

#[test]
fn no_output_replaces_an_input() {
    let sandbox = Sandbox::with_evaluator("", "");
    sandbox.write("library.sh", "");
    sandbox.write("the mesh.dat", "");
    let shell = r#"["sh", "-c", "sh evaluator.sh --mesh='the mesh.dat' 2>errors.csv"]"#;
    sandbox.write("q.toml", sandbox.read("p.toml").replace(r#"["sh", "evaluator.sh"]"#, shell));
    for (file, link) in [("p.toml", "hard.csv"), ("evaluator.sh", "script.csv")] {
        std::fs::hard_link(sandbox.path(file), sandbox.path(link)).unwrap();
    }
    for (command, cause) in [
        ("run p.toml --log evaluator.sh", "the evaluator's command"),
        ("run p.toml --out ./evaluator.sh", "the evaluator's command"),
        ("run p.toml --log script.csv", "the evaluator's command"),
        ("run p.toml --log hard.csv", "the problem file"),
        ("run p.toml --report library.sh", "a script beside"),
        ("run q.toml --log evaluator.sh", "the evaluator's command"),
        ("ideal p.toml --checkpoint evaluator.sh", "the evaluator's command"),
        ("compare p.toml --plot evaluator.sh", "the evaluator's command"),
        ("generate p.toml --out evaluator.sh", "the evaluator's command"),
    ] {
        sandbox.run(command).fails(2, &["would overwrite", cause]);
    }
    let output = sandbox.command("run q.toml --out").arg("the mesh.dat").output().unwrap();
    assert_eq!((output.status.code(), sandbox.requested()), (Some(2), Vec::new()));
}

#[test]
fn a_log_that_was_cut_is_not_spliced_to_the_next_row() {
    let sandbox = Sandbox::with_evaluator("", "");
    let run = "run p.toml --checkpoint c --log log.csv --evaluations";
    for (end, budget) in [("", 10), ("\n", 20)] {
        sandbox.run(&format!("{run} {budget}")).done();
        let log = sandbox.read("log.csv");
        sandbox.write("log.csv", format!("{}{end}", &log[..log.len() - 8]));
        sandbox.run(&format!("{run} {}", budget + 5)).fails(0, &["the log lacks"]);
        assert!(sandbox.lines("log.csv").iter().all(|row| row.split(',').count() == 7));
    }

    sandbox.write("all.csv", "0,3,0.");
    let all = std::fs::File::options().append(true).open(sandbox.path("all.csv")).unwrap();
    let mut appending = sandbox.command("run p.toml --evaluations 2 --log /dev/stderr");
    assert!(appending.stderr(all).output().unwrap().status.success());
    assert!(sandbox.read("all.csv").starts_with("0,3,0.\nid,n,x,"));
}
