//! The hypervolume that a point adds to a front, from a few samples.

use super::outputs::cell;
use crate::numbers::Real;
use crate::storage::{Line, Sizes, Table, state};

/// The samples of one estimate. They lie on a lattice, which is shifted for each trial.
pub const SAMPLES: usize = 16;
/// The means of the normal distribution's eight upper sixteenths.
const NORMAL: [f32; 8] = [0.079, 0.238, 0.403, 0.580, 0.778, 1.013, 1.326, FURTHEST_DRAW];
pub const FURTHEST_DRAW: f32 = 1.968;
/// The lattice's generator, for the first dimensions and then again.
const STRIDES: [u8; 8] = [1, 7, 5, 3, 11, 13, 9, 15];

/// Some rows of a table of objectives.
pub struct Members<'a, R: Real, S: Sizes> {
    pub levels: &'a Table<R, S::Memory, S::Objectives>,
    pub rows: &'a [u8],
    /// A row that does not count.
    pub without: Option<u8>,
}

state! {
    /// The box in which volume is measured, and the point that is measured in it.
    pub struct Volume<R: Real, S: Sizes> {
        pub ideal: Line<R, S::Objectives>,
        pub reference: Line<R, S::Objectives>,
        pub ranges: Line<R, S::Objectives>,
        pub corner: Line<R, S::Objectives>,
        upper: Line<R, S::Objectives>,
        pub shift: u32,
    }
}

impl<R: Real, S: Sizes> Volume<R, S> {
    /// Which sixteenth of a dimension a sample takes.
    #[cfg_attr(target_os = "none", inline(never))]
    fn sixteenth(&self, sample: usize, dimension: usize) -> usize {
        let shift = self.shift.rotate_right((5 * dimension % 32) as u32) as usize % SAMPLES;
        (sample * usize::from(cell(&STRIDES, dimension % 8)) + shift) % SAMPLES
    }

    /// A sample's standard normal number for one objective.
    pub fn normal(&self, sample: usize, objective: usize) -> R {
        match self.sixteenth(sample, objective) {
            upper @ 8.. => R::from_f32(cell(&NORMAL, upper - 8)),
            lower => -R::from_f32(cell(&NORMAL, 7 - lower)),
        }
    }

    /// Finds the box above `corner` that the members leave, of which those that are worse in one
    /// objective alone bound each side. If one dominates it, this gives how far it lies ahead of
    /// that member, which is negative.
    #[inline(never)]
    pub fn enclose(&mut self, members: &Members<'_, R, S>) -> Option<R> {
        self.upper.assign(&self.reference);
        for &row in members.rows.iter().filter(|&&row| Some(row) != members.without) {
            let member = members.levels.row(row.into());
            let (mut worse, mut place) = (0, 0);
            for (at, (member, own)) in member.iter().zip(self.corner.iter()).enumerate() {
                if member > own {
                    (worse, place) = (worse + 1, at);
                }
            }
            if worse == 0 {
                let gaps = member.iter().zip(self.corner.iter()).zip(self.ranges.iter());
                return Some(
                    gaps.fold(-R::MAX, |lead, ((&a, &b), &range)| lead.greater((a - b) / range)),
                );
            } else if worse == 1 {
                self.upper.set(place, self.upper.at(place).lesser(cell(member, place)));
            }
        }
        None
    }

    /// Whether a member is nowhere beyond that box.
    #[inline(always)]
    pub fn holds(&self, member: &[R]) -> bool {
        member.iter().zip(self.upper.iter()).all(|(level, upper)| level <= upper)
    }

    /// One sample of the volume that `corner` dominates and no member does, with the ranges as
    /// units, or its negative lead. A line through its box, along the last objective, is measured
    /// up to the first member that it meets.
    #[inline(never)]
    pub fn sample(&mut self, members: &Members<'_, R, S>, sample: usize) -> R {
        if let Some(lead) = self.enclose(members) {
            return lead;
        }
        let (mut volume, last) = (R::ONE, self.corner.len().saturating_sub(1));
        for at in 0..last {
            let (low, sixteenth) = (self.corner.at(at), self.sixteenth(sample, last + 1 + at));
            let side = R::ZERO.greater(self.upper.at(at) - low);
            volume *= side / self.ranges.at(at);
            self.upper.set(at, low + side * (R::from_len(sixteenth) + R::HALF) / R::of(16.0));
        }
        for &row in members.rows {
            let member = members.levels.row(row.into());
            if self.holds(member) && Some(row) != members.without {
                self.upper.set(last, cell(member, last));
            }
        }
        volume * R::ZERO.greater(self.upper.at(last) - self.corner.at(last)) / self.ranges.at(last)
    }
}

/// The chance that a standard normal number is below `z`, by formula 26.2.18 of Abramowitz and
/// Stegun's Handbook of Mathematical Functions. Its tails never reach zero, so they still rank.
#[inline(never)]
pub fn chance<R: Real>(z: R) -> R {
    let x = z.abs().lesser(R::of(50.0));
    let inner = R::of(0.115_194) + x * (R::of(0.000_344) + x * R::of(0.019_527));
    let base = R::ONE + x * (R::of(0.196_854) + x * inner);
    let tail = R::HALF / (base * base * base * base);
    if z > R::ZERO { R::ONE - tail } else { tail }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::Random;
    use crate::storage::{Fixed, State};

    type Cube = Fixed<1, 3, 0, 1, 0, 16, 1>;

    #[test]
    fn the_samples_average_to_the_volume_that_counting_cells_gives() {
        let mut random = Random::new(1);
        let (mut levels, mut volume) = (Table::ZERO, Volume::<f64, Cube>::ZERO);
        volume.reference.fill(1.0);
        volume.ranges.fill(1.0);
        let (mut sampled, mut counted) = (0.0, 0.0);
        for _ in 0..60 {
            let mut on_plane = || {
                let point = [(); 3].map(|()| random.unit::<f64>() + 0.05);
                point.map(|x| x / point.iter().sum::<f64>())
            };
            let (members, corner) = ([(); 8].map(|()| on_plane()), on_plane());
            members.iter().enumerate().for_each(|(row, point)| levels.assign(row, point));
            let all = Members::<f64, Cube> {
                levels: &levels,
                rows: &[0, 1, 2, 3, 4, 5, 6, 7],
                without: None,
            };
            volume.corner.assign(&corner);
            volume.shift = random.bits();
            let own = (0..SAMPLES).map(|sample| volume.sample(&all, sample)).sum::<f64>() / 16.0;
            let covers = |point: &[f64; 3], cell: [f64; 3]| (0..3).all(|at| point[at] <= cell[at]);
            let cells = (0..64_000)
                .map(|n| [n % 40, n / 40 % 40, n / 1600].map(|i| (f64::from(i) + 0.5) / 40.0));
            let free =
                cells.filter(|&c| covers(&corner, c) && !members.iter().any(|m| covers(m, c)));
            let exact = free.count() as f64 / 64_000.0;
            assert!((own - exact).abs() < 0.008 + 0.3 * exact, "{own} {exact}");
            (sampled, counted) = (sampled + own, counted + exact);
        }
        assert!((sampled / counted - 1.0).abs() < 0.05, "{sampled} {counted}");
    }

    #[test]
    fn the_chance_is_that_of_the_tables() {
        for (z, wanted) in [(0.0, 0.5), (1.0, 0.8413), (-1.96, 0.025), (2.5, 0.9938)] {
            assert!((chance::<f64>(z) - wanted).abs() < 3e-4, "{z}");
        }
        assert!(chance::<f32>(-30.0) > chance::<f32>(-40.0));
    }
}
