//! Where values fall along an axis, and its ticks.

use crate::support::{bounds, readable, readable_column};

/// The free share of the range at each end.
const MARGIN: f64 = 0.05;

/// A range that is a smaller share of its values is drawn as a constant.
const LEAST_RELATIVE_RANGE: f64 = 1e-10;

/// The most steps between the ticks of a linear axis.
const MOST_STEPS: f64 = 7.0;

pub(crate) struct Scale {
    /// The ends; logarithms if `is_log`.
    low: f64,
    high: f64,
    is_log: bool,
    /// Values with their labels.
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    pub(crate) fn linear(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = padded(bounds(values).unwrap_or((0.0, 1.0)));
        Self { low, high, is_log: false, ticks: even_ticks(low, high) }
    }

    pub(super) fn log(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = padded(bounds(values.into_iter().map(f64::log10)).unwrap_or((0.0, 1.0)));
        let decades = high - low;
        let ticks = if decades < 1.0 {
            even_ticks(10f64.powf(low), 10f64.powf(high))
        } else {
            let factors: &[f64] = if decades < 2.7 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let powers = (low.floor() as i32..=high as i32)
                .step_by((decades / MOST_STEPS).ceil() as usize)
                .flat_map(|power| factors.iter().map(move |factor| factor * 10f64.powi(power)));
            let inside = powers.filter(|value| (low..=high).contains(&value.log10()));
            inside.map(|value| (value, readable(value))).collect()
        };
        Self { low, high, is_log: true, ticks }
    }

    pub(crate) fn categories(names: &[String]) -> Self {
        let ticks = names.iter().enumerate().map(|(at, name)| (at as f64, name.clone())).collect();
        Self { low: -0.5, high: names.len().max(1) as f64 - 0.5, is_log: false, ticks }
    }

    /// The values at shares of 0 and 1, on a linear scale.
    pub(crate) fn ends(&self) -> [f64; 2] {
        [self.low, self.high]
    }

    /// From 0 at the low end to 1 at the high end.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let value = if self.is_log { value.max(0.0).log10() } else { value };
        ((value / 2.0 - self.low / 2.0) / (self.high / 2.0 - self.low / 2.0)).clamp(0.0, 1.0)
    }
}

fn padded((low, high): (f64, f64)) -> (f64, f64) {
    let size = low.abs().max(high.abs());
    let margin = match high * MARGIN - low * MARGIN {
        _ if size < f64::MIN_POSITIVE / f64::EPSILON => 1.0,
        margin if margin > size * MARGIN * LEAST_RELATIVE_RANGE => margin,
        _ => size * MARGIN,
    };
    ((low - margin).max(f64::MIN), (high + margin).min(f64::MAX))
}

/// Multiples of 1, 2 or 5 times a power of ten.
fn even_ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let least_step = high / MOST_STEPS - low / MOST_STEPS;
    let unit = 10f64.powf(least_step.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * unit);
    let step = steps.into_iter().find(|&step| step >= least_step).unwrap_or(10.0 * unit);
    let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
    let values: Vec<f64> =
        multiples.take(2 * MOST_STEPS as usize).map(|multiple| multiple as f64 * step).collect();
    values.iter().copied().zip(readable_column(&values)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: &Scale) -> Vec<&str> {
        scale.ticks.iter().map(|(_, label)| label.as_str()).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&Scale::linear([127.4, 850.0])), ["200", "400", "600", "800"]);
        assert_eq!(labels(&Scale::linear([0.0, 3e-9]))[..3], ["0", "5.0e-10", "1.0e-9"]);
        assert_eq!(labels(&Scale::log([0.0, 1.0, 1000.0])), ["1", "10", "100", "1000"]);
    }

    #[test]
    fn any_range_has_room_and_distinct_labels() {
        let (tiny, huge) = (5e-324, f64::MAX);
        let ranges = [
            [0.0; 2],
            [7.0; 2],
            [1e12, 1e12 + 1e-3],
            [1.0, 1.000_000_01],
            [-huge, huge],
            [0.0, tiny],
        ];
        for range in ranges {
            let scale = Scale::linear(range);
            let labels = labels(&scale);
            assert!(labels.len() > 1 && labels.windows(2).all(|w| w[0] != w[1]), "{labels:?}");
            assert!(range.iter().all(|&value| (0.0..=1.0).contains(&scale.share(value))));
        }
    }
}
