//! Rows of equal width in one flat slice.

use core::cmp::Ordering;

use crate::error::Error;
use crate::numbers::Real;

/// A growing list of rows in borrowed memory.
pub struct Rows<'a, R> {
    cells: &'a mut [R],
    width: usize,
    len: usize,
}

impl<'a, R: Real> Rows<'a, R> {
    pub fn new(cells: &'a mut [R], width: usize) -> Self {
        Self { cells, width, len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[R] {
        self.cells.get(self.span(index)).unwrap_or(&[])
    }

    pub fn iter(&self) -> impl Iterator<Item = &[R]> + Clone {
        self.cells.chunks_exact(self.width.max(1)).take(self.len)
    }

    /// Adds a row, and says whether there was room.
    #[inline]
    pub fn push(&mut self, values: impl Iterator<Item = R>) -> bool {
        let span = self.span(self.len);
        let Some(row) = self.cells.get_mut(span) else { return false };
        row.iter_mut().zip(values).for_each(|(cell, value)| *cell = value);
        self.len += 1;
        true
    }

    /// Removes a row; the last one takes its place.
    #[inline]
    pub fn remove(&mut self, index: usize) {
        self.len = self.len.saturating_sub(1);
        self.exchange(index, self.len);
    }

    /// The same rows with no room to grow, and the memory after them.
    pub fn split(self) -> (Self, &'a mut [R]) {
        let used = self.span(self.len).start;
        let (cells, rest) = self.cells.split_at_mut_checked(used).unwrap_or_default();
        (Self { cells, width: self.width, len: self.len }, rest)
    }

    /// Heap sort, descending by the last column, then by the one before it, and so on.
    pub fn sort(&mut self) {
        if (1..self.len).all(|row| self.precedes(row - 1, row)) {
            return;
        }
        for root in (0..self.len / 2).rev() {
            self.sift(root, self.len);
        }
        for end in (1..self.len).rev() {
            self.exchange(0, end);
            self.sift(0, end);
        }
    }

    fn sift(&mut self, mut root: usize, end: usize) {
        while root < end / 2 {
            let left = 2 * root + 1;
            let child = left + usize::from(left + 1 < end && self.precedes(left, left + 1));
            if !self.precedes(root, child) {
                return;
            }
            self.exchange(root, child);
            root = child;
        }
    }

    #[inline]
    fn precedes(&self, a: usize, b: usize) -> bool {
        self.row(a).iter().rev().partial_cmp(self.row(b).iter().rev()) == Some(Ordering::Greater)
    }

    #[inline]
    fn exchange(&mut self, a: usize, b: usize) {
        let spans = [self.span(a), self.span(b)];
        if let Ok([a, b]) = self.cells.get_disjoint_mut(spans) {
            a.iter_mut().zip(b).for_each(|(a, b)| core::mem::swap(a, b));
        }
    }

    #[inline]
    fn span(&self, index: usize) -> core::ops::Range<usize> {
        let start = index.wrapping_mul(self.width);
        start..start.wrapping_add(self.width)
    }
}

/// Refuses a point that does not hold `width` finite numbers.
pub fn check_point<R: Real>(name: &'static str, point: &[R], width: usize) -> Result<(), Error> {
    if width > 0 && point.len() == width && point.iter().all(|value| value.is_finite()) {
        Ok(())
    } else {
        Err(Error::Parameter { name, expected: "finite, with one number for each objective" })
    }
}
