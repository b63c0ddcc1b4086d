//! Damaged files give a problem or an error, and never a panic.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another search.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use unifront::Problem;

use super::MOTOR;

const PIECES: &str = "\"|'|\"\"\"|'''|“|”|‘|\\|#|\n|=|,|.|[|]|{|}|(|)|`|−|²|√|é|\u{a0}|\u{200b}|0,5|\
    1e999|0x10|nan|true|1979-05-27|[[variables]]|[evaluator]|gain|loss|heat|min|<=|";

fn config() -> ProptestConfig {
    let config = ProptestConfig::default();
    let rng_seed = match config.rng_seed {
        RngSeed::Random => RngSeed::Fixed(1),
        chosen => chosen,
    };
    ProptestConfig { cases: config.cases.max(5000), rng_seed, failure_persistence: None, ..config }
}

/// A place, how many characters to remove there, and what to put in.
fn edit() -> impl Strategy<Value = (Index, usize, String)> {
    let piece = select(PIECES.split('|').collect::<Vec<_>>()).prop_map(str::to_owned);
    (any::<Index>(), 0..8_usize, prop_oneof![4 => piece, 1 => any::<char>().prop_map(String::from)])
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_place(edits in prop::collection::vec(edit(), 1..4)) {
        let mut text: Vec<char> = MOTOR.chars().collect();
        for (place, removed, inserted) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + removed), inserted.chars());
        }
        if let Err(error) = Problem::parse(&String::from_iter(text)) {
            prop_assert!(error.is_bad_input() && error.to_string().starts_with("problem:"));
        }
    }
}
