//! Formulas: their text, their tree, and the program that evaluates them.

mod compiler;
mod extract;
mod fault;
mod operation;
mod parser;
mod program;
mod token;
mod tree;

pub(crate) use extract::{Extract, Extractor};
pub(crate) use fault::Fault;
pub(crate) use operation::{Comparison, LARGEST_SMALL_POWER, Operator, small_power};
pub(crate) use parser::{Scope, Sort, constant, parse, parse_comparison, parse_definition};
pub(crate) use program::Program;
pub(crate) use token::{is_pi, is_plain_name};
pub(crate) use tree::{Formula, Formulas, Node};

#[cfg(test)]
mod tests;
