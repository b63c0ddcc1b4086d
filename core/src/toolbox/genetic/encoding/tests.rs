use super::*;
use crate::problem::Objective;
use crate::toolbox::genetic::testing::terms;

fn code(encoding: Encoding) -> Code {
    Code::new(encoding, Some(4), &terms()).unwrap()
}

fn crossed(code: Code, parents: [[u32; 2]; 2], middle: Range<u32>) -> [u32; 2] {
    let [outer, inner] = parents.map(|genes| genes.map(|gene| code.unit::<f64>(gene)));
    let mut child = [0.0; 2];
    code.cross(&outer, &inner, middle, &mut child);
    child.map(|unit| code.gene(unit))
}

#[test]
fn crossover_exchanges_the_digits_between_the_cuts() {
    let (digits, parents) = (code(Encoding::Digits), [[1234, 5678], [9876, 4321]]);
    assert_eq!(crossed(digits, parents, 3..6), [1236, 4378]);
    assert_eq!(crossed(digits, parents, 1..2), [1834, 5678]);
    assert_eq!(crossed(digits, parents, 2..8), [1276, 4321]);
    assert_eq!(crossed(digits, parents, 8..8), parents[0]);
    assert_eq!(crossed(code(Encoding::Binary), [[0, 0], [15, 15]], 1..7), [0b0111, 0b1110]);
}

#[test]
fn certain_mutation_flips_every_bit() {
    let binary = code(Encoding::Binary);
    let mut point = [binary.unit::<f64>(0b1001)];
    binary.mutate(terms().variables, 1.0, true, &mut Random::new(1), &mut point);
    assert_eq!(binary.gene(point[0]), 0b0110);
}

#[test]
fn a_mutated_digit_carries_and_stops_at_the_bound_or_wraps() {
    let mutants = |gene, worth, wraps| {
        let mut random = Random::new(1);
        let mutants =
            (0..500).map(|_| code(Encoding::Digits).changed(gene, worth, wraps, &mut random));
        Vec::from_iter(mutants.collect::<std::collections::BTreeSet<_>>())
    };
    assert_eq!(mutants(399, 1, false), Vec::from_iter((390..399).chain(400..409)));
    assert_eq!(
        mutants(2500, 1000, false),
        [0, 500, 1500, 3500, 4500, 5500, 6500, 7500, 8500, 9500, 9999]
    );
    assert_eq!(mutants(2500, 1000, true), [500, 1500, 3500, 4500, 5500, 6500, 7500, 8500, 9500]);
}

#[test]
fn without_a_carry_a_digit_becomes_any_other() {
    let mut random = Random::new(1);
    let mutants = (0..500).map(|_| code(Encoding::Digits).replaced(2905, 100, &mut random));
    let others = (0..9).map(|digit| 2005 + 100 * digit);
    assert!(mutants.collect::<std::collections::BTreeSet<_>>().into_iter().eq(others));
}

#[test]
fn the_longest_genes_of_f32_read_back_and_reach_both_bounds() {
    let problem =
        Terms::<f32> { variables: &[], objectives: &[], constraints: &[], rules: None, aid: None };
    for (encoding, length) in [(Encoding::Digits, 6), (Encoding::Binary, 22)] {
        let code = Code::new(encoding, Some(length), &problem).unwrap();
        assert!((0..=code.largest).all(|gene| code.gene(code.unit::<f32>(gene)) == gene));
        assert_eq!([0, code.largest].map(|gene| code.unit::<f32>(gene)), [0.0, 1.0]);
        assert!(Code::new(encoding, Some(length + 1), &problem).is_none());
    }
}

#[test]
fn the_default_length_covers_a_wide_integer() {
    let length = |encoding, variable| {
        let problem = Terms {
            variables: &[variable],
            objectives: &[Objective::Minimize],
            constraints: &[],
            rules: None,
            aid: None,
        };
        Code::new::<f64>(encoding, None, &problem).unwrap().length
    };
    assert_eq!(length(Encoding::Digits, Variable::real(0.0, 1.0)), 4);
    assert_eq!(length(Encoding::Binary, Variable::real(0.0, 1.0)), 13);
    assert_eq!(length(Encoding::Digits, Variable::integer(1.0, 50_000.0)), 6);
    assert_eq!(length(Encoding::Digits, Variable::integer(1.0, 1e12)), 9);
}
