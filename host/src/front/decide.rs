//! Choosing from a front, by the core's rules.

use unifront_core::internal::choose;
use unifront_core::{Decision, Deviation, Objective};

use super::outlier::Outlier;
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

    fn decide(&self, decision: &Decision<'_, f64>) -> Result<Option<Verdict>, Error> {
        decide(
            decision,
            &self.directions(),
            self.minimized().iter().map(|(at, point)| (*at, &point[..])),
        )
    }

    /// A point that sets the scale of the best compromise alone.
    pub(crate) fn outlier(&self) -> Option<Outlier> {
        Outlier::among(self.minimized().iter().map(|(at, point)| (*at, &point[..])))
    }

    /// The feasible points' indices and objectives.
    fn minimized(&self) -> Vec<(usize, Vec<f64>)> {
        let directions = self.directions();
        let feasible = self.points.iter().enumerate().filter(|(_, point)| point.is_feasible());
        feasible.map(|(index, point)| (index, oriented(&point.objectives, &directions))).collect()
    }
}

/// Chooses among minimised points with their indices.
pub(crate) fn decide<'a>(
    decision: &Decision<'_, f64>,
    directions: &[Objective],
    mut points: impl Iterator<Item = (usize, &'a [f64])> + Clone,
) -> Result<Option<Verdict>, Error> {
    let mut spans = vec![[0.0; 2]; directions.len()];
    let choice = choose(decision, directions, points.clone(), &mut spans).map_err(Error::input)?;
    Ok(choice.and_then(|choice| {
        let terms = points.find(|point| point.0 == choice.index)?.1.iter().zip(&spans);
        Some(Verdict {
            index: choice.index,
            ideal: spans.iter().zip(directions).map(|(span, way)| way.orient(span[0])).collect(),
            measure: choice.deviation,
            deviations: terms.map(|(&value, &span)| choice.deviation_of(value, span)).collect(),
            lacks_knee: choice.lacks_knee,
        })
    }))
}
