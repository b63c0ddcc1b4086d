//! Gives the linker the memory of the emulated board that goes with the target.

use std::path::PathBuf;
use std::{env, fs, io};

const MICROBIT: &str = "thumbv6m-none-eabi";
const VIRT: &str = "riscv32imac-unknown-none-elf";

fn main() -> io::Result<()> {
    let target = env::var("TARGET").unwrap_or_default();
    // pid-tuner saves in the 16K above the microbit's flash, and above the others' RAM.
    let [(flash, flash_k), (ram, ram_k)]: [(u32, u32); 2] = match target.as_str() {
        MICROBIT => [(0, 240), (0x2000_0000, 16)],
        "thumbv7m-none-eabi" => [(0, 256), (0x2000_0000, 48)], // lm3s6965evb
        // mps2-an505 starts in the secure state, and these are its memory's secure addresses.
        "thumbv8m.main-none-eabihf" => [(0x1000_0000, 4096), (0x3800_0000, 256)],
        VIRT => [(0x8000_0000, 4096), (0x8040_0000, 256)],
        _ => [(0, 4096), (0x2000_0000, 256)], // mps2-an386 and mps2-an500
    };
    println!("cargo::rustc-check-cfg=cfg(microbit)");
    if target == MICROBIT {
        println!("cargo::rustc-cfg=microbit");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let mut memory = format!(
        "MEMORY {{
            FLASH : ORIGIN = {flash:#x}, LENGTH = {flash_k}K
            RAM : ORIGIN = {ram:#x}, LENGTH = {ram_k}K
        }}"
    );
    if target == VIRT {
        for region in ["TEXT", "RODATA", "DATA", "BSS", "HEAP", "STACK"] {
            let place = if matches!(region, "TEXT" | "RODATA") { "FLASH" } else { "RAM" };
            memory += &format!("\nREGION_ALIAS(\"REGION_{region}\", {place});");
        }
    }
    fs::write(folder.join("memory.x"), memory)?;
    println!("cargo::rustc-link-search={}", folder.display());
    println!("cargo::rustc-link-arg=--nmagic");
    println!("cargo::rustc-link-arg=-Tlink.x");
    println!("cargo::rustc-link-arg-bins=-Tdefmt.x");
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
