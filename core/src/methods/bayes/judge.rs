//! What a candidate is worth, given the forecasts for it.

use super::estimates::Estimates;
use super::gain::{FURTHEST_DRAW, SAMPLES, Volume, chance};
use super::model::{Forecast, Ruler, Warp};
use super::outputs::EachOutput;
use super::pool::{Pool, Rank, Worth};
use super::tuning::{NOISE_DISCOUNT, WIDENING};
use crate::numbers::Real;
use crate::problem::Constraint;
use crate::storage::{Line, Sizes, state};

state! {
    pub struct Judge<R: Real, S: Sizes> {
        pub volume: Volume<R, S>,
        pub warps: EachOutput<Warp<R>, S>,
        /// Each objective's noise, as a variance of levels.
        pub noises: Line<R, S::Objectives>,
        /// By how many levels a sample must beat an objective's best before that counts.
        pub edges: Line<R, S::Objectives>,
        /// The members that may bound the samples of one candidate.
        rivals: Line<u8, S::Memory>,
        /// The deviations that the samples are drawn with.
        spreads: Line<R, S::Objectives>,
        /// The factor on those.
        pub hope: R,
    }
}

/// Takes a constraint's forecast into a candidate's worth. `caution` is the deviations by which a
/// safe limit must be kept.
pub fn weigh_constraint<R: Real>(
    worth: &mut Worth<R>,
    (limit, ruler, warp): (&Constraint<R>, Ruler<R>, Warp<R>),
    Forecast { mean, deviation }: Forecast<R>,
    caution: Option<R>,
) {
    let margin = |edge: R| (warp.forward(ruler.level(edge)) - mean) / deviation;
    let tolerance = -limit.excess(R::ZERO);
    let (mut least, mut odds) = (margin(tolerance), chance(margin(tolerance)));
    if limit.is_equality() {
        let (upper, lower) = (least, -margin(-tolerance));
        least = upper.lesser(lower);
        // A band that is narrow beside the deviation would be lost to rounding.
        let (middle, half) = (-((upper - lower) * R::HALF).abs(), (upper + lower) * R::HALF);
        let wide = half.greater(R::of(0.1));
        odds = (chance(middle + wide) - chance(middle - wide)) * (half / wide).greater(R::of(1e-3));
    }
    worth.value *= if matches!(worth.rank, Rank::Risky | Rank::Infeasible) { R::ONE } else { odds };
    let Some(caution) = caution else { return };
    // NaN is risky too.
    if least >= caution {
        if worth.rank == Rank::Ahead {
            worth.value *= R::ONE + R::of(WIDENING) * deviation;
        }
    } else {
        let earlier = if worth.rank == Rank::Risky { worth.value } else { R::ZERO };
        *worth = Worth { rank: Rank::Risky, value: earlier + least - caution };
    }
}

impl<R: Real, S: Sizes> Judge<R, S> {
    /// Puts the volume's corner at the objectives that lie some deviations from their forecasts.
    #[inline(never)]
    fn draw(&mut self, at: usize, pool: &Pool<R, S>, normal: &dyn Fn(&Volume<R, S>, usize) -> R) {
        for objective in 0..self.spreads.len() {
            let draw = self.spreads.at(objective) * normal(&self.volume, objective);
            let level = self.warps.of(objective).back(pool.forecasts.at(objective, at).mean + draw);
            // A new best has all the room up to the reference, so it must be more than noise.
            let doubted =
                (level + self.edges.at(objective)).lesser(self.volume.ideal.at(objective));
            self.volume.corner.set(objective, level.greater(doubted));
        }
    }

    /// Multiplies a candidate's worth by the hypervolume that it is expected to add to the front.
    pub fn weigh_gain(
        &mut self,
        at: usize,
        pool: &Pool<R, S>,
        estimates: &Estimates<R, S>,
    ) -> Worth<R> {
        for objective in 0..self.spreads.len() {
            let (Forecast { mean, deviation }, warp) =
                (pool.forecasts.at(objective, at), self.warps.of(objective));
            // One noisy reading moves the estimate by less than the true value is in doubt.
            let slope = warp.slope(warp.back(mean));
            let noise = R::of(NOISE_DISCOUNT) * self.noises.at(objective) * slope * slope;
            let variance = deviation * deviation;
            self.spreads.set(objective, self.hope * variance / (variance + noise).root());
        }
        // No sample is better than this corner, so the members outside its box bound none of them.
        self.draw(at, pool, &|_, _| -R::from_f32(FURTHEST_DRAW));
        let (mut sum, mut best) = (R::ZERO, -R::MAX);
        if let Some(lead) = self.volume.enclose(&estimates.members(estimates.best())) {
            best = lead;
        } else {
            let is_near = |row: &&u8| self.volume.holds(estimates.levels.row((**row).into()));
            let near = self.rivals.iter_mut().zip(estimates.best().iter().filter(is_near));
            let len = near.map(|(cell, &row)| *cell = row).count();
            for sample in 0..SAMPLES {
                self.draw(at, pool, &|volume, objective| volume.normal(sample, objective));
                let members = estimates.members(self.rivals.get(..len).unwrap_or(&[]));
                let gain = self.volume.sample(&members, sample);
                (sum, best) = (sum + R::ZERO.greater(gain), best.greater(gain));
            }
        }
        let factor = pool.worths.at(at).value;
        if sum * factor > R::ZERO {
            Worth { rank: Rank::Ahead, value: sum * factor }
        } else {
            Worth { rank: Rank::Behind, value: best.lesser(R::ZERO) / (factor + R::of(1e-12)) }
        }
    }
}
