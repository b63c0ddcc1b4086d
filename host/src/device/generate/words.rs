//! An enum for each variable of words.

use std::collections::HashSet;

use unifront_core::Real;

use super::names::{string, type_name};
use crate::problem::{Labels, Problem};
use crate::support::Precision;

/// The types that the module imports, and those of the prelude that its user would miss.
const TAKEN: &str = "Box Clone Constraint Copy Debug Default Eq Objective Option PartialEq Problem \
    Result Self String Variable Vec";

/// The source of each enum.
pub(super) fn enums<R: Real>(problem: &Problem) -> Vec<String> {
    let mut taken = TAKEN.split(' ').map(str::to_owned).collect();
    let variables = problem.variables.iter().enumerate();
    let enums = variables.filter_map(|(index, variable)| {
        let Labels::Words(words) = &variable.labels else { return None };
        Some(source::<R>(index, &type_name(&variable.name, "Words", &mut taken), words))
    });
    enums.collect()
}

fn source<R: Real>(index: usize, name: &str, words: &[String]) -> String {
    let mut taken = HashSet::from(["Self".to_owned()]);
    let variants: Vec<_> = words.iter().map(|word| type_name(word, "Word", &mut taken)).collect();
    let declared: String = variants.iter().map(|variant| format!("    {variant},\n")).collect();
    let arm = |pattern: &str, result: &str| format!("            {pattern} => {result},\n");
    let of_value = variants.iter().enumerate().map(|(value, variant)| {
        let pattern = if value + 1 < variants.len() { value.to_string() } else { "_".to_owned() };
        arm(&pattern, &format!("Self::{variant}"))
    });
    let word =
        variants.iter().zip(words).map(|(it, word)| arm(&format!("Self::{it}"), &string(word)));
    format!(
        "/// The words of variable {index}.
#[rustfmt::skip]
#[allow(dead_code, missing_docs, clippy::enum_variant_names, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum {name} {{
{declared}}}

#[rustfmt::skip]
#[allow(dead_code, clippy::match_single_binding)]
impl {name} {{
    /// The word that a candidate's value stands for.
    pub const fn from_value(value: {real}) -> Self {{
        match value as u32 {{
{of_value}        }}
    }}

    /// The value that stands for it.
    pub const fn value(self) -> {real} {{
        self as u32 as {real}
    }}

    /// As the problem file has it.
    pub const fn as_str(self) -> &'static str {{
        match self {{
{word}        }}
    }}
}}
",
        real = Precision::of::<R>(),
        of_value = of_value.collect::<String>(),
        word = word.collect::<String>(),
    )
}
