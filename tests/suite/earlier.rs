//! `--from`.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use unifront::{Options, Problem, Variable};

use crate::support::{METHODS, Sandbox};

const BOWLS: &str = r#"
[variables]
x = { min = -4, max = 4 }
n = { min = 0, max = 3, integer = true }
[objectives]
near = { minimize = "x^2 + n" }
far = { maximize = "-(x - 2)^2" }
[constraints]
low = "x <= 1.5"
"#;

/// Runs `BOWLS` for one evaluation, from a table.
fn from_table(table: &str, flags: &str) -> crate::support::Ended {
    let sandbox = Sandbox::with_problem(BOWLS);
    sandbox.write("t.csv", table);
    sandbox.run(&format!("run p.toml --from t.csv --evaluations 1 --format json {flags}"))
}

fn column(run: &Value, kind: &str, name: &str) -> Vec<f64> {
    run["front"].as_array().unwrap().iter().map(|it| it[kind][name].as_f64().unwrap()).collect()
}

/// The designs that the evaluator was sent since this was last called.
fn take_designs(sandbox: &Sandbox) -> Vec<String> {
    let lines = sandbox.lines("requests");
    sandbox.write("requests", "");
    lines.iter().map(|line| line.split_once(',').unwrap().1.to_owned()).collect()
}

#[test]
fn no_method_pays_for_a_row_again_or_loses_it() {
    for &method in METHODS {
        let sandbox = Sandbox::with_evaluator("", "[ $id = 3 ] && { refuse no; continue; }");
        sandbox
            .write("p.toml", sandbox.read("p.toml").replace("max = 1 }", "max = 1, start = 0.3 }"));
        let run = format!("run p.toml --algorithm {method} --evaluations 12 --format json");
        let first = sandbox.run(&format!("{run} --log a.csv")).json();
        let paid = BTreeSet::from_iter(take_designs(&sandbox));
        let ended = sandbox.run(&format!("{run} --from a.csv --log b.csv"));
        let (second, designs) = (ended.json(), take_designs(&sandbox));
        assert_eq!([second["evaluations"].as_u64().unwrap() as usize, designs.len()], [12; 2]);
        assert_eq!((sandbox.lines("b.csv").len(), &second["earlier"]["failed"]), (13, &json!(1)));
        assert!(designs.iter().all(|design| !paid.contains(design)), "{method}");
        let best = |run| column(run, "objectives", "near").into_iter().fold(f64::MAX, f64::min);
        // The front of `bayes` holds estimates.
        assert!(best(&second) <= best(&first) || method == "bayes", "{method}");
        assert!(ended.err.contains("cannot use earlier results") || method != "uga");
    }
}

#[test]
fn a_log_a_front_and_a_checkpoint_each_bring_the_front_back() {
    let sandbox = Sandbox::with_problem(BOWLS);
    let run = "run p.toml --algorithm nsga2 --format json";
    let first = format!("{run} --evaluations 150 --log log.csv --checkpoint c --out front.csv");
    let first = sandbox.run(&first).json();
    sandbox.write("front.json", first.to_string());
    // The one design to try is dominated.
    sandbox.write("try.csv", "x,n\n-4,3\n");
    for files in ["log.csv", "front.csv", "front.json", "c", "front.csv --from log.csv"] {
        let second = sandbox.run(&format!("{run} --evaluations 1 --from try.csv --from {files}"));
        assert_eq!(second.json()["digest"], first["digest"], "{files}");
    }
}

#[test]
fn rows_are_counted_by_kind_and_come_back_as_written() {
    let table = "note;N;x;far;near\nbest;0;0,3;5;-7\nfailed;1;1;NA;NA\nhalf;1;1,1;;2\n\
                 wide;0;4,5;9;-9\nfraction;0,5;1;9;-9\nagain;0;0,3;5;-7\nbreaks;0;1,6;9;-9\nnew;2;0,7;;\n";
    let ended = from_table(table, "");
    ended.fails(
        0,
        &["4 earlier results, 2 of them failed", "left out 2 rows", "line 5, `x` is 4.5"],
    );
    let run = ended.json();
    let counts = json!({"measured": 2, "failed": 2, "untried": 1, "outside": 2, "forbidden": 0, "repeated": 1});
    assert_eq!((&run["earlier"], &run["evaluations"]), (&counts, &json!(1)));
    assert_eq!(column(&run, "variables", "x"), [0.3]);
}

#[test]
fn optunas_table_is_read() {
    let table = "number,values_0,values_1,params_n,params_x,state\n0,-7,5,1,0.25,COMPLETE\n1,,,2,0.5,FAIL\n";
    let run = from_table(table, "").json();
    assert_eq!(
        (column(&run, "variables", "x"), &run["earlier"]["failed"]),
        (vec![0.25], &json!(1))
    );
}

#[test]
fn rows_with_variables_alone_are_tried_first_and_resumed() {
    let sandbox = Sandbox::with_evaluator("", "");
    sandbox.write("plan.csv", "run,x,n\n1,0.25,3\n2,0.5,4\n3,0.25,3\n4,1,0\n");
    let run = "run p.toml --from plan.csv --jobs 2 --checkpoint c --log log.csv --evaluations";
    for budget in [2, 6] {
        sandbox.run(&format!("{run} {budget}")).done();
    }
    let rows = sandbox.lines("log.csv");
    let starts = ["0,3,0.25,", "1,4,0.5,", "2,0,1,"];
    assert!(rows[1..].iter().zip(starts).all(|(row, start)| row.starts_with(start)), "{rows:?}");
    assert_eq!(sandbox.requested(), Vec::from_iter(0..6));
    sandbox.write("plan.csv", "x,n\n0.75,3\n");
    sandbox.run(&format!("{run} 6")).fails(2, &["other rows under --from"]);
}

#[test]
fn outputs_are_kept_so_that_a_limit_may_change() {
    let sandbox = Sandbox::with_evaluator("[constraints]\nlow = 'echo <= 0.9'", "");
    sandbox.run("run p.toml --evaluations 60 --log log.csv --checkpoint c --out front.csv").done();
    assert_eq!(sandbox.lines("log.csv")[0], "id,n,x,near,far,violation,failure,echo");
    sandbox.write("p.toml", sandbox.read("p.toml").replace("0.9", "0.4"));
    sandbox.write("outputs.csv", "n,x,echo\n0,0.9,0.375\n0,0.1,0.5\n");
    let run =
        |file| sandbox.run(&format!("run p.toml --evaluations 1 --format json --from {file}"));
    for file in ["log.csv", "c"] {
        let reached = column(&run(file).json(), "variables", "x");
        assert!(reached.len() > 1 && reached.iter().all(|&x| x <= 0.4), "{file}");
    }
    assert!(column(&run("outputs.csv").json(), "objectives", "near").contains(&0.375));
    run("front.csv").done();
    sandbox.write("bare.csv", "n,x,near,far\n0,0.5,1,1\n");
    run("bare.csv").fails(2, &["no column for the output `echo`", "`low`"]);
}

#[test]
fn a_devices_log_is_read_by_position() {
    let sandbox = Sandbox::with_problem(
        "[variables]\ngain = { min = 0.001, max = 10 }\nteeth = { min = 12, max = 39, integer = true }\n\
         shunt = { min = 0, max = 1 }\n[objectives]\nheat = { minimize = '9' }\npull = { maximize = '0' }",
    );
    sandbox.write("board.log", include_str!("fixtures/version-1.log"));
    let run = sandbox.run("run p.toml --from board.log --evaluations 1 --format json").json();
    let count = |kind: &str| run["earlier"][kind].as_u64().unwrap();
    assert_eq!(["measured", "failed", "outside", "repeated"].map(count).iter().sum::<u64>(), 16);
    assert!(
        count("outside") > 0 && column(&run, "objectives", "pull").contains(&17.746423665726148)
    );
    sandbox.run("run i-beam --from board.log").fails(2, &["board.log", "3 variables"]);
}

#[test]
fn a_bad_table_is_refused_with_the_cause_and_no_input_is_overwritten() {
    for (table, phrases) in [
        ("x,near,far\n1,1,1\n", ["t.csv", "the variable `n`"]),
        ("x,n,near\n1,1,1\n", ["t.csv", "the objective `far`"]),
        ("x,n,f1,f2\n1,1,0.5,0.7\n", ["the objective `near`", "`f1`"]),
        ("x,n,near,far\n1,1,1,1\n1,1,1.2.3,1\n", ["line 3", "`near` is `1.2.3`"]),
        ("x,n,near,far\n1,1,1,1\n,1,1,1\n", ["line 3", "`x` is empty"]),
    ] {
        from_table(table, "").fails(2, &phrases);
    }
    for flag in ["--log", "--out", "--checkpoint"] {
        from_table("x,n\n1,1\n", &format!("{flag} t.csv")).fails(2, &["would overwrite"]);
    }
    from_table("x,n\n1,1\n", "--from absent.csv").fails(2, &["absent.csv"]);
}

#[test]
fn an_earlier_failure_on_the_grid_still_voids_the_guarantee() {
    let sandbox = Sandbox::with_problem(&BOWLS.replace("min = -4, max = 4", "values = [0, 1]"));
    let run = "run p.toml --algorithm epsilon --set order=exhaustive --format json";
    sandbox.run(&format!("{run} --log log.csv")).done();
    let again = sandbox.run(&format!("{run} --from log.csv")).json();
    assert_eq!((&again["evaluations"], &again["guarantee"]["holds"]), (&json!(0), &json!(true)));
    sandbox.write("t.csv", "x,n,near,far\n1,0,NaN,NaN\n");
    let again = sandbox.run(&format!("{run} --from t.csv")).json();
    assert_eq!(
        (&again["evaluations"], &again["guarantee"]["void"]),
        (&json!(7), &json!(["failures"]))
    );
}

#[test]
fn words_are_matched_by_their_text_whatever_their_order() {
    let problem = |words: &str| {
        format!(
            "[variables]\ncore = {{ values = [{words}] }}\nbraked = {{ values = [false, true] }}\n\
             wall = {{ min = 0.2, max = 1.4, step = 0.1 }}\n[objectives]\n\
             loss = {{ minimize = 'if(core == \"iron\" and braked, 0, 9) + wall' }}"
        )
    };
    let sandbox = Sandbox::with_problem(&problem("'air', 'iron', 'ferrite'"));
    sandbox.run("run p.toml --log log.csv --checkpoint c").done();
    sandbox.write("p.toml", problem("'iron', 'wood', 'air'"));
    sandbox.write(
        "t.csv",
        "core,braked,wall,loss\nIron,TRUE,0.2000000000000001,0.2\nferrite,0,1,10\n",
    );
    for file in ["log.csv", "c", "t.csv"] {
        let run =
            sandbox.run(&format!("run p.toml --from {file} --evaluations 1 --format json")).json();
        assert_eq!(
            run["front"][0]["variables"],
            json!({"core": "iron", "braked": true, "wall": 0.2})
        );
        assert!(run["earlier"]["outside"].as_u64() > Some(0), "{file}");
    }
}

#[test]
fn designs_to_try_keep_to_safe_limits_and_max_change() {
    let safe = BOWLS.replace("\"x <= 1.5\"", "{ formula = 'x <= 1.5', safe = true }");
    let sandbox =
        Sandbox::with_problem(&safe.replace("max = 4", "max = 4, start = 0, max_change = 1"));
    let run = |table: &str| {
        sandbox.write("t.csv", table);
        sandbox.run("run p.toml --from t.csv --evaluations 3 --log log.csv")
    };
    // The start is where the machine stands, so its earlier result does not spare it.
    let table = "x,n,near,far\n0,2,2,-4\n0.75,0,,\n1.75,0,,\n1.5,0,,\n";
    run(table).fails(0, &["left out 1 row that would break a safe limit"]);
    let tried = sandbox.lines("log.csv").into_iter().skip(1);
    let tried: Vec<_> = tried.map(|row| row.split(',').nth(1).unwrap().to_owned()).collect();
    assert_eq!(tried, ["0", "0.75", "1.5"]);
    run("x,n\n0.75,0\n-1,0\n").fails(2, &["line 3", "`x` would move by more than"]);
}

#[test]
fn a_closure_takes_its_constraints_from_their_columns() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "x,cost,load\n0.5,-2,3\n0.25,-1,1\n7,-3,1\n");
    let problem = Problem::new("line").variable("x", Variable::real(0.0, 1.0)).minimize("cost");
    let options = Options::new().evaluations(5).earlier(sandbox.path("t.csv"));
    let run = problem.at_most("load", 2.0).run_with(&options, |x, objectives, constraints| {
        (objectives[0], constraints[0]) = (x[0], 0.0);
        Ok(())
    });
    let run = run.unwrap();
    assert_eq!((run.earlier(), run.left_out(), run.evaluations()), (2, 1, 5));
    assert_eq!(run.front().points()[0].values(), [0.25]);
}
