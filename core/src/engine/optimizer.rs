//! Ask and tell on arrays, for sizes that are known when the program is compiled.

use core::fmt;

use super::earlier::{Known, tell_earlier};
use super::{Candidate, Coverage, Digest, Driver, Engine, Method, Point};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::Problem;
use crate::storage::{Length, Shape, Sizes};

/// Runs a method on a [`Problem`] of `N` variables, `M` objectives and `C` constraints.
///
/// Name it through a method's alias, such as [`Uga`](crate::Uga). It owns all its memory, and
/// [`new`](Self::new) is all zeros, so as a `static` it is built in place and costs no flash.
/// Every call does bounded work.
///
/// ```
/// use unifront_core::{Objective::Minimize, Problem, Uga, Variable};
///
/// static PROBLEM: Problem<f32, 1, 2, 0> = Problem::new([Variable::real(-5.0, 5.0)], [Minimize; 2], []);
///
/// let mut optimizer = Uga::<f32, 1, 2, 0, 16>::new();
/// optimizer.start(&PROBLEM, 1)?;
/// optimizer.set_budget(800);
/// while let Some(candidate) = optimizer.ask()? {
///     let [x] = candidate.values();
///     optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], [])?;
/// }
/// assert!(optimizer.front().all(|point| (-0.1..2.1).contains(&point.values()[0])));
/// # Ok::<(), unifront_core::Error>(())
/// ```
///
/// A problem of other sizes does not compile, and neither does a front without room:
///
/// ```compile_fail,E0080
/// let optimizer = const { unifront_core::Uga::<f32, 1, 2, 0, 0>::new() };
/// ```
pub struct Optimizer<'p, T: Method, const N: usize, const M: usize, const C: usize> {
    pub(crate) engine: Engine<'p, T>,
}

impl<'p, R: Real, T: Method<Real = R>, const N: usize, const M: usize, const C: usize>
    Optimizer<'p, T, N, M, C>
{
    const NEW: Self = {
        const fn is<L: Length>(len: usize) -> bool {
            matches!(L::FIXED, Some(fixed) if fixed == len)
        }
        assert!(
            is::<<T::Sizes as Sizes>::Variables>(N)
                && is::<<T::Sizes as Sizes>::Objectives>(M)
                && is::<<T::Sizes as Sizes>::Constraints>(C),
            "the method's sizes are not the optimiser's"
        );
        Self { engine: Engine::NEW }
    };

    /// An optimiser that waits for [`start`](Self::start) or [`restore`](Self::restore).
    pub const fn new() -> Self {
        Self::NEW
    }

    /// Begins a run with the method's default parameters, and forgets any earlier run.
    ///
    /// The same seed and the same outcomes give the same candidates on every target.
    ///
    /// # Errors
    ///
    /// A wrong variable or constraint, a size that is too small for the problem, or a safe limit or
    /// `max_change` that the method cannot keep to. [`Error::UnsafeStart`] and
    /// [`Error::NoSafePoint`] if the known safe limits leave no first candidate.
    pub fn start(&mut self, problem: &'p Problem<'p, R, N, M, C>, seed: u64) -> Result<(), Error> {
        self.start_with(problem, seed, &Default::default())
    }

    /// Begins a run with the given parameters.
    ///
    /// # Errors
    ///
    /// As [`start`](Self::start), or a parameter outside its range.
    pub fn start_with(
        &mut self,
        problem: &'p Problem<'p, R, N, M, C>,
        seed: u64,
        settings: &T::Settings<'_>,
    ) -> Result<(), Error> {
        self.engine.start(problem.terms(), seed, settings)
    }

    /// Ends the run after exactly this many candidates, counted from its start.
    ///
    /// The budget takes the place of a method's default number of generations. Call it after
    /// `start`; a larger budget later extends the run.
    pub fn set_budget(&mut self, evaluations: u32) {
        self.engine.set_budget(evaluations);
    }

    /// Does a bounded slice of the work of the next [`ask`](Self::ask), and says whether it is all
    /// done. That `ask` is then short. Only [`Bayes`](crate::Bayes) has such work.
    ///
    /// Call it whenever there is time, or not at all: the candidates are the same. Whatever is told
    /// meanwhile makes it begin again.
    ///
    /// ```
    /// use unifront_core::{Bayes, Objective::Minimize, Problem, Variable};
    ///
    /// let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize], []);
    /// let mut optimizer = Bayes::<f32, 1, 1, 0, 1>::new();
    /// optimizer.start(&problem, 1)?;
    /// while !optimizer.think() {
    ///     // Feed the watchdog, and run the control loop.
    /// }
    /// assert!(optimizer.ask()?.is_some());
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub fn think(&mut self) -> bool {
        self.engine.think()
    }

    /// The next design to measure, or `None` once the budget or the method's stopping rule is met.
    ///
    /// # Errors
    ///
    /// [`Error::Busy`] until an outstanding candidate is told, and [`Error::NotStarted`].
    /// [`Error::NoSafePoint`] if the function of a known limit has changed its answers.
    /// [`Error::UnsafeStart`] once the start has proved to be beyond a measured safe limit: the front
    /// then holds it, with the amount by which it reads beyond, unless its trial failed.
    pub fn ask(&mut self) -> Result<Option<Candidate<R, N>>, Error> {
        let mut values = [R::ZERO; N];
        Ok(self.engine.ask(&mut values)?.map(|id| Candidate { id, values }))
    }

    /// Reports a candidate's objectives, and the values that its constraints limit.
    ///
    /// A NaN or an infinity among them makes it a failure.
    ///
    /// # Errors
    ///
    /// [`Error::AlreadyTold`], [`Error::UnknownCandidate`] and [`Error::NotStarted`].
    pub fn tell(&mut self, id: u32, objectives: [R; M], constraints: [R; C]) -> Result<(), Error> {
        self.engine.tell(id, Some((&objectives, &constraints)))
    }

    /// Reports that a candidate could not be measured. It ranks last and never reaches the front.
    ///
    /// # Errors
    ///
    /// As [`tell`](Self::tell).
    pub fn tell_failure(&mut self, id: u32) -> Result<(), Error> {
        self.engine.tell(id, None)
    }

    /// Reports the outcome at values that were never asked for, such as a result of an earlier run.
    ///
    /// It joins the front, and counts neither as an evaluation nor towards the budget. `Auto`,
    /// `Lean` and `Bayes` also learn from it; the other methods search as they would without it.
    /// Start values that are told before the first candidate are not asked for, unless there is a
    /// `max_change` or a measured safe limit. The front may give a real value back
    /// changed by one rounding of its range.
    ///
    /// ```
    /// use unifront_core::{Lean, Objective::Minimize, Problem, Variable};
    ///
    /// let problem = Problem::new([Variable::real(0.0, 4.0)], [Minimize; 2], []);
    /// let mut optimizer = Lean::<f32, 1, 2, 0, 16>::new();
    /// optimizer.start(&problem, 1)?;
    /// optimizer.tell_earlier([1.5], [2.25, 0.25], [])?;
    /// assert_eq!((optimizer.front().len(), optimizer.evaluations()), (1, 0));
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] for a value that its variable cannot take, and [`Error::NotStarted`].
    pub fn tell_earlier(
        &mut self,
        values: [R; N],
        objectives: [R; M],
        constraints: [R; C],
    ) -> Result<(), Error> {
        tell_earlier(&mut self.engine, &values, Known::Measured(&objectives, &constraints))
    }

    /// Reports that values which were never asked for could not be measured.
    ///
    /// # Errors
    ///
    /// As [`tell_earlier`](Self::tell_earlier).
    pub fn tell_earlier_failure(&mut self, values: [R; N]) -> Result<(), Error> {
        tell_earlier(&mut self.engine, &values, Known::Failed)
    }

    /// The candidates that still wait to be told. After a restore, measure these first.
    pub fn outstanding(&self) -> impl ExactSizeIterator<Item = Candidate<R, N>> {
        (0..self.engine.outstanding_len()).map(|index| {
            let mut values = [R::ZERO; N];
            Candidate { id: self.engine.outstanding(index, &mut values), values }
        })
    }

    /// The non-dominated points so far, from the best in the first objective to the worst.
    ///
    /// Until a feasible point is found, these are the least-violating ones.
    pub fn front(&self) -> impl ExactSizeIterator<Item = Point<R, N, M>> + Clone {
        (0..self.engine.front_len()).map(|index| {
            let (mut values, mut objectives) = ([R::ZERO; N], [R::ZERO; M]);
            let violation = self.engine.front_point(index, &mut values, &mut objectives);
            let mut uncertainty = [R::ZERO; M];
            let deviations = uncertainty.iter_mut().zip(self.engine.front_uncertainty(index));
            deviations.for_each(|(cell, &deviation)| *cell = deviation);
            Point { values, objectives, uncertainty, violation }
        })
    }

    /// The number of outcomes told, failures included.
    pub fn evaluations(&self) -> u32 {
        self.engine.progress().told
    }

    /// The number of outcomes that failed or were not finite.
    pub fn failed(&self) -> u32 {
        self.engine.progress().failed
    }

    /// How many non-dominated points were let go because the front was full.
    pub fn dropped(&self) -> u32 {
        self.engine.dropped()
    }

    /// Whether every design of a finite space has been told, but for those that a known constraint
    /// rules out. The front is then exact, unless points were [`dropped`](Self::dropped).
    ///
    /// [`Auto`](crate::Auto) and [`Lean`](crate::Lean) end their run there, in a space of at most
    /// 64 designs for each place on the front, or at most `HISTORY`. Other methods give false.
    pub fn is_exhausted(&self) -> bool {
        self.engine.coverage() == Coverage::Whole
    }

    /// The hash of the front that `unifront run` prints for the same run.
    pub fn digest(&self) -> Digest {
        self.engine.digest()
    }
}

/// The sizes in an optimiser's type.
pub fn shape_of<T: Method, const N: usize, const M: usize, const C: usize>(
    _optimizer: &Optimizer<'_, T, N, M, C>,
) -> Shape {
    T::Sizes::UNATTACHED.shape()
}

impl<T: Method, const N: usize, const M: usize, const C: usize> Default
    for Optimizer<'_, T, N, M, C>
{
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Method, const N: usize, const M: usize, const C: usize> fmt::Debug
    for Optimizer<'_, T, N, M, C>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Optimizer")
            .field("method", &T::INFO.name)
            .field("evaluations", &self.evaluations())
            .field("front", &self.front().len())
            .finish_non_exhaustive()
    }
}

/// Declares the type by which firmware names the `Search` of the calling module. On the left are
/// the method's own sizes with their defaults, and on the right its population and its memory.
/// A method that keeps a history then names that size.
macro_rules! alias {
    (
        $(#[$meta:meta])*
        pub type $name:ident $(<$($size:ident = $default:tt),+>)? = Search<$population:tt, $memory:tt> $(, $history:ident)?;
    ) => {
        $(#[$meta])*
        pub type $name<
            'p, R, const N: usize, const M: usize, const C: usize, const FRONT: usize,
            $($(const $size: usize = $default,)+)?
            const PENDING: usize = 1,
            $(const $history: usize = 0,)?
        > = $crate::Optimizer<
            'p, Search<R, $crate::storage::Fixed<N, M, C, FRONT, $population, $memory, PENDING $(, $history)?>>, N, M, C,
        >;
    };
}

pub(crate) use alias;
