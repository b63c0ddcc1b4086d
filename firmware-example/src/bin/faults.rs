//! Goes wrong on purpose, for the tests. A word beyond the program says how. On mps2-an386,
//! QEMU sets it with `-device loader,addr=0x30000,data=N,data-len=4`.

#![no_std]
#![no_main]

use cortex_m_semihosting::hio;
use defmt::println;

const CHOICE: *const u32 = 0x3_0000 as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    println!("going wrong");
    // SAFETY: every board has memory there.
    match unsafe { CHOICE.read_volatile() } {
        1 => cortex_m::asm::udf(),
        2 => loop {
            cortex_m::asm::nop();
        },
        3 => firmware_example::exit(Err("on purpose")),
        4 => firmware_example::exit(hio::hstdout().and_then(|mut out| out.write_all(b"text\0"))),
        5 => firmware_example::exit(Ok::<_, ()>(())),
        _ => panic!("on purpose"),
    }
}
