//! What is tuned, and to what end.

use unifront_core::{
    Constraint, Decision, Error, NoisyAuto, Objective::Minimize, Problem, Variable,
};

use super::trial::{BAND, Outcome, Unstable};

/// Slow, but known to be stable: kp, ki and kd.
pub const SAFE_GAINS: [f32; 3] = [9.0, 7.0, 0.05];

/// The least settling time, overshoot and energy, with the arm still at the end of the trial.
pub static PROBLEM: Problem<f32, 3, 3, 1> = Problem::new(
    [
        Variable::real(2.0, 200.0).log().start(SAFE_GAINS[0]),
        Variable::real(0.5, 200.0).log().start(SAFE_GAINS[1]),
        Variable::real(0.02, 10.0).log().start(SAFE_GAINS[2]),
    ],
    [Minimize; 3],
    [Constraint::at_most(BAND)],
);

/// The quickest gains that overshoot by at most 2% and take at most 5 J.
pub static OPERATING_POINT: Decision<f32> = Decision::best(0).limits(&[f32::INFINITY, 2.0, 5.0]);

pub const TRIALS: u32 = 300;

pub type Tuner = NoisyAuto<'static, f32, 3, 3, 1, 32>;

pub fn tell(tuner: &mut Tuner, id: u32, outcome: Outcome) -> Result<(), Error> {
    match outcome {
        Ok(step) => tuner.tell(id, step.objectives(), [step.residual]),
        Err(Unstable) => tuner.tell_failure(id),
    }
}
