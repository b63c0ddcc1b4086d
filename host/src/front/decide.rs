//! Choosing from a front, by the core's rules.

use unifront_core::internal::choose;
use unifront_core::{Decision, Deviation};

use crate::front::{Front, Point, oriented};
use crate::support::Error;

/// A chosen point, and how it stands.
pub(crate) struct Verdict {
    pub index: usize,
    /// The values that deviations are measured from, with the user's signs.
    pub ideal: Vec<f64>,
    pub measure: Deviation,
    /// Before weights; negative where a target is beaten.
    pub deviations: Vec<f64>,
    pub lacks_knee: bool,
}

impl Front {
    /// The point that `decision` prefers, or `None` if no point is feasible and within its limits.
    ///
    /// # Errors
    ///
    /// A part of the decision that does not fit the objectives.
    pub fn pick(&self, decision: &Decision<'_, f64>) -> Result<Option<&Point>, Error> {
        Ok(self.decide(decision)?.map(|verdict| &self.points[verdict.index]))
    }

    /// The index of the min-max optimum.
    pub(crate) fn best_compromise(&self) -> Option<usize> {
        self.decide(&Decision::min_max()).ok().flatten().map(|verdict| verdict.index)
    }

    pub(crate) fn decide(&self, decision: &Decision<'_, f64>) -> Result<Option<Verdict>, Error> {
        let directions = self.directions();
        let minimized: Vec<Vec<f64>> =
            self.points.iter().map(|point| oriented(&point.objectives, &directions)).collect();
        let points = minimized.iter().map(Vec::as_slice).enumerate();
        let feasible = points.filter(|&(index, _)| self.points[index].is_feasible());
        let mut spans = vec![[0.0; 2]; directions.len()];
        let choice = choose(decision, &directions, feasible, &mut spans).map_err(Error::input)?;
        Ok(choice.map(|choice| {
            let terms = minimized[choice.index].iter().zip(&spans);
            Verdict {
                index: choice.index,
                ideal: spans.iter().zip(&directions).map(|(span, d)| d.orient(span[0])).collect(),
                measure: choice.deviation,
                deviations: terms.map(|(&value, &span)| choice.deviation_of(value, span)).collect(),
                lacks_knee: choice.lacks_knee,
            }
        }))
    }
}
