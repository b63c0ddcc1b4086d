//! What a run's own values say of its guarantee: of the Lipschitz constants, and of rounding.

use super::grid::Grid;
use super::settings::{Settings, entry};
use crate::numbers::Real;
use crate::problem::{Score, Terms, Variable};
use crate::storage::{Line, Sizes, Table, state};

/// How many roundings a value is taken to be off by.
pub const ROUNDINGS: f64 = 2.0;
/// A constant is refuted only by more than this many, since a long formula gathers them.
const ROUNDINGS_TO_REFUTE: f64 = 32.0;
/// A difference is plain, and no tie, once it is this share of the objective's range.
const PLAIN_SHARE: f64 = 1e-4;
/// With up to this many variables, diagonal neighbours are compared too.
const MOST_DIAGONAL: usize = 4;

state! {
    /// What is known of one objective.
    #[derive(Clone, Copy)]
    struct Gauge<R: Real> {
        /// Zero if none is needed.
        lipschitz: R,
        /// What is left of epsilon after the way to the nearest grid point; infinite without one.
        margin: R,
        least: R,
        greatest: R,
        /// The most rounding that could have decided between two designs.
        blur: R,
        is_refuted: bool,
    }
}

state! {
    /// All zeros in a run from a snapshot of version 1, which gathered none.
    pub struct Evidence<R: Real, S: Sizes> {
        pub is_gathered: bool,
        /// Whether a grid point failed, even one whose outcome came from an earlier run.
        pub has_failure: bool,
        has_constants: bool,
        gauges: Line<Gauge<R>, S::Objectives>,
        /// The values of the latest point.
        latest: Line<R, S::Variables>,
        /// Grid points and their objectives, each in the row of its number's remainder.
        is_held: Line<bool, S::Memory>,
        values: Table<R, S::Memory, S::Variables>,
        objectives: Table<R, S::Memory, S::Objectives>,
    }
}

impl<R: Real, S: Sizes> Evidence<R, S> {
    pub fn start(&mut self, problem: &Terms<'_, R>, grid: &Grid<S>, settings: &Settings<'_, R>) {
        self.is_gathered = true;
        let reach = grid.reach(problem.variables);
        for (index, gauge) in self.gauges.iter_mut().enumerate() {
            let given = |list: Option<&[R]>| entry(list.filter(|_| !grid.is_complete)?, index);
            (gauge.least, gauge.greatest, gauge.margin) = (R::MAX, -R::MAX, R::INFINITY);
            if let Some((epsilon, lipschitz)) =
                given(settings.epsilon).zip(given(settings.lipschitz))
            {
                (gauge.lipschitz, self.has_constants) = (lipschitz, true);
                if grid.is_fine {
                    gauge.margin = R::of(epsilon.to_f64() - lipschitz.to_f64() * reach);
                }
            }
        }
    }

    /// Takes a point's objectives, and compares them with those of its remembered neighbours.
    /// False if it is remembered itself, and so has nothing new to show.
    pub fn take(
        &mut self,
        (variables, grid): (&[Variable<'_, R>], &Grid<S>),
        number: Option<u32>,
        point: &[R],
        objectives: &[R],
    ) -> bool {
        for (gauge, &value) in self.gauges.iter_mut().zip(objectives) {
            (gauge.least, gauge.greatest) =
                (gauge.least.lesser(value), gauge.greatest.greater(value));
        }
        if !self.has_constants {
            return true;
        }
        Variable::decode_all(variables, point, &mut self.latest);
        let rows = self.is_held.len() as u32;
        let Some(number) = number.filter(|_| rows > 0) else { return true };
        let own = (number % rows) as usize;
        if self.is_held.at(own)
            && self.values.row(own) == &*self.latest
            && self.objectives.row(own) == objectives
        {
            return false;
        }
        let mut compare = |other: u32| {
            let row = (other % rows) as usize;
            if self.is_held.at(row) {
                let pairs = self.latest.iter().copied().zip(self.values.row(row).iter().copied());
                if let Some(distance) = grid.distance(variables, pairs) {
                    refute(&mut self.gauges, distance, objectives, self.objectives.row(row));
                }
            }
        };
        compare(number);
        grid.neighbors(number, variables.len() <= MOST_DIAGONAL, &mut compare);
        self.is_held.set(own, true);
        self.values.assign(own, &self.latest);
        self.objectives.assign(own, objectives);
        true
    }

    /// Compares the point last taken with a member of the front.
    pub fn check(
        &mut self,
        (variables, grid): (&[Variable<'_, R>], &Grid<S>),
        (point, score): (&[R], Score<'_, R>),
        (member, its_score): (&[R], Score<'_, R>),
    ) {
        let (own, other) = (score.objectives, its_score.objectives);
        if self.has_constants {
            let values = member.iter().zip(variables).map(|(&unit, it)| it.decode(unit));
            if let Some(distance) =
                grid.distance(variables, self.latest.iter().copied().zip(values))
            {
                refute(&mut self.gauges, distance, own, other);
            }
        }
        if point != member && score.violation == its_score.violation {
            for (gauge, (&a, &b)) in self.gauges.iter_mut().zip(own.iter().zip(other)) {
                let blur = rounding(a.abs().greater(b.abs()));
                if (a - b).abs() <= blur {
                    gauge.blur = gauge.blur.greater(blur);
                }
            }
        }
    }

    /// Whether two points tie within `tolerance`. No tie is wide enough to matter to the proof, or
    /// to be plain on the scale of the objective.
    pub fn are_tied(&self, a: &[R], b: &[R], tolerance: R) -> bool {
        self.gauges.iter().zip(a.iter().zip(b)).all(|(gauge, (&a, &b))| {
            let gap = (a - b).abs();
            gap <= tolerance * a.abs().greater(b.abs())
                && (!self.is_gathered || gap <= gauge.plain().lesser(gauge.margin * R::HALF))
        })
    }

    /// The first objective whose constant the run has refuted.
    pub fn refuted(&self) -> Option<usize> {
        self.gauges.iter().position(|gauge| gauge.is_refuted)
    }

    /// Whether rounding may have decided between two designs that plainly differ. `range` gives
    /// an objective's on the front.
    pub fn is_blurred(&self, range: impl Fn(usize) -> R) -> bool {
        if R::BITS == 32 {
            let is_blurred =
                |(index, it): (_, &Gauge<R>)| it.blur > R::of(PLAIN_SHARE) * range(index);
            return !self.is_gathered || self.gauges.iter().enumerate().any(is_blurred);
        }
        // In f64 a front without a range is taken to be one of true ties. An objective that never
        // changes is taken to be a constant, unless it is so large as to swallow plain numbers.
        self.gauges.iter().any(|gauge| {
            gauge.blur
                > if gauge.least < gauge.greatest { gauge.plain() } else { R::of(PLAIN_SHARE) }
        })
    }

    /// Whether the rounding of a point's objectives could use up the half of a margin that ties leave.
    pub fn is_beyond_margin(&self, objectives: &[R], epsilon: &[R]) -> bool {
        let mut all = self.gauges.iter().zip(objectives).zip(epsilon);
        self.is_gathered
            && all.any(|((gauge, &value), &epsilon)| {
                R::of(2.0) * rounding(value.abs() + epsilon) > gauge.margin * R::HALF
            })
    }
}

impl<R: Real> Gauge<R> {
    fn plain(&self) -> R {
        R::of(PLAIN_SHARE) * self.greatest - R::of(PLAIN_SHARE) * self.least
    }
}

fn rounding<R: Real>(size: R) -> R {
    R::of(ROUNDINGS) * R::EPSILON * size
}

/// Marks each constant that is too small for two points at this distance, whose values have
/// this size at most.
fn refute<R: Real>(gauges: &mut [Gauge<R>], (distance, size): (R, R), a: &[R], b: &[R]) {
    for (gauge, (&a, &b)) in gauges.iter_mut().zip(a.iter().zip(b)) {
        let scale = a.abs().greater(b.abs()) + gauge.lipschitz * size;
        let slack = R::of(ROUNDINGS_TO_REFUTE) * R::EPSILON * scale;
        gauge.is_refuted |= (a - b).abs() > gauge.lipschitz * distance + slack;
    }
}
