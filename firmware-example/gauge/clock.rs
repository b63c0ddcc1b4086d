//! Counts SysTick's ticks. Under QEMU's `-icount` they are proportional to instructions.

use core::sync::atomic::{Ordering::SeqCst, compiler_fence};

use cortex_m::peripheral::{SYST, syst::SystClkSource};

const RELOAD: u32 = 0x00ff_ffff;

/// The timer, and the ticks of the calls that it has timed.
pub struct Clock {
    timer: SYST,
    pub total: u64,
    /// `u32::MAX` if a call outlasted the timer.
    pub longest: u32,
}

impl Clock {
    pub fn new(mut timer: SYST) -> Self {
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(RELOAD);
        timer.enable_counter();
        Self { timer, total: 0, longest: 0 }
    }

    /// The ticks of two million instructions.
    pub fn calibrate(&mut self) -> u32 {
        self.restart();
        // SAFETY: it only counts a register down.
        unsafe { core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) 1_000_000 => _) };
        self.elapsed()
    }

    /// Runs `call` and adds its ticks, with the few instructions that read the timer.
    #[inline(always)]
    pub fn time<T>(&mut self, call: impl FnOnce() -> T) -> T {
        self.restart();
        let result = call();
        let ticks = self.elapsed();
        self.total += u64::from(ticks);
        self.longest = self.longest.max(ticks);
        result
    }

    #[inline(always)]
    fn restart(&mut self) {
        self.timer.clear_current();
        compiler_fence(SeqCst);
    }

    #[inline(always)]
    fn elapsed(&mut self) -> u32 {
        compiler_fence(SeqCst);
        let ticks = RELOAD.wrapping_sub(SYST::get_current()) & RELOAD;
        if self.timer.has_wrapped() { u32::MAX } else { ticks }
    }
}
