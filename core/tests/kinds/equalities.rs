use unifront_core::Objective::Minimize;
use unifront_core::{Auto, Constraint, Lean, Method, Optimizer, Problem, Variable};

use super::{run, share};

type Function = fn(&[f64]) -> f64;

const SUMS: [Function; 2] = [|x| x[0] + x[1], |x| x[2] + x[3]];

/// Two sums in thousands, held to a ten-thousandth.
fn pairs(is_known: bool) -> Problem<'static, f64, 4, 2, 2> {
    let constraints = [(3000.0, SUMS[0]), (4000.0, SUMS[1])].map(|(target, sum)| {
        let constraint = Constraint::equal_to(target, 1e-4);
        if is_known { constraint.known(sum) } else { constraint }
    });
    Problem::new([Variable::real(0.0, 4000.0); 4], [Minimize; 2], constraints)
}

fn of_pairs(x @ [a, b, c, d]: [f64; 4]) -> ([f64; 2], [f64; 2]) {
    ([a + 2.0 * c, b * b + d * d], SUMS.map(|sum| sum(&x)))
}

/// The share of the front, and the candidates that missed an equality.
fn on_pairs<'p, T: Method<Real = f64>>(
    mut optimizer: Optimizer<'p, T, 4, 2, 2>,
    problem: &'p Problem<'p, f64, 4, 2, 2>,
) -> (f64, usize) {
    optimizer.start(problem, 1).unwrap();
    let asked = run(&mut optimizer, 1500, of_pairs);
    // On the front, `d` is twice `b` until it reaches its bound.
    let truth = (0..=3000).map(f64::from).map(|b| (b, (2.0 * b).min(4000.0)));
    let truth: Vec<_> = truth.map(|(b, d)| of_pairs([3000.0 - b, b, 4000.0 - d, d]).0).collect();
    let misses = |x: &&[f64; 4]| (x[0] + x[1] - 3e3).abs().max((x[2] + x[3] - 4e3).abs()) > 1e-4;
    (share(&optimizer, &truth), asked.iter().filter(misses).count())
}

#[test]
fn no_evaluation_is_spent_off_a_known_equality() {
    let problem = pairs(true);
    let auto = on_pairs(Auto::<f64, 4, 2, 2, 100>::new(), &problem);
    let lean = on_pairs(Lean::<f64, 4, 2, 2, 100>::new(), &problem);
    assert!(auto.0 > 0.99 && lean.0 > 0.99 && auto.1 + lean.1 == 0, "{auto:?} {lean:?}");
}

#[test]
fn a_measured_linear_equality_is_met_once_its_slopes_are_probed() {
    let problem = pairs(false);
    let auto = on_pairs(Auto::<f64, 4, 2, 2, 100>::new(), &problem);
    let lean = on_pairs(Lean::<f64, 4, 2, 2, 100, 4>::new(), &problem);
    assert!(auto.0 > 0.99 && lean.0 > 0.99 && auto.1.max(lean.1) < 30, "{auto:?} {lean:?}");
}

#[test]
fn a_curved_equality_gives_its_whole_front_in_any_unit() {
    const SQUARE: Function = |x| x.iter().map(|x| x * x).sum();
    for radius in [1.0, 1000.0] {
        let measured = Constraint::equal_to(radius * radius, 1e-4);
        let angles = (0..=1000).map(|step| f64::from(step) * std::f64::consts::FRAC_PI_2 / 1000.0);
        let truth: Vec<_> = angles.map(|a| [-radius * a.cos(), -radius * a.sin()]).collect();
        for constraint in [measured, measured.known(SQUARE)] {
            let problem =
                Problem::new([Variable::real(0.0, radius); 3], [Minimize; 2], [constraint]);
            let mut optimizer = Auto::<f64, 3, 2, 1, 100>::new();
            optimizer.start(&problem, 1).unwrap();
            run(&mut optimizer, 2000, |x| ([-x[0], -x[1]], [SQUARE(&x)]));
            let share = share(&optimizer, &truth);
            assert!(share > 0.99, "{share} at a radius of {radius}");
        }
    }
}

#[test]
fn single_precision_meets_an_equality_that_is_finer_than_its_numbers() {
    let whole = Constraint::equal_to(5000.0, 1e-4).known(|x| x.iter().sum());
    let problem = Problem::new([Variable::real(0.0, 5000.0); 5], [Minimize; 2], [whole]);
    let mut optimizer = Lean::<f32, 5, 2, 1, 16>::new();
    optimizer.start(&problem, 1).unwrap();
    let asked = run(&mut optimizer, 500, |x| ([x[0] + x[2], x[1] + x[3] * x[4]], [x.iter().sum()]));
    assert!(asked.iter().filter(|x| x.iter().sum::<f32>() != 5000.0).count() < 5);
}

#[test]
fn an_equality_out_of_reach_gives_the_nearest_point() {
    let beyond = Constraint::equal_to(3.0, 1e-4).known(SUMS[0]);
    let problem = Problem::new([Variable::real(0.0, 1.0); 3], [Minimize; 2], [beyond]);
    let mut optimizer = Lean::<f64, 3, 2, 1, 16>::new();
    optimizer.start(&problem, 1).unwrap();
    assert_eq!(run(&mut optimizer, 200, |x| ([x[2], -x[2]], [x[0] + x[1]])).len(), 200);
    assert!(optimizer.front().all(|point| point.values()[..2] == [1.0; 2] && !point.is_feasible()));
}
