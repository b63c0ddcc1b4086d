//! Runs every method on the I-beam, for the tests to compare with the host.

#![no_std]
#![no_main]

use core::marker::PhantomData;

use defmt::println;
use firmware_example::i_beam::{EVALUATIONS, FRONT, PROBLEM, SEED, evaluate};
use unifront_core::internal::{Settings, shape_of};
use unifront_core::{Error, Method, Optimizer};

#[firmware_example::entry]
fn main() -> ! {
    firmware_example::exit(run_all())
}

fn run_all() -> Result<(), Error> {
    macro_rules! run {
        ($($module:ident: $alias:ident,)*) => {$({
            use unifront_core::$alias;
            let size_in_f64 = size_of::<$alias<f64, 4, 2, 1, FRONT>>();
            run(PhantomData::<$alias<f32, 4, 2, 1, FRONT>>, size_in_f64)?;
        })*};
    }
    unifront_core::with_methods!(run);
    Ok(())
}

/// Each optimiser is on the stack in its turn, since the M0 has no room for all at once.
#[inline(never)]
fn run<T: Method<Real = f32>>(
    _type: PhantomData<Optimizer<'static, T, 4, 2, 1>>,
    size_in_f64: usize,
) -> Result<(), Error> {
    let mut optimizer = Optimizer::<T, 4, 2, 1>::new();
    let (name, size) = (T::INFO.name, size_of_val(&optimizer));
    println!("method {=str}\nbytes {=usize} {=usize}", name, size, size_in_f64);
    optimizer.start(&PROBLEM, SEED)?;
    // A core without a floating-point unit takes long over each trial of `bayes`.
    let evaluations = T::USUAL_BUDGET.map_or(EVALUATIONS, |usual| usual / 8);
    optimizer.set_budget(evaluations);
    while let Some(candidate) = optimizer.ask()? {
        let (objectives, constraints) = evaluate(candidate.values());
        optimizer.tell(candidate.id(), objectives, constraints)?;
    }
    println!("digest {}", optimizer.digest());
    optimizer
        .save_with(|bytes| println!("snapshot {=[u8]:02x}", bytes))
        .map_err(|_| Error::NotStarted)?;

    let shape = shape_of(&optimizer);
    let flag = |key, size| {
        // The population of `epsilon` is a parameter, but takes no room.
        let is_taken = size > 0 && T::Settings::PARAMETERS.iter().any(|p| p.name == key);
        Flag(is_taken.then_some((key, size)))
    };
    println!(
        "host: unifront run i-beam --algorithm {=str} --precision f32 --seed {} --evaluations {} --front-size {}{}{}",
        name,
        SEED,
        evaluations,
        FRONT,
        flag("population", shape.population),
        flag("memory", shape.memory)
    );
    Ok(())
}

/// What gives `unifront run` a size of the optimiser's type, if the method has that parameter.
struct Flag(Option<(&'static str, usize)>);

impl defmt::Format for Flag {
    fn format(&self, f: defmt::Formatter<'_>) {
        if let Some((key, size)) = self.0 {
            defmt::write!(f, " --set {=str}={=usize}", key, size);
        }
    }
}
