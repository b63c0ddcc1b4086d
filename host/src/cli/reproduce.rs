//! `unifront reproduce`.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;

use super::console::{Status, print, say};
use super::run::count;
use crate::output::Format;
use crate::study::reproduce::{PAPERS, Runs, render};
use crate::support::Error;
use crate::support::file::{check_writable, write_atomically};

const EXAMPLES: &str = "\
Examples:
  unifront reproduce
  unifront reproduce uga --figures pictures
  unifront reproduce udep --seeds 3 --format csv

A figure that differs from the paper's is shown with the reason, and is no error.";

/// Run the papers' experiments, and show their figures beside ours
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The papers [default: all]
    #[arg(value_name = "PAPER", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(PAPERS.iter().map(|paper| paper.name)))]
    papers: Vec<String>,
    /// How often each experiment is run, with the seeds from 0 [default: each paper's own]
    #[arg(long, value_name = "N", value_parser = count::<u32>, allow_negative_numbers = true)]
    seeds: Option<u32>,
    /// Draw the papers' figures as SVG files in this folder, which is made if it is missing
    #[arg(long, value_name = "FOLDER")]
    figures: Option<PathBuf>,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    if let Some(folder) = &args.figures {
        std::fs::create_dir_all(folder)
            .map_err(|cause| Error::file("make the folder", folder, cause))?;
        check_writable(&folder.join("figure.svg"))?;
    }
    let is_named = |name: &str| args.papers.iter().any(|given| given.eq_ignore_ascii_case(name));
    let mut reproduced = Vec::new();
    for paper in PAPERS.iter().filter(|paper| args.papers.is_empty() || is_named(paper.name)) {
        if std::io::stderr().is_terminal() {
            say(format_args!("running the experiments of {}", paper.name));
        }
        let runs = Runs { seeds: args.seeds.unwrap_or(paper.seeds) };
        reproduced.push((paper, runs, (paper.experiments)(runs)?));
    }
    print(&render(&reproduced, args.format))?;
    if let Some(folder) = &args.figures {
        for (name, chart) in reproduced.iter().flat_map(|(_, _, findings)| &findings.figures) {
            let path = folder.join(format!("{name}.svg"));
            write_atomically(&path, chart.svg())?;
            say(format_args!("wrote {}", path.display()));
        }
    }
    Ok(Status::Done)
}
