//! A method with its parameters, written `NAME:KEY=VALUE:KEY=VALUE`.

use unifront_core::Real;
use unifront_core::epsilon::Void;
use unifront_core::internal::Shape;

use crate::problem::Problem;
use crate::run::{self, Guarantee, Options, constants, methods};
use crate::support::{Error, in_precision};

/// The one key that is no parameter of the method.
const FRONT_SIZE: &str = "front-size";

#[derive(Clone, Debug)]
pub(crate) struct Contender {
    /// As it was written.
    pub label: String,
    pub options: Options,
}

/// What a run would take.
pub(crate) struct Plan {
    pub shape: Shape,
    /// What the method's own stopping rule spends, if it has one.
    pub evaluations: Option<u32>,
    /// Whether its guarantee would hold at its end, as far as can be known beforehand.
    pub can_guarantee: bool,
}

impl Contender {
    /// The method that `text` names, with `common` for all that it leaves open.
    pub fn parse(text: &str, common: &Options) -> Result<Self, Error> {
        let mut parts = text.split(':').map(str::trim);
        let name = methods::find::<f64>(parts.next().unwrap_or_default())?.info.name;
        let (mut label, mut options) = (name.to_owned(), common.clone().algorithm(name));
        for part in parts {
            let refusal = |expected| Error::input(format!("`{text}`: `{part}` must be {expected}"));
            let (key, value) = part.split_once('=').ok_or_else(|| refusal("KEY=VALUE"))?;
            options = if key.trim().replace('_', "-").eq_ignore_ascii_case(FRONT_SIZE) {
                options.front_size(value.trim().parse().map_err(|_| refusal("a whole number"))?)
            } else {
                options.set(key, value)
            };
            label = format!("{label}:{part}");
        }
        Ok(Self { label, options })
    }

    /// Starts the method without evaluating anything. The error is why it does not start.
    pub fn plan(&self, problem: &Problem) -> Result<Plan, Error> {
        let options = constants::completed(problem, &self.options)?;
        in_precision!(options.precision, plan(problem, &options))
    }
}

fn plan<R: Real>(problem: &Problem, options: &Options) -> Result<Plan, Error> {
    problem.with_terms::<R, _>(|terms| {
        let optimizer = run::start(terms, options)?;
        let can_guarantee =
            Guarantee::of(&*optimizer).is_some_and(|guarantee| guarantee.voids == [Void::CutShort]);
        let (shape, evaluations) = (optimizer.shape(), optimizer.planned_evaluations());
        Ok(Plan { shape, evaluations, can_guarantee })
    })
}

/// Splits at commas, but not at those between the numbers of a parameter.
pub(crate) fn split(list: &str) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    for piece in list.split(',').map(str::trim).filter(|piece| !piece.is_empty()) {
        match items.last_mut() {
            Some(last) if last.contains('=') && !piece.starts_with(char::is_alphabetic) => {
                *last = format!("{last},{piece}");
            }
            _ => items.push(piece.to_owned()),
        }
    }
    items
}
