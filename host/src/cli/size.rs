//! `unifront size`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::{Status, print};
use super::run::count;
use crate::device::size::{self, Capacities, Size};
use crate::output::{Format, json, table};
use crate::problem::Problem;
use crate::support::{Error, Precision, cell};

const EXAMPLES: &str = "\
Examples:
  unifront size i-beam
  unifront size motor.toml --algorithm auto --front-size 64 --memory 96
  unifront size motor.toml --ram 4k";

const KIBIBYTE: u64 = 1 << 10;

/// Show each method's RAM on a Cortex-M, and the Rust type that has it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    /// Only this method
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Also find the largest front that fits: 4096, 4k and 4KiB are the same
    #[arg(long, value_name = "BYTES", value_parser = bytes, allow_hyphen_values = true)]
    ram: Option<u64>,
    /// The type that the firmware computes in
    #[arg(long, value_enum, ignore_case = true, default_value_t = Precision::F32)]
    precision: Precision,
    /// The most points that the front keeps
    #[arg(long, value_name = "K", default_value_t = size::DEFAULT_FRONT, value_parser = capacity)]
    front_size: usize,
    /// POPULATION, for the methods that have one [default: the Rust alias's]
    #[arg(long, value_name = "N", value_parser = capacity)]
    population: Option<usize>,
    /// MEMORY, for the methods that have one [default: the Rust alias's]
    #[arg(long, value_name = "N", value_parser = capacity)]
    memory: Option<usize>,
    /// PENDING: how many candidates may be outstanding
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = capacity)]
    pending: usize,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = Problem::load(&args.problem)?;
    let capacities = Capacities {
        front: args.front_size,
        population: args.population,
        memory: args.memory,
        pending: args.pending,
    };
    let sizes = size::of(&problem, args.precision, args.algorithm.as_deref(), &capacities)?;
    if let [Size { refusal: Some(refusal), method, .. }] = sizes.as_slice() {
        return Err(Error::input(format!("{method}: {refusal}")));
    }
    print(&match args.format {
        Format::Table => as_table(&sizes, args.ram),
        Format::Csv => as_csv(&sizes, args.ram),
        Format::Json => json::text(&sizes.iter().map(|size| as_json(size, args.ram)).collect()),
    })?;
    Ok(Status::Done)
}

fn as_table(sizes: &[Size], ram: Option<u64>) -> String {
    let headings = ["method", "type", "bytes"].map(str::to_owned).into_iter();
    let mut rows =
        vec![headings.chain(ram.map(|ram| format!("largest front in {ram} bytes"))).collect()];
    let refused: Vec<_> =
        sizes.iter().filter_map(|it| Some((it.method, it.refusal.as_ref()?))).collect();
    let remark = |alike: &[(&str, &String)]| {
        let methods: Vec<_> = alike.iter().map(|(method, _)| *method).collect();
        format!("\n{} would not start: {}", methods.join(", "), alike[0].1)
    };
    let remarks: String = refused.chunk_by(|a, b| a.1 == b.1).map(remark).collect();
    for size in sizes.iter().filter(|size| size.refusal.is_none()) {
        let largest =
            ram.map(|ram| size.largest_front(ram).map_or("none".into(), |k| k.to_string()));
        let cells = [size.method.to_owned(), size.rust_type(), size.bytes().to_string()];
        rows.push(cells.into_iter().chain(largest).collect());
    }
    let end = if remarks.is_empty() { "" } else { "\n" };
    table::aligned(&rows, 2) + &remarks + end
}

fn as_csv(sizes: &[Size], ram: Option<u64>) -> String {
    let mut text = "method,type,bytes,largest_front,refusal\n".to_owned();
    for size in sizes {
        let largest = ram.and_then(|ram| size.largest_front(ram));
        text += &format!(
            "{},{},{},{},{}\n",
            size.method,
            cell::text_cell(&size.rust_type()),
            size.bytes(),
            largest.map_or(String::new(), |front| front.to_string()),
            size.refusal.as_deref().map(cell::text_cell).unwrap_or_default()
        );
    }
    text
}

fn as_json(size: &Size, ram: Option<u64>) -> Value {
    json!({
        "method": size.method,
        "type": size.rust_type(),
        "bytes": size.bytes(),
        "largest_front": ram.and_then(|ram| size.largest_front(ram)),
        "refusal": size.refusal,
    })
}

fn capacity(text: &str) -> Result<usize, String> {
    let refusal = |_| format!("it must be a whole number from 1 to {}", u16::MAX);
    count::<u16>(text).map(usize::from).map_err(refusal)
}

/// A number of bytes. As in a linker script and a data sheet, `k`, `kB` and `KiB` are all 1,024.
pub(super) fn bytes(text: &str) -> Result<u64, String> {
    let text = text.trim().replace('_', "").to_ascii_lowercase();
    if let Some(bytes) = text.strip_prefix("0x").and_then(|hex| u64::from_str_radix(hex, 16).ok()) {
        return Ok(bytes);
    }
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = match &text[number.len()..] {
        "" | "b" => Some(1),
        "k" | "kb" | "kib" => Some(KIBIBYTE),
        "m" | "mb" | "mib" => Some(KIBIBYTE * KIBIBYTE),
        _ => None,
    };
    let bytes = number.trim().parse::<f64>().ok().zip(unit).map(|(n, unit)| n * unit as f64);
    let bytes = bytes.filter(|bytes| (1.0..u64::MAX as f64).contains(bytes));
    bytes.map(|bytes| bytes as u64).ok_or("it must be a size such as 4096, 4k or 4KiB".to_owned())
}
