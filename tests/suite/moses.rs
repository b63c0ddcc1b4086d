//! The figures of Coello and Christiansen.

use serde_json::Value;
use unifront::{Options, Problem};

use crate::support::unifront;

#[test]
fn the_ideal_vectors_are_as_good_as_the_papers_after_81000_evaluations_an_objective() {
    // A maximised objective's value is negated.
    let papers =
        [("i-beam", &[127.46, 0.005903][..]), ("machining", &[11.28, -63.88, -53.43, -4.61])];
    for (problem, paper) in papers {
        let found = unifront(&format!("ideal {problem} --format json")).json();
        assert_eq!(found["evaluations"], 81_000 * paper.len());
        let ideal = found["ideal"].as_object().unwrap();
        assert_eq!(ideal.len(), paper.len());
        for ((name, ours), &paper) in ideal.iter().zip(paper) {
            assert!(ours.as_f64().unwrap().copysign(paper) <= paper, "{name}: {ours}");
        }
    }
}

#[test]
fn both_min_max_methods_reach_the_papers_lp_on_the_i_beam_in_5000_evaluations() {
    let problem = Problem::load("i-beam").unwrap();
    for method in ["minmax1", "minmax2"] {
        let options = Options::new().algorithm(method).evaluations(5000).set("encoding", "digits");
        let least_lp = |seed| {
            let run = problem.run(&options.clone().seed(seed)).unwrap();
            let points = run.front().points().iter().map(|point| point.objectives());
            points.map(|f| f[0] / 127.46 + f[1] / 0.005_902_61 - 2.0).fold(f64::MAX, f64::min)
        };
        let mut found: Vec<f64> = (0..11).map(least_lp).collect();
        found.sort_by(f64::total_cmp);
        assert!(found[0] >= 2.567_54 && found[5] <= 2.5681, "{method}: {found:?}");
    }
}

#[test]
fn tables_2_to_5_are_reproduced_and_each_mismatch_has_its_reason() {
    let found = unifront("reproduce moses --seeds 1 --format json").json();
    let tables = found["papers"][0]["tables"].as_array().unwrap();
    let tables: Vec<&Vec<Value>> = tables.iter().map(|t| t["rows"].as_array().unwrap()).collect();
    assert_eq!(tables.iter().map(|rows| rows.len()).collect::<Vec<_>>(), [8, 25, 16, 50]);
    for row in tables.iter().copied().flatten() {
        assert!(row["ours"].is_number() && row["agrees"] == row["note"].is_null(), "{row}");
    }
    // The design that Table 5 prints with 0.000012 has 1.6190 by equation 19.
    assert_eq!(tables[3][48]["ours"], 1.619);
    // No run beats the optima, which were computed apart.
    for (rows, optimum) in [(tables[1], 2.567_54), (tables[3], 1.614_87)] {
        assert!(rows.iter().all(|row| row["ours"].as_f64().unwrap() >= optimum));
    }
}
