//! What `auto` and `lean` do about whole numbers, words, equalities and known constraints.
//!
//! They reach it through a pointer in the problem, so other firmware links none of it.

mod census;
mod choices;
mod counts;
mod landing;
mod surface;
mod tether;

use self::surface::Surface;
use super::bench::{Answer, Bench, Job, Manner};
use super::prints::note_lately;
use super::terms::{Aid, Terms};
use super::{Constraint, Variable};
use crate::numbers::Real;

/// A rescue walks this many steps from a point, and then from a random one.
const WALK: u32 = 12;
/// Its attempts before the designs are gone through, and where there are too many for that.
const ATTEMPTS: u32 = 24;
const MOST_ATTEMPTS: u32 = 1024;
/// Turns that real and counted variables take at meeting the constraints.
const TURNS: u32 = 4;

/// The code that a problem needs. `has_known` says whether any constraint is known.
pub const fn choose<R: Real>(
    variables: &[Variable<'_, R>],
    constraints: &[Constraint<R>],
    has_known: bool,
) -> Option<Aid<R>> {
    let (mut counts, mut mends, mut index) = (false, false, 0);
    while index < variables.len() {
        counts |= variables[index].is_counted();
        mends |= variables[index].change_limit().is_some();
        index += 1;
    }
    index = 0;
    while index < constraints.len() {
        mends |= constraints[index].is_equality() || constraints[index].is_safe();
        index += 1;
    }
    match (counts, mends || (counts && has_known)) {
        (false, false) => None,
        (false, true) => Some(Aid(work::<R, false, true>)),
        (true, false) => Some(Aid(work::<R, true, false>)),
        (true, true) => Some(Aid(work::<R, true, true>)),
    }
}

impl<R: Real> Terms<'_, R> {
    /// With the code that `auto` and `lean` need for this problem, which is chosen as it runs.
    #[must_use]
    pub fn aided(self) -> Self {
        let is_fixed = self.variables.iter().all(|variable| !variable.is_continuous());
        let aid = choose(self.variables, self.constraints, self.rules.is_some());
        Self { aid: aid.or(is_fixed.then_some(Aid(work::<R, true, false>))), ..self }
    }
}

/// Does a job, with the code for counted variables, for constraints, or for both.
fn work<R: Real, const COUNTS: bool, const MENDS: bool>(
    problem: &Terms<'_, R>,
    bench: &mut Bench<'_, R>,
    job: Job,
    point: &mut [R],
) -> Answer {
    if bench.asked == 0 {
        bench.notes.uses_known = MENDS && surface::is_worth_meeting(problem);
        bench.notes.designs = if COUNTS { census::designs(problem, bench) } else { 0 };
    }
    let found = match job {
        Job::Lead if COUNTS && (bench.notes.is_used_up || bench.notes.is_stuck) => {
            return Answer::UsedUp;
        }
        Job::Lead if bench.asked == 0 && problem.has_start() => {
            point.iter_mut().zip(problem.variables).for_each(|(unit, v)| *unit = v.start_unit());
            problem.snap(point);
            note::<R, COUNTS>(problem, bench, point)
        }
        Job::Lead => {
            let mut is_new = false;
            while MENDS && !is_new && tether::lead(problem, bench, point) {
                is_new = vet::<R, COUNTS, MENDS>(problem, bench, None, point);
                tether::led(bench, is_new);
            }
            is_new
        }
        Job::Suit if COUNTS => {
            choices::suit(problem, bench, point);
            false
        }
        Job::Vet => vet::<R, COUNTS, MENDS>(problem, bench, None, point),
        Job::Rescue if COUNTS => return rescue::<R, MENDS>(problem, bench, point),
        Job::Learn => {
            // Former points and earlier results were not noted when they were given out.
            if let Some((told, _)) = bench.told.filter(|_| bench.manner == Manner::Drawn) {
                note::<R, COUNTS>(problem, bench, told);
            }
            if MENDS {
                tether::learn(problem, bench);
            }
            false
        }
        _ => false,
    };
    if found { Answer::Point } else { Answer::Nothing }
}

/// `kept` is a variable that was just moved, if the point has no parent to show that.
#[inline(never)]
fn vet<R: Real, const COUNTS: bool, const MENDS: bool>(
    problem: &Terms<'_, R>,
    bench: &mut Bench<'_, R>,
    kept: Option<usize>,
    point: &mut [R],
) -> bool {
    problem.snap(point);
    if MENDS {
        confine(problem, bench, point);
        let is_met = mend::<R, COUNTS>(problem, bench, kept, point);
        confine(problem, bench, point);
        // While nothing is feasible, a near miss is worth its evaluation.
        if (!is_met && bench.is_feasible) || !problem.allows(point) {
            return false;
        }
    }
    note::<R, COUNTS>(problem, bench, point)
}

/// Keeps to `max_change`, so that the point that is noted is the one that is evaluated.
fn confine<R: Real>(problem: &Terms<'_, R>, bench: &Bench<'_, R>, point: &mut [R]) {
    for ((unit, &last), variable) in point.iter_mut().zip(bench.last).zip(problem.variables) {
        *unit = variable.towards(last, *unit);
    }
}

/// Moves a point onto the constraints that can be foreseen; true if it meets the known ones.
fn mend<R: Real, const COUNTS: bool>(
    problem: &Terms<'_, R>,
    bench: &mut Bench<'_, R>,
    kept: Option<usize>,
    point: &mut [R],
) -> bool {
    let (parent, base) = (bench.parent, tether::base(bench));
    let Bench { slopes, anchor, anchored, random, notes, .. } = bench;
    let base = base.map(|base| base.of(parent, anchor, anchored));
    let mut surface = Surface { problem, slopes, base, uses_known: notes.uses_known };
    for _ in 0..if COUNTS { TURNS } else { 1 } {
        if landing::land(&mut surface, random, point) {
            return true;
        } else if COUNTS && !counts::settle(&surface, random, (parent, kept), point) {
            break;
        }
    }
    !notes.uses_known || surface::meets_known(problem, point)
}

fn note<R: Real, const COUNTS: bool>(
    problem: &Terms<'_, R>,
    bench: &mut Bench<'_, R>,
    point: &[R],
) -> bool {
    if COUNTS && bench.notes.designs > 0 {
        census::note(problem, bench, point)
    } else {
        note_lately(bench.recent, point)
            && bench.history.as_mut().is_none_or(|(_, note)| note(point))
    }
}

fn rescue<R: Real, const MENDS: bool>(
    problem: &Terms<'_, R>,
    bench: &mut Bench<'_, R>,
    point: &mut [R],
) -> Answer {
    let is_near = core::mem::replace(&mut bench.manner, Manner::Drawn) != Manner::Drawn;
    // Only a run that remembers every design can know that it has run out of them.
    let is_thorough = MENDS && bench.notes.uses_known && census::is_vast(problem, bench);
    bench.parent = &[];
    for attempt in 0..if is_thorough { MOST_ATTEMPTS } else { ATTEMPTS } {
        let mut kept = None;
        if attempt.is_multiple_of(WALK) && (attempt > 0 || !is_near) {
            point.iter_mut().for_each(|unit| *unit = bench.random.unit());
        } else {
            kept = choices::wander(problem, bench.random, point);
        }
        if vet::<R, true, MENDS>(problem, bench, kept, point) {
            return Answer::Point;
        }
    }
    if is_thorough && bench.is_feasible {
        bench.notes.is_stuck = true;
        return Answer::UsedUp;
    }
    census::find(problem, bench, point)
}
