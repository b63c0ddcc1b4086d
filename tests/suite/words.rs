//! Words, switches and steps come back as they were written.

use crate::generate::COIL;
use crate::support::{METHODS, Sandbox};

const WORDS: [&str; 4] = ["air", "soft iron", "3C90", "=\"a,b\""];

fn rows(text: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect()
}

#[test]
fn every_output_has_them_as_written() {
    let sandbox = Sandbox::with_problem(COIL);
    let run = |more: &str| sandbox.run(&format!("run p.toml --evaluations 400 {more}"));
    let table = run("--out front.csv --log log.csv --report r.html").done();
    assert!(table.contains("soft iron") && table.contains("false"), "{table}");
    let log = rows(&sandbox.read("log.csv"));
    assert!(
        WORDS.iter().all(|word| log.iter().any(|row| row[1].trim_start_matches('\'') == *word))
    );
    assert!(log.iter().all(|row| ["false", "true"].contains(&&row[2]) && row[3].len() <= 3));
    assert!(rows(&sandbox.read("front.csv")).iter().any(|row| &row[0] == "soft iron"));
    assert!(sandbox.read("r.html").contains(r#""words":["air","soft iron""#));
    let json = run("--format json").json();
    let variables = &json["front"][0]["variables"];
    assert!(variables["core"] == "soft iron" && variables["cooled"] == false, "{variables}");
    assert!(sandbox.run("check p.toml").done().contains("one of air, soft iron, 3C90"));

    let ideal = sandbox.run("ideal p.toml --evaluations 200 --format csv").done();
    assert!(rows(&ideal).iter().all(|row| ["false", "true"].contains(&&row[2])), "{ideal}");

    let again = sandbox.run("run p.toml --from log.csv --evaluations 1 --format json").json();
    assert_eq!(again["front"][0]["variables"]["core"], "soft iron");
    let picked = sandbox.run("pick front.csv --problem p.toml").done();
    assert!(WORDS.iter().any(|word| picked.contains(word)), "{picked}");
}

#[test]
fn a_method_searches_words_or_names_those_that_do() {
    let sandbox = Sandbox::with_problem(COIL);
    let able = ["auto", "lean", "bayes", "epsilon", "nsga2", "monte-carlo1", "monte-carlo2"];
    for method in METHODS {
        let ended = sandbox.run(&format!("run p.toml --algorithm {method} --evaluations 20"));
        if able.contains(method) {
            ended.done();
        } else {
            ended.fails(2, &["words of `core`", "`nsga2`"]);
        }
    }
    let compared = sandbox.run("compare p.toml --seeds 1 --evaluations 50").done();
    assert!(compared.contains("nsga2") && !compared.contains("uga"));
}

#[test]
fn an_evaluator_gets_strings_and_booleans_and_may_skip_a_branch_not_taken() {
    let sandbox = Sandbox::with_problem(
        r#"
        variables.core.values = ["air", "iron"]
        variables.on.values = [true, false]
        objectives.f.minimize = "if(on, drag, 1)"
        evaluator = { command = ["sh", "e.sh"], outputs = ["drag"] }
        "#,
    );
    sandbox.write(
        "e.sh",
        r#"while read -r line; do
            id=${line#*: }
            case $line in
                *'"core": "iron", "on": true'*) drag=0 ;;
                *'"core": "air", "on": true'*) drag=2 ;;
                *) drag=null ;;
            esac
            echo "{\"id\": ${id%%,*}, \"outputs\": {\"drag\": $drag}}"
        done"#,
    );
    let json = sandbox.run("run p.toml --evaluations 4 --format json --plot p.svg").json();
    assert_eq!((&json["failed"], &json["front"][0]["objectives"]["f"]), (&0.into(), &0.into()));
    assert!(sandbox.read("p.svg").contains("iron"));
}

#[test]
fn texts_that_are_numbers_and_names_that_are_keywords_mean_what_they_did() {
    let sandbox = Sandbox::with_problem(
        r#"
        variables.and.values = ["1/4", "pi"]
        variables.not = { min = 1, max = 1 }
        definitions = { if = 2, true = 3 }
        objectives.f.minimize = "and + not + if * true"
        "#,
    );
    let json = sandbox.run("run p.toml --evaluations 9 --format json").json();
    assert_eq!(json["front"][0]["objectives"]["f"], 7.25);
}
