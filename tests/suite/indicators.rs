//! `unifront indicators`. tests/checks/indicators holds it against moocore.

use serde_json::json;

use crate::support::Sandbox;

fn with_fronts() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "x,cost,speed,violation\n1,3,4,0\n2,10,8,0\n2,10,8,0\n3,0,99,1\n");
    sandbox.write("best.dat", "0 8\n");
    sandbox.write("b.csv", "speed,cost\n12,11\n");
    sandbox
}

const DIRECTIONS: &str = "--minimize cost --maximize speed --format json";

#[test]
fn every_indicator_matches_a_worked_example() {
    let command =
        format!("indicators a.csv --reference 12,-1 --reference-front best.dat {DIRECTIONS}");
    let mut scores = with_fronts().run(&command).json()["fronts"][0].take();
    let spread = scores.as_object_mut().unwrap().remove("spread").unwrap().as_f64().unwrap();
    assert!((spread - 15.0 / (15.0 + 65f64.sqrt())).abs() < 1e-15);
    let expected = json!({
        "file": "a.csv", "points": 3, "non_dominated": 2, "hypervolume": 53,
        "igd": 5, "igd_plus": 5, "epsilon": 4,
    });
    assert_eq!(scores, expected);
}

#[test]
fn several_fronts_share_one_reference_and_one_scale() {
    let result =
        with_fronts().run(&format!("indicators a.csv b.csv --normalize {DIRECTIONS}")).json();
    let near = |value: &serde_json::Value, to: f64| (value.as_f64().unwrap() - to).abs() < 1e-12;
    assert!(near(&result["reference"]["cost"], 11.8) && near(&result["reference"]["speed"], 3.2));
    assert!(near(&result["fronts"][1]["hypervolume"], 0.1 * 1.1), "{result}");
}

#[test]
fn fronts_that_do_not_match_are_refused() {
    let sandbox = with_fronts();
    let json = |way: &str| json!({"directions": {"a": way}, "front": [{"objectives": {"a": 1}}]});
    sandbox.write("min.json", json("minimize").to_string());
    sandbox.write("max.json", json("maximize").to_string());
    sandbox.run("indicators min.json max.json").fails(2, &["differ"]);
    sandbox.run("indicators min.json best.dat").fails(2, &["differ"]);
    sandbox.run("indicators best.dat --reference 1").fails(2, &["1 number for 2 objectives"]);
}

#[test]
fn a_hypervolume_that_would_take_very_long_is_left_out() {
    let sandbox = Sandbox::new();
    let row = |k: usize| format!("{k} {}{}\n", 100 - k, " 0".repeat(18));
    sandbox.write("f.dat", (0..100).map(row).collect::<String>());
    let ended = sandbox.run("indicators f.dat --format json");
    assert!(ended.json()["fronts"][0]["hypervolume"].is_null() && ended.err.contains("--slow"));
    let ones = format!("100,101{}", ",1".repeat(18));
    let ended = sandbox.run(&format!("indicators f.dat --format json --slow --reference {ones}"));
    assert_eq!(ended.json()["fronts"][0]["hypervolume"], 5050);
}
