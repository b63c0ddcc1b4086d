//! One step of the arm with one set of gains, measured as it happens.

use super::motor::{Motor, PERIOD, SUPPLY};
use super::pid::Pid;

/// The step, in radians.
const TARGET: f32 = 1.0;
/// The arm has settled once it stays this near the target.
const BAND: f32 = 0.02;
/// A tick at this distance from the target counts half towards the lag.
const NEAR: f32 = 0.1;
pub const TICKS: usize = 300;
/// The last ticks of a trial, in which the arm should be still.
const HOLD_TICKS: usize = 200;

/// A trial is unstable if the arm swings past this angle,
const END_STOP: f32 = 1.4;
/// or if the drive goes from one limit to the other more often than this.
const MOST_REVERSALS: u32 = 4;

/// What a trial that ran to its end has measured.
#[derive(Clone, Copy, Default)]
pub struct Response {
    /// When the arm was last outside the band, in seconds.
    pub settling: f32,
    /// In percent of the step.
    pub overshoot: f32,
    /// Taken from the supply, in joules.
    pub energy: f32,
    /// The time spent away from the target, in seconds. Unlike the settling time, which jumps as a
    /// swing enters the band, it changes smoothly with the gains.
    pub lag: f32,
    /// The mean error while the arm should be still, in radians.
    pub offset: f32,
}

impl Response {
    /// What a step is usually judged by.
    pub fn figures(&self) -> [f32; 3] {
        [self.settling, self.overshoot, self.energy]
    }

    /// The readings under the names of servo.toml.
    pub fn outputs(self) -> [(&'static str, f32); 5] {
        let Self { settling, overshoot, energy, lag, offset } = self;
        [
            ("settling", settling),
            ("overshoot", overshoot),
            ("energy", energy),
            ("lag", lag),
            ("offset", offset),
        ]
    }
}

/// The trial was aborted, and the drive switched off.
#[derive(Clone, Copy, Debug)]
pub struct Unstable;

pub type Outcome = Result<Response, Unstable>;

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
        let response = Response::default();
        Self { motor, pid: Pid::new(gains), ticks: 0, limit: 0.0, reversals: 0, response }
    }

    /// One turn of the control loop, which gives the angle. After the last, the drive is off.
    pub fn tick(&mut self) -> f32 {
        let angle = self.motor.angle();
        let volts = self.pid.update(TARGET, angle);
        self.record(angle, volts);
        self.motor.drive(if self.outcome().is_some() { 0.0 } else { volts });
        angle
    }

    /// Nothing until it is over.
    pub fn outcome(&self) -> Option<Outcome> {
        if self.is_unstable() {
            return Some(Err(Unstable));
        }
        (self.ticks == TICKS).then_some(Ok(self.response))
    }

    /// All its ticks at once, which only a simulated motor allows.
    pub fn run(mut self) -> Outcome {
        loop {
            self.tick();
            if let Some(outcome) = self.outcome() {
                return outcome;
            }
        }
    }

    fn is_unstable(&self) -> bool {
        self.response.overshoot > percent_over(END_STOP) || self.reversals > MOST_REVERSALS
    }

    fn record(&mut self, angle: f32, volts: f32) {
        let (response, error) = (&mut self.response, (TARGET - angle).abs());
        self.ticks += 1;
        if error > BAND {
            response.settling = self.ticks as f32 * PERIOD;
        }
        if self.ticks > TICKS - HOLD_TICKS {
            response.offset += error / HOLD_TICKS as f32;
        }
        response.lag += PERIOD * error * error / (error * error + NEAR * NEAR);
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
