//! Non-dominated sorting, in memory that grows with the rows and not with their pairs.

use crate::numbers::Real;
use crate::problem::Score;
use crate::storage::{Length, Line, state};

/// Ends the chain of a front's members.
const NONE: u16 = u16::MAX;

state! {
    /// Up to `L` rows, sorted into fronts by constrained dominance.
    ///
    /// Rows are taken in order of violation and objectives, so none is dominated by a later one,
    /// and a binary search finds each one's front.
    pub struct Ranking<L: Length> {
        order: Line<u16, L>,
        ranks: Line<u16, L>,
        /// For each row, the one that joined its front before it.
        earlier: Line<u16, L>,
        /// For each front, the row that joined it last.
        latest: Line<u16, L>,
    }
}

impl<L: Length> Ranking<L> {
    /// Ranks the first `len` rows.
    pub fn sort<'a, R: Real>(&mut self, len: usize, score: impl Fn(usize) -> Score<'a, R>) {
        self.order.iter_mut().enumerate().for_each(|(place, row)| *row = place as u16);
        self.sort_places(0, len, |a, b| {
            let (a, b) = (score(a), score(b));
            // Ties are rare, so these branches are predicted, unlike those of comparing tuples.
            if a.violation != b.violation {
                return a.violation < b.violation;
            }
            a.objectives.iter().zip(b.objectives).find(|(a, b)| a != b).is_some_and(|(a, b)| a < b)
        });
        let mut fronts = 0;
        for place in 0..len {
            let row = self.row(place);
            let (mut front, mut beyond) = (0, fronts);
            while front < beyond {
                let middle = front + (beyond - front) / 2;
                if self.front_dominates(middle, score(row), &score) {
                    front = middle + 1;
                } else {
                    beyond = middle;
                }
            }
            self.earlier.set(row, if front < fronts { self.latest.at(front) } else { NONE });
            self.latest.set(front, row as u16);
            self.ranks.set(row, front as u16);
            fronts = fronts.max(front + 1);
        }
        let mut place = len;
        for front in (0..fronts).rev() {
            for row in Self::chain(&self.earlier, self.latest.at(front)) {
                place -= 1;
                self.order.set(place, row as u16);
            }
        }
    }

    /// The front of a row: 0 if no row dominates it.
    #[inline]
    pub fn rank(&self, row: usize) -> usize {
        self.ranks.at(row).into()
    }

    /// The row at a place: front by front, and within a front in order of the objectives.
    #[inline]
    pub fn row(&self, place: usize) -> usize {
        self.order.at(place).into()
    }

    /// The place after the front that begins at `start`, among `len` ranked rows.
    pub fn front_end(&self, start: usize, len: usize) -> usize {
        let rank = self.rank(self.row(start));
        (start..len).find(|&place| self.rank(self.row(place)) != rank).unwrap_or(len)
    }

    /// Reorders the rows at the places from `start` to before `end`. Equal rows keep their order.
    ///
    /// It is a merge sort of our own, because the standard sorts allocate or can panic.
    pub fn sort_places(&mut self, start: usize, end: usize, before: impl Fn(usize, usize) -> bool) {
        let Some(order) = self.order.get_mut(start..end) else { return };
        let mut run = 1;
        while run < order.len() {
            for pair in order.chunks_mut(run.saturating_mul(2).max(1)) {
                merge(pair, run, &mut self.earlier, &before);
            }
            run = run.saturating_mul(2);
        }
    }

    fn chain(earlier: &[u16], latest: u16) -> impl Iterator<Item = usize> {
        let next = |&row: &u16| earlier.get(usize::from(row)).copied().filter(|&row| row != NONE);
        core::iter::successors(Some(latest), next).map(usize::from)
    }

    fn front_dominates<'a, R: Real>(
        &self,
        front: usize,
        newcomer: Score<'a, R>,
        score: &impl Fn(usize) -> Score<'a, R>,
    ) -> bool {
        let latest = self.latest.at(front);
        // With two objectives the latest member is the best in the second, so it alone decides.
        if newcomer.objectives.len() <= 2 {
            return score(latest.into()).dominates(&newcomer);
        }
        Self::chain(&self.earlier, latest).any(|row| score(row).dominates(&newcomer))
    }
}

/// Merges the sorted rows before `middle` with the sorted rows from there on.
#[inline]
fn merge(
    rows: &mut [u16],
    middle: usize,
    spare: &mut [u16],
    before: impl Fn(usize, usize) -> bool,
) {
    let Some((left, right)) = rows.split_at_checked(middle) else { return };
    let (mut from_left, mut from_right) = (0, 0);
    for merged in spare.iter_mut() {
        // Once the left is used up, the rest of the right is in its place.
        let Some(&a) = left.get(from_left) else { break };
        let b = right.get(from_right).copied().filter(|&b| before(b.into(), a.into()));
        *merged = b.unwrap_or(a);
        from_right += usize::from(b.is_some());
        from_left += usize::from(b.is_none());
    }
    let merged = spare.iter().take(from_left + from_right);
    rows.iter_mut().zip(merged).for_each(|(row, &merged)| *row = merged);
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::storage::{Const, State};

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn ranks_equal_peeling_off_fronts(
            objectives in 1..=4usize,
            rows in vec((vec(0..5u8, 4), 0..8u8), 1..40),
        ) {
            let values: Vec<Vec<f64>> =
                rows.iter().map(|(f, _)| f[..objectives].iter().map(|&f| f.into()).collect()).collect();
            let violation = |row: usize| [1.0, 2.0, f64::INFINITY].get(usize::from(rows[row].1)).copied();
            let score = |row: usize| Score { objectives: &values[row], violation: violation(row).unwrap_or(0.0) };
            let mut ranking = Ranking::<Const<40>>::ZERO;
            ranking.sort(rows.len(), score);

            let (mut left, mut start): (Vec<usize>, _) = ((0..rows.len()).collect(), 0);
            for rank in 0.. {
                let (mut front, rest): (Vec<usize>, Vec<usize>) =
                    left.iter().partition(|&&a| !left.iter().any(|&b| score(b).dominates(&score(a))));
                front.sort_by(|&a, &b| values[a].partial_cmp(&values[b]).unwrap());
                let end = ranking.front_end(start, rows.len());
                prop_assert!(front.iter().all(|&row| ranking.rank(row) == rank));
                prop_assert_eq!((start..end).map(|place| ranking.row(place)).collect::<Vec<_>>(), front);
                (left, start) = (rest, end);
                if left.is_empty() {
                    break;
                }
            }
        }
    }
}
