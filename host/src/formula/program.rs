//! Formulas compiled once, to flat code over registers.

use unifront_core::Real;

use super::operation::small_power;
use super::{Formula, Formulas, Function, Node, Operator};

/// Evaluates a problem's formulas at precision `R`. Clone it for each thread.
#[derive(Clone, Debug)]
pub(crate) struct Program<R> {
    /// The inputs, then the constants and the results of the instructions.
    registers: Vec<R>,
    code: Vec<Instruction>,
    objectives: Vec<u32>,
    constraints: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Instruction {
    action: Action,
    result: u32,
    a: u32,
    b: u32,
}

#[derive(Clone, Copy, Debug)]
enum Action {
    Negate,
    Call(Function),
    Apply(Operator),
}

impl Action {
    #[inline]
    fn apply<R: Real>(self, a: R, b: R) -> R {
        match self {
            Self::Negate => -a,
            Self::Call(function) => function.apply(a),
            Self::Apply(operator) => operator.apply(a, b),
        }
    }
}

#[derive(Clone, Copy)]
enum Operand<R> {
    Constant(R),
    Register(u32),
}

impl<R: Real> Program<R> {
    pub(crate) fn new(formulas: &Formulas) -> Self {
        let mut program = Self {
            registers: vec![R::ZERO; formulas.inputs],
            code: Vec::new(),
            objectives: Vec::new(),
            constraints: Vec::new(),
        };
        let mut names: Vec<_> = (0..formulas.names.len() as u32).map(Operand::Register).collect();
        for (name, formula) in &formulas.steps {
            names[*name] = program.compile(formula, &names);
        }
        for &name in &formulas.objectives {
            let register = program.register(names[name]);
            program.objectives.push(register);
        }
        for formula in &formulas.constraints {
            let value = program.compile(formula, &names);
            let register = program.register(value);
            program.constraints.push(register);
        }
        program
    }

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
        for &Instruction { action, result, a, b } in &self.code {
            registers[result as usize] = action.apply(registers[a as usize], registers[b as usize]);
        }
        let results = objectives.iter_mut().zip(&self.objectives);
        for (result, &register) in results.chain(constraints.iter_mut().zip(&self.constraints)) {
            *result = registers[register as usize];
        }
    }

    fn compile(&mut self, formula: &Formula, names: &[Operand<R>]) -> Operand<R> {
        formula.fold(|node, operands| match (node, operands) {
            (Node::Number(value), _) => Operand::Constant(R::of(value)),
            (Node::Name(name), _) => names[name],
            (Node::Negate, &[a]) => self.emit(Action::Negate, a, a),
            (Node::Call(function), &[a]) => self.emit(Action::Call(function), a, a),
            (Node::Apply(Operator::Power), &[a, Operand::Constant(b)])
                if small_power(b) == Some(2) && b > R::ZERO =>
            {
                self.emit(Action::Apply(Operator::Multiply), a, a)
            }
            (Node::Apply(operator), &[a, b]) => self.emit(Action::Apply(operator), a, b),
            _ => unreachable!("a node gets as many operands as it takes"),
        })
    }

    fn emit(&mut self, action: Action, a: Operand<R>, b: Operand<R>) -> Operand<R> {
        if let (Operand::Constant(a), Operand::Constant(b)) = (a, b) {
            return Operand::Constant(action.apply(a, b));
        }
        let [a, b, result] =
            [a, b, Operand::Constant(R::ZERO)].map(|operand| self.register(operand));
        self.code.push(Instruction { action, result, a, b });
        Operand::Register(result)
    }

    fn register(&mut self, operand: Operand<R>) -> u32 {
        match operand {
            Operand::Register(register) => register,
            Operand::Constant(value) => {
                self.registers.push(value);
                self.registers.len() as u32 - 1
            }
        }
    }
}
