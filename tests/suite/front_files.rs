//! Fronts as people and other tools save them.

use crate::support::{Ended, Sandbox};

/// Scores a file whose first objective is minimised, and whose second is maximised.
fn score(content: impl AsRef<[u8]>, flags: &str) -> Ended {
    let sandbox = Sandbox::new();
    sandbox.write("f", content);
    sandbox.run(&format!("indicators f --reference 2000,0 --format json {flags}"))
}

#[track_caller]
fn assert_is_the_front(ended: &Ended) {
    let scores = &ended.json()["fronts"][0];
    // The points are (-1.5, 2) and (1200.5, 3.25).
    assert_eq!(
        (&scores["points"], &scores["hypervolume"]),
        (&2.into(), &5002.375.into()),
        "{ended:?}"
    );
}

const BY_NAME: &str = "--minimize größe --maximize speed";

#[test]
fn every_form_with_a_header_gives_the_same_front() {
    for text in [
        "größe,speed\n-1.5,2\n1200.5,3.25",
        "\u{feff} GRÖßE , Speed \r\n\r\n -1.5 , 2 \r\n,\r\n1200.5,3.25\r\n",
        "gro\u{308}ße\tspeed\n−1.5\t2\n1.2005E+03\t3.25\n",
        "sep=;\ngröße;speed\n-1,5;2\n1.200,5;3,25\n",
        "größe,speed\n\"-1,5\",2\n\"1200,5\",\"3,25\"\n",
        "größe,speed\n-1.5,2\n\"1,200.5\",3.25\n",
        "Results, March 2024,,\n,,\nname,größe,speed,\n\"a,\nb\",-1.5,2,\nc,1200.5,3.25,\n",
        "größe,speed\n[mm],[m/s]\n-1.5,2\n1200.5,3.25\n",
        ",größe,speed\n0,-1.5,2\n1,1200.5,3.25\n",
        "größe,speed\n-1.5,2\ngröße,speed\n1200.5,3.25\n",
        "# run 7\n# größe speed\n-1.5   2\n1200.5 3.25\n",
        "[{\"größe\": -1.5, \"speed\": 2}, {\"speed\": 3.25, \"größe\": 1200.5}]",
    ] {
        assert_is_the_front(&score(text, BY_NAME));
    }
    let text = "größe;speed\r\n-1,5;2\r\n1200,5;3,25\r\n";
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, text.chars().map(|c| c as u8).collect::<Vec<u8>>()] {
        assert_is_the_front(&score(bytes, BY_NAME));
    }
}

#[test]
fn without_a_header_every_column_is_an_objective_and_that_is_said() {
    for text in [
        "-1.5 2\n1200.5 3.25\n",
        "# from a solver, run 7 of 9\n  -1.5e0 \t 2\n\n\n1200.5 3.25 \n",
        "-1,5 2,0\n1200,5 3,25\n",
        "The final front\n-1.5,2\n1200.5,3.25\n",
        "[[-1.5, 2], [1200.5, 3.25]]",
    ] {
        let ended = score(text, "--maximize 2");
        assert_is_the_front(&ended);
        assert!(ended.err.contains("--minimize f1 --maximize f2"), "{}", ended.err);
    }
    assert_is_the_front(&score("7 -1.5 2\n8 1200.5 3.25\n", "--minimize 2 --maximize 3"));
    assert_is_the_front(&score(",0,1\n0,-1.5,2\n1,1200.5,3.25\n", "--minimize 0 --maximize 1"));
    let runs = "0 9\n\n-1.5 2\n1200.5 3.25\n";
    assert_is_the_front(&score(runs, "--maximize 2 --block 2"));
    assert!(score(runs, "--maximize 2").err.contains("2 blocks"));
}

#[test]
fn a_doubtful_or_damaged_file_gets_the_cause_and_the_place() {
    for (text, cause) in [
        ("größe;speed\n1,234;2\n", "line 2: `1,234` may hold a decimal mark"),
        ("größe;speed\n1.5;2\n\n2,5;3\n", "line 4: `2,5` has a decimal comma"),
        ("größe,speed\n1,5,2,5\n", "line 2: it has 4 cells"),
        ("größe,speed\n1,2\n3\n", "line 3: it has 1 cell"),
        ("größe,speed\n12 kg,2\n3,4\n5,6\n", "line 2: `größe` is `12 kg`"),
        ("größe,speed\n1,2\nbig,4\n", "line 3: `größe` is `big`"),
        ("{\"größe\": [1, 2], \"speed\": [3]}", "`speed` has 1 values"),
        ("PK\x03\x04", "damaged or encrypted"),
        ("größe,speed\n1,NaN\n", "line 2: `speed` is `NaN`"),
        ("größe,speed,note\n1,2,\"a\n3,4,b\n", "line 2: a quote is not closed"),
        ("größe,Speed,SPEED\n1,2,3\n", "more than one"),
        ("größe,sped\n1,2\n", "did you mean `sped`?"),
        ("größe,speed\n", "no rows"),
        (
            "{\"front\": [{\"objectives\": {\"a\": 1}, \"violaton\": 2}]}",
            "did you mean `violation`?",
        ),
    ] {
        score(text, BY_NAME).fails(2, &[cause]);
    }
    score("größe,speed\n1,2\n", "").fails(2, &["which of its columns are objectives"]);
    let settled = score("größe;speed\n1,234;2\n", &format!("{BY_NAME} --decimal point"));
    assert_eq!(settled.json()["fronts"][0]["hypervolume"], 1532);
}
