//! What a run of the epsilon method proves.

use core::fmt;

use super::{Order, Search};
use crate::engine::{Driver, Optimizer};
use crate::numbers::Real;
use crate::storage::Sizes;

/// A reason why a [`Guarantee`] does not hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Void {
    /// The front was full, and let non-dominated points go.
    Overflow,
    /// The stopping rule is not met: the run is under way, or its budget cut it short.
    CutShort,
    /// Evaluations failed, so those grid points were compared with no other.
    Failures,
    /// The given steps are too wide for epsilon, or the precision is too low for it.
    CoarseGrid,
    /// No epsilon and no Lipschitz constants were given.
    NoEpsilon,
    /// The proof covers boxes only, and a feasible design may have no feasible grid point near it.
    Constraints,
    /// Two of the run's own evaluations differ by more than a Lipschitz constant allows.
    /// [`Guarantee::refuted`] names the objective.
    Lipschitz,
    /// The objectives' values are so large that rounding hides differences that matter.
    Rounding,
}

impl Void {
    const ALL: [Self; 8] = [
        Self::Overflow,
        Self::CutShort,
        Self::Failures,
        Self::CoarseGrid,
        Self::NoEpsilon,
        Self::Constraints,
        Self::Lipschitz,
        Self::Rounding,
    ];
}

impl fmt::Display for Void {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "the front overflowed",
            Self::CutShort => "the run was cut short of its stopping rule",
            Self::Failures => "evaluations failed",
            Self::CoarseGrid => "the grid is too coarse for this epsilon",
            Self::NoEpsilon => "no epsilon and no Lipschitz constants were given",
            Self::Constraints => "the proof covers boxes only, and this problem has constraints",
            Self::Lipschitz => "the run's own values refute a Lipschitz constant",
            Self::Rounding => {
                "at this precision, rounding hides differences in the objectives that matter"
            }
        })
    }
}

/// The claim of an [`Epsilon`](super::Epsilon) run: with its probability, the front is all the
/// non-dominated points of the grid, and no design beats one of them by epsilon in every objective.
///
/// It rests on Lipschitz constants that are true and on measurements that repeat. A run can refute
/// these, but never prove them. In firmware each evaluation is held against the front alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guarantee<'a, R> {
    epsilon: Option<&'a [R]>,
    probability: R,
    order: Order,
    grid_size: u32,
    iterations: u32,
    required_iterations: u32,
    refuted: Option<usize>,
    /// Whether each of [`Void::ALL`] applies.
    voids: [bool; Void::ALL.len()],
}

impl<'a, R: Real> Guarantee<'a, R> {
    /// Whether the whole claim holds.
    pub fn holds(&self) -> bool {
        self.voids().next().is_none()
    }

    /// Whether at least the first half holds: the front is the grid's feasible non-dominated points.
    pub fn holds_on_grid(&self) -> bool {
        !self.voids().any(|void| {
            matches!(void, Void::Overflow | Void::CutShort | Void::Failures | Void::Rounding)
        })
    }

    /// Every reason why the claim does not hold.
    pub fn voids(&self) -> impl Iterator<Item = Void> + use<R> {
        Void::ALL.into_iter().zip(self.voids).filter_map(|(void, applies)| applies.then_some(void))
    }

    /// The position of the first objective whose Lipschitz constant the run has refuted.
    pub fn refuted(&self) -> Option<usize> {
        self.refuted
    }

    /// The margin of each objective, if one was given. It is zero if the grid holds every design.
    pub fn epsilon(&self) -> Option<&'a [R]> {
        self.epsilon
    }

    /// The least probability of the claim; 1 in exhaustive order.
    pub fn probability(&self) -> R {
        self.probability
    }

    /// How the grid is visited.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The number of grid points.
    pub fn grid_size(&self) -> u32 {
        self.grid_size
    }

    /// The iterations completed. The first population is not one; in exhaustive order, each point is.
    pub fn iterations(&self) -> u32 {
        self.iterations
    }

    /// The iterations that the stopping rule asks for.
    pub fn required_iterations(&self) -> u32 {
        self.required_iterations
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    #[doc(hidden)]
    pub fn guarantee<'p>(&self, driver: &(impl Driver<'p, R> + ?Sized)) -> Guarantee<'_, R> {
        let (grid, required_iterations) = (&self.grid, self.required_iterations);
        let (order, iterations) = match self.is_exhaustive {
            true => (Order::Exhaustive, self.told),
            false => (Order::Random, (self.told / self.population.max(1)).saturating_sub(1)),
        };
        let (has_gaps, evidence) = (!grid.is_complete, &self.evidence);
        let is_beyond =
            |index| evidence.is_beyond_margin(driver.front_score(index).0, &self.epsilon);
        let range = |objective: usize| {
            let values =
                (0..driver.front_len()).filter_map(|it| driver.front_score(it).0.get(objective));
            let (least, greatest) = values
                .fold((R::MAX, -R::MAX), |(a, b), &value| (a.lesser(value), b.greater(value)));
            R::ZERO.greater(greatest - least)
        };
        Guarantee {
            epsilon: (self.has_epsilon || grid.is_complete).then_some(&self.epsilon),
            probability: self.probability,
            order,
            grid_size: grid.size,
            iterations,
            required_iterations,
            refuted: evidence.refuted(),
            voids: Void::ALL.map(|void| match void {
                Void::Overflow => driver.dropped() > 0,
                Void::CutShort => iterations < required_iterations.max(1),
                Void::Failures => driver.progress().failed > 0 || evidence.has_failure,
                Void::CoarseGrid => has_gaps && self.has_epsilon && !grid.is_fine,
                Void::NoEpsilon => has_gaps && !self.has_epsilon,
                Void::Constraints => has_gaps && driver.shape().constraints > 0,
                Void::Lipschitz => evidence.refuted().is_some(),
                Void::Rounding => {
                    evidence.is_blurred(range) || (0..driver.front_len()).any(is_beyond)
                }
            }),
        }
    }
}

impl<R: Real, S: Sizes, const N: usize, const M: usize, const C: usize>
    Optimizer<'_, Search<R, S>, N, M, C>
{
    /// What the epsilon method has proved about the front so far.
    pub fn guarantee(&self) -> Guarantee<'_, R> {
        self.engine.search().guarantee(&self.engine)
    }
}
