//! Writing a problem as a header for the C library. It is C99, and also compiles as C++.

mod functions;
mod start;

use unifront_core::Real;

use super::names::Identifiers;
use super::source::INDENT;
use crate::problem::{Labels, Problem};
use crate::support::{Error, Precision};

/// The header's source, at precision `R`. Its names begin with the problem's.
pub(crate) fn header<R: Real>(problem: &Problem) -> Result<String, Error> {
    problem.check::<R>()?;
    let prefix = match Identifiers::default().fresh(&problem.name, "problem").trim_end_matches('_')
    {
        library if library.starts_with("unifront") => format!("problem_{library}"),
        other => other.to_owned(),
    };
    let (precision, guard) =
        (Precision::of::<R>(), format!("UNIFRONT_PROBLEM_{}", prefix.to_uppercase()));
    let (test, other) = if R::BITS == 32 { ("ifdef", "f64") } else { ("ifndef", "f32") };
    let parts = [
        constants(problem, &prefix),
        functions::source::<R>(problem, problem.formulas()?, &prefix),
        start::source::<R>(problem, &prefix),
    ];
    Ok(format!(
        "/* Written by `unifront generate`. To change it, edit the problem file and generate it again.
 * It gives the bits of `unifront run --precision {precision}`, unless it is compiled with -ffast-math. */
#ifndef {guard}
#define {guard}

#include \"unifront.h\"

#{test} UNIFRONT_F64
#error \"The library's precision is {other}. Generate this file again with --precision {other}.\"
#endif

{}
#endif
",
        parts.join("\n")
    ))
}

/// The sizes, the names and the words.
fn constants(problem: &Problem, prefix: &str) -> String {
    let mut sizes = vec![
        ("variables", problem.variables.len()),
        ("objectives", problem.objectives.len()),
        ("constraints", problem.constraints.len()),
    ];
    sizes.extend(problem.evaluator.as_ref().map(|evaluator| ("outputs", evaluator.outputs.len())));
    let enumeration = |items: Vec<(String, usize)>| {
        let line = |(name, value)| {
            format!("{INDENT}{} = {value},\n", format!("{prefix}_{name}").to_uppercase())
        };
        format!("enum {{\n{}}};\n", items.into_iter().map(line).collect::<String>())
    };
    let texts = |name: &str, texts: Vec<&String>| {
        let lines: String =
            texts.iter().map(|text| format!("{INDENT}{},\n", string(text))).collect();
        format!("static const char *const {prefix}_{name}[] = {{\n{lines}}};\n")
    };
    let mut text = enumeration(sizes.iter().map(|&(name, size)| (name.to_owned(), size)).collect())
        + &texts("variable_names", problem.variables.iter().map(|it| &it.name).collect())
        + &texts("objective_names", problem.objectives.iter().map(|it| &it.name).collect());

    let mut identifiers = Identifiers::default();
    for taken in ["variables", "objectives", "constraints", "buffer_size"] {
        identifiers.fresh(taken, taken);
    }
    for (index, variable) in problem.variables.iter().enumerate() {
        let Labels::Words(words) = &variable.labels else { continue };
        let mut name = |word: &str| identifiers.fresh(&format!("{} {word}", variable.name), "word");
        text += &format!("\n/* The words of variable {index}, by their values. */\n");
        text += &texts(&name("words"), words.iter().collect());
        text += &enumeration(words.iter().map(|word| name(word)).zip(0..).collect());
    }
    text
}

/// A string literal that holds `text`. A question mark could begin a trigraph.
fn string(text: &str) -> String {
    let escaped = |byte: u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", byte as char),
        b' '..=b'~' => (byte as char).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().map(escaped).collect::<String>())
}
