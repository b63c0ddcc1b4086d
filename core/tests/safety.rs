//! Known safe limits and `max_change`, as firmware meets them.

use unifront_core::Objective::Minimize;
use unifront_core::{
    Auto, Constraint, Epsilon, Error, Lean, Method, NoisyLean, Nsga2, Optimizer, Problem, Uga,
    Variable, epsilon,
};

type Evaluate<const N: usize, const C: usize> = fn([f32; N]) -> ([f32; 2], [f32; C]);

/// Every candidate of a run up to `budget`, asked for `at_once` and told last first.
fn run<T: Method<Real = f32>, const N: usize, const C: usize>(
    optimizer: &mut Optimizer<'_, T, N, 2, C>,
    (budget, at_once): (u32, usize),
    evaluate: Evaluate<N, C>,
) -> Vec<[f32; N]> {
    optimizer.set_budget(budget);
    let mut asked = Vec::new();
    loop {
        let batch: Vec<_> = (0..at_once).map_while(|_| optimizer.ask().unwrap()).collect();
        if batch.is_empty() {
            return asked;
        }
        for candidate in batch.iter().rev() {
            let (objectives, constraints) = evaluate(candidate.values());
            optimizer.tell(candidate.id(), objectives, constraints).unwrap();
        }
        asked.extend(batch.iter().map(|candidate| candidate.values()));
    }
}

fn widest_gap(x: &[f32]) -> f32 {
    x.windows(2).map(|pair| (pair[0] - pair[1]).abs()).fold(0.0, f32::max)
}

/// About one point of the box in 500 is allowed, and its middle is not.
static CHAIN: Problem<f32, 6, 2, 2> = Problem::new(
    [Variable::real(-1000.0, 1000.0); 6],
    [Minimize; 2],
    [
        Constraint::at_most(300.0).known(widest_gap).safe(),
        Constraint::at_least(100.0).known(|x| x[0]).safe(),
    ],
);

fn chain(x: [f32; 6]) -> ([f32; 2], [f32; 2]) {
    let wanted = [600.0, 600.0, -600.0, -600.0, 600.0, 600.0];
    let shape = x.iter().zip(wanted).map(|(x, wanted)| (x - wanted).powi(2)).sum();
    ([shape, x.iter().map(|x| x * x).sum()], [widest_gap(&x), x[0]])
}

#[test]
fn no_method_breaks_a_known_safe_limit() {
    macro_rules! check {
        ($($module:ident: $alias:ident,)*) => {$({
            let mut optimizer = Box::new(unifront_core::$alias::<f32, 6, 2, 2, 16>::new());
            optimizer.start(&CHAIN, 3).unwrap();
            let mut asked = run(&mut optimizer, (60, 1), chain);
            assert!(asked.iter().all(|x| widest_gap(x) <= 300.0 && x[0] >= 100.0));
            asked.dedup();
            assert!(asked.len() >= 30, "{} repeats itself", stringify!($module));
        })*};
    }
    unifront_core::with_methods!(check);
}

#[test]
fn a_safe_count_and_a_safe_equality_hold_in_every_candidate() {
    fn count(x: &[f32]) -> f32 {
        x[2..].iter().sum()
    }
    let mut variables = [Variable::integer(0.0, 1.0).unordered(); 32];
    variables[..2].fill(Variable::real(0.0, 4000.0));
    let limits = [
        Constraint::equal_to(4.0, 0.0).known(count).safe(),
        Constraint::equal_to(3000.0, 0.01).known(|x| f32::hypot(x[0], x[1])).safe(),
    ];
    let problem = Problem::new(variables, [Minimize; 2], limits);
    let mut optimizer = Lean::<f32, 32, 2, 2, 16>::new();
    optimizer.start(&problem, 1).unwrap();
    let mut asked =
        run(&mut optimizer, (200, 1), |x| ([x[0], x[1]], [count(&x), x[0].hypot(x[1])]));
    assert!(asked.iter().all(|x| count(x) == 4.0 && (x[0].hypot(x[1]) - 3000.0).abs() <= 0.01));
    asked.dedup();
    assert!(asked.len() > 170, "{}", asked.len());
}

#[test]
fn epsilon_passes_over_forbidden_grid_points_and_keeps_its_guarantee() {
    let limit = Constraint::at_least(9.0).known(|x| x[0] + x[1]).safe();
    let problem = Problem::new([Variable::integer(0.0, 9.0); 2], [Minimize; 2], [limit]);
    let mut optimizer = Epsilon::<f32, 2, 2, 1, 16>::new();
    let settings = epsilon::Settings::new().order(epsilon::Order::Exhaustive);
    optimizer.start_with(&problem, 1, &settings).unwrap();
    assert_eq!(run(&mut optimizer, (1000, 1), |x| (x, [x[0] + x[1]])).len(), 55);
    assert!(optimizer.front().len() == 10 && optimizer.guarantee().holds());
}

#[test]
fn what_cannot_be_kept_is_refused_at_the_start() {
    let (plain, limit) = (Variable::real(0.0, 9.0), Constraint::at_most(4.0));
    let start = |variables, limit| {
        Uga::<f32, 2, 2, 1, 8>::new().start(&Problem::new(variables, [Minimize; 2], [limit]), 1)
    };
    let sum = limit.known(|x| x[0] + x[1]).safe();
    assert_eq!(start([plain.start(3.0); 2], sum), Err(Error::UnsafeStart { index: 0 }));
    assert_eq!(start([plain.start(5.0), plain], sum), Err(Error::UnsafeStart { index: 0 }));
    assert_eq!(start([plain.start(3.0), plain], sum), Ok(()));
    assert_eq!(
        start([plain; 2], limit.known(|_| f32::NAN).safe()),
        Err(Error::NoSafePoint { index: 0 })
    );
    assert_eq!(start([plain.start(1.0); 2], limit.safe()), Err(Error::MeasuredLimit { index: 0 }));
    assert_eq!(start([plain, plain.max_change(1.0)], limit), Err(Error::MaxChange { index: 1 }));
    let words = |last| Variable::integer(0.0, last).unordered();
    assert_eq!(start([words(1.0), words(2.0)], limit), Err(Error::Unordered { index: 1 }));
}

static SLOW: Problem<f32, 4, 2, 1> = Problem::new(
    [
        Variable::real(0.0, 10.0).start(1.0).max_change(0.5),
        Variable::real(0.1, 10.0).log().max_change(1.0),
        Variable::integer(0.0, 20.0).max_change(2.0),
        Variable::real(0.0, 1.0),
    ],
    [Minimize; 2],
    [Constraint::at_most(14.0).known(|x| x[0] + x[1]).safe()],
);

fn slow([a, b, c, d]: [f32; 4]) -> ([f32; 2], [f32; 1]) {
    let waste = (b - 3.0).abs() + (c - 2.0 * a).abs() / 4.0 + d;
    ([a + waste, 10.0 - a + waste], [a + b])
}

fn assert_slow(asked: &[[f32; 4]]) {
    for (id, pair) in asked.windows(2).enumerate() {
        let change = |at: usize| (f64::from(pair[0][at]) - f64::from(pair[1][at])).abs();
        assert!(change(0) <= 0.5 && change(1) <= 1.0 && change(2) <= 2.0, "{id}: {pair:?}");
        assert!(pair[1][0] + pair[1][1] <= 14.0);
    }
}

#[test]
fn max_change_holds_across_batches_a_restore_and_remeasuring() {
    let mut optimizer = NoisyLean::<f32, 4, 2, 1, 16, 3>::new();
    optimizer.start(&SLOW, 2).unwrap();
    let mut asked = run(&mut optimizer, (150, 3), slow);
    let mut bytes = vec![0; optimizer.snapshot_len()];
    optimizer.save(&mut bytes).unwrap();

    let mut resumed = NoisyLean::<f32, 4, 2, 1, 16, 3>::new();
    resumed.restore(&SLOW, &bytes).unwrap();
    asked.extend(run(&mut resumed, (200, 2), slow));
    assert_eq!(asked[150..], run(&mut optimizer, (200, 2), slow));
    let former: Vec<_> = resumed.front().map(|point| point.values()).collect();
    resumed.remeasure();
    asked.extend(run(&mut resumed, (300, 3), slow));
    assert!(former.iter().all(|point| asked[200..].contains(point)));
    assert_slow(&asked);
    // No reading may be credited to a point that it was not taken at.
    assert!(resumed.front().all(|point| {
        let truth = slow(point.values()).0;
        (0..2).all(|at| (point.objectives()[at] - truth[at]).abs() < 1e-4)
    }));
}

#[test]
fn a_slow_search_still_reaches_both_ends_of_the_front() {
    for seed in 1..=5 {
        let mut optimizer = Auto::<f32, 4, 2, 1, 16>::new();
        optimizer.start(&SLOW, seed).unwrap();
        assert_slow(&run(&mut optimizer, (600, 1), slow));
        let best = |at: usize| optimizer.front().map(|p| p.objectives()[at]).fold(99.0, f32::min);
        assert!(best(0) < 1.0 && best(1) < 1.0, "seed {seed}: {} {}", best(0), best(1));
    }
}

#[test]
fn a_snapshot_belongs_to_its_safe_limits_but_not_to_a_function_that_only_informs() {
    let (x, limit) = (Variable::real(0.0, 1.0), Constraint::at_most(1.0));
    let problem = |x, limit| Problem::new([x], [Minimize; 2], [limit]);
    let (plain, mut bytes) = (problem(x, limit), [0; 2048]);
    let mut optimizer = Lean::<f32, 1, 2, 1, 4>::new();
    optimizer.start(&plain, 1).unwrap();
    optimizer.save(&mut bytes).unwrap();
    let restores = |other| Lean::<f32, 1, 2, 1, 4>::new().restore(&{ other }, &bytes).is_ok();
    assert!(restores(problem(x, limit.known(|x| x[0]))));
    assert!(!restores(problem(x, limit.known(|x| x[0]).safe())));
    assert!(!restores(problem(x.max_change(0.1), limit)));
}

#[test]
fn nsga2_tries_a_far_word_as_often_as_a_near_one() {
    let variables = [Variable::integer(0.0, 8.0).unordered(), Variable::real(0.0, 1.0)];
    let problem = Problem::new(variables, [Minimize; 2], []);
    let mut optimizer = Nsga2::<f32, 2, 2, 0, 16>::new();
    optimizer.start(&problem, 1).unwrap();
    let asked =
        run(&mut optimizer, (3000, 1), |[word, x]| ([word.min(1.0) + x, word.min(1.0) - x], []));
    let count = |word| asked[500..].iter().filter(|x| x[0] == word).count();
    assert!(count(8.0) > 100 && count(1.0) < count(8.0) * 3 / 2, "{} {}", count(1.0), count(8.0));
}
