//! From trees to a [`Program`]. Constants are folded and instructions are joined, but every
//! operation keeps its operands, its order and its rounding.

use unifront_core::Real;

use super::operation::{Function, Operator};
use super::program::{Action, Instruction, Program, Term};
use super::tree::{Formula, Formulas, Node};

#[derive(Clone, Copy)]
enum Value<R> {
    Constant(R),
    /// An action on two registers. It is not yet emitted, since it may join what uses it.
    Pending(Action, [u32; 2]),
}

impl<R> Value<R> {
    fn register(register: u32) -> Self {
        Self::Pending(Action::Copy, [register; 2])
    }
}

struct Compiler<R> {
    program: Program<R>,
    /// How many instructions belong to finished formulas, whose results must stay as they are.
    finished: usize,
}

impl<R: Real> Program<R> {
    pub(crate) fn new(formulas: &Formulas) -> Self {
        let registers = vec![R::ZERO; formulas.inputs];
        let program = Self { registers, code: Vec::new(), terms: Vec::new(), results: Vec::new() };
        let mut compiler = Compiler { program, finished: 0 };
        let mut names: Vec<_> = (0..formulas.names.len() as u32).map(Value::register).collect();
        for (name, formula) in &formulas.steps {
            names[*name] = compiler.formula(formula, &names);
        }
        let mut results: Vec<_> = formulas.objectives.iter().map(|&name| names[name]).collect();
        results.extend(formulas.constraints.iter().map(|sides| compiler.formula(sides, &names)));
        let results = results.into_iter().map(|value| compiler.register(value)).collect();
        Self { results, ..compiler.program }
    }
}

impl<R: Real> Compiler<R> {
    /// The formula's value, as a constant or in a register.
    fn formula(&mut self, formula: &Formula, names: &[Value<R>]) -> Value<R> {
        let value = formula.fold(|node, operands| match (node, operands) {
            (Node::Number(number), _) => Value::Constant(R::of(number)),
            (Node::Name(name), _) => names[name],
            (Node::Call(Function::Abs), &[Value::Pending(Action::Subtract, operands)]) => {
                Value::Pending(Action::Distance, operands)
            }
            (Node::Call(function), &[a]) => self.unary(Action::Call(function), a),
            (Node::Negate, &[a]) => self.unary(Action::Negate, a),
            (Node::Apply(operator), &[a, b]) => self.binary(operator, a, b),
            (Node::Not, &[a]) => self.binary(Operator::Subtract, Value::Constant(R::ONE), a),
            (Node::If, &[condition, then, otherwise]) => {
                let [condition, values @ ..] =
                    [condition, then, otherwise].map(|it| self.register(it));
                let place = self.program.terms.len() as u32;
                self.program.terms.push(values);
                Value::register(self.emit(Action::Choose, [condition, place]))
            }
            _ => unreachable!("a node gets as many operands as it takes"),
        });
        let value = match value {
            Value::Constant(_) => value,
            Value::Pending(..) => Value::register(self.register(value)),
        };
        self.finished = self.program.code.len();
        value
    }

    /// `action` with `a` for both of its operands.
    fn unary(&mut self, action: Action, a: Value<R>) -> Value<R> {
        match a {
            Value::Constant(a) => Value::Constant(action.apply(a, a)),
            Value::Pending(..) => Value::Pending(action, [self.register(a); 2]),
        }
    }

    fn binary(&mut self, operator: Operator, a: Value<R>, b: Value<R>) -> Value<R> {
        let action = match (operator, a, b) {
            (_, Value::Constant(a), Value::Constant(b)) => {
                return Value::Constant(operator.apply(a, b));
            }
            (Operator::Power, _, Value::Constant(b)) if b == R::of(2.0) => return self.square(a),
            (Operator::Add, _, Value::Pending(action, operands))
                if let Some(term) = term(action) =>
            {
                return self.add(a, term, operands);
            }
            (Operator::Add, ..) => Action::Add,
            (Operator::Subtract, ..) => Action::Subtract,
            (Operator::Multiply, ..) => Action::Multiply,
            (Operator::Divide, ..) => Action::Divide,
            _ => Action::Apply(operator),
        };
        Value::Pending(action, [a, b].map(|value| self.register(value)))
    }

    fn square(&mut self, a: Value<R>) -> Value<R> {
        match a {
            Value::Pending(Action::Subtract, operands) => {
                Value::Pending(Action::SquaredDistance, operands)
            }
            _ => self.unary(Action::Multiply, a),
        }
    }

    /// Adds a term to `total`, within the last instruction if that is a sum of like terms.
    fn add(&mut self, total: Value<R>, term: Term, operands: [u32; 2]) -> Value<R> {
        let total = self.register(total);
        let place = self.program.terms.len() as u32;
        self.program.terms.push(operands);
        Value::register(match self.program.code[self.finished..].last_mut() {
            Some(Instruction { action: Action::Sum(like, len), result, .. })
                if *like == term && *result == total =>
            {
                *len += 1;
                total
            }
            _ => self.emit(Action::Sum(term, 1), [total, place]),
        })
    }

    /// The register that holds `value`, once whatever computes it is emitted.
    fn register(&mut self, value: Value<R>) -> u32 {
        match value {
            Value::Pending(Action::Copy, [register, _]) => register,
            Value::Pending(action, operands) => self.emit(action, operands),
            Value::Constant(constant) => {
                self.program.registers.push(constant);
                self.program.registers.len() as u32 - 1
            }
        }
    }

    fn emit(&mut self, action: Action, operands: [u32; 2]) -> u32 {
        let result = self.register(Value::Constant(R::ZERO));
        self.program.code.push(Instruction { action, result, operands });
        result
    }
}

fn term(action: Action) -> Option<Term> {
    match action {
        Action::Copy => Some(Term::Copy),
        Action::Multiply => Some(Term::Multiply),
        Action::Distance => Some(Term::Distance),
        Action::SquaredDistance => Some(Term::SquaredDistance),
        _ => None,
    }
}
