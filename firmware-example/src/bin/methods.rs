//! Runs every method on the I-beam, for the tests to compare with the host.

#![no_std]
#![no_main]

use core::marker::PhantomData;

use defmt::println;
use firmware_example::for_each_method;
use firmware_example::i_beam::{EVALUATIONS, FRONT, PROBLEM, SEED, evaluate};
use unifront_core::{Error, Method, Optimizer};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware_example::exit(run_all())
}

fn run_all() -> Result<(), Error> {
    macro_rules! run {
        ($name:literal, $alias:ident, $settings:expr, $flags:literal) => {
            let sizes = [
                size_of::<$alias<f32, 4, 2, 1, FRONT>>(),
                size_of::<$alias<f64, 4, 2, 1, FRONT>>(),
            ];
            println!("method {=str}\nbytes {=usize} {=usize}", $name, sizes[0], sizes[1]);
            run(PhantomData::<$alias<f32, 4, 2, 1, FRONT>>, &$settings)?;
            print_host_command($name, $flags);
        };
    }
    for_each_method!(run);
    Ok(())
}

/// Each optimiser is on the stack in its turn, since the M0 has no room for all at once.
#[inline(never)]
fn run<T: Method<Real = f32>>(
    _type: PhantomData<Optimizer<'static, T, 4, 2, 1>>,
    settings: &T::Settings<'_>,
) -> Result<(), Error> {
    let mut optimizer = Optimizer::<T, 4, 2, 1>::new();
    optimizer.start_with(&PROBLEM, SEED, settings)?;
    optimizer.set_budget(EVALUATIONS);
    while let Some(candidate) = optimizer.ask()? {
        let (objectives, constraints) = evaluate(candidate.values());
        optimizer.tell(candidate.id(), objectives, constraints)?;
    }
    println!("digest {}", optimizer.digest());
    optimizer
        .save_with(|bytes| println!("snapshot {=[u8]:02x}", bytes))
        .map_err(|_| Error::NotStarted)
}

fn print_host_command(method: &str, flags: &str) {
    println!(
        "host: unifront run i-beam --algorithm {=str} --precision f32 --seed {} --evaluations {} --front-size {} {=str}",
        method, SEED, EVALUATIONS, FRONT, flags
    );
}
