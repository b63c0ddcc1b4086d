//! A servo that tunes its own PID gains, keeps its progress in flash, and survives a reset.
//! See docs/pid-tuner.md.

#![no_std]
#![no_main]

#[cfg_attr(microbit, path = "nvmc.rs")]
#[cfg_attr(not(microbit), path = "stand_in.rs")]
mod flash;
mod motor;
mod pid;
mod timer;
mod trial;

use core::ops::Range;

use cortex_m::peripheral::SCB;
use defmt::println;
use embedded_storage::nor_flash::NorFlashErrorKind;
use unifront_core::{
    Constraint, Decision, Error, FlashError, FlashStore, NoisyAuto, Objective::Minimize, Problem,
    Variable,
};

use crate::flash::Flash;
use crate::motor::Motor;
use crate::trial::{BAND, TICKS_A_SAMPLE, Trial, Unstable};

/// Slow, but known to be stable: kp, ki and kd.
const SAFE_GAINS: [f32; 3] = [9.0, 7.0, 0.05];

/// The least settling time, overshoot and energy, with the arm still at the end of the trial.
static PROBLEM: Problem<f32, 3, 3, 1> = Problem::new(
    [
        Variable::real(2.0, 200.0).log().start(SAFE_GAINS[0]),
        Variable::real(0.5, 200.0).log().start(SAFE_GAINS[1]),
        Variable::real(0.02, 10.0).log().start(SAFE_GAINS[2]),
    ],
    [Minimize; 3],
    [Constraint::at_most(BAND)],
);

/// The quickest gains that overshoot by at most 2% and take at most 5 J.
static OPERATING_POINT: Decision<f32> = Decision::best(0).limits(&[f32::INFINITY, 2.0, 5.0]);

const SEED: u64 = 1;
const TRIALS: u32 = 300;
const TRIALS_A_SAVE: u32 = 25;
/// The last 16 KiB of the microbit's flash, or all of the stand-in.
const STORE: Range<u32> = if cfg!(microbit) { 0x3_c000..0x4_0000 } else { 0..0x4000 };
/// To show that a reset does no harm, the first boot resets the chip before it tells this trial.
const RESET_IN_TRIAL: Option<u32> = match option_env!("PID_TUNER_NO_RESET") {
    None => Some(110),
    Some(_) => None,
};

type Tuner = NoisyAuto<'static, f32, 3, 3, 1, 32>;

#[derive(defmt::Format)]
enum Fault {
    Tuner(Error),
    Flash(FlashError<NorFlashErrorKind>),
    Unstable,
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`, so the tuner is built in place.
    static mut TUNER: Tuner = Tuner::new();

    timer::start(defmt::unwrap!(cortex_m::Peripherals::take()).SYST);
    // SAFETY: this is the only call, and build.rs keeps `STORE` out of the program.
    let flash = unsafe { Flash::steal() };
    firmware_example::exit(tune(TUNER, flash).and_then(|()| report(TUNER)))
}

/// Carries on from the flash, or else begins, and runs the trials that are left.
fn tune(tuner: &mut Tuner, flash: Flash) -> Result<(), Fault> {
    let mut store = FlashStore::new(flash, STORE).map_err(Fault::Flash)?;
    let is_resumed = store.restore(tuner, &PROBLEM).map_err(Fault::Flash)?;
    if is_resumed {
        println!("resumed after {} trials", tuner.evaluations());
    } else {
        println!("nothing is saved: starting from the gains {}", SAFE_GAINS);
        tuner.start(&PROBLEM, SEED).map_err(Fault::Tuner)?;
        tuner.set_budget(TRIALS);
    }

    while let Some(candidate) = tuner.ask().map_err(Fault::Tuner)? {
        let id = candidate.id();
        let outcome = timer::run(Trial::new(Motor::at_rest(id), candidate.values()));
        if !is_resumed && Some(id) == RESET_IN_TRIAL {
            println!("reset in trial {}", id);
            SCB::sys_reset();
        }
        match outcome {
            Ok(step) => {
                tuner.tell(id, [step.settling, step.overshoot, step.energy], [step.residual])
            }
            Err(Unstable) => tuner.tell_failure(id),
        }
        .map_err(Fault::Tuner)?;
        // The drive is off and no candidate is outstanding, so this is the moment to save.
        if tuner.evaluations().is_multiple_of(TRIALS_A_SAVE) || tuner.evaluations() == TRIALS {
            store.save(tuner).map_err(Fault::Flash)?;
        }
    }
    Ok(())
}

/// Prints the front, and a new step with the safe gains and with the chosen ones.
fn report(tuner: &Tuner) -> Result<(), Fault> {
    println!("{} trials, {} aborted as unstable", tuner.evaluations(), tuner.failed());
    println!("front: [kp, ki, kd] [settling s, overshoot %, energy J]");
    for point in tuner.front() {
        println!("point {} {}", point.values(), point.objectives());
    }
    println!("digest {}", tuner.digest());

    let picked = tuner.pick(&OPERATING_POINT).map_err(Fault::Tuner)?;
    if picked.is_none() {
        println!("no point is within the limits: keeping the safe gains");
    }
    let gains = picked.map_or(SAFE_GAINS, |point| point.values());
    for (name, gains) in [("before", SAFE_GAINS), ("after", gains)] {
        let trial = Trial::new(Motor::at_rest(TRIALS), gains);
        let step = timer::run(trial).map_err(|Unstable| Fault::Unstable)?;
        println!("{=str} {} {}", name, gains, [step.settling, step.overshoot, step.energy]);
        println!(
            "{=str}, mrad every {} s: {}",
            name,
            TICKS_A_SAMPLE as f32 * motor::PERIOD,
            step.trace
        );
    }
    Ok(())
}
