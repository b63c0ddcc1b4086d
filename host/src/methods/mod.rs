//! The core's methods by name, with sizes chosen at run time.

pub(crate) mod epsilon;
mod heap;
mod settings;
#[cfg(test)]
mod tests;

pub(crate) use heap::OnHeap;

use unifront_core::internal::{Driver, Engine, Info, Parameter, Settings, Shape, Terms};
use unifront_core::{Method, Real};

use self::settings::Assignment;
use crate::error::Error;
use crate::suggest;

/// The method that runs when none is named.
pub(crate) const DEFAULT: &str = "auto";

/// Every method, in the order of `unifront list`.
pub(crate) fn all<R: Real>() -> Vec<Entry<R>> {
    use unifront_core as core;
    vec![
        Entry::of::<core::auto::Search<R, OnHeap>>(),
        Entry::of::<core::lean::Search<R, OnHeap>>(),
        Entry::of::<core::uga::Search<R, OnHeap>>(),
        Entry::of::<core::hga::Search<R, OnHeap>>(),
        Entry::of::<core::udep::Search<R, OnHeap>>(),
        Entry::of::<core::epsilon::Search<R, OnHeap>>(),
        Entry::of::<core::nsga2::Search<R, OnHeap>>(),
        Entry::of::<core::minmax1::Search<R, OnHeap>>(),
        Entry::of::<core::minmax2::Search<R, OnHeap>>(),
        Entry::of::<core::vega::Search<R, OnHeap>>(),
        Entry::of::<core::moga::Search<R, OnHeap>>(),
        Entry::of::<core::nsga::Search<R, OnHeap>>(),
        Entry::of::<core::npga::Search<R, OnHeap>>(),
        Entry::of::<core::hajela::Search<R, OnHeap>>(),
        Entry::of::<core::lexicographic::Search<R, OnHeap>>(),
        Entry::of::<core::linear::Search<R, OnHeap>>(),
        Entry::of::<core::monte_carlo1::Search<R, OnHeap>>(),
        Entry::of::<core::monte_carlo2::Search<R, OnHeap>>(),
        Entry::of::<core::osyczka::Search<R, OnHeap>>(),
        // One line a method.
    ]
}

/// The method of this name, in either case.
pub(crate) fn find<R: Real>(name: &str) -> Result<Entry<R>, Error> {
    let all = all::<R>();
    all.iter().find(|entry| entry.info.name.eq_ignore_ascii_case(name.trim())).copied().ok_or_else(
        || {
            Error::input(format!("there is no method `{name}`"))
                .with_help(suggest::hint(name, all.iter().map(|entry| entry.info.name)))
        },
    )
}

/// What the user chose, beyond the problem and the method.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub seed: u64,
    pub front: usize,
    pub pending: usize,
    /// The pairs of `--set`.
    pub settings: &'a [(String, String)],
}

/// A started optimiser of any method.
pub(crate) type Started<'p, R> = Box<dyn Driver<'p, R> + 'p>;

/// One method at precision `R`.
#[derive(Clone, Copy)]
pub(crate) struct Entry<R> {
    pub info: Info,
    pub parameters: &'static [Parameter],
    /// `size_of` the optimiser on a chip.
    pub size_on_chip: fn(&Shape) -> u64,
    pub start: for<'p> fn(Terms<'p, R>, &Request<'_>) -> Result<Started<'p, R>, Error>,
}

impl<R: Real> Entry<R> {
    fn of<T: Method<Real = R, Sizes = OnHeap>>() -> Self {
        Self {
            info: T::INFO,
            parameters: T::Settings::PARAMETERS,
            size_on_chip: Engine::<T>::size_on_chip,
            start: start::<R, T>,
        }
    }
}

fn start<'p, R: Real, T: Method<Real = R, Sizes = OnHeap>>(
    problem: Terms<'p, R>,
    request: &Request<'_>,
) -> Result<Started<'p, R>, Error> {
    let name = T::INFO.name;
    let assignments = Assignment::parse_all(name, T::Settings::PARAMETERS, request.settings)?;
    let settings = settings::assign(name, &assignments)?;
    let mut shape = base_shape(&problem, request)?;
    T::size(&problem, &settings, &mut shape);
    let mut engine = Box::new(Engine::<T>::NEW);
    if !engine.attach(shape, &mut ()) {
        return Err(Error::input(format!("{name}: there is not enough memory for these sizes")));
    }
    engine.start(problem, request.seed, &settings).map_err(|cause| {
        let error = Error::input(format!("{name}: {cause}"));
        match cause {
            unifront_core::Error::GridTooLarge { .. } => error.with_help(epsilon::SMALLER_GRID),
            _ => error,
        }
    })?;
    Ok(engine)
}

/// The sizes that do not depend on the method.
fn base_shape<R>(problem: &Terms<'_, R>, request: &Request<'_>) -> Result<Shape, Error> {
    let within = |what: &str, size: usize, least: usize| match size {
        _ if (least..=Shape::LARGEST).contains(&size) => Ok(size),
        _ => Err(Error::input(format!(
            "{what} must be from {least} to {}, not {size}",
            Shape::LARGEST
        ))),
    };
    Ok(Shape {
        variables: within("the number of variables", problem.variables.len(), 1)?,
        objectives: within("the number of objectives", problem.objectives.len(), 1)?,
        constraints: within("the number of constraints", problem.constraints.len(), 0)?,
        front: within("the front size", request.front, 1)?,
        pending: within("the number of jobs", request.pending, 1)?,
        ..Shape::default()
    })
}
