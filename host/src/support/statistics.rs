//! Summing up the results of several runs.

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), v| (sum + v, count + 1.0));
    sum / count
}

/// Of an even number of values, the mean of the middle two.
pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quartiles(values)[1]
}

/// The lower quartile, the median and the upper quartile, interpolated between neighbours.
/// They are NaN without values, or if a value is.
pub(crate) fn quartiles(values: impl IntoIterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.into_iter().collect();
    if values.is_empty() || values.iter().any(|value| value.is_nan()) {
        return [f64::NAN; 3];
    }
    values.sort_by(f64::total_cmp);
    [0.25, 0.5, 0.75].map(|share| {
        let place = share * (values.len() - 1) as f64;
        let (below, above) = (values[place.floor() as usize], values[place.ceil() as usize]);
        if below == above { below } else { below + (above - below) * place.fract() }
    })
}

#[cfg(test)]
mod tests {
    use super::quartiles;

    #[test]
    fn quartiles_interpolate_and_count_a_run_without_a_result_as_the_worst() {
        assert_eq!(quartiles([8.0, 1.0, 4.0, 2.0]), [1.75, 3.0, 5.0]);
        let none = f64::INFINITY;
        assert_eq!(quartiles([none, 1.0, 3.0]), [2.0, 3.0, none]);
        assert_eq!(quartiles([none, none]), [none; 3]);
    }
}
