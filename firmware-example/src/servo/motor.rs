//! A simulated plant: a geared DC motor that turns an arm against a spring.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

/// The rate of the control loop, by whose ticks the simulation moves.
pub const LOOP_HZ: u32 = 250;
/// The time from one tick to the next, in seconds.
pub const PERIOD: f32 = 1.0 / LOOP_HZ as f32;

/// The drive saturates here, in volts.
pub const SUPPLY: f32 = 12.0;

// SI units, at the motor's shaft.
const RESISTANCE: f32 = 2.0;
const INDUCTANCE: f32 = 8e-3;
const TORQUE_PER_AMPERE: f32 = 0.05;
const INERTIA: f32 = 1e-4;
const FRICTION: f32 = 2e-5;
const GEAR_RATIO: f32 = 20.0;
/// Torque for each radian of the arm.
const SPRING: f32 = 0.02;
/// The standard deviation of the sensor, in radians.
const NOISE: f32 = 2e-3;

/// What a real board has in its place: an encoder, a current sensor and a PWM output.
pub struct Motor {
    current: f32,
    speed: f32,
    angle: f32,
    noise: Xoshiro128PlusPlus,
}

impl Motor {
    /// At rest at angle 0. Each seed gives other noise.
    pub fn at_rest(seed: u32) -> Self {
        let noise = Xoshiro128PlusPlus::seed_from_u64(seed.into());
        Self { current: 0.0, speed: 0.0, angle: 0.0, noise }
    }

    /// A reading of the arm's angle, in radians.
    pub fn angle(&mut self) -> f32 {
        // The sum of four random bytes is nearly normal, with this mean and deviation.
        let (mean, deviation) = (510.0, 147.8);
        let sum: u16 = self.noise.next_u32().to_le_bytes().into_iter().map(u16::from).sum();
        self.angle + (f32::from(sum) - mean) * (NOISE / deviation)
    }

    /// A reading of the current, in amperes.
    pub fn current(&self) -> f32 {
        self.current
    }

    /// Applies a voltage until the next tick.
    pub fn drive(&mut self, volts: f32) {
        let across_winding = volts.clamp(-SUPPLY, SUPPLY) - TORQUE_PER_AMPERE * self.speed;
        self.current += (across_winding - RESISTANCE * self.current) * (PERIOD / INDUCTANCE);
        let torque = TORQUE_PER_AMPERE * self.current - FRICTION * self.speed - SPRING * self.angle;
        self.speed += torque * (PERIOD / INERTIA);
        self.angle += self.speed * (PERIOD / GEAR_RATIO);
    }
}
