//! The problem as the C library's structs, and the functions that begin a run on it.

use unifront_core::{Objective, Real};

use super::super::language::Language;
use super::super::source::wrapped;
use crate::problem::{ConstraintSpec, Domain, Problem, Relation, VariableSpec};

/// The tables, `init` and `buffer_size`. A caller gets no config that it could start without the
/// safe limits.
pub(super) fn source<R: Real>(problem: &Problem, prefix: &str) -> String {
    let writer = Writer { problem, prefix };
    let (mut text, rules) = (writer.tables::<R>(), writer.rules::<R>());
    let (with, argument) = match &rules {
        Some(_) => ("_with", format!(", &{prefix}_rules")),
        None => ("", String::new()),
    };
    let (upper, listed) = (prefix.to_uppercase(), writer.listed().count());
    let for_rules = match rules {
        Some(_) => {
            format!(" + \\\n     UNIFRONT_RULES_SIZE({upper}_VARIABLES, {upper}_CONSTRAINTS)")
        }
        None => String::new(),
    };
    text.extend(rules);
    let constraints = writer.name_if(!problem.constraints.is_empty(), "constraints");
    text + &format!(
        "
/* A size for a static buffer that is enough for `auto` and `lean`; see UNIFRONT_BUFFER_SIZE. */
#define {upper}_BUFFER_SIZE(front, memory, pending) \\
    (UNIFRONT_BUFFER_SIZE({upper}_VARIABLES, {upper}_OBJECTIVES, {upper}_CONSTRAINTS, \\
                          front, memory, pending) + {listed} * sizeof(unifront_real){for_rules})

/* For the two functions below. */
static inline unifront_config {prefix}_completed(unifront_config config) {{
    config.abi = UNIFRONT_ABI;
    config.variables = {prefix}_variables;
    config.variable_count = {upper}_VARIABLES;
    config.objectives = {prefix}_objectives;
    config.objective_count = {upper}_OBJECTIVES;
    config.constraints = {constraints};
    config.constraint_count = {upper}_CONSTRAINTS;
    return config;
}}

/* unifront_init on this problem, with its limits. `config` gives the method, the seed, the sizes and
 * the parameters. */
static inline unifront_status {prefix}_init(
    unifront_optimizer *optimizer, const unifront_config *config, void *buffer, size_t size) {{
    const unifront_config whole = {prefix}_completed(*config);
    return unifront_init{with}(optimizer, &whole{argument}, buffer, size);
}}

/* The exact size of the buffer that it needs, for any method. */
static inline size_t {prefix}_buffer_size(const unifront_config *config) {{
    const unifront_config whole = {prefix}_completed(*config);
    return unifront_buffer_size{with}(&whole{argument});
}}
"
    )
}

struct Writer<'a> {
    problem: &'a Problem,
    prefix: &'a str,
}

impl Writer<'_> {
    fn number<R: Real>(&self, value: f64) -> String {
        if value == 0.0 { "0".to_owned() } else { Language::C(self.prefix).number::<R>(value) }
    }

    fn name_if(&self, is_there: bool, name: &str) -> String {
        if is_there { format!("{}_{name}", self.prefix) } else { "NULL".to_owned() }
    }

    /// An array with a line for each item. C has no empty ones.
    fn array(&self, kind: &str, name: &str, items: impl Iterator<Item = String>) -> String {
        match items.map(|item| wrapped(1, &format!("{item},"))).collect::<String>() {
            lines if lines.is_empty() => lines,
            lines => format!("static const {kind} {}_{name}[] = {{\n{lines}}};\n", self.prefix),
        }
    }

    fn listed(&self) -> impl Iterator<Item = f64> {
        self.problem.variables.iter().flat_map(VariableSpec::listed::<f64>)
    }

    fn tables<R: Real>(&self) -> String {
        let Problem { variables, objectives, constraints, .. } = self.problem;
        let mut offset = 0;
        let variables = variables.iter().map(|variable| self.variable::<R>(variable, &mut offset));
        let directions = objectives.iter().map(|objective| match objective.direction {
            Objective::Minimize => "UNIFRONT_MINIMIZE".to_owned(),
            Objective::Maximize => "UNIFRONT_MAXIMIZE".to_owned(),
        });
        [
            self.array("unifront_real", "listed", self.listed().map(|it| self.number::<R>(it))),
            self.array("unifront_variable", "variables", variables),
            self.array("uint32_t", "objectives", directions),
            self.array(
                "unifront_constraint",
                "constraints",
                constraints.iter().map(|it| self.constraint::<R>(it)),
            ),
        ]
        .concat()
    }

    /// Every field is named, in order, which C++ also takes. `offset` counts the listed values.
    fn variable<R: Real>(&self, variable: &VariableSpec, offset: &mut usize) -> String {
        let ((min, max, integer, log), values, count) = match &variable.domain {
            &Domain::Range { min, max, integer, log } => {
                ((min, max, integer, log), "NULL".to_owned(), 0)
            }
            Domain::Values(values) => (
                (0.0, 0.0, false, false),
                format!("&{}_listed[{offset}]", self.prefix),
                values.len(),
            ),
        };
        *offset += count;
        let flags = flags([
            (integer, "INTEGER"),
            (log, "LOG"),
            (variable.start.is_some(), "START"),
            (variable.unordered, "UNORDERED"),
        ]);
        let [min, max, start] =
            [min, max, variable.start.unwrap_or(0.0)].map(|it| self.number::<R>(it));
        format!(
            "{{.min = {min}, .max = {max}, .start = {start}, .flags = {flags}, .values = {values}, .value_count = {count}}}"
        )
    }

    fn constraint<R: Real>(&self, constraint: &ConstraintSpec) -> String {
        let (relation, tolerance) = match constraint.relation {
            Relation::AtMost => ("AT_MOST", 0.0),
            Relation::AtLeast => ("AT_LEAST", 0.0),
            Relation::EqualTo { tolerance } => ("EQUAL_TO", tolerance),
        };
        let [limit, tolerance] = [constraint.limit, tolerance].map(|it| self.number::<R>(it));
        format!("{{.relation = UNIFRONT_{relation}, .limit = {limit}, .tolerance = {tolerance}}}")
    }

    /// `None` if the problem has none, so that its firmware links no code for them.
    fn rules<R: Real>(&self) -> Option<String> {
        let Problem { variables, constraints, .. } = self.problem;
        let per_variable = |name, number: fn(&VariableSpec) -> Option<f64>| {
            let is_there = variables.iter().any(|variable| number(variable).is_some());
            let numbers = variables.iter().map(|it| self.number::<R>(number(it).unwrap_or(0.0)));
            (
                self.array("unifront_real", name, numbers.filter(|_| is_there)),
                self.name_if(is_there, name),
            )
        };
        let known: Vec<_> = self.problem.known_formulas().iter().map(Option::is_some).collect();
        let has_flags =
            known.contains(&true) || constraints.iter().any(|constraint| constraint.safe);
        let kinds = constraints
            .iter()
            .zip(&known)
            .map(|(it, &known)| flags([(it.safe, "SAFE"), (known, "KNOWN")]));
        let (steps, changes) =
            (per_variable("steps", |it| it.step), per_variable("max_changes", |it| it.max_change));
        let tables = steps.0
            + &changes.0
            + &self.array("uint32_t", "constraint_flags", kinds.filter(|_| has_flags));
        let fields = format!(
            ".steps = {}, .max_changes = {}, .constraint_flags = {}, .known = {}, .context = NULL,",
            steps.1,
            changes.1,
            self.name_if(has_flags, "constraint_flags"),
            self.name_if(known.contains(&true), "known"),
        );
        let fields = wrapped(1, &fields);
        (!tables.is_empty()).then(|| {
            format!("{tables}static const unifront_rules {}_rules = {{\n{fields}}};\n", self.prefix)
        })
    }
}

fn flags<const N: usize>(flags: [(bool, &str); N]) -> String {
    let set =
        flags.iter().filter(|(is_set, _)| *is_set).map(|(_, name)| format!("UNIFRONT_{name}"));
    set.reduce(|all, flag| format!("{all} | {flag}")).unwrap_or_else(|| "0".to_owned())
}
