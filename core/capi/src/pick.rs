//! Choosing one point of the front.

use unifront_core::internal::{Cells, pick};
use unifront_core::{Decision, Deviation};

use crate::Real;
use crate::fault::{Fault, Result};
use crate::handle::{Handle, with_run};
use crate::pointer::{input, inputs, output};
use crate::run::require_count;
use crate::status::{Status, UNIFRONT_NO_POINT, UNIFRONT_OK};

/// A rule: the least largest deviation from the ideal, then the least second largest, and so on.
pub const UNIFRONT_RULE_MIN_MAX: u32 = 0;
/// A rule: the least sum of the deviations, each raised to the power `p`.
pub const UNIFRONT_RULE_LP: u32 = 1;
/// A rule: the least sum of the objectives, each scaled by its range and multiplied by its weight.
pub const UNIFRONT_RULE_WEIGHTED_SUM: u32 = 2;
/// A rule: the point where the front bulges furthest towards the ideal.
pub const UNIFRONT_RULE_KNEE: u32 = 3;
/// A rule: the best point in `objective`.
pub const UNIFRONT_RULE_BEST: u32 = 4;

/// A deviation is a share of the ideal or of the value.
pub const UNIFRONT_DEVIATION_RELATIVE: u32 = 1;
/// A deviation is a share of the range from the ideal to the worst value on the front.
pub const UNIFRONT_DEVIATION_RANGE: u32 = 2;

/// What is wanted from the front. All zeros is the min-max compromise.
///
/// Each array is null, or has a number for each objective, with the signs that are told.
#[repr(C)]
pub struct DecisionSpec {
    /// One of `UNIFRONT_RULE_...`.
    pub rule: u32,
    /// One of `UNIFRONT_DEVIATION_...`. Default: whichever suits the rule and the front.
    pub deviation: u32,
    /// For `UNIFRONT_RULE_LP`: at least 1.
    pub p: Real,
    /// For `UNIFRONT_RULE_BEST`: counted from 0.
    pub objective: usize,
    /// Factors of the deviations. None is negative, and one at least is above zero.
    pub weights: *const Real,
    /// Targets to measure from. An infinity stands for the best value on the front.
    pub ideal: *const Real,
    /// The worst acceptable values. An infinity sets no limit.
    pub limits: *const Real,
    /// The length of each array that is not null.
    pub count: usize,
}

impl DecisionSpec {
    unsafe fn decision(&self, objectives: usize) -> Result<Decision<'_, Real>> {
        let array = |name, pointer: *const Real| {
            if pointer.is_null() {
                return Ok(None);
            }
            require_count("count", self.count, objectives)?;
            // SAFETY: the crate's contract.
            unsafe { inputs(name, pointer, objectives) }.map(Some)
        };
        let weights = array("weights", self.weights)?;
        let mut decision = match self.rule {
            UNIFRONT_RULE_MIN_MAX => Decision::min_max(),
            UNIFRONT_RULE_LP => Decision::lp(self.p),
            UNIFRONT_RULE_WEIGHTED_SUM => {
                Decision::weighted_sum(weights.ok_or(Fault::Null("weights"))?)
            }
            UNIFRONT_RULE_KNEE => Decision::knee(),
            UNIFRONT_RULE_BEST => Decision::best(self.objective),
            _ => return Err(Fault::Argument { name: "rule", expected: "a UNIFRONT_RULE_..." }),
        };
        decision = weights.into_iter().fold(decision, Decision::weights);
        decision = array("ideal", self.ideal)?.into_iter().fold(decision, Decision::ideal);
        decision = array("limits", self.limits)?.into_iter().fold(decision, Decision::limits);
        match self.deviation {
            0 => Ok(decision),
            UNIFRONT_DEVIATION_RELATIVE => Ok(decision.deviation(Deviation::Relative)),
            UNIFRONT_DEVIATION_RANGE => Ok(decision.deviation(Deviation::Range)),
            _ => Err(Fault::Argument {
                name: "deviation",
                expected: "0 or a UNIFRONT_DEVIATION_...",
            }),
        }
    }
}

/// Writes the index, for `unifront_front`, of the point that `decision` prefers. Gives
/// `UNIFRONT_NO_POINT` if none is feasible and within the limits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_pick(
    optimizer: *mut Handle,
    decision: *const DecisionSpec,
    index: *mut usize,
) -> Status {
    // SAFETY: the crate's contract.
    unsafe {
        with_run(optimizer, |run| {
            let decision = input("decision", decision)?.decision(run.shape().objectives)?;
            let index = output("index", index)?;
            let picked = pick(run.engine, &decision, run.scratch.cells_mut())?;
            let Some(picked) = picked else { return Ok(UNIFRONT_NO_POINT) };
            index.write(picked);
            Ok(UNIFRONT_OK)
        })
    }
}
