//! Writes a short device log with every kind of variable, constraint and record, for the tests.

#![no_std]
#![no_main]

use static_cell::ConstStaticCell;
use unifront_core::Objective::{Maximize, Minimize};
use unifront_core::{Constraint, Error, Nsga2, Problem, Variable};

static PROBLEM: Problem<f64, 3, 2, 3> = Problem::new(
    [
        Variable::real(0.001, 10.0).log().start(0.5),
        Variable::integer(12.0, 60.0),
        Variable::listed(&[0.01, 0.022, 0.047]),
    ],
    [Minimize, Maximize],
    [Constraint::at_most(40.0), Constraint::at_least(13.0), Constraint::equal_to(0.0, 0.03)],
);

type Optimizer = Nsga2<'static, f64, 3, 2, 3, 4, 4, 2>;

static OPTIMIZER: ConstStaticCell<Optimizer> = ConstStaticCell::new(Optimizer::new());

#[firmware_example::entry]
fn main() -> ! {
    firmware_example::exit(optimize(OPTIMIZER.take()))
}

fn optimize(optimizer: &mut Optimizer) -> Result<(), Error> {
    optimizer.start(&PROBLEM, 7)?;
    let mut optimizer = optimizer.logged()?;
    optimizer.set_budget(16);
    optimizer.remeasure();
    optimizer.tell_earlier([9.0, 59.0, 0.01], [12.96, 531.0], [12.96, 59.0, 0.01])?;
    optimizer.tell_earlier_failure([0.1, 12.0, 0.047])?;
    while let (Some(first), Some(second)) = (optimizer.ask()?, optimizer.ask()?) {
        defmt::assert_eq!(optimizer.ask().ok().flatten(), None);
        for candidate in [second, first] {
            let [gain, teeth, shunt] = candidate.values();
            let heat = 144.0 * shunt * gain;
            match candidate.id() {
                5 => optimizer.tell_failure(5)?,
                6 => optimizer.tell(6, [f64::NAN, f64::NEG_INFINITY], [-0.0, 1e-300, 1e300])?,
                id => optimizer.tell(id, [heat, teeth * gain], [heat, teeth, shunt])?,
            }
        }
        defmt::println!("{} evaluations", optimizer.evaluations());
    }
    Ok(())
}
