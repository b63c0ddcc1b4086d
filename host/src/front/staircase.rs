//! The outline of the area that points of two objectives dominate, for any number of them.

/// A block of steps is halved at this length, so that no insertion moves more.
const BLOCK: usize = 256;

/// A whole number in the order of the values. The two zeros are equal.
#[inline]
pub(super) fn rank(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    if value < 0.0 { !bits } else { bits | 1 << 63 }
}

/// Corners with `x` rising and `y` falling, between two that stand for the bounds.
pub(super) struct Staircase {
    blocks: Vec<Vec<[f64; 2]>>,
    /// The `x` that each block starts with.
    starts: Vec<f64>,
}

impl Staircase {
    /// Every point must be below `bounds`.
    pub fn new([x, y]: [f64; 2]) -> Self {
        let ends = vec![[f64::NEG_INFINITY, y], [x, f64::NEG_INFINITY]];
        Self { blocks: vec![ends], starts: vec![f64::NEG_INFINITY] }
    }

    /// Adds a point and gives the area that is new, unless a corner is as good in both objectives.
    #[inline]
    pub fn add(&mut self, x: f64, y: f64) -> Option<f64> {
        let own = self.starts.partition_point(|&start| start <= x) - 1;
        let place = self.blocks[own].partition_point(|step| step[0] <= x);
        let [before, mut top] = self.blocks[own][place - 1];
        if top <= y {
            return None;
        }
        let (mut area, mut left) = (0.0, x);
        let (mut block, mut from) = (own, place);
        loop {
            let steps = &mut self.blocks[block];
            let beaten = steps[from..].iter().take_while(|step| step[1] >= y).count();
            for [step_x, step_y] in steps.drain(from..from + beaten) {
                area += (step_x - left) * (top - y);
                (left, top) = (step_x, step_y);
            }
            if let Some(&[next_x, _]) = steps.get(from) {
                area += (next_x - left) * (top - y);
                self.starts[block] = steps[0][0];
                break;
            }
            (block, from) = (block + 1, 0);
        }
        if block > own + 1 {
            self.blocks.drain(own + 1..block);
            self.starts.drain(own + 1..block);
        }
        let steps = &mut self.blocks[own];
        if before == x {
            steps[place - 1][1] = y
        } else {
            steps.insert(place, [x, y])
        }
        if steps.len() >= BLOCK {
            let upper = steps.split_off(BLOCK / 2);
            steps.shrink_to_fit();
            self.starts.insert(own + 1, upper[0][0]);
            self.blocks.insert(own + 1, upper);
        }
        Some(area)
    }
}
