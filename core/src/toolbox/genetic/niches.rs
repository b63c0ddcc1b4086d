//! Sharing: how much two members crowd each other, among the variables or among the objectives.

use super::Population;
use crate::numbers::Real;
use crate::parts::extent::Extent;
use crate::problem::Variable;
use crate::storage::{Line, Sizes, state};

const PEAKS: u32 = 10;
const BISECTIONS: u32 = 32;

/// One for equal points, falling with the square of the distance to zero at the niche's edge.
fn sharing<R: Real>(gaps_in_radii: impl Iterator<Item = R>) -> R {
    R::ZERO.greater(gaps_in_radii.fold(R::ONE, |share, gap| share - gap * gap))
}

state! {
    /// Niches among the variables, of the radius of equations 37 and 38 in Coello and Christiansen.
    pub struct DesignNiches<R: Real, S: Sizes> {
        /// Each variable's range, in niche radii.
        spans: Line<R, S::Variables>,
    }
}

impl<R: Real, S: Sizes> DesignNiches<R, S> {
    /// Divides the sphere around the box among `peaks` niches. Constants are no dimension.
    pub fn divide(&mut self, variables: &[Variable<'_, R>], peaks: Option<u32>) {
        let spans = variables.iter().map(Variable::span);
        let dimensions = R::from_len(spans.clone().filter(|&span| span > R::ZERO).count());
        // Lengths are in units of the widest range, so that no square overflows.
        let widest = spans.clone().fold(R::ZERO, R::greater);
        if widest == R::ZERO {
            return;
        }
        let spans = spans.map(|span| span / widest);
        let sphere = R::HALF * spans.clone().fold(R::ZERO, |sum, span| sum + span * span).sqrt();
        let radius = sphere / R::from_u32(peaks.unwrap_or(PEAKS)).powf(R::ONE / dimensions);
        self.spans.iter_mut().zip(spans).for_each(|(held, span)| *held = span / radius);
    }

    pub fn sharing(&self, a: &[R], b: &[R]) -> R {
        sharing(a.iter().zip(b).zip(self.spans.iter()).map(|((&a, &b), &span)| (a - b) * span))
    }
}

state! {
    /// Niches among the objectives, each scaled by its range over the non-dominated members.
    pub struct ObjectiveNiches<R: Real, S: Sizes> {
        extent: Extent<R, S>,
        radius: R,
    }
}

impl<R: Real, S: Sizes> ObjectiveNiches<R, S> {
    /// The default is Fonseca and Fleming's radius, at which the members just cover the largest
    /// possible front: with `t` its inverse and `k` objectives, `(t + 1)^k - t^k` is their number.
    pub fn set_radius(&mut self, radius: Option<R>, objectives: usize, members: usize) {
        self.radius = radius.unwrap_or_else(|| {
            let power = |base: R| (0..objectives).fold(R::ONE, |product, _| product * base);
            let members = R::from_len(members);
            let (mut low, mut high) = (R::ZERO, members);
            for _ in 0..BISECTIONS {
                let t = (low + high) * R::HALF;
                *(if power(t + R::ONE) - power(t) < members { &mut low } else { &mut high }) = t;
            }
            R::ONE / high
        });
    }

    /// Takes the ranges from a generation.
    pub fn measure(&mut self, population: &Population<R, S>) {
        self.extent.forget();
        let scores = population.scores();
        for score in scores.clone().filter(|score| !scores.clone().any(|o| o.dominates(score))) {
            self.extent.cover(score.objectives);
        }
    }

    pub fn sharing(&self, a: &[R], b: &[R]) -> R {
        let gaps = self.extent.scaled(a).zip(self.extent.scaled(b));
        // Far outside a tiny range the scaled values overflow, but a point still crowds itself.
        if a == b { R::ONE } else { sharing(gaps.map(|(a, b)| (a - b) / self.radius)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::storage::{Fixed, State};

    type Beam = Fixed<4, 2, 0, 1, 2, 0, 1>;

    /// r = sqrt(70² + 40² + 2 × 4.1²) / 2 = 40.415, and with 16 peaks the radius is r / 2.
    #[test]
    fn the_beams_niche_has_the_radius_of_equations_37_and_38() {
        let bounds = [(10.0, 80.0), (10.0, 50.0), (0.9, 5.0), (0.9, 5.0)];
        let mut niches = DesignNiches::<f64, Beam>::ZERO;
        niches.divide(&bounds.map(|(min, max)| Variable::real(min, max)), Some(16));
        let share = |height: f64| niches.sharing(&[0.0; 4], &[height / 70.0, 0.0, 0.0, 0.0]);
        assert!(share(20.20) > 0.0 && share(20.21) == 0.0);
        assert!((share(20.2077 / 2.0) - 0.75).abs() < 1e-4);
    }

    /// With two objectives, (t + 1)² - t² = 21 gives t = 10.
    #[test]
    fn the_default_radius_lets_the_members_cover_the_front() {
        let mut niches = ObjectiveNiches::<f64, Beam>::ZERO;
        niches.set_radius(None, 2, 21);
        assert!((niches.radius - 0.1).abs() < 1e-6);
    }
}
