//! What the epsilon method vouches for, kept after the optimiser is gone.

use unifront_core::Real;
use unifront_core::epsilon::{Order, Search, Void};
use unifront_core::internal::Driver;

use super::methods::OnHeap;

/// The core's [`Guarantee`](unifront_core::epsilon::Guarantee), with its numbers widened.
#[derive(Clone, Debug)]
pub(crate) struct Guarantee {
    pub holds: bool,
    pub holds_on_grid: bool,
    pub voids: Vec<Void>,
    /// The first objective whose Lipschitz constant is refuted.
    pub refuted: Option<usize>,
    pub epsilon: Option<Vec<f64>>,
    pub probability: f64,
    pub order: Order,
    pub grid_size: u32,
    pub iterations: u32,
    pub required_iterations: u32,
}

impl Guarantee {
    /// `None` for any other method.
    pub(crate) fn of<R: Real>(optimizer: &dyn Driver<'_, R>) -> Option<Self> {
        let stated = optimizer.method().downcast_ref::<Search<R, OnHeap>>()?.guarantee(optimizer);
        Some(Self {
            holds: stated.holds(),
            holds_on_grid: stated.holds_on_grid(),
            voids: stated.voids().collect(),
            refuted: stated.refuted(),
            epsilon: stated.epsilon().map(|all| all.iter().map(|value| value.to_f64()).collect()),
            probability: stated.probability().to_f64(),
            order: stated.order(),
            grid_size: stated.grid_size(),
            iterations: stated.iterations(),
            required_iterations: stated.required_iterations(),
        })
    }
}
