//! `unifront check`, and how a problem is found.

use crate::support::{Sandbox, unifront};

fn last_word<'t>(text: &'t str, name: &str) -> &'t str {
    let row = text.lines().find(|line| line.split_whitespace().nth(1) == Some(name)).unwrap();
    row.split_whitespace().last().unwrap()
}

#[test]
fn the_formulas_are_tried_at_the_start_values() {
    // Coello and Christiansen's stiffest beam.
    let beam = unifront("list i-beam").done();
    let starts = [("max = 80", "80"), ("max = 50", "50"), ("max = 5 ", "5 ")];
    let beam = starts
        .iter()
        .fold(beam, |text, (max, start)| text.replace(max, &format!("{max}, start = {start}")));
    let text = Sandbox::with_problem(&beam).run("check p.toml").done();
    assert!(
        text.starts_with("i-beam is valid: 4 variables, 2 objectives, 1 constraint."),
        "{text}"
    );
    assert_eq!([last_word(&text, "area"), last_word(&text, "deflection")], ["850", "0.00590261"]);
}

#[test]
fn what_is_probably_a_slip_gets_a_warning() {
    let sandbox = Sandbox::with_problem(
        "[variables]\nx = { min = -1, max = 1 }\ny = { min = 0, max = 1e39 }\n\
         [definitions]\nk = 2\n[objectives]\nf = { minimize = '1/x' }",
    );
    sandbox.run("check p.toml").fails(0, &["on `y`", "on `k`", "`f` is inf", "cannot run in f32"]);
}

#[test]
fn an_evaluator_is_shown_and_not_started() {
    let sandbox = Sandbox::with_problem(
        "variables.x = { min = 0, max = 1 }\nobjectives.drag.minimize = 'drag'\n\
         evaluator = { command = ['touch', 'started'], outputs = ['drag'] }",
    );
    let ended = sandbox.run("check p.toml");
    assert_eq!(ended.err, "");
    assert!(ended.done().contains("`touch started`, was not started"));
    assert!(!sandbox.path("started").exists());
}

#[test]
fn a_file_comes_before_a_built_in_problem_and_a_folder_does_not() {
    let sandbox = Sandbox::new();
    sandbox.write("sch", sandbox.run("list kur").done());
    std::fs::create_dir(sandbox.path("pol")).unwrap();
    assert!(sandbox.run("check sch").done().starts_with("kur "));
    assert!(sandbox.run("check pol").done().starts_with("pol "));
}

#[test]
fn a_missing_problem_gets_the_nearest_name() {
    let sandbox = Sandbox::with_problem("");
    sandbox.run("check ibeam").fails(2, &["no file or built-in problem `ibeam`", "`i-beam`"]);
    sandbox.run("check p").fails(2, &["did you mean `p.toml`?"]);
    sandbox.run("check .").fails(2, &["cannot read ."]);
}

#[test]
fn an_error_shows_its_line_unless_that_is_endless() {
    let file = |formula: &str| {
        let variables = "variables.height = { min = 0, max = 1 }";
        Sandbox::with_problem(&format!("{variables}\nobjectives.f.minimize = '{formula}'"))
    };
    let ended = file("2 * hieght").run("check p.toml");
    ended.fails(2, &["p.toml:2:30", "minimize = '2 * hieght'", "did you mean `height`?"]);
    let ended = file(&format!("{}hieght", "1 + ".repeat(50_000))).run("check p.toml");
    ended.fails(2, &["p.toml:2:200026", "did you mean `height`?"]);
    assert!(ended.err.len() < 200);
}
