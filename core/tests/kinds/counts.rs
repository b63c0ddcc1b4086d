use std::array::from_fn;

use unifront_core::Objective::Minimize;
use unifront_core::{Constraint, Lean, Problem, Variable};

use super::{run, share};

const ITEMS: usize = 30;

fn sums(x: [f64; ITEMS]) -> ([f64; 2], [f64; 1]) {
    let total =
        |factor: usize| (0..ITEMS).map(|i| -x[i] * ((i * i * factor + i) % 97) as f64).sum();
    ([total(31), total(58)], [x.iter().sum()])
}

#[test]
fn four_of_thirty_reach_the_front_that_enumeration_gives() {
    let fours = (0..ITEMS.pow(4)).map(|n| from_fn::<_, 4, _>(|i| n / ITEMS.pow(i as u32) % ITEMS));
    let fours = fours.filter(|chosen| chosen.is_sorted_by(|a, b| a < b));
    let truth: Vec<_> =
        fours.map(|chosen| sums(from_fn(|i| chosen.contains(&i).into())).0).collect();
    let count: fn(&[f64]) -> f64 = |x| x.iter().sum();
    let (exactly, at_most) = (Constraint::equal_to(4.0, 1e-4), Constraint::at_most(4.0));
    for (constraint, most_misses) in
        [(exactly.known(count), 0), (at_most.known(count), 0), (exactly, 50)]
    {
        let problem =
            Problem::new([Variable::integer(0.0, 1.0); ITEMS], [Minimize; 2], [constraint]);
        let mut optimizer = Lean::<f64, ITEMS, 2, 1, 100>::new();
        optimizer.start(&problem, 1).unwrap();
        let misses = run(&mut optimizer, 1500, sums).iter().filter(|x| count(*x) > 4.0).count();
        let share = share(&optimizer, &truth);
        assert!(share > 0.97 && misses <= most_misses, "{share} {misses} {constraint:?}");
    }
}

#[test]
fn whole_numbers_keep_two_sums_at_once() {
    const SUMS: [fn(&[f64]) -> f64; 2] =
        [|x| x[..4].iter().sum(), |x| x[3] + 2.0 * x[4] + 3.0 * x[5]];
    let constraints = [(500.0, SUMS[0]), (301.0, SUMS[1])];
    let constraints = constraints.map(|(target, sum)| Constraint::equal_to(target, 0.0).known(sum));
    let problem = Problem::new([Variable::integer(0.0, 300.0); 6], [Minimize; 2], constraints);
    let mut optimizer = Lean::<f64, 6, 2, 2, 32>::new();
    optimizer.start(&problem, 1).unwrap();
    let asked = run(&mut optimizer, 500, |x| ([x[0] + x[4], x[1] - x[0]], SUMS.map(|sum| sum(&x))));
    assert!(asked.iter().filter(|x| SUMS.map(|sum| sum(*x)) != [500.0, 301.0]).count() < 5);
    assert_eq!(optimizer.front().len(), 32);
}
