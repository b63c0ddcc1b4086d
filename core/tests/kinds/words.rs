use unifront_core::Objective::Minimize;
use unifront_core::{Auto, Problem, Variable};

use super::run;

#[test]
fn the_words_next_to_the_best_are_tried_no_more_than_the_others() {
    const WORDS: usize = 9;
    let words = Variable::integer(0.0, WORDS as f64 - 1.0).unordered();
    let problem = Problem::new(
        [words, Variable::real(0.0, 1.0), Variable::real(0.0, 1.0)],
        [Minimize; 2],
        [],
    );
    let mut counts = [0.0; WORDS];
    for seed in 0..8 {
        let mut optimizer = Auto::<f64, 3, 2, 0, 16>::new();
        optimizer.start(&problem, seed).unwrap();
        // An order would lead to the best word, and keep the search beside it.
        let asked = run(&mut optimizer, 1500, |[word, x, y]| {
            let off = (word - 2.0).abs() + (y - 0.3).powi(2);
            ([x + off, (1.0 - x).powi(2) + off], [])
        });
        asked.iter().for_each(|x| counts[x[0] as usize] += 1.0);
        assert!(optimizer.front().all(|point| point.values()[0] == 2.0));
    }
    let others =
        || counts.iter().enumerate().filter(|&(word, _)| word != 2).map(|(_, &count)| count);
    let mean = others().sum::<f64>() / (WORDS - 1) as f64;
    assert!(others().all(|count| (count / mean - 1.0).abs() < 0.2), "{counts:?}");
}
