//! Finds the I-beam's Pareto front on the chip.

#![no_std]
#![no_main]

use defmt::println;
use firmware_example::i_beam::{EVALUATIONS, FRONT, PROBLEM, SEED, evaluate};
use static_cell::ConstStaticCell;
use unifront_core::{Auto, Error};

type Optimizer = Auto<'static, f32, 4, 2, 1, FRONT>;

/// It is built in place, and costs no flash.
static OPTIMIZER: ConstStaticCell<Optimizer> = ConstStaticCell::new(Optimizer::new());

#[firmware_example::entry]
fn main() -> ! {
    firmware_example::exit(optimize(OPTIMIZER.take()))
}

fn optimize(optimizer: &mut Optimizer) -> Result<(), Error> {
    optimizer.start(&PROBLEM, SEED)?;
    optimizer.set_budget(EVALUATIONS);
    let mut optimizer = optimizer.logged()?; // Optional: for `unifront device`.
    while let Some(candidate) = optimizer.ask()? {
        let (objectives, constraints) = evaluate(candidate.values());
        optimizer.tell(candidate.id(), objectives, constraints)?;
    }

    println!("[height, width, web, flange] -> [area, deflection]");
    for point in optimizer.front() {
        println!("{} -> {}", point.values(), point.objectives());
    }
    println!("digest {}", optimizer.digest());
    println!(
        "host: unifront run i-beam --set memory=48 --precision f32 --seed {} --evaluations {} --front-size {}",
        SEED, EVALUATIONS, FRONT
    );
    Ok(())
}
