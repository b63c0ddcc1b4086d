//! `unifront advise`.

use std::path::PathBuf;

use serde_json::json;

use super::console::{Status, print};
use super::run::{count, problem_word};
use super::size::bytes;
use crate::device::size::Size;
use crate::output::{Format, json};
use crate::problem::Problem;
use crate::run::{DEFAULT_EVALUATIONS, Options};
use crate::study::advise::{Advice, Kind, Question, Want};
use crate::support::{Error, Precision, cell, shell_word};

const EXAMPLES: &str = "\
Examples:
  unifront advise i-beam
  unifront advise motor.toml --evaluations 100 --noisy --ram 12k
  unifront advise machining --want design";

/// The width that prose is wrapped to.
const WIDTH: usize = 100;

/// Name the method that suits a problem, with the reason and the command
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
    /// How many evaluations you can afford
    #[arg(long, value_name = "N", value_parser = count::<u32>, allow_negative_numbers = true)]
    #[arg(default_value_t = DEFAULT_EVALUATIONS)]
    evaluations: u32,
    /// What a chip has for the optimiser, such as 4096 or 4k [default: the desktop]
    #[arg(long, value_name = "BYTES", value_parser = bytes, allow_hyphen_values = true)]
    ram: Option<u64>,
    /// Readings scatter, as a real machine's do
    #[arg(long)]
    noisy: bool,
    /// What the run is for
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    want: Want,
    /// The type to compute in [default: f64; with --ram, f32]
    #[arg(long, value_enum, ignore_case = true)]
    precision: Option<Precision>,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = Problem::load(&args.problem)?;
    let Args { evaluations, ram, want, .. } = *args;
    let precision = args.precision.or(ram.and(Some(Precision::F32))).unwrap_or_default();
    let kind = Kind::of(&problem, args.noisy);
    let advice =
        Question { problem: &problem, evaluations, ram, want, precision, kind }.answer()?;
    let (method, reason) = (&advice.choice.options.algorithm, advice.reasons.join(" "));
    let (command, size) = (args.run_command(&advice), advice.size.as_ref());
    print(&match args.format {
        Format::Table => args.as_prose(&advice),
        Format::Csv => {
            let (rust_type, bytes) = size.map(|s| (s.rust_type(), s.bytes().to_string())).unzip();
            let [rust_type, bytes] = [rust_type, bytes].map(Option::unwrap_or_default);
            cell::header(["algorithm", "reason", "command", "type", "bytes"])
                + &cell::header([method, &reason, &command, &rust_type, &bytes].map(String::as_str))
        }
        Format::Json => json::text(&json!({
            "problem": problem.name,
            "kind": kind,
            "want": want,
            "algorithm": method,
            "reason": reason,
            "command": command,
            "type": size.map(Size::rust_type),
            "bytes": size.map(Size::bytes),
        })),
    })?;
    Ok(Status::Done)
}

impl Args {
    fn as_prose(&self, advice: &Advice) -> String {
        let verdict =
            format!("Use {}. {}", advice.choice.options.algorithm, advice.reasons.join(" "));
        let layout =
            textwrap::Options::new(WIDTH).word_splitter(textwrap::WordSplitter::NoHyphenation);
        let mut text =
            format!("{}\n\n  {}\n", textwrap::fill(&verdict, layout), self.run_command(advice));
        if let Some(size) = &advice.size {
            let (bytes, rust_type) = (size.bytes(), size.rust_type());
            text += &format!("\nIn firmware it takes {bytes} bytes, as:\n\n  {rust_type}\n");
        }
        if !advice.rivals.is_empty() {
            let labels =
                [&advice.choice].into_iter().chain(&advice.rivals).map(|c| c.label.as_str());
            let labels = labels.collect::<Vec<_>>().join(",");
            let check =
                self.command("compare", &advice.choice.options, ["--algorithms".into(), labels]);
            text += &format!("\nTo measure them on your own problem:\n\n  {check}\n");
        }
        text
    }

    fn run_command(&self, advice: &Advice) -> String {
        let options = &advice.choice.options;
        let front = options.front_size.map(|size| ["--front-size".to_owned(), size.to_string()]);
        let settings =
            options.settings.iter().map(|(k, v)| ["--set".to_owned(), format!("{k}={v}")]);
        let method = [["--algorithm".to_owned(), options.algorithm.clone()]];
        let run =
            self.command("run", options, method.into_iter().chain(settings).chain(front).flatten());
        match self.want {
            Want::Front => run,
            Want::Design => run + " --format json | unifront pick - --rule lp",
        }
    }

    /// A line for a shell, with the budget and the precision after the command's `own` words.
    fn command(
        &self,
        name: &str,
        options: &Options,
        own: impl IntoIterator<Item = String>,
    ) -> String {
        let words = [problem_word(&self.problem)].into_iter().chain(own);
        let mut line =
            words.fold(format!("unifront {name}"), |line, word| line + " " + &shell_word(&word));
        line.extend(options.evaluations.map(|budget| format!(" --evaluations {budget}")));
        if options.precision != Precision::default() {
            line += &format!(" --precision {}", options.precision);
        }
        line
    }
}
