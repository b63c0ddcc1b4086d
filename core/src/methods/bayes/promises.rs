//! What the model foresaw for each outstanding candidate, and what its reading then says.

use super::model::{Fits, Forecast};
use super::outputs::Outputs;
use super::thought::Thought;
use super::trials::{Role, Scatter};
use super::tuning::{JUMP, SURPRISE_RATE};
use crate::numbers::Real;
use crate::problem::Terms;
use crate::storage::{Line, Paired, State, state};

state! {
    pub struct Promises<R: Real, S: Paired> {
        /// In the user's units. The deviation is zero if there is no forecast.
        forecasts: Outputs<Forecast<R>, S, S::Pending>,
        /// One more than the candidate's row, or 0 if the place is free.
        rows: Line<u16, S::Pending>,
    }
}

impl<R: Real, S: Paired> Promises<R, S> {
    /// Keeps the forecasts for a thought's candidate, and gives their place.
    pub fn make(&mut self, problem: &Terms<'_, R>, thought: &Thought<R, S>, read: usize) -> usize {
        let place = self.rows.iter().position(|&row| row == 0).unwrap_or(0);
        self.rows.set(place, thought.row + 1);
        for output in 0..self.forecasts.len() {
            let (mut forecast, role) = (Forecast::ZERO, Role::of(problem, output));
            // An objective has no scale before its second reading; a limit has its margin.
            let least = if role == Role::SafeLimit { 1 } else { 3 };
            let Forecast { mean, deviation } = thought.pool.forecasts.at(output, 0);
            if thought.has_forecast && read >= least && deviation > R::ZERO {
                let (warp, ruler) = (thought.judge.warps.of(output), thought.fits.ruler(output));
                let level = warp.back(mean);
                forecast.mean = ruler.moved(ruler.low, level);
                forecast.deviation = ruler.length(warp.back(mean + deviation) - level);
            }
            self.forecasts.set(output, place, forecast);
        }
        place
    }

    /// Frees a place, and gives its candidate's row.
    pub fn redeem(&mut self, place: usize) -> usize {
        self.rows.get_mut(place).map_or(0, |row| core::mem::take(row).saturating_sub(1).into())
    }

    /// A reading's distance from its forecast in levels, and the variances of forecast and noise.
    fn error(
        &self,
        (place, output): (usize, usize),
        reading: R,
        fits: &Fits<R, S>,
        scatter: Scatter,
    ) -> Option<[R; 3]> {
        let (forecast, ruler) = (*self.forecasts.row(output).get(place)?, fits.ruler(output));
        let deviation = (forecast.deviation / ruler.scale).lesser(R::of(1e9));
        let error = ruler.level(reading) - ruler.level(forecast.mean);
        (deviation * deviation > R::ZERO)
            .then(|| [error, deviation * deviation, fits.noise(output, scatter)])
    }

    /// The mean of `count` readings, weighed with their forecast if there is one.
    pub fn estimate(
        &self,
        at: (usize, usize),
        (reading, count): (R, u8),
        fits: &Fits<R, S>,
        scatter: Scatter,
    ) -> Forecast<R> {
        let ruler = fits.ruler(at.1);
        let (mut shift, mut variance) =
            (R::ZERO, fits.noise(at.1, scatter) / R::from_u32(count.max(1).into()));
        if let Some([error, own, noise]) =
            self.error(at, reading, fits, scatter).filter(|_| count == 1)
        {
            // A forecast that is far off was wrong, and then the reading counts for more.
            let own = own.greater(error * error / R::of(9.0) - noise);
            (shift, variance) = (-error * noise / (own + noise), noise * own / (own + noise));
        }
        Forecast { mean: ruler.moved(reading, shift), deviation: ruler.length(variance.root()) }
    }

    /// Takes a safe limit's reading into its surprise, and says whether it has jumped.
    pub fn review(
        &self,
        at: (usize, usize),
        [reading, excess]: [R; 2],
        fits: &mut Fits<R, S>,
        scatter: Scatter,
    ) -> bool {
        let Some([error, own, noise]) = self.error(at, reading, fits, scatter) else {
            return false;
        };
        let Some(fit) = fits.outputs.row_mut(at.1).first_mut() else { return false };
        let most = R::of(JUMP[0] * JUMP[0]);
        let square = (error * error / (own + noise)).within(R::ZERO, most);
        fit.surprise += (square - fit.surprise) * R::of(SURPRISE_RATE);
        square == most && excess > fit.ruler.scale * R::of(JUMP[1])
    }

    pub fn is_sound(&self, capacity: usize) -> bool {
        self.rows.iter().all(|&row| usize::from(row) <= capacity)
    }
}
