//! The paper's parameters, fitted to a problem.

use super::Settings;
use crate::error::Error;
use crate::numbers::Real;
use crate::parts::generations::Generations;
use crate::parts::uniform::{Lattice, is_prime};
use crate::storage::{Shape, Sizes, state};

const SUBSPACES: u32 = 32;
/// The paper's D, Q0 and Q1.
const LEVELS: u32 = 31;
const K1: f64 = 10.0;
const K2: f64 = 0.1;
const GAMMA: f64 = 0.5;
const NICHE_RADIUS: f64 = 0.5;
const NICHE_STEP: f64 = 0.05;
const NICHE_MOVES: u32 = 8;
const REGION_SHARE: f64 = 0.2;
const EXPONENT: f64 = 10.0;
const EXPONENT_DECAY: f64 = 0.05;
const GENERATIONS: u32 = 300;

state! {
    /// Every parameter, with its default filled in.
    #[derive(Clone, Copy)]
    pub struct Plan<R: Real> {
        pub population: u32,
        pub subspaces: u32,
        pub initial_levels: Lattice,
        pub directions: Lattice,
        pub local_levels: Lattice,
        pub k1: R,
        pub k2: R,
        pub gamma: R,
        pub niche_radius: R,
        pub niche_step: R,
        pub niche_moves: u32,
        /// The offspring of a generation that variable region search draws.
        pub regional: u32,
        pub penalty: R,
        pub equality_penalty: R,
        pub exponent: R,
        pub exponent_decay: R,
        pub generations: Generations,
    }
}

impl<R: Real> Plan<R> {
    pub fn new<S: Sizes>(shape: &Shape, settings: &Settings<'_, R>) -> Result<Self, Error> {
        let population = shape.population as u32;
        let given = |name, levels, factors| {
            Lattice::new(factors, levels).ok_or(Settings::<R>::refuse(name))
        };
        let for_variables = |name, levels: Option<u32>| match levels {
            Some(levels) => given(name, levels, shape.variables),
            None => Ok(Lattice::for_length::<S::Variables, LEVELS>(shape.variables)),
        };
        let directions = match settings.directions {
            Some(levels) => given("directions", levels, shape.objectives)?,
            None if population < LEVELS => {
                let fewer = (2..=population).rfind(|&levels| is_prime(levels));
                Lattice::covering(shape.objectives, fewer.unwrap_or(2))
            }
            None => Lattice::for_length::<S::Objectives, LEVELS>(shape.objectives),
        };
        Error::require("population", shape.population, directions.levels() as usize)?;
        let region_share = settings.region_share.unwrap_or(R::of(REGION_SHARE));
        Ok(Self {
            population,
            subspaces: settings.subspaces.unwrap_or(SUBSPACES),
            initial_levels: for_variables("initial_levels", settings.initial_levels)?,
            directions,
            local_levels: for_variables("levels", settings.levels)?,
            k1: settings.k1.unwrap_or(R::of(K1)),
            k2: settings.k2.unwrap_or(R::of(K2)),
            gamma: settings.gamma.unwrap_or(R::of(GAMMA)),
            niche_radius: settings.niche_radius.unwrap_or(R::of(NICHE_RADIUS)),
            niche_step: settings.niche_step.unwrap_or(R::of(NICHE_STEP)),
            niche_moves: settings.niche_moves.unwrap_or(NICHE_MOVES),
            regional: (region_share * R::from_u32(population) + R::HALF).to_u32(),
            penalty: settings.penalty.unwrap_or(R::ONE),
            equality_penalty: settings.equality_penalty.unwrap_or(R::ONE),
            exponent: settings.exponent.unwrap_or(R::of(EXPONENT)),
            exponent_decay: settings.exponent_decay.unwrap_or(R::of(EXPONENT_DECAY)),
            generations: Generations::new(settings.generations, GENERATIONS),
        })
    }

    /// The members that each direction selects.
    pub fn share(&self) -> usize {
        (self.population / self.directions.levels().max(1)) as usize
    }

    /// The members that all directions together select.
    pub fn members(&self) -> usize {
        self.share() * self.directions.levels() as usize
    }
}
