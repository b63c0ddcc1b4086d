//! Members and offspring: survival by rank and crowding, and the crowded tournament.

use crate::numbers::{Random, Real};
use crate::parts::pool::Pool;
use crate::parts::ranking::Ranking;
use crate::problem::Score;
use crate::storage::{Line, Sizes, Twice, state};

state! {
    /// Points never move. The ranking's first half of places are the members, and its second half
    /// are the rows that offspring overwrite.
    pub struct Population<R: Real, S: Sizes> {
        pub pool: Pool<R, S, Twice<S::Population>>,
        ranking: Ranking<Twice<S::Population>>,
        crowding: Line<R, Twice<S::Population>>,
        /// The members' rows; those from `entered` on have yet to enter a tournament.
        entrants: Line<u16, S::Population>,
        entered: u32,
    }
}

impl<R: Real, S: Sizes> Population<R, S> {
    #[inline]
    pub fn len(&self) -> usize {
        self.entrants.len()
    }

    /// The row for a generation's child.
    #[inline]
    pub fn free_row(&self, child: usize) -> usize {
        self.ranking.row(self.len() + child)
    }

    /// Picks the members from the first `rows` rows: whole fronts, then the least crowded of the next.
    pub fn survive(&mut self, rows: usize) {
        let (pool, len) = (&self.pool, self.len());
        self.ranking.sort(rows, |row| pool.score(row));
        let (mut start, mut end) = (0, 0);
        while end < len {
            (start, end) = (end, self.ranking.front_end(end, rows));
            self.crowd(start, end);
        }
        let crowding = &self.crowding;
        self.ranking.sort_places(start, end, |a, b| crowding.at(a) > crowding.at(b));
        for (place, row) in self.entrants.iter_mut().enumerate() {
            *row = self.ranking.row(place) as u16;
        }
        self.entered = 0;
    }

    /// The crowding distances of the front at these places.
    fn crowd(&mut self, start: usize, end: usize) {
        (start..end).for_each(|place| self.crowding.set(self.ranking.row(place), R::ZERO));
        let objectives = self.pool.score(0).objectives.len();
        for objective in 0..objectives {
            // Halved, so that no difference overflows.
            let value = |row| {
                let Score { objectives, .. } = self.pool.score(row);
                objectives.get(objective).map_or(R::ZERO, |&value| value * R::HALF)
            };
            // A front comes in order of its first objective, which is the reverse of a lone second.
            if objective > 0 && objectives > 2 {
                self.ranking.sort_places(start, end, |a, b| value(a) < value(b));
            }
            let row = |place| self.ranking.row(place);
            let (first, last) = (row(start), row(end - 1));
            let range = value(last) - value(first);
            if range == R::ZERO {
                continue;
            }
            for place in start + 1..end - 1 {
                let gap = (value(row(place + 1)) - value(row(place - 1))) / range;
                self.crowding.set(row(place), self.crowding.at(row(place)) + gap);
            }
            self.crowding.set(first, R::INFINITY);
            self.crowding.set(last, R::INFINITY);
        }
    }

    /// The row of the better of two members: the lower rank, and then the less crowded.
    pub fn tournament(&mut self, random: &mut Random) -> usize {
        let (a, b) = (self.entrant(random), self.entrant(random));
        let standing = |row| (self.ranking.rank(row), -self.crowding.at(row));
        if standing(b) < standing(a) { b } else { a }
    }

    /// The next of a random order of the members, so that all enter equally often.
    fn entrant(&mut self, random: &mut Random) -> usize {
        let next = if (self.entered as usize) < self.len() { self.entered as usize } else { 0 };
        self.entrants.exchange(next, next + random.index(self.len() - next));
        self.entered = next as u32 + 1;
        self.entrants.at(next).into()
    }

    #[cfg(test)]
    pub fn members(&self) -> impl Iterator<Item = (usize, R)> {
        self.entrants.iter().map(|&row| (row.into(), self.crowding.at(row.into())))
    }

    /// Whether every free row is one of the pool's.
    pub fn is_sound(&self) -> bool {
        (0..self.len()).all(|child| self.free_row(child) < self.pool.rows())
    }
}
