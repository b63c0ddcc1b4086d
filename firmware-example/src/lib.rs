//! What the example programs share: logging, and ending QEMU with a status.

#![no_std]

pub mod i_beam;

use core::panic::PanicInfo;

use cortex_m as _; // The critical section that the logger needs.
use cortex_m_rt::{ExceptionFrame, exception};
use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS, ExitStatus};
use defmt_semihosting as _;

/// Ends the program with status 0, or prints the error and ends it with status 1.
pub fn exit(result: Result<(), impl defmt::Format>) -> ! {
    if let Err(error) = result {
        defmt::println!("error: {}", error);
        stop(EXIT_FAILURE);
    }
    stop(EXIT_SUCCESS)
}

fn stop(status: ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    defmt::println!("{}", defmt::Display2Format(info));
    stop(EXIT_FAILURE)
}

#[exception]
unsafe fn HardFault(frame: &ExceptionFrame) -> ! {
    defmt::println!("hard fault at {=u32:#010x}", frame.pc());
    stop(EXIT_FAILURE)
}
