//! What sizes and starts one method's engine in the buffer.

use unifront_core::Method;
use unifront_core::internal::{Shape, Terms};

use crate::Real;
use crate::arena::Arena;
use crate::config::ParameterSpec;
use crate::fault::Result;
use crate::parameters::settings;

/// What a method is started with. The pointers of its parameters keep the crate's contract.
pub struct Request<'a> {
    pub parameters: &'a [ParameterSpec],
    pub seed: u64,
    /// The sizes that do not depend on the method.
    pub shape: Shape,
}

type Start<E> = fn(&Request<'_>, Terms<'static, Real>, &mut Arena) -> Result<&'static mut E>;

/// A method whose engine is an `E`.
pub struct Entry<E: ?Sized + 'static> {
    /// Counts what `start` takes.
    pub measure: fn(&Request<'_>, &mut Arena) -> Result<()>,
    pub start: Start<E>,
}

/// The settings and all the sizes. Methods are sized from counts alone, as a problem's terms need
/// the very buffer that is being sized.
pub fn prepare<'a, T: Method<Real = Real>>(
    request: &Request<'a>,
) -> Result<(T::Settings<'a>, Shape)> {
    // SAFETY: the promise of a request.
    let (settings, mut shape) = (unsafe { settings(request.parameters) }?, request.shape);
    T::size(
        &Terms { variables: &[], objectives: &[], constraints: &[], rules: None, aid: None },
        &settings,
        &mut shape,
    );
    Ok((settings, shape))
}
