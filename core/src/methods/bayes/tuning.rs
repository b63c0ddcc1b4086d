//! The constants that were chosen by measurement, on the machines of `tests/machines` but for those
//! held out. Distances are in the unit cube, for four variables.

/// A log-normal prior.
#[derive(Clone, Copy)]
pub struct Belief {
    pub centre: f32,
    /// The inverse of the logarithm's variance.
    pub firmness: f32,
}

const fn near(centre: f32, firmness: f32) -> Belief {
    Belief { centre, firmness }
}

/// What is believed of an output before any trial.
pub struct Prior {
    pub length: Belief,
    /// The variance of its mean.
    pub constant: f32,
    /// The variances of the joint term, of the variables' own terms and of the trend; the
    /// roughness, the noise and the bend.
    pub knobs: [Belief; 6],
}

pub static PLAIN: Prior = Prior {
    length: near(0.52, 1.2),
    constant: 0.9,
    knobs: [
        near(1.0, 0.45),
        near(0.95, 0.45),
        near(0.45, 0.45),
        near(4e-4, 0.35),
        near(1.2e-3, 0.15),
        near(1.0, 0.6),
    ],
};

/// A safe limit is held to be less smooth, and needs more evidence to seem otherwise.
pub static SAFE: Prior = Prior {
    length: near(0.47, 4.8),
    constant: 0.85,
    knobs: [
        near(0.85, 0.95),
        near(0.17, 0.9),
        near(0.14, 0.9),
        near(4e-4, 0.35),
        near(1.2e-3, 0.15),
        near(0.55, 0.7),
    ],
};

/// How much faster a variable's own term fades with distance than its square.
pub const ALONE_SHARPNESS: f64 = 0.85;
/// An objective's prior mean is worse than its readings' by this many of their deviations.
pub const PESSIMISM: f64 = 1.1;
/// The bend is at least this many deviations of the noise.
pub const LEAST_BEND: f64 = 3.3;
/// The limits of a step in a length scale's logarithm.
pub const SHORTEST_STEP: f64 = 0.043;
pub const LONGEST_STEP: f64 = 0.5;
/// With fewer readings than this, an output's scale is still far from settled.
pub const FEW_TRIALS: usize = 8;

/// The default of `caution`.
pub const CAUTION: f64 = 2.5;
/// The caution grows by this much of itself, over the number of trials.
pub const EARLY_CAUTION: f64 = 0.25;
/// The weight of the latest forecast's error in a limit's surprise, and the share of that
/// surprise by which its variance is widened.
pub const SURPRISE_RATE: f64 = 0.22;
pub const SURPRISE_GAIN: f64 = 0.7;
/// A reading has jumped if it is this many deviations above its forecast, and beyond its limit by
/// this share of the widest margin.
pub const JUMP: [f64; 2] = [5.0, 0.25];
/// How far a candidate may be from the nearest trial: at first, more with each trial, and at most.
pub const RADIUS: [f64; 3] = [0.38, 0.07, 4.0];
pub const SAFE_RADIUS: [f64; 3] = [0.16, 0.055, 0.36];

/// The reference point lies this many of the front's ranges behind it: the first part is halved
/// after `SETTLING` trials, with noise and without, and then fades. For a share of the trials it
/// lies further off, and towards the worst trial, which draws the front out at its ends.
pub const MARGIN: [f64; 2] = [1.2, 0.12];
pub const SETTLING: [f64; 2] = [120.0, 25.0];
pub const FAR_SHARE: f64 = 0.32;
pub const FAR_MARGIN: f64 = 1.8;
pub const TOWARDS_WORST: f64 = 0.5;
/// The least that the front's range counts as, in levels.
pub const LEAST_RANGE: f64 = 0.18;
/// The objectives' deviations grow by this much over the number of trials, and for a share of the
/// trials by a factor.
pub const EARLY_HOPE: f64 = 1.4;
pub const BOLD_SHARE: f64 = 0.15;
pub const BOLD_HOPE: f64 = 1.7;
/// How much of the noise counts against what one more reading can show.
pub const NOISE_DISCOUNT: f64 = 2.5;
/// A sample must beat an objective's best by this many deviations of the noise, or without noise by
/// this share of the way from the front to the reference.
pub const EDGE: [f64; 2] = [0.45, 0.02];
/// With noise, a candidate this near a trial counts half.
pub const NEARNESS: f64 = 0.05;
/// Without safe limits, the factor on the worth of a candidate that is fenced off by a failure.
pub const BEYOND_FENCE: f64 = 0.03;
/// The reward for a candidate that widens the safe region, by the deviation of a limit there.
pub const WIDENING: f64 = 1.0;

/// The range of a step from a trial, and from one of the best candidates so far.
pub const STEP: [f64; 2] = [0.055, 0.85];
pub const POLISH_STEP: [f64; 2] = [0.012, 0.32];
/// The share of the candidates that polish grows to this by the last round.
pub const POLISH: f64 = 1.4;
/// The share of the others that start from a trial off the front, and in a bold trial.
pub const OFF_FRONT: [f64; 2] = [0.12, 0.6];
/// The share of them that move along the line to another trial.
pub const ALONG_LINE: f64 = 0.23;
/// The share of the polishing steps that carry on the way from a lesser candidate to a better.
pub const ONWARDS: f64 = 0.3;
/// Half the steps move every variable. The others move one, and each further one by this chance.
pub const SPARSE: f64 = 0.25;
