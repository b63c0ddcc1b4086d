//! The RAM that a method takes on a chip, and the Rust type that has it.

use unifront_core::internal::{Shape, Terms};
use unifront_core::{Error as Refusal, Real};

use crate::problem::Problem;
use crate::run::methods::{self, Entry};
use crate::support::{Error, Precision, in_precision};

/// The size of a device's front when none is given.
pub(crate) const DEFAULT_FRONT: usize = 32;

/// A start names one size that is too small at a time, and there are only so many sizes.
const MOST_RAISES: usize = 4;

/// The sizes that firmware names in an optimiser's type. `None` is the default of the method's
/// alias, or as much more as the problem needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Capacities {
    pub front: usize,
    pub population: Option<usize>,
    pub memory: Option<usize>,
    pub pending: usize,
}

/// One method with its sizes fixed.
pub(crate) struct Size {
    pub method: &'static str,
    /// Why it would not start on the problem with its default parameters.
    pub refusal: Option<String>,
    alias: &'static str,
    precision: Precision,
    shape: Shape,
    size_on_chip: fn(&Shape) -> u64,
}

/// The size of one method, or of every method.
pub(crate) fn of(
    problem: &Problem,
    precision: Precision,
    method: Option<&str>,
    capacities: &Capacities,
) -> Result<Vec<Size>, Error> {
    in_precision!(precision, sizes(problem, method, capacities))
}

fn sizes<R: Real>(
    problem: &Problem,
    method: Option<&str>,
    capacities: &Capacities,
) -> Result<Vec<Size>, Error> {
    let entries = match method {
        Some(name) => vec![methods::find::<R>(name)?],
        None => methods::all(),
    };
    problem.with_terms(|terms| {
        let size = |entry: &Entry<R>| {
            let size = Size::new(entry, terms, capacities);
            Size { refusal: problem.obstacle(&entry.info).or(size.refusal), ..size }
        };
        Ok(entries.iter().map(size).collect())
    })
}

impl Size {
    fn new<R: Real>(entry: &Entry<R>, terms: Terms<'_, R>, given: &Capacities) -> Self {
        let (alias, defaults) = entry.alias;
        // A default of 0 means that the method has no such size.
        let chosen =
            |given: Option<usize>, default| given.filter(|_| default > 0).unwrap_or(default);
        let mut shape = Shape {
            variables: terms.variables.len(),
            objectives: terms.objectives.len(),
            constraints: terms.constraints.len(),
            front: given.front,
            population: chosen(given.population, defaults.population),
            memory: chosen(given.memory, defaults.memory),
            pending: given.pending,
        };
        // No method's start depends on these two, and small ones spare the host's memory.
        let refusal = |shape| (entry.refusal)(terms, Shape { front: 1, pending: 1, ..shape });
        for _ in 0..MOST_RAISES {
            let Some(Refusal::Capacity { name, needed: needed @ ..=Shape::LARGEST }) =
                refusal(shape)
            else {
                break;
            };
            match name {
                "population" if given.population.is_none() => shape.population = needed,
                "memory" if given.memory.is_none() => shape.memory = needed,
                _ => break,
            }
        }
        Self {
            method: entry.info.name,
            refusal: refusal(shape).map(|refusal| refusal.to_string()),
            alias,
            precision: Precision::of::<R>(),
            shape,
            size_on_chip: entry.size_on_chip,
        }
    }

    /// `size_of` the optimiser on a 32-bit Arm target.
    pub fn bytes(&self) -> u64 {
        (self.size_on_chip)(&self.shape)
    }

    /// The largest front with which it takes at most `ram` bytes.
    pub fn largest_front(&self, ram: u64) -> Option<usize> {
        let fits = |&front: &usize| (self.size_on_chip)(&Shape { front, ..self.shape }) <= ram;
        (1..=Shape::LARGEST).take_while(fits).last()
    }

    /// The type as firmware writes it, with every size.
    pub fn rust_type(&self) -> String {
        let Shape { variables, objectives, constraints, front, population, memory, pending } =
            self.shape;
        let own: String =
            [population, memory].iter().filter(|&&n| n > 0).map(|n| format!("{n}, ")).collect();
        format!(
            "{}<'static, {}, {variables}, {objectives}, {constraints}, {front}, {own}{pending}>",
            self.alias, self.precision
        )
    }
}
