//! What the constraints read in each trial, and how often that was beyond a safe limit.

use unifront_core::Real;

use crate::problem::{Gauge, Problem};

/// The most limits whose readings are kept.
const MOST_KEPT: usize = 12;
/// With more trials than this, each kept reading is the worst of several in a row.
const MOST_READINGS: usize = 1024;

/// The readings of a run.
#[derive(Clone, Debug, Default)]
pub(crate) struct Readings {
    /// The safe limits that are measured, then the other safe ones, then the rest.
    pub limits: Vec<Limit>,
    /// The trials that read beyond any safe limit.
    pub beyond: u32,
    /// How many trials each kept reading stands for.
    pub stride: u32,
    /// The numbers of the first trials that failed.
    pub failed: Vec<u32>,
}

/// The readings of one constraint.
#[derive(Clone, Debug)]
pub(crate) struct Limit {
    place: usize,
    pub gauge: Gauge,
    pub is_safe: bool,
    /// The trials that read beyond it.
    pub beyond: u32,
    /// The trial's number from 1, and the value that was told.
    pub kept: Vec<(u32, f64)>,
}

impl Readings {
    /// Follows the safe limits, and the others too if they are to be shown.
    pub fn new<R: Real>(problem: &Problem, are_shown: bool) -> Self {
        let constraints = &problem.constraints;
        let mut places: Vec<usize> = (0..constraints.len()).collect();
        places.sort_by_key(|&at| (!constraints[at].is_measured_and_safe(), !constraints[at].safe));
        let safe = constraints.iter().filter(|constraint| constraint.safe).count();
        places.truncate(if are_shown { safe.max(MOST_KEPT) } else { safe });
        let limit = |(gauge, &place): (Gauge, &usize)| Limit {
            place,
            gauge,
            is_safe: constraints[place].safe,
            beyond: 0,
            kept: Vec::new(),
        };
        let gauges = problem.gauges::<R>(places.iter().copied());
        Self {
            limits: gauges.into_iter().zip(&places).map(limit).collect(),
            stride: 1,
            ..Self::default()
        }
    }

    /// Takes what was told of the trial with this number.
    #[inline]
    pub fn note<R: Real>(&mut self, number: u32, measured: Option<(&[R], &[R])>) {
        if self.limits.is_empty() {
            return;
        }
        let is_whole = measured.is_some_and(|(f, g)| f.iter().chain(g).all(|it| it.is_finite()));
        if !is_whole && self.failed.len() < MOST_READINGS {
            self.failed.push(number);
        }
        let Some((_, constraints)) = measured else { return };
        let mut is_beyond = false;
        for (index, limit) in self.limits.iter_mut().enumerate() {
            let told = constraints[limit.place].to_f64();
            let is_over = limit.gauge.excess(told) > 0.0;
            limit.beyond += u32::from(is_over);
            is_beyond |= is_over && limit.is_safe;
            if index < MOST_KEPT && told.is_finite() {
                limit.keep((number, told), self.stride);
            }
        }
        self.beyond += u32::from(is_beyond);
        if self.limits.iter().any(|limit| limit.kept.len() > MOST_READINGS) {
            self.stride = self.stride.saturating_mul(2);
            for limit in &mut self.limits {
                std::mem::take(&mut limit.kept)
                    .into_iter()
                    .for_each(|it| limit.keep(it, self.stride));
            }
        }
    }

    /// Takes the rows of a checkpoint, whose last is that of trial `told`. A row has the variables,
    /// the objectives, the outputs and the violation.
    pub fn recall<R: Real>(&mut self, problem: &Problem, rows: &[&[f64]], told: u32) {
        let Some(Ok(mut program)) = (!self.limits.is_empty()).then(|| problem.program::<R>())
        else {
            return;
        };
        let mut objectives = vec![R::ZERO; problem.objectives.len()];
        let mut constraints = vec![R::ZERO; problem.constraints.len()];
        for (number, row) in
            (1..=told).rev().zip(rows.iter().rev()).collect::<Vec<_>>().into_iter().rev()
        {
            let row: Vec<R> = row.iter().map(|&number| R::of(number)).collect();
            let (values, rest) = row.split_at(problem.variables.len());
            let outputs = &rest[objectives.len()..rest.len() - 1];
            program.evaluate(values, outputs, &mut objectives, &mut constraints);
            self.note(
                number,
                rest[rest.len() - 1].is_finite().then_some((&objectives, &constraints)),
            );
        }
    }

    pub fn has_safe_limit(&self) -> bool {
        self.limits.iter().any(|limit| limit.is_safe)
    }

    /// Why a run stops at its start values, which are all that it has tried.
    pub fn of_unsafe_start(&self, place: usize) -> Option<String> {
        let Limit { gauge, kept, .. } = self.limits.iter().find(|limit| limit.place == place)?;
        let name = &gauge.name;
        let worst = kept.iter().map(|(_, told)| *told).filter(|&told| gauge.excess(told) > 0.0);
        Some(match worst.reduce(|a, b| if gauge.excess(b) > gauge.excess(a) { b } else { a }) {
            Some(told) => {
                format!("the start is beyond the safe limit `{name}`: {}", gauge.verdict(told))
            }
            None if self.failed.is_empty() => {
                format!("earlier results put the start beyond the safe limit `{name}`")
            }
            None => format!(
                "the trial of the start failed, which counts as beyond the safe limit `{name}`"
            ),
        })
    }
}

impl Limit {
    fn keep(&mut self, (number, told): (u32, f64), stride: u32) {
        match self.kept.last_mut() {
            Some(last) if (last.0 - 1) / stride == (number - 1) / stride => {
                if self.gauge.excess(told) > self.gauge.excess(last.1) {
                    *last = (number, told);
                }
            }
            _ => self.kept.push((number, told)),
        }
    }
}
