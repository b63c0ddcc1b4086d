//! What a point is worth to the front: its hypervolume, or its gap to the other members.

use crate::engine::Context;
use crate::numbers::Real;
use crate::parts::archive::Offer;
use crate::problem::Score;
use crate::storage::Sizes;

/// The worth of lying ahead of the front, which alone counts beyond the hypervolume's reference.
const LEAD_WORTH: f64 = 0.0064;

/// Where the sizes are in the type this is a constant, so firmware links one measure only.
#[inline(always)]
pub fn uses_gaps<R: Real, S: Sizes>(context: &Context<'_, R, S>) -> bool {
    context.archive.suits_gaps() && !context.is_first_revision()
}

/// Whether the moves are those for many objectives.
#[inline(always)]
pub fn has_many<R: Real, S: Sizes>(context: &Context<'_, R, S>) -> bool {
    context.archive.has_many() && !context.is_first_revision()
}

/// What the member at `index` is worth.
#[inline(always)]
pub fn share<R: Real, S: Sizes>(context: &mut Context<'_, R, S>, index: usize) -> R {
    if uses_gaps(context) { context.archive.gap_share(index) } else { context.archive.share(index) }
}

/// What these objectives would add without the member in slot `replaced`, or else minus their
/// distance behind the front.
#[inline(always)]
pub fn promise<R: Real, S: Sizes>(
    context: &Context<'_, R, S>,
    objectives: &[R],
    replaced: Option<usize>,
) -> R {
    let archive = &*context.archive;
    if uses_gaps(context) {
        let gap = archive.gap_added(objectives, replaced);
        return if gap > R::ZERO { gap } else { archive.near_lead(objectives, replaced) };
    }
    let lead = archive.lead(objectives, replaced);
    if lead > R::ZERO {
        archive.added(objectives, replaced) + lead.lesser(R::ONE) * R::of(LEAD_WORTH)
    } else {
        lead
    }
}

#[inline(always)]
pub fn offer<R: Real, S: Sizes>(
    context: &mut Context<'_, R, S>,
    point: &[R],
    score: Score<'_, R>,
) -> Offer {
    if uses_gaps(context) {
        context.archive.offer_by_gaps(point, score)
    } else {
        context.archive.offer(point, score)
    }
}

#[inline(always)]
pub fn withdraw<R: Real, S: Sizes>(context: &mut Context<'_, R, S>, index: usize) {
    if uses_gaps(context) {
        context.archive.withdraw_by_gaps(index);
    } else {
        context.archive.withdraw(index);
    }
}
