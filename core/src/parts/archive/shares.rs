//! Any number of objectives: each member's share is kept until a neighbour comes or goes.

use super::frame::Age;
use super::volume::{NEWCOMER, Neighbors, Scene};
use super::{Archive, Offer};
use crate::numbers::Real;
use crate::problem::{Dominance, Score};
use crate::storage::Sizes;

/// The frame moves, and every share with it, once a range has changed by this much.
const SLACK: f64 = 0.03;

impl<R: Real, S: Sizes> Archive<R, S> {
    fn scene<'a>(&'a self, newcomer: &'a [R]) -> Scene<'a, R, S> {
        Scene { members: &self.members, frame: &self.frame, newcomer }
    }

    /// The volume that `corner` adds to the members and `newcomer`, leaving out one slot.
    pub(super) fn volume_added(&self, corner: &[R], without: Option<usize>, newcomer: &[R]) -> R {
        let (scene, mut neighbors) = (self.scene(newcomer), Neighbors::NONE);
        scene.find_neighbors(corner, without, &mut neighbors);
        scene.exclusive(corner, &mut neighbors)
    }

    /// The volume that the member in `slot` alone dominates.
    pub(super) fn volume_share(&mut self, slot: usize) -> R {
        if self.shares.at(slot) < R::ZERO {
            self.shares
                .set(slot, self.volume_added(self.members.objectives(slot), Some(slot), &[]));
        }
        self.shares.at(slot)
    }

    pub(super) fn offer_many(
        &mut self,
        point: &[R],
        score: Score<'_, R>,
        relation: impl Fn(&[R], &[R]) -> Dominance,
        keep: impl Fn(&[R]) -> bool,
    ) -> Offer {
        let objectives = score.objectives;
        if !self.admits(score) {
            return Offer::Refused;
        }
        let stands = |archive: &Self, slot| {
            relation(archive.members.point(slot), archive.members.objectives(slot))
        };
        let mut beats_any = false;
        for slot in self.members.slots() {
            match stands(self, slot) {
                Dominance::Worse => return Offer::Refused,
                standing => beats_any |= standing == Dominance::Better,
            }
        }
        self.enclose(objectives, self.age(), R::of(SLACK));
        let mut neighbors = Neighbors::NONE;
        self.scene(&[]).find_neighbors(objectives, None, &mut neighbors);
        self.gain = self.scene(&[]).exclusive(objectives, &mut neighbors);
        if beats_any {
            for index in (0..self.len()).rev() {
                if stands(self, self.members.slot(index)) == Dominance::Better {
                    self.members.remove(index);
                }
            }
        } else if self.members.is_full() {
            self.dropped = self.dropped.saturating_add(1);
            let Some(index) = self.least_needed(objectives, &neighbors, keep) else {
                return Offer::Dropped;
            };
            self.remove_from_many(index);
        }
        let slot = self.members.insert(self.members.place(objectives), point, objectives);
        self.unsettle(slot);
        self.newest = slot as u16;
        Offer::Kept
    }

    /// Fits the frame to the members and a newcomer.
    pub(super) fn enclose(&mut self, newcomer: &[R], age: Age, slack: R) {
        let mut moved = false;
        for (objective, &value) in newcomer.iter().enumerate() {
            let (best, worst) = self.members.slots().fold((value, value), |(best, worst), slot| {
                let value = self.value(slot, objective);
                (best.lesser(value), worst.greater(value))
            });
            moved |= self.frame.follow(objective, [best, worst], age, Some(slack));
        }
        if moved {
            self.shares.fill(-R::ONE);
        }
    }

    pub(super) fn remove_from_many(&mut self, index: usize) {
        self.unsettle(self.members.slot(index));
        self.members.remove(index);
    }

    /// Forgets the shares of a member and of its neighbours.
    fn unsettle(&mut self, slot: usize) {
        let mut neighbors = Neighbors::NONE;
        self.scene(&[]).find_neighbors(self.members.objectives(slot), Some(slot), &mut neighbors);
        neighbors.iter().chain([slot]).for_each(|slot| self.shares.set(slot, -R::ONE));
    }

    /// The member with the least share beside the newcomer, or `None` if that is the newcomer.
    /// Points that `keep` accepts go last, and each objective's best point just before them.
    /// The share comes off the gain.
    fn least_needed(
        &mut self,
        newcomer: &[R],
        neighbors: &Neighbors,
        keep: impl Fn(&[R]) -> bool,
    ) -> Option<usize> {
        let mut least = (None, (keep(newcomer), self.is_best(NEWCOMER, newcomer), self.gain));
        for index in 0..self.len() {
            let slot = self.members.slot(index);
            let share = if neighbors.iter().any(|neighbor| neighbor == slot) {
                self.volume_added(self.members.objectives(slot), Some(slot), newcomer)
            } else {
                self.volume_share(slot)
            };
            if (false, false, share) < least.1 {
                let is_kept = keep(self.members.objectives(slot));
                let need = (is_kept, self.is_best(slot, newcomer), share);
                if need < least.1 {
                    least = (Some(index), need);
                }
            }
        }
        self.gain -= least.1.2;
        least.0
    }

    /// Whether a point is the only one to reach the best value of some objective.
    pub(super) fn is_best(&self, slot: usize, newcomer: &[R]) -> bool {
        let own = if slot == NEWCOMER { newcomer } else { self.members.objectives(slot) };
        own.iter().zip(newcomer).enumerate().any(|(objective, (&value, &new))| {
            let beats = |other| other == slot || value < self.value(other, objective);
            (slot == NEWCOMER || value < new) && self.members.slots().all(beats)
        })
    }

    #[inline]
    fn value(&self, slot: usize, objective: usize) -> R {
        self.members.objectives(slot).get(objective).copied().unwrap_or(R::ZERO)
    }
}
