//! The controller whose gains are tuned.

use super::motor::{PERIOD, SUPPLY};

/// The share of each new reading in the filtered speed.
const SMOOTHING: f32 = 0.5;

/// A PID controller. It differentiates the reading, not the error, and does not wind up.
pub struct Pid {
    gains: [f32; 3],
    integral: f32,
    speed: f32,
    last_angle: f32,
}

impl Pid {
    /// A controller with the gains kp, ki and kd, for a plant at rest at angle 0.
    pub fn new(gains: [f32; 3]) -> Self {
        Self { gains, integral: 0.0, speed: 0.0, last_angle: 0.0 }
    }

    /// The voltage for this tick, within the supply.
    pub fn update(&mut self, target: f32, angle: f32) -> f32 {
        let [kp, ki, kd] = self.gains;
        let error = target - angle;
        self.speed += SMOOTHING * ((angle - self.last_angle) * (1.0 / PERIOD) - self.speed);
        self.last_angle = angle;
        let wanted = kp * error + self.integral - kd * self.speed;
        if wanted.abs() < SUPPLY {
            self.integral += ki * error * PERIOD;
        }
        wanted.clamp(-SUPPLY, SUPPLY)
    }
}
