//! Fronts as pandas, R, Octave, Optuna and spreadsheets write them.

use serde_json::{Value, json};

use crate::support::{Ended, Sandbox};

/// Runs a command on one of the stored files.
fn on_stored(command: &str, name: &str, flags: &str) -> Ended {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/suite/fixtures/fronts");
    let (sandbox, file) = (Sandbox::new(), name.split('#').next().unwrap());
    std::fs::copy(format!("{folder}/{file}"), sandbox.path(file)).unwrap();
    sandbox.run(&format!("{command} {name} {flags}"))
}

fn on_text(command: &str, text: &str, flags: &str) -> Ended {
    let sandbox = Sandbox::new();
    sandbox.write("f", text);
    sandbox.run(&format!("{command} f {flags}"))
}

const ALL: &str = "--minimize all --format json";

/// The objectives' names, and the number of points.
#[track_caller]
fn shape(ended: &Ended) -> (String, Value) {
    let scores = ended.json();
    let names: Vec<_> = scores["directions"].as_object().unwrap().keys().cloned().collect();
    (names.join(","), scores["fronts"][0]["points"].clone())
}

#[test]
fn each_stored_file_gives_its_points_and_names_what_it_leaves_out() {
    for (file, names, points, note) in [
        ("pandas_array.csv", "0,1", 3, "line 1 is read as the header"),
        ("pandas_index.csv", "cost,mass", 3, ""),
        ("r_table.txt", "cost,mass", 2, ""),
        ("hash_label.csv", "cost,mass", 3, ""),
        ("wert.csv", "cost,mass", 2, "line 3: `cost` is `#WERT!`"),
        ("optuna.csv", "values_0,values_1", 2, "1 failed evaluation"),
        ("r_na.csv", "cost,mass", 2, "1 failed evaluation"),
        ("units.csv", "cost,mass", 2, "from line 2"),
        ("comment.txt", "f1,f2", 2, ""),
        ("octave.txt", "f1,f2", 5, ""),
        ("total.csv", "cost,speed", 3, "line 5: `Total`"),
        ("pd.jsonl", "cost,mass", 5, ""),
        ("pd_default.json", "cost,mass", 5, ""),
        ("study.xlsx", "cost,mass", 3, "row 7: `cost` is `#DIV/0!`"),
        ("study.ods", "cost,mass", 3, "row 9: `Summe`"),
    ] {
        let ended = on_stored("indicators", file, ALL);
        assert_eq!(shape(&ended), (names.to_owned(), points.into()), "{file}");
        ended.fails(0, &[note]);
    }
}

#[test]
fn every_layout_gives_the_same_two_points_and_counts_the_third_row() {
    for text in [
        ",cost,mass\n7,10.5,9.5\n9,,\n3,20.5,4.5\n",
        "cost,mass\n,\n10.5,9.5\n20.5,4.5\n",
        ",Unnamed: 0,cost,mass\n0,7,10.5,9.5\n1,9,,\n2,3,20.5,4.5\n",
        "design,cost,mass\nrev B,,\na,10.5,9.5\n007,20.5,4.5\n",
        "design,cost,mass\n#1,10.5,9.5\n#2,20.5,4.5\n#3,#N/A,#N/A\n",
        "design,cost,mass\na,failed,failed\nb,$10.50,950%\nc,$20.50,450%\n",
        "design,cost,mass\na,10.5,9.5\nb,20.5,4.5\nMin,10.5,4.5\n",
        "design,cost,mass\na,10.5,9.5\nb,20.5,4.5\nMittelwert,15.5,7\n",
        "0 1\n7 10.5 9.5\n9 NaN NaN\n3 20.5 4.5\n",
        "\"design\" \"cost\" \"mass\"\n\"1\" \"a\" NA NA\n\"2\" \"rev \\\"B\\\"\" 10.5 9.5\n\"3\" \"c\" 20.5 4.5\n",
        "cost\tmass\n3\t20,5\t4,5\n1\tNA\tNA\n2\t10,5\t9,5\n",
        "\"\";\"V1\";\"V2\"\n\"1\";Inf;1\n\"2\";10,5;9,5\n\"3\";20,5;4,5\n",
        "0,10.5,9.5\n1,,\n2,20.5,4.5\n",
        "% best designs\n10.5 9.5\n# 1.5 1.5\n20.5 4.5\n",
        "cost;mass\n10,5;9,5\n#NV;#NV\n20,5;4,5\n",
        "cost;mass\n10,5;9,5\nErr:502;1\n20,5;4,5\n",
        "number,values_0,values_1,params_x,state\n0,1.5,1.5,0.1,PRUNED\n1,10.5,9.5,0.2,COMPLETE\n2,20.5,4.5,0.3,COMPLETE\n",
        r#"{"7": {"cost": 10.5, "mass": 9.5}, "9": {"cost": null, "mass": null}, "3": {"cost": 20.5, "mass": 4.5}}"#,
        r#"{"columns": ["cost", "mass"], "index": [7, 9, 3], "data": [[10.5, 9.5], [null, null], [20.5, 4.5]]}"#,
        r#"{"schema": {}, "data": [{"index": 0}, {"index": 1, "a": 10.5, "b": 9.5}, {"index": 2, "a": 20.5, "b": 4.5}]}"#,
        r#"{"cost": [10.5, NaN, 20.5], "mass": [9.5, NaN, 4.5]}"#,
        r#"[{}, {"values": [10.5, 9.5]}, {"values": [20.5, 4.5]}]"#,
        "[10.5, 9.5]\n[null, 1]\n[20.5, 4.5]\n",
    ] {
        let ended = on_text("indicators", text, &format!("{ALL} --reference 30,10"));
        let scores = &ended.json()["fronts"][0];
        assert_eq!(
            (&scores["points"], &scores["hypervolume"]),
            (&json!(2), &json!(57.25)),
            "{text}"
        );
        ended.fails(0, &["left out: 1 "]);
    }
}

#[test]
fn what_only_looks_special_stays_a_design() {
    for (text, flags, names, points) in [
        ("0 1\n0.25 0.5\n0.64 0.2\n", "", "f1,f2", 3),
        ("0,1\n0.25,0.5\n1,0\n", "", "f1,f2", 3),
        ("0,1\n0.25,0.5\n", "--header no", "f1,f2", 2),
        ("0,1\n0,1\n1,0\n", "--header yes", "0,1", 2),
        ("cost,mass\n1,9\n2,8\n3,7\n", "", "cost,mass", 3),
        ("pool,cost,mass\nmean,1,9\nmax,2,8\nsum,3,17\n", "", "cost,mass", 3),
        ("# cost mass\n1 9\n2 8\n", "", "cost,mass", 2),
        ("Author,Ann\ncost,mass\n1,9\n", "", "cost,mass", 1),
    ] {
        let ended = on_text("indicators", text, &format!("{ALL} {flags}"));
        assert_eq!(shape(&ended), (names.to_owned(), points.into()), "{text}");
    }
    on_text("pick", "a,b\n1,9\n2,8\n3,17\n", ALL).fails(0, &["line 4 is read as a design"]);
    let both = on_stored("indicators", "pandas_array.csv", "--minimize 1,2 --format json");
    assert_eq!(shape(&both), ("0,1".to_owned(), json!(3)));
}

#[test]
fn one_column_may_have_decimal_commas() {
    for name in ["cost", "Kosten in EUR"] {
        let ended = on_text("pick", &format!("{name}\n10,5\n9,75\n12\n"), ALL);
        assert_eq!(ended.json()["objectives"], json!({ name: 9.75 }));
    }
}

#[test]
fn other_columns_come_back_as_they_were_written() {
    let pick = |format: &str| {
        on_stored("pick", "labels.csv", &format!("--minimize cost,mass --format {format}"))
    };
    assert_eq!(
        pick("csv").done(),
        "part,serial,rev,cost,mass,violation\n007,20240101123456789,1.10,1.5,2.5,0\n"
    );
    assert_eq!(
        pick("json").json()["labels"],
        json!({"part": "007", "serial": "20240101123456789", "rev": "1.10"})
    );
    assert_eq!(pick("json").json()["variables"], json!({"rev": 1.1}));
    assert!(pick("table").done().contains(" 20240101123456789\n"));
}

#[test]
fn a_sheet_is_chosen_by_its_name_or_its_number() {
    for file in ["study.xlsx", "study.ods"] {
        let chosen = on_stored("pick", file, &format!("{ALL} --best mass --sheet data"));
        assert_eq!(chosen.json()["labels"]["design"], "007");
        on_stored("pick", file, ALL).fails(0, &["the sheet `Data` is read", "`Notes`"]);
        on_stored("pick", file, "--sheet 2").fails(2, &["no rows"]);
        on_stored("pick", &format!("{file}#Notes"), "").fails(2, &["no rows"]);
        on_stored("pick", file, "--sheet Dta").fails(2, &["did you mean `Data`?"]);
    }
}

#[test]
fn a_block_of_another_width_can_be_read_alone() {
    let text = "# name: X\n 1 2 3\n 4 5 6\n\n\n# name: F\n 1 9\n 2 8\n 3 7\n";
    on_text("indicators", text, "").fails(2, &["line 7", "--block"]);
    assert_eq!(
        shape(&on_text("indicators", text, "--block 2 --format json")),
        ("f1,f2".to_owned(), json!(3))
    );
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("f")).unwrap().set_len(1 << 40).unwrap();
    sandbox.run("pick f").fails(2, &["larger than 512 MiB"]);
}
