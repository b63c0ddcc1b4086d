//! What a HAL such as embassy-stm32 brings along, for QEMU's MPS2 boards: time, and an executor.

use core::cell::RefCell;
use core::ptr::{null_mut, with_exposed_provenance_mut};
use core::sync::atomic::{AtomicBool, Ordering};
use core::task::Waker;

use cortex_m::interrupt::{self, Mutex};
use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_rt::exception;
use embassy_executor::{Spawner, raw};
use embassy_time_driver::{Driver, TICK_HZ, time_driver_impl};
use embassy_time_queue_utils::Queue;

/// The clock of the core and of its peripherals.
const CLOCKS_A_TICK: u64 = 25_000_000 / TICK_HZ;
/// The most that SysTick can count. The clock is read at least this often, so it misses no wrap.
const LONGEST_ALARM: u64 = (1 << 24) - 1;

/// The registers of the first CMSDK timer, which counts down.
const TIMER: *mut u32 = with_exposed_provenance_mut(0x4000_0000);
const CONTROL: usize = 0;
const VALUE: usize = 1;
const RELOAD: usize = 2;

struct Clock(Mutex<RefCell<(u64, Queue)>>);

time_driver_impl!(static CLOCK: Clock = Clock(Mutex::new(RefCell::new((0, Queue::new())))));

impl Clock {
    /// Calls `work` with the time and the tasks that wait.
    fn with<T>(&self, work: impl FnOnce(u64, &mut Queue) -> T) -> T {
        interrupt::free(|lock| {
            let (clocks, queue) = &mut *self.0.borrow(lock).borrow_mut();
            // SAFETY: the timer is this driver's.
            let count = !unsafe { TIMER.add(VALUE).read_volatile() };
            *clocks += u64::from(count.wrapping_sub(*clocks as u32));
            work(*clocks / CLOCKS_A_TICK, queue)
        })
    }
}

impl Driver for Clock {
    fn now(&self) -> u64 {
        self.with(|now, _| now)
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        self.with(|now, queue| queue.schedule_wake(at, waker).then(|| set_alarm(now, queue)));
    }
}

/// Wakes the tasks that are due, and sets SysTick for the next.
fn set_alarm(now: u64, queue: &mut Queue) {
    let clocks = (queue.next_expiration(now) - now).saturating_mul(CLOCKS_A_TICK);
    // SAFETY: SysTick is this driver's, and interrupts are off.
    let mut alarm = unsafe { cortex_m::Peripherals::steal() }.SYST;
    alarm.set_clock_source(SystClkSource::Core);
    alarm.set_reload(clocks.min(LONGEST_ALARM) as u32);
    alarm.clear_current();
    alarm.enable_interrupt();
    alarm.enable_counter();
    // QEMU may wake a sleeping core only when SysTick ends for the second time, so make that soon.
    while SYST::get_current() == 0 {}
    alarm.set_reload(CLOCKS_A_TICK as u32);
}

#[exception]
fn SysTick() {
    CLOCK.with(set_alarm);
}

static HAS_WORK: AtomicBool = AtomicBool::new(false);

#[unsafe(export_name = "__pender")]
fn pend(_context: *mut ()) {
    HAS_WORK.store(true, Ordering::Relaxed);
}

/// Embassy's own executor sleeps in `wfe`, where QEMU spins. This one sleeps in `wfi`.
pub struct Executor(raw::Executor);

impl Executor {
    pub fn new() -> Self {
        for (register, value) in [(RELOAD, u32::MAX), (VALUE, u32::MAX), (CONTROL, 1)] {
            // SAFETY: the timer is the clock's, which nothing has read yet.
            unsafe { TIMER.add(register).write_volatile(value) };
        }
        Self(raw::Executor::new(null_mut()))
    }

    pub fn run(&'static mut self, start: impl FnOnce(Spawner)) -> ! {
        start(self.0.spawner());
        loop {
            // SAFETY: only this loop polls.
            unsafe { self.0.poll() };
            interrupt::free(|_| {
                if !HAS_WORK.swap(false, Ordering::Relaxed) {
                    cortex_m::asm::wfi();
                }
            });
        }
    }
}
