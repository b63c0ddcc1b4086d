//! Gives the linker the memory of the emulated board that goes with the target.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    const MICROBIT: &str = "thumbv6m-none-eabi";
    let target = env::var("TARGET").unwrap_or_default();
    // pid-tuner saves in the 16K above the microbit's flash, and above the others' RAM.
    let (flash, ram) = match target.as_str() {
        MICROBIT => ("240K", "16K"),
        "thumbv7m-none-eabi" => ("256K", "48K"), // lm3s6965evb
        _ => ("4M", "256K"),                     // mps2-an386 and mps2-an500
    };
    println!("cargo::rustc-check-cfg=cfg(microbit)");
    if target == MICROBIT {
        println!("cargo::rustc-cfg=microbit");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let memory = format!(
        "MEMORY {{
            FLASH : ORIGIN = 0x00000000, LENGTH = {flash}
            RAM : ORIGIN = 0x20000000, LENGTH = {ram}
        }}"
    );
    fs::write(folder.join("memory.x"), memory)?;
    println!("cargo::rustc-link-search={}", folder.display());
    println!("cargo::rustc-link-arg=--nmagic");
    println!("cargo::rustc-link-arg=-Tlink.x");
    println!("cargo::rustc-link-arg-bins=-Tdefmt.x");
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
