//! One step of the arm with one set of gains, measured as it happens.

use crate::motor::{Motor, PERIOD, SUPPLY};
use crate::pid::Pid;

/// The step, in radians.
const TARGET: f32 = 1.0;
/// The arm has settled once it stays this near the target.
pub const BAND: f32 = 0.02;
const TICKS: usize = 300;
/// The last ticks of a trial, in which the arm should be still.
const HOLD_TICKS: usize = 50;
/// The trace keeps one reading in this many.
pub const TICKS_A_SAMPLE: usize = 2;

/// A trial is unstable if the arm swings past this angle,
const END_STOP: f32 = 1.4;
/// or if the drive goes from one limit to the other more often than this.
const MOST_REVERSALS: u32 = 4;

/// What a trial that ran to its end has measured.
#[derive(Clone, Copy)]
pub struct Response {
    /// When the arm was last outside the band, in seconds.
    pub settling: f32,
    /// In percent of the step.
    pub overshoot: f32,
    /// Taken from the supply, in joules.
    pub energy: f32,
    /// The largest error while the arm should be still, in radians.
    pub residual: f32,
    /// The angle over time, in milliradians.
    pub trace: [i16; TICKS / TICKS_A_SAMPLE],
}

/// The trial was aborted, and the drive switched off.
pub struct Unstable;

pub struct Trial {
    motor: Motor,
    pid: Pid,
    ticks: usize,
    /// The limit that the drive last reached; 0 until it does.
    limit: f32,
    reversals: u32,
    response: Response,
}

impl Trial {
    pub fn new(motor: Motor, gains: [f32; 3]) -> Self {
        let response =
            Response { settling: 0.0, overshoot: 0.0, energy: 0.0, residual: 0.0, trace: [0; _] };
        Self { motor, pid: Pid::new(gains), ticks: 0, limit: 0.0, reversals: 0, response }
    }

    /// One turn of the control loop. After the last, the drive is off.
    pub fn tick(&mut self) {
        let angle = self.motor.angle();
        let volts = self.pid.update(TARGET, angle);
        self.record(angle, volts);
        self.motor.drive(if self.is_over() { 0.0 } else { volts });
    }

    pub fn is_over(&self) -> bool {
        self.ticks == TICKS || self.is_unstable()
    }

    pub fn outcome(&self) -> Result<Response, Unstable> {
        if self.is_unstable() { Err(Unstable) } else { Ok(self.response) }
    }

    fn is_unstable(&self) -> bool {
        self.response.overshoot > percent_over(END_STOP) || self.reversals > MOST_REVERSALS
    }

    fn record(&mut self, angle: f32, volts: f32) {
        let (response, error) = (&mut self.response, (TARGET - angle).abs());
        if self.ticks.is_multiple_of(TICKS_A_SAMPLE) {
            response.trace[self.ticks / TICKS_A_SAMPLE] = (1000.0 * angle) as i16;
        }
        self.ticks += 1;
        if error > BAND {
            response.settling = self.ticks as f32 * PERIOD;
        }
        if self.ticks > TICKS - HOLD_TICKS {
            response.residual = response.residual.max(error);
        }
        response.overshoot = response.overshoot.max(percent_over(angle));
        response.energy += (volts * self.motor.current()).max(0.0) * PERIOD;
        if volts.abs() == SUPPLY {
            self.reversals += u32::from(volts == -self.limit);
            self.limit = volts;
        }
    }
}

fn percent_over(angle: f32) -> f32 {
    100.0 * (angle - TARGET) / TARGET
}
