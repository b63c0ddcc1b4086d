//! A NUCLEO-F411RE finds how to read its ADC: the least scatter against the least time. It needs
//! no wiring, since it reads the chip's own reference voltage. Reset it at any time, and it goes on.
//!
//! This is compiled and linked by the tests. It has not been run on silicon.

#![no_std]
#![no_main]

use core::ops::Range;

use cortex_m::peripheral::DWT;
use defmt::{Debug2Format, println, unwrap};
use stm32f4xx_hal::adc::config::{AdcConfig, SampleTime};
use stm32f4xx_hal::adc::{Adc, Vref};
use stm32f4xx_hal::flash::FlashExt;
use stm32f4xx_hal::{pac, prelude::*, rcc};
use unifront_core::{
    Decision, FlashError, FlashStore, NoisyAuto, Objective::Minimize, Problem, SnapshotError,
    Variable,
};
use {defmt_rtt as _, panic_probe as _};

/// The sampling time in the ADC's cycles, and how many samples make a reading. The reference needs
/// at least 10 µs, which is 80 cycles.
static PROBLEM: Problem<f32, 2, 2, 0> = Problem::new(
    [Variable::listed(&[84.0, 112.0, 144.0, 480.0]), Variable::integer(1.0, 256.0).log()],
    [Minimize; 2],
    [],
);

/// The internal oscillator's, from which the ADC gets 8 MHz.
const CORE_MHZ: f32 = 16.0;
const TRIALS: u32 = 200;
const READINGS_A_TRIAL: usize = 32;
/// Sectors 6 and 7. The HAL's offsets count from the start of the flash, not from address 0.
const STORE: Range<u32> = 0x4_0000..0x8_0000;

type Tuner = NoisyAuto<'static, f32, 2, 2, 0, 16>;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut TUNER: Tuner = Tuner::new();

    let (mut chip, mut core) =
        (unwrap!(pac::Peripherals::take()), unwrap!(cortex_m::Peripherals::take()));
    // In `wfi` an STM32 stops the clocks through which the probe reads the log. The first line keeps
    // the core's running, and the second the bus's.
    chip.DBGMCU.cr().modify(|_, w| w.dbg_sleep().set_bit());
    chip.RCC.ahb1enr().modify(|_, w| w.dma1en().enabled());
    core.DCB.enable_trace();
    core.DWT.enable_cycle_counter();
    let mut rcc = chip.RCC.freeze(rcc::Config::hsi());
    let mut adc = Adc::new(chip.ADC1, true, AdcConfig::default(), &mut rcc);
    adc.enable_temperature_and_vref();

    let mut store = FlashStore::new(chip.FLASH.unlocked(), STORE).unwrap();
    let is_resumed = match store.restore(TUNER, &PROBLEM) {
        // The sectors hold another program's bytes, which the first save replaces.
        Err(FlashError::Snapshot(SnapshotError::Damaged)) => false,
        other => other.unwrap(),
    };
    if is_resumed {
        println!("resumed after {} trials", TUNER.evaluations());
    } else {
        unwrap!(TUNER.start(&PROBLEM, 1));
        TUNER.set_budget(TRIALS);
    }
    while let Some(candidate) = unwrap!(TUNER.ask()) {
        unwrap!(TUNER.tell(candidate.id(), measure(&mut adc, candidate.values()), []));
        if let Err(error) = store.save(TUNER) {
            println!("not saved: {}", Debug2Format(&error));
        }
    }

    println!("[cycles, samples] -> [scatter in counts, µs a reading]");
    for point in TUNER.front() {
        println!("{} -> {}", point.values(), point.objectives());
    }
    println!("the knee: {}", unwrap!(TUNER.pick(&Decision::knee())).map(|point| point.values()));
    loop {
        cortex_m::asm::wfi();
    }
}

/// The standard deviation of a reading, and the time that one takes.
fn measure(adc: &mut Adc<pac::ADC1>, [cycles, samples]: [f32; 2]) -> [f32; 2] {
    let time = match cycles as u32 {
        84 => SampleTime::Cycles_84,
        112 => SampleTime::Cycles_112,
        144 => SampleTime::Cycles_144,
        _ => SampleTime::Cycles_480,
    };
    let began = DWT::cycle_count();
    let readings = [(); READINGS_A_TRIAL].map(|()| {
        let sum: u32 = (0..samples as u32).map(|_| u32::from(adc.convert(&Vref, time))).sum();
        sum as f32 / samples
    });
    let micros = DWT::cycle_count().wrapping_sub(began) as f32 / CORE_MHZ;
    let count = READINGS_A_TRIAL as f32;
    let mean = readings.iter().sum::<f32>() / count;
    let squares: f32 = readings.iter().map(|reading| (reading - mean) * (reading - mean)).sum();
    [libm::sqrtf(squares / (count - 1.0)), micros / count]
}
