//! What the example programs share: logging, ending QEMU with a status, and the problems.

#![no_std]

pub mod i_beam;
pub mod servo;
#[cfg(target_arch = "arm")]
pub mod stand_in;

use core::panic::PanicInfo;

#[cfg(target_arch = "arm")]
pub use cortex_m_rt::entry;
use defmt_semihosting as _;
#[cfg(target_arch = "riscv32")]
pub use riscv_rt::entry;

/// Ends the program with status 0, or prints the error and ends it with status 1.
pub fn exit(result: Result<(), impl defmt::Format>) -> ! {
    if let Err(error) = result {
        defmt::println!("error: {}", error);
        semihosting::process::exit(1);
    }
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    defmt::println!("{}", defmt::Display2Format(info));
    semihosting::process::exit(1)
}

#[cfg(target_arch = "arm")]
mod fault {
    use cortex_m as _; // The critical section that the logger needs.
    use cortex_m_rt::{ExceptionFrame, exception};

    #[exception]
    unsafe fn HardFault(frame: &ExceptionFrame) -> ! {
        defmt::println!("hard fault at {=u32:#010x}", frame.pc());
        semihosting::process::exit(1)
    }
}

#[cfg(target_arch = "riscv32")]
#[unsafe(export_name = "ExceptionHandler")]
extern "C" fn fault(_frame: &riscv_rt::TrapFrame) -> ! {
    defmt::println!("fault at {=usize:#010x}", riscv::register::mepc::read());
    semihosting::process::exit(1)
}
