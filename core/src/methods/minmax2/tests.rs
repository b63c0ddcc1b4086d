use super::*;
use crate::storage::State;
use crate::toolbox::genetic::testing::{population, started};

/// From the ideal (10, 1), the largest deviations are 2, 1, 2 and 3. With one peak, a member's
/// niche holds its neighbours: the first has one, and the third has two.
#[test]
fn the_smaller_largest_deviation_wins_and_the_niche_breaks_a_tie() {
    let members = population([[12.0, 3.0], [20.0, 1.5], [30.0, 1.1], [40.0, 4.0]]);
    let mut minmax: Selection<_, _> = started(&Settings::new().ideal(&[10.0, 1.0]).peaks(1));
    let mut archive = Archive::ZERO;
    minmax.record(&mut archive, &[1.0], members.score(3));
    for (a, b, winner) in [(0, 1, 1), (1, 2, 1), (2, 3, 2), (0, 2, 0)] {
        assert_eq!([[a, b], [b, a]].map(|pair| minmax.winner(&members, pair)), [winner; 2]);
    }
}
