//! The control loop runs in the SysTick interrupt, while the main program sleeps.
//!
//! They speak through two lock-free queues, so the main program never holds up a tick.

use core::cell::Cell;

use cortex_m::interrupt::{self, Mutex};
use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_rt::exception;
use firmware_example::servo::{LOOP_HZ, Outcome, Trial};
use heapless::spsc::{Consumer, Producer, Queue};
use static_cell::ConstStaticCell;

/// The microbit's. The simulated motor moves by ticks, so another clock changes no result.
const CORE_HZ: u32 = 16_000_000;

/// What the interrupt reports.
enum Event {
    Angle(f32),
    Over(Outcome),
}

// A queue holds one item less than its size.
static TRIALS: ConstStaticCell<Queue<Trial, 2>> = ConstStaticCell::new(Queue::new());
static EVENTS: ConstStaticCell<Queue<Event, 4>> = ConstStaticCell::new(Queue::new());

/// The interrupt's ends of the queues, which wait here for its first call.
type Ends = (Consumer<'static, Trial>, Producer<'static, Event>);
static ENDS: Mutex<Cell<Option<Ends>>> = Mutex::new(Cell::new(None));

/// The main program's ends of the queues.
pub struct ControlLoop {
    trials: Producer<'static, Trial>,
    events: Consumer<'static, Event>,
}

impl ControlLoop {
    /// Starts the ticks.
    pub fn start(mut timer: SYST) -> Self {
        let ((trials, to_run), (to_report, events)) =
            (TRIALS.take().split(), EVENTS.take().split());
        interrupt::free(|lock| ENDS.borrow(lock).set(Some((to_run, to_report))));
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(CORE_HZ / LOOP_HZ - 1);
        timer.clear_current();
        timer.enable_interrupt();
        timer.enable_counter();
        Self { trials, events }
    }

    /// Hands a trial to the interrupt, and sleeps until it is over. `watch` gets each tick's angle.
    pub fn run(&mut self, trial: Trial, mut watch: impl FnMut(f32)) -> Outcome {
        defmt::assert!(self.trials.enqueue(trial).is_ok());
        loop {
            match self.events.dequeue() {
                Some(Event::Angle(angle)) => watch(angle),
                Some(Event::Over(outcome)) => return outcome,
                None => cortex_m::asm::wfi(),
            }
        }
    }
}

#[exception]
fn SysTick() {
    static mut OWN_ENDS: Option<Ends> = None;
    static mut TRIAL: Option<Trial> = None;

    if OWN_ENDS.is_none() {
        *OWN_ENDS = interrupt::free(|lock| ENDS.borrow(lock).take());
    }
    let Some((trials, events)) = OWN_ENDS else { return };
    *TRIAL = TRIAL.take().or_else(|| trials.dequeue());
    let Some(trial) = TRIAL else { return };
    // If the main program falls behind, it misses angles, but never the outcome.
    match trial.outcome() {
        None => _ = events.enqueue(Event::Angle(trial.tick())),
        Some(outcome) if events.enqueue(Event::Over(outcome)).is_ok() => *TRIAL = None,
        Some(_) => {}
    }
}
