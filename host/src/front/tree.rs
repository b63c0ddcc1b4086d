//! A k-d tree, which finds a dominating or a nearest point without looking at most.

/// The most points of a leaf.
const LEAF: usize = 16;

/// Its shape is that of all the points, and it holds those that have been admitted.
pub(crate) struct Tree<'a> {
    values: &'a [f64],
    width: usize,
    /// How many of the objectives it looks at.
    axes: usize,
    /// Node 1 is the root, node `n` has the children `2n` and `2n + 1`, and the leaves start here.
    leaves: usize,
    leaf_of: Vec<u32>,
    /// Each leaf's admitted points, and how many they are.
    members: Vec<([u32; LEAF], u8)>,
    /// The corners of the box around each node's admitted points.
    low: Vec<f64>,
    high: Vec<f64>,
}

impl<'a> Tree<'a> {
    pub(super) fn empty(values: &'a [f64], width: usize, axes: usize) -> Self {
        let len = values.len() / width;
        let leaves = len.div_ceil(LEAF).next_power_of_two();
        let mut tree = Self {
            values,
            width,
            axes,
            leaves,
            leaf_of: vec![0; len],
            members: vec![([0; LEAF], 0); leaves],
            low: vec![f64::INFINITY; 2 * leaves * axes],
            high: if axes == width {
                vec![f64::NEG_INFINITY; 2 * leaves * axes]
            } else {
                Vec::new()
            },
        };
        tree.divide(1, &mut Vec::from_iter(0..len as u32));
        tree
    }

    fn divide(&mut self, node: usize, indices: &mut [u32]) {
        if node >= self.leaves {
            return indices.iter().for_each(|&index| self.leaf_of[index as usize] = node as u32);
        }
        let (axis, middle) = (node.ilog2() as usize % self.axes, indices.len() / 2);
        indices.select_nth_unstable_by(middle, |&a, &b| {
            self.point(a)[axis].total_cmp(&self.point(b)[axis])
        });
        let (lower, upper) = indices.split_at_mut(middle);
        self.divide(2 * node, lower);
        self.divide(2 * node + 1, upper);
    }

    #[inline]
    fn point(&self, index: u32) -> &'a [f64] {
        &self.values[index as usize * self.width..][..self.axes]
    }

    #[inline]
    fn members(&self, leaf: usize) -> impl Iterator<Item = &'a [f64]> {
        let (indices, len) = &self.members[leaf - self.leaves];
        indices[..usize::from(*len)].iter().map(|&index| self.point(index))
    }

    pub(super) fn admit(&mut self, index: u32) {
        let (mut node, point) = (self.leaf_of[index as usize] as usize, self.point(index));
        let (indices, len) = &mut self.members[node - self.leaves];
        indices[usize::from(*len)] = index;
        *len += 1;
        while node > 0 {
            let start = node * self.axes;
            self.low[start..].iter_mut().zip(point).for_each(|(low, &value)| *low = low.min(value));
            let high = self.high.get_mut(start..).unwrap_or_default();
            high.iter_mut().zip(point).for_each(|(high, &value)| *high = high.max(value));
            node /= 2;
        }
    }

    /// Whether one of its points is nowhere worse than `point`.
    pub(super) fn covers(&self, point: &[f64]) -> bool {
        self.covers_from(1, &point[..self.axes])
    }

    fn covers_from(&self, node: usize, point: &[f64]) -> bool {
        let is_below =
            |other: &[f64]| other.iter().zip(point).fold(true, |all, (a, b)| all & (a <= b));
        if !is_below(&self.low[node * self.axes..]) {
            false
        } else if node >= self.leaves {
            self.members(node).any(is_below)
        } else {
            self.covers_from(2 * node, point) || self.covers_from(2 * node + 1, point)
        }
    }

    /// The least `gap` of a point. `bound` gives the least that is possible between two corners.
    pub fn least(
        &self,
        gap: &impl Fn(&[f64]) -> f64,
        mut bound: impl FnMut(&[f64], &[f64]) -> f64,
    ) -> f64 {
        let (mut least, mut open) = (f64::INFINITY, vec![(f64::NEG_INFINITY, 1)]);
        while let Some((possible, node)) = open.pop() {
            if possible >= least {
                continue;
            } else if node >= self.leaves {
                least = self.members(node).map(gap).fold(least, f64::min);
                continue;
            }
            let [a, b] = [2 * node, 2 * node + 1].map(|child| {
                let corners = child * self.axes..(child + 1) * self.axes;
                (bound(&self.low[corners.clone()], &self.high[corners]), child)
            });
            open.extend(if a.0 < b.0 { [b, a] } else { [a, b] });
        }
        least
    }
}
