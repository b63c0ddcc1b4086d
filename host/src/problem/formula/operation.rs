//! What each function and operator computes. Generated firmware must compute the same bits.

use unifront_core::Real;

/// The relation between the two sides of a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    AtMost,
    AtLeast,
    EqualTo,
}

/// A whole power up to this one, of either sign, is repeated multiplication.
pub(crate) const LARGEST_SMALL_POWER: u32 = 16;

macro_rules! functions {
    ($($variant:ident $name:literal $single:ident $double:ident,)*) => {
        /// A function of one argument.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Function {
            $($variant,)*
        }

        impl Function {
            pub(super) const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name in a formula.
            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The name of libm's function in `f64`.
            pub(crate) fn libm_name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($double),)*
                }
            }

            #[inline(never)]
            pub(super) fn apply<R: Real>(self, x: R) -> R {
                let x = x.to_f64();
                R::of(match self {
                    $(Self::$variant if R::BITS == 32 => libm::$single(x as f32).into(),)*
                    $(Self::$variant => libm::$double(x),)*
                })
            }
        }
    };
}

functions! {
    Sqrt "sqrt" sqrtf sqrt,
    Exp "exp" expf exp,
    Ln "ln" logf log,
    Log10 "log10" log10f log10,
    Sin "sin" sinf sin,
    Cos "cos" cosf cos,
    Tan "tan" tanf tan,
    Asin "asin" asinf asin,
    Acos "acos" acosf acos,
    Atan "atan" atanf atan,
    Sinh "sinh" sinhf sinh,
    Cosh "cosh" coshf cosh,
    Tanh "tanh" tanhf tanh,
    Abs "abs" fabsf fabs,
    Floor "floor" floorf floor,
    Ceil "ceil" ceilf ceil,
    Round "round" roundf round,
}

/// An operator, or a function of two arguments.
///
/// A condition is 1 or 0, or else NaN where it compares a NaN, so that it hides no failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Atan2,
    Min,
    Max,
    Below,
    AtMost,
    Above,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

impl Operator {
    /// Those that are written as calls.
    pub(super) const CALLED: &[Self] = &[Self::Atan2, Self::Min, Self::Max];

    /// Its symbol or name in a formula.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Power => "^",
            Self::Atan2 => "atan2",
            Self::Min => "min",
            Self::Max => "max",
            Self::Below => "<",
            Self::AtMost => "<=",
            Self::Above => ">",
            Self::AtLeast => ">=",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::And => "and",
            Self::Or => "or",
        }
    }

    /// Whether it gives a condition.
    pub(crate) fn is_condition(self) -> bool {
        use Operator::*;
        matches!(self, Below | AtMost | Above | AtLeast | Equal | Unequal | And | Or)
    }

    /// `min` and `max` pass a NaN on, and give their first argument when the two compare equal.
    #[inline(never)]
    pub(super) fn apply<R: Real>(self, a: R, b: R) -> R {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => power(a, b),
            Self::Atan2 if R::BITS == 32 => {
                R::of(libm::atan2f(a.to_f64() as f32, b.to_f64() as f32).into())
            }
            Self::Atan2 => R::of(libm::atan2(a.to_f64(), b.to_f64())),
            Self::Min | Self::Max if b.to_f64().is_nan() => b,
            Self::Min => a.lesser(b),
            Self::Max => a.greater(b),
            Self::And => choose(a, b, R::ZERO),
            Self::Or => choose(a, R::ONE, b),
            _ if a.partial_cmp(&b).is_none() => R::of(f64::NAN),
            Self::Below => truth(a < b),
            Self::AtMost => truth(a <= b),
            Self::Above => truth(a > b),
            Self::AtLeast => truth(a >= b),
            Self::Equal => truth(a == b),
            Self::Unequal => truth(a != b),
        }
    }
}

fn truth<R: Real>(holds: bool) -> R {
    R::from_u32(holds.into())
}

/// `if`. Whatever the other branch gave, NaN too, does not matter.
pub(super) fn choose<R: Real>(condition: R, then: R, otherwise: R) -> R {
    if condition == R::ONE {
        then
    } else if condition == R::ZERO {
        otherwise
    } else {
        condition
    }
}

/// How many factors a power has, if it is repeated multiplication.
pub(crate) fn small_power<R: Real>(exponent: R) -> Option<u32> {
    let factors = exponent.abs().to_u32();
    (factors <= LARGEST_SMALL_POWER && R::from_u32(factors) == exponent.abs()).then_some(factors)
}

fn power<R: Real>(base: R, exponent: R) -> R {
    let Some(factors) = small_power(exponent) else {
        return base.powf(exponent);
    };
    let product = (0..factors).fold(R::ONE, |product, _| product * base);
    if exponent < R::ZERO { R::ONE / product } else { product }
}
