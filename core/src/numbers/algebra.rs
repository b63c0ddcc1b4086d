//! Vectors, and symmetric equations held as the rows of their lower triangle.

use super::Real;

#[inline(always)]
pub fn dot<R: Real>(a: &[R], b: &[R]) -> R {
    a.iter().zip(b).fold(R::ZERO, |sum, (&a, &b)| sum + a * b)
}

#[inline(always)]
pub fn add_scaled<R: Real>(sums: &mut [R], factor: R, values: &[R]) {
    sums.iter_mut().zip(values).for_each(|(sum, &value)| *sum += factor * value);
}

/// The square root, from a guess within a factor of a few. It is good to a few per cent, and the
/// exact one is software on Arm.
#[inline(always)]
pub fn rough_root<R: Real>(square: R, guess: R) -> R {
    (0..3).fold(guess, |root, _| (root + square / root) * R::HALF)
}

/// Copies `values` with negative zero made positive, which also keeps `memcpy` out of firmware.
#[inline(always)]
pub fn copy<R: Real>(to: &mut [R], values: &[R]) {
    to.iter_mut().zip(values).for_each(|(to, value)| *to = value.normalized());
}

/// Splits off the first `len` numbers.
#[inline(always)]
pub fn take<'a, R>(rest: &mut &'a mut [R], len: usize) -> &'a mut [R] {
    let (first, others) = core::mem::take(rest).split_at_mut_checked(len).unwrap_or_default();
    *rest = others;
    first
}

/// The numbers in the first `rows` rows of a triangle.
#[inline(always)]
pub const fn triangle(rows: usize) -> usize {
    rows * (rows + 1) / 2
}

/// Adds `ridge(row, diagonal)` to the diagonal, and factorises the equations as LDL'. It leaves L,
/// with the inverse of D on the diagonal. `scaled` is scratch, with one number for each row.
#[inline(always)]
pub fn factorize<R: Real>(equations: &mut [R], scaled: &mut [R], ridge: impl Fn(usize, R) -> R) {
    for index in 0..scaled.len() {
        let mut rest = &mut *equations;
        let mut above = take(&mut rest, triangle(index));
        let [row @ .., diagonal] = take(&mut rest, index + 1) else { return };
        let ridge = ridge(index, *diagonal);
        let mut pivot = *diagonal + ridge;
        for (column, cell) in row.iter_mut().enumerate() {
            let [earlier @ .., inverse] = take(&mut above, column + 1) else { return };
            let value = *cell - dot(earlier, scaled);
            if let Some(kept) = scaled.get_mut(column) {
                *kept = value;
            }
            *cell = value * *inverse;
            pivot -= value * *cell;
        }
        *diagonal = R::ONE / ridge.greater(pivot);
    }
}

/// Solves factorised equations, in place of their right-hand side.
#[inline(always)]
pub fn solve<R: Real>(factors: &[R], values: &mut [R]) {
    let row = |index| factors.get(triangle(index)..).unwrap_or(&[]);
    for index in 0..values.len() {
        let Some((earlier, [value, ..])) = values.split_at_mut_checked(index) else { return };
        *value -= dot(earlier, row(index));
    }
    for (index, value) in values.iter_mut().enumerate() {
        *value *= row(index).get(index).copied().unwrap_or(R::ZERO);
    }
    for index in (0..values.len()).rev() {
        let Some((earlier, [value, ..])) = values.split_at_mut_checked(index) else { return };
        add_scaled(earlier, -*value, row(index));
    }
}
