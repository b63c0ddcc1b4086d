//! The UART of the microbit's nRF51, on the pins of its USB serial port.

use core::ptr::with_exposed_provenance_mut;

const BASE: usize = 0x4000_2000;
const START_RX: usize = 0x000;
const START_TX: usize = 0x008;
const RX_READY: usize = 0x108;
const TX_READY: usize = 0x11c;
const ENABLE: usize = 0x500;
const TX_PIN: usize = 0x50c;
const RX_PIN: usize = 0x514;
const RXD: usize = 0x518;
const TXD: usize = 0x51c;
const BAUD: usize = 0x524;
const BAUD_115200: u32 = 0x01d7_e000;

fn read(register: usize) -> u32 {
    // SAFETY: it is a register of the UART, which nothing else uses.
    unsafe { with_exposed_provenance_mut::<u32>(BASE + register).read_volatile() }
}

fn write(register: usize, value: u32) {
    // SAFETY: as above.
    unsafe { with_exposed_provenance_mut::<u32>(BASE + register).write_volatile(value) }
}

fn wait_for(event: usize) {
    while read(event) == 0 {}
    write(event, 0);
}

pub fn start() {
    let setup = [(TX_PIN, 24), (RX_PIN, 25), (BAUD, BAUD_115200), (ENABLE, 4)];
    for (register, value) in setup.into_iter().chain([(START_RX, 1), (START_TX, 1)]) {
        write(register, value);
    }
}

pub fn receive() -> u8 {
    wait_for(RX_READY);
    read(RXD) as u8
}

pub fn send(bytes: &[u8]) {
    for &byte in bytes {
        write(TXD, byte.into());
        wait_for(TX_READY);
    }
}
