//! `unifront list`.

use terminal_size::terminal_size_of;

use super::console::{Status, print};
use crate::problem::{Problem, built_in};
use crate::run::methods::{self, Entry};
use crate::support::{Error, suggest};

/// The width of a line: the terminal's within these, and the greater when there is no terminal.
const WIDTHS: (usize, usize) = (60, 120);
/// Where the text of a method or a parameter starts.
const MARGIN: usize = 22;

/// Show the methods with their parameters, and the built-in problems
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  unifront list uga\n  unifront list problems")]
pub(super) struct Args {
    /// Show only `methods`, `problems`, one method or one built-in problem
    name: Option<String>,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    print(&match args.name.as_deref().map(str::to_lowercase).as_deref() {
        None => format!("{}\n{}", all_methods(), all_problems()?),
        Some("methods") => all_methods(),
        Some("problems") => all_problems()?,
        Some(name) => one(name)?,
    })?;
    Ok(Status::Done)
}

fn one(name: &str) -> Result<String, Error> {
    if let Some(problem) = built_in::find(name) {
        return Ok(problem.text.to_owned());
    }
    methods::find(name).map(|entry| method(&entry)).map_err(|_| {
        let methods = methods::all::<f64>().into_iter().map(|entry| entry.info.name);
        let known = ["methods", "problems"].into_iter().chain(methods).chain(built_in::names());
        Error::input(format!("there is no method or built-in problem `{name}`"))
            .with_help(suggest::hint(name, known))
    })
}

fn all_methods() -> String {
    let methods: Vec<_> = methods::all().iter().map(method).collect();
    format!(
        "Methods (--algorithm NAME) and their parameters (--set KEY=VALUE)\n\n{}",
        methods.join("\n")
    )
}

fn method(entry: &Entry<f64>) -> String {
    let info = entry.info;
    let mut text = paragraph(info.name, info.summary);
    if info.name == methods::DEFAULT {
        text += &paragraph("", "This is the default method.");
    }
    if !info.runs_ahead {
        text += &paragraph("", "It evaluates one candidate at a time, whatever --jobs says.");
    }
    for parameter in entry.parameters {
        let about = parameter.about.split_whitespace().collect::<Vec<_>>().join(" ");
        text += &paragraph(&format!("  {}", parameter.name), &about);
        text += &paragraph(
            "",
            &format!("Takes {}. Default: {}.", parameter.expected, parameter.default),
        );
    }
    text
}

/// `text` wrapped to the right of the margin, with `label` before it.
fn paragraph(label: &str, text: &str) -> String {
    let terminal = terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0));
    let (first, later) = (format!("{label:0$} ", MARGIN - 1), " ".repeat(MARGIN));
    let options = textwrap::Options::new(terminal.unwrap_or(WIDTHS.1).clamp(WIDTHS.0, WIDTHS.1));
    textwrap::fill(text, options.initial_indent(&first).subsequent_indent(&later)) + "\n"
}

fn all_problems() -> Result<String, Error> {
    let mut text = "Built-in problems (variables, objectives, constraints)\n\n".to_owned();
    for built_in in built_in::ALL {
        let Problem { name, variables, objectives, constraints, .. } =
            Problem::parse(built_in.text)?;
        let label =
            format!("{name:13} {:2} {} {}", variables.len(), objectives.len(), constraints.len());
        let aliases = built_in::ALIASES.iter().filter(|alias| alias.1 == name);
        let also: String = aliases.map(|alias| format!(" Also called {}.", alias.0)).collect();
        text += &paragraph(&label, &format!("{}{also}", built_in.about()));
    }
    Ok(text)
}
