//! The hypervolume that a point adds to a front, from a few samples.

use super::outputs::cell;
use crate::numbers::Real;
use crate::storage::{Line, Sizes, Table, state};

/// The samples of one estimate. They lie on a lattice, which is shifted for each trial.
pub const SAMPLES: usize = 16;
/// The means of the normal distribution's eight upper sixteenths.
const NORMAL: [f32; 8] = [0.079, 0.238, 0.403, 0.580, 0.778, 1.013, 1.326, 1.968];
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
        pub reference: Line<R, S::Objectives>,
        pub ranges: Line<R, S::Objectives>,
        pub corner: Line<R, S::Objectives>,
        upper: Line<R, S::Objectives>,
        pub shift: u32,
    }
}

impl<R: Real, S: Sizes> Volume<R, S> {
    /// Which sixteenth of a dimension a sample takes.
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

    /// One sample of the volume that `corner` dominates and no member does, with the ranges as
    /// units. If a member dominates it, this is negative: how far it lies behind that member.
    ///
    /// Members that are worse in one objective alone bound a box. A line through the box, along
    /// the last objective, is then measured up to the first member that it meets.
    #[inline(never)]
    pub fn sample(&mut self, members: &Members<'_, R, S>, sample: usize) -> R {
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
                return gaps
                    .fold(-R::MAX, |lead, ((&a, &b), &range)| lead.greater((a - b) / range));
            } else if worse == 1 {
                self.upper.set(place, self.upper.at(place).lesser(cell(member, place)));
            }
        }
        let (mut volume, last) = (R::ONE, self.corner.len().saturating_sub(1));
        for at in 0..last {
            let (low, sixteenth) = (self.corner.at(at), self.sixteenth(sample, last + 1 + at));
            let side = R::ZERO.greater(self.upper.at(at) - low);
            volume *= side / self.ranges.at(at);
            self.upper.set(at, low + side * (R::from_len(sixteenth) + R::HALF) / R::of(16.0));
        }
        let mut top = self.upper.at(last);
        for &row in members.rows {
            let member = members.levels.row(row.into());
            let mut pairs = member.iter().zip(self.upper.iter());
            if pairs.all(|(member, line)| member <= line) && Some(row) != members.without {
                top = cell(member, last);
                self.upper.set(last, top);
            }
        }
        volume * R::ZERO.greater(top - self.corner.at(last)) / self.ranges.at(last)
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
