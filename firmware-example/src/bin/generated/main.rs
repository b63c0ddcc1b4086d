//! Optimises a problem whose module `unifront generate` wrote from the file beside it.

#![no_std]
#![no_main]

mod problem;

use defmt::println;
use problem::{CONSTRAINTS, OBJECTIVE_NAMES, OBJECTIVES, PROBLEM, VARIABLE_NAMES, VARIABLES};
use static_cell::ConstStaticCell;
use unifront_core::{Error, Nsga2};

const SEED: u64 = 1;
const EVALUATIONS: u32 = 2000;
const FRONT: usize = 64;
const POPULATION: usize = 32;

type Optimizer = Nsga2<'static, f32, VARIABLES, OBJECTIVES, CONSTRAINTS, FRONT, POPULATION>;

static OPTIMIZER: ConstStaticCell<Optimizer> = ConstStaticCell::new(Optimizer::new());

#[firmware_example::entry]
fn main() -> ! {
    firmware_example::exit(optimize(OPTIMIZER.take()))
}

fn optimize(optimizer: &mut Optimizer) -> Result<(), Error> {
    optimizer.start(&PROBLEM, SEED)?;
    optimizer.set_budget(EVALUATIONS);
    while let Some(candidate) = optimizer.ask()? {
        let (objectives, constraints) = problem::evaluate(candidate.values());
        optimizer.tell(candidate.id(), objectives, constraints)?;
    }

    println!("{} -> {}", VARIABLE_NAMES, OBJECTIVE_NAMES);
    for point in optimizer.front() {
        println!("{} -> {}", point.values(), point.objectives());
    }
    println!("digest {}", optimizer.digest());
    println!(
        "host: unifront run firmware-example/src/bin/generated/problem.toml --algorithm nsga2 --set population={} --precision f32 --seed {} --evaluations {} --front-size {}",
        POPULATION, SEED, EVALUATIONS, FRONT
    );
    Ok(())
}
