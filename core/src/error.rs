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
    /// A bound, a listed value or the start is NaN or infinite.
    NotFinite,
    /// The minimum is above the maximum.
    MinAboveMax,
    /// The range is wider than this precision can hold or count.
    TooWide,
    /// An integer's bound or start has a fraction.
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
            Self::NotFinite => "its bounds, values and start must be finite",
            Self::MinAboveMax => "min is above max",
            Self::TooWide => "its range is too wide for this precision",
            Self::NotWhole => "an integer's bounds and start must be whole numbers",
            Self::LogNotPositive => "a logarithmic scale needs min above 0",
            Self::LogOfList => "a list of values cannot have a logarithmic scale",
            Self::NoValues => "its list of values is empty",
            Self::RepeatedValue => "its list holds a value twice",
            Self::StartOutside => "start is not one of the values that it can take",
        })
    }
}

impl core::error::Error for Error {}
impl core::error::Error for VariableFault {}
