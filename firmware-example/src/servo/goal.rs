//! What is tuned, and to what end.

use unifront_core::{Bayes, Constraint, Decision, Error, Objective::Minimize, Problem, Variable};

use super::trial::{Outcome, Unstable};

/// What the tuner chooses: kp, ki / kp and kd / kp. Good gains keep nearly the same ratios as kp
/// grows, which a model learns sooner than three gains that must move together.
pub type Values = [f32; 3];

/// Slow, but known to be stable.
pub const START: Values = [9.0, 0.78, 0.0055];

/// The least lag, overshoot and energy.
pub static PROBLEM: Problem<f32, 3, 3, 4> = Problem::new(
    [
        Variable::real(2.0, 200.0).log().start(START[0]),
        Variable::real(0.05, 4.0).log().start(START[1]),
        Variable::real(0.0, 0.1).start(START[2]),
    ],
    [Minimize; 3],
    [
        // Measured: the overshoot, which rises smoothly to the 40% at which a trial is aborted.
        Constraint::at_most(20.0).safe(),
        // Known: kd. Beyond this, the sensor's noise throws the drive from limit to limit.
        Constraint::at_most(10.0).known(kd).safe(),
        // A lag above a third of a second does no harm, but is not worth the trials.
        Constraint::at_most(-1.1),
        // The arm must come to rest well inside the band.
        Constraint::at_most(0.012),
    ],
);

/// The quickest gains that overshoot by at most 2% and take at most 5 J.
pub static OPERATING_POINT: Decision<f32> = Decision::best(0).limits(&[f32::INFINITY, 2.0, 5.0]);

pub const TRIALS: u32 = 80;

/// A front of 24, and a memory of 42 trials, for which the microbit has room.
pub type Tuner = Bayes<'static, f32, 3, 3, 4, 24, 42>;

/// kp, ki and kd.
pub fn gains(values: Values) -> [f32; 3] {
    [values[0], values[0] * values[1], kd(&values)]
}

fn kd(values: &[f32]) -> f32 {
    values[0] * values[2]
}

/// The lag is told as its logarithm, so that the slow trials do not drown the quick ones.
pub fn tell(tuner: &mut Tuner, id: u32, values: Values, outcome: Outcome) -> Result<(), Error> {
    match outcome {
        Ok(step) => {
            let lag = libm::logf(step.lag);
            tuner.tell(
                id,
                [lag, step.overshoot, step.energy],
                [step.overshoot, kd(&values), lag, step.offset],
            )
        }
        Err(Unstable) => tuner.tell_failure(id),
    }
}
