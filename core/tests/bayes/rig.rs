//! A plant of three settings, two objectives and one limit, and a run on it.

use unifront_core::Objective::Minimize;
use unifront_core::internal::Random;
use unifront_core::{Bayes, Constraint, Method, Optimizer, Problem, Variable};

pub type Plant = Problem<'static, f32, 3, 2, 1>;
pub type Tuner<'p> = Bayes<'p, f32, 3, 2, 1, 16, 24, 8>;
/// The objectives, and then the limited value.
pub type Readings = [f32; 3];

pub const START: [f32; 3] = [0.2, 0.15, 0.8];
pub const LIMIT: f32 = 10.0;
/// The standard deviations of the readings.
pub const NOISE: Readings = [0.02, 0.02, 0.1];

pub const fn variables() -> [Variable<'static, f32>; 3] {
    let unit = Variable::real(0.0, 1.0);
    [unit.start(START[0]), unit.start(START[1]), unit.start(START[2])]
}

pub static FREE: Plant = Problem::new(variables(), [Minimize; 2], [Constraint::at_most(LIMIT)]);
pub static SAFE: Plant =
    Problem::new(variables(), [Minimize; 2], [Constraint::at_most(LIMIT).safe()]);

/// The first setting trades one objective for the other, and the front has the others at 0.6 and
/// 0.3. The limit cuts it off at 0.7.
pub fn truth([x, y, z]: [f32; 3]) -> Readings {
    let off = (y - 0.6).powi(2) + (z - 0.3).powi(2);
    [1.0 - x + off, x * x + off, 4.0 + 6.0 * (0.6 * x / 0.7 + 0.4 * y / 0.6).powi(3)]
}

/// What was tried, and what was read.
pub struct Rig {
    pub tried: Vec<[f32; 3]>,
    pub read: Vec<Readings>,
    pub noise: f32,
    random: Random,
}

impl Rig {
    /// `noise` is a factor on [`NOISE`].
    pub fn new(seed: u64, noise: f32) -> Self {
        Self { tried: Vec::new(), read: Vec::new(), noise, random: Random::new(!seed) }
    }

    pub fn measure(&mut self, values: [f32; 3], truth: Readings) -> Readings {
        let read =
            [0, 1, 2].map(|at| truth[at] + self.noise * NOISE[at] * self.random.normal::<f32>());
        self.tried.push(values);
        self.read.push(read);
        read
    }

    /// Makes this many more trials. A value that is not finite fails the trial.
    pub fn run<T: Method<Real = f32>>(
        &mut self,
        tuner: &mut Optimizer<'_, T, 3, 2, 1>,
        trials: u32,
        plant: impl Fn([f32; 3]) -> Readings,
    ) {
        for _ in 0..trials {
            let candidate = tuner.ask().unwrap().unwrap();
            let [f, g, limited] = self.measure(candidate.values(), plant(candidate.values()));
            tuner.tell(candidate.id(), [f, g], [limited]).unwrap();
        }
    }

    /// The trials that truly passed the limit by more than twice its noise.
    pub fn harmful(&self, plant: impl Fn([f32; 3]) -> Readings) -> usize {
        self.tried.iter().filter(|&&values| plant(values)[2] > LIMIT + 2.0 * NOISE[2]).count()
    }
}

pub fn started(problem: &Plant, seed: u64) -> Box<Tuner<'_>> {
    let mut tuner = Box::new(Tuner::new());
    tuner.start(problem, seed).unwrap();
    tuner
}

/// The true hypervolume of a front on [`truth`], over that of the whole true front.
pub fn share<T: Method<Real = f32>>(tuner: &Optimizer<'_, T, 3, 2, 1>) -> f32 {
    let volume = |mut points: Vec<Readings>| {
        points.retain(|point| point[2] <= LIMIT + 2.0 * NOISE[2]);
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let add = |(sum, top): (f32, f32), &[f, g, _]: &Readings| {
            (sum + (1.1 - f).max(0.0) * (top - g).max(0.0), top.min(g))
        };
        points.iter().fold((0.0, 0.6), add).0
    };
    let best = (0..=700).map(|step| truth([step as f32 / 1000.0, 0.6, 0.3]));
    volume(tuner.front().map(|point| truth(point.values())).collect()) / volume(best.collect())
}

pub fn median(mut values: Vec<f32>) -> f32 {
    values.sort_by(f32::total_cmp);
    values[values.len() / 2]
}
