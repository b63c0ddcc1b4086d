//! `unifront new`.

use crate::support::Sandbox;

#[test]
fn a_new_problem_is_clean_and_runs() {
    let sandbox = Sandbox::new();
    sandbox.run("new coil.toml").done();
    assert_eq!(sandbox.read("coil.toml"), sandbox.run("new").done());
    assert_eq!(sandbox.run("check coil.toml").err, "");
    let run = sandbox.run("run coil.toml --evaluations 1000 --format json");
    assert_eq!((run.status, &run.json()["problem"]), (0, &"coil".into()));
    assert!(run.json()["front"].as_array().unwrap().len() > 5);
}

#[test]
fn an_existing_file_is_left_alone() {
    let sandbox = Sandbox::with_problem("mine");
    sandbox.run("new p.toml").fails(2, &["p.toml exists"]);
    assert_eq!(sandbox.read("p.toml"), "mine");
}

#[test]
fn a_built_in_problem_can_be_copied() {
    let sandbox = Sandbox::new();
    sandbox.run("new beam.toml --from i-beam").done();
    assert_eq!(sandbox.run("check beam.toml").done(), sandbox.run("check i-beam").done());
    sandbox.run("new --from ibeam").fails(2, &["did you mean `i-beam`?"]);
}
