//! Numbers as text: exact for programs, rounded for people.

use super::precision::Precision;

/// The significant digits of a rounded number.
const DIGITS: i32 = 6;

/// The fewest digits that a small value, or the differences within a column, are shown with.
const LEAST_DIGITS: i32 = 3;

/// The powers of ten that are written out in a rounded column.
const PLAIN_POWERS: std::ops::Range<i32> = -4..9;

/// The `f64` with the fewest digits that still gives `value` when narrowed to `precision`.
pub(crate) fn shortest(value: f64, precision: Precision) -> f64 {
    if precision == Precision::F64 {
        return value;
    }
    let narrow = value as f32;
    // Rounding twice, to f64 and then to f32, can miss; the widened value never does.
    format!("{narrow:e}")
        .parse()
        .ok()
        .filter(|&short: &f64| short as f32 == narrow)
        .unwrap_or(value)
}

/// The shortest text that reads back to the same bits in `precision`.
pub(crate) fn exact(value: f64, precision: Precision) -> String {
    let text = format!("{:?}", shortest(value, precision));
    text.strip_suffix(".0").map_or_else(|| text.clone(), str::to_owned)
}

/// One number in six significant digits at most.
pub(crate) fn readable(value: f64) -> String {
    readable_column(&[value]).concat()
}

/// Numbers rounded alike, so that they line up and their differences show.
pub(crate) fn readable_column(values: &[f64]) -> Vec<String> {
    let (low, high) = bounds(values.iter().copied()).unwrap_or_default();
    let top = power(low.abs().max(high.abs()));
    let for_differences = if high > low { top - power(high - low) + LEAST_DIGITS } else { 0 };
    let digits = for_differences.clamp(DIGITS, 2 * DIGITS);
    if !PLAIN_POWERS.contains(&top) {
        let decimals = needed(values, digits - 1, |value, decimals| format!("{value:.decimals$e}"));
        let scientific = |&value: &f64| {
            if value == 0.0 { "0".to_owned() } else { format!("{value:.decimals$e}") }
        };
        return values.iter().map(scientific).collect();
    }
    let most = (digits - 1 - top).max(0);
    let is_tiny = |value: f64| {
        value != 0.0 && value.abs() < 1.0 && power(value.abs()) + most + 1 < LEAST_DIGITS
    };
    let plain: Vec<f64> = values.iter().copied().filter(|&value| !is_tiny(value)).collect();
    let decimals = needed(&plain, most, |value, decimals| format!("{value:.decimals$}"));
    let write = |&value: &f64| {
        if is_tiny(value) { format!("{value:.2e}") } else { format!("{value:.decimals$}") }
    };
    values.iter().map(write).collect()
}

/// The least and the greatest of the finite values.
pub(crate) fn bounds(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The power of ten of a magnitude's first digit.
fn power(magnitude: f64) -> i32 {
    if magnitude > 0.0 { magnitude.min(f64::MAX).log10().floor() as i32 } else { 0 }
}

/// Of `most` decimals, those that are not zero in every value.
fn needed(values: &[f64], most: i32, write: impl Fn(f64, usize) -> String) -> usize {
    let used = |&value: &f64| {
        let text = write(value, most as usize);
        let decimals = text.split(['.', 'e']).nth(1).filter(|_| text.contains('.'));
        decimals.map_or(0, |decimals| decimals.trim_end_matches('0').len())
    };
    values.iter().map(used).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_text_is_short_and_reads_back() {
        assert_eq!(exact(f64::from(0.1f32), Precision::F32), "0.1");
        assert_eq!(exact(20.0, Precision::F64), "20");
        assert_eq!(exact(1e-9, Precision::F64), "1e-9");
        let rounds_twice = 7.038531e-26f32;
        for bits in (0..0x7f80_0000).step_by(65_521).chain([rounds_twice.to_bits()]) {
            let text = exact(f32::from_bits(bits).into(), Precision::F32);
            assert_eq!(text.parse::<f32>().unwrap().to_bits(), bits);
            assert_eq!((text.parse::<f64>().unwrap() as f32).to_bits(), bits);
        }
    }

    #[test]
    fn a_column_is_rounded_alike() {
        assert_eq!(readable_column(&[127.41239, 850.0]), ["127.412", "850.000"]);
        assert_eq!(readable_column(&[12.0, 60.0]), ["12", "60"]);
        assert_eq!(readable_column(&[0.0, 1.234e-9, 4.5]), ["0.0", "1.23e-9", "4.5"]);
        assert_eq!(readable_column(&[1.5e12, 2.25e12]), ["1.50e12", "2.25e12"]);
        assert_eq!(readable_column(&[1000.0001, 1000.0002]), ["1000.0001", "1000.0002"]);
        assert_eq!(readable(f64::INFINITY), "inf");
    }
}
