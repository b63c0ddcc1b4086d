//! The parameters that all the genetic methods take.

use super::Encoding;
use crate::error::Error;
use crate::toolbox::aims::Limit;

const POPULATION: u32 = 100;
const GENERATIONS: u32 = 50;

/// The shared parameters, as the user gave them.
#[derive(Clone, Copy)]
pub struct Breeding<R> {
    pub population: Option<u32>,
    pub generations: Option<u32>,
    pub encoding: Option<Encoding>,
    pub length: Option<u32>,
    pub cuts: Option<u32>,
    pub crossover: Option<R>,
    pub mutation: Option<R>,
    pub carry: Option<bool>,
    /// The error for a `length` that the encoding or the precision cannot have.
    pub too_long: Error,
}

/// Settings that `genetic_settings!` declared.
pub trait Breeds<R> {
    /// The part that every genetic method has.
    fn breeding(&self) -> Breeding<R>;
}

impl<R> Breeding<R> {
    /// The population of a desktop run.
    pub fn members(&self) -> usize {
        self.population.unwrap_or(POPULATION) as usize
    }

    /// What one genetic algorithm with this many members spends.
    pub fn limit(&self, members: usize) -> Limit {
        let evaluations = |generations: u32| generations.saturating_mul(members as u32);
        Limit::new(self.generations.map(evaluations), evaluations(GENERATIONS))
    }
}

/// [`settings!`](crate::engine::settings) with the shared parameters after the method's own.
macro_rules! genetic_settings {
    ($(#[$meta:meta])* pub struct $name:ident { $($own:tt)* }) => {
        $crate::engine::settings! {
            $(#[$meta])*
            pub struct $name {
                $($own)*
                /// Members of the population.
                population: u32 = "100", "a whole number from 2 to 30000", |members| (2..=30_000).contains(&members);
                /// Each genetic algorithm spends this many times the population.
                pub generations: u32 = "50 without a budget", "a whole number from 1", |generations| generations > 0;
                /// How a variable is written in the chromosome.
                pub encoding: $crate::toolbox::genetic::Encoding = "digits", "`digits` or `binary`", |_| true;
                /// Digits or bits for each variable.
                pub length: u32 = "4 digits or 13 bits; more for an equality or a wide integer", "from 1 to 9 digits or 30 bits; in f32, to 6 digits or 22 bits", |length| length > 0;
                /// Points at which a crossover cuts the chromosomes.
                pub cuts: u32 = "2", "1 or 2", |cuts| cuts == 1 || cuts == 2;
                /// The probability that two parents are crossed.
                pub crossover: R = "0.8", "a number from 0 to 1", |p| p >= R::ZERO && p <= R::ONE;
                /// The probability that a digit is changed.
                pub mutation: R = "one over the chromosome's digits", "a number from 0 to 1", |p| p >= R::ZERO && p <= R::ONE;
                /// A changed digit carries, and stops at the bound. If not, it just becomes another, as in the paper.
                pub carry: bool = "true", "true or false", |_| true;
            }
        }

        impl<R: $crate::numbers::Real> $crate::toolbox::genetic::Breeds<R> for $name<'_, R> {
            fn breeding(&self) -> $crate::toolbox::genetic::Breeding<R> {
                let Self { population, generations, encoding, length, cuts, crossover, mutation, carry, .. } = *self;
                let too_long = Self::refuse("length");
                $crate::toolbox::genetic::Breeding {
                    population, generations, encoding, length, cuts, crossover, mutation, carry, too_long,
                }
            }
        }
    };
}

pub(crate) use genetic_settings;
