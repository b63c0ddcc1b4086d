//! The control loop runs in the SysTick interrupt, while the main program sleeps.

use core::cell::RefCell;

use cortex_m::interrupt::{self, Mutex};
use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_rt::exception;

use crate::motor::LOOP_HZ;
use crate::trial::{Response, Trial, Unstable};

/// The microbit's. The simulated motor moves by ticks, so another clock changes no result.
const CORE_HZ: u32 = 16_000_000;

static TRIAL: Mutex<RefCell<Option<Trial>>> = Mutex::new(RefCell::new(None));

/// Starts the ticks.
pub fn start(mut timer: SYST) {
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(CORE_HZ / LOOP_HZ - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
}

/// Hands a trial to the interrupt, and sleeps until it is over.
pub fn run(trial: Trial) -> Result<Response, Unstable> {
    interrupt::free(|lock| *TRIAL.borrow(lock).borrow_mut() = Some(trial));
    loop {
        cortex_m::asm::wfi();
        let outcome = interrupt::free(|lock| {
            TRIAL.borrow(lock).borrow().as_ref().filter(|trial| trial.is_over()).map(Trial::outcome)
        });
        if let Some(outcome) = outcome {
            return outcome;
        }
    }
}

#[exception]
fn SysTick() {
    interrupt::free(|lock| {
        if let Some(trial) = TRIAL.borrow(lock).borrow_mut().as_mut()
            && !trial.is_over()
        {
            trial.tick();
        }
    });
}
