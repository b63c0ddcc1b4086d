//! Flat code over registers, and the loop that runs it.

use unifront_core::Real;

use super::operation::{Function, Operator, choose};

/// Evaluates a problem's formulas at precision `R`. Clone it for each thread.
#[derive(Clone, Debug)]
pub(crate) struct Program<R> {
    /// The inputs, then the constants and the results of the instructions.
    pub(super) registers: Vec<R>,
    pub(super) code: Vec<Instruction>,
    /// The operands of the sums' terms, and the values of each `if`.
    pub(super) terms: Vec<[u32; 2]>,
    /// The registers of the objectives, then those of the constraints.
    pub(super) results: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub action: Action,
    pub result: u32,
    pub operands: [u32; 2],
}

/// What an instruction does with its operands, a and b. Arithmetic has variants of its own, so
/// that it costs one jump.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Action {
    /// Just a.
    Copy,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    /// `abs(a - b)`.
    Distance,
    /// `(a - b)^2`.
    SquaredDistance,
    Call(Function),
    Apply(Operator),
    /// Adds this many like terms to a, in order. Their operands start at place b of the terms.
    Sum(Term, u32),
    /// `if` with the condition a. Its two values are at place b of the terms.
    Choose,
}

/// An action that a sum can repeat without a jump for each term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Term {
    Copy,
    Multiply,
    Distance,
    SquaredDistance,
}

impl Action {
    #[inline(always)]
    pub(super) fn apply<R: Real>(self, a: R, b: R) -> R {
        match self {
            Self::Copy | Self::Sum(..) | Self::Choose => a,
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Negate => -a,
            Self::Distance => (a - b).abs(),
            Self::SquaredDistance => (a - b) * (a - b),
            Self::Call(function) => function.apply(a),
            Self::Apply(operator) => operator.apply(a, b),
        }
    }
}

impl<R: Real> Program<R> {
    /// Turns the variables' values and the evaluator's outputs into objectives and constraint values.
    pub(crate) fn evaluate(
        &mut self,
        values: &[R],
        outputs: &[R],
        objectives: &mut [R],
        constraints: &mut [R],
    ) {
        let registers = self.registers.as_mut_slice();
        registers[..values.len()].copy_from_slice(values);
        registers[values.len()..][..outputs.len()].copy_from_slice(outputs);
        for instruction in &self.code {
            let [a, b] = instruction.operands.map(|operand| operand as usize);
            registers[instruction.result as usize] = match instruction.action {
                Action::Sum(term, len) => sum(registers, a, term, &self.terms[b..][..len as usize]),
                Action::Choose => {
                    let [then, otherwise] = self.terms[b].map(|at| registers[at as usize]);
                    choose(registers[a], then, otherwise)
                }
                action => action.apply(registers[a], registers[b]),
            };
        }
        for (result, &register) in objectives.iter_mut().chain(constraints).zip(&self.results) {
            *result = registers[register as usize];
        }
    }
}

#[inline(never)]
fn sum<R: Real>(registers: &[R], first: usize, term: Term, terms: &[[u32; 2]]) -> R {
    let operands = terms.iter().map(|pair| pair.map(|register| registers[register as usize]));
    let first = registers[first];
    let add = |sum: R, action: Action, [a, b]: [R; 2]| sum + action.apply(a, b);
    match term {
        Term::Copy => operands.fold(first, |sum, pair| add(sum, Action::Copy, pair)),
        Term::Multiply => operands.fold(first, |sum, pair| add(sum, Action::Multiply, pair)),
        Term::Distance => operands.fold(first, |sum, pair| add(sum, Action::Distance, pair)),
        Term::SquaredDistance => {
            operands.fold(first, |sum, pair| add(sum, Action::SquaredDistance, pair))
        }
    }
}
