//! The paper's design parameters, fitted to a problem.

use super::Settings;
use crate::error::Error;
use crate::numbers::Real;
use crate::parts::generations::Generations;
use crate::parts::uniform::Lattice;
use crate::storage::{Const, Shape, Sizes, state};

const SUBSPACES: u32 = 16;
const INITIAL_LEVELS: u32 = 31;
const INITIAL_DIRECTIONS: u32 = 31;
const DIRECTIONS: u32 = 7;
const LEVELS: u32 = 5;
const MUTATION: f64 = 0.02;
const GENERATIONS: u32 = 20;

state! {
    /// Every parameter, with its default filled in.
    #[derive(Clone, Copy)]
    pub struct Plan<R: Real> {
        pub population: u32,
        pub subspaces: u32,
        pub initial_levels: Lattice,
        pub initial_directions: Lattice,
        pub directions: Lattice,
        pub groups: u32,
        pub crossover: Lattice,
        pub mutation: R,
        pub generations: Generations,
        pub stall: u32,
    }
}

impl<R: Real> Plan<R> {
    pub fn new<S: Sizes>(shape: &Shape, settings: &Settings<'_, R>) -> Result<Self, Error> {
        let (variables, objectives) = (shape.variables, shape.objectives);
        let given = |name, levels, factors| {
            Lattice::new(factors, levels).ok_or(Settings::<R>::refuse(name))
        };
        let most_groups = settings.levels.unwrap_or(LEVELS).saturating_sub(1);
        let groups = settings.groups.unwrap_or(most_groups.min(variables as u32));
        if groups as usize > variables {
            return Err(Settings::<R>::refuse("groups"));
        }
        Ok(Self {
            population: shape.population as u32,
            subspaces: settings.subspaces.unwrap_or(SUBSPACES),
            initial_levels: match settings.initial_levels {
                Some(levels) => given("initial_levels", levels, variables)?,
                None => Lattice::for_length::<S::Variables, INITIAL_LEVELS>(variables),
            },
            initial_directions: match settings.initial_directions {
                Some(levels) => given("initial_directions", levels, objectives)?,
                None => Lattice::for_length::<S::Objectives, INITIAL_DIRECTIONS>(objectives),
            },
            directions: match settings.directions {
                Some(levels) => given("directions", levels, objectives)?,
                None => Lattice::for_length::<S::Objectives, DIRECTIONS>(objectives),
            },
            groups,
            crossover: match (settings.levels, settings.groups) {
                (Some(levels), _) => given("levels", levels, groups as usize)?,
                (None, Some(_)) => Lattice::covering(groups as usize, LEVELS),
                // The array of 5 levels has one sigma for any number of groups.
                (None, None) => Lattice::for_length::<Const<2>, LEVELS>(2),
            },
            mutation: settings.mutation.unwrap_or(R::of(MUTATION)),
            generations: Generations::new(
                settings.generations,
                if settings.stall.is_some() { u32::MAX } else { GENERATIONS },
            ),
            stall: settings.stall.unwrap_or(u32::MAX),
        })
    }

    /// The offspring that a generation's crossovers make.
    pub fn crossover_offspring(&self) -> u32 {
        self.directions.levels() * self.crossover.levels()
    }
}
