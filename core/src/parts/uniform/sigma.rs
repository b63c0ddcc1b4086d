//! The multiplier that generates a uniform array. Whole numbers only, so it runs at compile time.

/// Table I of the paper, as (levels, most factors, sigma); the first row that fits applies.
///
/// The sigma column is recalled, since the copy at hand had lost it. The paper's examples confirm
/// 5 and 7 levels, and all entries but one minimise Fang and Wang's log-sine criterion.
const TABLE: [(u8, u8, u8); 27] = [
    (5, 4, 2),
    (7, 6, 3),
    (11, 10, 7),
    (13, 2, 5),
    (13, 3, 4),
    (13, 12, 6),
    (17, 16, 10),
    (19, 3, 8),
    (19, 18, 14),
    (23, 2, 7),
    (23, 7, 17),
    (23, 12, 15),
    (23, 14, 7),
    (23, 19, 17),
    (23, 22, 7),
    (29, 2, 12),
    (29, 3, 9),
    (29, 7, 16),
    (29, 12, 8),
    (29, 15, 14),
    (29, 24, 8),
    (29, 28, 18),
    (31, 2, 12),
    (31, 4, 22),
    (31, 12, 12),
    (31, 19, 22),
    (31, 30, 12),
];

/// The search looks at no more multipliers than this, and no more column distances.
const SEARCH_LIMIT: u32 = 256;

/// Whether `number` is a prime.
pub const fn is_prime(number: u32) -> bool {
    let mut divisor = 2;
    while divisor <= u16::MAX as u32 && divisor * divisor <= number {
        if number.is_multiple_of(divisor) {
            return false;
        }
        divisor += 1;
    }
    number >= 2
}

/// The multiplier for a prime number of levels that is above the number of factors.
pub const fn sigma(factors: u32, levels: u32) -> u32 {
    let mut rest: &[(u8, u8, u8)] = &TABLE;
    while let [(tabled_levels, most_factors, sigma), others @ ..] = rest {
        if *tabled_levels as u32 == levels && factors <= *most_factors as u32 {
            return *sigma as u32;
        }
        rest = others;
    }
    search(factors, levels)
}

/// The most even of the multipliers whose columns all differ.
const fn search(factors: u32, levels: u32) -> u32 {
    let (mut best, mut least) = (1, u32::MAX);
    // Walks outwards from the golden section's multiplier, which is the best for two factors.
    let golden = levels * 382 / 1000;
    let (mut step, mut tried) = (0, 0);
    while step < 2 * levels && tried < SEARCH_LIMIT {
        let sigma =
            if step % 2 == 0 { golden + step / 2 } else { golden.wrapping_sub(step / 2 + 1) };
        step += 1;
        if sigma < 2 || sigma >= levels {
            continue;
        }
        if let Some(unevenness) = unevenness(factors, levels, sigma) {
            tried += 1;
            if unevenness < least {
                (best, least) = (sigma, unevenness);
            }
        }
    }
    best
}

/// A bound on the discrepancy of all pairs of columns, or `None` if two columns are equal.
///
/// Columns `d` apart form the lattice of `sigma^d / levels`, whose discrepancy is bounded by the
/// sum of that fraction's partial quotients.
const fn unevenness(factors: u32, levels: u32, sigma: u32) -> Option<u32> {
    let (mut total, mut power, mut distance): (u32, u32, u32) = (0, 1, 1);
    while distance < factors {
        power = multiply(power, sigma, levels);
        if power == 1 {
            return None;
        }
        if distance <= SEARCH_LIMIT {
            let pairs = factors - distance;
            total = total.saturating_add(pairs.saturating_mul(partial_quotient_sum(power, levels)));
        }
        distance += 1;
    }
    Some(if total == u32::MAX { total - 1 } else { total })
}

const fn partial_quotient_sum(mut numerator: u32, mut denominator: u32) -> u32 {
    let mut sum = 0;
    while numerator > 0 {
        sum += denominator / numerator;
        (numerator, denominator) = (denominator % numerator, numerator);
    }
    sum
}

/// `a * b` modulo `levels`, all below 2^16.
#[inline]
pub const fn multiply(a: u32, b: u32, levels: u32) -> u32 {
    match a.wrapping_mul(b).checked_rem(levels) {
        Some(product) => product,
        None => 0,
    }
}
