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
        let options = Options::new().algorithm("monte-carlo2").front_size(8);
        let random =
            Problem::load(problem).unwrap().run(&options.evaluations(81_000 * paper.len() as u32));
        let random = random.unwrap();
        let mut random_passes = true;
        for (index, ((name, ours), &paper)) in ideal.iter().zip(paper).enumerate() {
            assert!(ours.as_f64().unwrap().copysign(paper) <= paper, "{name}: {ours}");
            let mut values = random.front().points().iter().map(|it| it.objectives()[index]);
            random_passes &= values.any(|value| value.copysign(paper) <= paper);
        }
        assert!(!random_passes, "{problem}");
    }
}

/// The median of 11 seeds' least Lp on the I-beam's front, after 5,000 evaluations.
fn least_lp(options: Options) -> f64 {
    let problem = Problem::load("i-beam").unwrap();
    let least_lp = |seed| {
        let run = problem.run(&options.clone().evaluations(5000).seed(seed)).unwrap();
        let points = run.front().points().iter().map(|point| point.objectives());
        points.map(|f| f[0] / 127.46 + f[1] / 0.005_902_61 - 2.0).fold(f64::MAX, f64::min)
    };
    let mut found: Vec<f64> = (0..11).map(least_lp).collect();
    found.sort_by(f64::total_cmp);
    assert!(found[0] >= 2.567_54, "{found:?}");
    found[5]
}

/// Our mutation comes near the paper's figure by itself. The paper's mutation shows the selection.
#[test]
fn both_min_max_methods_reach_the_papers_lp_and_beat_random_points_with_either_mutation() {
    const WITHOUT_CARRY: f64 = 2.65;
    assert!(least_lp(Options::new().algorithm("monte-carlo2")) > WITHOUT_CARRY);
    for method in ["minmax1", "minmax2"] {
        let options = Options::new().algorithm(method);
        let [ours, papers] =
            [true, false].map(|carry| least_lp(options.clone().set("carry", carry)));
        assert!(
            ours <= 2.5681 && ours < papers && papers < WITHOUT_CARRY,
            "{method}: {ours} {papers}"
        );
    }
}

#[test]
fn tables_2_to_5_are_reproduced_and_each_mismatch_has_its_reason() {
    let found = unifront("reproduce moses --seeds 1 --format json").json();
    let tables = found["papers"][0]["tables"].as_array().unwrap();
    let tables: Vec<&Vec<Value>> = tables.iter().map(|t| t["rows"].as_array().unwrap()).collect();
    assert_eq!(tables.iter().map(|rows| rows.len()).collect::<Vec<_>>(), [8, 39, 16, 39, 25]);
    for row in tables.iter().copied().flatten() {
        assert!(
            row["ours"].is_number() && (row["agrees"] == false) == row["note"].is_string(),
            "{row}"
        );
    }
    // Table 5's column is measured from a design of Table 4.
    assert_eq!(tables[4].iter().filter(|row| row["agrees"] == true).count(), 23);
    let lp = |subject: &str| {
        tables[1].iter().find(|row| row["subject"] == subject).unwrap()["ours"].as_f64().unwrap()
    };
    // No run beats the optimum, which was computed apart.
    assert!(tables[1].iter().all(|row| row["ours"].as_f64().unwrap() >= 2.567_54));
    assert!(
        lp("blind digits") < 2.6 && lp("blind digits, no carry") > lp("minmax2 digits, no carry")
    );
}
