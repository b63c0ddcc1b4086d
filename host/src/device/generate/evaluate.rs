//! The generated `evaluate` function.

use std::collections::BTreeSet;

use unifront_core::Real;

use super::expression::{Expression, Scope};
use super::helpers::Helper;
use super::language::Language;
use super::names::Identifiers;
use super::source::wrapped;
use crate::problem::Problem;
use crate::problem::formula::{Extract, Formula, Formulas};
use crate::support::Precision;

/// A longer expression gets a name of its own, since the compiler recurses over expressions.
const LONGEST_EXPRESSION: usize = 400;
/// What a user's formula may hold, and clippy would not have.
const ALLOWED: &str = "#[allow(clippy::approx_constant, clippy::eq_op, clippy::neg_multiply, clippy::zero_divided_by_zero)]";

/// The function's source. It adds the helpers that it calls to `helpers`.
pub(super) fn function<R: Real>(
    problem: &Problem,
    formulas: &Formulas,
    helpers: &mut BTreeSet<Helper>,
) -> String {
    let variables = problem.variables.len();
    let mut body = Body::new(Language::Rust, formulas, variables, helpers);
    body.unpack("values", 0..variables);
    body.unpack("outputs", variables..formulas.inputs);
    for (name, formula) in &formulas.steps {
        body.bind::<R>(&body.names[*name].clone(), formula);
    }
    let mut constraints = Vec::new();
    for (constraint, formula) in problem.constraints.iter().zip(&formulas.constraints) {
        let identifier = body.identifiers.fresh(&constraint.name, "constraint");
        body.bind::<R>(&identifier, formula);
        constraints.push(identifier);
    }
    let objectives: Vec<_> = formulas.objectives.iter().map(|&name| &*body.names[name]).collect();
    let results =
        wrapped(1, &format!("([{}], [{}])", objectives.join(", "), constraints.join(", ")));
    format!("{} {{\n{}{results}}}\n", signature::<R>(formulas.inputs > variables), body.text)
}

/// The function of the known constraint at `index`.
pub(super) fn known<R: Real>(
    index: usize,
    extract: &Extract,
    helpers: &mut BTreeSet<Helper>,
) -> String {
    let (Extract { formulas, inputs }, real) = (extract, Precision::of::<R>());
    let mut body = Body::new(Language::Rust, formulas, inputs.len(), helpers);
    for (name, place) in body.names.iter().zip(inputs) {
        body.text += &wrapped(1, &format!("let {name} = values[{place}];"));
    }
    for (name, formula) in &formulas.steps {
        body.bind::<R>(&body.names[*name].clone(), formula);
    }
    let sides = body.expression::<R>("sides", &formulas.constraints[0]);
    format!(
        "/// The left side of constraint {index} minus its right, for the search to work out by itself.\n\
         #[rustfmt::skip]\n\
         {ALLOWED}\n\
         fn known_{index}(values: &[{real}]) -> {real} {{\n    \
             if values.len() != VARIABLES {{ return {real}::NAN; }}\n\
         {}{}}}\n",
        body.text,
        wrapped(1, &sides.text)
    )
}

fn signature<R: Real>(has_outputs: bool) -> String {
    let real = Precision::of::<R>();
    let values = format!("values: [{real}; VARIABLES]");
    let (about, parameters) = match has_outputs {
        true => (
            " and the outputs measured with them",
            format!("\n    {values},\n    outputs: [{real}; OUTPUTS],\n"),
        ),
        false => ("", values),
    };
    format!(
        "/// What to tell for a candidate's values{about}.\n\
         ///\n\
         /// It gives the objectives, and each constraint's left side minus its right.\n\
         #[rustfmt::skip]\n\
         {ALLOWED}\n\
         pub fn evaluate({parameters}) -> ([{real}; OBJECTIVES], [{real}; CONSTRAINTS])"
    )
}

/// The statements of a function, in either language.
pub(super) struct Body<'h> {
    pub language: Language<'h>,
    pub text: String,
    identifiers: Identifiers,
    /// The identifier of each of the formulas' names.
    pub names: Vec<String>,
    helpers: &'h mut BTreeSet<Helper>,
}

impl<'h> Body<'h> {
    pub(super) fn new(
        language: Language<'h>,
        formulas: &Formulas,
        variables: usize,
        helpers: &'h mut BTreeSet<Helper>,
    ) -> Self {
        let mut identifiers = Identifiers::default();
        let identify = |(place, (name, is_used)): (usize, (&String, bool))| {
            let fallback = if place < variables { "variable" } else { "value" };
            let mark = if is_used || language != Language::Rust { "" } else { "_" };
            language.local(format!("{mark}{}", identifiers.fresh(name, fallback)))
        };
        let names = formulas.names.iter().zip(formulas.used()).enumerate().map(identify).collect();
        Self { language, text: String::new(), identifiers, names, helpers }
    }

    fn unpack(&mut self, array: &str, places: std::ops::Range<usize>) {
        if !places.is_empty() {
            self.text +=
                &wrapped(1, &format!("let [{}] = {array};", self.names[places].join(", ")));
        }
    }

    pub(super) fn bind<R: Real>(&mut self, identifier: &str, formula: &Formula) {
        let expression = self.expression::<R>(identifier, formula);
        self.statement::<R>(identifier, &expression);
    }

    /// Its long parts get statements of their own, named after `identifier`.
    pub(super) fn expression<R: Real>(
        &mut self,
        identifier: &str,
        formula: &Formula,
    ) -> Expression {
        formula.fold(|node, operands| {
            let mut scope = Scope { language: self.language, helpers: self.helpers };
            let expression = Expression::of::<R>(node, operands, &self.names, &mut scope);
            if expression.text.len() <= LONGEST_EXPRESSION {
                return expression;
            }
            let part =
                self.language.local(self.identifiers.fresh(&format!("{identifier}_part"), "part"));
            self.statement::<R>(&part, &expression);
            Expression::name(&part)
        })
    }

    fn statement<R: Real>(&mut self, identifier: &str, expression: &Expression) {
        self.text += &wrapped(1, &self.language.binding::<R>(identifier, &expression.text));
    }
}
