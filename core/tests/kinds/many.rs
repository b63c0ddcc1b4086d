use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

use unifront_core::Objective::Minimize;
use unifront_core::{Auto, Problem, Variable};

use super::run;

#[test]
fn ten_objectives_are_all_spanned_and_close_to_their_sphere() {
    let problem = Problem::new([Variable::real(0.0, 1.0); 14], [Minimize; 10], []);
    let mut optimizer = Auto::<f64, 14, 10, 0, 100>::new();
    optimizer.start(&problem, 1).unwrap();
    run(&mut optimizer, 4000, |x| {
        let mut left = 1.0 + x[9..].iter().map(|x| (x - 0.37).powi(2)).sum::<f64>();
        let part = |i: usize| {
            let (sine, cosine) = if i < 9 { (x[i] * FRAC_PI_2).sin_cos() } else { (1.0, 0.0) };
            let part = left * sine;
            left *= cosine;
            part
        };
        (from_fn(part), [])
    });
    let front: Vec<_> = optimizer.front().map(|point| point.objectives()).collect();
    let spans: [f64; 10] = from_fn(|i| front.iter().map(|f| f[i]).fold(0.0, f64::max));
    let radius =
        front.iter().map(|f| f.iter().map(|f| f * f).sum::<f64>().sqrt()).sum::<f64>() / 100.0;
    assert!(
        spans.iter().all(|&span| span > 0.9) && (1.0..1.05).contains(&radius),
        "{spans:?} {radius}"
    );
}
