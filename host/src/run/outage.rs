//! Telling an evaluator that is down from candidates that fail for their own reasons.
//!
//! A design fails by its place, so a method that sweeps a bad part of the box may meet thousands of
//! failures in a row. An outage pays no heed to place: its failures fall among designs that worked,
//! and go on for longer than chance allows.

/// Failures in a row that may be an outage, and how unlikely they must be by the failures so far.
const SUSPECT: (u32, f64) = (3, 1e-3);
/// The same for an outage that stops a run.
const CERTAIN: (u32, f64) = (10, 1e-6);

/// An outage is this many times as long as any earlier row of failures.
const LONGER: u32 = 3;

/// The least and the greatest of some values.
type Reach = (f64, f64);
const NOWHERE: Reach = (f64::INFINITY, f64::NEG_INFINITY);

/// Where a run's evaluations have worked and failed.
pub(super) struct Course {
    variables: Vec<Path>,
    /// Before the present streak.
    successes: u32,
    failures: u32,
    longest: u32,
    pub streak: Option<Streak>,
}

struct Path {
    is_constant: bool,
    successes: Reach,
    last: f64,
    has_risen: bool,
    has_fallen: bool,
}

/// An evaluator's failures since its last success.
pub(super) struct Streak {
    pub first: u32,
    pub len: u32,
    /// How many at its end are breaches of the protocol.
    pub faults: u32,
    pub reach: Vec<Reach>,
}

impl Course {
    /// Takes for each variable whether it has only one value.
    pub fn new(constants: impl Iterator<Item = bool>) -> Self {
        let path = |is_constant| Path {
            is_constant,
            successes: NOWHERE,
            last: f64::NAN,
            has_risen: false,
            has_fallen: false,
        };
        Self {
            variables: constants.map(path).collect(),
            successes: 0,
            failures: 0,
            longest: 0,
            streak: None,
        }
    }

    pub fn succeed(&mut self, values: impl Iterator<Item = f64>) {
        self.settle();
        self.successes += 1;
        for (path, value) in self.variables.iter_mut().zip(values) {
            path.step(value);
            widen(&mut path.successes, value);
        }
    }

    pub fn fail(&mut self, id: u32, values: impl Iterator<Item = f64>, is_fault: bool) {
        let new =
            || Streak { first: id, len: 0, faults: 0, reach: vec![NOWHERE; self.variables.len()] };
        let streak = self.streak.get_or_insert_with(new);
        streak.len += 1;
        streak.faults = if is_fault { streak.faults + 1 } else { 0 };
        for ((path, reach), value) in self.variables.iter_mut().zip(&mut streak.reach).zip(values) {
            path.step(value);
            widen(reach, value);
        }
    }

    /// Takes the present streak to be the candidates' own.
    pub fn settle(&mut self) {
        let len = self.streak.take().map_or(0, |streak| streak.len);
        (self.failures, self.longest) = (self.failures + len, self.longest.max(len));
    }

    /// The streak, if its candidates deserve another try.
    pub fn suspect(&self) -> Option<&Streak> {
        self.streak.as_ref().filter(|streak| {
            self.is_unlikely(streak, SUSPECT)
                && (streak.faults >= CERTAIN.0 || self.is_among_successes(streak))
        })
    }

    pub fn is_outage(&self, streak: &Streak) -> bool {
        self.is_unlikely(streak, CERTAIN)
            && streak.len > LONGER * self.longest
            && self.is_among_successes(streak)
    }

    fn is_unlikely(&self, streak: &Streak, (least, chance): (u32, f64)) -> bool {
        let [failures, successes] = [self.failures, self.successes].map(f64::from);
        let rate = (failures + 1.0) / (failures + successes + 2.0);
        streak.len >= least && libm::pow(rate, streak.len.into()) < chance
    }

    /// False if a bound on one variable parts the streak from every success.
    fn is_among_successes(&self, streak: &Streak) -> bool {
        let mut paths = self.variables.iter().zip(&streak.reach);
        self.successes > 0
            && paths.all(|(path, &(least, greatest))| {
                let (low, high) = path.successes;
                // A sweep's outermost variable never turns back, and its present value is new ground.
                let is_swept = !(path.is_constant || path.has_risen && path.has_fallen);
                if is_swept {
                    least < high && greatest > low
                } else {
                    least <= high && greatest >= low
                }
            })
    }
}

impl Path {
    fn step(&mut self, value: f64) {
        self.has_risen |= value > self.last;
        self.has_fallen |= value < self.last;
        self.last = value;
    }
}

fn widen(reach: &mut Reach, value: f64) {
    *reach = (reach.0.min(value), reach.1.max(value));
}
