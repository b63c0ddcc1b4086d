//! The formulas as C functions.

use std::collections::BTreeSet;

use unifront_core::Real;

use super::super::evaluate::Body;
use super::super::helpers::Helper;
use super::super::language::Language;
use super::super::source::wrapped;
use crate::problem::Problem;
use crate::problem::formula::{Formulas, LARGEST_SMALL_POWER};

/// Fused multiply-adds would give other bits. Clang takes this in a function, and GCC around it.
const UNFUSED: &str = "#ifdef __clang__\n#pragma clang fp contract(off)\n#endif\n";
const GCC_ONLY: &str = "#if defined(__GNUC__) && !defined(__clang__)\n#pragma GCC";

/// `evaluate`, `known` if a constraint is, and the helpers that they call.
pub(super) fn source<R: Real>(problem: &Problem, formulas: &Formulas, prefix: &str) -> String {
    let mut helpers = BTreeSet::new();
    let mut parts = vec![evaluate::<R>(problem, formulas, prefix, &mut helpers)];
    parts.extend(known::<R>(problem, prefix, &mut helpers));
    // C needs each before its use.
    parts.splice(..0, helpers.into_iter().rev().map(|it| helper::<R>(it, prefix)));
    format!(
        "{GCC_ONLY} push_options\n#pragma GCC optimize(\"fp-contract=off\")\n#endif\n\n{}\n\
         {GCC_ONLY} pop_options\n#endif\n",
        parts.join("\n")
    )
}

/// Names the inputs, which `input` reads by their place, and works out the definitions.
fn begin<R: Real>(body: &mut Body<'_>, formulas: &Formulas, input: impl Fn(usize) -> String) {
    for place in 0..formulas.inputs {
        body.text += &wrapped(1, &body.language.binding::<R>(&body.names[place], &input(place)));
    }
    for (name, formula) in &formulas.steps {
        body.bind::<R>(&body.names[*name].clone(), formula);
    }
    let inputs = body.names.iter().zip(formulas.used()).take(formulas.inputs);
    for (name, _) in inputs.filter(|(_, is_used)| !is_used) {
        body.text += &wrapped(1, &format!("(void){name};"));
    }
}

fn evaluate<R: Real>(
    problem: &Problem,
    formulas: &Formulas,
    prefix: &str,
    helpers: &mut BTreeSet<Helper>,
) -> String {
    let (language, variables) = (Language::C(prefix), problem.variables.len());
    let mut body = Body::new(language, formulas, variables, helpers);
    begin::<R>(&mut body, formulas, |place| match place.checked_sub(variables) {
        None => format!("values[{place}]"),
        Some(output) => format!("outputs[{output}]"),
    });
    for (index, &name) in formulas.objectives.iter().enumerate() {
        body.text += &wrapped(1, &format!("objectives[{index}] = {};", body.names[name]));
    }
    for (index, formula) in formulas.constraints.iter().enumerate() {
        let sides = body.expression::<R>("sides", formula).text;
        body.text += &wrapped(1, &format!("constraints[{index}] = {sides};"));
    }
    if formulas.constraints.is_empty() {
        body.text += &wrapped(1, "(void)constraints;");
    }
    let real = language.real::<R>();
    let (about, outputs) = match formulas.inputs > variables {
        true => (" and the outputs measured with them", format!(" const {real} *outputs,")),
        false => ("", String::new()),
    };
    let signature = format!(
        "static inline void {prefix}_evaluate(const {real} *values,{outputs} {real} *objectives, {real} *constraints) {{"
    );
    format!(
        "/* Writes what to tell for a candidate's values{about}:\n \
         * the objectives, and each constraint's left side minus its right. */\n{}{UNFUSED}{}}}\n",
        wrapped(0, &signature),
        body.text
    )
}

fn known<R: Real>(problem: &Problem, prefix: &str, helpers: &mut BTreeSet<Helper>) -> Vec<String> {
    let (mut functions, mut cases) = (Vec::new(), String::new());
    let real = Language::C(prefix).real::<R>();
    for (index, extract) in problem.known_formulas().iter().enumerate() {
        let Some(extract) = extract else { continue };
        let mut body =
            Body::new(Language::C(prefix), &extract.formulas, extract.inputs.len(), helpers);
        begin::<R>(&mut body, &extract.formulas, |place| {
            format!("values[{}]", extract.inputs[place])
        });
        if extract.inputs.is_empty() {
            body.text += &wrapped(1, "(void)values;");
        }
        let sides = body.expression::<R>("sides", &extract.formulas.constraints[0]).text;
        functions.push(format!(
            "static inline {real} {prefix}_known_{index}(const {real} *values) {{\n{UNFUSED}{}{}}}\n",
            body.text,
            wrapped(1, &format!("return {sides};"))
        ));
        cases +=
            &format!("    if (constraint == {index}) return {prefix}_known_{index}(values);\n");
    }
    if !functions.is_empty() {
        functions.push(format!(
            "/* The constraints that the search works out by itself. */\n\
             static inline {real} {prefix}_known(void *context, size_t constraint, const {real} *values) {{\n    \
             (void)context;\n{cases}    return 0;\n}}\n"
        ));
    }
    functions
}

/// Each mirrors `formula::operation`. Only a NaN differs from itself.
fn helper<R: Real>(helper: Helper, prefix: &str) -> String {
    let language = Language::C(prefix);
    let (name, real) = (language.helper(helper), language.real::<R>());
    let choice = |which, comparison| {
        let about = format!("The {which} of two. A NaN is passed on, and a tie gives `a`.");
        (
            about,
            format!("{real} a, {real} b"),
            format!("return b {comparison} a || b != b ? b : a;"),
        )
    };
    let (about, parameters, body) = match helper {
        Helper::Min => choice("lesser", '<'),
        Helper::Max => choice("greater", '>'),
        Helper::Power => (
            "A small whole power is repeated multiplication.".to_owned(),
            format!("{real} base, {real} exponent"),
            format!(
                "const {real} size = unifront_fabs(exponent);
    if (size > {LARGEST_SMALL_POWER} || unifront_floor(size) != size) return unifront_pow(base, exponent);
    const {real} product = {prefix}_whole_power(base, (unsigned)size);
    return exponent < 0 ? 1 / product : product;"
            ),
        ),
        Helper::WholePower => (
            "Multiplies from left to right.".to_owned(),
            format!("{real} base, unsigned factors"),
            format!("{real} product = 1;\n    while (factors-- > 0) product *= base;\n    return product;"),
        ),
        Helper::Compare => (
            "A condition is 1 or 0, or else NaN where it compares a NaN.".to_owned(),
            format!("{real} a, const char *relation, {real} b"),
            "if (a != a || b != b) return a + b;
    const char found = a < b ? '<' : a > b ? '>' : '=';
    return relation[0] == found || relation[1] == found ? 1 : 0;"
                .to_owned(),
        ),
        Helper::Choose => (
            "`if`. A condition that is NaN is passed on.".to_owned(),
            format!("{real} condition, {real} then, {real} otherwise"),
            "return condition == 1 ? then : condition == 0 ? otherwise : condition;".to_owned(),
        ),
    };
    format!("/* {about} */\nstatic inline {real} {name}({parameters}) {{\n    {body}\n}}\n")
}
