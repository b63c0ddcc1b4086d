//! Reading the definitions, objectives and constraints, which may use one another in any order.

use unifront_core::Objective;

use super::kind::Kind;
use super::names::{self, Names};
use super::order;
use super::table::Item;
use crate::problem::formula::{self, Comparison, Fault, Formula, Formulas, Node, Scope, Sort};
use crate::problem::labels::Labels;
use crate::problem::spec::{ConstraintSpec, ObjectiveSpec, Relation};

/// What a bare `a == b` allows.
const DEFAULT_TOLERANCE: f64 = 1e-4;
/// How many names of a cycle are shown.
const LONGEST_CYCLE_SHOWN: usize = 20;

/// The entries of the three sections.
pub(super) struct Sources<'d> {
    pub definitions: Vec<Item<'d>>,
    pub objectives: Vec<Item<'d>>,
    pub constraints: Vec<Item<'d>>,
}

/// `names` holds the variables and the outputs.
pub(super) fn read(
    sources: &Sources<'_>,
    mut names: Names,
) -> Result<(Vec<ObjectiveSpec>, Vec<ConstraintSpec>, Formulas), Fault> {
    let inputs = names.len();
    // The formula of each name after the inputs.
    let mut items = sources.definitions.clone();
    for item in &items {
        let place = names.declare(item.key, Kind::Definition, item)?;
        // Until all are read, any definition may be a condition.
        names.label(place, Labels::Switch);
    }
    let (mut objectives, mut reported) = (Vec::new(), Vec::new());
    for item in &sources.objectives {
        let (objective, formula) = objective(item)?;
        let place = match names.find(item.key).filter(|place| !reported.contains(place)) {
            Some(place) => shared(item, &formula, place, &names)?,
            None => {
                items.push(formula);
                names.declare(item.key, Kind::Objective, item)?
            }
        };
        objectives.push(ObjectiveSpec { name: names.name(place).to_owned(), ..objective });
        reported.push(place);
    }

    let mut named = vec![None; inputs];
    let definitions = inputs..inputs + sources.definitions.len();
    let read_named = |place: usize, names: &Names| {
        let reader =
            if definitions.contains(&place) { formula::parse_definition } else { formula::parse };
        value(&items[place - inputs], names, reader)
    };
    for place in inputs..names.len() {
        named.push(Some(read_named(place, &names)?));
    }
    let cycle =
        |cycle: Vec<usize>, names: &Names| cycle_fault(&items[cycle[0] - inputs], &cycle, names);
    for place in order::needed(&named, 0..named.len()).map_err(|it| cycle(it, &names))? {
        let Some(Formula { nodes }) = &named[place] else { continue };
        let is_condition =
            Formula::ends_in_condition(nodes, |at| names.sort(at) == Sort::Condition);
        names.label(place, if is_condition { Labels::Switch } else { Labels::Numbers });
        if nodes.iter().any(Node::takes_condition) {
            read_named(place, &names)?;
        }
    }
    let mut labels = Names::default();
    let constraints = sources.constraints.iter().map(|item| {
        labels.declare(item.key, Kind::Constraint, item)?;
        constraint(item, &names)
    });
    let (constraints, sides): (Vec<_>, Vec<_>) = constraints.collect::<Result<_, _>>()?;

    let roots = reported.iter().copied().chain(sides.iter().flat_map(Formula::names));
    let order = order::needed(&named, roots).map_err(|it| cycle(it, &names))?;
    let formulas = Formulas {
        names: names.all().map(str::to_owned).collect(),
        inputs,
        steps: order.into_iter().filter_map(|name| Some((name, named[name].take()?))).collect(),
        objectives: reported,
        constraints: sides,
    };
    Ok((objectives, constraints, formulas))
}

/// The objective, and the item that holds its formula.
fn objective<'d>(item: &Item<'d>) -> Result<(ObjectiveSpec, Item<'d>), Fault> {
    let [minimize, maximize, epsilon, lipschitz] =
        item.fields(["minimize", "maximize", "epsilon", "lipschitz"])?;
    let (direction, formula) = match (minimize, maximize) {
        (Some(formula), None) => (Objective::Minimize, formula),
        (None, Some(formula)) => (Objective::Maximize, formula),
        (None, None) => return Err(item.key_fault("it needs `minimize` or `maximize`")),
        (Some(_), Some(_)) => return Err(item.key_fault("it has both `minimize` and `maximize`")),
    };
    let positive = |field: Option<Item<'_>>| {
        field.map(|field| field.number_that("above 0", |value| value > 0.0)).transpose()
    };
    let objective = ObjectiveSpec {
        name: item.key.to_owned(),
        direction,
        epsilon: positive(epsilon)?,
        lipschitz: positive(lipschitz)?,
    };
    Ok((objective, formula))
}

/// Checks that an objective which has the name at `place` reports just that.
fn shared(
    item: &Item<'_>,
    formula: &Item<'_>,
    place: usize,
    names: &Names,
) -> Result<usize, Fault> {
    names::check(item.key, Kind::Objective).map_err(|message| item.key_fault(message))?;
    if let Sort::Words(_) = names.sort(place) {
        return Err(item.key_fault("it has the name of a variable of words, which have no order"));
    }
    let reported = value(formula, names, formula::parse);
    if reported.is_ok_and(|formula| formula.nodes == [Node::Name(place)]) {
        return Ok(place);
    }
    let kind = names.kind(place);
    Err(item
        .key_fault(format!(
            "it has the name of the {kind} `{}`, but reports something else",
            item.key
        ))
        .with_help("give the objective a name of its own"))
}

type Reader<T> = fn(&str, &dyn Scope) -> Result<T, Fault>;

fn value(item: &Item<'_>, names: &Names, reader: Reader<Formula>) -> Result<Formula, Fault> {
    if item.formula_text().is_some() {
        return parse(item, names, reader);
    } else if let Ok(holds) = item.flag() {
        return Ok(Formula { nodes: Node::truth(holds).to_vec() });
    }
    let number = item.number().map_err(|fault| fault.with_help("or else a formula in quotes"))?;
    let sign = number.is_sign_negative().then_some(Node::Negate);
    Ok(Formula { nodes: [Node::Number(number.abs())].into_iter().chain(sign).collect() })
}

fn parse<T>(item: &Item<'_>, names: &Names, parse: Reader<T>) -> Result<T, Fault> {
    item.parse(|text| match names.unquoted(text) {
        Some((name, span)) => {
            Err(Fault::new(span, format!("`{name}` could be a name or a formula"))
                .with_help(format!("write the name in backquotes: `{name}`")))
        }
        None => parse(text, names),
    })
}

fn constraint(item: &Item<'_>, names: &Names) -> Result<(ConstraintSpec, Formula), Fault> {
    let [formula, tolerance, safe] = match item.is_table() {
        true => item.fields(["formula", "tolerance", "safe"])?,
        false => [Some(item.clone()), None, None],
    };
    let formula = formula.ok_or_else(|| item.key_fault("it has no `formula`"))?;
    let (sides, comparison) = parse(&formula, names, formula::parse_comparison)?;
    let relation = match (comparison, tolerance) {
        (Comparison::AtMost, None) => Relation::AtMost,
        (Comparison::AtLeast, None) => Relation::AtLeast,
        (Comparison::EqualTo, None) => Relation::EqualTo { tolerance: DEFAULT_TOLERANCE },
        (Comparison::EqualTo, Some(tolerance)) => Relation::EqualTo {
            tolerance: tolerance.number_that("0 or more", |value| value >= 0.0)?,
        },
        (_, Some(tolerance)) => {
            return Err(tolerance
                .key_fault("only `==` takes a tolerance")
                .with_help("move the limit of an inequality instead"));
        }
    };
    let safe = safe.as_ref().map_or(Ok(false), Item::flag)?;
    Ok((ConstraintSpec { safe, ..ConstraintSpec::new(item.key, relation, 0.0) }, sides))
}

fn cycle_fault(item: &Item<'_>, cycle: &[usize], names: &Names) -> Fault {
    let mut shown: Vec<_> = cycle.iter().map(|&place| names.name(place)).collect();
    if shown.len() > LONGEST_CYCLE_SHOWN {
        shown.splice(LONGEST_CYCLE_SHOWN - 1..cycle.len() - 1, ["..."]);
    }
    let fault = item.fault(format!("it depends on itself, in the cycle {}", shown.join(" -> ")));
    match names.kind(cycle[0]) {
        Kind::Objective if cycle.len() == 2 => fault.with_help(format!(
            "no variable, definition or evaluator output is called `{}`",
            shown[0]
        )),
        _ => fault,
    }
}
