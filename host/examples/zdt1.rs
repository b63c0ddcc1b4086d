//! ZDT1 with 30 variables as a closure, which prints its front: `cargo run --example zdt1 [METHOD [SEED]]`.

use unifront::{Options, Problem, Variable};

const VARIABLES: usize = 30;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = Options::new().evaluations(25_000).front_size(100);
    let mut arguments = std::env::args().skip(1);
    if let Some(method) = arguments.next() {
        options = options.algorithm(&method);
    }
    if let Some(seed) = arguments.next() {
        options = options.seed(seed.parse()?);
    }

    let mut problem = Problem::new("zdt1").minimize("f1").minimize("f2");
    for index in 1..=VARIABLES {
        problem = problem.variable(format!("x{index}"), Variable::real(0.0, 1.0));
    }
    let run = problem.run_with(&options, |x, objectives, _constraints| {
        let g = 1.0 + 9.0 * x[1..].iter().sum::<f64>() / (VARIABLES - 1) as f64;
        objectives.copy_from_slice(&[x[0], g * (1.0 - (x[0] / g).sqrt())]);
        Ok(())
    })?;

    println!("f1,f2");
    for point in run.front().points() {
        println!("{},{}", point.objectives()[0], point.objectives()[1]);
    }
    Ok(())
}
