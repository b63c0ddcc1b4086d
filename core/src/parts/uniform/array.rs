//! A uniform array written out in full.

use super::Lattice;

/// The uniform array U(`FACTORS`, `LEVELS`): `LEVELS` experiments that spread evenly over all
/// combinations of levels. The compiler computes it, so it lives in flash.
///
/// Up to 31 levels it is the array of Leung and Wang; beyond, its multiplier is searched for.
///
/// ```
/// use unifront_core::UniformArray;
///
/// assert_eq!(UniformArray::<5, 7>::ROWS[0], [2, 4, 3, 7, 5]);
/// ```
///
/// The levels must be a prime:
///
/// ```compile_fail,E0080
/// let rows = unifront_core::UniformArray::<2, 9>::ROWS;
/// ```
///
/// And there must be more levels than factors:
///
/// ```compile_fail,E0080
/// let rows = unifront_core::UniformArray::<7, 7>::ROWS;
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct UniformArray<const FACTORS: usize, const LEVELS: usize>;

impl<const FACTORS: usize, const LEVELS: usize> UniformArray<FACTORS, LEVELS> {
    /// Each experiment's level of each factor, from 1 to `LEVELS`.
    pub const ROWS: &'static [[u16; FACTORS]; LEVELS] = &{
        assert!(LEVELS > FACTORS, "a uniform array needs more levels than factors");
        let Some(lattice) = Lattice::new(FACTORS, LEVELS as u32) else {
            panic!("the levels of a uniform array must be a prime below 65,536");
        };
        let mut rows = [[0; FACTORS]; LEVELS];
        let mut row = 0;
        while row < LEVELS {
            let (mut factor, mut level) = (0, lattice.first(row as u32));
            while factor < FACTORS {
                rows[row][factor] = level as u16 + 1;
                (factor, level) = (factor + 1, lattice.next(level));
            }
            row += 1;
        }
        rows
    };
}
