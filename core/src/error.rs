//! What can go wrong, as small values that name the cause.

use core::fmt;

/// Why a call was refused. A refused `ask` or `tell` changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// A variable of the problem is wrong.
    Variable {
        /// Its position, from 0.
        index: usize,
        /// What is wrong with it.
        fault: VariableFault,
    },
    /// A constraint's limit or tolerance is not finite, or its tolerance is negative.
    Constraint {
        /// Its position, from 0.
        index: usize,
    },
    /// A constraint is safe and measured, and the method is not `bayes`.
    MeasuredLimit {
        /// Its position, from 0.
        index: usize,
    },
    /// A variable has a `max_change`, and the method cannot keep to it.
    MaxChange {
        /// Its position, from 0.
        index: usize,
    },
    /// A variable has three or more unordered values, and the method's moves need an order.
    Unordered {
        /// Its position, from 0.
        index: usize,
    },
    /// The start values are beyond a safe limit.
    UnsafeStart {
        /// The constraint's position, from 0.
        index: usize,
    },
    /// No point was found that keeps every known safe limit.
    NoSafePoint {
        /// The position of a constraint that stayed broken, from 0.
        index: usize,
    },
    /// A parameter of the method is outside its range.
    Parameter {
        /// The parameter.
        name: &'static str,
        /// The values that it takes.
        expected: &'static str,
    },
    /// A size is too small for the problem or the parameters.
    Capacity {
        /// The size: `front`, `population`, `memory`, `pending` or `scratch`.
        name: &'static str,
        /// The least that would do.
        needed: usize,
    },
    /// The epsilon method's grid takes more evaluations than a run can count, which is 2^32 - 1.
    GridTooLarge {
        /// The grid's size, or its leading digits.
        points: u32,
        /// The digits that follow those. If it is 0, the exhaustive order could still finish.
        exponent: u32,
    },
    /// The optimiser has not been started or restored.
    NotStarted,
    /// No candidate can be given until an outstanding one is told.
    Busy,
    /// The candidate was told before.
    AlreadyTold {
        /// Its id.
        id: u32,
    },
    /// No candidate with this id was ever asked for.
    UnknownCandidate {
        /// The id.
        id: u32,
    },
    /// An earlier result has a value that its variable cannot take.
    Outside {
        /// The variable's position, from 0.
        index: usize,
    },
}

/// What is wrong with a [`Variable`](crate::Variable).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum VariableFault {
    /// A bound, a listed value, the start, the step or `max_change` is NaN or infinite.
    NotFinite,
    /// The minimum is above the maximum.
    MinAboveMax,
    /// The range is wider than this precision can hold or count.
    TooWide,
    /// An integer's bound, start or step has a fraction.
    NotWhole,
    /// A logarithmic scale has a minimum that is not above zero.
    LogNotPositive,
    /// A list of values has a logarithmic scale.
    LogOfList,
    /// The list of values is empty.
    NoValues,
    /// The list of values holds one of them twice.
    RepeatedValue,
    /// The start is outside the bounds, or is not in the list.
    StartOutside,
    /// The step is not above zero.
    StepNotPositive,
    /// A list of values or a logarithmic scale has a step.
    StepNotLinear,
    /// A real or logarithmic range is marked as unordered.
    UnorderedRange,
    /// `max_change` is too small to get from each value to the next.
    ChangeTooSmall,
    /// An unordered variable or an unsorted list has a `max_change`.
    ChangeWithoutOrder,
    /// It has no start value, though a measured limit is safe.
    NoStart,
}

impl Error {
    /// Refuses a size below `needed`.
    pub(crate) fn require(name: &'static str, size: usize, needed: usize) -> Result<(), Self> {
        if size < needed { Err(Self::Capacity { name, needed }) } else { Ok(()) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable { index, fault } => write!(f, "variable {index}: {fault}"),
            Self::Constraint { index } => {
                write!(
                    f,
                    "constraint {index}: its limit must be finite, and its tolerance finite and not negative"
                )
            }
            Self::MeasuredLimit { index } => {
                write!(f, "constraint {index} is safe and measured, which only `bayes` can keep to")
            }
            Self::MaxChange { index } => write!(
                f,
                "variable {index} has a `max_change`, which only `auto`, `lean` and `bayes` can keep to"
            ),
            Self::Unordered { index } => {
                write!(f, "variable {index} is unordered, and this method's moves need an order")
            }
            Self::UnsafeStart { index } => write!(f, "the start is beyond safe constraint {index}"),
            Self::NoSafePoint { index } => {
                write!(f, "found no point that keeps safe constraint {index} and the others")
            }
            Self::Parameter { name, expected } => write!(f, "`{name}` must be {expected}"),
            Self::Capacity { name, needed } => write!(f, "`{name}` must be at least {needed}"),
            Self::GridTooLarge { points, exponent } => write_grid_size(f, *points, *exponent),
            Self::NotStarted => f.write_str("the optimiser has not been started"),
            Self::Busy => f.write_str("an outstanding candidate must be told first"),
            Self::AlreadyTold { id } => write!(f, "candidate {id} was already told"),
            Self::UnknownCandidate { id } => write!(f, "candidate {id} was never asked for"),
            Self::Outside { index } => write!(f, "variable {index} cannot take this value"),
        }
    }
}

fn write_grid_size(f: &mut fmt::Formatter<'_>, points: u32, exponent: u32) -> fmt::Result {
    if exponent == 0 {
        write!(f, "the grid of {points} points is too large to finish in random order")?;
    } else {
        let digits = points.checked_ilog10().unwrap_or(0);
        let leading = points / 10u32.pow(digits.saturating_sub(2)).max(1);
        let (whole, hundredths, power) =
            (leading / 100, leading % 100, exponent.saturating_add(digits));
        write!(f, "the grid of about {whole}.{hundredths:02}e{power} points is too large")?;
    }
    write!(f, ": a run has at most {} evaluations", u32::MAX)
}

impl fmt::Display for VariableFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFinite => "its bounds, values, start, step and max_change must be finite",
            Self::MinAboveMax => "min is above max",
            Self::TooWide => "its range is too wide for this precision",
            Self::NotWhole => "an integer's bounds, start and step must be whole numbers",
            Self::LogNotPositive => "a logarithmic scale needs min above 0",
            Self::LogOfList => "a list of values cannot have a logarithmic scale",
            Self::NoValues => "its list of values is empty",
            Self::RepeatedValue => "its list holds a value twice",
            Self::StartOutside => "start is not one of the values that it can take",
            Self::StepNotPositive => "step must be above 0",
            Self::StepNotLinear => "a list of values or a logarithmic scale cannot have a step",
            Self::UnorderedRange => "only whole or listed values can be unordered",
            Self::ChangeTooSmall => "max_change is too small to get from each value to the next",
            Self::ChangeWithoutOrder => "max_change needs numbers that are in order",
            Self::NoStart => "it needs a start, because a measured limit is safe",
        })
    }
}

impl core::error::Error for Error {}
impl core::error::Error for VariableFault {}
