//! Examples 1 to 4 of the paper, and the arrays beyond its table.

use std::collections::HashSet;

use super::sigma::sigma;
use super::*;
use crate::problem::Variable;
use crate::storage::{Fixed, State};

#[test]
fn example_1_the_array_of_five_factors_and_seven_levels() {
    let printed = [
        [2, 4, 3, 7, 5],
        [3, 7, 5, 6, 2],
        [4, 3, 7, 5, 6],
        [5, 6, 2, 4, 3],
        [6, 2, 4, 3, 7],
        [7, 5, 6, 2, 4],
        [1, 1, 1, 1, 1],
    ];
    assert_eq!(*UniformArray::<5, 7>::ROWS, printed);
}

#[test]
fn example_2_the_weights_of_seven_fitness_functions() {
    let printed = [
        ([2.0, 4.0, 3.0, 7.0, 5.0], 21.0),
        ([3.0, 7.0, 5.0, 6.0, 2.0], 23.0),
        ([4.0, 3.0, 7.0, 5.0, 6.0], 25.0),
        ([5.0, 6.0, 2.0, 4.0, 3.0], 20.0),
        ([6.0, 2.0, 4.0, 3.0, 7.0], 22.0),
        ([7.0, 5.0, 6.0, 2.0, 4.0], 24.0),
        ([1.0, 1.0, 1.0, 1.0, 1.0], 5.0),
    ];
    for (row, (numerators, denominator)) in (0..).zip(printed) {
        let mut weights = [0f64; 5];
        Lattice::new(5, 7).unwrap().weights(row, &mut weights);
        assert_eq!(weights, numerators.map(|numerator| numerator / denominator));
    }
}

#[test]
fn example_3_the_subspaces_and_their_points() {
    let variables = [100.0, 60.0, 80.0].map(|max| Variable::real(0f64, max));
    let decode = |point: [f64; 3]| [0, 1, 2].map(|i| variables[i].decode(point[i]));
    let mut design = Subspaces::<Fixed<3, 1, 0, 1, 0, 0, 1>>::ZERO;
    design.divide(&variables, 4, Lattice::new(3, 5).unwrap());
    assert_eq!(design.samples(), 20);

    let boxes = [0, 1, 2, 3].map(|subspace| {
        let (low, high): (Vec<f64>, Vec<f64>) = design.bounds::<f64>(subspace).unzip();
        [low, high].map(|corner| decode(corner.try_into().unwrap()))
    });
    let printed = [
        [[0.0, 0.0, 0.0], [50.0, 60.0, 40.0]],
        [[0.0, 0.0, 40.0], [50.0, 60.0, 80.0]],
        [[50.0, 0.0, 0.0], [100.0, 60.0, 40.0]],
        [[50.0, 0.0, 40.0], [100.0, 60.0, 80.0]],
    ];
    assert_eq!(boxes, printed);

    let points = [0, 1, 2, 3, 4].map(|index| {
        let mut point = [0.0; 3];
        design.sample(index, &mut point);
        decode(point)
    });
    let printed = [
        [12.5, 30.0, 40.0],
        [25.0, 60.0, 30.0],
        [37.5, 15.0, 20.0],
        [50.0, 45.0, 10.0],
        [0.0, 0.0, 0.0],
    ];
    assert_eq!(points, printed);
}

#[test]
fn example_4_the_offspring_of_two_parents() {
    let parents = ([7.5, 4.7, 2.3, 2.5, 1.0], [2.7, 0.2, -1.2, 7.5, 6.7]);
    let printed = [
        [3.900, 2.450, 0.550, 7.500, 5.275],
        [5.100, 4.700, 2.300, 6.250, 2.425],
        [6.300, 1.325, -0.325, 5.000, 6.700],
        [7.500, 3.575, 1.425, 3.750, 3.850],
        [2.700, 0.200, -1.200, 2.500, 1.000],
    ];
    for (row, printed) in (0..).zip(printed) {
        let mut child = [0f64; 5];
        Lattice::new(4, 5).unwrap().between(
            row,
            &parents.0,
            &parents.1,
            |k| [1, 3, 4].contains(&k),
            &mut child,
        );
        assert_eq!(child.map(|value| (value * 1e12).round() / 1e12), printed);
    }
}

#[test]
fn the_table_is_read_by_ranges_of_factors() {
    let of_23: Vec<u32> = (2..23).map(|factors| sigma(factors, 23)).collect();
    assert_eq!(
        of_23,
        [7, 17, 17, 17, 17, 17, 15, 15, 15, 15, 15, 7, 7, 17, 17, 17, 17, 17, 7, 7, 7]
    );
    assert_eq!(
        [2, 3, 4, 5, 12, 13, 19, 20, 30].map(|factors| sigma(factors, 31)),
        [12, 22, 22, 12, 12, 22, 22, 12, 12]
    );
}

#[test]
fn no_two_columns_of_any_array_are_equal() {
    for levels in (2..140).filter(|&levels| is_prime(levels)) {
        for factors in 1..levels as usize {
            let first_row: HashSet<u32> =
                Lattice::new(factors, levels).unwrap().row(0).take(factors).collect();
            assert_eq!(first_row.len(), factors, "{factors} factors, {levels} levels");
        }
    }
}

#[test]
fn a_hundred_factors_compile_and_each_takes_every_level() {
    for factor in 0..100 {
        let levels: HashSet<u16> =
            UniformArray::<100, 101>::ROWS.iter().map(|row| row[factor]).collect();
        assert_eq!(levels, (1..=101).collect());
    }
}

/// The best lattice of 89 points in the plane is Fibonacci's.
#[test]
fn the_search_finds_the_known_best_for_two_factors() {
    assert!([34, 55].contains(&sigma(2, 89)));
}
